//! The n-th power: a language concatenated with itself, n times in all. L⁰ is {ε}, even for ∅.

use super::join_expressions::JoinExpressions;
use super::link_automata::{LinkAutomata, Wording};
use super::{Operation, methods};
use crate::algorithm::prelude::*;

pub(super) const ENTRY: Entry = Entry {
    name: "power",
    title: "power",
    topic: Topic::Closure,
    aliases: &["repeat", "exponent", "n copies"],
    purpose: "Builds an automaton or an expression for exactly n words of a language, one after another.",
    cost: "n copies of the operand.",
    parameters: &[Parameter::Number("Exponent", 2)],
    methods: &methods::<Power>(),
};

struct Power;

fn wording(n: usize, plan: &str) -> Wording {
    let (power, words) = (format!("L{}", text::superscript(n)), count(n, "word"));
    let (aim, conclusion) = match n {
        0 => (
            format!(
                "A word of {power} is made of no words of L at all, so no copy of L is needed."
            ),
            format!("{power} has the empty word and no other, whatever L is."),
        ),
        1 => (
            format!("A word of {power} is a single word of L, so one copy of L is enough."),
            format!("That is {power}, which is the same language as L."),
        ),
        _ => (
            format!("A word of {power} is {words} of L, one after another. {plan}"),
            format!("That is {power}: exactly {words} of L, which need not be the same word."),
        ),
    };
    Wording { aim, conclusion }
}

impl Operation for Power {
    fn on_automata(input: &Input<'_>) -> Started {
        let plan =
            "An automaton can count them only with its states, so each gets a copy of its own.";
        let n = input.number();
        LinkAutomata::start(vec![input.automaton(0)?], n, wording(n, plan), input)
    }

    fn on_expressions(input: &Input<'_>) -> Started {
        let plan = "So the expression is written once for each.";
        start(JoinExpressions::new(input, input.number(), wording(input.number(), plan))?)
    }
}
