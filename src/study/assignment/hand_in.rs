//! The one file that a student hands in: the answers, and a copy of the assignment to go on from.
//!
//! Marking reads only the answers. The copy is the student's, who may have changed it.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::read::Context;
use super::{Assigned, Assignment};
use crate::algorithm::queries::Engine;
use crate::format::{self, Diagnostic, Fault, Format, ReadOptions, Reading, WriteError};
use crate::model::{Alphabet, Document};
use crate::study::judge::interpret;
use crate::workspace::{HandInFile, OpenDocument, SaveError, Workspace, ron_of, stored};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct HandIn {
    version: u64,
    pub(crate) title: String,
    pub(crate) answers: Vec<Answer>,
    assignment: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Answer {
    /// The id of its problem.
    pub(crate) problem: String,
    /// The document in its own RON form, which has its own version.
    text: String,
    /// Typed text that does not parse. Then the document is the last that did, and is no answer.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) draft: Option<String>,
}

impl Answer {
    /// A stored document keeps its meaning whatever the alphabet, so its signs are settled first.
    fn of(assigned: &Assigned, open: &OpenDocument) -> Result<Self, WriteError> {
        let alphabet = &assigned.problem.alphabet;
        let (language, _) = interpret(&open.language().over(alphabet), alphabet);
        let text = ron_of(&Document { language, ..open.document().clone() })?;
        Ok(Self { problem: assigned.id.clone(), text, draft: open.draft().map(str::to_owned) })
    }

    pub(crate) fn reading(&self, alphabet: &Alphabet) -> Result<Reading, Diagnostic> {
        let alphabet = alphabet.clone();
        let options = ReadOptions { from: Some(Format::Ron), alphabet, ..ReadOptions::default() };
        format::read(self.text.as_bytes(), &options)
    }
}

impl HandIn {
    /// The name of the RON struct.
    pub(crate) const KIND: &str = "HandIn";

    /// With these answers, which may come from an earlier copy of the assignment.
    pub(crate) fn new(assignment: &Assignment, answers: Vec<Answer>) -> Result<Self, WriteError> {
        let (version, title) = (stored::VERSION, assignment.title.clone());
        Ok(Self { version, title, answers, assignment: assignment.to_ron()? })
    }

    pub(crate) fn read(bytes: &[u8]) -> Result<Self, Diagnostic> {
        let hand_in: Self = stored::parse_versioned(bytes)?;
        let mut seen = BTreeSet::new();
        if let Some(twice) = hand_in.answers.iter().find(|answer| !seen.insert(&answer.problem)) {
            return Err(Fault::Repeated { what: "answer to", name: twice.problem.clone() }.into());
        }
        Ok(hand_in)
    }

    pub(crate) fn to_ron(&self) -> Result<String, SaveError> {
        stored::readable(Self::KIND, self)
    }

    /// The copy of the assignment. It can make us read no other file.
    pub(crate) fn assignment(&self, engine: Engine<'_>) -> Result<Assignment, Diagnostic> {
        let (origin, read) = ("the assignment in the hand-in file", &ReadOptions::default());
        let context = Context { origin, folder: None, read, engine };
        Ok(Assignment::read(self.assignment.as_bytes(), context)?.0)
    }

    pub(crate) fn answer(&self, problem: &str) -> Option<&Answer> {
        self.answers.iter().find(|answer| answer.problem == problem)
    }

    /// The assignment that is being worked on, and what saving would write now.
    pub(crate) fn current(
        file: &HandInFile,
        workspace: &Workspace,
        engine: Engine<'_>,
    ) -> Result<(Assignment, Self), Diagnostic> {
        let mut hand_in = Self::read(file.text.as_bytes())?;
        let (assignment, answers) = (hand_in.assignment(engine)?, &mut hand_in.answers);
        for assigned in &assignment.problems {
            if let Some((_, open)) =
                workspace.answer(&assigned.id).filter(|(_, open)| open.is_unsaved())
            {
                let unwritable =
                    |error| Fault::Syntax(format!("in the answer to {}: {error}", assigned.id));
                answers.retain(|answer| answer.problem != assigned.id);
                answers.push(Answer::of(assigned, open).map_err(unwritable)?);
            }
        }
        let ids = || assignment.problems.iter().map(|assigned| &assigned.id);
        answers.sort_by_cached_key(|answer| ids().position(|id| *id == answer.problem));
        Ok((assignment, hand_in))
    }
}
