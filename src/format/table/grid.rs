//! From lines to a grid: a heading for each column, and each row's cells under their headings.

use std::ops::Range;

use super::header::{self, Survey, row_parts};
use super::split::{self, Cell, Delimiter, Line, SAMPLE};
use super::{conventions, html, layout, tabular};
use crate::format::heading::is_corner;
use crate::format::label::Item;
use crate::format::marks::Marks;
use crate::format::{Diagnostic, Fault, definition, markup};
use crate::model::{LimitError, limits};

/// The most cells that fit in the memory limit.
const CELLS: usize = limits::MEMORY / size_of::<Cell<'_>>();

pub(super) const NAMELESS: &str = "this row has no state's name";

pub(super) struct Grid<'a> {
    pub(super) title: Option<String>,
    pub(super) headings: Vec<Cell<'a>>,
    pub(super) rows: Vec<Row<'a>>,
    /// Lines of prose under the table.
    pub(super) notes: Vec<&'a str>,
}

pub(crate) struct Row<'a> {
    pub(crate) marks: Marks,
    /// The cell with the state's name, which may have more marks.
    pub(crate) state: Cell<'a>,
    /// No more of them than there are headings. Those that are left off are blank.
    pub(crate) cells: Vec<Cell<'a>>,
}

/// A header with a row for each move, and the columns of the state, the symbol and the target.
type MoveList<'a> = (Vec<Line<'a>>, [usize; 3]);

/// The lines of a table, and what parts their cells.
pub(super) struct Sheet<'a> {
    pub(super) lines: Vec<&'a str>,
    pub(super) delimiter: Delimiter,
}

impl<'a> Sheet<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        if let Some(lines) = tabular::rows(text) {
            return Self { lines, delimiter: Delimiter::Ampersand };
        }
        if let Some(lines) = html::rows(text) {
            return Self { lines, delimiter: Delimiter::Tag };
        }
        let is_row = |line: &&str| split::is_content(line) && !definition::is_beside_table(line);
        // More lines than this are refused when they are split.
        let lines: Vec<&str> = text.lines().filter(is_row).take(CELLS).collect();
        Self { delimiter: Delimiter::of(&lines[..lines.len().min(SAMPLE)]), lines }
    }

    fn split(&self, lines: usize, delimiter: Delimiter) -> Result<Vec<Line<'a>>, LimitError> {
        let (mut split, mut size) = (Vec::new(), 0);
        for &text in self.lines.iter().take(lines) {
            if text.len() > CELLS / 4 || size > CELLS {
                return Err(LimitError::Memory(limits::MEMORY));
            }
            let line = Line::new(text, delimiter);
            size += line.cells.capacity() + 2;
            split.extend((!line.cells.is_empty()).then_some(line));
        }
        Ok(split)
    }

    /// The table as a list of moves, if its header says that it is one.
    pub(super) fn move_list(&self) -> Result<Option<MoveList<'a>>, LimitError> {
        let mut head = self.split(SAMPLE, self.delimiter)?;
        if self.delimiter == Delimiter::Spaces {
            head.iter_mut()
                .filter(|line| line.cells.len() > 3)
                .for_each(|line| line.cells = line.phrases());
        }
        let Some((position, columns)) = layout::move_columns(&head) else { return Ok(None) };
        let mut lines = self.split(usize::MAX, self.delimiter)?.split_off(position);
        lines[0] = head.swap_remove(position);
        // Between spaces, only its indent shows that a row leaves out its first cell.
        let (width, second) = (lines[0].cells.len(), lines[0].first_extent().end);
        for line in &mut lines[1..] {
            let is_short = self.delimiter == Delimiter::Spaces && line.cells.len() < width;
            if is_short && line.first_extent().start > second {
                line.cells.insert(0, Cell::plain(&line.text[..0]));
            }
        }
        Ok(Some((lines, columns)))
    }
}

impl<'a> Grid<'a> {
    /// `text` is the whole file, which places count in.
    pub(super) fn of(text: &str, sheet: &Sheet<'a>) -> Result<Self, Diagnostic> {
        let delimiter = sheet.delimiter;
        // Tabs and bars may be there only to line things up, and not one for each cell.
        match Self::with(text, sheet, delimiter) {
            Ok(grid) if delimiter == Delimiter::Bar && grid.is_one_wide_column() => {
                Self::with(text, sheet, Delimiter::Spaces).or(Ok(grid))
            }
            Err(error) if matches!(delimiter, Delimiter::Tab | Delimiter::Bar) => {
                Self::with(text, sheet, Delimiter::Spaces).map_err(|_| error)
            }
            grid => grid,
        }
    }

    fn is_one_wide_column(&self) -> bool {
        matches!(&self.headings[..], [only] if header::symbols(&only.text).iter().filter_map(Item::symbol).any(|s| s.contains(' ')))
    }

