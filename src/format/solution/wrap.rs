//! Breaking lines to the width of a page.

use unicode_segmentation::UnicodeSegmentation;

use crate::model::text::width;
use crate::scene::Line;

/// The cells across a page, in a typewriter font.
pub(super) const WIDTH: usize = 96;
/// A long set or expression is best broken after one of these.
pub(super) const BREAKS: [&str; 6] = [" ", ",", "|", "+", "∪", "*"];

/// A line broken to fit `cells`, its continuations indented by `hang`. It breaks at a space if it
/// can, or else after a comma or an operator, so that `q12` is not taken for `q1`.
pub(super) fn wrap(line: Line, cells: usize, hang: usize) -> Vec<Line> {
    if line.width() <= cells {
        return vec![line];
    }
    let spans = line.spans.iter().enumerate();
    let signs: Vec<(usize, &str)> =
        spans.flat_map(|(at, span)| span.text.graphemes(true).map(move |g| (at, g))).collect();
    let (mut lines, mut rest) = (Vec::new(), &signs[..]);
    while !rest.is_empty() {
        let indent = if lines.is_empty() { 0 } else { hang };
        let mut used = indent;
        let fits = |(_, sign): &&(usize, &str)| {
            used += width(sign);
            used <= cells
        };
        let most = rest.iter().take_while(fits).count().max(1);
        let after = |breaks: &[&str]| {
            (most / 2..most).rev().find(|&at| breaks.contains(&rest[at].1)).map(|at| at + 1)
        };
        let end = (most < rest.len()).then(|| after(&[" "]).or_else(|| after(&BREAKS)));
        let (row, later) = rest.split_at(end.flatten().unwrap_or(most));
        let span = |run: &[(usize, &str)]| {
            line.spans[run[0].0].saying(run.iter().map(|&(_, sign)| sign).collect::<String>())
        };
        let row: Line = row.chunk_by(|a, b| a.0 == b.0).map(span).collect();
        lines.push(Line::from(" ".repeat(indent)) + row);
        rest = &later[later.iter().take_while(|(_, sign)| *sign == " ").count()..];
    }
    lines
}
