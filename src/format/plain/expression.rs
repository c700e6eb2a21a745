//! An expression as plain text, and the warnings about one wherever it stands.

use std::ops::Range;

use super::definition::declared_alphabet;
use super::{content, is_comment, within};
use crate::format::diagnostic::span_of;
use crate::format::{Diagnostic, Fault, Format, ReadOptions, Reading};
use crate::model::expression::Symbols;
use crate::model::expression::signs::{BARS, Edition};
use crate::model::{Alphabet, Dialect, Language, Regex};

/// The lines without a first or last one such as `Σ = {a, b}`, and the symbols that it lists.
fn without_alphabet<'a, 'b>(lines: &'b [&'a str]) -> (&'b [&'a str], Option<Alphabet>) {
    let (Some((first, below)), Some((last, above @ [_, ..]))) =
        (lines.split_first(), lines.split_last())
    else {
        return (lines, None);
    };
    let found = declared_alphabet(first).map(|alphabet| (below, Some(alphabet)));
    found.or_else(|| Some((above, Some(declared_alphabet(last)?)))).unwrap_or((lines, None))
}

/// Whether a line only opens or closes a displayed formula.
fn is_delimiter(line: &str) -> bool {
    ["$$", "\\[", "\\]"].contains(&line.trim())
}

/// An expression with its alphabet or its delimiters on other lines, which no table has.
pub(in crate::format) fn is_displayed_expression(lines: &[&str]) -> bool {
    let is_displayed =
        matches!(lines, [first, _, .., last] if is_delimiter(first) && is_delimiter(last));
    (is_displayed || without_alphabet(lines).1.is_some()) && is_expression(lines)
}

/// One line, or several that are plainly broken in the middle of an expression.
pub(in crate::format) fn is_expression(lines: &[&str]) -> bool {
    let is_infix = |c| BARS.contains(&c) || matches!(c, '+' | '∪' | '∩');
    without_alphabet(lines).0.windows(2).all(|pair| {
        let (above, below) = (pair[0].trim_end(), pair[1].trim_start());
        above.ends_with(|c| c == '(' || is_infix(c))
            || below.starts_with(|c| c == ')' || is_infix(c))
            || above.ends_with("\\cup")
            || below.starts_with("\\cup")
            || is_delimiter(above)
            || is_delimiter(below)
    })
}

pub(in crate::format) fn read_regex(
    text: &str,
    options: &ReadOptions,
) -> Result<Reading, Diagnostic> {
    // Only the two lines at each end are needed to find where the expression starts and stops.
    let mut lines = content(text);
    let mut ends: Vec<&str> = lines.by_ref().take(2).collect();
    let (last, last_but_one) = (lines.next_back(), lines.next_back());
    ends.extend(last_but_one.into_iter().chain(last));
    let (ends, listed) = without_alphabet(&ends);
    let span = |line: &&str| span_of(text, line);
    let whole = ends.first().map(span).zip(ends.last().map(span));
    let expression = text[whole.map_or(0..0, |(first, last)| first.start..last.end)].trim_start();
    let expression = expression.strip_prefix("re:").unwrap_or(expression);
    let alphabet = options.alphabet.union(&listed.unwrap_or_default());
    let options = ReadOptions { alphabet, programmer_if_typed: None, ..options.clone() };
    let reading = read_expression(expression, text, &options)?;
    Ok(Reading { has_comments: text.lines().any(is_comment), ..reading })
}

/// Reads an expression that is a slice of `text`.
pub(in crate::format) fn read_expression(
    expression: &str,
    text: &str,
    options: &ReadOptions,
) -> Result<Reading, Diagnostic> {
    let place = |fault, span| within(fault, text, expression, span);
    let edition = options.edition.unwrap_or_default();
    let (regex, warnings) = match options.types_patterns() {
        true => parse_pattern(expression, &options.alphabet, place)?,
        false => {
            parse_expression(expression, (options.dialect, edition), &options.alphabet, place)?
        }
    };
    Ok(Reading { warnings, ..Reading::new(Language::Regex(regex), Format::Regex) })
}

/// Reads an expression, with its warnings. `place` finds its bytes in the file.
pub(in crate::format) fn parse_expression(
    text: &str,
    (dialect, edition): (Option<Dialect>, Edition),
    more: &Alphabet,
    place: impl Fn(Fault, Range<usize>) -> Diagnostic,
) -> Result<(Regex, Vec<Diagnostic>), Diagnostic> {
    let regex = Regex::read(text, dialect, edition, more).map_err(|error| {
        let is_newer =
            edition == Edition::First && Regex::read(text, dialect, Edition::Second, more).is_ok();
        let hint = is_newer.then(|| "this notation needs version: 2".to_owned());
        place(Fault::Regex(error.fault), error.span).with_hint(hint)
    })?;
    Ok(with_warnings(regex, more, place))
}

/// As [`parse_expression`], for a programmer's pattern.
pub(in crate::format) fn parse_pattern(
    text: &str,
    more: &Alphabet,
    place: impl Fn(Fault, Range<usize>) -> Diagnostic,
) -> Result<(Regex, Vec<Diagnostic>), Diagnostic> {
    let read = Regex::parse_programmer(text, more);
    let regex = read.map_err(|error| place(Fault::Regex(error.fault), error.span))?;
    Ok(with_warnings(regex, more, place))
}

fn with_warnings(
    regex: Regex,
    more: &Alphabet,
    place: impl Fn(Fault, Range<usize>) -> Diagnostic,
) -> (Regex, Vec<Diagnostic>) {
    let warnings = regex.lints(Symbols::Including(more)).into_iter().map(|lint| {
        let warning = place(Fault::Decoration(lint.cause), lint.span).into_warning();
        warning.with_hint(lint.hint).with_fix(lint.fix)
    });
    let warnings = warnings.collect();
    (regex, warnings)
}
