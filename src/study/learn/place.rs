//! Finding a step of a run by what happens there, so that a page outlives a change in the number
//! of steps. Each search walks forwards once.

use serde::Deserialize;

use super::Quiz;
use crate::algorithm::{Run, Watch};
use crate::model::Alphabet;

/// How many phases or questions an author is told of, when the one wanted is not there.
const MOST_LISTED: usize = 8;

/// A point in a run.
#[derive(Clone, Debug, Deserialize)]
pub(super) enum Place {
    Start,
    End,
    /// The first step of the phase that the timeline calls this.
    Phase(String),
    /// The first step whose sentence contains this.
    Text(String),
    /// The step before the first one whose question contains this.
    Before(String),
    Step(usize),
}

impl Place {
    /// Moves a run from step 0 to here, or says why there is no such place.
    pub(super) fn reach(&self, mut run: Run, watch: &Watch) -> Result<Run, String> {
        let mut seen: Vec<String> = Vec::new();
        loop {
            let is_here = match self {
                Self::Start => true,
                Self::End => run.outcome().is_some(),
                Self::Step(step) => run.index() == *step,
                Self::Text(text) => run.text().contains(text),
                Self::Phase(phase) => run.phase().to_string() == *phase,
                Self::Before(text) => {
                    let mut next = run.clone();
                    next.advance() && next.question().is_some_and(|ask| ask.prompt.contains(text))
                }
            };
            if is_here {
                return Ok(run);
            }
            let landmark = match self {
                Self::Phase(_) => Some(run.phase().to_string()),
                Self::Before(_) => run.question().map(|question| format!("“{}”", question.prompt)),
                _ => None,
            };
            let landmark = landmark.filter(|new| seen.len() < MOST_LISTED && !seen.contains(new));
            seen.extend(landmark);
            if !watch.allows(run.index()) || !run.advance() {
                return Err(self.absence(run.index(), &seen));
            }
        }
    }

    fn absence(&self, last: usize, seen: &[String]) -> String {
        let seen = seen.join(", ");
        match self {
            Self::Phase(phase) => format!("no phase is called `{phase}`; the first are {seen}"),
            Self::Text(text) => format!("no step says `{text}`"),
            Self::Before(text) => format!("no step asks `{text}`; the first ask {seen}"),
            Self::Start | Self::End | Self::Step(_) => format!("the run ends at step {last}"),
        }
    }
}

/// The first step after the current one that is worth predicting, and its question.
pub(crate) fn next_question(run: &Run, watch: &Watch) -> Option<(usize, Quiz)> {
    let mut run = run.clone();
    while watch.allows(run.index()) && run.advance() {
        if let Some(question) = run.question() {
            let operands = run.operands().iter();
            let alphabet = operands.fold(Alphabet::default(), |all, one| all.union(one.alphabet()));
            return Some((run.index(), Quiz::of(question, alphabet)));
        }
    }
    None
}
