//! The states of a construction, numbered as they are met, with their moves remembered.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Construction, Meaning};
use crate::algorithm::AlgorithmError;
use crate::model::{SymbolId, define_id};
use crate::study::check::Marker;

/// Roughly the operations, and the bytes, that one member of a state costs.
const COST: usize = 64;

define_id!(
    /// A state of the construction, whether or not a word leads to it.
    pub(super) MeaningId
);

pub(super) struct LazyConstruction<'a> {
    pub(super) construction: &'a dyn Construction,
    pub(super) marker: &'a Marker<'a>,
    pub(super) start: MeaningId,
    states: Vec<(Meaning, bool)>,
    ids: FxHashMap<Meaning, MeaningId>,
    moves: FxHashMap<(MeaningId, SymbolId), MeaningId>,
    rejecting: FxHashMap<MeaningId, bool>,
}

impl<'a> LazyConstruction<'a> {
    pub(super) fn new(construction: &'a dyn Construction, marker: &'a Marker<'a>) -> Self {
        let (states, ids, moves, rejecting) = <_>::default();
        let start = MeaningId::new(0);
        let mut dfa = Self { construction, marker, start, states, ids, moves, rejecting };
        dfa.id(construction.start());
        dfa
    }

    pub(super) fn id(&mut self, meaning: Meaning) -> MeaningId {
        *self.ids.entry(meaning).or_insert_with_key(|meaning| {
            self.states.push((meaning.clone(), self.construction.accepts(meaning)));
            MeaningId::new(self.states.len() - 1)
        })
    }

    pub(super) fn meaning(&self, state: MeaningId) -> &Meaning {
        &self.states[state].0
    }

    pub(super) fn accepts(&self, state: MeaningId) -> bool {
        self.states[state].1
    }

    pub(super) fn is_dead(&self, state: MeaningId) -> bool {
        self.construction.is_dead(self.meaning(state))
    }

    pub(super) fn show(&self, state: MeaningId) -> String {
        self.construction.show(self.meaning(state))
    }

    pub(super) fn next(
        &mut self,
        from: MeaningId,
        symbol: SymbolId,
    ) -> Result<MeaningId, AlgorithmError> {
        if let Some(&known) = self.moves.get(&(from, symbol)) {
            return Ok(known);
        }
        let to = self.construction.next(self.meaning(from), symbol);
        self.marker.spend(COST * (4 + self.meaning(from).len() + to.len()))?;
        let to = self.id(to);
        self.moves.insert((from, symbol), to);
        Ok(to)
    }

    /// The states that words lead to from one, nearest first, up to the first that `is_last` holds for.
    pub(super) fn reached(
        &mut self,
        from: MeaningId,
        is_last: impl Fn(&Self, &[MeaningId]) -> bool,
    ) -> Result<Vec<MeaningId>, AlgorithmError> {
        let (mut found, mut seen, mut done) = (vec![from], FxHashSet::from_iter([from]), 0);
        while let Some(&state) = found.get(done).filter(|_| !is_last(self, &found[..=done])) {
            self.marker.spend(COST)?;
            for symbol in self.construction.alphabet().ids() {
                let to = self.next(state, symbol)?;
                found.extend(seen.insert(to).then_some(to));
            }
            done += 1;
        }
        Ok(found)
    }

    /// Whether no word is accepted from a state.
    pub(super) fn rejects_all(&mut self, state: MeaningId) -> Result<bool, AlgorithmError> {
        if let Some(&known) = self.rejecting.get(&state) {
            return Ok(known);
        }
        let accepts =
            |dfa: &Self, found: &[MeaningId]| found.last().is_some_and(|&it| dfa.accepts(it));
        let rejects_all = !self.reached(state, accepts)?.into_iter().any(|it| self.accepts(it));
        self.rejecting.insert(state, rejects_all);
        Ok(rejects_all)
    }
}
