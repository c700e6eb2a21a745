//! Setting a table: the header and first column stay, the rest scrolls to the focus.

use super::{Sheet, Viewport, window};
use crate::scene::{Line, Span, Table, Target, Tone};

const GAP: usize = 2;
/// A column is not squeezed below this to make room for others.
const NARROWEST: usize = 14;
/// Points at the rows that the step is about, so that colour is not the only signal.
const POINTER: &str = " ◀";

struct Column {
    /// The heading, then the visible cells.
    cells: Vec<Line>,
    width: usize,
}

pub(super) fn set(table: &Table<'_>, viewport: Viewport) -> Sheet {
    let Some(last_column) = table.columns.checked_sub(1) else {
        return Sheet { rows: 0..table.rows, ..Sheet::default() };
    };
    let (focus_row, focus_column) = viewport.focus.or(table.focus).unwrap_or_default();
    let rows = window(table.rows, viewport.size.height.saturating_sub(1), focus_row);
    let room = viewport.size.width.saturating_sub(2);
    let column = |index: usize| {
        let mut heading = (table.header)(index);
        heading.spans.iter_mut().for_each(|span| span.tone = span.tone.or(Tone::Heading));
        let cells: Vec<Line> = std::iter::once(heading)
            .chain(rows.clone().map(|row| (table.cell)(row, index)))
            .collect();
        Column { width: cells.iter().map(Line::width).max().unwrap_or(0), cells }
    };

    // Take columns outwards from the focus while they fit, squeezed if need be.
    let mut columns = vec![column(0)];
    let mut used = columns[0].width.min(NARROWEST);
    let mut fits = |column: &Column, is_first: bool| {
        let needed = used + GAP + column.width.min(NARROWEST);
        (is_first || needed <= room).then(|| used = needed).is_some()
    };
    let focus_column = focus_column.min(last_column).max(1);
    let leftwards = (1..=focus_column.min(last_column)).rev().map(|index| (index, column(index)));
    columns.extend(
        leftwards
            .map_while(|(index, column)| fits(&column, index == focus_column).then_some(column)),
    );
    columns[1..].reverse();
    let first_shown = focus_column + 2 - columns.len();
    columns.extend(
        (focus_column + 1..=last_column).map(column).take_while(|column| fits(column, false)),
    );
    let hidden =
        (first_shown > 1 && last_column > 0, first_shown + columns.len() - 2 < last_column);
    squeeze(&mut columns, room);

    let mut lines = vec![Line::default(); rows.len() + 1];
    for (position, column) in columns.into_iter().enumerate() {
        for (line, cell) in lines.iter_mut().zip(column.cells) {
            *line += " ".repeat(if position == 0 { 0 } else { GAP });
            *line += cell.fitted(column.width);
        }
    }
    for (index, line) in lines.iter_mut().enumerate() {
        let is_lit = index > 0 && line.spans.iter().any(|span| span.tone.is_lit());
        *line += if is_lit { Span::new(POINTER, Tone::Heading) } else { Span::plain("  ") };
    }
    Sheet { lines, rows, hidden }
}

/// Narrows the widest columns until they all fit.
fn squeeze(columns: &mut [Column], room: usize) {
    let room = room.saturating_sub(GAP * (columns.len() - 1));
    let total = |cap: usize| columns.iter().map(|column| column.width.min(cap)).sum::<usize>();
    if total(usize::MAX) > room {
        let cap = (1..=room).take_while(|&cap| total(cap) <= room).last().unwrap_or(1);
        columns.iter_mut().for_each(|column| column.width = column.width.min(cap));
    }
}

pub(super) fn targets(table: &Table<'_>, row: usize) -> Vec<(usize, Target)> {
    let in_cell = |column| {
        (table.cell)(row, column).targets().into_iter().map(move |target| (column, target))
    };
    (0..table.columns).flat_map(in_cell).collect()
}
