//! Finding the tables among the lines of work done by hand.
//!
//! What the header must say is known here, as it is not for a document. So a table is found by
//! its header, and ends where its lines stop looking like rows.

use super::lines::{LineKind, SourceLine};
use super::{Column, Found, Row, Table, Work};
use crate::format::heading::is_corner;
use crate::format::label::Item;
use crate::format::solution::CONTINUED;
use crate::format::table::header::{self, row_parts};
use crate::format::table::split::{self, Cell, Delimiter, Line};
use crate::format::table::{conventions, grid, layout};
use crate::format::{Diagnostic, Fault, definition, marks};
use crate::model::{Alphabet, Label};

/// A line with more words than this besides the wanted headings is prose.
const MOST_OTHER_HEADINGS: usize = 6;

impl Work {
    /// The tables that have a column for each of these symbols.
    pub(crate) fn transition_tables(&self, alphabet: &Alphabet) -> Vec<Found<Table>> {
        let lines = if self.is_data() { Vec::new() } else { self.source_lines() };
        let has_parts = lines.iter().any(|line| line.text.contains(CONTINUED));
        let covered = |labels: &mut dyn Iterator<Item = Label>| {
            labels.flatten().collect::<rustc_hash::FxHashSet<_>>().len()
        };
        let other_headings = |headings: &[&str]| {
            let labels = labels(headings, alphabet);
            let symbols = covered(&mut labels.iter().flatten().copied());
            let others = labels.iter().filter(|labels| labels.is_empty()).count();
            (symbols > 0 && (has_parts && others < 2 || symbols == alphabet.len()))
                .then_some(others)
        };
        let mut tables = Vec::<Found<Table>>::new();
        for (first, mut found) in search(self, &lines, &other_headings) {
            if let Ok(Table { columns, .. }) = &mut found.content {
                let labels =
                    labels(&Vec::from_iter(columns.iter().map(|it| &*it.heading.text)), alphabet);
                columns.iter_mut().zip(labels).for_each(|(column, labels)| column.labels = labels);
            }
            let above = lines[..first].iter().rfind(|line| !line.text.is_empty());
            let is_continued = above.is_some_and(|line| line.text.contains(CONTINUED));
            match (tables.last_mut().map(|last| &mut last.content), found.content) {
                (Some(Ok(table)), Ok(more))
                    if is_continued && table.rows.len() == more.rows.len() =>
                {
                    table.columns.extend(more.columns);
                    table
                        .rows
                        .iter_mut()
                        .zip(more.rows)
                        .for_each(|(row, more)| row.cells.extend(more.cells));
                }
                (_, content) => tables.push(Found { content, place: found.place }),
            }
        }
        tables.retain(|found| {
            let labels =
                |table: &Table| covered(&mut table.columns.iter().flat_map(|it| it.labels.clone()));
            found.content.as_ref().map_or(true, |table| labels(table) == alphabet.len())
        });
        tables
    }

    /// The tables that have a heading of some kind.
    pub(crate) fn tables_headed(&self, is_wanted: fn(&str) -> bool) -> Vec<Found<Table>> {
        let other_headings = |headings: &[&str]| {
            let is_short = |heading: &&str| heading.len() < 40 && !heading.contains(['=', ':']);
            let others = headings.iter().filter(|heading| !is_wanted(heading)).count();
            (others < headings.len() && headings.iter().all(is_short)).then_some(others)
        };
        let tables = search(self, &self.source_lines(), &other_headings);
        tables.into_iter().map(|(_, found)| found).collect()
    }
}

/// What the moves under each heading read.
fn labels(headings: &[&str], alphabet: &Alphabet) -> Vec<Vec<Label>> {
    let of_item = |item: &Item| match item.symbol()? {
        "" => Some(None),
        symbol => alphabet.id_as_shown(symbol).map(Some),
    };
    // As in `ε-closure(move(T, a))`, and `I_a`.
    let within = |heading: &str| {
        let applied = heading.strip_suffix([')', ']']).and_then(|call| call.rsplit_once(','));
        let symbol = applied.map(|(_, last)| last.trim_matches([')', ']', ' ']));
        let symbol = symbol.or_else(|| Some(heading.strip_prefix('I')?.trim_start_matches('_')));
        alphabet.id(symbol?).map(|symbol| vec![Some(symbol)])
    };
    let of_heading = |(heading, items): (&&str, Vec<Item>)| {
        let exact = alphabet.id_as_shown(heading).map(|symbol| vec![Some(symbol)]);
        let listed = || items.iter().map(of_item).collect();
        exact.or_else(listed).or_else(|| within(heading)).unwrap_or_default()
    };
    headings.iter().zip(header::all_symbols(headings)).map(of_heading).collect()
}

/// For the headings of a header, how many of them are not what is looked for.
type Recogniser<'a> = &'a dyn Fn(&[&str]) -> Option<usize>;

struct Header<'a> {
    line: Line<'a>,
    delimiter: Delimiter,
    others: usize,
}

