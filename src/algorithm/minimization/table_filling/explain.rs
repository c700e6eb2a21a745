//! The words and pictures of the triangle of pairs.

use super::{Cell, Merge, Pair, Progress, Step, TableFilling};
use crate::algorithm::minimization::explain::*;
use crate::algorithm::prelude::*;

/// The most cells that a word fills in the triangle.
const WIDEST_WORD: usize = 8;

impl Explain for TableFilling {
    fn pseudocode(&self) -> &'static [&'static str] {
        macro_rules! pseudocode {
            ($first:literal, $last:literal) => {
                &[
                    $first,
                    "mark with ε where just one accepts",
                    "repeat for each unmarked pair",
                    "  if a leads to a pair marked w",
                    "    mark this one aw",
                    "until a round marks nothing",
                    $last,
                ]
            };
        }
        match self.second_start {
            None => pseudocode!("drop unreachable states", "merge the unmarked pairs"),
            Some(_) => pseudocode!("take the states of both", "equal if the starts are unmarked"),
        }
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::DropUnreachable => Phase::named("reachability"),
            Step::Merge(_) => Phase::named("merge"),
            _ => Phase::numbered("round", self.round as usize),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        match (at, self.starts()) {
            (At::Start, None) => Narration::aside(
                "The triangle has a cell for each pair of states. Mark it with a word that is accepted from just one of the two; the pairs left over can merge.",
            ),
            (At::Start, Some(starts)) => Narration::at(
                0,
                format!(
                    "Put the states of both DFAs in one triangle. The languages are equal unless some word tells the start states {} apart.",
                    self.names(starts)
                ),
            ),
            (At::After(Step::DropUnreachable), _) => {
                Narration::at(0, unreachable_sentence(&self.dfa, |state| self.keeps(state)))
            }
            (At::After(Step::MarkAccepting), _) => Narration::at(
                1,
                match self.due.len() {
                    0 => format!(
                        "{}, so the empty word tells no two of them apart.",
                        all_alike(&self.dfa)
                    ),
                    marked => format!(
                        "The empty word tells an accepting state from one that is not. That marks {} with ε.",
                        count(marked, "pair")
                    ),
                },
            ),
            (At::After(&Step::Mark(pair, _)), _) => Narration::at(4, self.reasoning(pair)),
            (At::After(&Step::Confirm(pair)), _) => {
                let reasoning = self.reasoning(pair);
                match self.done == self.due.len() {
                    true => Narration::at(
                        5,
                        reasoning + " This round marked nothing, so no later one could.",
                    ),
                    false => Narration::at(3, reasoning),
                }
            }
            (At::After(&Step::Merge(state)), _) => Narration::at(
                6,
                self.merge().map(|merge| merge.sentence(state)).unwrap_or_default(),
            ),
            (At::End, None) => {
                Narration::aside(self.merge().map(Merge::conclusion).unwrap_or_default())
            }
            (At::End, Some(starts)) if self.is_marked(starts) => Narration::at(
                6,
                format!(
                    "The pair of start states {} is marked, so the languages differ: just one of them has the word {}. No shorter word shows it.",
                    self.names(starts),
                    self.spelt(starts)
                ),
            ),
            (At::End, Some(starts)) => Narration::at(
                6,
                format!(
                    "No word tells the start states {} apart, so the languages are equivalent.",
                    self.names(starts)
                ),
            ),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (pair, symbol, merged) = match at.step() {
            Some(&Step::Mark(pair, symbol)) => (Some(pair), Some(symbol), None),
            Some(&Step::Confirm(pair)) => (Some(pair), None, None),
            Some(&Step::Merge(state)) => (None, None, Some(state)),
            Some(_) => (None, None, None),
            None => (self.starts(), None, None),
        };
        let is_current = move |state| pair.is_some_and(|pair| pair.contains(&state));
        let transitions = AutomatonView::new(Side::First, self)
            .states(move |state| {
                Tone::Muted.when(!self.keeps(state)).or(Tone::Active.when(is_current(state)))
            })
            .moves(move |t| {
                Tone::Active.when(is_current(t.from) && symbol.is_none_or(|a| t.label == Some(a)))
            })
            .colours(|state| self.block_of(state))
            .focus(pair.map(|[_, q]| q))
            .focus_column(symbol.map(Some));
        let mut transitions = Panel::new("transitions", transitions);
        transitions.is_optional = self.merge().is_some();
        let mut panels = vec![transitions, Panel::new("pairs", self.triangle(at, pair, symbol))];
        panels.extend(self.merge().map(|merge| merge.panel(merged, |state| self.block_of(state))));
        if let Some(pair) = pair.filter(|&pair| self.is_marked(pair)) {
            panels.push(tape(&self.dfa, pair, &Vec::from_iter(self.word(pair))).optional());
        }
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::Pair(_, p, q) if p != q => Some(self.reasoning([p, q])),
            _ => self.merge()?.describe(target),
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match (*step, target) {
            (Step::MarkAccepting, Target::Pair(_, p, q)) => self.is_marked([p, q]),
            (Step::Mark(pair, _) | Step::Confirm(pair), Target::Pair(_, p, q)) => {
                pair == [p.min(q), p.max(q)]
            }
            (Step::Merge(row), _) => Merge::fills(row, target),
            _ => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let pair = match *step {
            Step::MarkAccepting => {
                return first_partition_question(&self.dfa, |state| self.keeps(state));
            }
            Step::Mark(pair, _) | Step::Confirm(pair) => pair,
            Step::DropUnreachable | Step::Merge(_) => return None,
        };
        let candidate = |symbol| {
            let (moved, read) = (self.moved(pair, symbol), self.alphabet().label(Some(symbol)));
            let (belongs, name) = (self.was_marked_earlier(moved), read.to_owned());
            let (read, to) = (self.alphabet().quote(read), self.tuple(moved));
            let which = if belongs { "an" } else { "no" };
            let reason = format!("{read} leads to {to}, which {which} earlier round marked");
            Candidate { name, belongs, reason }
        };
        (self.alphabet().len() <= Question::MOST_CANDIDATES).then(|| {
            Question::new(
                "separator",
                format!(
                    "Which symbols, if any, take {} to a pair marked in an earlier round?",
                    self.tuple(pair)
                ),
                "Move both states on the same symbol, and look the pair up in the triangle.",
                Answer::Set(self.alphabet().ids().map(candidate).collect()),
            )
        })
    }
}

impl TableFilling {
    fn keeps(&self, state: StateId) -> bool {
        self.states.binary_search(&state).is_ok()
    }

    fn block_of(&self, state: StateId) -> Option<crate::model::BlockId> {
        if let Progress::Merging(_, blocks) = &self.progress { blocks[state] } else { None }
    }

    fn names(&self, pair: Pair) -> String {
        and(pair.map(|state| self.name(state)))
    }

    fn tuple(&self, [p, q]: [StateId; 2]) -> String {
        format!("({},{})", self.name(p), self.name(q))
    }

    fn spelt(&self, states: [StateId; 2]) -> String {
        self.alphabet().quote_word(&Vec::from_iter(self.word(states)))
    }

    /// Whether the last pass has found that a pair stays unmarked.
    fn is_confirmed(&self, pair: Pair) -> bool {
        let has_passed =
            || self.due.get(self.done).is_none_or(|&next| super::place(pair) < super::place(next));
        !self.is_marked(pair)
            && (self.merge().is_some()
                || matches!(self.progress, Progress::Confirming) && has_passed())
    }

    /// Why a cell is as it is.
    fn reasoning(&self, [p, q]: [StateId; 2]) -> String {
        let (pair, names) = ([p.min(q), p.max(q)], self.names([p, q]));
        let label = |symbol| self.alphabet().quote_label(Some(symbol));
        match self.cell_of(pair) {
            Cell::Dropped => format!("{names} have no cell, since one of them is unreachable."),
            Cell::Marked { symbol: None, .. } => {
                format!("Just one of {names} accepts, so they are marked ε.")
            }
            Cell::Marked { symbol: Some(symbol), .. } => format!(
                "On {}, {names} move to {}, which the word {} tells apart. So mark {} with {}.",
                label(symbol),
                self.names(self.moved([p, q], symbol)),
                self.spelt(self.moved(pair, symbol)),
                self.tuple(pair),
                self.spelt(pair)
            ),
            _ if !self.is_confirmed(pair) => format!("{} is not marked so far.", self.tuple(pair)),
            _ if self.alphabet().is_empty() => {
                format!(
                    "There are no symbols, so no longer word can tell {names} apart. They stay unmarked."
                )
            }
            _ => format!(
                "{} moves {}. It moves to no marked pair, so it stays unmarked.",
                self.tuple(pair),
                and(self.alphabet().ids().map(|symbol| format!(
                    "to {} on {}",
                    self.tuple(self.moved(pair, symbol)),
                    label(symbol)
                )))
            ),
        }
    }

    /// A row for each state but the first, and a column for each but the last.
    fn triangle<'a>(
        &'a self,
        at: At<'a, Step>,
        current: Option<Pair>,
        symbol: Option<SymbolId>,
    ) -> Table<'a> {
        let side = self.states.len().saturating_sub(1);
        let heading = |state| Line::from(self.name(state)).about(Target::State(Side::First, state));
        let cause = current.zip(symbol).map(|(pair, symbol)| self.moved(pair, symbol));
        let cell = move |row: usize, column: usize| {
            let q = self.states[row + 1];
            let p = match column.checked_sub(1) {
                None => return heading(q),
                Some(column) if column > row => return Line::default(),
                Some(column) => self.states[column],
            };
            let is_new =
                at.step().is_some_and(|step| self.fills(step, Target::Pair(Side::First, p, q)));
            let is_looked_at = [current, cause]
                .iter()
                .flatten()
                .any(|pair| pair.contains(&p) && pair.contains(&q));
            let tone = Tone::New.when(is_new).or(Tone::Active.when(is_looked_at));
            let span = if self.is_marked([p, q]) {
                let start: Vec<SymbolId> =
                    self.word([p, q]).take(paper::room(WIDEST_WORD) + 1).collect();
                Span::new(text::clip(&self.alphabet().spell(&start), WIDEST_WORD), tone)
            } else if self.merge().is_some() {
                // Not before the whole round has marked nothing: one pair's fate rests on others'.
                Span::new("≡", tone.or(Tone::Good)).in_block(self.block_of(p))
            } else {
                Span::new("·", tone.or(Tone::Muted))
            };
            span.about(Target::Pair(Side::First, p, q)).into()
        };
        let position = |state| self.states.partition_point(|&earlier| earlier < state);
        let header = move |column: usize| {
            column.checked_sub(1).map(|column| heading(self.states[column])).unwrap_or_default()
        };
        Table::grid(side, side + 1, header, cell)
            .focus(current.map(|[p, q]| (position(q).saturating_sub(1), position(p) + 1)))
    }
}

/// The DFA, or the two side by side.
impl Machine for TableFilling {
    fn alphabet(&self) -> &Alphabet {
        self.dfa.alphabet()
    }

    fn state_count(&self) -> usize {
        self.dfa.state_count()
    }

    fn name(&self, state: StateId) -> String {
        self.dfa.name(state)
    }

    fn is_start(&self, state: StateId) -> bool {
        self.dfa.is_start(state) || Some(state) == self.second_start
    }

    fn is_accepting(&self, state: StateId) -> bool {
        self.dfa.is_accepting(state)
    }

    fn cell(&self, state: StateId, label: Label) -> Option<Vec<StateId>> {
        self.dfa.cell(state, label)
    }
}
