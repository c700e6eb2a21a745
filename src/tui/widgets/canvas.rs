//! Painting styled lines and framed panels. Everything is clipped, so any size is safe.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Position, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_segmentation::UnicodeSegmentation;

use super::field::Field;
use super::theme::{Emphasis, Theme};
use crate::model::text::{self, thousands};
use crate::scene::sheet::{Size, Viewport, wrap};
use crate::scene::{Content, Line, Span, Target};

/// The cells that a frame and its padding take, across and down.
pub const FRAME: Size = Size { width: 4, height: 2 };

pub struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: Theme,
    pub emphasis: Emphasis,
    /// What the cursor is on, and what was marked before it.
    pub selected: [Option<Target>; 2],
    /// Where typing goes.
    pub caret: Option<Position>,
}

pub fn size_of(area: Rect) -> Size {
    Size { width: area.width.into(), height: area.height.into() }
}

/// A count of cells as the terminal has them.
pub fn cells(count: usize) -> u16 {
    u16::try_from(count).unwrap_or(u16::MAX)
}

/// The inside of a framed panel.
pub fn inside(area: Rect) -> Rect {
    area.inner(Margin::new(2, 1))
}

/// Row `index` of an area, which is empty if there is no such row.
pub fn row(area: Rect, index: usize) -> Rect {
    let y = area.y.saturating_add(cells(index));
    Rect { y, height: u16::from(cells(index) < area.height), ..area }
}

/// A box of about this size in the middle of an area.
pub fn centred(area: Rect, width: usize, height: usize) -> Rect {
    area.centered(Constraint::Length(cells(width)), Constraint::Length(cells(height)))
}

/// An area cut into rows: the first takes what the others leave.
pub fn rest_above<const N: usize>(area: Rect, below: &[u16]) -> [Rect; N] {
    let below = below.iter().map(|&rows| Constraint::Length(rows));
    Layout::vertical(std::iter::once(Constraint::Fill(1)).chain(below)).areas(area)
}

/// The first rows of an area, and the rest.
pub fn rest_below(area: Rect, rows: u16) -> [Rect; 2] {
    Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]).areas(area)
}

/// The first columns of an area, and the rest.
pub fn rest_beside(area: Rect, columns: u16) -> [Rect; 2] {
    Layout::horizontal([Constraint::Length(columns), Constraint::Fill(1)]).areas(area)
}

