//! The position automaton of a short expression, with sets of states as machine words.
//!
//! It answers "is this the same language?" in microseconds and without a step being shown, which is
//! what a search among thousands of candidate expressions needs.

use super::{Position, ROOT, Set, Sets, Tree};
use crate::algorithm::prelude::*;

/// A set of positions. Bit 0 is the start, and each letter has one of the others.
type Bits = u128;

impl Set for Bits {
    fn union(sets: impl Iterator<Item = Self>) -> Self {
        sets.fold(0, |all, more| all | more)
    }
}

/// The largest expression that is handled.
const MOST_NODES: usize = 300;
/// A comparison gives up after this many pairs of sets.
const MOST_PAIRS: usize = 200;

pub(in crate::algorithm::expression) struct Positions {
    /// For each position, those that may come next.
    follow: Vec<Bits>,
    /// For each symbol, the positions that read it.
    reading: Vec<Bits>,
    accepting: Bits,
}

impl Positions {
    /// `None` if the expression is too long, or has ∩ or ¬.
    pub(in crate::algorithm::expression) fn of(expr: &Expr, alphabet: &Alphabet) -> Option<Self> {
        if expr.letters() >= Bits::BITS as usize || expr.size() > MOST_NODES || expr.is_extended() {
            return None;
        }
        let tree = Tree::new(expr, alphabet, false);
        let sets = Sets::<Bits>::all(&tree, |position| 1 << position.index());
        let mut follow = vec![0; 1 + tree.position_count()];
        follow[0] = sets[ROOT].first;
        for (before, after) in tree.postorder.iter().flat_map(|&node| tree.neighbours(node)) {
            members(sets[before].last).for_each(|position| follow[position] |= sets[after].first);
        }
        let mut reading = vec![0; alphabet.len()];
        for position in 1..follow.len() {
            let symbols = tree.symbols(Position::new(position));
            symbols.iter().for_each(|&symbol| reading[symbol] |= 1 << position);
        }
        Some(Self { follow, reading, accepting: sets[ROOT].last | Bits::from(expr.is_nullable()) })
    }

    fn after(&self, set: Bits) -> Bits {
        members(set).fold(0, |after, position| after | self.follow[position])
    }

    /// Whether the two are known to have the same words.
    pub(in crate::algorithm::expression) fn agrees_with(&self, other: &Self) -> bool {
        let (mut pairs, mut met, mut explored) = (vec![(1, 1)], FxHashSet::default(), 0);
        while let Some(&(ours, theirs)) = pairs.get(explored) {
            explored += 1;
            if (ours & self.accepting == 0) != (theirs & other.accepting == 0)
                || explored > MOST_PAIRS
            {
                return false;
            }
            let (ours, theirs) = (self.after(ours), other.after(theirs));
            let moved =
                self.reading.iter().zip(&other.reading).map(|(a, b)| (ours & a, theirs & b));
            pairs.extend(moved.filter(|&pair| met.insert(pair)));
        }
        true
    }
}

fn members(set: Bits) -> impl Iterator<Item = usize> {
    let without_lowest = |&rest: &Bits| Some(rest & rest.wrapping_sub(1));
    let rests = std::iter::successors(Some(set), without_lowest).take_while(|&rest| rest != 0);
    rests.map(|rest| rest.trailing_zeros() as usize)
}
