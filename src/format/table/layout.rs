//! Tables that are not laid out with a state's name first in each row.

use rustc_hash::FxHashSet;

use super::cell;
use super::header::{self, row_parts};
use super::split::{Line, SAMPLE};
use crate::format::heading::Column;
use crate::format::marks;

/// The header of a table with one move in each row: its position, and the columns of the state, the
/// symbol and the target.
pub(super) fn move_columns(lines: &[Line<'_>]) -> Option<(usize, [usize; 3])> {
    lines.iter().take(4).enumerate().find_map(|(position, line)| {
        let named: Vec<Option<Column>> =
            line.cells.iter().take(8).map(|found| Column::named(&found.text)).collect();
        let only = |wanted| {
            let mut columns = (0..named.len()).filter(|&at| named[at] == Some(wanted));
            columns.next().filter(|_| columns.next().is_none())
        };
        let columns = [only(Column::From)?, only(Column::Symbol)?, only(Column::To)?];
        Some((position, columns))
    })
}

/// Moves the column of the states' names to the front, if it stands elsewhere.
pub(crate) fn put_names_first(lines: &mut [Line<'_>]) {
    let sample = &lines[..lines.len().min(SAMPLE)];
    let width = sample.last().map_or(0, |line| line.cells.len());
    let Some(top) = sample.iter().position(|line| line.cells.len() >= width.max(2)) else { return };
    let (header, rows) = (&sample[top], &sample[top + 1..]);
    // With spaces between cells, `Present state` is two of them.
    if header.cells.len() > width {
        return;
    }
    let texts =
        |at: usize| rows.iter().map(move |row| row.cells.get(at).map_or("", |found| &*found.text));
    let names = |at: usize| texts(at).map(|text| marks::unmarked(text).1).collect::<FxHashSet<_>>();
    let is_mentioned = |at: usize| {
        let (names, others) = (names(at), (0..width).filter(move |&other| other != at));
        others.flat_map(texts).any(|text| {
            let mut mentions = cell::members(text).chain([text]);
            mentions.any(|name| !marks::is_empty_set(name) && names.contains(name))
        })
    };
    let first =
        rows.first().map_or(0, |row| row.cells.len().saturating_sub(row_parts(row).2.len() + 1));
    let is_headed =
        |at: usize| header.cells.get(at).is_some_and(|found| header::names_states(&found.text));
    let is_marked = |at: usize| texts(at).any(|text| marks::unmarked(text).0.start);
    let has_marks = rows.iter().any(|row| row_parts(row).0.any());
    let is_blank = header.cells.get(first).is_none_or(|found| found.text.is_empty());
    let is_names = |&at: &usize| {
        let is_distinct = names(at).len() == rows.len() && !names(at).contains("");
        let is_likelier = || !is_mentioned(first) || !has_marks && !is_headed(first) && !is_blank;
        (is_headed(at) || is_marked(at) && !has_marks)
            && is_distinct
            && is_likelier()
            && is_mentioned(at)
    };
    let Some(column) = (first + 1..width.min(64)).find(is_names) else { return };
    for line in lines[top..].iter_mut().filter(|line| line.cells.len() > column) {
        line.cells[first..=column].rotate_right(1);
    }
}
