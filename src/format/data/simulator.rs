//! automatonsimulator.com.
//!
//! A file has the machine that the site runs, under `dfa` or `nfa`, and beside it a drawing. Only
//! the names that the user has given to the states are taken from the drawing.

use rustc_hash::FxHashMap;

use super::value::Value;
use super::{machine, refusal};
use crate::format::declarations::{Declarations, Spelling};
use crate::format::{Diagnostic, Fault, Format, Reading};
use crate::model::{StateId, Tests};

fn model<'v, 'a>(map: &'v Value<'a>) -> Option<&'v Value<'a>> {
    let model = ["dfa", "nfa", "pda"].iter().find_map(|key| map.get(key))?;
    ["startState", "acceptStates"].iter().all(|key| model.get(key).is_some()).then_some(model)
}

pub(super) fn recognises(map: &Value<'_>) -> bool {
    let rows = model(map).and_then(|model| model.get("transitions")?.entries());
    map.get("states").is_some_and(|states| states.entries().is_some())
        && rows.is_some_and(|rows| rows.iter().all(|(_, row)| row.entries().is_some()))
}

pub(super) fn read(map: &Value<'_>, text: &str, format: Format) -> Result<Reading, Diagnostic> {
    let mut declarations = Declarations::new(text, format);
    if let Some(model) = map.get("pda") {
        return Err(refusal(&declarations, machine::PUSHDOWN, model));
    }
    let model = model(map).unwrap_or(map);
    let mut drawn = FxHashMap::default();
    for (id, state) in map.get("states").and_then(Value::entries).unwrap_or_default() {
        let name = state.text_of("displayId").filter(|name| !name.is_empty());
        drawn.insert(id.name(), declarations.add_state(name.unwrap_or(&id.name()))?);
    }
    let state =
        |declarations: &mut Declarations<'_>, id: &Value<'_>| -> Result<StateId, Diagnostic> {
            let known = drawn.get(&*id.name()).copied();
            Ok(known.map_or_else(|| declarations.state(&id.name(), id.span.clone()), Ok)?)
        };
    if let Some(id) = model.get("startState").filter(|id| !id.is_empty()) {
        let start = state(&mut declarations, id)?;
        declarations.start(start);
    }
    for (from, row) in model.get("transitions").and_then(Value::entries).unwrap_or_default() {
        for (symbol, targets) in row.entries().unwrap_or_default() {
            // Deleting a move leaves its symbol behind, with no target.
            for to in targets.each().iter().filter(|to| !to.is_empty()) {
                let ends = (state(&mut declarations, from)?, state(&mut declarations, to)?);
                let (name, place) = (symbol.name(), symbol.span.clone());
                if name.chars().count() < 2 {
                    declarations.arrow(ends, &name, Spelling::Symbol, place)?;
                    continue;
                }
                declarations.arrow(ends, &name, Spelling::Free, place.clone())?;
                let cause = "the simulator never takes a move with more than one character on it, but nerode does";
                let hint = "give each symbol a move of its own";
                declarations.warn(Fault::syntax(cause), place, hint);
            }
        }
    }
    for id in model.items_of("acceptStates") {
        let accepting = state(&mut declarations, id)?;
        declarations.accept(accepting);
    }
    let words = |key| {
        let lines = map.get("bulkTests").and_then(|tests| tests.text_of(key)).unwrap_or_default();
        declarations
            .spend(lines.lines().count() * 64)
            .map(|()| lines.lines().map(str::to_owned).collect())
    };
    let [accept, reject] = ["accept", "reject"].map(words);
    let mut reading = declarations.finish()?;
    reading.document.tests = Tests { accept: accept?, reject: reject? };
    Ok(reading)
}
