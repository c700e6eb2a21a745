//! Work done by hand, as it was typed: its tables and its lines, each piece with its place.
//!
//! A document's reader refuses or mends what does not fit an automaton. Work is read to be marked,
//! so its cells are kept as they stand. What they mean is for the marker to say.

mod brackets;
mod chain;
mod lines;
mod printed;
mod statement;
mod tables;
mod triangle;

use std::cell::OnceCell;
use std::ops::Range;

pub(crate) use self::brackets::{Group, groups, members, name_and_set};
pub(crate) use self::statement::Statement;
use super::diagnostic::span_of;
pub(crate) use super::label::is_epsilon;
use super::marks::Marks;
pub(crate) use super::marks::unmarked;
use super::{
    Diagnostic, Fault, Format, ReadOptions, Reading, Source, blocks, decode, detect, label, marks,
    markup, scan, table,
};
use crate::model::Label;

/// Nobody writes more than this by hand.
const MOST_BYTES: usize = 4 << 20;

/// The text of some work.
pub(crate) struct Work {
    text: String,
    source: Source,
    options: ReadOptions,
    is_data: OnceCell<bool>,
    /// The encoding, if it had to be guessed.
    pub(crate) warnings: Vec<Diagnostic>,
}

/// Some bytes of the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    start: usize,
    end: usize,
}

/// A cell, a line or a part of one, without its markup.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cell {
    pub(crate) text: String,
    pub(crate) place: Option<Place>,
}

/// A table with a header.
pub(crate) struct Table {
    pub(crate) columns: Vec<Column>,
    pub(crate) rows: Vec<Row>,
}

pub(crate) struct Column {
    pub(crate) heading: Cell,
    /// What its moves read. A column of anything else has no labels.
    pub(crate) labels: Vec<Label>,
}

pub(crate) struct Row {
    pub(crate) marks: Marks,
    pub(crate) name: Cell,
    /// One for each column.
    pub(crate) cells: Vec<Cell>,
}

/// A table and the lines that it covers. One that cannot be read matters only if it is to be marked.
pub(crate) struct Found<T> {
    pub(crate) place: Place,
    pub(crate) content: Result<T, Diagnostic>,
}

/// One cell of a triangle of pairs.
pub(crate) struct PairCell {
    pub(crate) states: [String; 2],
    pub(crate) mark: Cell,
    /// Whether it lies on the left of the diagonal.
    pub(crate) is_lower: bool,
}

impl Place {
    pub(crate) fn covers(self, other: Self) -> bool {
        (self.start..=self.end).contains(&other.start)
    }

    pub(crate) fn through(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }

    fn span(self) -> Range<usize> {
        self.start..self.end
    }
}

impl Cell {
    /// Other text at the same place.
    pub(crate) fn saying(&self, text: impl Into<String>) -> Self {
        Self { text: text.into(), place: self.place }
    }

    /// The marks that it gives in a column with this heading, such as `Final?` or `Remarks`.
    pub(crate) fn marks_under(&self, heading: &str) -> Marks {
        match Marks::worded(heading).or((heading == "F").then_some(marks::ACCEPTING)) {
            Some(marks) if table::yes_or_no(&self.text) == Some(true) => marks,
            _ => Marks::noted(&self.text).and(marks::unmarked(&self.text).0),
        }
    }
}

/// The spelling that all the ways of writing one name share.
pub(crate) fn plain_name(text: &str) -> String {
    let name = label::unquoted(text).map_or_else(|| markup::name(text), Into::into);
    name.split_whitespace().collect()
}

/// Whether a cell says that there is nothing: a blank, a dash or a sign for ∅.
pub(crate) fn is_nothing(text: &str) -> bool {
    marks::is_empty_set(text) || ["{}", "{ }", "[]", "[ ]", "{∅}", "·"].contains(&text)
}

impl Work {
    pub(crate) fn load(source: &Source, options: &ReadOptions) -> Result<Self, Diagnostic> {
        let named = |error: Diagnostic| error.with_origin(source.origin());
        let bytes = source.bytes()?;
        if bytes.len() > MOST_BYTES {
            let cause = format!("work to be marked may be up to {} MiB long", MOST_BYTES >> 20);
            return Err(named(Fault::Syntax(cause).into()));
        }
        let (text, guessed) = decode::decode_guessing(&bytes).map_err(named)?;
        let block = source.file().and_then(|(_, block)| block).or(options.block);
        let warning = |encoding| named(Diagnostic::from(Fault::Encoding(encoding)).into_warning());
        Ok(Self {
            source: source.clone(),
            options: ReadOptions { block, ..options.clone() },
            warnings: guessed.map(warning).into_iter().collect(),
            ..Self::typed(&text)
        })
    }

