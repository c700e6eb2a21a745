//! Evidence that a learner's own language is not regular. No program can decide that.
//!
//! The evidence is a long row of prefixes u, uv, uv², … that all need different states. It is enough
//! to separate the last from each of the others: if two earlier ones shared a state, the row would
//! go round in a cycle, and the last would share one too.

use super::Objection;
use super::term::Named;
use crate::study::practice::budget::Budget;
use crate::study::practice::oracle::{Oracle, Spelling};
use crate::study::practice::prefixes::{TableError, are_separable};

/// How often v is repeated.
const REPEATS: usize = 40;
/// Each u and v that is tried.
const ROWS: [(&str, &str); 8] = [
    ("", "a"),
    ("", "b"),
    ("a", "b"),
    ("b", "a"),
    ("", "ab"),
    ("", "ba"),
    ("a", "ab"),
    ("b", "ab"),
];

/// A bound such as `n < 100` would keep the language regular and yet outlast the row.
pub(super) fn check_numbers(typed: &str) -> Result<(), Objection> {
    match typed.split(|c: char| !c.is_numeric()).any(|number| number.chars().count() > 1) {
        true => Err(Objection::Unreadable(
            "Use numbers below 10: with larger ones, a regular language could pass the check."
                .to_owned(),
        )),
        false => Ok(()),
    }
}

pub(super) fn evidence(named: &Named, budget: &mut Budget<'_>) -> Result<String, Objection> {
    let Named { name, oracle, .. } = named;
    let mut first_failure = None;
    for (u, v) in ROWS {
        let row = (0..=REPEATS).map(|times| oracle.spelling(&(u.to_owned() + &v.repeat(times))));
        let Some(row) = row.collect::<Option<Vec<Spelling>>>() else { continue };
        let shown = |times: usize| oracle.show(&row[times]);
        let twin = twin_of_last(oracle, &row, budget)
            .map_err(|error| Objection::Unreadable(format!("It cannot be checked: {error}.")))?;
        let Some(twin) = twin else {
            return Ok(format!(
                "In {name}, the first {} of the prefixes {}, {}, {}, … all need different states. \
                 That is evidence, not a proof, that {name} is not regular.",
                row.len(),
                shown(0),
                shown(1),
                shown(2),
            ));
        };
        first_failure.get_or_insert_with(|| format!("{} from {}", shown(twin), shown(REPEATS)));
    }
    let example = first_failure.map(|pair| format!(" No suffix that was tried tells {pair}."));
    Err(Objection::Wrong(format!(
        "{name} looks regular: no long row of prefixes was found that all need different states.{}",
        example.unwrap_or_default()
    )))
}

/// The position of an earlier prefix that no suffix was found to separate from the last.
fn twin_of_last(
    oracle: &Oracle,
    row: &[Spelling],
    budget: &mut Budget<'_>,
) -> Result<Option<usize>, TableError> {
    let Some((last, earlier)) = row.split_last() else { return Ok(None) };
    for (position, prefix) in earlier.iter().enumerate().rev() {
        if !are_separable([prefix, last], oracle, budget)? {
            return Ok(Some(position));
        }
    }
    Ok(None)
}
