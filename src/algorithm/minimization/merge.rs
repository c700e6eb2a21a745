//! The last phase of every minimizer that finds classes: one state for each class.

mod explain;

use std::sync::Arc;

use super::class_names::{ClassNames, Classes};
use super::given::{DeadState, Given};
use crate::algorithm::prelude::*;
use crate::model::{BlockId, Kind, Move, Rows, SymbolClasses};

/// The quotient DFA, shown one row at a time. Its states are in the order of their least members.
#[derive(Clone)]
pub(super) struct Merge {
    quotient: Arc<Quotient>,
    names: ClassNames,
    rows: usize,
}

/// What a minimizer has found out about a state.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Class {
    Unreachable,
    /// No word is accepted from it, so it is equivalent to a missing move.
    Dead,
    /// Blocks are numbered below the number of states.
    Block(BlockId),
}

/// Where moves are missing, they lead to one more old state, which comes last. So the result is the
/// same, names and all, as if the DFA had been completed first.
struct Quotient {
    old: Automaton,
    /// The merged state of each old one, unless it is dropped.
    merged: Vec<Option<StateId>>,
    /// The least member of each merged state.
    least: Vec<StateId>,
    /// The class of the dead states. Where they are left out, it is there only if it is the start.
    dead: Option<StateId>,
    dead_state: DeadState,
}

impl Merge {
    /// For a complete DFA. `block_of` puts equivalent states in one block, and unreachable ones in none.
    pub(super) fn new(dfa: &Given, block_of: impl Fn(StateId) -> Option<BlockId>) -> Self {
        let given = Given { dfa: dfa.to_automaton(), naming: dfa.naming };
        let class_of = |state| block_of(state).map_or(Class::Unreachable, Class::Block);
        Self::of_partial(&given, DeadState::LeftOut, class_of)
    }

    pub(super) fn of_partial(
        dfa: &Given<Automaton>,
        dead_state: DeadState,
        class_of: impl Fn(StateId) -> Class,
    ) -> Self {
        let lacks_move =
            |q| dfa.moves(q).len() < dfa.alphabet().len() && class_of(q) != Class::Unreachable;
        let is_partial = !matches!(dead_state, DeadState::Never)
            && dfa.kind() == Kind::PartialDfa
            && dfa.states().any(lacks_move);
        let classes = dfa.states().map(&class_of).chain(is_partial.then_some(Class::Dead));
        let has_dead = dead_state.is_kept() || class_of(dfa.starts()[0]) == Class::Dead;

        let (mut numbers, mut least) = (vec![None; dfa.state_count()], Vec::new());
        let (mut dead, mut gap) = (None, None);
        let merged = classes.enumerate().map(|(old, class)| {
            let next = StateId::new(least.len());
            let number = match class {
                Class::Block(block) => &mut numbers[block],
                Class::Dead if has_dead => &mut dead,
                Class::Dead => {
                    gap.get_or_insert(next);
                    return None;
                }
                Class::Unreachable => return None,
            };
            if number.is_none() {
                least.push(StateId::new(old));
            }
            Some(*number.get_or_insert(next))
        });
        let merged = merged.collect();
        let quotient = Arc::new(Quotient { old: dfa.dfa.clone(), merged, least, dead, dead_state });
        let for_names = quotient.clone();
        let names = ClassNames::new(dfa.naming, gap, move || {
            let Quotient { old, merged, least, .. } = &*for_names;
            let names = old.names().with_dead(StateId::new(old.state_count()));
            Classes::new(names, merged, least.len())
        });
        Self { quotient, names, rows: 0 }
    }

    pub(super) fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let minimal = self.quotient.to_automaton(self.state_count(), self.names.to_names());
        Ok(match self.quotient.dead {
            Some(dead) => self.quotient.dead_state.complete(minimal, dead)?.into(),
            None => minimal.into(),
        })
    }

    /// The merged state that an old one belongs to, unless it is dropped.
    pub(super) fn image(&self, state: StateId) -> Option<StateId> {
        *self.quotient.merged.get(state.index())?
    }

    /// The result, if the DFA that was minimized is complete.
    pub(super) fn to_dfa(&self) -> Option<Dfa> {
        Dfa::of(&self.quotient.to_automaton(self.state_count(), self.names.to_names()))
    }
}

impl Quotient {
    /// Equivalent states move to equivalent states, so any member speaks for its class.
    #[inline]
    fn moves(&self, state: StateId) -> impl Iterator<Item = Move> {
        let left_out = self.dead.filter(|_| !self.dead_state.is_kept());
        let merged = move |to: StateId| self.merged[to].filter(|&to| Some(to) != left_out);
        self.old.moves(self.least[state]).iter().filter_map(move |&(a, to)| Some((a, merged(to)?)))
    }

    /// All the states, with the moves of the first `rows`. Missing moves stay missing.
    fn to_automaton(&self, rows: usize, names: Names) -> Automaton {
        let Self { old, merged, least, .. } = self;
        let most_moves = least.iter().map(|&state| old.moves(state).len()).sum();
        let mut moves = Rows::with_capacity(least.len(), most_moves);
        StateId::all(rows).for_each(|state| moves.push_row(self.moves(state)));
        (rows..least.len()).for_each(|_| moves.end_row());
        let accepting = least.iter().map(|&state| old.is_accepting(state)).collect();
        let starts = old.starts().iter().filter_map(|&start| merged[start]).collect();
        Automaton::from_rows(old.alphabet().clone(), names, starts, accepting, moves)
    }
}

impl Iterator for Merge {
    /// The merged state whose row was filled.
    type Item = StateId;

    #[inline]
    fn next(&mut self) -> Option<StateId> {
        (self.rows < self.quotient.least.len()).then(|| {
            self.rows += 1;
            StateId::new(self.rows - 1)
        })
    }
}

impl Machine for Merge {
    fn alphabet(&self) -> &Alphabet {
        self.quotient.old.alphabet()
    }

    fn state_count(&self) -> usize {
        self.quotient.least.len()
    }

    fn name(&self, state: StateId) -> String {
        self.names.name(state)
    }

    fn is_start(&self, state: StateId) -> bool {
        self.quotient.merged[self.quotient.old.starts()[0]] == Some(state)
    }

    fn is_accepting(&self, state: StateId) -> bool {
        self.quotient.old.is_accepting(self.quotient.least[state])
    }

    fn cell(&self, state: StateId, label: Label) -> Option<Vec<StateId>> {
        let Quotient { old, merged, least, dead, dead_state } = &*self.quotient;
        let member = *least[..self.rows].get(state.index())?;
        let to = old.targets(member, Some(label?)).next().map_or(*dead, |to| merged[to]);
        Some(Vec::from_iter(to.filter(|&to| dead_state.is_kept() || Some(to) != *dead)))
    }

    fn lasting_classes(&self) -> Option<SymbolClasses> {
        Some(SymbolClasses::of(&[&self.quotient.old]))
    }

    fn snapshot(&self) -> Automaton {
        let so_far = self.quotient.to_automaton(self.rows, Names::numbered("q"));
        let dead = self.quotient.dead.filter(|_| self.rows == self.state_count());
        dead.and_then(|dead| self.quotient.dead_state.complete(so_far.clone(), dead).ok())
            .unwrap_or(so_far)
    }
}
