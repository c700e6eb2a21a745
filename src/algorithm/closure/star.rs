//! The Kleene star: any number of words of a language, one after another.
//!
//! The empty word is accepted by a new start state. Making the old start accept would also admit
//! every word that merely leads back to it.

use std::sync::Arc;

use super::assembly::Assembly;
use super::chain::Wording;
use super::construction::{Construction, Draft, construct, is, states_answer};
use super::{Operation, methods, operand};
use crate::algorithm::prelude::*;

pub(super) const ENTRY: Entry = Entry {
    name: "star",
    title: "Kleene star",
    topic: Topic::Closure,
    aliases: &["Kleene closure", "iteration", "repetition"],
    purpose: "Builds an automaton or an expression for any number of a language's words, one after another.",
    cost: "Linear: one new state, and an ε-move for each start and accepting state.",
    parameters: &[],
    methods: &methods::<Star>(),
};

const CONCLUSION: &str = "It has the empty word, and every row of words of the language.";

#[derive(Clone)]
struct Star {
    automaton: Automaton,
    accepting: Arc<[StateId]>,
    start: Option<StateId>,
    looped: usize,
}

#[derive(Clone, Copy)]
enum Step {
    Copy,
    AddStart,
    Loop(StateId),
}

impl Operation for Star {
    fn on_automata(input: &Input<'_>) -> Started {
        let automaton = input.automaton(0)?;
        let (alphabet, accepting) =
            (automaton.alphabet().clone(), operand::accepting(&automaton).into());
        construct(Self { automaton, accepting, start: None, looped: 0 }, &alphabet)
    }

    fn on_expressions(input: &Input<'_>) -> Started {
        let aim =
            "The star is an operator of expressions, so it only needs writing over the whole tree.";
        let wording = Wording { aim: aim.to_owned(), conclusion: CONCLUSION.to_owned() };
        start(Assembly::new(input, 1, wording)?.starred())
    }
}

impl Star {
    /// Where the next word begins: at the old start, or at the new one if there were several.
    fn restart(&self) -> Option<StateId> {
        if let [only] = *self.automaton.starts() { Some(only) } else { self.start }
    }

    /// Why the old start could not have done the job.
    fn trap(&self) -> String {
        let automaton = &self.automaton;
        let is_risky = |t: &Transition| automaton.is_start(t.to) && !automaton.is_accepting(t.to);
        match automaton.transitions().find(is_risky) {
            Some(t) => format!(
                "Making {} accept instead could admit unfinished words, since {}.",
                automaton.name(t.to),
                operand::the_move(automaton, t)
            ),
            None => {
                "A new state is always safe, as no unfinished word leads back to it.".to_owned()
            }
        }
    }
}

impl Construction for Star {
    type Step = Step;

    fn draw(&mut self, draft: &mut Draft) -> Option<Step> {
        if draft.state_count() == 0 {
            operand::copy(draft, &self.automaton, |name| name);
            return Some(Step::Copy);
        }
        if self.start.is_none() {
            let start = *self.start.insert(operand::add_start(draft));
            draft.set_accepting(start, true);
            self.automaton.starts().iter().for_each(|&old| draft.add_move(start, None, old));
            return Some(Step::AddStart);
        }
        let state = *self.accepting.get(self.looped)?;
        self.looped += 1;
        draft.add_move(state, None, self.restart()?);
        Some(Step::Loop(state))
    }

    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "copy the automaton",
            "add a new start that accepts,",
            "  with an ε-move to the old one",
            "for each accepting state",
            "  add an ε-move back to the start",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::named(match step {
            Step::Copy => "copying",
            Step::AddStart => "new start",
            Step::Loop(_) => "loops",
        })
    }

    fn narrate(&self, draft: &Draft, at: At<'_, Step>) -> Narration {
        let name =
            |state: Option<StateId>| state.map(|state| draft.name(state)).unwrap_or_default();
        match at {
            At::Start => Narration::aside(
                "The automaton must accept the empty word, and be able to start again each time that it has read a word.",
            ),
            At::After(Step::Copy) => Narration::at(
                0,
                "Copy the automaton. So far it reads exactly one word of the language.",
            ),
            At::After(Step::AddStart) => Narration::at(
                1,
                format!(
                    "A new state, {}, accepts the empty word, and leads by ε to {}. {}",
                    name(self.start),
                    draft.list(self.automaton.starts()),
                    self.trap()
                ),
            ),
            At::After(&Step::Loop(state)) => Narration::at(
                4,
                format!(
                    "A word may end in {0}, so an ε-move leads back to {1} to read another. {0} still accepts, in case that word was the last.",
                    draft.name(state),
                    name(self.restart())
                ),
            ),
            At::End => Narration::aside(format!(
                "The automaton can now go round any number of times. {CONCLUSION}"
            )),
        }
    }

    fn sources<'a>(&'a self, step: Option<&'a Step>) -> Vec<Panel<'a>> {
        let state = match step {
            Some(&Step::Loop(state)) => Some(state),
            Some(Step::AddStart) => self.automaton.starts().first().copied(),
            Some(Step::Copy) | None => None,
        };
        operand::given(&self.automaton, state, None)
    }

    fn describe(&self, draft: &Draft, target: Target) -> Option<String> {
        match target {
            Target::State(Side::Result, state) if Some(state) == self.start => Some(format!(
                "{} was added to accept the empty word. {}",
                draft.name(state),
                self.trap()
            )),
            Target::Move(Side::Result, state, None)
                if self.accepting[..self.looped].contains(&state) =>
            {
                Some(format!(
                    "A word may end in {}, so an ε-move was added to begin the next.",
                    draft.name(state)
                ))
            }
            _ => None,
        }
    }

    fn question(&self, draft: &Draft, step: &Step) -> Option<Question> {
        matches!(step, Step::Loop(_) if self.looped == 1).then_some(())?;
        let judge = |state| {
            is(self.accepting.contains(&state), "a state in which a word of the language ends")
        };
        Some(Question::new(
            "Which states get an ε-move back, to begin another word?",
            "The next word may begin only when a whole word has been read.",
            states_answer(&**draft, judge)?,
        ))
    }
}
