//! What `followpos` and `derivatives` show alike, as each fills a transition table row by row.

use crate::algorithm::prelude::*;

/// The automaton so far, with the cell that a step filled. A `note` adds a column under a heading.
pub(super) fn view<'a>(
    machine: &'a dyn Machine,
    cell: Option<(StateId, SymbolId)>,
    is_new: impl Fn(StateId) -> bool + Copy + 'a,
    note: Option<(&'static str, impl Fn(StateId) -> String + 'a)>,
) -> AutomatonView<'a> {
    let (row, column) = cell.unzip();
    let tone = move |state| Tone::New.when(is_new(state)).or(Tone::Active.when(Some(state) == row));
    let view = AutomatonView::new(Side::Result, machine)
        .states(tone)
        .moves(move |t| Tone::New.when(Some(t.from) == row && t.label == column))
        .focus(row)
        .focus_column(column.map(Some));
    let Some((heading, text)) = note else { return view };
    view.note(heading, move |state| Span::new(text(state), tone(state)).into())
}

/// Which states accept, given what a state must have to do so.
pub(super) fn accepting(machine: &dyn Machine, needed: &str) -> String {
    let states = StateId::all(machine.state_count());
    let accepting = Vec::from_iter(states.filter(|&state| machine.is_accepting(state)));
    let names = and(accepting.iter().map(|&state| machine.name(state)));
    match accepting.len() {
        0 => format!("No state has {needed}, so no word is accepted"),
        1 => format!("{names} has {needed}, so it accepts"),
        _ => format!("{names} have {needed}, so they accept"),
    }
}
