//! Worked solutions.

pub(crate) mod tex;
