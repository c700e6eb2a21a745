//! A DFA, complete or partial, as a table that edits can change.

use super::Edit;
use crate::algorithm::prelude::*;

#[derive(Clone)]
pub(super) struct Draft {
    /// The DFA before any edit.
    given: Automaton,
    /// The names of the states that are to be added.
    added: Arc<[String]>,
    pub(super) start: StateId,
    accepting: Vec<bool>,
    /// δ(q, a) is at `q * |Σ| + a`.
    table: Vec<Option<StateId>>,
}

impl Draft {
    /// The table of a deterministic automaton, with names ready for this many more states.
    pub(super) fn of(dfa: &Automaton, more: usize) -> Option<Self> {
        let start = *dfa.starts().first().filter(|_| dfa.kind().is_deterministic())?;
        let row = |state| dfa.alphabet().ids().map(move |id| dfa.targets(state, Some(id)).next());
        Some(Self {
            given: dfa.clone(),
            added: new_names(dfa, more).into(),
            start,
            accepting: dfa.states().map(|state| dfa.is_accepting(state)).collect(),
            table: dfa.states().flat_map(row).collect(),
        })
    }

    pub(super) fn next(&self, state: StateId, symbol: SymbolId) -> Option<StateId> {
        self.row(state)[symbol]
    }

    pub(super) fn row(&self, state: StateId) -> &[Option<StateId>] {
        let symbols = self.given.alphabet().len();
        &self.table[state.index() * symbols..][..symbols]
    }

    /// Where a word leads, unless a move is missing on the way.
    pub(super) fn after(&self, word: &[SymbolId]) -> Option<StateId> {
        word.iter().try_fold(self.start, |state, &symbol| self.next(state, symbol))
    }

    pub(super) fn accepts(&self, word: &[SymbolId]) -> bool {
        self.after(word).is_some_and(|state| self.accepting[state])
    }

    pub(super) fn apply(&mut self, edit: Edit) {
        let symbols = self.given.alphabet().len();
        match edit {
            Edit::Redirect { state, symbol, new, .. } => {
                self.table[state.index() * symbols + symbol.index()] = new;
            }
            Edit::Toggle { state, accepts } => self.accepting[state] = accepts,
            Edit::Start { new, .. } => self.start = new,
            Edit::AddState { state, loops } => {
                self.accepting.push(false);
                self.table.extend(std::iter::repeat_n(loops.then_some(state), symbols));
            }
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.accepting.len() + 4 * self.table.len()
    }

    pub(super) fn to_automaton(&self) -> Automaton {
        let own = self.given.names();
        if self.state_count() == self.given.state_count() {
            return self.snapshot().renamed(own.clone());
        }
        let names = StateId::all(self.state_count()).map(|state| self.name(state)).collect();
        let positions = self.given.states().map(|state| own.position(state)).collect();
        self.snapshot().renamed(Names::listed(names).placed(positions))
    }
}

/// Unused names in the style of the last state's: q3 after q2, and D after C.
fn new_names(dfa: &Automaton, wanted: usize) -> Vec<String> {
    let taken: FxHashSet<String> = dfa.states().map(|state| dfa.name(state)).collect();
    let numbered = dfa.states().rev().find_map(|state| {
        let name = dfa.name(state);
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((stem.to_owned(), name[stem.len()..].parse::<u32>().ok()? as usize))
    });
    let is_lettered = taken.iter().any(|name| matches!(name.as_bytes(), [b'A'..=b'Z']));
    let name = |index: usize| match &numbered {
        Some((stem, last)) => format!("{stem}{}", last + index),
        None if is_lettered => text::letters(index),
        None => format!("new{}", index + 1),
    };
    (0..).map(name).filter(|name| !taken.contains(name)).take(wanted).collect()
}

impl Machine for Draft {
    fn alphabet(&self) -> &Alphabet {
        self.given.alphabet()
    }

    fn state_count(&self) -> usize {
        self.accepting.len()
    }

    fn name(&self, state: StateId) -> String {
        match state.index().checked_sub(self.given.state_count()) {
            Some(added) => self.added[added].clone(),
            None => self.given.name(state),
        }
    }

    fn is_start(&self, state: StateId) -> bool {
        self.start == state
    }

    fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state]
    }

    fn cell(&self, state: StateId, label: Label) -> Option<Vec<StateId>> {
        Some(label.and_then(|symbol| self.next(state, symbol)).into_iter().collect())
    }
}
