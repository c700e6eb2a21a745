//! Working with the user's own editor: opening it, and reloading what it has changed.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher as _};

use super::{changed, save};
use crate::format::{Diagnostic, ReadOptions, Reading, Source};
use crate::tui::app::{App, Event, Request};
use crate::tui::job::Lane;
use crate::tui::overlay::Dialog;
use crate::workspace::{DiskFile, DocumentId, Stamp};

/// Editors save in several writes, so a file is read this long after it changes.
const QUIET: Duration = Duration::from_millis(80);

/// Watches the files of the open documents. It watches their folders, because many editors save by
/// putting a new file in the old one's place.
pub(in crate::tui) struct Watcher {
    events: Sender<Event>,
    files: BTreeSet<PathBuf>,
    /// `None` if there is nothing to watch, or the system cannot.
    watcher: Option<RecommendedWatcher>,
    due: Option<Instant>,
}

impl Watcher {
    pub(in crate::tui) fn new(events: Sender<Event>) -> Self {
        Self { events, files: BTreeSet::new(), watcher: None, due: None }
    }

    pub(in crate::tui) fn note_change(&mut self) {
        self.due.get_or_insert(Instant::now() + QUIET);
    }

    pub(in crate::tui) fn deadline(&self) -> Option<Instant> {
        self.due
    }

    fn watch(&mut self, files: BTreeSet<PathBuf>) -> notify::Result<()> {
        let (events, watched) = (self.events.clone(), files.clone());
        (self.files, self.watcher) = (files, None);
        let mut watcher =
            notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
                if event.is_ok_and(|event| {
                    !matches!(event.kind, EventKind::Access(_))
                        && event.paths.iter().any(|path| watched.contains(path))
                }) {
                    let _ = events.send(Event::FileChanged);
                }
            })?;
        let watched =
            self.files.iter().filter_map(|file| file.parent()).filter(|folder| folder.is_dir());
        watched
            .into_iter()
            .try_for_each(|folder| watcher.watch(folder, RecursiveMode::NonRecursive))?;
        self.watcher = Some(watcher);
        Ok(())
    }
}

/// Keeps the watcher on the right files, and reloads them when that is due.
pub(in crate::tui) fn refresh(app: &mut App) {
    let files: BTreeSet<PathBuf> = app
        .workspace
        .iter()
        .filter_map(|(_, open)| Some(open.file.as_ref()?.path.clone()))
        .collect();
    if files != app.watcher.files
        && let Err(error) = app.watcher.watch(files)
    {
        app.warn(format!("Changes on disk will not be noticed: {error}"));
    }
    if app.jobs.foreground().is_some()
        || app.watcher.due.take_if(|due| *due <= Instant::now()).is_none()
    {
        return;
    }
    let files: Vec<_> =
        app.workspace.iter().filter_map(|(id, open)| Some((id, open.file.clone()?))).collect();
    let read = app.read.clone();
    let work = move |_: &_| {
        files
            .into_iter()
            .filter_map(|(id, file)| Some((id, file.stamp, reread(&file, &read)?)))
            .collect::<Vec<_>>()
    };
    app.spawn(Lane::Reload, work, |app, changes| {
        if app.jobs.foreground().is_some() {
            return app.watcher.note_change();
        }
        for (id, before, (stamp, reading)) in changes {
            // A save may have come in between, and then this is old news.
            let file = app
                .workspace
                .get_mut(id)
                .and_then(|open| open.file.as_mut())
                .filter(|file| file.stamp == before);
            if file.is_some() {
                reload(app, id, stamp, reading);
            }
        }
    });
}

/// The file as it is now, if it is there and has changed.
fn reread(file: &DiskFile, read: &ReadOptions) -> Option<(Stamp, Result<Reading, Diagnostic>)> {
    let source = Source::File(file.path.clone());
    let bytes = source.bytes().ok()?;
    let stamp = Some(Stamp::of(&bytes)).filter(|&stamp| Some(stamp) != file.stamp)?;
    Some((stamp, source.read(&bytes, &ReadOptions { from: None, ..read.clone() })))
}

fn reload(app: &mut App, id: DocumentId, stamp: Stamp, reading: Result<Reading, Diagnostic>) {
    let Some(open) = app.workspace.get_mut(id) else { return };
    let label = open.label.clone();
    let reading = match reading {
        Ok(reading) => reading,
        Err(mistake) => {
            let mistake = mistake.with_origin(&label);
            open.complaint = Some(mistake.clone());
            // With its bytes unknown, the file is read again whatever it changes to, and never saved over unasked.
            open.file.iter_mut().for_each(|file| file.stamp = None);
            app.withdraw(BROKEN);
            return app.fail(
                BROKEN,
                format!("{}\n\nThe last good version stays open.", mistake.render(false)),
            );
        }
    };
    let is_unsaved = open.is_unsaved();
    let take = move |app: &mut App| {
        let Some(open) = app.workspace.get_mut(id) else { return };
        open.change(reading.document.clone(), None);
        open.set_saved(Some(open.version()));
        open.complaint = reading.problem.clone();
        open.file.iter_mut().for_each(|file| file.stamp = Some(stamp));
        let remark = format!("Reloaded {}.", open.label);
        if app.workspace.current_id() == Some(id) {
            changed(app)
        } else {
            app.keep_safe()
        }
        app.say(remark);
    };
    app.withdraw(BROKEN);
    app.withdraw(CLASH);
    if !is_unsaved {
        return take(app);
    }
    let dialog = Dialog::new(
        CLASH,
        format!("{label} has changed on disk, and you have unsaved edits to it here."),
    )
    .answer('k', "keep my edits", |_| {})
    .answer('r', "reload the file; undo brings my edits back", take);
    app.show(dialog);
}

const BROKEN: &str = "Cannot reload";
const CLASH: &str = "Changed on disk";

pub(super) fn edit(app: &mut App) {
    let Some((id, open)) = app.workspace.current_id().zip(app.workspace.current()) else { return };
    match open.file.as_ref().filter(|_| !open.is_unsaved()) {
        Some(file) => app.request = Some(Request::Edit(file.path.clone())),
        None => {
            let dialog = Dialog::new(
                "Your own editor",
                format!("{} must be saved before another program can edit it.", open.label),
            )
            .answer('s', "save it, then edit it", move |app| {
                save::document_then(app, id, Rc::new(edit))
            });
            app.show(dialog);
        }
    }
}

/// Runs `$VISUAL` or `$EDITOR` on a file, while the terminal is lent out.
pub(in crate::tui) fn run_editor(app: &mut App, path: &Path) {
    let named = ["VISUAL", "EDITOR"]
        .iter()
        .filter_map(|name| std::env::var(name).ok())
        .find(|command| !command.trim().is_empty());
    let command = named.unwrap_or_else(|| if cfg!(windows) { "notepad" } else { "vi" }.to_owned());
    let words = shell_words::split(&command)
        .ok()
        .filter(|_| !Path::new(&command).is_file())
        .unwrap_or_else(|| vec![command.clone()]);
    let Some((program, arguments)) = words.split_first() else { return };
    match std::process::Command::new(program).args(arguments).arg(path).status() {
        Ok(status) if status.success() => {}
        Ok(status) => app.warn(format!("{command} ended with {status}.")),
        Err(error) => app.fail(
            "No editor",
            format!("Cannot run {command}: {error}\nSet EDITOR to the editor that you use."),
        ),
    }
    app.watcher.note_change();
}
