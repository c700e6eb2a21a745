//! Running words, and listing them.

mod simulation;

pub(crate) use simulation::Matcher;

pub(super) const ENTRIES: &[&super::Entry] = &[&simulation::ENTRY];

pub(super) const FROM_WORDS: Option<&super::Entry> = None;
