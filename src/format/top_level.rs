//! A skim of RON or JSON text, for what the real parsers do not tell: whether there are comments,
//! what the file claims to be, and where a value stands. It is linear, and never fails or recurses.

use std::ops::Range;

use crate::format::diagnostic::{offset, span_of};
use crate::format::{Diagnostic, Fault};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Open,
    Close,
    Comma,
    Colon,
    /// A string or a character, with its quotes.
    Quoted,
    /// A name, a number, or any other run of characters.
    Word,
    Comment,
    /// `#![enable(…)]`.
    Attribute,
}

pub(super) fn tokens(text: &str) -> impl Iterator<Item = (Token, Range<usize>)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let start = text.len() - rest.len();
        let through = |end: char| rest.find(end).map_or(rest.len(), |at| at + 1);
        let (token, length) = match rest.as_bytes() {
            [] => return None,
            [b'(' | b'[' | b'{', ..] => (Token::Open, 1),
            [b')' | b']' | b'}', ..] => (Token::Close, 1),
            [b',', ..] => (Token::Comma, 1),
            [b':', ..] => (Token::Colon, 1),
            [b'/', b'/', ..] => (Token::Comment, through('\n')),
            [b'/', b'*', ..] => (Token::Comment, block_comment(rest.as_bytes())),
            [b'#', b'!', ..] => (Token::Attribute, through(']')),
            [quote @ (b'"' | b'\''), ..] => (Token::Quoted, string(rest.as_bytes(), *quote)),
            _ => raw_string(rest).map_or_else(|| (Token::Word, word(rest)), |n| (Token::Quoted, n)),
        };
        rest = &rest[length..];
        Some((token, start..start + length))
    })
}

/// The tokens that mean something.
pub(super) fn significant(text: &str) -> impl Iterator<Item = (Token, Range<usize>)> {
    tokens(text).filter(|(token, _)| !matches!(token, Token::Comment | Token::Attribute))
}

/// The first few tokens that mean something, with their text.
pub(super) fn opening(text: &str) -> Vec<(Token, &str)> {
    significant(text).take(4).map(|(token, span)| (token, &text[span])).collect()
}

fn word(text: &str) -> usize {
    let ends = |c: char| {
        c.is_whitespace() || matches!(c, '(' | ')' | '[' | ']' | '{' | '}' | ',' | ':' | '"' | '/')
    };
    text.char_indices().skip(1).find(|&(_, c)| ends(c)).map_or(text.len(), |(at, _)| at)
}

fn string(bytes: &[u8], quote: u8) -> usize {
    let mut at = 1;
    while let Some(&byte) = bytes.get(at) {
        if byte == quote {
            return at + 1;
        }
        at += if byte == b'\\' { 2 } else { 1 };
    }
    bytes.len()
}

fn raw_string(text: &str) -> Option<usize> {
    let fenced = text.strip_prefix('r')?;
    let inside = fenced.trim_start_matches('#').strip_prefix('"')?;
    let end = format!("\"{}", &fenced[..fenced.len() - inside.len() - 1]);
    Some(inside.find(&end).map_or(text.len(), |at| text.len() - inside.len() + at + end.len()))
}

/// Block comments nest.
fn block_comment(bytes: &[u8]) -> usize {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 && at < bytes.len() {
        (at, depth) = match bytes[at..] {
            [b'/', b'*', ..] => (at + 2, depth + 1),
            [b'*', b'/', ..] => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    at
}

/// Whether a word is a number that would not print as it was typed: `01`, `1.50`, `+1`.
pub(super) fn is_odd_number(word: &str) -> bool {
    word.strip_prefix(['+', '-']).unwrap_or(word).starts_with(|c: char| c.is_ascii_digit())
        && (word.parse::<u64>().is_err() || word.len() > 1 && word.starts_with(['0', '+']))
}

/// What a RON text says about itself at its top level.
#[derive(Clone, Debug, Default)]
pub(crate) struct TopLevel<'a> {
    text: &'a str,
    /// The struct name that it starts with.
    pub(crate) name: Option<&'a str>,
    /// The value of its `version` field.
    pub(crate) version: Option<u64>,
    pub(crate) has_comments: bool,
    pub(super) has_odd_numbers: bool,
    /// Each field's name, and the text from its value on.
    fields: Vec<(&'a str, &'a str)>,
    /// The size of each field's value.
    sizes: Vec<Size>,
}

/// How much a value holds.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Size {
    /// Its strings and numbers, and their bytes.
    pub(super) values: usize,
    pub(super) bytes: usize,
    /// Its lists, apart from those that are elements of the outermost one.
    pub(super) lists: usize,
}

