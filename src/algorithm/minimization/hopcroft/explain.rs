//! The words and pictures of Hopcroft's algorithm.

use super::{Hopcroft, Merge, Partition, Progress, Split, Splitter, Step};
use crate::algorithm::minimization::explain::*;
use crate::algorithm::minimization::partition::set;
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
                let preface = if state.index() == 0 { BLOCKS_ARE_FINAL } else { "" };
                let sentence = self.merge().map(|merge| merge.sentence(state)).unwrap_or_default();
                Narration::at(6, preface.to_owned() + &sentence)
            }
            At::End => Narration::aside(self.merge().map(Merge::conclusion).unwrap_or_default()),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (splitter, split, merged) = match at.step() {
            Some(&Step::SetAcceptingApart(split)) => (None, split, None),
            Some(Step::Take(_)) => (self.splitter, None, None),
            Some(&Step::Split(split)) => (self.splitter, Some(split), None),
            Some(&Step::Merge(state)) => (None, None, Some(state)),
            Some(Step::DropUnreachable) | None => (None, None, None),
        };
        let column = splitter.map(|splitter| Some(splitter.symbol));
        let targets = FxHashSet::from_iter(splitter.iter().flat_map(|_| &self.targets));
        let is_followed = move |t: Transition| Some(t.label) == column && targets.contains(&t.to);
        let transitions = AutomatonView::new(Side::First, &self.dfa)
            .moves(move |t| Tone::Active.when(is_followed(t) && self.reaches(t.from)))
            .focus_column(column);
        let worklist = self.worklist_lines(splitter, split);
        let (partition, merge) = (self.shown_partition(), self.merge());
        let view = RefinementView {
            partition,
            merge,
            splitter: splitter.map(|it| it.block),
            split,
            merged,
        };
        view.panels(transitions, |state| self.reaches(state), worklist)
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::State(Side::First, _) | Target::Move(Side::First, ..) | Target::Block(_) => {
                self.shown_partition()?.describe(&self.dfa, target)
            }
            Target::Cell(block, symbol) => {
                let splitter =
                    Splitter { block: BlockId::new(block), symbol: SymbolId::new(symbol) };
                let (block, read) = (self.block(splitter.block), self.read(splitter));
                Some(format!(
                    "This splitter separates the states that enter {block} on {read} from those that do not."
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
                let (block, read) = (self.block(splitter.block), self.read(splitter));
                Some(Question::new(
                    "entering-states",
                    format!("Which states enter {block} on {read}?"),
                    "Go down that symbol's column and look for that block.",
                    entering_answer(&self.dfa, |q| self.reaches(q), &self.targets, splitter.symbol),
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
    fn shown_partition(&self) -> Option<&Partition> {
        (!matches!(self.progress, Progress::Fresh | Progress::Trimmed)).then_some(&self.partition)
    }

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
            let target = Target::Cell(splitter.block.index(), splitter.symbol.index());
            Span::new(self.pair(splitter), tone).in_block(splitter.block).about(target)
        };
        let mut heading = Vec::new();
        if let Some(splitter) = current {
            heading.push(Line::from("splitter ") + show(splitter, Tone::Active));
            heading.push(format!("X = {}", self.set(self.entering())).into());
        }
        List::new(heading.len() + self.worklist.len(), move |row| {
            let Some(depth) = row.checked_sub(heading.len()) else { return heading[row].clone() };
            let Some(splitter) = self.worklist.get(depth) else { return Line::default() };
            let is_new = made.is_some_and(|split| split.smaller == splitter.block);
            Span::muted(if depth == 0 { "next " } else { "then " })
                + show(splitter, Tone::New.when(is_new))
        })
    }
}
