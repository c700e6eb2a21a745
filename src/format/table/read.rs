//! From a grid to an automaton.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::cell::{self, Marks};
use super::grid::{self, Grid, Row};
use super::header::{self, Survey, row_parts};
use super::split::{Cell, Delimiter, Line, SAMPLE};
use crate::format::fault::suggestion;
use crate::format::reading::TRANSITIONS;
use crate::format::{Diagnostic, Fault, Format, Reading, plain};
use crate::model::{AutomatonBuilder, Language, LimitError, StateId, limits};

/// Whether the head of a text is a table: it marks a start state, or its cells name its rows.
pub(in crate::format) fn is_table(head: &str) -> bool {
    let sample: Vec<&str> = grid::table_lines(head).take(SAMPLE).collect();
    let delimiter = Delimiter::of(&sample);
    let lines: Vec<Line<'_>> = sample.iter().map(|line| Line::new(line, delimiter)).collect();
    let (survey, rows) = (Survey::of(&lines), lines.get(1..).unwrap_or_default());
    let connected = rows.iter().filter(|row| survey.leads_to_a_row(row)).count();
    let is_blank =
        |row: &Line<'_>| row_parts(row).2.iter().all(|found| cell::is_empty_set(&found.text));
    let has_corner = lines
        .first()
        .and_then(|line| line.cells.first())
        .is_some_and(|first| header::is_corner(&first.text));
    !rows.is_empty()
        && (rows.iter().any(|row| row_parts(row).0.start)
            || has_corner && lines[0].cells.len() > 1
            || connected > 0
                && 2 * (connected + rows.iter().filter(|row| is_blank(row)).count()) >= rows.len())
}

/// Whether a line starts with the mark of a start or an accepting state.
pub(in crate::format) fn is_marked(line: &str) -> bool {
    line.split_whitespace().next().is_some_and(|word| cell::unmarked(word).0.any())
}

/// What a column holds.
enum Column<'a> {
    /// The moves on these symbols.
    Moves(Vec<Cow<'a, str>>),
    /// Yes or no, for whether the state has these marks.
    Marks(Marks),
}

struct Reader<'a> {
    text: &'a str,
    builder: AutomatonBuilder,
    /// The rows whose names are not in quotes. `{p,q}` or `∅` in a cell is such a row, if any.
    bare: FxHashMap<&'a str, StateId>,
    /// The rows that are named like sets, by their sorted members.
    sets: FxHashMap<Vec<&'a str>, StateId>,
    /// The rows by their letters and digits alone, once a cell names a state that has no row.
    lookalikes: Option<FxHashMap<String, StateId>>,
    warnings: Vec<Diagnostic>,
}

pub(in crate::format) fn read(text: &str) -> Result<Reading, Diagnostic> {
    let grid = Grid::of(text)?;
    let mut reader = Reader {
        text,
        builder: AutomatonBuilder::default(),
        bare: FxHashMap::default(),
        sets: FxHashMap::default(),
        lookalikes: None,
        warnings: Vec::new(),
    };
    let states: Vec<StateId> =
        grid.rows.iter().map(|row| reader.add_row(row)).collect::<Result<_, _>>()?;
    let columns = reader.columns(&grid)?;
    let mut moves = 0;
    for (row, &from) in grid.rows.iter().zip(&states) {
        for (found, column) in row.cells.iter().zip(&columns) {
            moves += reader.fill(from, found, column)?;
            if moves > TRANSITIONS {
                return Err(LimitError::Memory(limits::MEMORY).into());
            }
        }
    }
    for &(marks, listed) in &grid.declarations {
        for state in reader.targets(listed, listed)? {
            reader.mark(state, marks);
        }
    }
    if let Some(note) = grid.notes.first() {
        reader.warnings.push(Diagnostic::at_part(Fault::Note, text, note).into_warning());
    }

    let (automaton, mut warnings) = (reader.builder.build(), reader.warnings);
    if !automaton.states().any(|state| automaton.is_accepting(state)) {
        let hint = "put * before the name of each accepting state".to_owned();
        warnings.push(Diagnostic::from(Fault::NoAccepting).with_hint(hint).into_warning());
    }
    let is_csv = matches!(grid.delimiter, Delimiter::Comma | Delimiter::Semicolon);
    let format = if is_csv { Format::Csv } else { Format::Table };
    let mut reading = Reading { warnings, ..Reading::new(Language::Automaton(automaton), format) };
    reading.document.name = grid.title;
    reading.has_comments = !grid.notes.is_empty() || text.lines().any(plain::is_comment);
    Ok(reading)
}

fn sorted_members(set: &str) -> Vec<&str> {
    let mut members: Vec<&str> =
        cell::members(set).filter(|member| !cell::is_empty_set(member)).collect();
    members.sort_unstable();
    members
}

/// A name's letters and digits, in lower case.
fn skeleton(name: &str) -> String {
    name.chars()
        .filter(|&c| c.is_alphanumeric() || c == '\'')
        .flat_map(char::to_lowercase)
        .collect()
}

/// What a cell in a column such as `Final?` says.
fn yes_or_no(text: &str) -> Option<bool> {
    match &*cell::undressed(text).to_lowercase() {
        "yes" | "y" | "true" | "1" | "x" | "*" | "✓" | "✔" | "→" | "->" => Some(true),
        "no" | "n" | "false" | "0" | "-" | "" => Some(false),
        _ => None,
    }
}

