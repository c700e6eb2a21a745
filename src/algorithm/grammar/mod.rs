//! Regular grammars: to and from automata, derivations, and closure rules.

mod combination;
mod concat;
mod derive;
pub(super) mod from_grammar;
mod listing;
mod star;
#[cfg(test)]
mod tests;
pub(super) mod to_grammar;
mod union;

pub(super) const ENTRIES: &[&super::Entry] = &[
    &to_grammar::ENTRY,
    &from_grammar::ENTRY,
    &derive::ENTRY,
    &union::ENTRY,
    &concat::ENTRY,
    &star::ENTRY,
];
