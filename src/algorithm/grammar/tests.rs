//! The grammar algorithms against brute force.

use proptest::prelude::*;

use crate::algorithm::Options;
use crate::algorithm::closure::definitions;
use crate::model::{Alphabet, Grammar, Language};
use crate::testing::{self, fa, generate, naive, textbook, with_method, with_word};

fn built(name: &str, operands: &[Language], options: Options) -> Grammar {
    match testing::language(name, operands, options) {
        Language::Grammar(grammar) => grammar,
        other => panic!("{name} gave {other:?}"),
    }
}

/// The grammar as a reader of its printed rules gets it.
fn read_back(grammar: &Grammar) -> Language {
    Language::Grammar(Grammar::parse(None, &grammar.rules(), grammar.alphabet()).unwrap())
}

fn combined(name: &str, operands: &[Language]) -> Language {
    read_back(&built(name, operands, Options::default()))
}

fn rules(name: &str, operands: &[Language]) -> Vec<String> {
    built(name, operands, Options::default()).rules()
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
            let grammar = read_back(&built("to-grammar", &operand, with_method(method)));
            prop_assert_eq!(naive::accepted(&grammar, 4), naive::accepted(&operand[0], 4));
        }
    }

    #[test]
    fn just_the_words_of_the_language_have_derivations(grammar in generate::grammar()) {
        let operand = [Language::Grammar(grammar)];
        for word in naive::words(&Alphabet::new(["a", "b"]), 3) {
            let typed = word.concat();
            let verdict = testing::verdict("derive", &operand, with_word(&typed));
            prop_assert_eq!(verdict.holds, naive::accepts(&operand[0], &word));
            let last_form = format!(" ⇒ {}", if typed.is_empty() { "ε" } else { &typed });
            prop_assert_eq!(verdict.holds, verdict.text.ends_with(&last_form));
        }
    }

    #[test]
    fn copying_gives_the_union_with_no_unit_production(first in generate::grammar(), second in generate::grammar()) {
        let operands = [first, second].map(Language::Grammar);
        let union = built("grammar-union", &operands, with_method("copy"));
        prop_assert!(union.productions().iter().all(|p| p.variable.is_none() || !p.terminals.is_empty()));
        let union = read_back(&union);
        for word in naive::words(&Alphabet::new(["a", "b"]), 5) {
            let is_in_either = operands.iter().any(|operand| naive::accepts(operand, &word));
            prop_assert_eq!(naive::accepts(&union, &word), is_in_either);
        }
    }

    #[test]
    fn the_closure_rules_agree_with_their_definitions(first in generate::grammar(), second in generate::grammar()) {
        let operands = [first, second].map(Language::Grammar);
        let [first, second] = &operands;
        let (union, concat) = (combined("grammar-union", &operands), combined("grammar-concat", &operands));
        let star = combined("grammar-star", &operands[..1]);
        for word in naive::words(&Alphabet::new(["a", "b"]), 4) {
            let has = |language| naive::accepts(language, &word);
            prop_assert_eq!(has(&union), has(first) || has(second));
            prop_assert_eq!(has(&concat), definitions::in_concat(&[first, second], &word));
            prop_assert_eq!(has(&star), definitions::in_star(first, &word));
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

#[test]
fn the_textbook_derivation() {
    let (operand, chain) =
        ([textbook::right_linear()], "S ⇒ bS ⇒ bbS ⇒ bbaC ⇒ bbabC ⇒ bbabbF ⇒ bbabb");
    assert_eq!(testing::verdict("derive", &operand, with_word("bbabb")).text, chain);
    let steps = testing::transcript("derive", &operand, with_word("bbabb"));
    testing::assert_in_order(
        &steps,
        &["S ─b→ S", "S ─a→ C", "bbabbC is a dead end", "C ─b→ F", chain],
    );
}

#[test]
fn a_left_linear_derivation_writes_from_the_right() {
    let operand = [testing::grammar(&["S -> Ab", "A -> Aa | c"])];
    assert_eq!(testing::verdict("derive", &operand, with_word("cab")).text, "S ⇒ Ab ⇒ Aab ⇒ cab");
}

#[test]
fn a_word_with_no_derivation_is_told_why() {
    let text = |word| testing::verdict("derive", &[textbook::right_linear()], with_word(word)).text;
    assert_eq!(
        text("baa"),
        "baa has no derivation: no attempt gets further than baC, and C does not derive a"
    );
    assert_eq!(text("bx"), "bx has no derivation: x is not a terminal of the grammar");
}

#[test]
fn the_star_of_a_grammar_has_a_new_start() {
    let operand = [testing::grammar(&["S -> aS | b"])];
    assert_eq!(rules("grammar-star", &operand), ["S0 -> S | ε", "S -> aS | bS0"]);
    assert!(!naive::accepts(&combined("grammar-star", &operand), &["a".into()]));
    assert!(
        testing::transcript("grammar-star", &operand, Options::default())
            .contains("wrongly admit a")
    );
}

#[test]
fn clashing_variables_are_renamed_and_sides_made_to_agree() {
    let [right, left] = [&["S -> aS | b"], &["S -> Sc | d"]].map(|rules| testing::grammar(rules));
    assert_eq!(
        rules("grammar-concat", &[right, left.clone()]),
        ["S -> aS | bT", "S' -> cS' | ε", "T -> dS'"]
    );
    assert_eq!(rules("grammar-concat", &[left.clone(), left]), ["S' -> S'c | Sd", "S -> Sc | d"]);
}

#[test]
fn the_new_start_gets_each_right_side_once() {
    let operands = [&["S -> aS | ε"][..], &["T -> U | ε", "U -> bT"]].map(testing::grammar);
    let union = built("grammar-union", &operands, with_method("copy"));
    assert_eq!(union.rules(), ["S0 -> aS | ε | bT", "S -> aS | ε", "T -> ε | bT", "U -> bT"]);
}
