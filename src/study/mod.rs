//! Walkthroughs, exercises and grading.

pub(crate) mod grade;
