use proptest::prelude::*;

use crate::algorithm::Options;
use crate::model::{AutomatonBuilder, Expr, Language};
use crate::testing::{self, generate, naive};

fn expr(name: &str, operand: &Language, options: Options) -> Expr {
    match testing::language(name, std::slice::from_ref(operand), options) {
        Language::Regex(regex) => regex.expr().clone(),
        other => panic!("{name} gave {other:?}"),
    }
}

/// A complete DFA over {a, b} that starts in q0. Each target is uniform, and each state accepts
/// with probability ½. With `connected`, tables are drawn until every state is reachable.
fn random_dfa(rng: &mut fastrand::Rng, states: usize, connected: bool) -> Language {
    loop {
        let mut builder = AutomatonBuilder::default();
        let ids: Vec<_> = (0..states).map(|state| builder.state(&format!("q{state}"))).collect();
        builder.start(ids[0]);
        for &from in &ids {
            for symbol in ["a", "b"] {
                builder.transition(from, symbol, ids[rng.u32(..states as u32) as usize]);
            }
            if rng.bool() {
                builder.accept(from);
            }
        }
        let automaton = builder.build();
        let dfa = crate::model::Dfa::of(&automaton).unwrap();
        if !connected || !crate::algorithm::search::reachable(&dfa).contains(&false) {
            return Language::Automaton(automaton);
        }
    }
}

fn mean_letters(sample: usize, connected: bool) -> f64 {
    let mut rng = fastrand::Rng::with_seed(1);
    let letters = |index: usize| {
        let dfa = random_dfa(&mut rng, 4 + index % 5, connected);
        expr("eliminate", &dfa, Options::default()).letters()
    };
    (0..sample).map(letters).sum::<usize>() as f64 / sample as f64
}

#[test]
fn elimination_gives_short_expressions() {
    assert!(mean_letters(200, false) < 17.0);
    assert!(mean_letters(50, true) < 27.0);
}

proptest! {
    #![proptest_config(generate::seeded(100))]

    #[test]
    fn automata_become_expressions_for_the_same_language(automaton in generate::automaton(5)) {
        let automaton = Language::Automaton(automaton);
        let made = testing::language("eliminate", std::slice::from_ref(&automaton), Options::default());
        prop_assert_eq!(naive::accepted(&made, 5), naive::accepted(&automaton, 5));
    }
}
