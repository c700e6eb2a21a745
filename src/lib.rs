//! A debugger for the theory of regular languages.
//!
//! [`model`] has automata, expressions and grammars. [`algorithm`] has the catalogue of algorithms
//! on them, each of which gives a result or its steps, and [`timeline`] rewinds those steps.

pub mod algorithm;
pub mod cli;
mod diagram;
pub mod format;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
pub mod model;
mod scene;
mod study;
#[cfg(test)]
mod testing;
pub mod timeline;
pub mod tui;
mod workspace;
