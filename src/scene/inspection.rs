//! What can be asked about, and the answer to "why?".

use super::Trace;
use crate::model::{BlockId, Label, StateId};

/// Which automaton of a scene is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    First,
    Second,
    Result,
}

/// Something on the screen that can be inspected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Target {
    State(Side, StateId),
    /// A cell of a transition table.
    Move(Side, StateId, Label),
    /// Two states of one automaton.
    Pair(Side, StateId, StateId),
    Block(BlockId),
    /// An entry of a list, or a node of a tree, numbered as the algorithm likes.
    Item(usize),
    /// A cell of any other table, numbered as the algorithm likes.
    Cell(usize, usize),
}

/// The answer to "why?".
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Inspection {
    pub(crate) sentences: Vec<String>,
    /// Runs that bear the answer out, for the tape.
    pub(crate) traces: Vec<Trace>,
}