    fn with(text: &str, sheet: &Sheet<'a>, delimiter: Delimiter) -> Result<Self, Diagnostic> {
        let mut lines = sheet.split(usize::MAX, delimiter)?;
        conventions::spell_marks(&mut lines);
        layout::put_names_first(&mut lines);
        let position = header::find(&lines);
        let mut headings =
            lines.iter().take(position + 1).flat_map(|line| line.cells.iter().skip(1));
        if let Some(output) = headings
            .find(|found| header::is_output(&found.text))
            .filter(|_| delimiter != Delimiter::Spaces)
        {
            let fault = Fault::unsupported("a Moore or Mealy machine, with output");
            return Err(Diagnostic::at_part(fault, text, output.source));
        }
        let title = lines.first().filter(|_| position > 0).and_then(|line| title(line, delimiter));
        let mut body = lines.split_off(lines.len().min(position + 1));
        let header = lines.pop().ok_or(Fault::Empty)?;
        let notes = take_notes(&mut body);
        if body.is_empty() {
            let fault = Fault::syntax("this table has a header but no rows");
            return Err(Diagnostic::at_part(fault, text, header.text));
        }
        if let Some(again) = header::repeated(&header, &body) {
            return Err(Diagnostic::at_part(Fault::SecondHeader, text, again.trim()));
        }
        let (headings, rows) = match delimiter {
            Delimiter::Spaces => aligned(&header, body),
            _ => delimited(&header, body),
        }
        .map_err(|(fault, part)| {
            let is_joined = |word: &str| word.trim_matches('|').contains('|');
            let has_union = matches!(fault, Fault::RowLength { .. })
                && part.contains("  ")
                && part.split_whitespace().any(is_joined);
            let misfit = Diagnostic::at_part(fault, text, part.trim());
            let hint = "a bar parts cells; for a union inside a cell, write + or ∪";
            if has_union { misfit.with_hint(hint) } else { misfit }
        })?;
        Ok(Self { title, headings, rows, notes })
    }
}

fn title(line: &Line<'_>, delimiter: Delimiter) -> Option<String> {
    let title = match &line.cells[..] {
        [only] => &only.text,
        _ if delimiter == Delimiter::Spaces && !line.text.trim().contains("  ") => line.text,
        _ => return None,
    };
    Some(markup::plain(title).into_owned())
}

/// Takes off the last lines, as far as they are prose that has nothing to do with any state.
fn take_notes<'a>(body: &mut Vec<Line<'a>>) -> Vec<&'a str> {
    let is_prose = |line: &Line<'_>| {
        let (marks, name, cells) = row_parts(line);
        let is_sentence = cells.is_empty() && name.contains(' ') && !name.contains(['"', '{', '(']);
        !marks.start && (is_sentence || name.ends_with(':'))
    };
    let first = body.iter().rposition(|line| !is_prose(line)).map_or(body.len(), |last| last + 1);
    if first == body.len() {
        return Vec::new();
    }
    let survey = Survey::of(&body[..first]);
    let is_state = |line: &Line<'_>| {
        let name = row_parts(line).1;
        survey.is_target(name) || name.split(' ').next().is_some_and(|word| survey.is_target(word))
    };
    let first = first + body[first..].iter().rposition(is_state).map_or(0, |last| last + 1);
    body.drain(first..).map(|line| line.text).collect()
}

/// A fault, and the slice of the text where it is.
pub(crate) type RowError<'a> = (Fault, &'a str);
pub(crate) type Columns<'a> = (Vec<Cell<'a>>, Vec<Row<'a>>);

/// The row that a line is, with its cells in order.
pub(crate) fn row(mut line: Line<'_>) -> Result<Row<'_>, RowError<'_>> {
    let (marks, name, cells) = row_parts(&line);
    if name.is_empty() {
        return Err((Fault::syntax(NAMELESS), line.text));
    }
    let skipped = line.cells.len() - cells.len();
    let state = line.cells.drain(..skipped).next_back().unwrap_or_default();
    Ok(Row { marks, state, cells: line.cells })
}

/// The value this many quarters of the way up, which one odd row does not change.
fn quantile(values: impl Iterator<Item = usize>, quarters: usize) -> usize {
    let mut values: Vec<usize> = values.take(SAMPLE).collect();
    values.sort_unstable();
    values.get(values.len().saturating_sub(1) * quarters / 4).copied().unwrap_or(0)
}

