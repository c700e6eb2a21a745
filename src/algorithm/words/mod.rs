//! Running words, and listing them.

mod census;
pub(super) mod enumerate;
mod simulation;
#[cfg(test)]
mod tests;
pub(super) mod trie;

pub(crate) use simulation::Matcher;

use super::prelude::*;
use crate::model::Word;
use crate::scene::Track;

pub(super) const ENTRIES: &[&Entry] = &[&simulation::ENTRY, &enumerate::ENTRY, &trie::ENTRY];

/// A `--word` that means nothing unless it is over the alphabet.
pub(super) fn over_alphabet(
    typed: &str,
    alphabet: &Alphabet,
) -> Result<Vec<SymbolId>, AlgorithmError> {
    Word::parse(typed, alphabet).ids(alphabet).map_err(|foreign| AlgorithmError::BadOption {
        option: "--word",
        problem: format!("{foreign} is not in the alphabet {alphabet}"),
    })
}

/// The word xyⁱz on a tape, with the letter of its part under each symbol.
pub(super) fn pumped_track(
    alphabet: &Alphabet,
    [x, y, z]: [Vec<SymbolId>; 3],
    i: usize,
) -> Track<'_> {
    let (y_from, z_from) = (x.len(), x.len() + y.len() * i);
    let tone = move |position| Tone::Active.when((y_from..z_from).contains(&position));
    let len = z_from + z.len();
    let cell = move |position: usize| {
        let symbol = match position {
            _ if position < y_from => x[position],
            _ if position < z_from => y[(position - y_from) % y.len()],
            _ => z[position - z_from],
        };
        Span::new(alphabet.label(Some(symbol)), tone(position))
    };
    Track::new(len, cell).captions(move |position| {
        let part = usize::from(position >= y_from) + usize::from(position >= z_from);
        Span::new(["x", "y", "z"][part], tone(position).or(Tone::Muted))
    })
}
