//! The transition table as a spreadsheet. Its last row and column are where things are added.

use crossterm::event::{KeyCode, KeyEvent};
use tui_input::Input;

use super::{Editor, automaton, cell};
use crate::model::{Automaton, Document, Label, Language, StateId, SymbolId, text};
use crate::scene::{Line, Span, Table, Target, Tone};
use crate::tui::app::App;
use crate::tui::overlay::{insert, type_into};
use crate::workspace::edit::TableEdit;

/// What the cell under the cursor is drawn as being about.
pub(super) const CURSOR: Target = Target::Item(0);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cell {
    State(StateId),
    Symbol(SymbolId),
    Move(StateId, Label),
    NewState,
    NewSymbol,
    /// The corner, and the heading of the ε column.
    Fixed,
}

impl Cell {
    pub(super) fn takes_typing(self) -> bool {
        matches!(self, Self::Move(..) | Self::NewState | Self::NewSymbol)
    }

    pub(super) fn state(self) -> Option<StateId> {
        if let Self::State(state) | Self::Move(state, _) = self { Some(state) } else { None }
    }
}

/// The nearest place that has a cell.
pub(super) fn clamp(automaton: &Automaton, (row, column): (usize, usize)) -> (usize, usize) {
    let (states, symbols) = (automaton.state_count(), automaton.alphabet().len());
    match row {
        0 => (0, column.min(symbols + 2)),
        _ if row > states => (states + 1, 0),
        _ => (row, column.min(symbols + 1)),
    }
}

pub(super) fn cell_at(automaton: &Automaton, cursor: (usize, usize)) -> Cell {
    let ((row, column), symbols) = (clamp(automaton, cursor), automaton.alphabet().len());
    let symbol = (1..=symbols).contains(&column).then(|| SymbolId::new(column - 1));
    match (row.checked_sub(1).map(StateId::new), symbol) {
        (None, Some(symbol)) => Cell::Symbol(symbol),
        (None, None) if column == symbols + 2 => Cell::NewSymbol,
        (None, None) => Cell::Fixed,
        (Some(_), _) if row > automaton.state_count() => Cell::NewState,
        (Some(state), _) if column == 0 => Cell::State(state),
        (Some(state), label) => Cell::Move(state, label),
    }
}

/// A cell as it is typed.
pub(super) fn text_of(automaton: &Automaton, cell: Cell) -> String {
    match cell {
        Cell::State(state) => automaton.name(state),
        Cell::Symbol(symbol) => automaton.alphabet().symbol(symbol).to_string(),
        Cell::Move(state, label) => automaton
            .targets(state, label)
            .map(|to| automaton.name(to))
            .collect::<Vec<_>>()
            .join(", "),
        Cell::NewState | Cell::NewSymbol | Cell::Fixed => String::new(),
    }
}

pub(super) fn table<'a>(
    automaton: &'a Automaton,
    editor: &'a Editor,
    has_focus: bool,
) -> Table<'a> {
    let cursor = clamp(automaton, editor.cursor);
    let show = move |place: (usize, usize)| {
        let cell = cell_at(automaton, place);
        let span = match cell {
            _ if clamp(automaton, place) != place => return Line::default(),
            _ if place == cursor && editor.entry.is_some() => {
                Span::plain(editor.entry.as_ref().map_or("", Input::value))
            }
            Cell::NewState => Span::muted("+ state"),
            Cell::NewSymbol => Span::muted("+ symbol"),
            Cell::Fixed => Span::muted(if place.1 == 0 { "" } else { "ε" }),
            Cell::Move(state, label) if automaton.targets(state, label).next().is_none() => {
                Span::muted("-")
            }
            Cell::Symbol(symbol) => Span::plain(automaton.alphabet().label(Some(symbol))),
            _ => Span::plain(text_of(automaton, cell)),
        };
        let padded = span.saying(format!(
            "{}{}",
            span.text,
            " ".repeat(3usize.saturating_sub(span.width()))
        ));
        let padded = if place == cursor && has_focus { padded.about(CURSOR) } else { padded };
        let mark = |sign, is_marked| if is_marked { sign } else { " " };
        match cell {
            Cell::State(state) => {
                Line::from(mark("→", automaton.starts().contains(&state)))
                    + mark("*", automaton.is_accepting(state))
                    + padded
            }
            Cell::NewState => Line::from("  ") + padded,
            _ => padded.into(),
        }
    };
    Table::grid(
        automaton.state_count() + 1,
        automaton.alphabet().len() + 3,
        move |column| show((0, column)),
        move |row, column| show((row + 1, column)),
    )
    .focus((cursor.0.saturating_sub(1), cursor.1))
}

