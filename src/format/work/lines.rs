//! The lines of some work, with each row of a LaTeX or HTML table as one, and without its pictures.

use std::ops::Range;

use super::{Cell, Work};
use crate::format::{markup, table};

#[derive(Clone, Copy)]
pub(super) struct SourceLine<'a> {
    /// A slice of the work. It is empty between paragraphs.
    pub(super) text: &'a str,
    pub(super) kind: LineKind,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum LineKind {
    Plain,
    LatexRow,
    HtmlRow,
}

impl Work {
    pub(super) fn source_lines(&self) -> Vec<SourceLine<'_>> {
        let (mut lines, mut done) = (Vec::new(), 0);
        let html = table::html_tables(&self.text).map(|span| (span, LineKind::HtmlRow));
        let latex = environments(&self.text).into_iter().map(|span| (span, LineKind::LatexRow));
        let mut pieces = Vec::from_iter(html.chain(latex));
        pieces.sort_by_key(|(span, _)| span.start);
        for (span, kind) in pieces {
            let Some(before) = self.text.get(done..span.start) else { continue };
            lines.extend(plain_lines(before));
            let piece = &self.text[span.clone()];
            let rows = match kind {
                LineKind::HtmlRow => table::html_rows(piece),
                _ => table::latex_rows(piece),
            };
            let rows = rows.into_iter().flatten().map(|text| SourceLine { text, kind });
            let gap = SourceLine { text: &piece[..0], kind: LineKind::Plain };
            lines.extend([gap].into_iter().chain(rows).chain([gap]));
            done = span.end;
        }
        lines.extend(plain_lines(&self.text[done..]));
        lines
    }

    /// The lines that say something, without markup or the signs that begin a list's item or a
    /// comment. One that begins with `=` goes on from the line above it.
    pub(crate) fn lines(&self) -> Vec<Cell> {
        let mut lines = Vec::<Cell>::new();
        for SourceLine { text: source, .. } in self.source_lines() {
            let text = markup::plain(without_bullet(source)).replace(['&', '\n'], " ");
            let text = text.trim().trim_end_matches(['\\', '$', '.', ',', ';', ' ']);
            match lines.last_mut() {
                _ if text.is_empty() => {}
                Some(above) if text.starts_with('=') => above.text.extend([" ", text]),
                _ => lines.push(self.cell(text, source.trim())),
            }
        }
        lines
    }
}

/// The places of LaTeX's tables, pictures and comments.
fn environments(text: &str) -> Vec<Range<usize>> {
    let mut found = Vec::<Range<usize>>::new();
    for (start, begin) in text.match_indices("\\begin{") {
        let mut names = table::ENVIRONMENTS.into_iter().chain(["tikzpicture", "comment"]);
        let rest = &text[start + begin.len()..];
        let name = names.find(|name| rest.strip_prefix(name).is_some_and(|it| it.starts_with('}')));
        if let Some(name) = name.filter(|_| found.last().is_none_or(|last| last.end <= start)) {
            let closing = format!("\\end{{{name}}}");
            let length = text[start..].find(&closing).map(|at| at + closing.len());
            found.push(start..length.map_or(text.len(), |length| start + length));
        }
    }
    found
}

fn plain_lines(text: &str) -> Vec<SourceLine<'_>> {
    let lines = Vec::from_iter(text.lines().map(|line| {
        let is_fence = ["```", "~~~"].iter().any(|fence| line.trim_start().starts_with(fence));
        // A worked solution points at the lines of its step.
        if is_fence || line.trim().is_empty() { &line[..0] } else { line.trim_end_matches('◀') }
    }));
    let is_diagram = |line: &&str| line.contains(['▼', '▲']) || line.contains("─▶");
    let paragraphs = lines.chunk_by(|a, b| a.is_empty() == b.is_empty());
    let kept = paragraphs.filter(|paragraph| !paragraph.iter().any(is_diagram)).flatten();
    kept.map(|&text| SourceLine { text, kind: LineKind::Plain }).collect()
}

/// A line without the `-`, `1.`, `\item` or `//` before it.
pub(super) fn without_bullet(line: &str) -> &str {
    let line = line.trim();
    let signs = ["- ", "* ", "+ ", "• ", "\\item", "//", "%% ", "% ", "# ", "## ", "### "];
    let numbered = || {
        let rest = line.trim_start_matches(|c: char| c.is_ascii_digit());
        [". ", ") "].iter().find_map(|sign| rest.strip_prefix(sign)).filter(|_| rest != line)
    };
    signs.iter().find_map(|sign| line.strip_prefix(sign)).or_else(numbered).unwrap_or(line).trim()
}
