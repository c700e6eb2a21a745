//! What the unit tests share: terse constructors, generators, and a naive reference.

pub mod generate;
pub mod naive;
pub mod textbook;

use crate::algorithm::{self, Options, Outcome, Run, Verdict};
use crate::model::{Alphabet, Automaton, AutomatonBuilder, Grammar, Language, Regex};
use crate::scene::sheet::{Size, Viewport};

pub fn re(text: &str) -> Language {
    Language::Regex(Regex::parse(text, None, &Alphabet::default()).unwrap())
}

pub fn grammar(rules: &[&str]) -> Language {
    Language::Grammar(Grammar::parse(None, rules, &Alphabet::default()).unwrap())
}

/// An automaton in the form in which `Debug` prints one: `→q0 a:q1 ε:q0; *q1`.
pub fn fa(rows: &str) -> Language {
    let mut builder = AutomatonBuilder::default();
    let rows: Vec<Vec<&str>> =
        rows.split(';').map(|row| row.split_whitespace().collect()).collect();
    let states: Vec<_> =
        rows.iter().map(|row| builder.state(row[0].trim_start_matches(['→', '*']))).collect();
    for (row, from) in rows.iter().zip(states) {
        if row[0].contains('→') {
            builder.start(from);
        }
        if row[0].contains('*') {
            builder.accept(from);
        }
        for (symbol, to) in row[1..].iter().map(|arrow| arrow.split_once(':').unwrap()) {
            let to = builder.state(to);
            builder.transition(from, symbol.trim_matches('ε'), to);
        }
    }
    Language::Automaton(builder.build())
}

pub fn with_word(word: &str) -> Options {
    Options { words: vec![word.to_owned()], ..Options::default() }
}

pub fn with_method(method: &str) -> Options {
    Options { method: Some(method.to_owned()), ..Options::default() }
}

pub fn outcome(name: &str, operands: &[Language], options: Options) -> Outcome {
    algorithm::apply(algorithm::find(name).unwrap(), operands.to_vec(), options).unwrap()
}

pub fn language(name: &str, operands: &[Language], options: Options) -> Language {
    match outcome(name, operands, options) {
        Outcome::Language(language) => language,
        other => panic!("{name} gave {other:?}"),
    }
}

pub fn automaton(name: &str, operand: &Language) -> Automaton {
    match language(name, std::slice::from_ref(operand), Options::default()) {
        Language::Automaton(automaton) => automaton,
        other => panic!("{name} gave {other:?}"),
    }
}

pub fn verdict(name: &str, operands: &[Language], options: Options) -> Verdict {
    match outcome(name, operands, options) {
        Outcome::Verdict(verdict) => verdict,
        other => panic!("{name} gave {other:?}"),
    }
}

/// A step's sentence and panels as plain text.
pub fn shown(run: &Run) -> String {
    let mut text = format!("{}. [{}] {}\n", run.index(), run.phase(), run.text());
    for panel in run.panels() {
        text += &format!("  # {}\n", panel.title);
        for line in panel
            .content
            .sheet(Viewport { size: Size { width: 100, height: 60 }, focus: None })
            .lines
        {
            text += &format!("  {}\n", line.to_string().trim_end());
        }
    }
    text
}

/// Every step of a run, as [`shown`] gives it.
pub fn transcript(name: &str, operands: &[Language], options: Options) -> String {
    let mut run = Run::start(algorithm::find(name).unwrap(), operands.to_vec(), options).unwrap();
    let mut text = shown(&run);
    while run.advance() {
        text += &shown(&run);
    }
    text
}

/// Asserts that the pieces all occur in the text, in this order.
#[track_caller]
pub fn assert_in_order(text: &str, pieces: &[&str]) {
    let mut rest = text;
    for piece in pieces {
        rest = rest
            .split_once(piece)
            .unwrap_or_else(|| panic!("`{piece}` is missing or out of order in:\n{text}"))
            .1;
    }
}
