//! Looking for a suffix that tells two prefixes apart.
//!
//! With a DFA the search is exact. Without one, trying all suffixes would stop at a few symbols and
//! make aⁿbⁿ seem to settle, so longer ones are guessed from the prefixes and the table as well.

use super::PrefixTable;
use crate::model::{Automaton, Dfa, SymbolId};
use crate::study::practice::budget::{Budget, SearchError};
use crate::study::practice::oracle::{SHORT_WORDS, Spelling};
use crate::study::queries::sort_shortlex;

/// The most members of the language from which the rest of a prefix is taken.
const MOST_COMPLETIONS: usize = 24;
/// A run of one symbol is tried up to this much longer than twice the prefix.
const LONGER_RUNS: usize = 24;

pub(super) enum Separator {
    Exact(Dfa, Box<Automaton>),
    Bounded { short: Vec<Spelling>, members: Vec<Spelling> },
}

impl Separator {
    pub(super) fn new(table: &PrefixTable, budget: &mut Budget<'_>) -> Result<Self, SearchError> {
        if let Some(dfa) = table.oracle.dfa() {
            return Ok(Self::Exact(dfa.clone(), Box::new(dfa.to_automaton())));
        }
        let longest = table.prefixes.iter().map(Vec::len).max().unwrap_or(0);
        let mut members = table.oracle.members(longest + 1, budget)?;
        members.sort_by_key(Vec::len);
        Ok(Self::Bounded { short: table.oracle.short_words(SHORT_WORDS), members })
    }

    /// The shortest of the suffixes tried that puts just one of two prefixes in the language.
    pub(super) fn separate(
        &self,
        table: &PrefixTable,
        pair: [&[SymbolId]; 2],
        budget: &mut Budget<'_>,
    ) -> Result<Option<Spelling>, SearchError> {
        let mut suffixes = match self {
            _ if pair[0] == pair[1] => return Ok(None),
            Self::Exact(dfa, automaton) => {
                let [p, q] = pair.map(|prefix| dfa.after(dfa.start(), prefix));
                let engine = budget.engine();
                return Ok(if p == q { None } else { engine.separating_word(automaton, p, q)? });
            }
            Self::Bounded { short, members } => {
                [short.clone(), guesses(table, members, pair)].concat()
            }
        };
        sort_shortlex(&mut suffixes);
        for suffix in suffixes {
            let [first, second] =
                pair.map(|prefix| table.oracle.contains(&[prefix, &suffix].concat(), budget));
            if first? != second? {
                return Ok(Some(suffix));
            }
        }
        Ok(None)
    }
}

fn guesses(table: &PrefixTable, members: &[Spelling], pair: [&[SymbolId]; 2]) -> Vec<Spelling> {
    let mut guesses = Vec::new();
    for prefix in pair {
        let completions = members.iter().filter_map(|member| member.strip_prefix(prefix));
        guesses.extend(completions.take(MOST_COMPLETIONS).map(<[_]>::to_vec));
        let backwards: Spelling = prefix.iter().rev().copied().collect();
        for symbol in table.oracle.alphabet().ids() {
            guesses.extend((1..=2 * prefix.len() + LONGER_RUNS).map(|length| vec![symbol; length]));
            guesses.push([&[symbol], prefix, &[symbol]].concat());
            guesses.push([&[symbol], &backwards[..]].concat());
        }
        guesses.extend([prefix.to_vec(), backwards]);
    }
    for symbol in table.oracle.alphabet().ids() {
        guesses.extend(table.suffixes.iter().map(|suffix| [&[symbol], &suffix[..]].concat()));
    }
    guesses
}
