//! Styled text. A style says what a piece means; each output decides how that looks.

use std::fmt;

use super::Target;
use crate::model::{BlockId, text};

/// The part that something plays in a step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tone {
    /// No special part.
    #[default]
    Plain,
    /// Not reached yet, dropped, or mere punctuation.
    Muted,
    /// A heading or a label.
    Heading,
    /// What this step looks at.
    Active,
    /// What this step made.
    New,
    /// Accepted, kept, equal.
    Good,
    /// Rejected, dropped, different.
    Bad,
}

impl Tone {
    /// This tone if the condition holds, and plain otherwise.
    pub(crate) fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::Plain }
    }

    /// This tone, or the other if this is plain.
    pub(crate) fn or(self, other: Self) -> Self {
        if self == Self::Plain { other } else { self }
    }

    pub(crate) fn verdict(holds: bool) -> Self {
        if holds { Self::Good } else { Self::Bad }
    }

    /// Whether it marks the action of the current step.
    pub(crate) fn is_lit(self) -> bool {
        matches!(self, Self::Active | Self::New)
    }
}

/// A piece of text in one style. Its control characters are already spelt out.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Span {
    /// What it says.
    pub text: String,
    /// Its part in the step.
    pub tone: Tone,
    /// The partition block whose colour it takes.
    pub block: Option<BlockId>,
    /// What inspecting it asks about.
    pub target: Option<Target>,
}

impl Span {
    pub(crate) fn new(text: impl AsRef<str>, tone: Tone) -> Self {
        Self { text: text::printable(text.as_ref()).into_owned(), tone, block: None, target: None }
    }

    pub(crate) fn plain(text: impl AsRef<str>) -> Self {
        Self::new(text, Tone::Plain)
    }

    pub(crate) fn muted(text: impl AsRef<str>) -> Self {
        Self::new(text, Tone::Muted)
    }

    pub(crate) fn in_block(self, block: impl Into<Option<BlockId>>) -> Self {
        Self { block: block.into(), ..self }
    }

    pub(crate) fn about(self, target: Target) -> Self {
        Self { target: Some(target), ..self }
    }

    /// Other text in the same style.
    pub(crate) fn saying(&self, text: impl Into<String>) -> Self {
        Self { text: text.into(), tone: self.tone, block: self.block, target: self.target }
    }

    pub(crate) fn width(&self) -> usize {
        text::width(&self.text)
    }
}

/// One line of styled text. `+` joins lines, spans and strings, and `Display` drops the styles.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// Its pieces, from left to right.
    pub spans: Vec<Span>,
}

impl Line {
    pub(crate) fn width(&self) -> usize {
        self.spans.iter().map(Span::width).sum()
    }

    /// Gives every span that is about nothing this target.
    pub(crate) fn about(mut self, target: Target) -> Self {
        for span in &mut self.spans {
            span.target.get_or_insert(target);
        }
        self
    }

    /// The targets on this line, from left to right.
    pub(crate) fn targets(&self) -> Vec<Target> {
        let mut targets: Vec<Target> = self.spans.iter().filter_map(|span| span.target).collect();
        targets.dedup();
        targets
    }

    /// The line cut to `width` cells, ending in `…` if anything was cut.
    pub(crate) fn clipped(mut self, width: usize) -> Self {
        if self.width() <= width {
            return self;
        }
        let mut room = width;
        for (index, span) in self.spans.iter_mut().enumerate() {
            if span.width() >= room {
                span.text = text::cut(&format!("{} ", span.text), room).into_owned();
                self.spans.truncate(index + 1);
                break;
            }
            room -= span.width();
        }
        self
    }

    /// The line cut or filled with spaces to exactly `width` cells.
    pub(crate) fn fitted(self, width: usize) -> Self {
        let line = self.clipped(width);
        let gap = " ".repeat(width.saturating_sub(line.width()));
        line + gap
    }
}

impl From<&str> for Span {
    fn from(text: &str) -> Self {
        Self::plain(text)
    }
}

impl From<String> for Span {
    fn from(text: String) -> Self {
        Self::plain(text)
    }
}

impl<T: Into<Span>> From<T> for Line {
    fn from(span: T) -> Self {
        Self { spans: vec![span.into()] }
    }
}

impl<T: Into<Line>> std::ops::AddAssign<T> for Line {
    fn add_assign(&mut self, more: T) {
        self.spans.extend(more.into().spans.into_iter().filter(|span| !span.text.is_empty()));
    }
}

impl<T: Into<Line>> std::ops::Add<T> for Line {
    type Output = Self;

    fn add(mut self, more: T) -> Self {
        self += more;
        self
    }
}

impl<T: Into<Line>> std::ops::Add<T> for Span {
    type Output = Line;
    fn add(self, more: T) -> Line {
        Line::from(self) + more
    }
}

impl FromIterator<Span> for Line {
    fn from_iter<I: IntoIterator<Item = Span>>(spans: I) -> Self {
        Self { spans: spans.into_iter().collect() }
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spans.iter().try_for_each(|span| f.write_str(&span.text))
    }
}
