//! The product of two DFAs: one DFA that runs both in step.
//!
//! Its states are pairs, and either only the reachable ones are built or, as in the definition,
//! all m·n. The four Boolean operations share it, and differ only in which pairs accept.

mod explain;
#[cfg(test)]
mod tests;

use super::pairs::Pairs;
use crate::algorithm::prelude::*;

pub(super) const NEEDS: &[Need] = &[Need::CompleteDfa; 2];
pub(super) const COST: &str = "At most m·n pairs for DFAs of m and n states.";

/// What one Boolean operation adds to the product.
pub(super) struct Connective {
    /// Whether a pair accepts, given whether each of its states does.
    pub(super) accepts: fn(bool, bool) -> bool,
    /// For the reachable pairs, and for all pairs.
    pub(super) pseudocode: [[&'static str; 5]; 2],
    /// When a pair accepts, as a clause.
    pub(super) condition: &'static str,
    /// The words that the result accepts, as a noun phrase.
    pub(super) language: &'static str,
}

/// The product's pseudocode, given the line that says which pairs accept.
pub(super) const fn pseudocode(accepting: &'static str) -> [[&'static str; 5]; 2] {
    let (each, moving) = ("for each pair (p,q) and symbol a", "  move to (δ₁(p,a), δ₂(q,a))");
    let begin = "begin with the pair of start states";
    [
        [begin, each, moving, "  if that is new, give it a row", accepting],
        ["list every pair (p,q) of states", accepting, begin, each, moving],
    ]
}

/// The method that `start` carries out with [`Product::start`].
pub(super) const fn reachable_pairs(start: fn(&Input<'_>) -> Started) -> Method {
    Method::only(NEEDS, start).called("product", "build only the pairs that some word reaches")
}

/// The method that `start` carries out with [`Product::over_all_pairs`].
pub(super) const fn all_pairs(start: fn(&Input<'_>) -> Started) -> Method {
    Method::only(NEEDS, start).called("all-pairs", "build all m·n pairs, reachable or not")
}

#[derive(Clone)]
pub(super) struct Product {
    connective: &'static Connective,
    dfas: [Dfa; 2],
    /// Whether every pair is listed before any move is worked out.
    has_all_pairs: bool,
    start: Option<StateId>,
    /// Those with no row in the table yet are the worklist.
    pairs: Pairs,
    /// δ so far, row by row.
    table: Vec<StateId>,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    List(StateId),
    Begin(StateId),
    Fill { from: StateId, symbol: SymbolId, to: StateId, is_new: bool },
}

impl Iterator for Product {
    type Item = Step;

    #[inline]
    fn next(&mut self) -> Option<Step> {
        let known = self.pairs.len();
        if self.start.is_none() {
            if self.has_all_pairs && known < self.possible() {
                let columns = self.dfas[1].state_count();
                let pair = [known / columns, known % columns].map(StateId::new);
                return Some(Step::List(self.pairs.number(pair)));
            }
            self.start = Some(self.pairs.number(self.dfas.each_ref().map(Dfa::start)));
            return self.start.map(Step::Begin);
        }
        let (filled, symbols) = (self.table.len(), self.alphabet().len());
        let from = StateId::new(filled.checked_div(symbols)?);
        let symbol = SymbolId::new(filled % symbols);
        let [p, q] = *self.pairs.get(from.index())?;
        let to = self.pairs.number([self.dfas[0].next(p, symbol), self.dfas[1].next(q, symbol)]);
        self.table.push(to);
        Some(Step::Fill { from, symbol, to, is_new: to.index() == known })
    }
}

impl Product {
    pub(super) fn start(connective: &'static Connective, input: &Input<'_>) -> Started {
        start(Self::new(connective, input, false)?)
    }

    pub(super) fn over_all_pairs(connective: &'static Connective, input: &Input<'_>) -> Started {
        let product = Self::new(connective, input, true)?;
        input.options.limits.check(product.possible(), 0, 0)?;
        start(product)
    }

    fn new(
        connective: &'static Connective,
        input: &Input<'_>,
        has_all_pairs: bool,
    ) -> Result<Self, AlgorithmError> {
        let dfas = [input.dfa(0)?, input.dfa(1)?];
        let pairs = Pairs::new(dfas.each_ref().map(Dfa::names), input.options.names);
        Ok(Self { connective, dfas, has_all_pairs, start: None, pairs, table: Vec::new() })
    }

    /// m·n.
    fn possible(&self) -> usize {
        self.dfas[0].state_count().saturating_mul(self.dfas[1].state_count())
    }

    /// The product, once every row is filled.
    fn to_dfa(&self) -> Dfa {
        let names = self.pairs.to_names();
        let accepting =
            StateId::all(self.pairs.len()).map(|pair| self.is_accepting(pair)).collect();
        let start = self.start.unwrap_or(StateId::new(0));
        Dfa::new(self.alphabet().clone(), names, start, accepting, self.table.clone())
    }
}

impl Machine for Product {
    fn alphabet(&self) -> &Alphabet {
        self.dfas[0].alphabet()
    }

    fn state_count(&self) -> usize {
        self.pairs.len()
    }

    fn name(&self, state: StateId) -> String {
        self.pairs.name(state)
    }

    fn is_start(&self, state: StateId) -> bool {
        Some(state) == self.start
    }

    fn is_accepting(&self, state: StateId) -> bool {
        let [p, q] = self.pairs[state];
        (self.connective.accepts)(self.dfas[0].is_accepting(p), self.dfas[1].is_accepting(q))
    }

    fn cell(&self, state: StateId, label: Label) -> Option<Vec<StateId>> {
        let target = self.table.get(state.index() * self.alphabet().len() + label?.index())?;
        Some(vec![*target])
    }
}

impl Algorithm for Product {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        Ok(self.to_dfa().to_automaton().into())
    }

    #[inline]
    fn footprint(&self) -> Footprint {
        // The finished automaton takes two ids for each cell, beside the table's one.
        let bytes = 32 * self.pairs.len() + 3 * size_of_val(&self.table[..]);
        Footprint { states: self.pairs.len(), bytes, work: 0 }
    }
}
