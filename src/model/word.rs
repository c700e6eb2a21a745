//! Words, and how they are typed and shown.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use super::expression::signs::Sign;
use super::{Alphabet, Symbol, SymbolId, text};

/// How the symbol that is a space is shown.
const SPACE: &str = "␣";

/// A sequence of symbols, which need not belong to any one alphabet. Cloning shares it.
#[derive(Clone, Debug, Default)]
pub struct Word {
    symbols: Arc<[Symbol]>,
    spaced: bool,
    /// Whether it is a programmer's string, whose every character must be told from the others.
    is_string: bool,
}

impl Word {
    pub(crate) fn new(symbols: Vec<Symbol>, spaced: bool) -> Self {
        Self { symbols: symbols.into(), spaced, is_string: false }
    }

    /// The same word, shown in quotes and with escapes if its characters could be misread.
    pub(crate) fn into_string(self) -> Self {
        Self { is_string: !self.spaced, ..self }
    }

    /// Reads a typed word. Each character is a symbol, unless the alphabet has longer symbols:
    /// then spaces separate them, and quotes hold one that has a space in it. `ε` alone is
    /// the empty word, `\ε` is the symbol ε, and `␣` is a space.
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
        let sign = text.trim();
        let is_bare = text == sign || alphabet.is_spaced() || alphabet.id(" ").is_none();
        if is_bare && (sign == "ε" || Sign::EmptyWord.is(sign) && alphabet.id(sign).is_none()) {
            return;
        }
        if !alphabet.is_spaced() {
            let mut characters = text.split_inclusive(|_| true).peekable();
            while let Some(c) = characters.next() {
                let c = characters.next_if(|&next| c == "\\" && next == "ε").unwrap_or(c);
                if !c.trim().is_empty() || alphabet.id(c).is_some() {
                    found(meant(c, alphabet));
                }
            }
            return;
        }
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let bare = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
            let quoted = rest.strip_prefix('"').and_then(|inside| inside.split_once('"'));
            let quoted =
                quoted.filter(|(symbol, _)| !symbol.is_empty() && alphabet.id(bare.0).is_none());
            let (symbol, after) = quoted.unwrap_or(bare);
            found(if quoted.is_some() { symbol } else { meant(symbol, alphabet) });
            rest = after.trim_start();
        }
    }

    /// A symbol as it is typed and shown in a word.
    pub(crate) fn show_symbol(symbol: &str) -> Cow<'_, str> {
        if symbol == " " { SPACE.into() } else { Self::escape_epsilon(symbol) }
    }

    /// `ε` is the empty word, so the symbol ε takes a backslash, and `\ε` one more.
    pub(crate) fn escape_epsilon(symbol: &str) -> Cow<'_, str> {
        if is_epsilon(symbol) { format!("\\{symbol}").into() } else { symbol.into() }
    }

    /// Undoes [`Self::escape_epsilon`]. A bare `ε` gives the empty string.
    pub(crate) fn unescape_epsilon(written: &str) -> &str {
        if is_epsilon(written) { written.strip_prefix('\\').unwrap_or("") } else { written }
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

/// A character as it stands between quotes.
fn escaped(c: char) -> String {
    match c {
        ' ' => SPACE.to_owned(),
        '\\' | '"' | '\t' | '\n' | '\r' => c.escape_default().to_string(),
        _ if c.is_ascii_control() => format!("\\x{:02x}", u32::from(c)),
        _ if c == '␣' || !text::is_legible(c) => c.escape_unicode().to_string(),
        _ => c.to_string(),
    }
}

/// Whether this is ε after any number of backslashes.
fn is_epsilon(text: &str) -> bool {
    text.trim_start_matches('\\') == "ε"
}

/// The symbol that a piece of a typed word stands for.
fn meant<'a>(piece: &'a str, alphabet: &Alphabet) -> &'a str {
    match piece {
        SPACE if alphabet.id(SPACE).is_none() => " ",
        "ε" => piece,
        _ => Word::unescape_epsilon(piece),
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
        let characters = || self.symbols.iter().flat_map(|symbol| symbol.chars());
        if self.is_string && characters().any(|c| !text::is_legible(c) || "\\\"␣ε".contains(c)) {
            return write!(f, "\"{}\"", String::from_iter(characters().map(escaped)));
        }
        for (position, symbol) in self.symbols.iter().enumerate() {
            let gap = if self.spaced && position > 0 { " " } else { "" };
            let shown = Self::show_symbol(symbol);
            let quote = if self.spaced && shown.contains(char::is_whitespace) { "\"" } else { "" };
            [gap, quote, &shown, quote].into_iter().try_for_each(|piece| f.write_str(piece))?;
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
    fn awkward_symbols_are_visible_and_read_back() {
        for (word, shown) in [
            (&["ε"][..], "\\ε"),
            (&[" ", "a", " "], "␣a␣"),
            (&["\\", "ε", "\\", " "], "\\\\ε\\␣"),
            (&["␣"], "␣"),
            (&["the", " ", "ε", "\\ε"], "the ␣ \\ε \\\\ε"),
        ] {
            assert_eq!(symbols(shown, word), word);
            assert_eq!(Word::parse(shown, &Alphabet::new(word)).to_string(), shown);
        }
    }

    #[test]
    fn epsilon_is_always_the_empty_word_and_its_other_signs_may_be_symbols() {
        assert!(symbols("ε", &["ε"]).is_empty() && symbols("Λ", &["a"]).is_empty());
        assert_eq!(symbols("λ", &["λ"]), ["λ"]);
    }
}
