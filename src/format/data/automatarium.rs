//! Automatarium's projects.
//!
//! Each character of a transition's `read` is an alternative, and nothing at all is ε. `[a-e]` is a
//! range; `!a`, `!(a&b)` and `![a-e]` are any symbol but those.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::value::Value;
use super::{machine, refusal};
use crate::format::declarations::{Declarations, Spelling};
use crate::format::marks::Marks;
use crate::format::{Diagnostic, Fault, Format, Reading, label, scan};
use crate::model::Alphabet;

/// The order in which its ranges run.
const RANGE_ORDER: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

pub(super) fn recognises(map: &Value<'_>) -> bool {
    let has = |list, key| map.items_of(list).iter().any(|item| item.get(key).is_some());
    let is_project = map.get("projectType").is_some()
        || map.get("config").is_some_and(|it| it.get("statePrefix").is_some());
    let has_its_fields = has("states", "isFinal")
        && has("states", "id")
        && has("transitions", "read")
        && has("transitions", "from");
    map.get("states").is_some() && is_project
        || has_its_fields && map.get("initialState").is_some() && map.get("alphabet").is_none()
}

pub(super) fn read(map: &Value<'_>, text: &str, format: Format) -> Result<Reading, Diagnostic> {
    let mut declarations = Declarations::new(text, format);
    let (config, transitions) = (map.get("config"), map.items_of("transitions"));
    let details = transitions.iter().filter_map(Value::entries).flatten();
    let mut details =
        details.filter_map(|(key, value)| Some((machine::of_detail(key.text()?, value)?, key)));
    if let Some((machine, key)) =
        machine::of_map(map).or(config.and_then(machine::of_map)).or(details.next())
    {
        return Err(refusal(&declarations, machine, key));
    }
    let prefix = config.and_then(|config| config.text_of("statePrefix")).unwrap_or("q");
    let mut states = FxHashMap::default();
    for item in map.items_of("states") {
        let id = item.text_of("id").unwrap_or_default();
        let name = item.text_of("name").filter(|name| !name.is_empty());
        let state = declarations.add_state(name.unwrap_or(&format!("{prefix}{id}")))?;
        let start = map.text_of("initialState") == Some(id);
        declarations.mark(state, Marks { start, accepting: item.says_yes("isFinal") });
        states.insert(id, state);
    }
    let labels = || transitions.iter().map(|it| it.get("read").unwrap_or(it));
    let named: BTreeSet<char> = labels().flat_map(|label| symbols(&written(label)).1).collect();
    let named: Vec<String> =
        named.iter().map(char::to_string).filter(|it| !label::is_epsilon(it)).collect();
    for (transition, label) in transitions.iter().zip(labels()) {
        let end = |key| {
            let id = transition.text_of(key).ok_or(Fault::Missing(key))?;
            states.get(id).copied().ok_or_else(|| Fault::DanglingTransition(id.to_owned()))
        };
        let ends = end("from").and_then(|from| Ok((from, end("to")?)));
        let ends = ends.map_err(|fault| declarations.at(fault, transition.span.clone()))?;
        let (read, place) = (written(label), label.span.clone());
        let (is_exclusion, own) = symbols(&read);
        let mut own: Vec<String> = own.iter().map(char::to_string).collect();
        let mut note = |meaning: &str, hint: &str| {
            declarations.warn(Fault::read_as(&read, meaning), place.clone(), hint);
        };
        if is_exclusion {
            let alphabet = Alphabet::new(named.iter().take(64));
            let meaning = format!("ranging over {alphabet}, the symbols that the file names");
            note(&meaning, "if there are more symbols, give each its own transition");
            own =
                named.iter().filter(|symbol| own.binary_search(symbol).is_err()).cloned().collect();
        } else if own.iter().any(|symbol| label::is_epsilon(symbol)) {
            let meaning = "an ε-move, though Automatarium takes the sign for a symbol";
            note(meaning, "leave the label empty");
        } else if own.len() > 1 && read.contains(',') {
            let meaning = "a choice in which the comma is a symbol too, as in Automatarium";
            note(meaning, "leave the comma out");
        } else if own.is_empty() {
            own.push(String::new());
        }
        for symbol in &own {
            declarations.arrow(ends, symbol, Spelling::Symbol, place.clone())?;
        }
    }
    named.iter().try_for_each(|symbol| declarations.list_symbol(symbol))?;
    declarations.name = map.get("meta").and_then(|meta| meta.text_of("name")).map(str::to_owned);
    declarations.start_hint =
        Some("in Automatarium, make a state initial; or add \"initialState\": 0".to_owned());
    declarations.finish()
}

/// Early versions kept a list of characters.
fn written(label: &Value<'_>) -> String {
    label.each().iter().filter_map(Value::text).collect()
}

/// Whether a label is an exclusion, and the symbols that it names.
fn symbols(read: &str) -> (bool, BTreeSet<char>) {
    let excluded = read.strip_prefix('!').filter(|rest| !rest.is_empty());
    if let Some(list) = excluded.and_then(|rest| scan::between(rest, '(', ')')) {
        return (true, list.chars().filter(|&c| c != '&' && c != ' ').collect());
    }
    let (mut rest, mut symbols) = (excluded.unwrap_or(read), BTreeSet::new());
    while let Some(c) = rest.chars().next() {
        let place = |end: u8| RANGE_ORDER.find(char::from(end));
        if let [b'[', first, b'-', last, b']', ..] = *rest.as_bytes()
            && let Some(range) =
                place(first).zip(place(last)).and_then(|(a, b)| RANGE_ORDER.get(a..=b))
        {
            symbols.extend(range.chars());
            rest = &rest[5..];
        } else {
            symbols.extend((!c.is_whitespace()).then_some(c));
            rest = &rest[c.len_utf8()..];
        }
    }
    (excluded.is_some(), symbols)
}
