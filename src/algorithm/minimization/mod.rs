//! The smallest DFA for a language, by several methods that check each other.

mod brzozowski;
pub(super) mod class_names;
mod daciuk;
mod explain;
mod given;
pub mod hopcroft;
mod isomorphism;
mod lasso;
mod merge;
pub mod moore;
mod partition;
pub(super) mod table_filling;
#[cfg(test)]
mod tests;
mod valmari_lehtinen;
mod worklist;

use super::prelude::*;

pub(super) const ENTRIES: &[&Entry] = &[
    &MINIMIZE,
    &moore::ENTRY,
    &hopcroft::ENTRY,
    &table_filling::ENTRY,
    &brzozowski::ENTRY,
    &valmari_lehtinen::ENTRY,
    &daciuk::ENTRY,
    &isomorphism::ENTRY,
];

pub(super) const MINIMIZE: Entry = Entry {
    name: "minimize",
    title: "minimization",
    topic: Topic::Minimization,
    aliases: &["minimise", "minimal DFA", "reduce"],
    purpose: "Finds the smallest DFA for a language. It shows Moore's rounds, and uses the fastest method for its input when only the result is wanted.",
    cost: "O(m log n) by Valmari and Lehtinen's method, for n states and m transitions.",
    parameters: &[],
    methods: &[
        moore::ENTRY.methods[0].called("moore", "refine in rounds"),
        hopcroft::ENTRY.methods[0].called("hopcroft", "refine from a worklist of splitters"),
        table_filling::ENTRY.methods[0]
            .called("table-filling", "mark the pairs that a word separates"),
        brzozowski::ENTRY.methods[0].called("brzozowski", "reverse and determinize, twice"),
        daciuk::METHOD
            .called("daciuk", "merge states while a word list is added")
            .fastest_for(|operands| matches!(operands, [Language::Words(_)])),
        lasso::METHOD
            .called("lasso", "shorten the cycle and the tail, for one symbol")
            .fastest_for(|operands| matches!(operands, [only] if only.alphabet().len() == 1)),
        valmari_lehtinen::METHOD
            .called("valmari-lehtinen", "refine by the moves that are there")
            .fastest(),
    ],
};
