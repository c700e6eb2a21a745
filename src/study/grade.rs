//! Judging a submission against a reference.
