//! A programmer's pattern in a file. It is taken as it stands: spaces count, and no line is a comment.

use super::expression::read_expression;
use super::within;
use crate::format::diagnostic::span_of;
use crate::format::{Diagnostic, Fault, Format, ReadOptions, Reading};

/// Whether a text is a pattern, to someone who has said that expressions are patterns. One line of
/// it may well look like a rule, an equation or a comment. `meant` is the format that the user or
/// the file's name gives, and `found` is the one that the text suggests.
pub(in crate::format) fn is_pattern_file(
    text: &str,
    meant: Option<Format>,
    found: Option<Format>,
) -> bool {
    use Format::{Equations, Grammar, Regex, Ron, Table, Words};
    let is_one_line = !text.trim().is_empty() && !text.trim().contains('\n');
    match (meant, found) {
        (_, Some(Ron)) => false,
        (Some(Regex), _) => true,
        (None | Some(Table), None | Some(Regex | Grammar | Equations | Table | Words)) => {
            is_one_line
        }
        _ => false,
    }
}

pub(in crate::format) fn read_pattern(
    text: &str,
    options: &ReadOptions,
) -> Result<Reading, Diagnostic> {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    let first = span_of(text, lines.next().ok_or(Fault::Empty)?);
    let end = lines.next_back().map_or(first.end, |last| span_of(text, last).end);
    let pattern = &text[first.start..end];
    let flags = pattern.trim_start().strip_prefix("(?").and_then(|rest| rest.split_once(')'));
    let is_verbose =
        flags.is_some_and(|(on, _)| on.contains('x') && on.chars().all(char::is_alphabetic));
    if let Some(end) = pattern.find('\n').filter(|_| !is_verbose) {
        let fault = Fault::syntax("a pattern must be on one line");
        let hint = "write \\n for a line break, or begin with (?x) to lay it out on several lines";
        return Err(within(fault, text, pattern, end + 1..end + 1).with_hint(hint));
    }
    let pattern = if is_verbose { pattern.trim_start() } else { pattern };
    let options = ReadOptions { programmer_if_typed: None, ..options.clone() };
    let mut reading = read_expression(pattern, text, &options)?;
    let visible = pattern.trim_end();
    if !is_verbose && visible.len() < pattern.len() && !visible.ends_with('\\') {
        let fault = Fault::Decoration("the spaces at the end are part of the pattern".to_owned());
        let warning = within(fault, text, pattern, visible.len()..pattern.len()).into_warning();
        reading.warnings.push(warning.with_hint("delete them, or write [ ] for each"));
    }
    Ok(reading)
}
