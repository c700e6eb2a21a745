//! Isomorphism of DFAs: whether one is the other with its states renamed.
//!
//! The start states must correspond, and each move then forces another pair, so the reachable parts
//! are settled in one linear pass. Nothing forces the partner of an unreachable state. Those are
//! tried in turn, which can take exponentially long and is cut short by the limit on work.

mod explain;

use crate::algorithm::prelude::*;
use crate::algorithm::search;

pub(super) const ENTRY: Entry = Entry {
    name: "isomorphism",
    title: "isomorphism of DFAs",
    topic: Topic::Minimization,
    aliases: &["isomorphic", "same up to renaming", "bijection"],
    purpose: "Decides whether two DFAs differ only in the names of their states, by building the bijection or showing where it breaks.",
    cost: "O(k·n) for n reachable states and k symbols. Unreachable states are matched by trial.",
    parameters: &[],
    methods: &[Method::only(&[Need::Deterministic; 2], |input| {
        start(Isomorphism::new([input.automaton(0)?, input.automaton(1)?]))
    })],
};

#[derive(Clone)]
struct Isomorphism {
    dfas: [Automaton; 2],
    /// The bijection so far, in the order in which it grew.
    pairs: Vec<Pair>,
    /// For each side and state, the position of its pair.
    pair_of: [Vec<Option<usize>>; 2],
    /// How many moves of those pairs have been checked, row by row.
    checked: usize,
    /// The positions of the pairs that were guessed.
    guesses: Vec<usize>,
    /// The states of the second DFA before this one all have partners.
    first_free: usize,
    fault: Option<Fault>,
    work: usize,
}

#[derive(Clone, Copy)]
struct Pair {
    states: [StateId; 2],
    /// The pair and symbol that forced it.
    parent: Option<(usize, SymbolId)>,
}

/// Why the bijection cannot go on.
#[derive(Clone, Copy)]
enum Fault {
    /// Just one state of the last pair accepts.
    Acceptance,
    /// Only this side has a move.
    MissingMove { side: usize },
    /// The target on this side has another partner already.
    Taken { side: usize, state: StateId },
    /// The reachable parts match, but one DFA has more states.
    Sizes,
    /// No partner works for this unreachable state of the first DFA.
    NoPartner(StateId),
}

#[derive(Clone, Copy)]
enum Step {
    Begin,
    Check {
        pair: usize,
        symbol: SymbolId,
        is_new: bool,
    },
    /// A partner is tried for an unreachable state, if one is left, perhaps in place of a failure.
    Guess {
        is_retry: bool,
    },
    CompareSizes,
}

impl Iterator for Isomorphism {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        self.work += 16;
        if self.pairs.is_empty() {
            self.add([*self.dfas[0].starts().first()?, *self.dfas[1].starts().first()?], None);
            return Some(Step::Begin);
        }
        if self.fault.is_some() {
            let [p, q] = self.take_back_guess()?;
            self.guess(p, q.index() + 1);
            return Some(Step::Guess { is_retry: true });
        }
        let symbols = self.dfas[0].alphabet().len();
        if self.checked < self.pairs.len() * symbols {
            let (pair, symbol) = (self.checked / symbols, SymbolId::new(self.checked % symbols));
            self.checked += 1;
            return Some(Step::Check { pair, symbol, is_new: self.check(pair, symbol) });
        }
        if self.dfas[0].state_count() != self.dfas[1].state_count() {
            self.fault = Some(Fault::Sizes);
            return Some(Step::CompareSizes);
        }
        // States are guessed in order, so all before the last guess have partners.
        let paired = self.guesses.last().map_or(0, |&pair| self.pairs[pair].states[0].index());
        let unpaired =
            self.dfas[0].states().skip(paired).find(|&p| self.pair_of[0][p].is_none())?;
        self.work += unpaired.index() - paired;
        self.guess(unpaired, 0);
        Some(Step::Guess { is_retry: false })
    }
}

