use proptest::prelude::*;

use crate::algorithm::Options;
use crate::model::Language;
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
}
