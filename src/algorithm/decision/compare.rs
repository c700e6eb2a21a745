//! Equivalence and inclusion: walk two automata in step until they disagree.
//!
//! The search is breadth first with symbols in order, so the first bad pair is reached by the
//! shortlex-least witness. NFAs are determinized only as far as the search goes. Hopcroft and Karp
//! saw that equivalence need not visit a pair that follows by transitivity from the pairs already
//! met. That makes it almost linear, and the witness is the same.

mod explain;

use super::determinized::Determinized;
use super::known::Known;
use super::pruning::{PrunedSearch, Pruning};
pub(in crate::algorithm) use super::relation::Relation;
use crate::algorithm::minimization::table_filling;
use crate::algorithm::prelude::*;
use crate::algorithm::search;

const BOTH: &[Need] = &[Need::Automaton, Need::Automaton];

pub(in crate::algorithm) const EQUIV: Entry = Entry {
    name: "equiv",
    title: "equivalence",
    topic: Topic::Decisions,
    aliases: &[
        "equal",
        "same language",
        "compare",
        "Hopcroft–Karp",
        "bisimulation up to congruence",
    ],
    purpose: "Decides whether two languages are the same, and finds the shortest word that only one of them has.",
    cost: "At most m·n pairs for DFAs of m and n states, and m + n by Hopcroft and Karp's method.",
    parameters: &[],
    methods: &[
        Method::only(BOTH, |input| start(Comparison::of(input, Relation::Equal)?))
            .called("product", "walk the product, pair by pair"),
        Method::only(BOTH, |input| {
            start(Comparison::of(input, Relation::Equal)?.by_transitivity())
        })
        .called("hopcroft-karp", "skip the pairs that follow by transitivity"),
        table_filling::OVER_BOTH.called("table-filling", "mark pairs of states of both automata"),
        Method::only(BOTH, |input| {
            start(PrunedSearch::of(input, Relation::Equal, Pruning::Congruence)?)
        })
        .called("congruence", "skip the pairs of sets that follow from others by union")
        .fastest(),
    ],
};

pub(in crate::algorithm) const INCLUDED: Entry = Entry {
    name: "included",
    title: "inclusion",
    topic: Topic::Decisions,
    aliases: &["subset of", "containment", "sublanguage", "universality", "antichains"],
    purpose: "Decides whether every word of the first language is in the second, and finds the shortest that is not.",
    cost: "At most m·n pairs for DFAs of m and n states.",
    parameters: &[],
    methods: &[
        Method::only(BOTH, |input| start(Comparison::of(input, Relation::Included)?))
            .called("product", "walk the product, pair by pair"),
        Method::only(BOTH, |input| {
            start(PrunedSearch::of(input, Relation::Included, Pruning::Antichains)?)
        })
        .called("antichains", "follow only the smallest sets of the second automaton"),
        Method::only(BOTH, |input| {
            start(PrunedSearch::of(input, Relation::Included, Pruning::Congruence)?)
        })
        .called("congruence", "as antichains, with bisimilar states counted as one")
        .fastest(),
    ],
};

#[derive(Clone)]
pub(in crate::algorithm) struct Comparison {
    relation: Relation,
    sides: [Determinized; 2],
    /// The pairs in the order in which they were met, which is also the queue.
    pairs: Vec<Pair>,
    known: Known,
    /// The product's δ so far, row by row; `None` where the target was skipped.
    table: Vec<Option<StateId>>,
    bad: Option<StateId>,
}

#[derive(Clone, Copy)]
struct Pair {
    states: [StateId; 2],
    parent: Option<(StateId, SymbolId)>,
}

#[derive(Clone, Copy)]
pub(in crate::algorithm) enum Step {
    Begin,
    Follow { from: StateId, symbol: SymbolId, states: [StateId; 2], new: Option<StateId> },
}

impl Iterator for Comparison {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.pairs.is_empty() {
            let states = self.sides.each_mut().map(Determinized::begin);
            self.meet(Pair { states, parent: None });
            return Some(Step::Begin);
        }
        let symbols = self.alphabet().len();
        let from = StateId::new(self.table.len().checked_div(symbols)?);
        let pair = *self.pairs.get(from.index()).filter(|_| self.bad.is_none())?;
        let symbol = SymbolId::new(self.table.len() % symbols);
        let states = [0, 1].map(|side| self.sides[side].follow(pair.states[side], symbol));
        let next = StateId::new(self.pairs.len());
        let to = self.meet(Pair { states, parent: Some((from, symbol)) });
        self.table.push(to);
        Some(Step::Follow { from, symbol, states, new: to.filter(|&to| to == next) })
    }
}

impl Comparison {
    /// The automata must have the same alphabet.
    pub(in crate::algorithm) fn new(
        first: Automaton,
        second: Automaton,
        relation: Relation,
    ) -> Self {
        let (sides, known) = ([first, second].map(Determinized::new), Known::met());
        Self { relation, sides, pairs: Vec::new(), known, table: Vec::new(), bad: None }
    }

    fn of(input: &Input<'_>, relation: Relation) -> Result<Self, AlgorithmError> {
        Ok(Self::new(input.automaton(0)?, input.automaton(1)?, relation))
    }

    /// Hopcroft and Karp's method, which is sound for equality only.
    pub(in crate::algorithm) fn by_transitivity(self) -> Self {
        Self { known: Known::linked(), ..self }
    }

    /// Queues and checks a pair unless it is known. Returns its number, if it has one.
    fn meet(&mut self, pair: Pair) -> Option<StateId> {
        let next = StateId::new(self.pairs.len());
        let number = self.known.number(pair.states, next);
        if number == Some(next) {
            self.pairs.push(pair);
            self.bad = self.relation.is_refuted_by(self.accepts(pair.states)).then_some(next);
        }
        number
    }

    fn accepts(&self, states: [StateId; 2]) -> [bool; 2] {
        [0, 1].map(|side| self.sides[side].is_accepting(states[side]))
    }

    fn word_to(&self, pair: StateId) -> Vec<SymbolId> {
        search::spell_back(pair, |pair| self.pairs[pair].parent)
    }

    pub(in crate::algorithm) fn witness(&self) -> Option<Vec<SymbolId>> {
        self.bad.map(|pair| self.word_to(pair))
    }
}

/// The shortlex-least word that is accepted from just one of two states.
pub(in crate::algorithm) fn separating_word(
    automaton: &Automaton,
    states: [StateId; 2],
    limits: Limits,
    watch: &Watch,
) -> Result<Option<Vec<SymbolId>>, AlgorithmError> {
    first_difference(states.map(|state| automaton.started_at(vec![state])), limits, watch)
}

/// The shortlex-least word that just one of two automata accepts.
pub(in crate::algorithm) fn first_difference(
    [first, second]: [Automaton; 2],
    limits: Limits,
    watch: &Watch,
) -> Result<Option<Vec<SymbolId>>, AlgorithmError> {
    let comparison = Comparison::new(first, second, Relation::Equal).by_transitivity();
    Ok(comparison.drained(limits, watch)?.witness())
}

impl Algorithm for Comparison {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let witness = |bad: StateId| {
            (self.alphabet().word(&self.word_to(bad)), self.accepts(self.pairs[bad].states))
        };
        Ok(self.relation.verdict(self.bad.map(witness)).into())
    }

    fn footprint(&self) -> Footprint {
        let bytes = 40 * self.pairs.len() + 4 * self.table.len();
        let [first, second] = self.sides.each_ref().map(Determinized::footprint);
        Footprint { states: self.pairs.len(), bytes, work: 0 } + first + second
    }
}
