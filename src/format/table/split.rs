//! From lines to cells: which character separates them, and where each one stands.

use std::borrow::Cow;
use std::ops::Range;

use super::{html, tabular};
use crate::format::diagnostic::span_of;
use crate::format::{marks, markup, plain, scan};
use crate::model::expression::signs::BARS;
use crate::model::{brackets, text};

/// How many lines are looked at to settle the shape of a table.
pub(super) const SAMPLE: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Delimiter {
    Tab,
    Bar,
    Semicolon,
    Comma,
    /// In LaTeX.
    Ampersand,
    /// The tag that opens a cell in HTML.
    Tag,
    /// Any run of spaces, tabs and bars. Blank cells then show only by alignment.
    Spaces,
    /// What separates the members of a set inside one cell.
    Members,
}

impl Delimiter {
    fn matches(self, c: char) -> bool {
        let is_bar = BARS.contains(&c) || matches!(c, '│' | '┃' | '║');
        match self {
            Self::Tab => c == '\t',
            Self::Bar => is_bar,
            Self::Semicolon => c == ';',
            Self::Comma => c == ',',
            Self::Ampersand => c == '&',
            Self::Tag => false,
            Self::Spaces => c.is_whitespace() || is_bar,
            Self::Members => c.is_whitespace() || matches!(c, ',' | ';'),
        }
    }

    /// The first delimiter that runs down the table and parts the states' names from their moves.
    pub(super) fn of(lines: &[&str]) -> Self {
        // Our own header settles it, whatever the names below have in them.
        if lines
            .first()
            .is_some_and(|header| header.starts_with("state,") && !header.contains('\t'))
        {
            return Self::Comma;
        }
        let candidates = [Self::Tab, Self::Bar, Self::Semicolon, Self::Comma];
        let runs_down = |delimiter: Self| {
            let split = lines.iter().map(|line| {
                let filled = if delimiter == Self::Tab { line.trim_end() } else { line };
                let cells = pieces(filled, delimiter);
                let first = cells.iter().find(|cell| !cell.is_empty()).copied().unwrap_or("");
                let is_indent = delimiter == Self::Tab && !filled.trim_start().contains('\t');
                (cells.len() > 1 && !(is_indent && first.contains(' '))).then_some(first)
            });
            let split: Vec<Option<&str>> = split.skip_while(Option::is_none).collect();
            let is_name = |first: &&str| {
                let first = shown(first);
                let name = marks::unmarked(&first).1;
                let is_parted = |other| pieces(name, other).len() > 1;
                delimiter == Self::Tab
                    || !name.contains("  ") && !candidates.into_iter().any(is_parted)
            };
            let names = split.iter().flatten().copied().filter(is_name).count();
            let has_header = split.iter().flatten().next().is_some_and(|first| {
                let first = shown(first);
                let (marks, name) = marks::unmarked(&first);
                !marks.any() || !name.contains(' ')
            });
            let is_padded = delimiter == Self::Tab && lines.iter().all(|line| line.contains('\t'));
            has_header && names > 0 && (2 * names > split.len() || is_padded)
        };
        candidates.into_iter().find(|&delimiter| runs_down(delimiter)).unwrap_or(Self::Spaces)
    }
}

/// One line of a table.
#[derive(Clone)]
pub(crate) struct Line<'a> {
    pub(crate) text: &'a str,
    pub(crate) cells: Vec<Cell<'a>>,
}

#[derive(Clone, Default)]
pub(crate) struct Cell<'a> {
    /// The slice of the line.
    pub(crate) source: &'a str,
    /// What it says, without markup or a spreadsheet's quotes.
    pub(crate) text: Cow<'a, str>,
}

/// The class that a cell holds, as it is or with Markdown's backslash before each sign.
fn class(source: &str) -> Option<Cow<'_, str>> {
    let mut text = Cow::Borrowed(source);
    if source.starts_with(r"\[") {
        let mut rest = source.chars();
        let unescaped = || rest.next().and_then(|c| if c == '\\' { rest.next() } else { Some(c) });
        text = std::iter::from_fn(unescaped).collect();
    }
    brackets::read_heading(&text).is_some().then_some(text)
}

