//! The shape that every algorithm has: a procedure, and apart from it, its explanation.

use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::{AlgorithmError, Outcome};
use crate::model::Limits;
use crate::scene::{Narration, Panel, Question, Target};

/// The procedure. Each `next` does one step's work and returns what happened, in ids.
/// It must be deterministic, because rewinding replays it from a clone.
pub(super) trait Algorithm:
    Iterator<Item: Clone + Send + Sync> + Clone + Send + Sync + 'static
{
    /// The result, once the iterator has ended.
    fn outcome(&self) -> Result<Outcome, AlgorithmError>;

    /// What has been used so far. It is asked after every step, so it takes constant time.
    fn footprint(&self) -> Footprint;

    /// The algorithm at its end, unless it passes a limit or is cancelled first.
    fn drained(mut self, limits: Limits, watch: &Watch) -> Result<Self, AlgorithmError> {
        drain(&mut self, limits, watch).map(|()| self)
    }
}

/// The words and pictures, made on demand from the state *after* a step.
pub(super) trait Explain: Algorithm {
    /// At most 36 cells a line.
    fn pseudocode(&self) -> &'static [&'static str];

    /// The stretch of the run that a step belongs to. It takes constant time.
    fn phase(&self, step: &Self::Item) -> Phase;

    fn narrate(&self, at: At<'_, Self::Item>) -> Narration;

    fn panels<'a>(&'a self, at: At<'a, Self::Item>) -> Vec<Panel<'a>>;

    /// What a target stands for, or how it was computed, beyond what any automaton can say about
    /// its states and moves. The target is one that the current panels show.
    fn describe(&self, target: Target) -> Option<String>;

    /// Whether a step made or changed a target, so that inspection can jump to it.
    fn fills(&self, step: &Self::Item, target: Target) -> bool;

    /// What a learner could have been asked just before this step, if it is worth predicting.
    fn question(&self, step: &Self::Item) -> Option<Question>;

    /// The ways of going on that the learner may choose between.
    fn forks(&self) -> Vec<Fork> {
        Vec::new()
    }
}

/// Where a run stands.
#[derive(Clone, Copy)]
pub(super) enum At<'a, S> {
    /// Nothing is done yet: say what the aim is.
    Start,
    After(&'a S),
    /// The iterator has ended: say what the result is, and why.
    End,
}

impl<'a, S> At<'a, S> {
    pub(super) fn step(&self) -> Option<&'a S> {
        match *self {
            Self::After(step) => Some(step),
            Self::Start | Self::End => None,
        }
    }

    pub(super) fn is_end(&self) -> bool {
        matches!(self, Self::End)
    }
}

/// A stretch of steps that belong together, such as one round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Phase {
    key: &'static str,
    title: Option<&'static str>,
    number: Option<usize>,
}

impl Phase {
    /// A phase that is shown as its key in words: `first subset` for `first-subset`.
    pub(super) const fn named(key: &'static str) -> Self {
        Self { key, title: None, number: None }
    }

    pub(super) const fn numbered(key: &'static str, number: usize) -> Self {
        Self { number: Some(number), ..Self::named(key) }
    }

    /// Rewords a phase. Lessons depend on its key, which must stay.
    pub(super) const fn titled(self, title: &'static str) -> Self {
        Self { title: Some(title), ..self }
    }

    /// What it is known by, such as `round`. Unlike what `Display` writes, this is never reworded.
    pub fn key(self) -> &'static str {
        self.key
    }

    /// Which one it is, of a kind that recurs.
    pub fn number(self) -> Option<usize> {
        self.number
    }
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.title.map_or_else(|| self.key.replace('-', " "), str::to_owned))?;
        self.number.map_or(Ok(()), |number| write!(f, " {number}"))
    }
}

/// What an algorithm has used, for the limits and for the spacing of checkpoints.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Footprint {
    /// The states that it has built.
    pub(crate) states: usize,
    /// Roughly the memory that a clone of it takes.
    pub(crate) bytes: usize,
    /// The elementary operations so far, of a few nanoseconds each, where a step can take many.
    pub(crate) work: usize,
}

impl std::ops::Add for Footprint {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            states: self.states.max(other.states),
            bytes: self.bytes + other.bytes,
            work: self.work + other.work,
        }
    }
}

/// One way of going on: starting afresh with this `--order` takes it.
#[derive(Clone, Debug)]
pub(crate) struct Fork {
    pub(crate) label: String,
    pub(crate) order: Vec<String>,
}

/// Lets one thread follow and stop the work of another.
#[derive(Debug, Default)]
pub struct Watch {
    cancelled: AtomicBool,
    steps: AtomicUsize,
}

