//! YAML. Every scalar stays text: `n`, `010` and `null` are all good names for a state.

use std::collections::{HashMap, HashSet};

use saphyr_parser::{Event, Marker, Parser, ScalarStyle, ScanError};

use super::value::{Budget, Entry, Kind, Value};
use crate::format::diagnostic::offset;
use crate::format::{Diagnostic, Fault};

/// A list or a map that has not ended yet.
struct Open<'a> {
    start: usize,
    anchor: usize,
    parts: Vec<Value<'a>>,
}

/// The list of the documents in a text.
pub(super) fn parse(text: &str) -> Result<Value<'_>, Diagnostic> {
    let mut budget = Budget::new(text);
    // The scanner holds every token of a bracket that might be a key, before any event comes.
    text.matches([',', ':', '[', '{']).try_for_each(|_| budget.spend(0))?;
    let (mut documents, mut open, mut anchors) = (Vec::new(), Vec::new(), HashMap::new());
    let mut cursor = Cursor { text, characters: 0, bytes: 0 };
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| explain(&error, text))?;
        let span = cursor.seek(span.start)..cursor.seek(span.end);
        let (value, anchor) = match event {
            Event::Scalar(scalar, style, anchor, _) => {
                budget.spend(scalar.len())?;
                let is_absent = style == ScalarStyle::Plain && matches!(&*scalar, "" | "~");
                let kind = if is_absent { Kind::Null } else { Kind::Text(scalar) };
                (Value { kind, span }, anchor)
            }
            Event::Alias(anchor) => {
                let Some(value) = anchors.get(&anchor) else {
                    let fault = Fault::syntax("this alias is inside the value it names");
                    return Err(Diagnostic::at(fault, text, span));
                };
                (budget.copy(value, open.len())?, 0)
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                budget.enter(open.len() + 1, &span)?;
                budget.spend(0)?;
                open.push(Open { start: span.start, anchor, parts: Vec::new() });
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Some(Open { start, anchor, parts }) = open.pop() else { continue };
                let span = start..span.end.max(start);
                match event {
                    Event::SequenceEnd => (Value::of_list(parts, span), anchor),
                    // To YAML, `{p, q}` is a map with no values. To its author it is a set.
                    _ if text[start..].starts_with('{') && is_set(&parts) => {
                        (Value::of_list(parts.into_iter().step_by(2).collect(), span), anchor)
                    }
                    _ => (Value::of_map(entries(parts), span), anchor),
                }
            }
            _ => continue,
        };
        if anchor != 0 {
            anchors.insert(anchor, value.clone());
        }
        open.last_mut().map_or(&mut documents, |parent| &mut parent.parts).push(value);
    }
    Ok(Value::of_list(documents, 0..text.len()))
}

fn is_set(parts: &[Value<'_>]) -> bool {
    !parts.is_empty()
        && parts.iter().skip(1).step_by(2).all(|value| matches!(value.kind, Kind::Null))
}

/// Pairs keys with values. `<<: *other` brings in those entries of another map that this one lacks.
fn entries(parts: Vec<Value<'_>>) -> Vec<Entry<'_>> {
    let mut parts = parts.into_iter();
    let (merges, mut entries): (Vec<_>, Vec<_>) =
        std::iter::from_fn(|| parts.next().zip(parts.next()))
            .partition(|(key, value)| key.text() == Some("<<") && value.is_collection());
    if merges.is_empty() {
        return entries;
    }
    let name = |(key, _): &Entry<'_>| key.text().map(str::to_owned);
    let mut taken: HashSet<_> = entries.iter().map(name).collect();
    for (_, merged) in &merges {
        for map in merged.each() {
            let inherited = map.entries().unwrap_or_default().iter();
            entries.extend(inherited.filter(|entry| taken.insert(name(entry))).cloned());
        }
    }
    entries
}

/// Turns the parser's counts of characters into bytes. They come nearly in order.
struct Cursor<'a> {
    text: &'a str,
    characters: usize,
    bytes: usize,
}

impl Cursor<'_> {
    fn seek(&mut self, marker: Marker) -> usize {
        let (before, after) = self.text.split_at(self.bytes);
        for c in after.chars().take(marker.index().saturating_sub(self.characters)) {
            (self.characters, self.bytes) = (self.characters + 1, self.bytes + c.len_utf8());
        }
        for c in before.chars().rev().take(self.characters.saturating_sub(marker.index())) {
            (self.characters, self.bytes) = (self.characters - 1, self.bytes - c.len_utf8());
        }
        self.bytes
    }
}

fn explain(error: &ScanError, text: &str) -> Diagnostic {
    let at = offset(text, error.marker().line(), error.marker().col() + 1);
    let fault = Fault::Syntax(format!("this is not valid YAML: {}", error.info()));
    Diagnostic::at_character(fault, text, at)
}
