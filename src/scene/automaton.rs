//! An automaton with the highlights of one step, as a transition table or as a graph.

use std::collections::BTreeMap;

use super::panel::unlit;
use super::{Edge, Graph, Line, Node, Side, Span, Table, Target, Tone, tree};
use crate::model::{
    BlockId, Expr, Label, Machine, Notation, StateId, SymbolClasses, Transition, brackets, text,
};

/// The largest syntax tree that a diagram is laid out by.
const MOST_NESTED: usize = 160;

/// With fewer symbols than this, each has a column of its own.
const FEWEST_SHARING: usize = 4;
/// The most cells that are compared to find the symbols that behave alike.
const MOST_COMPARED: usize = 2_000_000;

/// The columns of a transition table, each with the symbols that share it. ε is not among them.
pub(crate) type Columns = Vec<Vec<Label>>;

type PerState<'a, T> = Box<dyn Fn(StateId) -> T + 'a>;

/// An automaton, finished or not, and how this step marks its states and moves.
pub(crate) struct AutomatonView<'a> {
    pub(crate) machine: &'a dyn Machine,
    pub(crate) side: Side,
    state_tone: PerState<'a, Tone>,
    move_tone: Box<dyn Fn(Transition) -> Tone + 'a>,
    block: PerState<'a, Option<BlockId>>,
    shows_letters: bool,
    note: Option<(&'static str, PerState<'a, Line>)>,
    /// Without them, each label has a column.
    pub(crate) columns: Option<&'a Columns>,
    pub(crate) notation: Notation,
    focus: Option<StateId>,
    focus_label: Option<Label>,
    syntax: Option<(&'a Expr, PerState<'a, (usize, bool)>)>,
}

impl<'a> AutomatonView<'a> {
    pub(crate) fn new(side: Side, machine: &'a dyn Machine) -> Self {
        Self {
            machine,
            side,
            state_tone: Box::new(|_| Tone::Plain),
            move_tone: Box::new(|_| Tone::Plain),
            block: Box::new(|_| None),
            shows_letters: false,
            note: None,
            columns: None,
            notation: Notation::default(),
            focus: None,
            focus_label: None,
            syntax: None,
        }
    }

    pub(crate) fn states(self, tone: impl Fn(StateId) -> Tone + 'a) -> Self {
        Self { state_tone: Box::new(tone), ..self }
    }

    pub(crate) fn moves(self, tone: impl Fn(Transition) -> Tone + 'a) -> Self {
        Self { move_tone: Box::new(tone), ..self }
    }

    /// Marks these states, which are in order, and their moves on a label, and keeps them in view.
    pub(crate) fn reading(self, states: Vec<StateId>, label: Option<Label>) -> Self {
        let first = states.first().copied();
        let is_member = move |state| states.binary_search(&state).is_ok();
        let is_mover = is_member.clone();
        self.states(move |state| Tone::Active.when(is_member(state)))
            .moves(move |t| Tone::Active.when(Some(t.label) == label && is_mover(t.from)))
            .focus(first)
            .focus_column(label)
    }

    /// Colours each state by its block, and writes the block's letter beside it.
    pub(crate) fn blocks(self, block: impl Fn(StateId) -> Option<BlockId> + 'a) -> Self {
        Self { shows_letters: true, ..self.colours(block) }
    }

    /// Colours each state by its block, where its name already says which that is.
    pub(crate) fn colours(self, block: impl Fn(StateId) -> Option<BlockId> + 'a) -> Self {
        Self { block: Box::new(block), ..self }
    }

    /// Adds a last column to the table.
    pub(crate) fn note(self, heading: &'static str, note: impl Fn(StateId) -> Line + 'a) -> Self {
        Self { note: Some((heading, Box::new(note))), ..self }
    }

    /// Keeps a state in view.
    pub(crate) fn focus(self, state: impl Into<Option<StateId>>) -> Self {
        Self { focus: state.into(), ..self }
    }

    /// Keeps the column of a label in view.
    pub(crate) fn focus_column(self, label: Option<Label>) -> Self {
        Self { focus_label: label, ..self }
    }

