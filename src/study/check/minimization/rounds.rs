//! Marking rounds of refinement. Each round is judged against the learner's own round before it.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashSet;

use super::partitions::Round;
use super::separation::{Pair, Separation};
use super::{Given, Method};
use crate::format::work::Cell;
use crate::model::text::{count, join};
use crate::model::{BlockId, StateId};
use crate::study::check::{CheckError, Marker, Mistake, Report, best_of};
use crate::study::queries::partition_by;

/// The block of each state.
type Partition = Vec<BlockId>;

fn joins(partition: &Partition, [p, q]: Pair) -> bool {
    partition[p] == partition[q]
}

struct Rounds<'a> {
    given: &'a Given,
    separation: &'a Separation<'a>,
    /// The states that the work deals with.
    states: Vec<StateId>,
    /// Whether having no move counts as a block of its own from the first round on.
    is_dead_apart: bool,
    /// The pairs that a mistake has touched already.
    blamed: FxHashSet<Pair>,
    mistakes: Vec<Mistake>,
}

pub(super) fn mark(
    given: &Given,
    separation: &Separation<'_>,
    mut written: &[Round],
    method: Method,
    marker: &Marker<'_>,
) -> Result<Report, CheckError> {
    // Some begin with all the states in one block.
    if let [first, rest @ ..] = written
        && first.blocks.len() == 1
        && rest.first().is_some_and(|second| second.blocks.len() > 1)
    {
        written = rest;
    }
    let named = written.iter().flat_map(|round| round.blocks.concat());
    let mut states = Vec::from_iter(given.required().chain(named));
    states.sort_unstable();
    states.dedup();
    let may_be_apart = given
        .dead
        .is_some_and(|dead| states.iter().all(|&state| separation.length([state, dead]).is_some()));
    // The classes alone, with no rounds, are the end of any method.
    let is_only_result = matches!(written, [only] if only.number.is_none() && !marker.needs_marks);
    let attempt = |is_dead_apart, is_in_any_order| {
        let (states, (blamed, mistakes)) = (states.clone(), <_>::default());
        let rounds = Rounds { given, separation, states, is_dead_apart, blamed, mistakes };
        rounds.mark(written, is_in_any_order, marker)
    };
    let is_in_any_order = matches!(method, Method::Splits | Method::Pairs) || is_only_result;
    let is_step =
        |round: &Round| round.number.is_none() || round.line.text.to_lowercase().contains("step");
    let may_be_splits = method == Method::Any && written.iter().all(is_step);
    let conventions = [false, true].into_iter().take(1 + usize::from(may_be_apart));
    let attempts = conventions.map(|is_dead_apart| attempt(is_dead_apart, is_in_any_order));
    let report = best_of(attempts.chain(may_be_splits.then(|| attempt(false, true))))?;
    let is_sound = !report.is_right() && !is_in_any_order && attempt(false, true)?.is_right();
    let note =
        "The last partition is right, and so is each split, but not the round that it is in.";
    Ok(report.noting_if(is_sound, note))
}

