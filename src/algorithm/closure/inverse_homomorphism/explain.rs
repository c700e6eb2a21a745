//! The words and pictures of the inverse image.

use super::{Preimage, Step};
use crate::algorithm::closure::operand;
use crate::algorithm::prelude::*;

impl Explain for Preimage {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "keep the states and their roles",
            "for each state q and new symbol a",
            "  δ'(q,a) ← where h(a) leads from q",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::numbered("row", step.from.index() + 1)
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => {
                let starts = match self.starts.len() > self.automaton.starts().len() {
                    true => format!(
                        " It starts in all of {}, which ε-moves reach.",
                        self.automaton.set_name(&self.starts)
                    ),
                    false => String::new(),
                };
                Narration::at(
                    0,
                    format!(
                        "On each symbol of {}, the new automaton does what the given one does on that symbol's whole image.{starts}",
                        self.alphabet()
                    ),
                )
            }
            At::After(&step) => Narration::at(2, self.derivation(step).unwrap_or_default()),
            At::End => Narration::aside(
                "A word w now leads where h(w) used to, so it is accepted just when h(w) is in the language.",
            ),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let cell = at.step().map(|step| (step.from, Some(step.symbol)));
        let (row, column) = cell.unzip();
        let result = AutomatonView::new(Side::Result, self)
            .states(move |state| Tone::Active.when(Some(state) == row))
            .moves(move |t| Tone::New.when(Some((t.from, t.label)) == cell));
        let mut panels = operand::given(&self.automaton, row, None);
        panels.push(self.map.panel(at.step().map(|step| &**self.alphabet().symbol(step.symbol))));
        panels.push(Panel::new("result", result.focus(row).focus_column(column)));
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        let Target::Move(Side::Result, from, Some(symbol)) = target else { return None };
        self.derivation(Step { from, symbol })
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        target == Target::Move(Side::Result, step.from, Some(step.symbol))
    }

    fn question(&self, &Step { from, symbol }: &Step) -> Option<Question> {
        let (name, read) = (self.name(from), self.alphabet().symbol(symbol));
        let targets = self.cell(from, Some(symbol))?;
        let what =
            format!("where {} leads from {name}", self.map.range.quote_word(self.map.image(read)));
        Some(Question::new(
            "image-move",
            format!("Where does {name} move on {}?", self.alphabet().quote_label(Some(symbol))),
            format!("{}: run that on the given automaton.", self.map.equation(read)),
            states_answer(self, |state| is(targets.contains(&state), &what))?,
        ))
    }
}

impl Preimage {
    /// How a cell was computed, if it has been.
    fn derivation(&self, Step { from, symbol }: Step) -> Option<String> {
        let (name, read) = (self.name(from), self.alphabet().quote_label(Some(symbol)));
        let equation = self.map.equation(self.alphabet().symbol(symbol));
        let targets = self.cell(from, Some(symbol))?;
        Some(match (self.images[symbol].as_deref(), &targets[..]) {
            (None, _) => format!(
                "{equation}. That has a symbol that the automaton cannot read, so {name} has no move on {read}."
            ),
            (Some([]), _) => {
                format!("{equation}, which reads nothing, so {name} stays where it is on {read}.")
            }
            (Some(_), []) => format!(
                "{equation}, and no path from {name} reads that, so {name} has no move on {read}."
            ),
            (Some(image), _) => format!(
                "{equation}, and reading that follows {}. So {name} moves to {} on {read}.",
                self.path(from, image),
                and(targets.iter().map(|&state| self.name(state)))
            ),
        })
    }

    /// `p → q → r`: the states on the way through an image.
    fn path(&self, from: StateId, image: &[SymbolId]) -> String {
        let onward = image.iter().scan(vec![from], |states, &read| {
            *states = self.automaton.after(states, &[read]);
            Some(match states[..] {
                [only] => self.name(only),
                _ => self.automaton.set_name(states),
            })
        });
        text::join(std::iter::once(self.name(from)).chain(onward), " → ")
    }
}
