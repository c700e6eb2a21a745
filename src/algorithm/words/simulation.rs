//! Running a word: follow every path at once, as a set of states.
//!
//! The sets are those of the subset automaton, built only where the word leads. A set met twice
//! costs one lookup, so many words on one NFA run almost as fast as on a DFA.

mod explain;
mod matcher;
mod paths;

pub(crate) use matcher::Matcher;

use crate::algorithm::nondeterminism::LazyDfa;
use crate::algorithm::prelude::*;

pub(super) const ENTRY: Entry = Entry {
    name: "run",
    title: "running a word",
    topic: Topic::Words,
    aliases: &["simulate", "membership", "accepts", "extended transition function"],
    purpose: "Decides whether a word is accepted, by reading it one symbol at a time.",
    cost: "One move for each symbol on a DFA; at most one look at each transition for each symbol on an NFA.",
    parameters: &[Parameter::Word("Word to run")],
    methods: &[Method::only(&[Need::Automaton], |input| {
        let automaton = input.automaton(0)?;
        let word = input.word(automaton.alphabet())?;
        start(Simulation::new(automaton, word))
    })],
};

/// The run of a word, one symbol at a time. It ends early, before a symbol outside the alphabet, and
/// [`Self::finish`] then rejects the word.
#[derive(Clone)]
pub struct Simulation {
    dfa: LazyDfa,
    word: Word,
    /// The word in ids; `None` for a symbol outside the alphabet.
    tape: Vec<Option<SymbolId>>,
    /// The set of states after each prefix read so far.
    history: Vec<StateId>,
    /// Whether the ε-moves out of the latest states are still to be shown.
    is_closing: bool,
    has_epsilon_moves: bool,
}

/// What one step did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Entered the start states.
    Begin,
    /// Followed every move on the next symbol.
    Read(SymbolId),
    /// Followed ε-moves. In an automaton that has any, this comes after each other step.
    Close,
}

impl Iterator for Simulation {
    type Item = Step;

    #[inline(always)]
    fn next(&mut self) -> Option<Step> {
        if std::mem::take(&mut self.is_closing) {
            return Some(Step::Close);
        }
        let (step, states) = match self.history.last() {
            None => (Step::Begin, LazyDfa::START),
            Some(&states) => {
                let symbol = (*self.tape.get(self.history.len() - 1)?)?;
                (Step::Read(symbol), self.dfa.follow(states, symbol))
            }
        };
        self.history.push(states);
        self.is_closing = self.has_epsilon_moves;
        Some(step)
    }
}

impl Simulation {
    /// The run on an automaton of any kind.
    pub fn new(automaton: Automaton, word: Word) -> Self {
        // The steps show every state that the word leads to.
        Self::pruning(automaton.with_copies(None), word)
    }

    /// The same, but its sets leave out the copies in a count that others cover.
    fn pruning(automaton: Automaton, word: Word) -> Self {
        let tape = word.symbols().iter().map(|symbol| automaton.alphabet().id(symbol)).collect();
        let has_epsilon_moves = automaton.kind() == Kind::EpsilonNfa;
        let mut dfa = LazyDfa::new(automaton);
        dfa.begin();
        Self { dfa, word, tape, history: Vec::new(), is_closing: false, has_epsilon_moves }
    }

    /// The states that the automaton can be in after the symbols read so far, in order.
    pub fn states(&self) -> Vec<StateId> {
        self.states_after(self.consumed())
    }

    /// Takes the steps that are left, and says whether the word is accepted.
    pub fn finish(mut self) -> bool {
        self.by_ref().for_each(drop);
        self.accepts()
    }

    /// The states that reading up to a position enters, before any ε-move.
    fn entered(&self, position: usize) -> Vec<StateId> {
        let nfa = self.dfa.nfa();
        match position.checked_sub(1).and_then(|last| Some((last, self.tape[last]?))) {
            Some((last, symbol)) => nfa.moved(&self.dfa.members(self.history[last]), symbol),
            None => nfa.starts().to_vec(),
        }
    }

    /// The states at a position, as far as they have been shown.
    fn states_after(&self, position: usize) -> Vec<StateId> {
        match self.history.get(position) {
            None => Vec::new(),
            Some(_) if self.is_closing && position == self.consumed() => self.entered(position),
            Some(&states) => self.dfa.members(states),
        }
    }

    /// How many symbols have been read.
    fn consumed(&self) -> usize {
        self.history.len().saturating_sub(1)
    }

    #[inline]
    fn accepts(&self) -> bool {
        self.consumed() == self.tape.len()
            && self.history.last().is_some_and(|&states| self.dfa.is_accepting(states))
    }
}

impl Algorithm for Simulation {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let foreign = self.word.symbols().get(self.consumed());
        let reason =
            foreign.map(|symbol| format!(": {symbol} is not in the alphabet")).unwrap_or_default();
        let verdict = if self.accepts() { "accept" } else { "reject" };
        Ok(Verdict::new(self.accepts(), format!("{verdict} {}{reason}", self.word)).into())
    }

    fn footprint(&self) -> Footprint {
        self.dfa.footprint()
            + Footprint {
                bytes: 4 * (self.tape.len() + self.history.len()),
                ..Footprint::default()
            }
    }
}
