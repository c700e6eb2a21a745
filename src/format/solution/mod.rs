//! Worked solutions.