/// Each table, with the position of its header among the lines.
fn search(
    work: &Work,
    lines: &[SourceLine<'_>],
    recognise: Recogniser<'_>,
) -> Vec<(usize, Found<Table>)> {
    let (mut tables, mut at) = (Vec::new(), 0);
    while let Some(&line) = lines.get(at) {
        at += 1;
        let Some(header) = Header::of(line, recognise) else { continue };
        // A title may happen to have the symbols in it.
        let below = lines[at..].iter().find(|line| split::is_content(line.text));
        let is_title = below.and_then(|&line| Header::of(line, recognise)).is_some_and(|below| {
            below.others < header.others
                && !row_parts(&below.line).0.any()
                && header.line.phrases().len() == 1
                && header.delimiter == Delimiter::Spaces
        });
        let (rows, length) = header.rows(&lines[at..]);
        if let Some(last) = rows.last().filter(|_| !is_title) {
            let place = work.place(line.text).through(work.place(last.text));
            tables.push((at - 1, Found { place, content: header.table(work, rows, recognise) }));
            at += length;
        }
    }
    tables
}

/// The ways in which a line may be parted, the likeliest first.
pub(super) fn delimiters(line: SourceLine<'_>) -> Vec<Delimiter> {
    use Delimiter::*;
    let parts = |&delimiter: &Delimiter| split::pieces(line.text, delimiter).len() > 1;
    match line.kind {
        LineKind::LatexRow => vec![Ampersand],
        LineKind::HtmlRow => vec![Tag],
        LineKind::Plain => {
            [Tab, Bar, Semicolon, Comma].into_iter().filter(parts).chain([Spaces]).collect()
        }
    }
}

/// A line's cells. Between spaces, `A = {p,q}` and `stands for` are one each.
fn cells(text: &str, delimiter: Delimiter) -> Line<'_> {
    let mut line = Line::new(text, delimiter);
    if delimiter == Delimiter::Spaces {
        line.cells = line
            .joined(|a, b| a.text.ends_with('=') || b.text.starts_with('=') || a.text == "stands");
    }
    line
}

