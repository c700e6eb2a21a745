//! The few things that a document is made of. Each format sets them in its own way.

use std::io;

use super::figure::Grid;
use crate::diagram::{self, Plan};
use crate::scene::Line;
use crate::scene::sheet::wrap;

/// The cells across a page, in a typewriter font.
pub(super) const WIDTH: usize = 96;
/// The cells between two columns of a table.
pub(super) const GAP: usize = 2;
/// Points at a row that the step is about, where a format cannot highlight it.
pub(super) const POINTER: &str = " ◀";

#[derive(Clone, Copy)]
pub(super) enum Level {
    Section,
    Subsection,
}

/// A document being written. All text given to it is already printable.
pub(super) trait Page {
    fn begin(&mut self, title: &str) -> io::Result<()>;
    fn heading(&mut self, level: Level, title: &str) -> io::Result<()>;
    fn paragraph(&mut self, text: &str) -> io::Result<()>;
    fn step(&mut self, index: usize, text: &str) -> io::Result<()>;
    /// Lines whose alignment matters. Each fits the page.
    fn lines(&mut self, caption: &str, lines: &[Line]) -> io::Result<()>;
    fn table(&mut self, caption: &str, grid: &Grid) -> io::Result<()>;
    /// One line of any length, such as an expression, that a reader may want to copy.
    fn formula(&mut self, caption: &str, formula: &str) -> io::Result<()>;

    /// Circles and arrows, if they fit the page. It says whether they did.
    fn diagram(&mut self, caption: &str, diagram: &diagram::Figure) -> io::Result<bool> {
        let drawing = Plan::new(std::slice::from_ref(diagram)).draw(diagram);
        if drawing.width > WIDTH {
            return Ok(false);
        }
        let key = drawing.key.into_iter().flat_map(|line| wrap(line, WIDTH, 3));
        // A pointer after a row of a diagram would point at nothing in particular.
        let unlit = drawing.lines.into_iter().chain(key).map(|line| line.to_string().into());
        self.lines(caption, &unlit.collect::<Vec<Line>>()).map(|()| true)
    }

    fn end(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) fn is_lit(line: &Line) -> bool {
    line.spans.iter().any(|span| span.tone.is_lit())
}

/// The text of a line, with a pointer after it if `is_marked`.
pub(super) fn pointed(line: &Line, is_marked: bool) -> String {
    let text = line.to_string();
    if is_marked { text + POINTER } else { text.trim_end().to_owned() }
}
