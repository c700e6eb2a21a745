//! The smallest DFA for a language, by several methods that check each other.

mod brzozowski;
pub(super) mod class_names;
mod daciuk;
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

/// What to say once the reachable states are known.
fn unreachable_sentence(dfa: &dyn Machine, is_reachable: impl Fn(StateId) -> bool) -> String {
    let states = StateId::all(dfa.state_count());
    let dropped: Vec<StateId> = states.clone().filter(|&state| !is_reachable(state)).collect();
    if dropped.is_empty() {
        return format!(
            "Every state can be reached from {}, so none is dropped.",
            and(states.filter(|&state| dfa.is_start(state)).map(|start| dfa.name(start)))
        );
    }
    format!(
        "No word leads to {}. An unreachable state has no effect on the language, so drop {}.",
        text::or(dropped.iter().map(|&state| dfa.name(state))),
        agree(dropped.len(), "it", "them")
    )
}

/// Why the empty word separates no states, as a clause.
fn all_alike(dfa: &Dfa) -> &'static str {
    match dfa.is_accepting(dfa.start()) {
        true => "Every reachable state accepts",
        false => "No reachable state accepts",
    }
}

/// The question before the first partition, which sets the accepting states apart.
fn first_partition_question(
    dfa: &dyn Machine,
    is_reachable: impl Fn(StateId) -> bool,
) -> Option<Question> {
    let states = || StateId::all(dfa.state_count());
    let group = |accepting: bool| crate::scene::Group {
        members: states()
            .filter(|&q| is_reachable(q) && dfa.is_accepting(q) == accepting)
            .map(|q| dfa.name(q))
            .collect(),
        reason: if accepting { "is accepting" } else { "is not accepting" }.to_owned(),
    };
    (dfa.state_count() <= Question::MOST_CANDIDATES).then(|| {
        let groups = [group(false), group(true)]
            .into_iter()
            .filter(|group| !group.members.is_empty())
            .collect();
        Question::new(
            "first-partition",
            match states().all(&is_reachable) {
                true => "What is the first partition of the states?",
                false => "What is the first partition of the reachable states?",
            },
            "Which states does the empty word tell apart?",
            Answer::Partition(groups),
        )
    })
}
