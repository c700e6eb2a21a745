//! Typing into the transition table, cell by cell or as lines, and the edits that follow.

use super::grid::{self, Cell};
use super::{Editor, Focus, automaton};
use crate::format::typed::{self, Additions};
use crate::model::text::fresh;
use crate::model::{Automaton, Language};
use crate::tui::prelude::*;
use crate::tui::screens::spreadsheet::{self, Entry, Exit, Mode};
use crate::workspace::edit::TableEdit;

impl Entry {
    /// What committing it would do.
    pub fn edit(&self, cell: Cell, automaton: &Automaton) -> Option<TableEdit> {
        let typed = self.field.value().to_owned();
        if let Some(moves) = self.plain_move(automaton) {
            return Some(TableEdit::Add(moves));
        }
        Some(match cell {
            Cell::State(state) => TableEdit::RenameState(state, typed),
            Cell::Symbol(symbol) => TableEdit::RenameSymbol(symbol, typed),
            Cell::Move(state, label) => TableEdit::SetTargets(state, label, typed),
            Cell::NewState => TableEdit::AddState(typed),
            Cell::NewSymbol => TableEdit::AddSymbol(typed),
            Cell::Fixed => return None,
        })
    }

    /// A whole move that was typed into a cell, unless it could be a list of targets.
    fn plain_move(&self, automaton: &Automaton) -> Option<Additions> {
        let found = Additions::of_lines(self.field.value(), automaton).ok()?;
        let is_plain = |[from, read, _]: &[String; 3]| {
            automaton.alphabet().id(from).is_none() && automaton.state_named(read).is_none()
        };
        let is_move = !found.moves.is_empty() && found.moves.iter().all(is_plain);
        (self.mode == Mode::Typed && is_move).then_some(found)
    }
}

fn free_name(automaton: &Automaton) -> String {
    let (count, is_taken) =
        (automaton.state_count(), |name: &str| automaton.state_named(name).is_some());
    let free = (count..count + 10).map(|number| format!("q{number}")).find(|name| !is_taken(name));
    free.unwrap_or_else(|| fresh("q", is_taken))
}

/// Whether a character after a state's name can only begin the name of another.
fn begins_next_name(typed: &str, next: char, automaton: &Automaton) -> bool {
    let begins_one =
        |text: String| automaton.states().any(|s| automaton.name(s).starts_with(&text));
    automaton.state_named(typed).is_some()
        && begins_one(next.into())
        && !begins_one(format!("{typed}{next}"))
}

impl Editor {
    /// The cell under the cursor, while the table has the focus.
    pub fn cell(&self, cx: &Context) -> Option<Cell> {
        Some(grid::cell_at(automaton(cx).filter(|_| self.focus == Focus::Document)?, self.cursor))
    }

    /// Whether a key begins typing into the cell.
    pub fn begins_entry(&self, key: Key, cx: &Context) -> bool {
        self.cell(cx).is_some() && spreadsheet::begins_entry(key, self.groups(), cx)
    }

    pub fn open_cell(&mut self, cx: &Context) {
        let Some((cell, automaton)) = self.cell(cx).zip(automaton(cx)) else { return };
        self.entry = match cell {
            Cell::Fixed => None,
            Cell::NewState => Some(Entry::new(&free_name(automaton), Mode::Selected)),
            _ => Some(Entry::new(&grid::text_of(automaton, cell), Mode::Selected)),
        };
    }

    pub fn type_in_table(&mut self, key: Key, cx: &Context) -> Option<Effect> {
        let (cell, automaton) = (self.cell(cx)?, automaton(cx)?);
        if cell == Cell::Fixed && self.entry.is_none() {
            return Some(Effect::say("This cell cannot be changed. The arrows go to another."));
        }
        let entry = self.entry.get_or_insert_with(|| Entry::new("", Mode::Typed));
        let (mode, typed) = (entry.mode, entry.field.value());
        let is_one_name = mode == Mode::Typed && cell.state().is_some() && !typed.contains(' ');
        let is_mark = ["accepting", "start"].iter().any(|name| cx.keymap.is_bound(name, key));
        let is_listed = self.are_states_listed && matches!(cell, Cell::Move(..));
        let then: Effect = match key.code {
            Code::Esc => return self.entry.take().and(None),
            Code::Enter if mode == Mode::Lines => return self.add_lines(cx),
            _ if mode == Mode::Lines => {
                key.type_into(&mut entry.field);
                return None;
            }
            _ if let Some(exit) = entry.exit(key) => match exit {
                Exit::Next => EditorAction::NextCell.into(),
                Exit::Previous => EditorAction::PreviousCell.into(),
                Exit::Move(down, right) => EditorAction::Move(down, right).into(),
            },
            Code::Char(sign) if is_one_name && is_mark && !sign.is_alphanumeric() => {
                AppAction::Command(key).into()
            }
            Code::Char(next)
                if is_one_name && is_listed && begins_next_name(typed, next, automaton) =>
            {
                effects![EditorAction::NextCell, Input::Key(key)]
            }
            _ => {
                entry.press(key);
                return None;
            }
        };
        // A whole move has not filled this cell, so the cursor stays for the next one.
        let stays = entry.plain_move(automaton).is_some();
        let edit = self.finish_entry(cx);
        Some(effects![edit, (self.entry.is_none() && !stays).then_some(then)])
    }

