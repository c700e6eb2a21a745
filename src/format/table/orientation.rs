//! Tables whose columns are states.

use rustc_hash::FxHashSet;

use super::cell;
use super::grid::{Grid, Row};
use super::split::{Cell, SAMPLE};
use crate::format::marks;

/// How a grid's headings relate to its states.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Orientation {
    /// A row for each state, and a column for each symbol.
    Usual,
    /// A row for each symbol, and a column for each state.
    Transposed,
    /// A row and a column for each state, with the symbols in the cells.
    Matrix,
}

impl<'a> Grid<'a> {
    pub(super) fn orientation(&self) -> Orientation {
        let bare = |found: &'_ Cell<'a>| marks::unmarked(&found.text).1.to_owned();
        let rows = || self.rows.iter().take(SAMPLE);
        let names: FxHashSet<String> = rows().map(|row| bare(&row.state)).collect();
        let headings: FxHashSet<String> = self.headings.iter().take(SAMPLE).map(bare).collect();
        let mentions = |wanted: &FxHashSet<String>| {
            let mut members =
                rows().flat_map(|row| &row.cells).flat_map(|found| cell::members(&found.text));
            members.any(|member| wanted.contains(member))
        };
        let has_marks = rows().any(|row| row.marks.any());
        match () {
            () if headings.len() < 2 || mentions(&names) => Orientation::Usual,
            () if headings == names => Orientation::Matrix,
            () if !has_marks && mentions(&headings) => Orientation::Transposed,
            () => Orientation::Usual,
        }
    }

    pub(super) fn transpose(&mut self) {
        let rows = std::mem::take(&mut self.rows);
        let row = |(at, state): (usize, Cell<'a>)| Row {
            marks: marks::unmarked(&state.text).0,
            cells: rows.iter().map(|row| row.cells.get(at).cloned().unwrap_or_default()).collect(),
            state,
        };
        self.rows = std::mem::take(&mut self.headings).into_iter().enumerate().map(row).collect();
        self.headings = rows.into_iter().map(|row| row.state).collect();
    }
}
