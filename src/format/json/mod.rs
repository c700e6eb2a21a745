//! JSON, for scripts. It has RON's fields, and is always written as an automaton with plain triples.
//!
//! Our own documents stream through [`record`]. Anybody else's are left to [`data`].

mod tidy;

use std::fmt::{self, Display, Write as _};
use std::io::{self, Write};
use std::ops::Range;

use serde::de::IgnoredAny;

use self::tidy::{Tidy, own_keys};
use super::decode::is_fragile;
use super::fault::suggestion;
use super::record::{self, AnyDocument};
use super::{Diagnostic, Fault, Format, ReadOptions, Reading, TopLevel, data};
use crate::model::text::clip;
use crate::model::{Automaton, Document, StateId};

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Reading, Diagnostic> {
    let strict = match read_own(text, options) {
        Err(error) if !matches!(error.fault(), Fault::Limit(_)) => error,
        result => return result,
    };
    let Some(tidy) = Tidy::of(text) else { return data::read(text, Format::Json, options) };
    let own = if tidy.text == text { Err(strict) } else { read_own(&tidy.text, options) };
    let error = match own {
        Ok(mut reading) => {
            reading.warnings.extend(tidy.unknown_key.map(|key| left_out(text, key)));
            return Ok(reading);
        }
        Err(error) => error,
    };
    // Our keys may hold moves of another shape, or in another order. Our lists stay binding.
    let is_unlisted = |warning: &Diagnostic| matches!(warning.fault(), Fault::Unlisted { .. });
    let is_json = || serde_json::from_str::<IgnoredAny>(&tidy.text).is_ok();
    match error.fault() {
        Fault::Syntax(_) if tidy.is_automaton => data::read(text, Format::Json, options)
            .map_err(|other| if is_json() { other } else { error }),
        Fault::Unknown { .. } if tidy.is_automaton => {
            let reading = data::read(text, Format::Json, options).ok();
            reading.filter(|reading| !reading.warnings.iter().any(is_unlisted)).ok_or(error)
        }
        _ => Err(error),
    }
}

fn left_out(text: &str, key: Range<usize>) -> Diagnostic {
    let name = text[key.clone()].trim_matches(['"', '\'']);
    let fault =
        Fault::Syntax(format!("the key `{}` is not known, so it is left out", clip(name, 60)));
    Diagnostic::at(fault, text, key).with_hint(suggestion(name, own_keys())).into_warning()
}

fn read_own(text: &str, options: &ReadOptions) -> Result<Reading, Diagnostic> {
    let mut top_level = TopLevel::of(text);
    top_level.name = None;
    top_level.check_version(record::VERSION)?;
    let kind = record::Kind::of(&top_level)?;
    let AnyDocument(record) = serde_json::from_str(text).map_err(|error| explain(&error, text))?;
    record.read(kind, text, Format::Json, options)
}

fn explain(error: &serde_json::Error, text: &str) -> Diagnostic {
    let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let at = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    data::jsonc::mistake(cause, text, at)
}

/// A string literal. `serde_json` would leave no-break spaces and some control characters raw.
struct Quoted<'a>(&'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for c in self.0.chars() {
            match c {
                '"' | '\\' => write!(f, "\\{c}")?,
                _ if is_fragile(c) => write!(f, "\\u{:04x}", u32::from(c))?,
                _ => f.write_char(c)?,
            }
        }
        f.write_char('"')
    }
}

fn list<'a>(items: impl IntoIterator<Item = &'a str>, out: &mut impl Write) -> io::Result<()> {
    out.write_all(b"[")?;
    for (index, item) in items.into_iter().enumerate() {
        write!(out, "{}{}", if index == 0 { "" } else { ", " }, Quoted(item))?;
    }
    out.write_all(b"]")
}

pub(super) fn write(
    document: &Document,
    automaton: &Automaton,
    out: &mut impl Write,
) -> io::Result<()> {
    let (names, alphabet) =
        (automaton.names().unique(automaton.state_count()), automaton.alphabet());
    let name = |state: StateId| names[state].as_str();
    out.write_all(b"{\n")?;
    for (field, value) in [("name", &document.name), ("description", &document.description)] {
        if let Some(value) = value {
            writeln!(out, "  \"{field}\": {},", Quoted(value))?;
        }
    }
    out.write_all(b"  \"alphabet\": ")?;
    list(alphabet.symbols().iter().map(|symbol| &**symbol), out)?;
    out.write_all(b",\n  \"states\": ")?;
    list(automaton.states().map(name), out)?;
    out.write_all(b",\n  \"start\": ")?;
    list(automaton.starts().iter().copied().map(name), out)?;
    out.write_all(b",\n  \"accept\": ")?;
    list(automaton.accepting_states().map(name), out)?;
    out.write_all(b",\n  \"transitions\": [")?;
    for (index, transition) in automaton.transitions().enumerate() {
        out.write_all(if index == 0 { b"\n    " } else { b",\n    " })?;
        let symbol = transition.label.map_or("", |id| alphabet.symbol(id));
        list([name(transition.from), symbol, name(transition.to)], out)?;
    }
    out.write_all(if automaton.transition_count() == 0 { b"]\n}\n" } else { b"\n  ]\n}\n" })
}