impl<'a> TopLevel<'a> {
    /// No file of ours has this many fields, so the rest need not be remembered.
    const FIELDS: usize = 256;

    pub(crate) fn of(text: &'a str) -> Self {
        Self::of_part(text, text)
    }

    /// The same for a struct in a field's list. Its faults have their places in the whole text.
    pub(crate) fn element(&self, field: &str, index: usize) -> Self {
        let first = self.value(field, &[index]).unwrap_or_default();
        let rest = &self.text[span_of(self.text, first).start..];
        let mut depth = 0_isize;
        let last = significant(rest).find(|&(token, _)| {
            depth += isize::from(token == Token::Open) - isize::from(token == Token::Close);
            token == Token::Close && depth <= 0
        });
        Self::of_part(self.text, &rest[..last.map_or(rest.len(), |(_, span)| span.end)])
    }

    /// Skims `text`, which is a slice of `whole`.
    fn of_part(whole: &'a str, text: &'a str) -> Self {
        let mut top_level = Self { text: whole, ..Self::default() };
        let (mut depth, mut previous) = (0_usize, "");
        for (token, span) in tokens(text) {
            let found = &text[span.clone()];
            if let Some(size) = top_level.sizes.last_mut() {
                let is_value = matches!(token, Token::Quoted | Token::Word);
                // An empty list takes the place of a value.
                size.values += usize::from(
                    is_value || found == "]" && previous == "[" || found == ")" && previous == "(",
                );
                size.bytes += if is_value { found.len() } else { 0 };
                size.lists += usize::from(token == Token::Open && depth > 2);
            }
            match token {
                Token::Comment | Token::Attribute => {
                    top_level.has_comments |= token == Token::Comment;
                    continue;
                }
                Token::Word if previous.is_empty() => top_level.name = Some(found),
                Token::Word => {
                    let is_version = matches!(top_level.fields.last(), Some(("version", _)));
                    top_level.has_odd_numbers |= !is_version && is_odd_number(found);
                }
                Token::Open => depth += 1,
                Token::Close => depth = depth.saturating_sub(1),
                Token::Colon if depth == 1 && top_level.fields.len() < Self::FIELDS => {
                    top_level.fields.push((previous.trim_matches('"'), &text[span.end..]));
                    top_level.sizes.push(Size::default());
                }
                Token::Colon | Token::Comma | Token::Quoted => {}
            }
            previous = found;
        }
        let version = top_level.value("version", &[]).map(|version| version.trim_matches('"'));
        top_level.version = version.and_then(|version| version.split('.').next()?.parse().ok());
        top_level
    }

    /// Refuses a file from a newer program. Call it before parsing: such a file may not parse.
    pub(crate) fn check_version(&self, known: u64) -> Result<(), Diagnostic> {
        match self.version {
            Some(found) if found > known => {
                Err(self.at(Fault::NewerVersion { found, known }, "version", &[]))
            }
            _ => Ok(()),
        }
    }

