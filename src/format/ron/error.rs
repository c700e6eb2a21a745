//! The `ron` crate's errors, put in the terms of somebody who typed a file by hand.

use std::ops::Range;

use ::ron::error::{Error, SpannedError};

use super::foreign;
use crate::format::diagnostic::offset;
use crate::format::fault::suggestion;
use crate::format::top_level::{Token, significant};
use crate::format::{Diagnostic, Fault};
use crate::model::text::join;

type Found = (Token, Range<usize>);

pub(super) fn explain(error: SpannedError, text: &str) -> Diagnostic {
    // The parser stops either just after the token at fault or just before it.
    let stop = offset(text, error.span.end.line, error.span.end.col);
    let (mut before, mut after) = (None, None);
    for found in significant(text) {
        if found.1.start >= stop {
            after = Some(found);
            break;
        }
        before = Some(found);
    }
    let was_read = matches!(
        error.code,
        Error::InvalidValueForType { .. }
            | Error::ExpectedDifferentLength { .. }
            | Error::NoSuchStructField { .. }
            | Error::NoSuchEnumVariant { .. }
            | Error::MissingStructField { .. }
            | Error::DuplicateStructField { .. }
            | Error::ExpectedDifferentStructName { .. }
            | Error::Message(_)
    );
    let is_inside = before.as_ref().is_some_and(|(_, span)| stop < span.end);
    let found = if was_read || is_inside { before.or(after) } else { after.or(before) };
    let found = found.unwrap_or((Token::Word, stop..stop));
    misquoted(&error.code, &found, text).unwrap_or_else(|| {
        let (fault, hint) = translate(error.code);
        Diagnostic::at(fault, text, found.1).with_hint(hint)
    })
}

/// The mistakes with quotes, which the parser reports as something else or somewhere else.
fn misquoted(code: &Error, (token, span): &Found, text: &str) -> Option<Diagnostic> {
    let found = &text[span.clone()];
    let at = |fault| Some(Diagnostic::at(fault, text, span.clone()));
    let wants_string = match code {
        Error::InvalidValueForType { found, .. } => found.contains("unit"),
        _ => matches!(code, Error::ExpectedString | Error::UnexpectedChar(_)),
    };
    if *token == Token::Word && found.contains(['“', '”', '„', '‘', '’', '«']) {
        return at(Fault::CurlyQuote);
    }
    if *token == Token::Quoted
        && (wants_string || *code == Error::ExpectedChar)
        && found.starts_with('\'')
    {
        return at(Fault::Unquoted(found.trim_matches('\'').to_owned()));
    }
    // A lost quote turns the rest of the file inside out, so the parser stops lines later.
    let earlier = significant(text).take_while(|(_, earlier)| earlier.start <= span.start);
    let mut strings = earlier.filter(|(token, _)| *token == Token::Quoted);
    let runaway = strings.find(|(_, string)| {
        let (inside, rest) = (&text[string.clone()], text[string.end..].trim_start());
        let ends_well = inside.len() > 1 && inside.ends_with(['"', '\'', '#']);
        let goes_on = rest.starts_with([',', ')', ']', '}', ':', '/']);
        !ends_well || !goes_on && (inside.contains('\n') || inside.ends_with(", \""))
    });
    if let Some((_, string)) = runaway {
        let fault = Fault::syntax("this string has no closing quote");
        return Some(Diagnostic::at(fault, text, string));
    }
    let is_unquoted = *token == Token::Word && wants_string;
    foreign::find(text, span.start)
        .or_else(|| at(Fault::Unquoted(found.to_owned())).filter(|_| is_unquoted))
}

fn translate(code: Error) -> (Fault, Option<String>) {
    let syntax = |cause: &str, hint: &str| (Fault::syntax(cause), Some(hint.to_owned()));
    let unknown = |what, name: String, known: &[&str]| {
        let all = || format!("the choices are {}", join(known, ", "));
        let hint = suggestion(&name, known).unwrap_or_else(all);
        (Fault::Unknown { what, name }, Some(hint))
    };
    match code {
        Error::NoSuchStructField { expected, found, .. } => unknown("field", found, expected),
        Error::NoSuchEnumVariant { expected, found, .. } => unknown("choice", found, expected),
        Error::MissingStructField { field, .. } => (Fault::Missing(field), None),
        Error::DuplicateStructField { field, .. } => {
            (Fault::Repeated { what: "field", name: field.to_owned() }, None)
        }
        Error::ExpectedComma => syntax(
            "a comma or a closing bracket is missing before this",
            "put a comma after each field and each item of a list",
        ),
        Error::ExpectedMapColon => syntax("a colon is missing here", "write name: value"),
        Error::ExpectedArray => {
            syntax("a list is needed here", "put even one item between [ and ]")
        }
        Error::Eof => syntax("the file ends too soon", "close every ( and ["),
        Error::TrailingCharacters => {
            syntax("there is more text after the end", "look for a ) too many above this")
        }
        Error::InvalidEscape(_) => {
            syntax("this string has an unknown escape", "write \\\\ for a backslash")
        }
        Error::ExceededRecursionLimit => syntax(
            "the nesting is deeper than the limit for a RON file",
            "write it with fewer brackets",
        ),
        other => {
            let mut cause = other.to_string();
            if let Some(first) = cause.get_mut(..1) {
                first.make_ascii_lowercase();
            }
            (Fault::Syntax(cause), None)
        }
    }
}
