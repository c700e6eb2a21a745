//! The words and pictures of the followpos construction.

use super::{Followpos, Position, PositionSets, Step};
use crate::algorithm::Naming;
use crate::algorithm::expression::rows;
use crate::algorithm::nondeterminism::LazyDfa;
use crate::algorithm::prelude::*;
use crate::algorithm::subset::Step::{Begin, Fill};

const START: StateId = LazyDfa::START;

impl Explain for Followpos {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "add #, and number the symbols",
            PositionSets::PSEUDOCODE[0],
            PositionSets::PSEUDOCODE[1],
            PositionSets::PSEUDOCODE[2],
            PositionSets::PSEUDOCODE[3],
            "start from firstpos of the root",
            "on a, a set goes to the followpos",
            "  of its positions that hold a",
            "a set accepts if it has #",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        match *step {
            Step::Sets(step) => PositionSets::phase(step),
            Step::Dfa(Begin) => Phase::named("first-state"),
            Step::Dfa(Fill { from, .. }) => Phase::numbered("row", from.index() + 1),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => Narration::aside(format!(
                "Find which symbols of {} can begin a word, and which can follow each other. A state of the DFA is then the set of those that may come next.",
                self.sets.given()
            )),
            At::After(&Step::Sets(step)) => self.sets.narrate(step),
            At::After(Step::Dfa(Begin)) => Narration::at(
                5,
                format!(
                    "Nothing is read yet, so the start state is firstpos of the root, {}.{}",
                    self.defined(START),
                    self.acceptance(START)
                ),
            ),
            At::After(&Step::Dfa(Fill { from, symbol, to, is_new })) => {
                let (derivation, name) = (self.derivation(from, symbol, to), self.dfa().name(to));
                let target = match is_new {
                    true => format!("That is a new state, {name}.{}", self.acceptance(to)),
                    false => format!("That is {name} again."),
                };
                Narration::at(6, format!("{derivation} {target}"))
            }
            At::End => {
                let marker = self.sets.marked(self.end_marker());
                let verdict = rows::accepting(self.dfa(), &format!("the end marker {marker}"));
                let size = count(self.dfa().state_count(), "state");
                Narration::at(8, format!("Every row is filled, so the DFA has {size}. {verdict}."))
            }
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (own, cell, made) = match at.step() {
            Some(&Step::Sets(step)) => (Some(step), None, None),
            Some(Step::Dfa(Begin)) => (None, None, Some(START)),
            Some(&Step::Dfa(Fill { from, symbol, to, is_new })) => {
                (None, Some((from, symbol)), is_new.then_some(to))
            }
            None => (None, None, None),
        };
        let note = (self.naming != Naming::Sets).then_some(("positions", |state| self.set(state)));
        let dfa = rows::view(self.dfa(), cell, move |state| Some(state) == made, note);
        let reading = cell.map(|(from, symbol)| self.reading(from, symbol)).unwrap_or_default();
        vec![self.sets.panel(own, reading), Panel::new("dfa", dfa)]
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::State(_, state) => Some(match &self.dfa().members(state)[..] {
                [] => format!("In {}, no position can come next.", self.dfa().name(state)),
                members => format!(
                    "In {}, the next position is one of {}.",
                    self.dfa().name(state),
                    text::set(members.iter().map(|&position| self.sets.marked(position)))
                ),
            }),
            Target::Move(_, from, label) => {
                Some(self.derivation(from, label?, *self.dfa().cell(from, label)?.first()?))
            }
            _ => self.sets.describe(target),
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match *step {
            Step::Sets(step) => self.sets.fills(step, target),
            Step::Dfa(step) => self.subsets.fills(&step, target),
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let (from, symbol) = match *step {
            Step::Sets(step) => return self.sets.question(step),
            Step::Dfa(Begin) => return None,
            Step::Dfa(Fill { from, symbol, .. }) => (from, symbol),
        };
        let (read, reading) =
            (self.dfa().alphabet().quote_label(Some(symbol)), self.reading(from, symbol));
        let name = self.dfa().name(from);
        let judge = |next| match reading.iter().find(|&&at| self.sets.followpos(at).contains(&next))
        {
            Some(&at) => (true, format!("it is in followpos of {}", self.sets.marked(at))),
            None => (false, format!("it follows no position of {name} that holds {read}")),
        };
        Some(Question::new(
            "next-positions",
            format!("Which set of positions does {} go to on {read}?", self.defined(from)),
            format!("Take the positions that hold {read}, and unite their followpos."),
            self.sets.answer(judge)?,
        ))
    }
}

impl Followpos {
    fn dfa(&self) -> &LazyDfa {
        self.subsets.dfa()
    }

    fn set(&self, state: StateId) -> String {
        PositionSets::set(&self.dfa().members(state))
    }

    /// `A = {1,2,3}`, or just the set where that is the name.
    fn defined(&self, state: StateId) -> String {
        match self.dfa().spells_names() {
            true => self.set(state),
            false => format!("{} = {}", self.dfa().name(state), self.set(state)),
        }
    }

    fn acceptance(&self, state: StateId) -> &'static str {
        if self.dfa().is_accepting(state) { " It has the end marker, so it accepts." } else { "" }
    }

    /// The positions of a state that hold a symbol.
    fn reading(&self, state: StateId, symbol: SymbolId) -> Vec<Position> {
        let mut members = self.dfa().members(state);
        members.retain(|&position| self.sets.symbols(position) == [symbol]);
        members
    }

    fn derivation(&self, from: StateId, symbol: SymbolId, to: StateId) -> String {
        let (read, reading) =
            (self.dfa().alphabet().quote_label(Some(symbol)), self.reading(from, symbol));
        let from = self.defined(from);
        if reading.is_empty() {
            return format!("No position of {from} holds {read}, so {read} leads to ∅.");
        }
        let numbers = || reading.iter().map(|position| position.index());
        format!(
            "In {from}, {read} is at {} {}, so {read} leads to {} = {}.",
            agree(reading.len(), "position", "positions"),
            and(numbers()),
            text::join(numbers().map(|number| format!("followpos({number})")), " ∪ "),
            self.set(to)
        )
    }
}
