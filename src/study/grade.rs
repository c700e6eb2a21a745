//! Grading: each submission is compared with a reference, and gets one row whatever it holds.
//!
//! A comparison stops at the first difference, so a wrong answer is cheap even if its DFA is huge.

mod submissions;
#[cfg(test)]
mod tests;

use std::panic::{AssertUnwindSafe, catch_unwind};

pub(crate) use submissions::{Submission, submissions};

use crate::algorithm::shortcuts::Engine;
use crate::algorithm::{self, AlgorithmError, Operand, Options, Outcome};
use crate::format::{Diagnostic, ReadOptions, Reading};
use crate::model::text::{agree, and, count};
use crate::model::{Alphabet, Automaton, Kind, Language, Limits, Symbol, Word};

/// What a submission must be, besides having the right language.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Requirements {
    /// A DFA, which may be partial.
    pub(crate) dfa: bool,
    /// A DFA with a move for every state and symbol.
    pub(crate) complete: bool,
    /// A DFA with no state to spare. A partial one is minimal without the dead state.
    pub(crate) minimal: bool,
}

/// Compares submissions with one reference.
pub(crate) struct Grader {
    pub(crate) reference: Language,
    pub(crate) requirements: Requirements,
    pub(crate) read: ReadOptions,
    pub(crate) limits: Limits,
}

/// The row of one submission.
#[derive(Debug)]
pub(crate) struct Grade {
    pub(crate) mark: Mark,
    /// What was handed in, if it could be read.
    pub(crate) shape: Option<Shape>,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// The kind and size of a submission.
#[derive(Debug)]
pub(crate) struct Shape {
    pub(crate) kind: String,
    /// In words: `6 states`, `4 letters`.
    pub(crate) size: String,
    /// The states of an automaton.
    pub(crate) states: Option<usize>,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Mark {
    Correct,
    /// The languages differ, first at this word. The reference is the first operand. Last come
    /// the submission's symbols that the reference lacks.
    Differs(Word, Operand, Alphabet),
    /// The language is right, but a requirement is not met, for this reason.
    Unmet(String),
    /// It could not be read or compared, for this reason.
    Unreadable(String),
}

impl Mark {
    /// `correct`, `wrong` or `unreadable`.
    pub(crate) fn verdict(&self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Differs(..) | Self::Unmet(_) => "wrong",
            Self::Unreadable(_) => "unreadable",
        }
    }

    /// The shortest word on which the two differ, and `reference` or `submission` for the one
    /// that accepts it.
    pub(crate) fn counterexample(&self) -> Option<(&Word, &'static str)> {
        match self {
            Self::Differs(word, Operand::First, _) => Some((word, "reference")),
            Self::Differs(word, Operand::Second, _) => Some((word, "submission")),
            Self::Correct | Self::Unmet(_) | Self::Unreadable(_) => None,
        }
    }

    /// Why it is not correct.
    pub(crate) fn reason(&self) -> Option<String> {
        match self {
            Self::Correct => None,
            Self::Differs(word, side, foreign) => {
                let mut reason = match side {
                    Operand::First => format!("rejects {word}, which the reference accepts"),
                    Operand::Second => format!("accepts {word}, which the reference rejects"),
                };
                if !foreign.is_empty() {
                    let noun = agree(foreign.len(), "a symbol", "symbols");
                    let symbols = and(foreign.ids().map(|id| foreign.label(Some(id))));
                    reason +=
                        &format!("; it uses {noun} outside the reference's alphabet: {symbols}");
                }
                Some(reason)
            }
            Self::Unmet(reason) | Self::Unreadable(reason) => Some(reason.clone()),
        }
    }
}

impl Grade {
    fn unreadable(reason: String) -> Self {
        Self { mark: Mark::Unreadable(reason), shape: None, warnings: Vec::new() }
    }

    /// What `work` gives. A bug that one submission brings out must not cost the others their rows.
    fn guarded(work: impl FnOnce() -> Self) -> Self {
        catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
            Self::unreadable("nerode failed on this submission; please report it".to_owned())
        })
    }
}

impl Grader {
    pub(crate) fn grade(&self, submission: &Submission) -> Grade {
        if let Some(obstacle) = &submission.obstacle {
            return Grade::unreadable(obstacle.clone());
        }
        Grade::guarded(|| match submission.source.load(&self.read) {
            Ok(reading) => self.grade_reading(reading),
            Err(fault) => Grade::unreadable(placed(&fault)),
        })
    }

    fn grade_reading(&self, reading: Reading) -> Grade {
        let language = &reading.document.language;
        let mark = match &reading.problem {
            Some(problem) => Mark::Unreadable(placed(problem)),
            None => self.mark(language).unwrap_or_else(|error| Mark::Unreadable(error.to_string())),
        };
        let states = match language {
            Language::Automaton(automaton) => Some(automaton.state_count()),
            _ => None,
        };
        let shape = Shape { kind: language.kind(), size: language.size(), states };
        Grade { mark, shape: Some(shape), warnings: reading.warnings }
    }

    fn mark(&self, language: &Language) -> Result<Mark, AlgorithmError> {
        let verdict = Engine::new(self.limits).equivalent(&self.reference, language)?;
        if let Some((word, side)) = verdict.witness.zip(verdict.accepted_by) {
            let is_foreign = |symbol: &&Symbol| self.reference.alphabet().id(symbol).is_none();
            let foreign = Alphabet::new(language.alphabet().symbols().iter().filter(is_foreign));
            return Ok(Mark::Differs(word, side, foreign));
        }
        let unmet = |why| Mark::Unmet(format!("the language is right, but {why}"));
        Ok(self.shortfall(language)?.map_or(Mark::Correct, unmet))
    }

    /// The first requirement that is not met, as a clause.
    fn shortfall(&self, language: &Language) -> Result<Option<String>, AlgorithmError> {
        let Requirements { dfa, complete, minimal } = self.requirements;
        if !(dfa || complete || minimal) {
            return Ok(None);
        }
        let Language::Automaton(automaton) = language else {
            return Ok(Some("it is not a DFA, nor any automaton".to_owned()));
        };
        let why = || automaton.why_not_dfa().unwrap_or_default();
        Ok(match automaton.kind() {
            Kind::Nfa | Kind::EpsilonNfa => Some(format!("it is not a DFA: {}", why())),
            Kind::PartialDfa if complete => Some(format!("it is not complete: {}", why())),
            _ if minimal => {
                let (has, needs) = (automaton.state_count(), self.fewest_states(automaton)?);
                let (states, enough) = (count(has, "state"), count(needs, "state"));
                (has > needs)
                    .then(|| format!("it is not minimal: {states}, where {enough} will do"))
            }
            _ => None,
        })
    }

    /// The size of the smallest DFA that is complete or partial as this one is.
    fn fewest_states(&self, dfa: &Automaton) -> Result<usize, AlgorithmError> {
        let options = Options { partial: dfa.kind() == Kind::PartialDfa, ..Options::default() };
        let operands = vec![Language::Automaton(dfa.clone())];
        match Engine::new(self.limits).apply(algorithm::find("minimize")?, operands, options)? {
            Outcome::Language(Language::Automaton(minimal)) => Ok(minimal.state_count()),
            _ => Err(AlgorithmError::Needs("an algorithm that makes an automaton")),
        }
    }
}

/// A fault with its line, but not its file: the row names that.
pub(crate) fn placed(fault: &Diagnostic) -> String {
    match fault.position() {
        Some((line, _)) => format!("line {line}: {}", fault.cause()),
        None => fault.cause(),
    }
}
