//! Forms with string variables and counts.

use std::collections::BTreeSet;

use proptest::prelude::*;

use crate::model::Alphabet;
use crate::study::practice::form::Form;
use crate::study::testing::budget;
use crate::testing::{generate, naive};

fn words(symbols: &str, longest: usize) -> Vec<String> {
    let alphabet = Alphabet::new(symbols.split_inclusive(|_| true));
    naive::words(&alphabet, longest).into_iter().map(|word| word.concat()).collect()
}

fn backwards(word: &str) -> String {
    word.chars().rev().collect()
}

pub(super) fn count(word: &str, symbol: char) -> usize {
    word.matches(symbol).count()
}

fn has(form: &Form, word: &str) -> bool {
    form.contains(word, &mut budget()).unwrap()
}

/// Each text, and the set that it is said to be read as, has just the words that pass a test.
#[track_caller]
pub(super) fn assert_language(texts: &[&str], symbols: &str, is_member: impl Fn(&str) -> bool) {
    let all = words(symbols, if symbols.len() > 2 { 5 } else { 7 });
    for text in texts {
        let form = Form::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        let again = Form::parse(&form.as_set()).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(form.alphabet().symbols().concat(), symbols, "{text}");
        for word in &all {
            let found = [has(&form, word), has(&again, word)];
            assert_eq!(found, [is_member(word); 2], "{text}: {word}");
        }
    }
}

#[test]
fn string_variables_are_read_as_the_books_write_them() {
    let is_mirrored = |w: &str| w.len().is_multiple_of(2) && w == backwards(w);
    let mirrored = [
        "ww^R",
        "wwᴿ",
        "wwR",
        r"ww^{\mathcal{R}}",
        r"ww^\mathrm{R}",
        r"ww^{\text{R}}",
        r"ww^{\rm R}",
        "ww^{rev}",
        r"\{ww^{\text{rev}} \mid w \in \{\texttt{a},\texttt{b}\}^*\}",
        "WW^R, W in {a,b}*",
        "𝑤𝑤ᴿ",
        "x x^r",
        "w rev(w)",
        "L = { ww^{R} : w ∈ Σ* }",
        r"$\{ ww^R \mid w \in \{a,b\}^* \}$",
        "ss^R, s in (a+b)*",
        "w = w^R and |w| is even",
        "xy(xy)^R",
    ];
    assert_language(&mirrored, "ab", is_mirrored);
    let doubled = [
        "ww, w in {0,1}+",
        "{ww | w ≠ ε} over {0,1}",
        "w^2, |w| > 0, Σ = {0, 1}",
        "{xy | x, y ∈ {0,1}⁺ and x = y}",
    ];
    assert_language(&doubled, "01", |w| !w.is_empty() && w[..w.len() / 2] == w[w.len() / 2..]);
    assert_language(&["wcw", "wcw, w in {a,b}*", "wcw over {a,b}"], "abc", |w| {
        w.split_once('c').is_some_and(|(left, right)| left == right)
    });
    assert_language(
        &["x#y, x ≠ y", "w1#w2, w1 != w2", "w₁ # w₂ | w₁, w₂ ∈ {a,b}*, w₁ ≠ w₂", "w#w' : w /= w'"],
        "#ab",
        |w| w.split_once('#').is_some_and(|(left, right)| left != right && !right.contains('#')),
    );
    assert_language(&["w ≠ w^R", "{w | w is not a palindrome}"], "ab", |w| w != backwards(w));
    assert_language(&["w#x, w^R is a substring of x, w, x in {0,1}*"], "#01", |w| {
        w.split_once('#').is_some_and(|(w, x)| !x.contains('#') && x.contains(&backwards(w)))
    });
    assert_language(&["x w x, x in {a,b}"], "ab", |w| w.len() > 1 && w[..1] == w[w.len() - 1..]);
}

