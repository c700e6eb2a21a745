//! The words and pictures of linking automata end to start.

use super::{Joint, LinkAutomata, Step};
use crate::algorithm::closure::construction::{Draft, ExplainConstruction};
use crate::algorithm::closure::operand;
use crate::algorithm::prelude::*;

impl ExplainConstruction for LinkAutomata {
    fn pseudocode(&self) -> &'static [&'static str] {
        if matches!(self.joint, Joint::Shared(_)) {
            return &[
                "copy the first automaton",
                "copy the second, with the first's",
                "  accepting state as its start",
            ];
        }
        let lines = &[
            "for each part, copy its automaton",
            "  unless it is the first",
            "    give it a single entry",
            "    lead there by ε from each",
            "    accepting state before it,",
            "    which then no longer accepts",
            "add a new start and a new end",
        ];
        &lines[..6 + usize::from(self.joint == Joint::Enclosed)]
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::AddStart => Phase::named("new-start"),
            Step::AddEnd => Phase::named("new-end"),
            _ => Phase::numbered("part", self.offsets.len()),
        }
    }

    fn narrate(&self, draft: &Draft, at: At<'_, Step>) -> Narration {
        let latest = self.offsets.len().saturating_sub(1);
        let (part, before) = (self.part_name(latest), self.part_name(latest.saturating_sub(1)));
        let entry = self.entry.map(|entry| draft.name(entry)).unwrap_or_default();
        match at {
            At::Start => Narration::aside(&*self.wording.aim),
            At::After(Step::Nothing) => Narration::aside(
                "Joining zero words gives the empty word, whatever the language. One accepting state with no moves accepts just that word.",
            ),
            At::After(Step::Copy) => {
                let role = match (latest, self.exits.is_empty()) {
                    (0, _) => "Runs begin here, as they did.".to_owned(),
                    (_, true) => {
                        format!("Nothing will lead here, as {before} has no accepting state.")
                    }
                    _ if self.joint == Joint::Unshareable => format!(
                        "The two could share a state only if it had one start, and {before} had one accepting state with no moves. So ε-moves will join them."
                    ),
                    (_, false) => {
                        format!("Runs do not begin here: they must come through {before}.")
                    }
                };
                Narration::at(0, format!("Draw {part}: {}. {role}", draft.list(draft.changed())))
            }
            At::After(Step::AddEntry) => Narration::at(
                2,
                format!(
                    "There are several starts in {part}, so a new state, {entry}, leads by ε to each of {}.",
                    draft.list(&self.starts())
                ),
            ),
            At::After(&Step::Link(exit)) => Narration::at(
                3,
                format!(
                    "A run of {before} may end in {0}, so an ε-move leads on to {entry}. {0} stops accepting, as a word of {part} must follow.",
                    draft.name(exit)
                ),
            ),
            At::After(&Step::Share(exit)) => Narration::at(
                1,
                format!(
                    "Draw {part}, with {0} as its start. Every word of {before} ends in {0}, and none goes on from there, so the two can share it.",
                    draft.name(exit)
                ),
            ),
            At::After(Step::AddStart) => Narration::at(
                6,
                format!(
                    "A new state, {}, is now the start, and leads by ε to {}.",
                    draft.list(&self.ends[..1]),
                    draft.list(self.operands[0].starts()),
                ),
            ),
            At::After(Step::AddEnd) => Narration::at(6, operand::end_sentence(draft)),
            At::End => Narration::aside(&*self.wording.conclusion),
        }
    }

    fn sources<'a>(&'a self, step: Option<&'a Step>) -> Vec<Panel<'a>> {
        let lit = match step {
            Some(&Step::Link(exit)) => self.origin(exit),
            _ => None,
        };
        let lit = lit.and_then(|(part, state)| Some((part % self.operands.len(), state?)));
        operand::both(&self.operands, lit)
    }

    fn describe(&self, draft: &Draft, target: Target) -> Option<String> {
        let Target::State(Side::Result, state) = target else { return None };
        if self.ends.contains(&state) {
            let role = if draft.is_start(state) { "start" } else { "accepting state" };
            return Some(format!("{} was added as the only {role}.", draft.name(state)));
        }
        let (part, original) = self.origin(state)?;
        let role = original.map_or("the added entry".to_owned(), |state| {
            format!("the state {}", self.part(part).name(state))
        });
        Some(format!("{} is {role} of {}.", draft.name(state), self.part_name(part)))
    }

    fn question(&self, draft: &Draft, step: &Step) -> Option<Question> {
        let &Step::Link(exit) = step else { return None };
        Some(Question::new(
            "link",
            format!("Where does the new ε-move from {} lead?", draft.name(exit)),
            "One word has ended, and the next must begin.",
            states_answer(&**draft, |state| {
                is(Some(state) == self.entry, "where the next part begins")
            })?,
        ))
    }
}

impl LinkAutomata {
    /// The part that a state belongs to, and its original unless it is an added entry.
    fn origin(&self, state: StateId) -> Option<(usize, Option<StateId>)> {
        let part =
            self.offsets.partition_point(|&offset| offset <= state.index()).checked_sub(1)?;
        let index = state.index() - self.offsets[part];
        let is_shared = part == 1 && matches!(self.joint, Joint::Shared(_));
        // The shared start has no copy, so the copies of later states are one place earlier.
        let index = index + usize::from(is_shared && index >= self.part(1).starts()[0].index());
        Some((part, (index < self.part(part).state_count()).then(|| StateId::new(index))))
    }

    fn part_name(&self, number: usize) -> String {
        match (self.operands.len(), number) {
            (1, _) => format!("copy {}", number + 1),
            (_, 0) => "the first automaton".to_owned(),
            _ => "the second automaton".to_owned(),
        }
    }
}
