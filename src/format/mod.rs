//! Reading and writing files: one module for each format.

pub(crate) mod picture;
pub(crate) mod solution;
