//! Concatenation: a word of the first language, then a word of the second.

use super::join_expressions::JoinExpressions;
use super::link_automata::{LinkAutomata, Wording};
use super::{Operation, methods};
use crate::algorithm::prelude::*;

pub(super) const ENTRY: Entry = Entry {
    name: "concat",
    title: "concatenation",
    topic: Topic::Closure,
    aliases: &["concatenation", "catenation", "followed by"],
    purpose: "Builds an automaton or an expression for a word of one language followed by a word of another.",
    cost: "Linear: both operands, and an ε-move for each accepting state of the first.",
    parameters: &[],
    methods: &methods::<Concat>(),
};

struct Concat;

const CONCLUSION: &str =
    "It has the words that split into a word of the first language and then one of the second.";

impl Operation for Concat {
    const OPERANDS: usize = 2;

    fn on_automata(input: &Input<'_>) -> Started {
        let operands = vec![input.automaton(0)?, input.automaton(1)?];
        let converted = match input.operands {
            [Language::Regex(regex), _] | [_, Language::Regex(regex)] => {
                match regex.expr().is_extended() {
                    true => " The expression is shown as the DFA of its derivatives.",
                    false => " The expression is shown as its ε-NFA.",
                }
            }
            _ => "",
        };
        let aim = format!(
            "Run the first automaton, guess where its word ends, and run the second on the rest.{converted}"
        );
        let conclusion = format!("The two are now one automaton. {CONCLUSION}");
        LinkAutomata::start(operands, 2, Wording { aim, conclusion }, input)
    }

    fn on_expressions(input: &Input<'_>) -> Started {
        let aim = "Concatenation is an operator of expressions, so the two only need writing side by side.";
        let wording = Wording { aim: aim.to_owned(), conclusion: CONCLUSION.to_owned() };
        start(JoinExpressions::new(input, 2, wording)?)
    }
}
