//! Grading: each submission is compared with a reference, and gets one row whatever it holds.
//!
//! A comparison stops at the first difference, so a wrong answer is cheap even if its DFA is huge.

pub(crate) mod class;
mod submissions;
#[cfg(test)]
mod tests;

use std::panic::{AssertUnwindSafe, catch_unwind};

pub(crate) use submissions::{Submission, submissions};

use super::judge::{Difference, Findings, Requirements, judge};
use crate::algorithm::queries::Engine;
use crate::algorithm::{AlgorithmError, Operand};
use crate::format::{Diagnostic, ReadOptions, Reading};
use crate::model::expression::Symbols;
use crate::model::expression::signs::Fix;
use crate::model::text::{agree, and};
use crate::model::{Alphabet, Language, Limits, Word};
use crate::study::queries::foreign_symbols;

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
    /// How the reference's alphabet changed the meaning of its signs.
    pub(crate) notes: Vec<String>,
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
    /// A student of a class handed in nothing for this problem.
    Missing,
    /// A student of a class handed in all these files for this problem.
    Ambiguous(Vec<String>),
}

impl Mark {
    /// `correct`, `wrong` or `unreadable`; in a class also `missing` or `ambiguous`.
    pub(crate) fn verdict(&self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Differs(..) | Self::Unmet(_) => "wrong",
            Self::Unreadable(_) => "unreadable",
            Self::Missing => "missing",
            Self::Ambiguous(_) => "ambiguous",
        }
    }

    /// The shortest word on which the two differ, and `reference` or `submission` for the one
    /// that accepts it.
    pub(crate) fn counterexample(&self) -> Option<(&Word, &'static str)> {
        match self {
            Self::Differs(word, Operand::First, _) => Some((word, "reference")),
            Self::Differs(word, Operand::Second, _) => Some((word, "submission")),
            _ => None,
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
            Self::Missing => Some("no answer was found".to_owned()),
            Self::Ambiguous(files) => {
                Some(format!("more than one file may answer it: {}", and(files)))
            }
        }
    }
}

impl Grade {
    fn of(mark: Mark) -> Self {
        Self { mark, shape: None, warnings: Vec::new(), notes: Vec::new() }
    }

    fn unreadable(reason: String) -> Self {
        Self::of(Mark::Unreadable(reason))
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
            Ok(reading) => self.grade_reading(reading).0,
            Err(fault) => Grade::unreadable(placed(&fault)),
        })
    }

    /// With the language as it was understood.
    fn grade_reading(&self, reading: Reading) -> (Grade, Language) {
        let Reading { document, mut warnings, problem, .. } = reading;
        let findings = match &problem {
            Some(problem) => Err(placed(problem)),
            None => self.judge(&document.language).map_err(|error| error.to_string()),
        };
        let (mark, language, notes) = match findings {
            Ok(findings) => (self.mark(&findings), findings.answer, findings.notes),
            Err(reason) => (Mark::Unreadable(reason), document.language, Vec::new()),
        };
        // A sign that the alphabet has settled needs no warning.
        let is_open = |fix: &Fix| {
            self.reference.alphabet().id(&fix.sign).is_none()
                && (notes.is_empty()
                    || language.fixes(Symbols::Including(&self.read.alphabet)).contains(fix))
        };
        warnings.retain(|warning| warning.fix().is_none_or(is_open));
        let states = match &language {
            Language::Automaton(automaton) => Some(automaton.state_count()),
            _ => None,
        };
        let shape = Shape { kind: language.kind(), size: language.size(), states };
        (Grade { mark, shape: Some(shape), warnings, notes }, language)
    }

    fn judge(&self, language: &Language) -> Result<Findings, AlgorithmError> {
        judge(&self.reference, language, self.requirements, Engine::new(self.limits))
    }

    fn mark(&self, findings: &Findings) -> Mark {
        if let Some(Difference { word, is_in_reference }) = &findings.difference {
            let side = if *is_in_reference { Operand::First } else { Operand::Second };
            let foreign = foreign_symbols(findings.answer.alphabet(), self.reference.alphabet());
            return Mark::Differs(word.clone(), side, Alphabet::new(foreign));
        }
        let unmet = |why| Mark::Unmet(format!("the language is right, but {why}"));
        findings.shortfall.as_ref().map_or(Mark::Correct, unmet)
    }
}

/// A fault with its line, but not its file: the row names that.
pub(crate) fn placed(fault: &Diagnostic) -> String {
    match fault.position() {
        Some((line, _)) => format!("line {line}: {}", fault.cause()),
        None => fault.cause(),
    }
}