/// What the cursor's cell is and what can be done there.
pub(super) fn guidance(automaton: &Automaton, cell: Cell) -> Line {
    let (name, what) = match cell {
        Cell::State(state) => (
            format!("State {}.", automaton.name(state)),
            "Enter renames it, Del deletes it. Go right to type its moves.",
        ),
        Cell::Symbol(symbol) => (
            format!("Symbol {}.", automaton.alphabet().label(Some(symbol))),
            "Enter renames it, Del deletes it.",
        ),
        Cell::Move(state, label) => (
            format!("δ({}, {})", automaton.name(state), automaton.alphabet().label(label)),
            "Type the target; a new name makes a new state.",
        ),
        Cell::NewState => ("New state.".to_owned(), "Type its name."),
        Cell::NewSymbol => ("New symbol.".to_owned(), "Type it."),
        Cell::Fixed => (String::new(), "The column ε holds the moves that read nothing."),
    };
    Line::from(Span::new(format!("{name} "), Tone::Heading)) + Span::muted(what)
}

/// The names that the last word typed could become.
pub(super) fn completions(automaton: &Automaton, typed: &str) -> Vec<String> {
    let begun = typed.rsplit([',', ' ']).next().unwrap_or_default();
    let mut names: Vec<String> = automaton
        .states()
        .map(|state| automaton.name(state))
        .filter(|name| name.starts_with(begun))
        .take(12)
        .collect();
    names.sort_by(|a, b| text::natural_order(a, b));
    names
}

pub(super) fn begin_entry(app: &mut App, text: String) {
    if let Some(editor) = app.editor_mut() {
        editor.entry = Some(Input::new(text.clone()));
    }
}

/// A key while a cell is being typed into.
pub(super) fn press(app: &mut App, event: KeyEvent) {
    let Some((automaton, cell)) = automaton(app).cloned().zip(cell(app)) else { return };
    let Some(Editor { entry: slot @ Some(_), .. }) = app.editor_mut() else { return };
    match (event.code, slot.as_mut()) {
        (KeyCode::Enter | KeyCode::Up | KeyCode::Down, Some(entry)) => {
            let typed = entry.value().to_owned();
            commit(app, cell, typed, event.code);
        }
        (KeyCode::Tab, Some(entry)) if matches!(cell, Cell::Move(..)) => {
            let begun = entry.value().rsplit([',', ' ']).next().unwrap_or_default().len();
            if let Some(name) = completions(&automaton, entry.value()).first() {
                entry.handle(tui_input::InputRequest::GoToEnd);
                insert(entry, &name[begun..]);
            }
        }
        (KeyCode::Esc, _) | (_, None) => *slot = None,
        (_, Some(entry)) => _ = type_into(entry, event),
    }
}

fn commit(app: &mut App, cell: Cell, typed: String, key: KeyCode) {
    let edit = match cell {
        Cell::State(state) => Some(TableEdit::RenameState(state, typed.clone())),
        Cell::Symbol(symbol) => Some(TableEdit::RenameSymbol(symbol, typed.clone())),
        Cell::Move(state, label) => Some(TableEdit::SetTargets(state, label, typed.clone())),
        Cell::NewState => Some(TableEdit::AddState(typed.clone())),
        Cell::NewSymbol => Some(TableEdit::AddSymbol(typed.clone())),
        Cell::Fixed => None,
    };
    if !edit.is_none_or(|edit| apply(app, &edit)) {
        return;
    }
    let Some((automaton, editor)) = automaton(app).cloned().zip(app.editor_mut()) else { return };
    let (row, column) = editor.cursor;
    let symbol_column =
        || automaton.alphabet().id(typed.trim()).map_or(column, |symbol| symbol.index() + 1);
    editor.entry = None;
    editor.cursor = match (key, cell) {
        (KeyCode::Up, _) => (row.saturating_sub(1), column),
        (KeyCode::Down, _) | (_, Cell::Move(_, None)) => {
            ((row + 1).min(automaton.state_count()), column)
        }
        // Enter goes on through the table as it is read, so that it can be typed in one go.
        (_, Cell::Move(..)) if column < automaton.alphabet().len() => (row, column + 1),
        (_, Cell::Move(..)) if row < automaton.state_count() => (row + 1, 1),
        (_, Cell::Move(..)) => (row, 0),
        (_, Cell::NewState) => (row, 1),
        (_, Cell::Symbol(_) | Cell::NewSymbol) => (0, symbol_column()),
        _ => (row, column),
    };
}

/// Makes an edit, or says why not.
pub(super) fn apply(app: &mut App, edit: &TableEdit) -> bool {
    let Some(old) = automaton(app) else { return false };
    match edit.apply(old) {
        Ok(new) if new == *old => {}
        Ok(new) => {
            let Some(open) = app.workspace.current_mut() else { return false };
            open.change(
                Document { language: Language::Automaton(new), ..open.document().clone() },
                None,
            );
            open.complaint = None;
            app.keep_safe();
        }
        Err(refusal) => {
            app.warn(format!("Not done: {refusal}."));
            return false;
        }
    }
    true
}
