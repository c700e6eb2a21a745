//! Expressions and grammars as plain text: one expression, or one rule a line.

mod definition;
mod expression;
mod grammar;
mod layout;
mod pattern;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub(super) use expression::{
    is_displayed_expression, is_expression, parse_expression, parse_pattern, read_expression,
    read_regex,
};
pub(super) use grammar::{is_grammar, parse_rules, read_grammar, write_grammar};
pub(super) use pattern::{is_pattern_file, read_pattern};

use super::decode::is_fragile;
use super::diagnostic::span_of;
use super::{Diagnostic, Fault};

/// Whether a line is a comment. `#` alone is a common symbol, so it needs a space after it.
pub(super) fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with("//") || line.starts_with("# ") || line.starts_with("```")
}

/// The lines that are neither blank nor comments.
pub(super) fn content(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    text.lines().filter(|line| !line.trim().is_empty() && !is_comment(line))
}

/// A fault at some bytes of `part`, which is a slice of `text`.
fn within(fault: Fault, text: &str, part: &str, span: Range<usize>) -> Diagnostic {
    let base = span_of(text, part).start;
    Diagnostic::at(fault, text, base + span.start..base + span.end)
}

/// The text with `\u{…}` for each character that would not survive in a file.
pub(super) fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if is_fragile(c) {
            safe.extend(c.escape_unicode());
        } else {
            safe.push(c);
        }
    }
    safe
}

/// The variable that a line such as `start: S` names.
pub(super) fn declared_start(line: &str) -> Option<&str> {
    let (key, variable) = line.split_once(':').filter(|(_, rest)| !rest.starts_with(":="))?;
    key.trim().eq_ignore_ascii_case("start").then(|| variable.trim())
}
