//! The words and pictures of taking derivatives.

use super::working::Working;
use super::{Derivatives, START, Step};
use crate::algorithm::Naming;
use crate::algorithm::expression::rows;
use crate::algorithm::prelude::*;

impl Explain for Derivatives {
    fn pseudocode(&self) -> &'static [&'static str] {
        self.either(
            &[
                "begin with the expression itself",
                "for each state R and symbol a",
                "  D ← the derivative of R by a",
                "  if D is new, it is a new state",
                "R accepts if it has the empty word",
            ],
            &[
                "begin with the expression itself",
                "for each state R and symbol a",
                "  move to each D in the set ∂a(R)",
                "  if D is new, it is a new state",
                "R accepts if it has the empty word",
            ],
        )
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::Begin => Phase::named("first-state"),
            Step::Derive { from, .. } => Phase::numbered("row", from.index() + 1),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let given = || self.notation.brief(self.regex.expr());
        match at {
            At::Start if self.is_deterministic() => Narration::aside(format!(
                "The derivative ∂a(R) spells what may follow a in the words of R. Each derivative of {} becomes a state of a DFA.{}",
                given(),
                self.alphabet_remark(),
            )),
            At::Start => Narration::aside(format!(
                "The partial derivatives ∂a(R) are a set of expressions that together spell what may follow a in the words of R. Each one that comes from {} becomes a state of an NFA.",
                given(),
            )),
            At::After(Step::Begin) => Narration::at(
                0,
                format!(
                    "Nothing is read yet, so the start state {} is the whole expression{}, {}{}.",
                    self.name(START),
                    if self.states[START] == *self.regex.expr() { "" } else { " in normal form" },
                    self.notation.brief(&self.states[START]),
                    self.acceptance(START),
                ),
            ),
            At::After(&Step::Derive { from, symbol, first_new }) => Narration::at(
                2 + usize::from(first_new.index() < self.states.len()),
                format!(
                    "{} {}",
                    self.derivation(from, symbol),
                    self.arrival(from, symbol, first_new)
                ),
            ),
            At::End => Narration::at(4, self.conclusion()),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (cell, first_new) = match at.step() {
            Some(&Step::Derive { from, symbol, first_new }) => {
                (Some((from, symbol)), Some(first_new))
            }
            Some(Step::Begin) => (None, Some(START)),
            None => (None, None),
        };
        let is_new = move |state| first_new.is_some_and(|first| state >= first);
        let note = ("expression", |state: StateId| self.notation.show(&self.states[state]));
        let note = (self.naming != Some(Naming::Sets)).then_some(note);
        let automaton = rows::view(self, cell, is_new, note);
        let working = match cell {
            Some((from, by)) => Working { of: self, by }.lines(&self.states[from]),
            None => List::of(self.rule_list()),
        };
        vec![Panel::new(self.either("dfa", "nfa"), automaton), Panel::new("derivative", working)]
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::State(_, state) => Some(format!(
                "{} is the expression {}: the words that are accepted from it.",
                self.name(state),
                self.notation.show(self.states.get(state.index())?),
            )),
            Target::Move(_, from, Some(symbol)) => {
                self.derived(from, symbol).map(|_| self.derivation(from, symbol))
            }
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match (*step, target) {
            (Step::Begin, _) => target == Target::State(Side::Result, START),
            (Step::Derive { first_new, .. }, Target::State(Side::Result, state)) => {
                (first_new.index()..self.states.len()).contains(&state.index())
            }
            (Step::Derive { from, symbol, .. }, _) => {
                target == Target::Move(Side::Result, from, Some(symbol))
            }
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let &Step::Derive { from, symbol, .. } = step else { return None };
        let (read, shown) =
            (self.alphabet().quote_label(Some(symbol)), self.notation.show(&self.states[from]));
        let derivatives = self.derived(from, symbol)?.iter().map(|&to| self.states[to].clone());
        Some(Question::new(
            "derivative",
            self.either(
                format!("What is the derivative of {shown} by {read}?"),
                format!(
                    "What are the partial derivatives of {shown} by {read}? Write their union."
                ),
            ),
            format!("Keep the words that begin with {read}, and take that {read} off."),
            Answer::Expression(Expr::union(derivatives)),
        ))
    }
}

impl Derivatives {
    fn either<T>(&self, brzozowski: T, antimirov: T) -> T {
        if self.is_deterministic() { brzozowski } else { antimirov }
    }

    fn acceptance(&self, state: StateId) -> &'static str {
        if self.is_accepting(state) { "; it has the empty word, so it accepts" } else { "" }
    }

    /// What ¬ is relative to, if it occurs.
    fn alphabet_remark(&self) -> String {
        match self.regex.expr().has_complement() {
            true => format!(" ¬R has the words over Σ = {} that R lacks.", self.alphabet()),
            false => String::new(),
        }
    }

    fn derivation(&self, from: StateId, by: SymbolId) -> String {
        Working { of: self, by }.sentences(&self.states[from])
    }

    /// Which states the derivatives in a cell are.
    fn arrival(&self, from: StateId, symbol: SymbolId, first_new: StateId) -> String {
        let names = |states: &[StateId]| and(states.iter().map(|&state| self.name(state)));
        match self.derived(from, symbol).unwrap_or_default() {
            [] => format!(
                "So {} has no move on {}.",
                self.name(from),
                self.alphabet().quote_label(Some(symbol))
            ),
            &[to] if to < first_new => format!("That is {} again.", self.name(to)),
            &[to] => format!("That is a new state, {}{}.", self.name(to), self.acceptance(to)),
            targets => {
                let new = Vec::from_iter(targets.iter().copied().filter(|&to| to >= first_new));
                let remark = match new.len() {
                    0 => "none is new".to_owned(),
                    n => format!("{} {} new", names(&new), agree(n, "is", "are")),
                };
                format!("Those are {}, of which {remark}.", names(targets))
            }
        }
    }

    fn conclusion(&self) -> String {
        let verdict = rows::accepting(self, "the empty word");
        let reason = match self.alphabet().is_empty() {
            true => "There is no symbol to derive by",
            false => self.either(
                "Every derivative is one already met, up to the order and repetition of alternatives",
                "Every partial derivative is one already met",
            ),
        };
        format!(
            "{reason}, so the {} is finished, with {}. {verdict}.",
            self.either("DFA", "NFA"),
            count(self.states.len(), "state")
        )
    }

    fn rule_list(&self) -> Vec<Line> {
        let rules = self.either(
            [
                "∂a(a) = ε",
                "∂a(b) = ∂a(ε) = ∂a(∅) = ∅",
                "∂a(R|S) = ∂a(R) | ∂a(S)",
                "∂a(RS) = ∂a(R) S",
                "  | ∂a(S), if R has ε",
                "∂a(R*) = ∂a(R) R*",
            ],
            [
                "∂a(a) = {ε}",
                "∂a(b) = ∂a(ε) = ∂a(∅) = ∅",
                "∂a(R|S) = ∂a(R) ∪ ∂a(S)",
                "∂a(RS) = {DS : D in ∂a(R)}",
                "  ∪ ∂a(S), if R has ε",
                "∂a(R*) = {DR* : D in ∂a(R)}",
            ],
        );
        let boolean = ["∂a(R∩S) = ∂a(R) ∩ ∂a(S)", "∂a(¬R) = ¬∂a(R)", "¬R has ε if R does not"];
        let boolean = boolean.into_iter().filter(|_| self.regex.expr().is_extended());
        rules.into_iter().chain(boolean).map(|rule| self.notation.respell(rule).into()).collect()
    }
}
