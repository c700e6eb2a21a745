//! Membership in the language that a chain of operations makes of L.
//!
//! It is exact except after a homomorphism, where the words that are mapped to a word must be
//! searched. There may be too many, and infinitely many if a symbol is erased. So an answer may be
//! unknown.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::operation::{Combination, Map, Operation};
use super::short_words;
use crate::model::Alphabet;
use crate::study::practice::budget::{Budget, SearchError};
use crate::study::practice::form::LONGEST_WORD;
use crate::study::practice::oracle::Oracle;

/// How many steps the search for the words that are mapped to one word may take.
const MOST_PREIMAGE_STEPS: usize = 600;
/// A longer image under a homomorphism is not followed up.
const LONGEST_IMAGE: usize = 4 * LONGEST_WORD;
/// After erasing, a word up to this long that no word tried is mapped to counts as outside.
pub(super) const SURELY_FOUND: usize = 4;
/// The length of the runs in the long words that are tried, and how many words are taken.
const RUNS: usize = 13;
const MEMBERS: usize = 150;

/// Whether a word is in a language, if that could be found out.
type Answer = Result<Option<bool>, SearchError>;

#[derive(Clone, Default)]
pub(super) struct Chain(Vec<Arc<Link>>);

struct Link {
    operation: Operation,
    alphabet: Alphabet,
    /// After a homomorphism, the words that were found to be in the result.
    images: FxHashSet<String>,
}

/// Some long words of a language, among them some past `scale`.
pub(super) fn members(
    oracle: &Oracle,
    scale: usize,
    budget: &mut Budget<'_>,
) -> Result<Vec<String>, SearchError> {
    let mut words = Vec::new();
    let past_scale = (scale > RUNS).then_some(scale.min(LONGEST_WORD));
    for runs in [RUNS].into_iter().chain(past_scale) {
        let members = oracle.members(runs, budget)?;
        words.extend(members.iter().take(MEMBERS).map(|word| oracle.written(word)));
    }
    Ok(words)
}

fn image(map: &Map, word: &str) -> Option<String> {
    word.chars().map(|symbol| map.get(&symbol).map(String::as_str)).collect()
}

impl Chain {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Each operation, with the alphabet of its result.
    pub(super) fn operations(&self) -> impl Iterator<Item = (&Operation, &Alphabet)> {
        self.0.iter().map(|link| (&link.operation, &link.alphabet))
    }

    pub(super) fn erases(&self) -> bool {
        self.0.iter().any(|link| link.operation.erases())
    }

    pub(super) fn alphabet<'a>(&'a self, oracle: &'a Oracle) -> &'a Alphabet {
        self.0.last().map_or(oracle.alphabet(), |link| &link.alphabet)
    }

    pub(super) fn push(
        &mut self,
        operation: Operation,
        oracle: &Oracle,
        budget: &mut Budget<'_>,
    ) -> Result<(), SearchError> {
        let (operand, mut images) = (self.alphabet(oracle), FxHashSet::default());
        if let Operation::Image(map) = &operation {
            for word in [short_words(operand), self.likely_words(oracle, budget)?].concat() {
                if !budget.is_running_low() && self.contains(&word, oracle, budget)? == Some(true) {
                    images.extend(image(map, &word));
                }
            }
        }
        let alphabet = operation.alphabet(operand);
        self.0.push(Arc::new(Link { operation, alphabet, images }));
        Ok(())
    }

    /// What the operations make of some long words of L.
    pub(super) fn likely_words(
        &self,
        oracle: &Oracle,
        budget: &mut Budget<'_>,
    ) -> Result<Vec<String>, SearchError> {
        let mut words = members(oracle, oracle.scale(), budget)?;
        for link in &self.0 {
            let after = |word: String| match &link.operation {
                Operation::Reverse => Some(word.chars().rev().collect()),
                Operation::Image(map) => {
                    image(map, &word).filter(|word| word.len() <= LONGEST_IMAGE)
                }
                Operation::DropPrefix(prefix) => word.strip_prefix(prefix).map(str::to_owned),
                Operation::DropSuffix(suffix) => word.strip_suffix(suffix).map(str::to_owned),
                _ => Some(word),
            };
            words = words.into_iter().filter_map(after).collect();
        }
        Ok(words)
    }

