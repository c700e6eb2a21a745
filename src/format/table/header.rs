//! Which line is the header, and what its cells mean.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;

use super::cell::{self, Marks};
use super::split::{Cell, Line, SAMPLE};

/// The words that tables have in their top left corner.
const CORNER_WORDS: [&str; 19] = [
    "δ", "𝛿", "delta", "σ", "∑", "q", "state", "states", "input", "inputs", "symbol", "symbols",
    "alphabet", "current", "present", "next", "from", "ps", "name",
];

/// The ways of writing "and so on".
const DOTS: [&str; 4] = ["...", "..", "…", "⋯"];

/// Whether a cell is a label for the column of states: `δ`, `State / Input`, `Q\Σ`.
pub(super) fn is_corner(text: &str) -> bool {
    let text = cell::undressed(text).to_lowercase();
    let mut words =
        text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).peekable();
    match words.peek() {
        Some(_) => !text.contains('"') && words.all(|word| CORNER_WORDS.contains(&word)),
        None => matches!(&*text, "/" | "\\"),
    }
}

/// A line's marks and name, which may be in cells of their own, and the cells after them.
pub(super) fn row_parts<'a, 'b>(line: &'b Line<'a>) -> (Marks, &'b str, &'b [Cell<'a>]) {
    let mut marks = Marks::default();
    for (index, found) in line.cells.iter().enumerate() {
        let (more, name) = cell::unmarked(&found.text);
        marks = marks.and(more);
        if !name.is_empty() {
            return (marks, name, &line.cells[index + 1..]);
        }
    }
    (marks, "", &[])
}

/// What the lines of a table say about each other.
pub(super) struct Survey<'b> {
    names: FxHashSet<&'b str>,
    targets: FxHashSet<&'b str>,
}

impl<'b> Survey<'b> {
    pub(super) fn of(lines: &'b [Line<'_>]) -> Self {
        let names = lines.iter().map(|line| row_parts(line).1).collect();
        let targets = lines.iter().flat_map(|line| mentioned(row_parts(line).2)).collect();
        Self { names, targets }
    }

    /// Whether some cell of the line names a row.
    pub(super) fn leads_to_a_row(&self, line: &Line<'_>) -> bool {
        mentioned(row_parts(line).2).any(|target| self.names.contains(target))
    }

    pub(super) fn is_target(&self, name: &str) -> bool {
        self.targets.contains(name)
    }
}

