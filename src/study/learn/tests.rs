//! Judging, reading walkthroughs, and keeping progress.

mod format;
mod judging;
mod progress;

use crate::algorithm::shortcuts::Engine;
use crate::model::Limits;

fn engine() -> Engine<'static> {
    Engine::new(Limits::default())
}
