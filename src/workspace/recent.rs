//! The files that were opened or saved last, for the start screen: one path to a line.

use std::io;
use std::path::{Path, PathBuf};

use super::Home;
use super::file::write_text;

const FILE: &str = "recent.txt";
const REMEMBERED: usize = 6;

/// Those that still exist, the latest first.
pub(crate) fn list(home: &Home) -> Vec<PathBuf> {
    let listed = std::fs::read_to_string(home.data(FILE)).unwrap_or_default();
    listed.lines().map(PathBuf::from).filter(|path| path.is_file()).take(REMEMBERED).collect()
}

pub(crate) fn remember(home: &Home, path: &Path) -> io::Result<()> {
    let path = std::path::absolute(path)?;
    let others = list(home).into_iter().filter(|other| *other != path);
    let paths: Vec<PathBuf> = std::iter::once(path.clone()).chain(others).collect();
    let lines: Vec<&str> =
        paths.iter().filter_map(|path| path.to_str()).filter(|path| !path.contains('\n')).collect();
    write_text(&home.data(FILE), &(lines.join("\n") + "\n"))
}