/// What a cell shows. A name in quotes has no markup, and neither has a class.
fn shown(source: &str) -> Cow<'_, str> {
    if let Some(class) = class(source.trim()) {
        return class;
    }
    match markup::plain(source) {
        _ if source.contains('"') => source.into(),
        text if text.contains('\n') => text.replace('\n', " ").into(),
        text => text,
    }
}

impl<'a> Cell<'a> {
    pub(crate) fn plain(source: &'a str) -> Self {
        Self { source, text: shown(source) }
    }

    /// The cell, and a blank one for each further column that it spans.
    fn spanning(self, columns: usize) -> impl Iterator<Item = Self> {
        let blanks = std::iter::repeat_n(Self::plain(&self.source[..0]), columns.saturating_sub(1));
        std::iter::once(self).chain(blanks)
    }

    /// A cell as a spreadsheet saves it: in quotes if need be, with its own quotes doubled.
    fn saved(source: &'a str) -> Self {
        let text = match scan::between(source, '"', '"') {
            Some(inside) if !inside.contains('"') => shown(inside),
            Some(inside) if !inside.replace("\"\"", "").contains('"') => {
                inside.replace("\"\"", "\"").into()
            }
            _ => shown(source),
        };
        Self { source, text }
    }
}

impl<'a> Line<'a> {
    pub(crate) fn new(text: &'a str, delimiter: Delimiter) -> Self {
        let mut line = Self { text, cells: Vec::new() };
        let found = pieces(text, delimiter).into_iter();
        line.cells = match delimiter {
            Delimiter::Spaces | Delimiter::Members => line.words(found),
            Delimiter::Bar => {
                let has_border = text.trim_start().starts_with(|c| delimiter.matches(c));
                found.skip(usize::from(has_border)).map(Cell::plain).collect()
            }
            Delimiter::Ampersand => {
                let spread = |source| {
                    let (span, content) = tabular::cell(source);
                    Cell { source, text: shown(content) }.spanning(span)
                };
                found.flat_map(spread).collect()
            }
            Delimiter::Tag => {
                let spread = |source| {
                    let (span, text) = html::cell(source);
                    Cell { source, text: text.into() }.spanning(span)
                };
                html::cells(text).flat_map(spread).collect()
            }
            Delimiter::Tab | Delimiter::Semicolon | Delimiter::Comma => {
                found.map(Cell::saved).collect()
            }
        };
        while line.cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
        line
    }

    /// The words, with `q0, q1` kept together, and the marks kept with the state's name.
    fn words(&self, words: impl Iterator<Item = &'a str>) -> Vec<Cell<'a>> {
        let (mut cells, mut previous) = (Vec::<Cell<'a>>::new(), "");
        for word in words.filter(|word| !word.is_empty()) {
            let is_mark =
                |word: &str| word.len() < 32 && marks::unmarked(&shown(word)).1.is_empty();
            let is_marked = matches!(&cells[..], [first]
                if is_mark(first.source) || word.starts_with('(') && is_mark(word));
            match cells.last_mut() {
                Some(last) if is_marked || previous.len() > 1 && previous.ends_with(',') => {
                    *last = Cell::plain(self.between(last.source, word));
                }
                _ => cells.push(Cell::plain(word)),
            }
            previous = word;
        }
        cells
    }

    fn offset(&self, part: &str) -> usize {
        span_of(self.text, part).start
    }

    /// The slice of the line from one of its parts through a later one.
    fn between(&self, first: &str, last: &str) -> &'a str {
        self.text.get(self.offset(first)..self.offset(last) + last.len()).unwrap_or_default()
    }

    /// The cells, with the neighbours that belong together taken as one.
    pub(crate) fn joined(&self, is_joined: impl Fn(&Cell<'a>, &Cell<'a>) -> bool) -> Vec<Cell<'a>> {
        let whole = |run: &[Cell<'a>]| self.between(run[0].source, run[run.len() - 1].source);
        self.cells.chunk_by(is_joined).map(whole).map(Cell::plain).collect()
    }

    /// The cells, with those that only one space parts taken as one.
    pub(crate) fn phrases(&self) -> Vec<Cell<'a>> {
        self.joined(|a, b| {
            let gap = self.offset(a.source) + a.source.len()..self.offset(b.source);
            self.text.get(gap) == Some(" ")
        })
    }

