//! A place in a run that outlives changes to its narration and its number of steps.

use serde::{Deserialize, Serialize};

use crate::algorithm::{Run, Watch};
use crate::timeline::{Goal, Timeline};

/// A step, with the stage and phase that it was in.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Position {
    pub(crate) step: usize,
    #[serde(default)]
    stage: String,
    #[serde(default)]
    phase: String,
}

impl Position {
    /// A step, whatever phase it turns out to be in.
    pub(crate) fn step(step: usize) -> Self {
        Self { step, ..Self::default() }
    }

    pub(crate) fn of(run: &Run) -> Self {
        Self {
            step: run.index(),
            stage: run.stage().name().to_owned(),
            phase: run.phase().to_string(),
        }
    }

    fn has_phase_of(&self, run: &Run) -> bool {
        run.stage().name() == self.stage && run.phase().to_string() == self.phase
    }

    /// Moves to this step if it is still in the same phase, and else to the nearest step that is.
    pub(crate) fn restore(&self, timeline: &mut Timeline, watch: &Watch) {
        timeline.go(Goal::Step(self.step), watch);
        if self.phase.is_empty() || self.has_phase_of(timeline.run()) {
            return;
        }
        timeline.go(Goal::Step(0), watch);
        let (mut run, mut nearest) = (timeline.run().clone(), None::<usize>);
        let horizon = self.step.saturating_mul(4).saturating_add(1000);
        loop {
            if self.has_phase_of(&run)
                && nearest
                    .is_none_or(|best| run.index().abs_diff(self.step) < best.abs_diff(self.step))
            {
                nearest = Some(run.index());
            }
            if run.index() >= horizon || !watch.allows(run.index()) || !run.advance() {
                break;
            }
        }
        timeline.go(Goal::Step(nearest.unwrap_or(self.step)), watch);
    }
}
