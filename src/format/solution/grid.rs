//! Tables that own their cells, and how they are divided to fit a page.

use super::wrap::{WIDTH, wrap};
use crate::scene::Line;

/// The cells between two columns of a table.
pub(super) const GAP: usize = 2;
/// The caption under which a table goes on, if it is too wide for the page.
pub(in crate::format) const CONTINUED: &str = "More columns";
/// A column is not squeezed below this to make room for others.
const NARROWEST: usize = 30;

/// A table's cells. The first row is the header, and every row is as long as that one.
pub(super) struct Grid {
    pub(super) rows: Vec<Vec<Line>>,
}

/// Some columns of a table that fit the page side by side.
pub(super) struct Band {
    pub(super) widths: Vec<usize>,
    /// The header, then each row, as one or more lines of cells.
    pub(super) rows: Vec<Vec<Vec<Line>>>,
}

impl Grid {
    /// The cells that each column fills.
    fn widths(&self) -> Vec<usize> {
        let width = |column: usize| self.rows.iter().map(|row| row[column].width()).max();
        (0..self.rows.first().map_or(0, Vec::len)).filter_map(width).collect()
    }

    /// The table in captioned pieces that fit the page. Each repeats the first column, and long
    /// cells wrap.
    pub(super) fn bands<'c>(&self, caption: &'c str) -> impl Iterator<Item = (&'c str, Band)> {
        let widths = self.widths();
        let (mut bands, mut columns) = (Vec::new(), vec![0]);
        let needed = |column: &usize| widths[*column].min(NARROWEST) + GAP;
        for column in 1..widths.len() {
            if columns.iter().chain([&column]).map(needed).sum::<usize>() > WIDTH {
                bands.push(self.band(&columns, &widths));
                columns.truncate(1);
            }
            columns.push(column);
        }
        bands.push(self.band(&columns, &widths));
        std::iter::once(caption).chain(std::iter::repeat(CONTINUED)).zip(bands)
    }

    fn band(&self, columns: &[usize], widths: &[usize]) -> Band {
        let capped = |cap: usize| columns.iter().map(move |&column| widths[column].min(cap));
        let fits = |&cap: &usize| capped(cap).sum::<usize>() + GAP * columns.len() <= WIDTH;
        let widths: Vec<usize> =
            capped((NARROWEST..WIDTH).rev().find(fits).unwrap_or(NARROWEST)).collect();
        let lines_of = |row: &Vec<Line>| {
            let cells = columns.iter().zip(&widths);
            let cells: Vec<_> =
                cells.map(|(&column, &width)| wrap(row[column].clone(), width, 2)).collect();
            let line = |index| cells.iter().map(move |cell| cell.get(index).cloned());
            (0..cells.iter().map(Vec::len).max().unwrap_or(0))
                .map(|index| line(index).map(Option::unwrap_or_default).collect())
                .collect()
        };
        Band { rows: self.rows.iter().map(lines_of).collect(), widths }
    }
}
