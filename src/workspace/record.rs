//! Small RON files that every running copy shares, such as the progress in walkthroughs.
//!
//! A change is read, merged and written under a lock, so two copies lose nothing of each other's.
//! A file that cannot be read, or is from a newer version, is left exactly as it is.

use std::fs::{self, File, TryLockError};
use std::path::Path;
use std::time::Duration;

use ron::ser::PrettyConfig;
use serde::Serialize;
use serde::de::DeserializeOwned;
use thiserror::Error;

use super::file::write_text;
use super::{SaveError, stored};
use crate::format::{Diagnostic, Source};

/// A suspended copy may hold the lock for ever, so the wait for it is bounded.
const LOCK_TRIES: usize = 1000;
const LOCK_PAUSE: Duration = Duration::from_millis(2);

/// Why a record could not be changed.
#[derive(Debug, Error)]
pub(crate) enum RecordError {
    #[error(transparent)]
    Unreadable(#[from] Diagnostic),
    #[error(transparent)]
    Unwritable(#[from] SaveError),
    #[error("another nerode is holding the file")]
    Busy,
}

/// What a file holds, or the default if it is missing or blank.
pub(crate) fn load<T: DeserializeOwned + Default>(path: &Path) -> Result<T, Diagnostic> {
    let bytes = if path.exists() { Source::File(path.to_owned()).bytes()? } else { Vec::new() };
    if bytes.trim_ascii().is_empty() {
        return Ok(T::default());
    }
    stored::parse_versioned(&bytes)
        .map_err(|mistake| mistake.with_origin(path.display().to_string()))
}

/// Changes what a file holds. `kind` is the name of its struct.
pub(crate) fn update<T: DeserializeOwned + Serialize + Default>(
    path: &Path,
    kind: &str,
    change: impl FnOnce(&mut T),
) -> Result<(), RecordError> {
    let _lock = lock(path).map_err(SaveError::from)?.ok_or(RecordError::Busy)?;
    let mut record = load(path)?;
    change(&mut record);
    let fields = ron::ser::to_string_pretty(&record, PrettyConfig::new().new_line("\n"))
        .map_err(SaveError::from)?;
    Ok(write_text(path, &format!("{kind}{fields}\n")).map_err(SaveError::from)?)
}

/// The record is replaced at each change, so the lock is on a file beside it.
fn lock(path: &Path) -> std::io::Result<Option<File>> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let file = File::options().create(true).append(true).open(path.with_extension("lock"))?;
    for _ in 0..LOCK_TRIES {
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => std::thread::sleep(LOCK_PAUSE),
            // Where the file system has no locks, writing atomically is the best that can be done.
            Ok(()) | Err(TryLockError::Error(_)) => return Ok(Some(file)),
        }
    }
    Ok(None)
}
