//! The blank table of a problem, which a learner fills in on the screen.
//!
//! It is marked as the text that a spreadsheet would copy, so both ways of handing in work are
//! judged by the same code.

use super::minimization::Method;
use super::problem::{Kind, Problem};
use super::{CheckError, Marker, Report};
use crate::algorithm::queries::Engine;
use crate::format::work::Work;
use crate::model::text::subscript;
use crate::model::{Automaton, Language, Notation};

/// A row and a column. Column 0 has the rows' names.
pub(crate) type Position = (usize, usize);

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// A row for each given state.
    Closures,
    /// A row for each given state, with its marks.
    GivenStates,
    /// The learner names the rows, and marks them.
    NewStates,
    Rounds,
    Triangle,
    Chain,
}

#[derive(Clone)]
pub(crate) struct BlankTable {
    shape: Shape,
    pub(crate) headings: Vec<String>,
    pub(crate) rows: Vec<Row>,
    /// What to write, in a few sentences.
    pub(crate) instructions: String,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Row {
    pub(crate) is_start: bool,
    pub(crate) is_accepting: bool,
    /// One for each heading.
    pub(crate) cells: Vec<String>,
}

/// A report, with the cell of each of its mistakes.
#[derive(Clone)]
pub(crate) struct Marked {
    pub(crate) report: Report,
    pub(crate) cells: Vec<Option<Position>>,
}

impl BlankTable {
    pub(crate) fn of(problem: &Problem, notation: Notation) -> Self {
        let names = |automaton: &Automaton| automaton.names().unique(automaton.state_count());
        let symbols = |automaton: &Automaton| {
            let symbols = automaton.alphabet().symbols().iter().map(|symbol| symbol.to_string());
            Vec::from_iter(std::iter::once("state".to_owned()).chain(symbols))
        };
        let two = |first: &str, second: &str| vec![first.to_owned(), second.to_owned()];
        let (shape, headings, rows) = match &problem.kind {
            Kind::Closures(nfa) => (Shape::Closures, two("state", "ε-closure"), names(nfa)),
            Kind::Removal(nfa, _) => (Shape::GivenStates, symbols(nfa), names(nfa)),
            Kind::Subset(nfa, _) => (Shape::NewStates, symbols(nfa), Vec::new()),
            Kind::Product(operands) => (Shape::NewStates, symbols(&operands.dfas[0]), Vec::new()),
            Kind::Minimization(given, Method::Pairs) => {
                let states = Vec::from_iter(given.reachable().map(|state| given.dfa.name(state)));
                let columns = states.iter().take(states.len().saturating_sub(1)).cloned();
                let headings = std::iter::once(String::new()).chain(columns).collect();
                (Shape::Triangle, headings, states.into_iter().skip(1).collect())
            }
            Kind::Minimization(..) => (Shape::Rounds, two("round", "blocks"), Vec::new()),
            Kind::Chain(_) => (Shape::Chain, two("", "expression"), Vec::new()),
        };
        let instructions = instructions(problem, notation);
        let mut table = Self { shape, headings, rows: Vec::new(), instructions };
        for name in rows {
            table.push_row(name);
        }
        table.tidy();
        table
    }

    fn push_row(&mut self, name: String) {
        let cells = std::iter::once(name).chain(std::iter::repeat(String::new()));
        self.rows.push(Row { cells: cells.take(self.headings.len()).collect(), ..Row::default() });
    }

    /// Whether the learner says how many rows there are.
    pub(crate) fn grows(&self) -> bool {
        matches!(self.shape, Shape::NewStates | Shape::Rounds | Shape::Chain)
    }

    pub(crate) fn has_marks(&self) -> bool {
        matches!(self.shape, Shape::GivenStates | Shape::NewStates)
    }

    /// Whether a cell is the learner's to fill in.
    pub(crate) fn is_open(&self, (row, column): Position) -> bool {
        let is_there = row < self.rows.len() && column < self.headings.len();
        is_there
            && match self.shape {
                Shape::NewStates => true,
                Shape::Triangle => (1..=row + 1).contains(&column),
                _ => column > 0,
            }
    }

    /// The learner's cells, row by row.
    pub(crate) fn open_cells(&self) -> impl DoubleEndedIterator<Item = Position> + '_ {
        let row = |row| (0..self.headings.len()).map(move |column| (row, column));
        (0..self.rows.len()).flat_map(row).filter(|&cell| self.is_open(cell))
    }

    fn is_blank_row(&self, row: usize) -> bool {
        let Row { is_start, is_accepting, cells } = &self.rows[row];
        let mut open = cells.iter().enumerate().filter(|&(column, _)| self.is_open((row, column)));
        !is_start && !is_accepting && open.all(|(_, cell)| cell.is_empty())
    }

    pub(crate) fn is_blank(&self) -> bool {
        (0..self.rows.len()).all(|row| self.is_blank_row(row))
    }

    pub(crate) fn set(&mut self, (row, column): Position, text: &str) {
        if self.is_open((row, column)) {
            let text = text.replace(['\t', '\n'], " ");
            let (marks, name) = crate::format::work::unmarked(&text);
            let row = &mut self.rows[row];
            row.is_start |= column == 0 && marks.start;
            row.is_accepting |= column == 0 && marks.accepting;
            row.cells[column] = if column == 0 { name } else { text.trim() }.to_owned();
        }
        self.tidy();
    }

