//! The words and pictures of finding a remainder.

use super::*;
use crate::algorithm::myhill_nerode::{remembered, sample};
use crate::algorithm::nondeterminism::wording::{each_move, reached_answer};

impl Explain for Remainder {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "begin in the start states",
            "read each symbol of the prefix",
            "start from the states reached",
            "  and drop what they cannot reach",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::named(if matches!(step, Step::Restart) { "new-start" } else { "prefix" })
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let (prefix, states) = (shown(&self.prefix), self.automaton.set_name(&self.states));
        match at {
            At::Start => Narration::aside(aim(&self.prefix)),
            At::After(Step::Begin) => {
                let closure = self.closure_remark(self.automaton.starts());
                Narration::at(
                    0,
                    format!("Before reading anything, the automaton is in {states}{closure}."),
                )
            }
            At::After(Step::Read(None)) => Narration::at(
                1,
                format!("The next symbol of {prefix} is not in the alphabet, so the run dies."),
            ),
            At::After(&Step::Read(Some(symbol))) => Narration::at(1, self.reading(symbol)),
            At::After(Step::Restart) if self.states.is_empty() => Narration::at(
                2,
                format!(
                    "No accepted word begins with {prefix}, so one state that accepts nothing will do."
                ),
            ),
            At::After(Step::Restart) => Narration::at(
                2,
                format!(
                    "All that the automaton remembers of {prefix} is that it is in {states}. Start from there, and keep the {} that can still be reached.",
                    count(self.remainder.as_ref().map_or(0, Automaton::state_count), "state")
                ),
            ),
            At::End => Narration::aside(conclusion(&self.prefix, &self.sample())),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let column = at.step().and_then(|step| {
            if let Step::Read(Some(symbol)) = step { Some(Some(*symbol)) } else { None }
        });
        let given = AutomatonView::new(Side::First, &self.automaton)
            .states(|state| Tone::Active.when(self.states.binary_search(&state).is_ok()))
            .moves(move |t| {
                Tone::Active
                    .when(Some(t.label) == column && self.before.binary_search(&t.from).is_ok())
            })
            .focus(self.states.first().copied())
            .focus_column(column);
        let given = Panel::new("transitions", given);
        let Some(remainder) = &self.remainder else {
            let symbols = self.prefix.symbols();
            let track = Track::new(symbols.len(), |position| Span::plain(&symbols[position]))
                .before("prefix");
            return vec![
                given,
                Panel::new("tape", Tape { tracks: vec![track.head(self.read.unwrap_or(0))] }),
            ];
        };
        let result = AutomatonView::new(Side::Result, remainder)
            .states(|state| Tone::New.when(remainder.is_start(state)));
        vec![
            given.optional(),
            Panel::new("remainder", result),
            Panel::new("words", List::of(vec![self.sample().into()])),
        ]
    }

    fn describe(&self, target: Target) -> Option<String> {
        let Target::State(Side::First, state) = target else { return None };
        let onward = self.automaton.started_at(vec![state]);
        Some(format!(
            "The set of words accepted from {} is {}.",
            self.automaton.name(state),
            sample(&onward, 6)
        ))
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        matches!(
            (step, target),
            (Step::Restart, Target::State(Side::Result, _) | Target::Move(Side::Result, ..))
        )
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let Step::Read(Some(symbol)) = *step else { return None };
        Some(Question::new(
            "next-states",
            format!(
                "Which states can the automaton be in after it reads {}?",
                self.automaton.alphabet().quote_label(Some(symbol))
            ),
            "Move every current state on that symbol, then follow any ε-moves.",
            reached_answer(&self.automaton, Some((&self.before, symbol)))?,
        ))
    }
}

impl Remainder {
    fn reading(&self, symbol: SymbolId) -> String {
        let (automaton, before) = (&self.automaton, &self.before[..]);
        let read = automaton.alphabet().quote_label(Some(symbol));
        match (before, &self.states[..]) {
            (_, []) => format!(
                "There is no move on {read} from {}, so the run dies.",
                automaton.set_name(before)
            ),
            (&[from], &[to]) => {
                let [from, to] = [from, to].map(|state| automaton.name(state));
                format!("Reading {read} leads from {from} to {to}.")
            }
            (_, states) => format!(
                "Reading {read} takes {}, so the automaton is now in {}{}.",
                each_move(automaton, before, symbol),
                automaton.set_name(states),
                self.closure_remark(&automaton.moved(before, symbol))
            ),
        }
    }

    /// Why there are more current states than these, if there are.
    fn closure_remark(&self, direct: &[StateId]) -> &'static str {
        if self.states.len() > direct.len() { ", once ε-moves are followed" } else { "" }
    }

    fn sample(&self) -> String {
        self.remainder.as_ref().map_or_else(String::new, |remainder| {
            remembered(&self.sample, || sample(remainder, SHOWN))
        })
    }
}

pub(super) fn shown(word: &Word) -> String {
    Alphabet::new(word.symbols()).quote(&text::clip(&word.to_string(), 60))
}

pub(super) fn aim(prefix: &Word) -> String {
    format!(
        "The remainder after {0} is all that may follow it: every word v such that {0} followed by v is in the language.",
        shown(prefix)
    )
}

pub(super) fn conclusion(prefix: &Word, words: &str) -> String {
    format!("The remainder after {} is {words}.", shown(prefix))
}
