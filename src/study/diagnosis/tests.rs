//! The hints for typical wrong answers, and what holds of all hints.

use proptest::prelude::*;
use proptest::sample::Index;

use super::*;
use crate::model::{Regex, StateId, Transition};
use crate::study::testing::engine;
use crate::testing::{assert_in_order, fa, generate, grammar, naive, re};

fn hints(reference: &str, answer: &Language) -> Vec<Hint> {
    diagnose(&re(reference), answer, engine()).unwrap().unwrap().hints
}

fn ladder(reference: &str, answer: &Language) -> String {
    Vec::from_iter(hints(reference, answer).into_iter().map(|hint| hint.text)).join("\n")
}

/// The text with what the first hint that marks any of it marks, in «».
fn marked(reference: &str, answer: &Language, text: &str) -> String {
    let hints = hints(reference, answer);
    let mut marked = hints.iter().map(|hint| hint.marks.spans_in(text));
    let mut spans = marked.find(|spans| !spans.is_empty()).unwrap().to_vec();
    spans.sort_by_key(|span| std::cmp::Reverse(span.start));
    spans.iter().fold(text.to_owned(), |text, span| {
        format!("{}«{}»{}", &text[..span.start], &text[span.clone()], &text[span.end..])
    })
}

#[test]
fn the_first_hint_says_too_much_too_little_or_both() {
    for (answer, expected) in [
        ("a*", "Yours accepts the empty word ε, which must be rejected. It accepts too much:"),
        ("aa", "Yours rejects a, which must be accepted. It accepts too little:"),
        (
            "aaa*|ε",
            "It accepts both too much and too little: it also rejects a, which must be accepted.",
        ),
    ] {
        assert_in_order(&hints("aa*", &re(answer))[0].text, &[expected]);
    }
    assert!(diagnose(&re("aa*"), &re("a*a"), engine()).unwrap().is_none());
}

#[test]
fn each_classic_slip_is_named() {
    for (reference, answer, expected) in [
        ("(ab)*", "ab(ab)*", "Only the empty word is wrong: ε must be accepted."),
        ("(b|ab*a)*", "b*a(b|ab*a)*", "Yours is the complement"),
        (
            "b*ab*ab*",
            "b*ab*a(a|b)*",
            "“at least” for “exactly”. Its words have at least 2 occurrences of a,",
        ),
        ("b*ab*a(a|b)*", "b*ab*ab*", "“exactly” for “at least”"),
        ("b*ab*ab*", "b*a?b*a?b*", "“at most” for “exactly”"),
        (
            "(a|b){3}(a|b)*",
            "(a|b){4}(a|b)*",
            "“more than” for “at least”. Its words have more than 3 symbols",
        ),
        ("b*aa*bb*a*", "(a|b)*ab(a|b)*", "at least 1 occurrence of ab"),
        ("(a|b)*aab", "baa(a|b)*", "Yours is the reverse"),
        ("(a|b)*aab", "(a|b)*bba", "a and b the wrong way round"),
        ("(a|b)*ab", "(a|b)*ab(a|b)*", "“contains” stood for “ends with”"),
        ("ab(a|b)*", "(a|b)*ab(a|b)*", "“contains” stood for “begins with”"),
        ("(a|b)*aba(a|b)*", "(a|b)*aba", "stops too soon"),
        ("(a|b)*aba(a|b)*", "aba(a|b)*", "starts too strictly"),
        ("(ab|b)*", "ab|b", "does not repeat"),
        ("(a|b)*ab", "(a|b)*", "every word over the alphabet"),
        ("a*b", "a*b|c", "the symbol `c`, which is not in the alphabet {a, b}"),
    ] {
        assert_in_order(&hints(reference, &re(answer))[1].text, &[expected]);
    }
    let swapped = fa("→*p a:p b:p a:q; *q b:r; r");
    assert_in_order(&ladder("¬((a|b)*ab)", &swapped), &["Did you swap", "Make it a DFA first."]);
    let partial = fa("→*p a:q; *q b:r; r a:r b:r");
    assert_in_order(&ladder("¬(ab(a|b)*)", &partial), &["Did you swap", "missing moves first."]);
}

#[test]
fn a_near_miss_of_a_slip_is_not_named() {
    for (reference, answer) in [
        ("(ab)*", "abab(ab)*|b"),
        ("(b|ab*a)*", "b*a(b|ab*a)*|aa"),
        ("b*ab*ab*", "b*ab*a(a|b)*|a"),
        ("b*ab*ab*", "b*ab*ab*(ab*)?"),
        ("(a|b)*aab", "baa(a|b)*|b"),
    ] {
        let second = &hints(reference, &re(answer))[1];
        assert_ne!(second.marks, Marks::default(), "{answer}: {}", second.text);
    }
}

