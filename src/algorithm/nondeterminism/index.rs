//! From a set of states to its number.
//!
//! Each number is kept beside a digest of its set, so most lookups need not fetch the set. A set of
//! a few states is its own digest. Once a good share of all such sets has been met, the hash table
//! gives way to a plain array, which is no larger by much and costs one cache miss instead of two.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::model::StateId;

/// The most NFA states for which there may be an array with a place for every set.
const MOST_STATES_FOR_ARRAY: usize = 24;
/// The array is made when one set in this many has been met.
const SPARSEST: usize = 16;

#[derive(Clone)]
pub(super) struct Index {
    /// How many sets there are in all, if they are few enough for an array.
    universe: Option<usize>,
    hashed: HashTable<(u32, StateId)>,
    /// Empty until it takes the hash table's place.
    direct: Vec<Option<StateId>>,
    len: usize,
}

impl Index {
    /// `bits` is the number of states, if a set is written as one bit for each.
    pub(super) fn new(bits: Option<usize>) -> Self {
        let universe = bits.filter(|&bits| bits <= MOST_STATES_FOR_ARRAY).map(|bits| 1 << bits);
        Self { universe, hashed: HashTable::new(), direct: Vec::new(), len: 0 }
    }

    /// The number of a set, and whether it is new. `is_same` compares it with a numbered one.
    #[inline]
    pub(super) fn number(
        &mut self,
        set: &[u32],
        is_same: impl Fn(StateId) -> bool,
    ) -> (StateId, bool) {
        let next = StateId::new(self.len);
        let number = match self.universe {
            Some(_) if !self.direct.is_empty() => *self.direct[set[0] as usize].get_or_insert(next),
            Some(_) => self.hash(set[0], next, |_| true),
            None => self.hash(FxBuildHasher.hash_one(set) as u32, next, is_same),
        };
        self.len += usize::from(number == next);
        if let Some(universe) = self.universe.filter(|&all| self.hashed.len() * SPARSEST > all) {
            self.direct = vec![None; universe];
            for (set, number) in std::mem::take(&mut self.hashed) {
                self.direct[set as usize] = Some(number);
            }
        }
        (number, number == next)
    }

    #[inline]
    fn hash(&mut self, digest: u32, next: StateId, is_same: impl Fn(StateId) -> bool) -> StateId {
        let spread = |digest: u32| FxBuildHasher.hash_one(digest);
        let is_match = |&(known, number): &(u32, StateId)| known == digest && is_same(number);
        self.hashed
            .entry(spread(digest), is_match, |entry| spread(entry.0))
            .or_insert((digest, next))
            .get()
            .1
    }

    pub(super) fn clear(&mut self) {
        (self.hashed, self.direct, self.len) = Default::default();
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        10 * self.hashed.capacity() + size_of_val(&self.direct[..])
    }
}
