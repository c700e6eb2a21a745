//! Automata joined end to start by ε-moves, for `concat` and `power`.
//!
//! A part with several start states is entered through one new state, so that the links number
//! f + s, not f·s, for f accepting states and s starts. In a concatenation, the dragon book shares a
//! state between the parts where that is safe, and Linz puts a new start and end round them.

mod explain;

use std::collections::VecDeque;

use super::construction::{Construction, Draft, construct};
use super::operand::{self, shifted};
use crate::algorithm::Book;
use crate::algorithm::prelude::*;
use crate::model::MutableAutomaton;

/// What an operation says at its start and at its end.
pub(super) struct Wording {
    pub(super) aim: String,
    pub(super) conclusion: String,
}

#[derive(Clone)]
pub(super) struct LinkAutomata {
    /// The parts are these in turn: two operands, or one over and over.
    operands: Vec<Automaton>,
    length: usize,
    wording: Arc<Wording>,
    /// Where the states of each part so far begin.
    offsets: Vec<usize>,
    /// The state at which the latest part is entered, once it has just one.
    entry: Option<StateId>,
    /// The accepting states of the part before that, not yet linked to it.
    exits: VecDeque<StateId>,
    joint: Joint,
    /// The new start and end round the whole, as far as they are added.
    ends: Vec<StateId>,
}

/// How two operands are put together.
#[derive(Clone, Copy, PartialEq)]
enum Joint {
    Linked,
    /// This state of the first is also the start of the second.
    Shared(StateId),
    /// Linked, because no state could be shared.
    Unshareable,
    Enclosed,
}

impl Joint {
    fn of(book: Option<Book>, operands: &[Automaton]) -> Self {
        match (book, operands) {
            (Some(Book::Linz), [_, _]) => Self::Enclosed,
            // A move out of the shared state would let a run go back into the first.
            (Some(Book::Dragon), [first, second]) => match operand::accepting(first)[..] {
                [exit] if first.moves(exit).is_empty() && second.starts().len() == 1 => {
                    Self::Shared(exit)
                }
                _ => Self::Unshareable,
            },
            _ => Self::Linked,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    Nothing,
    Copy,
    AddEntry,
    Link(StateId),
    Share(StateId),
    AddStart,
    AddEnd,
}

impl LinkAutomata {
    pub(super) fn start(
        operands: Vec<Automaton>,
        length: usize,
        wording: Wording,
        input: &Input<'_>,
    ) -> Started {
        let rounds = length / operands.len();
        let total = |measure: fn(&Automaton) -> usize| {
            operands.iter().map(measure).sum::<usize>().saturating_mul(rounds)
        };
        let (states, moves) = (total(Automaton::state_count), total(Automaton::transition_count));
        input.options.limits.check(states, MutableAutomaton::bytes_for(states, moves), 0)?;
        let alphabet = operands[0].alphabet().clone();
        let (joint, wording) = (Joint::of(input.options.book, &operands), Arc::new(wording));
        let (offsets, entry, exits, ends) = (Vec::new(), None, VecDeque::new(), Vec::new());
        construct(Self { operands, length, wording, offsets, entry, exits, joint, ends }, &alphabet)
    }

    fn part(&self, number: usize) -> &Automaton {
        &self.operands[number % self.operands.len()]
    }

    /// The copies of the latest part's start states.
    fn starts(&self) -> Vec<StateId> {
        let latest = self.offsets.len() - 1;
        let starts = self.part(latest).starts().iter();
        starts.map(|&state| shifted(state, self.offsets[latest])).collect()
    }

    fn copy_next(&mut self, draft: &mut Draft) {
        let number = self.offsets.len();
        let offset = match &self.operands[..] {
            [only] => operand::copy(draft, only, |name| format!("{name}_{}", number + 1)),
            _ => operand::copy_apart(draft, self.part(number)),
        };
        self.offsets.push(offset);
        let starts = self.starts();
        self.entry = starts.first().copied().filter(|_| starts.len() == 1 || number == 0);
        if let Some(before) = number.checked_sub(1) {
            starts.into_iter().for_each(|state| draft.set_start(state, false));
            let exits = operand::accepting(self.part(before)).into_iter();
            self.exits = exits.map(|state| shifted(state, self.offsets[before])).collect();
        }
    }

    /// Copies the second automaton, with an exit of the first in place of its start.
    fn share(&mut self, draft: &mut Draft, exit: StateId) {
        self.offsets.push(draft.state_count());
        let second = &self.operands[1];
        let primes = operand::primes_apart(draft, second);
        let mut copy = |state| match second.is_start(state) {
            true => exit,
            false => draft.add_state(&(second.name(state) + &primes)),
        };
        let copies: Vec<StateId> = second.states().map(&mut copy).collect();
        second.states().for_each(|q| draft.set_accepting(copies[q], second.is_accepting(q)));
        second.transitions().for_each(|t| draft.add_move(copies[t.from], t.label, copies[t.to]));
    }

    /// Adds the new start, and then the new end.
    fn enclose(&mut self, draft: &mut Draft) -> Option<Step> {
        let (end, step) = match self.ends.len() {
            0 => {
                let start = operand::add_start(draft);
                self.operands[0].starts().iter().for_each(|&old| draft.add_move(start, None, old));
                (start, Step::AddStart)
            }
            1 => (operand::add_end(draft), Step::AddEnd),
            _ => return None,
        };
        self.ends.push(end);
        Some(step)
    }

    fn add_entry(&mut self, draft: &mut Draft) {
        let entry = match self.operands.len() {
            1 => draft.add_state(&format!("entry{}", self.offsets.len())),
            _ => operand::add_fresh(draft, "entry"),
        };
        self.starts().into_iter().for_each(|state| draft.add_move(entry, None, state));
        self.entry = Some(entry);
    }
}

impl Construction for LinkAutomata {
    type Step = Step;

    fn draw(&mut self, draft: &mut Draft) -> Option<Step> {
        if self.length == 0 && draft.state_count() == 0 {
            let only = operand::add_start(draft);
            draft.set_accepting(only, true);
            return Some(Step::Nothing);
        }
        if self.entry.is_none() && !self.offsets.is_empty() {
            self.add_entry(draft);
            return Some(Step::AddEntry);
        }
        if let Some(exit) = self.exits.pop_front() {
            draft.set_accepting(exit, false);
            draft.add_move(exit, None, self.entry?);
            return Some(Step::Link(exit));
        }
        match (self.joint, self.offsets.len()) {
            (Joint::Shared(exit), 1) => {
                self.share(draft, exit);
                Some(Step::Share(exit))
            }
            (_, copied) if copied < self.length => {
                self.copy_next(draft);
                Some(Step::Copy)
            }
            (Joint::Enclosed, _) => self.enclose(draft),
            _ => None,
        }
    }

    fn footprint(&self) -> Footprint {
        Footprint { bytes: 8 * self.offsets.len() + 4 * self.exits.len(), ..Footprint::default() }
    }
}
