//! Exercises and games.

use crate::tui::command::Group;

pub(super) const GROUPS: &[Group] = &[];
