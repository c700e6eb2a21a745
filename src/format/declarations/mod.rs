//! What a file says about an automaton: states, marks, symbols and moves, each with its place.
//!
//! A reader fills these in any order. They count against the memory limit as they come, and
//! [`Declarations::finish`] checks them against each other and builds the automaton.

mod expressions;
mod labels;
#[cfg(test)]
mod tests;

use std::ops::Range;

use rustc_hash::FxHashMap;

pub(super) use self::expressions::tells_of_expression;
use super::diagnostic::{Hint, span_of};
use super::fault::suggestion;
use super::marks::Marks;
use super::reading::{WrittenArrow, check_memory};
use super::{Diagnostic, Fault, Format, Reading};
use crate::model::{
    AutomatonBuilder, Generalized, GeneralizedEdge, Language, LimitError, StateId, define_id,
};

/// Some bytes of the file. The empty range at its start says that the place is not known.
pub(super) type Span = Range<usize>;

/// Roughly what a state, a label and a move take until the automaton is built, besides their text.
const STATE_BYTES: usize = 192;
const LABEL_BYTES: usize = 192;
const MOVE_BYTES: usize = 40;
/// More warnings than this would hide the first.
const WARNINGS: usize = 8;
/// Only work done by hand needs the lines of its moves, and that has no more than this many.
const PLACED_ARROWS: usize = 4096;

define_id!(
    /// A distinct label, in order of arrival.
    LabelId
);

/// How far a label is taken at its word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spelling {
    /// It is one symbol, whatever it looks like. The empty string is ε.
    Exact,
    /// It is one symbol, as a data file gives it. The empty string is ε, and so is a sign or a
    /// name for ε that the alphabet does not list.
    Symbol,
    /// It is as people write on an arrow: with markup, lists, ranges and `Σ`. An empty one is ε,
    /// with a warning.
    Free,
}

struct Label {
    text: String,
    spelling: Spelling,
    first: Span,
}

#[derive(Default)]
struct State {
    first: Span,
    is_listed: bool,
    has_moves: bool,
    is_marked: bool,
}

/// The parts of one automaton.
pub(super) struct Declarations<'a> {
    text: &'a str,
    format: Format,
    builder: AutomatonBuilder,
    states: Vec<State>,
    /// The symbols that the file lists, if it lists any.
    alphabet: Vec<String>,
    labels: Vec<Label>,
    /// For each spelling, the ids of its labels.
    label_ids: [FxHashMap<String, LabelId>; 3],
    arrows: Vec<(StateId, LabelId, StateId)>,
    /// For each of the first arrows, the byte at which it is written.
    arrow_places: Vec<usize>,
    /// The arrows that read a word or an expression, once the labels are understood.
    edges: Vec<GeneralizedEdge>,
    /// Which kinds of mark have been given.
    marks: Marks,
    bytes: usize,
    warnings: Vec<Diagnostic>,
    /// The byte at which the next arrows are written, if that is not where their label is.
    pub(super) arrow_place: Option<usize>,
    /// The document's title.
    pub(super) name: Option<String>,
    /// The line to add if no state is a start state, where the format's usual hint does not fit.
    pub(super) start_hint: Option<String>,
    /// The line to add if no state accepts.
    pub(super) accept_hint: Option<String>,
}

impl<'a> Declarations<'a> {
    /// `text` is the whole file, which places count in.
    pub(super) fn new(text: &'a str, format: Format) -> Self {
        Self {
            text,
            format,
            builder: AutomatonBuilder::default(),
            states: Vec::new(),
            alphabet: Vec::new(),
            labels: Vec::new(),
            label_ids: Default::default(),
            arrows: Vec::new(),
            arrow_places: Vec::new(),
            edges: Vec::new(),
            marks: Marks::default(),
            bytes: 0,
            warnings: Vec::new(),
            arrow_place: None,
            name: None,
            start_hint: None,
            accept_hint: None,
        }
    }

