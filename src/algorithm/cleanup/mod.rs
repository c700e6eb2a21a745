//! Adding the dead state, and dropping the states that do nothing.

pub(super) mod complete;
pub(super) mod trim;

pub(super) const ENTRIES: &[&super::Entry] = &[&complete::ENTRY, &trim::ENTRY];
