//! Union, in two ways: the product of two DFAs, or a new start with an ε-move into each automaton.
//!
//! The product gives a DFA of up to m·n states; the ε-moves give an NFA of m + n + 1.

use super::construction::{Construction, Draft, construct, is, states_answer};
use super::operand::{self, shifted};
use super::product::{self, Connective, Product};
use crate::algorithm::prelude::*;

pub(super) const ENTRY: Entry = Entry {
    name: "union",
    title: "union",
    topic: Topic::Closure,
    aliases: &["or", "alternation", "sum"],
    purpose: "Builds an automaton for the words of either language.",
    cost: "At most m·n pairs for DFAs of m and n states, or m + n + 1 states with ε-moves.",
    parameters: &[],
    methods: &[
        Method::only(product::NEEDS, |input| Product::start(&CONNECTIVE, input))
            .called("product", "run two DFAs in step, which gives a DFA"),
        Method::only(&[Need::Automaton; 2], |input| {
            let operands = [input.automaton(0)?, input.automaton(1)?];
            let alphabet = operands[0].alphabet().clone();
            construct(Choice { operands, last: None }, &alphabet)
        })
        .called("epsilon", "choose between the two by an ε-move, which gives an ε-NFA"),
    ],
};

const CONNECTIVE: Connective = Connective {
    accepts: |first, second| first || second,
    pseudocode: product::pseudocode("(p,q) accepts if p or q does"),
    condition: "at least one half does",
    language: "the words of either language",
};

#[derive(Clone)]
struct Choice {
    operands: [Automaton; 2],
    last: Option<Step>,
}

#[derive(Clone, Copy)]
enum Step {
    Copy(usize),
    AddStart,
    Enter(usize),
}

impl Choice {
    fn start(&self) -> StateId {
        StateId::new(self.operands.iter().map(Automaton::state_count).sum())
    }

    /// The copies of an operand's start states.
    fn entries(&self, side: usize) -> Vec<StateId> {
        let offset = side * self.operands[0].state_count();
        self.operands[side].starts().iter().map(|&state| shifted(state, offset)).collect()
    }
}

const ORDINALS: [&str; 2] = ["first", "second"];

impl Construction for Choice {
    type Step = Step;

    fn draw(&mut self, draft: &mut Draft) -> Option<Step> {
        let step = match self.last {
            None => Step::Copy(0),
            Some(Step::Copy(0)) => Step::Copy(1),
            Some(Step::Copy(_)) => Step::AddStart,
            Some(Step::AddStart) => Step::Enter(0),
            Some(Step::Enter(0)) => Step::Enter(1),
            Some(Step::Enter(_)) => return None,
        };
        match step {
            Step::Copy(side) => _ = operand::copy_apart(draft, &self.operands[side]),
            Step::AddStart => _ = operand::add_start(draft),
            Step::Enter(side) => {
                self.entries(side)
                    .into_iter()
                    .for_each(|entry| draft.add_move(self.start(), None, entry));
            }
        }
        self.last = Some(step);
        self.last
    }

    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "copy both automata, side by side",
            "add a new start state",
            "add ε-moves to the old starts",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::named(if matches!(step, Step::Copy(_)) { "copying" } else { "new start" })
    }

    fn narrate(&self, draft: &Draft, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => Narration::aside(
                "An NFA may guess. Let it guess which of the two automata will accept the word, and then run only that one.",
            ),
            At::After(&Step::Copy(side)) => Narration::at(
                0,
                format!(
                    "Copy the {} automaton as {}. No move leads from one copy to the other.",
                    ORDINALS[side],
                    draft.list(draft.changed())
                ),
            ),
            At::After(Step::AddStart) => Narration::at(
                1,
                format!(
                    "The guess is made in a new state, {}. Merging the old starts would let a run that returns to one cross into the other automaton.",
                    draft.name(self.start())
                ),
            ),
            At::After(&Step::Enter(side)) => Narration::at(
                2,
                format!(
                    "To choose the {} automaton, move by ε to {}, where it began.",
                    ORDINALS[side],
                    draft.list(&self.entries(side))
                ),
            ),
            At::End => Narration::aside(
                "Every run stays inside the automaton that it chose, so the result accepts the words of either language.",
            ),
        }
    }

    fn sources<'a>(&'a self, step: Option<&'a Step>) -> Vec<Panel<'a>> {
        let lit = match step {
            Some(&Step::Enter(side)) => {
                self.operands[side].starts().first().map(|&state| (side, state))
            }
            _ => None,
        };
        operand::both(&self.operands, lit)
    }

    fn describe(&self, draft: &Draft, target: Target) -> Option<String> {
        let Target::State(Side::Result, state) = target else { return None };
        let role = match state.index() {
            _ if state == self.start() => "chooses between the two automata",
            index if index < self.operands[0].state_count() => "belongs to the first automaton",
            _ => "belongs to the second automaton",
        };
        Some(format!("{} {role}.", draft.name(state)))
    }

    fn question(&self, draft: &Draft, step: &Step) -> Option<Question> {
        let &Step::Enter(side) = step else { return None };
        let (entries, what) = (self.entries(side), format!("a start of the {}", ORDINALS[side]));
        Some(Question::new(
            format!("Which states of the {} automaton will an ε-move enter?", ORDINALS[side]),
            "A run of that automaton has to begin properly.",
            states_answer(&**draft, |state| is(entries.contains(&state), &what))?,
        ))
    }
}
