//! Advance, rewind and seek over any algorithm.
//!
//! Going back is checkpoint plus replay. Checkpoints are clones of the run, spaced by the effort
//! between them. When they grow too many or too large, every other one is dropped and the spacing
//! doubles, so the history stays within a fixed amount of memory however long the run.

#[cfg(test)]
mod tests;

use std::sync::Arc;

use crate::algorithm::{Phase, Run, Watch};
use crate::scene::Target;

/// The memory that checkpoints may take together.
const HISTORY_BYTES: usize = 96 << 20;
const MOST_CHECKPOINTS: usize = 512;
/// The effort of a step that reports no work of its own.
const STEP_EFFORT: usize = 16;
/// How many steps are replayed between two looks at the watch.
const REPLAYED_AT_ONCE: usize = 32;

/// A run that can be moved to any of its steps. Clones share their history.
///
/// ```
/// use nerode::algorithm::{self, Options, Run};
/// use nerode::model::{Alphabet, Language, Regex};
/// use nerode::timeline::Timeline;
///
/// let regex = Language::Regex(Regex::parse("ab*", None, &Alphabet::default())?);
/// let mut timeline = Timeline::new(Run::start(algorithm::find("thompson")?, vec![regex], Options::default())?);
/// timeline.seek(2);
/// let second = timeline.run().text();
/// timeline.advance();
/// timeline.rewind();
/// assert_eq!(timeline.run().text(), second);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Timeline {
    now: Arc<Run>,
    /// In order, beginning with the first step.
    checkpoints: Vec<Arc<Run>>,
    /// The least effort between two checkpoints.
    spacing: usize,
    furthest: usize,
    last: Option<usize>,
}

/// Where to move to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Goal {
    /// This step, or the last if there are fewer.
    Step(usize),
    NextPhase,
    /// The first step of this phase, or of the one before when already there.
    PreviousPhase,
    /// The latest step of this stage, up to the current one, that made or changed a target.
    Filling(Target),
}

impl Timeline {
    /// The timeline of a run, from its current step on. It cannot rewind to an earlier one.
    pub fn new(run: Run) -> Self {
        let now = Arc::new(run);
        Self {
            checkpoints: vec![now.clone()],
            spacing: 8 * STEP_EFFORT,
            furthest: now.index(),
            last: None,
            now,
        }
    }

    /// The run at the current step.
    pub fn run(&self) -> &Run {
        &self.now
    }

    /// The number of the last step, once it has been reached.
    pub fn last(&self) -> Option<usize> {
        self.last
    }

    /// Moves one step forwards, unless at the end.
    pub fn advance(&mut self) {
        self.seek(self.now.index() + 1);
    }

    /// Moves one step back, unless at the start.
    pub fn rewind(&mut self) {
        self.seek(self.now.index().saturating_sub(1));
    }

    /// Moves to a step, or to the last if there are fewer.
    pub fn seek(&mut self, step: usize) {
        self.seek_watched(step, &Watch::default());
    }

    /// As [`Self::seek`], but another thread can follow and cancel it. It then stays where it got.
    pub fn seek_watched(&mut self, step: usize, watch: &Watch) {
        self.go(Goal::Step(step), watch);
    }

    /// Moves to the first step of the next phase.
    pub fn next_phase(&mut self) {
        self.go(Goal::NextPhase, &Watch::default());
    }

    /// Moves to the first step of this phase, or of the one before when already there.
    pub fn previous_phase(&mut self) {
        self.go(Goal::PreviousPhase, &Watch::default());
    }

    /// The furthest step that has been reached.
    pub(crate) fn furthest(&self) -> usize {
        self.furthest
    }

