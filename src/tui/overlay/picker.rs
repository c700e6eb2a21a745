//! A menu with a search line.

use std::path::PathBuf;
use std::rc::Rc;

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::{Constraint, Layout, Rect};
use tui_input::Input;

use super::{Action, Item, Menu, Reply, Submit, centred, type_into};
use crate::tui::app::App;
use crate::tui::canvas::{Canvas, cells, row};
use crate::tui::flow::save::expand;

const PAGE: isize = 10;

pub(in crate::tui) struct Picker {
    pub(super) title: String,
    pub(super) query: Input,
    pub(super) menu: Menu,
    /// Takes the search itself when nothing matches it.
    otherwise: Option<Submit>,
    /// The folder that a typed path starts from, in a picker of files.
    folder: Option<PathBuf>,
}

impl Picker {
    pub(in crate::tui) fn new(title: impl Into<String>, items: Vec<Item>) -> Self {
        Self {
            title: title.into(),
            query: Input::default(),
            menu: Menu::new(items),
            otherwise: None,
            folder: None,
        }
    }

    pub(in crate::tui) fn selecting(mut self, position: usize) -> Self {
        self.menu.select(position.cast_signed());
        self
    }

    pub(in crate::tui) fn otherwise(self, submit: impl Fn(&mut App, &str) + 'static) -> Self {
        Self { otherwise: Some(Rc::new(submit)), ..self }
    }

    /// Hands the search over as soon as it names a folder with a `/`.
    pub(in crate::tui) fn browsing(self, folder: PathBuf) -> Self {
        Self { folder: Some(folder), ..self }
    }

    fn names_a_folder(&self) -> bool {
        let typed = self.query.value();
        typed.ends_with('/')
            && self.folder.as_ref().is_some_and(|folder| folder.join(expand(typed)).is_dir())
    }

    pub(super) fn search(&mut self) {
        self.menu.search(self.query.value());
    }

    pub(super) fn press(&mut self, event: KeyEvent) -> Reply {
        match event.code {
            KeyCode::Enter => {
                return self
                    .menu
                    .action()
                    .or_else(|| self.fallback())
                    .map_or(Reply::Stay, |action| Reply::Close(Some(action)));
            }
            KeyCode::Up | KeyCode::BackTab => self.menu.select(-1),
            KeyCode::Down | KeyCode::Tab => self.menu.select(1),
            KeyCode::PageUp => self.menu.select(-PAGE),
            KeyCode::PageDown => self.menu.select(PAGE),
            _ if type_into(&mut self.query, event) => {
                if self.names_a_folder() {
                    return Reply::Close(self.fallback());
                }
                self.search();
            }
            _ => return Reply::Stay,
        }
        Reply::Respond
    }

    fn fallback(&self) -> Option<Action> {
        let (submit, typed) = (self.otherwise.clone()?, self.query.value().to_owned());
        Some(Rc::new(move |app| submit(app, &typed)))
    }

    pub(super) fn draw(&self, canvas: &mut Canvas<'_>, body: Rect) {
        let (rows, width) = self.menu.natural_size();
        let list = if self.menu.has_previews() {
            let area = centred(body, 150, (rows + 3).clamp(30, 44));
            let list_width =
                Constraint::Length(cells(width + 4).clamp(30, 64).min(area.width * 11 / 20));
            let [list, preview] = Layout::horizontal([list_width, Constraint::Fill(1)]).areas(area);
            let inner = canvas.frame(preview, "Preview", false);
            self.menu.preview.draw(canvas, inner);
            list
        } else {
            centred(body, width.clamp(50, 130) + 4, rows.max(1) + 3)
        };
        let inner = canvas.frame(list, &self.title, true);
        let typed = canvas.text(row(inner, 0), "› ", canvas.theme.accent());
        canvas.input(typed, &self.query);
        let place = self
            .menu
            .draw(canvas, Rect { y: inner.y + 1, height: inner.height.saturating_sub(1), ..inner });
        canvas.footnote(list, &place);
    }
}
