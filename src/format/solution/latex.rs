//! A complete document for pdflatex.
//!
//! Figures are set in a typewriter font, one character to a cell as in a terminal. So their width
//! is known here, and whatever fits [`WIDTH`] cells is sure to stay on the page.

use std::io::{self, Write};

use unicode_segmentation::UnicodeSegmentation;

use super::grid::{Band, Grid};
use super::page::{Diagram, Level, Page, ROOM, raise_powers};
use super::wrap::{BREAKS, WIDTH, wrap};
use crate::diagram::curves::Series;
use crate::format::picture::tikzpicture;
use crate::format::tex;
use crate::model::text::width;
use crate::scene::{Line, Span};

const PREAMBLE: &str = include_str!("preamble.tex");
/// A run of more characters than this, with no space in it, may break across lines.
const LONGEST_WORD: usize = 18;
/// A figure of up to this many lines is kept on one page.
const UNBROKEN_LINES: usize = 24;

/// The box-drawing characters that have an arm going left, right, up and down.
const ARMS: [&str; 4] = ["─┤┬┴┼╮╯┐┘", "─├┬┴┼╭╰┌└", "│┃├┤┴┼╰╯└┘", "│┃├┤┬┼╭╮┌┐"];

pub(super) struct Latex<'a> {
    out: &'a mut dyn Write,
    series: Series,
}

impl<'a> Latex<'a> {
    pub(super) fn new(out: &'a mut dyn Write) -> Self {
        Self { out, series: Series::new(ROOM) }
    }

    fn figure(&mut self, caption: &str, lines: usize) -> io::Result<()> {
        let (kept, caption) = (lines.min(UNBROKEN_LINES), prose(caption));
        writeln!(self.out, r"\begin{{panel}}{{{kept}}}{{{caption}}}")
    }

    fn band(&mut self, band: &Band) -> io::Result<()> {
        let others = "l".repeat(band.widths.len().saturating_sub(1));
        writeln!(self.out, r"\begin{{longtable}}[l]{{l|{others}}}")?;
        let is_short = band.rows.iter().map(Vec::len).sum::<usize>() <= UNBROKEN_LINES;
        for (index, row) in band.rows.iter().enumerate() {
            // The star forbids a new page after the line.
            let star = if is_short && index + 1 < band.rows.len() { "*" } else { "" };
            for line in row {
                // Given the widths in its header, `longtable` needs no second pass to align.
                let entry = |(line, width)| match index {
                    0 => format!(r"\makebox[{width}\cell][l]{{{}}}", cells(line)),
                    _ => cells(line),
                };
                let line: Vec<String> = line.iter().zip(&band.widths).map(entry).collect();
                writeln!(self.out, r"{} \\{star}", line.join(" & "))?;
            }
            if index == 0 {
                writeln!(self.out, r"\hline")?;
                // A header that is repeated on each page must leave room on it.
                if row.len() <= UNBROKEN_LINES {
                    writeln!(self.out, r"\endhead")?;
                }
            }
        }
        writeln!(self.out, r"\end{{longtable}}")
    }
}

