//! The inverse image under a homomorphism: the words whose images are in a language.
//!
//! The states stay. Reading a symbol takes a state wherever reading its whole image used to, so a
//! DFA stays a DFA. The result is over the symbols that the map names.

mod explain;

use super::map::Map;
use crate::algorithm::prelude::*;

pub(super) const ENTRY: Entry = Entry {
    name: "inverse-homomorphism",
    title: "inverse homomorphism",
    topic: Topic::Closure,
    aliases: &["preimage", "inverse image", "inverse morphism"],
    purpose: "Builds an automaton for the words that a homomorphism maps into a language.",
    cost: "Each image is run once from each state.",
    parameters: &[Parameter::Map("Image of each new symbol, as in a=01,b=")],
    methods: &[
        Method::only(&[Need::Deterministic], Preimage::start)
            .called("dfa", "on a DFA, which gives a DFA"),
        Method::only(&[Need::Automaton], Preimage::start)
            .called("nfa", "on any automaton, with sets of states"),
    ],
};

/// The work of following one move of a set of states.
const MOVE_WORK: usize = 12;

#[derive(Clone)]
struct Preimage {
    automaton: Automaton,
    map: Map,
    /// Each image in the automaton's symbols, or `None` if it has one that the automaton lacks.
    images: Arc<[Option<Vec<SymbolId>>]>,
    /// The old starts, and all that ε-moves reach from them.
    starts: Arc<[StateId]>,
    /// The moves so far, in order.
    moves: Vec<Transition>,
    filled: usize,
    work: usize,
    limits: Limits,
}

/// The cell that was filled.
#[derive(Clone, Copy)]
struct Step {
    from: StateId,
    symbol: SymbolId,
}

impl Iterator for Preimage {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let row =
            self.filled.checked_div(self.images.len()).filter(|&row| row < self.state_count())?;
        let (from, symbol) = (StateId::new(row), SymbolId::new(self.filled % self.images.len()));
        for to in self.run(from, symbol) {
            self.moves.push(Transition { from, label: Some(symbol), to });
        }
        self.filled += 1;
        Some(Step { from, symbol })
    }
}

impl Preimage {
    fn start(input: &Input<'_>) -> Started {
        let (automaton, map) = (input.automaton(0)?, Map::into_operand(input)?);
        let ids =
            |symbol: &Symbol| map.range.word(map.image(symbol)).ids(automaton.alphabet()).ok();
        start(Self {
            images: map.domain.symbols().iter().map(ids).collect(),
            starts: automaton.epsilon_closure(automaton.starts()).into(),
            automaton,
            map,
            moves: Vec::new(),
            filled: 0,
            work: 0,
            limits: input.options.limits,
        })
    }

    /// Where the image of a symbol leads. Only the ε-moves after each symbol are followed: the
    /// starts and all targets are closed under ε-moves, so those before it have been already.
    fn run(&mut self, from: StateId, symbol: SymbolId) -> Vec<StateId> {
        self.work += MOVE_WORK;
        let Some(image) = &self.images[symbol] else { return Vec::new() };
        let mut states = vec![from];
        for &read in image {
            // One long image on a large NFA can pass the limit within a step, which then is the last.
            if states.is_empty() || self.limits.check(0, 0, self.work).is_err() {
                break;
            }
            let moves =
                states.iter().map(|&state| self.automaton.targets(state, Some(read)).count());
            self.work += MOVE_WORK * moves.sum::<usize>();
            states = self.automaton.moved(&states, read);
            if self.automaton.has_epsilon_moves() {
                states = self.automaton.epsilon_closure(&states);
                let moves = states.iter().map(|&state| 1 + self.automaton.moves(state).len());
                self.work += MOVE_WORK * moves.sum::<usize>();
            }
        }
        states
    }
}

impl Machine for Preimage {
    fn alphabet(&self) -> &Alphabet {
        &self.map.domain
    }

    fn is_start(&self, state: StateId) -> bool {
        self.starts.binary_search(&state).is_ok()
    }

    fn cell(&self, state: StateId, label: Label) -> Option<Vec<StateId>> {
        let is_filled = state.index() * self.images.len() + label?.index() < self.filled;
        is_filled.then(|| Transition::targets(&self.moves, state, label))
    }

    fn name(&self, state: StateId) -> String {
        self.automaton.name(state)
    }

    fn is_accepting(&self, state: StateId) -> bool {
        self.automaton.is_accepting(state)
    }

    fn is_deterministic(&self) -> bool {
        self.automaton.is_deterministic()
    }

    fn state_count(&self) -> usize {
        self.automaton.state_count()
    }
}

impl Algorithm for Preimage {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let accepting = self.automaton.states().map(|state| self.is_accepting(state)).collect();
        let (alphabet, names) = (self.alphabet().clone(), self.automaton.names().clone());
        let moves = self.moves.iter().copied();
        Ok(Automaton::from_sorted(alphabet, names, self.starts.to_vec(), accepting, moves).into())
    }

    fn footprint(&self) -> Footprint {
        Footprint { states: 0, bytes: 2 * size_of_val(&self.moves[..]), work: self.work }
    }
}
