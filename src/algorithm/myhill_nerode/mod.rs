//! What may follow a prefix, the classes of prefixes, and pumping.

mod classes;
mod pump;
mod remainder;
#[cfg(test)]
mod tests;

use super::prelude::*;
use super::shortcuts::Engine;
use crate::model::{Language, Limits};

pub(super) const ENTRIES: &[&Entry] =
    &[&remainder::ENTRY, &classes::PREFIXES, &classes::SUFFIXES, &pump::ENTRY];

/// A sample is only an illustration, so it is given up sooner than a result would be.
const MOST_STATES_TO_SAMPLE: usize = 20_000;

/// `{p, t, pe}`, `{ε, a, …}` or `∅`: the first few words of a language, in shortlex order.
fn sample(language: &Language, shown: usize) -> String {
    let engine = Engine::new(Limits::with_max_states(MOST_STATES_TO_SAMPLE));
    match engine.first_words(language, shown + 1).as_deref() {
        Err(_) => "{…}".to_owned(),
        Ok([]) => "∅".to_owned(),
        Ok(words) => {
            let spelt =
                words.iter().take(shown).map(|word| text::clip(&word.to_string(), 40).into_owned());
            let more = (words.len() > shown).then(|| "…".to_owned());
            format!("{{{}}}", Vec::from_iter(spelt.chain(more)).join(", "))
        }
    }
}
