//! A learner's transition table, whether it was typed as a table, as equations or as a picture.

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::{StateNames, is_bracketed, key};
use super::{CheckError, Marker, Mistake, check_size};
use crate::format::work::{self, Cell, Place, Statement, Table, is_nothing, members, name_and_set};
use crate::format::{Fault, Format, Reading};
use crate::model::{Alphabet, Automaton, Label, Language, StateId, limits, text};
use crate::study::queries::foreign_symbols;

pub(super) struct Transitions {
    pub(super) rows: Vec<Row>,
    /// What each name is said to stand for, outside the table.
    pub(super) legend: Vec<(Cell, Cell)>,
    /// The first move that reads a symbol from outside the alphabet.
    pub(super) stray: Option<(String, Cell)>,
    pub(super) place: Option<Place>,
}

#[derive(Default)]
pub(super) struct Row {
    pub(super) name: Cell,
    pub(super) is_start: bool,
    pub(super) is_accepting: bool,
    /// One for each symbol.
    pub(super) cells: Vec<Cell>,
    pub(super) on_epsilon: Cell,
    pub(super) closure: Option<Cell>,
    /// The cells of its other columns, one of which may say what it stands for.
    pub(super) remarks: Vec<Cell>,
}

impl Row {
    fn blank(name: Cell, alphabet: &Alphabet) -> Self {
        let cells = vec![name.saying(""); alphabet.len()];
        Self { cells, on_epsilon: name.saying(""), name, ..Self::default() }
    }

    pub(super) fn cell(&self, label: Label) -> &Cell {
        label.map_or(&self.on_epsilon, |symbol| &self.cells[symbol])
    }

    fn cell_mut(&mut self, label: Label) -> &mut Cell {
        label.map_or(&mut self.on_epsilon, |symbol| &mut self.cells[symbol])
    }
}

/// The learner's last table, which is the answer, after the one that may be its draft. Below a
/// table that only repeats a given automaton, equations may be the answer.
pub(super) fn written(
    given: &[&Automaton],
    statements: &[Statement],
    marker: &Marker<'_>,
) -> Result<Vec<Transitions>, CheckError> {
    let alphabet = given.first().map(|first| first.alphabet().clone()).unwrap_or_default();
    let mut found = marker.work.transition_tables(&alphabet);
    if let Some(number) = marker.work.block().filter(|_| found.len() > 1) {
        let tables = found.len();
        found = found.into_iter().skip(number.saturating_sub(1)).take(1).collect();
        if found.is_empty() {
            let cause = format!("there is no table {number}: the work has {tables}");
            return Err(marker.unreadable(cause, None, "leave the number out to mark the last"));
        }
    }
    let is_own = |table: &Transitions| !given.iter().any(|given| table.repeats(given));
    let last = found.pop().map(|found| found.content.map(|table| (table, found.place)));
    let earlier = found.into_iter().filter_map(|found| Some((found.content.ok()?, found.place)));
    let tables = earlier.chain(last.transpose()?).map(|(it, place)| of_table(it, place, &alphabet));
    let mut all = Vec::from_iter(tables);
    if !all.last().is_some_and(is_own) {
        let (own, repeated): (Vec<_>, _) =
            of_equations(statements, &alphabet, marker)?.into_iter().partition(is_own);
        all.extend(if own.is_empty() && all.is_empty() { repeated } else { own });
    }
    if all.is_empty() {
        all.push(of_document(statements, &alphabet, marker)?);
        marker.note_read([marker.work.whole()]);
    }
    all.drain(..all.len().saturating_sub(2));
    if matches!(&all[..], [draft, _] if !is_own(draft)) {
        all.remove(0);
    }
    for table in &mut all {
        table.complete_from(statements, marker)?;
    }
    if let Some(table) = all.last() {
        let cells =
            table.rows.iter().flat_map(|row| &row.cells).chain(table.legend.iter().map(|it| &it.0));
        marker.note_read(cells.filter_map(|cell| cell.place).chain(table.place));
    }
    Ok(all)
}