    /// Lays the diagram out by a syntax tree. `maker` gives the number of the node that made a state,
    /// and whether the state comes after that node's operands.
    pub(crate) fn nested(
        self,
        root: &'a Expr,
        maker: impl Fn(StateId) -> (usize, bool) + 'a,
    ) -> Self {
        Self { syntax: Some((root, Box::new(maker))), ..self }
    }

    /// Where the syntax tree puts each state, if there is one.
    pub(crate) fn nesting(&self) -> Vec<(i32, i32)> {
        let syntax = self.syntax.as_ref().filter(|(root, _)| root.size() <= MOST_NESTED);
        let states = StateId::all(self.machine.state_count());
        syntax.map_or_else(Vec::new, |(root, maker)| {
            tree::sites(root, &Vec::from_iter(states.map(maker)))
        })
    }

    /// Adds a column for what the states stand for, and says whether there was anything to add.
    pub(crate) fn add_meanings(&mut self) -> bool {
        let machine = self.machine;
        let has_one = |state| machine.long_name(state).is_some();
        if self.note.is_some() || !StateId::all(machine.state_count().min(2)).any(has_one) {
            return false;
        }
        let note = move |state| Span::muted(machine.long_name(state).unwrap_or_default()).into();
        self.note = Some(("stands for", Box::new(note)));
        true
    }

    /// Takes away the marks of the step.
    pub(super) fn unmarked(self) -> Self {
        let (states, moves) = (self.state_tone, self.move_tone);
        Self {
            state_tone: Box::new(move |state| unlit(states(state))),
            move_tone: Box::new(move |transition| unlit(moves(transition))),
            ..self
        }
    }

    /// The symbols that every state treats alike, unless the alphabet is small or the table large.
    pub(crate) fn shared_columns(&self) -> Option<Columns> {
        let symbols = self.machine.alphabet().len();
        let cells = self.machine.state_count().saturating_mul(symbols);
        let is_wide = symbols >= FEWEST_SHARING && !self.machine.redirects_moves();
        (is_wide && (1..=MOST_COMPARED).contains(&cells))
            .then(|| columns_of(&SymbolClasses::of(&[&self.machine.snapshot()])))
    }

    /// The same for an automaton that is still growing, if it knows how it will end.
    pub(crate) fn lasting_columns(&self) -> Option<Columns> {
        let is_wide = self.machine.alphabet().len() >= FEWEST_SHARING;
        is_wide.then(|| self.machine.lasting_classes())?.as_ref().map(columns_of)
    }

