//! The automata that the benchmarks run on, as AT&T text.

use std::fmt::Write;

/// A seeded random complete DFA over `a` and `b`. A chain on `a` makes every state reachable.
pub fn random_dfa(states: usize) -> String {
    let (mut random, mut text) = (fastrand::Rng::with_seed(1), String::new());
    for state in 0..states {
        let (on_a, on_b) = ((state + 1) % states, random.usize(..states));
        let _ = writeln!(text, "{state}\t{on_a}\ta\ta\n{state}\t{on_b}\tb\tb");
    }
    for state in (0..states).filter(|_| random.bool()) {
        let _ = writeln!(text, "{state}");
    }
    text
}

/// An NFA for "the n-th symbol from the end is a". Its minimal DFA has 2ⁿ states.
pub fn nth_from_end(n: usize) -> String {
    let chain = (1..n).map(|state| format!("{state}\t{0}\ta\ta\n{state}\t{0}\tb\tb\n", state + 1));
    format!("0\t0\ta\ta\n0\t0\tb\tb\n0\t1\ta\ta\n{}{n}\n", chain.collect::<String>())
}

/// A seeded random word over `a` and `b`.
pub fn random_word(length: usize) -> String {
    let mut random = fastrand::Rng::with_seed(2);
    (0..length).map(|_| if random.bool() { 'a' } else { 'b' }).collect()
}
