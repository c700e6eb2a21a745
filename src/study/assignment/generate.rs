//! An assignment made of exercises. The same choices and seed give the same problems anywhere.

use thiserror::Error;

use super::read::MOST_PROBLEMS;
use super::{Assigned, Assignment, Points};
use crate::algorithm::AlgorithmError;
use crate::algorithm::queries::Engine;
use crate::model::text::{and, did_you_mean, or};
use crate::study::practice::exercise::{self, Difficulty, Exercise, Recipe, Topic};

/// How many exercises are drawn in search of one that the assignment does not have yet.
const MOST_DRAWS: usize = 50;

/// Where one problem comes from.
#[derive(Clone, Copy)]
pub(crate) enum Choice {
    Generated(Topic, Difficulty),
    Written(&'static Exercise),
}

#[derive(Debug, Error)]
pub(crate) enum GenerateError {
    #[error("the difficulty is {}", or(Difficulty::ALL.map(Difficulty::name)))]
    Difficulty,
    #[error("did you mean `{0}`?")]
    Misspelt(String),
    #[error("the topics are {}; the id of a written exercise will also do", and(topics()))]
    Unknown,
    #[error("an assignment has at most {MOST_PROBLEMS} problems")]
    TooMany,
    #[error("there are not enough different problems for p{0}; ask for fewer of its kind")]
    Exhausted(usize),
    #[error(transparent)]
    Algorithm(#[from] AlgorithmError),
}

fn topics() -> [String; Topic::GENERATED.len()] {
    Topic::GENERATED.map(|topic| topic.name().to_lowercase())
}

impl Choice {
    /// `dfas`, `dfas:hard`, or the id of a written exercise.
    pub(crate) fn parse(typed: &str) -> Result<Self, GenerateError> {
        let (typed, written) = (typed.to_lowercase(), exercise::written());
        if let Some(exercise) = written.iter().find(|exercise| exercise.id == typed) {
            return Ok(Self::Written(exercise));
        }
        let (name, level) = typed.split_once(':').unwrap_or((&typed, Difficulty::Medium.name()));
        let is_named = |topic: &String| topic == name || topic.strip_suffix('s') == Some(name);
        let Some(position) = topics().iter().position(is_named) else {
            let known = topics().into_iter().chain(written.iter().map(|known| known.id.clone()));
            return Err(
                did_you_mean(name, known).map_or(GenerateError::Unknown, GenerateError::Misspelt)
            );
        };
        let difficulty = Difficulty::ALL.into_iter().find(|known| known.name() == level);
        let difficulty = difficulty.ok_or(GenerateError::Difficulty)?;
        Ok(Self::Generated(Topic::GENERATED[position], difficulty))
    }

    /// One problem on each topic.
    pub(crate) fn usual() -> Vec<Self> {
        Topic::GENERATED.map(|topic| Self::Generated(topic, Difficulty::Medium)).into()
    }
}

pub(crate) fn generate(
    title: String,
    choices: &[Choice],
    seed: u32,
    engine: Engine<'_>,
) -> Result<Assignment, GenerateError> {
    if choices.len() > MOST_PROBLEMS {
        return Err(GenerateError::TooMany);
    }
    // The numbers lie far from the low ones that students practise on, with solutions to hand.
    let mut number = seed.wrapping_add(1).wrapping_mul(0x9e37_79b9);
    let mut problems: Vec<Assigned> = Vec::new();
    for &choice in choices {
        let is_new = |exercise: &Exercise| {
            let own = exercise.problem();
            let mut others = problems.iter().map(|assigned| &assigned.problem);
            !others.any(|other| other.statement == own.statement && other.given == own.given)
        };
        let mut draw = || match choice {
            Choice::Written(exercise) => Ok(exercise.clone()),
            Choice::Generated(topic, difficulty) => {
                number = number.wrapping_add(1);
                Recipe { topic, difficulty, seed: number }.exercise(engine)
            }
        };
        let mut drawn = (0..MOST_DRAWS).map(|_| draw());
        let found = drawn.find(|drawn| drawn.as_ref().map_or(true, is_new));
        let exercise = found.ok_or(GenerateError::Exhausted(problems.len() + 1))??;
        let (id, points) = (format!("p{}", problems.len() + 1), 4 + 2 * exercise.difficulty as u64);
        problems.push(Assigned { id, points: Points::whole(points), problem: exercise.problem() });
    }
    Ok(Assignment { title, instructions: String::new(), problems, files: Vec::new() })
}
