//! The order in which states are eliminated, which decides how long the expression gets.
//!
//! The user's order comes first, then the states that no accepted word visits. While many states
//! are left, the next is the one whose removal adds the fewest letters (the weight of Delgado and
//! Morais). Once few are left, a beam search tries their orders out, with simplification.

use std::cmp::Reverse;
use std::collections::{BTreeSet, VecDeque};

use super::algebra::Algebra;
use super::gnfa::Gnfa;
use super::substitution::{length, shortened};
use crate::algorithm::Fork;
use crate::algorithm::prelude::*;

/// Orders are tried out once this few states are left, if the labels have this few letters.
const SEARCHED_STATES: usize = 10;
const SEARCHED_LETTERS: usize = 300;
/// How many beginnings of orders the search keeps at each length.
const BEAM: usize = 10;
/// How many complete orders are compared by what their results shorten to.
const FINALISTS: usize = 3;
/// States wait while their labels are nested this much deeper than those of others, so that a long
/// chain becomes a balanced expression and stays within the nesting limit.
const NESTING_TIER: usize = limits::NESTING * 2 / 5;
/// The most names in all the forks of one step.
const FORK_NAMES: usize = 1 << 20;

/// Why a state is next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reason {
    Given,
    Unreachable,
    Dead,
    Lightest,
    Searched,
    Last,
}

impl Reason {
    /// Whether the state can go without a trace.
    pub(super) fn is_useless(self) -> bool {
        matches!(self, Self::Unreachable | Self::Dead)
    }

    pub(super) fn clause(self) -> &'static str {
        match self {
            Self::Given => "it is next in the order that was asked for",
            Self::Unreachable => "no word reaches it",
            Self::Dead => "no word leads from it to acceptance",
            Self::Lightest => "that adds the fewest letters and edges",
            Self::Searched => "looking ahead, that gives the shortest result",
            Self::Last => "it is the only one left to take",
        }
    }
}

/// The tier of nesting, the letters that removal adds, and those that it moves.
type Weight = (usize, isize, usize);

#[derive(Clone)]
pub(super) struct Order {
    given: Arc<[StateId]>,
    planned: VecDeque<(StateId, Reason)>,
    taken: Vec<StateId>,
    weights: Vec<Weight>,
    lightest: BTreeSet<(Weight, Reverse<StateId>)>,
    /// The neighbours of the last state taken, whose weights its removal changes.
    stale: Vec<StateId>,
    /// Whether the result will be shortened, and so is to be judged as it will be then.
    pub(super) shortens: bool,
}

impl Order {
    pub(super) fn new(automaton: &Automaton, names: &[String]) -> Result<Self, AlgorithmError> {
        let given = resolve(automaton, names)?;
        let (is_reached, is_live) = (automaton.reachable(), automaton.reversed().reachable());
        let useless = |state: StateId| match (is_reached[state], is_live[state]) {
            (false, _) => Some((state, Reason::Unreachable)),
            (_, false) => Some((state, Reason::Dead)),
            _ => None,
        };
        let first = given.iter().map(|&state| useless(state).unwrap_or((state, Reason::Given)));
        Ok(Self {
            planned: first.chain(automaton.states().filter_map(useless)).collect(),
            given: given.into(),
            taken: Vec::new(),
            weights: vec![Weight::default(); automaton.state_count()],
            lightest: BTreeSet::new(),
            stale: automaton.states().collect(),
            shortens: false,
        })
    }

    /// Begins again, on a GNFA in which other states are kept.
    pub(super) fn restart(&mut self, gnfa: &Gnfa) {
        self.planned = self.given.iter().map(|&state| (state, Reason::Given)).collect();
        self.lightest.clear();
        self.stale = gnfa.states().collect();
    }

    /// The next state. The one before must be out of the GNFA by now.
    pub(super) fn choose(
        &mut self,
        gnfa: &Gnfa,
        algebra: &mut Algebra,
    ) -> Option<(StateId, Reason)> {
        self.reweigh(gnfa, algebra);
        while self.planned.pop_front_if(|(state, _)| !gnfa.is_removable(*state)).is_some() {}
        let is_small = (2..=SEARCHED_STATES).contains(&gnfa.state_count());
        if self.planned.is_empty() && is_small && gnfa.length().0 <= SEARCHED_LETTERS {
            let order = search(gnfa, self.shortens, algebra);
            self.planned.extend(order.into_iter().map(|state| (state, Reason::Searched)));
        }
        let lightest = self.lightest.first().map(|&(_, Reverse(state))| (state, Reason::Lightest));
        let (state, reason) = self.planned.pop_front().or(lightest)?;
        self.lightest.remove(&(self.weights[state], Reverse(state)));
        self.stale.extend(gnfa.sources(state).chain(gnfa.targets(state)));
        self.taken.push(state);
        let is_forced = gnfa.state_count() == 1 && !reason.is_useless();
        Some((state, if is_forced { Reason::Last } else { reason }))
    }

