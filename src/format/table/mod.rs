//! Transition tables, as people type them or paste them from slides and spreadsheets.
//!
//! There is no standard, so reading goes as a person's eye would: `split`, `tabular` and `html` find
//! the cells, `grid` finds the header and lines the rows up under it, `layout`, `orientation` and
//! `conventions` know the unusual arrangements and marks, `rows` knows the states, `column` tells
//! moves from notes, and `read` declares the automaton. A name in double quotes is always just a
//! name, which is how `write` keeps any name safe. Each stage is linear.

mod cell;
mod column;
pub(super) mod conventions;
pub(super) mod grid;
pub(super) mod header;
mod html;
pub(super) mod layout;
mod orientation;
mod read;
mod rows;
pub(super) mod split;
mod tabular;
#[cfg(test)]
mod tests;
mod write;

pub(super) use cell::yes_or_no;
pub(super) use html::{readable_rows as html_rows, tables as html_tables};
pub(super) use read::{is_flawless, read, read_within, recognise};
pub(super) use split::is_ruling;
pub(super) use tabular::{ENVIRONMENTS, rows as latex_rows};
pub(super) use write::{write_aligned, write_csv};
