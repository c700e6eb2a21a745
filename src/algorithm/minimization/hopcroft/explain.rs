//! The words and pictures of Hopcroft's algorithm.

use super::{Hopcroft, Merge, Progress, Split, Splitter, Step};
use crate::algorithm::minimization::partition::set;
use crate::algorithm::minimization::{all_alike, first_partition_question, unreachable_sentence};
use crate::algorithm::prelude::*;
use crate::model::BlockId;

impl Explain for Hopcroft {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "drop unreachable states",
            "split accepting from the rest",
            "while the worklist has an (S, a)",
            "  X ← states that enter S on a",
            "  split each block that X cuts",
            "    and list its smaller half",
            "merge each block",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::DropUnreachable => Phase::named("reachability"),
            Step::SetAcceptingApart(_) => Phase::named("first-partition"),
            Step::Take(_) | Step::Split(_) => Phase::numbered("splitter", self.taken),
            Step::Merge(_) => Phase::named("merge"),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => Narration::aside(
                "States can merge if no word tells them apart. A splitter (S, a) separates the states that enter block S on a from those that do not.",
            ),
            At::After(Step::DropUnreachable) => {
                Narration::at(0, unreachable_sentence(&self.dfa, |state| self.reaches(state)))
            }
            At::After(Step::SetAcceptingApart(None)) => Narration::at(
                1,
                format!(
                    "{}, so there is one block and nothing to split it with.",
                    all_alike(&self.dfa)
                ),
            ),
            At::After(&Step::SetAcceptingApart(Some(split))) => {
                let (accepting, rest) = split.halves();
                Narration::at(
                    1,
                    format!(
                        "The empty word tells the accepting block {} from the rest, {}. {}",
                        self.block(accepting),
                        self.block(rest),
                        split.listing(&self.dfa)
                    ),
                )
            }
            At::After(&Step::Take(splitter)) => {
                let (read, letter) = (self.read(splitter), splitter.block.name_in(&self.dfa));
                let effect = self.partition.effect_of_marks(&self.dfa);
                Narration::at(
                    3,
                    format!(
                        "Take {}. The set of states that enter {letter} on {read} is X = {}. {effect}",
                        self.pair(splitter),
                        self.set(self.entering())
                    ),
                )
            }
            At::After(&Step::Split(split)) => {
                let read = self.splitter.map(|splitter| self.read(splitter)).unwrap_or_default();
                let targets = self.set(self.targets.iter().copied());
                Narration::at(4, self.partition.split_sentence(&self.dfa, split, (&targets, &read)))
            }
            At::After(&Step::Merge(state)) => {
                let preface = if state.index() == 0 {
                    "The worklist is empty, so the blocks are final. "
                } else {
                    ""
                };
                Narration::at(
                    6,
                    preface.to_owned()
                        + &self.merge().map(|merge| merge.sentence(state)).unwrap_or_default(),
                )
            }
            At::End => Narration::aside(self.merge().map(Merge::conclusion).unwrap_or_default()),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let step = at.step().copied();
        let splitter =
            self.splitter.filter(|_| matches!(step, Some(Step::Take(_) | Step::Split(_))));
        let (made, merged) = match step {
            Some(Step::Split(split) | Step::SetAcceptingApart(Some(split))) => (Some(split), None),
            Some(Step::Merge(state)) => (None, Some(state)),
            _ => (None, None),
        };
        let has_blocks = !matches!(self.progress, Progress::Fresh | Progress::Trimmed);
        let block_of = move |state| has_blocks.then(|| self.partition.block_of(state)).flatten();
        let merging =
            merged.zip(self.merge()).and_then(|(state, merge)| block_of(merge.member(state)?));
        let current =
            made.map(|split| split.smaller).or(splitter.map(|splitter| splitter.block)).or(merging);
        let is_made = move |block| made.is_some_and(|split| split.has(block));
        let tone = move |block| {
            Tone::New.when(is_made(block)).or(Tone::Active.when(Some(block) == current))
        };
        let column = splitter.map(|splitter| Some(splitter.symbol));
        let targets: FxHashSet<StateId> =
            splitter.iter().flat_map(|_| &self.targets).copied().collect();