    /// The columns of the screen that the first cell covers.
    pub(crate) fn first_extent(&self) -> Range<usize> {
        self.extents(&self.cells[..1]).remove(0)
    }

    /// The columns of the screen that each cell covers.
    pub(crate) fn extents(&self, cells: &[Cell<'_>]) -> Vec<Range<usize>> {
        let (mut byte, mut column) = (0, 0);
        let mut advance = |to: usize| {
            for piece in self.text.get(byte..to).unwrap_or_default().split_inclusive('\t') {
                column += text::width(piece.trim_end_matches('\t'));
                column += if piece.ends_with('\t') { 8 - column % 8 } else { 0 };
            }
            byte = to;
            column
        };
        let extent = |cell: &Cell<'_>| {
            let start = self.offset(cell.source);
            advance(start)..advance(start + cell.source.len())
        };
        cells.iter().map(extent).collect()
    }
}

/// Whether a line has something to say: it is no comment, no ruled line and no empty row.
pub(crate) fn is_content(line: &str) -> bool {
    let is_ruling =
        |c: char| c.is_whitespace() || "-=+:|,;—".contains(c) || ('─'..='╿').contains(&c);
    let is_rule = line.split("\"\"").flat_map(str::chars).all(is_ruling)
        && (line.contains("--") || line.contains("==") || !line.contains(['+', '=']));
    let is_comment = !line.starts_with(char::is_whitespace) && plain::is_comment(line);
    !is_rule && !is_comment && !line.starts_with("sep=")
}

/// Whether a line is the one under the header of a Markdown table.
pub(in crate::format) fn is_ruling(line: &str) -> bool {
    line.contains('-') && line.contains('|') && line.chars().all(|c| "|-: \t".contains(c))
}

/// The trimmed pieces between delimiters. Quotes and brackets hold a piece together, if they close.
pub(crate) fn pieces(text: &str, delimiter: Delimiter) -> Vec<&str> {
    grouped(text, delimiter)
        .unwrap_or_else(|| text.split(|c| delimiter.matches(c)).map(str::trim).collect())
}

pub(super) fn is_balanced(text: &str) -> bool {
    let mut depth = 0_usize;
    let closes_early = |c| match c {
        '{' | '[' | '(' => {
            depth += 1;
            false
        }
        '}' | ']' | ')' => depth.checked_sub(1).map(|less| depth = less).is_none(),
        _ => false,
    };
    text.contains('"') || !text.contains(closes_early)
}

fn grouped(text: &str, delimiter: Delimiter) -> Option<Vec<&str>> {
    let is_saved = matches!(delimiter, Delimiter::Tab | Delimiter::Semicolon | Delimiter::Comma);
    let has_brackets = !matches!(delimiter, Delimiter::Tab | Delimiter::Bar | Delimiter::Ampersand);
    let (mut found, mut start, mut depth, mut is_quoted) = (Vec::new(), 0, 0_usize, false);
    let mut characters = text.char_indices().peekable();
    while let Some((at, c)) = characters.next() {
        let next = characters.peek().map_or(' ', |&(_, next)| next);
        // A spreadsheet's quotes, which open the cell, know no backslash. Those round a name do.
        let has_escapes = || !(is_saved && text[start..].starts_with('"'));
        match c {
            '\\' if has_escapes() && (is_quoted || matches!(next, '|' | '&')) => {
                characters.next();
            }
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            // A bracket on its own is a symbol.
            '{' if has_brackets && next == ' ' => depth += 1,
            '{' | '[' | '(' if has_brackets && (depth > 0 || !delimiter.matches(next)) => {
                depth += 1
            }
            '}' | ']' | ')' => depth = depth.saturating_sub(1),
            _ if depth == 0 && delimiter.matches(c) => {
                found.push(text[start..at].trim());
                start = at + c.len_utf8();
            }
            _ => {}
        }
    }
    found.push(text[start..].trim());
    (depth == 0 && !is_quoted).then_some(found)
}
