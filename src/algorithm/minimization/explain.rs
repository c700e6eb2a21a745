//! The words and pictures that several minimizers share.

use super::merge::Merge;
use super::partition::{Partition, Split};
use crate::algorithm::prelude::*;
use crate::model::BlockId;
use crate::scene::{Group, partition};

pub(super) const BLOCKS_ARE_FINAL: &str = "The worklist is empty, so the blocks are final. ";

/// What to say once the reachable states are known.
pub(super) fn unreachable_sentence(
    dfa: &dyn Machine,
    is_reachable: impl Fn(StateId) -> bool,
) -> String {
    let states = StateId::all(dfa.state_count());
    let dropped: Vec<StateId> = states.clone().filter(|&state| !is_reachable(state)).collect();
    if dropped.is_empty() {
        return format!(
            "Every state can be reached from {}, so none is dropped.",
            and(states.filter(|&state| dfa.is_start(state)).map(|start| dfa.name(start)))
        );
    }
    format!(
        "No word leads to {}. An unreachable state has no effect on the language, so drop {}.",
        text::or(dropped.iter().map(|&state| dfa.name(state))),
        agree(dropped.len(), "it", "them")
    )
}

/// Why the empty word separates no states, as a clause.
pub(super) fn all_alike(dfa: &Dfa) -> &'static str {
    match dfa.is_accepting(dfa.start()) {
        true => "Every reachable state accepts",
        false => "No reachable state accepts",
    }
}

/// The question before the first partition, which sets the accepting states apart.
pub(super) fn first_partition_question(
    dfa: &dyn Machine,
    is_reachable: impl Fn(StateId) -> bool,
) -> Option<Question> {
    let states = || StateId::all(dfa.state_count());
    let group = |accepting: bool| Group {
        members: states()
            .filter(|&q| is_reachable(q) && dfa.is_accepting(q) == accepting)
            .map(|q| dfa.name(q))
            .collect(),
        reason: if accepting { "is accepting" } else { "is not accepting" }.to_owned(),
    };
    (dfa.state_count() <= Question::MOST_CANDIDATES).then(|| {
        let groups = [group(false), group(true)]
            .into_iter()
            .filter(|group| !group.members.is_empty())
            .collect();
        Question::new(
            "first-partition",
            match states().all(&is_reachable) {
                true => "What is the first partition of the states?",
                false => "What is the first partition of the reachable states?",
            },
            "Which states does the empty word tell apart?",
            Answer::Partition(groups),
        )
    })
}

/// The states that are kept, as answers to which of them enter `targets` on a symbol.
pub(super) fn entering_answer(
    dfa: &dyn Machine,
    is_kept: impl Fn(StateId) -> bool,
    targets: &[StateId],
    symbol: SymbolId,
) -> Answer {
    let read = dfa.alphabet().quote_label(Some(symbol));
    let candidate = |state| {
        let (name, to) = (dfa.name(state), dfa.cell(state, Some(symbol)).unwrap_or_default().pop());
        let reason = match to {
            Some(to) => format!("{name} moves to {} on {read}", dfa.name(to)),
            None => format!("{name} has no move on {read}"),
        };
        Candidate { name, belongs: to.is_some_and(|to| targets.contains(&to)), reason }
    };
    Answer::Set(StateId::all(dfa.state_count()).filter(|&q| is_kept(q)).map(candidate).collect())
}

/// The runs of a word from two states that it tells apart.
pub(super) fn tape(dfa: &Dfa, states: [StateId; 2], word: &[SymbolId]) -> Panel<'static> {
    let trace = |state| {
        let (origin, end) = (format!("from {}", dfa.name(state)), dfa.after(state, word));
        let word = dfa.alphabet().word(word);
        Trace { origin, word, end: dfa.name(end), accepted: dfa.is_accepting(end) }
    };
    Panel::new("tape", Tape::of(states.map(trace)))
}

/// What is shown at one step of a minimizer that splits blocks against a worklist.
pub(super) struct RefinementView<'a> {
    /// There is none before the accepting states are set apart.
    pub(super) partition: Option<&'a Partition>,
    pub(super) merge: Option<&'a Merge>,
    /// The block of the splitter that the step works with.
    pub(super) splitter: Option<BlockId>,
    /// What the step made: two halves of a block, or a state of the result.
    pub(super) split: Option<Split>,
    pub(super) merged: Option<StateId>,
}

impl<'a> RefinementView<'a> {
    /// The DFA, whose moves are marked already, then its blocks, and the worklist or the result.
    pub(super) fn panels(
        self,
        transitions: AutomatonView<'a>,
        is_kept: impl Fn(StateId) -> bool + 'a,
        worklist: List<'a>,
    ) -> Vec<Panel<'a>> {
        let (dfa, Self { partition, merge, splitter, split, merged }) = (transitions.machine, self);
        let block_of = move |state| partition?.block_of(state);
        let members = move |block| partition.map_or(&[][..], |partition| partition.members(block));
        let merging = merged.and_then(|state| block_of(merge?.member(state)?));
        let current = split.map(|split| split.smaller).or(splitter).or(merging);
        let tone = move |block| {
            let is_made = split.is_some_and(|split| split.has(block));
            Tone::New.when(is_made).or(Tone::Active.when(Some(block) == current))
        };
        let transitions = transitions
            .states(move |q| {
                Tone::Muted.when(!is_kept(q)).or(block_of(q).map_or(Tone::Plain, tone))
            })
            .blocks(block_of)
            .focus(current.and_then(|block| members(block).first().copied()));
        let blocks = List::new(partition.map_or(0, Partition::len), move |row| {
            let block = BlockId::new(row);
            partition::block(dfa, block, members(block), tone(block))
        });
        vec![
            Panel::new("transitions", transitions),
            Panel::new("partition", blocks.focus(current.map(BlockId::index))),
            merge.map_or_else(|| Panel::new("worklist", worklist), |it| it.panel(merged, block_of)),
        ]
    }
}
