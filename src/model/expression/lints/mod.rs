//! Signs that have two meanings. Each is read in one way, and gets a lint that names the other.

mod notations;
mod operators;

use std::collections::BTreeMap;
use std::ops::Range;

use super::lexer::{Lexeme, Token, replaced};
use super::signs::{Fix, Meaning};
use super::{Dialect, Regex, Source};
use crate::model::Alphabet;
use crate::model::text::clip;

/// More lints than these would bury each other.
const MOST: usize = 8;

/// One sign that may not mean what its author thought, however often it occurs.
#[derive(Clone, Debug)]
pub(crate) struct Lint {
    /// Its first occurrence.
    pub(crate) span: Range<usize>,
    pub(crate) cause: String,
    pub(crate) hint: String,
    pub(crate) fix: Option<Fix>,
    /// The replacements that give it the other meaning, from left to right.
    edits: Vec<(Range<usize>, String)>,
}

impl Lint {
    /// A lint with no other reading to offer.
    pub(super) fn plain(span: Range<usize>, cause: &str, hint: &str) -> Self {
        Self { span, cause: cause.to_owned(), hint: hint.to_owned(), fix: None, edits: Vec::new() }
    }

    /// The text with the other meaning written in.
    pub(super) fn applied_to(&self, text: &str) -> String {
        replaced(text, self.edits.iter().map(|(span, other)| (span.clone(), other.as_str())))
    }
}

/// Which symbols are surely meant as symbols.
#[derive(Clone, Copy)]
pub(crate) enum Symbols<'a> {
    /// These, and perhaps others.
    Including(&'a Alphabet),
    /// These and no others.
    Only(&'a Alphabet),
}

struct Linter<'a> {
    text: &'a str,
    lexemes: &'a [Lexeme],
    dialect: Dialect,
    symbols: Symbols<'a>,
    /// Each character that is a symbol with no escape, and the lexemes where it is.
    plain: BTreeMap<char, Vec<usize>>,
    /// Whether a union is written `∪` or `U`.
    has_cup: bool,
    /// The lexeme that ends the first group.
    first_group: Option<usize>,
    lints: Vec<Lint>,
}

impl Regex {
    /// The lints of the text that it was read from, from left to right.
    pub(crate) fn lints(&self, symbols: Symbols<'_>) -> Vec<Lint> {
        let source = self.source.as_ref();
        let Some((source, lexemes)) = source.zip(source.and_then(Source::lexemes)) else {
            return self.pattern().map_or(Vec::new(), |pattern| pattern.lints().to_vec());
        };
        let (text, mut plain) = (&*source.text, BTreeMap::<char, Vec<usize>>::new());
        for (index, lexeme) in lexemes.iter().enumerate() {
            if matches!(&lexeme.token, Token::Symbol(symbol) if **symbol == text[lexeme.span.clone()])
            {
                plain.entry(lexeme.sign).or_default().push(index);
            }
        }
        let has_cup = lexemes.iter().any(|l| {
            l.token == Token::Bar
                && matches!(l.sign, '∪' | 'U')
                && !text[l.span.clone()].starts_with('\\')
        });
        let mut linter = Linter {
            text,
            lexemes: &lexemes,
            dialect: source.dialect,
            symbols,
            plain,
            has_cup,
            first_group: lexemes.iter().position(|lexeme| lexeme.token == Token::Close),
            lints: Vec::new(),
        };
        linter.ends();
        linter.operators();
        (0..lexemes.len()).for_each(|index| linter.lexeme(index));
        linter.lints.sort_by_key(|lint| lint.span.start);
        linter.lints
    }
}

impl<'a> Linter<'a> {
    fn typed(&self, index: usize) -> &'a str {
        &self.text[self.lexemes[index].span.clone()]
    }

    fn before(&self, index: usize) -> Option<&'a Token> {
        Some(&self.lexemes[index.checked_sub(1)?].token)
    }

    fn after(&self, index: usize) -> Option<&'a Token> {
        Some(&self.lexemes.get(index + 1)?.token)
    }

    fn is_declared(&self, symbol: &str) -> bool {
        let (Symbols::Including(alphabet) | Symbols::Only(alphabet)) = self.symbols;
        alphabet.id(symbol).is_some()
    }

    fn uses_only(&self, symbols: &str) -> bool {
        self.plain.keys().all(|&c| symbols.contains(c))
    }

    fn is_spaced(&self, span: &Range<usize>) -> bool {
        self.text[..span.start].ends_with(char::is_whitespace)
            && self.text[span.end..].starts_with(char::is_whitespace)
    }

    fn precedes_operand(&self, index: usize) -> bool {
        let is_any = |token: &Token| *token == Token::Dot && self.dialect == Dialect::Unix;
        self.after(index).is_some_and(|token| token.starts_operand() || is_any(token))
    }

    fn is_infix(&self, index: usize) -> bool {
        let is_unix = |token: &Token| {
            matches!(token, Token::Plus | Token::Dot) && self.dialect == Dialect::Unix
        };
        self.before(index).is_some_and(|token| token.ends_operand() || is_unix(token))
            && self.precedes_operand(index)
    }

    /// Whether it is one of several alternatives, all by itself.
    fn is_alternative(&self, index: usize) -> bool {
        let is_union = |other: usize| {
            self.lexemes.get(other).is_some_and(|lexeme| match &lexeme.token {
                Token::Plus => self.dialect == Dialect::Textbook,
                Token::Symbol(_) => ["/", "U"].contains(&self.typed(other)),
                token => *token == Token::Bar,
            })
        };
        let (left, right) = (index.checked_sub(1).is_some_and(is_union), is_union(index + 1));
        let is_first = matches!(self.before(index), None | Some(Token::Open));
        let is_last = matches!(self.after(index), None | Some(Token::Close));
        left && (right || is_last) || is_first && right
    }

    /// Notes something that no replacement mends.
    fn warn(&mut self, span: Range<usize>, cause: &str, hint: &str) {
        let cause = format!("`{}` {cause}", clip(&self.text[span.clone()], 30));
        if self.lints.len() < MOST && self.lints.iter().all(|lint| lint.hint != hint) {
            self.lints.push(Lint::plain(span, &cause, hint));
        }
    }

    /// Notes text that is read in one way and may be meant in another. `keep` tells how to write
    /// the first without doubt, and `replacement` is the second.
    fn offer(
        &mut self,
        span: Range<usize>,
        (read, keep): (&str, &str),
        (meaning, replacement): (Meaning, &str),
    ) {
        let (sign, noun) = (&self.text[span.clone()], meaning.noun());
        let edit = (span.clone(), replacement.to_owned());
        let is_same = |fix: &Fix| fix.sign == sign && fix.meaning == meaning;
        if let Some(lint) =
            self.lints.iter_mut().find(|lint| lint.fix.as_ref().is_some_and(is_same))
        {
            lint.edits.push(edit);
        } else if self.lints.len() < MOST {
            let change = match replacement.trim() {
                "" => "leave it out".to_owned(),
                replacement => format!("write {}", clip(replacement, 30)),
            };
            self.lints.push(Lint {
                cause: format!("`{}` is read as {read}, not as {noun}", clip(sign, 30)),
                hint: format!("for {noun}, {change}; for {read}, {keep}"),
                fix: Some(Fix { sign: sign.to_owned(), meaning }),
                edits: vec![edit],
                span,
            });
        }
    }
}
