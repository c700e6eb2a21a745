//! Worked solutions in each format.
