//! The open documents, their edits, and everything that is kept on disk between runs.

mod change;
mod document;
mod edges;
pub(crate) mod edit;
mod file;
mod hand_in;
mod home;
mod journal;
mod position;
pub(crate) mod recent;
pub(crate) mod record;
pub(crate) mod settings;
pub(crate) mod stored;
#[cfg(test)]
mod tests;

pub(crate) use change::Change;
pub(crate) use document::{Activity, OpenDocument};
pub(crate) use file::{DiskFile, Obstacle, SaveError, Stamp, obstacle_to_saving, ron_of};
pub(crate) use hand_in::HandInFile;
pub(crate) use home::Home;
pub(crate) use journal::{Journal, Orphan};
pub(crate) use position::Position;

use crate::model::{define_id, text};

define_id! {
    /// An open document. Ids are never reused, so a link to a closed document leads nowhere.
    pub(crate) DocumentId
}

/// The documents that are open, and which of them is in front.
#[derive(Clone, Default)]
pub(crate) struct Workspace {
    /// By id; `None` once closed.
    documents: Vec<Option<OpenDocument>>,
    current: Option<DocumentId>,
    /// Where it was last read from or saved to.
    pub(crate) file: Option<DiskFile>,
    /// That of the assignment that is being worked on.
    pub(crate) hand_in: Option<HandInFile>,
}

impl Workspace {
    /// Adds a document, under a label of its own, and brings it to the front.
    pub(crate) fn open(&mut self, mut document: OpenDocument) -> DocumentId {
        if document.parent.is_none() {
            document.label = text::fresh(&document.label, |label| {
                self.iter().any(|(_, open)| open.label == label)
            });
        }
        let id = self.next_id();
        self.documents.push(Some(document));
        self.current = Some(id);
        id
    }

    /// The id of the next document to be opened.
    pub(crate) fn next_id(&self) -> DocumentId {
        DocumentId::new(self.documents.len())
    }

    pub(crate) fn close(&mut self, id: DocumentId) {
        let closed = self.documents.get_mut(id.index()).and_then(Option::take);
        let parent = closed.and_then(|closed| closed.parent);
        if self.current == Some(id) {
            self.current = parent
                .filter(|&parent| self.get(parent).is_some())
                .or(self.iter().last().map(|(id, _)| id));
        }
    }

    /// Closes the documents that are temporary, and their results, but not one that the user has
    /// saved or must be asked about.
    pub(crate) fn close_temporary(&mut self) {
        let mut temporary = Vec::new();
        for (id, open) in self.iter() {
            if open.is_temporary || open.parent.is_some_and(|parent| temporary.contains(&parent)) {
                temporary.push(id);
            }
        }
        for &id in &temporary {
            match self.get_mut(id) {
                Some(open) if open.file.is_some() || open.is_unsaved() => open.is_temporary = false,
                _ => self.close(id),
            }
        }
    }

    /// Takes in the documents of another workspace, and goes to the one that was in front there.
    pub(crate) fn absorb(&mut self, other: Self) {
        other.hand_in.into_iter().for_each(|hand_in| self.take_up(hand_in));
        let offset = self.documents.len();
        let shifted = |id: DocumentId| DocumentId::new(id.index() + offset);
        self.documents.extend(other.documents);
        for document in self.documents.iter_mut().skip(offset).flatten() {
            document.parent = document.parent.map(shifted);
            document.target = document.target.map(shifted);
        }
        self.current = other.current.map(shifted).or(self.current);
    }

    pub(crate) fn select(&mut self, id: DocumentId) {
        self.current = self.get(id).map(|_| id).or(self.current);
    }

    pub(crate) fn current_id(&self) -> Option<DocumentId> {
        self.current
    }

    pub(crate) fn current(&self) -> Option<&OpenDocument> {
        self.get(self.current?)
    }

    pub(crate) fn current_mut(&mut self) -> Option<&mut OpenDocument> {
        self.get_mut(self.current?)
    }

    pub(crate) fn get(&self, id: DocumentId) -> Option<&OpenDocument> {
        self.documents.get(id.index())?.as_ref()
    }

    pub(crate) fn get_mut(&mut self, id: DocumentId) -> Option<&mut OpenDocument> {
        self.documents.get_mut(id.index())?.as_mut()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (DocumentId, &OpenDocument)> {
        self.documents
            .iter()
            .enumerate()
            .filter_map(|(index, slot)| Some((DocumentId::new(index), slot.as_ref()?)))
    }

    /// The documents that would lose edits if the program ended now.
    pub(crate) fn unsaved(&self) -> impl Iterator<Item = (DocumentId, &OpenDocument)> {
        self.iter().filter(|(_, document)| document.is_unsaved())
    }

    /// Records that every document is safe on disk as it is now. An answer is not saved until it
    /// is in the hand-in file.
    pub(crate) fn set_all_saved(&mut self) {
        self.documents
            .iter_mut()
            .flatten()
            .filter(|document| document.problem.is_none())
            .for_each(|document| document.set_saved(Some(document.version())));
    }

    /// The chain of results that led to the current document, the original first.
    pub(crate) fn breadcrumb(&self) -> Vec<&OpenDocument> {
        let mut chain: Vec<_> =
            std::iter::successors(self.current(), |document| self.get(document.parent?)).collect();
        chain.reverse();
        chain
    }
}
