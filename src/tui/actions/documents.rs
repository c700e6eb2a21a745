//! What can be done with the open documents, whichever screen is showing.

use crate::algorithm::{Entry, Options};
use crate::model::expression::signs::Fix;
use crate::workspace::{Activity, DocumentId};

#[derive(Clone)]
pub enum DocumentAction {
    ShowStart,
    /// Shows the start screen, unless there is something else to see.
    FillBlank,
    /// Shows the current document: in the editor if it is unfinished, and else in its algorithm.
    Show,
    Edit,
    /// Shows the player on this activity, or else on the document's own.
    Play(Option<Box<Activity>>),
    New,
    /// Asks for a language to compare what is on the screen with.
    Compare,
    AskExpression,
    Pick,
    Back,
    Undo,
    Redo,
    /// Gives the first ambiguous sign its other meaning.
    FixFirst,
    Reinterpret(DocumentId, Fix),
    Close,
    /// Closes it, saved or not.
    Discard(DocumentId),
    AskWord,
    PutOnTape(String),
    /// Steps through the run of this word, or else of the document's.
    RunWord(Option<String>),
    PickAlgorithm,
    /// Starts an algorithm. With options, it asks only for what it cannot do without.
    Begin(&'static Entry, Option<Box<Options>>),
    Proceed(Box<Setup>),
    Chosen(Purpose, DocumentId),
}

/// An activity whose blanks are being filled in.
#[derive(Clone)]
pub struct Setup {
    pub activity: Activity,
    /// Whether to ask about what could be left out.
    pub asks_all: bool,
    pub parameters_asked: usize,
    /// Whether the user is to fill in its table, and not to step through it.
    pub is_by_hand: bool,
}

/// What a document is being chosen for.
#[derive(Clone)]
pub enum Purpose {
    Open,
    /// To be what the current one should be equivalent to.
    Target,
    /// To be the second operand.
    Second(Box<Setup>),
}
