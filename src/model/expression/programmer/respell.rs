//! From the spellings of Python, Java and JavaScript to Rust's, which is the one that is parsed.
//!
//! A spelling that has one sensible meaning is given it. One that the languages read in different
//! ways gets the usual reading and a warning, or else is refused by name.

mod class;
mod escape;

use std::ops::Range;

use super::refusal::{self, Refusal};
use crate::model::RegexError;
use crate::model::expression::lints::Lint;

/// A pattern in Rust's syntax.
#[derive(Default)]
pub(super) struct Respelt {
    pub(super) text: String,
    /// Where each piece of the text begins, and the bytes that were typed for it.
    origins: Vec<(usize, Range<usize>)>,
    pub(super) lints: Vec<Lint>,
}

impl Respelt {
    /// The bytes that were typed for some bytes of the text.
    pub(super) fn origin(&self, span: &regex_syntax::ast::Span) -> Range<usize> {
        let piece = |offset: usize| {
            let after = self.origins.partition_point(|&(start, _)| start <= offset);
            after.checked_sub(1).map_or(0..0, |index| self.origins[index].1.clone())
        };
        let (start, end) = (span.start.offset, span.end.offset);
        let first = piece(start);
        first.start..first.end.max(piece(end.saturating_sub(1).max(start)).end)
    }
}

struct Scanner<'a> {
    /// What was typed, up to the end of the pattern itself.
    typed: &'a str,
    at: usize,
    /// Whether the flag `x` is on, here and in each group around this one.
    is_verbose: bool,
    outer: Vec<bool>,
    respelt: Respelt,
}

