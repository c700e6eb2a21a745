//! How words, classes and their differences are put, in either direction of reading.

use super::{Classes, Extension, flipped};
use crate::algorithm::myhill_nerode::{remembered, sample};
use crate::algorithm::prelude::*;
use crate::algorithm::{Operand, search};

/// A class is called by its shortest member up to this length, and by its number after that.
const LONGEST_NAME: usize = 16;
/// How many words that complete a class are shown.
const SAMPLED: usize = 4;

/// `[ab]`.
pub(super) fn class_name(
    alphabet: &Alphabet,
    class: StateId,
    parent: impl Fn(StateId) -> Option<Extension>,
    is_mirrored: bool,
) -> String {
    let mut prefixes = std::iter::successors(Some(class), |&class| Some(parent(class)?.0));
    if prefixes.nth(LONGEST_NAME + 1).is_some() {
        return format!("C{}", class.index());
    }
    format!("[{}]", alphabet.spell(&flipped(search::spell_back(class, parent), is_mirrored)))
}

impl Classes {
    /// The first for the classes of prefixes, and the second for those of suffixes.
    pub(super) fn either<T>(&self, forwards: T, mirrored: T) -> T {
        if self.is_mirrored { mirrored } else { forwards }
    }

    pub(super) fn test_noun(&self) -> &'static str {
        self.either("suffix", "prefix")
    }

    pub(super) fn shortest(&self, class: StateId) -> Vec<SymbolId> {
        search::spell_back(class, |class| self.classes[class].parent)
    }

    pub(super) fn extension(&self, (class, symbol): Extension) -> Vec<SymbolId> {
        [self.shortest(class), vec![symbol]].concat()
    }

    pub(super) fn spell(&self, word: &[SymbolId]) -> String {
        self.alphabet().spell(&flipped(word.to_vec(), self.is_mirrored))
    }

    pub(super) fn quote(&self, word: &[SymbolId]) -> String {
        self.alphabet().quote(&self.spell(word))
    }

    pub(super) fn written(&self, word: &[SymbolId]) -> Word {
        self.alphabet().word(&flipped(word.to_vec(), self.is_mirrored))
    }

    /// The run of a word with a test added to it.
    pub(super) fn run(&self, word: &[SymbolId], test: &[SymbolId]) -> Trace {
        let (spelt, added) = (self.spell(word), self.spell(test));
        let origin = self.either(format!("{spelt}·{added}"), format!("{added}·{spelt}"));
        Trace::of(&self.dfa, origin, self.written(&[word, test].concat()))
    }

    /// `ab·b is accepted and a·b is not`.
    pub(super) fn contrast(&self, words: [&[SymbolId]; 2], test: &[SymbolId]) -> String {
        let mut runs = words.map(|word| self.run(word, test));
        runs.sort_by_key(|run| !run.accepted);
        format!("{} is accepted and {} is not", runs[0].origin, runs[1].origin)
    }

    /// The first test on which two classes differ.
    pub(super) fn difference(&self, first: StateId, second: StateId) -> Option<&[SymbolId]> {
        let mut cells = self.classes[first].row.iter().zip(&self.classes[second].row);
        cells.position(|(first, second)| first != second).map(|test| &self.tests[test][..])
    }

    /// The words sorted into a class so far, its shortest first.
    pub(super) fn members(&self, class: StateId) -> Vec<Vec<SymbolId>> {
        const MOST: usize = 20;
        let extensions = StateId::all(self.state_count())
            .flat_map(|from| self.alphabet().ids().map(move |symbol| (from, symbol)));
        let joined = extensions.filter(|&word| {
            self.table[self.place(word)] == Some(class) && self.classes[class].parent != Some(word)
        });
        let mut members =
            Vec::from_iter(joined.take(paper::room(MOST)).map(|word| self.extension(word)));
        members.sort_by_cached_key(|word| (word.len(), flipped(word.clone(), self.is_mirrored)));
        members.insert(0, self.shortest(class));
        members
    }

    /// The first words that may follow a class, or come before it.
    pub(super) fn completions(&self, class: StateId) -> String {
        remembered(&self.classes[class].sample, || {
            let onward =
                self.reader.nfa().started_at(self.reader.members(self.classes[class].state));
            sample(&if self.is_mirrored { onward.reversed() } else { onward }, SAMPLED)
        })
    }

    /// Whether the user's two words are equivalent, once they have been compared.
    pub(super) fn verdict(&self) -> Option<Verdict> {
        let [u, v] = &self.asked[..] else { return None };
        let Some(test) = self.separator.as_ref()? else {
            let text = format!(
                "equivalent: {} and {} are both in the class {}",
                self.written(u),
                self.written(v),
                self.name(self.placed[0])
            );
            return Some(Verdict::new(true, text));
        };
        let text = format!(
            "not equivalent: the {} {} separates them, since {}",
            self.test_noun(),
            self.written(test),
            self.contrast([u, v], test)
        );
        let side = if self.run(u, test).accepted { Operand::First } else { Operand::Second };
        Some(Verdict {
            accepted_by: Some(side),
            ..Verdict::new(false, text).witnessed_by(self.written(test))
        })
    }
}
