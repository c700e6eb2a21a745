//! What may follow a prefix, the classes of prefixes, and pumping.

pub(super) const ENTRIES: &[&super::Entry] = &[];
