//! The sets of a large NFA, as sorted lists of the states that matter.
//!
//! An ε-closed set is settled by those of its members that a symbol can enter, or that are starts,
//! so only these are listed. Of the copies of a count, only those that no other covers are. One pass
//! over the moves of a set deals their targets out to all the symbols.

use std::sync::Arc;

use crate::model::{Automaton, Copies, Kind, StateId, SymbolClasses, SymbolId, Transition};

/// A state with more moves than this is searched, when only one symbol is wanted.
const MOST_MOVES_TO_DEAL: usize = 16;

#[derive(Clone)]
pub(super) struct Lists {
    nfa: Arc<Prepared>,
    /// The number of the set that was last taken apart, and its ε-closure.
    current: Option<StateId>,
    closure: Vec<StateId>,
    /// Its targets on each class of symbols, if they have been dealt out.
    is_dealt: bool,
    dealt: Vec<Vec<StateId>>,
    targets: Vec<StateId>,
    /// One bit for each state, all clear between moves.
    seen: Vec<u64>,
}

/// What is worked out once about the NFA.
struct Prepared {
    /// Of each class of symbols, it has only the moves on the leader.
    automaton: Automaton,
    classes: Arc<SymbolClasses>,
    copies: Option<Arc<Copies>>,
    has_long_rows: bool,
    /// Whether the ε-closure of each state has an accepting state.
    accepts: Vec<bool>,
    /// The states that are listed, if ε-moves can lead to any of them.
    listed: Option<Vec<bool>>,
}

impl Prepared {
    fn new(nfa: &Automaton, classes: Arc<SymbolClasses>) -> Self {
        let automaton = match classes.leaders().len() < nfa.alphabet().len() {
            true => nfa.filtered(|t| t.label.is_none_or(|id| classes.leader(id) == id)),
            false => nfa.clone(),
        };
        let (accepts, listed) = match nfa.kind() {
            Kind::EpsilonNfa => {
                (nfa.filtered(|t| t.label.is_none()).reversed().reachable(), listed(&automaton))
            }
            _ => (nfa.states().map(|state| nfa.is_accepting(state)).collect(), None),
        };
        let has_long_rows = nfa.states().any(|q| automaton.moves(q).len() > MOST_MOVES_TO_DEAL);
        Self { automaton, classes, copies: nfa.copies().cloned(), has_long_rows, accepts, listed }
    }
}

/// The starts and the states that a symbol enters, unless no ε-move enters any of them.
fn listed(nfa: &Automaton) -> Option<Vec<bool>> {
    let entered = |on_symbol: bool| {
        let is_such = move |found: &Transition| found.label.is_some() == on_symbol;
        nfa.transitions().filter(is_such).map(|found| found.to)
    };
    let mut listed = vec![false; nfa.state_count()];
    entered(true).chain(nfa.starts().iter().copied()).for_each(|state| listed[state] = true);
    entered(false).any(|state| listed[state]).then_some(listed)
}

impl Lists {
    pub(super) fn new(nfa: &Automaton, classes: Arc<SymbolClasses>) -> Self {
        Self {
            current: None,
            closure: Vec::new(),
            is_dealt: false,
            dealt: vec![Vec::new(); classes.leaders().len()],
            targets: Vec::new(),
            seen: vec![0; nfa.state_count().div_ceil(64)],
            nfa: Arc::new(Prepared::new(nfa, classes)),
        }
    }

    /// Writes the list of the start states.
    pub(super) fn start(&mut self, list: &mut Vec<u32>) {
        self.current = None;
        self.targets = self.nfa.automaton.starts().to_vec();
        self.write_targets(list);
    }

    #[inline]
    pub(super) fn accepts(&self, list: &[u32]) -> bool {
        list.iter().any(|&state| self.nfa.accepts[state as usize])
    }