impl Page for Latex<'_> {
    fn begin(&mut self, title: &str) -> io::Result<()> {
        writeln!(self.out, "{PREAMBLE}\n\\begin{{document}}\n{{\\LARGE {}\\par}}", prose(title))?;
        writeln!(self.out, "\\medskip\n")
    }

    fn heading(&mut self, level: Level, title: &str) -> io::Result<()> {
        let command = match level {
            Level::Section => "section",
            Level::Subsection => "subsubsection",
        };
        writeln!(self.out, "\\{command}*{{{}}}\n", prose(title))
    }

    fn paragraph(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out, "{}\n", prose(text))
    }

    fn mathematics(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out, "{}\n", raise_powers(text, prose, [r"\textsuperscript{", "}"]))
    }

    fn step(&mut self, index: usize, text: &str) -> io::Result<()> {
        writeln!(self.out, "\\step{{{index}}}{}\n", prose(text))
    }

    fn lines(&mut self, caption: &str, lines: &[Line]) -> io::Result<()> {
        self.figure(caption, lines.len())?;
        lines.iter().try_for_each(|line| writeln!(self.out, r"\row{{{}}}", cells(line)))?;
        writeln!(self.out, "\\end{{panel}}\n")
    }

    fn table(&mut self, caption: &str, grid: &Grid) -> io::Result<()> {
        for (caption, band) in grid.bands(caption) {
            self.figure(caption, band.rows.iter().map(Vec::len).sum())?;
            self.band(&band)?;
            writeln!(self.out, "\\end{{panel}}\n")?;
        }
        Ok(())
    }

    fn formula(&mut self, caption: &str, formula: &str) -> io::Result<()> {
        self.lines(caption, &wrap(formula.into(), WIDTH, 0))
    }

    fn diagram(&mut self, caption: &str, diagram: &Diagram) -> io::Result<bool> {
        let Some((curves, key)) = diagram.in_curves(&mut self.series) else { return Ok(false) };
        let picture = tikzpicture(&curves, ROOM);
        writeln!(self.out, "\\diagram{{{}}}{{%\n{picture}}}\n", prose(caption))?;
        if key.is_empty() { Ok(true) } else { self.lines("", &key).map(|()| true) }
    }

    fn series(&mut self) -> Option<&mut Series> {
        Some(&mut self.series)
    }

    fn end(&mut self) -> io::Result<()> {
        writeln!(self.out, r"\end{{document}}")
    }
}

/// Running text, in which a long expression may break across lines.
fn prose(text: &str) -> String {
    let word = |word: &str| match word.len() {
        0..=LONGEST_WORD => tex::escape(word),
        // TeX reads a line into a buffer of fixed size, so each piece gets a line of its own.
        _ => {
            let graphemes: Vec<&str> = word.graphemes(true).collect();
            let parts = graphemes.split_inclusive(|sign| BREAKS.contains(sign));
            let pieces = parts.flat_map(|part| part.chunks(LONGEST_WORD / 2));
            let pieces = pieces.map(|piece| tex::escape(&piece.concat()));
            pieces.collect::<Vec<_>>().join("\\allowbreak%\n{}")
        }
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

/// A line with each character in its own cells, and its lit parts highlighted.
fn cells(line: &Line) -> String {
    let run = |spans: &[Span]| {
        let text: String =
            spans.iter().flat_map(|span| span.text.graphemes(true)).map(cell).collect();
        let is_lit = spans.iter().any(|span| span.tone.is_lit());
        if is_lit { format!(r"\lit{{{text}}}") } else { text }
    };
    line.spans.chunk_by(|a, b| a.tone.is_lit() == b.tone.is_lit()).map(run).collect()
}

fn cell(grapheme: &str) -> String {
    match grapheme.as_bytes() {
        b" " => "~".to_owned(),
        // After `\\`, the first two would be read as its arguments. The third makes ligatures.
        b"[" | b"*" | b"`" => format!("{{{grapheme}}}"),
        [special @ (b'\\' | b'{' | b'}' | b'#' | b'$' | b'%' | b'&' | b'_' | b'^' | b'~')] => {
            format!(r"\symbol{{{special}}}")
        }
        [_] => grapheme.to_owned(),
        _ if ARMS.iter().any(|arm| arm.contains(grapheme)) => {
            let arms = ARMS.map(|arm| if arm.contains(grapheme) { "1" } else { "0" });
            format!(r"\arms{{{}}}{}", if grapheme == "┃" { "1.6pt" } else { ".4pt" }, arms.concat())
        }
        _ => {
            let sign = tex::translate(grapheme).unwrap_or_else(|| code_points(grapheme));
            format!(r"\sign{{{}}}{{{sign}}}", width(grapheme).max(1))
        }
    }
}

/// The numbers of characters that pdflatex cannot show, folded in two to fit their cells.
fn code_points(grapheme: &str) -> String {
    let folded = |c: u32| format!(r"\codepoint{{{:02X}}}{{{:02X}}}", c >> 8, c & 0xff);
    grapheme.chars().take(8).map(u32::from).map(folded).collect()
}
