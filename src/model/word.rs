//! Words, and how they are typed and shown.

use std::fmt;

use super::{Alphabet, Symbol, SymbolId};

/// The ways of typing the empty word, besides typing nothing.
pub(crate) const EMPTY_WORD: [&str; 3] = ["ε", "ϵ", "λ"];

/// A sequence of symbols, which need not belong to any one alphabet.
#[derive(Clone, Debug, Default)]
pub struct Word {
    symbols: Vec<Symbol>,
    spaced: bool,
}

impl Word {
    pub(crate) fn new(symbols: Vec<Symbol>, spaced: bool) -> Self {
        Self { symbols, spaced }
    }

    /// Reads a typed word. Each character is a symbol, unless the alphabet has longer symbols:
    /// then spaces separate them, and quotes hold one that has a space in it.
    pub fn parse(text: &str, alphabet: &Alphabet) -> Self {
        let mut symbols = Vec::new();
        Self::split(text, alphabet, |piece| {
            symbols.push(
                alphabet.id(piece).map_or_else(|| piece.into(), |id| alphabet.symbol(id).clone()),
            );
        });
        Self::new(symbols, alphabet.is_spaced())
    }

    /// Hands each symbol of a typed word to `found`.
    pub(crate) fn split(text: &str, alphabet: &Alphabet, mut found: impl FnMut(&str)) {
        if EMPTY_WORD.contains(&text.trim()) && alphabet.id(text.trim()).is_none() {
            return;
        }
        if !alphabet.is_spaced() {
            let characters = text.split_inclusive(|_| true);
            characters.filter(|c| !c.trim().is_empty() || alphabet.id(c).is_some()).for_each(found);
            return;
        }
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let bare = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
            let quoted = rest.strip_prefix('"').and_then(|inside| inside.split_once('"'));
            let quoted =
                quoted.filter(|(symbol, _)| !symbol.is_empty() && alphabet.id(bare.0).is_none());
            let (symbol, after) = quoted.unwrap_or(bare);
            found(symbol);
            rest = after.trim_start();
        }
    }

    /// The symbols, in order.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// The ids of the symbols, or else the first symbol that is not in the alphabet.
    pub(crate) fn ids(&self, alphabet: &Alphabet) -> Result<Vec<SymbolId>, Symbol> {
        self.symbols
            .iter()
            .map(|symbol| alphabet.id(symbol).ok_or_else(|| symbol.clone()))
            .collect()
    }
}

impl PartialEq for Word {
    fn eq(&self, other: &Self) -> bool {
        self.symbols == other.symbols
    }
}

impl Eq for Word {}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.symbols.is_empty() {
            return f.write_str("ε");
        }
        for (position, symbol) in self.symbols.iter().enumerate() {
            let gap = if self.spaced && position > 0 { " " } else { "" };
            let quote = if self.spaced && symbol.contains(char::is_whitespace) { "\"" } else { "" };
            write!(f, "{gap}{quote}{symbol}{quote}")?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn symbols(text: &str, alphabet: &[&str]) -> Vec<String> {
        let word = Word::parse(text, &Alphabet::new(alphabet));
        word.symbols().iter().map(|s| s.to_string()).collect()
    }

    #[test]
    fn short_symbols_need_no_spaces() {
        assert_eq!(symbols("ab c", &["a", "b"]), ["a", "b", "c"]);
        assert_eq!(symbols("a b", &["a", " "]), ["a", " ", "b"]);
    }

    #[test]
    fn long_symbols_are_spaced_and_read_back() {
        let alphabet = ["the", "New York"];
        assert_eq!(symbols(" the  \"New York\"", &alphabet), alphabet);
        let word = Word::parse("the \"New York\"", &Alphabet::new(alphabet));
        assert_eq!(word.to_string(), "the \"New York\"");
    }

    #[test]
    fn epsilon_is_the_empty_word_unless_it_is_a_symbol() {
        assert!(symbols("ε", &["a"]).is_empty());
        assert_eq!(symbols("λ", &["λ"]), ["λ"]);
    }
}
