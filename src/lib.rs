//! A debugger for the theory of regular languages.
//!
//! Every algorithm is an iterator of small steps that can be advanced, rewound and inspected. The
//! `nerode` program is one front end to them, and this library lets you write another.
//!
//! # A tour
//!
//! ```
//! use nerode::algorithm::{self, Options, Run, Watch, moore::Moore, subset::Subset};
//! use nerode::model::{Automaton, Language, Limits};
//! use nerode::timeline::Timeline;
//!
//! // Build an automaton, and run words on it.
//! let moves = [("p", "a", "p"), ("p", "b", "p"), ("p", "a", "q"), ("q", "b", "r")];
//! let nfa = Automaton::from_transitions("p", moves, ["r"]);
//! assert!(nfa.accepts("bab") && !nfa.accepts("ba"));
//!
//! // It is a petgraph graph too.
//! assert_eq!(nerode::petgraph::algo::tarjan_scc(&nfa).len(), 3);
//!
//! // The central algorithms are iterators of typed steps.
//! let dfa = Subset::new(nfa.clone()).finish(Limits::default())?;
//! for step in Moore::new(dfa) {
//!     println!("{step:?}");
//! }
//!
//! // Any algorithm of the catalogue explains its steps, after those of the conversions that it needs.
//! let minimize = algorithm::find("minimize")?;
//! let run = Run::start(minimize, vec![Language::Automaton(nfa)], Options::default())?;
//! for step in run.clone() {
//!     println!("{}: {}", step.phase(), step.text());
//! }
//!
//! // A timeline rewinds. Each step has a scene, and what is in it can be inspected.
//! let mut timeline = Timeline::new(run);
//! timeline.seek(4);
//! timeline.rewind();
//! let scene = timeline.run().scene();
//! let table = scene.panels.iter().find(|panel| panel.key() == "dfa").unwrap();
//! let why = timeline.run().inspect(table.targets(1)[0], &Watch::default());
//! assert!(why.sentences[0].contains("{p,q}"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | module | has |
//! |---|---|
//! | [`model`] | automata, expressions, grammars and words |
//! | [`algorithm`] | the catalogue, and the typed iterators |
//! | [`timeline`] | rewinding and seeking |
//! | [`scene`] | what a step shows, as plain data |
//! | [`mod@format`] | reading and writing files |
//!
//! The examples `steps` and `viewer` are whole programs.
//!
//! # Features
//!
//! `terminal`, which is on by default, adds the program's `cli` and `tui` modules. With
//! `default-features = false`, none of the crates that they need is built.
//!
//! # Limits
//!
//! Work that could explode is refused with a [`LimitError`](model::LimitError), and a
//! [`Watch`](algorithm::Watch) cancels it from another thread, between two steps. A loop over a
//! typed iterator is yours to stop. The 2 MiB stack of an ordinary thread is enough, however deep
//! the input.

// Much that is private here serves the program alone. The default build checks for dead code.
#![cfg_attr(not(feature = "terminal"), allow(dead_code, unused_imports))]

pub use petgraph;

pub mod algorithm;
#[cfg(feature = "terminal")]
pub mod cli;
mod diagram;
pub mod format;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
pub mod model;
pub mod scene;
#[cfg(feature = "terminal")]
mod study;
#[cfg(test)]
mod testing;
pub mod timeline;
#[cfg(feature = "terminal")]
pub mod tui;
#[cfg(feature = "terminal")]
mod workspace;
