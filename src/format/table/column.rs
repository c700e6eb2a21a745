//! What each column holds: moves, marks or notes. Outputs, stacks and tapes are refused by name.

use super::grid::Grid;
use super::rows::Rows;
use super::split::{Cell, SAMPLE};
use super::{cell, header};
use crate::format::heading::{PUSHDOWN, TURING};
use crate::format::label::{self, Item};
use crate::format::marks::{self, Marks};
use crate::format::{Diagnostic, Fault};

/// Parts of the headings of columns that name states without being moves.
const DERIVED: [&str; 17] = [
    "closure",
    "eclose",
    "clausura",
    "fecho",
    "hülle",
    "fermeture",
    "chiusura",
    "cl(",
    "e(",
    "ε*",
    "ε^*",
    "λ*",
    "λ^*",
    "subset",
    "state",
    "stands for",
    "equivalent",
];

pub(super) enum Content {
    Moves(Vec<Item>),
    /// Yes or no, for whether the state has these marks.
    Marks(Marks),
    /// Remarks. One that says `start` or `accepting` is a mark.
    Notes {
        is_prose: bool,
    },
}

/// Whether a symbol must be in quotes, or its column would be taken for something else.
pub(super) fn is_reserved(symbol: &str) -> bool {
    let lower = symbol.to_lowercase();
    header::is_output(symbol)
        || header::names_states(symbol)
        || DERIVED.iter().any(|part| lower.contains(part))
}

/// The content of each column of a grid.
pub(super) fn classify(grid: &Grid<'_>, rows: &Rows<'_>) -> Result<Vec<Content>, Diagnostic> {
    let refuse = |machine: &str, found: &Cell<'_>| {
        rows.declarations.at_part(Fault::unsupported(machine), found.source)
    };
    let filled = |index: usize| {
        let cells = grid.rows.iter().take(SAMPLE).filter_map(move |row| row.cells.get(index));
        cells.filter(|found| !marks::is_empty_set(&found.text) && found.text != "{}")
    };
    let all = || (0..grid.headings.len().min(SAMPLE)).flat_map(filled);
    let mut foreign = all().filter_map(|found| Some((machine(&found.text, rows)?, found)));
    if 2 * foreign.clone().count() > all().count()
        && let Some((machine, found)) = foreign.next()
    {
        return Err(refuse(machine, found));
    }
    let has_output = |name: &str| !name.ends_with('"') && label::sides(name).is_some();
    if let Some(row) = grid.rows.first()
        && grid.rows.iter().take(SAMPLE).all(|row| has_output(&row.state.text))
        && !all().any(|found| rows.is_named_in(&found.text))
    {
        return Err(refuse("a Moore machine, with an output for each state", &row.state));
    }
    let has_moves = all().any(|found| rows.is_named_in(&found.text));
    let headings: Vec<&str> = grid.headings.iter().map(|found| &*found.text).collect();
    let symbols = header::all_symbols(&headings);
    let content = |((index, heading), symbols): ((usize, &Cell<'_>), Vec<Item>)| {
        let (text, lower) = (&*heading.text, heading.text.to_lowercase());
        let is_idle = has_moves
            && filled(index).next().is_some()
            && !filled(index).any(|found| rows.is_named_in(&found.text));
        let is_answers = filled(index).all(|found| cell::yes_or_no(&found.text).is_some());
        let is_long = matches!(&symbols[..], [Item::Bare(symbol)] if symbol.chars().count() > 1);
        let is_output = header::is_output(text);
        let marks = Marks::worded(text).or((text == "F" && is_idle).then_some(marks::ACCEPTING));
        let is_prose = filled(index)
            .any(|found| found.text.contains(' ') || Marks::worded(&found.text).is_some());
        match marks {
            Some(marks) if is_answers => Ok(Content::Marks(marks)),
            _ if is_output
                || is_idle
                    && (label::is_epsilon(text) || ["Δ", "z", "Z", "y", "Y"].contains(&text))
                    && is_answers =>
            {
                Err(refuse("a Moore or Mealy machine, with output", heading))
            }
            _ if is_long && DERIVED.iter().any(|part| lower.contains(part)) => {
                Ok(Content::Notes { is_prose: true })
            }
            _ if is_idle && (is_long || text == "#") => {
                Ok(Content::Notes { is_prose: is_prose || !is_long })
            }
            // A remark may happen to name a state.
            _ if is_long
                && 2 * filled(index).filter(|found| rows.is_prose(&found.text)).count()
                    > filled(index).count() =>
            {
                Ok(Content::Notes { is_prose: true })
            }
            _ => Ok(Content::Moves(symbols)),
        }
    };
    grid.headings.iter().enumerate().zip(symbols).map(content).collect()
}

/// The machine that a cell belongs to, if it has more in it than states.
fn machine(cell: &str, rows: &Rows<'_>) -> Option<&'static str> {
    if rows.find(cell).is_some() || cell.contains('"') {
        return None;
    }
    let parts =
        cell.split([',', '/', ' ', ';', '(', ')', '{', '}']).filter(|part| !part.is_empty());
    let (states, others): (Vec<&str>, Vec<&str>) =
        parts.take(8).partition(|part| rows.find(part).is_some());
    let is_direction = |part: &&str| ["L", "R", "S", "N", "←", "→", "<", ">"].contains(part);
    // `1RB` is the short form of a Turing machine's move.
    let is_packed = matches!(cell.as_bytes(), [b'0'..=b'9', b'L' | b'R', _, ..]);
    let is_short = others.iter().all(|part| part.chars().count() <= 3);
    if is_packed || states.len() + others.len() == 3 && others.iter().any(is_direction) {
        Some(TURING)
    } else if states.is_empty() || !is_short {
        None
    } else if cell.starts_with("{(") && !others.is_empty() {
        Some(PUSHDOWN)
    } else {
        let is_number = |part: &&str| part.bytes().all(|byte| byte.is_ascii_digit());
        let is_unlike = |other: &&str| {
            is_number(other) != is_number(&states[0])
                || other.len() != states[0].len()
                || cell.starts_with('(')
        };
        let has_slash = cell.contains('/') && (!others.is_empty() || states.iter().all(is_number));
        let has_output = has_slash || !cell.starts_with('{') && others.iter().any(is_unlike);
        has_output.then_some("a Mealy machine, with an output on each move")
    }
}
