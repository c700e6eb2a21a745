//! Plain text, for a terminal or a text file. A sentence stays on one line, so that it can be
//! searched for.

use std::io::{self, Write};

use super::figure::Grid;
use super::page::{GAP, Level, Page, is_lit, pointed};
use crate::model::text::width;
use crate::scene::Line;

const INDENT: &str = "  ";

pub(super) struct Text<'a>(pub(super) &'a mut dyn Write);

impl Text<'_> {
    fn underlined(&mut self, title: &str, rule: &str) -> io::Result<()> {
        writeln!(self.0, "{title}\n{}\n", rule.repeat(width(title)))
    }

    fn figure(&mut self, caption: &str, lines: impl Iterator<Item = String>) -> io::Result<()> {
        let caption = (!caption.is_empty()).then(|| format!("{caption}:"));
        for line in caption.into_iter().chain(lines.map(|line| format!("{INDENT}{line}"))) {
            writeln!(self.0, "{}", format!("{INDENT}{line}").trim_end())?;
        }
        writeln!(self.0)
    }
}

impl Page for Text<'_> {
    fn begin(&mut self, title: &str) -> io::Result<()> {
        self.underlined(title, "═")
    }

    fn heading(&mut self, level: Level, title: &str) -> io::Result<()> {
        match level {
            Level::Section => self.underlined(title, "─"),
            Level::Subsection => writeln!(self.0, "── {title} ──\n"),
        }
    }

    fn paragraph(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.0, "{text}\n")
    }

    fn step(&mut self, index: usize, text: &str) -> io::Result<()> {
        writeln!(self.0, "{index}. {text}\n")
    }

    fn lines(&mut self, caption: &str, lines: &[Line]) -> io::Result<()> {
        self.figure(caption, lines.iter().map(|line| pointed(line, is_lit(line))))
    }

    fn table(&mut self, caption: &str, grid: &Grid) -> io::Result<()> {
        for (index, band) in grid.bands().into_iter().enumerate() {
            let joined = |cells: Vec<Line>| {
                let cells = cells.into_iter().zip(&band.widths);
                cells.fold(Line::default(), |line, (cell, &width)| line + cell.fitted(width + GAP))
            };
            let lines = band.rows.into_iter().flatten().map(joined).enumerate();
            let caption = if index == 0 { caption } else { "More columns" };
            self.figure(
                caption,
                lines.map(|(row, line)| pointed(&line, row > 0 && is_lit(&line))),
            )?;
        }
        Ok(())
    }

    fn formula(&mut self, caption: &str, formula: &str) -> io::Result<()> {
        self.figure(caption, std::iter::once(formula.to_owned()))
    }
}
