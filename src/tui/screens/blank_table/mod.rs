//! A whole table to fill in by hand and have marked, beside the automaton that it is about.

mod choose;
mod draw;

use std::sync::Arc;

pub use self::choose::{begin, pick};
use super::spreadsheet::{self, Entry, Exit, Mode};
use crate::algorithm::queries::Engine;
use crate::diagram::Drawing;
use crate::study::check::{BlankTable, CheckError, Marked, Position, Problem};
use crate::tui::prelude::*;

struct Filling {
    title: String,
    problem: Arc<Problem>,
    /// The diagram of each given automaton, if all are small.
    drawings: Vec<Drawing>,
    table: BlankTable,
    cursor: Position,
    entry: Option<Entry>,
    verdict: Verdict,
    /// The cells that have been changed since the table was marked.
    changed: Vec<Position>,
    /// The row of the given automata that is kept in sight.
    given_row: usize,
}

enum Verdict {
    None,
    Marked(Marked),
    Unreadable(String, Option<Position>),
}

impl Screen for Filling {
    fn groups(&self) -> &'static [Group] {
        &[Group::BlankTable]
    }

    fn title(&self) -> String {
        self.title.clone()
    }

    fn allows(&self, action: &Action, _: &Context) -> bool {
        use BlankTableAction::*;
        !matches!(action, Action::BlankTable(ToggleAccepting | ToggleStart))
            || self.table.has_marks()
    }

    fn takes(&self, input: &Input, cx: &Context) -> bool {
        match *input {
            Input::Key(key) => {
                let is_text =
                    !self.table.has_marks() && key.text().is_some_and(|it| "*>".contains(it));
                self.entry.is_some() || is_text || spreadsheet::begins_entry(key, self.groups(), cx)
            }
            Input::Paste(_) => true,
            _ => false,
        }
    }

    fn typing_hints(&self) -> Option<Hints> {
        let hints = vec![("Enter Tab", "next cell"), ("↑↓", "move"), ("Esc", "cancel")];
        self.entry.is_some().then_some(hints)
    }

    fn update(&mut self, action: Action, cx: &Context) -> Effect {
        match action {
            Action::BlankTable(action) => self.act(action, cx),
            Action::Input(Input::Key(key)) => self.press(key, cx),
            Action::Input(Input::Paste(pasted)) => {
                self.entry.get_or_insert_with(|| Entry::new("", Mode::Typed)).paste(&pasted);
                Effect::None
            }
            _ => Effect::None,
        }
    }

    fn draw(&self, canvas: &mut Canvas, cx: &Context) {
        self.paint(canvas, cx);
    }
}

impl Filling {
    fn act(&mut self, action: BlankTableAction, cx: &Context) -> Effect {
        use BlankTableAction::*;
        let (row, column) = self.cursor;
        match action {
            Move(down, right) => self.go(Exit::Move(down, right)),
            NextCell => self.go(Exit::Next),
            PreviousCell => self.go(Exit::Previous),
            BeginTyping => {
                self.entry = Some(Entry::new(&self.table.rows[row].cells[column], Mode::Selected))
            }
            ToggleAccepting | ToggleStart => {
                let marks = &mut self.table.rows[row];
                marks.is_start ^= matches!(action, ToggleStart);
                marks.is_accepting ^= matches!(action, ToggleAccepting);
                self.table.tidy();
                self.note_change((row, 0));
            }
            ScrollGiven(down) => {
                let most =
                    self.problem.automata().iter().map(|it| it.state_count()).max().unwrap_or(1);
                self.given_row = self.given_row.saturating_add_signed(down).min(most - 1);
            }
            Clear => self.write(""),
            Mark => return self.mark(cx),
            Judged(marked) => {
                let first = marked.cells.first().copied().flatten();
                self.show(Verdict::Marked(*marked), first);
            }
            Unreadable(cause, cell) => self.show(Verdict::Unreadable(cause, cell), cell),
            CopyTable => {
                return effects![Effect::Copy(self.table.text()), Effect::say("Copied the table.")];
            }
            Leave => return self.leave(),
        }
        Effect::None
    }

