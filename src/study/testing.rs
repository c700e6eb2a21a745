//! What the tests of this folder share.

use std::fs;

use super::practice::budget::Budget;
use crate::algorithm::queries::Engine;
use crate::model::Limits;
use crate::workspace::Home;

pub(super) fn engine() -> Engine<'static> {
    Engine::new(Limits::default())
}

/// A whole one, which nobody stops.
pub(super) fn budget() -> Budget<'static> {
    Budget::new(engine().watch)
}

/// A home with these files in it, which lasts as long as its folder.
pub(super) fn home_with(files: &[(&str, &str)]) -> (tempfile::TempDir, Home) {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    let home = Home::at(folder.path());
    (folder, home)
}