#[test]
fn counts_and_lengths_are_read_as_the_books_write_them() {
    let twice = [
        "{ w ∈ {a,b}* | #a = 2#b }",
        "#a = 2#b",
        "#a(w) = 2 * #b(w)",
        "{w : n_a(w) = 2n_b(w)}",
        "na(w) = 2nb(w)",
        "|w|_a = 2|w|_b",
        "{w||w|ₐ = 2|w|b}",
        "#_a(x) = 2 #_{b}(x)",
        "#(a,w) = 2#(b,w)",
        "|w| = 3#b",
        "#a = 2n, #b = n",
    ];
    assert_language(&twice, "ab", |w| count(w, 'a') == 2 * count(w, 'b'));
    assert_language(&["#0 < #1"], "01", |w| count(w, '0') < count(w, '1'));
    assert_language(&["#a = #b = #c"], "abc", |w| {
        "abc".chars().all(|s| 3 * count(w, s) == w.len())
    });
    assert_language(&["#aa = 2"], "ab", |w| {
        w.as_bytes().windows(2).filter(|at| at == b"aa").count() == 2
    });
    assert_language(&["{ w | |w| = 2^k }", "|w| is a power of 2"], "ab", |w| {
        w.len().is_power_of_two()
    });
    let halves =
        ["a^n w, |w| = n", "aⁿw, w ∈ {a,b}ⁿ", "a^|w| w", "xy, x in a*, y in {a,b}*, |x| = |y|"];
    assert_language(&halves, "ab", |w| {
        w.len().is_multiple_of(2) && !w[..w.len() / 2].contains('b')
    });
}

#[test]
fn the_reading_names_what_each_letter_was_taken_for() {
    let read = |text| Form::parse(text).map(|form| [form.as_set(), form.legend()]).unwrap();
    let assumed = "w is a word over {a,b} (assumed, as no alphabet is given); c is a symbol";
    assert_eq!(read("wcw"), ["{ w c w | w ∈ {a,b}* }", assumed]);
    assert_eq!(read("w in {0,1}+")[0], "{ w | w ∈ {0,1}*, |w| ≥ 1 }");
    assert_eq!(read("x^n y^n")[1], "n is a whole number from 0; x and y are symbols");
    assert_eq!(read("a^i b^j, i = (j mod 3)")[0], "{ a^i b^j | i = (j mod 3) }");
}

#[test]
fn what_could_be_misread_is_refused() {
    for (text, said) in [
        ("anbn", "column 1: `anbn` looks like English"),
        ("palindromes", "column 1: `palindromes` looks like English"),
        ("a^n b^n ∪ b^n a^n", "column 9: `∪` is not part"),
        ("ww\u{304}", "column 3: `\u{304}` is not part"),
        ("wwᶜ", "column 3: `ᶜ` is not part"),
        ("w.w", "column 2: `.` is not part"),
        ("a^n+1 b^n", "column 4: an exponent with + or - needs brackets"),
        ("s s^R", "s is read as a symbol here"),
        ("a^n s, |s| = n", "s is read as a symbol here"),
        ("{ w in {0,1}* | #a = #b }", "column 18: a is not in the alphabet {0, 1}"),
        ("w, w in {ab,ba}*", "column 9: expected a set"),
        ("w, w in a*b*", "column 9: expected a set"),
        ("w, w = xx", "the word x is not in the pattern"),
        ("w, #a < |w|/2", "column 12: a language cannot divide"),
        ("w a^#a(w)", "a count cannot be an exponent"),
        ("xy, x < y", "the length of w is |w|"),
        ("a^w w", "w stands for a word in one place"),
        ("w^n", "can grow while the word does not"),
        ("a^i b^j, i = k", "k is in no exponent"),
        ("w, |w| = 1 or w in {a}*", "cannot follow `or`"),
        ("ww, w in {a}*, w in {b}*", "w is given a set twice"),
    ] {
        let error = Form::parse(text).err().map(|error| error.to_string()).unwrap_or_default();
        assert!(error.contains(said), "{text}: `{error}`");
    }
}

