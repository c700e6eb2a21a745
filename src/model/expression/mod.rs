//! Regular expressions: the tree, its two dialects, and how it is printed.

mod delimiters;
mod error;
mod lexer;
mod lints;
pub(crate) mod outline;
mod parser;
mod print;
mod programmer;
pub(crate) mod signs;
mod source;
#[cfg(test)]
mod tests;
mod tree;

pub use error::{RegexError, RegexFault};
pub(crate) use lints::Symbols;
pub use print::Notation;
pub(crate) use print::{EmptyWordSign, UnionSign};
pub(crate) use programmer::{PROGRAMMER, Pattern};
pub(crate) use tree::{Deriver, Op, reduced};
pub use tree::{Expr, Shape};

use std::sync::Arc;

use super::Alphabet;
use lexer::{Lexed, Lexeme, Token};
use signs::Edition;
use source::Source;

/// What `+` and `.` mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `+` is union and `.` is concatenation.
    Textbook,
    /// `+` is one-or-more and `.` is any symbol.
    Unix,
}

impl Dialect {
    /// `textbook` or `unix`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Textbook => "textbook",
            Self::Unix => "unix",
        }
    }

    /// The dialect with this name.
    pub fn named(name: &str) -> Option<Self> {
        [Self::Textbook, Self::Unix]
            .into_iter()
            .find(|dialect| dialect.name().eq_ignore_ascii_case(name))
    }
}

/// An expression with its alphabet and, if somebody typed it, what they typed.
#[derive(Clone, Debug)]
pub struct Regex {
    expr: Expr,
    alphabet: Alphabet,
    source: Option<Source>,
    /// What a programmer typed. It stands in place of a source, as it is in neither dialect.
    pattern: Option<Arc<Pattern>>,
}

impl Regex {
    /// An expression over its own symbols and those of `more`.
    pub fn new(expr: Expr, more: &Alphabet) -> Self {
        let alphabet = expr.alphabet().union(more);
        Self { expr: expr.over(&alphabet), alphabet, source: None, pattern: None }
    }

    /// Reads an expression over its own symbols and those of `more`. With no dialect given, it is
    /// Unix if the text has `|`, `∪`, `[` or a programmer's sign such as `\d`, or if it can be
    /// read in no other way.
    pub fn parse(
        text: &str,
        dialect: Option<Dialect>,
        more: &Alphabet,
    ) -> Result<Self, RegexError> {
        let regex = Self::read(text, dialect, Edition::Second, more)?;
        // `Expr::shape` shows a tree without ∩ and ¬, so that one must not be too large.
        regex.expr.plain().map_err(|limit| RegexError::limit(limit, 0..text.len()))?;
        Ok(regex)
    }

    /// As [`Self::parse`], by the rules of an edition.
    pub(crate) fn read(
        text: &str,
        dialect: Option<Dialect>,
        edition: Edition,
        more: &Alphabet,
    ) -> Result<Self, RegexError> {
        let (expr, alphabet, dialect) = read(text, dialect, edition, more)?;
        let source = Some(Source::new(text, dialect, edition));
        Ok(Self { expr, alphabet, source, pattern: None })
    }

    /// The syntax tree, with `⁺`, `?`, counts, ranges and `Σ` written out.
    pub fn expr(&self) -> &Expr {
        &self.expr
    }

    /// The symbols that its words are made of.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The text that it was read from, and the dialect in which it was read. A programmer's pattern
    /// has neither.
    pub fn source(&self) -> Option<(&str, Dialect)> {
        self.source.as_ref().map(|source| (&*source.text, source.dialect))
    }

    /// The same expression over its own symbols and these. `Σ` and a typed `¬` grow with them.
    pub fn over(&self, more: &Alphabet) -> Self {
        let alphabet = self.alphabet.union(more);
        if let Some(pattern) = self.pattern.as_ref().filter(|_| alphabet != self.alphabet)
            && let Ok(expr) = pattern.expr(&alphabet, usize::MAX)
        {
            return Self { expr, alphabet, ..self.clone() };
        }
        let reread = self.source.as_ref().filter(|_| alphabet != self.alphabet);
        let reread = reread.and_then(|old| old.read(&old.text, Some(old.dialect), &alphabet).ok());
        reread.unwrap_or_else(|| Self { expr: self.expr.over(&alphabet), alphabet, ..self.clone() })
    }
}

/// Equal expressions have the same tree and alphabet, however they were typed.
impl PartialEq for Regex {
    fn eq(&self, other: &Self) -> bool {
        self.expr == other.expr && self.alphabet == other.alphabet
    }
}

/// The tree of a text, its alphabet, and the dialect in which it was read.
fn read(
    text: &str,
    dialect: Option<Dialect>,
    edition: Edition,
    more: &Alphabet,
) -> Result<(Expr, Alphabet, Dialect), RegexError> {
    let Lexed { lexemes, looks_unix } = lexer::lex(text, edition, dialect)?;
    let mentioned = lexemes.iter().flat_map(|lexeme| lexeme.token.symbols());
    let alphabet = Alphabet::new(mentioned.chain(more.symbols()));
    let read = |dialect| parser::parse(&lexemes, dialect, &alphabet).map(|expr| (expr, dialect));
    let (expr, dialect) = match dialect.or(looks_unix.then_some(Dialect::Unix)) {
        Some(dialect) => read(dialect)?,
        None => read(Dialect::Textbook).or_else(|textbook| match read(Dialect::Unix) {
            Ok(unix) => ambiguity(text, &lexemes).map_or(Ok(unix), Err),
            Err(unix) => Err(match (&textbook.fault, &unix.fault) {
                (_, RegexFault::NothingToRepeat(_)) => textbook,
                // A `+` that Unix could read is not the mistake to point at.
                (RegexFault::MissingOperand(_), _) => unix,
                _ => textbook,
            }),
        })?,
    };
    Ok((expr, alphabet, dialect))
}

/// The refusal for a text that only Unix can read, yet has a `+` that looks like a union.
fn ambiguity(text: &str, lexemes: &[Lexeme]) -> Option<RegexError> {
    let pluses = || (0..lexemes.len()).filter(|&at| lexemes[at].token == Token::Plus);
    let is_infix = |at: usize| lexemes.get(at + 1).is_some_and(|next| next.token.starts_operand());
    let span = lexemes[pluses().find(|&at| is_infix(at))?].span.clone();
    let [textbook, unix] = ["|", "⁺"].map(|infix| {
        let edit = |at: usize| (lexemes[at].span.clone(), if is_infix(at) { infix } else { "⁺" });
        super::text::clip(&lexer::replaced(text, pluses().map(edit)), 60).into_owned()
    });
    Some(RegexError { fault: RegexFault::AmbiguousPlus { textbook, unix }, span })
}
