//! Where in an automaton a wrong word gets through, and where a right word dies.
//!
//! Expressions and grammars use this too, by way of an automaton whose moves know their origin.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Target, WrongWord};
use crate::algorithm::AlgorithmError;
use crate::model::{Alphabet, Automaton, Label, Names, StateId, Transition};
use crate::study::computation::Computation;

/// The point of a wrong word's run after which no right word could be accepted.
#[derive(Clone, Copy)]
pub(super) enum Blame {
    Start,
    /// The move with this index.
    Move(usize),
    /// Right words go the whole way too, but must not stop there.
    End,
}

pub(super) enum Finding {
    Admitted(Computation, Blame),
    /// The longest prefix that has a run has this length, and leads to these states. They were
    /// reached from those before by its last symbol.
    Dies {
        read: usize,
        states: Vec<StateId>,
        before: Vec<StateId>,
    },
}

/// There is nothing to point at if no right word is accepted at all: every move would be to blame.
pub(super) fn examine(
    automaton: &Automaton,
    word: &WrongWord,
    target: &Target<'_>,
) -> Result<Option<Finding>, AlgorithmError> {
    let work = automaton.state_count().saturating_mul(word.symbols.len());
    target.engine.limits.check(0, work.saturating_mul(64), 0)?;
    if word.is_missing {
        let (mut before, mut states, mut read) = (Vec::new(), Vec::new(), 0);
        let sets = automaton.configurations(automaton.starts(), &word.symbols);
        for (length, set) in sets.take_while(|set| !set.is_empty()).enumerate() {
            (before, read) = (std::mem::replace(&mut states, set), length);
        }
        return Ok(Some(Finding::Dies { read, states, before }));
    }
    let useful = useful_pairs(automaton, target)?;
    let is_accepting = |state| automaton.is_accepting(state);
    let run = Computation::shortest(automaton, automaton.starts(), &word.symbols, is_accepting);
    let Some(run) = run.filter(|_| !useful.is_empty()) else { return Ok(None) };
    let mut class = target.dfa.start();
    let blame = if useful.contains(&(run.start, class)) {
        let is_fatal = |t: &Transition| {
            class = t.label.map_or(class, |symbol| target.dfa.next(class, symbol));
            !useful.contains(&(t.to, class))
        };
        run.moves.iter().position(is_fatal).map_or(Blame::End, Blame::Move)
    } else {
        Blame::Start
    };
    Ok(Some(Finding::Admitted(run, blame)))
}

/// The pairs of a state and a state of the target that the accepting runs of right words pass.
fn useful_pairs(
    automaton: &Automaton,
    target: &Target<'_>,
) -> Result<FxHashSet<(StateId, StateId)>, AlgorithmError> {
    let mut stack = Vec::from_iter(automaton.starts().iter().map(|&q| (q, target.dfa.start())));
    let mut sources: FxHashMap<_, Vec<_>> = stack.iter().map(|&pair| (pair, Vec::new())).collect();
    let mut moves = 0;
    while let Some(from @ (state, class)) = stack.pop() {
        for t in automaton.transitions_from(state) {
            let to = (t.to, t.label.map_or(class, |symbol| target.dfa.next(class, symbol)));
            let first_met = || {
                stack.push(to);
                Vec::new()
            };
            sources.entry(to).or_insert_with(first_met).push(from);
            moves += 1;
        }
        target.engine.limits.check(sources.len(), 16 * moves, 0)?;
    }
    stack.extend(
        sources.keys().filter(|&&(q, c)| automaton.is_accepting(q) && target.dfa.is_accepting(c)),
    );
    let mut useful = FxHashSet::default();
    while let Some(pair) = stack.pop() {
        if useful.insert(pair) {
            stack.extend(&sources[&pair]);
        }
    }
    Ok(useful)
}

/// An automaton under construction, whose moves remember what they were made for.
pub(super) struct Tagged<T> {
    pub(super) states: usize,
    moves: Vec<Transition>,
    pub(super) tags: FxHashMap<Transition, T>,
}

impl<T> Tagged<T> {
    pub(super) fn with_states(states: usize) -> Self {
        Self { states, moves: Vec::new(), tags: FxHashMap::default() }
    }

    pub(super) fn add_state(&mut self) -> StateId {
        self.states += 1;
        StateId::new(self.states - 1)
    }

    pub(super) fn add_move(&mut self, from: StateId, label: Label, to: StateId, tag: Option<T>) {
        let transition = Transition { from, label, to };
        self.moves.push(transition);
        self.tags.extend(tag.map(|tag| (transition, tag)));
    }

    /// Adds a move to a new state, and gives that state.
    pub(super) fn go_on(&mut self, from: StateId, label: Label, tag: T) -> StateId {
        let to = self.add_state();
        self.add_move(from, label, to, Some(tag));
        to
    }

    pub(super) fn automaton(&self, alphabet: &Alphabet, start: StateId, end: StateId) -> Automaton {
        let accepting = StateId::all(self.states).map(|state| state == end).collect();
        let moves = self.moves.iter().copied();
        Automaton::new(alphabet.clone(), Names::numbered("q"), vec![start], accepting, moves)
    }
}
