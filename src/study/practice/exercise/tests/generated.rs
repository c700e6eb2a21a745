use super::*;
use crate::format::{self, Format, WriteOptions};
use crate::workspace::edit::text_of;

fn exercises(seeds: std::ops::Range<u32>) -> impl Iterator<Item = Exercise> {
    let kinds = Topic::GENERATED
        .into_iter()
        .flat_map(|topic| Difficulty::ALL.map(|difficulty| (topic, difficulty)));
    kinds.flat_map(move |(topic, difficulty)| {
        seeds
            .clone()
            .map(move |seed| Recipe { topic, difficulty, seed }.exercise(engine()).unwrap())
    })
}

/// Reads the English as a learner would.
fn holds(phrase: &str, word: &str) -> bool {
    let two =
        |joint| phrase.split_once(joint).map(|(one, other)| (holds(one, word), holds(other, word)));
    if let Some(rest) = phrase.strip_suffix(", or both") {
        return rest.split(", or ").any(|part| holds(part, word));
    } else if let Some((one, other)) = two(", and also ").or_else(|| two(", but ")) {
        return one && other;
    } else if let Some(rest) = phrase.strip_prefix("do not ") {
        return !holds(rest, word);
    }
    let symbol = |text: &str| text.chars().next().unwrap();
    let number = |text: &str| {
        text.parse().unwrap_or_else(|_| {
            2 + ["two", "three", "four"].iter().position(|&name| name == text).unwrap()
        })
    };
    let place = |ordinal| if ordinal == "second" { 1 } else { 2 };
    let fits = |patterns: &[&str], at_end: bool| {
        patterns.iter().filter(|&&pattern| pattern != "or").any(|pattern| {
            let is_match = |part: &[u8]| {
                part.iter().zip(pattern.bytes()).all(|(&found, cell)| cell == b'_' || cell == found)
            };
            word.as_bytes()
                .windows(pattern.len())
                .rev()
                .take(if at_end { 1 } else { usize::MAX })
                .any(is_match)
        })
    };
    let amount = |quantity: &[&str]| match quantity {
        ["number", "of", counted, ..] => number_of(symbol(counted), word),
        _ => word.len(),
    };
    match phrase
        .trim_end_matches(", where _ stands for any one symbol")
        .split(' ')
        .collect::<Vec<_>>()[..]
    {
        ["begin", "with", prefix] => word.starts_with(prefix),
        ["end", "in", ref patterns @ ..] => fits(patterns, true),
        ["contain", "the", "substring", ref patterns @ ..] => fits(patterns, false),
        ["contain", part, "as", "a", "substring"] => word.contains(part),
        ["contain", ref symbols @ .., "in", "that", "order", _, _, _, _, _] => {
            let mut rest = word.chars();
            symbols.iter().all(|wanted| rest.any(|found| found == symbol(wanted)))
        }
        ["have", "at", "least", n, counted] => number_of(symbol(counted), word) >= number(n),
        ["have", "at", "most", n, counted] => number_of(symbol(counted), word) <= number(n),
        ["have", "exactly", n, counted] => number_of(symbol(counted), word) == number(n),
        ["have", "an", parity, ref quantity @ ..] => {
            amount(quantity) % 2 == usize::from(parity == "odd")
        }
        ["have", "a", ref quantity @ .., "divisible", "by", m] => {
            amount(quantity).is_multiple_of(number(m))
        }
        ["have", "a", ref quantity @ .., r, "modulo", m] => {
            amount(quantity) % number(m) == number(r)
        }
        ["have", s, "as", "their", nth, "symbol"] => {
            word.chars().nth(place(nth)) == Some(symbol(s))
        }
        ["have", s, "as", "their", nth, "symbol", "from", "the", "end"] => {
            word.chars().rev().nth(place(nth)) == Some(symbol(s))
        }
        _ => panic!("{phrase}"),
    }
}

#[test]
fn every_statement_is_exact_and_no_exercise_is_trivial() {
    for exercise in exercises(0..5) {
        let phrase = exercise.statement.trim_end_matches('.').split_once("} that ");
        let predicate = phrase.map(|(_, phrase)| |word: &str| holds(phrase, word));
        assert_sound(&exercise, predicate.as_ref().map(|holds| holds as _));
        assert!(engine().minimal(&exercise.reference).unwrap().state_count() > 1);
    }
}

/// Teachers hand out seeds, so this snapshot must never change.
#[test]
fn a_seed_names_the_same_exercise_for_ever() {
    let shown = |exercise: Exercise| {
        let given = exercise.given.as_ref().map(|given| {
            text_of(given, Default::default()).unwrap_or_else(|| {
                let mut table = Vec::new();
                format::write(
                    &given.clone().into(),
                    Format::Csv,
                    &WriteOptions::default(),
                    &mut table,
                )
                .unwrap();
                String::from_utf8(table).unwrap().lines().collect::<Vec<_>>().join("  ")
            })
        });
        format!("{}: {} {}", exercise.id, exercise.statement, given.unwrap_or_default())
            .trim_end()
            .to_owned()
    };
    insta::assert_snapshot!(exercises(1..3).map(shown).collect::<Vec<_>>().join("\n"));
}
