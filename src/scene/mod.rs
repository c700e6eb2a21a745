//! What a step shows, as plain data that knows nothing of the terminal.
//!
//! The screen, the printed solutions and the quiz all read scenes. A panel holds closures that
//! borrow the algorithm, so only the rows that somebody looks at are ever built.

mod automaton;
mod graph;
mod inspection;
mod line;
mod panel;
pub(crate) mod partition;
mod question;
pub(crate) mod sheet;
mod tape;
pub(crate) mod tree;

pub(crate) use automaton::AutomatonView;
pub(crate) use graph::{Edge, Graph, Node};
pub(crate) use inspection::{Inspection, Side, Target};
pub(crate) use line::{Line, Span, Tone};
pub(crate) use panel::{Content, List, Panel, Table};
pub(crate) use question::{Answer, Candidate, Group, Question};
pub(crate) use tape::{Tape, Trace, Track};

/// What a step says.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Narration {
    /// The line of the pseudocode that the step carries out, from 0.
    pub(crate) line: Option<usize>,
    /// A sentence or two that give the reason, in the user's own names.
    pub(crate) text: String,
}

impl Narration {
    pub(crate) fn at(line: usize, text: impl Into<String>) -> Self {
        Self { line: Some(line), text: text.into() }
    }

    /// A remark before the first line or after the last.
    pub(crate) fn aside(text: impl Into<String>) -> Self {
        Self { line: None, text: text.into() }
    }
}
