//! Operations that keep a language regular.

pub(super) mod construction;

pub(super) const ENTRIES: &[&super::Entry] = &[];
