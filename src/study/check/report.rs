//! What marking finds.

use crate::format::work::{Cell, Place, is_nothing};
use crate::model::Word;
use crate::model::text::{agree, capitalized, clip, count};

/// The most of a learner's cell that a sentence quotes.
const QUOTED: usize = 200;

pub(super) const ONLY_MOVES: &str =
    "No row is marked as the start or as accepting, so only the moves are marked.";

/// A mistake that follows from no other.
#[derive(Clone, Debug)]
pub(crate) struct Mistake {
    /// What is missing from the work has no place in it.
    pub(crate) place: Option<Place>,
    /// Where it is, in the work's own names: `row A, column b`.
    pub(crate) cell: String,
    pub(crate) found: String,
    pub(crate) expected: String,
    /// What is wrong, as a sentence.
    pub(crate) message: String,
    /// How to find what belongs there, in whole sentences.
    pub(crate) reason: String,
    /// A word that shows it.
    pub(crate) witness: Option<Word>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Report {
    /// In the order of the work.
    pub(crate) mistakes: Vec<Mistake>,
    /// What was marked, as a noun phrase: `4 rows`.
    pub(crate) marked: String,
    /// Sentences on how the work was read, and on what was not marked.
    pub(crate) notes: Vec<String>,
}

impl Mistake {
    /// A cell that holds something other than what belongs there.
    pub(super) fn in_cell(cell: &str, found: &Cell, expected: &str, reason: String) -> Self {
        let has = match &*found.text {
            "" | "·" => "is empty".to_owned(),
            text if is_nothing(text) && text.contains(['-', '–', '—']) => {
                "has no move".to_owned()
            }
            text => format!("has {}", clip(text, QUOTED)),
        };
        let message = capitalized(&format!("{cell} {has}, but {expected} belongs there."));
        let (cell, expected) = (cell.to_owned(), expected.to_owned());
        let Cell { place, text: found } = found.clone();
        Self { place, cell, found, expected, message, reason, witness: None }
    }

    pub(super) fn saying(self, message: String) -> Self {
        Self { message, ..self }
    }

    /// A row that is marked as accepting and should not be, or the other way round.
    pub(super) fn of_acceptance(name: &Cell, accepts: bool, reason: String) -> Self {
        let word = |accepts| if accepts { "accepting" } else { "not accepting" };
        let message = match accepts {
            true => format!("Row {} is not marked as accepting, but it should be.", name.text),
            false => format!("Row {} is marked as accepting, but it should not be.", name.text),
        };
        let (cell, found) = (format!("row {}", name.text), name.saying(word(!accepts)));
        Self::in_cell(&cell, &found, word(accepts), reason).saying(message)
    }

    /// A row that the work lacks. `place` is where the need for it shows.
    pub(super) fn missing_row(name: &str, place: Option<Place>, reason: String) -> Self {
        let found = Cell { text: String::new(), place };
        Self::in_cell(&format!("row {name}"), &found, "a row", reason)
            .saying(format!("There is no row for {name}."))
    }
}

impl Report {
    pub(super) fn new(mut mistakes: Vec<Mistake>, marked: String) -> Self {
        mistakes.sort_by_key(|mistake| (mistake.place.is_none(), mistake.place));
        Self { mistakes, marked, notes: Vec::new() }
    }

    pub(super) fn noting(mut self, note: impl Into<Option<String>>) -> Self {
        self.notes.extend(note.into());
        self
    }

    pub(super) fn noting_if(self, holds: bool, note: &str) -> Self {
        self.noting(holds.then(|| note.to_owned()))
    }

    /// With the report on another part of the same work.
    pub(super) fn and(mut self, other: Self) -> Self {
        self.mistakes.extend(other.mistakes);
        self.notes.extend(other.notes);
        let parts = [self.marked, other.marked].into_iter().filter(|part| !part.is_empty());
        Self { notes: self.notes, ..Self::new(self.mistakes, Vec::from_iter(parts).join(" and ")) }
    }

    pub(crate) fn is_right(&self) -> bool {
        self.mistakes.is_empty()
    }

    /// The verdict, as a sentence or two.
    pub(crate) fn summary(&self) -> String {
        match self.mistakes.len() {
            0 => format!("The work is right: {} checked.", self.marked),
            found => format!(
                "There {} {}. What follows from {} is not counted again.",
                agree(found, "is", "are"),
                count(found, "mistake"),
                agree(found, "it", "them"),
            ),
        }
    }
}
