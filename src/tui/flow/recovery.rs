//! Offering back the work of a copy that ended without saving.

use std::cell::RefCell;
use std::rc::Rc;

use crate::model::text::and;
use crate::tui::app::App;
use crate::tui::editor;
use crate::tui::overlay::Dialog;
use crate::workspace::{Orphan, Workspace};

pub(super) fn offer(app: &mut App) {
    let (mut recovered, mut orphans) = (Workspace::default(), Vec::new());
    for orphan in app.home.as_ref().map(Orphan::claim_all).unwrap_or_default() {
        match orphan.read() {
            Ok(workspace) => {
                recovered.absorb(workspace);
                orphans.push(orphan);
            }
            Err(error) => {
                app.warn(format!("{} is left as it is: {error}", orphan.path().display()))
            }
        }
    }
    if orphans.is_empty() {
        return;
    }
    let labels = and(recovered.iter().map(|(_, open)| &open.label));
    // Whichever answer is given takes the files; with none, they are let go and offered again.
    let to_restore = Rc::new(RefCell::new(orphans));
    let to_discard = to_restore.clone();
    let restore = move |app: &mut App| {
        app.companion = None;
        app.workspace.absorb(recovered.clone());
        app.journal.iter().for_each(|journal| journal.record(&app.workspace, to_restore.take()));
        editor::show(app);
    };
    let dialog = Dialog::new(
        "Recover unsaved work",
        format!("nerode ended with unsaved changes to {labels}."),
    )
    .answer('r', "restore them", restore)
    .answer('l', "leave them, and ask again next time", |_| {})
    .answer('d', "discard them for good", move |_| {
        to_discard.take().into_iter().for_each(Orphan::discard)
    });
    app.show(dialog);
}