#[test]
fn a_dfa_gets_the_state_then_the_move_then_the_edit() {
    let dfa = fa("→q0 a:q1 b:q0; q1 a:q1 b:q2; *q2 a:q0 b:q0");
    let [_, state, cell, edit] = &hints("(a|b)*ab", &dfa)[..] else {
        panic!("{}", ladder("(a|b)*ab", &dfa))
    };
    assert_in_order(
        &state.text,
        &["state q0. The words ε and aba both lead to q0. But the suffix b"],
    );
    assert_eq!(state.word.as_ref().unwrap().to_string(), "abab");
    assert_eq!(cell.text, "The one mistake is the move δ(q2, a).");
    assert!(
        state.marks.has_state(StateId::new(0))
            && cell.marks.has_move(StateId::new(2), Some("a"), None)
    );
    assert_eq!(edit.text, "Redirect δ(q2, a) from q0 to q1. Then it is right.");
}

#[test]
fn an_nfa_gets_the_move_that_admits_a_word_or_the_place_where_it_dies() {
    for (nfa, expected) in [
        (
            "→p a:p b:p a:q b:q; q b:r; *r",
            ["p → q → r. Look at the move from p to q on b", "remove the move from p to q on b"],
        ),
        (
            "→p a:p a:q; q b:r; *r",
            [
                "dies at the very beginning. It can then be only in p, which has no move on b",
                "add the move from p to p on b",
            ],
        ),
        ("→p a:p b:p a:q; *q b:r; *r", ["Look at q: right words begin", "make q rejecting"]),
        (
            "→p a:p b:p a:q; q b:r; r",
            ["can end only in p or r, and none of these accepts", "make r accepting"],
        ),
    ] {
        assert_in_order(&ladder("(a|b)*ab", &fa(nfa)), &expected);
    }
}

#[test]
fn an_expression_is_marked_in_its_own_text() {
    for (reference, answer, expected, edit) in [
        ("(a|b)*ab", "(a + b)* a b*", "(a + b)* a «b*»", "write `b` in place of `b*` at column 12"),
        ("(0|10)*1?", "(0|10|11)*1?", "(0|10|«11»)*1?", "write `10` in place of `10|11`"),
        ("aa*bb*", "a⁺b*", "a⁺«b*»", "write `bb*` in place of `b*` at column 3"),
        ("(ab)*", "ab*", "«a»b*", "write `(ab)*` in place of `ab*`"),
        ("(a|b)*", "a*b*", "a*«b»*", "write `(a|b)*` in place of `a*b*`"),
        ("(0|10)*1?", "(0|10)*", "(0|1«0»)*", "(1|ε)"),
        ("a{2,3}", "a{2,4}", "«a{2,4}»", "write `a{2,3}` in place of `a{2,4}`"),
        ("a*b", "a*[ab]", "a*«[ab]»", "write `b` in place of `[ab]`"),
        ("(ab)*", "(ab)+", "(«a»«b»)+", "write `(ab)*` in place of `(ab)+`"),
        ("a(b|c)", "ab|c", "ab|«c»", "write `(b|c)` in place of `b|c`"),
    ] {
        assert_eq!(marked(reference, &re(answer), answer), expected);
        assert_in_order(&ladder(reference, &re(answer)), &["One edit is enough", edit]);
    }
}

#[test]
fn a_grammar_is_marked_at_a_rule_or_a_variable() {
    for (rules, expected, sentences) in [
        (
            "S -> aS | bS | aA\nA -> b | a",
            "S -> aS | bS | aA\nA -> b | «a»",
            ["S ⇒ aA ⇒ aa. Look at the rule A → a", "remove the rule A → a"],
        ),
        (
            "S -> aS | ab",
            "«S» -> aS | ab",
            ["no rule for S can write b next", "add the rule S → bS"],
        ),
        (
            "S -> Ab | Aa\nA -> Ba\nB -> Ba | Bb | ε",
            "S -> Ab | «Aa»\nA -> Ba\nB -> Ba | Bb | ε",
            ["S ⇒ Aa ⇒ Baa ⇒ aa", "remove the rule S → Aa"],
        ),
        (
            "S -> Aab\nA -> Aa | ε",
            "S -> Aab\n«A» -> Aa | ε",
            ["derive bab, but it gets no further than Aab", "add the rule A → Ab"],
        ),
    ] {
        let answer = grammar(&Vec::from_iter(rules.lines()));
        assert_eq!(marked("(a|b)*ab", &answer, rules), expected);
        assert_in_order(&ladder("(a|b)*ab", &answer), &sentences);
    }
}