    /// Moves to a goal, and says whether there was such a place. If cancelled, it stays where it got.
    pub(crate) fn go(&mut self, goal: Goal, watch: &Watch) -> bool {
        let step = match goal {
            Goal::Step(step) => Some(step),
            Goal::NextPhase => {
                let phase = place(&self.now);
                self.advance_while(watch, |run| place(run) == phase);
                return true;
            }
            Goal::PreviousPhase => {
                self.go(Goal::Step(self.now.index().saturating_sub(1)), watch);
                let phase = place(&self.now);
                Some(
                    self.latest(0, watch, |run| place(run) != phase).map_or(0, |before| before + 1),
                )
            }
            Goal::Filling(target) => {
                let stage = self.now.stage_number();
                self.latest(self.now.stage_start(), watch, |run| {
                    run.stage_number() == stage && run.fills(target)
                })
            }
        };
        let Some(step) = step.filter(|_| watch.allows(self.now.index())) else { return false };
        let checkpoint = &self.checkpoints
            [self.checkpoints.partition_point(|run| run.index() <= step).max(1) - 1];
        if step < self.now.index() || checkpoint.index() > self.now.index() {
            self.now = checkpoint.clone();
        }
        // The furthest step may be the last, which has an outcome to work out.
        let known = step.min(self.furthest.saturating_sub(1));
        while self.now.index() < known && watch.allows(self.now.index()) {
            let steps = (known - self.now.index()).min(REPLAYED_AT_ONCE);
            Arc::make_mut(&mut self.now).replay(steps);
        }
        self.advance_while(watch, |run| run.index() < step);
        true
    }

    /// Looks ahead for the end, spending at most this effort, and stays at the current step.
    pub(crate) fn look_ahead(&mut self, effort_allowed: usize, watch: &Watch) {
        let (here, limit) = (self.now.clone(), effort(&self.now) + effort_allowed);
        self.advance_while(watch, |run| effort(run) + run.footprint().bytes / 8 < limit);
        self.now = here;
    }

    /// Roughly the memory that the checkpoints take.
    pub(crate) fn history_bytes(&self) -> usize {
        self.checkpoints.iter().map(|run| run.footprint().bytes).sum()
    }

    fn advance_while(&mut self, watch: &Watch, goes_on: impl Fn(&Run) -> bool) {
        while self.now.outcome().is_none() && goes_on(&self.now) && watch.allows(self.now.index()) {
            Arc::make_mut(&mut self.now).advance();
            if self.now.index() > self.furthest {
                self.furthest = self.now.index();
                self.consider_checkpoint();
            }
        }
        if self.now.outcome().is_some() {
            self.last = Some(self.now.index());
        }
    }

    fn consider_checkpoint(&mut self) {
        let since = effort(&self.now) - self.checkpoints.last().map_or(0, |run| effort(run));
        let bytes = self.now.footprint().bytes;
        // A clone that costs more than the replay it saves is not worth making.
        if since < self.spacing.max(bytes / 32) || bytes > HISTORY_BYTES / 2 {
            return;
        }
        while self.checkpoints.len() > 1
            && (self.checkpoints.len() >= MOST_CHECKPOINTS
                || self.history_bytes() + bytes > HISTORY_BYTES)
        {
            self.checkpoints = self.checkpoints.iter().step_by(2).cloned().collect();
            self.spacing = self.spacing.max(since).saturating_mul(2);
        }
        self.checkpoints.push(self.now.clone());
    }

    /// The latest step from `earliest` up to the current one that passes a test.
    fn latest(
        &self,
        earliest: usize,
        watch: &Watch,
        passes: impl Fn(&Run) -> bool,
    ) -> Option<usize> {
        let mut until = self.now.index();
        for checkpoint in
            self.checkpoints.iter().rev().filter(|run| run.index() <= self.now.index())
        {
            let mut run = Run::clone(checkpoint);
            let mut found = passes(&run).then(|| run.index());
            while run.index() < until && watch.allows(run.index()) && run.advance() {
                found = passes(&run).then(|| run.index()).or(found);
            }
            until = checkpoint.index();
            if found.is_some() || until <= earliest || !watch.allows(until) {
                return found;
            }
        }
        None
    }
}

/// What it took to get this far, in elementary operations.
fn effort(run: &Run) -> usize {
    run.index() * STEP_EFFORT + run.footprint().work
}

fn place(run: &Run) -> (usize, Phase) {
    (run.stage_number(), run.phase())
}
