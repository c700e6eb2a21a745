use proptest::prelude::*;

use crate::algorithm::{Options, Outcome};
use crate::model::{Automaton, Language, Symbol};
use crate::testing::textbook::six_words;
use crate::testing::*;

fn symbols(word: &str) -> Vec<Symbol> {
    word.chars().filter(|&symbol| symbol != 'ε').map(|symbol| symbol.to_string().into()).collect()
}

fn with_words(words: [&str; 2]) -> Options {
    Options { words: words.map(String::from).into(), ..Options::default() }
}

fn names(automaton: &Automaton) -> Vec<String> {
    automaton.states().map(|state| automaton.name(state)).collect()
}

fn pump(language: &Language, options: Options) -> Vec<String> {
    match outcome("pump", std::slice::from_ref(language), options) {
        Outcome::Report(lines) => lines,
        other => panic!("{other:?}"),
    }
}

#[test]
fn remainders_of_a_word_list_are_shown_as_words() {
    for (prefix, remainder) in [("ca", "{p, t, pe}"), ("cap", "{ε, e}"), ("x", "∅")] {
        for method in ["automaton", "list"] {
            let steps = transcript(
                "remainder",
                &[six_words()],
                Options { words: vec![prefix.to_owned()], ..with_method(method) },
            );
            assert_in_order(&steps, &[&format!("The remainder after {prefix} is {remainder}.")]);
        }
    }
    let Language::Words(rests) = language("remainder", &[six_words()], with_word("ca")) else {
        panic!("not a list")
    };
    assert_eq!(Vec::from_iter(rests.words().map(|word| word.to_string())), ["p", "t", "pe"]);
}

#[test]
fn a_doubled_letter_needs_four_classes() {
    let doubled = re("(C+V)*(CC+VV)(C+V)*");
    assert_eq!(names(&automaton("classes", &doubled)), ["[ε]", "[C]", "[V]", "[CC]"]);
    assert_eq!(
        verdict("classes", &[doubled], with_words(["VC", "CV"])).text,
        "not equivalent: the suffix C separates them, since VC·C is accepted and CV·C is not"
    );
}

#[test]
fn pumping_says_what_happens_to_every_kind_of_word() {
    let dfa = fa("→p a:q; q b:r; *r a:q");
    assert_eq!(
        pump(&dfa, Options::default()),
        [
            "x = a, y = ba, z = b",
            "xy⁰z = ab is accepted",
            "xy¹z = abab is accepted",
            "xy²z = ababab is accepted",
            "xy³z = abababab is accepted"
        ]
    );
    assert_eq!(
        pump(&dfa, Options { n: Some(90_000), ..Options::default() })[4],
        "xy⁹⁰⁰⁰⁰z = a(ba)⁹⁰⁰⁰⁰b is accepted"
    );
    assert_eq!(pump(&dfa, with_word("aba"))[1], "xy⁰z = a is rejected");
    assert_in_order(
        &pump(&dfa, with_word("ab"))[0],
        &["accepted without repeating", "from length 3"],
    );
    assert_in_order(&pump(&dfa, with_word("ax"))[0], &["rejected", "dies on x"]);
    assert_in_order(&pump(&six_words(), Options::default())[0], &["nothing to pump", "finite"]);
}

proptest! {
    #![proptest_config(generate::seeded(100))]

    #[test]
    fn the_remainder_is_what_may_follow(
        given in prop_oneof![generate::language(), generate::words().prop_map(Language::Words)],
        prefix in generate::word(3),
    ) {
        let remainder = language("remainder", std::slice::from_ref(&given), with_word(&prefix));
        for rest in naive::words(given.alphabet(), 4) {
            prop_assert_eq!(naive::accepts(&remainder, &rest), naive::accepts(&given, &[symbols(&prefix), rest].concat()));
        }
    }

    #[test]
    fn the_classes_are_the_minimal_dfa(given in generate::language()) {
        let both = ["classes", "hopcroft"].map(|name| Language::Automaton(automaton(name, &given)));
        prop_assert!(verdict("isomorphism", &both, Options::default()).holds);
        let mirrored = Language::Automaton(automaton("suffix-classes", &given));
        prop_assert_eq!(naive::accepted(&mirrored, 4), naive::accepted(&given, 4));
    }

    #[test]
    fn members_and_separators_are_the_shortest(dfa in generate::dfa(3), picks in [0..15usize, 0..15usize]) {
        let (given, tests) = (Language::Automaton(dfa.clone()), naive::words(dfa.alphabet(), 2));
        for (name, longest) in [("classes", 2), ("suffix-classes", 7)] {
            let joined = |word: &[Symbol], test: &[Symbol]| if name == "classes" { [word, test] } else { [test, word] }.concat();
            let row = |word: &[Symbol]| Vec::from_iter(tests.iter().map(|test| naive::accepts(&given, &joined(word, test))));
            let (words, mut rows) = (naive::words(dfa.alphabet(), longest), std::collections::BTreeSet::new());
            let shortest = words.iter().filter(|word| rows.insert(row(word)));
            let shortest = Vec::from_iter(shortest.map(|word| format!("[{}]", if word.is_empty() { "ε".to_owned() } else { word.concat() })));
            prop_assert_eq!(names(&automaton(name, &given)), shortest);

            let [u, v] = picks.map(|pick| &words[pick % words.len()]);
            let separator = row(u).iter().zip(row(v)).position(|(&u, v)| u != v).map(|test| tests[test].clone());
            let verdict = verdict(name, std::slice::from_ref(&given), with_words([&u.concat(), &v.concat()]));
            prop_assert_eq!(verdict.holds, separator.is_none());
            prop_assert_eq!(verdict.witness.map(|word| word.symbols().to_vec()), separator);
        }
    }

    #[test]
    fn the_first_long_word_is_pumped(dfa in generate::dfa(4)) {
        let (states, given) = (dfa.state_count(), Language::Automaton(dfa));
        let first = naive::accepted(&given, 2 * states).into_iter().find(|word| word.len() >= states);
        let lines = pump(&given, Options::default());
        let pumped = Vec::from_iter(lines[1..].iter().map(|line| symbols(line.split(' ').nth(2).unwrap())));
        prop_assert_eq!(pumped.get(1), first.as_ref());
        prop_assert!(pumped.iter().all(|word| naive::accepts(&given, word)));
        prop_assert!(pumped.is_sorted_by(|shorter, longer| shorter.len() < longer.len()));
    }
}
