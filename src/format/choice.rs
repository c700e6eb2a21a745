//! Choosing among the several languages that one file may hold.

use super::diagnostic::span_of;
use super::{Diagnostic, Fault, ReadOptions, scan};
use crate::model::text::{clip, printable};

/// The index of the block that the user has asked for. Each has a summary of one line. If there
/// are several and none was asked for, the error lists them.
pub(super) fn choose(summaries: Vec<String>, options: &ReadOptions) -> Result<usize, Diagnostic> {
    match (options.block, summaries.len()) {
        (_, 0) => Err(Fault::Empty.into()),
        (_, 1) => Ok(0),
        (Some(number), count) if (1..=count).contains(&number) => Ok(number - 1),
        _ => Err(Fault::SeveralBlocks(summaries).into()),
    }
}

/// Says what a block is, where it starts, and under which title. `start` is a slice of `text`.
pub(super) fn summary(what: &str, text: &str, start: &str) -> String {
    let above = &text[..span_of(text, start).start];
    let line = scan::line_after(above);
    let title = |line: &'_ str| {
        let in_latex = || line.split_once("section")?.1.split(['{', '}']).nth(1);
        let in_markdown = line.strip_prefix('#').map(|rest| rest.trim_start_matches('#').trim());
        in_markdown.or_else(in_latex).map(|title| clip(&printable(title), 30).into_owned())
    };
    match above.lines().rev().take(200).find_map(title) {
        Some(title) => format!("{what} at line {line}, under “{title}”"),
        None => format!("{what} at line {line}"),
    }
}
