//! From lines to a grid: a heading for each column, and each row's cells under their headings.

use std::ops::Range;

use super::cell::{self, Marks};
use super::header::{self, Survey, is_corner, row_parts};
use super::split::{self, Cell, Delimiter, Line, SAMPLE};
use crate::format::{Diagnostic, Fault};
use crate::model::{LimitError, limits};

/// The most cells that fit in the memory limit.
const CELLS: usize = limits::MEMORY / size_of::<Cell<'_>>();

pub(super) struct Grid<'a> {
    pub(super) delimiter: Delimiter,
    pub(super) title: Option<String>,
    pub(super) headings: Vec<Cell<'a>>,
    pub(super) rows: Vec<Row<'a>>,
    /// Lines such as `Start: q0`: the marks that they give, and to which states.
    pub(super) declarations: Vec<(Marks, &'a str)>,
    /// Lines of prose under the table.
    pub(super) notes: Vec<&'a str>,
}

pub(super) struct Row<'a> {
    pub(super) marks: Marks,
    /// The cell with the state's name, which may have more marks.
    pub(super) state: Cell<'a>,
    /// No more of them than there are headings. Those that are left off are blank.
    pub(super) cells: Vec<Cell<'a>>,
}

/// The lines of the table itself.
pub(super) fn table_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| split::is_content(line) && declaration(line).is_none())
}

pub(super) fn declaration(line: &str) -> Option<(Marks, &str)> {
    let (heading, states) = line.split_once([':', '='])?;
    // `F` is the accepting set of the five-tuple, but `F:` may start the row of a state.
    let is_f = heading.trim() == "F" && line[heading.len()..].starts_with('=');
    Some((
        if is_f { cell::ACCEPTING } else { Marks::headed(heading)? },
        states
            .trim_end_matches([',', ';', '.', '\t', ' '])
            .trim_start_matches([',', ';', '\t', ' ']),
    ))
}

impl<'a> Grid<'a> {
    pub(super) fn of(text: &'a str) -> Result<Self, Diagnostic> {
        if text.lines().any(|line| line.len() > CELLS / 4) {
            return Err(LimitError::Memory(limits::MEMORY).into());
        }
        let sample: Vec<&str> = table_lines(text).take(SAMPLE).collect();
        let delimiter = Delimiter::of(&sample);
        // Tabs and bars may be there only to line things up, and not one for each cell.
        match Self::with(text, delimiter) {
            Ok(grid) if delimiter == Delimiter::Bar && grid.is_one_wide_column() => {
                Self::with(text, Delimiter::Spaces).or(Ok(grid))
            }
            Err(error) if matches!(delimiter, Delimiter::Tab | Delimiter::Bar) => {
                Self::with(text, Delimiter::Spaces).map_err(|_| error)
            }
            grid => grid,
        }
    }

    fn is_one_wide_column(&self) -> bool {
        matches!(&self.headings[..], [only] if header::symbols(&only.text).iter().any(|s| s.contains(' ')))
    }

    fn with(text: &'a str, delimiter: Delimiter) -> Result<Self, Diagnostic> {
        let (mut lines, mut size) = (Vec::new(), 0);
        for line in table_lines(text).map(|line| Line::new(line, delimiter)) {
            size += line.cells.capacity() + 2;
            if size > CELLS {
                return Err(LimitError::Memory(limits::MEMORY).into());
            }
            lines.extend((!line.cells.is_empty()).then_some(line));
        }
        let position = header::find(&lines);
        let title = lines.first().filter(|_| position > 0).and_then(|line| title(line, delimiter));
        let mut body = lines.split_off(lines.len().min(position + 1));
        let header = lines.pop().ok_or(Fault::Empty)?;
        let notes = take_notes(&mut body);
        if body.is_empty() {
            let fault = Fault::Syntax("this table has a header but no rows".to_owned());
            return Err(Diagnostic::at_part(fault, text, header.text));
        }
        if let Some(again) = header::repeated(&header, &body) {
            return Err(Diagnostic::at_part(Fault::SecondHeader, text, again.trim()));
        }
        let (headings, rows) = match delimiter {
            Delimiter::Spaces => aligned(&header, body),
            _ => delimited(&header, body),
        }
        .map_err(|(fault, part)| Diagnostic::at_part(fault, text, part.trim()))?;
        let declarations = text.lines().filter_map(declaration).collect();
        Ok(Self { delimiter, title, headings, rows, declarations, notes })
    }
}

fn title(line: &Line<'_>, delimiter: Delimiter) -> Option<String> {
    let title = match &line.cells[..] {
        [only] => &only.text,
        _ if delimiter == Delimiter::Spaces && !line.text.trim().contains("  ") => line.text,
        _ => return None,
    };
    Some(cell::undressed(title).to_owned())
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
type Misfit<'a> = (Fault, &'a str);
type Columns<'a> = (Vec<Cell<'a>>, Vec<Row<'a>>);

/// The row that a line is, with its cells in order.
fn row(mut line: Line<'_>) -> Result<Row<'_>, Misfit<'_>> {
    let (marks, name, cells) = row_parts(&line);
    if name.is_empty() {
        return Err((Fault::Syntax("this row has no state's name".to_owned()), line.text));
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
fn delimited<'a>(header: &Line<'a>, body: Vec<Line<'a>>) -> Result<Columns<'a>, Misfit<'a>> {
    let name_column = |line: &Line<'_>| line.cells.len() - row_parts(line).2.len() - 1;
    let column = quantile(body.iter().map(name_column), 2);
    let width = body.iter().map(|line| row_parts(line).2.len()).max().unwrap_or(0);
    let has_corner = header
        .cells
        .get(column)
        .is_some_and(|found| found.text.is_empty() || is_corner(&found.text));
    let first = if has_corner || header.cells.len() > width + column {
        column + 1
    } else {
        header
            .cells
            .iter()
            .take_while(|found| found.text.is_empty() || is_corner(&found.text))
            .count()
    };
    let headings = header.cells.get(first..).unwrap_or_default().to_vec();
    let mut rows = Vec::with_capacity(body.len());
    for mut line in body {
        let source = line.text;
        if name_column(&line) > column && line.cells[column].text.is_empty() && line.cells.len() > 1
        {
            return Err((Fault::Syntax("this row has no state's name".to_owned()), source));
        }
        if name_column(&line) < column && row_parts(&line).2.len() != headings.len() {
            let cause = "this row has its state's name in the column of marks";
            return Err((Fault::Syntax(cause.to_owned()), source));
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
fn aligned<'a>(header: &Line<'a>, body: Vec<Line<'a>>) -> Result<Columns<'a>, Misfit<'a>> {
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
fn by_position<'a>(line: &Line<'a>, columns: &[Range<usize>]) -> Option<Vec<Cell<'a>>> {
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
