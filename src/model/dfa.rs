//! Complete DFAs as flat tables, for the algorithms that look up δ in their inner loop.

use std::sync::Arc;

use super::{Alphabet, Automaton, Kind, Names, Rows, StateId, SymbolId};

/// An automaton that is known to be a complete DFA. `Dfa::try_from(&automaton)` makes one, and
/// `Automaton::from(dfa)` turns it back, to be asked for its states and moves. They keep their ids.
#[derive(Clone)]
pub struct Dfa {
    alphabet: Alphabet,
    names: Names,
    start: StateId,
    accepting: Arc<Vec<bool>>,
    /// δ(q, a) is at `q * |Σ| + a`.
    table: Arc<Vec<StateId>>,
}

/// Why an automaton is not a complete DFA.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("this is not a complete DFA: {0}")]
pub struct NotDfaError(String);

impl TryFrom<&Automaton> for Dfa {
    type Error = NotDfaError;

    fn try_from(automaton: &Automaton) -> Result<Self, NotDfaError> {
        Self::of(automaton).ok_or_else(|| NotDfaError(automaton.why_not_dfa().unwrap_or_default()))
    }
}

impl From<Dfa> for Automaton {
    fn from(dfa: Dfa) -> Self {
        dfa.to_automaton()
    }
}

impl std::fmt::Debug for Dfa {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.to_automaton().fmt(f)
    }
}

impl Dfa {
    /// A DFA with one state for each entry of `accepting`, and `table` row by row.
    pub(crate) fn new(
        alphabet: Alphabet,
        names: Names,
        start: StateId,
        accepting: Vec<bool>,
        table: Vec<StateId>,
    ) -> Self {
        Self { alphabet, names, start, accepting: accepting.into(), table: table.into() }
    }

    /// The automaton as a table, with the same ids, if it is a complete DFA.
    pub(crate) fn of(automaton: &Automaton) -> Option<Self> {
        let start = *automaton.starts().first().filter(|_| automaton.kind() == Kind::Dfa)?;
        let accepting = automaton.states().map(|state| automaton.is_accepting(state)).collect();
        let mut table = Vec::with_capacity(automaton.transition_count());
        for state in automaton.states() {
            table.extend(automaton.moves(state).iter().map(|&(_, to)| to));
        }
        Some(Self::new(
            automaton.alphabet().clone(),
            automaton.names().clone(),
            start,
            accepting,
            table,
        ))
    }

    pub(crate) fn to_automaton(&self) -> Automaton {
        let mut moves = Rows::with_capacity(self.state_count(), self.table.len());
        for state in self.states() {
            moves.push_row(self.alphabet.ids().map(Some).zip(self.row(state).iter().copied()));
        }
        let (alphabet, names) = (self.alphabet.clone(), self.names.clone());
        Automaton::from_rows(alphabet, names, vec![self.start], self.accepting.to_vec(), moves)
    }

    #[inline]
    pub(crate) fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    #[inline]
    pub(crate) fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub(crate) fn states(
        &self,
    ) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        StateId::all(self.state_count())
    }

    pub(crate) fn name(&self, state: StateId) -> String {
        self.names.of(state)
    }

    pub(crate) fn names(&self) -> &Names {
        &self.names
    }

    pub(crate) fn start(&self) -> StateId {
        self.start
    }

    #[inline]
    pub(crate) fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state]
    }

    /// δ(state, symbol).
    #[inline]
    pub(crate) fn next(&self, state: StateId, symbol: SymbolId) -> StateId {
        self.table[state.index() * self.alphabet.len() + symbol.index()]
    }

    /// The targets of a state, symbol by symbol.
    #[inline]
    pub(crate) fn row(&self, state: StateId) -> &[StateId] {
        &self.table[state.index() * self.alphabet.len()..][..self.alphabet.len()]
    }

    /// The extended δ.
    pub(crate) fn after(&self, state: StateId, word: &[SymbolId]) -> StateId {
        word.iter().fold(state, |state, &symbol| self.next(state, symbol))
    }
}
