//! The words and pictures of the shuffle.

use super::{Pair, Shuffle, Step};
use crate::algorithm::closure::operand::{self, ORDINALS};
use crate::algorithm::prelude::*;

impl Explain for Shuffle {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "begin with the pairs of starts",
            "for each pair (p,q) and label a",
            "  move p on a, and let q wait",
            "  or move q on a, and let p wait",
            "accept if both p and q accept",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::Begin => Phase::named("first-pair"),
            Step::Fill { from, .. } => Phase::numbered("pair", from.index() + 1),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => Narration::aside(
                "Each symbol of a shuffled word belongs to one of two words. So run both automata in a pair of states, and let either one read the symbol while the other waits.",
            ),
            At::After(Step::Begin) => Narration::at(
                0,
                format!(
                    "Each automaton begins in a start state, so the shuffle begins in {}.{}",
                    and(StateId::all(self.pairs.len()).map(|state| self.pairs.defined(state))),
                    self.acceptance(StateId::new(0))
                ),
            ),
            At::After(&Step::Fill { from, label, first_new }) => {
                let new = (first_new.index()..self.pairs.len()).map(StateId::new);
                let news = match new.len() {
                    0 => String::new(),
                    n => format!(
                        " {} {} new.",
                        and(new.map(|state| self.pairs.defined(state))),
                        agree(n, "is", "are")
                    ),
                };
                Narration::at(
                    2 + usize::from(self.moved(self.pairs[from], 0, label).is_empty()),
                    format!("{}{news}{}", self.derivation(from, label), self.acceptance(first_new)),
                )
            }
            At::End => Narration::at(
                4,
                format!(
                    "No reachable pair has another move, so the NFA is finished, with {} of the {} possible. A pair accepts when both words are complete.",
                    count(self.pairs.len(), "pair"),
                    text::thousands(self.operands.iter().map(Automaton::state_count).product())
                ),
            ),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (cell, first_new) = match at.step() {
            Some(&Step::Fill { from, label, first_new }) => (Some((from, label)), Some(first_new)),
            Some(Step::Begin) => (None, Some(StateId::new(0))),
            None => (None, None),
        };
        let (row, column) = cell.unzip();
        let operand = |index: usize, side| {
            let half = row.map(|state| self.pairs[state][index]);
            let view = operand::half(side, &self.operands[index], half, column);
            Panel::new(ORDINALS[index], view).optional()
        };
        let tone = move |state| {
            let is_new = first_new.is_some_and(|first| state >= first);
            Tone::New.when(is_new).or(Tone::Active.when(Some(state) == row))
        };
        let mut shuffle = AutomatonView::new(Side::Result, self)
            .states(tone)
            .moves(move |t| Tone::New.when(Some((t.from, t.label)) == cell))
            .focus(row)
            .focus_column(column);
        if self.pairs.have_short_names() {
            shuffle = shuffle.note("pair", |state| self.pairs.spell(self.pairs[state]).into());
        }
        vec![operand(0, Side::First), operand(1, Side::Second), Panel::new("shuffle", shuffle)]
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::State(Side::Result, state) => {
                let [p, q] = self.pairs.halves(state);
                Some(format!("The first automaton is in {p} and the second in {q}."))
            }
            Target::Move(Side::Result, from, label) => {
                self.cell(from, label).map(|_| self.derivation(from, label))
            }
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match (*step, target) {
            (Step::Begin, Target::State(Side::Result, state)) => state.index() < self.pairs.len(),
            (Step::Fill { first_new, .. }, Target::State(Side::Result, state)) => {
                (first_new.index()..self.pairs.len()).contains(&state.index())
            }
            (Step::Fill { from, label, .. }, _) => {
                target == Target::Move(Side::Result, from, label)
            }
            (Step::Begin, _) => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let &Step::Fill { from, label, .. } = step else { return None };
        let [first, second] = &self.operands;
        if first.state_count().saturating_mul(second.state_count()) > Question::MOST_CANDIDATES {
            return None;
        }
        let (pair, read) = (self.pairs[from], self.alphabet().quote_label(label));
        let candidate = |target: Pair| {
            let mover = (0..2).find(|&side| self.moved(pair, side, label).contains(&target));
            let reason = match mover {
                Some(side) => format!("the {} automaton moves on {read}", ORDINALS[side]),
                None if target[0] != pair[0] && target[1] != pair[1] => {
                    "only one automaton moves at a time".to_owned()
                }
                None => format!("neither automaton has such a move on {read}"),
            };
            Candidate { name: self.pairs.spell(target), belongs: mover.is_some(), reason }
        };
        let all = first.states().flat_map(|p| second.states().map(move |q| [p, q]));
        Some(Question::new(
            "pair-moves",
            format!("Which pairs does {} move to on {read}?", self.pairs.spell(pair)),
            "Move the first half and keep the second. Then do it the other way round.",
            Answer::Set(all.map(candidate).collect()),
        ))
    }
}

impl Shuffle {
    /// Which of the newest pairs accept, if any does.
    fn acceptance(&self, first_new: StateId) -> String {
        let new = (first_new.index()..self.pairs.len()).map(StateId::new);
        match &Vec::from_iter(new.filter(|&state| self.is_accepting(state)))[..] {
            [] => String::new(),
            accepting => format!(
                " {} {}, since both halves do.",
                and(accepting.iter().map(|&state| self.name(state))),
                agree(accepting.len(), "accepts", "accept")
            ),
        }
    }

    fn derivation(&self, from: StateId, label: Label) -> String {
        let clause = |side: usize| match &self.moved(self.pairs[from], side, label)[..] {
            [] => format!("the {} has no move", ORDINALS[side]),
            targets => format!(
                "the {} can move, which gives {}",
                ORDINALS[side],
                and(targets.iter().map(|&pair| self.pairs.spell(pair)))
            ),
        };
        format!(
            "From {} on {}, one automaton moves and the other waits: {}; {}.",
            self.pairs.defined(from),
            self.alphabet().quote_label(label),
            clause(0),
            clause(1)
        )
    }
}
