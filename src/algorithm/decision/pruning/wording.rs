//! How a pruned search names its states, sets and pairs, and says why it drops one.

use super::rules::{Use, growing_sides};
use super::{PairId, PrunedSearch, Pruning, Relation};
use crate::algorithm::prelude::*;

/// Names are compared, and bisimilar states are looked for, among this many states of each side.
const STATES_LOOKED_AT: usize = 64;

impl PrunedSearch {
    /// A state's name. Rewriting mixes the two sides, so there the second gets a prime if it must.
    pub(super) fn state_name(&self, side: usize, state: StateId) -> String {
        self.sets.sides[side].automaton().name(state) + self.mark(side)
    }

    pub(super) fn mark(&self, side: usize) -> &'static str {
        let names = |side: usize| {
            let automaton = self.sets.sides[side].automaton();
            Vec::from_iter(automaton.states().take(STATES_LOOKED_AT).map(|q| automaton.name(q)))
        };
        let is_mixed = side == 1 && self.pruning == Pruning::Congruence && self.rules.is_some();
        let clash = || {
            let first = names(0);
            names(1).iter().any(|name| first.contains(name))
        };
        if is_mixed && clash() { "′" } else { "" }
    }

    pub(super) fn members_name(&self, side: usize, members: &[StateId]) -> String {
        let (automaton, mark) = (self.sets.sides[side].automaton(), self.mark(side));
        text::set(members.iter().map(|&state| automaton.name(state) + mark))
    }

    pub(super) fn set_name(&self, side: usize, set: StateId) -> String {
        self.members_name(side, &self.sets.members(side, set))
    }

    pub(super) fn pair_name(&self, states: [StateId; 2]) -> String {
        format!("({}, {})", self.set_name(0, states[0]), self.set_name(1, states[1]))
    }

    /// One of the two sets of a pair.
    pub(super) fn half(&self, pair: PairId, side: usize) -> String {
        self.set_name(side, self.pairs[pair].states[side])
    }

    pub(super) fn word(&self, pair: PairId) -> String {
        self.alphabet().quote_word(&self.word_to(pair))
    }

    pub(super) fn proof(&self, pair: PairId) -> &[Use] {
        self.rules.as_ref().map_or(&[], |rules| rules.proof(pair))
    }

    /// Why a dropped pair follows from the others, as a clause.
    pub(super) fn why_dropped(&self, pair: PairId) -> String {
        let mut used = Vec::from_iter(self.proof(pair).iter().map(|used| used.pair));
        used.sort_unstable();
        used.dedup();
        let numbers = and(used.iter().map(|&pair| number(pair)));
        let others = format!("{} {numbers}", agree(used.len(), "pair", "pairs"));
        let [x, y] = [0, 1].map(|side| self.half(pair, side));
        match (self.pruning, self.relation) {
            _ if self.sets.is_dead(self.pairs[pair].states) => self.why_dead().to_owned(),
            _ if used.is_empty() && self.relation == Relation::Included => {
                format!("each state of {x} is bisimilar to a state of {y}")
            }
            _ if used.is_empty() => format!("{x} and {y} have the same states, up to bisimilarity"),
            (Pruning::Antichains, _) => {
                format!("in {others}, each state of {x} is already paired with a subset of {y}")
            }
            (_, Relation::Included) => format!("by {others}, {y} grows to contain {x}"),
            (_, Relation::Equal) => {
                format!("by {others}, {x} and {y} each grow to contain the other")
            }
        }
    }

    /// Why a pair does not follow from the others, as a clause.
    pub(super) fn why_kept(&self, pair: PairId, side: usize, lacking: StateId) -> String {
        let (state, other) = (self.state_name(side, lacking), self.half(pair, 1 - side));
        match self.pruning {
            Pruning::Antichains => format!("no other pair has {state} with a subset of {other}"),
            Pruning::Congruence => format!("the other pairs cannot make {other} take in {state}"),
        }
    }

    pub(super) fn why_dead(&self) -> &'static str {
        match self.relation {
            Relation::Equal => "neither side can accept from there",
            Relation::Included => "the first automaton cannot accept from there",
        }
    }

    /// The proof that a pair follows, a line for each rule, with the pair that gave the rule.
    pub(super) fn rewriting(&self, pair: PairId) -> Vec<(String, Option<PairId>)> {
        let mut lines = Vec::new();
        for &side in growing_sides(self.relation) {
            let [set, goal] = [side, 1 - side].map(|side| self.half(pair, side));
            lines.push((format!("{set} must take in {goal}:"), None));
            let uses = self.proof(pair).iter().filter(|used| usize::from(used.growing) == side);
            let shown = paper::shown(uses.clone().count(), STATES_LOOKED_AT);
            for &Use { pair, premise, .. } in uses.clone().take(shown) {
                let [has, adds] = [premise, 1 - premise].map(|side| self.half(pair, side.into()));
                lines.push((format!(" pair {}: {has} brings {adds}", number(pair)), Some(pair)));
            }
            match uses.count() {
                0 => lines.push((" it has states bisimilar to these".to_owned(), None)),
                all if all > shown => lines.push((" …".to_owned(), None)),
                _ => {}
            }
        }
        lines
    }

    /// The other states, of either side, that count as the same as this one.
    pub(super) fn bisimilar(&self, side: usize, state: StateId) -> Vec<(usize, StateId)> {
        let block = self.sets.block(side, state);
        let of_side =
            |side: usize| self.sets.sides[side].automaton().states().map(move |q| (side, q));
        let is_alike = |&(other, q): &(usize, StateId)| {
            (other, q) != (side, state)
                && self.sets.block(other, q) == block
                && self.sets.matters(other, q)
        };
        of_side(0).chain(of_side(1)).filter(|_| block.is_some()).filter(is_alike).collect()
    }

    /// What a reader must know about how the sets are written and the symbols are tried.
    pub(super) fn conventions(&self) -> String {
        let states =
            |side: usize| self.sets.sides[side].automaton().states().take(STATES_LOOKED_AT);
        let all = || (0..2).flat_map(|side| states(side).map(move |state| (side, state)));
        let mut remarks = String::new();
        if all().any(|(side, state)| !self.sets.matters(side, state)) {
            remarks += " A set leaves out dead states, and those that only pass on by ε.";
        }
        if !self.mark(1).is_empty() {
            remarks += " States of the second automaton have a ′.";
        }
        let mut mattering = all().filter(|&(side, state)| self.sets.matters(side, state));
        let alike = mattering.find_map(|one| Some([one, *self.bisimilar(one.0, one.1).first()?]));
        if let Some([p, q]) = alike.map(|both| both.map(|(side, q)| self.state_name(side, q))) {
            remarks += &format!(" Bisimilar states, such as {p} and {q}, count as one.");
        }
        if self.sets.skips_symbols() {
            remarks += " Of symbols that both treat alike, one is tried.";
        }
        remarks
    }
}

/// A pair's number on the screen.
pub(super) fn number(pair: PairId) -> usize {
    pair.index() + 1
}
