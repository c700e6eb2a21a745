//! An exercise that is answered in parts, one typed line after another: a verdict and its evidence,
//! a claim and its counterexample, the classes of a language.
//!
//! A part is written like the question of a page, and the engine works its answer out in the same
//! way.

use std::sync::Arc;

use serde::Deserialize;

use super::Quiz;
use super::ask::Ask;
use super::fields::{About, PageFields};
use super::walkthrough::{PageError, question};
use crate::algorithm::queries::Engine;
use crate::model::Document;
use crate::study::practice::counterexample::Counterexample;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Part {
    ask: Ask,
    about: Option<About>,
    prompt: Option<String>,
    #[serde(default)]
    mistakes: Vec<(String, String)>,
}

pub(crate) struct Worksheet {
    /// What is shown, with a label for each.
    pub(crate) given: Vec<(String, Document)>,
    pub(crate) parts: Vec<Part>,
    /// Its languages are asked for after the parts.
    pub(crate) counterexample: Option<Arc<Counterexample>>,
}

impl Worksheet {
    /// What is given stays out of sight while the questions are about a claim in general.
    pub(crate) fn shows_given(&self, part: usize) -> bool {
        let mut so_far = self.parts.iter().take(part + 1);
        !self.given.is_empty() && so_far.any(|part| part.ask.on_its_own().is_none())
    }

    /// Its questions in order, all with the same hint.
    pub(crate) fn quizzes(&self, hint: &str, engine: Engine<'_>) -> Result<Vec<Quiz>, PageError> {
        let of_part = |Part { ask, about, prompt, mistakes }: &Part| {
            let (about, prompt, mistakes) = (about.clone(), prompt.clone(), mistakes.clone());
            let fields = PageFields { about, prompt, mistakes, ..PageFields::default() };
            question(ask, &fields, &self.given, engine)
        };
        let mut quizzes: Vec<Quiz> = self.parts.iter().map(of_part).collect::<Result<_, _>>()?;
        if let Some(claim) = &self.counterexample {
            quizzes.extend((0..claim.languages.len()).map(|index| Quiz::for_example(claim, index)));
        }
        quizzes.iter_mut().for_each(|quiz| hint.clone_into(&mut quiz.hint));
        Ok(quizzes)
    }
}
