//! Judging an answer: first its kind, then its language, then its size.

use super::{Exercise, Task, minimal};
use crate::algorithm::shortcuts::Engine;
use crate::algorithm::{AlgorithmError, Operand};
use crate::model::{Kind, Language, Word};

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
}

impl Exercise {
    pub(crate) fn check(
        &self,
        answer: &Language,
        engine: Engine<'_>,
    ) -> Result<Judgement, AlgorithmError> {
        if let Some(fault) = self.wrong_kind(answer) {
            return Ok(Judgement::WrongKind(fault));
        }
        // As an automaton, the reference cannot grow with a stray symbol the way that its Σ would.
        let reference = Language::Automaton(engine.automaton(&self.reference)?);
        let verdict = engine.equivalent(&reference, answer)?;
        if let Some(word) = verdict.witness {
            return Ok(Judgement::Counterexample {
                word,
                is_in_language: verdict.accepted_by == Some(Operand::First),
            });
        }
        let Language::Automaton(automaton) = answer else { return Ok(Judgement::Correct) };
        let most = match self.task {
            Task::Nfa(most) => most,
            Task::MinimalDfa => {
                minimal(&reference, automaton.kind() == Kind::PartialDfa, engine)?.state_count()
            }
            Task::Dfa | Task::Expression | Task::Grammar => usize::MAX,
        };
        let states = automaton.state_count();
        Ok(if states > most { Judgement::TooLarge(states) } else { Judgement::Correct })
    }

    fn wrong_kind(&self, answer: &Language) -> Option<String> {
        match (self.task, answer) {
            (_, Language::Automaton(automaton)) if automaton.starts().is_empty() => {
                Some("it has no start state".to_owned())
            }
            (Task::Dfa | Task::MinimalDfa, Language::Automaton(automaton)) => {
                let why = automaton.why_not_dfa().filter(|_| !automaton.kind().is_deterministic());
                why.map(|why| format!("it is not a DFA, since {why}"))
            }
            (Task::Nfa(_), Language::Automaton(_))
            | (Task::Expression, Language::Regex(_))
            | (Task::Grammar, Language::Grammar(_)) => None,
            _ => Some(format!("it is not {}", self.task.noun())),
        }
    }
}
