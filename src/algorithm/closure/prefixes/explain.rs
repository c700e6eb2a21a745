//! The words and pictures of taking prefixes.

use super::{PrefixAutomaton, Prefixes, Step};
use crate::algorithm::closure::bfs::Found;
use crate::algorithm::closure::construction::{Draft, ExplainConstruction};
use crate::algorithm::closure::operand;
use crate::algorithm::closure::recursion::ExplainRecursion;
use crate::algorithm::prelude::*;

impl ExplainRecursion for Prefixes {
    const SIGN: &'static str = "Pre";
    const PSEUDOCODE: &'static [&'static str] = &[
        "Pre(∅) = ∅, Pre(ε) = ε",
        "Pre(a) = ε | a",
        "Pre(R|S) = Pre(R) | Pre(S)",
        "Pre(RS) = Pre(R) | R Pre(S)",
        "Pre(R*) = R* Pre(R)",
        "but with ∅: R∅ = ∅, and ∅* = ε",
    ];
    const REASONS: &'static [&'static str] = &[
        "The only prefix of the empty word is itself",
        "A prefix of one symbol stops before it or after it",
        "A prefix of a union is a prefix of one of its alternatives",
        "A prefix stops inside one factor, after whole words of those before it",
        "A prefix is some whole rounds, and then the beginning of one more",
    ];
    const EMPTY_FACTOR: Option<&'static str> =
        Some("One factor has no words, so the whole has none, and no prefixes either");
    const EMPTY_BODY: Option<&'static str> =
        Some("There is no word to repeat, so the star has only the empty word");

    fn aim(&self) -> String {
        "Pre(R) has every beginning of a word of R.".to_owned()
    }
}

impl ExplainConstruction for PrefixAutomaton {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "copy the automaton",
            "from each accepting state",
            "  search backwards along the moves",
            "  each state found accepts",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::named(if matches!(step, Step::Copy) { "copying" } else { "searching-backwards" })
    }

    fn narrate(&self, draft: &Draft, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => Narration::aside(
                "A word is a prefix if it leads to a state from which acceptance can still be reached. Find those states.",
            ),
            At::After(Step::Copy) => Narration::at(
                0,
                "Copy the automaton. Its moves will stay as they are, but more states may become accepting.",
            ),
            At::After(&Step::Mark(found)) => {
                Narration::at(if found.by.is_some() { 3 } else { 1 }, self.reason(found))
            }
            At::End => Narration::aside(match self.search.missed()[..] {
                [] => {
                    "Acceptance can be reached from every state, so every state accepts.".to_owned()
                }
                ref dead => format!(
                    "Acceptance cannot be reached from {}, so {} not accept. A word that leads only there is not a prefix.",
                    text::or(dead.iter().map(|&state| draft.name(state))),
                    agree(dead.len(), "it does", "they do")
                ),
            }),
        }
    }

    fn sources<'a>(&'a self, step: Option<&'a Step>) -> Vec<Panel<'a>> {
        let found = if let Some(&Step::Mark(found)) = step { Some(found) } else { None };
        operand::given(&self.automaton, found.map(|found| found.state), found.and_then(forwards))
    }

    fn describe(&self, _: &Draft, target: Target) -> Option<String> {
        let Target::State(Side::Result, state) = target else { return None };
        self.search.finding(state).map(|found| self.reason(found))
    }

    fn question(&self, _: &Draft, _: &Step) -> Option<Question> {
        Some(Question::new(
            "accepting-states",
            "Which states will accept in the end?",
            "A prefix can still be extended to an accepted word.",
            self.search.prediction("a state from which acceptance can be reached")?,
        ))
    }
}

/// A move of the backward search, the right way round.
fn forwards(found: Found) -> Option<Transition> {
    found.by.map(|t| Transition { from: t.to, to: t.from, ..t })
}

impl PrefixAutomaton {
    fn reason(&self, found: Found) -> String {
        let name = self.automaton.name(found.state);
        match forwards(found) {
            None => format!(
                "{name} accepts already, and stays accepting, because a word is a prefix of itself."
            ),
            Some(t) => format!(
                "{}, and acceptance can be reached from there. So any word that reaches {name} is a prefix, and {name} accepts.",
                operand::the_move(&self.automaton, t)
            ),
        }
    }
}
