//! Removing ε-moves: each state takes over the moves and the acceptance of its ε-closure.
//!
//! It is enough to take the closure before a symbol: the state that is entered has its own closure
//! too, and the result has fewer moves. Books also take it on both sides, or only after a symbol.
//! Then the closure of the start becomes the start, and no state's acceptance changes.

mod explain;

use crate::algorithm::prelude::*;

pub(super) const ENTRY: Entry = Entry {
    name: "remove-epsilon",
    title: "removing ε-moves",
    topic: Topic::Nondeterminism,
    aliases: &["ε-NFA to NFA", "epsilon elimination", "lambda removal", "null moves"],
    purpose: "Turns an ε-NFA into an NFA with the same states and the same language, and no ε-moves.",
    cost: "One closure for each of n states; the result can have k·n² moves for k symbols.",
    parameters: &[],
    methods: &[
        Method::only(&[Need::Automaton], |input| start(Removal::new(input, Closing::Before)?))
            .called("before", "follow ε-moves before a symbol, which gives the fewest moves"),
        Method::only(&[Need::Automaton], |input| start(Removal::new(input, Closing::BothSides)?))
            .called("both-sides", "follow ε-moves before a symbol and after it"),
        Method::only(&[Need::Automaton], |input| start(Removal::new(input, Closing::After)?))
            .called("after", "follow ε-moves after a symbol, and from the start"),
    ],
};

/// On which side of a symbol ε-moves are followed.
#[derive(Clone, Copy, PartialEq)]
enum Closing {
    Before,
    BothSides,
    After,
}

#[derive(Clone)]
struct Removal {
    nfa: Automaton,
    closing: Closing,
    starts: Vec<StateId>,
    must_close_start: bool,
    /// Whether each state accepts, up to the one whose row is being filled.
    accepting: Vec<bool>,
    /// That state's closure, and how many of its cells are filled.
    closure: Vec<StateId>,
    column: usize,
    /// The new moves, in order.
    moves: Vec<Transition>,
    work: usize,
}

#[derive(Clone, Copy)]
enum Step {
    CloseStart,
    Close(StateId),
    Fill(StateId, SymbolId),
}

impl Removal {
    fn new(input: &Input<'_>, closing: Closing) -> Result<Self, AlgorithmError> {
        let nfa = input.automaton(0)?;
        Ok(Self {
            starts: nfa.starts().to_vec(),
            must_close_start: closing == Closing::After,
            nfa,
            closing,
            accepting: Vec::new(),
            closure: Vec::new(),
            column: 0,
            moves: Vec::new(),
            work: 0,
        })
    }

    /// The states whose moves and acceptance the state in hand takes over.
    fn movers<'a>(&'a self, state: &'a StateId) -> &'a [StateId] {
        if self.closing == Closing::After { std::slice::from_ref(state) } else { &self.closure }
    }

    /// The states that a symbol enters, with all that then follows by ε if the method asks for it.
    fn closed(&self, entered: Vec<StateId>) -> Vec<StateId> {
        if self.closing == Closing::Before { entered } else { self.nfa.epsilon_closure(&entered) }
    }
}

impl Iterator for Removal {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if std::mem::take(&mut self.must_close_start) {
            self.starts = self.nfa.epsilon_closure(self.nfa.starts());
            return Some(Step::CloseStart);
        }
        let row = self.accepting.len().checked_sub(1).map(StateId::new);
        if let (Some(from), Some(symbol)) = (row, self.nfa.alphabet().ids().nth(self.column)) {
            let targets = self.closed(self.nfa.moved(self.movers(&from), symbol));
            self.work += 8 + 2 * self.closure.len() + 32 * targets.len();
            self.moves.extend(targets.into_iter().map(|to| Transition {
                from,
                label: Some(symbol),
                to,
            }));
            self.column += 1;
            return Some(Step::Fill(from, symbol));
        }
        let state = self.nfa.states().nth(self.accepting.len())?;
        (self.closure, self.column) = (self.nfa.epsilon_closure(&[state]), 0);
        self.accepting.push(self.movers(&state).iter().any(|&mover| self.nfa.is_accepting(mover)));
        self.work +=
            self.closure.iter().map(|&q| 16 * (1 + self.nfa.moves(q).len())).sum::<usize>();
        Some(Step::Close(state))
    }
}

impl Algorithm for Removal {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let (alphabet, names) = (self.nfa.alphabet().clone(), self.nfa.names().clone());
        let (starts, moves) = (self.starts.clone(), self.moves.iter().copied());
        Ok(Automaton::from_sorted(alphabet, names, starts, self.accepting.clone(), moves).into())
    }

    fn footprint(&self) -> Footprint {
        Footprint {
            states: 0,
            bytes: self.accepting.len() + size_of_val(&self.moves[..]),
            work: self.work,
        }
    }
}

impl Machine for Removal {
    fn alphabet(&self) -> &Alphabet {
        self.nfa.alphabet()
    }

    fn state_count(&self) -> usize {
        self.nfa.state_count()
    }

    fn name(&self, state: StateId) -> String {
        self.nfa.name(state)
    }

    fn is_start(&self, state: StateId) -> bool {
        self.starts.binary_search(&state).is_ok()
    }

    fn is_accepting(&self, state: StateId) -> bool {
        self.accepting.get(state.index()).copied().unwrap_or(self.nfa.is_accepting(state))
    }

    fn is_deterministic(&self) -> bool {
        false
    }

    fn cell(&self, state: StateId, label: Label) -> Option<Vec<StateId>> {
        let is_filled = (state.index() + 1, label?.index()) < (self.accepting.len(), self.column);
        is_filled.then(|| Transition::targets(&self.moves, state, label))
    }
}
