//! Words on a tape.

use super::{Line, Span, Tone};
use crate::model::Word;

/// One or more words, each on a track of its own.
pub(crate) struct Tape<'a> {
    pub(crate) tracks: Vec<Track<'a>>,
}

/// One word, with something to say before it and after it.
pub(crate) struct Track<'a> {
    pub(crate) before: Line,
    pub(crate) len: usize,
    pub(crate) cell: Box<dyn Fn(usize) -> Span + 'a>,
    /// What is written under each cell, such as `x`, `y` and `z`.
    pub(crate) caption: Option<Box<dyn Fn(usize) -> Span + 'a>>,
    /// How many cells have been read: the head is drawn on the border after them.
    pub(crate) head: Option<usize>,
    pub(crate) after: Line,
}

impl<'a> Track<'a> {
    pub(crate) fn new(len: usize, cell: impl Fn(usize) -> Span + 'a) -> Self {
        Self {
            before: Line::default(),
            len,
            cell: Box::new(cell),
            caption: None,
            head: None,
            after: Line::default(),
        }
    }

    pub(crate) fn before(self, before: impl Into<Line>) -> Self {
        Self { before: before.into(), ..self }
    }

    pub(crate) fn after(self, after: impl Into<Line>) -> Self {
        Self { after: after.into(), ..self }
    }

    pub(crate) fn head(self, read: usize) -> Self {
        Self { head: Some(read), ..self }
    }

    pub(crate) fn captions(self, caption: impl Fn(usize) -> Span + 'a) -> Self {
        Self { caption: Some(Box::new(caption)), ..self }
    }
}

/// A finished run of one word.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Trace {
    /// Where it began, such as `from q0`.
    pub(crate) origin: String,
    pub(crate) word: Word,
    /// The state or states in which it ended.
    pub(crate) end: String,
    pub(crate) accepted: bool,
}

impl Tape<'_> {
    pub(crate) fn of(traces: impl IntoIterator<Item = Trace>) -> Self {
        let track = |Trace { origin, word, end, accepted }| {
            let verdict =
                Span::new(if accepted { "accepted" } else { "rejected" }, Tone::verdict(accepted));
            Track::new(word.symbols().len(), move |position| Span::plain(&word.symbols()[position]))
                .before(origin)
                .after(Line::from(format!("{end}  ")) + verdict)
        };
        Self { tracks: traces.into_iter().map(track).collect() }
    }
}
