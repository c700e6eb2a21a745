//! A run of an automaton, move by move, for sentences that show how a state is reached.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::model::{Automaton, StateId, SymbolId, Transition, text};

pub(super) struct Computation {
    pub(super) start: StateId,
    pub(super) moves: Vec<Transition>,
}

impl Computation {
    /// A run with the fewest moves that reads a word from one of these states to a wanted one.
    pub(super) fn shortest(
        automaton: &Automaton,
        starts: &[StateId],
        word: &[SymbolId],
        is_wanted: impl Fn(StateId) -> bool,
    ) -> Option<Self> {
        // A state with the number of symbols read, and the move that first led there.
        let mut queue = VecDeque::from_iter(starts.iter().map(|&state| (state, 0)));
        let mut arrivals = FxHashMap::from_iter(queue.iter().map(|&at| (at, None)));
        let mut at = loop {
            let (state, read) = queue.pop_front()?;
            if read == word.len() && is_wanted(state) {
                break (state, read);
            }
            let can_take = |t: &Transition| t.label.is_none() || t.label == word.get(read).copied();
            for t in automaton.transitions_from(state).filter(can_take) {
                let next = (t.to, read + usize::from(t.label.is_some()));
                if let Entry::Vacant(new) = arrivals.entry(next) {
                    queue.push_back(next);
                    new.insert(Some(t));
                }
            }
        };
        let mut moves = Vec::new();
        while let Some(t) = arrivals[&at] {
            moves.push(t);
            at = (t.from, at.1 - usize::from(t.label.is_some()));
        }
        moves.reverse();
        Some(Self { start: at.0, moves })
    }

    pub(super) fn end(&self) -> StateId {
        self.moves.last().map_or(self.start, |last| last.to)
    }

    /// What is read before a move.
    pub(super) fn read_before(&self, index: usize) -> Vec<SymbolId> {
        self.moves[..index].iter().filter_map(|t| t.label).collect()
    }

    /// `p → q → r`.
    pub(super) fn path(&self, automaton: &Automaton) -> String {
        let states = std::iter::once(self.start).chain(self.moves.iter().map(|t| t.to));
        text::join(states.map(|state| automaton.name(state)), " → ")
    }
}
