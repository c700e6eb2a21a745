//! The workspace file: documents, the chain between them, and for each the inputs of its algorithm
//! and a position. No step is stored, so a save outlives changes to the steps.

use std::path::PathBuf;

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::edges::StoredEdges;
use super::file::ron_of;
use super::{
    Activity, DiskFile, DocumentId, HandInFile, OpenDocument, Position, SaveError, Stamp, Workspace,
};
use crate::algorithm::{self, AlgorithmError, Book, Naming, Options};
use crate::format::{self, Diagnostic, Format, ReadOptions, TopLevel};
use crate::model::text::is_control;
use crate::model::{Document, Limits};

/// The newest version of the files that this program reads, and the one that it writes.
pub(crate) const VERSION: u64 = 1;
/// The name of the RON struct.
pub(crate) const KIND: &str = "Workspace";

/// Why a workspace could not be opened.
#[derive(Debug, Error)]
pub(crate) enum WorkspaceError {
    #[error(transparent)]
    Syntax(#[from] Diagnostic),
    /// It names its own file, which may be another that this one refers to.
    #[error(transparent)]
    Named(Diagnostic),
    #[error("in the document `{0}`: {1}")]
    Document(String, Diagnostic),
    #[error("in the document `{0}`: {1}")]
    Algorithm(String, AlgorithmError),
    #[error("`{0}` is {1}, which is not the number of a document that it can name")]
    Link(&'static str, usize),
}

/// What a workspace is written for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// Everything, and no paths: the file stands alone and can be handed on.
    Save,
    /// Only what has unsaved edits, with the paths that they belong to.
    Recovery,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Workspace", deny_unknown_fields)]
struct Stored {
    version: u64,
    #[serde(default)]
    current: usize,
    documents: Vec<Slot>,
    /// Only a recovery file has one, for the documents that are answers.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    hand_in: Option<StoredHandIn>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredHandIn {
    title: String,
    path: String,
    text: String,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Slot {
    label: String,
    /// The document in its own RON form, which has its own version.
    text: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    edges: Option<StoredEdges>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    draft: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    path: Option<PathBuf>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    problem: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    parent: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    target: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    word: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    algorithm: Option<StoredActivity>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredActivity {
    name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    method: Option<String>,
    /// The label and text of the second operand.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    second: Option<(String, String)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    words: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    map: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    n: Option<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    order: Vec<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    partial: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    names: Option<Naming>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    book: Option<Book>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    no_simplify: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    max_states: Option<usize>,
    position: Position,
}

/// How a RON file begins.
pub(crate) struct Head {
    pub(crate) kind: &'static str,
    pub(crate) version: Option<u64>,
    pub(crate) has_comments: bool,
}

/// The struct name and version of a file, if it is RON with one of our struct names.
pub(crate) fn head(bytes: &[u8]) -> Option<Head> {
    let text = format::decode(bytes).ok().filter(|text| text.contains('('))?;
    let TopLevel { name, version, has_comments, .. } = TopLevel::of(&text);
    let others = [KIND, "Walkthrough", "Settings", "Assignment", "HandIn"];
    let mut kinds = DiskFile::KINDS.iter().copied().chain(others);
    Some(Head { kind: kinds.find(|&kind| Some(kind) == name)?, version, has_comments })
}

/// Reads one of our RON files, unless it is from a newer version.
pub(crate) fn parse_versioned<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Diagnostic> {
    let text = format::decode(bytes)?;
    TopLevel::of(&text).check_version(VERSION)?;
    format::parse_ron(&text)
}

pub(crate) fn write(workspace: &Workspace, purpose: Purpose) -> Result<String, SaveError> {
    let kept: Vec<_> = workspace
        .iter()
        .filter(|(_, open)| purpose == Purpose::Save || open.is_unsaved())
        .collect();
    let number = |id: Option<DocumentId>| kept.iter().position(|&(kept, _)| Some(kept) == id);
    let slot = |open: &OpenDocument| {
        let file = open
            .file
            .as_ref()
            .filter(|file| purpose == Purpose::Recovery && file.path.to_str().is_some());
        Ok(Slot {
            label: open.label.clone(),
            text: ron_of(open.document())?,
            edges: StoredEdges::of(open.language()),
            draft: open.draft().map(str::to_owned),
            path: file.map(|file| file.path.clone()),
            problem: open.problem.clone().filter(|_| purpose == Purpose::Recovery),
            parent: number(open.parent),
            target: number(open.target),
            word: open.word.clone(),
            algorithm: open.activity.as_ref().map(StoredActivity::of).transpose()?,
        })
    };
    let documents = kept.iter().map(|(_, open)| slot(open)).collect::<Result<_, SaveError>>()?;
    let has_answers = purpose == Purpose::Recovery && workspace.has_unsaved_answers();
    let hand_in = workspace.hand_in.as_ref().filter(|_| has_answers).map(StoredHandIn::of);
    let current = number(workspace.current).unwrap_or(0);
    readable(KIND, &Stored { version: VERSION, current, documents, hand_in })
}

/// The RON of a struct called `kind`, which has whole documents among its strings.
pub(crate) fn readable(kind: &str, stored: &impl Serialize) -> Result<String, SaveError> {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    let written = |is_escaped| {
        let style = PrettyConfig::new().escape_strings(is_escaped).new_line("\n");
        options.to_string_pretty(stored, style).map(|fields| format!("{kind}{fields}\n"))
    };
    // Raw strings keep the documents readable, but decoding would tidy odd characters out of them.
    let raw = written(false)?;
    let is_safe = !raw.contains(|c| c != '\n' && is_control(c))
        && format::decode(raw.as_bytes()).is_ok_and(|decoded| decoded == raw);
    Ok(if is_safe { raw } else { written(true)? })
}

pub(crate) fn read(bytes: &[u8], purpose: Purpose) -> Result<Workspace, WorkspaceError> {
    let stored: Stored = parse_versioned(bytes)?;
    let count = stored.documents.len();
    let link = |field, number: Option<usize>, below: usize| {
        number
            .map(|n| (n < below).then(|| DocumentId::new(n)).ok_or(WorkspaceError::Link(field, n)))
            .transpose()
    };
    let mut workspace = Workspace {
        documents: Vec::new(),
        file: None,
        hand_in: stored.hand_in.filter(|_| purpose == Purpose::Recovery).map(StoredHandIn::restore),
        current: link("current", (count > 0).then_some(stored.current), count)?,
    };
    for (index, slot) in stored.documents.into_iter().enumerate() {
        let mut read = document(&slot.label, &slot.text)?;
        if let Some(language) = slot.edges.and_then(|edges| edges.attached_to(&read.language)) {
            read.language = language;
        }
        let mut open = OpenDocument::new(&slot.label, read).with_draft(slot.draft);
        (open.parent, open.target) =
            (link("parent", slot.parent, index)?, link("target", slot.target, count)?);
        open.activity = slot.algorithm.map(|activity| activity.restore(&slot.label)).transpose()?;
        open.word = slot.word;
        if purpose == Purpose::Recovery {
            open.file = slot.path.map(|path| DiskFile { path, stamp: None });
            open.problem = slot.problem.filter(|_| workspace.hand_in.is_some());
            open.set_saved(None);
        }
        workspace.documents.push(Some(open));
    }
    Ok(workspace)
}

fn document(label: &str, text: &str) -> Result<Document, WorkspaceError> {
    let options = ReadOptions { from: Some(Format::Ron), ..ReadOptions::default() };
    let reading = format::read(text.as_bytes(), &options);
    reading
        .map(|reading| reading.document)
        .map_err(|mistake| WorkspaceError::Document(label.to_owned(), mistake))
}

impl StoredHandIn {
    fn of(HandInFile { title, text, file }: &HandInFile) -> Self {
        Self { title: title.clone(), path: file.path.display().to_string(), text: text.to_string() }
    }

    /// If the file has changed since, saving asks before it writes.
    fn restore(self) -> HandInFile {
        let path = PathBuf::from(self.path);
        let stamp = path.exists().then(|| Stamp::of(self.text.as_bytes()));
        HandInFile { title: self.title, text: self.text.into(), file: DiskFile { path, stamp } }
    }
}

impl StoredActivity {
    fn of(Activity { entry, second, options, position }: &Activity) -> Result<Self, SaveError> {
        let Options {
            words,
            map,
            n,
            order,
            method,
            partial,
            names,
            book,
            no_simplify,
            limits,
            by_classes: _,
            notation: _,
            printable_only: _,
        } = options.clone();
        let second = second
            .clone()
            .map(|(label, language)| ron_of(&language.into()).map(|text| (label, text)))
            .transpose()?;
        let max_states = (limits != Limits::default()).then(|| limits.max_states());
        Ok(Self {
            name: entry.name().to_owned(),
            method,
            second,
            words,
            map,
            n,
            order,
            partial,
            names,
            book,
            no_simplify,
            max_states,
            position: position.clone(),
        })
    }

    fn restore(self, label: &str) -> Result<Activity, WorkspaceError> {
        let entry = algorithm::find(&self.name)
            .map_err(|unknown| WorkspaceError::Algorithm(label.to_owned(), unknown))?;
        let second = match self.second {
            Some((label, text)) => Some((label.clone(), document(&label, &text)?.language)),
            None => None,
        };
        let options = Options {
            words: self.words,
            map: self.map,
            n: self.n,
            order: self.order,
            method: self.method,
            partial: self.partial,
            names: self.names,
            book: self.book,
            no_simplify: self.no_simplify,
            limits: self.max_states.map(Limits::with_max_states).unwrap_or_default(),
            ..Options::default()
        };
        Ok(Activity { entry, second, options, position: self.position })
    }
}
