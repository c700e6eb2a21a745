//! State diagrams: one statement a line, with `[*]` before the start and after acceptance.

use super::chart::Chart;
use super::skip_comments;
use crate::format::marks::Marks;
use crate::format::picture::drawing::{Border, Heads, Node, NodeId};
use crate::format::{Diagnostic, PictureFault};

pub(super) fn read<'a>(chart: &mut Chart<'a, '_>, mut rest: &'a str) -> Result<(), Diagnostic> {
    loop {
        rest = skip_comments(rest);
        if rest.is_empty() {
            return Ok(());
        }
        let line = rest.lines().next().unwrap_or(rest);
        let is_note = line.starts_with("note ") && !line.contains("-->") || is_placed_note(line);
        let end = if is_note && !line.contains([':', '"']) {
            "end note"
        } else if line.starts_with("accDescr") && line.contains('{') {
            "}"
        } else {
            "\n"
        };
        let (statement, after) = match rest.split_once(end) {
            None if end != "\n" => {
                return Err(chart.syntax_error(&format!("`{end}` is missing after this"), line));
            }
            parts => parts.unwrap_or((rest, "")),
        };
        rest = after;
        if is_note {
            note(chart, statement)?;
        } else {
            let statement = statement.split("%%").next().unwrap_or(statement);
            self::statement(chart, statement.trim())?;
        }
    }
}

fn is_placed_note(line: &str) -> bool {
    line.starts_with("note left of ") || line.starts_with("note right of ")
}

/// A note matters if it says that its state is the start or accepts.
fn note<'a>(chart: &mut Chart<'a, '_>, note: &'a str) -> Result<(), Diagnostic> {
    if let Some((_, rest)) = note.split_once(" of ").filter(|_| is_placed_note(note))
        && let Some((id, remark)) = rest.split_once([':', '\n'])
    {
        let node = chart.node(id.trim())?;
        chart.drawing.nodes[node].marks |= Marks::remarked(remark);
    }
    Ok(())
}

fn statement<'a>(chart: &mut Chart<'a, '_>, line: &'a str) -> Result<(), Diagnostic> {
    if line == ";" || line.starts_with("hide empty") || chart.styling(line)? {
        return Ok(());
    }
    if let Some(declared) = line.strip_prefix("state ").map(str::trim)
        && !declared.starts_with("-->")
    {
        return declaration(chart, declared);
    }
    let (from, rest) = state(chart, line)?;
    if let Some(rest) = rest.strip_prefix("-->") {
        let (to, rest) = state(chart, rest.trim_start())?;
        let label = after_colon(chart, rest)?.map(|label| chart.text(label));
        let label = chart.drawing.add_label(label)?;
        return chart.drawing.add_arrow([from, to], Heads::Forward, label, chart.span(line));
    }
    if let Some(description) = after_colon(chart, rest)? {
        let marks = Marks::remarked(description);
        chart.drawing.nodes[from].marks |= marks;
        // A sentence describes a state, and one word names it.
        if !marks.any() && !description.contains(' ') {
            chart.set_text(from, description)?;
        }
    }
    Ok(())
}

/// What follows the keyword `state`.
fn declaration<'a>(chart: &mut Chart<'a, '_>, declared: &'a str) -> Result<(), Diagnostic> {
    let unread = if declared.ends_with('{') {
        Some("a state with states inside it")
    } else {
        (declared.ends_with("fork>>") || declared.ends_with("join>>")).then_some("a fork or a join")
    };
    if let Some(what) = unread {
        let fault = PictureFault::NotRead(what.to_owned());
        return Err(chart.drawing.error(fault, chart.span(declared)));
    }
    let (declared, kind) = declared.split_once("<<").unwrap_or((declared, ""));
    let (text, id) = match declared.rsplit_once(" as ") {
        Some((id, text)) if text.trim_start().starts_with('"') => (Some(text), id),
        Some((text, id)) => (Some(text), id),
        None => (None, declared),
    };
    let (node, rest) = state(chart, id.trim())?;
    let remark = after_colon(chart, rest)?.unwrap_or(kind);
    chart.drawing.nodes[node].marks |= Marks::remarked(remark);
    text.map_or(Ok(()), |text| chart.set_text(node, text))
}

/// The state at the start of the text, and what follows it.
fn state<'a>(chart: &mut Chart<'a, '_>, text: &'a str) -> Result<(NodeId, &'a str), Diagnostic> {
    let word = text.split([' ', '\t', ':', ';']).next().unwrap_or(text);
    let (id, mut rest) = text.split_at(
        word.find("->").map_or(word.len(), |arrow| word[..arrow].trim_end_matches('-').len()),
    );
    if id.is_empty() {
        return Err(chart.syntax_error("the name of a state should be here", text));
    }
    // Flowcharts' shapes do not work here, and would make a second state of the same name.
    if id.contains("((") {
        let error = chart.syntax_error("a state diagram has no shapes", id);
        return Err(error.with_hint("mark an accepting state with `q1 --> [*]`"));
    }
    if let Some(classed) = rest.trim_start().strip_prefix(":::") {
        let length = classed.find(|c: char| !c.is_alphanumeric() && c != '_');
        let class;
        (class, rest) = classed.split_at(length.unwrap_or(classed.len()));
        if id != "[*]" {
            chart.add_to_class(id, class)?;
        }
    }
    let node = match id {
        "[*]" => {
            let dot = Node { border: Border::Terminal, ..Node::new("", chart.span(id)) };
            chart.drawing.add_node(dot)?
        }
        _ => chart.node(id)?,
    };
    Ok((node, rest.trim_start()))
}

/// The text after a colon, where the line does not simply end.
fn after_colon<'a>(chart: &Chart<'a, '_>, rest: &'a str) -> Result<Option<&'a str>, Diagnostic> {
    match rest.strip_prefix(':').map(str::trim) {
        Some(text) => {
            let is_ended = text.len() > 1 && !text.contains(['&', '#']);
            Ok(Some(text.strip_suffix(';').filter(|_| is_ended).unwrap_or(text)))
        }
        None if matches!(rest, "" | ";") => Ok(None),
        None => {
            let error = chart.syntax_error("this is not part of a state or a transition", rest);
            Err(error.with_hint("a transition is written `q0 --> q1 : a`"))
        }
    }
}
