//! Operations that keep a language regular.

pub(super) mod construction;
#[cfg(test)]
pub(super) mod definitions;

pub(super) const ENTRIES: &[&super::Entry] = &[];
