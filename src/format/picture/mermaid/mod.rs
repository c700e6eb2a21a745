//! Mermaid. Flowcharts and state diagrams are read, and flowcharts are written.

mod chart;
mod flowchart;
mod states;
#[cfg(test)]
mod tests;
mod write;

use chart::Chart;
pub(super) use write::{HEAD, write};

use super::drawing::Drawing;
use crate::format::{Diagnostic, Fault, PictureFault};

enum Kind {
    Flowchart,
    States,
    /// A diagram of classes, sequences and the like.
    Other,
}

pub(super) fn recognise(text: &str) -> bool {
    heading(text).is_some()
}

pub(super) fn read(drawing: &mut Drawing<'_>) -> Result<(), Diagnostic> {
    let span = drawing.span.clone();
    let Some((kind, body)) = heading(&drawing.text[span.clone()]) else {
        let message = "a Mermaid diagram begins with `stateDiagram-v2` or `flowchart LR`";
        return Err(drawing.error(Fault::syntax(message), span));
    };
    drawing.is_flowchart = matches!(kind, Kind::Flowchart);
    let mut chart = Chart::new(drawing);
    match kind {
        Kind::Flowchart => flowchart::read(&mut chart, body)?,
        Kind::States => states::read(&mut chart, body)?,
        Kind::Other => {
            let why = "it is neither a state diagram nor a flowchart";
            return Err(drawing.error(PictureFault::NoAutomaton(why), span));
        }
    }
    chart.finish()
}

/// The kind of diagram, and what follows the line that names it.
fn heading(text: &str) -> Option<(Kind, &str)> {
    let mut rest = text.trim_start();
    if let Some(settings) = rest.strip_prefix("---\n") {
        rest = settings.split_once("---\n")?.1;
    }
    rest = skip_comments(rest);
    let (line, body) = rest.split_at(rest.find(['\n', ';', '%']).unwrap_or(rest.len()));
    let words: Vec<&str> = line.split_whitespace().take(3).collect();
    let has_body = !body.trim().is_empty();
    let kind = match words[..] {
        ["stateDiagram" | "stateDiagram-v2"] => Kind::States,
        ["graph" | "flowchart" | "flowchart-elk", "LR" | "RL" | "TB" | "TD" | "BT"] => {
            Kind::Flowchart
        }
        ["graph" | "flowchart"] if body.contains("->") && !body.trim_start().starts_with('{') => {
            Kind::Flowchart
        }
        ["sequenceDiagram" | "classDiagram" | "erDiagram" | "gitGraph" | "mindmap"] if has_body => {
            Kind::Other
        }
        _ => return None,
    };
    Some((kind, body))
}

/// The text after any white space, `%%` comments and `%%{…}%%` settings.
fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let Some(comment) = text.strip_prefix("%%") else { return text };
        let end = if comment.starts_with('{') { "}%%" } else { "\n" };
        text = comment.split_once(end).map_or("", |(_, after)| after);
    }
}
