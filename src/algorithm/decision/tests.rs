use proptest::prelude::*;

use crate::algorithm::Options;
use crate::algorithm::queries::Engine;
use crate::model::{Language, Limits};
use crate::testing::*;

fn answer(name: &str, language: Language) -> String {
    verdict(name, &[language], Options::default()).text
}

#[test]
fn emptiness_of_an_expression_follows_its_tree() {
    assert_eq!(answer("empty", re("a∅|∅b*")), "empty");
    assert_eq!(answer("empty", re("∅*")), "not empty: ε is accepted");
    assert_eq!(answer("empty", re("(bb|ba|aaa)c*c")), "not empty: bac is accepted");
}

#[test]
fn only_a_useful_cycle_that_reads_makes_a_language_infinite() {
    assert_eq!(answer("finite", fa("→p ε:q; q ε:p a:r; *r")), "finite");
    assert_eq!(answer("finite", fa("→p a:q b:r; *q; r a:r; *s a:s")), "finite");
    // The search closes the ε-cycle first, and meets the symbol on a move into a state it has left.
    assert_eq!(
        answer("finite", fa("→*p ε:q a:q; q ε:p")),
        "infinite: xyⁱz is accepted for every i, where x = ε, y = a and z = ε"
    );
}

#[test]
fn a_cycle_comes_with_the_words_to_it_and_from_it() {
    assert!(
        answer("finite", fa("→p b:q; q a:r; r c:q d:s; *s")).ends_with("x = b, y = ac and z = ad")
    );
    let long_cycle_first = fa("→p a:q b:t; q a:r; r a:s; *s a:q; *t b:t");
    assert!(answer("finite", long_cycle_first).ends_with("x = b, y = b and z = ε"));
}

#[test]
fn the_steps_name_the_whole_word_of_the_cycle() {
    let steps = transcript("finite", &[fa("→*p a:q; q b:r; r c:p")], Options::default());
    assert_in_order(&steps, &["going once round it from p reads abc."]);
}

#[test]
fn the_lengths_are_tried_from_n_to_twice_n() {
    let steps = transcript("finite", &[fa("→p a:q; *q b:r; r a:q")], with_method("lengths"));
    let pieces = ["2n − 1 = 5", "length 1, but that is less than n = 3", "spells aba", "y = ba"];
    assert_in_order(&steps, &pieces);
}

proptest! {
    #![proptest_config(generate::seeded(300))]

    #[test]
    fn the_witness_of_nonemptiness_is_the_least_word(given in generate::language_of_any_size()) {
        let verdict = verdict("empty", std::slice::from_ref(&given), Options::default());
        let witness = verdict.witness.map(|word| word.symbols().to_vec());
        let longest = witness.as_ref().map_or(5, Vec::len);
        prop_assert_eq!(Engine::new(Limits::default()).is_empty(&given), Ok(witness.is_none()));
        prop_assert_eq!(naive::accepted(&given, longest).into_iter().next(), witness);
    }

    #[test]
    fn a_language_is_infinite_when_it_has_a_long_word(automaton in generate::automaton(4)) {
        let (states, given) = (automaton.state_count(), Language::Automaton(automaton));
        let is_finite = naive::accepted(&given, 2 * states - 1).iter().all(|word| word.len() < states);
        prop_assert_eq!(Engine::new(Limits::default()).is_finite(&given), Ok(is_finite));
        let verdict = verdict("finite", std::slice::from_ref(&given), Options::default());
        prop_assert_eq!(verdict.holds, is_finite);
        prop_assert_eq!(Engine::new(Limits::default()).automaton(&given).unwrap().is_finite(), is_finite);
        if let Some((_, parts)) = verdict.text.split_once("x = ") {
            let parts = parts.replace(", y =", "").replace(" and z =", "").replace('ε', "");
            let parts: Vec<&str> = parts.split(' ').collect();
            prop_assert!(!parts[1].is_empty());
            for i in 0..3 {
                let word = [parts[0], &parts[1].repeat(i), parts[2]].concat();
                let word: Vec<_> = word.chars().map(|symbol| symbol.to_string().into()).collect();
                prop_assert!(naive::accepts(&given, &word));
            }
        }
    }
}
