//! Which of an automaton's states a learner means by `q1`, `{q0, q1}`, `q0q1`, `q01` or `01`.

use rustc_hash::FxHashMap;

use super::{CheckError, Marker};
use crate::format::work::{Cell, is_nothing, members, plain_name};
use crate::model::text::{agree, and, clip, join};
use crate::model::{Automaton, StateId, paper};

/// No longer text than this is tried as several names run together.
const LONGEST_RUN: usize = 96;

/// What people call a state that they add for the missing moves.
const DEAD: [&str; 18] = [
    "dead", "trap", "sink", "reject", "error", "err", "fail", "hell", "d", "t", "x", "qd", "qt",
    "qdead", "qtrap", "qerr", "q∅", "⊥",
];

pub(super) struct StateNames {
    by_name: FxHashMap<String, StateId>,
    /// The letters that all the names begin with, which a learner may leave out.
    prefix: String,
}

/// A name, with the members in order if it is a set.
pub(super) fn key(name: &str) -> String {
    let name = plain_name(name);
    if !name.starts_with('{') {
        return name;
    }
    let mut members = members(&name);
    members.sort_unstable();
    format!("{{{}}}", members.join(","))
}

pub(super) fn is_dead(name: &str) -> bool {
    is_nothing(name) || DEAD.contains(&&*plain_name(name).to_lowercase().replace("state", ""))
}

/// Whether a text is surely a set or a pair, as opposed to a name that could be anything.
pub(super) fn is_bracketed(text: &str) -> bool {
    text.starts_with(['{', '[', '(', '⟨', '<']) || text.contains([',', '∪'])
}

/// `q0, q1 and q2`, or the first few of many.
pub(super) fn listed(automaton: &Automaton, states: &[StateId]) -> String {
    let shown = paper::shown(states.len(), 8);
    let names = states[..shown].iter().map(|&state| automaton.name(state));
    let others = (shown < states.len()).then(|| format!("{} more", states.len() - shown));
    and(names.chain(others))
}

/// What a learner's set lacks, and what it has too much. There is no need to say that of an empty one.
pub(super) fn difference(
    nfa: &Automaton,
    written: &[StateId],
    right: &[StateId],
) -> Option<String> {
    let without = |all: &[StateId], others: &[StateId]| {
        Vec::from_iter(all.iter().copied().filter(|state| !others.contains(state)))
    };
    let clause = |states: Vec<StateId>, one, several| {
        let verb = agree(states.len(), one, several);
        (!states.is_empty()).then(|| format!("{} {verb}", listed(nfa, &states)))
    };
    let missing = clause(without(right, written), "is missing", "are missing");
    let extra = clause(without(written, right), "does not belong", "do not belong");
    let clauses = Vec::from_iter(missing.into_iter().chain(extra));
    (!written.is_empty() && !right.is_empty() && !clauses.is_empty())
        .then(|| format!("So {}.", clauses.join(", and ")))
}

impl StateNames {
    pub(super) fn of(automaton: &Automaton) -> Self {
        let names = automaton.names().unique(automaton.state_count());
        let keys = Vec::from_iter(names.iter().map(|name| key(name)));
        let stem = |name: &'_ str| name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
        let prefix = keys.first().map(|first| stem(first)).unwrap_or_default();
        let is_shared = keys.iter().all(|key| stem(key) == prefix && *key != prefix);
        Self {
            by_name: keys.into_iter().zip(automaton.states()).collect(),
            prefix: if is_shared { prefix } else { String::new() },
        }
    }

    /// Lets another name stand for a state.
    pub(super) fn alias(&mut self, name: &str, state: StateId) {
        self.by_name.insert(key(name), state);
    }

    /// The state with just this name.
    pub(super) fn exactly(&self, name: &str) -> Option<StateId> {
        self.by_name.get(&key(name)).copied()
    }

    /// The state with this name or this number.
    pub(super) fn state(&self, name: &str) -> Option<StateId> {
        self.exactly(name).or_else(|| self.exactly(&format!("{}{name}", self.prefix)))
    }

    /// The states that a text names, in order.
    pub(super) fn set(&self, text: &str) -> Option<Vec<StateId>> {
        let whole = || self.exactly(text).map(|state| vec![state]);
        if is_nothing(text) {
            return whole().or(Some(Vec::new()));
        }
        let text = text.strip_prefix('"').and_then(|it| it.strip_suffix('"')).unwrap_or(text);
        let parted = || {
            let parts = members(text).into_iter().map(|member| match self.state(member) {
                Some(state) => Some(vec![state]),
                None if is_nothing(member) => Some(Vec::new()),
                None if member.starts_with('{') && member.len() < text.len() => {
                    members(member).into_iter().map(|inner| self.state(inner)).collect()
                }
                None => self.run_together(&plain_name(member)),
            });
            Some(parts.collect::<Option<Vec<_>>>()?.concat())
        };
        let mut states =
            if text.starts_with('{') { parted().or_else(whole) } else { whole().or_else(parted) }?;
        states.sort_unstable();
        states.dedup();
        Some(states)
    }

    /// As [`Self::set`], for a cell that can be nothing else.
    pub(super) fn set_in(
        &self,
        cell: &Cell,
        marker: &Marker<'_>,
    ) -> Result<Vec<StateId>, CheckError> {
        self.set(&cell.text).ok_or_else(|| self.unknown(cell, marker))
    }

    /// The error for a cell that names something other than states.
    pub(super) fn unknown(&self, cell: &Cell, marker: &Marker<'_>) -> CheckError {
        let odd = members(&cell.text).into_iter().find(|member| self.set(member).is_none());
        let mut known = Vec::from_iter(&self.by_name);
        known.sort_by_key(|&(_, state)| state);
        let names = join(known.iter().map(|(name, _)| name), ", ");
        let cause = format!("there is no state called `{}`", clip(odd.unwrap_or(&cell.text), 60));
        marker.unreadable(cause, cell.place, &format!("the states are {}", clip(&names, 120)))
    }

    /// The different states in `q0q1` or `q01`, if there is just one way to part it.
    fn run_together(&self, text: &str) -> Option<Vec<StateId>> {
        let parts = |text: &str, prefix: &str| {
            let name = |part: &str| self.by_name.get(&format!("{prefix}{part}")).copied();
            only_parting(text, &name)
        };
        let text = Some(text).filter(|text| text.len() <= LONGEST_RUN)?;
        let numbers = text.strip_prefix(&*self.prefix).unwrap_or(text);
        parts(text, "").or_else(|| parts(numbers, &self.prefix))
    }
}

/// The way to part a text into different names. Of several, it is the only one that is in order.
fn only_parting(text: &str, name: &dyn Fn(&str) -> Option<StateId>) -> Option<Vec<StateId>> {
    const MOST_TRIES: usize = 2000;
    let (mut found, mut open) = (Vec::new(), vec![(text, Vec::new())]);
    for _ in 0..MOST_TRIES {
        let Some((rest, states)) = open.pop() else {
            if found.len() > 1 {
                found.retain(|states: &Vec<StateId>| states.is_sorted());
            }
            return found.pop().filter(|_| found.is_empty());
        };
        for end in rest.char_indices().map(|(at, c)| at + c.len_utf8()) {
            if let Some(state) = name(&rest[..end]).filter(|state| !states.contains(state)) {
                let states = [&states[..], &[state]].concat();
                if end == rest.len() {
                    found.push(states)
                } else {
                    open.push((&rest[end..], states))
                }
            }
        }
    }
    None
}
