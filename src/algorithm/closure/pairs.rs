//! The states of a product or a shuffle: pairs of the operands' states, numbered as they are met.

use crate::algorithm::prelude::*;
use crate::algorithm::{Naming, naming};

pub(super) type Pair = [StateId; 2];

/// It reads as a slice, in which a state is the position of its pair.
#[derive(Clone)]
pub(super) struct Pairs {
    operands: [Names; 2],
    naming: Option<Naming>,
    list: Vec<Pair>,
    numbers: FxHashMap<Pair, StateId>,
}

impl std::ops::Deref for Pairs {
    type Target = [Pair];

    #[inline]
    fn deref(&self) -> &[Pair] {
        &self.list
    }
}

impl Pairs {
    pub(super) fn new(operands: [&Names; 2], naming: Option<Naming>) -> Self {
        let operands = operands.map(Names::clone);
        Self { operands, naming, list: Vec::new(), numbers: FxHashMap::default() }
    }

    /// The state for a pair, added if it is new.
    #[inline]
    pub(super) fn number(&mut self, pair: Pair) -> StateId {
        *self.numbers.entry(pair).or_insert_with(|| {
            self.list.push(pair);
            StateId::new(self.list.len() - 1)
        })
    }

    /// The names of the two states that a state pairs.
    pub(super) fn halves(&self, state: StateId) -> [String; 2] {
        [0, 1].map(|side| self.operands[side].of(self.list[state][side]))
    }

    pub(super) fn spell(&self, pair: Pair) -> String {
        spell(self.operands.each_ref(), pair)
    }

    pub(super) fn name(&self, state: StateId) -> String {
        naming::short(self.naming, state).unwrap_or_else(|| self.spell(self.list[state]))
    }

    /// `(p,q)`, or `A = (p,q)` if it has a short name.
    pub(super) fn defined(&self, state: StateId) -> String {
        let short = naming::short(self.naming, state).map(|name| name + " = ");
        short.unwrap_or_default() + &self.spell(self.list[state])
    }

    pub(super) fn have_short_names(&self) -> bool {
        naming::is_short(self.naming)
    }

    /// The names of the finished automaton.
    pub(super) fn to_names(&self) -> Names {
        let (operands, list) = (self.operands.clone(), Arc::<[Pair]>::from(&self.list[..]));
        let spelt = Names::from_fn(move |state| spell(operands.each_ref(), list[state]));
        naming::applied(self.naming, "pair", spelt)
    }
}

/// `(p,q)`.
pub(super) fn spell([first, second]: [&Names; 2], [p, q]: Pair) -> String {
    format!("({},{})", first.of(p), second.of(q))
}
