//! A menu with a search line.

use ratatui::layout::Rect;

use super::canvas::{Canvas, cells, centred, rest_below, rest_beside, row};
use super::field::{Field, insert};
use super::{Item, Menu, Reply};
use crate::scene::Span;
use crate::tui::keys::{Code, Key};

const PAGE: isize = 10;
/// A picker with previews fills any usual screen, so that no slivers show around it.
const LARGEST: (usize, usize) = (200, 50);

type OfQuery<T> = Option<Box<dyn Fn(&str) -> T + Send>>;

pub struct Picker<T> {
    pub(super) title: String,
    query: Field,
    pub(super) menu: Menu<T>,
    otherwise: OfQuery<T>,
    on_slash: OfQuery<T>,
}

impl<T> Picker<T> {
    pub fn new(title: impl Into<String>, items: impl IntoIterator<Item = Item<T>>) -> Self {
        let (title, menu) = (title.into(), Menu::new(items));
        Self { title, query: Field::default(), menu, otherwise: None, on_slash: None }
    }

    pub fn selecting(mut self, position: usize) -> Self {
        self.menu.select(position.cast_signed());
        self
    }

    /// Takes the search itself when nothing matches it.
    pub fn otherwise(self, submit: impl Fn(&str) -> T + Send + 'static) -> Self {
        Self { otherwise: Some(Box::new(submit)), ..self }
    }

    /// Takes a search with one of these signs for a formula, which one that is similar must not match.
    pub fn exact_with(mut self, signs: &'static [char]) -> Self {
        self.menu.exact_signs = signs;
        self
    }

    /// Hears of a search as soon as it ends in `/`, and so may name a folder.
    pub fn on_slash(self, look: impl Fn(&str) -> T + Send + 'static) -> Self {
        Self { on_slash: Some(Box::new(look)), ..self }
    }

    pub fn paste(&mut self, text: &str) -> Reply<T> {
        insert(&mut self.query, text);
        self.menu.search(self.query.value());
        Reply::Changed(None)
    }

    pub fn press(&mut self, key: Key) -> Reply<T> {
        match key.code {
            Code::Enter => {
                let typed = || Some(self.otherwise.as_ref()?(self.query.value()));
                let chosen = self.menu.take().or_else(typed);
                return if chosen.is_some() { Reply::Close(chosen) } else { Reply::Stay };
            }
            Code::Up | Code::BackTab => self.menu.select(-1),
            Code::Down | Code::Tab => self.menu.select(1),
            Code::PageUp => self.menu.select(-PAGE),
            Code::PageDown => self.menu.select(PAGE),
            _ if key.type_into(&mut self.query) => {
                let typed = self.query.value();
                self.menu.search(typed);
                let look = self.on_slash.as_ref().filter(|_| typed.ends_with('/'));
                return Reply::Changed(look.map(|look| look(typed)));
            }
            _ => return Reply::Stay,
        }
        Reply::Changed(None)
    }

    pub fn draw(&self, canvas: &mut Canvas, body: Rect) {
        let (rows, width) = self.menu.natural_size();
        let list = if self.menu.has_previews() {
            let area = centred(body, LARGEST.0, LARGEST.1);
            let list_width = cells(width + 4).clamp(30, 64).min(area.width * 11 / 20);
            let [list, preview] = rest_beside(area, list_width);
            let inner = canvas.frame(preview, "Preview", false);
            self.menu.preview.draw(canvas, inner);
            list
        } else {
            centred(body, width.clamp(50, 130) + 4, rows.max(1) + 3)
        };
        let inner = canvas.frame(list, &self.title, true);
        let typed = canvas.text(row(inner, 0), "› ", canvas.theme.accent());
        canvas.input(typed, &self.query);
        let place = self.menu.draw(canvas, rest_below(inner, 1)[1]);
        if self.menu.value().is_none() && self.otherwise.is_some() {
            canvas.line(row(inner, 2), &Span::muted("Enter takes it as it is typed.").into());
        }
        canvas.footnote(list, &place);
    }
}