        let transitions = AutomatonView::new(Side::First, &self.dfa)
            .states(move |state| {
                Tone::Muted.when(!self.reaches(state)).or(block_of(state).map_or(Tone::Plain, tone))
            })
            .moves(move |t| {
                Tone::Active.when(
                    Some(t.label) == column && targets.contains(&t.to) && self.reaches(t.from),
                )
            })
            .blocks(block_of)
            .focus(current.and_then(|block| self.partition.members(block).first().copied()))
            .focus_column(column);
        let count = if has_blocks { self.partition.len() } else { 0 };
        let blocks = self.partition.lines(&self.dfa, count, tone);
        let last = match self.merge() {
            Some(merge) => merge.panel(merged, block_of),
            None => Panel::new("worklist", self.worklist_lines(splitter, made)),
        };
        vec![
            Panel::new("transitions", transitions),
            Panel::new("partition", blocks.focus(current.map(BlockId::index))),
            last,
        ]
    }

    fn describe(&self, target: Target) -> Option<String> {
        let has_blocks = !matches!(self.progress, Progress::Fresh | Progress::Trimmed);
        match target {
            Target::State(Side::First, _) | Target::Move(Side::First, ..) | Target::Block(_) => {
                has_blocks.then(|| self.partition.describe(&self.dfa, target))?
            }
            Target::Cell(block, symbol) => {
                let (block, read) = (
                    BlockId::new(block),
                    self.dfa.alphabet().quote_label(Some(SymbolId::new(symbol))),
                );
                Some(format!(
                    "This splitter separates the states that enter {} on {read} from those that do not.",
                    self.block(block)
                ))
            }
            _ => self.merge()?.describe(target),
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        let split = match *step {
            Step::Split(split) | Step::SetAcceptingApart(Some(split)) => split,
            Step::Merge(row) => return Merge::fills(row, target),
            _ => return false,
        };
        match target {
            Target::Cell(block, _) => block == split.smaller.index(),
            _ => self.partition.fills(&self.dfa, split, target),
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        if self.dfa.state_count() > Question::MOST_CANDIDATES {
            return None;
        }
        match (*step, self.splitter) {
            (Step::SetAcceptingApart(_), _) => {
                first_partition_question(&self.dfa, |state| self.reaches(state))
            }
            (Step::Take(splitter), _) => {
                let candidate = |state| {
                    let (name, to) = (self.dfa.name(state), self.dfa.next(state, splitter.symbol));
                    let reason =
                        format!("{name} moves to {} on {}", self.dfa.name(to), self.read(splitter));
                    Candidate { name, belongs: self.targets.contains(&to), reason }
                };
                Some(Question::new(
                    "entering-states",
                    format!(
                        "Which states enter {} on {}?",
                        self.block(splitter.block),
                        self.read(splitter)
                    ),
                    "Go down that symbol's column and look for that block.",
                    Answer::Set(
                        self.dfa
                            .states()
                            .filter(|&state| self.reaches(state))
                            .map(candidate)
                            .collect(),
                    ),
                ))
            }
            (Step::Split(split), Some(splitter)) => {
                let (targets, read) = (self.set(self.targets.iter().copied()), self.read(splitter));
                Some(self.partition.split_question(&self.dfa, split, (&targets, &read)))
            }
            _ => None,
        }
    }
}

impl Hopcroft {
    fn reaches(&self, state: StateId) -> bool {
        matches!(self.progress, Progress::Fresh) || self.partition.block_of(state).is_some()
    }

    fn read(&self, splitter: Splitter) -> String {
        self.dfa.alphabet().quote_label(Some(splitter.symbol))
    }

    /// `(B, a)`.
    fn pair(&self, Splitter { block, symbol }: Splitter) -> String {
        format!("({}, {})", block.name_in(&self.dfa), self.dfa.alphabet().label(Some(symbol)))
    }

    fn set(&self, states: impl Iterator<Item = StateId>) -> String {
        set(&self.dfa, states)
    }

    fn block(&self, block: BlockId) -> String {
        self.partition.named(&self.dfa, block)
    }

    fn entering(&self) -> impl Iterator<Item = StateId> {
        self.entering.iter().copied().filter(|&state| self.reaches(state))
    }

    /// The splitter at work with the states that enter it, then those that wait, next first.
    fn worklist_lines(&self, current: Option<Splitter>, made: Option<Split>) -> List<'_> {
        let show = |splitter: Splitter, tone| {
            let span = Span::new(self.pair(splitter), tone);
            Line::from(
                span.in_block(splitter.block)
                    .about(Target::Cell(splitter.block.index(), splitter.symbol.index())),
            )
        };
        let heading = current.map(|splitter| {
            [
                Line::from("splitter ") + show(splitter, Tone::Active),
                format!("X = {}", self.set(self.entering())).into(),
            ]
        });
        let heading: Vec<Line> = heading.into_iter().flatten().collect();
        List::new(heading.len() + self.worklist.len(), move |row| {
            match row.checked_sub(heading.len()) {
                None => heading[row].clone(),
                Some(depth) => {
                    let Some(splitter) = self.worklist.get(depth) else { return Line::default() };
                    let is_new = made.is_some_and(|split| split.smaller == splitter.block);
                    Line::from(Span::muted(if depth == 0 { "next " } else { "then " }))
                        + show(splitter, Tone::New.when(is_new))
                }
            }
        })
    }
}
