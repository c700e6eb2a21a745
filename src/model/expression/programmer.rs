//! Patterns as programmers write them, in Python, Java, JavaScript and Rust.
//!
//! `regex-syntax` parses Rust's syntax, so the other languages' spellings are first rewritten to
//! that. The tree keeps each class as a set of Unicode characters. It becomes an [`Expr`] over a
//! given alphabet, so `.` and `[^a]` take in what the other side of a comparison names.

mod print;
mod refusal;
mod respell;
#[cfg(test)]
mod tests;
mod translate;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::lints::Lint;
use super::{Expr, Regex, RegexError};
use crate::model::text::is_legible;
use crate::model::{Alphabet, Language, LimitError, limits};

/// The name of this syntax, beside those of the dialects.
pub(crate) const PROGRAMMER: &str = "programmer";

/// A pattern that has been read.
#[derive(Debug)]
pub(crate) struct Pattern {
    text: String,
    tree: Node,
    classes: Vec<ClassUnicode>,
    /// ASCII, and the other characters that it names.
    named: Alphabet,
    /// What its `\d`, `\w` and `\s` match, where they are not kept to ASCII.
    shorthands: ClassUnicode,
    lints: Vec<Lint>,
}

#[derive(Debug)]
enum Node {
    /// One character of the class at this position. A literal is a class too.
    Class(usize),
    Union(Vec<Node>),
    Concat(Vec<Node>),
    Repeat {
        body: Box<Node>,
        least: usize,
        most: Option<usize>,
        span: Range<usize>,
    },
}

impl Regex {
    /// Reads a pattern as Python, Java, JavaScript and Rust do, to match whole strings. Its alphabet
    /// is ASCII, the other characters that it names, and the symbols of `more`.
    ///
    /// ```
    /// use nerode::model::{Alphabet, Regex};
    ///
    /// let time = Regex::parse_programmer(r"^\d\d:\d\d [ap]m$", &Alphabet::default())?;
    /// assert_eq!(time.alphabet().len(), 128);
    /// assert!(Regex::parse_programmer(r"(a)\1", &Alphabet::default()).is_err());
    /// # Ok::<(), nerode::model::RegexError>(())
    /// ```
    pub fn parse_programmer(text: &str, more: &Alphabet) -> Result<Self, RegexError> {
        let pattern = Arc::new(translate::pattern(text, respell::respell(text)?)?);
        let alphabet = pattern.named.union(more);
        let refuse = |limit, blame: Blame| RegexError::limit(limit, blame.unwrap_or(0..text.len()));
        let expr = pattern.expr(&alphabet, limits::EXPRESSION_SIZE);
        let expr = expr.map_err(|blame| refuse(LimitError::ExpressionSize, blame))?;
        expr.check().map_err(|limit| refuse(limit, None))?;
        Ok(Self { expr, alphabet, source: None, pattern: Some(pattern) })
    }

    /// The programmer's pattern that it was read from, if it was.
    pub(crate) fn pattern(&self) -> Option<&Pattern> {
        self.pattern.as_deref()
    }
}

impl Language {
    /// The programmer's pattern that it was read from, if it was.
    pub(crate) fn pattern(&self) -> Option<&Pattern> {
        if let Self::Regex(regex) = self { regex.pattern() } else { None }
    }

    /// The language to run these typed words on. To a pattern, each character of theirs is a symbol.
    pub(crate) fn for_words<'a>(&self, words: impl IntoIterator<Item = &'a str>) -> Self {
        if self.pattern().is_none() {
            return self.clone();
        }
        let words = words.into_iter().filter(|word| !word.is_ascii()).flat_map(str::lines);
        let characters = words.filter(|&word| word != "ε").flat_map(str::chars);
        let others = BTreeSet::from_iter(characters.filter(|&c| !c.is_ascii() && c != '␣'));
        self.over(&Alphabet::new(others.into_iter().map(String::from)))
    }
}

impl Pattern {
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn named(&self) -> &Alphabet {
        &self.named
    }

    pub(super) fn lints(&self) -> &[Lint] {
        &self.lints
    }

    /// Its expression over an alphabet. Past the size `most`, it gives the count that is to blame.
    pub(super) fn expr(&self, alphabet: &Alphabet, most: usize) -> Result<Expr, Blame> {
        let symbols = alphabet.symbols().iter();
        let characters = symbols.filter_map(|s| Some((s.parse().ok()?, Expr::symbol(s.clone()))));
        let classes = vec![None; self.classes.len()];
        Expansion { pattern: self, characters: characters.collect(), classes }
            .expr(&self.tree, most)
    }

