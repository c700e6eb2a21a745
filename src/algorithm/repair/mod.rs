//! The fewest edits that give a DFA the language of a target.
//!
//! In a DFA with the right language, each reachable state serves one Myhill–Nerode class of the
//! target. So the search is for the class of each state, and not for the edits: once the classes
//! are chosen, the edits follow. The problem is hard in general, so the search has a budget.

mod assignment;
mod draft;
mod edit;
mod estimate;
mod evidence;
mod explain;
mod plan;
mod problem;
mod search;
#[cfg(test)]
mod tests;

use draft::Draft;
pub use edit::{Edit, Repair};
use evidence::Case;
use plan::Plan;
use problem::Problem;
use search::Search;

use crate::algorithm::prelude::*;

pub(super) const ENTRY: Entry = Entry {
    name: "repair",
    title: "repair of a DFA",
    topic: Topic::Decisions,
    aliases: &["find my mistake", "fix", "debug", "edit distance"],
    purpose: "Finds the fewest edits that give your DFA the language of a target, and shows why each is needed. An edit redirects a move, changes whether a state accepts, changes the start, or adds a state.",
    cost: "Exponential in the number of edits. Past its budget it gives a repair that is right, but may not be the shortest.",
    parameters: &[],
    methods: &[Method::only(&[Need::Deterministic, Need::Any], |input| {
        start(Repairing::new(Problem::of(input)?)?)
    })],
};

pub(super) const ENTRIES: &[&Entry] = &[&ENTRY];

#[derive(Clone)]
struct Repairing {
    problem: Arc<Problem>,
    /// The shortlex-least word that the DFA gets wrong, before any edit.
    counterexample: Option<Arc<[SymbolId]>>,
    search: Search,
    /// The DFA with the edits so far, and how many those are.
    draft: Draft,
    applied: usize,
    last: Option<Step>,
}

/// The numbers are those of edits in the plan.
#[derive(Clone, Copy, PartialEq)]
enum Step {
    Compare,
    Search,
    /// Two words of different classes lead to one state.
    Confuse(usize),
    /// A suffix shows that their classes differ.
    Separate(usize),
    Blame(usize),
    Apply(usize),
}

impl Iterator for Repairing {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let step = match self.last {
            None => Step::Compare,
            Some(Step::Compare) if self.counterexample.is_none() => return None,
            Some(_) if !self.search.is_over() => {
                self.search.advance();
                Step::Search
            }
            Some(Step::Confuse(number)) => Step::Separate(number),
            Some(Step::Separate(number)) => Step::Blame(number),
            Some(Step::Blame(_)) => Step::Apply(self.applied),
            Some(_) => self.first_step_of_next_edit()?,
        };
        if let Step::Apply(number) = step {
            self.draft.apply(self.plan().edits[number]);
            self.applied += 1;
        }
        self.last = Some(step);
        Some(step)
    }
}

impl Repairing {
    fn new(problem: Problem) -> Result<Self, AlgorithmError> {
        let (problem, last) = (Arc::new(problem), None);
        let draft = problem.mine.clone();
        let wrong = problem.misjudged(&draft, Some(draft.start), problem.target.start())?;
        let search = Search::new(problem.clone());
        Ok(Self { problem, counterexample: wrong.map(Arc::from), search, draft, applied: 0, last })
    }

    fn plan(&self) -> &Plan {
        self.search.best()
    }

    /// A new state is explained by the move that will enter it, and is then filled in without
    /// further argument.
    fn first_step_of_next_edit(&self) -> Option<Step> {
        let (plan, next) = (self.plan(), self.applied);
        let is_new = |state: StateId| state.index() >= self.problem.mine.state_count();
        let follows_addition = next > 0 && matches!(plan.edits[next - 1], Edit::AddState { .. });
        let number = plan.cause_of(next)?;
        Some(match plan.edits[number] {
            _ if follows_addition => Step::Apply(next),
            Edit::Redirect { state, .. } | Edit::Toggle { state, .. } if is_new(state) => {
                Step::Apply(next)
            }
            _ if plan.confused_at(number).is_some() => Step::Confuse(number),
            _ => Step::Blame(number),
        })
    }

    /// The evidence for an edit that is still to be made.
    fn case(&self, number: usize) -> Case<'_> {
        Case { problem: &self.problem, plan: self.plan(), draft: &self.draft, number }
    }

    fn repair(&self) -> Repair {
        let (problem, plan) = (&*self.problem, self.plan());
        let first =
            plan.cause_of(0).map(|number| Case { problem, plan, draft: &problem.mine, number });
        Repair {
            edits: plan.edits.clone(),
            dfa: self.draft.to_automaton(),
            at_least: self.search.at_least(),
            first_fault: first.map(|case| case.fault()),
        }
    }
}

impl Algorithm for Repairing {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        Ok(Outcome::Repair(self.repair()))
    }

    fn footprint(&self) -> Footprint {
        let own = Footprint { states: 0, bytes: self.draft.bytes(), work: 0 };
        own + self.search.footprint()
    }
}
