//! Grading against a reference.
