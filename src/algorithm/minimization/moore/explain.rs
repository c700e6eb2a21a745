//! The words and pictures of Moore's rounds.

use super::{Block, Merge, Moore, Round, Step};
use crate::algorithm::minimization::explain::*;
use crate::algorithm::prelude::*;
use crate::model::{BlockId, brackets};
use crate::scene::{Group, partition};

/// Past this many states, only the current partition is shown, one block to a line.
pub(super) const MOST_STATES_FOR_ROUNDS: usize = 40;

/// The first two parts of a block that split, and what tells them apart.
struct Difference {
    states: [StateId; 2],
    symbol: SymbolId,
    word: Option<Vec<SymbolId>>,
}

impl Explain for Moore {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "drop unreachable states",
            "≡₀ ← accepting | the rest",
            "repeat",
            "  for each block",
            "    split it by target blocks",
            "until nothing splits",
            "merge each block",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::DropUnreachable => Phase::named("reachability"),
            Step::Examine { .. } => Phase::numbered("round", self.refined.number),
            Step::SetAcceptingApart | Step::EndRound { .. } => {
                Phase::numbered("round", self.refined.number - 1)
            }
            Step::Merge(_) => Phase::named("merge"),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let (round, merge) = (self.round(), self.merge.as_ref());
        match at {
            At::Start => Narration::aside(
                "Two states can merge if no word tells them apart. Begin with them all together, and split them by longer and longer words.",
            ),
            At::After(Step::DropUnreachable) => {
                Narration::at(0, unreachable_sentence(&self.dfa, |state| self.reaches(state)))
            }
            At::After(Step::SetAcceptingApart) => Narration::at(
                1,
                match round.blocks.len() {
                    1 => format!(
                        "{}, so the empty word tells no two of them apart: {}.",
                        all_alike(&self.dfa),
                        self.equation(round)
                    ),
                    _ => format!(
                        "The empty word tells accepting states from the rest, so {}.",
                        self.equation(round)
                    ),
                },
            ),
            At::After(Step::Examine { block, parts }) => {
                Narration::at(4, self.examination(&round.blocks[*block], parts))
            }
            At::After(Step::EndRound { is_stable: true }) => Narration::at(
                5,
                format!(
                    "{} = {}: no block split, so no later round could split one either. Stop.",
                    relation(round.number),
                    relation(round.number - 1),
                ),
            ),
            At::After(Step::EndRound { is_stable: false }) => Narration::at(
                5,
                format!(
                    "{}. No word of length {} or less separates two states of one block. A block split in this round, so another round is needed.",
                    self.equation(round),
                    round.number,
                ),
            ),
            At::After(&Step::Merge(state)) => {
                Narration::at(6, merge.map(|merge| merge.sentence(state)).unwrap_or_default())
            }
            At::End => Narration::aside(merge.map(Merge::conclusion).unwrap_or_default()),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let round = self.round();
        let block_of = |state| self.block_of(state);
        let (current, parts, merged) = match at.step() {
            Some(Step::Examine { block, parts }) => {
                (Some(round.members(&round.blocks[*block])[0]), parts.clone(), None)
            }
            Some(&Step::Merge(state)) => {
                (self.merge.as_ref().and_then(|merge| merge.member(state)), 0..0, Some(state))
            }
            _ => (None, 0..0, None),
        };
        let is_current =
            move |state| current.is_some_and(|member| block_of(member) == block_of(state));
        let difference = self.difference(&parts);
        let column = difference.as_ref().map(|difference| Some(difference.symbol));
        let transitions = AutomatonView::new(Side::First, &self.dfa)
            .states(move |state| {
                Tone::Muted.when(!self.reaches(state)).or(Tone::Active.when(is_current(state)))
            })
            .moves(move |t| Tone::Active.when(is_current(t.from) && Some(t.label) == column))
            .blocks(block_of)
            .focus(current)
            .focus_column(column);
        let partition = self.partition(current.and_then(block_of), parts);
        let mut panels =
            vec![Panel::new("transitions", transitions), Panel::new("partition", partition)];
        if let Some(merge) = self.merge.as_ref().filter(|_| merged.is_some() || at.is_end()) {
            panels.push(merge.panel(merged, block_of));
        }
        if let Some(Difference { states, word: Some(word), .. }) =
            difference.filter(|_| self.is_small())
        {
            panels.push(tape(&self.dfa, states, &word));
        }
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        let round = self.round();

        match target {
            Target::State(Side::First, state) => Some(format!(
                "{} is in block {} of {}.",
                self.dfa.name(state),
                self.letter(state)?,
                relation(round.number)
            )),
            Target::Move(Side::First, state, Some(symbol)) => {
                let to = self.dfa.next(state, symbol);
                let (name, letter) = (self.dfa.name(to), self.letter(to)?);
                Some(format!("Beside the target stands its block: {name} is in {letter}."))
            }
            Target::Block(id) => {
                let (round, block) = [&self.refined, round].into_iter().find_map(|round| {
                    Some((round, round.blocks.iter().find(|block| block.id == id)?))
                })?;
                let (letter, members) = (id.name_in(&self.dfa), self.members_set(round, block));
                Some(match block.members.len() {
                    1 => format!("Block {letter} is {members}, which cannot split."),
                    _ => format!(
                        "In {}, block {letter} is {members}: no word of length {} or less separates any two of them.",
                        relation(round.number),
                        round.number
                    ),
                })
            }
            _ => self.merge.as_ref()?.describe(target),
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        let changed = |parts: &Range<usize>| {
            &self.refined.blocks[if parts.len() > 1 { parts.clone() } else { 0..0 }]
        };
        match (step, target) {
            (&Step::Merge(row), _) => Merge::fills(row, target),
            (
                Step::SetAcceptingApart,
                Target::Block(_) | Target::State(Side::First, _) | Target::Move(Side::First, ..),
            ) => true,
            (Step::Examine { parts, .. }, Target::Block(id)) => {
                changed(parts).iter().any(|part| part.id == id)
            }
            (Step::Examine { parts, .. }, Target::State(Side::First, state)) => {
                changed(parts).iter().any(|part| self.refined.members(part).contains(&state))
            }
            (_, Target::Move(Side::First, state, Some(symbol))) => {
                self.fills(step, Target::State(Side::First, self.dfa.next(state, symbol)))
            }
            _ => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        match step {
            Step::SetAcceptingApart => {
                first_partition_question(&self.dfa, |state| self.reaches(state))
            }
            Step::Examine { block, parts } => {
                let (round, block) = (self.round(), &self.round().blocks[*block]);
                let group = |part: &Block| {
                    let members = self.refined.members(part);
                    Group {
                        members: members.iter().map(|&q| self.dfa.name(q)).collect(),
                        reason: format!("moves into {}", self.signature(members[0])),
                    }
                };
                let (letter, members) =
                    (block.id.name_in(&self.dfa), self.members_set(round, block));
                (block.members.len() <= Question::MOST_CANDIDATES).then(|| {
let prompt = format!("Into which groups does block {letter} {members} split, if it does?");
let hint = "Two states stay together only if, on every symbol, they move into the same block.";
let groups = self.refined.blocks[parts.clone()].iter().map(group);
Question::new("split", prompt, hint, Answer::Partition(groups.collect()))
})
            }
            Step::DropUnreachable | Step::EndRound { .. } | Step::Merge(_) => None,
        }
    }
}

fn relation(round: usize) -> String {
    format!("≡{}", text::subscript(round))
}

impl Moore {
    /// The last finished round; before the first, an empty one.
    fn round(&self) -> &Round {
        self.rounds.back().map_or(&self.refined, |round| round)
    }

    fn is_small(&self) -> bool {
        self.dfa.state_count() <= MOST_STATES_FOR_ROUNDS
    }

    fn reaches(&self, state: StateId) -> bool {
        self.is_reachable.as_ref().is_none_or(|is_reachable| is_reachable[state])
    }

    fn members_set(&self, round: &Round, block: &Block) -> String {
        let names = round.members(block).iter().map(|&state| self.dfa.name(state));
        format!("{{{}}}", text::join(names, " "))
    }

    /// `≡₁ = {q0 q3} {q5}`, or a count where that would be long.
    fn equation(&self, round: &Round) -> String {
        let blocks = round.blocks.iter().map(|block| self.members_set(round, block));
        match self.is_small() {
            true => format!("{} = {}", relation(round.number), text::join(blocks, " ")),
            false => format!("{} has {}", relation(round.number), count(blocks.len(), "block")),
        }
    }

    fn block_of(&self, state: StateId) -> Option<BlockId> {
        *self.round().block_of.get(state.index())?
    }

    fn letter(&self, state: StateId) -> Option<String> {
        Some(self.block_of(state)?.name_in(&self.dfa))
    }

    fn target_letter(&self, state: StateId, symbol: SymbolId) -> String {
        self.letter(self.dfa.next(state, symbol)).unwrap_or_default()
    }

    /// `A on 0 and B on 1`.
    fn signature(&self, state: StateId) -> String {
        let alphabet = self.dfa.alphabet();
        let letters = Vec::from_iter(alphabet.ids().map(|it| self.target_letter(state, it)));
        let moves = brackets::by_target(alphabet.ids().zip(&letters), alphabet);
        and(moves.map(|(letter, read)| format!("{letter} on {read}")))
    }

    fn difference(&self, parts: &Range<usize>) -> Option<Difference> {
        let [first, second, ..] = &self.refined.blocks[parts.clone()] else { return None };
        let states = [first, second].map(|part| self.refined.members(part)[0]);
        // Each round, from the latest back, gives one symbol on which the two moves still differ.
        let (mut pair, mut word) = (states, Vec::new());
        for round in self.rounds.iter().rev() {
            let differs = |&symbol: &SymbolId| {
                round.block_of[self.dfa.next(pair[0], symbol)]
                    != round.block_of[self.dfa.next(pair[1], symbol)]
            };
            let symbol = self.dfa.alphabet().ids().find(differs)?;
            pair = pair.map(|state| self.dfa.next(state, symbol));
            word.push(symbol);
        }
        Some(Difference {
            states,
            symbol: *word.first()?,
            word: (word.len() == self.refined.number).then_some(word),
        })
    }

    fn examination(&self, block: &Block, parts: &Range<usize>) -> String {
        let names = |members: &[StateId]| and(members.iter().map(|&state| self.dfa.name(state)));
        let (letter, members) = (block.id.name_in(&self.dfa), self.round().members(block));
        let Some(Difference { states: [p, q], symbol, word }) = self.difference(parts) else {
            let all = if members.len() == 2 { "both" } else { "all" };
            return format!(
                "Block {letter} stays whole: {} {all} move into {}.",
                names(members),
                self.signature(members[0])
            );
        };
        let [first, second] =
            [0, 1].map(|part| self.refined.members(&self.refined.blocks[parts.start + part]));
        let ways = if parts.len() > 2 { format!(" {} ways", parts.len()) } else { String::new() };
        let word = word.map_or(format!("a word of length {}", self.refined.number), |word| {
            format!("the word {}", self.dfa.alphabet().quote_word(&word))
        });
        let others = self.refined.blocks[parts.start + 2..parts.end].iter().map(|part| {
            let members = self.refined.members(part);
            let verb = agree(members.len(), "moves", "move");
            format!("{} {verb} into {}", names(members), self.signature(members[0]))
        });
        let others = match parts.len() {
            2 => String::new(),
            _ => format!(" Unlike both of these, {}.", text::join(others, "; ")),
        };
        format!(
            "Block {letter} splits{ways}. On {}, {} {} into {} but {} into {}, so {word} tells them apart.{others}",
            self.dfa.alphabet().quote_label(Some(symbol)),
            names(first),
            agree(first.len(), "moves", "move"),
            self.target_letter(p, symbol),
            names(second),
            self.target_letter(q, symbol),
        )
    }

    fn partition(&self, current: Option<BlockId>, parts: Range<usize>) -> List<'_> {
        if self.rounds.is_empty() {
            return List::of(vec![Span::muted("no blocks yet").into()]);
        }
        let (last, is_under_way) = (self.round(), self.examined > 0);
        let show = |round: &Round, block: &Block, tone| {
            partition::block(&self.dfa, block.id, round.members(block), tone)
        };
        let made = parts.clone();
        let part_tone = move |position| Tone::New.when(made.len() > 1 && made.contains(&position));
        // The round under way is its own blocks so far, then those that it has yet to examine.
        let latest = move |position: usize| match self.refined.blocks.get(position) {
            Some(block) => (block.parent, show(&self.refined, block, part_tone(position))),
            None => {
                let parent = position - self.refined.blocks.len() + self.examined;
                let block = &last.blocks[parent];
                let tone =
                    Tone::Muted.when(is_under_way).or(Tone::Active.when(Some(block.id) == current));
                (parent, show(last, block, tone))
            }
        };
        let len = self.refined.blocks.len() + last.blocks.len() - self.examined;
        if !self.is_small() {
            let merging = || last.blocks.iter().position(|block| Some(block.id) == current);
            let focus = if is_under_way { Some(parts.start) } else { merging() };
            return List::new(len, move |position| latest(position).1).focus(focus);
        }
        let finished = self.rounds.iter().map(|round| {
            let tone = |block: &Block| {
                Tone::Active.when(round.number == last.number && Some(block.id) == current)
            };
            let shown = |block: &Block| (block.parent, show(round, block, tone(block)));
            let blocks = round.blocks.iter().map(shown).collect();
            partition::Round { label: relation(round.number), blocks }
        });
        let under_way = is_under_way.then(|| partition::Round {
            label: relation(self.refined.number),
            blocks: (0..len).map(latest).collect(),
        });
        partition::rounds(finished.chain(under_way).collect())
    }
}
