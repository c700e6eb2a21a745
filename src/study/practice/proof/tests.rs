mod general;

use super::*;
use crate::format::solution::SolutionFormat;
use crate::model::Notation;
use crate::study::testing::budget;
use crate::testing::re;

use Method::{Closure, Distinguishing, Pumping};

fn built(oracle: Oracle, method: Method, answers: &[&str]) -> Result<Proof, Objection> {
    Proof::replay(oracle, method, answers, &mut budget())
}

fn own(language: &str, method: Method, answers: &[&str]) -> Result<Proof, Objection> {
    built(Oracle::of_form(language).unwrap(), method, answers)
}

fn written(proof: &Proof) -> String {
    let mut out = Vec::new();
    proof.handout().write(SolutionFormat::Text, Notation::default(), &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

/// Each row is a language, the answers with ` / ` between them, and a piece of the proof.
#[track_caller]
fn assert_proved(method: Method, rows: &[[&str; 3]]) {
    for [language, answers, piece] in rows {
        let proof = own(language, method, &Vec::from_iter(answers.split(" / ")));
        let proof = proof.unwrap_or_else(|objection| panic!("{language}: {answers}: {objection}"));
        assert!(proof.is_complete() && proof.caution().is_none(), "{language}: {answers}");
        assert!(written(&proof).contains(piece), "no {piece} in\n{}", written(&proof));
    }
}

/// As [`assert_proved`], with a piece of the objection to the last answer.
#[track_caller]
fn assert_refused(method: Method, rows: &[[&str; 3]]) {
    for [language, answers, piece] in rows {
        let all = Vec::from_iter(answers.split(" / "));
        let (last, earlier) = all.split_last().unwrap();
        let proof = own(language, method, earlier).unwrap_or_else(|it| panic!("{answers}: {it}"));
        let objection = proof.answer(last, &mut budget()).err();
        let said = objection.map(|objection| objection.to_string()).unwrap_or_default();
        assert!(said.contains(piece), "{language}: {answers}: `{said}`");
    }
}

#[test]
fn the_stock_problems_are_proved_by_pumping() {
    assert_proved(
        Pumping,
        &[
            ["a^n b^n", "a^p b^p / 2", "Then x y^i z = a^(p+k) b^p."],
            ["0^n 1^n", "w = 0^n1^n / i = 0", "x y^i z = 0^(n-k) 1^n"],
            ["ww", "a^p b a^p b / 2", "a^(p+k) b a^p b"],
            ["ww^R", "a^p bb a^p / 0", "a^(p-k) bb a^p"],
            ["w = w^R", "a^p b a^p / 3", "a^(p+2k) b a^p"],
            ["#a = #b", "a^p b^p / 2", "Its length is 2p ≥ p."],
            ["#a = 2#b", "a^2p b^p / 2", "a^(2p+k) b^p"],
            ["a^i b^j, i > j", "a^(p+1) b^p / 0", "a^(p+1-k) b^p"],
            ["a^i b^j, i != j", "a^p b^(p+p!) / p!/|y| + 1", "a^(p+p!) b^(p+p!)"],
            ["x#y, x != y", "a^p # a^(p+p!) / 1 + p!/k", "a^(p+p!) # a^(p+p!)"],
            ["a^(n^2)", "a^(p^2) / 2", "a^(p^2+k)"],
            ["a^(2^n)", "a^(2^p) / 2", "Its length is 2^p ≥ p."],
            ["a^(n!)", "a^p!, p >= 2 / 2", "we may assume that p ≥ 2"],
            ["a^n, n is prime", "a^q, q is prime, q >= p / q + 1", "a^(q+qk)"],
            ["a^n, n is prime", "a^p, p is prime / p + 1", "for p = 2, 3, 5, 7, 11"],
            ["(ab)^n a^n", "(ab)^p a^p / 0", "y lies inside the first block, (ab)^p."],
        ],
    );
}

#[test]
fn each_place_of_y_is_a_case_with_its_own_i() {
    let answers = ["a^(p-1) b^(p-1), p >= 2", "2", "2", "0"];
    let proof = own("a^n b^n", Pumping, &answers[..2]).unwrap();
    assert_eq!(proof.question().unwrap().title, "Your choice: i for case 2 of 3");
    let text = written(&own("a^n b^n", Pumping, &answers).unwrap());
    assert!(text.contains("Case 2: y begins in the first block, a^(p-1), and ends in the second"));
    assert!(text.contains("a^(p-1) b^(p-k-1)"), "{text}");
    // The second block is out of reach for small p, and is a case all the same.
    assert_refused(Pumping, &[["a^i b^j, i <= j", "a^20 b^(p+20) / p + 30 / 2 / 2", "For p = 42"]]);
}

#[test]
fn a_bad_word_or_i_gets_the_case_that_breaks_it() {
    assert_refused(
        Pumping,
        &[
            ["a^n b^n", "a^p b", "For p = 3, the word is a³b, which is not in L."],
            ["a^n b^n", "aabb", "For p = 5, the word is aabb, which is too short"],
            ["a^n b^n", "a^900 b^900", "For p = 1801, the word is a⁹⁰⁰b⁹⁰⁰, which is too short"],
            ["a^n b^n", "a^(p-1) b^(p-1)", "end your word with “, p >= 2”"],
            ["a^n b^n", "a^p b^p, p = 3", "p may only be assumed to be large"],
            ["a^n b^n", "a^p b^p, p is even, p is prime", "p may only be assumed to be large"],
            ["a^n b^n", "a^p c^p", "c is not in the alphabet {a, b}"],
            ["a^n b^n", "a^p b^q", "q has no value here"],
            [
                "a^n b^n",
                "a^p b^p / 1",
                "x = ε, y = a, z = aab³. With i = 1 this gives a³b³, which is in L. Another i",
            ],
            ["a^n b^n", "a^p b^p / p/k + 1", "your i is below 0, or is not a whole number"],
            ["a^i b^j, i > j", "a^(p+1) b^p / 2", "Another i"],
            [
                "ww",
                "a^p a^p / 2",
                "y = aa, z = a⁴. With i = 2 this gives a⁸, which is in L. This split stays in L",
            ],
            ["#a = #b", "(ab)^p / 2", "y = ab,"],
            ["a^i b^j, i != j", "a^p b^(p+1) / 2", "which is in L"],
            ["a^(n!)", "a^(p!) / 2", "“, p >= 2”"],
            ["a^(2^n)", "a^(2^(2^(2^p)))", "too long"],
        ],
    );
}

#[test]
fn the_stock_problems_are_proved_by_a_distinguishing_set() {
    assert_proved(
        Distinguishing,
        &[
            ["a^n b^n", "a^n / b^i", "The word x(j) z = a^j b^i is not in L."],
            ["a^n b^n", "a^k / b^n", "The word x(n) z = a^n b^n is in L."],
            ["ww", "a^n b / a^i b", "for all i < j among 0 to 12 (78 pairs)"],
            ["ww^R", "a^n b / b a^i", "x(i) z = a^i b b a^i is in L"],
            ["w = w^R", "a^n / b a^i", "is not in L"],
            ["#a = 2#b", "b^n / a^2i", "b^i a^(2i)"],
            ["a^i b^j, i > j", "a^n / b^i", "The word x(j) z = a^j b^i is in L."],
            ["a^i b^j, i != j", "a^n / b^j", "The word x(i) z = a^i b^j is in L."],
            ["a^(n^2)", "a^(n^2) / a^(2i+1)", "a^(j^2) a^(2i+1)"],
            ["a^(2^n)", "a^(2^n) / a^(2^i)", "among 0 to 12"],
            [
                "a^n, n is prime",
                "a^n / a^q, i + q is prime, j + q is not prime",
                "named above exist",
            ],
        ],
    );
}

#[test]
fn a_bad_set_or_suffix_gets_the_pair_that_breaks_it() {
    assert_refused(
        Distinguishing,
        &[
            ["a^n b^n", "ab", "For n = 0 and n = 1, both prefixes are ab."],
            ["a^n b^n", "a^n / b", "Neither aab nor a³b is in L. Another suffix"],
            ["a^n b^n", "b^n / a^i", "No suffix that was tried separates these two."],
            ["a^i b^j, i != j", "a^n / a", "Both a³ and a⁴ are in L."],
            ["a^n b^n, n >= 1", "a^n / b^i", "end your prefix with “, n >= 1”"],
            ["a^n b^n", "a^n / b^i, i > 3", "must serve every pair"],
            ["a^n b^n", "a^n, n < 4", "n may only be assumed to be large"],
        ],
    );
}

#[test]
fn the_stock_problems_are_proved_by_closure() {
    assert_proved(
        Closure,
        &[
            [
                "#a = #b",
                "intersect a*b* / = a^n b^n",
                "L₁ = L ∩ R, where R is the regular language a*b*",
            ],
            [
                "a^i b^j, i != j",
                "complement / intersect with a*b* / = a^n b^n",
                "the complement of L in {a, b}*",
            ],
            ["ww", "∩ a*ba*b / a^m b a^m b", "L₁ = { a^n b a^n b | n ≥ 0 }"],
            ["ww^R", "intersect a*bba* / = a^n bb a^n", "of up to 10 symbols"],
            [
                "w in {0,1}*, w != w^R",
                "complement / intersect 1*01* / = 1^n 0 1^n",
                "{ 1^n 0 1^n | n ≥ 0 }",
            ],
            ["#a = 2#b", "intersect a*b* / inverse 0->aa, 1->b / = 0^n 1^n", "h(0) = aa, h(1) = b"],
            ["b^n a^n, n > 0", "reverse / = a^n b^n, n >= 1", "reversal"],
            ["a^n b^n c^n", "map c -> ε / = a^n b^n", "As h erases"],
            ["a^i b^j c^(i+j)", "h(b) = a, h(c) = b / = a^n b^n", "h(a) = a, h(b) = a, h(c) = b"],
            [
                "a^i b^j c^k, i != 1 or j = k",
                "intersect ab*c* / drop-prefix a / map a->b / = b^n c^n",
                "{ w | a w ∈ L₁ }",
            ],
            ["a^n b^(n+1)", "prepend a / union ε / = a^n b^n", "L₁ = R L"],
            ["a^n, n is composite", "complement / minus ε|a / = a^n, n is prime", "L₂ = L₁ ∖ R"],
        ],
    );
}

#[test]
fn a_bad_chain_gets_the_word_that_breaks_it() {
    assert_refused(
        Closure,
        &[
            ["#a = #b", "= a^n b^n", "The word ba is in L, but not in { a^n b^n | n ≥ 0 }."],
            ["a^i b^j, i != j", "complement / = a^n b^n", "The word ba is in L₁"],
            [
                "#a = #b",
                "intersect a*b / = a^n b^n",
                "The word ε is in { a^n b^n | n ≥ 0 }, but not in L₁.",
            ],
            ["a^n b^n", "reverse / reverse / = a^n b^n", "That is L itself"],
            ["a^i b^j", "intersect a* / = a^n", "not among the languages"],
            ["#a = #b", "intersect a^n b^n", "other operand must be regular"],
            ["#a = #b", "∩ { aⁿbⁿ | n ≥ 0 }", "other operand must be regular"],
            ["#a = #b", "union ww", "other operand must be regular"],
            ["#a = #b", "minus #a = 2#b", "other operand must be regular"],
            ["#a = #b", "intersect (a*b*", "cannot be read"],
            ["#a = #b", "a*b*", "no operation"],
            ["#a = #b", "intersect a*c*", "c is not in the alphabet"],
            ["#a = #b", "map ab -> c", "one symbol before each arrow"],
            ["#a = #b", "subset", "no operation"],
        ],
    );
}

#[test]
fn a_regular_language_with_large_numbers_is_caught_beyond_them() {
    let (finite, cyclic) = ("a^n b^n, n <= 60", "a^i b^j, (i - j) mod 25 = 0");
    assert_refused(
        Pumping,
        &[
            [finite, "a^p b^p", "For p = 122, the word is a¹²²b¹²², which is not in L."],
            [cyclic, "a^p b^p / 2", "y = a²⁵"],
            ["xww^Ry, |w| >= 1", "(ab)^p (ba)^p / 2", "which is in L"],
        ],
    );
    assert_refused(
        Distinguishing,
        &[[finite, "a^n / b^i", "i = 61 and j = 62"], [cyclic, "a^n / b^i", "j = 25"]],
    );
    assert_refused(Closure, &[[finite, "reverse / = b^n a^n", "but not in L₁"]]);
}

#[test]
fn a_check_that_falls_short_of_the_numbers_says_so() {
    for (method, answers) in [
        (Pumping, ["a^p b^p", "2"]),
        (Distinguishing, ["a^n", "b^i"]),
        (Closure, ["reverse", "= b^n a^n"]),
    ] {
        let text = match own("a^n b^n, n < 90000", method, &answers) {
            Ok(proof) => written(&proof),
            Err(objection) => panic!("{objection}"),
        };
        assert!(
            text.contains("L may be regular") && text.contains("A bounded check is no proof."),
            "{text}"
        );
    }
}

#[test]
fn no_proof_is_taken_for_a_language_that_has_a_dfa() {
    for expression in ["a*b*", "(a^14)*b*|a*(b^15)*", "(aa|b)*", "(a^30)*(b^30)*"] {
        let oracle = Oracle::of_document("mine", &re(expression), &budget()).unwrap();
        let attempts = [
            (Pumping, ["a^30p b^30p", "2"]),
            (Pumping, ["a^(p!) b^(p!), p >= 5", "0"]),
            (Distinguishing, ["a^n", "a^(30 - i mod 30)"]),
            (Closure, ["reverse", "= b^n a^n"]),
        ];
        for (method, answers) in attempts {
            assert!(built(oracle.clone(), method, &answers).is_err(), "{expression}: {answers:?}");
        }
    }
}

#[test]
fn the_write_up_marks_each_step_that_is_the_learners_to_argue() {
    let proof =
        own("ww^R", Pumping, &["a^p bb a^p", "2", "It is w w^R for w = a^p b.", ""]).unwrap();
    assert!(proof.question().is_none());
    insta::assert_snapshot!(written(&proof));
}