#[test]
fn a_word_that_dies_in_an_expression_is_followed_as_far_as_it_goes() {
    for (reference, answer, expected) in [
        (
            "(b|ab*a)*",
            "(aa)*b*",
            "no further than a. After `a` at column 2 it cannot go on with b: it allows only a there.",
        ),
        (
            "1*01*01*",
            "1*01*0",
            "After `0` at column 6 it cannot go on with 1: it allows no symbol there.",
        ),
        (
            "1?(01)*0?",
            "(01)*+(10)*",
            "match 0, but no match can end there. The nearest one still needs `1` at column 3.",
        ),
        ("(a|b)c", "ac", "match bc, but no match begins with b: it allows only a there."),
    ] {
        assert_in_order(&ladder(reference, &re(answer)), &[expected]);
    }
}

#[test]
fn an_automaton_that_is_meant_as_an_nfa_may_be_given_a_choice() {
    let answer = fa("→p a:q b:p; q b:r; *r");
    let diagnosis = diagnose_as(&re("(a|b)*ab"), &answer, true, engine()).unwrap().unwrap();
    assert_in_order(&diagnosis.sentences().concat(), &["add the move from p to p on a"]);
}

/// The expression that an outline stands for.
fn written_out(part: &crate::model::expression::outline::Part) -> crate::model::Expr {
    use crate::model::Expr;
    use crate::model::expression::outline::Form;
    let children = part.children().iter().map(written_out);
    match part.form {
        Form::Leaf(ref expr) => expr.clone(),
        Form::Union(_) => Expr::union(children),
        Form::Concat(_) | Form::Brackets(_) => Expr::concat(children),
        Form::Repeat { .. } => Expr::concat(children).star(),
    }
}

proptest! {
    #![proptest_config(generate::seeded(60))]

    #[test]
    fn every_word_of_a_hint_is_one_that_the_answer_gets_wrong(
        reference in generate::language(),
        answer in generate::language(),
    ) {
        let engine = Engine::new(Limits::with_max_states(5_000));
        let Some(diagnosis) = diagnose(&reference, &answer, engine).unwrap() else {
            prop_assert_eq!(naive::accepted(&reference, 4), naive::accepted(&answer, 4));
            return Ok(());
        };
        prop_assert!(diagnosis.hints[0].word.is_some());
        for hint in diagnosis.hints {
            prop_assert!(hint.text.ends_with('.') && !hint.text.contains("  "), "{}", hint.text);
            for word in hint.word.iter().map(Word::symbols) {
                prop_assert_ne!(naive::accepts(&reference, word), naive::accepts(&answer, word));
            }
        }
    }

    #[test]
    fn a_planted_move_is_mended_by_one_edit(
        nfa in generate::automaton(4),
        (from, label, to) in any::<(Index, Index, Index)>(),
    ) {
        let states = Vec::from_iter(nfa.states());
        let labels = Vec::from_iter(nfa.alphabet().ids().map(Some).chain([None]));
        let planted = Transition { from: *from.get(&states), label: *label.get(&labels), to: *to.get(&states) };
        let accepting = nfa.states().map(|state| nfa.is_accepting(state)).collect();
        let (alphabet, names, moves) = (nfa.alphabet().clone(), nfa.names().clone(), nfa.transitions().chain([planted]));
        let spoilt = Automaton::new(alphabet, names, nfa.starts().to_vec(), accepting, moves);
        let [nfa, spoilt] = [nfa, spoilt].map(Language::Automaton);
        // Seen from the other side, the move is one that was forgotten.
        for (right, wrong) in [(&nfa, &spoilt), (&spoilt, &nfa)] {
            if let Some(found) = diagnose_as(right, wrong, true, engine()).unwrap() {
                prop_assert!(found.sentences().concat().contains("One edit is enough"), "{found:?}");
            }
        }
    }

    #[test]
    fn an_outline_has_the_parts_of_its_expression(
        regex in prop_oneof![generate::regex(), generate::extended_regex()],
    ) {
        let typed = Regex::parse(&regex.expr().to_string(), None, regex.alphabet()).unwrap();
        prop_assert_eq!(&written_out(&typed.outline().unwrap()), typed.expr());
    }
}
