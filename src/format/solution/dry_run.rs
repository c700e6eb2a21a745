//! Going through a run in silence, to learn its outcome and where its pictures belong.

use std::collections::BTreeMap;

use crate::algorithm::{AlgorithmError, Outcome, Run, Watch};
use crate::model::paper::Paper;

/// How many phases at the start of a stage end in pictures, and how many at its end. With
/// thousands of phases, the pictures would bury the steps.
pub(super) const FIRST_PHASES: usize = 40;
const LAST_PHASES: usize = 2;

/// What a step is the last of.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    Phase,
    Stage,
}

/// One run of a solution, at step 0.
pub(super) struct Part {
    pub(super) run: Run,
    pub(super) outcome: Outcome,
    /// Whether something in the outcome's text was too long to write in full.
    pub(super) is_outcome_cut: bool,
    pub(super) steps: usize,
    /// The steps that have pictures after them.
    endings: BTreeMap<usize, Ending>,
}

impl Part {
    pub(super) fn dry_run(run: Run, watch: &Watch) -> Result<Self, AlgorithmError> {
        let (mut ahead, mut endings) = (run.clone(), BTreeMap::new());
        let (mut stage, mut phase, mut phases) = (run.stage_number(), run.phase(), Vec::new());
        let mut close = |phases: &mut Vec<usize>, last: usize| {
            endings.extend(phases.drain(..).map(|step| (step, Ending::Phase)));
            endings.insert(last, Ending::Stage);
        };
        let is_outcome_cut = visit_steps(&mut ahead, watch, |run| {
            let is_new_phase = std::mem::replace(&mut phase, run.phase()) != phase;
            if std::mem::replace(&mut stage, run.stage_number()) != stage {
                close(&mut phases, run.index() - 1);
            } else if is_new_phase {
                if phases.len() == FIRST_PHASES + LAST_PHASES {
                    phases.remove(FIRST_PHASES);
                }
                phases.push(run.index() - 1);
            }
            Ok::<(), AlgorithmError>(())
        })?;
        close(&mut phases, ahead.index());
        let outcome = ahead.outcome().cloned().unwrap_or(Err(AlgorithmError::Cancelled))?;
        Ok(Self { run, outcome, is_outcome_cut, steps: ahead.index() + 1, endings })
    }

    pub(super) fn ending(&self, step: usize) -> Option<Ending> {
        self.endings.get(&step).copied()
    }
}

/// Hands `visit` the current step and each later one. The last step words the outcome, so steps are
/// taken with the room of paper. This says whether that wording was cut even so.
pub(super) fn visit_steps<E: From<AlgorithmError>>(
    run: &mut Run,
    watch: &Watch,
    mut visit: impl FnMut(&Run) -> Result<(), E>,
) -> Result<bool, E> {
    let (mut paper, mut is_cut) = (Paper::new(), false);
    while watch.allows(run.index()) {
        visit(run)?;
        match paper.write(|| run.advance()) {
            (true, has_cut) => is_cut = has_cut,
            (false, _) => return Ok(is_cut),
        }
    }
    Err(AlgorithmError::Cancelled.into())
}
