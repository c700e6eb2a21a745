//! Keeping unsaved work safe, and offering back the work of a copy that ended without saving.

use std::sync::{Arc, PoisonError};
use std::time::Duration;

use super::{Files, Kept};
use crate::model::text::and;
use crate::tui::prelude::*;
use crate::workspace::{Orphan, SaveError, Workspace};

impl Kept {
    fn write_journal(
        &self,
        workspace: &Workspace,
        absorbed: Option<Arc<[Orphan]>>,
    ) -> Result<(), SaveError> {
        let mut journal = self.journal.lock().unwrap_or_else(PoisonError::into_inner);
        journal.absorbed.extend(absorbed);
        journal.record(workspace)
    }

    pub fn record(
        self: Arc<Self>,
        workspace: Workspace,
        absorbed: Option<Arc<[Orphan]>>,
    ) -> Effect {
        let (kept, key) = (self.clone(), absorbed.is_none().then_some("workspace"));
        let failed = |error| format!("Unsaved work cannot be kept for recovery: {error}");
        self.recovery
            .write(key, move || kept.write_journal(&workspace, absorbed.clone()).map_err(failed));
        Effect::None
    }
}

pub fn keep_and_quit(kept: Option<Arc<Kept>>, workspace: Workspace) -> Effect {
    Effect::job(Lane::Write("Saving"), move |_| {
        let kept = kept.inspect(|kept| kept.recovery.flush(Duration::MAX));
        if kept.is_some_and(|kept| kept.write_journal(&workspace, None).is_ok()) {
            return Effect::Terminal(Request::Quit);
        }
        let advice = "Save the changes somewhere else, or discard them.";
        Effect::fail("Not kept", format!("The recovery folder cannot be written to.\n{advice}"))
    })
}

pub fn offer(files: Arc<Files>) -> Option<Effect> {
    let home = files.kept.as_ref()?.home.clone();
    Some(Effect::job(Lane::Lookup, move |_| {
        let (mut recovered, mut orphans, mut warning) =
            (Workspace::default(), Orphan::claim_all(&home), None);
        orphans.retain(|orphan| {
            let read = orphan.read().map(|workspace| recovered.absorb(workspace));
            let path = orphan.path().display();
            read.map_err(|error| warning = Some(format!("{path} is left as it is: {error}")))
                .is_ok()
        });
        let paths = recovered.iter().filter_map(|(_, open)| open.file.as_ref());
        paths.for_each(|file| files.watcher.watch(&file.path));
        let question = (!orphans.is_empty()).then(|| ask(recovered, orphans.into()));
        effects![question, warning.map(Effect::warn)]
    }))
}

/// With no answer the files are let go, and offered again.
fn ask(recovered: Workspace, orphans: Arc<[Orphan]>) -> Dialog<Effect> {
    let labels = and(recovered.iter().map(|(_, open)| &open.label));
    let release = FileAction::Release(orphans);
    let list = recovered.hand_in.is_some().then(|| {
        effects![
            Effect::Withdraw(Tag::Problems),
            DocumentAction::ShowStart,
            StudyAction::ListProblems(None)
        ]
    });
    let restore = effects![
        Change::Absorb(recovered),
        release.clone(),
        DocumentAction::Edit,
        Effect::Study(None),
        list
    ];
    Dialog::new("Recover unsaved work", format!("nerode ended with unsaved changes to {labels}."))
        .answer('r', "restore them", restore)
        .answer('l', "leave them, and ask again next time", Effect::None)
        .answer('d', "discard them for good", release)
}
