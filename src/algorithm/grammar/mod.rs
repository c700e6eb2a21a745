//! Regular grammars: to and from automata, derivations, and closure rules.

mod from_grammar;
mod listing;
#[cfg(test)]
mod tests;
mod to_grammar;

pub(super) const ENTRIES: &[&super::Entry] = &[&to_grammar::ENTRY, &from_grammar::ENTRY];

pub(super) const FROM_GRAMMAR: Option<&super::Entry> = Some(&from_grammar::ENTRY);
pub(super) const TO_GRAMMAR: Option<&super::Entry> = Some(&to_grammar::ENTRY);