fn of_table(table: Table, place: Place, alphabet: &Alphabet) -> Transitions {
    let row = |written: work::Row| {
        let (mut row, mut marks) = (Row::blank(written.name, alphabet), written.marks);
        for (cell, column) in written.cells.into_iter().zip(&table.columns) {
            column.labels.iter().for_each(|&label| *row.cell_mut(label) = cell.clone());
            if column.labels.is_empty() && Statement::names_closure(&column.heading.text) {
                row.closure = Some(cell);
            } else if column.labels.is_empty() {
                marks = marks.and(cell.marks_under(&column.heading.text));
                row.remarks.push(cell);
            }
        }
        Row { is_start: marks.start, is_accepting: marks.accepting, ..row }
    };
    Transitions::new(table.rows.into_iter().map(row).collect(), Some(place))
}

/// A table for each function that the equations define: δ may be the given one, and δ′ the answer.
fn of_equations(
    statements: &[Statement],
    alphabet: &Alphabet,
    marker: &Marker<'_>,
) -> Result<Vec<Transitions>, CheckError> {
    let mut functions = Vec::<(&str, Transitions, FxHashMap<String, usize>)>::new();
    for statement in statements {
        let Statement::Move { function, from, symbol, to } = statement else { continue };
        marker.spend(functions.len() + alphabet.len() * size_of::<Cell>())?;
        let at = functions.iter().position(|known| known.0 == function).unwrap_or_else(|| {
            functions.push((function, Transitions::new(Vec::new(), from.place), <_>::default()));
            functions.len() - 1
        });
        let (_, table, rows) = &mut functions[at];
        let label =
            alphabet.id_as_shown(symbol).map(Some).or(work::is_epsilon(symbol).then_some(None));
        let Some(label) = label else {
            table.stray.get_or_insert((symbol.clone(), to.clone()));
            continue;
        };
        let row = *rows.entry(key(&from.text)).or_insert_with(|| {
            table.rows.push(Row::blank(from.clone(), alphabet));
            table.rows.len() - 1
        });
        let cell = table.rows[row].cell_mut(label);
        // A relation has a line for each target.
        let is_more = !cell.text.is_empty() && !is_bracketed(&to.text) && cell.text != to.text;
        *cell =
            if is_more { cell.saying(format!("{},{}", cell.text, to.text)) } else { to.clone() };
    }
    functions.retain(|(_, table, _)| !table.rows.is_empty());
    // A few moves that are worked out under another name are not the table.
    let most = functions.iter().map(|(_, table, _)| table.rows.len()).max().unwrap_or(0);
    functions.retain(|(_, table, _)| table.rows.len() > 1 || most == 1);
    let mut tables = Vec::from_iter(functions.into_iter().map(|(_, table, _)| table));
    // A tuple may give its marks by position, and list states that have no moves.
    if let [table] = &mut tables[..]
        && !statements.iter().any(gives_marks)
        && let Ok(Reading { document, format: Format::Tuple, .. }) = marker.work.document(&[])
        && let Language::Automaton(automaton) = document.language
        && automaton.starts().iter().all(|&start| table.position(&automaton.name(start)).is_some())
    {
        for state in automaton.states() {
            let is_start = automaton.starts().contains(&state);
            let is_accepting = automaton.is_accepting(state);
            if is_start || is_accepting {
                let row = table
                    .row_for(&Cell { text: automaton.name(state), place: None }, alphabet.len());
                (row.is_start, row.is_accepting) = (is_start, is_accepting);
            }
        }
    }
    Ok(tables)
}

fn gives_marks(statement: &Statement) -> bool {
    matches!(statement, Statement::Naming { name, .. } if Statement::marks_of(&name.text).is_some())
}

