//! Plain text, for a terminal or a text file. A sentence stays on one line, so that it can be
//! searched for.

use std::io::{self, Write};

use unicode_segmentation::UnicodeSegmentation;

use super::grid::{GAP, Grid};
use super::page::{Diagram, Level, Page, is_lit, pointed};
use super::wrap::WIDTH;
use crate::diagram::Glossary;
use crate::model::text::width;
use crate::scene::Line;

const INDENT: &str = "  ";
/// The most pieces into which a wide diagram is cut.
const STRIPS: usize = 3;

pub(super) struct Text<'a> {
    out: &'a mut dyn Write,
    glossary: Glossary,
}

impl<'a> Text<'a> {
    pub(super) fn new(out: &'a mut dyn Write) -> Self {
        Self { out, glossary: Glossary::default() }
    }

    fn underlined(&mut self, title: &str, rule: &str) -> io::Result<()> {
        writeln!(self.out, "{title}\n{}\n", rule.repeat(width(title)))
    }

    fn figure(&mut self, caption: &str, lines: impl Iterator<Item = String>) -> io::Result<()> {
        let caption = (!caption.is_empty()).then(|| format!("{caption}:"));
        for line in caption.into_iter().chain(lines.map(|line| format!("{INDENT}{line}"))) {
            writeln!(self.out, "{}", format!("{INDENT}{line}").trim_end())?;
        }
        writeln!(self.out)
    }
}

impl Page for Text<'_> {
    fn begin(&mut self, title: &str) -> io::Result<()> {
        self.underlined(title, "═")
    }

    fn heading(&mut self, level: Level, title: &str) -> io::Result<()> {
        match level {
            Level::Section => self.underlined(title, "─"),
            Level::Subsection => writeln!(self.out, "── {title} ──\n"),
        }
    }

    fn paragraph(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out, "{text}\n")
    }

    fn step(&mut self, index: usize, text: &str) -> io::Result<()> {
        writeln!(self.out, "{index}. {text}\n")
    }

    fn lines(&mut self, caption: &str, lines: &[Line]) -> io::Result<()> {
        self.figure(caption, lines.iter().map(|line| pointed(line, is_lit(line))))
    }

    fn table(&mut self, caption: &str, grid: &Grid) -> io::Result<()> {
        for (caption, band) in grid.bands(caption) {
            let joined = |cells: Vec<Line>| {
                let cells = cells.into_iter().zip(&band.widths);
                cells.fold(Line::default(), |line, (cell, &width)| line + cell.fitted(width + GAP))
            };
            let lines = band.rows.into_iter().flatten().map(joined).enumerate();
            let lines = lines.map(|(row, line)| pointed(&line, row > 0 && is_lit(&line)));
            self.figure(caption, lines)?;
        }
        Ok(())
    }

    fn formula(&mut self, caption: &str, formula: &str) -> io::Result<()> {
        self.figure(caption, std::iter::once(formula.to_owned()))
    }

    fn diagram(&mut self, caption: &str, diagram: &Diagram) -> io::Result<bool> {
        let Some((rows, key)) = diagram.in_cells(&mut self.glossary) else { return Ok(false) };
        let Some(mut strips) = strips(&rows) else { return Ok(false) };
        strips.last_mut().into_iter().for_each(|last| last.extend(key.iter().map(Line::to_string)));
        for (index, strip) in strips.into_iter().enumerate() {
            let caption = if index == 0 { caption } else { "The diagram goes on to the right" };
            self.figure(caption, strip.into_iter())?;
        }
        Ok(true)
    }
}

/// A diagram in pieces that fit the page, cut only where nothing but level lines pass.
fn strips(rows: &[String]) -> Option<Vec<Vec<String>>> {
    fn cells(row: &str) -> Vec<&str> {
        let filled = |sign| std::iter::once(sign).chain(std::iter::repeat(""));
        row.trim_end()
            .graphemes(true)
            .flat_map(|sign| filled(sign).take(width(sign).max(1)))
            .collect()
    }
    let rows: Vec<Vec<&str>> = rows.iter().map(|row| cells(row)).collect();
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let is_clear = |&column: &usize| {
        rows.iter().filter_map(|row| row.get(column)).all(|&cell| matches!(cell, " " | "─" | "━"))
    };
    let (mut strips, mut first) = (Vec::new(), 0);
    while strips.len() < STRIPS {
        let is_last = columns <= first + WIDTH;
        let last = if is_last { columns } else { (first + 1..first + WIDTH).rfind(is_clear)? };
        let piece = |row: &Vec<&str>| row.iter().take(last + 1).skip(first).copied().collect();
        let mut strip: Vec<String> = rows.iter().map(piece).collect();
        while strip.pop_if(|row| row.trim().is_empty()).is_some() {}
        strips.push(strip);
        if is_last {
            return Some(strips);
        }
        first = last;
    }
    None
}
