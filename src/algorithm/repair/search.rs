//! The search for the fewest edits: depth first, with a limit on their number.
//!
//! The limit starts at 1 and is raised whenever it proves too low, so the first repair found is
//! the shortest. If half the budget goes before one is found, a repair is estimated, and the other
//! half is spent on finding shorter ones.

use super::assignment::{Assignment, Cursor, Decision};
use super::estimate::estimate;
use super::plan::Plan;
use super::problem::Problem;
use crate::algorithm::prelude::*;

/// The operations that may be spent for each state that the limits allow, and in any case.
const WORK_PER_STATE: usize = 16;
const LEAST_BUDGET: usize = 200_000;
/// The operations of one step, after which the search can be stopped.
const WORK_PER_STEP: usize = 8_000_000;

#[derive(Clone, Copy, PartialEq)]
enum Aim {
    /// To raise the lower bound until a repair meets it.
    Deepening,
    /// To shorten the best repair so far.
    Shortening,
    Over,
}

/// How a search within one limit stops.
enum Stop {
    Found,
    Exhausted,
    Paused,
}

#[derive(Clone)]
pub(super) struct Search {
    problem: Arc<Problem>,
    aim: Aim,
    assignment: Assignment,
    /// The decisions that stand, each with the cursor at which it was made.
    trail: Vec<(Decision, Cursor)>,
    cursor: Cursor,
    limit: usize,
    /// The least bound that was over the limit.
    least_refused: usize,
    at_least: usize,
    best: Arc<Plan>,
}

impl Search {
    pub(super) fn new(problem: Arc<Problem>) -> Self {
        Self {
            aim: Aim::Deepening,
            assignment: Assignment::new(problem.clone()),
            trail: Vec::new(),
            cursor: Cursor::default(),
            limit: 1,
            least_refused: usize::MAX,
            at_least: 0,
            best: Arc::default(),
            problem,
        }
    }

    /// Does one step's work, for a DFA that is known to be wrong.
    pub(super) fn advance(&mut self) {
        let budget = self.problem.limits.max_states().saturating_mul(WORK_PER_STATE);
        let budget = budget.max(LEAST_BUDGET);
        let pause = self.assignment.work + WORK_PER_STEP;
        self.at_least = self.at_least.max(1);
        while !self.is_over() && self.assignment.work < pause {
            let end = if self.aim == Aim::Deepening { budget / 2 } else { budget };
            match (self.run(end.min(pause)), self.aim) {
                (Stop::Found, _) => self.keep(Plan::new(&self.problem, self.assignment.classes())),
                (Stop::Exhausted, Aim::Deepening) => {
                    self.at_least = std::mem::replace(&mut self.least_refused, usize::MAX);
                    self.limit = self.at_least;
                }
                (Stop::Exhausted, _) => (self.at_least, self.aim) = (self.limit + 1, Aim::Over),
                (Stop::Paused, _) if self.assignment.work < end => {}
                (Stop::Paused, Aim::Deepening) => {
                    self.keep(Plan::new(&self.problem, estimate(&self.problem)));
                }
                (Stop::Paused, _) => self.aim = Aim::Over,
            }
        }
    }

    /// Takes a repair as the best so far, and looks only for shorter ones from now on.
    fn keep(&mut self, plan: Plan) {
        if self.aim == Aim::Deepening {
            // What the lower limit refused must be looked at again.
            while let Some((decision, _)) = self.trail.pop() {
                self.assignment.undo(decision);
            }
            self.cursor = Cursor::default();
        }
        let edits = plan.edits.len();
        self.aim = if edits <= self.at_least { Aim::Over } else { Aim::Shortening };
        (self.limit, self.best) = (edits.saturating_sub(1), Arc::new(plan));
        self.assignment.work += self.problem.mine.bytes();
    }

    /// Goes on until everything is decided within the limit, or nothing is left to try.
    fn run(&mut self, most_work: usize) -> Stop {
        while self.assignment.work < most_work {
            let bound = self.assignment.lower_bound();
            let decision = if bound <= self.limit {
                let Some(next) = self.assignment.next_decision(&mut self.cursor) else {
                    return Stop::Found;
                };
                next
            } else {
                self.least_refused = self.least_refused.min(bound);
                let Some(other) = self.backtrack() else { return Stop::Exhausted };
                other
            };
            self.assignment.make(decision);
            self.trail.push((decision, self.cursor));
        }
        Stop::Paused
    }

    /// Undoes decisions back to the latest that has an alternative, and gives that.
    fn backtrack(&mut self) -> Option<Decision> {
        while let Some((decision, cursor)) = self.trail.pop() {
            self.assignment.undo(decision);
            if let Decision::Assign(state, class) = decision {
                self.cursor = cursor;
                return Some(Decision::Exclude(state, class));
            }
        }
        self.cursor = Cursor::default();
        None
    }

    pub(super) fn is_over(&self) -> bool {
        self.aim == Aim::Over
    }

    /// It is proved that no repair has fewer edits.
    pub(super) fn at_least(&self) -> usize {
        self.at_least
    }

    /// The shortest repair so far. It has no edits until one is found.
    pub(super) fn best(&self) -> &Plan {
        &self.best
    }

    pub(super) fn footprint(&self) -> Footprint {
        let bytes = self.assignment.bytes() + size_of_val(&self.trail[..]);
        Footprint { states: 0, bytes, work: self.assignment.work }
    }
}
