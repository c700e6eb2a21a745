//! The algorithms of regular languages, and the catalogue that lists them.
//!
//! [`find`] gives any [`Entry`] of the [`catalogue()`]. [`apply`] takes it straight to its result, and
//! a [`Run`] takes it one explained step at a time. Both convert operands of the wrong kind first.
//!
//! The modules below have the central algorithms as iterators of typed steps, with no text. The
//! catalogue runs these same iterators. Each is `Clone`, which is how to come back to a step. The
//! order of the steps may change in a later version, where the method leaves it open.
//!
//! ```
//! use nerode::algorithm::{self, Options, Outcome};
//! use nerode::model::{Alphabet, Language, Regex};
//!
//! let regex = Regex::parse("(a|b)*abb", None, &Alphabet::default())?;
//! let minimize = algorithm::find("minimize")?;
//! let outcome = algorithm::apply(minimize, vec![Language::Regex(regex)], Options::default())?;
//! assert!(matches!(outcome, Outcome::Language(Language::Automaton(dfa)) if dfa.state_count() == 4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod book;
mod catalogue;
mod cleanup;
mod closure;
mod conversion;
mod decision;
mod entry;
mod error;
mod expression;
mod grammar;
mod input;
mod inspect;
mod minimization;
mod myhill_nerode;
mod naming;
mod nondeterminism;
mod outcome;
pub(crate) mod queries;
mod questions;
mod repair;
mod run;
pub(crate) mod search;
mod stepper;
mod task;
#[cfg(test)]
mod tests;
mod words;

pub use book::Book;
pub(crate) use catalogue::opening;
pub use catalogue::{catalogue, find};
pub use entry::{Entry, Method, Topic};
pub use error::AlgorithmError;
pub use expression::{eliminate, thompson};
pub use input::Options;
pub(crate) use input::{Need, Parameter};
pub use minimization::{hopcroft, moore};
pub use naming::Naming;
pub use nondeterminism::{epsilon_closure, subset};
pub use outcome::{Operand, Outcome, Verdict};
pub use repair::{Edit, Repair};
pub use run::{Run, Steps};
pub(crate) use stepper::Fork;
pub use stepper::{Phase, Watch};
pub use task::{apply, apply_watched};
pub(crate) use words::Matcher;
pub use words::simulation;

/// What the file of an algorithm needs.
mod prelude {
    pub(super) use std::ops::Range;
    pub(super) use std::sync::Arc;

    pub(super) use rustc_hash::{FxHashMap, FxHashSet};

    pub(super) use super::entry::{Entry, Method, Topic};
    pub(super) use super::input::{Input, Need, Parameter};
    pub(super) use super::questions::{is, state_candidates, states_answer};
    pub(super) use super::stepper::{Algorithm, At, Explain, Footprint, Phase, Started, start};
    pub(super) use super::{AlgorithmError, Outcome, Verdict, Watch};
    pub(super) use crate::model::text::{self, agree, and, count};
    pub(super) use crate::model::{
        Alphabet, Automaton, Dfa, Expr, Grammar, Kind, Label, Language, LimitError, Limits,
        Machine, Names, Notation, Op, Regex, StateId, Symbol, SymbolId, Transition, Word, flags,
        limits, paper,
    };
    pub(super) use crate::scene::{
        Answer, AutomatonView, Candidate, Line, List, Narration, Panel, Question, Side, Span,
        Table, Tape, Target, Tone, Trace, Track,
    };
}
