//! The minimizers that need no dead state, against those that do and against the definition.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::algorithm::{self, AlgorithmError, Naming, Options, Run, Watch};
use crate::model::{Alphabet, Automaton, Language, LimitError, Names, StateId, Transition};
use crate::model::{SymbolId, Word, Words};
use crate::scene::{Answer, Content, Side, Target};
use crate::testing::*;

fn list(words: &[impl AsRef<str>]) -> Language {
    let none = Alphabet::default();
    let words = words.iter().map(|word| Word::parse(word.as_ref(), &none));
    Language::Words(Words::new(words.collect(), &none))
}

/// A DFA over this many symbols in which many moves are missing, and some states are useless.
fn partial_dfa(symbols: usize, most_states: usize) -> impl Strategy<Value = Language> {
    (1..=most_states, select(&[0.4, 0.7, 0.95])).prop_flat_map(move |(n, density)| {
        let table = vec(proptest::option::weighted(density, 0..n), n * symbols);
        (0..n, vec(any::<bool>(), n), table).prop_map(move |(start, accepting, table)| {
            let moves = table.iter().enumerate().filter_map(|(cell, &to)| {
                let (from, label) = (StateId::new(cell / symbols), SymbolId::new(cell % symbols));
                Some(Transition { from, label: Some(label), to: StateId::new(to?) })
            });
            let alphabet = Alphabet::new(&["a", "b", "c"][..symbols]);
            let (names, starts) = (Names::numbered("q"), vec![StateId::new(start)]);
            Language::Automaton(Automaton::new(alphabet, names, starts, accepting, moves))
        })
    })
}

/// Unsorted lists with repeats, the empty word, a letter outside ASCII, and names that are special.
fn word_list() -> impl Strategy<Value = Language> {
    let stem = select(&["", "", "", "dead", "aaaaaaaaaaaaaaa"]);
    let word = (stem, vec(select(&["a", "b", "é"]), 0..4));
    let words = vec(word.prop_map(|(stem, rest)| stem.to_owned() + &rest.concat()), 0..12);
    (words, select(&["", "z"])).prop_map(|(words, more)| list(&words).over(&Alphabet::new([more])))
}

fn options() -> impl Strategy<Value = Options> {
    let names = select(&[Naming::Letters, Naming::Numbers, Naming::Sets, Naming::Short]);
    let options = |(partial, names)| Options { partial, names, ..Options::default() };
    (any::<bool>(), proptest::option::of(names)).prop_map(options)
}

fn minimized(name: &str, given: &Language, options: Options) -> Automaton {
    match language(name, std::slice::from_ref(given), options) {
        Language::Automaton(automaton) => automaton,
        other => panic!("{name} gave {other:?}"),
    }
}

/// The states must come in the same order, under the same names, and stand for the same.
fn assert_same_as_moore(method: &str, given: &Language, options: Options) {
    let expected = minimized("moore", given, options.clone());
    let found = minimized("minimize", given, Options { method: Some(method.into()), ..options });
    assert_eq!(found, expected);
    let meanings = |dfa: &Automaton| {
        Vec::from_iter(dfa.states().map(|q| (dfa.names().meaning(q), dfa.names().long(q))))
    };
    assert_eq!(meanings(&found), meanings(&expected));
}

proptest! {
    #![proptest_config(generate::seeded(300))]

    #[test]
    fn refining_a_partial_dfa_gives_what_completing_it_does(
        given in prop_oneof![partial_dfa(2, 9), partial_dfa(3, 40), generate::language()],
        options in options(),
    ) {
        assert_same_as_moore("valmari-lehtinen", &given, options);
    }

    #[test]
    fn a_lasso_gives_what_refinement_does(given in partial_dfa(1, 24), options in options()) {
        assert_same_as_moore("lasso", &given, options);
    }

    #[test]
    fn a_word_list_gives_what_its_prefix_tree_does(given in word_list(), options in options()) {
        assert_same_as_moore("daciuk", &given, options);
    }

    #[test]
    fn a_minimal_partial_dfa_has_one_state_for_each_remainder(given in partial_dfa(2, 5)) {
        let minimal = minimized("valmari-lehtinen", &given, Options::default());
        let words = naive::words(given.alphabet(), 5);
        let accepted = naive::accepted(&given, 6);
        prop_assert_eq!(&naive::accepted(&Language::Automaton(minimal.clone()), 6), &accepted);
        let future = |q| Vec::from_iter(words.iter().map(|w| naive::accepts_from(&minimal, &[q], w)));
        let futures = BTreeSet::from_iter(minimal.states().map(future));
        prop_assert_eq!(futures.len(), minimal.state_count());
        prop_assert!(accepted.is_empty() || futures.iter().all(|future| future.contains(&true)));
    }

    #[test]
    fn the_dfa_of_a_word_list_has_one_state_for_each_remainder(words in vec(generate::word(4), 1..10)) {
        let (given, mut remainders) = (list(&words), BTreeSet::new());
        let minimal = minimized("daciuk", &given, Options::default());
        for prefix in words.iter().flat_map(|word| (0..=word.len()).map(|end| &word[..end])) {
            remainders.insert(BTreeSet::from_iter(words.iter().filter_map(|w| w.strip_prefix(prefix))));
        }
        prop_assert_eq!(minimal.state_count(), remainders.len());
        prop_assert_eq!(naive::accepted(&Language::Automaton(minimal), 5), naive::accepted(&given, 5));
    }
}

const SPARSE: &str = "→p a:q b:r c:x; q d:s; r d:t; *s; *t a:x; x a:x; u a:p";

