//! Assignments: a teacher's problems with their points, and the file in which a student answers.

pub(crate) mod generate;
mod hand_in;
mod points;
mod read;
mod require;
pub(crate) mod sheet;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use hand_in::{Answer, HandIn};
pub(crate) use points::Points;

use super::practice::exercise::Problem;
use crate::format::{self, TopLevel};

#[derive(Clone, Debug)]
pub(crate) struct Assignment {
    pub(crate) title: String,
    /// It may be empty.
    pub(crate) instructions: String,
    pub(crate) problems: Vec<Assigned>,
    /// The files that its languages were read from.
    pub(crate) files: Vec<std::path::PathBuf>,
}

/// A problem in an assignment.
#[derive(Clone, Debug)]
pub(crate) struct Assigned {
    /// Files of answers are named after it.
    pub(crate) id: String,
    pub(crate) points: Points,
    pub(crate) problem: Problem,
}

impl Assignment {
    pub(crate) fn total(&self) -> Points {
        self.problems.iter().map(|assigned| assigned.points).sum()
    }

    /// The first problem that cannot be marked, because it has no reference.
    pub(crate) fn unreferenced(&self) -> Option<&Assigned> {
        self.problems.iter().find(|assigned| assigned.problem.reference.is_none())
    }

    pub(crate) fn without_references(mut self) -> Self {
        self.problems.iter_mut().for_each(|assigned| assigned.problem.reference = None);
        self
    }
}

/// The two files that an assignment travels in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FileKind {
    Assignment,
    HandIn,
}

impl FileKind {
    /// What a file claims to be. Its first few thousand bytes are enough to tell.
    pub(crate) fn of(bytes: &[u8]) -> Option<Self> {
        let text = format::decode(bytes).ok().filter(|text| format::is_ron(text))?;
        let top_level = TopLevel::of(&text[..text.floor_char_boundary(1 << 16)]);
        match top_level.name {
            Some("Assignment") => Some(Self::Assignment),
            Some(HandIn::KIND) => Some(Self::HandIn),
            None if top_level.fields().any(|field| field == "problems") => Some(Self::Assignment),
            _ => None,
        }
    }
}

/// The words and numbers of a name, each with its bytes, in a form that ignores letter case,
/// separators and leading zeros. Two ids with the same pieces cannot be told apart in a file name.
pub(crate) fn pieces(name: &str) -> Vec<(String, std::ops::Range<usize>)> {
    let characters = Vec::from_iter(name.char_indices());
    let class = |c: char| (c.is_alphanumeric(), c.is_ascii_digit());
    let runs = characters.chunk_by(|a, b| class(a.1) == class(b.1));
    let piece = |run: &[(usize, char)]| {
        let bytes = run[0].0..run[run.len() - 1].0 + run[run.len() - 1].1.len_utf8();
        (name[bytes.clone()].trim_start_matches('0').to_lowercase(), bytes)
    };
    runs.filter(|run| run[0].1.is_alphanumeric()).map(piece).collect()
}

/// The same without their bytes.
pub(crate) fn words(name: &str) -> Vec<String> {
    pieces(name).into_iter().map(|(word, _)| word).collect()
}
