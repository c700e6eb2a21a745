//! Definitions of machines that are more than finite automata.

use rustc_hash::FxHashSet;

use super::moves::Move;
use super::token::{self, name};
use super::values::Value;
use crate::format::heading::{Field, PUSHDOWN, TURING, WITH_OUTPUT};
use crate::format::label;

/// What the machine is, and a line that shows it. `sources` are the states that have moves, and
/// `targets_in` parts the right side of a move.
pub(super) fn other<'a>(
    fields: &[Value<'a>],
    moves: &[(Move, &'a str)],
    sources: &FxHashSet<String>,
    targets_in: impl Fn(&str) -> Vec<&str>,
) -> Option<(&'static str, &'a str)> {
    let listed = fields.iter().filter(|value| !matches!(value.0, Field::Alphabet));
    let listed: FxHashSet<String> =
        listed.flat_map(|value| token::members(&value.1)).map(name).collect();
    let is_state =
        |written: &str| sources.contains(&name(written)) || listed.contains(&name(written));
    let machine = |found: &Move| {
        let targets = targets_in(&found.targets);
        let is_direction = |part: &str| {
            ["L", "R", "S", "N", "←", "→", "<", ">"].contains(&&*part.to_uppercase())
                && !is_state(part)
        };
        let has_extra = targets.len() > 1
            && !found.targets.starts_with('{')
            && !targets.iter().all(|to| is_state(to));
        let has_pairs = targets.iter().any(|to| to.starts_with('(') && !is_state(to));
        let has_output =
            targets.iter().any(|to| label::sides(to).is_some_and(|(to, _)| is_state(to)));
        if targets.len() > 1 && targets.iter().any(|to| is_direction(to)) {
            Some(TURING)
        } else if found.has_stack || has_pairs || has_extra && found.label.contains(',') {
            Some(PUSHDOWN)
        } else {
            (has_extra || has_output).then_some(WITH_OUTPUT)
        }
    };
    let named = fields.iter().find_map(|(field, _, line)| match field {
        Field::Foreign(machine) => Some((*machine, *line)),
        _ => None,
    });
    let is_output = |(found, _): &&(Move, &str)| {
        ["λ", "ω", "out", "output"].contains(&&*found.function.to_lowercase())
            || ["λ", "ω"].contains(&&*found.from)
    };
    let output = moves.iter().find(is_output).map(|(_, line)| (WITH_OUTPUT, *line));
    let mut shaped = moves.iter().filter_map(|(found, line)| Some((machine(found)?, *line)));
    let shaped = (2 * shaped.clone().count() > moves.len()).then(|| shaped.next()).flatten();
    shaped.or(output).or(named)
}
