//! The words and pictures of a partition, for the minimizers that split it against a worklist.

use super::{Partition, Split};
use crate::algorithm::prelude::*;
use crate::model::BlockId;
use crate::scene::Group;

/// How many states of a long list are put in order to be named.
const NAMED: usize = 32;

/// `{q1,q2}`, for states in any order.
pub(in crate::algorithm) fn set(
    dfa: &dyn Machine,
    states: impl Iterator<Item = StateId>,
) -> String {
    let mut states: Vec<StateId> = states.take(paper::room(NAMED)).collect();
    states.sort_unstable();
    text::set(states.iter().map(|&state| dfa.name(state)))
}

impl Split {
    /// The half that was marked, and the other.
    pub(in crate::algorithm) fn halves(self) -> (BlockId, BlockId) {
        match self.smaller_was_marked {
            true => (self.smaller, self.larger),
            false => (self.larger, self.smaller),
        }
    }

    pub(in crate::algorithm) fn has(self, block: BlockId) -> bool {
        block == self.smaller || block == self.larger
    }

    pub(in crate::algorithm) fn listing(self, dfa: &dyn Machine) -> String {
        format!(
            "{} is no larger than {}, so it is the half that goes on the worklist.",
            self.smaller.name_in(dfa),
            self.larger.name_in(dfa)
        )
    }
}

impl Partition {
    /// `B = {q1,q2}`.
    pub(in crate::algorithm) fn named(&self, dfa: &dyn Machine, block: BlockId) -> String {
        format!("{} = {}", block.name_in(dfa), set(dfa, self.members(block).iter().copied()))
    }

    /// What follows from marking the set X, as a sentence.
    pub(in crate::algorithm) fn effect_of_marks(&self, dfa: &dyn Machine) -> String {
        let cut = self.straddling().take(paper::room(NAMED)).map(|block| block.name_in(dfa));
        match &Vec::from_iter(cut)[..] {
            [] => "Each block is wholly inside or wholly outside X, so nothing splits.".to_owned(),
            cut => format!(
                "{} {} {} states both inside and outside X, and must split.",
                agree(cut.len(), "Block", "Blocks"),
                and(cut),
                agree(cut.len(), "has", "have")
            ),
        }
    }

    /// Why a block has split: only some of its states move into the set `targets` on `read`.
    pub(in crate::algorithm) fn split_sentence(
        &self,
        dfa: &dyn Machine,
        split: Split,
        (targets, read): (&str, &str),
    ) -> String {
        let (inside, outside) = split.halves();
        format!(
            "Block {} splits. On {read}, each state of {} moves into {targets}, and no state of {} does. {}",
            split.larger.name_in(dfa),
            self.named(dfa, inside),
            self.named(dfa, outside),
            split.listing(dfa),
        )
    }

    pub(in crate::algorithm) fn split_question(
        &self,
        dfa: &dyn Machine,
        split: Split,
        (targets, read): (&str, &str),
    ) -> Question {
        let (inside, outside) = split.halves();
        let group = |block, verb| Group {
            members: self.members(block).iter().map(|&state| dfa.name(state)).collect(),
            reason: format!("{verb} {targets} on {read}"),
        };
        Question::new(
            "smaller-half",
            format!("Into which two groups does block {} split?", split.larger.name_in(dfa)),
            format!("Which of its states enter {targets} on {read}?"),
            Answer::Partition(vec![group(inside, "enters"), group(outside, "does not enter")]),
        )
    }

    pub(in crate::algorithm) fn describe(
        &self,
        dfa: &dyn Machine,
        target: Target,
    ) -> Option<String> {
        let letter = |state| self.block_of(state).map(|block| block.name_in(dfa));
        match target {
            Target::State(Side::First, state) => {
                Some(format!("{} is in block {}.", dfa.name(state), letter(state)?))
            }
            Target::Move(Side::First, state, label) => {
                let &to = dfa.cell(state, label)?.first()?;
                let (name, letter) = (dfa.name(to), letter(to)?);
                Some(format!("Beside the target stands its block: {name} is in {letter}."))
            }
            Target::Block(block) => Some(format!(
                "No splitter so far has told the states of {} apart.",
                self.named(dfa, block)
            )),
            _ => None,
        }
    }

    /// Whether the split that was just made changed a target.
    pub(in crate::algorithm) fn fills(
        &self,
        dfa: &dyn Machine,
        split: Split,
        target: Target,
    ) -> bool {
        let is_in_half = |state| self.block_of(state).is_some_and(|block| split.has(block));
        match target {
            Target::Block(block) => split.has(block),
            Target::State(Side::First, state) => is_in_half(state),
            Target::Move(Side::First, state, label) => {
                dfa.cell(state, label).into_iter().flatten().any(is_in_half)
            }
            _ => false,
        }
    }
}