type Part = (&'static str, fn(&str, &str, usize) -> String);
type Test = (&'static str, fn(&str, &str, usize) -> bool);

const PARTS: [Part; 9] = [
    ("x", |x, _, _| x.to_owned()),
    ("y^R", |_, y, _| backwards(y)),
    ("b^n", |_, _, n| "b".repeat(n)),
    ("x^R", |x, _, _| backwards(x)),
    ("y", |_, y, _| y.to_owned()),
    ("a", |_, _, _| "a".to_owned()),
    ("(xa)^n", |x, _, n| format!("{x}a").repeat(n)),
    ("(xy)^R", |x, y, _| backwards(&format!("{x}{y}"))),
    ("a^|y|", |_, y, _| "a".repeat(y.len())),
];
const TESTS: [Test; 9] = [
    ("x != y", |x, y, _| x != y),
    ("x = y^R", |x, y, _| x == backwards(y)),
    ("|x| = n", |x, _, n| x.len() == n),
    ("|xy| is odd", |x, y, _| (x.len() + y.len()) % 2 == 1),
    ("#a(x) >= #b(y) + 1", |x, y, _| count(x, 'a') > count(y, 'b')),
    ("#b(y) >= 1", |_, y, _| y.contains('b')),
    ("y != ε", |_, y, _| !y.is_empty()),
    ("x is a prefix of y", |x, y, _| y.starts_with(x)),
    ("xy = a^n", |x, y, n| format!("{x}{y}") == "a".repeat(n)),
];

proptest! {
    #![proptest_config(generate::seeded(120))]

    #[test]
    fn a_form_has_just_the_words_that_some_values_give(
        parts in prop::collection::vec(0..PARTS.len(), 0..3)
            .prop_flat_map(|more| Just([&[0, 1, 2], &more[..]].concat()).prop_shuffle()),
        [first, second] in [0..TESTS.len(), 0..TESTS.len()],
        (is_either, y_symbols) in (any::<bool>(), prop::sample::select(vec!["a,b", "b"])),
    ) {
        let pattern = Vec::from_iter(parts.iter().map(|&part| PARTS[part].0)).join(" ");
        let link = if is_either { "or" } else { "and" };
        let sets = format!("x in {{a,b}}*, y in {{{y_symbols}}}*");
        let text = format!("{pattern}, {sets}, {} {link} {}", TESTS[first].0, TESTS[second].0);
        let (all, mut expected) = (words("ab", 5), BTreeSet::new());
        for (x, y) in all.iter().flat_map(|x| all.iter().map(move |y| (x, y))) {
            for n in (0..6).filter(|n| x.len() + y.len() + n <= 5 && y.chars().all(|s| y_symbols.contains(s))) {
                let [p, q] = [first, second].map(|test| TESTS[test].1(x, y, n));
                let word = || String::from_iter(parts.iter().map(|&part| PARTS[part].1(x, y, n)));
                expected.extend((if is_either { p || q } else { p && q }).then(word));
            }
        }
        let form = Form::parse(&text).unwrap();
        let again = Form::parse(&form.as_set()).unwrap();
        for word in &all {
            prop_assert_eq!([has(&form, word), has(&again, word)], [expected.contains(word); 2], "{}: {}", text, word);
        }
    }

    #[test]
    fn any_text_is_refused_or_reads_back_with_its_first_members(
        signs in prop::collection::vec(prop::sample::select(&[
            "w", "x", "a", "b", "^R", "^n", "^2", ", ", " | ", "|w|", "#a", "#b(x)", " = ", " != ", "n", "2",
            " in {a,b}*", " or ", "(", ")", "{", "}", "_", "é", " is even", "Σ", "+",
        ][..]), 1..7)
    ) {
        if let Ok(form) = Form::parse(&signs.concat()) {
            let again = Form::parse(&form.as_set());
            prop_assert!(again.is_ok(), "{}", form.as_set());
            for member in form.members(1, &mut budget()).unwrap().iter().take(3) {
                prop_assert!(has(&form, member) && has(again.as_ref().unwrap(), member), "{}", member);
            }
        }
    }
}
