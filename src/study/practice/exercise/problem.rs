//! What an exercise and a problem of an assignment both are: a statement, and what a right answer is.

use crate::algorithm::queries::Engine;
use crate::algorithm::{AlgorithmError, Options};
use crate::model::{Alphabet, Automaton, Language, Names, Regex, text};
use crate::study::judge::{Form, Requirements};
use crate::study::queries::result_of;

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) statement: String,
    pub(crate) requirements: Requirements,
    /// That of the answer.
    pub(crate) alphabet: Alphabet,
    /// What is shown beside the statement.
    pub(crate) given: Option<Language>,
    /// The language of a right answer. A copy of an assignment may leave it out.
    pub(crate) reference: Option<Language>,
    /// It may be empty.
    pub(crate) hint: String,
}

impl Problem {
    /// One right answer: the reference if that will do, and else one that is made from it.
    pub(crate) fn solution(&self, engine: Engine<'_>) -> Result<Language, AlgorithmError> {
        let reference = self.reference.as_ref().ok_or(AlgorithmError::Needs("a reference"))?;
        let is_fit = self.requirements.wrong_kind(reference).is_none();
        let trimmed = || without_dead_state(reference, engine);
        Ok(match (self.requirements.form, reference) {
            (Some(Form::Automaton), _) => Language::Automaton(self.automaton(reference, engine)?),
            // Without its source it is printed in the learner's notation.
            (_, Language::Regex(regex)) if is_fit => {
                Language::Regex(Regex::new(regex.expr().clone(), regex.alphabet()))
            }
            (Some(Form::Expression), _) => {
                Language::Regex(engine.regex(&Language::Automaton(trimmed()?))?)
            }
            (Some(Form::Grammar), _) if !is_fit => {
                Language::Grammar(engine.grammar(&Language::Automaton(lettered(&trimmed()?)))?)
            }
            _ => reference.clone(),
        })
    }

    /// The first of the usual automata that is small enough, or else the last of them.
    fn automaton(
        &self,
        reference: &Language,
        engine: Engine<'_>,
    ) -> Result<Automaton, AlgorithmError> {
        let requirements = self.requirements;
        let is_small = |automaton: &Automaton| {
            requirements.most_states.is_none_or(|most| automaton.state_count() <= most)
        };
        let numbered = |automaton: Automaton| automaton.renamed(Names::numbered("q"));
        if !requirements.is_of_dfa() {
            match reference {
                Language::Automaton(own)
                    if requirements.wrong_kind(reference).is_none() && is_small(own) =>
                {
                    return Ok(own.clone());
                }
                Language::Regex(regex) if !regex.expr().is_extended() => {
                    let options =
                        Options { method: Some("antimirov".to_owned()), ..Options::default() };
                    let nfa = result_of("derivatives", vec![reference.clone()], options, engine)?;
                    if is_small(&nfa) {
                        return Ok(numbered(nfa));
                    }
                }
                _ => {}
            }
        }
        let complete = engine.minimal(reference)?;
        let will_do = requirements.complete || is_small(&complete);
        Ok(numbered(if will_do { complete } else { without_dead_state(reference, engine)? }))
    }
}

/// The minimal DFA, which may be partial.
fn without_dead_state(
    language: &Language,
    engine: Engine<'_>,
) -> Result<Automaton, AlgorithmError> {
    let options = Options { partial: true, ..Options::default() };
    result_of("hopcroft", vec![language.clone()], options, engine)
}

/// With the names of a grammar's variables: S for the start, then A, B, C.
fn lettered(dfa: &Automaton) -> Automaton {
    let start = dfa.starts().first().copied();
    dfa.renamed(Names::from_fn(move |state| match start {
        Some(start) if state != start => text::letters(state.index() - usize::from(state > start)),
        _ => "S".to_owned(),
    }))
}