impl Watch {
    /// Makes the work stop after its current step. A watch stays cancelled.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// The step last reported.
    pub fn steps(&self) -> usize {
        self.steps.load(Relaxed)
    }

    /// Reports a step, and says whether to go on.
    #[inline]
    pub(crate) fn allows(&self, step: usize) -> bool {
        self.steps.store(step, Relaxed);
        !self.cancelled.load(Relaxed)
    }
}

/// Takes every step of an algorithm, within the limits.
pub(super) fn drain(
    algorithm: &mut impl Algorithm,
    limits: Limits,
    watch: &Watch,
) -> Result<(), AlgorithmError> {
    let mut steps = 0;
    while algorithm.next().is_some() {
        let Footprint { states, bytes, work } = algorithm.footprint();
        limits.check(states, bytes, work)?;
        steps += 1;
        if !watch.allows(steps) {
            return Err(AlgorithmError::Cancelled);
        }
    }
    Ok(())
}

/// An algorithm with its last step, behind one type, so that nothing above knows which it is.
pub(super) trait Stepper: Send + Sync {
    fn advance(&mut self);
    /// Takes this many steps, or those that are left, and says how many it took.
    fn advance_by(&mut self, steps: usize) -> usize {
        let mut taken = 0;
        while taken < steps && !self.has_ended() {
            self.advance();
            taken += 1;
        }
        taken
    }
    fn drain(&mut self, limits: Limits, watch: &Watch) -> Result<(), AlgorithmError>;
    fn has_ended(&self) -> bool;
    fn outcome(&self) -> Result<Outcome, AlgorithmError>;
    fn footprint(&self) -> Footprint;
    fn pseudocode(&self) -> &'static [&'static str];
    fn phase(&self) -> Phase;
    fn narrate(&self) -> Narration;
    fn panels(&self) -> Vec<Panel<'_>>;
    fn describe(&self, target: Target) -> Option<String>;
    fn fills(&self, target: Target) -> bool;
    fn question(&self) -> Option<Question>;
    fn forks(&self) -> Vec<Fork>;
    fn boxed_clone(&self) -> Box<dyn Stepper>;
}

/// An algorithm at its start, or the reason why it cannot start.
pub(super) type Started = Result<Box<dyn Stepper>, AlgorithmError>;

pub(super) fn start(algorithm: impl Explain) -> Started {
    Ok(Box::new(Stepping { algorithm, step: None, has_ended: false }))
}

#[derive(Clone)]
struct Stepping<A: Explain> {
    algorithm: A,
    step: Option<A::Item>,
    has_ended: bool,
}

impl<A: Explain> Stepping<A> {
    fn at(&self) -> At<'_, A::Item> {
        match &self.step {
            Some(step) => At::After(step),
            None if self.has_ended => At::End,
            None => At::Start,
        }
    }
}

impl<A: Explain> Stepper for Stepping<A> {
    fn advance(&mut self) {
        self.step = self.algorithm.next();
        self.has_ended = self.step.is_none();
    }

    fn drain(&mut self, limits: Limits, watch: &Watch) -> Result<(), AlgorithmError> {
        drain(&mut self.algorithm, limits, watch)?;
        (self.step, self.has_ended) = (None, true);
        Ok(())
    }

    fn has_ended(&self) -> bool {
        self.has_ended
    }

    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        self.algorithm.outcome()
    }

    fn footprint(&self) -> Footprint {
        self.algorithm.footprint()
    }

    fn pseudocode(&self) -> &'static [&'static str] {
        self.algorithm.pseudocode()
    }

    fn phase(&self) -> Phase {
        match self.at() {
            At::Start => Phase::named("start"),
            At::After(step) => self.algorithm.phase(step),
            At::End => Phase::named("result"),
        }
    }

    fn narrate(&self) -> Narration {
        self.algorithm.narrate(self.at())
    }

    fn panels(&self) -> Vec<Panel<'_>> {
        self.algorithm.panels(self.at())
    }

    fn describe(&self, target: Target) -> Option<String> {
        self.algorithm.describe(target)
    }

    fn fills(&self, target: Target) -> bool {
        self.step.as_ref().is_some_and(|step| self.algorithm.fills(step, target))
    }

    fn question(&self) -> Option<Question> {
        self.algorithm.question(self.step.as_ref()?)
    }

    fn forks(&self) -> Vec<Fork> {
        self.algorithm.forks()
    }

    fn boxed_clone(&self) -> Box<dyn Stepper> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Stepper> {
    fn clone(&self) -> Self {
        self.boxed_clone()
    }
}
