//! Finding a triangle of pairs: either half of a square, or all of it, with the names of its columns
//! above it, below it or on its diagonal.

use rustc_hash::FxHashSet;

use super::lines::SourceLine;
use super::tables::{blank, delimiters};
use super::{Found, PairCell, Work};
use crate::format::table::grid::by_position;
use crate::format::table::split::{self, Cell, Delimiter, Line};
use crate::format::{Diagnostic, Fault, marks};
use crate::model::Alphabet;

type IsState<'a> = &'a dyn Fn(&str) -> bool;

struct Triangle<'a> {
    header: Line<'a>,
    /// The header without its corner.
    columns: Vec<Cell<'a>>,
    rows: Vec<Line<'a>>,
    delimiter: Delimiter,
}

fn name<'a>(cell: &'a Cell<'_>) -> &'a str {
    marks::unmarked(&cell.text).1.trim_end_matches(':')
}

impl Work {
    /// The tables with a row and a column for each state, or just the half of one.
    pub(crate) fn triangles(
        &self,
        is_state: IsState<'_>,
        alphabet: &Alphabet,
    ) -> Vec<Found<Vec<PairCell>>> {
        let mut lines = if self.is_data() { Vec::new() } else { self.source_lines() };
        lines.retain(|line| line.text.trim().is_empty() || split::is_content(line.text));
        let (mut found, mut at) = (Vec::new(), 0);
        while at < lines.len() {
            let headed = delimiters(lines[at])
                .into_iter()
                .find_map(|delimiter| Triangle::headed(&lines, at, delimiter, is_state))
                .filter(|triangle| !triangle.is_of_moves(alphabet, is_state));
            if let Some(triangle) = headed {
                let places =
                    triangle.rows.iter().chain([&triangle.header]).map(|it| self.place(it.text));
                let ends = places.clone().min().zip(places.max());
                found.extend(ends.map(|(first, last)| Found {
                    place: first.through(last),
                    content: triangle.cells(self),
                }));
                let is_above = ends.is_some_and(|(first, _)| first == self.place(lines[at].text));
                at += if is_above { triangle.rows.len() } else { 0 };
            } else if let Some((cells, length)) = staircase(self, &lines[at..], is_state) {
                let place =
                    self.place(lines[at].text).through(self.place(lines[at + length - 1].text));
                found.push(Found { place, content: Ok(cells) });
                at += length - 1;
            }
            at += 1;
        }
        found
    }
}