    /// Keeps one blank row at the foot of a table that grows.
    pub(crate) fn tidy(&mut self) {
        if !self.grows() {
            return;
        }
        while self.rows.len().checked_sub(1).is_some_and(|last| self.is_blank_row(last)) {
            self.rows.pop();
        }
        self.push_row(match self.shape {
            Shape::Rounds => format!("≡{}", subscript(self.rows.len())),
            Shape::Chain => "=".to_owned(),
            _ => String::new(),
        });
    }

    /// What a cell is for: `δ({q0}, a)`.
    pub(crate) fn label(&self, (row, column): Position) -> String {
        let name = self.rows.get(row).map_or("", |row| &row.cells[0]);
        let heading = self.headings.get(column).map_or("", String::as_str);
        match self.shape {
            Shape::NewStates if column == 0 => "State".to_owned(),
            Shape::NewStates | Shape::GivenStates => format!("δ({name}, {heading})"),
            Shape::Closures => format!("Closure of {name}"),
            Shape::Rounds => format!("Round {row}"),
            Shape::Triangle => format!("Pair ({heading},{name})"),
            Shape::Chain => format!("Step {}", row + 1),
        }
    }

    /// The table with tabs between its cells. Row n is on line n + 2.
    pub(crate) fn text(&self) -> String {
        let has_header = !matches!(self.shape, Shape::Chain | Shape::Rounds);
        let mut lines = vec![if has_header { self.headings.join("\t") } else { String::new() }];
        for (index, Row { is_start, is_accepting, cells }) in self.rows.iter().enumerate() {
            let marks = [(is_start, "→"), (is_accepting, "*")]
                .map(|(&is, sign)| if is { sign } else { "" });
            lines.push(match self.shape {
                // A line of dashes is passed over, and does not end the table.
                Shape::NewStates if self.is_blank_row(index) => "--".to_owned(),
                _ if self.grows() && self.is_blank_row(index) => String::new(),
                _ => marks.concat() + &cells.join("\t"),
            });
        }
        lines.join("\n") + "\n"
    }

    pub(crate) fn mark(
        &self,
        problem: &Problem,
        engine: Engine<'_>,
    ) -> Result<Marked, (CheckError, Option<Position>)> {
        let text = self.text();
        let work = Work::typed(&text);
        let position = |line: usize, before: &str| {
            let (row, column) = (line.checked_sub(2)?, before.matches('\t').count());
            Some((row, if self.has_marks() || self.shape == Shape::Triangle { column } else { 1 }))
        };
        let marker = Marker { needs_marks: true, ..Marker::new(&work, engine) };
        let report = problem.mark_with(&marker).map_err(|error| {
            let found =
                if let CheckError::Unreadable(found) = &error { found.position() } else { None };
            let cell = found.and_then(|(line, column)| {
                let before = text.lines().nth(line - 1)?.chars().take(column - 1);
                position(line, &String::from_iter(before))
            });
            (error, cell)
        })?;
        let cell = |mistake: &super::Mistake| {
            let (line, before) = work.locate(mistake.place?);
            position(line, before)
        };
        Ok(Marked { cells: report.mistakes.iter().map(cell).collect(), report })
    }
}

fn instructions(problem: &Problem, notation: Notation) -> String {
    let first = |automaton: &Automaton| {
        Vec::from_iter(automaton.states().take(2).map(|it| automaton.name(it)))
    };
    let set = problem.automata().first().map(|given| first(given).join(",")).unwrap_or_default();
    match &problem.kind {
        Kind::Closures(_) => format!(
            "For each state, write every state that it can reach by ε-moves only. Write a set as {set}."
        ),
        Kind::Removal(..) => format!(
            "Write a table that has no ε-moves. You may use the method of any book. Write a set as {set}. If there is no move, leave the cell blank. Mark the start and the accepting states."
        ),
        Kind::Subset(..) => format!(
            "Begin with the start set. Add a row for each new set that you reach. Write a set as {set}, or give it a name, as in A={{{set}}}. For ∅, leave the cell blank. Mark the start and the accepting sets."
        ),
        Kind::Product(operands) => {
            let last = |dfa: &Automaton| dfa.states().next_back().map(|state| dfa.name(state));
            let pair = operands.dfas.each_ref().map(|dfa| last(dfa).unwrap_or_default()).join(",");
            format!(
                "Begin with the start pair. Add a row for each new pair that you reach. Write a pair as {pair}. If a DFA has no move, write dead for its state. Mark the start and the accepting pairs."
            )
        }
        Kind::Minimization(_, Method::Pairs) => {
            "Mark a pair if some word is accepted from just one of its two states. Write x, the number of the round, or the word. Leave the other pairs blank.".to_owned()
        }
        Kind::Minimization(given, _) => format!(
            "Write one round in each row. Stop when no block splits. Put | between the blocks, as in {} | …, or put each block in {{ }}.",
            first(&given.dfa).join(" ")
        ),
        Kind::Chain(ends) => {
            let given = match ends.first() {
                Some(Language::Regex(regex)) => regex.source().map_or_else(|| notation.show(regex.expr()), |it| it.0.to_owned()),
                _ => "the language".to_owned(),
            };
            format!("Rewrite {given}, one step in each row. Each expression must have the same language as the one above it.")
        }
    }
}
