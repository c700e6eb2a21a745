//! Which line is the header, and what its cells mean.

use rustc_hash::FxHashSet;

use super::cell;
use super::split::{Cell, Line, SAMPLE};
use crate::format::heading::{Column, Field, is_corner};
use crate::format::label::{self, Item};
use crate::format::marks::{self, Marks};

/// Whether a heading is that of the states' own names: `State`, `DFA state`, `Name`.
pub(super) fn names_states(heading: &str) -> bool {
    let last = heading.rsplit(' ').next().unwrap_or(heading);
    let is_name = |word: &str| {
        word.eq_ignore_ascii_case("name") || Field::in_words(word) == Some(Field::States)
    };
    is_name(last) && Column::named(heading) != Some(Column::To)
}

/// Whether a heading is that of a machine's output.
pub(super) fn is_output(heading: &str) -> bool {
    let first = heading.split([' ', '(']).next().unwrap_or(heading);
    first.eq_ignore_ascii_case("o/p")
        || first.len() > 3 && Field::in_words(first) == Some(Field::OUTPUT)
}

/// A line's marks and name, which may be in cells of their own, and the cells after them.
pub(crate) fn row_parts<'a, 'b>(line: &'b Line<'a>) -> (Marks, &'b str, &'b [Cell<'a>]) {
    let mut marks = Marks::default();
    for (index, found) in line.cells.iter().enumerate() {
        let (more, name) = marks::unmarked(&found.text);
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
        cells.iter().map(|found| marks::unmarked(&found.text).1).filter(|text| !text.is_empty());
    whole.flat_map(|text| cell::members(text).map(|member| marks::unmarked(member).1).chain([text]))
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
        let has_no_moves = cells.iter().all(|found| marks::is_empty_set(&found.text));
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

/// The symbols of each heading. Words that several share, as in `Read a` and `Read b`, are no part
/// of them.
pub(crate) fn all_symbols(headings: &[&str]) -> Vec<Vec<Item>> {
    let parted = |heading: &'_ str| {
        let (words, last) = heading.trim_end_matches(')').rsplit_once([' ', '(', ':'])?;
        let last = label::unquoted(last).unwrap_or(last.into());
        let is_short = last.chars().count() == 1 || label::is_epsilon(&last);
        (is_short
            && !words.contains(['"', '-', '.', '…'])
            && words.chars().count() > 1
            && words.starts_with(char::is_alphabetic)
            && !words.ends_with(','))
        .then(|| (words.to_owned(), last.into_owned()))
    };
    let parts: Vec<_> = headings.iter().map(|heading| parted(heading)).collect();
    let is_shared = |words: &str| {
        parts.iter().take(SAMPLE).flatten().filter(|part| part.0 == words).count() > 1
    };
    let symbols = |(heading, part): (&&str, &Option<(String, String)>)| match part {
        Some((words, last)) if is_shared(words) => label::listed(&[last]),
        _ => symbols(heading),
    };
    headings.iter().zip(&parts).map(symbols).collect()
}

/// The symbols that a heading stands for.
pub(super) fn symbols(heading: &str) -> Vec<Item> {
    match label::quoted(heading) {
        _ if heading.is_empty() => Vec::new(),
        Some(symbol) => vec![Item::Exact(symbol.into_owned())],
        None => label::comma_separated(unphrased(heading)),
    }
}

/// The symbol in `δ(q, a)`, `x = 0`, `Input: 0`, `a (left)` or `Next state for input 0`.
fn unphrased(heading: &str) -> &str {
    let applied = heading.split_once('(').filter(|(name, _)| {
        name.trim().chars().count() <= 3 && name.contains(['δ', 'Δ', 'd', 'f'])
    });
    let applied = applied.and_then(|(_, rest)| rest.strip_suffix(')')?.split_once(','));
    let is_about_moves = |words: &str| {
        let last = words.trim_end_matches([' ', ':']).rsplit([' ', '(']).next().unwrap_or(words);
        last.eq_ignore_ascii_case("for") || matches!(Column::named(last), Some(Column::Symbol))
    };
    let bracketed = heading.strip_suffix(')').and_then(|rest| rest.split_once('('));
    let bracketed =
        bracketed.filter(|(words, _)| Column::named(words).is_some()).map(|(_, inside)| inside);
    let rest = bracketed.unwrap_or(heading);
    let equated = rest.split_once('=').filter(|(left, _)| left.starts_with(char::is_alphabetic));
    let worded = rest
        .match_indices([' ', ':'])
        .rev()
        .map(|(at, _)| (&rest[..at], &rest[at + 1..]))
        .find(|(words, symbol)| is_about_moves(words) && !symbol.trim().is_empty());
    let suffixed = || {
        let (symbol, word) = heading.split_once([' ', '-'])?;
        let is_suffix = Field::in_words(word) == Some(Field::Transitions)
            || Column::named(word) == Some(Column::Symbol);
        (is_suffix && (symbol.chars().count() == 1 || label::is_epsilon(symbol))).then_some(symbol)
    };
    let explained = || cell::explained(heading).filter(|symbol| symbol.chars().count() == 1);
    let symbol = applied.or(equated).or(worded).map(|(_, symbol)| symbol.trim());
    let symbol = symbol.or(bracketed).or_else(suffixed).or_else(explained);
    symbol.filter(|symbol| !symbol.is_empty()).unwrap_or(heading)
}
