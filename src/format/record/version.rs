//! What a document's `version` changes: version 1 takes for symbols some signs that now have a meaning.

use super::{DocumentFields, Reader};
use crate::format::{Diagnostic, Fault, Reading, TopLevel};
use crate::model::Alphabet;
use crate::model::expression::signs::{Edition, Sign};

impl DocumentFields<'_> {
    /// The edition of the version that the text of this record gives.
    pub(super) fn edition(&self, text: &str) -> Option<Edition> {
        self.version?;
        // We write the version first, so a large file of ours is not gone through again.
        let head = &text[..text.floor_char_boundary(1 << 10)];
        TopLevel::of(head).version.or_else(|| TopLevel::of(text).version).map(Edition::of_version)
    }
}

/// Whether the text is a sign for ε that is a symbol in version 1.
pub(super) fn is_newer_sign(text: &str) -> bool {
    Sign::EmptyWord.is(text) && !Sign::EmptyWord.is_in(text, Edition::First)
}

impl Reader<'_> {
    /// Whether its author may have had the other version in mind. One who lists these symbols has not.
    pub(super) fn may_surprise(&self, symbols: &Alphabet) -> bool {
        match self.edition {
            Some(Edition::First) => self.alphabet.as_ref() != Some(symbols),
            Some(Edition::Second) => false,
            None => true,
        }
    }

    /// Warns of text that the two versions read differently, unless the document asks for the second.
    pub(super) fn warn_of_version(
        &mut self,
        written: &str,
        place: impl FnOnce(Fault) -> Diagnostic,
    ) {
        let (meaning, hint) = match self.edition {
            Some(Edition::Second) => return,
            Some(Edition::First) => (
                "plain symbols, because this file has version 1",
                "for its usual meaning, write version: 2; to keep it, list its symbols in `alphabet`",
            ),
            None => (
                "notation, though version 1 took it for plain symbols",
                "write version: 2 to keep this reading, or version: 1 for the symbols",
            ),
        };
        let fault = Fault::read_as(written, meaning);
        Reading::warn(&mut self.warnings, fault, |fault| place(fault).with_hint(hint));
    }
}
