//! Operations that keep a language regular.

pub(super) const ENTRIES: &[&super::Entry] = &[];
