//! The commands of the editor. They are on signs, because letters are typed into cells.

use super::grid::{self, Cell};
use super::{Focus, automaton, cell, checks, text};
use crate::model::StateId;
use crate::model::text::fresh;
use crate::tui::app::App;
use crate::tui::command::Command;
use crate::tui::flow;
use crate::workspace::edit::TableEdit;

pub(in crate::tui) const COMMANDS: &[Command] = &[
    Command::new("editor-left", "Left", "move to the cell on the left", |app| travel(app, 0, -1)),
    Command::new("editor-right", "Right", "move to the cell on the right", |app| travel(app, 0, 1)),
    Command::new("editor-up", "Up", "move up", |app| travel(app, -1, 0)),
    Command::new("editor-down", "Down", "move down", |app| travel(app, 1, 0)),
    Command::new("editor-page-up", "PageUp", "move up a page", |app| travel(app, -10, 0)),
    Command::new("editor-page-down", "PageDown", "move down a page", |app| travel(app, 10, 0)),
    Command::new("type", "Enter F2", "change the cell, the name or the text", begin_typing)
        .hint("change")
        .when(|app| !in_tests(app)),
    Command::new("accepting", "*", "make the state accepting, or not", |app| {
        toggle(app, TableEdit::ToggleAccepting)
    })
    .hint("accepting")
    .when(on_state),
    Command::new("start", ">", "make the state a start state, or not", |app| {
        toggle(app, TableEdit::ToggleStart)
    })
    .hint("start")
    .when(on_state),
    Command::new("add-state", "+", "add a state", add_state)
        .minor("state")
        .when(|app| cell(app).is_some()),
    Command::new("add-symbol", "|", "add a symbol", add_symbol)
        .minor("symbol")
        .when(|app| cell(app).is_some()),
    Command::new(
        "delete",
        "Delete Backspace",
        "empty the cell, or delete the state, symbol or test word",
        delete,
    )
    .minor("delete"),
    Command::new(
        "test-on-tape",
        "Enter",
        "among the tests: put the word on the tape",
        checks::put_on_tape,
    )
    .hint("to the tape")
    .when(on_test),
    Command::new(
        "test-accept",
        "+",
        "among the tests: add a word that should be accepted",
        |app| checks::ask(app, true),
    )
    .hint("should accept")
    .when(in_tests),
    Command::new(
        "test-reject",
        "-",
        "among the tests: add a word that should be rejected",
        |app| checks::ask(app, false),
    )
    .hint("should reject")
    .when(in_tests),
    Command::new("test-flip", "Space", "among the tests: expect the opposite", flip_test)
        .minor("flip")
        .when(on_test),
    Command::new("tests", "Tab Shift-Tab", "go to the test words, or back", switch_focus)
        .hint("tests"),
    Command::new("done", "Esc", "leave the editor and step through the document", done)
        .hint("done"),
    Command::new(
        "target",
        "=",
        "choose a document that this one should be equivalent to",
        checks::choose_target,
    )
    .minor("target"),
    Command::new("clear-target", "", "stop comparing with the target", |app| {
        app.workspace.current_mut().into_iter().for_each(|open| open.target = None)
    }),
    Command::new("editor-diagram", "d F3", "show the diagram even where room is short", |app| {
        if let Some(editor) = app.editor_mut() {
            editor.shows_diagram = !editor.shows_diagram;
        }
    })
    .minor("diagram")
    .when(|app| automaton(app).is_some()),
];

fn in_tests(app: &App) -> bool {
    app.editor().is_some_and(|editor| editor.focus == Focus::Tests)
}

fn on_test(app: &App) -> bool {
    in_tests(app) && checks::selected(app).is_some()
}

fn on_state(app: &App) -> bool {
    cell(app).and_then(Cell::state).is_some()
}

fn travel(app: &mut App, down: isize, right: isize) {
    let tests =
        app.workspace.current().map_or(0, |open| checks::listed(&open.document().tests).count());
    let (automaton, Some(editor)) = (automaton(app).cloned(), app.editor_mut()) else { return };
    match (editor.focus, automaton) {
        (Focus::Tests, _) => {
            editor.test = editor
                .test
                .min(tests.saturating_sub(1))
                .saturating_add_signed(down)
                .min(tests.saturating_sub(1))
        }
        (Focus::Document, Some(automaton)) => {
            let (row, column) = grid::clamp(&automaton, editor.cursor);
            editor.cursor = grid::clamp(
                &automaton,
                (row.saturating_add_signed(down), column.saturating_add_signed(right)),
            );
        }
        (Focus::Document, None) => text::begin(app),
    }
}

fn begin_typing(app: &mut App) {
    match automaton(app).zip(cell(app)) {
        Some((_, Cell::Fixed)) => {}
        Some((_, Cell::NewState)) => add_state(app),
        Some((automaton, cell)) => grid::begin_entry(app, grid::text_of(automaton, cell)),
        None => text::begin(app),
    }
}

fn toggle(app: &mut App, edit: fn(StateId) -> TableEdit) {
    if let Some(state) = cell(app).and_then(Cell::state) {
        grid::apply(app, &edit(state));
    }
}

fn add_state(app: &mut App) {
    let Some(automaton) = automaton(app) else { return };
    let (row, is_taken) =
        (automaton.state_count() + 1, |name: &str| automaton.state_named(name).is_some());
    let name = (row - 1..row + 9)
        .map(|number| format!("q{number}"))
        .find(|name| !is_taken(name))
        .unwrap_or_else(|| fresh("q", is_taken));
    if grid::apply(app, &TableEdit::AddState(name))
        && let Some(editor) = app.editor_mut()
    {
        editor.cursor = (row, 0);
    }
}

fn add_symbol(app: &mut App) {
    let Some(column) = automaton(app).map(|automaton| automaton.alphabet().len() + 2) else {
        return;
    };
    if let Some(editor) = app.editor_mut() {
        editor.cursor = (0, column);
    }
    grid::begin_entry(app, String::new());
}

fn delete(app: &mut App) {
    let edit = match cell(app) {
        Some(Cell::State(state)) => TableEdit::DeleteState(state),
        Some(Cell::Symbol(symbol)) => TableEdit::DeleteSymbol(symbol),
        Some(Cell::Move(state, label)) => TableEdit::SetTargets(state, label, String::new()),
        None if in_tests(app) => {
            return checks::selected(app)
                .into_iter()
                .for_each(|(_, word)| checks::set(app, &word, None));
        }
        _ => return,
    };
    if grid::apply(app, &edit) && !matches!(edit, TableEdit::SetTargets(..)) {
        app.say(format!("Deleted. Press {} to undo.", app.keymap.key_of("undo")));
    }
}

fn flip_test(app: &mut App) {
    if let Some((expected, word)) = checks::selected(app) {
        checks::set(app, &word, Some(!expected));
    }
}

fn switch_focus(app: &mut App) {
    let focus = if in_tests(app) { Focus::Document } else { Focus::Tests };
    if let Some(editor) = app.editor_mut() {
        editor.focus = focus;
    }
}

fn done(app: &mut App) {
    match app.workspace.current_mut() {
        Some(open) if open.is_unfinished() => {
            app.warn("Mend this first: no algorithm can run on it as it is.")
        }
        Some(open) => {
            // An algorithm that was chosen for the document's old kind may no longer be the natural one.
            open.activity.take_if(|activity| {
                activity.position.step == 0
                    && activity.options.words.is_empty()
                    && activity.second.is_none()
            });
            flow::enter(app);
        }
        None => {}
    }
}
