//! State elimination: an expression for an automaton, by taking its states out one at a time.
//!
//! Edges are labelled with expressions. Before a state goes, each path through it is added to the
//! direct edge between its ends, so the language stays the same. That is at most n³ paths, but the
//! expression can have 4ⁿ letters, so the order is chosen with care and every label is simplified.
//!
//! Books differ in which states stay to the end, and so in how the answer is read: see `ends`.

mod ends;
mod explain;
mod pictures;
mod wording;

use self::ends::Form;
use super::algebra::{Algebra, Simplifying};
use super::gnfa::Gnfa;
use super::order::{self, Order, Reason};
use super::substitution::{self, Substitution};
use crate::algorithm::Options;
use crate::algorithm::prelude::*;

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "eliminate",
    title: "state elimination",
    topic: Topic::Expressions,
    aliases: &[
        "GNFA",
        "DFA to regex",
        "automaton to expression",
        "state removal",
        "Brzozowski–McCluskey",
    ],
    purpose: "Turns an automaton into an expression, by replacing each state with edges that spell the paths through it.",
    cost: "At most n³ paths for n states, but the expression can have 4ⁿ letters.",
    parameters: &[Parameter::Order("Which states should go first?")],
    methods: &[Method::only(&[Need::Automaton], |input| {
        start(Elimination::with_options(input.automaton(0)?, input.options)?)
    })],
};

/// State elimination, one path at a time.
#[derive(Clone)]
pub struct Elimination {
    automaton: Automaton,
    gnfa: Gnfa,
    order: Order,
    algebra: Algebra,
    notation: Notation,
    form: Form,
    /// Whether the source and the sink are in the graph yet.
    has_ends: [bool; 2],
    /// The nodes that stay as accepting ones, and the expressions that have been read for them.
    finals: Arc<[StateId]>,
    readings: Vec<Expr>,
    /// The formula for each of those, with its labels put in and nothing simplified.
    filled: Vec<Expr>,
    /// The graph to begin from for each of several finals.
    shared: Option<Arc<Gnfa>>,
    /// The result, in a form that does not leave it on an edge.
    sum: Expr,
    stage: Stage,
    refusal: Option<LimitError>,
}

/// What comes next.
#[derive(Clone)]
enum Stage {
    AddSource,
    AddSink,
    Keep,
    Choose,
    Focus,
    Sum,
    Done,
    /// `done` of the paths from the sources to the targets are bypassed.
    Bypass {
        via: StateId,
        sources: Vec<StateId>,
        targets: Vec<StateId>,
        done: usize,
    },
}

/// What one step did. The source and the sink have the two ids after the automaton's own.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Step {
    /// Added the source, which leads to the start states.
    AddSource,
    /// Added the sink, which the accepting states lead to.
    AddSink,
    /// Settled which states stay, where those are not just the source and the sink.
    Keep,
    /// Went back to the graph that has all the accepting states, to keep only one of them.
    #[non_exhaustive]
    Focus {
        /// The accepting state.
        state: StateId,
    },
    /// Read an expression off the start and one accepting node, by a book's formula.
    #[non_exhaustive]
    Formula {
        /// The expression.
        reading: Expr,
    },
    /// United the expressions for the accepting states.
    Sum,
    /// Dropped a state that is on no accepting path.
    #[non_exhaustive]
    Drop {
        /// The state.
        state: StateId,
        #[doc(hidden)]
        reason: Reason,
    },
    /// Chose the next state to remove.
    #[non_exhaustive]
    Choose {
        /// The state.
        state: StateId,
        #[doc(hidden)]
        reason: Reason,
    },
    /// Added the words of a path through that state to the direct edge between the path's ends.
    #[non_exhaustive]
    Bypass {
        /// The node before the state, the state, and the node after it.
        path: [StateId; 3],
        /// The label that the direct edge had, if there was one.
        before: Option<Expr>,
    },
    /// Removed the state, now that every path through it is bypassed.
    #[non_exhaustive]
    Remove {
        /// The state.
        state: StateId,
    },
    /// Replaced the final expression by a shorter one with the same words.
    #[non_exhaustive]
    Shorten {
        /// The expression as it was.
        before: Expr,
        #[doc(hidden)]
        substitution: Substitution,
    },
}

impl Iterator for Elimination {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.refusal.is_some() {
            return None;
        }
        self.algebra.forget();
        let (step, next) = match &mut self.stage {
            Stage::AddSource => {
                self.has_ends[0] = true;
                (Step::AddSource, self.stage_after_source())
            }
            Stage::AddSink => {
                self.has_ends[1] = true;
                (Step::AddSink, self.stage_after_sink())
            }
            Stage::Keep => (Step::Keep, Stage::Choose),
            Stage::Choose if self.gnfa.state_count() == 0 => return self.read(),
            Stage::Focus => return self.focus(),
            Stage::Sum => return self.add_up(),
            Stage::Done => return None,
            Stage::Choose => return self.choose(),
            Stage::Bypass { via, sources, targets, done }
                if *done < sources.len() * targets.len() =>
            {
                let path = [sources[*done / targets.len()], *via, targets[*done % targets.len()]];
                *done += 1;
                return self.bypass(path);
            }
            &mut Stage::Bypass { via, .. } => {
                self.gnfa.remove(via);
                (Step::Remove { state: via }, Stage::Choose)
            }
        };
        self.stage = next;
        Some(step)
    }
}

