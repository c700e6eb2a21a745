//! Saving documents and workspaces, without ever destroying something unasked.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::model::text::and;
use crate::scene::Span;
use crate::tui::app::{App, Request};
use crate::tui::job::Lane;
use crate::tui::overlay::{Action, Dialog, Feedback, Prompt};
use crate::workspace::stored::{self, Purpose};
use crate::workspace::{
    DiskFile, DocumentId, Obstacle, SaveError, Workspace, obstacle_to_saving, recent,
};

/// What is being saved.
#[derive(Clone, Copy, PartialEq)]
enum Subject {
    Document(DocumentId),
    Workspace,
}

#[derive(Clone)]
struct Saving {
    subject: Subject,
    /// What to do once it is safe on disk.
    then: Action,
}

pub(super) fn document(app: &mut App) {
    if let Some(id) = app.workspace.current_id() {
        document_then(app, id, Rc::new(|_| {}));
    }
}

pub(super) fn document_as(app: &mut App) {
    if let Some(id) = app.workspace.current_id().filter(|&id| is_whole(app, id)) {
        Saving { subject: Subject::Document(id), then: Rc::new(|_| {}) }.ask_path(app, None);
    }
}

pub(super) fn document_then(app: &mut App, id: DocumentId, then: Action) {
    let saving = Saving { subject: Subject::Document(id), then };
    match saving.file(app).map(|file| file.path.clone()) {
        _ if !is_whole(app, id) => {}
        Some(path) => saving.check(app, path),
        None => saving.ask_path(app, None),
    }
}

/// Text that does not parse cannot go into a document's file, and must not be dropped from it.
fn is_whole(app: &mut App, id: DocumentId) -> bool {
    let is_whole = app.workspace.get(id).is_some_and(|open| open.draft().is_none());
    if !is_whole {
        let key = app.keymap.key_of("save-workspace");
        app.fail("Not saved", format!("The text has a mistake in it.\nMend it first, or press {key} to save the workspace, which keeps unfinished text."));
    }
    is_whole
}

pub(super) fn workspace(app: &mut App) {
    Saving { subject: Subject::Workspace, then: Rc::new(|_| {}) }.ask_path(app, None);
}

pub(in crate::tui) fn quit(app: &mut App) {
    let leave: Action = Rc::new(|app| app.request = Some(Request::Quit));
    let Some((first, open)) = app.workspace.unsaved().next() else { return leave(app) };
    let question = format!(
        "There are unsaved changes to {}.",
        and(app.workspace.unsaved().map(|(_, open)| &open.label))
    );
    let (after_workspace, after_discarding) = (leave.clone(), leave.clone());
    let dialog = Dialog::new("Quit", question)
        .answer('s', format!("save {}", open.label), move |app| {
            document_then(app, first, Rc::new(quit))
        })
        .answer('w', "save the whole workspace and quit", move |app| {
            Saving { subject: Subject::Workspace, then: after_workspace.clone() }
                .ask_path(app, None)
        })
        .answer('k', "quit, and keep the changes to be offered next time", move |app| {
            keep_and_quit(app, &leave)
        })
        .answer('d', "discard the changes and quit", move |app| {
            app.journal
                .iter()
                .for_each(|journal| journal.record(&Workspace::default(), Vec::new()));
            after_discarding(app);
        });
    app.show(dialog);
}

fn keep_and_quit(app: &mut App, leave: &Action) {
    if app.journal.as_ref().is_some_and(|journal| journal.is_safe(&app.workspace)) {
        leave(app);
    } else {
        app.fail("Not kept", "The recovery folder cannot be written to.\nSave the changes somewhere else, or discard them.");
    }
}

/// A typed path, with `~/` meaning the user's home.
pub(in crate::tui) fn expand(typed: &str) -> PathBuf {
    let typed = typed.trim();
    typed
        .strip_prefix("~/")
        .zip(std::env::home_dir())
        .map_or_else(|| typed.into(), |(rest, home)| home.join(rest))
}

/// A name for a file, made from a document's label.
pub(super) fn file_stem(label: &str) -> String {
    let stem = Path::new(label).file_stem().map(|stem| stem.to_string_lossy()).unwrap_or_default();
    let words: Vec<&str> = stem
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
        .take(6)
        .collect();
    if words.is_empty() {
        "untitled".to_owned()
    } else {
        crate::model::text::clip(&words.join("-"), 40).replace('…', "")
    }
}

/// The first of `stem.ron`, `stem-2.ron`, … that is free.
pub(super) fn free_path(folder: &Path, stem: &str, extension: &str) -> PathBuf {
    let path = |n: usize| {
        folder.join(if n == 1 {
            format!("{stem}.{extension}")
        } else {
            format!("{stem}-{n}.{extension}")
        })
    };
    (1..1000).map(path).find(|path| !path.exists()).unwrap_or_else(|| path(1))
}

/// A path as short as it can be said from here.
pub(super) fn shown(path: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    path.strip_prefix(here).unwrap_or(path).display().to_string()
}

