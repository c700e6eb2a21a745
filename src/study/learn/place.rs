//! Finding a step of a run by what happens there, so that a page outlives a change in the number
//! of steps or in their wording.

use rustc_hash::FxHashSet;
use serde::Deserialize;

use super::Quiz;
use super::released::{self, steps};
use crate::algorithm::{Run, Watch};
use crate::model::Alphabet;
use crate::model::text::join;

/// How many phases or questions an author is told of, when the one wanted is not there.
const MOST_LISTED: usize = 8;

/// A point in a run.
#[derive(Clone, Debug, Deserialize)]
pub(super) enum Place {
    Start,
    End,
    /// The first step of the phase with this key, and number if it has one: `round 1`.
    Phase(String),
    /// The step before a question with this key: the first such, the second, and so on.
    Question(String, usize),
    Step(usize),
    /// In version 1, the first step whose sentence contains this.
    Text(String),
    /// In version 1, the step before the first one whose question contains this.
    Before(String),
}

impl Place {
    /// Moves a run from step 0 to here, or says why there is no such place.
    pub(super) fn reach(&self, mut run: Run, watch: &Watch) -> Result<Run, String> {
        let step = self.find(&run, watch).ok_or_else(|| self.absence(&run, watch))?;
        while run.index() < step && watch.allows(run.index()) && run.advance() {}
        let is_there = run.index() == step || matches!(self, Self::End) && run.outcome().is_some();
        if is_there { Ok(run) } else { Err(format!("the run ends at step {}", run.index())) }
    }

    fn find(&self, run: &Run, watch: &Watch) -> Option<usize> {
        match self {
            Self::Start => Some(0),
            Self::End => Some(usize::MAX),
            Self::Step(step) => Some(*step),
            Self::Phase(wanted) => {
                // Version 1 has a phase as it was shown: `first subset`, `k = 1`.
                let parts = |name: &str| {
                    Vec::from_iter(name.split([' ', '-', '=']).filter(|part| !part.is_empty()))
                        .join(" ")
                };
                Some(steps(run, watch).find(|run| parts(&phase(run)) == parts(wanted))?.index())
            }
            Self::Question(key, number) => {
                let mut asking = steps(run, watch).filter(|run| question(run) == Some(key));
                asking.nth(number.checked_sub(1)?)?.index().checked_sub(1)
            }
            Self::Text(text) => released::find(run, text, released::sentence, watch),
            Self::Before(text) => {
                released::find(run, text, released::question, watch)?.checked_sub(1)
            }
        }
    }

    fn absence(&self, run: &Run, watch: &Watch) -> String {
        let first = |landmark: fn(&Run) -> Option<String>| {
            let mut seen = FxHashSet::default();
            let landmarks = steps(run, watch).filter_map(|run| landmark(&run));
            join(landmarks.filter(|new| seen.insert(new.clone())).take(MOST_LISTED), ", ")
        };
        match self {
            Self::Phase(name) => format!(
                "no phase is called `{name}`; the first are {}",
                first(|run| Some(phase(run)))
            ),
            Self::Question(key, _) => {
                match steps(run, watch).filter(|run| question(run) == Some(key)).count() {
                    0 => format!(
                        "no question is called `{key}`; the first are {}",
                        first(|run| question(run).map(str::to_owned))
                    ),
                    asked => format!("the questions called `{key}` are numbered from 1 to {asked}"),
                }
            }
            Self::Text(text) => format!("no step says `{text}`"),
            Self::Before(text) => format!(
                "no step asks `{text}`; the first ask {}",
                first(|run| Some(format!("“{}”", run.question()?.prompt)))
            ),
            Self::Start | Self::End | Self::Step(_) => "there is no such step".to_owned(),
        }
    }

    /// Refuses a place that quotes a step, and says how to write it by key.
    pub(super) fn check_is_keyed(&self, run: &Run, watch: &Watch) -> Result<(), String> {
        let (Self::Text(_) | Self::Before(_)) = self else { return Ok(()) };
        let step = self.find(run, watch).ok_or_else(|| self.absence(run, watch))?;
        let asked = Vec::from_iter(steps(run, watch).take(step + 2).map(|run| question(&run)));
        let keyed = match asked.get(step + 1) {
            Some(&Some(key)) => {
                let number = asked.iter().filter(|&&other| other == Some(key)).count();
                format!("Question(\"{key}\", {number})")
            }
            _ => format!("Step({step})"),
        };
        Err(format!("only version 1 finds a step by its words, which may change; write `{keyed}`"))
    }
}

fn phase(run: &Run) -> String {
    let phase = run.phase();
    phase.number().map_or(phase.key().to_owned(), |number| format!("{} {number}", phase.key()))
}

fn question(run: &Run) -> Option<&'static str> {
    run.question().map(|question| question.key)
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
