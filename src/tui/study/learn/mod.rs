//! Walkthroughs.

use crate::tui::app::App;
use crate::tui::command::Group;

pub(super) const GROUPS: &[Group] = &[];

/// Opens a walkthrough by name or path, or else the list of them.
pub(in crate::tui) fn open(app: &mut App, _: Option<String>) {
    app.say("There are no walkthroughs.");
}
