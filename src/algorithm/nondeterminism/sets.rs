//! Sets of NFA states, packed end to end and numbered as they are first met.
//!
//! The sets of a small NFA are bitsets, and a move is the union of precomputed rows. The sets of a
//! large one are sorted lists, since they are mostly small. Either way a set is a slice of `u32`.

use std::sync::Arc;

use super::index::Index;
use super::lists::Lists;
use crate::model::{Automaton, Kind, StateId, SymbolClasses, SymbolId};

const MOST_STATES_FOR_BITS: usize = 512;
const MOST_CLASSES_FOR_BITS: usize = 256;

/// How the sets of one NFA are written, and moved on a symbol.
#[derive(Clone)]
pub(super) enum Coding {
    Bits(Arc<Rows>),
    Lists(Lists),
}

/// Bitsets of `width` words each.
pub(super) struct Rows {
    width: usize,
    start: Vec<u32>,
    accepting: Vec<u32>,
    /// For each class of symbols, the states that have a move on it.
    movers: Vec<u32>,
    /// For each class and state, the ε-closure of its targets.
    targets: Vec<u32>,
}

impl Rows {
    #[inline(always)]
    fn step(&self, width: usize, set: &[u32], class: usize, targets: &mut [u32]) -> usize {
        let mut work = 1;
        for (word, members) in (class * width..).zip(&set[..width]) {
            for bit in ones(members & self.movers[word]) {
                unite(targets, &self.targets[(word * 32 + bit) * width..][..width]);
                work += 1;
            }
        }
        work
    }
}

impl Coding {
    pub(super) fn of(nfa: &Automaton, classes: &Arc<SymbolClasses>) -> Self {
        let (states, columns) = (nfa.state_count(), classes.leaders().len());
        if states > MOST_STATES_FOR_BITS
            || columns > MOST_CLASSES_FOR_BITS
            || nfa.copies().is_some()
        {
            return Self::Lists(Lists::new(nfa, classes.clone()));
        }
        let width = states.div_ceil(32).max(1);
        let closure = |states: &[StateId]| bits(nfa.epsilon_closure(states), width);
        let mut closures = vec![None; states];
        let mut movers = vec![0; columns * width];
        let mut targets = vec![0; columns * width * 32 * width];
        for transition in nfa.transitions() {
            let leader = transition.label.filter(|&symbol| classes.leader(symbol) == symbol);
            let Some(class) = leader.map(|leader| classes.number(leader)) else { continue };
            let (from, to) = (transition.from.index(), transition.to);
            movers[class * width + from / 32] |= 1 << (from % 32);
            unite(
                &mut targets[(class * width * 32 + from) * width..],
                closures[to].get_or_insert_with(|| closure(&[to])),
            );
        }
        let accepting = bits(nfa.accepting_states(), width);
        Self::Bits(Arc::new(Rows {
            width,
            start: closure(nfa.starts()),
            accepting,
            movers,
            targets,
        }))
    }

    /// The length of every set, if they all have the same.
    pub(super) fn width(&self) -> Option<usize> {
        match self {
            Self::Bits(rows) => Some(rows.width),
            Self::Lists(_) => None,
        }
    }

    /// Writes the ε-closure of the start states. Any sets that were numbered before are forgotten.
    pub(super) fn start(&mut self, set: &mut Vec<u32>) {
        match self {
            Self::Bits(rows) => set.clone_from(&rows.start),
            Self::Lists(lists) => lists.start(set),
        }
    }

    #[inline]
    pub(super) fn accepts(&self, set: &[u32]) -> bool {
        match self {
            Self::Bits(rows) => {
                set.iter().zip(&rows.accepting).any(|(set, accepting)| set & accepting != 0)
            }
            Self::Lists(lists) => lists.accepts(set),
        }
    }

    /// Writes the ε-closure of a numbered set's targets on a class of symbols, which is given by
    /// its number and its leader. Returns the work that it took.
    #[inline]
    pub(super) fn step(
        &mut self,
        (number, set): (StateId, &[u32]),
        (class, leader): (usize, SymbolId),
        targets: &mut Vec<u32>,
    ) -> usize {
        targets.clear();
        match self {
            // Told that the width is one, the compiler keeps the whole set in a register.
            Self::Bits(rows) if rows.width == 1 => {
                let mut only = [0];
                let work = rows.step(1, set, class, &mut only);
                targets.extend(only);
                work
            }
            Self::Bits(rows) => {
                targets.resize(rows.width, 0);
                rows.step(rows.width, set, class, targets)
            }
            Self::Lists(lists) => lists.step((number, set), leader, targets),
        }
    }
}

fn bits(states: impl IntoIterator<Item = StateId>, width: usize) -> Vec<u32> {
    let mut words = vec![0; width];
    states.into_iter().for_each(|state| words[state.index() / 32] |= 1 << (state.index() % 32));
    words
}

#[inline]
fn unite(set: &mut [u32], more: &[u32]) {
    set.iter_mut().zip(more).for_each(|(word, more)| *word |= more);
}

/// The positions of the bits that are set.
#[inline]
fn ones(mut word: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        lowest
    })
}

/// The sets met so far, in order.
#[derive(Clone)]
pub(super) struct Sets {
    words: Vec<u32>,
    /// The length of every set, or else where each begins and ends.
    width: Option<usize>,
    bounds: Vec<usize>,
}

impl Sets {
    pub(super) fn new(coding: &Coding) -> Self {
        Self { words: Vec::new(), width: coding.width(), bounds: vec![0] }
    }

    #[inline]
    pub(super) fn get(&self, id: StateId) -> &[u32] {
        match self.width {
            Some(width) => &self.words[id.index() * width..][..width],
            None => &self.words[self.bounds[id]..self.bounds[id.index() + 1]],
        }
    }

    /// The states of a set, in order. A list is closed under ε-moves again.
    pub(super) fn members(&self, nfa: &Automaton, id: StateId) -> Vec<StateId> {
        let words = self.get(id).iter();
        if self.width.is_some() {
            let states = |(word, &bits): (usize, _)| {
                ones(bits).map(move |bit| StateId::new(word * 32 + bit))
            };
            return words.enumerate().flat_map(states).collect();
        }
        let listed = Vec::from_iter(words.map(|&state| StateId::new(state as usize)));
        if nfa.kind() == Kind::EpsilonNfa { nfa.epsilon_closure(&listed) } else { listed }
    }

    /// The number of a set, and whether it is new.
    #[inline]
    pub(super) fn intern(&mut self, index: &mut Index, set: &[u32]) -> (StateId, bool) {
        let (id, is_new) = index.number(set, |known| self.get(known) == set);
        if is_new {
            self.words.extend(set.iter().copied());
            self.bounds.extend(self.width.is_none().then_some(self.words.len()));
        }
        (id, is_new)
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.words[..]) + size_of_val(&self.bounds[..])
    }
}
