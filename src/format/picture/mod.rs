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

use super::Format;
use crate::diagram::{Curves, Figure, Plan};
use crate::model::{Automaton, text};
use crate::scene::{AutomatonView, Graph, Side};

/// The most states and arrows that are laid out.
const STATES: usize = 100;
const ARROWS: usize = 250;

/// Draws the whole automaton. If that is refused, nothing is written.
pub(crate) fn write(automaton: &Automaton, format: Format, out: &mut dyn Write) -> io::Result<()> {
    let view = AutomatonView::new(Side::First, automaton);
    let graph = view.graph();
    match format {
        Format::Dot => dot::write(&graph, out),
        Format::Mermaid => mermaid::write(&graph, out),
        Format::Svg => svg::write(&Curves::new(&whole(&graph, format)?), out),
        Format::Tikz => tikz::write(&whole(&graph, format)?, out),
        Format::Diagram => write_cells(&whole(&graph, format)?, out),
        _ => Err(refusal(format!("{format} is not a kind of picture"))),
    }
}

fn whole(graph: &Graph<'_>, format: Format) -> io::Result<Figure> {
    Figure::whole(graph, STATES, ARROWS).ok_or_else(|| {
        let size = match graph.ids {
            ..=STATES => "more arrows".to_owned(),
            states => text::count(states, "state"),
        };
        refusal(format!(
            "the {format} format draws up to {STATES} states and {ARROWS} arrows, and this \
             automaton has {size}; use --to dot and lay it out with Graphviz"
        ))
    })
}

fn refusal(reason: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, reason)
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
