//! Testing a table that seems to have settled.
//!
//! Its classes are the states of a DFA. If that DFA is wrong about a word, then somewhere along the
//! word it takes two prefixes for one class although the rest of the word separates them. This is
//! how Rivest and Schapire learn a DFA, and it finds what only long words show.

use super::{PrefixTable, TableError};
use crate::model::SymbolId;
use crate::study::practice::budget::{Budget, SearchError};
use crate::study::practice::oracle::Spelling;

/// How many of the shortest words are tested, and how many members for each length of their runs.
const SHORT_WORDS: usize = 500;
const MEMBERS: usize = 60;
/// The runs in the members are about this much longer than the table has prefixes.
const LONGER: usize = 8;

impl PrefixTable {
    /// Adds a class if the DFA of the classes is wrong about some word. Says whether every word
    /// was tested, or else a class was added.
    pub(super) fn test_predictions(&mut self, budget: &mut Budget<'_>) -> Result<bool, TableError> {
        let mut moves: Vec<Vec<usize>> = Vec::new();
        for prefix in self.prefixes.clone() {
            let mut targets = Vec::new();
            for symbol in self.oracle.alphabet().ids() {
                let longer = [&prefix[..], &[symbol]].concat();
                let row = self.row_of(&longer, budget)?;
                match self.rows.iter().position(|known| *known == row) {
                    Some(twin) => targets.push(twin),
                    None => return self.add_prefix(longer, budget).map(|_| true),
                }
            }
            moves.push(targets);
        }
        for word in self.test_words(budget)? {
            if budget.is_running_low() {
                return Ok(false);
            }
            let state = word.iter().fold(0, |state, &symbol| moves[state][symbol]);
            if self.accepts(state, 0) != self.oracle.contains(&word, budget)? {
                return self.split_along(&word, &moves, budget).map(|()| true);
            }
        }
        Ok(true)
    }

    /// Short words, long members, and those members with their first or last symbol gone or doubled.
    fn test_words(&self, budget: &mut Budget<'_>) -> Result<Vec<Spelling>, SearchError> {
        let mut words = self.oracle.short_words(SHORT_WORDS);
        let scale = self.oracle.scale();
        for runs in [self.prefixes.len() + LONGER, (scale / 2).saturating_sub(1), scale] {
            for member in self.oracle.members(runs, budget)?.into_iter().take(MEMBERS) {
                if let [first, .., last] = member[..] {
                    words.extend([member[1..].to_vec(), member[..member.len() - 1].to_vec()]);
                    words.push([&[first], &member[..]].concat());
                    words.push([&member[..], &[last]].concat());
                }
                words.push(member);
            }
        }
        Ok(words)
    }

    /// Finds the move on a word at which the answer changes, and adds what shows that move wrong.
    fn split_along(
        &mut self,
        word: &[SymbolId],
        moves: &[Vec<usize>],
        budget: &mut Budget<'_>,
    ) -> Result<(), TableError> {
        let (truth, mut state) = (self.oracle.contains(word, budget)?, 0);
        for (read, &symbol) in word.iter().enumerate() {
            let (next, rest) = (moves[state][symbol], &word[read + 1..]);
            if self.oracle.contains(&[&self.prefixes[next], rest].concat(), budget)? != truth {
                self.add_suffix(rest.to_vec(), budget)?;
                self.add_prefix([&self.prefixes[state][..], &[symbol]].concat(), budget)?;
                // Prefixes that were taken to be alike may differ on the new suffix.
                self.explored.clear();
                break;
            }
            state = next;
        }
        Ok(())
    }
}
