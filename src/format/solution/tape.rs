//! A tape on paper. A screen scrolls a long word, and a page continues it on the next line.

use super::wrap::{WIDTH, wrap};
use crate::model::paper;
use crate::scene::sheet::{Size, Viewport};
use crate::scene::{Content, Line, Span, Tape, Track};

/// The cells of a word that are written when a solution has no room left.
const LEAST_SHOWN: usize = 100;
/// The room for borders and padding: around one cell, and around a whole line of them.
const AROUND_CELL: usize = 3;
const AROUND_LINE: usize = 6;

pub(super) fn lines(tape: &Content<'_>, tracks: &[Track<'_>]) -> Vec<Line> {
    let is_short = tracks.iter().all(|track| track.len <= WIDTH);
    let whole = is_short.then(|| unscrolled(tape));
    let whole = whole.filter(|lines| lines.iter().all(|line| line.width() <= WIDTH));
    whole.unwrap_or_else(|| tracks.iter().flat_map(continued).collect())
}

fn unscrolled(tape: &Content<'_>) -> Vec<Line> {
    let size = Size { width: 1 << 24, height: 1 << 16 };
    tape.sheet(Viewport { size, focus: None }).lines
}

/// What comes before the word, the word in pieces, and what comes after it.
fn continued(track: &Track<'_>) -> Vec<Line> {
    let len = paper::shown(track.len, LEAST_SHOWN);
    let caption = |at| track.caption.as_ref().map_or_else(Span::default, |caption| caption(at));
    let widest = (0..len).map(|at| (track.cell)(at).width().max(caption(at).width())).max();
    let per_line = ((WIDTH - AROUND_LINE) / (widest.unwrap_or(0) + AROUND_CELL)).max(1);
    let piece = |first: usize| {
        let end = len.min(first + per_line);
        let mut piece = Track::new(end - first, move |at| (track.cell)(first + at));
        if track.caption.is_some() {
            piece = piece.captions(move |at| caption(first + at));
        }
        let is_here = |&head: &usize| (first..end).contains(&head) || (head, end) == (len, len);
        piece.head = track.head.filter(is_here).map(|head| head - first);
        piece.after = if end == len && len < track.len { "…" } else { "" }.into();
        unscrolled(&Content::Tape(Tape { tracks: vec![piece] }))
    };
    let pieces = (0..len.max(1)).step_by(per_line).flat_map(piece);
    let lines = [track.before.clone()].into_iter().chain(pieces).chain([track.after.clone()]);
    lines.filter(|line| line.width() > 0).flat_map(|line| wrap(line, WIDTH, 3)).collect()
}
