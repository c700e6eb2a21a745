//! Walkthroughs, exercises, assignments and grading.

pub(crate) mod assignment;
pub(crate) mod check;
mod computation;
pub(crate) mod diagnosis;
pub(crate) mod grade;
pub(crate) mod judge;
pub(crate) mod learn;
pub(crate) mod practice;
pub(crate) mod queries;
pub(crate) mod syllabus;
#[cfg(test)]
mod testing;