    fn reweigh(&mut self, gnfa: &Gnfa, algebra: &mut Algebra) {
        algebra.spend(1 + self.stale.len());
        for state in self.stale.drain(..).filter(|&node| gnfa.is_removable(node)) {
            let (now, after) = gnfa.letters_at(state);
            // An edge counts as a letter too, or ε-moves would seem free to multiply.
            let (ins, outs) = gnfa.degree(state);
            let after = isize::try_from(after.saturating_add(ins * outs)).unwrap_or(isize::MAX);
            let added = after.saturating_sub_unsigned(now + ins + outs);
            self.lightest.remove(&(self.weights[state], Reverse(state)));
            self.weights[state] = (gnfa.depth_at(state) / NESTING_TIER, added, now);
            self.lightest.insert((self.weights[state], Reverse(state)));
        }
    }

    /// The states chosen so far.
    pub(super) fn taken(&self) -> &[StateId] {
        &self.taken
    }

    /// One way on for each state that is left.
    pub(super) fn forks(&self, automaton: &Automaton, gnfa: &Gnfa) -> Vec<Fork> {
        let names = automaton.names().unique(automaton.state_count());
        let fork = |state: StateId| Fork {
            label: names[state].clone(),
            order: self.taken.iter().chain([&state]).map(|&id| names[id].clone()).collect(),
        };
        gnfa.states().take(FORK_NAMES / (self.taken.len() + 1)).map(fork).collect()
    }

    pub(super) fn bytes(&self) -> usize {
        80 * self.weights.len()
    }
}

/// Refuses an automaton whose GNFA would not fit, before it is built.
pub(super) fn check_size(automaton: &Automaton, limits: Limits) -> Result<(), LimitError> {
    let bytes = 480 * automaton.state_count() + 200 * automaton.transition_count();
    limits.check(0, bytes, 0)
}

/// The states with these names. Of two that share a name, the second is `name_2`.
pub(super) fn resolve(
    automaton: &Automaton,
    wanted: &[String],
) -> Result<Vec<StateId>, AlgorithmError> {
    if wanted.is_empty() {
        return Ok(Vec::new());
    }
    let names = automaton.names().unique(automaton.state_count());
    let ids: FxHashMap<&str, StateId> =
        names.iter().map(String::as_str).zip(automaton.states()).collect();
    let mut seen = FxHashSet::default();
    let find = |name: &String| match ids.get(name.as_str()).or_else(|| ids.get(name.trim())) {
        Some(&state) if seen.insert(state) => Ok(state),
        Some(_) => Err(format!("`{name}` is listed twice")),
        None => Err(match text::did_you_mean(name, &names) {
            Some(near) => format!("there is no state `{name}`; did you mean `{near}`?"),
            None => format!("there is no state `{name}`; the states are {}", and(&names)),
        }),
    };
    let states: Result<_, String> = wanted.iter().map(find).collect();
    states.map_err(|problem| AlgorithmError::BadOption { option: "--order", problem })
}

/// The best order that a beam search finds for all the states that are left.
fn search(gnfa: &Gnfa, shortens: bool, algebra: &mut Algebra) -> Vec<StateId> {
    let mut beam = vec![(Vec::new(), gnfa.clone())];
    for _ in 0..gnfa.state_count() {
        let mut longer = Vec::new();
        for (order, before) in &beam {
            // Among equals, later states go first and the start state last, as on a blackboard.
            for state in before.states().rev() {
                let mut after = before.clone();
                for path in before.paths(state) {
                    after.bypass(path, algebra);
                }
                after.remove(state);
                longer.push(([&order[..], &[state]].concat(), after));
            }
        }
        longer.sort_by_cached_key(|(_, after)| after.length());
        // Orders of the same states that are equally long have almost always made the same labels.
        let mut seen = FxHashSet::default();
        longer
            .retain(|(_, after)| seen.insert((after.states().collect::<Vec<_>>(), after.length())));
        longer.truncate(BEAM);
        beam = longer;
    }
    let finalists = beam.into_iter().take(if shortens { FINALISTS } else { 1 });
    let best = finalists
        .min_by_key(|(_, last)| shortens.then(|| length(&shortened(last.result(), algebra))));
    best.map(|(order, _)| order).unwrap_or_default()
}
