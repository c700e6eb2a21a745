//! The words and pictures of turning a grammar into an automaton.

use super::*;
use crate::algorithm::closure::construction::ExplainConstruction;
use crate::algorithm::grammar::listing::Listing;

impl ExplainConstruction for FromGrammar {
    fn pseudocode(&self) -> &'static [&'static str] {
        match self.grammar.linearity() {
            Linearity::Right => &[
                "a state per variable; start at S",
                "add an accepting end, if needed",
                "A → wB: a path w from A to B",
                "A → w: a path w from A to the end",
                "A → ε: A accepts",
            ],
            Linearity::Left => &[
                "a state per variable; S accepts",
                "add a start state",
                "A → Bw: a path w from B to A",
                "A → w: a path w from the start to A",
            ],
        }
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::named(if matches!(step, Step::Production(_)) { "productions" } else { "states" })
    }

    fn narrate(&self, draft: &Draft, at: At<'_, Step>) -> Narration {
        let start = self.listing().variable(self.grammar.start());
        let changed = draft.list(draft.changed());
        match (at, self.is_right()) {
            (At::Start, true) => Narration::aside(
                "A right-linear derivation writes its word from the left and keeps one variable, just as an automaton reads a word and keeps one state.",
            ),
            (At::Start, false) => Narration::aside(
                "A left-linear derivation writes its word from the right, so the automaton will follow it backwards, from its last production to its first.",
            ),
            (At::After(Step::Variables), true) => Narration::at(
                0,
                format!(
                    "Each variable becomes a state: {changed}. Derivations begin with {start}, so that is the start state."
                ),
            ),
            (At::After(Step::Variables), false) => Narration::at(
                0,
                format!(
                    "Each variable becomes a state: {changed}. A word is complete once it is traced back to {start}, so that state accepts."
                ),
            ),
            (At::After(Step::Outside), true) => Narration::at(
                1,
                format!(
                    "A production with terminals and no variable ends a derivation. Its path will lead to a new accepting state, {changed}."
                ),
            ),
            (At::After(Step::Outside), false) => Narration::at(
                1,
                format!(
                    "A production with no variable writes the beginning of a word. Its path will begin at a new start state, {changed}."
                ),
            ),
            (At::After(&Step::Production(number)), _) => {
                let production = &self.grammar.productions()[number];
                let line = match ends(&self.grammar, production) {
                    Some(_) => 2 + usize::from(production.variable.is_none()),
                    None => 4,
                };
                Narration::at(line, self.translation(draft, number))
            }
            (At::End, _) => Narration::aside(format!(
                "Every production is drawn, and the automaton has {}. Each accepting path is a derivation from {start}, and each derivation is such a path.",
                count(draft.state_count(), "state")
            )),
        }
    }

    fn sources<'a>(&'a self, step: Option<&'a Step>) -> Vec<Panel<'a>> {
        let lit = match step {
            Some(&Step::Production(number)) => Some(number),
            _ => None,
        };
        vec![Panel::new("grammar", self.listing().list(0, lit, Tone::Active))]
    }

    fn describe(&self, draft: &Draft, target: Target) -> Option<String> {
        let state = match target {
            Target::Cell(_, number) => return Some(self.translation(draft, number)),
            Target::State(_, state) => state,
            _ => return None,
        };
        let (name, variables) = (draft.name(state), self.grammar.variables().len());
        let inner = state.index().checked_sub(variables + usize::from(self.outside.is_some()));
        Some(match (inner, Some(state) == self.outside, self.is_right()) {
            (Some(place), ..) => {
                format!(
                    "{name} is part of the way through {}.",
                    self.listing().show(self.inner[place])
                )
            }
            (None, true, true) => format!("{name} stands for a derivation with no variable left."),
            (None, true, false) => format!("{name} stands for having read nothing yet."),
            (None, false, true) => {
                format!("The words accepted from {name} are those that it derives.")
            }
            (None, false, false) => {
                format!("The words that lead to {name} are those that it derives.")
            }
        })
    }

    fn question(&self, draft: &Draft, step: &Step) -> Option<Question> {
        let &Step::Production(number) = step else { return None };
        let (production, shown) =
            (&self.grammar.productions()[number], self.listing().show(number));
        let (_, to) = ends(&self.grammar, production)?;
        let hint = match self.is_right() {
            true => "The variable that is left says what may be read next.",
            false => "Once the whole right side is read, a word of the left side has been read.",
        };
        let answer = states_answer(&**draft, |state| is(state == to, "where its path ends"))?;
        Some(Question::new(
            "path-end",
            format!("In which state does the path for {shown} end?"),
            hint,
            answer,
        ))
    }
}

impl FromGrammar {
    fn listing(&self) -> Listing<'_> {
        Listing::of(&self.grammar, self.notation)
    }

    /// What a production becomes, and why.
    fn translation(&self, draft: &Draft, number: usize) -> String {
        let (production, shown) =
            (&self.grammar.productions()[number], self.listing().show(number));
        let head = self.listing().variable(production.head);
        let Some((from, to)) = ends(&self.grammar, production) else {
            return format!("{shown} lets a derivation stop at {head}, so that state accepts.");
        };
        let name = |state: StateId| match state.index() < draft.state_count() {
            true => draft.name(state),
            false => "the extra state".to_owned(),
        };
        let word = self.grammar.alphabet().quote_word(&self.word(production));
        let written = if production.terminals.is_empty() { "no terminal" } else { &word };
        let reason =
            match (production.variable.map(|v| self.listing().variable(v)), self.is_right()) {
                (Some(next), true) => format!("writes {written} and goes on with {next}"),
                (None, true) => format!("writes {written} and ends the derivation"),
                (Some(before), false) => format!("writes {written} after a word of {before}"),
                (None, false) => format!("writes {written} at the very beginning of the word"),
            };
        let path = match production.terminals.len() {
            0 => "an ε-move".to_owned(),
            1 => format!("a move on {word}"),
            length => format!("a path of {}", count(length, "move")),
        };
        format!("{shown} {reason}, so {path} leads from {} to {}.", name(from), name(to))
    }
}
