//! Regular grammars: to and from automata, derivations, and closure rules.

mod combination;
mod concat;
mod derive;
mod from_grammar;
mod listing;
mod star;
#[cfg(test)]
mod tests;
mod to_grammar;
mod union;

pub(super) const ENTRIES: &[&super::Entry] = &[
    &to_grammar::ENTRY,
    &from_grammar::ENTRY,
    &derive::ENTRY,
    &union::ENTRY,
    &concat::ENTRY,
    &star::ENTRY,
];

pub(super) const FROM_GRAMMAR: Option<&super::Entry> = Some(&from_grammar::ENTRY);
pub(super) const TO_GRAMMAR: Option<&super::Entry> = Some(&to_grammar::ENTRY);
