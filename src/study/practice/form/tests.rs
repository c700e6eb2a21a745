mod notation;
mod words;

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::*;
use crate::algorithm::Watch;
use crate::study::testing::budget;
use crate::testing::{generate, naive};

/// The form has just the words that `write` gives, up to a length.
fn assert_words(text: &str, write: impl Fn(usize, usize, usize) -> Option<String>) {
    let form = Form::parse(text).unwrap();
    let expected: BTreeSet<String> =
        (0..14 * 14 * 14).filter_map(|n| write(n % 14, n / 14 % 14, n / 196)).collect();
    for word in naive::words(form.alphabet(), [0, 13, 7, 5][form.alphabet().len()]) {
        let word = word.concat();
        let is_in = form.contains(&word, &mut budget());
        assert_eq!(is_in, Ok(expected.contains(&word)), "{text}: {word}");
    }
}

fn abc(i: usize, j: usize, k: usize) -> String {
    "a".repeat(i) + &"b".repeat(j) + &"c".repeat(k)
}

#[test]
fn patterns_have_just_their_words() {
    assert_words("a^n b^2n", |n, _, _| Some(abc(n, 2 * n, 0)));
    assert_words("aⁿb²ⁿ", |n, _, _| Some(abc(n, 2 * n, 0)));
    assert_words("a^2b^n", |n, _, _| Some(abc(2, n, 0)));
    assert_words("(ab)^n a^n", |n, _, _| Some("ab".repeat(n) + &abc(n, 0, 0)));
    assert_words("a^(n^2)", |n, _, _| Some(abc(n * n, 0, 0)));
    assert_words("a^{2^n}", |n, _, _| Some(abc(1 << n, 0, 0)));
    assert_words("a^(n!)", |n, _, _| (n < 6).then(|| abc((1..=n).product(), 0, 0)));
    assert_words("a^(2n-3)", |n, _, _| Some(abc((2 * n).checked_sub(3)?, 0, 0)));
    assert_words("0^n1^n", |n, _, _| Some("0".repeat(n) + &"1".repeat(n)));
    assert_words("a^(i-j) b^i c^j", |i, j, _| Some(abc(i.checked_sub(j)?, i, j)));
    assert_words("a^i a^j b^i b^(j mod 2)", |i, j, _| Some(abc(i + j, i + j % 2, 0)));
    assert_words("(a^n b)^m, m >= 1", |n, m, _| (m >= 1).then(|| abc(n, 1, 0).repeat(m)));
}

#[test]
fn conditions_have_their_usual_meanings() {
    assert_words("a^i b^j, i < j", |i, j, _| (i < j).then(|| abc(i, j, 0)));
    assert_words("a^i b^j, i!=j", |i, j, _| (i != j).then(|| abc(i, j, 0)));
    assert_words("{ a^n | n mod 2 = 0 }", |n, _, _| (n % 2 == 0).then(|| abc(n, 0, 0)));
    assert_words("a^n, n is not prime", |n, _, _| {
        (![2, 3, 5, 7, 11, 13].contains(&n)).then(|| abc(n, 0, 0))
    });
    assert_words("a^(i*j), i, j ≥ 2", |i, j, _| (i >= 2 && j >= 2).then(|| abc(i * j, 0, 0)));
    assert_words("a^i, i = 3k + 1 for some k", |_, _, k| Some(abc(3 * k + 1, 0, 0)));
    assert_words("a^n where n is a perfect square", |n, _, _| Some(abc(n * n, 0, 0)));
    assert_words("a^n : n is a power of 2", |n, _, _| Some(abc(1 << n, 0, 0)));
    assert_words("x^n y^n", |n, _, _| Some("x".repeat(n) + &"y".repeat(n)));
    assert_words("a^x b^y, x < y", |i, j, _| (i < j).then(|| abc(i, j, 0)));
    assert_words("a^i b^j c^k, i + j = k", |i, j, k| (i + j == k).then(|| abc(i, j, k)));
    assert_words("a^i b^j c^k: i <= j < k", |i, j, k| (i <= j && j < k).then(|| abc(i, j, k)));
    assert_words("a^i b^j c^k, i > 1 or j = k and j odd", |i, j, k| {
        (i > 1 || j == k && j % 2 == 1).then(|| abc(i, j, k))
    });
}

#[test]
fn a_mistake_is_named_with_its_place() {
    let (deep, long) = ("(".repeat(99), "a".repeat(999));
    for (text, column, fault) in [
        ("", 0, FormFault::NoSymbol),
        ("a^", 2, FormFault::Ended("an exponent such as n, 2n or (n+1)")),
        ("aⁿ (b^n", 3, FormFault::Unclosed('(')),
        ("a^n^2", 3, FormFault::DoublePower),
        ("a^i, i < 2k", 10, FormFault::Unused("k".to_owned())),
        ("a^i b^j, ij > 2", 9, FormFault::UnknownWord("ij".to_owned())),
        ("(a^n b)^m", 3, FormFault::Unbounded("n".to_owned())),
        ("a^(i-j)", 3, FormFault::Unbounded("i".to_owned())),
        ("a^9999999", 2, FormFault::LargeNumber),
        ("a^i a^j a^k a^l a^m a^n a^o", 26, FormFault::ManyUnknowns),
        (&deep, 17, FormFault::Deep),
        (&long, 300, FormFault::LongText),
    ] {
        assert_eq!(Form::parse(text).err(), Some(FormError { fault, column }), "{text}");
    }
}

#[test]
fn a_search_can_be_stopped_and_does_not_guess() {
    let watch = Watch::default();
    let huge = Form::parse("a^n, 9^(9^n) > 0").unwrap();
    assert_eq!(huge.contains("aaa", &mut Budget::new(&watch)), Err(SearchError::Overflow));
    let slow = Form::parse("a^i a^j a^k a^m, i > i").unwrap();
    assert_eq!(
        slow.contains(&"a".repeat(400), &mut Budget::brief(&watch)),
        Err(SearchError::TooMuchWork)
    );
    watch.cancel();
    assert!(matches!(slow.contains("a", &mut Budget::new(&watch)), Err(SearchError::Algorithm(_))));
}

#[test]
fn a_word_may_be_written_with_p() {
    let read = |text, p| {
        word(text, p, &Alphabet::new(["a", "b"]))
            .map(|word| word.to_string())
            .map_err(|error| error.fault)
    };
    assert_eq!(read("a^p b^(p+1)", Some(2)).unwrap(), "aabbb");
    assert_eq!(read("a³b", None).unwrap(), "aaab");
    assert_eq!(read("a^n", Some(2)), Err(FormFault::NoValue("n".to_owned())));
    assert_eq!(read("(a^400)^400", None), Err(FormFault::LongWord));
    assert_eq!(
        [number("p! + 1", Some(4)), number("p", None), number("1 - 2", None)],
        [Some(25), None, None]
    );
}

proptest! {
    #![proptest_config(generate::seeded(400))]

    #[test]
    fn any_text_is_refused_or_has_the_members_that_it_lists(
        text in r"([ab]|\(ab?\)|\(a\^nb\)|[(^,é²])(\^([n02]|2n|\(n[-+*^%][n1]\)|\(n!\)) ?[ab]?){1,2}(, n ?(<|!=|>=|mod 0 =) ?[n3])?"
    ) {
        if let Ok(form) = Form::parse(&text) {
            for member in form.members(3, &mut budget()).unwrap().iter().take(6) {
                prop_assert_eq!(form.contains(member, &mut budget()), Ok(true));
            }
        }
    }
}
