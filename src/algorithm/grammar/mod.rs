//! Regular grammars: to and from automata, derivations, and closure rules.

pub(super) const ENTRIES: &[&super::Entry] = &[];

pub(super) const FROM_GRAMMAR: Option<&super::Entry> = None;
pub(super) const TO_GRAMMAR: Option<&super::Entry> = None;
