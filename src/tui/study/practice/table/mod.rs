//! The table of prefixes against suffixes, on the whole screen.

mod draw;

use super::{attempt, close, game, languages};
use crate::model::text::count;
use crate::scene::Span;
use crate::study::practice::effort::Effort;
use crate::study::practice::oracle::Oracle;
use crate::study::practice::prefixes::{Growth, PrefixTable, TableError};
use crate::tui::app::App;
use crate::tui::command::{Command, Context};
use crate::tui::overlay::{Feedback, Prompt};

pub(super) const CONTEXT: Context = Context::Study("In the table of prefixes");

pub(super) const COMMANDS: &[Command] = &[
    Command::new(
        "table-grow",
        "Enter +",
        "grow the table: try each prefix with one symbol more",
        grow,
    )
    .hint("grow"),
    Command::new(
        "table-compare",
        "Space c",
        "mark a prefix, or compare it with the marked one",
        compare,
    )
    .hint("compare"),
    Command::new("table-prefix", "p", "add a prefix of your own", |app| ask(app, Axis::Prefix, ""))
        .hint("prefix"),
    Command::new("table-suffix", "s", "add a suffix of your own", |app| ask(app, Axis::Suffix, ""))
        .hint("suffix"),
    Command::new("table-up", "Up", "move up", |app| travel(app, -1, 0)),
    Command::new("table-down", "Down", "move down", |app| travel(app, 1, 0)),
    Command::new("table-left", "Left", "move left", |app| travel(app, 0, -1)),
    Command::new("table-right", "Right", "move right", |app| travel(app, 0, 1)),
    Command::new("table-page-up", "PageUp", "move up a page", |app| travel(app, -10, 0)),
    Command::new("table-page-down", "PageDown", "move down a page", |app| travel(app, 10, 0)),
    Command::new("table-leave", "Esc", "drop the mark, or leave the table", leave).hint("leave"),
    Command::new("table-truth", "r", "reveal whether the language is regular, and why", |app| {
        if let Some(oracle) = oracle(app) {
            languages::tell_truth(app, &oracle);
        }
    })
    .hint("is it regular?"),
    Command::new("table-remove-prefix", "Delete P", "remove this prefix", |app| {
        remove(app, Axis::Prefix)
    })
    .minor("remove"),
    Command::new("table-remove-suffix", "Backspace S", "remove this suffix", |app| {
        remove(app, Axis::Suffix)
    }),
    Command::new("table-language", "l", "begin again with another language", pick).hint("language"),
    Command::new("table-game", "g", "play the pumping game with this language", |app| {
        if let Some(oracle) = oracle(app) {
            game::choose_role(app, oracle);
        }
    })
    .hint("game"),
];

#[derive(Clone, Copy, PartialEq)]
enum Axis {
    Prefix,
    Suffix,
}

/// What the last action found.
#[derive(Clone, Copy, PartialEq)]
enum Finding {
    Nothing,
    Grown(Growth),
    /// No suffix tells the marked prefix from the one under the cursor.
    Alike,
}

#[derive(Clone)]
struct Study {
    table: PrefixTable,
    row: usize,
    column: usize,
    /// The row with which the cursor's is compared.
    marked: Option<usize>,
    finding: Finding,
}

fn oracle(app: &App) -> Option<Oracle> {
    app.companion::<Study>().map(|study| study.table.oracle.clone())
}

pub(super) fn pick(app: &mut App) {
    languages::pick(app, "The table of prefixes", begin);
}

pub(super) fn begin(app: &mut App, oracle: Oracle) {
    attempt(
        app,
        move |effort| PrefixTable::new(oracle, effort),
        |app, table| {
            app.companion = Some(Box::new(Study {
                table,
                row: 0,
                column: 0,
                marked: None,
                finding: Finding::Nothing,
            }));
        },
    );
}

/// Changes a copy off the UI thread, so that a change that is stopped or refused leaves no trace.
fn change(
    app: &mut App,
    edit: impl FnOnce(&mut Study, &mut Effort<'_>) -> Result<(), TableError> + Send + 'static,
) {
    let Some(study) = app.companion::<Study>() else { return };
    let mut study = Study { finding: Finding::Nothing, ..study.clone() };
    attempt(
        app,
        move |effort| edit(&mut study, effort).map(|()| study),
        |app, study| app.companion = Some(Box::new(study)),
    );
}

fn grow(app: &mut App) {
    change(app, |study, effort| {
        (study.finding, study.marked) = (Finding::Grown(study.table.grow(effort)?), None);
        let (row, last) = (study.table.prefixes().len() - 1, study.table.suffixes().len() - 1);
        let completion = (0..=last).rfind(|&column| study.table.accepts(row, column));
        (study.row, study.column) = (row, completion.unwrap_or(last));
        Ok(())
    });
}

fn compare(app: &mut App) {
    let Some(study) = app.companion_mut::<Study>() else { return };
    let Some(marked) = study.marked.filter(|&marked| marked != study.row) else {
        (study.marked, study.finding) = (study.marked.xor(Some(study.row)), Finding::Nothing);
        return;
    };
    change(app, move |study, effort| {
        match study.table.compare([marked, study.row], effort)? {
            Some(column) => study.column = column,
            None => study.finding = Finding::Alike,
        }
        Ok(())
    });
}

fn ask(app: &mut App, axis: Axis, typed: &str) {
    let Some(oracle) = oracle(app) else { return };
    let (reader, help) = (
        oracle.clone(),
        format!("A word over {}. A run may be written as a power, with ^.", oracle.alphabet()),
    );
    let submit = move |app: &mut App, typed: &str| {
        let Ok(word) = reader.read(typed, None) else { return ask(app, axis, typed) };
        change(app, move |study, effort| {
            match axis {
                Axis::Prefix => study.row = study.table.add_prefix(word, effort)?,
                Axis::Suffix => study.column = study.table.add_suffix(word, effort)?,
            }
            Ok(())
        });
    };
    let title =
        if axis == Axis::Prefix { "A prefix, for a new row" } else { "A suffix, for a new column" };
    let prompt = Prompt::new(title, "add it", submit).help(Span::muted(help)).with(typed).live(
        move |typed, _| {
            oracle.read(typed, None).map_or_else(Feedback::error, |word| {
                Feedback::saying([Span::muted(format!(
                    "{}, of {}",
                    oracle.show(&word),
                    count(word.len(), "symbol")
                ))
                .into()])
            })
        },
    );
    app.show(prompt);
}

fn travel(app: &mut App, down: isize, right: isize) {
    let Some(study) = app.companion_mut::<Study>() else { return };
    study.row = study.row.saturating_add_signed(down).min(study.table.prefixes().len() - 1);
    study.column = study.column.saturating_add_signed(right).min(study.table.suffixes().len() - 1);
    if study.finding == Finding::Alike && down != 0 {
        study.finding = Finding::Nothing;
    }
}

fn remove(app: &mut App, axis: Axis) {
    let Some(study) = app.companion_mut::<Study>() else { return };
    let is_removed = match axis {
        Axis::Prefix => study.table.remove_prefix(study.row),
        Axis::Suffix => study.table.remove_suffix(study.column),
    };
    if !is_removed {
        return app.say("ε stays: the table grows from it.");
    }
    (study.marked, study.finding) = (None, Finding::Nothing);
    travel(app, 0, 0);
}

fn leave(app: &mut App) {
    if app.companion_mut::<Study>().and_then(|study| study.marked.take()).is_none() {
        close(app);
    }
}
