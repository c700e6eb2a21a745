//! The right quotient L₁/L₂: the words x for which xy is in L₁ for some y of L₂.
//!
//! The automaton of L₁ keeps its moves, and a state accepts if some word of L₂ is accepted from it.
//! One search answers that for all states. It goes backwards through pairs of states, from those
//! in which both automata accept, and so finds every pair from which both accept the same word.
//!
//! The left quotient takes the word of L₂ off the front. It is the mirror image: the search goes
//! forwards, and it is the start states that change.

mod explain;

use std::collections::hash_map::Entry::Vacant;

use super::pairs::Pair;
use crate::algorithm::prelude::*;
use crate::model::define_id;

pub(super) const ENTRY: Entry = Entry {
    name: "quotient",
    title: "quotient by a language",
    topic: Topic::Closure,
    aliases: &["right quotient", "L1/L2", "division"],
    purpose: "Builds an automaton for what is left of the first language's words when a word of the second is taken off the end, or off the front.",
    cost: "One search through at most m·n pairs for automata of m and n states.",
    parameters: &[],
    methods: &[
        Method::only(&[Need::Automaton; 2], |input| start(Quotient::new(input, true)?))
            .called("right", "take a word of the second language off the end"),
        Method::only(&[Need::Automaton; 2], |input| start(Quotient::new(input, false)?))
            .called("left", "take a word of the second language off the front"),
    ],
};

define_id! {
    /// A pair of states that the search has found.
    PairId
}

#[derive(Clone)]
struct Quotient {
    operands: [Automaton; 2],
    is_right: bool,
    /// The operands as the search walks them: turned round for the right quotient.
    arrows: [Automaton; 2],
    /// The pairs as they were found, each with the pair and the move that led to it.
    pairs: Vec<(Pair, Option<(PairId, Label)>)>,
    numbers: FxHashMap<Pair, PairId>,
    /// How many pairs have been searched from, once the search has begun.
    explored: Option<usize>,
    /// For each state of the first, its first pair whose word is a whole word of the second.
    witness: Vec<Option<PairId>>,
    /// How many states of the first have their new mark.
    decided: usize,
    limits: Limits,
    work: usize,
}

#[derive(Clone)]
enum Step {
    Begin,
    /// Found these pairs, one move away from an earlier one.
    Search(PairId, Range<usize>),
    Decide(StateId),
}

impl Iterator for Quotient {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let Some(explored) = self.explored else {
            let [first, second] = self.arrows.clone();
            for &p in first.starts() {
                self.add_all(second.starts().iter().map(|&q| [p, q]), None);
            }
            self.explored = Some(0);
            return Some(Step::Begin);
        };
        let known = self.pairs.len();
        for from in (explored..known).map(PairId::new) {
            self.explored = Some(from.index() + 1);
            self.search_from(from);
            if self.pairs.len() > known || !self.is_within_limits() {
                return Some(Step::Search(from, known..self.pairs.len()));
            }
        }
        (self.decided < self.witness.len()).then(|| {
            self.decided += 1;
            Step::Decide(StateId::new(self.decided - 1))
        })
    }
}

impl Quotient {
    fn new(input: &Input<'_>, is_right: bool) -> Result<Self, AlgorithmError> {
        let operands = [input.automaton(0)?, input.automaton(1)?];
        Ok(Self {
            arrows: operands.each_ref().map(|a| if is_right { a.reversed() } else { a.clone() }),
            witness: vec![None; operands[0].state_count()],
            operands,
            is_right,
            pairs: Vec::new(),
            numbers: FxHashMap::default(),
            explored: None,
            decided: 0,
            limits: input.options.limits,
            work: 0,
        })
    }

    /// Both automata follow the same symbol, or one alone follows an ε-move.
    fn search_from(&mut self, from: PairId) {
        let ([first, second], [p, q]) = (self.arrows.clone(), self.pairs[from].0);
        for &(label, to) in first.moves(p) {
            match label {
                Some(_) => {
                    self.add_all(second.targets(q, label).map(|q| [to, q]), Some((from, label)))
                }
                None => self.add_all([[to, q]], Some((from, None))),
            }
        }
        self.add_all(second.targets(q, None).map(|q| [p, q]), Some((from, None)));
    }

    fn add_all(&mut self, pairs: impl IntoIterator<Item = Pair>, by: Option<(PairId, Label)>) {
        // One step can meet every pair. Past a limit, the run ends with that step.
        if !self.is_within_limits() {
            return;
        }
        self.work += 4;
        for pair @ [p, q] in pairs {
            self.work += 8;
            if let Vacant(place) = self.numbers.entry(pair) {
                let number = *place.insert(PairId::new(self.pairs.len()));
                self.pairs.push((pair, by));
                if self.arrows[1].is_accepting(q) {
                    self.witness[p].get_or_insert(number);
                }
            }
        }
    }

    fn is_within_limits(&self) -> bool {
        let Footprint { states, bytes, work } = self.footprint();
        self.limits.check(states, bytes, work).is_ok()
    }

    /// Whether a state has the mark that the quotient changes, if that is decided.
    fn mark(&self, state: StateId) -> Option<bool> {
        (state.index() < self.decided).then(|| self.witness[state].is_some())
    }
}

/// The first automaton, with its new marks as far as they are decided.
impl Machine for Quotient {
    fn alphabet(&self) -> &Alphabet {
        self.operands[0].alphabet()
    }

    fn state_count(&self) -> usize {
        self.operands[0].state_count()
    }

    fn name(&self, state: StateId) -> String {
        self.operands[0].name(state)
    }

    fn is_start(&self, state: StateId) -> bool {
        let mark = self.mark(state).filter(|_| !self.is_right);
        mark.unwrap_or_else(|| self.operands[0].is_start(state))
    }

    fn is_accepting(&self, state: StateId) -> bool {
        let mark = self.mark(state).filter(|_| self.is_right);
        mark.unwrap_or_else(|| self.operands[0].is_accepting(state))
    }

    fn has_epsilon_moves(&self) -> bool {
        self.operands[0].has_epsilon_moves()
    }

    fn is_deterministic(&self) -> bool {
        self.operands[0].is_deterministic()
    }

    fn cell(&self, state: StateId, label: Label) -> Option<Vec<StateId>> {
        self.operands[0].cell(state, label)
    }

    fn snapshot(&self) -> Automaton {
        let first = &self.operands[0];
        Automaton::from_sorted(
            first.alphabet().clone(),
            first.names().clone(),
            first.states().filter(|&state| self.is_start(state)).collect(),
            first.states().map(|state| self.is_accepting(state)).collect(),
            first.transitions(),
        )
    }
}

impl Algorithm for Quotient {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let quotient = self.snapshot();
        Ok(match quotient.starts() {
            [] => Automaton::dead(self.alphabet().clone()),
            _ => quotient,
        }
        .into())
    }

    fn footprint(&self) -> Footprint {
        let bytes = 40 * self.pairs.len() + size_of_val(&self.witness[..]);
        Footprint { states: self.pairs.len(), bytes, work: self.work }
    }
}
