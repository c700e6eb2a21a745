//! Emptiness: a language has a word exactly when an accepting state can be reached.
//!
//! The search takes words in shortlex order and marks each state once, so it is linear and the
//! first accepting state is found by the least accepted word. An expression is judged on its tree,
//! unless it has ∩ or ¬: whether R∩S is empty does not follow from whether R and S are.

mod explain;
mod recursion;

use crate::algorithm::prelude::*;
use crate::algorithm::search::{ShortlexBfs, WordId};

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "empty",
    title: "emptiness",
    topic: Topic::Decisions,
    aliases: &["is empty", "nonempty", "reachability", "shortest word"],
    purpose: "Decides whether a language has no word at all, and otherwise finds its shortest.",
    cost: "One search of the automaton, or one pass over the expression's tree.",
    parameters: &[],
    methods: &[Method::only(&[Need::AutomatonOrPlainRegex], |input| match input.operands {
        [Language::Regex(_)] => {
            start(recursion::Recursion::new(input.regex(0)?, input.options.notation))
        }
        _ => start(Emptiness::new(input.automaton(0)?)),
    })],
};

/// The answer, given the least accepted word if there is one.
fn verdict(alphabet: &Alphabet, least: Option<&[SymbolId]>) -> Outcome {
    match least.map(|word| alphabet.word(word)) {
        None => Verdict::new(true, "empty"),
        Some(word) => {
            Verdict::new(false, format!("not empty: {word} is accepted")).witnessed_by(word)
        }
    }
    .into()
}

#[derive(Clone)]
struct Emptiness {
    automaton: Automaton,
    reach: ShortlexBfs,
    /// The first accepting state that was marked.
    accepting: Option<StateId>,
}

impl Emptiness {
    fn new(automaton: Automaton) -> Self {
        Self { reach: ShortlexBfs::new(automaton.clone()), automaton, accepting: None }
    }

    fn witness(&self) -> Option<Vec<SymbolId>> {
        Some(self.reach.symbols(self.reach.word_of(self.accepting?)?))
    }
}

impl Iterator for Emptiness {
    /// The word that marked some new states.
    type Item = WordId;

    fn next(&mut self) -> Option<WordId> {
        if self.accepting.is_some() {
            return None;
        }
        let word = self.reach.next()?;
        self.accepting =
            self.reach.states(word).iter().copied().find(|&q| self.automaton.is_accepting(q));
        Some(word)
    }
}

impl Algorithm for Emptiness {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        Ok(verdict(self.automaton.alphabet(), self.witness().as_deref()))
    }

    fn footprint(&self) -> Footprint {
        Footprint { bytes: self.reach.bytes(), ..Footprint::default() }
    }
}