/// The automaton that any of our readers finds in the work.
fn of_document(
    statements: &[Statement],
    alphabet: &Alphabet,
    marker: &Marker<'_>,
) -> Result<Transitions, CheckError> {
    let work = marker.work;
    let legend = statements.iter().filter_map(|statement| match statement {
        Statement::Naming { name, value } if value.text.starts_with(['{', '(']) => {
            let is_field = ["Q", "Σ", "M", "δ"].contains(&&*name.text) || gives_marks(statement);
            name.place.filter(|_| !is_field && name.text.len() <= 3)
        }
        _ => None,
    });
    let legend = Vec::from_iter(legend.take(limits::QUADRATIC_STATES));
    let none = || {
        let hint = format!("give the table a heading for each symbol of {alphabet}");
        marker.unreadable("there is no transition table or automaton here to mark", None, &hint)
    };
    let reading = match work.document(&legend).or_else(|_| work.document(&[])) {
        Err(error) if *error.fault() == Fault::UnknownFormat => return Err(none()),
        reading => reading?,
    };
    let Language::Automaton(automaton) = &reading.document.language else { return Err(none()) };
    let is_foreign =
        foreign_symbols(automaton.alphabet(), alphabet).len() == automaton.alphabet().len();
    if is_foreign && !alphabet.is_empty() && automaton.transition_count() > 0 {
        return Err(none());
    }
    check_size(limits::QUADRATIC_STATES, automaton)?;
    let place_of = |from: StateId, symbol: &str, to: StateId| {
        let names = [from, to].map(|state| automaton.name(state));
        let declared = reading.line_of_move(from, symbol, to).and_then(|line| work.line(line));
        declared.or_else(|| work.line_with(&[&names[0], symbol, &names[1]]))
    };
    let (mut table, mut shown) = (Transitions::new(Vec::new(), None), FxHashSet::default());
    for state in automaton.states() {
        let mut row = Row::blank(Cell { text: automaton.name(state), place: None }, alphabet);
        for label in automaton.alphabet().ids().map(Some).chain([None]) {
            let targets = Vec::from_iter(automaton.targets(state, label));
            let Some(&first) = targets.first() else { continue };
            marker.spend(work.size())?;
            let symbol = automaton.alphabet().label(label);
            let names = targets.iter().map(|&target| automaton.name(target));
            let text = if targets.len() > 1 { text::set(names) } else { automaton.name(first) };
            let cell = Cell { text, place: place_of(state, symbol, first) };
            row.name.place = row.name.place.or(cell.place);
            shown.extend((targets.len() == 1).then_some(first));
            match label.map(|own| alphabet.id(automaton.alphabet().symbol(own))) {
                Some(None) => drop(table.stray.get_or_insert((symbol.to_owned(), cell))),
                label => *row.cell_mut(label.flatten()) = cell,
            }
        }
        row.name.place = row.name.place.or_else(|| work.line_with(&[&row.name.text]));
        for blank in row.cells.iter_mut().filter(|cell| cell.text.is_empty()) {
            *blank = row.name.saying("-");
        }
        (row.is_start, row.is_accepting) =
            (automaton.starts().contains(&state), automaton.is_accepting(state));
        table.rows.push(row);
    }
    // The reader makes a state of each member of a set that has no row.
    let mut is_real = automaton.states().map(|state| {
        shown.contains(&state)
            || automaton.transitions_from(state).next().is_some()
            || automaton.is_accepting(state)
            || automaton.starts().contains(&state)
    });
    table.rows.retain(|_| is_real.next() == Some(true));
    Ok(table)
}

impl Transitions {
    fn new(rows: Vec<Row>, place: Option<Place>) -> Self {
        Self { rows, legend: Vec::new(), stray: None, place }
    }

    /// Whether some cell is still to be filled in, as in a table halfway through a solution.
    pub(super) fn is_unfinished(&self) -> bool {
        self.rows.iter().flat_map(|row| &row.cells).any(|cell| cell.text == "·")
    }

    /// The first move on ε.
    pub(super) fn epsilon_move(&self) -> Option<&Row> {
        self.rows.iter().find(|row| !is_nothing(&row.on_epsilon.text))
    }

    /// The first move that the table should have no column for. `why` says so of ε.
    pub(super) fn stray_move(&self, why: &str) -> Option<Mistake> {
        let foreign = self.stray.as_ref().map(|(symbol, cell)| {
            (symbol.as_str(), cell, format!("{symbol} is not a symbol of the alphabet."))
        });
        let on_epsilon = || self.epsilon_move().map(|row| ("ε", &row.on_epsilon, why.to_owned()));
        let (symbol, cell, reason) = foreign.or_else(on_epsilon).filter(|it| !it.2.is_empty())?;
        let mistake = Mistake::in_cell(&format!("column {symbol}"), cell, "nothing", reason);
        Some(mistake.saying(format!("There is a move on {symbol}, but there should be none.")))
    }

