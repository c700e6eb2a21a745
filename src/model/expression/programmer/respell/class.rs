//! Classes in brackets. Python and JavaScript end one at the first `]`. Java and Rust let classes
//! nest, and have operators between them.

use super::escape::Item;
use super::{Scanner, literal, prefix, refusal};
use crate::model::{RegexError, RegexFault};

/// How far past a class the end of a nested reading is looked for, in bytes.
const LOOK_AHEAD: usize = 4_096;
const OPERATORS: [&str; 3] = ["&&", "--", "~~"];

impl Scanner<'_> {
    pub(super) fn class(&mut self) -> Result<(), RegexError> {
        let rest = self.rest();
        let is_empty = rest[opening(rest)..].starts_with(']');
        let Some(flat) = class_length(rest, false) else {
            if !is_empty {
                return Err(self.unclosed(1));
            }
            // Only JavaScript can read it: `[]` matches nothing, and `[^]` any character.
            let any = if opening(rest) == 2 { "[\\s\\S]" } else { "[^\\s\\S]" };
            self.write(opening(rest) + 1, any);
            return Ok(());
        };
        // In `[^]*x[ab]` the `]` that seems to close the class belongs to another.
        let others = rest[..flat].get(opening(rest) + 2..).unwrap_or_default();
        if is_empty && others.replace("\\[", "").trim_end_matches("[]").contains('[') {
            return self.refuse(opening(rest) + 1, refusal::EMPTY_CLASS);
        }
        let near = &rest[..rest.floor_char_boundary(flat + LOOK_AHEAD)];
        match class_length(near, true).filter(|&nested| nested > flat) {
            None => self.items(flat, false),
            Some(nested)
                if OPERATORS.iter().any(|op| rest[..nested].contains(&format!("{op}["))) =>
            {
                self.items(nested, true)
            }
            Some(nested) => self.refuse(nested, refusal::NESTED_CLASS),
        }
    }

    /// Respells a class of this many bytes, with each plain character escaped.
    fn items(&mut self, bytes: usize, nests: bool) -> Result<(), RegexError> {
        let (end, mut is_first) = (self.at + bytes - 1, true);
        self.copy(opening(self.rest()));
        while self.at < end {
            let (rest, was_first) = (self.rest(), std::mem::take(&mut is_first));
            if nests && rest.starts_with('[') && posix_length(rest).is_none() {
                self.copy(opening(rest));
                is_first = true;
            } else if !was_first && rest.starts_with(']') {
                self.copy(1);
            } else if !was_first && self.is_at_operator() {
                if !nests {
                    return self.refuse(2, refusal::CLASS_OPERATOR);
                }
                self.copy(2);
            } else {
                self.range()?;
            }
        }
        // A broken escape may have run past the end. The parser will point at it.
        if self.at == end {
            self.copy(1);
        }
        Ok(())
    }

    fn is_at_operator(&self) -> bool {
        let after = OPERATORS.iter().find_map(|operator| self.rest().strip_prefix(operator));
        after.is_some_and(|after| !after.starts_with(']'))
    }

    /// An item, or a range. A `-` beside a class such as `\w` stands for itself.
    fn range(&mut self) -> Result<(), RegexError> {
        let first = self.item()?;
        self.write(first.bytes, &first.text);
        let has_more = self.rest().strip_prefix('-').is_some_and(|rest| !rest.starts_with(']'));
        if first.is_class || !has_more || self.is_at_operator() {
            return Ok(());
        }
        self.at += 1;
        let last = self.item()?;
        self.at -= 1;
        self.write(1, &if last.is_class { literal('-') } else { "-".to_owned() });
        self.write(last.bytes, &last.text);
        Ok(())
    }

    fn item(&self) -> Result<Item, RegexError> {
        let rest = self.rest();
        match (rest.chars().next(), posix_length(rest)) {
            (_, Some(bytes)) => Ok(Item { bytes, text: rest[..bytes].to_owned(), is_class: true }),
            (Some('\\'), _) => self.escape(),
            (Some(c), _) if self.is_verbose && (c.is_whitespace() || c == '#') => {
                self.refuse(1, refusal::SPACED_CLASS)
            }
            (Some(c), _) => Ok(Item::character(c.len_utf8(), c)),
            (None, _) => Err(self.unclosed(0)),
        }
    }

    fn unclosed(&self, bytes: usize) -> RegexError {
        RegexError { fault: RegexFault::Unclosed('['), span: self.at..self.at + bytes }
    }
}

/// The bytes of the `[` or `[^` that a text begins with.
fn opening(text: &str) -> usize {
    if text.starts_with("[^") { 2 } else { 1 }
}

/// The bytes of the `[:alpha:]` or `[:^alpha:]` that a text begins with.
fn posix_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix("[:")?;
    let name = prefix(inside, |c| c.is_ascii_lowercase() || c == '^');
    regex_syntax::ast::ClassAsciiKind::from_name(name.strip_prefix('^').unwrap_or(name))?;
    inside[name.len()..].starts_with(":]").then_some(name.len() + 4)
}

/// The bytes of the class that a text begins with, if it ends. A `]` that comes first is a member.
fn class_length(text: &str, nests: bool) -> Option<usize> {
    let (mut at, mut depth) = (0, 0);
    loop {
        let rest = &text[at..];
        let c = rest.chars().next()?;
        at += match c {
            '[' if depth > 0
                && let Some(bytes) = posix_length(rest) =>
            {
                bytes
            }
            '[' if nests || depth == 0 => {
                depth += 1;
                opening(rest) + usize::from(rest[opening(rest)..].starts_with(']'))
            }
            ']' if depth == 1 => return Some(at + 1),
            ']' => {
                depth -= 1;
                1
            }
            '\\' => 1 + rest[1..].chars().next()?.len_utf8(),
            _ => c.len_utf8(),
        };
    }
}