impl<'a> Reader<'a> {
    fn at(&self, fault: Fault, part: &str) -> Diagnostic {
        Diagnostic::at_part(fault, self.text, part)
    }

    fn mark(&mut self, state: StateId, marks: Marks) {
        if marks.start {
            self.builder.start(state);
        }
        if marks.accepting {
            self.builder.accept(state);
        }
    }

    fn add_row(&mut self, row: &'a Row<'a>) -> Result<StateId, Diagnostic> {
        let written = cell::unmarked(&row.state.text).1;
        let (name, rows) = (cell::name(written), self.builder.names().len());
        let state = self.builder.state(&name);
        if state.index() < rows {
            let fault = Fault::Repeated { what: "row", name: name.into_owned() };
            return Err(self.at(fault, row.state.source));
        }
        if name == written {
            self.bare.insert(written, state);
            if written.starts_with(['{', '[', '∅']) {
                self.sets.insert(sorted_members(written), state);
            }
        }
        self.mark(state, row.marks);
        Ok(state)
    }

    fn columns(&mut self, grid: &'a Grid<'a>) -> Result<Vec<Column<'a>>, Diagnostic> {
        let (mut columns, mut seen) = (Vec::new(), FxHashSet::default());
        for (index, heading) in grid.headings.iter().enumerate() {
            let mut cells = grid.rows.iter().filter_map(|row| row.cells.get(index));
            if let Some(marks) = Marks::headed(&heading.text)
                && cells.all(|found| yes_or_no(&found.text).is_some())
            {
                columns.push(Column::Marks(marks));
                continue;
            }
            let symbols =
                if heading.text.is_empty() { Vec::new() } else { header::symbols(&heading.text) };
            for symbol in &symbols {
                if !seen.insert(symbol.clone()) {
                    let name = if symbol.is_empty() { "ε" } else { symbol }.to_owned();
                    return Err(self.at(Fault::Repeated { what: "column", name }, heading.source));
                }
                self.builder.symbol(symbol);
            }
            if heading.text == "?" {
                let hint = "if it was ε, save the file as UTF-8, or write eps".to_owned();
                let warning = self.at(Fault::OrdinarySymbol("?".to_owned()), heading.source);
                self.warnings.push(warning.with_hint(hint).into_warning());
            }
            columns.push(Column::Moves(symbols));
        }
        Ok(columns)
    }

    /// Reads one cell, and tells how many moves it made.
    fn fill(
        &mut self,
        from: StateId,
        found: &'a Cell<'a>,
        column: &Column<'_>,
    ) -> Result<usize, Diagnostic> {
        match column {
            Column::Marks(marks) => {
                if yes_or_no(&found.text) == Some(true) {
                    self.mark(from, *marks);
                }
                Ok(0)
            }
            Column::Moves(symbols) => {
                let targets = self.targets(&found.text, found.source)?;
                let moves = symbols.len().saturating_mul(targets.len());
                for symbol in symbols.iter().filter(|_| moves <= TRANSITIONS) {
                    for &to in &targets {
                        self.builder.transition(from, symbol, to);
                    }
                }
                Ok(moves)
            }
        }
    }

    /// The states that a cell names. A row's own name comes first, then a set of names.
    fn targets(&mut self, text: &'a str, source: &str) -> Result<Vec<StateId>, Diagnostic> {
        let text = cell::undressed(text);
        let whole = self.bare.get(text).or_else(|| self.bare.get(cell::unmarked(text).1));
        let is_set = !self.sets.is_empty() && text.contains(['{', '[', ',']);
        let whole =
            whole.or_else(|| is_set.then(|| self.sets.get(&sorted_members(text))).flatten());
        if let Some(&state) = whole {
            self.mark(state, Marks { start: false, ..cell::unmarked(text).0 });
            return Ok(vec![state]);
        }
        let mut targets = Vec::new();
        for (marks, written) in cell::members(text).map(cell::unmarked) {
            if self.bare.contains_key(written) || !cell::is_empty_set(written) {
                let state = self.state(&cell::name(written), source)?;
                self.mark(state, Marks { start: false, ..marks });
                targets.push(state);
            }
        }
        Ok(targets)
    }

    /// The state with this name. Slides leave out the row of a state with no moves, so a new name
    /// makes one, unless it is plainly a slip for a row's.
    fn state(&mut self, name: &str, source: &str) -> Result<StateId, Diagnostic> {
        if let Some(state) = self.builder.find(name) {
            return Ok(state);
        }
        let (text, names) = (self.text, self.builder.names());
        let lookalikes = self.lookalikes.get_or_insert_with(|| {
            names.iter().map(|name| skeleton(name)).zip(StateId::all(names.len())).collect()
        });
        let near = lookalikes.get(&skeleton(name)).map(|&near| &names[near]);
        if near.is_some() || name.contains(['{', '}', '?']) {
            let fault = Fault::Unknown { what: "row", name: name.to_owned() };
            let hint = match near {
                Some(near) if !near.starts_with('?') => suggestion(near, [near]),
                _ if name.contains(['{', '}']) => Some("check that the braces match".to_owned()),
                _ => Some(
                    "a sign such as → or ∅ has turned into ?; save the file as UTF-8".to_owned(),
                ),
            };
            return Err(Diagnostic::at_part(fault, text, source).with_hint(hint));
        }
        Reading::warn(&mut self.warnings, Fault::NoRow(name.to_owned()), |fault| {
            Diagnostic::at_part(fault, text, source).with_hint(suggestion(name, names))
        });
        Ok(self.builder.add_state(name))
    }
}
