//! The words and pictures of refining a partial DFA.

use super::*;
use crate::algorithm::minimization::explain::*;
use crate::algorithm::minimization::partition::set;

impl Explain for Refinement {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "drop unreachable states",
            "drop dead ends",
            "list the accepting, and the rest",
            "while the worklist has a block S",
            "  for each a that enters S",
            "    X ← states that enter S on a",
            "    split each block that X cuts",
            "      and list its smaller half",
            "merge each block",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::DropUnreachable | Step::DropDeadEnds => Phase::named("useful-states"),
            Step::SetAcceptingApart(_) => Phase::named("first-partition"),
            Step::Take(_) | Step::Mark(_) | Step::Split(_) => {
                Phase::numbered("splitter", self.taken)
            }
            Step::Merge(_) => Phase::named("merge"),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let dfa = &self.dfa;
        match at {
            At::Start => Narration::aside(
                "States can merge if no word tells them apart. This method needs no dead state: it looks only at the moves that are there.",
            ),
            At::After(Step::DropUnreachable) => {
                Narration::at(0, unreachable_sentence(dfa, |state| self.is_reachable[state]))
            }
            At::After(Step::DropDeadEnds) => Narration::at(1, self.dead_ends_sentence()),
            At::After(&Step::SetAcceptingApart(split)) => {
                Narration::at(2, self.first_partition_sentence(split))
            }
            At::After(&Step::Take(block)) => Narration::at(3, self.take_sentence(block)),
            At::After(&Step::Mark(symbol)) => Narration::at(
                5,
                format!(
                    "The set of states that enter {} on {} is X = {}. {}",
                    self.targets(),
                    self.read(symbol),
                    set(dfa, self.splitter.sources(symbol).iter().copied()),
                    self.partition.effect_of_marks(dfa)
                ),
            ),
            At::After(&Step::Split(split)) => {
                let read = self.splitter.symbol().map(|it| self.read(it)).unwrap_or_default();
                Narration::at(
                    6,
                    self.partition.split_sentence(dfa, split, (&self.targets(), &read)),
                )
            }
            At::After(&Step::Merge(state)) => {
                let is_first = state.index() == 0 && self.taken > 0;
                let preface = if is_first { BLOCKS_ARE_FINAL } else { "" };
                let sentence = self.merge().map(|merge| merge.sentence(state)).unwrap_or_default();
                Narration::at(8, preface.to_owned() + &sentence)
            }
            At::End => Narration::aside(self.merge().map(Merge::conclusion).unwrap_or_default()),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (splitter, split, merged) = match at.step() {
            Some(&Step::SetAcceptingApart(split)) => (None, split, None),
            Some(Step::Take(_) | Step::Mark(_)) => (Some(self.splitter.block), None, None),
            Some(&Step::Split(split)) => (Some(self.splitter.block), Some(split), None),
            Some(&Step::Merge(state)) => (None, None, Some(state)),
            Some(Step::DropUnreachable | Step::DropDeadEnds) | None => (None, None, None),
        };
        let symbol = splitter.and(self.splitter.symbol());
        let targets = FxHashSet::from_iter(splitter.iter().flat_map(|_| &self.splitter.targets));
        let transitions = AutomatonView::new(Side::First, &self.dfa)
            .moves(move |t| {
                let is_read = symbol.is_none() || t.label == symbol;
                Tone::Active
                    .when(is_read && targets.contains(&t.to) && self.keeps(t.from))
                    .or(Tone::Muted.when(!self.keeps(t.to)))
            })
            .focus_column(symbol.map(Some));
        let worklist = self.worklist_lines(splitter.is_some(), split);
        let partition = self.has_blocks().then_some(&self.partition);
        let view = RefinementView { partition, merge: self.merge(), splitter, split, merged };
        view.panels(transitions, |state| self.keeps(state), worklist)
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::State(Side::First, state) if !self.keeps(state) => {
                let why = if self.is_reachable[state] { "a dead end" } else { "unreachable" };
                Some(format!("{} was dropped, because it is {why}.", self.dfa.name(state)))
            }
            Target::Move(Side::First, state, label)
                if self.keeps(state) && self.dfa.targets(state, label).any(|q| !self.keeps(q)) =>
            {
                Some("This move enters a dead end, so it counts as missing.".to_owned())
            }
            Target::Item(block) => Some(format!(
                "Block {} waits to be a splitter, for each symbol that enters it.",
                self.partition.named(&self.dfa, BlockId::new(block))
            )),
            Target::Cell(_, symbol) => Some(format!(
                "These states enter {} on {}. Any other state moves elsewhere, or has no such move.",
                self.targets(),
                self.read(SymbolId::new(symbol))
            )),
            Target::State(Side::Result, _) | Target::Move(Side::Result, ..) => {
                self.merge()?.describe(target)
            }
            _ => self.has_blocks().then(|| self.partition.describe(&self.dfa, target))?,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match (*step, target) {
            (Step::DropUnreachable, Target::State(Side::First, state)) => !self.keeps(state),
            (Step::DropDeadEnds, Target::State(Side::First, state)) => self.is_dead_end(state),
            (Step::SetAcceptingApart(_), Target::Item(_) | Target::Block(_)) => true,
            (Step::Take(_), Target::Cell(taken, _)) => taken == self.taken,
            (Step::Split(split), Target::Item(block)) => block == split.smaller.index(),
            (Step::Split(split) | Step::SetAcceptingApart(Some(split)), _) => {
                self.partition.fills(&self.dfa, split, target)
            }
            (Step::Merge(row), _) => Merge::fills(row, target),
            _ => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        if self.dfa.state_count().max(self.dfa.alphabet().len()) > Question::MOST_CANDIDATES {
            return None;
        }
        match *step {
            Step::DropDeadEnds => Some(self.dead_ends_question()),
            Step::SetAcceptingApart(_) if self.has_blocks() => {
                let question = first_partition_question(&self.dfa, |state| self.keeps(state))?;
                let prompt = "What is the first partition of the states that are left?".to_owned();
                Some(Question { prompt, ..question })
            }
            Step::Take(block) if !self.dfa.alphabet().is_empty() => {
                Some(self.symbols_question(block))
            }
            Step::Mark(symbol) => Some(Question::new(
                "entering-states",
                format!("Which states enter {} on {}?", self.targets(), self.read(symbol)),
                "Go down that symbol's column and look for those states.",
                entering_answer(&self.dfa, |q| self.keeps(q), &self.splitter.targets, symbol),
            )),
            Step::Split(split) => {
                let read = self.read(self.splitter.symbol()?);
                Some(self.partition.split_question(&self.dfa, split, (&self.targets(), &read)))
            }
            _ => None,
        }
    }
}

impl Refinement {
    fn has_blocks(&self) -> bool {
        matches!(self.progress, Progress::Refining | Progress::Merging(_))
            && self.keeps(self.dfa.starts()[0])
    }

