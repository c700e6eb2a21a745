//! A breadth-first search that finds one state at a time, for `prefixes` and `suffixes`.

use std::collections::VecDeque;

use crate::algorithm::prelude::*;

/// A state that the search has reached, and the move by which it did, unless it began there.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub(super) state: StateId,
    pub(super) by: Option<Transition>,
}

/// The states that an automaton's start states lead to, nearest first.
#[derive(Clone)]
pub(super) struct Bfs {
    arrows: Automaton,
    queue: VecDeque<Found>,
    is_queued: Vec<bool>,
    found: Vec<Found>,
}

impl Iterator for Bfs {
    type Item = Found;

    fn next(&mut self) -> Option<Found> {
        let found = self.queue.pop_front()?;
        for &(label, to) in self.arrows.moves(found.state) {
            if !std::mem::replace(&mut self.is_queued[to], true) {
                let by = Some(Transition { from: found.state, label, to });
                self.queue.push_back(Found { state: to, by });
            }
        }
        self.found.push(found);
        Some(found)
    }
}

impl Bfs {
    pub(super) fn new(arrows: Automaton) -> Self {
        Self {
            queue: arrows.starts().iter().map(|&state| Found { state, by: None }).collect(),
            is_queued: arrows.states().map(|state| arrows.is_start(state)).collect(),
            found: Vec::new(),
            arrows,
        }
    }

    /// How a state was found, if it has been.
    pub(super) fn finding(&self, state: StateId) -> Option<Found> {
        self.found.iter().copied().find(|found| found.state == state)
    }

    /// The states that a finished search has not reached.
    pub(super) fn missed(&self) -> Vec<StateId> {
        self.arrows.states().filter(|&state| !self.is_queued[state]).collect()
    }

    /// A question about the whole search, asked before its first find. `what` is what it looks for.
    pub(super) fn prediction(&self, what: &str) -> Option<Answer> {
        (self.found.len() == 1 && self.is_queued.len() <= Question::MOST_CANDIDATES)
            .then_some(())?;
        let mut finished = self.clone();
        finished.by_ref().for_each(drop);
        states_answer(&self.arrows, |state| is(finished.is_queued[state], what))
    }

    pub(super) fn footprint(&self) -> Footprint {
        let bytes =
            self.is_queued.len() + (self.queue.len() + self.found.len()) * size_of::<Found>();
        Footprint { bytes, ..Footprint::default() }
    }
}