    /// Writes where the set with this number and list goes on a leader. Returns the work done.
    pub(super) fn step(
        &mut self,
        (number, list): (StateId, &[u32]),
        leader: SymbolId,
        targets: &mut Vec<u32>,
    ) -> usize {
        let mut work = 1;
        if self.current.replace(number) != Some(number) {
            self.closure.clear();
            self.closure.extend(list.iter().map(|&state| StateId::new(state as usize)));
            work += close(&self.nfa.automaton, &mut self.closure, &mut self.seen);
            self.is_dealt = false;
        }
        let class = self.nfa.classes.number(leader);
        // Whoever asks for the first symbol is likely to ask for the others.
        if !self.is_dealt && (class == 0 || !self.nfa.has_long_rows) {
            work += self.deal();
        }
        self.targets.clear();
        if self.is_dealt {
            self.targets.extend(&self.dealt[class]);
        } else {
            let targets = |&state| self.nfa.automaton.targets(state, Some(leader));
            self.targets.extend(self.closure.iter().flat_map(targets));
            work += 4 * self.closure.len();
        }
        work + self.write_targets(targets)
    }

    fn deal(&mut self) -> usize {
        let Prepared { automaton, classes, .. } = &*self.nfa;
        let mut work = self.dealt.len() / 4;
        self.dealt.iter_mut().for_each(Vec::clear);
        for moves in self.closure.iter().map(|&state| automaton.moves(state)) {
            for &(label, to) in moves {
                if let Some(leader) = label {
                    self.dealt[classes.number(leader)].push(to);
                }
            }
            work += moves.len();
        }
        self.is_dealt = true;
        work
    }

    /// Writes the list of the set that the targets close to. Returns the work done.
    fn write_targets(&mut self, list: &mut Vec<u32>) -> usize {
        let mut work = 2 * self.targets.len();
        if let Some(listed) = &self.nfa.listed {
            work += close(&self.nfa.automaton, &mut self.targets, &mut self.seen);
            self.targets.retain(|&state| listed[state]);
        }
        sort_distinct(&mut self.targets, &mut self.seen);
        work += self.nfa.copies.as_ref().map_or(0, |copies| copies.prune(&mut self.targets));
        list.clear();
        list.extend(self.targets.iter().map(|state| state.index() as u32));
        work
    }
}

/// Adds the states that ε-moves lead to, in no order. Returns the work done.
fn close(nfa: &Automaton, states: &mut Vec<StateId>, seen: &mut [u64]) -> usize {
    if nfa.kind() != Kind::EpsilonNfa {
        return 0;
    }
    states.retain(|&state| insert(seen, state));
    let (mut closed, mut work) = (0, 0);
    while let Some(&state) = states.get(closed) {
        // ε-moves come first.
        for &(_, to) in nfa.moves(state).iter().take_while(|(label, _)| label.is_none()) {
            if insert(seen, to) {
                states.push(to);
            }
            work += 1;
        }
        closed += 1;
    }
    states.iter().for_each(|state| seen[state.index() / 64] = 0);
    work + closed
}

/// Sets the bit of a state, and says whether it was clear.
#[inline]
fn insert(seen: &mut [u64], state: StateId) -> bool {
    let (word, bit) = (&mut seen[state.index() / 64], 1 << (state.index() % 64));
    std::mem::replace(word, *word | bit) & bit == 0
}

/// Sorts states and drops repeats. Unless they are few, reading them off a bitset is quicker.
fn sort_distinct(states: &mut Vec<StateId>, seen: &mut [u64]) {
    if states.is_sorted_by(|a, b| a < b) {
        return;
    }
    if 8 * states.len() < seen.len() {
        states.sort_unstable();
        return states.dedup();
    }
    for state in states.drain(..) {
        insert(seen, state);
    }
    for (first, word) in (0..).step_by(64).zip(seen) {
        while *word != 0 {
            states.push(StateId::new(first + word.trailing_zeros() as usize));
            *word &= *word - 1;
        }
    }
}