    /// Whether a state has not been dropped so far.
    fn keeps(&self, state: StateId) -> bool {
        match self.progress {
            Progress::Fresh => true,
            Progress::Reached => self.is_reachable[state],
            _ => self.partition.block_of(state).is_some(),
        }
    }

    fn is_dead_end(&self, state: StateId) -> bool {
        self.is_reachable[state] && !self.keeps(state)
    }

    fn read(&self, symbol: SymbolId) -> String {
        self.dfa.alphabet().quote_label(Some(symbol))
    }

    /// The states of the splitter, which may be in several blocks by now.
    fn targets(&self) -> String {
        set(&self.dfa, self.splitter.targets.iter().copied())
    }

    fn dead_ends_sentence(&self) -> String {
        let dropped = Vec::from_iter(self.dfa.states().filter(|&state| self.is_dead_end(state)));
        if dropped.is_empty() {
            return "From each state that is left, some word is accepted. So there is no dead end, and a state with a move differs from one without it.".to_owned();
        }
        format!(
            "No word is accepted from {}. Moving into a dead end is the same as having no move, so drop {}.",
            text::or(dropped.iter().map(|&state| self.dfa.name(state))),
            agree(dropped.len(), "it", "them")
        )
    }

    fn first_partition_sentence(&self, split: Option<Split>) -> String {
        let named = |block| self.partition.named(&self.dfa, block);
        match split.map(Split::halves) {
            Some((accepting, rest)) => format!(
                "The empty word tells the accepting block {} from the rest, {}. Both go on the worklist: where moves may be missing, a state can enter neither.",
                named(accepting),
                named(rest)
            ),
            None if self.has_blocks() => format!(
                "Every state that is left accepts, so there is one block, {}. It goes on the worklist: missing moves may still split it.",
                named(BlockId::new(0))
            ),
            None => "No state is left, so there are no blocks to refine.".to_owned(),
        }
    }

