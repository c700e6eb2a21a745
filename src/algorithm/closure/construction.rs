//! The frame of every construction that draws an automaton a few states and arrows at a time.
//!
//! A construction says what to draw next, and why. The frame notices what each step drew, and
//! from that alone highlights it, keeps it in view and finds it again for inspection.

use crate::algorithm::prelude::*;
use crate::model::MutableAutomaton;

/// The procedure of a construction.
pub(in crate::algorithm) trait Construction:
    Clone + Send + Sync + 'static
{
    type Step: Clone + Send + Sync;

    /// Takes one step.
    fn draw(&mut self, draft: &mut Draft) -> Option<Self::Step>;

    /// What it uses besides the draft.
    fn footprint(&self) -> Footprint {
        Footprint::default()
    }
}

/// Its words and pictures. The methods mirror those of [`Explain`].
pub(in crate::algorithm) trait ExplainConstruction: Construction {
    fn pseudocode(&self) -> &'static [&'static str];

    fn phase(&self, step: &Self::Step) -> Phase;

    fn narrate(&self, draft: &Draft, at: At<'_, Self::Step>) -> Narration;

    /// The panels that stand beside the result.
    fn sources<'a>(&'a self, step: Option<&'a Self::Step>) -> Vec<Panel<'a>>;

    fn describe(&self, draft: &Draft, target: Target) -> Option<String>;

    fn question(&self, draft: &Draft, step: &Self::Step) -> Option<Question>;
}

/// A construction at its start, with nothing drawn yet.
pub(in crate::algorithm) fn construct(
    construction: impl ExplainConstruction,
    alphabet: &Alphabet,
) -> Started {
    let automaton = MutableAutomaton::new(alphabet.clone());
    start(Frame { construction, draft: Draft { automaton, states: Vec::new(), moves: Vec::new() } })
}

/// The automaton so far, and what the latest step did to it.
#[derive(Clone)]
pub(in crate::algorithm) struct Draft {
    automaton: MutableAutomaton,
    /// The states that the latest step made or changed, and the moves that it added, in order.
    states: Vec<StateId>,
    moves: Vec<Transition>,
}

impl std::ops::Deref for Draft {
    type Target = MutableAutomaton;

    fn deref(&self) -> &MutableAutomaton {
        &self.automaton
    }
}

impl Draft {
    pub(in crate::algorithm) fn add_state(&mut self, name: &str) -> StateId {
        let state = self.automaton.add_state(name);
        self.states.push(state);
        state
    }

    pub(in crate::algorithm) fn set_start(&mut self, state: StateId, start: bool) {
        self.automaton.set_start(state, start);
        self.states.push(state);
    }

    pub(in crate::algorithm) fn set_accepting(&mut self, state: StateId, accepting: bool) {
        self.automaton.set_accepting(state, accepting);
        self.states.push(state);
    }

    pub(in crate::algorithm) fn add_move(&mut self, from: StateId, label: Label, to: StateId) {
        self.automaton.add_move(from, label, to);
        self.moves.push(Transition { from, label, to });
    }

    /// Adds a path that spells a word, through new states. For the empty word it is an ε-move.
    pub(in crate::algorithm) fn add_path(
        &mut self,
        mut from: StateId,
        word: &[SymbolId],
        to: StateId,
        mut name: impl FnMut() -> String,
    ) {
        for &symbol in &word[..word.len().saturating_sub(1)] {
            let between = self.add_state(&name());
            self.add_move(from, Some(symbol), between);
            from = between;
        }
        self.add_move(from, word.last().copied(), to);
    }

    /// The states that the latest step made or changed.
    pub(in crate::algorithm) fn changed(&self) -> &[StateId] {
        &self.states
    }

    /// `p`, `p and q`, `p, q and r`.
    pub(in crate::algorithm) fn list(&self, states: &[StateId]) -> String {
        and(states.iter().map(|&state| self.name(state)))
    }

    fn has_filled(&self, state: StateId, label: Label) -> bool {
        self.moves.binary_search_by_key(&(state, label), |t| (t.from, t.label)).is_ok()
    }
}

#[derive(Clone)]
struct Frame<C> {
    construction: C,
    draft: Draft,
}

impl<C: Construction> Iterator for Frame<C> {
    type Item = C::Step;

    fn next(&mut self) -> Option<C::Step> {
        self.draft.states.clear();
        self.draft.moves.clear();
        let step = self.construction.draw(&mut self.draft);
        self.draft.states.sort_unstable();
        self.draft.states.dedup();
        self.draft.moves.sort_unstable();
        step
    }
}

impl<C: Construction> Algorithm for Frame<C> {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        Ok(self.draft.to_automaton().into())
    }

    fn footprint(&self) -> Footprint {
        let Draft { automaton, states, moves } = &self.draft;
        let bytes = automaton.bytes() + size_of_val(&states[..]) + size_of_val(&moves[..]);
        Footprint { states: automaton.state_count(), bytes, work: 0 }
            + self.construction.footprint()
    }
}

impl<C: ExplainConstruction> Explain for Frame<C> {
    fn pseudocode(&self) -> &'static [&'static str] {
        self.construction.pseudocode()
    }

    fn phase(&self, step: &C::Step) -> Phase {
        self.construction.phase(step)
    }

    fn narrate(&self, at: At<'_, C::Step>) -> Narration {
        self.construction.narrate(&self.draft, at)
    }

    fn panels<'a>(&'a self, at: At<'a, C::Step>) -> Vec<Panel<'a>> {
        let Draft { automaton, states, moves } = &self.draft;
        let result = AutomatonView::new(Side::Result, automaton)
            .states(|state| Tone::New.when(states.binary_search(&state).is_ok()))
            .moves(|t| Tone::New.when(moves.binary_search(&t).is_ok()))
            .focus(moves.first().map(|t| t.from).or(states.first().copied()))
            .focus_column(moves.first().map(|t| t.label));
        let mut panels = self.construction.sources(at.step());
        panels.push(Panel::new("result", result));
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        self.construction.describe(&self.draft, target)
    }

    fn fills(&self, _: &C::Step, target: Target) -> bool {
        match target {
            Target::State(Side::Result, state) => self.draft.states.binary_search(&state).is_ok(),
            Target::Move(Side::Result, state, label) => self.draft.has_filled(state, label),
            _ => false,
        }
    }

    fn question(&self, step: &C::Step) -> Option<Question> {
        self.construction.question(&self.draft, step)
    }
}
