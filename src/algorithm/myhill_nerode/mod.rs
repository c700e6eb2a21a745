//! The states that a word reaches, what may follow it, the classes of words, and pumping.

mod classes;
mod pump;
mod pumping_length;
mod remainder;
mod state_sets;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

use super::decision::compare::first_difference;
use super::decision::finite::CycleSearch;
use super::prelude::*;
use super::words::{self, enumerate::first_words};

pub(super) const ENTRIES: &[&Entry] = &[
    &state_sets::FORWARD,
    &state_sets::BACKWARD,
    &remainder::ENTRY,
    &classes::PREFIXES,
    &classes::SUFFIXES,
    &pump::ENTRY,
    &pumping_length::ENTRY,
];

/// A sample is only an illustration, so it is given up sooner than a result would be.
const MOST_STATES_TO_SAMPLE: usize = 20_000;
/// No word is added to a sample that fills this many cells.
const WIDEST_SAMPLE: usize = 100;

/// The one or two words that an algorithm is asked about, if any, in the order in which it reads them.
fn asked_words(
    input: &Input<'_>,
    alphabet: &Alphabet,
    is_mirrored: bool,
) -> Result<Arc<[Vec<SymbolId>]>, AlgorithmError> {
    if input.options.words.len() > 2 {
        let problem = format!("{} compares two words at most", input.algorithm);
        return Err(AlgorithmError::BadOption { option: "--word", problem });
    }
    let read = |typed: &String| Ok(flipped(words::over_alphabet(typed, alphabet)?, is_mirrored));
    input.options.words.iter().map(read).collect()
}

/// From reading order to written order, or back.
fn flipped(mut word: Vec<SymbolId>, is_mirrored: bool) -> Vec<SymbolId> {
    if is_mirrored {
        word.reverse();
    }
    word
}

/// The shortest word that is accepted from just one of two sets of states.
fn separator(
    automaton: &Automaton,
    sets: [Vec<StateId>; 2],
    limits: Limits,
) -> Result<Option<Vec<SymbolId>>, AlgorithmError> {
    first_difference(sets.map(|states| automaton.started_at(states)), limits, &Watch::default())
}

/// `{p, t, pe}`, `{ε, a, …}` or `∅`: the first few words of a language, in shortlex order.
fn sample(automaton: &Automaton, shown: usize) -> String {
    let limits = Limits::with_max_states(MOST_STATES_TO_SAMPLE);
    let search = || CycleSearch::new(automaton.clone()).drained(limits, &Watch::default());
    let words = match paper::is_in_use() && search().is_ok_and(|search| search.is_finite()) {
        true => first_words(automaton, paper::room(shown) + 1, limits)
            .map(|words| finite_set(words, shown)),
        false => first_words(automaton, shown + 1, limits).map(|words| abridged(words, shown)),
    };
    words.unwrap_or_else(|_| "{…}".to_owned())
}

/// A sample that is found only once for the screen. Paper has room for a longer one.
fn remembered(cache: &OnceLock<String>, find: impl FnOnce() -> String) -> String {
    if paper::is_in_use() { find() } else { cache.get_or_init(find).clone() }
}

/// A finite set of words, which paper has in full.
fn finite_set(words: impl IntoIterator<Item = Word>, shown: usize) -> String {
    if !paper::is_in_use() {
        return abridged(words, shown);
    }
    match text::join(words, ", ") {
        none if none.is_empty() => "∅".to_owned(),
        words => format!("{{{words}}}"),
    }
}

fn abridged(words: impl IntoIterator<Item = Word>, shown: usize) -> String {
    let (mut spelt, mut width) = (Vec::new(), 0);
    for word in words {
        if spelt.len() == shown || width > WIDEST_SAMPLE {
            spelt.push("…".to_owned());
            break;
        }
        let word = text::clip(&word.to_string(), WIDEST_SAMPLE / 2).into_owned();
        width += text::width(&word) + 2;
        spelt.push(word);
    }
    if spelt.is_empty() { "∅".to_owned() } else { format!("{{{}}}", spelt.join(", ")) }
}
