//! Walkthroughs and predictions, with no knowledge of the terminal.
//!
//! A walkthrough stores questions but no answers. The engine works each one out when the file is
//! read, so a lesson cannot disagree with the panels beside it.

mod ask;
pub(crate) mod course;
mod example;
mod fields;
mod marking;
mod names;
mod place;
pub(crate) mod progress;
mod quiz;
mod released;
#[cfg(test)]
mod tests;
mod walkthrough;
pub(crate) mod worksheet;

pub(crate) use fields::Keys;
pub(crate) use place::next_question;
pub(crate) use quiz::{Judgement, Quiz};
pub(crate) use walkthrough::{Page, Walkthrough};
