//! Something to read: help, a note, or an error.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::Rect;

use super::feedback::error_lines;
use super::{Reply, centred};
use crate::scene::Line;
use crate::scene::sheet::wrap;
use crate::tui::canvas::{Canvas, FRAME, inside};

const WIDEST: usize = 100;

pub(in crate::tui) struct Notice {
    pub(super) title: String,
    lines: Vec<Line>,
    /// How far the continuation of a long line is indented.
    hang: usize,
    top: usize,
}

impl Notice {
    pub(in crate::tui) fn new(title: impl Into<String>, lines: Vec<Line>) -> Self {
        Self { title: title.into(), lines, hang: 0, top: 0 }
    }

    pub(in crate::tui) fn hanging(self, hang: usize) -> Self {
        Self { hang, ..self }
    }

    pub(in crate::tui) fn error(title: &str, error: &str) -> Self {
        Self::new(title, error_lines(error))
    }

    /// Its frame, and its lines as they are broken there.
    fn set(&self, body: Rect) -> (Rect, Vec<Line>) {
        let width =
            self.lines.iter().map(Line::width).max().unwrap_or(0).clamp(40, WIDEST) + FRAME.width;
        let room = inside(centred(body, width, 3)).width.into();
        let lines: Vec<Line> =
            self.lines.iter().flat_map(|line| wrap(line.clone(), room, self.hang)).collect();
        (centred(body, width, lines.len() + FRAME.height), lines)
    }

    pub(super) fn press(&mut self, event: KeyEvent, screen: Rect) -> Reply {
        let (area, lines) = self.set(crate::tui::draw::regions(screen)[1]);
        let page = usize::from(inside(area).height);
        let by = match event.code {
            KeyCode::Up | KeyCode::Char('k') => -1,
            KeyCode::Down | KeyCode::Char('j') => 1,
            KeyCode::PageUp => -page.cast_signed(),
            KeyCode::PageDown | KeyCode::Char(' ') => page.cast_signed(),
            KeyCode::Enter | KeyCode::Char('q' | '?') => return Reply::Close(None),
            _ => 0,
        };
        self.top = self.top.saturating_add_signed(by).min(lines.len().saturating_sub(page));
        Reply::Stay
    }

    pub(super) fn draw(&self, canvas: &mut Canvas<'_>, body: Rect) {
        let (area, lines) = self.set(body);
        let inner = canvas.frame(area, &self.title, true);
        let hidden = lines.len().saturating_sub(inner.height.into());
        canvas.lines(inner, &lines[self.top.min(hidden)..]);
        canvas.footnote(area, if self.top < hidden { "more ▼" } else { "" });
    }
}
