//! Judging, reading walkthroughs, and keeping progress.

mod format;
mod judging;
mod places;
mod progress;