    fn take_sentence(&self, block: BlockId) -> String {
        let (named, symbols) = (self.partition.named(&self.dfa, block), &self.splitter.symbols);
        let read = and(symbols.iter().map(|&symbol| self.read(symbol)));
        match self.dfa.alphabet().len() - symbols.len() {
            _ if symbols.is_empty() => {
                format!("Take {named}. No move enters it, so it cannot split any block.")
            }
            0 => format!("Take {named}. Moves enter it on {read}."),
            others => format!(
                "Take {named}. Moves enter it only on {read}, so {} can be skipped.",
                count(others, "other symbol")
            ),
        }
    }

    fn dead_ends_question(&self) -> Question {
        let candidate = |state| {
            let (name, belongs) = (self.dfa.name(state), self.is_dead_end(state));
            let reason =
                format!("{} word is accepted from {name}", if belongs { "no" } else { "some" });
            Candidate { name, belongs, reason }
        };
        let reachable = self.dfa.states().filter(|&state| self.is_reachable[state]);
        Question::new(
            "dead-ends",
            "Which of the reachable states are dead ends?",
            "From a dead end, no path leads to an accepting state.",
            Answer::Set(reachable.map(candidate).collect()),
        )
    }

    fn symbols_question(&self, block: BlockId) -> Question {
        let (alphabet, letter) = (self.dfa.alphabet(), block.name_in(&self.dfa));
        let candidate = |symbol| {
            let source = self.splitter.sources(symbol).iter().min();
            let who = source.map_or("no state that is left".to_owned(), |&q| self.dfa.name(q));
            Candidate {
                name: alphabet.label(Some(symbol)).to_owned(),
                belongs: source.is_some(),
                reason: format!("{who} enters {letter} on {}", self.read(symbol)),
            }
        };
        Question::new(
            "entering-symbols",
            format!("On which symbols do moves enter {}?", self.partition.named(&self.dfa, block)),
            "Look for that block in each column of the table.",
            Answer::Set(alphabet.ids().map(candidate).collect()),
        )
    }

    /// The splitter at work and who enters it on each symbol, then the blocks that wait, next first.
    fn worklist_lines(&self, is_at_work: bool, made: Option<Split>) -> List<'_> {
        let Splitter { block, symbols, used, .. } = &self.splitter;
        let heading = if is_at_work { 1 + symbols.len() } else { 0 };
        let line = move |row: usize| match row.checked_sub(heading) {
            None if row == 0 => {
                Line::from("S = ") + Span::new(self.targets(), Tone::Active).in_block(*block)
            }
            None => {
                let symbol = symbols[row - 1];
                let sources = set(&self.dfa, self.splitter.sources(symbol).iter().copied());
                let text = format!("on {} from {sources}", self.read(symbol));
                let tone = Tone::Active.when(row == *used).or(Tone::Muted.when(row < *used));
                Span::new(text, tone).about(Target::Cell(self.taken, symbol.index())).into()
            }
            Some(depth) => {
                let Some(block) = self.worklist.get(depth) else { return Line::default() };
                let tone = Tone::New.when(made.is_some_and(|split| split.smaller == block));
                let name = Span::new(block.name_in(&self.dfa), tone).in_block(block);
                Span::muted(if depth == 0 { "next " } else { "then " })
                    + name.about(Target::Item(block.index()))
            }
        };
        List::new(heading + self.worklist.len(), line).focus(is_at_work.then_some(*used))
    }
}
