//! HTML's `table`, as a README or a course page has it. Closing tags may be left out, as HTML allows.

use std::ops::Range;

use crate::format::diagnostic::span_of;
use crate::format::markup;

/// Where each element of one of these names opens, with or without attributes.
fn openings<'a>(text: &'a str, names: &'a [&str]) -> impl Iterator<Item = usize> + 'a {
    text.match_indices('<').map(|(at, _)| at).filter(move |&at| {
        let name = text[at + 1..].split(['>', ' ', '\t', '\n', '<']).next().unwrap_or_default();
        names.iter().any(|wanted| wanted.eq_ignore_ascii_case(name))
    })
}

/// The stretch from each opening of one of these elements to the next, or to the end.
fn elements<'a>(text: &'a str, names: &'a [&str]) -> impl Iterator<Item = &'a str> {
    let mut starts = openings(text, names).chain([text.len()]).peekable();
    std::iter::from_fn(move || Some(&text[starts.next()?..*starts.peek()?]))
}

/// The places of the tables in a text.
pub(in crate::format) fn tables(text: &str) -> impl Iterator<Item = Range<usize>> {
    elements(text, &["table"]).filter_map(move |element| {
        let table = &element[..openings(element, &["/table"]).next().unwrap_or(element.len())];
        openings(table, &["td"]).next().map(|_| span_of(text, table))
    })
}

/// The rows of the first table, if the text has one.
pub(super) fn rows(text: &str) -> Option<Vec<&str>> {
    Some(elements(&text[tables(text).next()?], &["tr"]).collect())
}

/// As [`rows`], unless a cell would be misread.
pub(in crate::format) fn readable_rows(text: &str) -> Option<Vec<&str>> {
    rows(text).filter(|rows| unreadable(rows).is_none())
}

/// The cells of a row, each with its tag.
pub(super) fn cells(row: &str) -> impl Iterator<Item = &str> {
    elements(row, &["td", "th"])
}

/// How many columns a cell spans, and the text that it shows.
pub(super) fn cell(source: &str) -> (usize, String) {
    let mut pieces = source.split('<').skip(1).filter_map(|piece| piece.split_once('>'));
    let (opening, first) = pieces.next().unwrap_or_default();
    let mut shown = first.to_owned();
    for (tag, text) in pieces {
        let is = |name: &str| tag.trim_end_matches([' ', '/']).eq_ignore_ascii_case(name);
        let signs = [("sub", '_'), ("sup", '^'), ("br", ' ')];
        shown.extend(signs.into_iter().find(|(name, _)| is(name)).map(|(_, sign)| sign));
        shown += text;
    }
    let shown = markup::plain(&shown);
    (span(opening, "colspan"), Vec::from_iter(shown.split_whitespace()).join(" "))
}

fn span(tag: &str, attribute: &str) -> usize {
    let tag = tag.to_ascii_lowercase();
    let value = tag.split_once(attribute).map_or("", |(_, rest)| rest);
    let mut digits =
        value.trim_start_matches(['=', '"', '\'', ' ']).split(|c: char| !c.is_numeric());
    digits.next().and_then(|digits| digits.parse::<u8>().ok()).map_or(1, usize::from)
}

/// A cell that would be misread, with the reason. Only the header may reach into the next row.
pub(super) fn unreadable<'a>(rows: &[&'a str]) -> Option<(&'a str, &'static str)> {
    let mut cells =
        rows.iter().enumerate().flat_map(|(at, row)| cells(row).map(move |cell| (cell, at)));
    cells.find_map(|(cell, row)| {
        if openings(cell, &["img", "math", "svg"]).next().is_some() {
            Some((cell, "this cell holds a picture or a formula; type its text instead"))
        } else {
            let is_merged = row > 0 && span(cell.split('>').next()?, "rowspan") > 1;
            is_merged.then_some((cell, "this cell spans several rows; repeat it in each of them"))
        }
    })
}