    /// Whether it is just the table of this automaton.
    pub(super) fn repeats(&self, automaton: &Automaton) -> bool {
        let names = StateNames::of(automaton);
        let repeats = |row: &Row| {
            let Some(state) = names.exactly(&row.name.text) else { return false };
            let mut labels = automaton.alphabet().ids().map(Some).chain([None]);
            labels.all(|label| {
                let text = &row.cell(label).text;
                let targets = Vec::from_iter(automaton.targets(state, label));
                is_nothing(text) && targets.is_empty() || names.set(text) == Some(targets)
            })
        };
        let has_moves = |&state: &StateId| automaton.transitions_from(state).next().is_some();
        self.rows.len() >= automaton.states().filter(has_moves).count()
            && self.rows.iter().all(repeats)
    }

    fn position(&self, name: &str) -> Option<usize> {
        let wanted = key(name);
        self.rows.iter().position(|row| {
            let parts =
                name_and_set(&row.name.text).map_or(Vec::new(), |(name, set)| vec![name, set]);
            let remarks = row.remarks.iter().map(|remark| &*remark.text);
            parts.into_iter().chain([&*row.name.text]).chain(remarks).any(|it| key(it) == wanted)
        })
    }

    /// The row with a name, which is added if the state has no moves.
    fn row_for(&mut self, name: &Cell, symbols: usize) -> &mut Row {
        let at = self.position(&name.text).unwrap_or_else(|| {
            let cells = vec![name.saying("-"); symbols];
            self.rows.push(Row { name: name.clone(), cells, ..Row::default() });
            self.rows.len() - 1
        });
        &mut self.rows[at]
    }

    /// Takes the legend, and the marks that the table lacks, from the lines around it.
    fn complete_from(
        &mut self,
        statements: &[Statement],
        marker: &Marker<'_>,
    ) -> Result<(), CheckError> {
        let has_start = self.rows.iter().any(|row| row.is_start);
        let has_accepting = self.rows.iter().any(|row| row.is_accepting);
        let (mut starts, mut accepting) = (None, None);
        let cells = self.rows.iter().flat_map(|row| &row.cells).map(|cell| key(&cell.text));
        let targets = FxHashSet::from_iter(cells);
        for statement in statements {
            let Statement::Naming { name, value } = statement else { continue };
            marker.spend(16 * self.rows.len() * members(&value.text).len())?;
            let is_state =
                |name: &str| self.position(name).is_some() || targets.contains(&key(name));
            let listed = match members(&value.text) {
                _ if Statement::marks_of(&name.text).is_none() => None,
                members if members.iter().all(|it| is_state(it) || *it == "and") => Some(members),
                _ => is_state(&value.text).then(|| vec![&*value.text]),
            };
            let cell = |name| is_state(name).then(|| value.saying(name));
            let listed = listed.map(|names| Vec::from_iter(names.into_iter().filter_map(cell)));
            // `F = {…}` says what a state called F stands for, unless it lists other rows.
            let is_legend = is_state(&name.text)
                && (listed.is_none()
                    || name.text != "F"
                        && is_bracketed(&value.text)
                        && self.position(&value.text).is_none());
            match Statement::marks_of(&name.text).filter(|_| listed.is_some() && !is_legend) {
                Some(marks) if marks.start => starts = listed,
                Some(_) => accepting = listed,
                None if is_state(&name.text)
                    && (is_bracketed(&value.text) || is_nothing(&value.text)) =>
                {
                    self.legend.push((name.clone(), value.clone()))
                }
                None => {}
            }
        }
        marker.note_read(starts.iter().chain(&accepting).flatten().filter_map(|name| name.place));
        let symbols = self.rows.first().map_or(0, |row| row.cells.len());
        for name in starts.iter().flatten().filter(|_| !has_start) {
            self.row_for(name, symbols).is_start = true;
        }
        for name in accepting.iter().flatten().filter(|_| !has_accepting) {
            self.row_for(name, symbols).is_accepting = true;
        }
        Ok(())
    }
}