impl Rounds<'_> {
    fn first(&self) -> Partition {
        let dfa = &self.given.dfa;
        let is_apart = |state| self.is_dead_apart && Some(state) == self.given.dead;
        partition_by(dfa.states().map(|state| (dfa.is_accepting(state), is_apart(state))))
    }

    fn refined(&self, partition: &Partition) -> Partition {
        let dfa = &self.given.dfa;
        let targets = |state| {
            dfa.alphabet().ids().map(move |symbol| partition[self.given.next(state, symbol)])
        };
        partition_by(dfa.states().map(|state| (partition[state], Vec::from_iter(targets(state)))))
    }

    fn pairs(&self) -> impl Iterator<Item = Pair> + '_ {
        let later =
            |(at, &p): (usize, &StateId)| self.states[at + 1..].iter().map(move |&q| [p, q]);
        self.states.iter().enumerate().flat_map(later)
    }

    fn show(&self, partition: &Partition) -> String {
        let block = |&first: &StateId| {
            let mut members = self.states.clone();
            members.retain(|&state| joins(partition, [first, state]));
            (members[0] == first).then(|| self.given.dfa.set_name(&members))
        };
        join(self.states.iter().filter_map(block), " ")
    }

    fn mark(
        mut self,
        written: &[Round],
        is_in_any_order: bool,
        marker: &Marker<'_>,
    ) -> Result<Report, CheckError> {
        let (states, symbols) = (self.states.len(), self.given.dfa.alphabet().len());
        let (mut truth, mut before) = (self.first(), None::<(Partition, String)>);
        for (position, round) in written.iter().enumerate() {
            marker.spend(16 * states * (states + symbols))?;
            let name = format!("round {}", round.number.unwrap_or(position));
            let expected = before.as_ref().map_or_else(|| self.first(), |(it, _)| self.refined(it));
            let own = self.partition(round, &name, &expected);
            let is_wrong = |&pair: &Pair| match (is_in_any_order, joins(&own, pair)) {
                (false, joined) => {
                    joined != joins(&expected, pair) && joined != joins(&truth, pair)
                }
                (true, true) => {
                    before.as_ref().map_or(self.given.differ(pair), |(it, _)| !joins(it, pair))
                        && self.separation.length(pair).is_some()
                }
                (true, false) => self.separation.length(pair).is_none() && !self.is_dead_apart,
            };
            let wrong = Vec::from_iter(self.pairs().filter(is_wrong));
            for pair in self.fresh(wrong) {
                let (both, is_joined) = (self.given.both(pair), joins(&own, pair));
                let message = match is_joined {
                    true => format!("In {name}, {both} share a block, but they should not."),
                    false => format!("In {name}, {both} are apart, but they should share a block."),
                };
                let reason = match is_in_any_order {
                    true => self.separation.why(pair),
                    false => {
                        let why = self.why(pair, before.as_ref());
                        format!("{why} The blocks should be {}.", self.show(&expected))
                    }
                };
                let found = round.line.saying(self.show(&own));
                let mistake = Mistake::in_cell(&name, &found, &self.show(&expected), reason);
                self.mistakes.push(mistake.saying(message));
            }
            (truth, before) = (self.refined(&truth), Some((own, name)));
        }
        if let Some((last, round)) = before.zip(written.last()) {
            self.check_end(&last, &round.line);
        }
        Ok(Report::new(self.mistakes, count(written.len(), "round")))
    }

    /// A round as a partition. A state that it leaves out, or has twice, is put where it belongs.
    fn partition(&mut self, round: &Round, name: &str, expected: &Partition) -> Partition {
        let places =
            |state| round.blocks.iter().enumerate().filter(move |(_, it)| it.contains(&state));
        let only =
            |state| places(state).next().filter(|_| places(state).count() == 1).map(|(at, _)| at);
        for state in self.given.required().filter(|&state| only(state).is_none()) {
            if self.blamed.insert([state; 2]) {
                let (shown, blocks) = (self.given.name(state), self.show(expected));
                let how = if places(state).next().is_none() { "no block" } else { "two blocks" };
                let reason =
                    format!("Each state is in just one block. The blocks should be {blocks}.");
                let mistake = Mistake::in_cell(name, &round.line, &blocks, reason);
                self.mistakes.push(mistake.saying(format!("In {name}, {shown} is in {how}.")));
            }
        }
        let block = |state| {
            let mut alike = self.states.iter().filter(|&&other| joins(expected, [state, other]));
            only(state).or_else(|| alike.find_map(|&other| only(other))).ok_or(expected[state])
        };
        partition_by(self.given.dfa.states().map(block))
    }

    /// One pair for each new mistake. Pairs that share a state are one mistake: a state in the
    /// wrong block is wrong with each of the others.
    fn fresh(&mut self, mut wrong: Vec<Pair>) -> Vec<Pair> {
        wrong.retain(|&pair| self.blamed.insert(pair));
        let mut groups = UnionFind::new(self.given.dfa.state_count());
        wrong.iter().for_each(|[p, q]| _ = groups.union(p.index(), q.index()));
        let mut told = FxHashSet::default();
        wrong.retain(|[p, _]| told.insert(groups.find(p.index())));
        wrong
    }

    /// Why a pair is together or apart, in the round after this one.
    fn why(&self, pair: Pair, before: Option<&(Partition, String)>) -> String {
        let given = self.given;
        let Some((before, name)) = before else {
            let fact = if given.differ(pair) {
                given.disagreement(pair)
            } else {
                given.agreement(pair).to_owned()
            };
            return format!("The first round goes only by acceptance, and {fact}.");
        };
        match given.successors(pair).find(|&(_, to)| !joins(before, to)) {
            _ if !joins(before, pair) => {
                format!("They are apart in {name}, and blocks never merge.")
            }
            Some((symbol, to)) => {
                let read = given.dfa.alphabet().quote_label(Some(symbol));
                format!("On {read} they move to {}, which are apart in {name}.", given.both(to))
            }
            None => format!(
                "They move {}. No symbol takes them to different blocks of {name}.",
                given.moves_of(pair)
            ),
        }
    }

    /// The work must go on until no block splits.
    fn check_end(&mut self, last: &(Partition, String), line: &Cell) {
        let next = self.refined(&last.0);
        let splits = |&pair: &Pair| {
            joins(&last.0, pair) && !joins(&next, pair) && self.separation.length(pair).is_some()
        };
        // After a mistake, the last round may be unstable for that reason alone.
        let is_stable_but_for_mistakes =
            self.pairs().filter(splits).any(|it| self.blamed.contains(&it));
        let Some(pair) = self.pairs().find(splits).filter(|_| !is_stable_but_for_mistakes) else {
            return;
        };
        let (name, blocks) = (&last.1, self.show(&next));
        let reason = format!("{} The next round is {blocks}.", self.why(pair, Some(last)));
        let message =
            format!("The work stops at {name}, but {} must still be split.", self.given.both(pair));
        let mistake =
            Mistake::in_cell(&format!("the round after {name}"), &line.saying(""), &blocks, reason);
        self.mistakes.push(mistake.saying(message));
    }
}