impl Isomorphism {
    fn new(dfas: [Automaton; 2]) -> Self {
        let pair_of = dfas.each_ref().map(|dfa| vec![None; dfa.state_count()]);
        let (pairs, guesses) = Default::default();
        Self { dfas, pairs, pair_of, checked: 0, guesses, first_free: 0, fault: None, work: 0 }
    }

    fn add(&mut self, states: [StateId; 2], parent: Option<(usize, SymbolId)>) {
        for (pair_of, state) in self.pair_of.iter_mut().zip(states) {
            pair_of[state] = Some(self.pairs.len());
        }
        self.pairs.push(Pair { states, parent });
        let agree = self.dfas[0].is_accepting(states[0]) == self.dfas[1].is_accepting(states[1]);
        self.fault = (!agree).then_some(Fault::Acceptance);
    }

    fn targets(&self, pair: usize, symbol: SymbolId) -> [Option<StateId>; 2] {
        [0, 1]
            .map(|side| self.dfas[side].targets(self.pairs[pair].states[side], Some(symbol)).next())
    }

    /// The targets of partners must be partners. Returns whether that makes a new pair.
    fn check(&mut self, pair: usize, symbol: SymbolId) -> bool {
        self.fault = match self.targets(pair, symbol) {
            [None, None] => None,
            [Some(_), None] => Some(Fault::MissingMove { side: 0 }),
            [None, Some(_)] => Some(Fault::MissingMove { side: 1 }),
            [Some(p), Some(q)] => match (self.pair_of[0][p], self.pair_of[1][q]) {
                (None, None) => {
                    self.add([p, q], Some((pair, symbol)));
                    return true;
                }
                (first, second) if first == second => None,
                (Some(_), _) => Some(Fault::Taken { side: 0, state: p }),
                (None, _) => Some(Fault::Taken { side: 1, state: q }),
            },
        };
        false
    }

    /// Pairs `p` with the first free state of the second DFA, skipping some.
    fn guess(&mut self, p: StateId, skipped: usize) {
        self.first_free += self.pair_of[1][self.first_free..]
            .iter()
            .take_while(|pair| pair.is_some())
            .inspect(|_| self.work += 1)
            .count();
        let mut states =
            self.dfas[1].states().skip(skipped.max(self.first_free)).inspect(|_| self.work += 1);
        match states.find(|&q| self.pair_of[1][q].is_none()) {
            Some(q) => {
                self.guesses.push(self.pairs.len());
                self.add([p, q], None);
            }
            None => self.fault = Some(Fault::NoPartner(p)),
        }
    }

    /// Undoes the last guess and all that it forced, and returns it.
    fn take_back_guess(&mut self) -> Option<[StateId; 2]> {
        let position = self.guesses.pop()?;
        let guess = self.pairs[position].states;
        for Pair { states: [p, q], .. } in self.pairs.drain(position..) {
            (self.pair_of[0][p], self.pair_of[1][q]) = (None, None);
            self.first_free = self.first_free.min(q.index());
        }
        self.checked = position * self.dfas[0].alphabet().len();
        Some(guess)
    }

    /// The word that forced a pair, from the start states or from the guess before it.
    fn word_to(&self, pair: usize) -> Vec<SymbolId> {
        search::spell_back(pair, |pair| self.pairs[pair].parent)
    }
}

impl Algorithm for Isomorphism {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let Some(fault) = self.fault else {
            let pairs = Vec::from_iter(self.pairs.iter().map(|pair| self.pair_name(pair.states)));
            return Ok(Verdict::new(true, format!("isomorphic: {}", pairs.join(", "))).into());
        };
        let text = format!("not isomorphic: {}", self.describe_fault(fault, str::to_owned));
        let word = || self.dfas[0].alphabet().word(&self.word_to(self.pairs.len() - 1));
        let witness = matches!(fault, Fault::Acceptance).then(word);
        Ok(Verdict { witness, ..Verdict::new(false, text) }.into())
    }

    fn footprint(&self) -> Footprint {
        let bytes =
            size_of_val(&self.pairs[..]) + 16 * (self.pair_of[0].len() + self.pair_of[1].len());
        Footprint { states: 0, bytes, work: self.work }
    }
}
