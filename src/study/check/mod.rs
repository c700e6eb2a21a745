//! Marking work done by hand: the table of a construction, the rounds of a minimization, a chain
//! of expressions.
//!
//! Each step is judged by what the learner wrote before it, as a teacher would judge it. So a slip
//! is one mistake, however much follows from it. Where books differ, the work is marked by each
//! convention, and the one that it fits best counts.

mod blank;
mod chain;
mod closures;
mod construction;
mod minimization;
mod names;
mod nfa;
mod problem;
mod product;
mod removal;
mod report;
mod subset;
#[cfg(test)]
mod tests;
mod transitions;

use std::cell::{Cell, RefCell};

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;
use thiserror::Error;

pub(crate) use self::blank::{BlankTable, Marked, Position};
pub(crate) use self::problem::Problem;
pub(crate) use self::report::{Mistake, Report};
use crate::algorithm::AlgorithmError;
use crate::algorithm::queries::Engine;
use crate::format::work::{Place, Work};
use crate::format::{Diagnostic, Fault};
use crate::model::text::{agree, and};
use crate::model::{Automaton, LimitError};

/// Why there is no verdict.
#[derive(Clone, Debug, PartialEq, Error)]
pub(crate) enum CheckError {
    #[error(transparent)]
    Unreadable(#[from] Diagnostic),
    #[error(transparent)]
    Algorithm(#[from] AlgorithmError),
    #[error("work on {0} cannot be marked; the algorithms are {all}", all = and(problem::ALGORITHMS))]
    Unmarkable(&'static str),
}

impl From<LimitError> for CheckError {
    fn from(limit: LimitError) -> Self {
        AlgorithmError::from(limit).into()
    }
}

/// The work that is being marked, and the effort that has gone into that.
struct Marker<'a> {
    work: &'a Work,
    engine: Engine<'a>,
    /// Whether a table with no marks at all has forgotten them, as opposed to listing only moves.
    needs_marks: bool,
    spent: Cell<usize>,
    /// The parts of the work that have been marked, or have gone into the marking.
    read: RefCell<Vec<Place>>,
}

impl<'a> Marker<'a> {
    fn new(work: &'a Work, engine: Engine<'a>) -> Self {
        Self { work, engine, needs_marks: false, spent: Cell::new(0), read: RefCell::default() }
    }

    /// Counts operations against the limit, and stops if the user has asked for that.
    fn spend(&self, operations: usize) -> Result<(), AlgorithmError> {
        let spent = self.spent.get().saturating_add(operations);
        self.spent.set(spent);
        self.engine.limits.check(0, 0, spent)?;
        if self.engine.watch.allows(spent) { Ok(()) } else { Err(AlgorithmError::Cancelled) }
    }

    fn note_read(&self, places: impl IntoIterator<Item = Place>) {
        self.read.borrow_mut().extend(places);
    }

    /// A sentence on the lines that the marking passed over, so that no verdict seems to cover them.
    fn unread(&self) -> Option<String> {
        const MOST_LISTED: usize = 6;
        let mut read = self.read.take();
        read.sort_unstable();
        let (mut read, mut unread) = (read.into_iter().peekable(), Vec::new());
        read.peek()?;
        for line in self.work.lines() {
            let is_text = line.text.contains(char::is_alphanumeric) && !line.text.starts_with('\\');
            let Some(place) = line.place.filter(|_| is_text && !line.text.ends_with(':')) else {
                continue;
            };
            while read.next_if(|&it| it < place && !it.covers(place)).is_some() {}
            if !read.peek().is_some_and(|&it| it.covers(place) || place.covers(it)) {
                unread.push(place);
            }
        }
        let listed =
            unread.iter().take(MOST_LISTED).map(|&place| self.work.locate(place).0.to_string());
        let more =
            (unread.len() > MOST_LISTED).then(|| format!("{} more", unread.len() - MOST_LISTED));
        let (lines, are) = (agree(unread.len(), "Line", "Lines"), agree(unread.len(), "is", "are"));
        (!unread.is_empty())
            .then(|| format!("{lines} {} {are} not marked.", and(listed.chain(more))))
    }

    fn unreadable(&self, cause: impl Into<String>, place: Option<Place>, hint: &str) -> CheckError {
        self.work.error(Fault::Syntax(cause.into()), place).with_hint(hint.to_owned()).into()
    }
}

/// Refuses an automaton that is too large for anyone to have worked on by hand.
fn check_size(limit: usize, automaton: &Automaton) -> Result<(), LimitError> {
    let (states, advice) = (automaton.state_count(), "compare the result with `equiv` instead");
    if states > limit {
        Err(LimitError::Input { algorithm: "check", limit, states, advice })
    } else {
        Ok(())
    }
}

/// The report with the fewest mistakes, the first of those that tie. It is an error only if the
/// work can be read by no convention.
fn best_of(
    attempts: impl IntoIterator<Item = Result<Report, CheckError>>,
) -> Result<Report, CheckError> {
    let (mut best, mut first_error) = (None::<Report>, None);
    for attempt in attempts {
        match attempt {
            Ok(report) if report.is_right() => return Ok(report),
            Ok(report) => {
                let better = best.filter(|best| best.mistakes.len() <= report.mistakes.len());
                best = better.or(Some(report));
            }
            Err(error @ CheckError::Unreadable(_)) => first_error = first_error.or(Some(error)),
            Err(error) => return Err(error),
        }
    }
    best.ok_or_else(|| first_error.unwrap_or_else(|| Diagnostic::from(Fault::Empty).into()))
}

/// Of some wrong items, those whose fault is their own. `causes` gives the items that would explain
/// one if they were wrong too. Where items explain each other in a circle, the first takes the blame.
fn root_causes(wrong: &[usize], causes: impl Fn(usize) -> Vec<usize>) -> Vec<usize> {
    let mut graph = DiGraph::<(), ()>::new();
    let nodes = FxHashMap::from_iter(wrong.iter().map(|&item| (item, graph.add_node(()))));
    for item in wrong {
        for cause in causes(*item).iter().filter_map(|cause| nodes.get(cause)) {
            graph.add_edge(nodes[item], *cause, ());
        }
    }
    let mut circles = kosaraju_scc(&graph);
    circles.iter_mut().for_each(|circle| circle.sort_unstable());
    circles.retain(|circle| {
        let mut causes = circle.iter().flat_map(|&node| graph.neighbors(node));
        causes.all(|cause| circle.binary_search(&cause).is_ok())
    });
    circles.iter().map(|circle| wrong[circle[0].index()]).collect()
}
