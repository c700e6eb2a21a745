//! Moore's minimization: refine the partition of states in rounds ≡₀, ≡₁, … until it is stable.
//!
//! Two states share a block of ≡ₖ exactly when no word of length k or less tells them apart. There
//! are at most n rounds, and each sorts the states of each block by where their moves lead.

mod explain;

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use super::given::Given;
use super::merge::Merge;
use crate::algorithm::prelude::*;
use crate::model::BlockId;
use crate::model::paper;

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "moore",
    title: "partition refinement",
    topic: Topic::Minimization,
    aliases: &["k-equivalence", "equivalence theorem", "Moore"],
    purpose: "Minimizes a DFA by splitting blocks of states, round after round, until a round splits nothing.",
    cost: "Up to n rounds over n states and k symbols: O(k·n²).",
    parameters: &[],
    methods: &[Method::only(&[Need::CompleteDfa], |input| start(Moore::of(Given::of(input)?)))],
};

/// How many finished rounds are kept to be shown on a screen.
const ROUNDS_KEPT: usize = 12;

/// Moore's minimization, one block at a time.
#[derive(Clone)]
pub struct Moore {
    dfa: Given,
    is_reachable: Option<Arc<Vec<bool>>>,
    /// The latest finished rounds, oldest first.
    rounds: VecDeque<Arc<Round>>,
    /// The round under way, as far as it has got.
    refined: Round,
    /// How many blocks of the last finished round have been examined.
    examined: usize,
    blocks_named: usize,
    merge: Option<Merge>,
    work: usize,
}

/// One partition.
#[derive(Clone, Default)]
struct Round {
    number: usize,
    blocks: Vec<Block>,
    /// The states, block by block.
    states: Vec<StateId>,
    /// Filled in when the round is finished.
    block_of: Vec<Option<BlockId>>,
}

#[derive(Clone)]
struct Block {
    id: BlockId,
    /// The position, in the round before, of the block that this came from.
    parent: usize,
    members: Range<usize>,
}

/// What one step did.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Dropped the states that no word reaches. They will be in no block.
    DropUnreachable,
    /// Made ≡₀, in which the accepting states are apart from the others.
    SetAcceptingApart,
    /// Sorted the states of one block by where their moves lead. A block of one state has no step.
    #[non_exhaustive]
    Examine {
        /// Its position in [`Moore::blocks`].
        block: usize,
        /// The positions that its parts will have there once this round ends.
        parts: Range<usize>,
    },
    /// Ended a round.
    #[non_exhaustive]
    EndRound {
        /// Whether no block split, so that it was the last.
        is_stable: bool,
    },
    /// Made this state of the minimal DFA out of one block. [`Moore::merged`] tells which.
    Merge(StateId),
}

impl Iterator for Moore {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if let Some(merge) = &mut self.merge {
            return merge.next().map(Step::Merge);
        }
        let Some(is_reachable) = self.is_reachable.clone() else {
            self.is_reachable = Some(Arc::new(self.dfa.reachable()));
            return Some(Step::DropUnreachable);
        };
        let Some(round) = self.rounds.back().cloned() else {
            let (dfa, states) =
                (self.dfa.clone(), self.dfa.states().filter(|&q| is_reachable[q]).collect());
            self.split(states, None, |p, q| dfa.is_accepting(p).cmp(&dfa.is_accepting(q)));
            self.finish_round();
            return Some(Step::SetAcceptingApart);
        };
        while let Some(block) = round.blocks.get(self.examined) {
            let (dfa, members) = (self.dfa.clone(), round.members(block));
            let signature = |state| dfa.row(state).iter().map(|&target| round.block_of[target]);
            let parts =
                self.split(members.to_vec(), Some(block.id), |p, q| signature(p).cmp(signature(q)));
            self.examined += 1;
            // A block of one state cannot split, and is not worth a step.
            if members.len() > 1 {
                return Some(Step::Examine { block: self.examined - 1, parts });
            }
        }
        let is_stable = self.refined.blocks.len() == round.blocks.len();
        self.finish_round();
        if is_stable {
            self.merge = Some(Merge::new(&self.dfa, |state| round.block_of[state]));
        }
        Some(Step::EndRound { is_stable })
    }
}

