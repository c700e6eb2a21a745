//! The grammar algorithms against brute force.

use proptest::prelude::*;

use crate::algorithm::Options;
use crate::model::{Grammar, Language};
use crate::testing::{self, fa, generate, naive, with_method};

/// The grammar as a reader of its printed rules gets it.
fn read_back(language: &Language) -> Language {
    let Language::Grammar(grammar) = language else { panic!("{language:?} is no grammar") };
    Language::Grammar(Grammar::parse(None, &grammar.rules(), grammar.alphabet()).unwrap())
}

fn rules(name: &str, operands: &[Language]) -> Vec<String> {
    match testing::language(name, operands, Options::default()) {
        Language::Grammar(grammar) => grammar.rules(),
        other => panic!("{name} gave {other:?}"),
    }
}

proptest! {
    #![proptest_config(generate::seeded(100))]

    #[test]
    fn from_grammar_keeps_the_language(grammar in generate::grammar()) {
        let grammar = Language::Grammar(grammar);
        let automaton = Language::Automaton(testing::automaton("from-grammar", &grammar));
        prop_assert_eq!(naive::accepted(&automaton, 5), naive::accepted(&grammar, 5));
    }

    #[test]
    fn to_grammar_keeps_the_language_and_reads_back(automaton in generate::automaton(4)) {
        let operand = [Language::Automaton(automaton)];
        for method in ["right-linear", "left-linear"] {
            let grammar = read_back(&testing::language("to-grammar", &operand, with_method(method)));
            prop_assert_eq!(naive::accepted(&grammar, 4), naive::accepted(&operand[0], 4));
        }
    }
}

#[test]
fn variables_are_named_after_states_where_that_reads_well() {
    assert_eq!(rules("to-grammar", &[fa("→q0 a:q1; *q1")]), ["Q0 -> aQ1", "Q1 -> ε"]);
    assert_eq!(rules("to-grammar", &[fa("*odd; →even a:odd")]), ["S -> aA", "A -> ε"]);
    assert_eq!(rules("to-grammar", &[fa("→*s; →t ε:s")]), ["S' -> S | T", "S -> ε", "T -> S"]);
    assert_eq!(rules("to-grammar", &[fa("→p; *q a:q")]), ["P -> P", "Q -> aQ | ε"]);
}

#[test]
fn new_states_do_not_take_the_names_of_variables() {
    let grammar = testing::grammar(&["q1 -> ab end", "end -> c"]);
    assert_eq!(
        format!("{:?}", testing::automaton("from-grammar", &grammar)),
        "partial DFA over {a, b, c}: →q1 a:q1'; end c:end'; *end'; q1' b:end;"
    );
}
