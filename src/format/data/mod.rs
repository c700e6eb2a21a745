//! Automata that other programs, and people, have written as data: in JSON, YAML or source code.
//!
//! Each syntax is parsed into the same tree of [`Value`]s. The maps in it that define automata are
//! found, and one is read: by the file of the tool that wrote it, or else by [`fields`].

mod automatarium;
mod code;
mod designer;
mod fields;
pub(super) mod jsonc;
mod machine;
mod parts;
mod search;
mod simulator;
#[cfg(test)]
mod tests;
mod value;
mod yaml;

use self::search::Found;
use self::value::Value;
use super::choice::choose;
use super::declarations::Declarations;
use super::heading::Field;
use super::{Diagnostic, Fault, Format, ReadOptions, Reading};
use crate::model::text::clip;

/// How much of a text is looked at for a first sign of a syntax.
const HEAD: usize = 1 << 16;
/// The most automata that are offered to choose from.
const CHOICES: usize = 1_000;

/// The syntax of a text that holds an automaton as data.
pub(super) fn recognise(text: &str) -> Option<Format> {
    let head = &text[..text.floor_char_boundary(HEAD)];
    let lines = || head.lines().map(str::trim);
    if lines().any(|line| line.starts_with("```")) {
        return None;
    }
    if jsonc::opens_object(head) {
        return Some(Format::Json);
    }
    let holds = |tree: Value<'_>, is_data: &dyn Fn(&Found<'_>) -> bool| {
        search::automata(&tree).iter().any(is_data)
    };
    // A 5-tuple on paper has sets and equals signs too, but no quotes and no maps.
    let is_code = |found: &Found<'_>| {
        let has_quotes =
            text.get(found.moves.span.clone()).is_some_and(|it| it.contains(['"', '\'']));
        found.moves.entries().is_some() || has_quotes && found.moves.is_collection()
    };
    let opens_literal =
        |line: &str| line.contains(['=', '(']) && line.contains(['{', '[']) || line.ends_with('(');
    if lines()
        .any(|line| line.starts_with("from automata") || line.starts_with("from visual_automata"))
        || (lines().any(opens_literal) || head.trim_start().starts_with('{'))
            && code::parse(text).is_ok_and(|tree| holds(tree, &is_code))
        || code::is_program(head)
    {
        return Some(Format::Python);
    }
    let keyed = || lines().filter_map(|line| line.trim_start_matches(['-', ' ']).split_once(':'));
    let fields = || keyed().filter_map(|(key, rest)| Some((Field::named(key)?, rest.trim())));
    fields().next()?;
    // In a labelled list, lines such as `p: a -> q` are YAML only by chance.
    let is_nested = |found: &Found<'_>| {
        let is_triple = |item: &Value<'_>| {
            item.text().is_some_and(|it| {
                it.matches(',').count() == 2 && !it.contains(['>', '→', '=', '*', '$', '`', '('])
            })
        };
        found.moves.items().is_some_and(|items| items.iter().all(is_triple))
            || found.moves.parts().any(Value::is_collection)
            || found
                .moves
                .entries()
                .is_some_and(|it| it.iter().all(|(key, _)| key.name().contains(',')))
    };
    let is_yaml = match yaml::parse(text) {
        Ok(tree) => holds(tree, &is_nested),
        Err(_) => {
            let mut opened = fields().filter(|(_, rest)| rest.starts_with('['));
            let mut rows =
                keyed().filter(|(key, rest)| rest.is_empty() && Field::in_words(key).is_none());
            opened.next().is_some() && rows.nth(1).is_some()
        }
    };
    is_yaml.then_some(Format::Yaml)
}

/// Reads JSON, YAML, or else source code.
pub(super) fn read(
    text: &str,
    format: Format,
    options: &ReadOptions,
) -> Result<Reading, Diagnostic> {
    let tree = match format {
        Format::Json => parse_json(text)?,
        Format::Yaml => yaml::parse(text)?,
        _ => code::parse(text)?,
    };
    let mut found = search::automata(&tree);
    if found.is_empty() {
        return Err(nothing_found(format));
    }
    found.truncate(CHOICES);
    let chosen = &found[choose(found.iter().map(|it| summary(it, text)).collect(), options)?];
    (chosen.read)(chosen.map, text, format)
}

/// What Python prints of a dictionary, and one object on each line, pass for JSON too.
fn parse_json(text: &str) -> Result<Value<'_>, Diagnostic> {
    jsonc::parse(text).or_else(|error| {
        let is_written = |tree: &Value<'_>| {
            let found = search::automata(tree);
            !found.is_empty() && found.iter().all(|it| it.map.computed().is_none())
        };
        let is_limit = matches!(error.fault(), Fault::Limit(_));
        (!is_limit).then(|| code::parse(text).ok()).flatten().filter(is_written).ok_or(error)
    })
}

fn nothing_found(format: Format) -> Diagnostic {
    let (place, example) = match format {
        Format::Json => {
            ("JSON", r#"{"start": "p", "accept": ["q"], "transitions": [["p", "a", "q"]]}"#)
        }
        Format::Yaml => ("YAML", "{start: p, accept: [q], transitions: {p: {a: q}}}"),
        _ => (
            "program, which is read but never run",
            r#"start = "p"; accept = ["q"]; transitions = {("p", "a"): "q"}"#,
        ),
    };
    let fault =
        Fault::Syntax(format!("no automaton's transitions are written out in this {place}"));
    Diagnostic::from(fault).with_hint(format!("name its parts, as in {example}"))
}

fn summary(found: &Found<'_>, text: &str) -> String {
    let own = found.map.get("meta").unwrap_or(found.map).text_of("name");
    let line = memchr::memchr_iter(b'\n', &text.as_bytes()[..found.map.span.start]).count() + 1;
    match own.unwrap_or(found.title) {
        "" => format!("the automaton at line {line}"),
        title => format!("`{}` at line {line}", clip(title, 40)),
    }
}

/// The refusal of a stronger machine, at the value that gives it away.
fn refusal(declarations: &Declarations<'_>, machine: &str, value: &Value<'_>) -> Diagnostic {
    declarations.at(Fault::unsupported(machine), value.span.clone())
}

/// Whether a key says something about an automaton, so that it cannot be passed over.
pub(super) fn is_meaningful(key: &str) -> bool {
    let lower = key.to_lowercase();
    Field::named(key).is_some()
        || parts::is_about_epsilon(key)
        || lower.ends_with("type")
        || lower == "kind"
}
