//! From a grid to declarations.

use rustc_hash::FxHashSet;

use super::column::{self, Content};
use super::grid::{Grid, NAMELESS, Sheet};
use super::header::{Survey, row_parts};
use super::orientation::Orientation;
use super::rows::Rows;
use super::split::{Cell, Delimiter, Line, SAMPLE};
use super::{cell, conventions, html, layout};
use crate::format::declarations::{Declarations, Spelling, tells_of_expression};
use crate::format::definition::{self, Definition, Gatherer};
use crate::format::heading::{Field, PUSHDOWN_OR_TURING, is_corner};
use crate::format::label::{self, Item};
use crate::format::marks::{self, Marks};
use crate::format::{Diagnostic, Fault, Format, Reading, markup, plain};
use crate::model::StateId;

/// The marks that the head of a text gives, if it is a table: it marks a start state, or its cells
/// name its rows, or its header is that of a list of moves.
pub(in crate::format) fn recognise(head: &str) -> Option<Marks> {
    let Sheet { lines: mut sample, delimiter } = Sheet::of(head);
    sample.truncate(SAMPLE);
    let mut lines: Vec<Line<'_>> = sample.iter().map(|line| Line::new(line, delimiter)).collect();
    let is_list = layout::move_columns(&lines).is_some();
    conventions::spell_marks(&mut lines);
    layout::put_names_first(&mut lines);
    let (survey, rows) = (Survey::of(&lines), lines.get(1..).unwrap_or_default());
    let marks: Marks = rows.iter().map(|row| row_parts(row).0).collect();
    let connected = rows.iter().filter(|row| survey.leads_to_a_row(row)).count();
    let is_blank =
        |row: &Line<'_>| row_parts(row).2.iter().all(|found| marks::is_empty_set(&found.text));
    let header = lines.first().map_or(&[][..], |line| &line.cells);
    let has_corner = header.len() > 1 && is_corner(&header[0].text);
    let has_marked_heading = header.iter().skip(1).any(|found| {
        let (marks, name) = marks::unmarked(&found.text);
        marks.start && survey.is_target(name)
    });
    let is_table = is_list
        || marks.start
        || has_corner
        || has_marked_heading
        || connected > 0
            && 2 * (connected + rows.iter().filter(|row| is_blank(row)).count()) >= rows.len();
    (is_table && !rows.is_empty()).then_some(marks)
}

/// Whether a text reads as a table in which every cell names a row, or as another machine's table.
pub(in crate::format) fn is_flawless(text: &str, may_lack_start: bool) -> bool {
    let is_flaw = |warning: &Diagnostic| {
        !tells_of_expression(warning)
            && !matches!(warning.fault(), Fault::NoAccepting | Fault::OrdinarySymbol(_))
    };
    recognise(text).is_some_and(|marks| match read(text) {
        Ok(reading) => {
            (may_lack_start || reading.problem.is_none()) && !reading.warnings.iter().any(is_flaw)
        }
        Err(error) => marks.start && matches!(error.fault(), Fault::Unsupported(_)),
    })
}

/// Reads a file that is one table, with any lines of its definition around it.
pub(in crate::format) fn read(text: &str) -> Result<Reading, Diagnostic> {
    let mut gatherer = Gatherer::default();
    let mut beside = text.lines().filter(|line| definition::is_beside_table(line));
    beside.try_for_each(|line| gatherer.line(line))?;
    let reading = read_within(text, text, &gatherer.finish().swap_remove(0))?;
    let has_comments = reading.has_comments || text.lines().any(plain::is_comment);
    Ok(Reading { has_comments, ..reading })
}

/// Reads a table that is a slice of `text`.
pub(in crate::format) fn read_within(
    text: &str,
    table: &str,
    definition: &Definition<'_>,
) -> Result<Reading, Diagnostic> {
    let sheet = Sheet::of(table);
    if sheet.delimiter == Delimiter::Tag
        && let Some((cell, reason)) = html::unreadable(&sheet.lines)
    {
        return Err(Diagnostic::at_part(Fault::syntax(reason), text, cell));
    }
    let is_csv = matches!(sheet.delimiter, Delimiter::Comma | Delimiter::Semicolon);
    let mut declarations =
        Declarations::new(text, if is_csv { Format::Csv } else { Format::Table });
    declarations.accept_hint = Some("put * before the name of each accepting state".to_owned());
    let mut reader =
        Reader { rows: Rows::new(declarations), definition, is_alone: text.len() == table.len() };
    let has_comments = match sheet.move_list()? {
        Some((lines, columns)) => reader.move_list(&lines, columns).map(|()| false),
        None => reader.grid(Grid::of(text, &sheet)?),
    }?;
    Ok(Reading { has_comments, ..reader.rows.declarations.finish()? })
}

struct Reader<'a, 'd> {
    rows: Rows<'a>,
    definition: &'d Definition<'d>,
    /// Whether the file is only the table, as opposed to a document that may speak of other things.
    is_alone: bool,
}

