//! The words and pictures of taking suffixes.

use super::{Step, SuffixNfa, Suffixes};
use crate::algorithm::closure::bfs::Found;
use crate::algorithm::closure::construction::{Draft, ExplainConstruction};
use crate::algorithm::closure::operand;
use crate::algorithm::closure::recursion::ExplainRecursion;
use crate::algorithm::prelude::*;

impl ExplainRecursion for Suffixes {
    const SIGN: &'static str = "Suf";
    const PSEUDOCODE: &'static [&'static str] = &[
        "Suf(∅) = ∅, Suf(ε) = ε",
        "Suf(a) = ε | a",
        "Suf(R|S) = Suf(R) | Suf(S)",
        "Suf(RS) = Suf(S) | Suf(R) S",
        "Suf(R*) = Suf(R) R*",
        "but with ∅: ∅S = ∅, and ∅* = ε",
    ];
    const REASONS: &'static [&'static str] = &[
        "The only suffix of the empty word is itself",
        "A suffix of one symbol begins after it or before it",
        "A suffix of a union is a suffix of one of its alternatives",
        "A suffix begins inside one factor, and has whole words of those after it",
        "A suffix is the ending of one round, and then some whole ones",
    ];
    const EMPTY_FACTOR: Option<&'static str> =
        Some("One factor has no words, so the whole has none, and no suffixes either");
    const EMPTY_BODY: Option<&'static str> =
        Some("With no word to repeat, the star has just the empty word");

    fn aim(&self) -> String {
        "Suf(R) has every ending of a word of R.".to_owned()
    }
}

impl ExplainConstruction for SuffixNfa {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "copy the automaton",
            "add a new start state",
            "for each state that a word reaches",
            "  add an ε-move to it from there",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::named(if matches!(step, Step::Skip(_)) { "searching" } else { "copying" })
    }

    fn narrate(&self, draft: &Draft, at: At<'_, Step>) -> Narration {
        let start = self.start.map(|start| draft.name(start)).unwrap_or_default();
        match at {
            At::Start => Narration::aside(
                "A suffix is what is left of a word once a run is under way. So let a run begin wherever some word could have led.",
            ),
            At::After(Step::Copy) => Narration::at(
                0,
                "Copy the automaton. Its moves and its accepting states will stay as they are.",
            ),
            At::After(Step::AddStart) => Narration::at(
                1,
                format!(
                    "A new state, {start}, will guess where the missing beginning would have led."
                ),
            ),
            At::After(&Step::Skip(found)) => Narration::at(3, self.reason(found)),
            At::End => Narration::aside(match self.search.missed()[..] {
                [] => format!(
                    "Each old state is reached by some word, so {start} has an ε-move to each. The automaton accepts the suffixes."
                ),
                ref rest => format!(
                    "No word reaches {}, so {start} gets no ε-move there: a word accepted from there need not be a suffix.",
                    text::or(rest.iter().map(|&state| draft.name(state)))
                ),
            }),
        }
    }

    fn sources<'a>(&'a self, step: Option<&'a Step>) -> Vec<Panel<'a>> {
        match step {
            Some(Step::Skip(found)) => operand::given(&self.automaton, Some(found.state), found.by),
            _ => operand::given(&self.automaton, None, None),
        }
    }

    fn describe(&self, draft: &Draft, target: Target) -> Option<String> {
        match target {
            Target::State(Side::Result, state) if Some(state) == self.start => Some(format!(
                "{} guesses where the missing beginning would have led.",
                draft.name(state)
            )),
            Target::State(Side::Result, state) => Some(self.reason(self.search.finding(state)?)),
            _ => None,
        }
    }

    fn question(&self, _: &Draft, _: &Step) -> Option<Question> {
        let answer = self.search.prediction("a state that some word reaches")?;
        let hint = "The beginning that is left out must lead there.";
        let prompt = "To which states will the new start have ε-moves?";
        Some(Question::new("start-moves", prompt, hint, answer))
    }
}

impl SuffixNfa {
    fn reason(&self, found: Found) -> String {
        let name = self.automaton.name(found.state);
        match found.by {
            None => format!(
                "{name} was a start state. Add an ε-move to it, because a word is a suffix of itself."
            ),
            Some(t) => format!(
                "{}, so some word reaches {name}. An ε-move straight to {name} skips that word.",
                operand::the_move(&self.automaton, t)
            ),
        }
    }
}
