//! The splitters that are waiting. Hopcroft's algorithm may take them in any order.
//!
//! The newest come first, which keeps the total size of the splitters small. They are dealt a hand
//! at a time for the sake of a large DFA. There a small splitter is a chain of cache misses, each
//! waiting for the one before; reading ahead for the whole hand lets those waits overlap.

use std::ops::Range;

use super::partition::Partition;
use super::predecessors::Predecessors;
use crate::model::{BlockId, StateId, SymbolId};

/// The most splitters in a hand.
const HAND: usize = 32;
/// How many states of each are read ahead for. A larger splitter overlaps its own waits.
const READ_AHEAD: usize = 32;

/// A block and a symbol.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Splitter {
    pub(super) block: BlockId,
    pub(super) symbol: SymbolId,
}

#[derive(Clone, Default)]
pub(super) struct Worklist {
    /// Taken from the end, and before any that are waiting.
    hand: Vec<Splitter>,
    waiting: Vec<Splitter>,
    positions: Vec<Range<usize>>,
    sources: Vec<StateId>,
}

impl Worklist {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.hand.len() + self.waiting.len()
    }

    /// The splitter that has this many before it, as things stand.
    pub(super) fn get(&self, place: usize) -> Option<Splitter> {
        self.hand.iter().rev().chain(self.waiting.iter().rev()).nth(place).copied()
    }

    #[inline]
    pub(super) fn push(&mut self, splitter: Splitter) {
        self.waiting.push(splitter);
    }

    #[inline]
    pub(super) fn pop(
        &mut self,
        partition: &Partition,
        predecessors: &Predecessors,
    ) -> Option<Splitter> {
        if self.hand.is_empty() {
            self.deal(partition);
            self.read_ahead(partition, predecessors);
        }
        self.hand.pop()
    }

    /// A large splitter comes alone and late, so that the small ones can first cut it down.
    fn deal(&mut self, partition: &Partition) {
        let is_small = |splitter: &&Splitter| partition.members(splitter.block).len() <= READ_AHEAD;
        let dealt = self.waiting.iter().rev().take(HAND).take_while(is_small).count().max(1);
        self.hand.extend(self.waiting.drain(self.waiting.len().saturating_sub(dealt)..));
    }

    /// Each loop has reads that do not depend on one another. It changes no result.
    fn read_ahead(&mut self, partition: &Partition, predecessors: &Predecessors) {
        if self.hand.len() < HAND / 8 {
            return;
        }
        for &Splitter { block, symbol } in &self.hand {
            self.positions.extend(
                partition
                    .members(block)
                    .iter()
                    .map(|&target| predecessors.positions(target, symbol)),
            );
        }
        for positions in self.positions.drain(..) {
            self.sources
                .extend(positions.take(READ_AHEAD).map(|position| predecessors.at(position)));
        }
        partition.read_ahead(&mut self.sources);
    }
}
