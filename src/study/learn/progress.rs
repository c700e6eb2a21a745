//! How far the learner has got in each walkthrough, kept between runs.
//!
//! A change is read, merged and written under a lock, so two running copies lose nothing of each
//! other's. A file that cannot be read, or is from a newer version, is left exactly as it is.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{File, TryLockError};
use std::io;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::format::{self, Diagnostic, Outline, Source};
use crate::workspace::{DiskFile, Home};

const FILE: &str = "walkthroughs.ron";
/// The file itself is replaced at each change, so the lock is held on another.
const LOCK: &str = "walkthroughs.lock";
const VERSION: u64 = 1;
/// A suspended copy may hold the lock for ever, so the wait for it is bounded.
const LOCK_TRIES: usize = 200;
const LOCK_PAUSE: Duration = Duration::from_millis(5);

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

#[derive(Debug, Error)]
pub(crate) enum ProgressError {
    #[error(transparent)]
    Unreadable(#[from] Diagnostic),
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Ron(#[from] ron::Error),
    #[error("another nerode is holding the file")]
    Busy,
}

impl Progress {
    pub(crate) fn load(home: &Home) -> Result<Self, Diagnostic> {
        let path = home.data(FILE);
        let bytes = if path.exists() { Source::File(path.clone()).bytes()? } else { Vec::new() };
        if bytes.trim_ascii().is_empty() {
            return Ok(Self::default());
        }
        let parse = |text: std::borrow::Cow<'_, str>| {
            Outline::of(&text).check_version(VERSION)?;
            format::parse_ron(&text)
        };
        let progress = format::decode(&bytes).and_then(parse);
        progress.map_err(|mistake| mistake.with_origin(path.display().to_string()))
    }

    pub(crate) fn bookmark(&self, key: &str) -> Option<&Bookmark> {
        self.walkthroughs.get(key)
    }

    /// Moves a bookmark. What has been solved or finished stays so.
    pub(crate) fn record(home: &Home, key: &str, bookmark: &Bookmark) -> Result<(), ProgressError> {
        let _lock = lock(home)?;
        let mut progress = Self { version: VERSION, ..Self::load(home)? };
        let kept = progress.walkthroughs.entry(key.to_owned()).or_default();
        kept.page.clone_from(&bookmark.page);
        kept.finished |= bookmark.finished;
        kept.solved.extend(bookmark.solved.iter().cloned());
        let style = ron::ser::PrettyConfig::new().new_line("\n");
        let text = format!("Progress{}\n", ron::ser::to_string_pretty(&progress, style)?);
        DiskFile::write(&home.data(FILE), &text)?;
        Ok(())
    }
}

/// The lock lasts until the file is dropped.
fn lock(home: &Home) -> Result<File, ProgressError> {
    let path = home.data(LOCK);
    path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
    let file = File::options().create(true).append(true).open(path)?;
    for _ in 0..LOCK_TRIES {
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => std::thread::sleep(LOCK_PAUSE),
            // Where the file system has no locks, writing atomically is the best that can be done.
            Ok(()) | Err(TryLockError::Error(_)) => return Ok(file),
        }
    }
    Err(ProgressError::Busy)
}
