//! Minimizing a partial DFA as it is, after Valmari and Lehtinen: O(m log n) for m moves.
//!
//! It is Hopcroft's refinement with three changes. Dead ends are dropped first, so that a missing
//! move is the only way to accept nothing. Both first blocks go on the worklist, since a state that
//! does not enter one need not enter the other. And a block is a splitter only for the symbols that
//! do enter it, so the size of the alphabet costs nothing.
//!
//! The paper keeps the moves grouped by symbol and block in a second partition. Here a block's moves
//! are grouped when it is taken, which has the same bound.

mod explain;
mod splitter;

use std::sync::Arc;

use self::splitter::Splitter;
use super::given::{DeadState, Given};
use super::merge::{Class, Merge};
use super::partition::{Partition, Split};
use super::worklist::Worklist;
use crate::algorithm::prelude::*;
use crate::model::{BlockId, Move, Rows};

pub(super) const ENTRY: Entry = Entry {
    name: "valmari-lehtinen",
    title: "refinement of a partial DFA",
    topic: Topic::Minimization,
    aliases: &["Valmari", "sparse", "partial DFA", "incomplete DFA", "missing moves"],
    purpose: "Minimizes a DFA without adding its missing moves, and gives the minimal DFA without a dead state.",
    cost: "O(m log n) for n states and m transitions, however many symbols there are.",
    parameters: &[],
    methods: &[Method::only(&[Need::Deterministic], |input| {
        start(Refinement::new(Given::partial(input)?, DeadState::Never))
    })],
};

/// As a method of `minimize`, whose result is complete unless a partial one is asked for.
pub(super) const METHOD: Method = Method::only(&[Need::Deterministic], |input| {
    start(Refinement::new(Given::partial(input)?, DeadState::asked(input)))
});

#[derive(Clone)]
struct Refinement {
    dfa: Given<Automaton>,
    dead_state: DeadState,
    is_reachable: Arc<Vec<bool>>,
    /// For each state, the moves that enter it from reachable states.
    entering: Arc<Rows<Move>>,
    /// Of the useful states only.
    partition: Partition,
    worklist: Worklist<BlockId>,
    splitter: Splitter,
    taken: usize,
    progress: Progress,
    work: usize,
}

#[derive(Clone)]
enum Progress {
    Fresh,
    Reached,
    Trimmed,
    Refining,
    Merging(Merge),
}

#[derive(Clone, Copy)]
enum Step {
    DropUnreachable,
    DropDeadEnds,
    SetAcceptingApart(Option<Split>),
    /// Took a block from the worklist, and grouped the moves that enter it by symbol.
    Take(BlockId),
    /// Marked the states that enter that block on a symbol.
    Mark(SymbolId),
    Split(Split),
    Merge(StateId),
}

impl Iterator for Refinement {
    type Item = Step;

    #[inline]
    fn next(&mut self) -> Option<Step> {
        match &mut self.progress {
            Progress::Fresh => Some(self.drop_unreachable()),
            Progress::Reached => Some(self.drop_dead_ends()),
            Progress::Trimmed => Some(self.set_accepting_apart()),
            Progress::Refining => {
                if let Some(split) = self.split() {
                    return Some(Step::Split(split));
                }
                if let Some(symbol) = self.splitter.next_symbol() {
                    self.partition.mark(self.splitter.sources(symbol));
                    return Some(Step::Mark(symbol));
                }
                self.take().map(Step::Take).or_else(|| self.begin_merging())
            }
            Progress::Merging(merge) => merge.next().map(Step::Merge),
        }
    }
}

impl Refinement {
    fn new(dfa: Given<Automaton>, dead_state: DeadState) -> Self {
        Self {
            dead_state,
            is_reachable: Arc::default(),
            entering: Arc::default(),
            partition: Partition::new(Vec::new(), 0),
            worklist: Worklist::new(|block| block),
            splitter: Splitter::new(dfa.alphabet()),
            taken: 0,
            progress: Progress::Fresh,
            work: 0,
            dfa,
        }
    }

    fn drop_unreachable(&mut self) -> Step {
        self.is_reachable = self.dfa.reachable().into();
        self.progress = Progress::Reached;
        Step::DropUnreachable
    }

    /// Puts the states that can reach acceptance in one block.
    fn drop_dead_ends(&mut self) -> Step {
        let reachable = self.dfa.states().filter(|&state| self.is_reachable[state]);
        self.entering = self.dfa.entering_moves(reachable.clone()).into();
        let is_useful = self.dfa.coreachable(&self.entering);
        let useful = reachable.filter(|&state| is_useful[state]).collect();
        self.partition = Partition::new(useful, self.dfa.state_count());
        self.progress = Progress::Trimmed;
        Step::DropDeadEnds
    }

    fn set_accepting_apart(&mut self) -> Step {
        let accepting = Vec::from_iter(self.dfa.accepting_states());
        self.partition.mark(&accepting);
        if self.partition.block_of(self.dfa.starts()[0]).is_some() {
            self.worklist.push(BlockId::new(0));
        }
        self.progress = Progress::Refining;
        Step::SetAcceptingApart(self.split())
    }

    #[inline]
    fn take(&mut self) -> Option<BlockId> {
        let entering = &*self.entering;
        let sources = |_, target: StateId| entering[target.index()].iter().map(|&(_, from)| from);
        let block = self.worklist.pop(&self.partition, sources)?;
        self.splitter.gather(block, self.partition.members(block), entering);
        self.taken += 1;
        self.work += self.splitter.size();
        Some(block)
    }

    /// Splits one partly marked block, and puts its smaller half on the worklist.
    #[inline]
    fn split(&mut self) -> Option<Split> {
        self.partition.split_next().inspect(|split| self.worklist.push(split.smaller))
    }

    #[cold]
    fn begin_merging(&mut self) -> Option<Step> {
        self.entering = Arc::default();
        let class_of = |state: StateId| match self.partition.block_of(state) {
            Some(block) => Class::Block(block),
            None if self.is_reachable[state] => Class::Dead,
            None => Class::Unreachable,
        };
        self.progress = Progress::Merging(Merge::of_partial(&self.dfa, self.dead_state, class_of));
        self.next()
    }

    fn merge(&self) -> Option<&Merge> {
        if let Progress::Merging(merge) = &self.progress { Some(merge) } else { None }
    }
}

impl Algorithm for Refinement {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        self.merge().map_or_else(|| Ok(self.dfa.dfa.clone().into()), Merge::outcome)
    }

    #[inline]
    fn footprint(&self) -> Footprint {
        let bytes = self.partition.bytes() + 4 * self.worklist.len() + self.splitter.bytes();
        Footprint { states: 0, bytes, work: self.work }
    }
}
