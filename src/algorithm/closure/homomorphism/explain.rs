//! The words and pictures of applying a homomorphism.

use super::{Homomorphism, Image, Step, symbol_of};
use crate::algorithm::closure::construction::{Draft, ExplainConstruction};
use crate::algorithm::closure::operand;
use crate::algorithm::closure::recursion::ExplainRecursion;
use crate::algorithm::prelude::*;

impl ExplainRecursion for Homomorphism {
    const SIGN: &'static str = "h";
    const PSEUDOCODE: &'static [&'static str] = &[
        "h(∅) = ∅, h(ε) = ε",
        "h(a) = what the map says",
        "h(R|S) = h(R) | h(S)",
        "h(RS) = h(R) h(S)",
        "h(R*) = h(R)*",
    ];
    const REASONS: &'static [&'static str] = &[
        "The empty word has no symbol to replace",
        "A symbol is replaced by its image",
        "Each word comes from one alternative, so each is mapped on its own",
        "Symbols are replaced where they stand, so the factors keep their order",
        "Each round is mapped on its own, so the star covers the whole image",
    ];

    fn aim(&self) -> String {
        format!(
            "h(R) has the words of R with each symbol replaced by its image.{}",
            self.map.remark()
        )
    }

    fn sources(&self, node: Option<&Expr>) -> Vec<Panel<'_>> {
        vec![self.map.panel(node.and_then(symbol_of))]
    }
}

impl ExplainConstruction for Image {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "keep the states",
            "for each move, on a symbol a",
            "  h(a) empty: make it an ε-move",
            "  else: a path that spells h(a)",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::States => Phase::named("states"),
            Step::Replace(t) => Phase::numbered("row", t.from.index() + 1),
        }
    }

    fn narrate(&self, draft: &Draft, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => Narration::aside(format!(
                "Wherever a run read a symbol, it will read that symbol's image instead.{}",
                self.map.remark()
            )),
            At::After(Step::States) => {
                let reading = match self.map.range.is_empty() {
                    true => "Every image is empty, so the new moves will read no symbol".to_owned(),
                    false => format!("The new moves will read symbols of {}", self.map.range),
                };
                let kept = "Keep every state. The same states start and accept as before";
                Narration::at(0, format!("{kept}. {reading}."))
            }
            At::After(&Step::Replace(t)) => {
                let (old, image) = (operand::the_move(&self.automaton, t), self.image(t.label));
                let Some(symbol) = self.symbol(t.label) else {
                    return Narration::at(
                        2,
                        format!("{old}. That reads no symbol, so it stays as it is."),
                    );
                };
                let path = match image.len() {
                    0 => "an ε-move".to_owned(),
                    1 => format!("a move on {}", self.map.range.quote_word(image)),
                    length => format!(
                        "a path of {}, through {}",
                        count(length, "move"),
                        draft.list(draft.changed())
                    ),
                };
                Narration::at(
                    2 + usize::from(!image.is_empty()),
                    format!("{old}, and {}, so that becomes {path}.", self.map.equation(symbol)),
                )
            }
            At::End => Narration::aside(
                "Each accepting path now spells the image of the word that it used to spell, so the automaton accepts h(L).",
            ),
        }
    }

    fn sources<'a>(&'a self, step: Option<&'a Step>) -> Vec<Panel<'a>> {
        let followed = if let Some(&Step::Replace(t)) = step { Some(t) } else { None };
        let mut panels = operand::given(&self.automaton, None, followed);
        panels.push(self.map.panel(followed.and_then(|t| self.symbol(t.label))));
        panels
    }

    fn describe(&self, draft: &Draft, target: Target) -> Option<String> {
        let (Target::State(Side::Result, state) | Target::Move(Side::Result, state, _)) = target
        else {
            return None;
        };
        let &t = self.inner.get(state.index().checked_sub(self.automaton.state_count())?)?;
        Some(format!(
            "{} is part of the way through {}, which is spelt where {}.",
            draft.name(state),
            self.map.equation(self.symbol(t.label)?),
            operand::the_move(&self.automaton, t)
        ))
    }

    fn question(&self, _: &Draft, step: &Step) -> Option<Question> {
        let &Step::Replace(t @ Transition { label: Some(_), .. }) = step else { return None };
        Some(Question::new(
            "image",
            format!(
                "{}. How many new states does its replacement need?",
                operand::the_move(&self.automaton, t)
            ),
            "One move reads at most one symbol of the image.",
            Answer::Number(self.image(t.label).len().saturating_sub(1).to_string()),
        ))
    }
}
