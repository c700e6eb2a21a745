//! Questions about languages that have a yes or a no for an answer, and a witness.

pub(super) mod compare;

pub(super) const ENTRIES: &[&super::Entry] = &[&compare::EQUIV, &compare::INCLUDED];