    pub(super) fn contains(&self, word: &str, oracle: &Oracle, budget: &mut Budget<'_>) -> Answer {
        contains(&self.0, word, oracle, budget)
    }
}

fn contains(links: &[Arc<Link>], word: &str, oracle: &Oracle, budget: &mut Budget<'_>) -> Answer {
    let Some((link, earlier)) = links.split_last() else {
        return oracle.has(word, budget).map(Some);
    };
    budget.spend(1 + word.len() / 8)?;
    if word.split_inclusive(|_| true).any(|symbol| link.alphabet.id(symbol).is_none()) {
        return Ok(Some(false));
    }
    let operand = |word: &str, budget: &mut Budget<'_>| contains(earlier, word, oracle, budget);
    match &link.operation {
        Operation::Complement => Ok(operand(word, budget)?.map(|is_in| !is_in)),
        Operation::Reverse => operand(&String::from_iter(word.chars().rev()), budget),
        Operation::With(combination @ (Combination::Append | Combination::Prepend), regular) => {
            let mut answer = Some(false);
            for cut in word.char_indices().map(|(at, _)| at).chain([word.len()]) {
                let (left, right) = word.split_at(cut);
                let (own, added) =
                    if *combination == Combination::Append { (left, right) } else { (right, left) };
                if answer != Some(true) && regular.has(added, budget)? {
                    answer = either(answer, operand(own, budget)?);
                }
            }
            Ok(answer)
        }
        Operation::With(combination, regular) => match (combination, regular.has(word, budget)?) {
            (Combination::Intersection, false) | (Combination::Difference, true) => Ok(Some(false)),
            (Combination::Union, true) => Ok(Some(true)),
            _ => operand(word, budget),
        },
        Operation::Image(_) if link.images.contains(word) => Ok(Some(true)),
        Operation::Image(_) if link.operation.erases() => {
            Ok((word.chars().count() <= SURELY_FOUND).then_some(false))
        }
        Operation::Image(map) => has_preimage(map, word, operand, budget),
        Operation::Preimage(map) => match image(map, word) {
            Some(image) if image.len() <= LONGEST_IMAGE => operand(&image, budget),
            _ => Ok(None),
        },
        Operation::DropPrefix(prefix) => operand(&format!("{prefix}{word}"), budget),
        Operation::DropSuffix(suffix) => operand(&format!("{word}{suffix}"), budget),
    }
}

/// "Or", where an answer may be unknown.
fn either(first: Option<bool>, second: Option<bool>) -> Option<bool> {
    if [first, second].contains(&Some(true)) { Some(true) } else { first.and(second) }
}

/// Whether a map that erases nothing takes some word of the operand to this one.
fn has_preimage(
    map: &Map,
    word: &str,
    operand: impl Fn(&str, &mut Budget<'_>) -> Answer,
    budget: &mut Budget<'_>,
) -> Answer {
    let (mut open, mut answer) = (vec![(String::new(), word)], Some(false));
    for _ in 0..MOST_PREIMAGE_STEPS + word.len() {
        let Some((begun, rest)) = open.pop().filter(|_| answer != Some(true)) else {
            return Ok(answer);
        };
        budget.spend(1)?;
        if rest.is_empty() {
            answer = either(answer, operand(&begun, budget)?);
        }
        let longer = |(symbol, image): (&char, &String)| {
            Some((format!("{begun}{symbol}"), rest.strip_prefix(image.as_str())?))
        };
        open.extend(map.iter().filter_map(longer));
    }
    Ok(either(answer, None))
}
