//! One side of a comparison: an automaton, walked as if it were a complete DFA.

use crate::algorithm::nondeterminism::LazyDfa;
use crate::algorithm::prelude::*;

#[derive(Clone)]
pub(super) enum Determinized {
    /// A DFA is walked as it is. Its missing moves lead to the id after its last state.
    Dfa(Automaton),
    /// An NFA is determinized as far as the walk goes.
    Subsets(Box<LazyDfa>),
}

impl Determinized {
    pub(super) fn new(automaton: Automaton) -> Self {
        match automaton.kind().is_deterministic() {
            true => Self::Dfa(automaton),
            false => Self::Subsets(Box::new(LazyDfa::new(automaton))),
        }
    }

    /// The start state.
    pub(super) fn begin(&mut self) -> StateId {
        match self {
            Self::Dfa(dfa) => dfa.starts()[0],
            Self::Subsets(subsets) => {
                subsets.begin();
                LazyDfa::START
            }
        }
    }

    #[inline]
    pub(super) fn follow(&mut self, from: StateId, symbol: SymbolId) -> StateId {
        match self {
            Self::Dfa(dfa) => target(dfa, from, symbol),
            Self::Subsets(subsets) => subsets.follow(from, symbol),
        }
    }

    /// The target of a move that has been followed.
    pub(super) fn followed(&self, from: StateId, symbol: SymbolId) -> Option<StateId> {
        match self {
            Self::Dfa(dfa) => Some(target(dfa, from, symbol)),
            Self::Subsets(subsets) => subsets.cell(from, Some(symbol))?.first().copied(),
        }
    }

    #[inline]
    pub(super) fn is_accepting(&self, state: StateId) -> bool {
        match self {
            Self::Dfa(dfa) => dfa.is_accepting(state),
            Self::Subsets(subsets) => subsets.is_accepting(state),
        }
    }

    pub(super) fn is_dfa(&self) -> bool {
        matches!(self, Self::Dfa(_))
    }

    #[inline]
    pub(super) fn automaton(&self) -> &Automaton {
        match self {
            Self::Dfa(dfa) => dfa,
            Self::Subsets(subsets) => subsets.nfa(),
        }
    }

    /// The automaton's own states that a state stands for, in order.
    pub(super) fn members(&self, state: StateId) -> Vec<StateId> {
        match self {
            Self::Dfa(dfa) => Vec::from_iter((state.index() < dfa.state_count()).then_some(state)),
            Self::Subsets(subsets) => subsets.members(state),
        }
    }

    /// `{q0,q1}`, or just `q0` for a DFA.
    pub(super) fn spell(&self, state: StateId) -> String {
        match self {
            Self::Dfa(dfa) if state.index() < dfa.state_count() => dfa.name(state),
            _ => self.automaton().set_name(&self.members(state)),
        }
    }

    /// As [`Self::spell`], but the subsets of a large NFA are numbered.
    pub(super) fn name(&self, state: StateId) -> String {
        match self {
            Self::Dfa(_) => self.spell(state),
            Self::Subsets(subsets) => subsets.name(state),
        }
    }

    #[inline]
    pub(super) fn footprint(&self) -> Footprint {
        match self {
            Self::Dfa(_) => Footprint::default(),
            Self::Subsets(subsets) => subsets.footprint(),
        }
    }

    /// The automaton with the members of a state lit, and their moves on a symbol.
    fn view(&self, side: Side, state: Option<StateId>, column: Option<Label>) -> AutomatonView<'_> {
        let members = state.map(|state| self.members(state)).unwrap_or_default();
        AutomatonView::new(side, self.automaton()).reading(members, column)
    }
}

/// The panels of both automata, with a pair of states lit, and their moves on a symbol.
pub(super) fn panels(
    sides: &[Determinized; 2],
    states: Option<[StateId; 2]>,
    column: Option<Label>,
) -> Vec<Panel<'_>> {
    let view = |index: usize, side| sides[index].view(side, states.map(|it| it[index]), column);
    vec![
        Panel::new("first", view(0, Side::First)).optional(),
        Panel::new("second", view(1, Side::Second)).optional(),
    ]
}

#[inline]
fn target(dfa: &Automaton, from: StateId, symbol: SymbolId) -> StateId {
    match dfa.moves(from).get(symbol.index()) {
        // A row with no gap needs no search.
        Some(&(label, to)) if label == Some(symbol) => to,
        _ => dfa.targets(from, Some(symbol)).next().unwrap_or(StateId::new(dfa.state_count())),
    }
}
