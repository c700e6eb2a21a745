use std::collections::BTreeSet;

use super::*;

fn binary(word: &str) -> usize {
    word.chars().fold(0, |value, digit| 2 * value + usize::from(digit == '1'))
}

fn from_end(word: &str, place: usize) -> Option<char> {
    word.chars().rev().nth(place - 1)
}

fn is_blocks(word: &str) -> bool {
    word.is_empty()
        || ["ab", "aba"].iter().filter_map(|block| word.strip_prefix(block)).any(is_blocks)
}

/// Whether a word is in the language that an exercise shows.
fn is_given(id: &str, word: &str) -> bool {
    let given =
        written().iter().find(|exercise| exercise.id == id).unwrap().given.as_ref().unwrap();
    engine().automaton(given).unwrap().accepts(word)
}

fn predicate(id: &str) -> fn(&str) -> bool {
    match id {
        "even-as" => |w| number_of('a', w).is_multiple_of(2),
        "begins-with-ab" => |w| w.starts_with("ab"),
        "ends-in-01" => |w| w.ends_with("01"),
        "at-least-two-bs" => |w| number_of('b', w) >= 2,
        "contains-aba" => |w| w.contains("aba"),
        "no-three-zeros" => |w| !w.contains("000"),
        "even-as-odd-bs" => |w| number_of('a', w).is_multiple_of(2) && number_of('b', w) % 2 == 1,
        "same-ends" => |w| !w.is_empty() && w.chars().next() == from_end(w, 1),
        "multiple-of-three" => |w| binary(w).is_multiple_of(3),
        "third-from-end" => |w| from_end(w, 3) == Some('a'),
        "ab-and-ba" => |w| w.contains("ab") && w.contains("ba"),
        "ends-in-abb" => |w| w.ends_with("abb"),
        "second-from-end" => |w| from_end(w, 2) == Some('1'),
        "double-letter" => |w| w.contains("aa") || w.contains("bb"),
        "fourth-from-end" => |w| from_end(w, 4) == Some('a'),
        "blocks-ab-aba" => is_blocks,
        "missing-letter" => |w| "abc".chars().any(|symbol| !w.contains(symbol)),
        "threes-and-fives" => |w| (0..9).any(|i| (0..9).any(|j| 3 * i + 5 * j == w.len())),
        "last-seen-before" => |w| from_end(w, 1).is_some_and(|last| number_of(last, w) > 1),
        "a-then-b" => |w| w.starts_with('a') && w.ends_with('b'),
        "exactly-two-ones" => |w| number_of('1', w) == 2,
        "even-length" => |w| w.len().is_multiple_of(2),
        "no-ba" => |w| !w.contains("ba"),
        "no-two-ones" => |w| !w.contains("11"),
        "alternating" => |w| !w.contains("aa") && !w.contains("bb"),
        "odd-as" => |w| number_of('a', w) % 2 == 1,
        "not-ending-in-ab" => |w| !w.ends_with("ab"),
        "no-aab" => |w| !w.contains("aab"),
        "even-even" => {
            |w| number_of('a', w).is_multiple_of(2) && number_of('b', w).is_multiple_of(2)
        }
        "as-then-bs" => |w| w.contains("ab") && !w.contains("ba"),
        "grammar-ends-in-ba" => |w| w.ends_with("ba"),
        "length-by-three" => |w| w.len().is_multiple_of(3),
        "b-after-each-a" => |w| number_of('a', w) == w.matches("ab").count(),
        "odd-zeros-ends-in-1" => |w| number_of('0', w) % 2 == 1 && w.ends_with('1'),
        "minimal-contains-aa" => |w| w.contains("aa"),
        "minimal-multiple-of-four" => |w| binary(w).is_multiple_of(4),
        "minimal-ab-equals-ba" => |w| w.matches("ab").count() == w.matches("ba").count(),
        "minimal-multiple-of-six" => |w| binary(w).is_multiple_of(6),
        "complement-partial" => |w| {
            w.strip_prefix('a').and_then(|w| w.strip_suffix('a')).is_none_or(|w| w.contains('a'))
        },
        "reverse-expression" => {
            |w| is_given("reverse-expression", &String::from_iter(w.chars().rev()))
        }
        "complement-nfa" => |w| !w.ends_with("ab"),
        "prefixes-of-blocks" => |w| {
            ["", "a", "b", "ab"]
                .iter()
                .any(|rest| is_given("prefixes-of-blocks", &[w, rest].concat()))
        },
        "inverse-image" => |w| w.replace('0', "ab").replace('1', "ba").contains("aa"),
        "quotient-by-b" => |w| is_given("quotient-by-b", &format!("{w}b")),
        "drop-one-symbol" => |w| {
            let restored = |at: usize| ["a", "b"].map(|lost| [&w[..at], lost, &w[at..]].concat());
            (0..=w.len()).flat_map(restored).any(|whole| is_given("drop-one-symbol", &whole))
        },
        "first-halves" => |w| (0..=w.len()).any(|more| number_of('b', w) + more == 2),
        _ => panic!("{id} has no predicate"),
    }
}

#[test]
fn every_reference_agrees_with_its_statement() {
    for exercise in written() {
        let is_conversion = exercise.given.as_ref() == Some(&exercise.reference);
        let predicate = (!is_conversion).then(|| predicate(&exercise.id));
        assert!(exercise.topic != Topic::Closure || !exercise.explanation.is_empty());
        assert_sound(exercise, predicate.as_ref().map(|holds| holds as _));
    }
}

#[test]
fn the_classic_slips_in_closure_constructions_are_caught() {
    for (id, slip, word) in [
        ("complement-partial", fa("→*p a:q; *q b:q a:r; r"), "b"),
        ("reverse-expression", re("bb(ab|bba)*a"), "bbaba"),
        ("complement-nfa", fa("→*p a:p b:p"), "ab"),
        ("prefixes-of-blocks", re("(aab|ba)*|a|aa|b"), "baa"),
        ("inverse-image", fa("→p 0:q 1:p; q 0:q 1:r; *r 0:r 1:r"), "01"),
        ("quotient-by-b", fa("→p a:q b:p; *q a:q b:r; r a:p b:r"), "ab"),
        ("drop-one-symbol", fa("→*p a:q ε:q; q b:p ε:p"), "ε"),
        ("first-halves", fa("→p a:p b:q; *q a:q"), "aa"),
    ] {
        assert_eq!(counterexample(id, &slip).0, word, "{id}");
    }
}

#[test]
fn every_exercise_in_the_files_is_read_and_has_an_id_of_its_own() {
    let files = crate::format::examples::FOLDER.get_dir("exercises").unwrap().files();
    let listed: usize =
        files.map(|file| file.contents_utf8().unwrap().matches(" id: ").count()).sum();
    let ids: BTreeSet<_> = written().iter().map(|exercise| &exercise.id).collect();
    assert_eq!(ids.len(), listed);
    for (topic, difficulty) in Topic::GENERATED
        .into_iter()
        .flat_map(|topic| Difficulty::ALL.map(|difficulty| (topic, difficulty)))
    {
        assert!(
            written()
                .iter()
                .any(|exercise| (exercise.topic, exercise.difficulty) == (topic, difficulty))
        );
    }
}
