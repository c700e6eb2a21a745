//! Marking the table of an NFA whose states are known beforehand.

use super::names::{StateNames, listed};
use super::report::ONLY_MOVES;
use super::transitions::{Row, Transitions};
use super::{CheckError, Marker, Mistake, Report};
use crate::format::work::Cell;
use crate::model::text::count;
use crate::model::{Automaton, Label, StateId};

/// The NFA that the table should be. With `is_as_worked`, it is what follows from the learner's own
/// earlier working, right or wrong.
pub(super) trait Expected {
    /// An automaton with its states and its alphabet.
    fn states(&self) -> &Automaton;

    fn starts(&self, is_as_worked: bool) -> Vec<StateId>;

    fn targets(&self, from: StateId, label: Label, is_as_worked: bool) -> Vec<StateId>;

    fn accepts(&self, state: StateId, is_as_worked: bool) -> bool;

    fn why_starts(&self) -> String;

    fn why_targets(&self, from: StateId, label: Label, written: &[StateId]) -> String;

    fn why_accepts(&self, state: StateId) -> String;

    /// The state that the construction adds, which the learner may call anything.
    fn added(&self) -> Option<StateId> {
        None
    }
}

pub(super) fn mark(
    expected: &dyn Expected,
    table: &Transitions,
    marker: &Marker<'_>,
) -> Result<Report, CheckError> {
    let mut names = StateNames::of(expected.states());
    let unknown =
        Vec::from_iter(table.rows.iter().filter(|row| names.state(&row.name.text).is_none()));
    if let ([row], Some(added)) = (&unknown[..], expected.added()) {
        names.alias(&row.name.text, added);
    }
    let report = with_names(expected, table, &names, marker);
    if report.as_ref().is_ok_and(Report::is_right)
        || table.rows.len() != expected.states().state_count()
    {
        return report;
    }
    // New names can be followed only by their order, so they show nothing unless all is right.
    for (row, state) in table.rows.iter().zip(expected.states().states()) {
        names.alias(&row.name.text, state);
    }
    let renamed = with_names(expected, table, &names, marker);
    let is_renamed = !unknown.is_empty() && renamed.as_ref().is_ok_and(Report::is_right);
    if is_renamed { renamed } else { report }
}

fn with_names(
    expected: &dyn Expected,
    table: &Transitions,
    names: &StateNames,
    marker: &Marker<'_>,
) -> Result<Report, CheckError> {
    let nfa = expected.states();
    let state =
        |row: &Row| names.state(&row.name.text).ok_or_else(|| names.unknown(&row.name, marker));
    let states = table.rows.iter().map(state).collect::<Result<Vec<_>, _>>()?;
    let has_marks =
        marker.needs_marks || table.rows.iter().any(|it| it.is_start || it.is_accepting);
    let labels = || nfa.alphabet().ids().map(Some).chain([None]);
    let (mut mistakes, mut needed) = (Vec::from_iter(table.stray_move("")), Vec::new());
    for (row, &state) in table.rows.iter().zip(&states) {
        marker.spend(16 * (nfa.state_count() + nfa.transition_count()) * labels().count())?;
        let accepts = expected.accepts(state, false);
        if has_marks
            && row.is_accepting != accepts
            && row.is_accepting != expected.accepts(state, true)
        {
            mistakes.push(Mistake::of_acceptance(&row.name, accepts, expected.why_accepts(state)));
        }
        for label in labels() {
            let (cell, right) = (row.cell(label), expected.targets(state, label, false));
            let written = names.set_in(cell, marker)?;
            if written == right {
                needed.extend(right.into_iter().map(|target| (target, cell.place)));
            } else if written != expected.targets(state, label, true) {
                let place =
                    format!("row {}, column {}", row.name.text, nfa.alphabet().label(label));
                let why = expected.why_targets(state, label, &written);
                mistakes.push(Mistake::in_cell(&place, cell, &nfa.set_name(&right), why));
            }
        }
    }
    // A state needs no row if no word leads to it, or if its row would be blank.
    needed.extend(expected.starts(false).into_iter().map(|start| (start, None)));
    needed.retain(|(state, _)| !states.contains(state));
    needed.sort_by_key(|&(state, _)| state);
    needed.dedup_by_key(|&mut (state, _)| state);
    for (state, place) in needed {
        let has_moves = labels().any(|label| !expected.targets(state, label, false).is_empty());
        if has_moves || has_marks && expected.accepts(state, false) {
            let reason = "A word leads to this state, so its moves and its acceptance matter.";
            mistakes.push(Mistake::missing_row(&nfa.name(state), place, reason.to_owned()));
        }
    }
    mistakes.extend(wrong_start(expected, table, &states, marker));
    Ok(Report::new(mistakes, count(states.len(), "row")).noting_if(!has_marks, ONLY_MOVES))
}

fn wrong_start(
    expected: &dyn Expected,
    table: &Transitions,
    states: &[StateId],
    marker: &Marker<'_>,
) -> Option<Mistake> {
    let rows = || table.rows.iter().zip(states.iter().copied());
    if !marker.needs_marks && rows().all(|(row, _)| !row.is_start) {
        return None;
    }
    let first_wrong = |is_as_worked| {
        let starts = expected.starts(is_as_worked);
        rows().find(|(row, state)| row.is_start != starts.contains(state))
    };
    let (row, _) = first_wrong(true).and(first_wrong(false))?;
    let (name, right) = (&row.name.text, listed(expected.states(), &expected.starts(false)));
    let marked = rows().filter(|(row, _)| row.is_start).map(|(row, _)| &row.name.text);
    let found = Cell { text: crate::model::text::and(marked), place: row.name.place };
    let message = match row.is_start {
        true => format!("Row {name} is marked as a start state, but it should not be."),
        false => format!("Row {name} is not marked as a start state, but it should be."),
    };
    Some(Mistake::in_cell("the start", &found, &right, expected.why_starts()).saying(message))
}