    /// The place of a slice of the file.
    pub(super) fn span(&self, part: &str) -> Span {
        span_of(self.text, part)
    }

    /// An error at a place.
    pub(super) fn at(&self, fault: Fault, place: Span) -> Diagnostic {
        if place == (0..0) { fault.into() } else { Diagnostic::at(fault, self.text, place) }
    }

    /// An error at a slice of the file.
    pub(super) fn at_part(&self, fault: Fault, part: &str) -> Diagnostic {
        self.at(fault, self.span(part))
    }

    /// As [`Self::warn`], at a slice of the file.
    pub(super) fn warn_at_part(&mut self, fault: Fault, part: &str, hint: impl Hint) {
        self.warn(fault, self.span(part), hint);
    }

    /// Adds a warning, unless there is one of its kind already.
    pub(super) fn warn(&mut self, fault: Fault, place: Span, hint: impl Hint) {
        if self.is_news(&fault) {
            self.warnings.push(self.at(fault, place).with_hint(hint).into_warning());
        }
    }

    fn is_news(&self, fault: &Fault) -> bool {
        let is_alike = |known: &Fault| match (known, fault) {
            (Fault::ReadAs { .. } | Fault::Syntax(_), _) => known == fault,
            (Fault::Unlisted { what, .. }, Fault::Unlisted { what: new, .. }) => what == new,
            _ => std::mem::discriminant(known) == std::mem::discriminant(fault),
        };
        self.warnings.len() < WARNINGS && !self.warnings.iter().any(|known| is_alike(known.fault()))
    }

    /// Counts memory against the limit. A reader may add what it holds itself.
    pub(super) fn spend(&mut self, bytes: usize) -> Result<(), LimitError> {
        self.bytes = self.bytes.saturating_add(bytes);
        check_memory(self.bytes)
    }

    /// The first state with this name, if there is one yet.
    pub(super) fn find(&self, name: &str) -> Option<StateId> {
        self.builder.find(name)
    }

    /// The names of the states so far.
    pub(super) fn names(&self) -> &[String] {
        self.builder.names()
    }

    /// The state with this name, added if there is none. If the file lists its states and this is
    /// not among them, it gets a warning.
    pub(super) fn state(&mut self, name: &str, place: Span) -> Result<StateId, LimitError> {
        if let Some(state) = self.find(name) {
            return Ok(state);
        }
        self.spend(STATE_BYTES + 2 * name.len())?;
        self.states.push(State { first: place, ..State::default() });
        Ok(self.builder.add_state(name))
    }

    /// The state with this name, as a member of the file's list of states.
    pub(super) fn list_state(&mut self, name: &str) -> Result<StateId, LimitError> {
        let state = self.state(name, 0..0)?;
        self.states[state].is_listed = true;
        Ok(state)
    }

    /// A new member of the list of states, even if another has the same name.
    pub(super) fn add_state(&mut self, name: &str) -> Result<StateId, LimitError> {
        self.spend(STATE_BYTES + 2 * name.len())?;
        self.states.push(State { is_listed: true, ..State::default() });
        Ok(self.builder.add_state(name))
    }

    pub(super) fn start(&mut self, state: StateId) {
        (self.states[state].is_marked, self.marks.start) = (true, true);
        self.builder.start(state);
    }

    pub(super) fn accept(&mut self, state: StateId) {
        (self.states[state].is_marked, self.marks.accepting) = (true, true);
        self.builder.accept(state);
    }

    pub(super) fn mark(&mut self, state: StateId, marks: Marks) {
        if marks.start {
            self.start(state);
        }
        if marks.accepting {
            self.accept(state);
        }
    }

    /// Which kinds of mark have been given so far.
    pub(super) fn marks(&self) -> Marks {
        self.marks
    }

    /// Notes that the file lists its accepting states, so that an empty list is no oversight.
    pub(super) fn list_accepting(&mut self) {
        self.marks.accepting = true;
    }

