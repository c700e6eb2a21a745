//! What an algorithm is started with.

use super::{AlgorithmError, Entry, Parameter};
use crate::model::{Alphabet, Automaton, Dfa, Grammar, Language, Limits, Notation, Regex, Word};

/// What an algorithm may be told besides its operands. Each ignores what it has no use for.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Words, as typed.
    pub words: Vec<String>,
    /// A homomorphism, as typed: `a=01,b=`.
    pub map: Option<String>,
    /// A count, an exponent or a length.
    pub n: Option<usize>,
    /// Names of states, in the order in which to take them.
    pub order: Vec<String>,
    /// The name of a method, for an algorithm that has several.
    pub method: Option<String>,
    /// Whether to leave the dead state out of a resulting DFA.
    pub partial: bool,
    /// The signs that expressions are written with.
    pub notation: Notation,
    /// How large things may grow.
    pub limits: Limits,
}

/// The operands, already converted to what the method needs, and the options.
pub(super) struct Input<'a> {
    pub(super) entry: &'static Entry,
    pub(super) operands: &'a [Language],
    pub(super) options: &'a Options,
}

impl Input<'_> {
    pub(super) fn automaton(&self, operand: usize) -> Result<Automaton, AlgorithmError> {
        match self.operands.get(operand) {
            Some(Language::Automaton(automaton)) => Ok(automaton.clone()),
            _ => Err(AlgorithmError::Needs("an automaton")),
        }
    }

    pub(super) fn dfa(&self, operand: usize) -> Result<Dfa, AlgorithmError> {
        Dfa::of(&self.automaton(operand)?).ok_or(AlgorithmError::Needs("a complete DFA"))
    }

    pub(super) fn regex(&self, operand: usize) -> Result<Regex, AlgorithmError> {
        match self.operands.get(operand) {
            Some(Language::Regex(regex)) => Ok(regex.expr().check().map(|()| regex.clone())?),
            _ => Err(AlgorithmError::Needs("an expression")),
        }
    }

    pub(super) fn grammar(&self, operand: usize) -> Result<Grammar, AlgorithmError> {
        match self.operands.get(operand) {
            Some(Language::Grammar(grammar)) => Ok(grammar.clone()),
            _ => Err(AlgorithmError::Needs("a grammar")),
        }
    }

    /// The first `--word`. Its symbols may lie outside the alphabet.
    pub(super) fn word(&self, alphabet: &Alphabet) -> Result<Word, AlgorithmError> {
        let missing =
            AlgorithmError::MissingOption { algorithm: self.entry.name, option: "--word W" };
        self.options.words.first().map(|typed| Word::parse(typed, alphabet)).ok_or(missing)
    }

    /// `--n`, or the value that the entry gives it.
    pub(super) fn number(&self) -> usize {
        let default = self.entry.parameters.iter().find_map(|parameter| match parameter {
            Parameter::Number(_, default) => Some(*default),
            _ => None,
        });
        self.options.n.or(default).unwrap_or(0)
    }
}

/// Refuses options that lack what the algorithm must have, before any conversion is spent on it.
pub(super) fn check(entry: &Entry, options: &Options) -> Result<(), AlgorithmError> {
    let missing = entry.parameters.iter().find_map(|parameter| match parameter {
        Parameter::Word(_) if options.words.is_empty() => Some("--word W"),
        Parameter::Map(_) if options.map.is_none() => Some("--map a=01,b="),
        _ => None,
    });
    missing.map_or(Ok(()), |option| {
        Err(AlgorithmError::MissingOption { algorithm: entry.name, option })
    })
}
