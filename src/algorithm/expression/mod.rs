//! Expressions: to automata, from automata, and their algebra.

pub(super) mod thompson;

pub(super) const ENTRIES: &[&super::Entry] = &[&thompson::ENTRY];

pub(super) const TO_REGEX: Option<&super::Entry> = None;
