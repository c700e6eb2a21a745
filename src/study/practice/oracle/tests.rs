use super::*;
use crate::study::testing::budget;
use crate::testing::naive;

/// The numbers of a's, b's and c's, if they come in that order.
fn in_order(word: &str, holds: fn(usize, usize, usize) -> bool) -> bool {
    let [i, j, k] = ['a', 'b', 'c'].map(|symbol| word.matches(symbol).count());
    word.chars().is_sorted() && holds(i, j, k)
}

fn backwards(word: &str) -> String {
    word.chars().rev().collect()
}

/// Each definition, read literally.
fn is_member(name: &str, w: &str) -> bool {
    let (n, number_of) = (w.len(), |part| w.matches(part).count());
    match name {
        "aⁿbⁿ" => in_order(w, |i, j, _| i == j),
        "aⁱbʲ, i < j" => in_order(w, |i, j, _| i < j),
        "aⁱbʲ, i > j" => in_order(w, |i, j, _| i > j),
        "aⁱbʲ, i ≠ j" => in_order(w, |i, j, _| i != j),
        "aⁱbʲ, i + j even" => in_order(w, |i, j, _| (i + j) % 2 == 0),
        "aⁱbʲ, i + j ≥ 3" => in_order(w, |i, j, _| i + j >= 3),
        "aⁿb²ⁿ" => in_order(w, |i, j, _| j == 2 * i),
        "aⁿbⁿcⁿ" => in_order(w, |i, j, k| i == j && j == k),
        "aⁱbʲcᵏ, i + j = k" => in_order(w, |i, j, k| i + j == k),
        "aⁱbʲcᵏ, j = k if i = 1" => in_order(w, |i, j, k| i != 1 || j == k),
        "as many a's as b's" => number_of("a") == number_of("b"),
        "more a's than b's" => number_of("a") > number_of("b"),
        "as many ab as ba" => number_of("ab") == number_of("ba"),
        "palindromes" => w == backwards(w),
        "ww" | "aⁿaⁿ" => (0..=n).any(|k| w[..k].repeat(2) == w),
        "wwᴿ" => n % 2 == 0 && w == backwards(w),
        "wcw" => w.split_once('c').is_some_and(|(left, right)| left == right),
        "twice as many a's as b's" => number_of("a") == 2 * number_of("b"),
        "wuwᴿ" => (1..n).any(|k| 2 * k < n && w.ends_with(&backwards(&w[..k]))),
        "aⁿwaⁿ, n ≥ 1" => {
            (1..=n / 2).any(|k| w.starts_with(&"a".repeat(k)) && w.ends_with(&"a".repeat(k)))
        }
        "squares" => n.isqrt().pow(2) == n,
        "primes" => (1..=n).filter(|divisor| n % divisor == 0).count() == 2,
        "powers of two" => n.is_power_of_two(),
        "balanced brackets" => {
            (0..n).fold(w.to_owned(), |rest, _| rest.replace("[]", "")).is_empty()
        }
        _ => panic!("{name} has no predicate"),
    }
}

#[test]
fn each_built_in_language_is_what_its_definition_says() {
    let budget = &mut budget();
    for known in &built_in::ALL {
        let oracle = known.oracle(budget).unwrap();
        for word in naive::words(oracle.alphabet(), [0, 40, 8, 5][oracle.alphabet().len()]) {
            let (word, name) = (word.concat(), known.name);
            let ids = oracle.read(&word, None).unwrap();
            assert_eq!(oracle.contains(&ids, budget), Ok(is_member(name, &word)), "{name}: {word}");
        }
    }
}

#[test]
fn a_word_reads_back_as_it_is_shown() {
    for (form, word, shown) in
        [("a^n b^n", "aaaabb", "a⁴bb"), ("0^n 1^n", "00011", "0^3 11"), ("a^n", "", "ε")]
    {
        let oracle = Oracle::of_form(form).unwrap();
        let word = oracle.read(word, None).unwrap();
        assert_eq!(oracle.show(&word), shown);
        assert_eq!(oracle.read(shown, None), Ok(word));
    }
}
