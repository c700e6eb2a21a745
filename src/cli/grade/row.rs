//! The fields of a graded submission, as both kinds of grading write them.

use std::io::{self, Write};

use crate::cli::json::Json;
use crate::model::text::{count, printable};
use crate::study::assignment::Points;
use crate::study::grade::{Grade, placed};

/// The names of [`Row::cells`].
pub(super) const COLUMNS: [&str; 8] =
    ["submission", "verdict", "witness", "accepted_by", "kind", "size", "reason", "warnings"];

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub(super) name: Option<&'a str>,
    pub(super) grade: &'a Grade,
}

/// Only points are numbers. A word such as `011` is text.
#[derive(Clone)]
pub(super) enum Cell {
    Text(String),
    Points(Points),
}

/// Rows of cells under a header.
pub(super) struct Table {
    pub(super) name: &'static str,
    pub(super) header: Vec<String>,
    pub(super) rows: Vec<Vec<Cell>>,
}

impl Row<'_> {
    pub(super) fn kind_and_size(self) -> [String; 2] {
        let shape = self.grade.shape.as_ref();
        shape.map(|shape| [shape.kind.clone(), shape.size.clone()]).unwrap_or_default()
    }

    fn warnings(self) -> impl Iterator<Item = String> {
        self.grade.notes.iter().cloned().chain(self.grade.warnings.iter().map(placed))
    }

    /// The reason, the notes and the warnings, on one line.
    pub(super) fn remarks(self) -> String {
        let Grade { mark, notes, warnings, .. } = self.grade;
        let notes = notes.iter().map(|note| format!("note: {note}"));
        let warnings = warnings.iter().map(|found| format!("warning: {}", placed(found)));
        Vec::from_iter(mark.reason().into_iter().chain(notes).chain(warnings)).join("; ")
    }

    pub(super) fn cells(self) -> [Cell; COLUMNS.len()] {
        let ([kind, size], mark) = (self.kind_and_size(), &self.grade.mark);
        let (witness, side) = mark.counterexample().unzip();
        let texts = [
            self.name.unwrap_or_default().to_owned(),
            mark.verdict().to_owned(),
            witness.map(ToString::to_string).unwrap_or_default(),
            side.unwrap_or_default().to_owned(),
            kind,
            size,
            mark.reason().unwrap_or_default(),
            Vec::from_iter(self.warnings()).join("; "),
        ];
        texts.map(Cell::Text)
    }

    pub(super) fn fields(self) -> Vec<(&'static str, Json)> {
        let (mark, shape) = (&self.grade.mark, self.grade.shape.as_ref());
        let (witness, side) = mark.counterexample().unzip();
        vec![
            ("submission", Json::or_null(self.name.map(Json::text))),
            ("verdict", Json::text(mark.verdict())),
            ("witness", Json::or_null(witness.map(Json::word))),
            ("accepted_by", Json::or_null(side.map(Json::text))),
            ("kind", Json::or_null(shape.map(|shape| Json::text(&shape.kind)))),
            ("size", Json::or_null(shape.map(|shape| Json::text(&shape.size)))),
            ("states", Json::or_null(shape.and_then(|shape| shape.states).map(Json::literal))),
            ("reason", Json::or_null(mark.reason().map(Json::text))),
            ("warnings", Json::texts(self.warnings())),
        ]
    }
}

/// `3 submissions: 2 correct, 1 wrong`.
pub(super) fn tally<'a>(
    grades: impl Iterator<Item = &'a Grade>,
    noun: &str,
    verdicts: &[&str],
) -> String {
    let all = Vec::from_iter(grades.map(|grade| grade.mark.verdict()));
    let number =
        |verdict| format!("{} {verdict}", all.iter().filter(|&own| own == verdict).count());
    let numbers = Vec::from_iter(verdicts.iter().map(number));
    format!("{}: {}", count(all.len(), noun), numbers.join(", "))
}

pub(super) fn write_csv(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    let mut csv = csv::Writer::from_writer(Vec::new());
    csv.write_record(&table.header)?;
    for row in &table.rows {
        csv.write_record(row.iter().map(|cell| match cell {
            Cell::Text(text) => inert(text),
            Cell::Points(points) => points.to_string(),
        }))?;
    }
    // Written apart from the `csv` crate, whose errors would hide that a pipe was closed.
    out.write_all(&csv.into_inner().map_err(csv::IntoInnerError::into_error)?)
}

/// A cell that no spreadsheet takes for a formula, even one that splits cells at semicolons.
fn inert(cell: &str) -> String {
    let quoted = |part: &str| {
        let is_formula = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    printable(cell).split_inclusive(';').map(quoted).collect()
}

/// One array, with an object on each line.
pub(super) fn write_json(
    rows: impl Iterator<Item = Vec<(&'static str, Json)>>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let lines = Vec::from_iter(rows.map(|fields| format!("  {}", Json::Object(fields))));
    writeln!(out, "[\n{}\n]", lines.join(",\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_cell_becomes_a_formula() {
        for (cell, written) in [
            ("=1+1", "'=1+1"),
            (" @x", "' @x"),
            ("\t-1", "\\t-1"),
            ("a;+b", "a;'+b"),
            ("a-b", "a-b"),
        ] {
            assert_eq!(inert(cell), written);
        }
    }
}
