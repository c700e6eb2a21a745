//! δ turned round: for each state and symbol, the states that move there.

use std::ops::Range;

use crate::model::{Dfa, StateId, SymbolId};

#[derive(Default)]
pub(super) struct Predecessors {
    symbols: usize,
    /// Where the sources of each target and symbol begin.
    bounds: Vec<u32>,
    sources: Vec<StateId>,
}

impl Predecessors {
    /// A counting sort of the transitions by target and symbol.
    pub(super) fn of(dfa: &Dfa) -> Self {
        let symbols = dfa.alphabet().len();
        let cells = |state| {
            dfa.row(state).iter().enumerate().map(move |(symbol, to)| to.index() * symbols + symbol)
        };
        let mut bounds = vec![0; dfa.state_count() * symbols + 1];
        dfa.states().flat_map(cells).for_each(|cell| bounds[cell] += 1);
        for cell in 1..bounds.len() {
            bounds[cell] += bounds[cell - 1];
        }
        let mut sources = vec![dfa.start(); bounds.len() - 1];
        for source in dfa.states().rev() {
            for cell in cells(source) {
                bounds[cell] -= 1;
                sources[bounds[cell] as usize] = source;
            }
        }
        Self { symbols, bounds, sources }
    }

    /// Sets `entering` to the states that move into any of the targets on a symbol.
    #[inline(never)]
    pub(super) fn gather(
        &self,
        targets: &[StateId],
        symbol: SymbolId,
        entering: &mut Vec<StateId>,
    ) {
        entering.clear();
        for &target in targets {
            for &source in &self.sources[self.positions(target, symbol)] {
                entering.push(source);
            }
        }
    }

    /// Where the sources are, without reading them.
    #[inline]
    pub(super) fn positions(&self, target: StateId, symbol: SymbolId) -> Range<usize> {
        let cell = target.index() * self.symbols + symbol.index();
        self.bounds[cell] as usize..self.bounds[cell + 1] as usize
    }

    #[inline]
    pub(super) fn at(&self, position: usize) -> StateId {
        self.sources[position]
    }
}