    /// A symbol outside ASCII that its `\d`, `\w` or `\s` matches in Rust, but not in Java.
    pub(crate) fn disputed(&self, alphabet: &Alphabet) -> Option<char> {
        let mut characters = alphabet.symbols().iter().filter_map(|symbol| symbol.parse().ok());
        characters.find(|&c: &char| !c.is_ascii() && has(&self.shorthands, c))
    }

    /// Characters outside an alphabet, one for each way in which these patterns treat such a one.
    pub(crate) fn others(patterns: [&Self; 2], alphabet: &Alphabet) -> Alphabet {
        /// Past this many classes, the characters may not show every way.
        const MOST_CLASSES: usize = 64;
        let is_wide = |class: &&ClassUnicode| !class.is_ascii() && class.literal().is_none();
        let classes = patterns.iter().flat_map(|pattern| &pattern.classes).filter(is_wide);
        let classes = Vec::from_iter(classes.take(MOST_CLASSES));
        let ranges = classes.iter().flat_map(|class| class.ranges());
        let edges = ranges.flat_map(|range| [range.start().into(), u32::from(range.end()) + 1]);
        let edges = Vec::from_iter(BTreeSet::from_iter(edges));
        let is_other = |c: &char| alphabet.id(c.encode_utf8(&mut [0; 4])).is_none();
        let mut found = BTreeMap::<Vec<bool>, char>::new();
        for stretch in edges.windows(2) {
            let others = (stretch[0]..stretch[1]).filter_map(char::from_u32).filter(is_other);
            let Some(c) = most_legible(others) else { continue };
            let known =
                found.entry(classes.iter().map(|class| has(class, c)).collect()).or_insert(c);
            *known = most_legible([*known, c].into_iter()).unwrap_or(c);
        }
        Alphabet::new(found.into_values().map(String::from))
    }
}

/// The bytes of the count that makes an expression too long, if one does.
type Blame = Option<Range<usize>>;

/// A pattern on its way to an expression.
struct Expansion<'a> {
    pattern: &'a Pattern,
    /// The symbols of the alphabet that are single characters, in order.
    characters: Vec<(char, Expr)>,
    classes: Vec<Option<Expr>>,
}

impl Expansion<'_> {
    fn expr(&mut self, node: &Node, room: usize) -> Result<Expr, Blame> {
        match *node {
            Node::Class(index) => {
                let (class, characters) = (&self.pattern.classes[index], &self.characters);
                let within = |range: &ClassUnicodeRange| {
                    let end = characters.partition_point(|&(c, _)| c <= range.end());
                    &characters[characters.partition_point(|&(c, _)| c < range.start())..end]
                };
                let members = class.iter().flat_map(within).map(|(_, symbol)| symbol.clone());
                Ok(self.classes[index].get_or_insert_with(|| Expr::union(members)).clone())
            }
            Node::Union(ref parts) => self.each(parts, room).map(Expr::union),
            Node::Concat(ref parts) => self.each(parts, room).map(Expr::concat),
            Node::Repeat { ref body, least, most, ref span } => {
                let body = self.expr(body, room)?;
                if body.size().saturating_mul(most.unwrap_or(least + 1)) > room {
                    return Err(Some(span.clone()));
                }
                Ok(Expr::repeat(body, least, most))
            }
        }
    }

    fn each(&mut self, nodes: &[Node], mut room: usize) -> Result<Vec<Expr>, Blame> {
        let mut parts = Vec::new();
        for node in nodes {
            let part = self.expr(node, room)?;
            room = room.checked_sub(part.size()).ok_or(None)?;
            parts.push(part);
        }
        Ok(parts)
    }
}

fn has(class: &ClassUnicode, c: char) -> bool {
    let ranges = class.ranges();
    ranges.get(ranges.partition_point(|range| range.end() < c)).is_some_and(|r| r.start() <= c)
}

/// An early one of these characters that can be seen, or else the first.
fn most_legible(mut characters: impl Iterator<Item = char> + Clone) -> Option<char> {
    characters.clone().take(64).find(|&c| is_legible(c)).or_else(|| characters.next())
}
