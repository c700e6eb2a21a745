//! From a class for each state to the edits, in an order in which each can be explained.
//!
//! The DFA is explored from its start along the moves that are right. An edit is made only at a
//! state that has been reached so, and the word that reached it is the evidence.

use std::collections::VecDeque;

use super::problem::{Class, Classes, Problem};
use super::{Draft, Edit};
use crate::algorithm::prelude::*;
use crate::algorithm::search::spell_back;

/// How many of the moves to redirect are looked at to choose the next.
const MOVES_COMPARED: usize = 32;

#[derive(Default)]
pub(super) struct Plan {
    pub(super) edits: Vec<Edit>,
    /// How each state is first reached, if it is.
    arrivals: Vec<Option<Arrival>>,
}

#[derive(Clone, Copy)]
struct Arrival {
    by: Option<(StateId, SymbolId)>,
    /// How many edits have been made by then.
    edits: usize,
}

struct Planner<'a> {
    problem: &'a Problem,
    draft: Draft,
    classes: Classes,
    /// A state for each class, and one that has been reached if there is such.
    server: Vec<Option<StateId>>,
    unexplored: VecDeque<(StateId, Class)>,
    /// The moves to redirect, with the class that each must lead to.
    wrong: VecDeque<(StateId, SymbolId, Class)>,
    plan: Plan,
}

impl Plan {
    /// A class that no state serves gets a new state.
    pub(super) fn new(problem: &Problem, classes: Classes) -> Self {
        let mut server = vec![None; problem.target.state_count()];
        for (state, class) in StateId::all(classes.len()).zip(&classes).rev() {
            class.iter().for_each(|&class| server[class] = Some(state));
        }
        let plan = Self { edits: Vec::new(), arrivals: vec![None; classes.len()] };
        let (draft, (unexplored, wrong)) = (problem.mine.clone(), Default::default());
        Planner { problem, draft, classes, server, unexplored, wrong, plan }.finish()
    }

    /// The edit whose evidence explains this one: itself, or the one that enters a new state.
    pub(super) fn cause_of(&self, number: usize) -> Option<usize> {
        Some(number + usize::from(matches!(self.edits.get(number)?, Edit::AddState { .. })))
    }

    /// A word that leads to a state once this many edits are made, and goes on doing so.
    pub(super) fn word_to(&self, state: StateId, edits: usize) -> Option<Vec<SymbolId>> {
        let arrival = |state: StateId| self.arrivals.get(state.index()).copied().flatten();
        arrival(state).filter(|arrival| arrival.edits <= edits)?;
        Some(spell_back(state, |state| arrival(state)?.by))
    }

    /// The word that an edit is made for: it ends in the state, or with the move.
    pub(super) fn word_of(&self, number: usize) -> Vec<SymbolId> {
        let word_to = |state| self.word_to(state, usize::MAX).unwrap_or_default();
        match self.edits[number] {
            Edit::Redirect { state, symbol, .. } => [word_to(state), vec![symbol]].concat(),
            Edit::Toggle { state, .. } | Edit::AddState { state, .. } => word_to(state),
            Edit::Start { .. } => Vec::new(),
        }
    }

    /// The old target of a redirected move, if a word that belongs there reaches it by then.
    pub(super) fn confused_at(&self, number: usize) -> Option<StateId> {
        let Edit::Redirect { old, .. } = self.edits[number] else { return None };
        old.filter(|&old| self.arrivals[old].is_some_and(|arrival| arrival.edits <= number))
    }
}

impl Planner<'_> {
    fn finish(mut self) -> Plan {
        let (old, class) = (self.draft.start, self.problem.target.start());
        if self.classes[old] != Some(class) {
            let new = self.state_for(class);
            self.make(Edit::Start { old, new });
        }
        self.reach(self.draft.start, class, None);
        loop {
            while let Some((state, class)) = self.unexplored.pop_front() {
                self.explore(state, class);
            }
            let Some((state, symbol, class)) = self.next_wrong_move() else { return self.plan };
            let can_remove = !self.problem.is_complete && Some(class) == self.problem.dead;
            let new = match can_remove {
                true => self.server[class].filter(|&dead| self.is_reached(dead)),
                false => Some(self.state_for(class)),
            };
            self.make(Edit::Redirect { state, symbol, old: self.draft.next(state, symbol), new });
            new.into_iter().for_each(|new| self.reach(new, class, Some((state, symbol))));
        }
    }

    /// The oldest, but a move that confuses two known words is easier to explain, and goes first.
    fn next_wrong_move(&mut self) -> Option<(StateId, SymbolId, Class)> {
        let confuses = |&(state, symbol, _): &(_, _, _)| {
            self.draft.next(state, symbol).is_some_and(|old| self.is_reached(old))
        };
        let first = self.wrong.iter().take(MOVES_COMPARED).position(confuses);
        self.wrong.remove(first.unwrap_or(0))
    }

    fn explore(&mut self, state: StateId, class: Class) {
        let target = &self.problem.target;
        if self.draft.is_accepting(state) != target.is_accepting(class) {
            self.make(Edit::Toggle { state, accepts: target.is_accepting(class) });
        }
        for (symbol, &wanted) in target.alphabet().ids().zip(target.row(class)) {
            match self.draft.next(state, symbol) {
                Some(to) if self.classes[to] == Some(wanted) => {
                    self.reach(to, wanted, Some((state, symbol)));
                }
                None if Some(wanted) == self.problem.dead => {}
                _ => self.wrong.push_back((state, symbol, wanted)),
            }
        }
    }

    fn reach(&mut self, state: StateId, class: Class, by: Option<(StateId, SymbolId)>) {
        if self.is_reached(state) {
            return;
        }
        if !self.server[class].is_some_and(|known| self.is_reached(known)) {
            self.server[class] = Some(state);
        }
        self.plan.arrivals[state] = Some(Arrival { by, edits: self.plan.edits.len() });
        self.unexplored.push_back((state, class));
    }

    fn is_reached(&self, state: StateId) -> bool {
        self.plan.arrivals[state].is_some()
    }

    /// A state that serves a class. If there is none, one is added.
    fn state_for(&mut self, class: Class) -> StateId {
        self.server[class].unwrap_or_else(|| {
            let state = StateId::new(self.classes.len());
            self.make(Edit::AddState { state, loops: self.problem.is_complete });
            self.classes.push(Some(class));
            self.plan.arrivals.push(None);
            state
        })
    }

    fn make(&mut self, edit: Edit) {
        self.draft.apply(edit);
        self.plan.edits.push(edit);
    }
}
