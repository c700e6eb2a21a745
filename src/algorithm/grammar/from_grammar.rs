//! From a regular grammar to an automaton: a state for each variable, a path for each production.
//!
//! A right-linear derivation writes its word from the left, as an automaton reads it. A left-linear
//! one writes it from the right, so there the paths lead towards the head of each production.

mod explain;

use crate::algorithm::closure::construction::{Construction, Draft, construct};
use crate::algorithm::prelude::*;
use crate::model::{Linearity, MutableAutomaton, Production, VariableId};

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "from-grammar",
    title: "grammar to automaton",
    topic: Topic::Grammars,
    aliases: &["grammar to NFA", "right-linear", "left-linear", "type 3"],
    purpose: "Turns a right- or left-linear grammar into an automaton whose runs are its derivations.",
    cost: "Linear: a state for each variable and a move for each terminal.",
    parameters: &[],
    methods: &[Method::only(&[Need::Grammar], |input| {
        let grammar = input.grammar(0)?;
        construct(FromGrammar::new(&grammar, input)?, grammar.alphabet())
    })],
};

#[derive(Clone)]
struct FromGrammar {
    grammar: Grammar,
    notation: Notation,
    taken: Arc<FxHashSet<String>>,
    /// The state from [`outside`], if any production needs it.
    outside: Option<StateId>,
    /// The production that each state inside a path was made for.
    inner: Vec<usize>,
    drawn: usize,
}

#[derive(Clone, Copy)]
enum Step {
    Variables,
    Outside,
    Production(usize),
}

pub(super) fn state_of(variable: VariableId) -> StateId {
    StateId::new(variable.index())
}

/// The state after those of the variables, which stands in for the missing variable of `A → w`.
fn outside(grammar: &Grammar) -> StateId {
    StateId::new(grammar.variables().len())
}

/// Where a production's path begins and ends. A right-linear `A → ε` has no path.
pub(super) fn ends(grammar: &Grammar, production: &Production) -> Option<(StateId, StateId)> {
    let (head, other) = (state_of(production.head), production.variable.map(state_of));
    match grammar.linearity() {
        Linearity::Right if other.is_none() && production.terminals.is_empty() => None,
        Linearity::Right => Some((head, other.unwrap_or(outside(grammar)))),
        Linearity::Left => Some((other.unwrap_or(outside(grammar)), head)),
    }
}

impl FromGrammar {
    fn new(grammar: &Grammar, input: &Input<'_>) -> Result<Self, AlgorithmError> {
        let inner = grammar.productions().iter().map(|p| p.terminals.len().saturating_sub(1));
        let states = grammar.variables().len() + inner.sum::<usize>();
        input.options.limits.check(states, MutableAutomaton::bytes_for(states, states), 0)?;
        let ends_in_terminal = |p: &Production| p.variable.is_none() && !p.terminals.is_empty();
        let is_needed = grammar.linearity() == Linearity::Left
            || grammar.productions().iter().any(ends_in_terminal);
        Ok(Self {
            grammar: grammar.clone(),
            notation: input.options.notation,
            taken: Arc::new(grammar.variables().iter().cloned().collect()),
            outside: is_needed.then(|| outside(grammar)),
            inner: Vec::new(),
            drawn: 0,
        })
    }

    fn is_right(&self) -> bool {
        self.grammar.linearity() == Linearity::Right
    }

    fn draw_variables(&self, draft: &mut Draft) {
        for name in self.grammar.variables() {
            draft.add_state(name);
        }
        let start = state_of(self.grammar.start());
        draft.set_start(start, self.is_right());
        draft.set_accepting(start, !self.is_right());
    }

    fn draw_outside(&self, draft: &mut Draft) {
        let wanted = if self.is_right() { "end" } else { "start" };
        let outside = draft.add_state(&text::fresh(wanted, |name| self.taken.contains(name)));
        draft.set_start(outside, !self.is_right());
        draft.set_accepting(outside, self.is_right());
    }

    fn word(&self, production: &Production) -> Vec<SymbolId> {
        production.terminals.iter().filter_map(|t| self.grammar.alphabet().id(t)).collect()
    }
}

impl Construction for FromGrammar {
    type Step = Step;

    fn draw(&mut self, draft: &mut Draft) -> Option<Step> {
        if draft.state_count() == 0 {
            self.draw_variables(draft);
            return Some(Step::Variables);
        }
        if self.outside == Some(StateId::new(draft.state_count())) {
            self.draw_outside(draft);
            return Some(Step::Outside);
        }
        let number = self.drawn;
        let production = self.grammar.productions().get(number)?;
        match ends(&self.grammar, production) {
            None => draft.set_accepting(state_of(production.head), true),
            Some((from, to)) => draft.add_path(from, &self.word(production), to, || {
                self.inner.push(number);
                text::fresh(&format!("q{}", self.inner.len()), |name| self.taken.contains(name))
            }),
        }
        self.drawn += 1;
        Some(Step::Production(number))
    }

    fn footprint(&self) -> Footprint {
        Footprint { bytes: size_of_val(&self.inner[..]), ..Footprint::default() }
    }
}
