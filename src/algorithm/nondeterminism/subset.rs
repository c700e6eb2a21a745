//! The subset construction: a DFA whose states are the sets of states that the NFA could be in.
//!
//! Only reachable subsets are built. They are numbered as they are found and taken in that order,
//! so the worklist is simply the rows of the table that are still empty.

mod explain;

use super::LazyDfa;
use crate::algorithm::Naming;
use crate::algorithm::prelude::*;
use crate::model::Limits;

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "subset",
    title: "subset construction",
    topic: Topic::Nondeterminism,
    aliases: &["determinize", "NFA to DFA", "Rabin–Scott"],
    purpose: "Turns an NFA into a DFA whose states are the sets of states that the NFA could be in.",
    cost: "Up to 2ⁿ states for an NFA of n, though usually far fewer.",
    parameters: &[],
    methods: &[Method::only(&[Need::Automaton], |input| {
        let subset = Subset::new(input.automaton(0)?).named(input.options.subset_names());
        start(Subset { by_classes: input.options.by_classes, ..subset })
    })],
};

/// The subset construction, one cell at a time. There can be 2ⁿ rows, and only [`Self::finish`]
/// keeps to a limit.
#[derive(Clone)]
pub struct Subset {
    dfa: LazyDfa,
    /// Whether a step fills the cells of all the symbols that behave alike.
    by_classes: bool,
    /// The next cell to fill.
    row: usize,
    column: usize,
}

/// What one step did. Its states are those of the DFA, and state 0 is the start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Made the start state: the ε-closure of the NFA's start states.
    Begin,
    /// Filled one cell of the DFA's table.
    #[non_exhaustive]
    Fill {
        /// The cell's row.
        from: StateId,
        /// The cell's column.
        symbol: SymbolId,
        /// The subset that the symbol leads to.
        to: StateId,
        /// Whether that subset was met for the first time.
        is_new: bool,
    },
}

impl Subset {
    /// The construction for an automaton of any kind.
    pub fn new(nfa: Automaton) -> Self {
        Self { dfa: LazyDfa::new(nfa), by_classes: false, row: 0, column: 0 }
    }

    pub(in crate::algorithm) fn named(self, naming: Option<Naming>) -> Self {
        Self { dfa: self.dfa.named(naming), ..self }
    }

    /// The NFA's states that a state of the DFA stands for, in order, if it has been found.
    pub fn members(&self, state: StateId) -> Option<Vec<StateId>> {
        (state.index() < self.dfa.state_count()).then(|| self.dfa.members(state))
    }

    /// Takes the steps that are left, within these limits, and gives the DFA.
    pub fn finish(self, limits: Limits) -> Result<Dfa, AlgorithmError> {
        Ok(self.drained(limits, &Watch::default())?.dfa.to_dfa())
    }

    /// The symbols whose cells are filled by the same step as this one's.
    fn filled_with<'a>(&'a self, symbol: &'a SymbolId) -> &'a [SymbolId] {
        match self.by_classes {
            true => self.dfa.classes().members(*symbol),
            false => std::slice::from_ref(symbol),
        }
    }

    /// The DFA so far.
    pub(in crate::algorithm) fn dfa(&self) -> &LazyDfa {
        &self.dfa
    }
}

impl Iterator for Subset {
    type Item = Step;

    #[inline(always)]
    fn next(&mut self) -> Option<Step> {
        let found = self.dfa.state_count();
        if found == 0 {
            self.dfa.begin();
            return Some(Step::Begin);
        }
        let leaders = self.by_classes.then(|| self.dfa.classes().leaders());
        if self.column == leaders.map_or(self.dfa.alphabet().len(), <[_]>::len) {
            (self.row, self.column) = (self.row + 1, 0);
        }
        if self.row >= found {
            return None;
        }
        let from = StateId::new(self.row);
        let symbol = leaders.map_or(SymbolId::new(self.column), |leaders| leaders[self.column]);
        let to = match self.by_classes {
            true => self.dfa.follow_class(from, symbol),
            false => self.dfa.follow(from, symbol),
        };
        self.column += 1;
        Some(Step::Fill { from, symbol, to, is_new: to.index() == found })
    }
}

impl Algorithm for Subset {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        Ok(self.dfa.to_dfa().to_automaton().into())
    }

    #[inline]
    fn footprint(&self) -> Footprint {
        self.dfa.footprint()
    }
}
