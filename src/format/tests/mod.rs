//! Tests that cross the formats, and the helpers that each format's own tests share.

mod blocks;
mod documents;
mod notations;
mod plain;
mod round_trip;

use super::{Diagnostic, Format, ReadOptions, Reading, WriteError, WriteOptions};
use crate::model::{Document, Language};

pub fn read(text: &str) -> Result<Reading, Diagnostic> {
    super::read(text.as_bytes(), &ReadOptions::default())
}

/// Reads one of the several languages in a text.
#[track_caller]
pub fn block(text: &str, number: usize) -> Document {
    let options = ReadOptions { block: Some(number), ..ReadOptions::default() };
    super::read(text.as_bytes(), &options).unwrap().document
}

#[track_caller]
pub fn reading(text: &str) -> Reading {
    read(text).unwrap_or_else(|error| panic!("{}\nin\n{text}", error.render(false)))
}

/// The automaton in a text, as `Debug` prints it.
#[track_caller]
pub fn automaton(text: &str) -> String {
    match reading(text).document.language {
        Language::Automaton(automaton) => format!("{automaton:?}"),
        other => panic!("{other:?} is no automaton"),
    }
}

/// A diagnostic on one line, with its hint.
pub fn told(diagnostic: &Diagnostic) -> String {
    let place = diagnostic.position().map(|(line, column)| format!("{line}:{column} "));
    let hint = diagnostic.hint().map(|hint| format!(" [{hint}]"));
    format!("{}{}{}", place.unwrap_or_default(), diagnostic.cause(), hint.unwrap_or_default())
}

/// Why a text is refused.
#[track_caller]
pub fn refusal(text: &str) -> String {
    match read(text).and_then(Reading::finished) {
        Ok(reading) => panic!("{text} was read as {:?}", reading.document.language),
        Err(error) => told(&error),
    }
}

#[track_caller]
pub fn warnings(text: &str) -> Vec<String> {
    reading(text).warnings.iter().map(told).collect()
}

pub fn written(document: impl Into<Document>, format: Format) -> Result<String, WriteError> {
    let mut out = Vec::new();
    super::write(&document.into(), format, &WriteOptions::default(), &mut out)
        .inspect_err(|_| assert!(out.is_empty(), "a refusal writes nothing"))?;
    Ok(String::from_utf8(out).unwrap())
}

/// Asserts that each text is refused with a message that starts as given.
#[track_caller]
pub fn assert_refusals(cases: &[(&str, &str)]) {
    let found = cases.iter().map(|&(text, start)| (text, start, refusal(text)));
    let wrong: Vec<_> = found.filter(|(_, start, found)| !found.starts_with(start)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// Asserts that every text is this automaton.
#[track_caller]
pub fn assert_all_read_as(expected: &str, texts: &[impl AsRef<str>]) {
    let shown = |text| match read(text).map(|reading| reading.document.language) {
        Ok(Language::Automaton(automaton)) => format!("{automaton:?}"),
        Ok(other) => format!("{other:?}"),
        Err(error) => told(&error),
    };
    let found = texts.iter().map(|text| (text.as_ref(), shown(text.as_ref())));
    let wrong: Vec<_> = found.filter(|(_, found)| found != expected).collect();
    assert!(wrong.is_empty(), "expected {expected}: {wrong:#?}");
}

/// Asserts that every text is this automaton, with no warning.
#[track_caller]
pub fn assert_quietly(expected: &str, texts: &[impl AsRef<str>]) {
    assert_all_read_as(expected, texts);
    for text in texts.iter().map(AsRef::as_ref) {
        assert_eq!(warnings(text), [""; 0], "{text}");
    }
}

/// Asserts that each text is refused, or has a warning, in these words.
#[track_caller]
pub fn assert_said<T: AsRef<str>>(cases: &[(T, &str)]) {
    let said = |text: &str| match read(text).and_then(Reading::finished) {
        Ok(_) => format!("warning {}", warnings(text).join("\n")),
        Err(error) => format!("error {}", told(&error)),
    };
    let found = cases.iter().map(|(text, part)| (text.as_ref(), part, said(text.as_ref())));
    let wrong: Vec<_> = found.filter(|(_, part, found)| !found.contains(*part)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}