    /// The names of the fields, as slices of the text.
    pub(crate) fn fields(&self) -> impl Iterator<Item = &'a str> {
        self.fields.iter().map(|&(name, _)| name)
    }

    /// The name and the size of each field.
    pub(super) fn sizes(&self) -> impl Iterator<Item = (&'a str, Size)> {
        self.fields().zip(self.sizes.iter().copied())
    }

    /// The first token of a field's value, or of an element of it: the path `[2, 0]` leads to the
    /// first element of the third. A lone value counts as a list of one.
    pub(super) fn value(&self, field: &str, path: &[usize]) -> Option<&'a str> {
        let &(_, text) = self.fields.iter().find(|(name, _)| *name == field)?;
        let mut tokens = significant(text);
        let mut current = tokens.next()?;
        for &index in path {
            if current.0 != Token::Open {
                break;
            }
            let (mut depth, mut passed) = (0_usize, 0);
            while passed < index {
                match tokens.next()?.0 {
                    Token::Open => depth += 1,
                    Token::Close => depth = depth.checked_sub(1)?,
                    Token::Comma if depth == 0 => passed += 1,
                    _ => {}
                }
            }
            current = tokens.next()?;
        }
        Some(&text[current.1])
    }

    /// A fault at a field's value, or at an element of it.
    pub(crate) fn at(&self, fault: Fault, field: &str, path: &[usize]) -> Diagnostic {
        match self.value(field, path) {
            Some(value) => self.at_part(fault, value),
            None => fault.into(),
        }
    }

    /// A fault at a slice of the text.
    pub(super) fn at_part(&self, fault: Fault, part: &str) -> Diagnostic {
        Diagnostic::at_part(fault, self.text, part)
    }

    /// A fault that was found in `part`, the end of a field's `string`, at its place in this text.
    pub(crate) fn relocated(
        &self,
        found: &Diagnostic,
        field: &str,
        string: &str,
        part: &str,
    ) -> Diagnostic {
        let start = found.position().map_or(0, |(line, column)| {
            string.len().saturating_sub(part.len()) + offset(part, line, column)
        });
        let span = start..string.ceil_char_boundary(start + 1);
        let placed = self.inside(found.fault().clone(), field, &[], (string, span));
        placed.with_hint(found.hint().map(str::to_owned))
    }

    /// A fault at some bytes of a field's string, given where they are once its escapes are undone.
    pub(super) fn inside(
        &self,
        fault: Fault,
        field: &str,
        path: &[usize],
        (string, span): (&str, Range<usize>),
    ) -> Diagnostic {
        let Some(literal) = self.value(field, path) else { return fault.into() };
        let characters = |offset| string[..string.floor_char_boundary(offset)].chars().count();
        let base = span_of(self.text, literal).start;
        let place = |offset| base + offset_in(literal, characters(offset));
        Diagnostic::at(fault, self.text, place(span.start)..place(span.end))
    }
}

/// Where a string literal spells the character with this index.
fn offset_in(literal: &str, index: usize) -> usize {
    let has_escapes = !literal.starts_with('r');
    let mut rest = literal.split_once(['"', '\'']).map_or(literal, |(_, inside)| inside);
    for _ in 0..index {
        let length = match rest.as_bytes() {
            [b'\\', b'u', b'{', ..] if has_escapes => rest.find('}').map_or(3, |at| at + 1),
            [b'\\', b'u', ..] if has_escapes => 6,
            [b'\\', ..] if has_escapes => 2,
            _ => 1,
        };
        rest = &rest[rest.ceil_char_boundary(length)..];
    }
    literal.len() - rest.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_skim_sees_through_strings_and_comments() {
        let text = r##"#![enable(implicit_some)] Thing(name: "// (version: 9", url: r#"a"//"#,
            inner: (version: 7), version: 3, list: [1, ("a", ['"', "b"])])"##;
        let top_level = TopLevel::of(text);
        assert_eq!((top_level.name, top_level.version), (Some("Thing"), Some(3)));
        assert!(!top_level.has_comments);
        assert_eq!(top_level.value("list", &[1, 1, 1]), Some("\"b\""));
        assert_eq!(top_level.value("list", &[0, 0]), Some("1"));
        assert!(TopLevel::of("/* a /* b */ c */ (a: 1)").has_comments);
    }
}
