//! A table of prefixes against suffixes, in which a cell says whether prefix + suffix is in L.
//!
//! Prefixes with different rows need different states in any DFA, so the number of different rows
//! is a lower bound on its size. Growing the table extends each prefix by each symbol and keeps
//! what is new. For a regular language that ends, with one row for each Myhill–Nerode class.

mod prediction;
mod separate;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;
use thiserror::Error;

use self::separate::Separator;
use super::budget::{Budget, SearchError};
use super::oracle::{Oracle, Spelling, WordError};
use crate::model::{BlockId, SymbolId};
use crate::study::queries::partition_by;

/// The most rows, and the most columns.
pub(crate) const MOST_WORDS: usize = 128;

/// Why the table is left as it was.
#[derive(Clone, Debug, PartialEq, Error)]
pub(crate) enum TableError {
    #[error("the table is full: it holds {MOST_WORDS} prefixes and {MOST_WORDS} suffixes")]
    Full,
    #[error(transparent)]
    Word(#[from] WordError),
    #[error(transparent)]
    SearchError(#[from] SearchError),
}

/// How a round of growing ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Growth {
    /// It found this many new classes.
    Grew(usize),
    /// Each prefix, with any symbol added, is like one in the table. Without a DFA, the classes
    /// also gave the right answer for each word that they were tested on.
    Settled,
    /// It reached the limit of size or of work, with more to look at.
    Stopped,
}

#[derive(Clone)]
pub(crate) struct PrefixTable {
    pub(crate) oracle: Oracle,
    prefixes: Vec<Spelling>,
    suffixes: Vec<Spelling>,
    rows: Vec<Vec<bool>>,
    /// Prefixes that an earlier round found to be like one in the table.
    explored: FxHashSet<Spelling>,
    /// The number of classes at first, and after each round.
    history: Vec<usize>,
}

impl PrefixTable {
    /// The table of ε against ε.
    pub(crate) fn new(oracle: Oracle, budget: &mut Budget<'_>) -> Result<Self, TableError> {
        let rows = vec![vec![oracle.contains(&[], budget)?]];
        let (prefixes, suffixes) = (vec![Vec::new()], vec![Vec::new()]);
        let explored = FxHashSet::default();
        Ok(Self { oracle, prefixes, suffixes, rows, explored, history: vec![1] })
    }

    pub(crate) fn prefixes(&self) -> &[Spelling] {
        &self.prefixes
    }

    pub(crate) fn suffixes(&self) -> &[Spelling] {
        &self.suffixes
    }

    pub(crate) fn history(&self) -> &[usize] {
        &self.history
    }

    pub(crate) fn accepts(&self, row: usize, column: usize) -> bool {
        self.rows.get(row).and_then(|row| row.get(column)) == Some(&true)
    }

    /// The class of each prefix, as far as the suffixes here can tell.
    pub(crate) fn classes(&self) -> Vec<BlockId> {
        partition_by(self.rows.iter())
    }

    pub(crate) fn class_count(&self) -> usize {
        self.rows.iter().collect::<FxHashSet<_>>().len()
    }

    fn row_of(
        &self,
        prefix: &[SymbolId],
        budget: &mut Budget<'_>,
    ) -> Result<Vec<bool>, SearchError> {
        self.suffixes
            .iter()
            .map(|suffix| self.oracle.contains(&[prefix, suffix].concat(), budget))
            .collect()
    }

    /// Gives the row of a prefix, which is added if it is new.
    pub(crate) fn add_prefix(
        &mut self,
        prefix: Spelling,
        budget: &mut Budget<'_>,
    ) -> Result<usize, TableError> {
        let row = place(&self.prefixes, &prefix)?;
        if row == self.prefixes.len() {
            self.rows.push(self.row_of(&prefix, budget)?);
            self.prefixes.push(prefix);
        }
        Ok(row)
    }

    /// Gives the column of a suffix, which is added if it is new.
    pub(crate) fn add_suffix(
        &mut self,
        suffix: Spelling,
        budget: &mut Budget<'_>,
    ) -> Result<usize, TableError> {
        let column = place(&self.suffixes, &suffix)?;
        if column == self.suffixes.len() {
            let cell =
                |prefix: &Spelling| self.oracle.contains(&[&prefix[..], &suffix].concat(), budget);
            let cells: Vec<bool> = self.prefixes.iter().map(cell).collect::<Result<_, _>>()?;
            self.rows.iter_mut().zip(cells).for_each(|(row, cell)| row.push(cell));
            self.suffixes.push(suffix);
        }
        Ok(column)
    }