fn texts<'a>(cells: &'a [Cell<'_>]) -> Vec<&'a str> {
    cells.iter().map(|found| &*found.text).collect()
}

impl<'a> Header<'a> {
    fn of(source: SourceLine<'a>, recognise: Recogniser<'_>) -> Option<Self> {
        let text = source.text;
        let is_sentence = text.trim_end().ends_with([':', '.'])
            && text.contains(char::is_lowercase)
            && !text.trim().contains("  ");
        if !split::is_content(text) || is_sentence || text.len() > 1 << 12 {
            return None;
        }
        let header = delimiters(source).into_iter().find_map(|delimiter| {
            let words = cells(text, delimiter);
            let phrases = (delimiter == Delimiter::Spaces && text.trim().contains("  "))
                .then(|| Line { text, cells: words.phrases() });
            phrases.into_iter().chain([words]).find_map(|line| {
                let others = recognise(&texts(&line.cells))?;
                (others <= MOST_OTHER_HEADINGS).then_some(Self { line, delimiter, others })
            })
        });
        header.filter(|_| !definition::is_beside_table(text))
    }

    /// The rows at the head of some lines, and how many of the lines they take.
    fn rows(&self, lines: &[SourceLine<'a>]) -> (Vec<Line<'a>>, usize) {
        let (mut rows, mut length) = (Vec::<Line<'a>>::new(), 0);
        let (mut is_after_gap, mut is_double_spaced) = (false, false);
        for (index, source) in lines.iter().enumerate() {
            if source.text.trim().is_empty()
                && matches!(self.delimiter, Delimiter::Ampersand | Delimiter::Tag)
            {
                break;
            } else if !split::is_content(source.text) {
                is_after_gap |= source.text.trim().is_empty();
                continue;
            }
            let line = cells(source.text, self.delimiter);
            is_double_spaced |= is_after_gap && rows.is_empty();
            let is_awaited = || {
                let name = row_parts(&line).1;
                let mut cells = rows.iter().flat_map(|row| row_parts(row).2);
                rows.iter().all(|row| row_parts(row).1 != name)
                    && (is_double_spaced && line.cells.len() > 1
                        || cells.any(|found| found.text == name))
            };
            let is_header = texts(&line.cells) == texts(&self.line.cells);
            if is_after_gap && (is_header || !is_awaited()) || !self.admits(&line) {
                break;
            }
            (is_after_gap, length) = (false, index + 1);
            rows.push(line);
        }
        (rows, length)
    }

    /// Whether a line under the header is a row, as opposed to a remark or an equation.
    fn admits(&self, line: &Line<'_>) -> bool {
        let (marks, name, cells) = row_parts(line);
        let is_parted = split::pieces(line.text, self.delimiter).len() > 1;
        let is_word = |word: &&str| word.len() > 2 && word.chars().all(char::is_alphabetic);
        let is_prose = || {
            let is_spaced = self.delimiter == Delimiter::Spaces;
            let text = if is_spaced { line.text.trim() } else { name };
            let words = text.split(' ').filter(is_word).count();
            let is_full = is_spaced && line.cells.len() <= self.line.cells.len() + 1;
            !marks.start && !text.contains("  ") && words > 1 && (!is_full || text.ends_with('.'))
        };
        let is_equation = |found: &Cell<'_>| found.text.contains('=') || found.text == "stands for";
        let is_short = line.cells.len() < self.line.cells.len().max(2);
        match self.delimiter {
            Delimiter::Ampersand | Delimiter::Tag => true,
            Delimiter::Bar | Delimiter::Tab if is_parted => true,
            _ if definition::is_beside_table(line.text) || is_prose() => false,
            Delimiter::Spaces => {
                let is_labelled = name.ends_with(':') && cells.len() + 1 != self.line.cells.len();
                let is_legend = is_short && (is_labelled || line.cells.iter().any(is_equation));
                !is_legend && !line.text.contains(" stands for ")
            }
            _ => is_parted && !name.contains('=') || !name.contains([' ', '=', ':']) || !is_short,
        }
    }

    fn table(
        self,
        work: &Work,
        body: Vec<Line<'a>>,
        recognise: Recogniser<'_>,
    ) -> Result<Table, Diagnostic> {
        let mut lines = Vec::from_iter(std::iter::once(self.line).chain(body));
        conventions::spell_marks(&mut lines);
        let lined_up = if self.delimiter == Delimiter::Spaces {
            let body = lines.split_off(1);
            aligned(&lines[0], body, recognise)
        } else {
            layout::put_names_first(&mut lines);
            let body = lines.split_off(1);
            grid::delimited(&lines[0], body)
        };
        let (headings, rows) =
            lined_up.map_err(|(fault, part)| work.error(fault, Some(work.place(part.trim()))))?;
        let row = |row: grid::Row<'_>| {
            let name = marks::unmarked(&row.state.text).1.trim_end_matches(':');
            let name = work.cell(name, row.state.source);
            let end = row.cells.iter().rfind(|it| !it.source.is_empty()).unwrap_or(&row.state);
            // A blank that no delimiter marks has no place of its own.
            let cell = |index: usize| match row.cells.get(index) {
                Some(found) if self.delimiter != Delimiter::Spaces || !found.text.is_empty() => {
                    work.cell(&*found.text, found.source)
                }
                _ => blank(work, end.source, index + 1 - row.cells.len().min(index + 1)),
            };
            Row { marks: row.marks, cells: (0..headings.len()).map(cell).collect(), name }
        };
        let column = |heading: &Cell<'_>| Column {
            heading: work.cell(&*heading.text, heading.source),
            labels: Vec::new(),
        };
        let rows = rows.into_iter().map(row).collect();
        Ok(Table { columns: headings.iter().map(column).collect(), rows })
    }
}

/// A blank cell, some cells after the last that its row has.
pub(super) fn blank(work: &Work, last: &str, later: usize) -> super::Cell {
    super::Cell { text: String::new(), place: Some(work.after_tabs(work.place(last), later)) }
}

/// Lines up a table whose cells are parted by spaces.
fn aligned<'a>(
    header: &Line<'a>,
    mut body: Vec<Line<'a>>,
    recognise: Recogniser<'_>,
) -> Result<grid::Columns<'a>, grid::RowError<'a>> {
    // A cell may have single spaces in it, but only in a row that has too many words otherwise.
    let has_corner = header.cells.get(1..).is_some_and(|rest| recognise(&texts(rest)).is_some());
    let least = header.cells.len() + usize::from(!has_corner);
    let width = body.iter().map(|line| line.phrases().len()).fold(least, usize::max);
    for line in body.iter_mut().filter(|line| line.cells.len() > width) {
        let phrases = line.phrases();
        if phrases.len() >= least {
            line.cells = phrases;
        }
    }
    let widest = body.iter().map(|line| line.cells.len()).max().unwrap_or(0);
    // The corner has the words that the rows have no cells for, and never a wanted heading.
    let spare = match header.cells.len() + 1 {
        all if all == widest && !is_corner(&header.cells[0].text) => 0,
        all => all.saturating_sub(widest).max(1),
    };
    let is_enough = |&corner: &usize| recognise(&texts(&header.cells[corner..])).is_some();
    let corner = (0..=spare.min(header.cells.len())).rev().find(is_enough).unwrap_or(0);
    let headings = header.cells[corner..].to_vec();
    let columns = header.extents(&headings);
    let row = |mut line: Line<'a>| {
        let (cells, symbols) = (line.cells.len() - 1, headings.len());
        if cells > 0 && cells != symbols {
            let placed = (cells < symbols).then(|| grid::by_position(&line, &columns)).flatten();
            line.cells = placed.ok_or((Fault::RowLength { cells, symbols }, line.text))?;
        }
        grid::row(line)
    };
    let rows = body.into_iter().map(row).collect::<Result<_, _>>()?;
    Ok((headings, rows))
}
