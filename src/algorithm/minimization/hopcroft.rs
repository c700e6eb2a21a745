//! Hopcroft's minimization: split blocks against a worklist of splitters, in O(k·n log n).
//!
//! A splitter is a block S and a symbol a. It cuts every block into the states that move into S on
//! a and those that do not. Only the smaller half of a cut goes on the worklist, so a state is in a
//! splitter at most log n times for each symbol. The larger half keeps the old name, and with it
//! any place that the whole had on the list.

mod explain;

use std::sync::Arc;

use super::blocks::{Partition, Split};
use super::merge::Merge;
use crate::algorithm::prelude::*;
use crate::algorithm::search;
use crate::model::BlockId;

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "hopcroft",
    title: "Hopcroft's algorithm",
    topic: Topic::Minimization,
    aliases: &["splitter", "smaller half", "n log n"],
    purpose: "Minimizes a DFA by splitting blocks against a worklist, going on only with the smaller half of each split.",
    cost: "O(k·n log n) for n states and k symbols: the best bound known.",
    parameters: &[],
    methods: &[Method::only(&[Need::CompleteDfa], |input| start(Hopcroft::new(input.dfa(0)?)))],
};

#[derive(Clone)]
struct Hopcroft {
    dfa: Dfa,
    predecessors: Arc<Predecessors>,
    partition: Partition,
    worklist: Vec<Splitter>,
    /// The splitter at work, and the states that its block had when it was taken.
    splitter: Option<Splitter>,
    targets: Vec<StateId>,
    taken: usize,
    progress: Progress,
    work: usize,
}

#[derive(Clone, Copy, PartialEq)]
struct Splitter {
    block: BlockId,
    symbol: SymbolId,
}

#[derive(Clone)]
enum Progress {
    Fresh,
    Trimmed,
    Refining,
    Merging(Merge),
}

#[derive(Clone, Copy)]
enum Step {
    DropUnreachable,
    SetAcceptingApart(Option<Split>),
    Take(Splitter),
    Split(Split),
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
                if let Some(splitter) = self.worklist.pop() {
                    self.mark_predecessors(splitter);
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
    fn new(dfa: Dfa) -> Self {
        Self {
            predecessors: Arc::default(),
            partition: Partition::new(Vec::new(), 0),
            worklist: Vec::new(),
            splitter: None,
            targets: Vec::new(),
            taken: 0,
            progress: Progress::Fresh,
            work: 0,
            dfa,
        }
    }

    fn drop_unreachable(&mut self) -> Step {
        let is_reachable = search::reachable(&self.dfa);
        self.partition = Partition::new(
            self.dfa.states().filter(|&q| is_reachable[q]).collect(),
            self.dfa.state_count(),
        );
        self.progress = Progress::Trimmed;
        Step::DropUnreachable
    }

    fn set_accepting_apart(&mut self) -> Step {
        self.predecessors = Arc::new(Predecessors::of(&self.dfa));
        for state in self.dfa.states().filter(|&state| self.dfa.is_accepting(state)) {
            self.partition.mark(state);
        }
        self.progress = Progress::Refining;
        Step::SetAcceptingApart(self.split())
    }

    /// Marks the states that move into the splitter's block on its symbol.
    #[inline]
    fn mark_predecessors(&mut self, splitter: Splitter) {
        // Marking reorders blocks, this one too, so go through a copy.
        self.targets.clear();
        self.targets.extend_from_slice(self.partition.members(splitter.block));
        for &target in &self.targets {
            for &source in self.predecessors.get(target, splitter.symbol) {
                self.partition.mark(source);
            }
        }
        (self.splitter, self.taken) = (Some(splitter), self.taken + 1);
        self.work += self.targets.len();
    }

    /// Splits one partly marked block, and puts its smaller half on the worklist.
    #[inline]
    fn split(&mut self) -> Option<Split> {
        let split = self.partition.split_next()?;
        let symbols = self.dfa.alphabet().ids().rev();
        self.worklist.extend(symbols.map(|symbol| Splitter { block: split.smaller, symbol }));
        Some(split)
    }
}

impl Algorithm for Hopcroft {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        Ok(self.merge().map_or_else(|| self.dfa.to_automaton(), Merge::to_automaton).into())
    }

    #[inline]
    fn footprint(&self) -> Footprint {
        let lists = size_of_val(&self.worklist[..]) + size_of_val(&self.targets[..]);
        Footprint {
            states: 0,
            bytes: self.partition.bytes() + lists + self.merge().map_or(0, Merge::bytes),
            work: self.work,
        }
    }
}

impl Hopcroft {
    #[inline]
    fn merge(&self) -> Option<&Merge> {
        if let Progress::Merging(merge) = &self.progress { Some(merge) } else { None }
    }
}

/// δ turned round: for each state and symbol, the states that move there.
#[derive(Default)]
struct Predecessors {
    symbols: usize,
    bounds: Vec<u32>,
    sources: Vec<StateId>,
}

impl Predecessors {
    /// A counting sort of the transitions by target and symbol.
    fn of(dfa: &Dfa) -> Self {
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

    #[inline]
    fn get(&self, target: StateId, symbol: SymbolId) -> &[StateId] {
        let cell = target.index() * self.symbols + symbol.index();
        &self.sources[self.bounds[cell] as usize..self.bounds[cell + 1] as usize]
    }
}
