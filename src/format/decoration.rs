//! What people write round an expression or in it, which would be read as more symbols: a name,
//! quotes, LaTeX. It may be meant, so it gets a warning, or explains an error if there is one.

use std::ops::Range;

use super::diagnostic::span_of;
use super::{Diagnostic, Fault};
use crate::model::{Alphabet, Dialect, Regex, RegexFault};

/// Pairs that may enclose the whole expression.
const WRAPPERS: [(char, &str); 5] = [
    ('$', "the dollar signs round the expression are read as symbols"),
    ('/', "the slashes round the expression are read as symbols"),
    ('`', "the backticks round the expression are read as symbols"),
    ('"', "the quotes round the expression make all of it one symbol"),
    ('\'', "the quotes round the expression make all of it one symbol"),
];

struct Decoration<'a> {
    part: &'a str,
    cause: String,
    hint: &'static str,
}

/// Reads an expression, with a warning if it is decorated. `place` finds its bytes in the file.
pub(super) fn parse(
    text: &str,
    dialect: Option<Dialect>,
    more: &Alphabet,
    place: impl Fn(Fault, Range<usize>) -> Diagnostic,
) -> Result<(Regex, Option<Diagnostic>), Diagnostic> {
    let trimmed = text.trim();
    let found = label(trimmed).or_else(|| wrapper(trimmed)).or_else(|| command(trimmed));
    match Regex::parse(text, dialect, more) {
        Ok(regex) => {
            let warning = found.map(|Decoration { part, cause, hint }| {
                let span = span_of(text, part.as_bytes());
                place(Fault::Decoration(cause), span).with_hint(hint.to_owned()).into_warning()
            });
            Ok((regex, warning))
        }
        Err(error) => {
            let found = found.filter(|_| error.fault != RegexFault::Anchor);
            let hint = found.map(|found| format!("{}; {}", found.cause, found.hint));
            Err(place(Fault::Regex(error.fault), error.span).with_hint(hint))
        }
    }
}

/// `L =`, `L(M) =` or `Answer:`. Small letters with no space after them, as in `a=b`, are symbols.
fn label(text: &str) -> Option<Decoration<'_>> {
    let (name, rest) = text.split_once(['=', ':'])?;
    let is_name = name.len() <= 40
        && name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || " _()".contains(c))
        && name.matches('(').count() == name.matches(')').count();
    let stands_out = name.starts_with(char::is_uppercase)
        || rest.starts_with(char::is_whitespace)
        || ["r", "re", "regex"].contains(&name);
    let part = &text[..=name.len()];
    (is_name && stands_out && !rest.is_empty()).then(|| Decoration {
        part,
        cause: format!("`{part}` is read as symbols of the expression"),
        hint: "write the expression alone, with no name or label",
    })
}

fn wrapper(text: &str) -> Option<Decoration<'_>> {
    let &(sign, cause) = WRAPPERS.iter().find(|(sign, _)| text.starts_with(*sign))?;
    let inside = text.strip_prefix(sign)?.strip_suffix(sign)?.trim_matches(sign);
    // Quotes round one character change nothing.
    let least = if matches!(sign, '"' | '\'') { 2 } else { 1 };
    (inside.chars().count() >= least && !inside.contains(sign)).then(|| Decoration {
        part: text,
        cause: cause.to_owned(),
        hint: "leave them out, unless that is what you mean",
    })
}

/// `\cup` or `\d`. A letter needs no escape, so a backslash before one is from another notation.
fn command(mut rest: &str) -> Option<Decoration<'_>> {
    loop {
        let from = &rest[rest.find('\\')?..];
        let letters = from[1..].bytes().take_while(u8::is_ascii_alphabetic).take(20).count();
        let part = &from[..=letters];
        if letters > 2 {
            let cause = format!("`{part}` is read letter by letter, not as LaTeX");
            return Some(Decoration {
                part, cause, hint: "write the signs themselves: | * ε ∅ Σ"
            });
        }
        if part[1..].starts_with(['d', 'w', 's', 'D', 'W', 'S']) {
            let part = &part[..2];
            let cause = format!("`{part}` is read as the letter {}, not as a class", &part[1..]);
            return Some(Decoration {
                part,
                cause,
                hint: "list the symbols, as in [0-9] or [a-z]",
            });
        }
        rest = &from[from.ceil_char_boundary(2)..];
    }
}