impl Elimination {
    /// The elimination for an automaton of any kind, in an order that keeps the expression short.
    pub fn new(automaton: Automaton) -> Result<Self, AlgorithmError> {
        Self::with_options(automaton, &Options::default())
    }

    /// As [`Self::new`], but the states in [`Options::order`] go first, and [`Options::book`] and
    /// [`Options::no_simplify`] count.
    pub fn with_options(automaton: Automaton, options: &Options) -> Result<Self, AlgorithmError> {
        order::check_size(&automaton, options.limits)?;
        let is_drawn = automaton.generalized().is_some_and(|given| given.equations.is_none());
        let ((mut gnfa, automaton), form) = (Gnfa::of(automaton), Form::of(options));
        let has_ends = ends::labelled(&gnfa);
        let finals = form.choose_ends(&mut gnfa, &automaton, is_drawn);
        let mut order = Order::new(&automaton, &options.order)?;
        order.shortens = form == Form::Shortened;
        let mut elimination = Self {
            automaton,
            gnfa,
            order,
            algebra: Algebra::as_asked(options),
            notation: options.notation,
            form,
            has_ends,
            finals: finals.into(),
            readings: Vec::new(),
            filled: Vec::new(),
            shared: None,
            sum: Expr::empty(),
            stage: Stage::AddSource,
            refusal: None,
        };
        if elimination.gnfa.ends[0] != elimination.gnfa.source {
            elimination.stage = elimination.stage_after_source();
        }
        Ok(elimination)
    }

    /// The expression on an edge as it stands, if there is such an edge.
    pub fn label(&self, from: StateId, to: StateId) -> Option<&Expr> {
        self.gnfa.label(from, to)
    }

    /// Takes the steps that are left, within these limits, and gives the expression. The steps end
    /// early if it grows too long, and this then says so.
    pub fn finish(self, limits: Limits) -> Result<Regex, AlgorithmError> {
        let ended = self.drained(limits, &Watch::default())?;
        let result = ended.result();
        ended.refusal.map_or_else(|| result.check(), Err)?;
        Ok(Regex::new(result, ended.automaton.alphabet()))
    }

    fn result(&self) -> Expr {
        if self.form.has_formula() { self.sum.clone() } else { self.gnfa.result() }
    }

    fn choose(&mut self) -> Option<Step> {
        let (state, reason) = self.order.choose(&self.gnfa, &mut self.algebra)?;
        if reason.is_useless() {
            self.gnfa.remove(state);
            return Some(Step::Drop { state, reason });
        }
        let others = || Vec::from_iter(self.nodes().filter(|&node| node != state));
        let (mut sources, targets) = match self.is_complete() {
            true => (others(), others()),
            false => (self.gnfa.sources(state).collect(), self.gnfa.targets(state).collect()),
        };
        sources.sort_by_key(|&node| node != self.gnfa.source);
        self.stage = Stage::Bypass { via: state, sources, targets, done: 0 };
        Some(Step::Choose { state, reason })
    }

    fn shorten(&mut self) -> Option<Step> {
        let substitution = substitution::best(&self.gnfa.result(), &mut self.algebra)?;
        let [first, last] = self.gnfa.ends;
        let before = self.gnfa.set(first, last, Some(substitution.whole.clone()))?;
        Some(Step::Shorten { before, substitution })
    }

    fn bypass(&mut self, path @ [from, via, to]: [StateId; 3]) -> Option<Step> {
        if self.gnfa.label(from, via).and(self.gnfa.label(via, to)).is_none() {
            // In a complete graph, a path over an edge labelled ∅ is looked at too.
            self.algebra.spend(1);
            return Some(Step::Bypass { path, before: self.gnfa.label(from, to).cloned() });
        }
        let before = self.gnfa.bypass(path, &mut self.algebra);
        self.refusal = self.gnfa.label(from, to)?.check().err();
        self.refusal.is_none().then_some(Step::Bypass { path, before })
    }
}

impl Algorithm for Elimination {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        super::outcome(self.result(), self.automaton.alphabet(), &self.refusal)
    }

    fn footprint(&self) -> Footprint {
        Footprint {
            states: 0,
            bytes: self.gnfa.bytes() + self.order.bytes() + 8 * self.readings.len(),
            work: self.algebra.work(),
        }
    }
}