/// Lines up a table in which every cell has its delimiter.
pub(crate) fn delimited<'a>(
    header: &Line<'a>,
    body: Vec<Line<'a>>,
) -> Result<Columns<'a>, RowError<'a>> {
    let name_column = |line: &Line<'_>| line.cells.len() - row_parts(line).2.len() - 1;
    let column = quantile(body.iter().map(name_column), 2);
    let width = body.iter().map(|line| row_parts(line).2.len()).max().unwrap_or(0);
    let in_corner = |found: &Cell<'_>| found.text.is_empty() || is_corner(&found.text);
    let has_corner = header.cells.get(column).is_some_and(in_corner);
    let first = if has_corner || header.cells.len() > width + column {
        column + 1
    } else {
        header.cells.iter().take_while(|found| in_corner(found)).count()
    };
    let headings = header.cells.get(first..).unwrap_or_default().to_vec();
    let mut rows = Vec::with_capacity(body.len());
    for mut line in body {
        let source = line.text;
        if name_column(&line) > column && line.cells[column].text.is_empty() && line.cells.len() > 1
        {
            return Err((Fault::syntax(NAMELESS), source));
        }
        if name_column(&line) < column && row_parts(&line).2.len() != headings.len() {
            let cause = "this row has its state's name in the column of marks";
            return Err((Fault::syntax(cause), source));
        }
        // One row of a table with tabs may have been typed with spaces.
        if headings.len() > 1 && matches!(&line.cells[..], [only] if only.text == only.source) {
            let spaced = Line::new(line.cells[0].source, Delimiter::Spaces);
            line = if spaced.cells.len() == headings.len() + 1 { spaced } else { line };
        }
        let row = row(line)?;
        let is_headed = |(index, found): (usize, &Cell<'_>)| {
            found.text.is_empty()
                || headings.get(index).is_some_and(|heading| !heading.text.is_empty())
        };
        if !row.cells.iter().enumerate().all(is_headed) {
            let symbols = headings.iter().filter(|heading| !heading.text.is_empty()).count();
            return Err((Fault::RowLength { cells: row.cells.len(), symbols }, source));
        }
        rows.push(row);
    }
    Ok((headings, rows))
}

/// Lines up a table whose cells are parted by spaces.
fn aligned<'a>(header: &Line<'a>, body: Vec<Line<'a>>) -> Result<Columns<'a>, RowError<'a>> {
    let headings = aligned_headings(header, &body[..body.len().min(SAMPLE)]);
    let columns = header.extents(&headings);
    let mut rows = Vec::with_capacity(body.len());
    let mut size = 0;
    for mut line in body {
        let (source, cells) = (line.text, line.cells.len() - 1);
        let misfit = (Fault::RowLength { cells, symbols: headings.len() }, source);
        if cells > headings.len() {
            line.cells = line.phrases();
        }
        if (2..=headings.len()).contains(&line.cells.len()) {
            size += headings.len();
            if size > CELLS {
                return Err((LimitError::Memory(limits::MEMORY).into(), source));
            }
            line.cells = by_position(&line, &columns).ok_or(misfit)?;
        } else if cells > 0 && line.cells.len() != headings.len() + 1 {
            return Err(misfit);
        }
        rows.push(row(line)?);
    }
    Ok((headings, rows))
}

/// The header without its corner, which may have any number of words, or none.
fn aligned_headings<'a>(header: &Line<'a>, rows: &[Line<'a>]) -> Vec<Cell<'a>> {
    // A row that is too long is a mistake to point at, so it does not settle the width.
    let width = quantile(rows.iter().map(|line| line.cells.len() - 1), 3)
        .max(usize::from(header.cells.len() == 1));
    let phrases = header.phrases();
    if phrases.len() == width + 1 && is_corner(&phrases[0].text) {
        return phrases[1..].to_vec();
    }
    let first_cells =
        rows.iter().filter_map(|line| Some(line.extents(line.cells.get(1..2)?).pop()?.start));
    let (left_edge, extents) = (first_cells.min().unwrap_or(0), header.extents(&header.cells));
    let is_in_corner = |&index: &usize| {
        let (word, is_spare) = (&header.cells[index].text, header.cells.len() - index > width);
        let is_over_names = extents[index].end < left_edge
            && (index == 0
                || phrases.len() > 1 && extents[index].start == extents[index - 1].end + 1);
        let is_indented = extents[0].start + 1 >= left_edge && left_edge > 1;
        is_corner(word)
            && (is_spare || index == 0 && (word.len() > 1 || word == "Q" && !is_indented))
            || is_spare && (is_over_names || index == 0 && !is_indented)
    };
    let corner = (0..header.cells.len()).take_while(is_in_corner).count();
    header.cells[corner..].to_vec()
}

/// The cells of a row that has blanks, if each stands under one heading and no other.
pub(crate) fn by_position<'a>(line: &Line<'a>, columns: &[Range<usize>]) -> Option<Vec<Cell<'a>>> {
    let mut cells = vec![Cell::default(); columns.len() + 1];
    cells[0] = line.cells[0].clone();
    let is_spread =
        line.phrases().len() > 1 || columns.windows(2).all(|pair| pair[1].start > pair[0].end + 1);
    for (found, extent) in line.cells[1..].iter().zip(line.extents(&line.cells[1..])) {
        // The headings that it overlaps or, failing that, touches.
        let near = |slack: usize| {
            let first = columns.partition_point(|column| column.end + slack <= extent.start);
            first..columns.partition_point(|column| column.start < extent.end + slack)
        };
        let under = [near(0), near(1)].into_iter().find(|under| !under.is_empty())?;
        let place = cells.get_mut(under.start + 1).filter(|place| place.text.is_empty())?;
        *place = (under.len() == 1 && is_spread).then(|| found.clone())?;
    }
    Some(cells)
}
