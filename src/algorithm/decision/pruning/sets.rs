//! The sets of states of both automata, as the pruning sees them.
//!
//! Only a state that can lead to acceptance, and that itself accepts or reads, adds to the language
//! of a set. Leaving the others out lets more sets contain each other.

use super::{Determinized, Pruning, Relation, bisimulation};
use crate::algorithm::prelude::*;
use crate::model::{BlockId, SymbolClasses};

#[derive(Clone)]
pub(super) struct Sets {
    pub(super) sides: [Determinized; 2],
    /// How many sides can hold a counterexample: the first, or both.
    deciding: usize,
    /// For each side and state, whether it adds to the language of a set.
    matters: Arc<[Vec<bool>; 2]>,
    /// For each side and state, the states that count as the same. Two DFAs have none.
    blocks: Option<Arc<[Vec<BlockId>; 2]>>,
    /// One symbol for each class that both automata treat alike, in order.
    tried: Arc<[SymbolId]>,
}

impl Sets {
    pub(super) fn new(
        automata: [Automaton; 2],
        relation: Relation,
        pruning: Pruning,
        printable_only: bool,
    ) -> Self {
        let [first, second] = &automata;
        let are_dfas = first.kind().is_deterministic() && second.kind().is_deterministic();
        let alphabet = first.alphabet();
        let is_allowed = |&symbol: &SymbolId| {
            !printable_only || alphabet.symbol(symbol).chars().all(text::is_legible)
        };
        let (classes, mut is_tried) =
            (SymbolClasses::of(&[first, second]), vec![false; alphabet.len()]);
        let mut tried = Vec::from_iter(alphabet.ids().filter(is_allowed));
        tried.retain(|&symbol| !std::mem::replace(&mut is_tried[classes.leader(symbol)], true));
        let blocks = (!are_dfas).then(|| match pruning {
            Pruning::Antichains => Arc::new(bisimulation::singletons(&automata)),
            Pruning::Congruence => Arc::new(bisimulation::coarsest(&automata, &classes)),
        });
        let matters = |side: usize| {
            let automaton = &automata[side];
            // The search over two DFAs is linear, or else is held back only by its first side.
            if are_dfas && (relation == Relation::Equal || side == 1) {
                return vec![true; automaton.state_count()];
            }
            let reads = |state| automaton.moves(state).last().is_some_and(|last| last.0.is_some());
            let live = automaton.states().zip(automaton.reversed().reachable());
            live.map(|(q, is_live)| is_live && (automaton.is_accepting(q) || reads(q))).collect()
        };
        Self {
            matters: Arc::new([0, 1].map(matters)),
            deciding: if relation == Relation::Equal { 2 } else { 1 },
            sides: automata.map(Determinized::new),
            blocks,
            tried: tried.into(),
        }
    }

    #[inline]
    pub(super) fn accepts(&self, states: [StateId; 2]) -> [bool; 2] {
        [0, 1].map(|side| self.sides[side].is_accepting(states[side]))
    }

    #[inline]
    pub(super) fn matters(&self, side: usize, state: StateId) -> bool {
        self.matters[side].get(state.index()) == Some(&true)
    }

    /// The members of a set that matter, in order.
    pub(super) fn members(&self, side: usize, set: StateId) -> Vec<StateId> {
        let mut members = self.sides[side].members(set);
        members.retain(|&state| self.matters(side, state));
        members
    }

    /// Whether no word is accepted from any side that could hold a counterexample.
    #[inline]
    pub(super) fn is_dead(&self, states: [StateId; 2]) -> bool {
        (0..self.deciding).all(|side| match &self.sides[side] {
            Determinized::Dfa(_) => !self.matters(side, states[side]),
            sets => !sets.is_accepting(states[side]) && self.members(side, states[side]).is_empty(),
        })
    }

    /// Lists the symbols that are worth following from a pair, last first.
    #[inline]
    pub(super) fn list_symbols(&self, states: [StateId; 2], symbols: &mut Vec<SymbolId>) {
        let sides = &self.sides[..self.deciding];
        let moves = |side: usize| self.sides[side].automaton().moves(states[side]);
        let is_sparse = sides.iter().all(Determinized::is_dfa)
            && (0..self.deciding).all(|side| moves(side).len() < self.tried.len());
        symbols.clear();
        if is_sparse {
            symbols.extend((0..self.deciding).flat_map(moves).filter_map(|&(label, _)| label));
            symbols.sort_unstable_by(|a, b| b.cmp(a));
            symbols.dedup();
            if self.skips_symbols() {
                symbols.retain(|symbol| self.tried.binary_search(symbol).is_ok());
            }
        } else {
            symbols.extend(self.tried.iter().rev());
        }
    }

    pub(super) fn skips_symbols(&self) -> bool {
        self.tried.len() < self.sides[0].automaton().alphabet().len()
    }

    pub(super) fn block_count(&self) -> Option<usize> {
        let blocks = self.blocks.as_ref()?.iter().flatten();
        Some(blocks.max().map_or(0, |last| last.index() + 1))
    }

    pub(super) fn block(&self, side: usize, state: StateId) -> Option<BlockId> {
        Some(self.blocks.as_ref()?[side][state])
    }

    /// The block of each member of each set of a pair.
    pub(super) fn blocks(&self, states: [StateId; 2]) -> [Vec<BlockId>; 2] {
        [0, 1].map(|side| {
            let members = self.members(side, states[side]).into_iter();
            members.filter_map(|state| self.block(side, state)).collect()
        })
    }
}
