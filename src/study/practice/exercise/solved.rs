//! The record of which exercises are solved.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::workspace::Home;
use crate::workspace::record::{self, RecordError};
use crate::workspace::stored::VERSION;

const FILE: &str = "solved.ron";

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Solved {
    version: u64,
    exercises: BTreeSet<String>,
}

/// The ids of the solved exercises.
pub(crate) fn list(home: &Home) -> Result<BTreeSet<String>, RecordError> {
    Ok(record::load::<Solved>(&home.data(FILE))?.exercises)
}

pub(crate) fn remember(home: &Home, id: &str) -> Result<(), RecordError> {
    record::update(&home.data(FILE), "Solved", |solved: &mut Solved| {
        solved.version = VERSION;
        solved.exercises.insert(id.to_owned());
    })
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;
    use crate::study::testing::home_with;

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
        let newer = FROZEN.replace("version: 1", "version: 2");
        let extended = FROZEN.replace("version: 1", "version: 1, stars: 3");
        for text in [&newer, &extended, &FROZEN[..30]] {
            let (_folder, home) = home_with(&[(FILE, text)]);
            assert!(remember(&home, "other").unwrap_err().to_string().contains(FILE));
            assert_eq!(fs::read_to_string(home.data(FILE)).unwrap(), text);
        }
    }

    #[test]
    fn two_copies_lose_nothing_of_each_other() {
        let (_folder, home) = &home_with(&[]);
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
