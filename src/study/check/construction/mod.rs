//! Marking the table of a DFA whose states stand for something: subsets, pairs or blocks.
//!
//! `resolve` finds what the learner says that each row and cell stands for, `infer` works out the
//! rest, and `judge` compares each cell with what its own row leads to.

mod infer;
mod judge;
mod lazy;
mod resolve;

use self::lazy::LazyConstruction;
use self::resolve::Naming;
use super::transitions::Transitions;
use super::{CheckError, Marker, Report, best_of};
use crate::format::work::Cell;
use crate::model::{Alphabet, StateId, SymbolId};

/// What a state of the new DFA stands for: the members of a set, or the halves of a pair.
pub(super) type Meaning = Vec<StateId>;

pub(super) trait Construction {
    fn alphabet(&self) -> &Alphabet;

    fn start(&self) -> Meaning;

    fn next(&self, from: &[StateId], symbol: SymbolId) -> Meaning;

    fn accepts(&self, state: &[StateId]) -> bool;

    /// Whether it stands for having no move, and so needs no row.
    fn is_dead(&self, state: &[StateId]) -> bool;

    /// What a learner might write in its place by mistake.
    fn near_misses(&self, state: &[StateId]) -> Vec<Meaning>;

    /// What a learner's text stands for, if it says.
    fn read(&self, text: &str) -> Option<Meaning>;

    /// The error for a cell that looks like a set or a pair, but is none.
    fn unreadable(&self, cell: &Cell, marker: &Marker<'_>) -> CheckError;

    fn show(&self, state: &[StateId]) -> String;

    fn why_start(&self) -> String;

    /// `written` is what the learner's cell stands for, if that is known.
    fn why_next(&self, from: &[StateId], symbol: SymbolId, written: Option<&[StateId]>) -> String;

    fn why_accepts(&self, state: &[StateId]) -> String;

    /// Where a move, or with none the start, leads by the learner's own earlier working.
    fn as_worked(&self, _: Option<(&[StateId], SymbolId)>) -> Option<Meaning> {
        None
    }
}

/// Marks the last of the tables by the convention that suits it best. If it only renames the
/// states of the one before it, that one is marked first.
pub(super) fn mark(
    conventions: &[&dyn Construction],
    tables: &[Transitions],
    marker: &Marker<'_>,
) -> Result<Report, CheckError> {
    let mark = |table: &Transitions| {
        let readings = conventions.iter().flat_map(|&convention| {
            Naming::of(table, convention).into_iter().map(move |naming| (convention, naming))
        });
        best_of(readings.map(|(convention, naming)| {
            let mut dfa = LazyConstruction::new(convention, marker);
            let rows = resolve::rows(table, naming, &mut dfa)?;
            let meanings = infer::meanings(&rows, &mut dfa)?;
            judge::report(table, &rows, &meanings, &mut dfa)
        }))
    };
    if let [.., draft, last] = tables
        && draft.rows.len() == last.rows.len()
        && !draft.is_unfinished()
        && draft.epsilon_move().is_none()
        && resolve::has_brackets(draft)
        && !resolve::has_brackets(last)
        && let Some(report) = mark(draft).ok().filter(|report| !report.is_right())
    {
        return Ok(report);
    }
    best_of(tables.last().map(mark))
}