fn mentioned<'b>(cells: &'b [Cell<'_>]) -> impl Iterator<Item = &'b str> {
    let whole =
        cells.iter().map(|found| cell::unmarked(&found.text).1).filter(|text| !text.is_empty());
    whole.flat_map(|text| cell::members(text).map(|member| cell::unmarked(member).1).chain([text]))
}

/// The position of the header among the first lines. Above it are the title and any heading that
/// spans the columns, such as `Next state`. Below it may be rows that nothing marks or reaches.
pub(super) fn find(all: &[Line<'_>]) -> usize {
    let lines = &all[..all.len().min(SAMPLE)];
    let Some(body) = (1..lines.len()).find(|&index| is_surely_a_row(&lines[index..])) else {
        return lines.iter().position(|line| line.cells.len() > 1).unwrap_or(0);
    };
    if body == 1 {
        return 0;
    }
    let (survey, (above, rows)) = (Survey::of(all), lines.split_at(body));
    let width = rows.iter().map(|line| line.cells.len()).max().unwrap_or(0);
    let moves = rows.iter().map(|line| row_parts(line).2.len()).max().unwrap_or(0);
    let is_header = |&index: &usize| {
        let line = &above[index];
        let (_, name, cells) = row_parts(line);
        let has_no_moves = cells.iter().all(|found| cell::is_empty_set(&found.text));
        let could_be_a_row = has_no_moves || survey.leads_to_a_row(line);
        // With states named like the symbols, a header with no corner is a row but for being short.
        let is_short = cells.len() + 1 == moves
            && (line.cells[0].text.is_empty() && line.cells.len() == width
                || rows.iter().any(|row| row_parts(row).1 == name));
        // Below the first line, `q` is likelier a state than a corner.
        let has_corner = is_corner(name) && !cells.is_empty() && (name != "q" || index == 0);
        let is_repeated = |earlier: &Line<'_>| {
            is_corner(row_parts(earlier).1) && row_parts(earlier).2.len() >= cells.len()
        };
        is_short
            || !could_be_a_row && line.cells.len() + 1 >= width
            || has_corner && !above[..index].iter().any(is_repeated)
    };
    (0..body).rev().find(is_header).unwrap_or(body - 1)
}

/// The line that repeats the header. Where states are named like symbols, it may be a true row.
pub(super) fn repeated<'a>(header: &Line<'_>, body: &[Line<'a>]) -> Option<&'a str> {
    let is_same = |line: &&Line<'_>| {
        line.cells.iter().map(|found| &found.text).eq(header.cells.iter().map(|found| &found.text))
    };
    let again = body.iter().find(is_same)?;
    (!Survey::of(body).leads_to_a_row(again)).then_some(again.text)
}

/// Whether the first of these lines is marked, or is the one row of a state that some cell names.
fn is_surely_a_row(lines: &[Line<'_>]) -> bool {
    let (marks, name, cells) = row_parts(&lines[0]);
    let is_prose = cells.is_empty() && name.contains(' ') && !name.starts_with('"');
    let is_unique = || lines[1..].iter().all(|later| row_parts(later).1 != name);
    let is_target =
        || lines.iter().flat_map(|line| mentioned(row_parts(line).2)).any(|to| to == name);
    !is_prose && (marks.any() || is_unique() && is_target())
}

/// The symbols that a heading stands for. The empty string is ε.
pub(super) fn symbols(heading: &str) -> Vec<Cow<'_, str>> {
    let heading = cell::undressed(heading);
    if let Some(symbol) = cell::quoted(heading) {
        return vec![symbol];
    }
    let heading = unphrased(heading);
    let listed: Vec<&str> = heading.split(',').map(str::trim).collect();
    let listed = if listed.contains(&"") { vec![heading] } else { listed };
    let mut symbols = Vec::new();
    for (index, &symbol) in listed.iter().enumerate() {
        let neighbours = || span(listed.get(index.checked_sub(1)?)?, listed.get(index + 1)?);
        if let Some(between) = neighbours().filter(|_| DOTS.contains(&symbol)) {
            let end = *between.end();
            symbols.extend(between.skip(1).filter(|&c| c != end).map(|c| c.to_string().into()));
        } else if let Some(range) = range(symbol) {
            symbols.extend(range.map(|c| c.to_string().into()));
        } else {
            symbols.push(if cell::is_epsilon(symbol) { "".into() } else { cell::name(symbol) });
        }
    }
    symbols
}

/// The symbols of `0-9`, `[a-z]` or `A…F`.
fn range(text: &str) -> Option<RangeInclusive<char>> {
    let text = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(text);
    let (first, last) = DOTS.iter().chain(&["-", "–"]).find_map(|sign| text.split_once(sign))?;
    span(first.trim(), last.trim())
}

/// From one digit to a later one, or from one letter to a later one of its case.
fn span(first: &str, last: &str) -> Option<RangeInclusive<char>> {
    let (first, last): (char, char) = (first.parse().ok()?, last.parse().ok()?);
    let kinds = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    (first < last && kinds.iter().any(|is| is(&first) && is(&last))).then_some(first..=last)
}

/// The symbol in `δ(q, a)`, `x = 0`, `'a'` or `Next state for input 0`.
fn unphrased(heading: &str) -> &str {
    let applied =
        heading.strip_prefix("δ(").and_then(|rest| rest.strip_suffix(')')?.split_once(','));
    let equated = heading.split_once('=').filter(|(left, _)| left.starts_with(char::is_alphabetic));
    let worded = heading.rsplit_once(' ').filter(|(words, _)| {
        let last = words.rsplit(' ').next().unwrap_or(words);
        ["input", "on", "symbol", "for"].iter().any(|word| word.eq_ignore_ascii_case(last))
    });
    let symbol = applied.or(equated).or(worded).map_or(heading, |(_, symbol)| symbol.trim());
    let bare =
        symbol.strip_prefix(['\'', '‘', '“']).and_then(|rest| rest.strip_suffix(['\'', '’', '”']));
    [bare, Some(symbol)].into_iter().flatten().find(|symbol| !symbol.is_empty()).unwrap_or(heading)
}