    /// Commits what is typed. If that is refused, it stays.
    pub fn finish_entry(&mut self, cx: &Context) -> Option<Effect> {
        let (cell, entry) = (self.cell(cx)?, self.entry.as_ref()?);
        let typed = entry.field.value().trim();
        if entry.mode == Mode::Lines {
            let added = self.add_lines(cx);
            self.entry.take_if(|entry| entry.field.value().is_empty());
            return added;
        } else if typed.is_empty() && matches!(cell, Cell::NewState | Cell::NewSymbol) {
            return self.entry.take().and(None);
        } else if cell == Cell::NewSymbol && typed::symbols(typed) == [""] {
            self.has_epsilon = true;
            return self.entry.take().and(None);
        }
        let edit = entry.edit(cell, automaton(cx)?)?;
        // The symbols are kept in order, so the cursor follows the one that was typed.
        let symbol = matches!(edit, TableEdit::AddSymbol(_) | TableEdit::RenameSymbol(..))
            .then(|| typed.to_owned());
        self.edit(&edit, cx, |new| Some((0, new.alphabet().id(&symbol?)?.index() + 1)))
    }

    /// Adds the moves that are typed, and waits for more. An empty line ends that.
    fn add_lines(&mut self, cx: &Context) -> Option<Effect> {
        let typed = self.entry.as_ref()?.field.value().to_owned();
        if typed.trim().is_empty() {
            return self.entry.take().and(None);
        }
        self.add_moves(&typed, cx)
    }

    fn add_moves(&mut self, lines: &str, cx: &Context) -> Option<Effect> {
        let found = match Additions::of_lines(lines, automaton(cx)?) {
            Ok(found) => found,
            Err(mistake) => return Some(Effect::warn(format!("Not added: {mistake}."))),
        };
        let last = found.moves.last().cloned();
        let edit = self.edit(&TableEdit::Add(found), cx, |new| {
            let [from, read, _] = last?;
            let column = new.alphabet().id(&read).map_or(new.alphabet().len(), |id| id.index());
            Some((new.state_named(&from)?.index() + 1, column + 1))
        });
        self.entry = Some(Entry::new("", Mode::Lines));
        edit
    }

    pub fn paste(&mut self, pasted: &str, cx: &Context) -> Option<Effect> {
        let entry = self.entry.as_mut()?;
        if entry.mode == Mode::Lines && pasted.contains('\n') {
            let lines = format!("{}{pasted}", entry.field.value());
            return self.add_moves(&lines, cx);
        }
        entry.paste(pasted);
        None
    }

    /// Makes an edit, or says why not. `cursor` says where to go in the new table, if anywhere.
    pub fn edit(
        &mut self,
        edit: &TableEdit,
        cx: &Context,
        cursor: impl FnOnce(&Automaton) -> Option<(usize, usize)>,
    ) -> Option<Effect> {
        let old = automaton(cx)?;
        let new = match edit.apply(old) {
            Ok(new) => new,
            Err(refusal) => return Some(Effect::warn(format!("Not done: {refusal}."))),
        };
        (self.entry, self.cursor) = (None, cursor(&new).unwrap_or(self.cursor));
        (new != *old).then(|| Change::edit(Language::Automaton(new), edit.describe(old)).into())
    }

    pub fn add_state(&mut self, cx: &Context) -> Option<Effect> {
        let edit = TableEdit::AddState(free_name(automaton(cx)?));
        self.edit(&edit, cx, |new| Some((new.state_count(), 0)))
    }

    pub fn add_symbol(&mut self, automaton: &Automaton) {
        self.cursor = (0, automaton.alphabet().len() + 2);
        self.entry = Some(Entry::new("", Mode::Opened));
    }

    pub fn delete(&mut self, cx: &Context) -> Option<Effect> {
        let edit = match self.cell(cx)? {
            Cell::State(state) => TableEdit::DeleteState(state),
            Cell::Symbol(symbol) => TableEdit::DeleteSymbol(symbol),
            Cell::Move(state, label) => {
                return self
                    .edit(&TableEdit::SetTargets(state, label, String::new()), cx, |_| None);
            }
            _ => return None,
        };
        // A refusal takes the place of the remark.
        let undo = cx.keymap.last_key_of("undo");
        let remark = Effect::say(format!("Deleted. Press {undo} to undo."));
        Some(effects![remark, self.edit(&edit, cx, |_| None)])
    }
}
