//! The words and pictures of reversal.

use super::{Reversal, Reverse, Step};
use crate::algorithm::closure::construction::{Draft, ExplainConstruction};
use crate::algorithm::closure::operand;
use crate::algorithm::closure::recursion::ExplainRecursion;
use crate::algorithm::prelude::*;

impl ExplainRecursion for Reverse {
    const SIGN: &'static str = "Rev";
    const PSEUDOCODE: &'static [&'static str] = &[
        "Rev(∅) = ∅, Rev(ε) = ε",
        "Rev(a) = a",
        "Rev(R|S) = Rev(R) | Rev(S)",
        "Rev(RS) = Rev(S) Rev(R)",
        "Rev(R*) = Rev(R)*",
        "Rev(R∩S) = Rev(R) ∩ Rev(S)",
        "Rev(¬R) = ¬Rev(R)",
    ];
    const REASONS: &'static [&'static str] = &[
        "The empty word is its own reverse",
        "One symbol reads the same from either end",
        "Each word comes from one alternative, so each is reversed on its own",
        "Read backwards, the last factor comes first, and each is itself reversed",
        "The reverse of several words, one after another, is made of their reverses",
        "A word is in every operand just when its reverse is in every reversed operand",
        "No two words have the same reverse, so the missing words are reversed with the rest",
    ];

    fn aim(&self) -> String {
        "Rev(R) has the words of R read backwards.".to_owned()
    }
}

impl ExplainConstruction for Reversal {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "keep the states",
            "turn each move round",
            "the old starts accept",
            "start from the old accepting states",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::named(match step {
            Step::States => "states",
            Step::Reverse(_) => "moves",
            Step::Accept | Step::Start => "ends",
        })
    }

    fn narrate(&self, draft: &Draft, at: At<'_, Step>) -> Narration {
        let automaton = &self.automaton;
        match at {
            At::Start => Narration::aside(
                "An accepting path, walked from its end to its beginning, spells the reversed word. So every arrow will be turned round.",
            ),
            At::After(Step::States) => Narration::at(
                0,
                format!(
                    "Keep the {} {}. So far there is no move, no start state and no accepting state.",
                    agree(draft.changed().len(), "state", "states"),
                    draft.list(draft.changed())
                ),
            ),
            At::After(&Step::Reverse(t)) => {
                let old = operand::the_move(automaton, t);
                let new = operand::the_move(automaton, Transition { from: t.to, to: t.from, ..t });
                let text = match t.from == t.to {
                    true => {
                        format!("{old}. That is a loop, which is the same in either direction.")
                    }
                    false => format!("{old}, so in the reversed automaton {new}."),
                };
                Narration::at(1, text)
            }
            At::After(Step::Accept) => Narration::at(
                2,
                format!(
                    "Paths used to begin at {}, so the reversed paths end there. Make {} accepting.",
                    text::or(automaton.starts().iter().map(|&state| draft.name(state))),
                    agree(automaton.starts().len(), "that state", "those states")
                ),
            ),
            At::After(Step::Start) => Narration::at(
                3,
                match operand::accepting(automaton)[..] {
                    [] => format!(
                        "No state used to accept, so the new state {} is a start that leads nowhere.",
                        draft.list(draft.changed())
                    ),
                    [only] => format!(
                        "Accepting paths used to end in {}, so that is the new start.",
                        draft.name(only)
                    ),
                    ref ends => format!(
                        "Accepting paths used to end in {}. A new state, {}, chooses between them by ε-moves.",
                        text::or(ends.iter().map(|&state| draft.name(state))),
                        draft.list(draft.changed())
                    ),
                },
            ),
            At::End => Narration::aside(
                "Each accepting path is an old one walked backwards, so the automaton accepts the reversed words. It need not be deterministic.",
            ),
        }
    }

    fn sources<'a>(&'a self, step: Option<&'a Step>) -> Vec<Panel<'a>> {
        let followed = if let Some(&Step::Reverse(t)) = step { Some(t) } else { None };
        operand::given(&self.automaton, None, followed)
    }

    fn describe(&self, draft: &Draft, target: Target) -> Option<String> {
        let Target::State(Side::Result, state) = target else { return None };
        let name = draft.name(state);
        Some(match state.index() < self.automaton.state_count() {
            true => format!(
                "The words accepted from {name} will be the reverses of those that used to reach it."
            ),
            false => format!("{name} chooses one of the old accepting states to begin at."),
        })
    }

    fn question(&self, _: &Draft, step: &Step) -> Option<Question> {
        let automaton = &self.automaton;
        let (prompt, answer) = match *step {
            Step::Reverse(t) => {
                let old = operand::the_move(automaton, t);
                let judge = |state| is(state == t.to, "where the old move ended");
                let prompt = format!("{old}. From which state does the turned move leave?");
                (prompt, states_answer(automaton, judge)?)
            }
            Step::Accept => {
                let judge = |state| is(automaton.is_start(state), "an old start state");
                let prompt = "Which states accept in the reversed automaton?".to_owned();
                (prompt, states_answer(automaton, judge)?)
            }
            Step::States | Step::Start => return None,
        };
        let hint = "Each path is now walked from its end to its beginning.";
        Some(Question::new("reversal", prompt, hint, answer))
    }
}
