//! Pictures of an automaton.
//!
//! DOT and Mermaid only describe the graph, so they stream an automaton of any size. The others
//! lay it out themselves, and refuse one that would take more than a few seconds.

mod dot;
mod mermaid;
mod svg;
#[cfg(test)]
mod tests;
mod tikz;

use std::io::{self, Write};

pub(crate) use tikz::tikzpicture;

use super::{Format, WriteError};
use crate::diagram::{Curves, Figure, Plan};
use crate::model::limits::{PICTURE_ARROWS, PICTURE_STATES};
use crate::model::{Automaton, LimitError};
use crate::scene::{AutomatonView, Side};

/// Draws the whole automaton. If that is refused, nothing is written.
pub(crate) fn write(
    automaton: &Automaton,
    format: Format,
    out: &mut dyn Write,
) -> Result<(), WriteError> {
    let view = AutomatonView::new(Side::First, automaton);
    let graph = view.graph();
    let whole = || Figure::whole(&graph, PICTURE_STATES, PICTURE_ARROWS).ok_or(LimitError::Picture);
    Ok(match format {
        Format::Dot => dot::write(&graph, out),
        Format::Mermaid => mermaid::write(&graph, out),
        Format::Svg => svg::write(&Curves::new(&whole()?), out),
        Format::Tikz => tikz::write(&whole()?, out),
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
