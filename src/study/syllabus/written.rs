//! The written exercises of every kind. Those that are not answered in the editor are in
//! `examples/exercises/theory`, a RON file for each topic.

use std::sync::{Arc, LazyLock};

use serde::Deserialize;

use crate::format::{Diagnostic, examples, parse_ron};
use crate::study::learn::worksheet::{Part, Worksheet};
use crate::study::practice::counterexample::Counterexample;
use crate::study::practice::exercise::{self, Description, Difficulty, Exercise, Topic, one_line};
use crate::study::practice::proof::Method;

pub(crate) struct Written {
    /// What it is remembered by.
    pub(crate) id: String,
    pub(crate) title: String,
    pub(crate) topic: Topic,
    pub(crate) difficulty: Difficulty,
    /// Backticks mark what should stand out.
    pub(crate) statement: String,
    pub(crate) hint: String,
    pub(crate) explanation: String,
    pub(crate) work: Work,
}

/// What the learner does.
pub(crate) enum Work {
    /// Makes a language in the editor.
    Build(&'static Exercise),
    Answer(Worksheet),
    /// Proves that a language is not regular.
    Prove(ProofFields),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ProofFields {
    /// In the notation of the pumping game.
    pub(crate) language: String,
    pub(crate) method: Method,
    /// What to type at each choice.
    pub(crate) solution: Vec<String>,
}

#[derive(Deserialize)]
#[serde(rename = "Theory", deny_unknown_fields)]
struct TheoryFile {
    topic: Topic,
    exercises: Vec<Fields>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Fields {
    id: String,
    title: String,
    difficulty: Difficulty,
    statement: String,
    #[serde(default)]
    given: Vec<(String, Description)>,
    #[serde(default)]
    parts: Vec<Part>,
    counterexample: Option<Counterexample>,
    proof: Option<ProofFields>,
    hint: String,
    explanation: String,
}

impl Fields {
    fn written(self, topic: Topic) -> Option<Written> {
        let Self { id, title, difficulty, parts, .. } = self;
        let document =
            |(label, given): (String, Description)| Some((label, given.language()?.into()));
        let given = self.given.into_iter().map(document).collect::<Option<_>>()?;
        let counterexample = self.counterexample.map(Arc::new);
        let work = self
            .proof
            .map_or(Work::Answer(Worksheet { given, parts, counterexample }), Work::Prove);
        let [statement, hint, explanation] =
            [self.statement, self.hint, self.explanation].map(one_line);
        Some(Written { id, title, topic, difficulty, statement, hint, explanation, work })
    }
}

/// The exercises of one file in `theory`.
pub(super) fn read(text: &str) -> Result<Vec<Written>, Diagnostic> {
    let TheoryFile { topic, exercises } = parse_ron(text)?;
    Ok(exercises.into_iter().filter_map(|fields| fields.written(topic)).collect())
}

/// By topic, and in each from easy to hard. A test sees to it that none is lost to a mistake.
pub(crate) fn all() -> &'static [Written] {
    static ALL: LazyLock<Vec<Written>> = LazyLock::new(|| {
        let to_build = |exercise: &'static Exercise| Written {
            id: exercise.id.clone(),
            title: exercise.title.clone(),
            topic: exercise.topic,
            difficulty: exercise.difficulty,
            statement: exercise.statement.clone(),
            hint: exercise.hint.clone(),
            explanation: exercise.explanation.clone(),
            work: Work::Build(exercise),
        };
        let mut all = Vec::from_iter(exercise::written().iter().map(to_build));
        let files =
            examples::FOLDER.get_dir("exercises/theory").into_iter().flat_map(|d| d.files());
        all.extend(files.filter_map(|file| read(file.contents_utf8()?).ok()).flatten());
        all.sort_by_key(|written| (written.topic as usize, written.difficulty as usize));
        all
    });
    &ALL
}