    pub(crate) fn table(&self) -> Table<'_> {
        self.table_in(self.columns)
    }

    /// The table with these columns, or else with one for each label.
    pub(crate) fn table_in(&self, columns: Option<&Columns>) -> Table<'_> {
        let labels = self.machine.labels();
        let symbols = || labels.iter().flatten().map(|&symbol| vec![Some(symbol)]).collect();
        let mut columns: Columns = columns.map_or_else(symbols, Clone::clone);
        // The column of ε comes and goes with the ε-moves.
        columns.extend(self.machine.has_epsilon_moves().then(|| vec![None]));
        let mut headings = vec![Line::default()];
        headings.extend(columns.iter().map(|column| Line::from(self.heading(column))));
        headings.extend(self.note.as_ref().map(|&(heading, _)| Line::from(heading)));
        let column = self.focus_label.and_then(|it| columns.iter().position(|c| c.contains(&it)));
        let cell = move |row, column: usize| match (column.checked_sub(1), StateId::new(row)) {
            (None, state) => self.row_heading(state),
            (Some(column), state) => match (columns.get(column), &self.note) {
                (Some(sharing), _) => self.shared_cell(state, sharing),
                (None, Some((_, note))) => note(state),
                (None, None) => Line::default(),
            },
        };
        Table::new(headings, self.machine.state_count(), cell)
            .focus(self.focus.map(|state| (state.index(), column.map_or(0, |column| column + 1))))
    }

    pub(crate) fn in_notation(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    fn label(&self, label: Label) -> &str {
        let alphabet = self.machine.alphabet();
        label.map_or(self.notation.empty_move_sign(alphabet), |id| alphabet.label(Some(id)))
    }

    /// `a`, or `[0-9x]` for the symbols that share a column.
    fn heading(&self, labels: &[Label]) -> String {
        match labels {
            &[label] => self.label(label).to_owned(),
            _ => brackets::heading(
                &Vec::from_iter(labels.iter().flatten().copied()),
                self.machine.alphabet(),
            ),
        }
    }

    fn row_heading(&self, state: StateId) -> Line {
        let start = if self.machine.is_start(state) { "→" } else { " " };
        let accepting = if self.machine.is_accepting(state) { "*" } else { " " };
        let name = self.lettered(state, (self.state_tone)(state));
        Line::from(format!("{start}{accepting}")) + name.about(Target::State(self.side, state))
    }

    /// A state's name, followed by its block's letter if it is in one.
    fn lettered(&self, state: StateId, tone: Tone) -> Line {
        let block = (self.block)(state);
        let name = Line::from(Span::new(self.machine.name(state), tone).in_block(block));
        match block.filter(|_| self.shows_letters) {
            Some(block) => {
                name + Span::new(
                    format!(" {}", block.name_in(self.machine)),
                    tone.or(Tone::Heading),
                )
                .in_block(block)
            }
            None => name,
        }
    }

    /// The cell of the labels that share a column. A dot after it says that some are still to come.
    fn shared_cell(&self, from: StateId, sharing: &[Label]) -> Line {
        let is_filled = |label: Label| self.machine.cell(from, label).is_some();
        // A row is filled in from left to right.
        let is_partial =
            matches!(*sharing, [first, .., last] if is_filled(first) && !is_filled(last));
        let is_shown =
            |label: &Label| sharing.contains(label) && (!is_partial || is_filled(*label));
        let label = self.focus_label.filter(is_shown).unwrap_or(sharing[0]);
        let cell = self.cell(from, label).about(Target::Move(self.side, from, label));
        if is_partial { cell + Span::muted(" ·") } else { cell }
    }

    fn cell(&self, from: StateId, label: Label) -> Line {
        let Some(targets) = self.machine.cell(from, label) else {
            return Span::muted("·").into();
        };
        let faded = Tone::Muted.when((self.state_tone)(from) == Tone::Muted);
        let mut tones = targets.iter().map(|&to| (self.move_tone)(Transition { from, label, to }));
        let tone = tones.find(|&tone| tone != Tone::Plain).unwrap_or(faded);
        match targets[..] {
            [] if self.machine.is_deterministic() => Span::muted("-").into(),
            [] => Span::muted("∅").into(),
            [to] if self.machine.is_deterministic() => self.lettered(to, tone),
            _ => Span::new(text::set(targets.iter().map(|&to| self.machine.name(to))), tone).into(),
        }
    }

    pub(crate) fn graph(&self) -> Graph<'_> {
        let node = |state| {
            Some(Node {
                name: self.machine.name(state),
                is_start: self.machine.is_start(state),
                is_accepting: self.machine.is_accepting(state),
                tone: (self.state_tone)(state),
                block: (self.block)(state),
                block_name: (self.block)(state)
                    .filter(|_| self.shows_letters)
                    .map(|block| block.name_in(self.machine)),
            })
        };
        let labels = self.machine.labels();
        let edges = move |from| {
            let mut edges = BTreeMap::new();
            for &label in &labels {
                for to in self.machine.cell(from, label).unwrap_or_default() {
                    let edge = edges.entry(to).or_insert(Edge {
                        to,
                        labels: Vec::new(),
                        tone: Tone::Plain,
                    });
                    edge.labels.push(self.label(label).to_owned());
                    edge.tone = edge.tone.or((self.move_tone)(Transition { from, label, to }));
                }
            }
            edges.into_values().collect()
        };
        Graph {
            side: self.side,
            ids: self.machine.state_count(),
            node: Box::new(node),
            edges: Box::new(edges),
            alphabet: self.machine.alphabet().clone(),
            focus: self.focus,
        }
    }
}

fn columns_of(classes: &SymbolClasses) -> Columns {
    let column = |&leader| classes.members(leader).iter().copied().map(Some).collect();
    classes.leaders().iter().map(column).collect()
}
