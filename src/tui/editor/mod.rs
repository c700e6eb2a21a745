//! The editor: a transition table or a text, beside everything that follows from it.

mod analysis;
mod checks;
mod commands;
mod draw;
mod grid;
mod text;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use tui_input::Input;

pub(super) use analysis::refresh;
pub(super) use commands::COMMANDS;
pub(super) use draw::draw;

use self::analysis::Analysis;
use self::grid::Cell;
use self::text::Typing;
use super::app::{App, Screen};
use super::keys::Key;
use super::{flow, overlay};
use crate::model::{Automaton, Language};

#[derive(Default)]
pub(super) struct Editor {
    focus: Focus,
    /// The row and column of the table's cursor. Row 0 is the header.
    cursor: (usize, usize),
    /// What is being typed into the cell under the cursor.
    entry: Option<Input>,
    /// The text of an expression, grammar or word list, while it is being typed.
    typing: Option<Typing>,
    /// The selected test word.
    test: usize,
    shows_diagram: bool,
    analysis: Analysis,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Focus {
    #[default]
    Document,
    Tests,
}

/// Opens the current document in the editor.
pub(super) fn show(app: &mut App) {
    flow::leave(app);
    app.screen = Screen::Editor(Box::new(Editor { cursor: (1, 0), ..Editor::default() }));
}

/// Opens a document that has just been made, ready for typing.
pub(super) fn show_blank(app: &mut App) {
    show(app);
    if app.workspace.current().is_some_and(|open| matches!(open.language(), Language::Regex(_))) {
        text::begin_with(app, "");
    } else if automaton(app).is_none() {
        text::begin(app);
    }
}

/// The automaton that is being edited, if the document is one.
fn automaton(app: &App) -> Option<&Automaton> {
    if let Language::Automaton(automaton) = app.workspace.current()?.language() {
        Some(automaton)
    } else {
        None
    }
}

/// The cell under the cursor, while the table has the focus.
fn cell(app: &App) -> Option<Cell> {
    let editor = app.editor().filter(|editor| {
        editor.focus == Focus::Document && super::draw::body(app, app.area).is_some()
    })?;
    Some(grid::cell_at(automaton(app)?, editor.cursor))
}

/// Whether a key begins typing into the cell, as in a spreadsheet, and so is no command here.
pub(super) fn types(app: &App, key: Key) -> bool {
    let KeyEvent { code: KeyCode::Char(typed), modifiers: KeyModifiers::NONE, .. } = key.event()
    else {
        return false;
    };
    let is_name = typed.is_alphanumeric() || typed == '{';
    is_name && cell(app).is_some_and(Cell::takes_typing) && !app.keymap.is_bound("undo", key)
}

/// Says whether the key was typing.
pub(super) fn press(app: &mut App, event: KeyEvent) -> bool {
    let (key, Some(editor)) = (Key::of(event), app.editor()) else { return false };
    let is_save = app.keymap.is_bound("save", key) && !event.modifiers.is_empty();
    // A function key ends the typing too, so that an exercise can be checked at any moment.
    let is_command = is_save || app.companion.is_some() && matches!(event.code, KeyCode::F(_));
    if editor.typing.is_some() {
        text::press(app, if is_command { KeyCode::Esc.into() } else { event });
    } else if editor.entry.is_some() {
        grid::press(app, if is_command { KeyCode::Enter.into() } else { event });
    } else if types(app, key) {
        grid::begin_entry(app, String::new());
        grid::press(app, event);
    } else {
        return false;
    }
    !is_command
}

/// Says whether something was being typed, for the text to go into.
pub(super) fn paste(app: &mut App, pasted: &str) -> bool {
    match app.editor_mut() {
        Some(Editor { entry: Some(entry), .. }) => overlay::insert(entry, pasted),
        Some(Editor { typing: Some(_), .. }) => text::paste(app, pasted),
        _ => return false,
    }
    true
}

/// The keys that are live while something is being typed, for the footer.
pub(super) fn typing_hints(app: &App) -> Option<Vec<(&'static str, &'static str)>> {
    match app.editor()? {
        Editor { entry: Some(_), .. } => Some(vec![
            ("Enter", "done"),
            ("Tab", "complete the name"),
            (",", "another target"),
            ("Esc", "cancel"),
        ]),
        Editor { typing: Some(typing), .. } if typing.is_one_line => {
            Some(vec![("Enter", "done"), ("()", "is ε"), ("|", "is union")])
        }
        Editor { typing: Some(_), .. } => Some(vec![("Esc", "done"), ("Enter", "new line")]),
        _ => None,
    }
}
