//! What a reader is told, and what it gives.

use super::{Diagnostic, Fault, Format};
use crate::model::expression::signs::Edition;
use crate::model::{Alphabet, Dialect, Document, LimitError, StateId, Transition, limits};

/// The most transitions that a file may ask for. Its lists of symbols and of targets multiply.
pub(super) const TRANSITIONS: usize = limits::MEMORY / size_of::<Transition>() / 2;

/// Refuses to hold this many bytes, if that would pass the memory limit.
pub(super) fn check_memory(bytes: usize) -> Result<(), LimitError> {
    if bytes > limits::MEMORY { Err(LimitError::Memory(limits::MEMORY)) } else { Ok(()) }
}

/// What the user has said about how to read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, if it is not to be told by content.
    pub from: Option<Format>,
    /// The dialect of an expression that does not name its own.
    pub dialect: Option<Dialect>,
    /// Whether an expression is a programmer's pattern. A document that gives its version keeps its
    /// meaning all the same.
    pub programmer: bool,
    /// The same for an expression that is typed and in no file, if the choice for those is another.
    pub(crate) programmer_if_typed: Option<bool>,
    /// Symbols to add to the alphabet.
    pub alphabet: Alphabet,
    /// Whether the JFLAP label `a,b` means a or b.
    pub split_commas: bool,
    /// Which block to read, counting from 1, of a file that holds several languages.
    pub block: Option<usize>,
    /// How to read an expression or a document that has no version of its own.
    pub(crate) edition: Option<Edition>,
}

impl ReadOptions {
    /// Whether an expression that is typed is a programmer's pattern.
    pub(crate) fn types_patterns(&self) -> bool {
        self.programmer_if_typed.unwrap_or(self.programmer)
    }
}

/// A document, and what was noticed while reading it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// What was read.
    pub document: Document,
    /// The format that it was in.
    pub format: Format,
    /// Things that may not mean what their author thought.
    pub warnings: Vec<Diagnostic>,
    /// Why the automaton is unfinished. It can be edited, but not run.
    pub problem: Option<Diagnostic>,
    /// Whether saving it as tidy RON would lose comments.
    pub has_comments: bool,
    /// Where its moves are written, if the file is short and its reader says.
    pub(crate) arrows: Vec<WrittenArrow>,
}

#[derive(Clone, Debug)]
pub(crate) struct WrittenArrow {
    pub(super) ends: (StateId, StateId),
    pub(super) label: String,
    /// Counting from 1.
    pub(super) line: usize,
}

impl Reading {
    pub(super) fn new(document: impl Into<Document>, format: Format) -> Self {
        let document = document.into();
        let (warnings, arrows) = (Vec::new(), Vec::new());
        Self { document, format, warnings, problem: None, has_comments: false, arrows }
    }

    /// The line on which a move is written, if that is known.
    pub(crate) fn line_of_move(&self, from: StateId, symbol: &str, to: StateId) -> Option<usize> {
        let between = || self.arrows.iter().filter(|arrow| arrow.ends == (from, to));
        let arrow =
            between().find(|arrow| arrow.label.contains(symbol)).or_else(|| between().next());
        arrow.map(|arrow| arrow.line)
    }

    /// The reading, unless its automaton is unfinished.
    pub fn finished(self) -> Result<Self, Diagnostic> {
        match self.problem {
            Some(problem) => Err(problem),
            None => Ok(self),
        }
    }

    /// The same reading, with its warnings and problem naming where they come from.
    pub(crate) fn with_origin(mut self, name: &str) -> Self {
        self.warnings = self.warnings.into_iter().map(|found| found.with_origin(name)).collect();
        self.problem = self.problem.map(|found| found.with_origin(name));
        self
    }

    /// Adds a warning, unless there is one of its kind already. A habit is worth one mention,
    /// and finding each place costs a pass over the text.
    pub(super) fn warn(
        warnings: &mut Vec<Diagnostic>,
        fault: Fault,
        place: impl FnOnce(Fault) -> Diagnostic,
    ) {
        let kind = std::mem::discriminant(&fault);
        if warnings.iter().all(|known| std::mem::discriminant(known.fault()) != kind) {
            warnings.push(place(fault).into_warning());
        }
    }
}