/// Lines broken at spaces to fit a width.
pub fn wrapped(lines: impl IntoIterator<Item = Line>, width: u16) -> Vec<Line> {
    lines.into_iter().flat_map(|line| wrap(line, width.into(), 0)).collect()
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, theme: Theme) -> Self {
        Self { buffer, theme, emphasis: Emphasis::Filled, selected: [None; 2], caret: None }
    }

    /// Writes text in one style at the left of an area, and returns the rest of the row.
    pub fn text(&mut self, area: Rect, text: &str, style: Style) -> Rect {
        let area = area.intersection(self.buffer.area);
        if area.is_empty() {
            return area;
        }
        let (x, _) = self.buffer.set_stringn(area.x, area.y, text, area.width.into(), style);
        Rect { x, width: area.right().saturating_sub(x), ..area }
    }

    fn style(&self, span: &Span) -> Style {
        match span.target {
            Some(_) if self.selected.contains(&span.target) => self.theme.cursor(),
            _ => self.theme.style(span, self.emphasis),
        }
    }

    /// Writes a line at the left of an area, and returns the rest of the row.
    pub fn line(&mut self, area: Rect, line: &Line) -> Rect {
        let line = line.clone().clipped(area.width.into());
        line.spans.iter().fold(area, |rest, span| self.text(rest, &span.text, self.style(span)))
    }

    /// Writes a line at the right of an area.
    pub fn right(&mut self, area: Rect, line: &Line) {
        let width = cells(line.width()).min(area.width);
        self.line(Rect { x: area.right() - width, width, ..area }, line);
    }

    /// Writes a line without its first `skipped` cells.
    pub fn panned(&mut self, mut area: Rect, line: &Line, mut skipped: usize) {
        for span in &line.spans {
            let mut shown = span.text.as_str();
            while let Some(first) = shown.graphemes(true).next().filter(|_| skipped > 0) {
                let width = text::width(first);
                area = self.text(area, &" ".repeat(width.saturating_sub(skipped)), Style::new());
                (shown, skipped) = (&shown[first.len()..], skipped.saturating_sub(width));
            }
            area = self.text(area, shown, self.style(span));
        }
    }

    pub fn lines(&mut self, area: Rect, lines: &[Line]) {
        for (index, line) in lines.iter().take(area.height.into()).enumerate() {
            self.line(row(area, index), line);
        }
    }

    /// Writes lines, breaking them at spaces. If they do not fit, the last row says so.
    pub fn prose(&mut self, area: Rect, lines: impl IntoIterator<Item = Line>) {
        let mut lines = wrapped(lines, area.width);
        let room = usize::from(area.height);
        if lines.len() > room && room > 0 {
            lines[room - 1] += " …";
        }
        self.lines(area, &lines);
    }

    /// Clears an area, frames it, and returns the inside. The focused frame is also heavier.
    pub fn frame(&mut self, area: Rect, title: &str, is_focused: bool) -> Rect {
        let area = area.intersection(self.buffer.area);
        let border = if is_focused { BorderType::Thick } else { BorderType::Rounded };
        let style = if is_focused { self.theme.accent() } else { self.theme.muted() };
        Clear.render(area, self.buffer);
        Block::bordered().border_type(border).border_style(style).render(area, self.buffer);
        let top = row(area, 0).inner(Margin::new(1, 0));
        let title = text::printable(title);
        let title = text::clip(&title, usize::from(top.width).saturating_sub(2));
        self.text(top, &format!(" {title} "), self.theme.accent().remove_modifier(Modifier::DIM));
        inside(area)
    }

    /// Writes a remark into the bottom of a frame.
    pub fn footnote(&mut self, area: Rect, remark: &str) {
        if !remark.is_empty() {
            let bottom =
                row(area, usize::from(area.height).saturating_sub(1)).inner(Margin::new(1, 0));
            self.right(bottom, &Span::muted(format!(" {remark} ")).into());
        }
    }

    /// Fills a frame with content, and says at its foot what is out of sight.
    pub fn content(&mut self, area: Rect, content: &Content<'_>, focus: Option<(usize, usize)>) {
        let sheet = content.sheet(Viewport { size: size_of(inside(area)), focus });
        self.lines(inside(area), &sheet.lines);
        if content.rows() == 0 {
            self.line(row(inside(area), sheet.lines.len()), &Span::muted("empty").into());
        }
        let [first, last, all] = [sheet.rows.start + 1, sheet.rows.end, content.rows()];
        let rows = format!("{}–{} of {}", thousands(first), thousands(last), thousands(all));
        let is_part = (1..all).contains(&sheet.rows.len());
        let remarks = [(sheet.hidden.0, "◀ more"), (is_part, &rows), (sheet.hidden.1, "more ▶")];
        let remarks = remarks.iter().filter_map(|(holds, remark)| holds.then_some(remark));
        self.footnote(area, &text::join(remarks, " · "));
    }

    /// A frame with content in it.
    pub fn panel(&mut self, area: Rect, title: &str, is_focused: bool, content: &Content<'_>) {
        self.frame(area, title, is_focused);
        self.content(area, content, None);
    }

    /// Writes keys and their meanings. When room is short the later ones go, but for the last few.
    pub fn hints<K: AsRef<str>>(&mut self, mut area: Rect, mut all: Vec<(K, &str)>, pinned: usize) {
        let width = |(key, hint): &(K, &str)| text::width(key.as_ref()) + text::width(hint) + 3;
        let room = usize::from(area.width) + 2;
        while all.iter().map(width).sum::<usize>() > room && all.len() > pinned + 1 {
            all.remove(all.len() - pinned - 1);
        }
        for (key, hint) in all {
            area = self.text(area, key.as_ref(), self.theme.accent());
            area = self.text(area, &format!(" {hint}  "), Style::new());
        }
    }

    /// Writes a line of input, scrolled so that its caret shows.
    pub fn input(&mut self, area: Rect, input: &Field) {
        let before: String = input.value().chars().take(input.cursor()).collect();
        let caret = text::width(&text::printable(&before));
        let skipped = (caret + 1).saturating_sub(area.width.into());
        self.panned(area, &input.value().into(), skipped);
        self.caret =
            (!area.is_empty()).then(|| Position::new(area.x + cells(caret - skipped), area.y));
    }
}
