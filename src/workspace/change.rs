//! A change to the workspace, as a value. Screens only read the workspace, and ask for these.

use super::{Activity, DocumentId, HandInFile, OpenDocument, Position, Workspace};
use crate::model::{Document, Language, Tests};

/// One that names no document is to the current one.
pub(crate) enum Change {
    Open(Box<OpenDocument>),
    Absorb(Workspace),
    /// Goes on with this assignment.
    HandIn(HandInFile),
    Select(DocumentId),
    Close(DocumentId),
    CloseTemporary,
    /// A copy that a job has brought up to date takes the place of the original.
    Replace(Workspace),
    Reload(DocumentId, Box<OpenDocument>),
    /// With `amends`, it is undone together with the edit before it.
    Edit {
        language: Box<Language>,
        draft: Option<String>,
        amends: bool,
        /// What undo calls it, such as `renaming q0 to A`.
        what: String,
    },
    Tests(Tests),
    Undo,
    Redo,
    Word(Option<String>),
    Target(Option<DocumentId>),
    Activity(Option<Box<Activity>>),
    Position(Position),
}

impl Change {
    /// An edit that is undone by itself, and leaves no unfinished text.
    pub(crate) fn edit(language: Language, what: impl Into<String>) -> Self {
        Self::Edit { language: Box::new(language), draft: None, amends: false, what: what.into() }
    }
}

impl Workspace {
    pub(crate) fn apply(&mut self, change: Change) {
        match (change, self.current_mut()) {
            (Change::Open(open), _) => _ = self.open(*open),
            (Change::Absorb(other), _) => self.absorb(other),
            (Change::HandIn(hand_in), _) => self.take_up(hand_in),
            (Change::Select(id), _) => self.select(id),
            (Change::Close(id), _) => self.close(id),
            (Change::CloseTemporary, _) => self.close_temporary(),
            (Change::Replace(other), _) => *self = other,
            (Change::Reload(id, new), _) => _ = self.get_mut(id).map(|open| *open = *new),
            (_, None) => {}
            (Change::Edit { language, draft, amends, what }, Some(open)) => {
                let document = Document { language: *language, ..open.document().clone() };
                if amends {
                    open.amend(document, draft)
                } else {
                    open.change(document, draft, &what)
                }
                open.complaint = None;
            }
            (Change::Tests(tests), Some(open)) => {
                let draft = open.draft().map(str::to_owned);
                let document = Document { tests, ..open.document().clone() };
                open.change(document, draft, "the change to the test words");
            }
            (Change::Undo, Some(open)) => _ = open.undo(),
            (Change::Redo, Some(open)) => _ = open.redo(),
            (Change::Word(word), Some(open)) => open.word = word,
            (Change::Target(target), Some(open)) => open.target = target,
            (Change::Activity(activity), Some(open)) => open.activity = activity.map(|new| *new),
            (Change::Position(position), Some(open)) => {
                _ = open.activity.as_mut().map(|activity| activity.position = position);
            }
        }
    }
}
