//! The union of two grammars: a new start variable chooses between the old ones.

use super::combination::{Combination, Ending, Plan, Rule, Start};
use crate::algorithm::prelude::*;

pub(super) const ENTRY: Entry = Entry {
    name: "grammar-union",
    title: "union of grammars",
    topic: Topic::Grammars,
    aliases: &["grammar or", "grammar alternation"],
    purpose: "Builds a regular grammar for the words of either of two grammars.",
    cost: "Linear: every production is kept, and two are added.",
    parameters: &[],
    methods: &[Method::only(&[Need::Grammar; 2], |input| Combination::start(&RULE, input))],
};

const RULE: Rule = Rule {
    plan: |starts, _| Plan {
        start: Start::New(starts.iter().copied().map(Some).collect()),
        endings: [Ending::Stop; 2],
    },
    pseudocode: &[
        "rename variables that clash",
        "if sides differ: A → Bw to B → wA",
        "add a new start S0 → S1 | S2",
        "keep every production",
    ],
    lines: [2, 3],
    aim: "A derivation will first choose one of the two grammars, and then stay inside it.",
    opening: |start, added| {
        format!(
            "The new start variable {start} makes the choice, by {added}. Nothing leads back to it, so the choice is made just once."
        )
    },
    sequel: "",
    conclusion: "It derives the words of either grammar, and no others.",
};