impl Moore {
    /// The minimization of a complete DFA.
    pub fn new(dfa: Dfa) -> Self {
        Self::of(dfa.into())
    }

    fn of(dfa: Given) -> Self {
        let (rounds, refined) = Default::default();
        Self {
            dfa,
            is_reachable: None,
            rounds,
            refined,
            examined: 0,
            blocks_named: 0,
            merge: None,
            work: 0,
        }
    }

    /// The partition of the last finished round. There is none before ≡₀.
    pub fn blocks(&self) -> Vec<Vec<StateId>> {
        let Some(round) = self.rounds.back() else { return Vec::new() };
        round.blocks.iter().map(|block| round.members(block).to_vec()).collect()
    }

    /// The state of the minimal DFA that a reachable state becomes, once the blocks are final.
    pub fn merged(&self, state: StateId) -> Option<StateId> {
        self.merge.as_ref()?.image(state)
    }

    /// Takes the steps that are left, and gives the minimal DFA.
    pub fn finish(mut self) -> Dfa {
        self.by_ref().for_each(drop);
        self.merge.and_then(|merge| merge.to_dfa()).unwrap_or(self.dfa.dfa)
    }

    /// Adds one block to the round under way for each kind of state that `compare` sees.
    /// The part with the least state keeps the name of the whole.
    fn split(
        &mut self,
        mut states: Vec<StateId>,
        mut name: Option<BlockId>,
        compare: impl Fn(StateId, StateId) -> std::cmp::Ordering,
    ) -> Range<usize> {
        self.work += states.len() * (16 + 4 * self.dfa.alphabet().len());
        states.sort_by(|&p, &q| compare(p, q));
        let mut parts: Vec<&[StateId]> = states.chunk_by(|&p, &q| compare(p, q).is_eq()).collect();
        parts.sort_unstable_by_key(|part| part[0]);
        let (round, first) = (&mut self.refined, self.examined);
        for part in &parts {
            let id = name.take().unwrap_or_else(|| {
                self.blocks_named += 1;
                BlockId::new(self.blocks_named - 1)
            });
            round.blocks.push(Block {
                id,
                parent: first,
                members: round.states.len()..round.states.len() + part.len(),
            });
            round.states.extend_from_slice(part);
        }
        round.blocks.len() - parts.len()..round.blocks.len()
    }

    fn finish_round(&mut self) {
        let next = Round { number: self.refined.number + 1, ..Round::default() };
        let mut round = std::mem::replace(&mut self.refined, next);
        let mut block_of = vec![None; self.dfa.state_count()];
        for block in &round.blocks {
            round.members(block).iter().for_each(|&state| block_of[state] = Some(block.id));
        }
        round.block_of = block_of;
        self.rounds.push_back(Arc::new(round));
        let is_small = self.dfa.state_count() <= explain::MOST_STATES_FOR_ROUNDS;
        let kept = if is_small { paper::room(ROUNDS_KEPT) } else { ROUNDS_KEPT };
        self.rounds.drain(..self.rounds.len().saturating_sub(kept));
        self.examined = 0;
    }
}

impl Round {
    fn members(&self, block: &Block) -> &[StateId] {
        &self.states[block.members.clone()]
    }
}

impl Algorithm for Moore {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        self.merge.as_ref().map_or_else(|| Ok(self.dfa.to_automaton().into()), Merge::outcome)
    }

    fn footprint(&self) -> Footprint {
        let blocks = self.blocks_named * size_of::<Block>();
        let bytes = (self.rounds.len().min(3) + 1) * (8 * self.dfa.state_count() + blocks);
        Footprint { states: 0, bytes, work: self.work }
    }
}
