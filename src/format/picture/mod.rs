//! Pictures of an automaton.
//!
//! DOT, TikZ and Mermaid are read: each parser fills a [`drawing`], and [`meaning`] finds the
//! automaton in it.
//!
//! The writers of DOT and Mermaid only describe the graph, so they stream an automaton of any size.
//! The others lay it out themselves, and refuse one that would take more than a few seconds.

mod dot;
mod drawing;
mod exact;
mod markers;
mod meaning;
mod mermaid;
pub(super) mod svg;
#[cfg(test)]
mod tests;
mod tikz;

use std::io::{self, Write};

use self::drawing::Drawing;
pub(crate) use self::tikz::tikzpicture;
use super::diagnostic::span_of;
use super::{Diagnostic, Fault, Format, Reading, WriteError};
use crate::diagram::{Curves, Figure, Plan};
use crate::model::limits::{PICTURE_ARROWS, PICTURE_STATES};
use crate::model::{Automaton, LimitError, Notation};
use crate::scene::{AutomatonView, Side};

/// The language of a picture, if the text begins as one.
pub(super) fn recognise(text: &str) -> Option<Format> {
    let found = [
        (Format::Mermaid, mermaid::recognise as fn(&str) -> bool),
        (Format::Dot, dot::recognise),
        (Format::Tikz, tikz::recognise),
    ];
    found.into_iter().find(|(_, recognise)| recognise(text)).map(|(format, _)| format)
}

/// Reads one picture, which is a slice of `text`. TikZ's definitions may come before it.
pub(super) fn read(format: Format, text: &str, picture: &str) -> Result<Reading, Diagnostic> {
    let (read, head): (fn(&mut Drawing<'_>) -> _, _) = match format {
        Format::Dot => (dot::read, dot::HEAD),
        Format::Tikz => (tikz::read, tikz::HEAD),
        Format::Mermaid => (mermaid::read, mermaid::HEAD),
        _ => return Err(Fault::Picture(format).into()),
    };
    let span = span_of(text, picture);
    let mut drawing = Drawing::new(text, span, format, exact::has_head(picture, head));
    read(&mut drawing)?;
    meaning::automaton(drawing)
}

/// Draws the whole automaton. If that is refused, nothing is written.
pub(crate) fn write(
    automaton: &Automaton,
    format: Format,
    notation: Notation,
    out: &mut dyn Write,
) -> Result<(), WriteError> {
    let view = AutomatonView::new(Side::First, automaton).in_notation(notation);
    let graph = view.graph();
    let whole = || Figure::whole(&graph, PICTURE_STATES, PICTURE_ARROWS).ok_or(LimitError::Picture);
    let notes = |out: &mut dyn Write| exact::write_notes(automaton, &graph, format, out);
    Ok(match format {
        Format::Dot => dot::write(&graph, out).and_then(|()| notes(out)),
        Format::Mermaid => mermaid::write(&graph, out).and_then(|()| notes(out)),
        Format::Svg => svg::write(&Curves::new(&whole()?), out),
        Format::Tikz => {
            let (figure, mut comments) = (whole()?, Vec::new());
            notes(&mut comments)?;
            tikz::write(&figure, &String::from_utf8_lossy(&comments), out)
        }
        _ => write_cells(&whole()?, out),
    }?)
}

fn write_cells(figure: &Figure, out: &mut dyn Write) -> io::Result<()> {
    let drawing = Plan::new(std::slice::from_ref(figure)).draw(figure);
    drawing.lines.iter().try_for_each(|line| writeln!(out, "{line}"))?;
    if !drawing.key.is_empty() {
        writeln!(out)?;
    }
    drawing.key.iter().try_for_each(|line| writeln!(out, "{line}"))
}

/// A name such as `q12` as its letter and its subscript.
fn subscripted(name: &str) -> Option<(&str, &str)> {
    let (letter, digits) = name.split_at_checked(1)?;
    let is_numbered = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    (is_numbered && letter.bytes().all(|byte| byte.is_ascii_alphabetic()))
        .then_some((letter, digits))
}
