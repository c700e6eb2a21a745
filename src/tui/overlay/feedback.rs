//! The response to what is being typed or pointed at.

use std::fmt::Display;
use std::sync::Arc;

use ratatui::layout::Rect;

use crate::algorithm::Watch;
use crate::format::Diagnostic;
use crate::scene::sheet::{Size, Viewport};
use crate::scene::{Content, Line, Span, Tape, Tone, Trace};
use crate::tui::canvas::{Canvas, wrapped};

/// Makes feedback, on another thread.
pub(super) type Responder = Arc<dyn Fn(&Watch) -> Feedback + Send + Sync>;

#[derive(Clone, Default)]
pub(in crate::tui) struct Feedback {
    /// Broken at spaces to fit.
    pub(in crate::tui) prose: Vec<Line>,
    pub(in crate::tui) traces: Vec<Trace>,
    /// Lines that must not be broken. Those pictures that fit are shown, or else the last.
    pub(in crate::tui) pictures: Vec<Vec<Line>>,
}

impl Feedback {
    pub(in crate::tui) fn saying(prose: impl IntoIterator<Item = Line>) -> Self {
        Self { prose: prose.into_iter().collect(), ..Self::default() }
    }

    pub(in crate::tui) fn error(error: impl Display) -> Self {
        Self::saying([Span::new(error.to_string(), Tone::Bad).into()])
    }

    /// The feedback set to a size.
    pub(in crate::tui) fn lines(&self, width: u16, height: usize) -> Vec<Line> {
        let mut lines = wrapped(self.prose.iter().cloned(), width);
        let viewport = Viewport { size: Size { width: width.into(), height }, focus: None };
        lines.extend(Content::from(Tape::of(self.traces.clone())).sheet(viewport).lines);
        let before = lines.len();
        for (index, picture) in self.pictures.iter().enumerate() {
            let fits = lines.len() + picture.len() < height
                && picture.iter().all(|line| line.width() <= width.into());
            if fits || index + 1 == self.pictures.len() && lines.len() == before {
                lines.push(Line::default());
                lines.extend(picture.iter().cloned());
            }
        }
        lines
    }

    pub(in crate::tui) fn draw(&self, canvas: &mut Canvas<'_>, area: Rect) {
        canvas.lines(area, &self.lines(area.width, area.height.into()));
    }
}

/// A mistake with its line, caret and hint.
pub(in crate::tui) fn diagnostic_lines(mistake: &Diagnostic) -> Vec<Line> {
    error_lines(&mistake.render(false))
}

/// The first line stands out.
pub(super) fn error_lines(error: &str) -> Vec<Line> {
    error
        .lines()
        .enumerate()
        .map(|(index, line)| Span::new(line, Tone::Bad.when(index == 0)).into())
        .collect()
}
