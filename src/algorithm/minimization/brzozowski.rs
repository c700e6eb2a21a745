//! Brzozowski's minimization: reverse and determinize, then do both again.
//!
//! Determinizing the reversal of a DFA whose states are all reachable gives a minimal DFA: two
//! different subsets differ in some state q, and the word that reaches q, reversed, is accepted
//! from just one of them. The first pass is there to supply such a DFA. A reversal keeps its
//! several start states, for a fresh one would make the first subset differ from an equivalent one.

mod explain;

use crate::algorithm::nondeterminism::subset::{self, Subset};
use crate::algorithm::prelude::*;
use crate::algorithm::{Naming, naming};

pub(super) const ENTRY: Entry = Entry {
    name: "brzozowski",
    title: "double reversal",
    topic: Topic::Minimization,
    aliases: &["Brzozowski", "reverse twice"],
    purpose: "Minimizes any automaton, deterministic or not, by reversing it and determinizing it, twice.",
    cost: "Two subset constructions: the DFA in the middle can have 2ⁿ states even when the result is small.",
    parameters: &[],
    methods: &[Method::only(&[Need::Automaton], |input| {
        start(Brzozowski {
            forwards: input.automaton(0)?,
            naming: input.options.subset_names(),
            subset: None,
            first_names: None,
            earlier_work: 0,
        })
    })],
};

#[derive(Clone)]
struct Brzozowski {
    /// What this pass reverses: the given automaton, then the DFA of the first pass.
    forwards: Automaton,
    /// What the result's states are to be called.
    naming: Option<Naming>,
    subset: Option<Subset>,
    /// What the first pass called its states, once it is over.
    first_names: Option<Names>,
    earlier_work: usize,
}

#[derive(Clone, Copy)]
enum Step {
    Reverse,
    Determinize(subset::Step),
    /// The first DFA's states get short names, so that sets of them can be read.
    Rename,
}

impl Iterator for Brzozowski {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let is_second_pass = self.is_second_pass();
        let Some(subset) = &mut self.subset else {
            let naming = self.naming.filter(|&naming| is_second_pass || naming == Naming::Sets);
            self.subset = Some(Subset::new(self.forwards.reversed()).named(naming));
            return Some(Step::Reverse);
        };
        match subset.next() {
            Some(step) => Some(Step::Determinize(step)),
            None if is_second_pass => None,
            None => {
                let dfa = subset.dfa().to_dfa().to_automaton();
                // They must not be the names that the result will have.
                let is_lettered = matches!(self.naming, Some(Naming::Letters | Naming::Short));
                let short = if is_lettered { Naming::Numbers } else { Naming::Letters };
                let names = naming::applied(Some(short), "subset", dfa.names().clone());
                self.earlier_work = subset.footprint().work;
                self.first_names = Some(dfa.names().clone());
                (self.forwards, self.subset) = (dfa.renamed(names), None);
                Some(Step::Rename)
            }
        }
    }
}

impl Brzozowski {
    fn is_second_pass(&self) -> bool {
        self.first_names.is_some()
    }
}

impl Algorithm for Brzozowski {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        self.subset.as_ref().map_or_else(|| Ok(self.forwards.clone().into()), Subset::outcome)
    }

    fn footprint(&self) -> Footprint {
        let earlier = Footprint { work: self.earlier_work, ..Footprint::default() };
        earlier + self.subset.as_ref().map(Subset::footprint).unwrap_or_default()
    }
}
