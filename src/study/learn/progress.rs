//! How far the learner has got in each walkthrough, kept between runs.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::format::Diagnostic;
use crate::workspace::Home;
use crate::workspace::record::{self, RecordError};
use crate::workspace::stored::VERSION;

const FILE: &str = "walkthroughs.ron";

/// The progress in every walkthrough that has been opened.
#[derive(Debug, Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Progress {
    version: u64,
    walkthroughs: BTreeMap<String, Bookmark>,
}

/// The progress in one. Pages are named by title, so that adding a page moves nothing.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Bookmark {
    /// The page to go on from.
    pub(crate) page: String,
    pub(crate) finished: bool,
    /// The pages whose question has been answered rightly.
    pub(crate) solved: BTreeSet<String>,
}

impl Progress {
    pub(crate) fn load(home: &Home) -> Result<Self, Diagnostic> {
        record::load(&home.data(FILE))
    }

    pub(crate) fn bookmark(&self, key: &str) -> Option<&Bookmark> {
        self.walkthroughs.get(key)
    }

    /// Moves a bookmark. What has been solved or finished stays so.
    pub(crate) fn record(home: &Home, key: &str, bookmark: &Bookmark) -> Result<(), RecordError> {
        record::update(&home.data(FILE), "Progress", |progress: &mut Self| {
            progress.version = VERSION;
            let kept = progress.walkthroughs.entry(key.to_owned()).or_default();
            kept.page.clone_from(&bookmark.page);
            kept.finished |= bookmark.finished;
            kept.solved.extend(bookmark.solved.iter().cloned());
        })
    }
}
