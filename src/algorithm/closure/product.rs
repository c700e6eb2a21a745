//! The product of two DFAs: one DFA that runs both in step.
//!
//! Its states are pairs, and only the reachable ones are built: at most m·n. The four Boolean
//! operations share it, and differ only in which pairs accept.

mod explain;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::algorithm::prelude::*;

pub(super) const NEEDS: &[Need] = &[Need::CompleteDfa; 2];
pub(super) const COST: &str = "At most m·n pairs for DFAs of m and n states.";

/// What one Boolean operation adds to the product.
pub(super) struct Connective {
    /// Whether a pair accepts, given whether each of its states does.
    pub(super) accepts: fn(bool, bool) -> bool,
    pub(super) pseudocode: [&'static str; 5],
    /// When a pair accepts, as a clause.
    pub(super) condition: &'static str,
    /// The words that the result accepts, as a noun phrase.
    pub(super) language: &'static str,
}

/// The product's pseudocode, ending in a line that says which pairs accept.
pub(super) const fn pseudocode(last: &'static str) -> [&'static str; 5] {
    [
        "begin with the pair of start states",
        "for each pair (p,q) and symbol a",
        "  move to (δ₁(p,a), δ₂(q,a))",
        "  if that is new, give it a row",
        last,
    ]
}

type Pair = [StateId; 2];

#[derive(Clone)]
pub(super) struct Product {
    connective: &'static Connective,
    dfas: [Dfa; 2],
    /// The pairs as they were met. Those with no row in the table yet are the worklist.
    pairs: Vec<Pair>,
    numbers: FxHashMap<Pair, StateId>,
    /// δ so far, row by row.
    table: Vec<StateId>,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    Begin,
    Fill { from: StateId, symbol: SymbolId, to: StateId, is_new: bool },
}

const START: StateId = StateId::new(0);

impl Iterator for Product {
    type Item = Step;

    #[inline]
    fn next(&mut self) -> Option<Step> {
        let known = self.pairs.len();
        if known == 0 {
            self.number(self.dfas.each_ref().map(Dfa::start));
            return Some(Step::Begin);
        }
        let (filled, symbols) = (self.table.len(), self.alphabet().len());
        let from = StateId::new(filled.checked_div(symbols)?);
        let symbol = SymbolId::new(filled % symbols);
        let [p, q] = *self.pairs.get(from.index())?;
        let to = self.number([self.dfas[0].next(p, symbol), self.dfas[1].next(q, symbol)]);
        self.table.push(to);
        Some(Step::Fill { from, symbol, to, is_new: to.index() == known })
    }
}

impl Product {
    pub(super) fn start(connective: &'static Connective, input: &Input<'_>) -> Started {
        let (dfas, numbers) = ([input.dfa(0)?, input.dfa(1)?], FxHashMap::default());
        start(Self { connective, dfas, pairs: Vec::new(), numbers, table: Vec::new() })
    }

    /// The state for a pair, added if it is new.
    #[inline]
    fn number(&mut self, pair: Pair) -> StateId {
        *self.numbers.entry(pair).or_insert_with(|| {
            self.pairs.push(pair);
            StateId::new(self.pairs.len() - 1)
        })
    }
}

fn pair_name(names: [&Names; 2], [p, q]: Pair) -> String {
    format!("({},{})", names[0].of(p), names[1].of(q))
}

impl Machine for Product {
    fn alphabet(&self) -> &Alphabet {
        self.dfas[0].alphabet()
    }

    fn state_count(&self) -> usize {
        self.pairs.len()
    }

    fn name(&self, state: StateId) -> String {
        pair_name(self.dfas.each_ref().map(Dfa::names), self.pairs[state])
    }

    fn is_start(&self, state: StateId) -> bool {
        state == START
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
        let parts = self.dfas.each_ref().map(|dfa| dfa.names().clone());
        let pairs: Arc<[Pair]> = self.pairs[..].into();
        let names = Names::from_fn(move |state| pair_name(parts.each_ref(), pairs[state]));
        let accepting =
            StateId::all(self.pairs.len()).map(|pair| self.is_accepting(pair)).collect();
        let dfa = Dfa::new(self.alphabet().clone(), names, START, accepting, self.table.clone());
        Ok(dfa.to_automaton().into())
    }

    #[inline]
    fn footprint(&self) -> Footprint {
        // The finished automaton takes two ids for each cell, beside the table's one.
        let bytes = 32 * self.pairs.len() + 3 * size_of_val(&self.table[..]);
        Footprint { states: self.pairs.len(), bytes, work: 0 }
    }
}
