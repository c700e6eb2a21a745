//! The actions that need the disk. Each becomes a job or a write that is done on another thread, and
//! the questions that they raise on the way are asked from here too.

mod assignment;
mod browse;
mod export;
mod open;
mod output;
mod paths;
mod proof;
mod records;
mod recovery;
mod reload;
mod save;

use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::message::Message;
use super::stores::Store;
use super::watcher::Watcher;
use crate::algorithm::Book;
use crate::tui::dialogs::subject::Subject;
use crate::tui::prelude::*;
use crate::workspace::settings::Settings;
use crate::workspace::{self, Home, Workspace};

pub struct Files {
    watcher: Watcher,
    /// With none, nothing is kept between runs.
    kept: Option<Arc<Kept>>,
}

/// What is kept in the user's folders.
struct Kept {
    home: Home,
    journal: Mutex<workspace::Journal>,
    recovery: Store,
    recent: Store,
    progress: Store,
    solved: Store,
    mistakes: Store,
}

impl Files {
    pub fn new(home: Option<Home>, messages: &Sender<Message>) -> Self {
        let kept = |home| Kept {
            journal: Mutex::new(workspace::Journal::new(&home)),
            recovery: Store::new(None, messages),
            recent: Store::new(None, messages),
            progress: Store::new(None, messages),
            solved: Store::new(Some("Not remembered"), messages),
            mistakes: Store::new(None, messages),
            home,
        };
        Self { watcher: Watcher::new(messages), kept: home.map(kept).map(Arc::new) }
    }

    /// Tries again to keep the progress that met a locked file.
    pub fn retry(&self) {
        self.kept.iter().flat_map(|kept| [&kept.progress, &kept.solved]).for_each(Store::retry);
    }

    /// Waits for every write to the user's folders.
    pub fn finish(&self) {
        let stores = self
            .kept
            .iter()
            .flat_map(|k| [&k.recovery, &k.recent, &k.progress, &k.solved, &k.mistakes]);
        stores.for_each(|store| store.flush(Duration::MAX));
    }

    pub fn keep_book(&self, book: Option<Book>) -> Option<Effect> {
        let home = self.kept.as_ref()?.home.clone();
        Some(Effect::job(Lane::Write("Saving"), move |_| {
            let failure = Settings::save_book(&home, book).err();
            failure.map(|failure| Effect::warn(format!("The book is not remembered: {failure}")))
        }))
    }

    pub fn update(self: &Arc<Self>, action: FileAction, cx: &Context) -> Option<Effect> {
        use FileAction::*;
        let (files, kept, current) = (self.clone(), self.kept.clone(), cx.workspace.current_id());
        Some(match action {
            Browse(purpose) => browse::begin(purpose, cx),
            Open(source, purpose) => open::source(source, purpose, cx),
            OpenPasted(text) => open::pasted(text, cx),
            Load(wanted, then) => files.load(wanted, then, cx),
            ListRecent => kept?.list_recent(cx),
            Save(None, _) | SaveAs if Subject::on_screen(cx)?.result_of.is_some() => {
                save::result(cx)?
            }
            Save(id, then) => save::document(id.or(current)?, then, cx)?,
            SaveAs => save::document_as(current?, cx),
            SaveWorkspace(then) => AskPath(Saving { what: Saved::Workspace, then }, None).into(),
            SaveHandIn(then) => save::hand_in(then, cx)?,
            AskPath(saving, reason) => files.ask_path(saving, reason, cx),
            SaveTo(saving, path) => save::check(saving, path, cx),
            Overwrite(saving, path) => files.write(saving, path, cx),
            Export | Copy if cx.document()?.draft().is_some() => {
                Effect::warn("Mend the text first.")
            }
            Export => export::anything(cx)?,
            Copy => export::copy(cx)?,
            ExportStep => Picker::new("Export this step as", export::step(cx)?).into(),
            ExportSolution => {
                Picker::new("Export the worked solution as", export::solutions(cx)).into()
            }
            ExportProof(handout) => proof::export(&handout, cx),
            CopyProof(handout) => proof::copy(&handout, cx),
            EditOutside => reload::edit_outside(current?, cx)?,
            Changed(paths) => reload::reread(&paths, cx),
            Reread(id, known, stamp, reading) => reload::consider(id, known, stamp, *reading, cx)?,
            Reload(id, stamp, reading) => reload::take(id, stamp, *reading, cx)?,
            Journal => kept?.record(cx.workspace.clone(), None),
            Release(orphans) => kept?.record(cx.workspace.clone(), Some(orphans)),
            Quit => save::quit(cx),
            KeepAndQuit => recovery::keep_and_quit(kept, cx.workspace.clone()),
            DiscardAndQuit => {
                let _ = kept.map(|kept| kept.record(Workspace::default(), None));
                Effect::Terminal(Request::Quit)
            }
            Learn(wanted) => records::learn(kept, wanted),
            OpenWalkthrough(origin) => {
                records::open_walkthrough(kept, origin, None, cx.options.limits)
            }
            ReviewPage(origin, page) => {
                records::open_walkthrough(kept, origin, Some(*page), cx.options.limits)
            }
            KeepBookmark(key, bookmark) => kept?.keep_bookmark(key, bookmark),
            ListExercises(current) => records::list_exercises(kept, current, cx.options.clone()),
            ListGenerated(selected) => records::list_generated(kept, selected),
            KeepSolved(id) => kept?.keep_solved(id),
            KeepAttempt(key, attempt) => kept?.keep_attempt(key, attempt),
            ShowProgress => records::show_progress(kept),
            BeginReview => records::begin_review(kept),
        })
    }
}
