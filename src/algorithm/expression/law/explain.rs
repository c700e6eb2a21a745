//! The words and pictures of testing a law.

use super::{Law, Step};
use crate::algorithm::prelude::*;

impl Explain for Law {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "give each variable its own symbol",
            "build a DFA for each side",
            "walk both DFAs in step",
            "if they always agree, it is a law",
            "if not, those symbols refute it",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::named(match step {
            Step::Replace { .. } => "symbols",
            Step::Build { .. } => "automata",
            Step::Compare(_) => "comparison",
        })
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => Narration::aside(format!(
                "Does {} hold whatever languages its variables stand for? One case decides: that in which each is a different symbol.",
                self.equation(&self.sides),
            )),
            At::After(&Step::Replace { variable }) => Narration::at(
                0,
                format!(
                    "Take {}. That one symbol stands in for any word that {} might have. The equation now reads {}.",
                    self.assignment(variable),
                    self.variables.label(Some(variable)),
                    self.equation(&[0, 1].map(|side| self.concrete(side))),
                ),
            ),
            At::After(&Step::Build { side }) => Narration::at(
                1,
                format!(
                    "The {} side, {}, is now an ordinary expression. Its minimal DFA has {}.",
                    SIDES[side].0,
                    self.notation.brief(&self.concrete(side)),
                    count(self.dfas[side].state_count(), "state"),
                ),
            ),
            At::After(Step::Compare(step)) => {
                let said = self.comparison.as_ref().map(|it| it.narrate(At::After(step)).text);
                Narration::at(2, said.unwrap_or_default())
            }
            At::End => match self.verdict() {
                Verdict { holds: true, .. } => Narration::at(
                    3,
                    format!(
                        "Both sides have the same words. Putting any languages in place of the symbols does the same to each, so {} is a law.",
                        self.equation(&self.sides),
                    ),
                ),
                Verdict { text, .. } => Narration::at(4, format!("The law {text}.")),
            },
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let fills = |target| Tone::New.when(at.step().is_some_and(|step| self.fills(step, target)));
        let mut lines = vec![Line::from(self.equation(&self.sides))];
        if self.replaced > 0 {
            let value = |variable: SymbolId| {
                let target = Target::Cell(0, variable.index());
                [
                    Span::new(self.assignment(variable), fills(target)).about(target),
                    Span::plain("  "),
                ]
            };
            let latest = self.replaced.saturating_sub(Question::MOST_CANDIDATES)..self.replaced;
            lines.push(latest.map(SymbolId::new).flat_map(value).collect());
            lines.push(self.equation(&[0, 1].map(|side| self.concrete(side))).into());
        }
        let law = Panel::new("law", List::of(lines));
        let Some(comparison) = &self.comparison else {
            let dfas = self.dfas.iter().zip([("first", Side::First), ("second", Side::Second)]);
            let dfas =
                dfas.map(|(dfa, (key, side))| Panel::new(key, AutomatonView::new(side, dfa)));
            return [law].into_iter().chain(dfas).collect();
        };
        let inner = match at {
            At::After(Step::Compare(step)) => At::After(step),
            _ => At::End,
        };
        [law].into_iter().chain(comparison.panels(inner)).collect()
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::Cell(0, index) if index < self.variables.len() => Some(format!(
                "{} is the language of one word of one symbol, which no other variable uses.",
                self.assignment(SymbolId::new(index)),
            )),
            _ => self.comparison.as_ref()?.describe(target),
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match (step, target) {
            (Step::Replace { variable }, _) => target == Target::Cell(0, variable.index()),
            (&Step::Build { side }, Target::State(shown, _) | Target::Move(shown, ..)) => {
                shown == SIDES[side].1
            }
            (Step::Build { .. }, _) => false,
            (Step::Compare(step), _) => {
                self.comparison.as_ref().is_some_and(|inner| inner.fills(step, target))
            }
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let Step::Compare(step) = step else { return None };
        self.comparison.as_ref()?.question(step)
    }
}

const SIDES: [(&str, Side); 2] = [("left", Side::First), ("right", Side::Second)];
