//! Stepping through an algorithm, and through the conversions before it.

use std::sync::Arc;

use super::stepper::Footprint;
use super::task::{Role, Stage, Task};
use super::{AlgorithmError, Entry, Fork, Options, Outcome, Phase, Watch, conversion, inspect};
use crate::model::Language;
use crate::model::text::printable;
use crate::scene::{Content, Inspection, Narration, Panel, Question, Scene, Target};

/// An algorithm under way, at one of its steps.
///
/// It only goes forwards, by [`Self::advance`] or in a `for` loop. A clone keeps its place, and a
/// [`Timeline`](crate::timeline::Timeline) also rewinds.
#[derive(Clone)]
pub struct Run {
    task: Arc<Task>,
    stage: Stage,
    /// How many stages, steps and operations came before this stage.
    earlier: Earlier,
    index: usize,
    ending: Option<Arc<Result<Outcome, AlgorithmError>>>,
}

#[derive(Clone, Copy, Default)]
struct Earlier {
    stages: usize,
    steps: usize,
    work: usize,
}

impl Run {
    /// The algorithm at step 0.
    pub fn start(
        entry: &'static Entry,
        operands: Vec<Language>,
        options: Options,
    ) -> Result<Self, AlgorithmError> {
        let (task, operands) = Task::new(entry, None, operands, options)?;
        let stage = task.stage(operands)?;
        Ok(Self {
            task: Arc::new(task),
            stage,
            earlier: Earlier::default(),
            index: 0,
            ending: None,
        })
    }

    /// Takes one step, and says whether there was one. A refusal is the last step of its run.
    pub fn advance(&mut self) -> bool {
        if self.ending.is_some() {
            return false;
        }
        self.index += 1;
        self.ending = self.step().transpose().map(Arc::new);
        true
    }

    /// Takes from one to this many steps that were taken before, and so are known to keep to the
    /// limits. None of them may be the last.
    pub(crate) fn replay(&mut self, steps: usize) {
        match self.stage.stepper.advance_by(steps) {
            0 => _ = self.advance(),
            taken => self.index += taken,
        }
    }

    /// Takes one step, and gives the outcome if it was the last.
    fn step(&mut self) -> Result<Option<Outcome>, AlgorithmError> {
        let Stage { role, stepper, operands, .. } = &mut self.stage;
        if stepper.has_ended() {
            let mut others = operands.clone();
            if let Role::Converting(index) = *role {
                others.remove(index);
            }
            let outcome = self.task.named(*role, stepper.outcome()?);
            let work = self.earlier.work + stepper.footprint().work;
            let Some(next) = self.task.after(*role, others, &outcome)? else {
                return Ok(Some(outcome));
            };
            self.stage = next;
            self.earlier = Earlier { stages: self.earlier.stages + 1, steps: self.index, work };
            return Ok(None);
        }
        stepper.advance();
        let Footprint { states, bytes, work } = stepper.footprint();
        self.task.options.limits.check(states, bytes, work)?;
        if !stepper.has_ended() || matches!(role, Role::Converting(_)) {
            return Ok(None);
        }
        let outcome = self.task.named(*role, stepper.outcome()?);
        Ok(self.task.after(*role, Vec::new(), &outcome)?.is_none().then_some(outcome))
    }

    /// The number of the current step, from 0.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The stretch of the current stage that this step belongs to.
    pub fn phase(&self) -> Phase {
        self.stage.stepper.phase()
    }

    /// The sentence that explains this step. Control characters in names are spelt out.
    pub fn text(&self) -> String {
        self.narration().text
    }

    /// The result or the refusal, at the last step.
    pub fn outcome(&self) -> Option<&Result<Outcome, AlgorithmError>> {
        self.ending.as_deref()
    }