    /// A key that is typing. A command that is no text ends the typing and is obeyed.
    fn press(&mut self, key: Key, cx: &Context) -> Effect {
        let entry = self.entry.get_or_insert_with(|| Entry::new("", Mode::Typed));
        let is = |name: &str| cx.keymap.is_bound(name, key);
        let is_mark = self.table.has_marks()
            && entry.mode == Mode::Typed
            && (is("blank-accepting") || is("blank-start"));
        let is_command =
            is_mark || key.is_chord() && is("blank-mark") || matches!(key.code, Code::F(_));
        let exit = entry.exit(key);
        if key.code == Code::Esc {
            self.entry = None;
        } else if exit.is_none() && !is_command {
            entry.press(key);
        } else {
            // `->` is how people type the arrow of the start.
            let typed = entry.field.value().to_owned();
            self.write(if is_mark && typed == "-" { "" } else { &typed });
            exit.into_iter().for_each(|exit| self.go(exit));
        }
        is_command.then_some(AppAction::Command(key)).into()
    }

    fn write(&mut self, text: &str) {
        let before = self.table.rows[self.cursor.0].clone();
        self.table.set(self.cursor, text);
        self.entry = None;
        if self.table.rows.get(self.cursor.0) != Some(&before) {
            self.note_change(self.cursor);
        }
    }

    fn note_change(&mut self, cell: Position) {
        self.changed.push(cell);
        // Emptying the last rows takes them away.
        self.go(Exit::Move(0, 0));
    }

    fn go(&mut self, exit: Exit) {
        let (mut open, here) = (self.table.open_cells(), self.cursor);
        let found = match exit {
            Exit::Next => open.find(|&cell| cell > here),
            Exit::Previous => open.rfind(|&cell| cell < here),
            Exit::Move(down, right) => {
                let (row, column) =
                    (here.0.saturating_add_signed(down), here.1.saturating_add_signed(right));
                open.min_by_key(|cell| (cell.0.abs_diff(row), cell.1.abs_diff(column)))
            }
        };
        self.cursor = found.unwrap_or(here);
    }

    fn show(&mut self, verdict: Verdict, cell: Option<Position>) {
        (self.verdict, self.changed, self.cursor) =
            (verdict, Vec::new(), cell.unwrap_or(self.cursor));
        self.go(Exit::Move(0, 0));
    }

    fn mark(&self, cx: &Context) -> Effect {
        if self.table.is_blank() && self.table.grows() {
            return Effect::say(
                "Fill in the table first. Typing goes into the cell under the cursor.",
            );
        }
        let (table, problem, limits) =
            (self.table.clone(), self.problem.clone(), cx.options.limits);
        Effect::job(Lane::Foreground("Marking"), move |watch| {
            match table.mark(&problem, Engine { limits, watch }) {
                Ok(marked) => BlankTableAction::Judged(Box::new(marked)),
                Err((CheckError::Unreadable(found), cell)) => {
                    let hint = found.hint().map(|hint| format!("; {hint}")).unwrap_or_default();
                    BlankTableAction::Unreadable(found.cause() + &hint, cell)
                }
                Err((error, cell)) => BlankTableAction::Unreadable(error.to_string(), cell),
            }
        })
    }

    fn leave(&self) -> Effect {
        let is_right = matches!(&self.verdict, Verdict::Marked(it) if it.report.is_right());
        if self.table.is_blank() || is_right && self.changed.is_empty() {
            return Effect::Study(None);
        }
        let copy = effects![BlankTableAction::CopyTable, Effect::Study(None)];
        Dialog::new("Leave the table", "What you have filled in is not kept.")
            .answer('k', "keep going", Effect::None)
            .answer('c', "copy it and leave", copy)
            .answer('y', "yes, leave", Effect::Study(None))
            .into()
    }
}
