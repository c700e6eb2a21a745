//! Tasks that take a few questions: opening, setting an algorithm up, saving and exporting.

pub(super) mod documents;
pub(super) mod export;
pub(super) mod external;
pub(super) mod help;
pub(super) mod open;
mod recovery;
pub(super) mod save;
pub(super) mod setup;
pub(super) mod typing;

use super::app::{App, Request, Screen};
use super::command::Command;
use super::job::Lane;
use super::{editor, player, start};

pub(super) const DOCUMENT_COMMANDS: &[Command] = &[
    Command::new("word", "w", "type a word and see it run", typing::word).hint("word"),
    Command::new("algorithms", "a", "pick an algorithm", setup::pick).hint("algorithms"),
    Command::new("run", "r", "step through the run of the word", typing::run_word),
    Command::new(
        "back-to-source",
        "b Backspace",
        "go back to the document that this is the result of",
        documents::back,
    )
    .minor("back")
    .when(|app| app.workspace.breadcrumb().len() > 1),
    Command::new("edit", "e", "edit the document", editor::show)
        .minor("edit")
        .when(|app| app.editor().is_none()),
    Command::new("undo", "u", "undo the last edit", |app| documents::undo(app, true)),
    Command::new("redo", "Ctrl-R U", "redo it", |app| documents::undo(app, false)),
    Command::new("save", "Ctrl-S", "save the document as RON", save::document),
    Command::new("save-as", "", "save the document under another name", save::document_as),
    Command::new(
        "save-workspace",
        "S",
        "save the workspace: every document, algorithm, word and step",
        save::workspace,
    ),
    Command::new(
        "export",
        "",
        "export the automaton or result in another format",
        export::document,
    ),
    Command::new("external-editor", "E", "open the file in your own editor", external::edit),
    Command::new("documents", "D", "switch to another open document", documents::pick),
    Command::new("close", "X", "close the document", documents::close),
];

pub(super) const GENERAL_COMMANDS: &[Command] = &[
    Command::new("open", "o", "open an example or a file", open::pick).minor("open"),
    Command::new(
        "new",
        "n",
        "start a new automaton, expression, grammar or word list",
        documents::new,
    ),
    Command::new(
        "expression",
        "/",
        "type a regular expression and see what it means",
        typing::expression,
    ),
    Command::new("home", "H", "go to the start screen", home),
    Command::new("palette", ":", "search all commands", help::palette).minor("commands"),
    Command::new("help", "? F1", "list the keys", help::keys).hint("help"),
    Command::new("suspend", "Ctrl-Z", "suspend to the shell", |app| {
        app.request = Some(Request::Suspend)
    }),
    Command::new("quit", "q Ctrl-C", "quit", save::quit).hint("quit"),
];

fn home(app: &mut App) {
    app.companion = None;
    start::show(app);
}

/// Gives up the work that belongs to the screen that is about to go.
pub(super) fn leave(app: &mut App) {
    for lane in [Lane::Diagram, Lane::Inspection, Lane::Analysis, Lane::Tape] {
        app.jobs.abandon(lane);
    }
}

/// Shows the current document: in the editor if it is unfinished, and else in its algorithm.
pub(super) fn enter(app: &mut App) {
    match app.workspace.current() {
        None => start::show(app),
        Some(open) if open.is_unfinished() => editor::show(app),
        Some(_) => player::start(app, None),
    }
}

/// Brings the screen up to date with a document that has changed under it.
pub(super) fn changed(app: &mut App) {
    app.keep_safe();
    if matches!(app.screen, Screen::Player(_)) {
        enter(app);
    }
}
