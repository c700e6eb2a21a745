//! The tokens of Python and JavaScript, grouped by their brackets.

use std::borrow::Cow;
use std::ops::Range;

use crate::format::data::value::Budget;
use crate::format::{Diagnostic, Fault};

#[derive(Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind<'a>,
    pub(super) span: Range<usize>,
    /// The indentation of its line, if it is the first token there.
    pub(super) indent: Option<usize>,
}

#[derive(Debug)]
pub(super) enum Kind<'a> {
    /// A name, a keyword or a number.
    Word(&'a str),
    String(Cow<'a, str>),
    /// An operator, a mark of punctuation, or a string with code inside it.
    Sign(&'a str),
    /// An opening bracket, and all that stands before its partner.
    Group(char, Vec<Token<'a>>),
}

impl<'a> Token<'a> {
    pub(super) fn word(&self) -> Option<&'a str> {
        match self.kind {
            Kind::Word(word) => Some(word),
            _ => None,
        }
    }

    /// Whether it is this word or this sign.
    pub(super) fn is(&self, text: &str) -> bool {
        matches!(self.kind, Kind::Word(own) | Kind::Sign(own) if own == text)
    }

    /// What is inside, if it is a group with this bracket.
    pub(super) fn inside(&self, bracket: char) -> Option<&[Self]> {
        match &self.kind {
            Kind::Group(own, tokens) if *own == bracket => Some(tokens),
            _ => None,
        }
    }
}

/// In Python `//` divides; anywhere else it starts a comment.
pub(super) fn tokens<'a>(
    text: &'a str,
    is_python: bool,
    budget: &mut Budget<'a>,
) -> Result<Vec<Token<'a>>, Diagnostic> {
    let refusal = |cause: &str, at| Diagnostic::at(Fault::syntax(cause), text, at..at + 1);
    let (mut tokens, mut open) = (Vec::new(), Vec::new());
    let (mut at, mut line) = (0, Some(0));
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        if let Some(length) = blank(rest, c, is_python) {
            at += length;
            line = if c == '\n' { Some(at) } else { line };
            continue;
        }
        let (mut start, mut indent) = (at, line.take().map(|line| at - line));
        let (kind, length) = match c {
            '(' | '[' | '{' => {
                budget.enter(open.len() + 1, &(at..at + 1))?;
                open.push((c, at, indent, std::mem::take(&mut tokens)));
                at += 1;
                continue;
            }
            ')' | ']' | '}' => match (open.pop(), c) {
                (Some(group @ ('(', ..)), ')')
                | (Some(group @ ('[', ..)), ']')
                | (Some(group @ ('{', ..)), '}') => {
                    (start, indent) = (group.1, group.2);
                    (Kind::Group(group.0, std::mem::replace(&mut tokens, group.3)), 1)
                }
                _ => return Err(refusal("this bracket has no partner", at)),
            },
            _ => string(rest).unwrap_or_else(|| word_or_sign(rest, c)),
        };
        at += length;
        budget.spend(length)?;
        tokens.push(Token { kind, span: start..at, indent });
    }
    match open.last() {
        Some(group) => Err(refusal("this bracket is never closed", group.1)),
        None => Ok(tokens),
    }
}

/// The length of the space or the comment that a text starts with.
fn blank(rest: &str, first: char, is_python: bool) -> Option<usize> {
    if first.is_whitespace() {
        Some(first.len_utf8())
    } else if rest.starts_with("\\\n") {
        Some(2)
    } else if first == '#' || !is_python && rest.starts_with("//") {
        Some(rest.find('\n').unwrap_or(rest.len()))
    } else if !is_python && rest.starts_with("/*") {
        Some(rest.find("*/").map_or(rest.len(), |end| end + 2))
    } else {
        None
    }
}

fn word_or_sign(rest: &str, first: char) -> (Kind<'_>, usize) {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    if is_letter(first) {
        let length = rest.find(|c| !is_letter(c)).unwrap_or(rest.len());
        return (Kind::Word(&rest[..length]), length);
    }
    let is_pair = matches!(rest.as_bytes(), [b'=', b'>', ..])
        || "=!<>+-*|&^".contains(first) && rest[1..].starts_with('=');
    let length = if is_pair { 2 } else { first.len_utf8() };
    (Kind::Sign(&rest[..length]), length)
}

/// The string that a text starts with, and its length. A quote with no partner starts none.
fn string(rest: &str) -> Option<(Kind<'_>, usize)> {
    let quoted = rest.strip_prefix(['r', 'f', 'u', 'b']).unwrap_or(rest);
    let quote = ["\"\"\"", "'''", "\"", "'", "`"].into_iter().find(|q| quoted.starts_with(q))?;
    let body = &quoted[quote.len()..];
    let spans_lines = quote.len() > 1 || quote == "`";
    let mut characters = body.char_indices();
    let end = loop {
        match characters.next()? {
            (at, _) if body[at..].starts_with(quote) => break at,
            (_, '\n') if !spans_lines => return None,
            (_, '\\') => drop(characters.next()),
            _ => {}
        }
    };
    let (inside, length) = (&body[..end], rest.len() - body.len() + end + quote.len());
    let kind = if (rest.starts_with('f') || quote == "`") && inside.contains('{') {
        Kind::Sign(&rest[..length])
    } else if rest.starts_with('r') || !inside.contains('\\') {
        Kind::String(inside.into())
    } else {
        Kind::String(unescape(inside).into())
    };
    Some((kind, length))
}

/// An unknown escape keeps its backslash, as in Python, so `'\epsilon'` is what it looks like.
fn unescape(mut rest: &str) -> String {
    let mut plain = String::new();
    while let Some((before, escape)) = rest.split_once('\\') {
        plain += before;
        let code = |digits: usize| {
            let number = u32::from_str_radix(escape.get(1..=digits)?, 16).ok()?;
            Some((char::from_u32(number)?, digits + 1))
        };
        let found = match escape.chars().next() {
            Some(c @ ('\\' | '\'' | '"' | '`')) => Some((c, 1)),
            Some('n') => Some(('\n', 1)),
            Some('r') => Some(('\r', 1)),
            Some('t') => Some(('\t', 1)),
            Some('x') => code(2),
            Some('u') => code(4),
            Some('U') => code(8),
            _ => None,
        };
        let (c, length) = found.unwrap_or(('\\', 0));
        plain.push(c);
        rest = &escape[length..];
    }
    plain + rest
}
