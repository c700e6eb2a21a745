//! Trimming: keeping only the states that lie on a path from the start to acceptance.
//!
//! Two breadth-first searches find them: one forwards from the start states, then one backwards
//! from the accepting states that the first one reached.

mod explain;

use std::collections::VecDeque;

use crate::algorithm::prelude::*;

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "trim",
    title: "dropping useless states",
    topic: Topic::Cleanup,
    aliases: &["unreachable states", "accessible", "coaccessible", "prune"],
    purpose: "Drops the states that no word reaches, and those from which no word is accepted.",
    cost: "Two searches: O(n + m) for n states and m transitions.",
    parameters: &[],
    methods: &[Method::only(&[Need::Automaton], |input| start(Trim::new(input.automaton(0)?)))],
};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mark {
    Unreached,
    Reached,
    Useful,
}

#[derive(Clone)]
struct Trim {
    automaton: Automaton,
    /// The automaton with every arrow turned round.
    reversed: Automaton,
    marks: Vec<Mark>,
    /// The mark that the search under way gives.
    giving: Mark,
    queue: VecDeque<StateId>,
}

#[derive(Clone)]
enum Step {
    Seed(Vec<StateId>),
    Explore { state: StateId, found: Vec<StateId> },
}

impl Trim {
    fn new(automaton: Automaton) -> Self {
        let reversed = automaton.reversed();
        let marks = vec![Mark::Unreached; automaton.state_count()];
        Self { automaton, reversed, marks, giving: Mark::Unreached, queue: VecDeque::new() }
    }

    /// The arrows that the search under way follows.
    fn arrows(&self) -> &Automaton {
        if self.giving == Mark::Useful { &self.reversed } else { &self.automaton }
    }

    /// Marks and queues those of the states that are one mark short, and returns them.
    fn mark(&mut self, mut states: Vec<StateId>) -> Vec<StateId> {
        let before = if self.giving == Mark::Useful { Mark::Reached } else { Mark::Unreached };
        states.retain(|&state| {
            self.marks[state] == before && {
                self.marks[state] = self.giving;
                true
            }
        });
        self.queue.extend(&states);
        states
    }

    /// The useful states. If there are none, one start state stays, for an automaton needs one.
    fn kept(&self) -> Vec<StateId> {
        let useful: Vec<StateId> =
            self.automaton.states().filter(|&state| self.marks[state] == Mark::Useful).collect();
        if useful.is_empty() {
            self.automaton.starts().iter().take(1).copied().collect()
        } else {
            useful
        }
    }
}

impl Iterator for Trim {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if let Some(state) = self.queue.pop_front() {
            let neighbours = self.arrows().moves(state).iter().map(|&(_, to)| to).collect();
            return Some(Step::Explore { state, found: self.mark(neighbours) });
        }
        self.giving = match self.giving {
            Mark::Unreached => Mark::Reached,
            Mark::Reached => Mark::Useful,
            Mark::Useful => return None,
        };
        // Turned round, the automaton starts in its accepting states.
        Some(Step::Seed(self.mark(self.arrows().starts().to_vec())))
    }
}

impl Algorithm for Trim {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let trimmed = self.automaton.restricted_to(self.kept());
        if self.marks.contains(&Mark::Useful) {
            return Ok(trimmed.into());
        }
        // The start state that stays is a dead end, so its loops go too.
        let (alphabet, names) = (trimmed.alphabet().clone(), trimmed.names().clone());
        Ok(Automaton::new(alphabet, names, trimmed.starts().to_vec(), vec![false], []).into())
    }

    fn footprint(&self) -> Footprint {
        Footprint { bytes: self.marks.len() + 4 * self.queue.len(), ..Footprint::default() }
    }
}
