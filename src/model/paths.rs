//! Where ε-moves, symbols and words lead in an automaton.

use rustc_hash::FxHashSet;

use super::graph::mark_reachable;
use super::{Automaton, Dfa, Move, Rows, StateId, SymbolId, Word};

impl Automaton {
    /// Whether it accepts a word, typed as [`Word::parse`] reads it.
    pub fn accepts(&self, word: &str) -> bool {
        self.any_accepting(&self.run(&Word::parse(word, self.alphabet())))
    }

    /// The states that it can be in after a word, in order. A symbol outside the alphabet leads nowhere.
    pub fn run(&self, word: &Word) -> Vec<StateId> {
        word.ids(self.alphabet()).map_or(Vec::new(), |ids| self.after(self.starts(), &ids))
    }

    /// The states that ε-moves lead to from these, these included, in order.
    pub fn epsilon_closure(&self, states: &[StateId]) -> Vec<StateId> {
        let closure = mark_reachable(states, FxHashSet::default(), |q| self.targets(q, None));
        sorted(closure)
    }

    /// The targets of these states on one symbol, in order, before any ε-move.
    pub(crate) fn moved(&self, states: &[StateId], symbol: SymbolId) -> Vec<StateId> {
        sorted(states.iter().flat_map(|&state| self.targets(state, Some(symbol))))
    }

    /// The states that these can be in before a word, and after each of its symbols.
    pub(crate) fn configurations<'a>(
        &'a self,
        states: &[StateId],
        word: &'a [SymbolId],
    ) -> impl Iterator<Item = Vec<StateId>> + use<'a> {
        let mut symbols = word.iter();
        std::iter::successors(Some(self.epsilon_closure(states)), move |states| {
            Some(self.epsilon_closure(&self.moved(states, *symbols.next()?)))
        })
    }

    /// The extended δ: where a word leads from these states, with ε-moves anywhere on the way.
    pub(crate) fn after(&self, states: &[StateId], word: &[SymbolId]) -> Vec<StateId> {
        self.configurations(states, word).last().unwrap_or_default()
    }

    pub(crate) fn any_accepting(&self, states: &[StateId]) -> bool {
        states.iter().any(|&state| self.is_accepting(state))
    }

    /// For each state, whether it lies on a path from a start state.
    pub(crate) fn reachable(&self) -> Vec<bool> {
        let targets = |state| self.moves(state).iter().map(|&(_, to)| to);
        let (mut marks, mut behind) = (vec![false; self.state_count()], Vec::new());
        self.starts().iter().for_each(|&start| marks[start] = true);
        // A sweep reads the moves in order, and leaves to the search only the states that it passed.
        for state in self.states() {
            if marks[state] {
                for to in targets(state) {
                    if (to < state) & !marks[to] { behind.push(to) } else { marks[to] = true }
                }
            }
        }
        mark_reachable(&behind, marks, targets)
    }

    /// For each state, whether it lies on a path from a start state to an accepting one.
    pub(crate) fn useful(&self) -> Vec<bool> {
        let marks = self.sweep_backwards();
        let entering = self.entering_moves(self.states().filter(|&state| !marks[state]));
        let onward = self.search_backwards(marks, &entering);
        self.reachable().into_iter().zip(onward).map(|(to, from)| to && from).collect()
    }

    /// Whether no accepting path has a cycle that reads a symbol.
    pub(crate) fn is_finite(&self) -> bool {
        let (is_useful, mut component) = (self.useful(), vec![0; self.state_count()]);
        let useful = self.filtered(|t| is_useful[t.from]);
        for (number, states) in petgraph::algo::kosaraju_scc(&useful).into_iter().enumerate() {
            states.into_iter().for_each(|state| component[state] = number);
        }
        useful.transitions().all(|t| t.label.is_none() || component[t.from] != component[t.to])
    }

    /// For each state, whether it lies on a path to an accepting one. The answer holds for the
    /// states whose moves [`Self::entering_moves`] was asked for, if no move leaves those.
    pub(crate) fn coreachable(&self, entering: &Rows<Move>) -> Vec<bool> {
        self.search_backwards(self.sweep_backwards(), entering)
    }

    /// Marks most of those states. It reads the moves in order, which the search does not.
    fn sweep_backwards(&self) -> Vec<bool> {
        let mut marks = Vec::from_iter(self.states().map(|state| self.is_accepting(state)));
        for state in self.states().rev() {
            marks[state] |= self.enters(state, &marks);
        }
        marks
    }

    fn enters(&self, state: StateId, marks: &[bool]) -> bool {
        self.moves(state).iter().fold(false, |found, &(_, to)| found | marks[to])
    }

    /// Marks the rest. `entering` needs only the moves of the states that are not marked yet.
    fn search_backwards(&self, marks: Vec<bool>, entering: &Rows<Move>) -> Vec<bool> {
        let next = Vec::from_iter(self.states().filter(|&q| !marks[q] && self.enters(q, &marks)));
        mark_reachable(&next, marks, |q| entering[q.index()].iter().map(|&(_, from)| from))
    }
}

impl Dfa {
    /// For each state, whether some word leads to it.
    pub(crate) fn reachable(&self) -> Vec<bool> {
        let targets = |state| self.row(state).iter().copied();
        mark_reachable(&[self.start()], vec![false; self.state_count()], targets)
    }
}

fn sorted(states: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
    let mut states = Vec::from_iter(states);
    states.sort_unstable();
    states.dedup();
    states
}
