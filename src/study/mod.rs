//! Walkthroughs, exercises, assignments and grading.

pub(crate) mod assignment;
pub(crate) mod check;
pub(crate) mod diagnosis;
pub(crate) mod grade;
pub(crate) mod judge;
pub(crate) mod learn;
pub(crate) mod practice;
pub(crate) mod queries;
mod run;
pub(crate) mod syllabus;
#[cfg(test)]
mod testing;
