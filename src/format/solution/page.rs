//! The few things that a document is made of. Each format sets them in its own way.

mod powers;

use std::io;

pub(super) use self::powers::raise_powers;
use super::grid::Grid;
use super::wrap::{WIDTH, wrap};
use crate::diagram::curves::{Point, Room, Series};
use crate::diagram::{self, Curves, Glossary, Plan};
use crate::scene::Line;

/// Points at a row that the step is about, where a format cannot highlight it.
pub(super) const POINTER: &str = " ◀";

/// What a diagram may fill of an A4 page with margins of 2 cm.
pub(super) const ROOM: Room = Room(Point { x: 750.0, y: 900.0 });
/// Below this scale the letters of a diagram are under 6 points.
const LEGIBLE: f32 = 0.6;
/// The most states and arrows of work in progress that is drawn in characters. Each such drawing
/// is laid out afresh, which is slow.
const STEP_IN_CELLS: (usize, usize) = (12, 28);

/// Circles and arrows.
pub(super) struct Diagram {
    pub(super) figure: diagram::Figure,
    /// Whether it is finished, and not a step on the way to a larger one.
    pub(super) is_whole: bool,
}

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

    /// A paragraph in which `a^n` is a power, to be raised if the format can do that.
    fn mathematics(&mut self, text: &str) -> io::Result<()> {
        self.paragraph(text)
    }

    /// Circles and arrows, if they fit the page. It says whether they did.
    fn diagram(&mut self, caption: &str, diagram: &Diagram) -> io::Result<bool>;

    /// The diagrams so far, if the format draws them with curves.
    fn series(&mut self) -> Option<&mut Series> {
        None
    }

    /// Says whether a reader can look at the next step alone. If so, all that is set until that
    /// step is its scene, and is no part of the running text.
    fn begin_scene(&mut self, _ends_phase: bool) -> bool {
        false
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
    if is_marked && !text.ends_with(POINTER) { text + POINTER } else { text.trim_end().to_owned() }
}

impl Diagram {
    /// In characters: its rows, and the lines of its key.
    pub(super) fn in_cells(&self, glossary: &mut Glossary) -> Option<(Vec<String>, Vec<Line>)> {
        let (states, arrows) = self.figure.size();
        (self.is_whole || states <= STEP_IN_CELLS.0 && arrows <= STEP_IN_CELLS.1).then_some(())?;
        let (figure, names) = glossary.shortened(&self.figure);
        let drawing = Plan::new(std::slice::from_ref(&figure)).draw(&figure);
        // A pointer after a row of a diagram would point at nothing in particular.
        let key = key_lines(names.into_iter().chain(drawing.key.iter().map(Line::to_string)));
        Some((drawing.lines.iter().map(Line::to_string).collect(), key))
    }

    /// In curves, with the lines of its key, unless it would be too small to read.
    pub(super) fn in_curves(&self, series: &mut Series) -> Option<(Curves, Vec<Line>)> {
        let mut curves =
            if self.is_whole { series.whole(&self.figure) } else { series.part(&self.figure)? };
        let key = key_lines(std::mem::take(&mut curves.key));
        (ROOM.scale(curves.size()) >= LEGIBLE).then_some((curves, key))
    }
}

fn key_lines(key: impl IntoIterator<Item = String>) -> Vec<Line> {
    key.into_iter().flat_map(|entry| wrap(entry.into(), WIDTH, 3)).collect()
}
