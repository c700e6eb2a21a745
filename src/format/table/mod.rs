//! Transition tables, as people type them or paste them from slides and spreadsheets.
//!
//! There is no standard, so reading goes as a person's eye would: `split` finds the cells, `grid`
//! finds the header and lines the rows up under it, `cell` knows the marks and the spellings, and
//! `read` makes the automaton. A name in double quotes is always just a name, which is how `write`
//! keeps any name safe. Each stage is linear.

mod cell;
mod grid;
mod header;
mod read;
mod split;
#[cfg(test)]
mod tests;
mod write;

pub(super) use read::{is_marked, is_table, read};
pub(super) use write::{write_aligned, write_csv};
