//! An automaton with the highlights of one step, as a transition table or as a graph.

use std::collections::BTreeMap;

use super::{Edge, Graph, Line, Node, Side, Span, Table, Target, Tone};
use crate::model::{BlockId, Label, Machine, StateId, Transition, text};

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
    focus: Option<StateId>,
    focus_label: Option<Label>,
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
            focus: None,
            focus_label: None,
        }
    }

    pub(crate) fn states(self, tone: impl Fn(StateId) -> Tone + 'a) -> Self {
        Self { state_tone: Box::new(tone), ..self }
    }

    pub(crate) fn moves(self, tone: impl Fn(Transition) -> Tone + 'a) -> Self {
        Self { move_tone: Box::new(tone), ..self }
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

    pub(crate) fn table(&self) -> Table<'_> {
        let labels = self.machine.labels();
        let mut headings = vec![Line::default()];
        headings
            .extend(labels.iter().map(|&label| Line::from(self.machine.alphabet().label(label))));
        headings.extend(self.note.as_ref().map(|&(heading, _)| Line::from(heading)));
        let column = labels.iter().position(|&label| Some(label) == self.focus_label);
        let cell = move |row, column: usize| match (column.checked_sub(1), StateId::new(row)) {
            (None, state) => self.row_heading(state),
            (Some(column), state) => match (labels.get(column), &self.note) {
                (Some(&label), _) => {
                    self.cell(state, label).about(Target::Move(self.side, state, label))
                }
                (None, Some((_, note))) => note(state),
                (None, None) => Line::default(),
            },
        };
        Table::new(headings, self.machine.state_count(), cell)
            .focus(self.focus.map(|state| (state.index(), column.map_or(0, |column| column + 1))))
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
                    edge.labels.push(self.machine.alphabet().label(label).to_owned());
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
            focus: self.focus,
        }
    }
}
