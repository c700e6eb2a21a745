//! Marks that some books use, and that only the whole table can tell from a part of a name.

use super::header::{Survey, row_parts};
use super::split::{Line, SAMPLE};
use crate::format::marks::{ACCEPTING, BOTH, Marks, START};

/// The signs for a start state and for an accepting one: Cohen's, the French *entrée* and *sortie*,
/// and two pairs of English initials.
const CONVENTIONS: [(&str, &str); 4] = [("-−–", "+"), ("E", "S"), ("I", "F"), ("S", "F")];

/// Rewrites such marks as arrows and stars, if the table has no usual ones.
pub(crate) fn spell_marks(lines: &mut [Line<'_>]) {
    if lines.len() > SAMPLE || lines.iter().skip(1).any(|line| row_parts(line).0.any()) {
        return;
    }
    let Some(marked) = CONVENTIONS.iter().find_map(|&signs| marked_by(lines, signs)) else {
        return;
    };
    for (line, found) in lines.iter_mut().skip(1).zip(marked) {
        if let Some((marks, name)) = found {
            line.cells[0].text = (marks.signs() + &name).into();
        }
    }
}

/// The marks and the rest of the first cell of each line but the first, if they follow a convention.
fn marked_by(lines: &[Line<'_>], signs: (&str, &str)) -> Option<Vec<Option<(Marks, String)>>> {
    let survey = Survey::of(lines);
    let body = lines.get(1..)?;
    let read = |line: &Line<'_>| {
        let written = &*line.cells.first()?.text;
        let (marks, name) = parted(written, signs)?;
        // `-1` may be a counter's state, and `S` a state's whole name.
        (name.is_empty() || !survey.is_target(written)).then(|| (marks, name.to_owned()))
    };
    let marked = Vec::from_iter(body.iter().map(read));
    let count = |has: fn(&Marks) -> bool| marked.iter().flatten().filter(|it| has(&it.0)).count();
    // Signs on their own need a column of their own, with a different name beside each.
    let width = lines[0].cells.iter().filter(|cell| !cell.text.is_empty()).count();
    let has_column = body.iter().any(|line| line.cells.len() > width.max(2));
    let mut beside = Vec::new();
    for (line, found) in body.iter().zip(&marked) {
        match found {
            Some((_, name)) if name.is_empty() && has_column && line.cells.len() > 1 => {
                beside.push(&line.cells[1].text);
            }
            Some((_, name)) if name.is_empty() => return None,
            _ => beside
                .extend(line.cells.iter().map(|cell| &cell.text).find(|text| !text.is_empty())),
        }
    }
    let is_distinct = (1..beside.len()).all(|at| !beside[..at].contains(&beside[at]));
    let is_state = |line: &Line<'_>| {
        let written = &line.cells[0].text;
        written.chars().all(char::is_alphabetic) && survey.is_target(written)
    };
    let names_a_state = body.iter().zip(&marked).any(|(line, it)| it.is_some() && is_state(line));
    let is_whole = count(|marks| marks.start) == 1 && count(|marks| marks.accepting) > 0;
    (is_whole && is_distinct && !names_a_state).then_some(marked)
}

/// The marks in a cell, and the name that they stand on. Letters stand only on their own.
fn parted<'t>(written: &'t str, (start, accepting): (&str, &str)) -> Option<(Marks, &'t str)> {
    let is_cohen = accepting == "+";
    let of = |sign: char| match sign {
        '±' if is_cohen => Some(BOTH),
        _ if start.contains(sign) => Some(START),
        _ if accepting.contains(sign) => Some(ACCEPTING),
        _ => None,
    };
    let name = written.trim_matches(|c| of(c).is_some() || " /,".contains(c));
    let (before, after) =
        written.split_once(name).filter(|_| !name.is_empty()).unwrap_or((written, ""));
    let marks: Marks = before.chars().chain(after.chars()).filter_map(of).collect();
    (marks.any() && (is_cohen || name.is_empty())).then_some((marks, name))
}
