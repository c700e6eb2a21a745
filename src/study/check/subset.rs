//! Marking the subset construction.

use super::closures::Closures;
use super::construction::{self, Construction, Meaning};
use super::names::{StateNames, listed};
use super::removal::Closing;
use super::{CheckError, Marker, Report, transitions};
use crate::algorithm::Book;
use crate::format::work::Cell;
use crate::model::text::agree;
use crate::model::{Alphabet, Automaton, Kind, StateId, SymbolId};

/// Up to this many states, any subset at all is tried as what a learner's letter stands for.
const FEW_STATES: usize = 6;

struct Subset<'a> {
    nfa: &'a Automaton,
    names: &'a StateNames,
    closures: &'a Closures<'a>,
    /// Most books close each set, the first included. Linz begins with the start alone, and so
    /// does anyone who removes the ε-moves first.
    closing: Closing,
}

pub(super) fn mark(
    nfa: &Automaton,
    book: Option<Book>,
    marker: &Marker<'_>,
) -> Result<Report, CheckError> {
    let (names, statements) = (StateNames::of(nfa), marker.work.statements());
    let tables = transitions::written(&[nfa], &statements, marker)?;
    let closures = Closures::beside(nfa, &statements, None);
    let closings: &[Closing] = match book {
        _ if nfa.kind() != Kind::EpsilonNfa => &[Closing::After],
        None => &[Closing::After, Closing::BothSides, Closing::Before],
        Some(Book::Linz) => &[Closing::After, Closing::BothSides],
        Some(_) => &[Closing::After],
    };
    let subset = |&closing| Subset { nfa, names: &names, closures: &closures, closing };
    let subsets = Vec::from_iter(closings.iter().map(subset));
    let conventions = Vec::from_iter(subsets.iter().map(|subset| subset as &dyn Construction));
    Ok(closures.report(marker)?.and(construction::mark(&conventions, &tables, marker)?))
}

impl Construction for Subset<'_> {
    fn alphabet(&self) -> &Alphabet {
        self.nfa.alphabet()
    }

    fn start(&self) -> Meaning {
        let starts = self.nfa.starts();
        if self.closing == Closing::After {
            self.nfa.epsilon_closure(starts)
        } else {
            starts.to_vec()
        }
    }

    fn next(&self, from: &[StateId], symbol: SymbolId) -> Meaning {
        self.closing.next(self.nfa, (from, symbol), |states| self.nfa.epsilon_closure(states))
    }

    fn accepts(&self, set: &[StateId]) -> bool {
        self.nfa.any_accepting(set)
            || self.closing != Closing::After
                && self.nfa.any_accepting(&self.nfa.epsilon_closure(set))
    }

    fn is_dead(&self, set: &[StateId]) -> bool {
        set.is_empty()
    }

    fn near_misses(&self, set: &[StateId]) -> Vec<Meaning> {
        let states = || self.nfa.states();
        let toggled =
            |state: StateId| states().filter(|it| set.contains(it) != (*it == state)).collect();
        let numbered = |bits: usize| states().filter(|it| bits >> it.index() & 1 == 1).collect();
        let all =
            if self.nfa.state_count() <= FEW_STATES { 1 << self.nfa.state_count() } else { 0 };
        states().take(64).map(toggled).chain((0..all).map(numbered)).collect()
    }

    fn read(&self, text: &str) -> Option<Meaning> {
        self.names.set(text)
    }

    fn unreadable(&self, cell: &Cell, marker: &Marker<'_>) -> CheckError {
        self.names.unknown(cell, marker)
    }

    fn show(&self, set: &[StateId]) -> String {
        self.nfa.set_name(set)
    }

    fn why_start(&self) -> String {
        let (starts, closed) = (self.nfa.starts(), self.start());
        let given = format!("The NFA starts in {}.", listed(self.nfa, starts));
        match closed == starts {
            true => given,
            false => format!(
                "{given} Before it reads anything, ε-moves lead to all of {}.",
                self.show(&closed)
            ),
        }
    }

    fn why_next(&self, from: &[StateId], symbol: SymbolId, written: Option<&[StateId]>) -> String {
        self.closing.why_next(self.nfa, (from, symbol), written)
    }

    fn why_accepts(&self, set: &[StateId]) -> String {
        let accepting = Vec::from_iter(set.iter().copied().filter(|&it| self.nfa.is_accepting(it)));
        let (names, verb) = (listed(self.nfa, &accepting), agree(accepting.len(), "does", "do"));
        match accepting.len() {
            0 if self.accepts(set) => {
                "ε-moves lead from this set to an accepting state.".to_owned()
            }
            0 => "A set accepts if one of its members does, and none of these does.".to_owned(),
            _ => format!("A set accepts if one of its members does, and {names} {verb}."),
        }
    }

    fn as_worked(&self, step: Option<(&[StateId], SymbolId)>) -> Option<Meaning> {
        let close = |states: &[StateId]| self.closures.of(states);
        (!self.closures.is_empty()).then(|| match step {
            Some(step) => self.closing.next(self.nfa, step, close),
            None if self.closing == Closing::After => close(self.nfa.starts()),
            None => self.start(),
        })
    }
}
