mod partial;

use proptest::prelude::*;

use crate::algorithm::{self, AlgorithmError, Naming, Options};
use crate::model::{Automaton, Language, LimitError, Names, StateId, Transition};
use crate::testing::textbook::six_states;
use crate::testing::*;

#[test]
fn moore_shows_the_rounds_of_the_lecture() {
    let steps = transcript("moore", &[six_states()], Options::default());
    assert_in_order(
        &steps,
        &[
            "≡₀ = {q0 q3 q5} {q1 q2 q4}",
            "the word 1 tells them apart",
            "≡₁ = {q0 q3} {q5} {q1 q2 q4}",
            "≡₂ = ≡₁",
        ],
    );
}

#[test]
fn the_triangle_holds_the_shortest_separating_words() {
    let steps = transcript("table-filling", &[six_states()], Options::default());
    assert_in_order(
        &steps,
        &["9 pairs with ε", "mark (q0,q5) with 1", "q3  ≡   ε   ε", "q5  1   ε   ε   1   ε"],
    );
}

#[test]
fn two_dfas_in_one_triangle_share_no_name() {
    let operands = [fa("→p a:p'; *p' a:p"), fa("→p a:p")];
    let steps = transcript("equiv", &operands, with_method("table-filling"));
    assert_in_order(&steps, &["the start states p and p'' apart"]);
}

#[test]
fn a_triangle_that_is_too_large_is_refused() {
    let refusal =
        algorithm::apply(&super::table_filling::ENTRY, vec![re("a{2001}")], Options::default());
    assert!(matches!(refusal, Err(AlgorithmError::Limit(LimitError::Input { .. }))));
}

#[test]
fn isomorphism_says_where_it_breaks() {
    let cases = [
        ("→p a:q; *q a:p", "*s a:r; →r a:s", "isomorphic: p ↔ r, q ↔ s"),
        (
            "→p a:q; *q",
            "→r a:s; s",
            "not isomorphic: a forces q ↔ s, but only the first accepts there",
        ),
        (
            "→p a:p",
            "→r a:s; s a:r",
            "not isomorphic: from p ↔ r, reading a forces p ↔ s, but there is p ↔ r already",
        ),
        ("→p", "→r a:r", "not isomorphic: at p ↔ r, only the second has a move on a"),
        (
            "→p; q",
            "→r",
            "not isomorphic: their reachable parts match, but the first has 2 states and the second 1",
        ),
        ("→p; q a:q", "→r; s a:r", "not isomorphic: no partner works for the unreachable state q"),
    ];
    for (first, second, text) in cases {
        assert_eq!(verdict("isomorphism", &[fa(first), fa(second)], Options::default()).text, text);
    }
}

fn are_isomorphic(first: &Automaton, second: &Automaton) -> bool {
    let both = [first, second].map(|dfa| Language::Automaton(dfa.clone()));
    verdict("isomorphism", &both, Options::default()).holds
}

/// The automaton with state q renumbered as `places[q]`.
fn permuted(dfa: &Automaton, places: &[usize]) -> Automaton {
    let place = |state: StateId| StateId::new(places[state]);
    let mut accepting = vec![false; places.len()];
    dfa.states().for_each(|state| accepting[place(state)] = dfa.is_accepting(state));
    let moves = dfa.transitions().map(|t| Transition { from: place(t.from), to: place(t.to), ..t });
    let starts = vec![place(dfa.starts()[0])];
    Automaton::new(dfa.alphabet().clone(), Names::numbered("q"), starts, accepting, moves)
}

proptest! {
    #![proptest_config(generate::seeded(200))]

    #[test]
    fn moore_and_hopcroft_give_the_same_minimal_dfa(dfa in generate::dfa(8)) {
        let given = Language::Automaton(dfa);
        let minimal = automaton("hopcroft", &given);
        prop_assert_eq!(&minimal, &automaton("moore", &given));
        prop_assert_eq!(naive::accepted(&Language::Automaton(minimal.clone()), 6), naive::accepted(&given, 6));
        let words = naive::words(minimal.alphabet(), minimal.state_count() - 1);
        let future = |state| words.iter().map(|word| naive::accepts_from(&minimal, &[state], word)).collect::<Vec<_>>();
        let futures: std::collections::BTreeSet<_> = minimal.states().map(future).collect();
        prop_assert_eq!(futures.len(), minimal.state_count());
    }

    #[test]
    fn every_minimizer_gives_the_same_dfa_up_to_names(given in generate::language()) {
        let minimal = automaton("hopcroft", &given);
        for name in ["moore", "table-filling", "brzozowski"] {
            prop_assert!(are_isomorphic(&minimal, &automaton(name, &given)), "{}", name);
        }
    }

    #[test]
    fn table_filling_finds_the_witness_that_the_product_does(first in generate::dfa(6), second in generate::language()) {
        let operands = [Language::Automaton(first), second];
        prop_assert_eq!(verdict("equiv", &operands, with_method("table-filling")), verdict("equiv", &operands, with_method("product")));
    }

    #[test]
    fn renumbering_states_keeps_a_dfa_isomorphic(dfa in generate::dfa(6), order in Just(Vec::from_iter(0..6usize)).prop_shuffle()) {
        let places: Vec<usize> = order.into_iter().filter(|&place| place < dfa.state_count()).collect();
        prop_assert!(are_isomorphic(&dfa, &permuted(&dfa, &places)));
    }

    #[test]
    fn dfas_are_isomorphic_only_if_a_renumbering_makes_them_equal(first in generate::dfa(3), second in generate::dfa(3)) {
        let (first, second) = (first.over(second.alphabet()), second.over(first.alphabet()));
        let orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        let is_renumbering = orders.iter().any(|order| {
            let places: Vec<usize> = order.iter().copied().filter(|&place| place < first.state_count()).collect();
            permuted(&first, &places) == second
        });
        prop_assert_eq!(are_isomorphic(&first, &second), is_renumbering);
    }
}

#[test]
fn blocks_are_not_called_as_states_are() {
    let lettered = fa("→A 0:B 1:C; B 0:A 1:A; *C 0:C 1:C");
    assert_in_order(
        &transcript("moore", &[lettered], Options::default()),
        &["Block #1 splits", "#3 {B}"],
    );
}

#[test]
fn every_minimizer_uses_the_names_asked_for_in_its_steps() {
    let letters = || Options { names: Some(Naming::Letters), ..Options::default() };
    for name in ["moore", "hopcroft", "table-filling"] {
        let steps = transcript(name, &[six_states()], letters());
        assert_in_order(&steps, &["q0 and q3 apart, so together they become the new state A."]);
        assert!(!steps.contains("Block A"), "{steps}");
    }
    let steps = transcript("brzozowski", &[six_states()], letters());
    assert_in_order(&steps, &["short names: q0 for", "In A,"]);

    let short = Options { names: Some(Naming::Short), ..Options::default() };
    let minimal = format!("{:?}", language("moore", &[fa("→A a:B; B a:C; *C a:D; *D a:C")], short));
    assert!(minimal.contains("→A a:B; B a:C; *C a:C;"), "{minimal}");

    let sets = Options { names: Some(Naming::Sets), ..Options::default() };
    let given = fa("→*the_first_state a:the_second_state; *the_second_state a:the_first_state");
    let minimal = format!("{:?}", language("minimize", &[given], sets));
    assert!(minimal.contains("→*{the_first_state,the_second_state} "), "{minimal}");
}
