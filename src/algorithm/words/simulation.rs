//! Running a word: follow every path at once, as a set of states.
//!
//! The sets are those of the subset automaton, built only where the word leads. A set met twice
//! costs one lookup, so many words on one NFA run almost as fast as on a DFA.

mod explain;
mod matcher;

use std::sync::Arc;

pub(crate) use matcher::Matcher;

use crate::algorithm::nondeterminism::LazyDfa;
use crate::algorithm::prelude::*;
use crate::model::{Kind, Word};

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

#[derive(Clone)]
struct Simulation {
    dfa: LazyDfa,
    word: Arc<Word>,
    /// The word in ids; `None` for a symbol outside the alphabet.
    tape: Vec<Option<SymbolId>>,
    /// The set of states after each prefix read so far.
    trail: Vec<StateId>,
    /// Whether the ε-moves out of the latest states are still to be shown.
    is_closing: bool,
    has_epsilon_moves: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Step {
    Begin,
    Read(SymbolId),
    Close,
}

impl Iterator for Simulation {
    type Item = Step;

    #[inline(always)]
    fn next(&mut self) -> Option<Step> {
        if std::mem::take(&mut self.is_closing) {
            return Some(Step::Close);
        }
        let (step, states) = match self.trail.last() {
            None => (Step::Begin, LazyDfa::START),
            Some(&states) => {
                let symbol = (*self.tape.get(self.trail.len() - 1)?)?;
                (Step::Read(symbol), self.dfa.follow(states, symbol))
            }
        };
        self.trail.push(states);
        self.is_closing = self.has_epsilon_moves;
        Some(step)
    }
}

impl Simulation {
    fn new(automaton: Automaton, word: Word) -> Self {
        let tape = word.symbols().iter().map(|symbol| automaton.alphabet().id(symbol)).collect();
        let has_epsilon_moves = automaton.kind() == Kind::EpsilonNfa;
        let mut dfa = LazyDfa::new(automaton);
        dfa.begin();
        Self {
            dfa,
            word: Arc::new(word),
            tape,
            trail: Vec::new(),
            is_closing: false,
            has_epsilon_moves,
        }
    }

    /// How many symbols have been read.
    fn consumed(&self) -> usize {
        self.trail.len().saturating_sub(1)
    }

    #[inline]
    fn accepts(&self) -> bool {
        self.consumed() == self.tape.len()
            && self.trail.last().is_some_and(|&states| self.dfa.is_accepting(states))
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
            + Footprint { bytes: 4 * (self.tape.len() + self.trail.len()), ..Footprint::default() }
    }
}
