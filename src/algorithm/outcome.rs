//! What is left when an algorithm ends.

use super::{AlgorithmError, Repair};
use crate::model::{Automaton, Language, Word};

/// The result of an algorithm.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Outcome {
    /// An automaton, expression or grammar.
    Language(Language),
    /// A yes or a no.
    Verdict(Verdict),
    /// Lines of text, such as a list of words.
    Report(Vec<String>),
    /// The edits that mend a DFA, and the mended DFA.
    Repair(Repair),
}

impl Outcome {
    /// The language that another algorithm could go on from, if there is one.
    pub fn language(&self) -> Option<Language> {
        match self {
            Self::Language(language) => Some(language.clone()),
            Self::Repair(repair) => Some(Language::Automaton(repair.dfa.clone())),
            Self::Verdict(_) | Self::Report(_) => None,
        }
    }

    pub(crate) fn into_verdict(self) -> Result<Verdict, AlgorithmError> {
        let Self::Verdict(verdict) = self else {
            return Err(AlgorithmError::Needs("an algorithm that decides"));
        };
        Ok(verdict)
    }
}

/// A yes or a no, with its evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether the answer is yes.
    pub holds: bool,
    /// The answer and its evidence, in words.
    pub text: String,
    /// The word that settles it, where a word does. For a yes or a no, it is the shortlex-least.
    pub witness: Option<Word>,
    /// Which of two languages has the witness.
    pub accepted_by: Option<Operand>,
    /// The least length for which the claim holds, where that is what was asked.
    pub length: Option<usize>,
}

/// One of two languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// The one given first.
    First,
    /// The one given second.
    Second,
}

impl Operand {
    /// `first` or `second`.
    pub fn name(self) -> &'static str {
        match self {
            Self::First => "first",
            Self::Second => "second",
        }
    }

    pub(crate) fn other(self) -> Self {
        match self {
            Self::First => Self::Second,
            Self::Second => Self::First,
        }
    }
}

impl Verdict {
    pub(super) fn new(holds: bool, text: impl Into<String>) -> Self {
        Self { holds, text: text.into(), witness: None, accepted_by: None, length: None }
    }

    /// That a claim about two languages holds, unless one of them has a word that refutes it.
    pub(super) fn unless_refuted(claim: &str, counterexample: Option<(Word, Operand)>) -> Self {
        let Some((word, side)) = counterexample else { return Self::new(true, claim) };
        let (has, lacks) = (side.name(), side.other().name());
        let text =
            format!("not {claim}: {word} is accepted by the {has} and rejected by the {lacks}");
        Self { accepted_by: Some(side), ..Self::new(false, text).witnessed_by(word) }
    }

    pub(super) fn witnessed_by(self, word: Word) -> Self {
        Self { witness: Some(word), ..self }
    }
}

impl From<Automaton> for Outcome {
    fn from(automaton: Automaton) -> Self {
        Self::Language(Language::Automaton(automaton))
    }
}

impl From<Verdict> for Outcome {
    fn from(verdict: Verdict) -> Self {
        Self::Verdict(verdict)
    }
}