pub(super) fn respell(typed: &str) -> Result<Respelt, RegexError> {
    let respelt = Respelt::default();
    let mut scanner = Scanner { typed, at: 0, is_verbose: false, outer: Vec::new(), respelt };
    scanner.slashes()?;
    while let Some(c) = scanner.rest().chars().next() {
        match c {
            '\\' => scanner.escape_outside_class()?,
            '[' => scanner.class()?,
            '(' => scanner.group()?,
            '{' => scanner.brace()?,
            ')' => {
                scanner.is_verbose = scanner.outer.pop().unwrap_or_default();
                scanner.copy(1);
            }
            '#' if scanner.is_verbose => {
                scanner.at += scanner.rest().find('\n').unwrap_or(scanner.rest().len());
            }
            'ε' | '∅' => {
                let hint = "for the empty string write (), and for no string at all [^\\s\\S]";
                let cause = format!("`{c}` is a plain character in a pattern");
                scanner.warn(c.len_utf8(), &cause, hint);
                scanner.copy(c.len_utf8());
            }
            _ => scanner.copy(c.len_utf8()),
        }
    }
    Ok(scanner.respelt)
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.typed[self.at..]
    }

    /// Writes something else for the next bytes.
    fn write(&mut self, bytes: usize, text: &str) {
        self.respelt.origins.push((self.respelt.text.len(), self.at..self.at + bytes));
        self.respelt.text.push_str(text);
        self.at += bytes;
    }

    fn copy(&mut self, bytes: usize) {
        self.write(bytes, &self.rest()[..bytes]);
    }

    fn refuse<T>(&self, bytes: usize, refusal: Refusal) -> Result<T, RegexError> {
        Err(refusal.at(self.at..self.typed.ceil_char_boundary(self.at + bytes)))
    }

    /// Warns about the next bytes, once for each cause.
    fn warn(&mut self, bytes: usize, cause: &str, hint: &str) {
        if self.respelt.lints.iter().all(|lint| lint.cause != cause) {
            self.respelt.lints.push(Lint::plain(self.at..self.at + bytes, cause, hint));
        }
    }

    /// JavaScript's `/abc/i` is a path in the other languages, unless an anchor touches a slash or
    /// only the inner slashes are escaped.
    fn slashes(&mut self) -> Result<(), RegexError> {
        let inside = self.typed.strip_prefix('/').and_then(|rest| rest.rsplit_once('/'));
        let Some((body, flags)) = inside.filter(|(body, _)| is_between_slashes(body)) else {
            return Ok(());
        };
        let is_flag = |(at, c): (usize, char)| "dgimsuy".contains(c) && !flags[..at].contains(c);
        if !flags.char_indices().all(is_flag) {
            return Ok(());
        }
        let before_end = body.strip_suffix('$');
        let is_anchored = body.starts_with('^') || before_end.is_some_and(|it| !it.ends_with('\\'));
        if is_anchored || body.contains("\\/") {
            let kept = flags.replace(['d', 'g', 'u', 'y'], "");
            self.write(1, &if kept.is_empty() { kept } else { format!("(?{kept})") });
            self.typed = &self.typed[..=body.len()];
        } else if flags.is_empty() {
            let hint = "if they only enclose the pattern, as in JavaScript, leave them out";
            self.warn(1, "the slashes at both ends are read as characters to match", hint);
        } else {
            return self.refuse(self.typed.len(), refusal::SLASHES);
        }
        Ok(())
    }

    /// A count, or else a brace that stands for itself.
    fn brace(&mut self) -> Result<(), RegexError> {
        let rest = &self.rest()[1..];
        let inside = prefix(rest, |c| matches!(c, '0'..='9' | ',' | ' '));
        let (least, most) = inside.split_once(',').unwrap_or((inside, ""));
        if !rest[inside.len()..].starts_with('}') || inside.trim().is_empty() || most.contains(',')
        {
            self.write(1, "\\{");
        } else if inside.contains(' ') {
            return self.refuse(inside.len() + 2, refusal::SPACED_COUNT);
        } else if least.is_empty() {
            let hint =
                "JavaScript reads plain text; write {0,n} for the count, or \\{ for the brace";
            self.warn(inside.len() + 2, "`{,n}` is read as a count from 0, as in Python", hint);
            self.write(inside.len() + 2, &format!("{{0,{most}}}"));
        } else {
            self.copy(inside.len() + 2);
        }
        Ok(())
    }

    /// The opening of a group. Names and numbers of groups change no language, so they go.
    fn group(&mut self) -> Result<(), RegexError> {
        const REFUSED: [(&str, Refusal); 10] = [
            ("(?=", refusal::LOOK_AHEAD),
            ("(?!", refusal::LOOK_AHEAD),
            ("(?<=", refusal::LOOK_BEHIND),
            ("(?<!", refusal::LOOK_BEHIND),
            ("(?P=", refusal::BACK_REFERENCE),
            ("(?>", refusal::ATOMIC_GROUP),
            ("(?(", refusal::CONDITIONAL),
            ("(?R)", refusal::RECURSION),
            ("(?P>", refusal::RECURSION),
            ("(?&", refusal::RECURSION),
        ];
        let rest = self.rest();
        if let Some(&(sign, refusal)) = REFUSED.iter().find(|(sign, _)| rest.starts_with(sign)) {
            return self.refuse(sign.len(), refusal);
        }
        let special = rest.strip_prefix("(?").unwrap_or_default();
        let flags = prefix(special, |c| c.is_ascii_alphabetic() || c == '-');
        if special.starts_with(|c: char| c.is_ascii_digit()) {
            return self.refuse(3, refusal::RECURSION);
        } else if let Some(end) = special.strip_prefix('#').and_then(|_| rest.find(')')) {
            self.at += end + 1;
        } else if let Some(end) =
            special[flags.len()..].chars().next().filter(|&c| c == ':' || c == ')')
        {
            self.flags(flags, end);
        } else {
            self.outer.push(self.is_verbose);
            match group_name(special) {
                Some(bytes) => self.write(bytes + 2, "(?:"),
                None => self.copy(1),
            }
        }
        Ok(())
    }

    /// `(?i)` or `(?i:`. Python's `a` is Rust's `-u`.
    fn flags(&mut self, flags: &str, end: char) {
        let (on, off) = flags.split_once('-').unwrap_or((flags, ""));
        self.outer.extend((end == ':').then_some(self.is_verbose));
        self.is_verbose = (self.is_verbose || on.contains('x')) && !off.contains('x');
        if on.contains('a') {
            self.write(flags.len() + 3, &format!("(?{}-u{off}{end}", on.replace('a', "")));
        } else {
            (0..flags.len() + 3).for_each(|_| self.copy(1));
        }
    }
}

/// The bytes of `P<name>`, `<name>` or `'name'` at the start of a text.
fn group_name(text: &str) -> Option<usize> {
    [("P<", '>'), ("<", '>'), ("'", '\'')].into_iter().find_map(|(open, close)| {
        let rest = text.strip_prefix(open)?;
        let name = prefix(rest, |c| c.is_alphanumeric() || c == '_' || c == '$');
        let is_closed = !name.is_empty() && rest[name.len()..].starts_with(close);
        is_closed.then_some(open.len() + name.len() + 1)
    })
}

/// Whether JavaScript could have this between two slashes: any slash in it is escaped or in a class.
fn is_between_slashes(body: &str) -> bool {
    let (mut characters, mut is_in_class) = (body.chars(), false);
    while let Some(c) = characters.next() {
        match c {
            '\\' if characters.next().is_none() => return false,
            '[' | ']' => is_in_class = c == '[',
            '/' if !is_in_class => return false,
            _ => {}
        }
    }
    !body.is_empty() && !is_in_class && !body.starts_with(['*', '+', '?'])
}

fn prefix(text: &str, is_part: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !is_part(c)).unwrap_or(text.len())]
}

/// A character in a form that means itself wherever it stands.
fn literal(c: char) -> String {
    format!("\\x{{{:x}}}", u32::from(c))
}