#[test]
fn a_partial_dfa_is_refined_by_the_moves_that_it_has() {
    assert_in_order(
        &transcript("valmari-lehtinen", &[fa(SPARSE)], Options::default()),
        &[
            "No word leads to u",
            "No word is accepted from x",
            "Both go on the worklist",
            "Take B = {s,t}. Moves enter it only on d, so 3 other symbols can be skipped.",
            "X = {q,r}",
            "Block A splits",
            "the new state {q,r}. It moves to {s,t} on d.",
            "the new state {s,t}. It has no moves.",
            "3 states in place of 7",
        ],
    );
    let complete = transcript("minimize", &[fa(SPARSE)], with_method("valmari-lehtinen"));
    assert_in_order(&complete, &["the one dead state {x,dead}", "complete DFA has 4 states"]);
}

#[test]
fn words_share_their_endings_as_they_are_added() {
    let given = [list(&["top", "tap", "tops", "taps", "tap"])];
    assert_in_order(
        &transcript("daciuk", &given, Options::default()),
        &[
            "Sort the list",
            "From ε, add 3 states to spell tap",
            "tap was listed before",
            "top shares the prefix t with taps. No later word passes through ta, tap or taps",
            "taps accepts and has no moves. No registered state is like that",
            "tops accepts and has no moves, just like the registered state taps",
            "drop to and lead its incoming move to ta",
            "has 5 states",
        ],
    );
    assert_eq!(
        format!("{:?}", minimized("daciuk", &given[0], Options::default())),
        "partial DFA over {a, o, p, s, t}: →ε t:t; t a:{to,ta} o:{to,ta}; {to,ta} p:{top,tap}; \
         *{top,tap} s:{tops,taps}; *{tops,taps};"
    );
}

#[test]
fn the_empty_word_and_a_repeated_word_share_no_prefix() {
    let steps = transcript("daciuk", &[list(&["", "tap", "tap"])], Options::default());
    assert_in_order(&steps, &["After the empty word, the path is", "The next word is tap again"]);
    assert!(!steps.contains("shares"), "{steps}");
}

#[test]
fn a_dead_state_that_was_never_added_is_in_no_name() {
    let minimal = minimized("valmari-lehtinen", &fa("→p a:q; q b:p"), Options::default());
    assert_eq!(Vec::from_iter(minimal.states().map(|q| minimal.names().of(q))), ["{p,q}"]);
}

#[test]
fn the_learner_names_the_twin_and_can_ask_where_a_move_came_from() {
    let daciuk = algorithm::find("daciuk").unwrap();
    let run = Run::start(daciuk, vec![list(&["ab", "bb"])], Options::default()).unwrap();
    let runs = Vec::from_iter(run);
    let right = |run: &Run| match run.question()?.answer {
        Answer::Choice(all) => all.into_iter().find(|it| it.belongs).map(|it| it.name),
        _ => None,
    };
    assert_eq!(
        Vec::from_iter(runs.iter().filter_map(|run| right(run))),
        ["none of them", "ab", "a"]
    );
    let on_b = Target::Move(Side::Result, StateId::new(0), Some(SymbolId::new(1)));
    let told = runs[runs.len() - 3].inspect(on_b, &Watch::default()).sentences;
    assert_eq!(told[0], "The state for the prefix b was equivalent to a, which took its place.");
}

#[test]
fn symbols_that_end_alike_share_no_column_while_they_differ() {
    let (daciuk, given) = (algorithm::find("daciuk").unwrap(), vec![list(&["taps", "tops"])]);
    let mut shared = Vec::new();
    for run in Run::start(daciuk, given, Options::default()).unwrap() {
        let panels = run.panels();
        let Content::Automaton(view) = &panels[1].content else { panic!("no automaton") };
        shared.push((panels[1].key, view.shared_columns().map(|columns| columns.len())));
    }
    shared.dedup();
    assert_eq!(shared, [("dfa", None), ("minimal-dfa", Some(4))]);
}

#[test]
fn a_lasso_shrinks_its_cycle_and_then_its_tail() {
    let given = "→*p a:q; *q a:r; r a:s; *s a:t; t a:u; *u a:r";
    assert_in_order(
        &transcript("minimize", &[fa(given)], with_method("lasso")),
        &[
            "the tail has 2 states and the cycle has 4 states",
            "Try 1 move: r does not accept, but 1 move later s accepts",
            "the cycle shrinks to 2 states",
            "q accepts, and 2 moves later s accepts",
            "the tail cannot get any shorter",
            "3 states in place of 6",
        ],
    );
}

#[test]
fn a_method_says_why_it_does_not_fit() {
    for (method, reason) in [("lasso", "the alphabet is {a, b}"), ("daciuk", "a list of words")] {
        let refusal =
            algorithm::apply(&super::super::MINIMIZE, vec![re("ab*")], with_method(method));
        assert!(refusal.unwrap_err().to_string().contains(reason), "{method}");
    }
}

#[test]
fn a_result_that_is_too_large_to_complete_can_be_had_partial() {
    // 7,000 symbols in a row: 49 million cells, of which 7,000 have a move.
    let word = String::from_iter(('一'..).take(7_000));
    let words = list(&[word]);
    for given in [Language::Automaton(automaton("trie", &words)), words] {
        let refusal =
            algorithm::apply(&super::super::MINIMIZE, vec![given.clone()], Options::default());
        assert!(matches!(refusal, Err(AlgorithmError::Limit(LimitError::Completion(_)))));
        let partial =
            minimized("minimize", &given, Options { partial: true, ..Options::default() });
        assert_eq!((partial.state_count(), partial.transition_count()), (7_001, 7_000));
    }
}