    /// Says whether it was removed: ε, from which the table grows, is not.
    pub(crate) fn remove_prefix(&mut self, row: usize) -> bool {
        let is_removable = (1..self.prefixes.len()).contains(&row);
        if is_removable {
            self.prefixes.remove(row);
            self.rows.remove(row);
            self.explored.clear();
        }
        is_removable
    }

    /// Says whether it was removed: ε is not.
    pub(crate) fn remove_suffix(&mut self, column: usize) -> bool {
        let is_removable = (1..self.suffixes.len()).contains(&column);
        if is_removable {
            self.suffixes.remove(column);
            self.rows.iter_mut().for_each(|row| _ = row.remove(column));
            self.explored.clear();
        }
        is_removable
    }

    /// The column of a suffix that tells two rows apart. If the table has none, one is looked for.
    pub(crate) fn compare(
        &mut self,
        rows: [usize; 2],
        budget: &mut Budget<'_>,
    ) -> Result<Option<usize>, TableError> {
        let differs =
            |&column: &usize| self.accepts(rows[0], column) != self.accepts(rows[1], column);
        if let Some(column) = (0..self.suffixes.len()).find(differs) {
            return Ok(Some(column));
        }
        let [first, second] = rows.map(|row| self.prefixes.get(row).cloned().unwrap_or_default());
        let suffix = Separator::new(self, budget)?.separate(self, [&first, &second], budget)?;
        suffix.map(|suffix| self.add_suffix(suffix, budget)).transpose()
    }

    /// One round: looks again at each prefix, and then at each with one symbol more.
    pub(crate) fn grow(&mut self, budget: &mut Budget<'_>) -> Result<Growth, TableError> {
        let (before, separator) = (self.class_count(), Separator::new(self, budget)?);
        let (shorter, symbols) = (self.prefixes.clone(), self.oracle.alphabet().ids());
        let longer = shorter
            .iter()
            .flat_map(|prefix| symbols.clone().map(|symbol| [prefix, &[symbol][..]].concat()));
        let mut is_complete = true;
        for prefix in shorter.iter().cloned().chain(longer) {
            if self.prefixes.len().max(self.suffixes.len()) == MOST_WORDS || budget.is_running_low()
            {
                is_complete = false;
                break;
            }
            if self.explored.insert(prefix.clone()) {
                self.admit(prefix, &separator, budget)?;
            }
        }
        if is_complete && self.class_count() == before && self.oracle.dfa().is_none() {
            is_complete = self.test_predictions(budget)?;
        }
        let after = self.class_count();
        if after > before || is_complete && !self.history.ends_with(&[after, after]) {
            self.history.push(after);
        }
        Ok(match after - before {
            0 if is_complete => Growth::Settled,
            0 => Growth::Stopped,
            more => Growth::Grew(more),
        })
    }

    /// Adds a prefix if it is unlike all the others, with a suffix that shows it.
    fn admit(
        &mut self,
        prefix: Spelling,
        separator: &Separator,
        budget: &mut Budget<'_>,
    ) -> Result<(), TableError> {
        let row = self.row_of(&prefix, budget)?;
        if let Some(twin) = self.rows.iter().position(|other| *other == row) {
            match separator.separate(self, [&prefix, &self.prefixes[twin]], budget)? {
                Some(suffix) => _ = self.add_suffix(suffix, budget)?,
                None => return Ok(()),
            }
        }
        self.add_prefix(prefix, budget).map(drop)
    }
}

/// Whether a suffix is found that takes just one of two prefixes into the language.
pub(super) fn are_separable(
    pair: [&Spelling; 2],
    oracle: &Oracle,
    budget: &mut Budget<'_>,
) -> Result<bool, TableError> {
    let mut table = PrefixTable::new(oracle.clone(), budget)?;
    let [first, second] = pair.map(|prefix| table.add_prefix(prefix.clone(), budget));
    Ok(table.compare([first?, second?], budget)?.is_some())
}

/// Where a word is in a list, or else where it would go.
fn place(words: &[Spelling], word: &Spelling) -> Result<usize, TableError> {
    let place = words.iter().position(|known| known == word).unwrap_or(words.len());
    if place < MOST_WORDS { Ok(place) } else { Err(TableError::Full) }
}
