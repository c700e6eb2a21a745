//! Searches of an automaton's graph that several algorithms and inspection share.

use std::collections::VecDeque;

use crate::model::{Automaton, Dfa, Label, StateId, SymbolId};

/// For each state of a DFA, whether some word leads to it.
pub(super) fn reachable(dfa: &Dfa) -> Vec<bool> {
    let mut is_reached = vec![false; dfa.state_count()];
    let mut reached = vec![dfa.start()];
    is_reached[dfa.start()] = true;
    let mut explored = 0;
    while let Some(&state) = reached.get(explored) {
        explored += 1;
        for &target in dfa.row(state) {
            if !std::mem::replace(&mut is_reached[target], true) {
                reached.push(target);
            }
        }
    }
    is_reached
}

/// The states that ε-moves lead to from these, these included, in order.
pub(super) fn closure(automaton: &Automaton, states: &[StateId]) -> Vec<StateId> {
    let mut closure: std::collections::BTreeSet<StateId> = states.iter().copied().collect();
    let mut stack = states.to_vec();
    while let Some(state) = stack.pop() {
        stack.extend(automaton.targets(state, None).filter(|&target| closure.insert(target)));
    }
    closure.into_iter().collect()
}

/// The targets of these states on one symbol, in order, before any ε-move.
pub(super) fn moved(automaton: &Automaton, states: &[StateId], symbol: SymbolId) -> Vec<StateId> {
    let mut targets: Vec<StateId> =
        states.iter().flat_map(|&state| automaton.targets(state, Some(symbol))).collect();
    targets.sort_unstable();
    targets.dedup();
    targets
}

/// The shortlex-least word that leads from a start state to a wanted one.
pub(super) fn shortest_word(
    automaton: &Automaton,
    is_wanted: impl Fn(StateId) -> bool,
) -> Option<Vec<SymbolId>> {
    // States that the same word reaches first are explored together, which keeps words in order.
    let mut is_reached = vec![false; automaton.state_count()];
    let mut words: Vec<Option<(usize, SymbolId)>> = vec![None];
    let mut queue = VecDeque::from([automaton.starts().to_vec()]);
    let mut number = 0;
    while let Some(mut states) = queue.pop_front() {
        let mut moves: Vec<(Label, StateId)> = Vec::new();
        while let Some(state) = states.pop() {
            if std::mem::replace(&mut is_reached[state], true) {
                continue;
            }
            if is_wanted(state) {
                return Some(spell_back(number, |number| words[number]));
            }
            states.extend(automaton.targets(state, None));
            moves.extend(
                automaton
                    .moves(state)
                    .iter()
                    .filter(|&&(label, to)| label.is_some() && !is_reached[to]),
            );
        }
        moves.sort_unstable();
        for same_symbol in moves.chunk_by(|a, b| a.0 == b.0) {
            words.push(same_symbol[0].0.map(|symbol| (number, symbol)));
            queue.push_back(same_symbol.iter().map(|&(_, to)| to).collect());
        }
        number += 1;
    }
    None
}

/// The word on the way down a search tree to `node`, given each node's parent and symbol.
pub(super) fn spell_back<N>(
    mut node: N,
    parent: impl Fn(N) -> Option<(N, SymbolId)>,
) -> Vec<SymbolId> {
    let mut word = Vec::new();
    while let Some((above, symbol)) = parent(node) {
        word.push(symbol);
        node = above;
    }
    word.reverse();
    word
}