impl Reader<'_, '_> {
    /// Reads a row for each state. Says whether some of the text was left out.
    fn grid(&mut self, mut grid: Grid<'_>) -> Result<bool, Diagnostic> {
        let orientation = grid.orientation();
        if orientation == Orientation::Transposed {
            self.rows.declarations.spend(
                grid.rows.len().saturating_mul(grid.headings.len() * size_of::<Cell<'_>>()),
            )?;
            grid.transpose();
        }
        let mut states = Vec::with_capacity(grid.rows.len());
        for row in &grid.rows {
            states.push(self.rows.add(&row.state.text, row.state.source)?);
            self.rows.declarations.mark(states[states.len() - 1], row.marks);
        }
        let alphabet = self.apply_definition()?;
        let has_notes = match orientation {
            Orientation::Matrix => self.matrix(&grid, &states).map(|()| false),
            _ => self.columns(&grid, &states, alphabet),
        }?;
        if !self.rows.declarations.marks().accepting {
            self.accept_bold(&grid, &states);
        }
        if let Some(note) = grid.notes.first() {
            self.rows.declarations.warn_at_part(Fault::Note, note, None);
        }
        self.rows.declarations.name = grid.title;
        Ok(has_notes || !grid.notes.is_empty())
    }

    /// Where nothing else says which states accept, some authors set them in bold or underline them.
    fn accept_bold(&mut self, grid: &Grid<'_>, states: &[StateId]) {
        let rows = grid.rows.iter().map(|row| &row.state).zip(states);
        let bold =
            Vec::from_iter(rows.filter(|(cell, _)| markup::stands_out(cell.source, &cell.text)));
        if let Some((first, _)) = bold.first().filter(|_| bold.len() < states.len()) {
            let meaning = "an accepting state, as is each name that stands out";
            let fault = Fault::read_as(marks::unmarked(&first.text).1, meaning);
            self.rows.declarations.warn_at_part(
                fault,
                first.source,
                "to be sure, put * before each",
            );
            bold.iter().for_each(|&(_, &state)| self.rows.declarations.accept(state));
        }
    }

    /// Takes the marks and symbols from the lines around the table. Says whether they list symbols.
    fn apply_definition(&mut self) -> Result<bool, Diagnostic> {
        let own = self.rows.declarations.marks();
        let mut has_alphabet = false;
        for (field, value, line) in self.definition.fields(|name| self.rows.find(name).is_some()) {
            match (field, Marks::of(field)) {
                (Field::Foreign(machine), _) => {
                    return Err(self.rows.declarations.at_part(Fault::unsupported(machine), line));
                }
                (Field::Alphabet, _) => {
                    has_alphabet = true;
                    definition::list_symbols(&mut self.rows.declarations, &value)?;
                }
                // In a document, the table's own marks come first.
                (_, Some(marks)) if self.is_alone || !own.contains(marks) => {
                    if marks.accepting {
                        self.rows.declarations.list_accepting();
                    }
                    let whole = self.rows.find(&value).map(|_| vec![&*value]);
                    for member in whole.unwrap_or_else(|| definition::members(&value)) {
                        for state in self.rows.targets(member, line)? {
                            self.rows.declarations.mark(state, marks);
                        }
                    }
                }
                _ => {}
            }
        }
        definition::assume_start(&mut self.rows.declarations, self.definition);
        Ok(has_alphabet)
    }

    fn columns(
        &mut self,
        grid: &Grid<'_>,
        states: &[StateId],
        has_alphabet: bool,
    ) -> Result<bool, Diagnostic> {
        let contents = column::classify(grid, &self.rows)?;
        self.check_headings(grid, &contents, has_alphabet)?;
        for (row, &from) in grid.rows.iter().zip(states) {
            for ((found, content), heading) in row.cells.iter().zip(&contents).zip(&grid.headings) {
                let marks = match content {
                    Content::Marks(marks) if cell::yes_or_no(&found.text) == Some(true) => *marks,
                    Content::Marks(_) => continue,
                    Content::Notes { .. } => Marks::noted(&found.text),
                    Content::Moves(symbols) => {
                        let place = self.rows.declarations.span(heading.source);
                        for to in self.rows.targets(&found.text, found.source)? {
                            for item in symbols {
                                let (symbol, spelling) = match item {
                                    Item::Bare(symbol) if has_alphabet => {
                                        (&**symbol, Spelling::Symbol)
                                    }
                                    _ => (item.symbol().unwrap_or_default(), Spelling::Exact),
                                };
                                let ends = (from, to);
                                self.rows.declarations.arrow(
                                    ends,
                                    symbol,
                                    spelling,
                                    place.clone(),
                                )?;
                            }
                        }
                        continue;
                    }
                };
                self.rows.declarations.mark(from, marks);
            }
        }
        Ok(contents.iter().any(|content| matches!(content, Content::Notes { .. })))
    }

    fn check_headings(
        &mut self,
        grid: &Grid<'_>,
        contents: &[Content],
        has_alphabet: bool,
    ) -> Result<(), Diagnostic> {
        let mut seen = FxHashSet::default();
        for (heading, content) in grid.headings.iter().zip(contents) {
            let symbols = match content {
                Content::Moves(symbols) => symbols,
                Content::Notes { is_prose: false } => {
                    let meaning = "a column of notes, as it names no state that has a row";
                    let fault = Fault::read_as(&heading.text, meaning);
                    let hint = "if it is a symbol, put it in double quotes";
                    self.rows.declarations.warn_at_part(fault, heading.source, hint);
                    continue;
                }
                _ => continue,
            };
            for symbol in symbols.iter().filter_map(Item::symbol) {
                if !seen.insert(symbol) {
                    let name = if symbol.is_empty() { "ε" } else { symbol }.to_owned();
                    let fault = Fault::Repeated { what: "column", name };
                    return Err(self.rows.declarations.at_part(fault, heading.source));
                }
                if !has_alphabet {
                    self.rows.declarations.list_symbol(symbol)?;
                }
            }
            let hint = match &*heading.text {
                "?" => "if it was ε, save the file as UTF-8, or write eps",
                "e" | "E" | "&" | "$" | "€" | "^" if !has_alphabet && contents.len() <= 4 => {
                    "if it is the empty word, write ε or eps"
                }
                text if text.starts_with(char::is_alphanumeric) && text.contains('*') => {
                    "for a generalized NFA, give each state a column and put the expressions in the cells"
                }
                _ => continue,
            };
            let fault = Fault::OrdinarySymbol(heading.text.to_string());
            self.rows.declarations.warn_at_part(fault, heading.source, hint);
        }
        Ok(())
    }

    fn matrix(&mut self, grid: &Grid<'_>, states: &[StateId]) -> Result<(), Diagnostic> {
        for (row, &from) in grid.rows.iter().zip(states) {
            for (found, heading) in row.cells.iter().zip(&grid.headings) {
                for to in self.rows.targets(&heading.text, heading.source)? {
                    if !marks::is_empty_set(&found.text) {
                        self.arrow((from, to), found)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn arrow(&mut self, ends: (StateId, StateId), label: &Cell<'_>) -> Result<(), Diagnostic> {
        let place = self.rows.declarations.span(label.source);
        Ok(self.rows.declarations.arrow(ends, &label.text, Spelling::Free, place)?)
    }

    /// Reads a row for each move, under a header. A blank state is the one above it.
    fn move_list(&mut self, lines: &[Line<'_>], columns: [usize; 3]) -> Result<(), Diagnostic> {
        let Some((header, body)) = lines.split_first() else { return Ok(()) };
        for found in &header.cells {
            let machine = match Field::in_words(&found.text) {
                Some(Field::Foreign(machine)) => machine,
                _ if label::is_effect(&found.text) => PUSHDOWN_OR_TURING,
                _ => continue,
            };
            return Err(self.rows.declarations.at_part(Fault::unsupported(machine), found.source));
        }
        let (mut sources, mut above) = (Vec::with_capacity(body.len()), None);
        for line in body {
            let found = line.cells.get(columns[0]).filter(|found| !found.text.is_empty());
            if let Some(Cell { text, source }) = found {
                let (marks, name) = marks::unmarked(text);
                let named = || self.rows.declarations.find(&label::name(name));
                let known = self.rows.find(text).or_else(named);
                let state = known.map_or_else(|| self.rows.add(text, source), Ok)?;
                self.rows.declarations.mark(state, marks);
                above = Some(state);
            }
            let nameless = || self.rows.declarations.at_part(Fault::syntax(NAMELESS), line.text);
            sources.push(above.ok_or_else(nameless)?);
        }
        for (line, from) in body.iter().zip(sources) {
            if line.cells.len() > header.cells.len() {
                let fault = Fault::syntax("this row has more cells than the header");
                return Err(self.rows.declarations.at_part(fault, line.text));
            }
            let [_, label, to] = columns
                .map(|at| line.cells.get(at).cloned().unwrap_or(Cell::plain(&line.text[..0])));
            // A state that no move leaves has no row here, and that is no slip.
            let is_new =
                |name: &&str| !marks::is_empty_set(name) && !self.rows.is_named_in(&to.text);
            let new: Vec<&str> = cell::members(&to.text).filter(is_new).collect();
            new.into_iter().try_for_each(|name| self.rows.add(name, to.source).map(drop))?;
            for to in self.rows.targets(&to.text, to.source)? {
                self.arrow((from, to), &label)?;
            }
            for (found, heading) in line.cells.iter().zip(&header.cells).skip(3) {
                let marks = Marks::worded(&heading.text)
                    .filter(|_| cell::yes_or_no(&found.text) == Some(true));
                self.rows.declarations.mark(from, marks.unwrap_or_default());
            }
        }
        self.apply_definition().map(drop)
    }
}