    pub(crate) fn typed(text: &str) -> Self {
        let text = printed::unformatted(&blocks::unquoted(text)).into_owned();
        let (options, is_data, warnings) = <_>::default();
        Self { text, source: Source::Stdin, options, is_data, warnings }
    }

    /// Which of its tables the user has asked for, counting from 1.
    pub(crate) fn block(&self) -> Option<usize> {
        self.options.block
    }

    pub(crate) fn whole(&self) -> Place {
        self.place(&self.text)
    }

    /// Its length in bytes.
    pub(crate) fn size(&self) -> usize {
        self.text.len()
    }

    fn place(&self, part: &str) -> Place {
        let Range { start, end } = span_of(&self.text, part);
        Place { start, end }
    }

    /// `source` is the slice of the work that says `text`.
    fn cell(&self, text: impl Into<String>, source: &str) -> Cell {
        Cell { text: text.into(), place: Some(self.place(source)) }
    }

    /// The place that many tabs further on, or else the place itself.
    fn after_tabs(&self, place: Place, tabs: usize) -> Place {
        let rest = self.text.get(place.end..).unwrap_or_default();
        let end = place.end + tabs;
        let is_there =
            tabs > 0 && rest.bytes().take_while(|&b| b == b'\t').take(tabs).count() == tabs;
        if is_there { Place { start: end, end } } else { place }
    }

    /// The number of a place's line, from 1, and the text of that line before the place.
    pub(crate) fn locate(&self, place: Place) -> (usize, &str) {
        let above = &self.text[..self.text.floor_char_boundary(place.start)];
        let line = scan::line_after(above);
        (line, above.rsplit('\n').next().unwrap_or_default())
    }

    /// The line of a place, fit for a terminal: what is before the place, in it, and after it.
    pub(crate) fn excerpt(&self, place: Place) -> Option<(String, String, String)> {
        Diagnostic::at(Fault::Empty, &self.text, place.span()).excerpt()
    }

    /// Why the work cannot be read.
    pub(crate) fn error(&self, fault: Fault, place: Option<Place>) -> Diagnostic {
        let found = match place {
            Some(place) => Diagnostic::at(fault, &self.text, place.span()),
            None => fault.into(),
        };
        found.with_origin(self.source.origin())
    }

    /// Whether it is in a format for programs, in which nothing but the automaton is to be found.
    pub(crate) fn is_data(&self) -> bool {
        use Format::*;
        *self.is_data.get_or_init(|| match detect::format(&self.text, None) {
            Ok(Ron | Json | Noam | Mata | Davis) => true,
            Ok(Jff) => self.text.contains("<structure"),
            Ok(Dot | Mermaid | Python) => !blocks::is_markdown(&self.text),
            _ => false,
        })
    }

    /// The work as any other document is read, without the lines that hold these places.
    pub(crate) fn document(&self, left_out: &[Place]) -> Result<Reading, Diagnostic> {
        let kept = self.text.split_inclusive('\n').map(|line| {
            let place = self.place(line.trim_end());
            if left_out.iter().any(|&part| place.covers(part)) { "\n" } else { line }
        });
        let text = kept.collect::<String>();
        let source = match self.source {
            Source::File(_) => &self.source,
            _ => &Source::Stdin,
        };
        source.read(text.as_bytes(), &self.options)
    }

    /// The place of a whole line, counting from 1.
    pub(crate) fn line(&self, number: usize) -> Option<Place> {
        Some(self.place(self.text.lines().nth(number.checked_sub(1)?)?.trim()))
    }

    /// The first line that has these names in this order, each as a word of its own.
    pub(crate) fn line_with(&self, names: &[&str]) -> Option<Place> {
        fn after<'a>(line: &'a str, name: &&str) -> Option<&'a str> {
            let is_apart = |c: Option<char>| c.is_none_or(|c| !c.is_alphanumeric());
            let mut found = line.match_indices(name).map(|(at, _)| (at, at + name.len()));
            let (_, end) = found.find(|&(start, end)| {
                is_apart(line[..start].chars().next_back()) && is_apart(line[end..].chars().next())
            })?;
            Some(&line[end..])
        }
        let lines = || self.text.lines().map(str::trim);
        let has_all = |line: &&str| names.iter().try_fold(*line, after).is_some();
        // A move begins its line, where a list of states has a label first.
        let begins = |line: &&str| {
            let rest = line.trim_start_matches(['(', '[', '"', ' ']);
            names.first().is_some_and(|name| rest.starts_with(name))
        };
        let line = lines().filter(begins).find(has_all).or_else(|| lines().find(has_all))?;
        Some(self.place(line))
    }
}
