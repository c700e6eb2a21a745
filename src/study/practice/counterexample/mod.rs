//! Checking the languages that a learner offers against a false claim.
//!
//! A claim is refuted by a few languages over {a, b} of which certain facts hold. A fact about
//! regular languages is decided. Any other is tried on finitely many words, and the report says so.

mod fact;
mod irregular;
mod term;
#[cfg(test)]
mod tests;

use serde::Deserialize;

use self::fact::Fact;
use self::term::{Named, Term};
use super::budget::{Budget, SearchError};
use super::oracle::Oracle;
use crate::algorithm::AlgorithmError;
use crate::model::expression::signs::Edition;
use crate::model::{Alphabet, Language, Regex};
use crate::study::judge::interpret;
use crate::study::queries::foreign_symbols;

/// Sampling the words of a larger DFA takes too long, and no counterexample needs one.
const MOST_STATES: usize = 100;

/// What it takes to refute a claim.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Counterexample {
    /// In the order in which they are asked for.
    pub(crate) languages: Vec<Wanted>,
    facts: Vec<Fact>,
}

/// One language of a counterexample.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Wanted {
    name: Term,
    pub(crate) sort: Sort,
    pub(crate) prompt: String,
    pub(crate) solution: String,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
pub(crate) enum Sort {
    /// An expression or an automaton, which is the proof that it is regular.
    Regular,
    /// In the notation of the pumping game.
    NotRegular,
    /// The claim is about the automaton itself.
    Automaton,
}

/// A language as the learner gave it.
#[derive(Clone, Debug)]
pub(crate) enum Example {
    Typed(String),
    Built(Language),
}

/// Why an example is not taken, in sentences.
#[derive(Debug, PartialEq)]
pub(crate) enum Objection {
    /// It could not be judged, so it is no mistake.
    Unreadable(String),
    Wrong(String),
}

impl From<SearchError> for Objection {
    fn from(error: SearchError) -> Self {
        Self::Unreadable(format!("It cannot be checked: {error}."))
    }
}

impl From<AlgorithmError> for Objection {
    fn from(error: AlgorithmError) -> Self {
        SearchError::from(error).into()
    }
}

pub(crate) fn alphabet() -> Alphabet {
    Alphabet::new(["a", "b"])
}

impl Counterexample {
    /// Checks the last of `examples`, and each fact that it is the last to be needed for. Gives the
    /// sentences that say what was checked.
    pub(crate) fn check(
        &self,
        examples: &[Example],
        budget: &mut Budget<'_>,
    ) -> Result<String, Objection> {
        let read = |(wanted, example): (&Wanted, &Example)| wanted.read(example, budget);
        let given: Vec<Named> =
            self.languages.iter().zip(examples).map(read).collect::<Result<_, _>>()?;
        let Some((newest, earlier)) = given.split_last() else { return Ok(String::new()) };
        let mut report = vec![match newest.regular {
            Some(_) => format!("Your description shows that {} is regular.", newest.name),
            None => irregular::evidence(newest, budget)?,
        }];
        let is_due = |fact: &&Fact| fact.is_about(&given) && !fact.is_about(earlier);
        for fact in self.facts.iter().filter(is_due) {
            report.push(fact.check(&given, budget)?);
        }
        // Where there is more to say, that an expression is regular goes without saying.
        let skipped = usize::from(newest.regular.is_some() && report.len() > 1);
        Ok(report[skipped..].join(" "))
    }
}

impl Wanted {
    pub(crate) fn name(&self) -> String {
        self.name.to_string()
    }

    fn read(&self, example: &Example, budget: &Budget<'_>) -> Result<Named, Objection> {
        let name = &self.name;
        match (example, self.sort) {
            (Example::Typed(typed), Sort::NotRegular) => match Oracle::of_form(typed) {
                Ok(oracle) => {
                    if oracle.is_expression()
                        && let Some(objection) = self.if_expression(typed)
                    {
                        return Err(objection);
                    }
                    check_symbols(oracle.alphabet())
                        .map_err(|foreign| self.if_expression(typed).unwrap_or(foreign))?;
                    irregular::check_numbers(typed)?;
                    Ok(Named { name: name.clone(), oracle, regular: None })
                }
                Err(error) => Err(self.if_expression(typed).unwrap_or_else(|| {
                    Objection::Unreadable(format!("It cannot be read: {error}."))
                })),
            },
            (Example::Typed(typed), Sort::Regular) => match expression(typed) {
                Ok(language) => self.regular(&language, budget),
                Err(_) if Oracle::of_form(typed).is_ok_and(|_| typed.contains(['^', 'ⁿ', 'w'])) => {
                    Err(Objection::Unreadable(format!(
                        "To show that {name} is regular, give an expression or an automaton."
                    )))
                }
                Err(objection) => Err(objection),
            },
            (Example::Built(language), Sort::Regular)
            | (Example::Built(language @ Language::Automaton(_)), Sort::Automaton) => {
                self.regular(language, budget)
            }
            (Example::Built(_), Sort::NotRegular) => {
                Err(Objection::Wrong(format!("That is regular, and {name} must not be.")))
            }
            (_, Sort::Automaton) => {
                Err(Objection::Unreadable(format!("Build {name} as an automaton, in the editor.")))
            }
        }
    }

    /// The objection to an expression where a language that is not regular is wanted.
    fn if_expression(&self, typed: &str) -> Option<Objection> {
        let name = &self.name;
        let objection =
            format!("An expression describes a regular language, and {name} must not be one.");
        expression(typed).is_ok().then_some(Objection::Wrong(objection))
    }

    fn regular(&self, language: &Language, budget: &Budget<'_>) -> Result<Named, Objection> {
        check_symbols(language.alphabet())?;
        let language = language.over(&alphabet());
        let oracle = Oracle::of_document(&self.name(), &language, budget)?;
        if oracle.dfa().is_some_and(|dfa| dfa.state_count() > MOST_STATES) {
            return Err(Objection::Unreadable(format!(
                "Choose a simpler language: its minimal DFA has more than {MOST_STATES} states."
            )));
        }
        Ok(Named { name: self.name.clone(), oracle, regular: Some(language) })
    }
}

fn expression(typed: &str) -> Result<Language, Objection> {
    let regex = Regex::read(typed, None, Edition::Second, &alphabet())
        .map_err(|error| Objection::Unreadable(format!("It cannot be read: {}.", error.fault)))?;
    let (language, _) = interpret(&Language::Regex(regex), &alphabet());
    check_symbols(language.alphabet()).map(|()| language)
}

fn check_symbols(used: &Alphabet) -> Result<(), Objection> {
    let known = alphabet();
    match foreign_symbols(used, &known).first() {
        Some(foreign) => {
            Err(Objection::Unreadable(format!("{foreign} is not in the alphabet {known}.")))
        }
        None => Ok(()),
    }
}
