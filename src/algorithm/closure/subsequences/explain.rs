//! The words and pictures of taking subsequences.

use super::{Step, SubsequenceNfa, Subsequences};
use crate::algorithm::closure::construction::{Draft, ExplainConstruction};
use crate::algorithm::closure::operand;
use crate::algorithm::closure::recursion::ExplainRecursion;
use crate::algorithm::prelude::*;

impl ExplainRecursion for Subsequences {
    const SIGN: &'static str = "Sub";
    const PSEUDOCODE: &'static [&'static str] = &[
        "Sub(∅) = ∅, Sub(ε) = ε",
        "Sub(a) = ε | a",
        "Sub(R|S) = Sub(R) | Sub(S)",
        "Sub(RS) = Sub(R) Sub(S)",
        "Sub(R*) = Sub(R)*",
    ];
    const REASONS: &'static [&'static str] = &[
        "The empty word has no symbol to leave out",
        "A symbol is either left out or kept",
        "Symbols are left out of a word of one alternative or another",
        "Symbols are left out of each factor on its own, and the order stays",
        "Symbols are left out of each round on its own",
    ];

    fn aim(&self) -> String {
        "Sub(R) has the words of R with any symbols left out.".to_owned()
    }
}

impl ExplainConstruction for SubsequenceNfa {
    fn pseudocode(&self) -> &'static [&'static str] {
        &["copy the automaton", "for each move on a symbol", "  add an ε-move beside it"]
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::Copy => Phase::named("copying"),
            Step::Bypass { beside, .. } => Phase::numbered("row", beside.from.index() + 1),
        }
    }

    fn narrate(&self, _: &Draft, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => Narration::aside(
                "To leave a symbol out of a word, let its run take that move without reading anything.",
            ),
            At::After(Step::Copy) => Narration::at(
                0,
                "Copy the automaton. With its moves kept, any symbol may still be read.",
            ),
            At::After(&Step::Bypass { beside, is_needed }) => {
                let read = self.automaton.alphabet().quote_label(beside.label);
                let effect = match (is_needed, beside.from == beside.to) {
                    (true, _) => {
                        &format!("Add an ε-move beside that move, so that {read} can be left out")
                    }
                    (false, true) => "A run may skip a loop anyway, so it needs no ε-move",
                    (false, false) => "An ε-move leads the same way already",
                };
                let old = operand::the_move(&self.automaton, beside);
                Narration::at(if is_needed { 2 } else { 1 }, format!("{old}. {effect}."))
            }
            At::End => Narration::aside(
                "A run now follows an old accepting path and reads all, some or none of its symbols, in order. Those words are the subsequences.",
            ),
        }
    }

    fn sources<'a>(&'a self, step: Option<&'a Step>) -> Vec<Panel<'a>> {
        let followed =
            if let Some(&Step::Bypass { beside, .. }) = step { Some(beside) } else { None };
        operand::given(&self.automaton, None, followed)
    }

    fn describe(&self, draft: &Draft, target: Target) -> Option<String> {
        let Target::Move(Side::Result, state, None) = target else { return None };
        (draft.moves(state).len() > self.automaton.moves(state).len()).then(|| {
            format!(
                "ε-moves were added beside the moves of {}, so that their symbols can be left out.",
                draft.name(state)
            )
        })
    }

    fn question(&self, _: &Draft, step: &Step) -> Option<Question> {
        let &Step::Bypass { beside, is_needed: true } = step else { return None };
        let (from, read) =
            (self.automaton.name(beside.from), self.automaton.alphabet().quote_label(beside.label));
        let what = format!("where {from} moves on {read}");
        let mut targets = self.automaton.targets(beside.from, beside.label);
        targets.nth(1).is_none().then_some(())?;
        Some(Question::new(
            "bypass",
            format!("To leave out {read} at {from}, where must an ε-move lead?"),
            "The run goes on as if it had read the symbol.",
            states_answer(&self.automaton, |state| is(state == beside.to, &what))?,
        ))
    }
}
