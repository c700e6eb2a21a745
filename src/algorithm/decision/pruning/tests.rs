use proptest::prelude::*;

use crate::algorithm::{Options, Run, Verdict, find};
use crate::model::{Automaton, AutomatonBuilder, Language, Limits};
use crate::testing::*;

const METHODS: [(&str, &str); 3] =
    [("equiv", "congruence"), ("included", "antichains"), ("included", "congruence")];

/// The verdict of the method that is taken unasked, with room for few pairs.
fn pruned(name: &str, first: Language, second: Language) -> Verdict {
    let options = Options { limits: Limits::with_max_states(20_000), ..Options::default() };
    verdict(name, &[first, second], options)
}

/// An NFA with two moves a state on each of a and b, in which nearly every state accepts. Two of
/// them agree on the short words, so there is much to prune before they differ.
fn dense_nfa(states: usize, seed: u64) -> Automaton {
    let (mut random, mut builder) = (fastrand::Rng::with_seed(seed), AutomatonBuilder::default());
    let ids = Vec::from_iter((0..states).map(|state| builder.state(&format!("q{state}"))));
    builder.start(ids[0]);
    for symbol in ["a", "b"] {
        builder.transition(ids[0], symbol, ids[random.usize(..states)]);
        for _ in 0..2 * states {
            builder.transition(ids[random.usize(..states)], symbol, ids[random.usize(..states)]);
        }
    }
    for &state in ids.iter().filter(|_| random.u8(..8) > 0) {
        builder.accept(state);
    }
    builder.build()
}

#[test]
fn exponential_subset_automata_are_compared_in_few_pairs() {
    let nth = || re("(a|b)*a(a|b){30}");
    assert!(pruned("equiv", nth(), re("(a*b*)*a(a|b){30}")).holds);
    assert!(pruned("equiv", nth(), re("(a|b)*a(aa|ab|ba|bb){15}")).holds);
    assert!(pruned("included", re("a"), re("a|(a|b)*a(a|b){30}")).holds);
    assert!(pruned("included", nth(), re("(a|b)*a(a|b){30,31}")).holds);
}

#[test]
fn the_least_witness_is_found_behind_dropped_pairs() {
    let witness =
        |first, second| pruned("equiv", re(first), re(second)).witness.unwrap().to_string();
    assert_eq!(witness("(a|b)*a(a|b){30}", "(a|b)*a(a|b){29}"), "a".repeat(30));
    assert_eq!(witness("(a|b)*b(a|b){30}", "(a|b)*b(a|b){29}"), format!("b{}", "a".repeat(29)));
    assert_eq!(witness("(a|b)*a(a|b){30}", "(a|b)*a(a|b){29}a"), format!("{}b", "a".repeat(30)));
}

#[test]
fn an_automaton_is_included_in_its_copy_at_the_first_pair() {
    let copies = [0, 1].map(|_| Language::Automaton(dense_nfa(600, 1)));
    let steps = transcript("included", &copies, with_method("congruence"));
    assert_in_order(&steps, &["Drop pair 1: each state of", "The search met 1 pair, dropped 1"]);
}

#[test]
fn a_pair_whose_first_side_is_dead_is_not_queued() {
    let operands = [fa("→p a:q b:r; *q; r a:r b:r"), fa("→s a:s a:t b:s; *t")];
    let steps = transcript("included", &operands, with_method("antichains"));
    assert_in_order(&steps, &["On b, pair 1 moves to (∅, {s}). It is dead", "met 2 pairs"]);
}

#[test]
fn a_drop_names_the_pairs_behind_it() {
    let operands = [fa("→*p a:p b:p"), fa("→*r a:r a:s b:r; s b:s b:r")];
    let steps = transcript("included", &operands, with_method("antichains"));
    let drop = "Drop pair 2: in pair 1, each state of {p} is already paired with a subset of {r,s}";
    assert_in_order(&steps, &["Keep pair 1, ({p}, {r})", drop, "p is paired with {r}"]);

    let operands = [fa("→x a:y; *y a:z; z a:x a:y"), fa("→u a:v a:w; *v a:w; w a:u")];
    let steps = transcript("equiv", &operands, with_method("congruence"));
    let pieces = ["Drop pair 4: by pairs 1 and 2", "pair 1: {x} brings {u}", "are equivalent"];
    assert_in_order(&steps, &pieces);
}

#[test]
fn witnesses_are_those_of_the_whole_product() {
    let mut retried = 0;
    for seed in 0..150 {
        let operands = [0, 1].map(|side| dense_nfa(4 + seed as usize % 9, 2 * seed + side));
        let tail = |automaton| {
            let parts = [Language::Automaton(automaton), re("(a|b)(a|b)(a|b)")];
            language("concat", &parts, Options::default())
        };
        let operands = operands.map(tail);
        for (name, method) in METHODS {
            let mut run =
                Run::start(find(name).unwrap(), operands.to_vec(), with_method(method)).unwrap();
            while run.advance() {
                retried += usize::from(run.phase().key() == "retry");
            }
            let expected = outcome(name, &operands, with_method("product"));
            assert_eq!(run.outcome(), Some(&Ok(expected)), "{name} by {method}, seed {seed}");
        }
    }
    assert!(retried > 20, "only {retried} steps looked behind a dropped pair");
}

#[test]
fn a_second_search_says_that_the_old_pairs_no_longer_count() {
    let given = [
        "→*p0 a:p0 a:p2 a:p3 b:p3; *p1 b:p4; *p2 a:p3; *p3 a:p1 b:p0 b:p1; \
         *p4 a:p1 a:p2 a:p3 a:p4 b:p0 b:p2 b:p3",
        "→*q0 a:q4 b:q4; q1 a:q1 a:q2 ε:q4; *q2 a:q0 b:q1 b:q2 b:q3; q3 a:q3 b:q1 b:q3 b:q4; \
         *q4 a:q2 b:q1 b:q3 b:q4",
    ];
    assert_in_order(
        &transcript("equiv", &given.map(fa), with_method("congruence")),
        &["Drop pair 5", "Search again", "no longer count, or they would drop it", "Keep pair 13"],
    );
}

proptest! {
    #![proptest_config(generate::seeded(120))]

    #[test]
    fn witnesses_are_the_least(first in generate::automaton_of_any_size(6), second in generate::automaton_of_any_size(6)) {
        let both = [first, second].map(Language::Automaton);
        let words = naive::words(&both[0].alphabet().union(both[1].alphabet()), 4);
        let sides = Vec::from_iter(words.iter().map(|word| both.each_ref().map(|side| naive::accepts(side, word))));
        for (name, method) in METHODS {
            let refutes = |&[first, second]: &[bool; 2]| first != second && (first || name == "equiv");
            let least = sides.iter().position(refutes).map(|index| &words[index][..]);
            let found = verdict(name, &both, with_method(method));
            prop_assert_eq!(found.witness.as_ref().map(|word| word.symbols()).filter(|word| word.len() <= 4), least);
            prop_assert_eq!(found, verdict(name, &both, with_method("product")));
        }
    }
}
