//! Marking the removal of ε-moves, by any of the methods that books give.

use super::closures::{Closures, epsilon_path};
use super::names::difference;
use super::nfa::{self, Expected};
use super::{CheckError, Marker, Report, best_of, transitions};
use crate::model::text;
use crate::model::{Automaton, Label, StateId, SymbolId};

/// On which side of a symbol ε-moves are followed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Closing {
    Before,
    BothSides,
    After,
}

/// Which states gain acceptance from their closures.
#[derive(Clone, Copy, PartialEq)]
enum Gaining {
    All,
    Start,
    None,
}

/// Each of these keeps the language: where the closure is taken, who gains acceptance, and whether
/// the closure of the start becomes the start.
const METHODS: [(Closing, Gaining, bool); 8] = [
    (Closing::BothSides, Gaining::All, false),
    (Closing::Before, Gaining::All, false),
    (Closing::BothSides, Gaining::Start, false),
    (Closing::After, Gaining::None, true),
    (Closing::After, Gaining::All, true),
    (Closing::BothSides, Gaining::None, true),
    (Closing::BothSides, Gaining::All, true),
    (Closing::Before, Gaining::All, true),
];

impl Closing {
    fn name(self) -> &'static str {
        match self {
            Self::Before => "before",
            Self::BothSides => "both-sides",
            Self::After => "after",
        }
    }

    /// Where a symbol leads from some states. `close` gives the closure of a set.
    pub(super) fn next(
        self,
        nfa: &Automaton,
        (from, symbol): (&[StateId], SymbolId),
        close: impl Fn(&[StateId]) -> Vec<StateId>,
    ) -> Vec<StateId> {
        let moved = match self {
            Self::After => nfa.moved(from, symbol),
            Self::Before | Self::BothSides => nfa.moved(&close(from), symbol),
        };
        if self == Self::Before { moved } else { close(&moved) }
    }

    /// How [`Self::next`] comes about, and how the learner's set differs from it.
    pub(super) fn why_next(
        self,
        nfa: &Automaton,
        (from, symbol): (&[StateId], SymbolId),
        written: Option<&[StateId]>,
    ) -> String {
        let read = nfa.alphabet().quote_label(Some(symbol));
        let movers = if self == Self::After { from.to_vec() } else { nfa.epsilon_closure(from) };
        let name = if let [only] = from { nfa.name(*only) } else { nfa.set_name(from) };
        let mut sentences = Vec::new();
        if movers != from {
            sentences.push(format!("The closure of {name} is {}.", nfa.set_name(&movers)));
        }
        let moves = movers.iter().map(|&state| (state, nfa.moved(&[state], symbol)));
        let moves = moves.filter(|(_, to)| !to.is_empty()).take(8);
        let moves =
            moves.map(|(state, to)| format!("{} to {}", nfa.name(state), nfa.set_name(&to)));
        let moved = nfa.moved(&movers, symbol);
        let all = self.next(nfa, (from, symbol), |it| nfa.epsilon_closure(it));
        sentences.push(match &movers[..] {
            [] => "The empty set has no member to move, so it stays empty.".to_owned(),
            [only] if moved.is_empty() => format!("{} has no move on {read}.", nfa.name(*only)),
            _ if moved.is_empty() => {
                format!("No state in {} has a move on {read}.", nfa.set_name(&movers))
            }
            _ => format!("Reading {read} takes {}.", text::and(moves)),
        });
        if all != moved {
            sentences.push(format!("With ε-moves, that gives {}.", nfa.set_name(&all)));
        }
        sentences.extend(written.and_then(|written| difference(nfa, written, &all)));
        sentences.join(" ")
    }
}

struct Removal<'a> {
    nfa: &'a Automaton,
    closures: &'a Closures<'a>,
    closing: Closing,
    gaining: Gaining,
    closes_start: bool,
}

pub(super) fn mark(
    nfa: &Automaton,
    asked: Option<&str>,
    marker: &Marker<'_>,
) -> Result<Report, CheckError> {
    let statements = marker.work.statements();
    let tables = transitions::written(&[nfa], &statements, marker)?;
    let closures = Closures::beside(nfa, &statements, tables.last());
    let methods =
        METHODS.into_iter().filter(|(closing, ..)| asked.is_none_or(|it| it == closing.name()));
    let report = best_of(methods.flat_map(|(closing, gaining, closes_start)| {
        let removal = Removal { nfa, closures: &closures, closing, gaining, closes_start };
        let side = match closing {
            Closing::Before => "before each symbol",
            Closing::BothSides => "before and after each symbol",
            Closing::After => "after each symbol, and from the start",
        };
        let note = format!("It is marked by the method that follows ε-moves {side}.");
        tables.last().map(|table| Ok(nfa::mark(&removal, table, marker)?.noting(note)))
    }))?;
    Ok(closures.report(marker)?.and(report))
}

impl Removal<'_> {
    fn closure(&self, states: &[StateId], is_as_worked: bool) -> Vec<StateId> {
        if is_as_worked { self.closures.of(states) } else { self.nfa.epsilon_closure(states) }
    }

    fn gains(&self, state: StateId) -> bool {
        self.gaining == Gaining::All
            || self.gaining == Gaining::Start && self.nfa.starts().contains(&state)
    }
}

impl Expected for Removal<'_> {
    fn states(&self) -> &Automaton {
        self.nfa
    }

    fn starts(&self, is_as_worked: bool) -> Vec<StateId> {
        let starts = self.nfa.starts();
        if self.closes_start { self.closure(starts, is_as_worked) } else { starts.to_vec() }
    }

    fn targets(&self, from: StateId, label: Label, is_as_worked: bool) -> Vec<StateId> {
        let close = |states: &[StateId]| self.closure(states, is_as_worked);
        label.map_or(Vec::new(), |symbol| self.closing.next(self.nfa, (&[from], symbol), close))
    }

    fn accepts(&self, state: StateId, is_as_worked: bool) -> bool {
        self.nfa.is_accepting(state)
            || self.gains(state) && self.nfa.any_accepting(&self.closure(&[state], is_as_worked))
    }

    fn why_starts(&self) -> String {
        match self.closes_start {
            true => "With this method, every state in the closure of the start is a start state.",
            false => "With this method, the start stays as it was.",
        }
        .to_owned()
    }

    fn why_targets(&self, from: StateId, label: Label, written: &[StateId]) -> String {
        match label {
            Some(symbol) => self.closing.why_next(self.nfa, (&[from], symbol), Some(written)),
            None => "No ε-move is left at the end.".to_owned(),
        }
    }

    fn why_accepts(&self, state: StateId) -> String {
        let (nfa, name) = (self.nfa, self.nfa.name(state));
        let closure = nfa.epsilon_closure(&[state]);
        match closure.iter().find(|&&it| nfa.is_accepting(it)) {
            _ if nfa.is_accepting(state) => {
                format!("{name} accepts in the given automaton, and stays so.")
            }
            None => format!(
                "The closure of {name} is {}, which has no accepting state.",
                nfa.set_name(&closure)
            ),
            Some(&end) if self.gains(state) => {
                let path = epsilon_path(nfa, &[state], end);
                format!("ε-moves lead to the accepting state {}: {path}.", nfa.name(end))
            }
            Some(_) => format!(
                "With this method, {name} does not take over the acceptance of its closure."
            ),
        }
    }
}
