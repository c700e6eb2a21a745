//! Concatenation and star by their definitions, for the tests to compare with.

use crate::model::{Language, Symbol};
use crate::testing::naive::accepts;

/// Whether a word is a word of each language in turn.
pub(in crate::algorithm) fn in_concat(languages: &[&Language], word: &[Symbol]) -> bool {
    let Some((first, rest)) = languages.split_first() else { return word.is_empty() };
    (0..=word.len()).any(|cut| accepts(first, &word[..cut]) && in_concat(rest, &word[cut..]))
}

pub(in crate::algorithm) fn in_star(language: &Language, word: &[Symbol]) -> bool {
    word.is_empty()
        || (1..=word.len())
            .any(|cut| accepts(language, &word[..cut]) && in_star(language, &word[cut..]))
}