impl<'a> Triangle<'a> {
    /// The triangle whose columns a line names, if it does.
    fn headed(
        lines: &[SourceLine<'a>],
        at: usize,
        delimiter: Delimiter,
        is_state: IsState<'_>,
    ) -> Option<Self> {
        let header = Line::new(lines[at].text, delimiter);
        let corner = usize::from(!is_state(name(header.cells.first()?)));
        let columns = header.cells[corner..].to_vec();
        let names = FxHashSet::from_iter(columns.iter().map(name));
        if names.is_empty() || names.len() < columns.len() || !names.iter().all(|it| is_state(it)) {
            return None;
        }
        let rows = |lines: &mut dyn Iterator<Item = &SourceLine<'a>>| {
            let lines = lines.map(|line| Line::new(line.text, delimiter)).take(columns.len() + 2);
            let is_row = |line: &Line<'_>| line.cells.first().is_some_and(|it| is_state(name(it)));
            Vec::from_iter(lines.take_while(is_row))
        };
        let fits = |rows: &Vec<Line<'a>>| {
            let own = FxHashSet::from_iter(rows.iter().map(|row| name(&row.cells[0])));
            let is_set_off = corner > 0
                || delimiter == Delimiter::Bar
                    && !rows.iter().any(|row| row.text.trim().starts_with('|'))
                || rows.iter().any(|row| row.first_extent().end <= header.first_extent().start)
                || !rows.iter().flat_map(|row| &row.cells[1..]).any(|it| is_state(&it.text))
                    && columns.len() > 1;
            own.len() == rows.len()
                && rows.len().abs_diff(columns.len()) <= 1
                && (2..=rows.len().max(columns.len()) + 1).contains(&own.union(&names).count())
                && !rows.is_empty()
                && is_set_off
        };
        let below = Some(rows(&mut lines[at + 1..].iter())).filter(fits);
        let above = || {
            let mut rows = rows(&mut lines[..at].iter().rev());
            rows.reverse();
            Some(rows).filter(fits)
        };
        let rows = below.or_else(above)?;
        Some(Self { header, columns, rows, delimiter })
    }

    /// Whether it is a transition table after all, whose symbols are also names of states.
    fn is_of_moves(&self, alphabet: &Alphabet, is_state: IsState<'_>) -> bool {
        let is_marked = |row: &Line<'_>| marks::unmarked(&row.cells[0].text).0.start;
        let is_full = |row: &Line<'_>| {
            row.cells.len() > self.columns.len()
                && row.cells[1..].iter().all(|it| is_state(&it.text))
        };
        self.columns.iter().all(|column| alphabet.id(&column.text).is_some())
            && (self.rows.iter().any(is_marked) || self.rows.iter().all(is_full))
    }

    fn cells(&self, work: &Work) -> Result<Vec<PairCell>, Diagnostic> {
        let extents = self.header.extents(&self.columns);
        let placed = |row: &Line<'a>| {
            let is_clear = row.first_extent().end <= extents[0].start;
            by_position(row, &extents).filter(|_| is_clear)
        };
        let by_position: Option<Vec<Vec<Cell<'a>>>> = self.rows.iter().map(placed).collect();
        let lengths = || self.rows.iter().map(|row| row.cells.len());
        let is_upper = lengths().next() > lengths().next_back();
        let mut cells = Vec::new();
        for (index, row) in self.rows.iter().enumerate() {
            let (state, given) = (name(&row.cells[0]), row.cells.len() - 1);
            let diagonal = self.columns.iter().position(|column| name(column) == state);
            let (left, right) = match diagonal {
                Some(at) => (at, self.columns.len() - at - 1),
                None if index == 0 && self.rows.len() > 1 => (0, self.columns.len()),
                None => (self.columns.len(), 0),
            };
            // Where no position tells, a row must have every cell of its half.
            let half = if is_upper { right } else { left };
            let is_whole = [half, half + 1, self.columns.len()].contains(&given);
            let (marks, skipped) = match &by_position {
                _ if given > self.columns.len() => return Err(misfit(work, row)),
                _ if self.delimiter != Delimiter::Spaces => (&row.cells[1..], 0),
                Some(rows) => (&rows[index][1..], 0),
                None if given > 0 && !is_whole => return Err(misfit(work, row)),
                None => (&row.cells[1..], if is_upper { self.columns.len() - given } else { 0 }),
            };
            for (at, column) in self.columns.iter().enumerate().filter(|it| Some(it.0) != diagonal)
            {
                let mark = match at.checked_sub(skipped).and_then(|at| marks.get(at)) {
                    Some(mark) if self.delimiter != Delimiter::Spaces || !mark.text.is_empty() => {
                        work.cell(&*mark.text, mark.source)
                    }
                    _ if self.delimiter == Delimiter::Spaces => work.cell("", row.text.trim()),
                    _ => blank(work, row.cells[given].source, at + 1 - given),
                };
                let states = [state, name(column)].map(str::to_owned);
                cells.push(PairCell { states, mark, is_lower: at < left });
            }
        }
        Ok(cells)
    }
}

fn misfit(work: &Work, row: &Line<'_>) -> Diagnostic {
    let fault = Fault::syntax("it is not clear which columns these marks are in");
    let hint = "put each mark under its heading, or write - for a pair that is not marked";
    work.error(fault, Some(work.place(row.text.trim()))).with_hint(hint)
}

/// The triangle in which each row ends in the name of its state, and the number of its lines.
fn staircase(
    work: &Work,
    lines: &[SourceLine<'_>],
    is_state: IsState<'_>,
) -> Option<(Vec<PairCell>, usize)> {
    let delimiter = *delimiters(*lines.get(1)?).first()?;
    let (mut states, mut cells) = (Vec::<String>::new(), Vec::new());
    for line in lines.iter().map(|line| Line::new(line.text, delimiter)) {
        let Some((last, marks)) = line.cells.split_last() else { break };
        if marks.len() != states.len() || !is_state(name(last)) {
            break;
        }
        cells.extend(states.iter().zip(marks).map(|(column, mark)| PairCell {
            states: [name(last).to_owned(), column.clone()],
            mark: work.cell(&*mark.text, mark.source),
            is_lower: true,
        }));
        states.push(name(last).to_owned());
    }
    (states.len() > 2).then_some((cells, states.len()))
}
