//! The shuffle of two languages: a word of each, with their symbols interleaved in any way.
//!
//! As in the product, a state is a pair. But only one automaton moves at a time while the other
//! waits, so the result is an NFA. Only reachable pairs are built: at most m·n.

mod explain;

use super::pairs::{Pair, Pairs};
use crate::algorithm::prelude::*;

pub(super) const ENTRY: Entry = Entry {
    name: "shuffle",
    title: "shuffle",
    topic: Topic::Closure,
    aliases: &["interleaving", "shuffle product", "merge"],
    purpose: "Builds an NFA for every way to interleave a word of the first language with a word of the second, each keeping its own order.",
    cost: "At most m·n pairs for automata of m and n states.",
    parameters: &[],
    methods: &[Method::only(&[Need::Automaton; 2], |input| start(Shuffle::new(input)?))],
};

#[derive(Clone)]
struct Shuffle {
    operands: [Automaton; 2],
    limits: Limits,
    /// The start pairs come first. Those after `row` are the worklist.
    pairs: Pairs,
    /// δ so far, in order.
    transitions: Vec<Transition>,
    /// The pair that is getting its moves, and the last label that it has been given.
    row: usize,
    label: Option<Label>,
}

#[derive(Clone, Copy)]
enum Step {
    Begin,
    /// Filled a cell that is not empty. The pairs from `first_new` on were found by it.
    Fill {
        from: StateId,
        label: Label,
        first_new: StateId,
    },
}

impl Iterator for Shuffle {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.pairs.is_empty() {
            self.add_start_pairs();
            return Some(Step::Begin);
        }
        let (pair, label) = self.next_cell()?;
        let (from, first_new) = (StateId::new(self.row), StateId::new(self.pairs.len()));
        let mut targets = Vec::new();
        for side in 0..2 {
            for target in self.moved(pair, side, label) {
                targets.push(self.pairs.number(target));
            }
        }
        targets.sort_unstable();
        targets.dedup();
        self.transitions.extend(targets.into_iter().map(|to| Transition { from, label, to }));
        Some(Step::Fill { from, label, first_new })
    }
}

impl Shuffle {
    fn new(input: &Input<'_>) -> Result<Self, AlgorithmError> {
        let (operands, limits) = ([input.automaton(0)?, input.automaton(1)?], input.options.limits);
        let pairs = Pairs::new(operands.each_ref().map(Automaton::names), input.options.names);
        Ok(Self { operands, limits, pairs, transitions: Vec::new(), row: 0, label: None })
    }

    fn add_start_pairs(&mut self) {
        let [first, second] = self.operands.clone();
        let pairs =
            first.starts().iter().flat_map(|&p| second.starts().iter().map(move |&q| [p, q]));
        // One pair past the limit is enough for the run to end with this step.
        for pair in pairs.take(self.limits.max_states() + 1) {
            self.pairs.number(pair);
        }
    }

    /// Goes on to the next pair and label on which either automaton can move.
    fn next_cell(&mut self) -> Option<(Pair, Label)> {
        loop {
            let pair = *self.pairs.get(self.row)?;
            let next_label = |side: usize| {
                let moves = self.operands[side].moves(pair[side]);
                let done = moves.partition_point(|&(label, _)| Some(label) <= self.label);
                moves.get(done).map(|&(label, _)| label)
            };
            self.label = (0..2).filter_map(next_label).min();
            match self.label {
                Some(label) => return Some((pair, label)),
                None => self.row += 1,
            }
        }
    }

    /// Where a pair goes when one automaton moves and the other waits.
    fn moved(&self, [p, q]: Pair, side: usize, label: Label) -> Vec<Pair> {
        let targets = self.operands[side].targets([p, q][side], label);
        targets.map(|to| if side == 0 { [to, q] } else { [p, to] }).collect()
    }

    /// Whether something holds of both halves of a pair.
    fn both(&self, state: StateId, holds: fn(&Automaton, StateId) -> bool) -> bool {
        self.operands.iter().zip(self.pairs[state]).all(|(operand, half)| holds(operand, half))
    }
}

impl Machine for Shuffle {
    fn alphabet(&self) -> &Alphabet {
        self.operands[0].alphabet()
    }

    fn state_count(&self) -> usize {
        self.pairs.len()
    }

    fn name(&self, state: StateId) -> String {
        self.pairs.name(state)
    }

    fn is_start(&self, state: StateId) -> bool {
        self.both(state, Automaton::is_start)
    }

    fn is_accepting(&self, state: StateId) -> bool {
        self.both(state, Automaton::is_accepting)
    }

    fn has_epsilon_moves(&self) -> bool {
        self.operands.iter().any(|operand| operand.kind() == Kind::EpsilonNfa)
    }

    fn is_deterministic(&self) -> bool {
        false
    }

    fn cell(&self, state: StateId, label: Label) -> Option<Vec<StateId>> {
        let is_filled = (state.index(), Some(label)) <= (self.row, self.label);
        is_filled.then(|| Transition::targets(&self.transitions, state, label))
    }

    fn snapshot(&self) -> Automaton {
        let states = StateId::all(self.pairs.len());
        Automaton::from_sorted(
            self.alphabet().clone(),
            Names::numbered("q"),
            states.clone().filter(|&state| self.is_start(state)).collect(),
            states.map(|state| self.is_accepting(state)).collect(),
            self.transitions.iter().copied(),
        )
    }
}

impl Algorithm for Shuffle {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        Ok(self.snapshot().renamed(self.pairs.to_names()).into())
    }

    fn footprint(&self) -> Footprint {
        // The finished automaton holds the transitions a second time.
        let bytes = 32 * self.pairs.len() + 2 * size_of_val(&self.transitions[..]);
        Footprint { states: self.pairs.len(), bytes, work: 0 }
    }
}
