//! The minimal DFA as a construction: each of its states is a class of equivalent states.

use super::Given;
use super::separation::Separation;
use crate::format::work::{Cell, is_nothing};
use crate::model::{Alphabet, StateId, SymbolId};
use crate::study::check::construction::{Construction, Meaning};
use crate::study::check::{CheckError, Marker};

pub(super) struct Quotient<'a> {
    given: &'a Given,
    separation: &'a Separation<'a>,
}

impl<'a> Quotient<'a> {
    pub(super) fn new(given: &'a Given, separation: &'a Separation<'a>) -> Self {
        Self { given, separation }
    }

    /// The states that are equivalent to one. Those that the work may leave out are left out,
    /// unless there are no others.
    fn class(&self, state: StateId) -> Meaning {
        let is_alike = |&other: &StateId| self.separation.length([state, other]).is_none();
        let class = Vec::from_iter(self.given.required().filter(is_alike));
        if class.is_empty() { self.given.dfa.states().filter(is_alike).collect() } else { class }
    }
}

impl Construction for Quotient<'_> {
    fn alphabet(&self) -> &Alphabet {
        self.given.dfa.alphabet()
    }

    fn start(&self) -> Meaning {
        self.given.dfa.starts().iter().take(1).flat_map(|&start| self.class(start)).collect()
    }

    fn next(&self, from: &[StateId], symbol: SymbolId) -> Meaning {
        from.iter().take(1).flat_map(|&state| self.class(self.given.next(state, symbol))).collect()
    }

    fn accepts(&self, class: &[StateId]) -> bool {
        self.given.dfa.any_accepting(class)
    }

    fn is_dead(&self, class: &[StateId]) -> bool {
        self.given.dead.is_some_and(|dead| self.class(dead) == class)
    }

    fn near_misses(&self, _: &[StateId]) -> Vec<Meaning> {
        Vec::new()
    }

    /// Some of a class's states stand for all of it, as a representative does.
    fn read(&self, text: &str) -> Option<Meaning> {
        let is_blank = is_nothing(text) && self.given.state(text).is_none();
        let states = self.given.block(text).filter(|_| !is_blank)?;
        let &first = states.first()?;
        let is_alike = |&other: &StateId| self.separation.length([first, other]).is_none();
        Some(if states.iter().all(is_alike) { self.class(first) } else { states })
    }

    fn unreadable(&self, cell: &Cell, marker: &Marker<'_>) -> CheckError {
        self.given.names.unknown(cell, marker)
    }

    fn show(&self, class: &[StateId]) -> String {
        self.given.dfa.set_name(class)
    }

    fn why_start(&self) -> String {
        "The start is the class of all the states that are equivalent to the old start.".to_owned()
    }

    fn why_next(&self, from: &[StateId], symbol: SymbolId, written: Option<&[StateId]>) -> String {
        let Some(&member) = from.first() else { return String::new() };
        let (given, to) = (self.given, self.given.next(member, symbol));
        let (read, class) = (self.alphabet().quote_label(Some(symbol)), self.show(&self.class(to)));
        let (member, name) = (given.name(member), given.name(to));
        let moves = format!("Reading {read} takes {member} to {name}, whose class is {class}.");
        let mut pairs = written.unwrap_or_default().iter().map(|&other| [to, other]);
        match pairs.find(|&pair| self.separation.length(pair).is_some()) {
            Some(pair) => format!("{moves} {}", self.separation.why(pair)),
            None => moves,
        }
    }

    fn why_accepts(&self, class: &[StateId]) -> String {
        let verb = if self.accepts(class) { "do" } else { "do not" };
        format!("A class accepts if its states do, and those of {} {verb}.", self.show(class))
    }
}
