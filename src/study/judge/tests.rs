use super::*;
use crate::format::{self, ReadOptions};
use crate::study::testing::engine;
use crate::testing::{fa, grammar, re};

fn findings(reference: &Language, answer: &Language) -> Findings {
    judge(reference, answer, Requirements::default(), engine()).unwrap()
}

fn wrong_word(reference: &Language, answer: &Language) -> Option<String> {
    findings(reference, answer).difference.map(|difference| difference.word.to_string())
}

#[test]
fn the_reference_does_not_grow_with_the_answer() {
    let with_unused = fa("→p a:p b:p b:q; q a:r; *r").over(&Alphabet::new(["c"]));
    for reference in [re("Σ*ba"), re("¬∅ba"), re("[^a]*.*ba")] {
        assert_eq!(wrong_word(&reference, &re("(a|b|c)*ba")).as_deref(), Some("cba"));
        assert_eq!(wrong_word(&reference, &with_unused), None);
    }
}

#[test]
fn the_answer_grows_with_the_reference() {
    assert_eq!(wrong_word(&re("(a|b)*a"), &re("Σ*a")), None);
    assert_eq!(wrong_word(&re("ε|(a|b)*b"), &re("¬(Σ*a)")), None);
}

#[test]
fn a_sign_outside_the_alphabet_is_the_operator() {
    for (reference, answer, notes) in [
        ("(a|b)*", re("(a/b)*"), 1),
        ("a?(b|c)", re("(aUe)(bUc)"), 2),
        ("aa(aa)*", re("(aa)*&~ε"), 2),
        ("(a|b)*", re("[a|b]*"), 1),
        ("a*", grammar(&["S -> aS | e"]), 1),
        ("a|b", grammar(&["S -> a/b"]), 1),
        ("a/b", re("a/b"), 0),
        ("D\"U\"D", re("D U D"), 1),
        ("a\\∩a", re("a∩a"), 1),
    ] {
        let found = findings(&re(reference), &answer);
        assert_eq!((found.difference, found.notes.len()), (None, notes), "{reference}");
    }
    let note = &findings(&re("a|b"), &re("a/b")).notes[0];
    assert_eq!(note, "`/` is read as union, since it is not in the alphabet");
}

#[test]
fn escaped_signs_words_and_version_1_keep_their_meaning() {
    let stored = |text: &str| format::read(text.as_bytes(), &ReadOptions::default()).unwrap();
    for answer in [
        re("a\\/b"),
        re("blue"),
        stored("Regex(version: 1, expression: \"a/b\")").document.language,
        stored("Grammar(version: 1, rules: [\"S -> a/b\"])").document.language,
    ] {
        assert_eq!(findings(&re("a|b"), &answer).answer, answer);
    }
}
