//! The words and pictures of the star of an automaton.

use super::{CONCLUSION, Form, Star, Step};
use crate::algorithm::closure::construction::{Draft, ExplainConstruction};
use crate::algorithm::closure::operand;
use crate::algorithm::prelude::*;

impl ExplainConstruction for Star {
    fn pseudocode(&self) -> &'static [&'static str] {
        macro_rules! pseudocode {
            ($fourth:literal, $fifth:literal) => {
                &[
                    "copy the automaton",
                    "add a new start that accepts,",
                    "  with an ε-move to the old one",
                    $fourth,
                    $fifth,
                ]
            };
        }
        match self.form {
            Form::AcceptingStart => {
                pseudocode!("for each accepting state", "  add an ε-move back to the start")
            }
            Form::NewEnd => {
                pseudocode!(
                    "lead by ε to one accepting state",
                    "loop from old ends to the old start"
                )
            }
            Form::LoopFromEnd => {
                pseudocode!("lead by ε to one accepting state", "loop from it to the new start")
            }
        }
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::named(match step {
            Step::Copy => "copying",
            Step::AddStart => "new-start",
            Step::AddEnd => "new-end",
            Step::Loop(_) => "loops",
        })
    }

    fn narrate(&self, draft: &Draft, at: At<'_, Step>) -> Narration {
        let name =
            |state: Option<StateId>| state.map(|state| draft.name(state)).unwrap_or_default();
        match at {
            At::Start => Narration::aside(
                "The automaton must accept the empty word, and be able to start again each time that it has read a word.",
            ),
            At::After(Step::Copy) => Narration::at(
                0,
                "Copy the automaton. So far it accepts the words of the language, and does not repeat them.",
            ),
            At::After(Step::AddStart) => Narration::at(
                1,
                format!(
                    "A new state, {}, accepts the empty word, and leads by ε to {}. {}",
                    name(self.start),
                    draft.list(self.automaton.starts()),
                    self.why_new_start()
                ),
            ),
            At::After(Step::AddEnd) => Narration::at(3, operand::end_sentence(draft)),
            At::After(&Step::Loop(state)) => {
                let last = match draft.is_accepting(state) {
                    true => "still accepts".to_owned(),
                    false => format!("also leads to {}", name(self.end)),
                };
                Narration::at(
                    4,
                    format!(
                        "A word may end in {0}, so an ε-move leads back to {1} to read another. {0} {last}, in case that word was the last.",
                        draft.name(state),
                        name(self.restart())
                    ),
                )
            }
            At::End if self.accepting.is_empty() => Narration::aside(
                "No state of the given automaton accepts, so there is no word to repeat. The result accepts only the empty word.",
            ),
            At::End => Narration::aside(format!(
                "The automaton can now go round any number of times. {CONCLUSION}"
            )),
        }
    }

    fn sources<'a>(&'a self, step: Option<&'a Step>) -> Vec<Panel<'a>> {
        let state = match step {
            Some(&Step::Loop(state)) => Some(state).filter(|_| self.form != Form::LoopFromEnd),
            Some(Step::AddStart) => self.automaton.starts().first().copied(),
            Some(Step::Copy | Step::AddEnd) | None => None,
        };
        operand::given(&self.automaton, state, None)
    }

    fn describe(&self, draft: &Draft, target: Target) -> Option<String> {
        match target {
            Target::State(Side::Result, state) if Some(state) == self.start => Some(format!(
                "{} was added to accept the empty word. {}",
                draft.name(state),
                self.why_new_start()
            )),
            Target::State(Side::Result, state) if Some(state) == self.end => {
                Some(format!("{} was added as the only accepting state.", draft.name(state)))
            }
            Target::Move(Side::Result, state, None)
                if self.loops()[..self.looped].contains(&state) =>
            {
                Some(format!(
                    "A word may end in {}, so an ε-move was added to begin the next.",
                    draft.name(state)
                ))
            }
            _ => None,
        }
    }

    fn question(&self, draft: &Draft, step: &Step) -> Option<Question> {
        matches!(step, Step::Loop(_) if self.looped == 1).then_some(())?;
        let judge = |state| match self.form {
            Form::LoopFromEnd => is(Some(state) == self.end, "the new end, where every word ends"),
            _ => is(self.accepting.contains(&state), "an accepting state of the given automaton"),
        };
        Some(Question::new(
            "moves-back",
            "Which states get an ε-move back, to begin another word?",
            "The next word may begin only when a whole word has been read.",
            states_answer(&**draft, judge)?,
        ))
    }
}

impl Star {
    /// Why the old start could not have done the job.
    fn why_new_start(&self) -> String {
        let automaton = &self.automaton;
        let is_risky = |t: &Transition| automaton.is_start(t.to) && !automaton.is_accepting(t.to);
        match automaton.transitions().find(is_risky) {
            Some(t) => format!(
                "Making {} accept instead could admit unfinished words, since {}.",
                automaton.name(t.to),
                operand::the_move(automaton, t)
            ),
            None => {
                "A new state is always safe, as no unfinished word leads back to it.".to_owned()
            }
        }
    }
}
