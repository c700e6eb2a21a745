//! Completing a partial DFA: every missing move goes to a new dead state.

mod explain;

use crate::algorithm::prelude::*;

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "complete",
    title: "adding the dead state",
    topic: Topic::Cleanup,
    aliases: &["trap state", "sink state", "total DFA"],
    purpose: "Gives a partial DFA a move for every state and symbol, as complementing and minimizing require.",
    cost: "One look at each cell: O(n·k) for n states and k symbols.",
    parameters: &[],
    methods: &[Method::only(&[Need::Deterministic], |input| {
        start(Completion::new(input.automaton(0)?, input.options.limits)?)
    })],
};

#[derive(Clone)]
struct Completion {
    partial: Automaton,
    dead: Option<StateId>,
    dead_name: String,
    /// The rows before this one are full.
    row: usize,
}

#[derive(Clone, Copy)]
enum Step {
    AddDead,
    Fill(StateId),
}

impl Completion {
    fn new(partial: Automaton, limits: Limits) -> Result<Self, AlgorithmError> {
        let cells = (partial.state_count() + 1).saturating_mul(partial.alphabet().len());
        limits.check(0, cells.saturating_mul(size_of::<Transition>()), 0)?;
        Ok(Self { partial, dead: None, dead_name: String::new(), row: 0 })
    }

    fn missing(&self, state: StateId) -> impl Iterator<Item = SymbolId> {
        let symbols = self.partial.alphabet().ids();
        symbols.filter(move |&symbol| self.partial.targets(state, Some(symbol)).next().is_none())
    }

    /// The move of a cell, as far as the rows are filled.
    fn target(&self, state: StateId, label: Label) -> Option<StateId> {
        if Some(state) == self.dead {
            return self.dead;
        }
        self.partial.targets(state, label).next().or(self.dead.filter(|_| state.index() < self.row))
    }
}

impl Iterator for Completion {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let symbols = self.partial.alphabet().len();
        let mut rows = self.partial.states().skip(self.row);
        let state = rows.find(|&state| self.partial.moves(state).len() < symbols)?;
        if self.dead.is_none() {
            let dead = *self.dead.insert(StateId::new(self.partial.state_count()));
            self.dead_name = self.partial.names().with_dead(dead).of(dead);
            return Some(Step::AddDead);
        }
        self.row = state.index() + 1;
        Some(Step::Fill(state))
    }
}

impl Algorithm for Completion {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let Some(dead) = self.dead else { return Ok(self.partial.clone().into()) };
        Ok(self.partial.completed(dead, self.partial.names().with_dead(dead)).into())
    }

    fn footprint(&self) -> Footprint {
        Footprint::default()
    }
}

impl Machine for Completion {
    fn alphabet(&self) -> &Alphabet {
        self.partial.alphabet()
    }

    fn state_count(&self) -> usize {
        self.partial.state_count() + usize::from(self.dead.is_some())
    }

    fn name(&self, state: StateId) -> String {
        if Some(state) == self.dead { self.dead_name.clone() } else { self.partial.name(state) }
    }

    fn is_start(&self, state: StateId) -> bool {
        self.partial.starts().contains(&state)
    }

    fn is_accepting(&self, state: StateId) -> bool {
        self.partial.is_accepting(state)
    }

    fn cell(&self, state: StateId, label: Label) -> Option<Vec<StateId>> {
        Some(self.target(state, label).into_iter().collect())
    }
}
