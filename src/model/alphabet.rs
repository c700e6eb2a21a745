//! Alphabets: sorted sets of symbols.

use std::fmt;
use std::sync::Arc;

use super::{Label, SymbolId, Word, text};

/// A symbol is any string but the empty one: `a`, `0`, `the`.
pub type Symbol = Arc<str>;

/// A finite set of symbols, sorted by code point. That order also decides shortlex order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Alphabet {
    symbols: Arc<[Symbol]>,
    spaced: bool,
}

impl Alphabet {
    /// The alphabet of these symbols. Repeats and empty strings are dropped.
    pub fn new<S: AsRef<str>>(symbols: impl IntoIterator<Item = S>) -> Self {
        let mut symbols: Vec<S> = symbols.into_iter().filter(|s| !s.as_ref().is_empty()).collect();
        symbols.sort_unstable_by(|a, b| a.as_ref().cmp(b.as_ref()));
        symbols.dedup_by(|a, b| a.as_ref() == b.as_ref());
        Self {
            spaced: symbols.iter().any(|symbol| symbol.as_ref().chars().nth(1).is_some()),
            symbols: symbols.iter().map(|symbol| Symbol::from(symbol.as_ref())).collect(),
        }
    }

    /// The number of symbols.
    #[inline]
    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    /// Whether there are no symbols.
    pub fn is_empty(&self) -> bool {
        self.symbols.is_empty()
    }

    /// The symbols, in order.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// The ids of the symbols, in order.
    #[inline]
    pub fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = SymbolId> + ExactSizeIterator + Clone + use<> {
        (0..self.len()).map(SymbolId::new)
    }

    /// The id of a symbol, if it belongs here.
    pub fn id(&self, symbol: &str) -> Option<SymbolId> {
        self.symbols.binary_search_by(|known| (**known).cmp(symbol)).ok().map(SymbolId::new)
    }

    /// The same for a symbol that may have been copied as [`Self::label`] shows it.
    pub(crate) fn id_as_shown(&self, shown: &str) -> Option<SymbolId> {
        let mut disguised = [" ", "ε"].into_iter().filter_map(|symbol| self.id(symbol));
        self.id(shown).or_else(|| disguised.find(|&id| self.label(Some(id)) == shown))
    }

    /// The symbol with this id.
    pub(crate) fn symbol(&self, id: SymbolId) -> &Symbol {
        &self.symbols[id]
    }

    /// What a transition with this label reads, as shown to a person.
    pub(crate) fn label(&self, label: Label) -> &str {
        match label.map(|id| &**self.symbol(id)) {
            None => "ε",
            Some(" ") => "␣",
            Some("ε") => "\\ε",
            Some(symbol) => symbol,
        }
    }

    /// The symbols of both alphabets.
    pub fn union(&self, other: &Self) -> Self {
        Self::new(self.symbols.iter().chain(other.symbols.iter()))
    }

    /// Whether words are written with spaces, because some symbol is longer than a character.
    pub(crate) fn is_spaced(&self) -> bool {
        self.spaced
    }

    /// The word of these symbols.
    pub(crate) fn word(&self, ids: &[SymbolId]) -> Word {
        Word::new(ids.iter().map(|&id| self.symbol(id).clone()).collect(), self.spaced)
    }

    /// The word of these symbols for use in a sentence: `ε` if empty, and cut short if very long.
    pub(crate) fn spell(&self, ids: &[SymbolId]) -> String {
        const SHOWN: usize = 60;
        match ids.split_at_checked(super::paper::shown(ids.len(), SHOWN)) {
            Some((head, [_, ..])) => format!("{}…", self.word(head)),
            _ => self.word(ids).to_string(),
        }
    }

    /// A label for use in a sentence: `a`, or `“the”`.
    pub(crate) fn quote_label(&self, label: Label) -> String {
        self.quote(self.label(label))
    }

    /// A word for use in a sentence: `ab`, or `“the cat”`.
    pub(crate) fn quote_word(&self, ids: &[SymbolId]) -> String {
        self.quote(&self.spell(ids))
    }

    /// Puts a symbol or a word in quotes if a reader could take it for part of the sentence.
    pub(crate) fn quote(&self, shown: &str) -> String {
        let needs_quotes = self.spaced || shown.contains(['.', ',', ';', ':', '?', '!']);
        if needs_quotes && shown != "ε" { format!("“{shown}”") } else { shown.to_owned() }
    }
}

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |first| text::join(self.ids().skip(first).map(|id| self.label(Some(id))), ", ");
        // The alphabet of a pattern would begin with a long run of control characters.
        match self.symbols.get(127).filter(|last| !self.spaced && ***last == *"\x7f") {
            Some(_) if self.len() == 128 => f.write_str("ASCII"),
            Some(_) => write!(f, "ASCII ∪ {{{}}}", list(128)),
            None => write!(f, "{{{}}}", list(0)),
        }
    }
}