    /// Puts a symbol, exactly as given, in the file's list of symbols.
    pub(super) fn list_symbol(&mut self, symbol: &str) -> Result<(), LimitError> {
        self.spend(LABEL_BYTES + 2 * symbol.len())?;
        self.alphabet.extend((!symbol.is_empty()).then(|| symbol.to_owned()));
        Ok(())
    }

    /// Adds an arrow. What its label reads is settled when all the labels are known.
    pub(super) fn arrow(
        &mut self,
        (from, to): (StateId, StateId),
        text: &str,
        spelling: Spelling,
        first: Span,
    ) -> Result<(), LimitError> {
        let place = self.arrow_place.unwrap_or(first.start);
        self.arrow_places.extend((self.arrows.len() < PLACED_ARROWS).then_some(place));
        let label = match self.label_ids[spelling as usize].get(text) {
            Some(&known) => known,
            None => {
                // Each character of a free label may become an alternative, or a range of them.
                let each = if spelling == Spelling::Free { 3 * LABEL_BYTES } else { 2 };
                self.spend(LABEL_BYTES + text.len().saturating_mul(each))?;
                let id = LabelId::new(self.labels.len());
                self.label_ids[spelling as usize].insert(text.to_owned(), id);
                self.labels.push(Label { text: text.to_owned(), spelling, first });
                id
            }
        };
        self.spend(MOVE_BYTES)?;
        (self.states[from].has_moves, self.states[to].has_moves) = (true, true);
        self.arrows.push((from, label, to));
        Ok(())
    }

    /// Checks the parts against each other, and builds the automaton with its states in order of
    /// arrival. With no start state, the reading is unfinished.
    pub(super) fn finish(mut self) -> Result<Reading, Diagnostic> {
        self.check_states();
        let arrows = self.written_arrows();
        self.add_moves()?;
        if !self.marks.accepting {
            let hint = self.accept_hint.take();
            self.warn(Fault::NoAccepting, 0..0, hint);
        }
        let problem = (!self.marks.start)
            .then(|| Diagnostic::from(Fault::NoStart(self.format)).with_hint(self.start_hint));
        let mut automaton = self.builder.build();
        if !self.edges.is_empty() {
            let generalized = Generalized::extending(&automaton, self.edges);
            automaton = generalized.into_automaton(|q| automaton.name(q), automaton.alphabet())?;
        }
        let mut reading = Reading::new(Language::Automaton(automaton), self.format);
        reading.document.name = self.name;
        Ok(Reading { warnings: self.warnings, problem, arrows, ..reading })
    }

    fn written_arrows(&self) -> Vec<WrittenArrow> {
        if self.arrows.len() > PLACED_ARROWS {
            return Vec::new();
        }
        let breaks = Vec::from_iter(memchr::memchr_iter(b'\n', self.text.as_bytes()).take(1 << 16));
        let placed = self.arrows.iter().zip(&self.arrow_places).filter(|(_, place)| **place > 0);
        let arrow = |(&(from, label, to), place): (&(_, LabelId, _), &usize)| WrittenArrow {
            ends: (from, to),
            label: self.labels[label].text.chars().take(64).collect(),
            line: breaks.partition_point(|end| end < place) + 1,
        };
        placed.map(arrow).collect()
    }

    /// Points at the first name that may be a slip of the pen.
    fn check_states(&mut self) {
        let has_list = self.states.iter().any(|state| state.is_listed);
        let is_odd = |state: &State| match has_list {
            true => !state.is_listed,
            false => state.is_marked && !state.has_moves && !self.arrows.is_empty(),
        };
        let Some(odd) = self.states.iter().position(is_odd) else { return };
        let (name, all) = (self.names()[odd].clone(), self.names().iter().zip(&self.states));
        let hint = suggestion(&name, all.filter(|(_, state)| !is_odd(state)).map(|(name, _)| name));
        let fault =
            if has_list { Fault::Unlisted { what: "state", name } } else { Fault::Isolated(name) };
        self.warn(fault, self.states[odd].first.clone(), hint);
    }
}
