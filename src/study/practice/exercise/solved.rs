//! The record of which exercises are solved.
//!
//! An entry is added by reading the file, adding to it and replacing it, all under a lock, so two
//! running copies lose nothing of each other's. A file that cannot be read is never replaced.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::format::{self, Diagnostic, Outline};
use crate::workspace::Home;

const FILE: &str = "solved.ron";
/// The record itself cannot hold the lock, since it is replaced.
const LOCK: &str = "solved.lock";
const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Solved {
    version: u64,
    exercises: BTreeSet<String>,
}

#[derive(Debug, Error)]
#[error("{}: {cause}", .path.display())]
pub(crate) struct RecordError {
    path: PathBuf,
    cause: Cause,
}

#[derive(Debug, Error)]
enum Cause {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Unreadable(#[from] Diagnostic),
    #[error(transparent)]
    Ron(#[from] ron::Error),
}

/// The ids of the solved exercises.
pub(crate) fn list(home: &Home) -> Result<BTreeSet<String>, RecordError> {
    read(home).map_err(|cause| RecordError { path: home.data(FILE), cause })
}

pub(crate) fn remember(home: &Home, id: &str) -> Result<(), RecordError> {
    add(home, id).map_err(|cause| RecordError { path: home.data(FILE), cause })
}

fn read(home: &Home) -> Result<BTreeSet<String>, Cause> {
    let bytes = match fs::read(home.data(FILE)) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(BTreeSet::new()),
        read => read?,
    };
    let text = format::decode(&bytes)?;
    Outline::of(&text).check_version(VERSION)?;
    Ok(format::parse_ron::<Solved>(&text)?.exercises)
}

fn add(home: &Home, id: &str) -> Result<(), Cause> {
    fs::create_dir_all(home.data(""))?;
    let lock = File::options().create(true).append(true).open(home.data(LOCK))?;
    // Some file systems have no locks. The file is still replaced whole there.
    _ = lock.lock();
    let mut exercises = read(home)?;
    if exercises.insert(id.to_owned()) {
        let style = ron::ser::PrettyConfig::new().struct_names(true).new_line("\n");
        let text = ron::ser::to_string_pretty(&Solved { version: VERSION, exercises }, style)?;
        format::replace_file(home.data(FILE), |out| writeln!(out, "{text}"))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    const FROZEN: &str = include_str!("../../../../tests/fixtures/practice/solved-v1.ron");

    #[test]
    fn the_first_format_is_read_and_written() {
        let folder = tempfile::tempdir().unwrap();
        let home = Home::at(&folder.path().join("new"));
        assert!(list(&home).unwrap().is_empty());
        remember(&home, "even-as").unwrap();
        remember(&home, "dfas-easy-7").unwrap();
        assert_eq!(fs::read_to_string(home.data(FILE)).unwrap(), FROZEN);
        assert_eq!(Vec::from_iter(list(&home).unwrap()), ["dfas-easy-7", "even-as"]);
    }

    #[test]
    fn a_newer_or_broken_file_is_left_as_it_is() {
        let folder = tempfile::tempdir().unwrap();
        let home = Home::at(folder.path());
        let (newer, extended) = (
            FROZEN.replace("version: 1", "version: 2"),
            FROZEN.replace("version: 1", "version: 1, stars: 3"),
        );
        for text in [&newer, &extended, &FROZEN[..30], ""] {
            fs::write(home.data(FILE), text).unwrap();
            assert!(remember(&home, "other").unwrap_err().to_string().contains(FILE));
            assert_eq!(fs::read_to_string(home.data(FILE)).unwrap(), text);
        }
    }

    #[test]
    fn two_copies_lose_nothing_of_each_other() {
        let folder = tempfile::tempdir().unwrap();
        let home = &Home::at(folder.path());
        std::thread::scope(|scope| {
            for copy in ["one", "two"] {
                scope.spawn(move || {
                    (0..10).for_each(|n| remember(home, &format!("{copy}-{n}")).unwrap())
                });
            }
        });
        assert_eq!(list(home).unwrap().len(), 20);
    }
}
