//! Hopcroft's minimization: split blocks against a worklist of splitters, in O(k·n log n).
//!
//! A splitter is a block S and a symbol a. It cuts every block into the states that move into S on
//! a and those that do not. Only the smaller half of a cut goes on the worklist, so a state is in a
//! splitter at most log n times for each symbol. The larger half keeps the old name, and with it
//! any place that the whole had on the list.

mod explain;

use std::sync::Arc;

use super::given::Given;
use super::merge::Merge;
use super::partition::Partition;
pub use super::partition::Split;
use super::worklist::Worklist;
use crate::algorithm::prelude::*;
use crate::model::{BlockId, Rows};

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "hopcroft",
    title: "Hopcroft's algorithm",
    topic: Topic::Minimization,
    aliases: &["splitter", "smaller half", "n log n"],
    purpose: "Minimizes a DFA by splitting blocks against a worklist, going on only with the smaller half of each split.",
    cost: "O(k·n log n) for n states and k symbols: the best bound known.",
    parameters: &[],
    methods: &[Method::only(&[Need::CompleteDfa], |input| start(Hopcroft::of(Given::of(input)?)))],
};

/// Hopcroft's minimization, one splitter or one split at a time.
#[derive(Clone)]
pub struct Hopcroft {
    dfa: Given,
    /// The states that move to q on a are in row `q * |Σ| + a`.
    predecessors: Arc<Rows<StateId>>,
    partition: Partition,
    worklist: Worklist<Splitter>,
    /// The splitter at work, the states that its block had when it was taken, and those that enter them.
    splitter: Option<Splitter>,
    targets: Vec<StateId>,
    entering: Vec<StateId>,
    taken: usize,
    progress: Progress,
    work: usize,
}

/// A block and a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Splitter {
    /// The block that moves lead into.
    pub block: BlockId,
    /// The symbol that they read.
    pub symbol: SymbolId,
}

#[derive(Clone)]
enum Progress {
    Fresh,
    Trimmed,
    Refining,
    Merging(Merge),
}

/// What one step did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Dropped the states that no word reaches, and put the rest in one block.
    DropUnreachable,
    /// Split the accepting states from the others, if there are both.
    SetAcceptingApart(Option<Split>),
    /// Took a splitter from the worklist, and marked the states that move into it.
    Take(Splitter),
    /// Split a block that was partly marked.
    Split(Split),
    /// Made this state of the minimal DFA out of one block. [`Hopcroft::merged`] tells which.
    Merge(StateId),
}

impl Iterator for Hopcroft {
    type Item = Step;

    #[inline]
    fn next(&mut self) -> Option<Step> {
        match &mut self.progress {
            Progress::Fresh => Some(self.drop_unreachable()),
            Progress::Trimmed => Some(self.set_accepting_apart()),
            Progress::Refining => {
                if let Some(split) = self.split() {
                    return Some(Step::Split(split));
                }
                if let Some(splitter) = self.take_splitter() {
                    return Some(Step::Take(splitter));
                }
                self.progress = Progress::Merging(Merge::new(&self.dfa, |state| {
                    self.partition.block_of(state)
                }));
                self.predecessors = Arc::default();
                self.next()
            }
            Progress::Merging(merge) => merge.next().map(Step::Merge),
        }
    }
}

impl Hopcroft {
    /// The minimization of a complete DFA.
    pub fn new(dfa: Dfa) -> Self {
        Self::of(dfa.into())
    }

    fn of(dfa: Given) -> Self {
        Self {
            predecessors: Arc::default(),
            partition: Partition::new(Vec::new(), 0),
            worklist: Worklist::new(|splitter| splitter.block),
            splitter: None,
            targets: Vec::new(),
            entering: Vec::new(),
            taken: 0,
            progress: Progress::Fresh,
            work: 0,
            dfa,
        }
    }

    /// The partition as it stands, which a [`BlockId`] indexes. Each block's states are in no order.
    pub fn blocks(&self) -> Vec<Vec<StateId>> {
        let blocks =
            (0..self.partition.len()).map(|block| self.partition.members(BlockId::new(block)));
        blocks.filter(|members| !members.is_empty()).map(<[_]>::to_vec).collect()
    }

    /// The state of the minimal DFA that a reachable state becomes, once the blocks are final.
    pub fn merged(&self, state: StateId) -> Option<StateId> {
        self.merge()?.image(state)
    }

    /// Takes the steps that are left, and gives the minimal DFA.
    pub fn finish(mut self) -> Dfa {
        self.by_ref().for_each(drop);
        self.merge().and_then(Merge::to_dfa).unwrap_or(self.dfa.dfa)
    }

    fn drop_unreachable(&mut self) -> Step {
        let is_reachable = self.dfa.reachable();
        self.partition = Partition::new(
            self.dfa.states().filter(|&q| is_reachable[q]).collect(),
            self.dfa.state_count(),
        );
        self.progress = Progress::Trimmed;
        Step::DropUnreachable
    }

    fn set_accepting_apart(&mut self) -> Step {
        let (dfa, symbols) = (&self.dfa, self.dfa.alphabet().len());
        let turned = |from| {
            dfa.row(from).iter().enumerate().map(move |(a, to)| (to.index() * symbols + a, from))
        };
        let cells = dfa.state_count() * symbols;
        self.predecessors = Rows::grouped(cells, dfa.states().flat_map(turned)).into();
        let accepting: Vec<_> = self.dfa.states().filter(|&q| self.dfa.is_accepting(q)).collect();
        self.partition.mark(&accepting);
        self.progress = Progress::Refining;
        Step::SetAcceptingApart(self.split())
    }

    /// Takes a splitter, and marks the states that move into its block on its symbol.
    #[inline]
    fn take_splitter(&mut self) -> Option<Splitter> {
        let (predecessors, symbols) = (&*self.predecessors, self.dfa.alphabet().len());
        let sources = |splitter: Splitter, target: StateId| {
            predecessors[target.index() * symbols + splitter.symbol.index()].iter().copied()
        };
        let splitter = self.worklist.pop(&self.partition, sources)?;
        self.targets.clear();
        self.targets.extend_from_slice(self.partition.members(splitter.block));
        self.entering.clear();
        for &target in &self.targets {
            sources(splitter, target).for_each(|source| self.entering.push(source));
        }
        self.partition.mark(&self.entering);
        (self.splitter, self.taken) = (Some(splitter), self.taken + 1);
        self.work += self.targets.len() + self.entering.len();
        Some(splitter)
    }

    /// Splits one partly marked block, and puts its smaller half on the worklist.
    #[inline]
    fn split(&mut self) -> Option<Split> {
        let split = self.partition.split_next()?;
        for symbol in self.dfa.alphabet().ids().rev() {
            self.worklist.push(Splitter { block: split.smaller, symbol });
        }
        Some(split)
    }
}

impl Algorithm for Hopcroft {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        self.merge().map_or_else(|| Ok(self.dfa.to_automaton().into()), Merge::outcome)
    }

    #[inline]
    fn footprint(&self) -> Footprint {
        let lists = 8 * self.worklist.len() + 4 * (self.targets.len() + self.entering.len());
        Footprint { states: 0, bytes: self.partition.bytes() + lists, work: self.work }
    }
}

impl Hopcroft {
    #[inline]
    fn merge(&self) -> Option<&Merge> {
        if let Progress::Merging(merge) = &self.progress { Some(merge) } else { None }
    }
}
