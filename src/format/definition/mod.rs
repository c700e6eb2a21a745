//! The formal definition, as people type it: a 5-tuple, or labelled lines and a list of moves.
//!
//! `token`, `key` and `statement` read one line at a time. `gather` collects the lines into
//! definitions, of which a file may hold several, and `evidence` says which of them have moves. `fill`
//! declares one, once the rest have settled what only the whole can tell: what each letter means
//! (`values`), which bare words are moves (`rows`) and in what order (`order`), what lines with no
//! label are (`positional`), and whether it is a finite automaton at all (`machine`).

mod evidence;
mod fill;
mod gather;
mod key;
mod machine;
mod moves;
mod order;
mod positional;
mod rows;
mod sets;
mod statement;
#[cfg(test)]
mod tests;
mod token;
pub(crate) mod typed;
mod values;
mod write;

pub(super) use evidence::Evidence;
pub(super) use gather::{Definition, Gatherer};
pub(super) use token::members;
pub(super) use values::{assume_start, list_symbols};
pub(super) use write::write;

use super::heading::Field;
use super::{Diagnostic, ReadOptions, Reading, choice};
use key::Key;
use statement::Statement;

/// How surely the head of a text has a list of moves.
pub(super) fn evidence(head: &str) -> Evidence {
    let mut gatherer = Gatherer::default();
    let all = gatherer.lines(head).map_or_else(|_| Vec::new(), |()| gatherer.finish());
    match all.iter().find(|found| found.is_automaton()) {
        Some(found) if found.has_function() => Evidence::Sure,
        Some(_) => Evidence::Likely,
        None => Evidence::None,
    }
}

/// Whether a line is a machine's tuple, in the books' letters. No program's source starts so.
pub(super) fn is_tuple(line: &str) -> bool {
    let is_tuple = |statement: &Statement| matches!(statement, Statement::Tuple(_));
    line.len() < 1 << 10
        && line.contains('δ')
        && statement::parse(&token::cleaned(line), false).iter().any(is_tuple)
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Reading, Diagnostic> {
    let mut gatherer = Gatherer::default();
    gatherer.lines(text)?;
    let mut all = gatherer.finish();
    if all.iter().any(Definition::is_automaton) {
        all.retain(Definition::is_automaton);
    }
    let summary = |found: &Definition<'_>| choice::summary("a definition", text, found.first_line);
    let chosen = choice::choose(all.iter().map(summary).collect(), options)?;
    all.swap_remove(chosen).read(text, true)
}

/// Whether a line beside a table gives a part of the definition, and so is no row of it.
pub(super) fn is_beside_table(line: &str) -> bool {
    if line.len() > 1 << 16 || !line.contains([':', '=']) && !line.contains(" is ") {
        return false;
    }
    let clean = token::cleaned(line);
    let is_listed = |value: &str| {
        value.starts_with('{')
            || !clean.contains("  ") && (clean.contains('=') || value.contains(','))
    };
    let gives = |statement: &Statement| match statement {
        Statement::Tuple(_) => true,
        // `Input: 0 1` is a header, and `F: p q` is a row.
        Statement::Value(Key::Field(Field::States | Field::Alphabet), value) => {
            is_listed(value) && !line.contains(['\t', '|'])
        }
        Statement::Value(Key::Field(Field::Transitions), _) => {
            clean.ends_with([':', '=']) || clean.contains('×')
        }
        Statement::Value(Key::Field(_), _) => clean.contains([':', '=']) || clean.contains(" is "),
        Statement::Value(Key::Letter(letter), value) => {
            let is_known =
                Field::named(letter).is_some() || ["s", "S", "I", "K"].contains(&&**letter);
            clean.contains('=') && is_known && !line.contains(['\t', '|']) && !value.is_empty()
        }
        _ => false,
    };
    statement::parse(&clean, false).first().is_some_and(gives)
}
