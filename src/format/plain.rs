//! Expressions and grammars as plain text: one expression, or one rule a line.

use std::io::Write;
use std::ops::Range;

use super::decode::is_fragile;
use super::diagnostic::span_of;
use super::fault::suggestion;
use super::{Diagnostic, Fault, Format, ReadOptions, Reading, WriteError, decoration, detect};
use crate::model::expression::signs::BARS;
use crate::model::{Alphabet, Grammar, GrammarError, GrammarFault, Language, Notation, Regex};

/// Whether a line is a comment. `#` alone is a common symbol, so it needs a space after it.
pub(super) fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with("//") || line.starts_with("# ") || line.starts_with("```")
}

/// The lines that are neither blank nor comments.
pub(super) fn content(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().filter(|line| !line.trim().is_empty() && !is_comment(line))
}

pub(super) fn read_regex(text: &str, options: &ReadOptions) -> Result<Reading, Diagnostic> {
    let span = |line: &str| span_of(text, line.as_bytes());
    let (first, last) = (content(text).next().map(span), content(text).last().map(span));
    let whole = first.zip(last).map_or(0..0, |(first, last)| first.start..last.end);
    let expression = text[whole].trim_start();
    let expression = expression.strip_prefix("re:").unwrap_or(expression);
    let reading = read_expression(expression, text, options)?;
    Ok(Reading { has_comments: text.lines().any(is_comment), ..reading })
}

/// Reads an expression that is a slice of `text`.
pub(super) fn read_expression(
    expression: &str,
    text: &str,
    options: &ReadOptions,
) -> Result<Reading, Diagnostic> {
    let place = |fault, span| within(fault, text, expression, span);
    let (regex, warning) =
        decoration::parse(expression, options.dialect, &options.alphabet, place)?;
    let warnings = warning.into_iter().collect();
    Ok(Reading { warnings, ..Reading::new(Language::Regex(regex), Format::Regex) })
}

/// A fault at some bytes of `part`, which is a slice of `text`.
fn within(fault: Fault, text: &str, part: &str, span: Range<usize>) -> Diagnostic {
    let base = span_of(text, part.as_bytes()).start;
    Diagnostic::at(fault, text, base + span.start..base + span.end)
}

pub(super) fn write_regex(
    regex: &Regex,
    notation: Notation,
    out: &mut impl Write,
) -> Result<(), WriteError> {
    let line = escaped(&notation.print(regex.expr())?);
    // `()` is the empty word. It keeps the likes of `S->a` from being taken for something else.
    let is_plain = detect::format(&line, None) == Ok(Format::Regex)
        && !line.starts_with("re:")
        && super::decode(line.as_bytes()).is_ok();
    Ok(writeln!(out, "{}{line}", if is_plain { "" } else { "()" })?)
}

/// The text with `\u{…}` for each character that would not survive in a file.
fn escaped(text: &str) -> String {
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

/// Whether a line starts like a rule: one name, then an arrow.
pub(super) fn is_rule(line: &str) -> bool {
    let line = line.trim_start();
    let follows = |rest: &str| {
        ["->", "-->", "→", "::=", "⟶", "=>"]
            .iter()
            .any(|arrow| rest.trim_start().starts_with(arrow))
    };
    if line.starts_with('<') {
        return line.match_indices('>').any(|(at, _)| follows(&line[at + 1..]));
    }
    line.starts_with(char::is_alphabetic)
        && follows(line.trim_start_matches(|c: char| c.is_alphanumeric() || "'′_".contains(c)))
}

pub(super) fn read_grammar(text: &str) -> Result<Reading, Diagnostic> {
    let (mut start, mut name) = (None, None);
    let mut rules: Vec<&str> = Vec::new();
    for (index, line) in content(text).enumerate() {
        match rules.last_mut() {
            _ if declared_start(line).is_some() => start = declared_start(line),
            // A line that starts with `|` goes on with the rule above it.
            Some(rule) if line.trim_start().starts_with(BARS) => {
                let above = span_of(text, rule.as_bytes());
                let here = span_of(text, line.as_bytes());
                if !text[above.end..here.start].trim().is_empty() {
                    let fault = Fault::Syntax("a comment cannot stand inside a rule".to_owned());
                    return Err(Diagnostic::at(fault, text, here));
                }
                *rule = &text[above.start..here.end];
            }
            None if index == 0 && is_title(line) => name = Some(line.trim().to_owned()),
            _ => rules.push(line),
        }
    }
    let place = |error: GrammarError| match (&error.fault, start) {
        (GrammarFault::IdleStart(_), Some(start)) => {
            Diagnostic::at_part(Fault::Grammar(error.fault), text, start)
        }
        _ => {
            let rule = rules.get(error.rule).unwrap_or(&text);
            within(Fault::Grammar(error.fault), text, rule, error.span)
        }
    };
    let (grammar, warnings) = parse_rules(start, &rules, &Alphabet::default(), place)?;
    let mut reading =
        Reading { warnings, ..Reading::new(Language::Grammar(grammar), Format::Grammar) };
    reading.document.name = name;
    reading.has_comments = text.lines().any(is_comment);
    Ok(reading)
}

/// Reads rules, with their warnings. `place` finds a fault in the file.
pub(super) fn parse_rules<S: AsRef<str>>(
    start: Option<&str>,
    rules: &[S],
    more: &Alphabet,
    place: impl Fn(GrammarError) -> Diagnostic,
) -> Result<(Grammar, Vec<Diagnostic>), Diagnostic> {
    let (grammar, doubts) = Grammar::parse_doubting(start, rules, more).map_err(&place)?;
    let heads = || grammar.productions().iter().map(|rule| &grammar.variables()[rule.head]);
    let warning = |doubt: GrammarError| {
        let hint = match &doubt.fault {
            GrammarFault::IdleStart(name) => suggestion(name, heads()),
            // Any letter is one slip away from any other.
            GrammarFault::Undefined(name) => {
                let is_near = |head: &&String| {
                    name.len() > 1 || head.to_uppercase().starts_with(&name.to_uppercase())
                };
                suggestion(name, heads().filter(is_near))
            }
            _ => None,
        };
        place(doubt).with_hint(hint).into_warning()
    };
    let warnings = doubts.into_iter().map(warning).collect();
    Ok((grammar, warnings))
}

/// Whether a first line is a title, as opposed to a rule whose arrow is mistyped.
fn is_title(line: &str) -> bool {
    let first_word = line.trim_start().chars().take_while(|c| c.is_alphabetic()).count();
    first_word > 2 && !line.contains(['|', '>', '→', '⟶', '='])
}

pub(super) fn write_grammar(grammar: &Grammar, out: &mut impl Write) -> Result<(), WriteError> {
    if grammar.productions().iter().all(|production| production.head != grammar.start()) {
        writeln!(out, "start: {}", escaped(&grammar.start_text()))?;
    }
    for rule in grammar.rules() {
        writeln!(out, "{}", escaped(&rule))?;
    }
    Ok(())
}
