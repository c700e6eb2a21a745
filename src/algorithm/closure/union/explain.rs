//! The words and pictures of union by ε-moves.

use super::{EpsilonUnion, Step};
use crate::algorithm::closure::construction::{Draft, ExplainConstruction};
use crate::algorithm::closure::operand::{self, ORDINALS};
use crate::algorithm::prelude::*;

impl ExplainConstruction for EpsilonUnion {
    fn pseudocode(&self) -> &'static [&'static str] {
        let lines = &[
            "copy both automata, side by side",
            "add a new start state",
            "add ε-moves to the old starts",
            "lead by ε to one accepting state",
        ];
        &lines[..3 + usize::from(self.has_one_exit)]
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::named(match step {
            Step::Copy(_) => "copying",
            Step::AddStart | Step::Enter(_) => "new-start",
            Step::AddEnd => "new-end",
        })
    }

    fn narrate(&self, draft: &Draft, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => Narration::aside(
                "An NFA may guess. Let it guess which of the two automata will accept the word, and then run only that one.",
            ),
            At::After(&Step::Copy(side)) => Narration::at(
                0,
                format!(
                    "Copy the {} automaton as {}. No move leads from one copy to the other.",
                    ORDINALS[side],
                    draft.list(draft.changed())
                ),
            ),
            At::After(Step::AddStart) => Narration::at(
                1,
                format!(
                    "The guess is made in a new state, {}. Merging the old starts would let a run that returns to one cross into the other automaton.",
                    draft.name(self.start())
                ),
            ),
            At::After(&Step::Enter(side)) => Narration::at(
                2,
                format!(
                    "To choose the {} automaton, move by ε to {}, where it began.",
                    ORDINALS[side],
                    draft.list(&self.entries(side))
                ),
            ),
            At::After(Step::AddEnd) => Narration::at(3, operand::end_sentence(draft)),
            At::End => Narration::aside(
                "Every run stays inside the automaton that it chose, so the result accepts the words of either language.",
            ),
        }
    }

    fn sources<'a>(&'a self, step: Option<&'a Step>) -> Vec<Panel<'a>> {
        let lit = match step {
            Some(&Step::Enter(side)) => {
                self.operands[side].starts().first().map(|&state| (side, state))
            }
            _ => None,
        };
        operand::both(&self.operands, lit)
    }

    fn describe(&self, draft: &Draft, target: Target) -> Option<String> {
        let Target::State(Side::Result, state) = target else { return None };
        let role = match state.index() {
            _ if state == self.start() => "chooses between the two automata",
            _ if state > self.start() => "accepts once either automaton does",
            index if index < self.operands[0].state_count() => "belongs to the first automaton",
            _ => "belongs to the second automaton",
        };
        Some(format!("{} {role}.", draft.name(state)))
    }

    fn question(&self, draft: &Draft, step: &Step) -> Option<Question> {
        let &Step::Enter(side) = step else { return None };
        let (entries, what) = (self.entries(side), format!("a start of the {}", ORDINALS[side]));
        Some(Question::new(
            "entered-states",
            format!("Which states of the {} automaton will an ε-move enter?", ORDINALS[side]),
            "A run of that automaton has to begin properly.",
            states_answer(&**draft, |state| is(entries.contains(&state), &what))?,
        ))
    }
}
