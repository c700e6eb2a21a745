//! Building an automaton from names and symbols as they are met.

use rustc_hash::FxHashMap;

use super::{Alphabet, Automaton, Names, StateId, SymbolId, Transition, Word, text};

/// Collects states, symbols and transitions in any order.
///
/// An id from elsewhere means the state at the same position. If there is none yet, unnamed states
/// are added up to it.
#[derive(Clone, Debug, Default)]
pub struct AutomatonBuilder {
    names: Vec<String>,
    states: FxHashMap<String, StateId>,
    /// Numbered as met; `build` renumbers them in alphabetical order.
    symbols: FxHashMap<String, SymbolId>,
    starts: Vec<StateId>,
    accepting: Vec<bool>,
    transitions: Vec<Transition>,
}

impl Automaton {
    /// The automaton with these transitions, each a source, a symbol and a target. A symbol that is
    /// empty or `ε` reads nothing, and `\ε` is the symbol ε. States are known by name, and are in the
    /// order in which they are first met.
    pub fn from_transitions<'a>(
        start: &str,
        transitions: impl IntoIterator<Item = (&'a str, &'a str, &'a str)>,
        accepting: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let mut builder = AutomatonBuilder::default();
        let start = builder.state(start);
        builder.start(start);
        for (from, symbol, to) in transitions {
            let (from, to) = (builder.state(from), builder.state(to));
            builder.transition(from, Word::unescape_epsilon(symbol), to);
        }
        for name in accepting {
            let state = builder.state(name);
            builder.accept(state);
        }
        builder.build()
    }
}

impl AutomatonBuilder {
    /// The state with this name, added if there is none.
    pub fn state(&mut self, name: &str) -> StateId {
        self.find(name).unwrap_or_else(|| self.add_state(name))
    }

    /// A new state, even if another has the same name.
    pub fn add_state(&mut self, name: &str) -> StateId {
        let state = StateId::new(self.names.len());
        self.states.entry(name.to_owned()).or_insert(state);
        self.names.push(name.to_owned());
        self.accepting.push(false);
        state
    }

    /// The first state with this name, if there is one yet.
    pub(crate) fn find(&self, name: &str) -> Option<StateId> {
        self.states.get(name).copied()
    }

    /// The names of the states so far.
    pub(crate) fn names(&self) -> &[String] {
        &self.names
    }

    /// Puts a symbol in the alphabet, whether or not a transition reads it.
    pub fn symbol(&mut self, symbol: &str) -> &mut Self {
        if !symbol.is_empty() && !self.symbols.contains_key(symbol) {
            self.symbols.insert(symbol.to_owned(), SymbolId::new(self.symbols.len()));
        }
        self
    }

    /// Makes a state a start state.
    pub fn start(&mut self, state: StateId) -> &mut Self {
        self.extend_to(state).starts.push(state);
        self
    }

    /// Makes a state accepting.
    pub fn accept(&mut self, state: StateId) -> &mut Self {
        self.extend_to(state).accepting[state] = true;
        self
    }

    /// Adds a transition. The empty string stands for ε.
    pub fn transition(&mut self, from: StateId, symbol: &str, to: StateId) -> &mut Self {
        let label = self.symbol(symbol).symbols.get(symbol).copied();
        self.extend_to(from.max(to)).transitions.push(Transition { from, label, to });
        self
    }

    fn extend_to(&mut self, state: StateId) -> &mut Self {
        while self.names.len() <= state.index() {
            self.add_state("");
        }
        self
    }

    /// The automaton, with its states in the order in which they were added.
    pub fn build(self) -> Automaton {
        let order = StateId::all(self.names.len()).collect();
        self.build_in(order)
    }

    /// The automaton, with its states ordered by name: `q2` before `q10`.
    pub fn build_sorted(self) -> Automaton {
        let mut order: Vec<StateId> = StateId::all(self.names.len()).collect();
        order.sort_by(|&a, &b| text::natural_order(&self.names[a], &self.names[b]));
        self.build_in(order)
    }

    fn build_in(mut self, order: Vec<StateId>) -> Automaton {
        let alphabet = Alphabet::new(self.symbols.keys());
        let mut labels = vec![None; self.symbols.len()];
        for (symbol, &met) in &self.symbols {
            labels[met] = alphabet.id(symbol);
        }
        let mut place = order.clone();
        for (position, &state) in order.iter().enumerate() {
            place[state] = StateId::new(position);
        }
        let names = order.iter().map(|&state| std::mem::take(&mut self.names[state])).collect();
        let accepting = order.iter().map(|&state| self.accepting[state]).collect();
        let starts = self.starts.iter().map(|&state| place[state]).collect();
        let transitions =
            self.transitions.into_iter().map(|Transition { from, label, to }| Transition {
                from: place[from],
                label: label.and_then(|met| labels[met]),
                to: place[to],
            });
        Automaton::new(alphabet, Names::listed(names), starts, accepting, transitions)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Kind;

    fn built(transitions: &[(&str, &str, &str)]) -> Automaton {
        let mut builder = AutomatonBuilder::default();
        let start = builder.state("q10");
        builder.start(start);
        for &(from, symbol, to) in transitions {
            let (from, to) = (builder.state(from), builder.state(to));
            builder.transition(from, symbol, to);
        }
        builder.build_sorted()
    }

    #[test]
    fn states_and_symbols_come_out_sorted() {
        let automaton = built(&[("q10", "b", "q2"), ("q2", "a", "q10"), ("q2", "a", "q10")]);
        assert_eq!(format!("{automaton:?}"), "partial DFA over {a, b}: q2 a:q10; →q10 b:q2;");
    }

    #[test]
    fn the_kind_comes_with_its_reason() {
        let cases = [
            (built(&[("q10", "a", "q10")]), Kind::Dfa, None),
            (built(&[("q10", "a", "p")]), Kind::PartialDfa, Some("p has no move on a")),
            (
                built(&[("q10", "a", "p"), ("q10", "a", "r")]),
                Kind::Nfa,
                Some("q10 has several moves on a"),
            ),
            (built(&[("q10", "", "p")]), Kind::EpsilonNfa, Some("q10 has an ε-move")),
        ];
        for (automaton, kind, reason) in cases {
            assert_eq!((automaton.kind(), automaton.why_not_dfa().as_deref()), (kind, reason));
        }
    }
}
