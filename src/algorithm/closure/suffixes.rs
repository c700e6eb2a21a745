//! Suffixes: every ending of a word of the language.
//!
//! On an automaton, a run may begin at any state that some word reaches; beginning at an
//! unreachable one would admit endings of no word. On an expression, the rules mirror `prefixes`.

mod explain;

use super::affix::Affix;
use super::bfs::{Bfs, Found};
use super::construction::{Construction, Draft, construct};
use super::recursion::{Recursion, recurse};
use super::{Operation, methods, operand};
use crate::algorithm::prelude::*;

pub(super) const ENTRY: Entry = Entry {
    name: "suffixes",
    title: "suffixes",
    topic: Topic::Closure,
    aliases: &["suffix closure", "tails", "endings"],
    purpose: "Builds an automaton or an expression for every ending of a word of a language.",
    cost: "One search on an automaton. An expression may grow with the depth of its stars.",
    parameters: &[],
    methods: &methods::<Suffixes>(),
};

#[derive(Clone)]
struct Suffixes;

impl Operation for Suffixes {
    // a is a suffix of ba and of ca, but ba∩ca has none.
    const TAKES_BOOLEAN: bool = false;

    fn on_automata(input: &Input<'_>) -> Started {
        let automaton = input.automaton(0)?;
        let (alphabet, search) = (automaton.alphabet().clone(), Bfs::new(automaton.clone()));
        construct(SuffixNfa { automaton, search, start: None }, &alphabet)
    }

    fn on_expressions(input: &Input<'_>) -> Started {
        recurse(Self, input, None)
    }
}

impl Recursion for Suffixes {
    fn combine(&self, expr: &Expr, parts: &[Expr]) -> Expr {
        Affix::Suffix.combine(expr, parts)
    }
}

#[derive(Clone)]
struct SuffixNfa {
    automaton: Automaton,
    search: Bfs,
    start: Option<StateId>,
}

#[derive(Clone, Copy)]
enum Step {
    Copy,
    AddStart,
    Skip(Found),
}

impl Construction for SuffixNfa {
    type Step = Step;

    fn draw(&mut self, draft: &mut Draft) -> Option<Step> {
        match self.start {
            None if draft.state_count() == 0 => {
                operand::copy(draft, &self.automaton, |name| name);
                Some(Step::Copy)
            }
            None => {
                self.start = Some(operand::add_start(draft));
                Some(Step::AddStart)
            }
            Some(start) => self.search.next().map(|found| {
                draft.add_move(start, None, found.state);
                Step::Skip(found)
            }),
        }
    }

    fn footprint(&self) -> Footprint {
        self.search.footprint()
    }
}