impl Saving {
    fn file<'a>(&self, app: &'a App) -> Option<&'a DiskFile> {
        match self.subject {
            Subject::Document(id) => app.workspace.get(id)?.file.as_ref(),
            Subject::Workspace => app.workspace_file.as_ref(),
        }
    }

    fn suggestion(&self, app: &App) -> PathBuf {
        let label = |id: Option<DocumentId>| {
            file_stem(id.and_then(|id| app.workspace.get(id)).map_or("", |open| &open.label))
        };
        match (self.subject, self.file(app)) {
            (Subject::Workspace, Some(file)) => file.path.clone(),
            (Subject::Workspace, None) => {
                let own = app
                    .home
                    .as_ref()
                    .map(|home| home.data("saves"))
                    .filter(|_| !Path::new("saves").is_dir());
                free_path(
                    &own.unwrap_or("saves".into()),
                    &label(app.workspace.iter().next().map(|(id, _)| id)),
                    "ron",
                )
            }
            (Subject::Document(id), file) => free_path(
                file.and_then(|file| file.path.parent()).unwrap_or(Path::new("")),
                &label(Some(id)),
                "ron",
            ),
        }
    }

    /// `reason` says why the last path would not do.
    fn ask_path(self, app: &mut App, reason: Option<String>) {
        let suggestion = shown(&self.suggestion(app));
        let title =
            if self.subject == Subject::Workspace { "Save workspace as" } else { "Save as" };
        let path_of = |typed: &str| {
            Some(expand(typed))
                .map(
                    |path| {
                        if path.extension().is_none() { path.with_extension("ron") } else { path }
                    },
                )
                .unwrap_or_default()
        };
        let submit = move |app: &mut App, typed: &str| match typed.trim() {
            "" => self.clone().ask_path(app, None),
            typed => self.clone().check(app, path_of(typed)),
        };
        let live = move |typed: &str, _: &_| {
            let whole = std::path::absolute(path_of(typed)).unwrap_or_default();
            Feedback::saying([Span::muted(format!(
                "{}{}",
                whole.display(),
                if whole.is_file() { " (exists)" } else { "" }
            ))
            .into()])
        };
        let help = reason
            .map_or(Span::muted("Enter takes the name offered; typing replaces it."), |reason| {
                Span::new(reason, crate::scene::Tone::Bad)
            });
        app.show(Prompt::new(title, "save", submit).help(help).suggesting(suggestion).live(live));
    }

    /// Writes to a path, unless that would destroy something that the user has not agreed to lose.
    fn check(self, app: &mut App, path: PathBuf) {
        let own =
            self.file(app).filter(|file| path.canonicalize().is_ok_and(|path| path == file.path));
        let kinds =
            if self.subject == Subject::Workspace { &[stored::KIND] } else { DiskFile::KINDS };
        let (name, is_own, seen, looked_at) =
            (shown(&path), own.is_some(), own.and_then(|file| file.stamp), path.clone());
        app.spawn(
            Lane::Foreground("Saving"),
            move |_| obstacle_to_saving(&looked_at, seen, kinds),
            move |app, obstacle| {
                let (question, loss) = match obstacle {
                    None => return self.write(app, path),
                    Some(Obstacle::Foreign(what)) => return self.ask_path(
                        app,
                        Some(format!(
                            "{name} {what}, so it stays as it is. Save as RON under another name:"
                        )),
                    ),
                    Some(Obstacle::Comments) => (
                        format!("{name} has comments, and saving over it would drop them."),
                        "overwrite it and drop the comments",
                    ),
                    Some(Obstacle::Unseen) if is_own => (
                        format!("{name} may have changed on disk since it was read."),
                        "overwrite it",
                    ),
                    Some(Obstacle::Unseen) => (format!("{name} exists already."), "overwrite it"),
                };
                let elsewhere = self.clone();
                let dialog = Dialog::new("Save", question)
                    .answer('a', "save under another name", move |app| {
                        elsewhere.clone().ask_path(app, None)
                    })
                    .answer('o', loss, move |app| self.clone().write(app, path.clone()));
                app.show(dialog);
            },
        );
    }

    fn write(self, app: &mut App, path: PathBuf) {
        let (subject, workspace, name) = (self.subject, app.workspace.clone(), shown(&path));
        let work = move |_: &_| -> Result<DiskFile, SaveError> {
            match subject {
                Subject::Document(id) => DiskFile::save(
                    &path,
                    workspace.get(id).ok_or(std::io::Error::other("it is closed"))?.document(),
                ),
                Subject::Workspace => {
                    Ok(DiskFile::write(&path, &stored::write(&workspace, Purpose::Save)?)?)
                }
            }
        };
        app.spawn(Lane::Foreground("Saving"), work, move |app, written| match written {
            Err(error) => app.fail("Not saved", format!("Cannot write {name}: {error}\nYour work is still here. Save it somewhere else with :save-as, or mend the cause.")),
            Ok(file) => {
                // The list of recent files is a convenience, not worth a message.
                let _ = app.home.as_ref().map(|home| recent::remember(home, &file.path));
                self.record(app, file);
                app.keep_safe();
                app.say(format!("Saved {name}."));
                (self.then)(app);
            }
        });
    }

    fn record(&self, app: &mut App, file: DiskFile) {
        match self.subject {
            Subject::Workspace => {
                app.workspace.set_all_saved();
                app.workspace_file = Some(file);
            }
            Subject::Document(id) => {
                let Some(open) = app.workspace.get_mut(id) else { return };
                open.label =
                    file.path.file_name().unwrap_or_default().to_string_lossy().into_owned();
                (open.file, open.complaint) = (Some(file), None);
                open.set_saved(Some(open.version()));
            }
        }
    }
}
