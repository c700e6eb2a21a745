//! Judging an answer: first its kind, then its language, then its size.

use super::Problem;
use crate::algorithm::AlgorithmError;
use crate::algorithm::queries::Engine;
use crate::model::text::and;
use crate::model::{Language, Word};
use crate::study::judge::{Difference, Shortfall, interpret, judge};
use crate::study::queries::foreign_symbols;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Judgement {
    Correct,
    /// It is not what was asked for, as this clause says.
    WrongKind(String),
    /// The shortlex-least word that it gets wrong.
    Counterexample {
        word: Word,
        is_in_language: bool,
    },
    /// The language is right, with this many states, which is too many.
    TooLarge(usize),
    /// It is of the right kind, and there is no reference to check its language against.
    Unchecked,
}

impl Problem {
    pub(crate) fn check(
        &self,
        answer: &Language,
        engine: Engine<'_>,
    ) -> Result<Judgement, AlgorithmError> {
        if let Some(fault) = self.wrong_kind(answer) {
            return Ok(Judgement::WrongKind(fault));
        }
        let Some(reference) = &self.reference else { return self.check_alone(answer, engine) };
        let findings = judge(reference, answer, self.requirements, engine)?;
        Ok(match (findings.difference, findings.shortfall) {
            (Some(Difference { word, is_in_reference }), _) => {
                Judgement::Counterexample { word, is_in_language: is_in_reference }
            }
            (
                None,
                Some(Shortfall::TooLarge { states, .. } | Shortfall::OverLimit { states, .. }),
            ) => Judgement::TooLarge(states),
            (None, Some(other)) => Judgement::WrongKind(other.to_string()),
            (None, None) => Judgement::Correct,
        })
    }

    /// What can be said with no reference: whether it keeps to the alphabet and the size.
    fn check_alone(
        &self,
        answer: &Language,
        engine: Engine<'_>,
    ) -> Result<Judgement, AlgorithmError> {
        let (answer, _) = interpret(answer, &self.alphabet);
        let foreign = foreign_symbols(answer.alphabet(), &self.alphabet);
        let fault = match &answer {
            _ if !foreign.is_empty() => {
                Some(format!("it uses {}, and the alphabet is {}", and(foreign), self.alphabet))
            }
            Language::Automaton(automaton) => {
                self.requirements.excess(automaton, engine)?.map(|excess| excess.to_string())
            }
            _ => None,
        };
        Ok(fault.map_or(Judgement::Unchecked, Judgement::WrongKind))
    }

    fn wrong_kind(&self, answer: &Language) -> Option<String> {
        if matches!(answer, Language::Automaton(automaton) if automaton.starts().is_empty()) {
            return Some("it has no start state".to_owned());
        }
        Some(match self.requirements.wrong_kind(answer)? {
            Shortfall::NotDfa(why) => format!("it is not a DFA, since {why}"),
            Shortfall::NoAutomaton | Shortfall::OtherForm(_) => {
                format!("it is not {}", self.requirements.noun())
            }
            other => other.to_string(),
        })
    }
}