    /// The algorithm at work now: the one asked for, or a conversion before it.
    pub fn stage(&self) -> &'static Entry {
        self.stage.entry
    }

    /// How many stages came before this one.
    pub(crate) fn stage_number(&self) -> usize {
        self.earlier.stages
    }

    /// The step at which this stage began.
    pub(crate) fn stage_start(&self) -> usize {
        self.earlier.steps
    }

    /// The algorithm that was asked for.
    pub fn entry(&self) -> &'static Entry {
        self.task.entry
    }

    pub(crate) fn options(&self) -> &Options {
        &self.task.options
    }

    /// The operands as this stage has them.
    pub(crate) fn operands(&self) -> &[Language] {
        &self.stage.operands
    }

    pub(crate) fn narration(&self) -> Narration {
        if let Some(Err(refusal)) = self.outcome() {
            return Narration::aside(format!("Stopped: {}.", printable(&refusal.to_string())));
        }
        let Narration { line, text } = self.stage.stepper.narrate();
        let preface = if self.index == self.earlier.steps { self.preface() } else { String::new() };
        Narration { line, text: printable(&self.in_signs(preface + &text)).into_owned() }
    }

    /// A sentence with the book's sign for a move that reads nothing. A state may be called ε, so
    /// only whole phrases change.
    fn in_signs(&self, text: String) -> String {
        let notation = self.task.options.notation;
        let sign = self.operands().first().map(|given| notation.empty_move_sign(given.alphabet()));
        match sign {
            Some("λ") => {
                text.replace("ε-", "λ-").replace(" by ε", " by λ").replace(" on ε", " on λ")
            }
            _ => text,
        }
    }

    /// Why a stage that nobody asked for is there.
    fn preface(&self) -> String {
        match self.stage.role {
            Role::Converting(index) => {
                let which = match (self.task.entry.operands(), index) {
                    (1, _) => "this",
                    (_, 0) => "the first",
                    _ => "the second",
                };
                let operand = &self.stage.operands[index];
                let reason = conversion::reason(operand, self.task.method.needs[index]);
                format!(
                    "{} {reason}, so {which} {} is converted. ",
                    self.task.entry.name,
                    operand.kind()
                )
            }
            Role::Main | Role::Trimming => String::new(),
        }
    }

    /// The sentence, the pseudocode and the pictures of this step.
    pub fn scene(&self) -> Scene<'_> {
        let Narration { line, text } = self.narration();
        Scene { text, pseudocode: self.pseudocode(), line, panels: self.panels() }
    }

    /// The pictures of this step. A refusal has none: its algorithm is in no state to be shown.
    pub(crate) fn panels(&self) -> Vec<Panel<'_>> {
        let mut panels = match self.outcome() {
            Some(Err(_)) => Vec::new(),
            _ => self.stage.stepper.panels(),
        };
        for panel in &mut panels {
            if let Content::Automaton(view) = &mut panel.content {
                view.notation = self.task.options.notation;
            }
        }
        panels
    }

    pub(crate) fn pseudocode(&self) -> &'static [&'static str] {
        self.stage.stepper.pseudocode()
    }

    /// The answer to "why?" about something in this step's scene, or about two states of one of its
    /// automata. For any other target it is empty.
    pub fn inspect(&self, target: Target, watch: &Watch) -> Inspection {
        let panels = self.panels();
        if !inspect::is_shown(&panels, target, watch) {
            return Inspection::default();
        }
        let mut inspection = inspect::general(&panels, target, self.task.options.limits, watch);
        inspection.sentences.splice(0..0, self.stage.stepper.describe(target));
        inspection
    }

    /// Whether this step made or changed a target.
    pub(crate) fn fills(&self, target: Target) -> bool {
        self.stage.stepper.fills(target)
    }

    /// What a learner could have been asked just before this step.
    pub(crate) fn question(&self) -> Option<Question> {
        self.stage.stepper.question().filter(|_| self.ending.is_none())
    }

    pub(crate) fn forks(&self) -> Vec<Fork> {
        if self.stage.role == Role::Main { self.stage.stepper.forks() } else { Vec::new() }
    }

    /// The memory that a clone takes, and the operations since step 0.
    pub(crate) fn footprint(&self) -> Footprint {
        let footprint = self.stage.stepper.footprint();
        Footprint { work: self.earlier.work + footprint.work, ..footprint }
    }
}

impl std::fmt::Debug for Run {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} at step {}", self.entry().name, self.index)
    }
}

impl IntoIterator for Run {
    type Item = Arc<Self>;
    type IntoIter = Steps;

    fn into_iter(self) -> Steps {
        Steps { run: Arc::new(self), has_begun: false }
    }
}

/// A [`Run`] at each of its steps, from the current one to the last.
///
/// The algorithm's state is copied only if the step before is still held when the next is taken.
#[derive(Clone, Debug)]
pub struct Steps {
    run: Arc<Run>,
    has_begun: bool,
}

impl Iterator for Steps {
    type Item = Arc<Run>;

    fn next(&mut self) -> Option<Arc<Run>> {
        let is_first = !std::mem::replace(&mut self.has_begun, true);
        let has_step =
            is_first || self.run.ending.is_none() && Arc::make_mut(&mut self.run).advance();
        has_step.then(|| self.run.clone())
    }
}
