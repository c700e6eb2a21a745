//! Subsequences: what is left of a word when any of its symbols are struck out.
//!
//! Every symbol becomes optional: an ε-move beside each move, or ε|a in place of a.

mod explain;

use super::construction::{Construction, Draft, construct};
use super::operand::{self, Cursor};
use super::recursion::{Recursion, rebuild, recurse};
use super::{Operation, methods};
use crate::algorithm::prelude::*;
use crate::model::reduced;

pub(super) const ENTRY: Entry = Entry {
    name: "subsequences",
    title: "subsequences",
    topic: Topic::Closure,
    aliases: &["scattered subwords", "downward closure", "deleting symbols"],
    purpose: "Builds an automaton or an expression for the words of a language with any symbols struck out.",
    cost: "Linear: an ε-move for each move, or an ε for each symbol.",
    parameters: &[],
    methods: &methods::<Subsequences>(),
};

#[derive(Clone)]
struct Subsequences;

impl Operation for Subsequences {
    // a is a subsequence of ab and of ba, but ab∩ba has none.
    const TAKES_BOOLEAN: bool = false;

    fn on_automata(input: &Input<'_>) -> Started {
        let automaton = input.automaton(0)?;
        let last_source = vec![None; automaton.state_count()];
        let alphabet = automaton.alphabet().clone();
        construct(SubsequenceNfa { automaton, cursor: Cursor::default(), last_source }, &alphabet)
    }

    fn on_expressions(input: &Input<'_>) -> Started {
        recurse(Self, input, None)
    }
}

impl Recursion for Subsequences {
    fn combine(&self, expr: &Expr, parts: &[Expr]) -> Expr {
        match expr.op() {
            Op::Symbol(_) => reduced::union([&Expr::epsilon(), expr]),
            _ => rebuild(expr, parts),
        }
    }
}

#[derive(Clone)]
struct SubsequenceNfa {
    automaton: Automaton,
    cursor: Cursor,
    /// For each state, the last one seen to have an ε-move to it. Moves come row by row, so this
    /// is enough to tell whether a row has that ε-move already.
    last_source: Vec<Option<StateId>>,
}

#[derive(Clone, Copy)]
enum Step {
    Copy,
    Bypass { beside: Transition, is_needed: bool },
}

impl Construction for SubsequenceNfa {
    type Step = Step;

    fn draw(&mut self, draft: &mut Draft) -> Option<Step> {
        if draft.state_count() == 0 {
            operand::copy(draft, &self.automaton, |name| name);
            return Some(Step::Copy);
        }
        loop {
            let t = self.cursor.next(&self.automaton)?;
            let is_needed =
                self.last_source[t.to].replace(t.from) != Some(t.from) && t.from != t.to;
            if t.label.is_some() {
                if is_needed {
                    draft.add_move(t.from, None, t.to);
                }
                return Some(Step::Bypass { beside: t, is_needed });
            }
        }
    }

    fn footprint(&self) -> Footprint {
        Footprint { bytes: size_of_val(&self.last_source[..]), ..Footprint::default() }
    }
}
