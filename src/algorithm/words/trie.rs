//! The prefix tree of a list of words: a partial DFA with one state for each prefix.
//!
//! Each word is spelt from the root, and a state is added wherever its path runs out. That takes
//! one look-up for each symbol of the list.

mod explain;

use super::enumerate::first_words;
use crate::algorithm::prelude::*;
use crate::model::Words;

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "trie",
    title: "prefix tree",
    topic: Topic::Words,
    aliases: &["words to DFA", "dictionary", "prefix tree acceptor"],
    purpose: "Turns a list of words into a DFA with one state for each prefix. Any other small finite language is listed first.",
    cost: "One step for each symbol of the list.",
    parameters: &[Parameter::OptionalNumber("How many of the first words to take")],
    methods: &[Method::only(&[Need::Any], |input| {
        start(Trie::new(listed(input, input.options.n)?))
    })],
};

const ROOT: StateId = StateId::new(0);
/// A state is called by its prefix up to this length, and by its number after that.
const LONGEST_NAME: usize = 16;
/// The most words that are listed from a language that is not a list already.
const MOST_WORDS: usize = 1_000;

/// The operand if it is a list; otherwise all its words, or the first `n`.
pub(in crate::algorithm) fn listed(
    input: &Input<'_>,
    n: Option<usize>,
) -> Result<Words, AlgorithmError> {
    let needs = AlgorithmError::Needs(flags::or(
        "a list of words or a small finite language; --n K takes the first K words of any other",
        "a list of words or a small finite language; Options::n takes the first words of any other",
    ));
    if let [Language::Words(words)] = input.operands {
        return Ok(words.clone());
    }
    let (automaton, limits) = (input.automaton(0)?, input.options.limits);
    if n.is_none() && !automaton.is_finite() {
        return Err(needs);
    }
    let words = first_words(&automaton, n.unwrap_or(MOST_WORDS + 1), limits)?;
    let is_wanted = n.is_some() || words.len() <= MOST_WORDS;
    is_wanted.then(|| Words::new(words, automaton.alphabet())).ok_or(needs)
}

#[derive(Clone)]
struct Trie {
    words: Words,
    parents: Vec<Option<(StateId, SymbolId)>>,
    children: FxHashMap<(StateId, SymbolId), StateId>,
    accepting: Vec<bool>,
    /// The word being spelt, how much of it is read, and the state that this much leads to.
    word: usize,
    read: usize,
    state: StateId,
}

#[derive(Clone, Copy)]
enum Step {
    Follow { from: StateId, symbol: SymbolId, to: StateId, is_new: bool },
    Accept { state: StateId, is_repeat: bool },
}

impl Trie {
    fn new(words: Words) -> Self {
        let (parents, accepting) = (vec![None], vec![false]);
        Self {
            words,
            parents,
            children: FxHashMap::default(),
            accepting,
            word: 0,
            read: 0,
            state: ROOT,
        }
    }
}

impl Iterator for Trie {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let from = self.state;
        let Some(&symbol) = self.words.spellings().get(self.word)?.get(self.read) else {
            let is_repeat = std::mem::replace(&mut self.accepting[from], true);
            (self.word, self.read, self.state) = (self.word + 1, 0, ROOT);
            return Some(Step::Accept { state: from, is_repeat });
        };
        let fresh = StateId::new(self.parents.len());
        let to = *self.children.entry((from, symbol)).or_insert(fresh);
        if to == fresh {
            self.parents.push(Some((from, symbol)));
            self.accepting.push(false);
        }
        (self.read, self.state) = (self.read + 1, to);
        Some(Step::Follow { from, symbol, to, is_new: to == fresh })
    }
}

/// What the state of a prefix is called.
pub(in crate::algorithm) fn prefix_name(
    alphabet: &Alphabet,
    prefix: &[SymbolId],
    state: StateId,
) -> String {
    if prefix.len() > LONGEST_NAME { format!("q{}", state.index()) } else { alphabet.spell(prefix) }
}

fn name(alphabet: &Alphabet, parents: &[Option<(StateId, SymbolId)>], state: StateId) -> String {
    // A prefix that is too long to be a name need not be spelt whole.
    let upwards = std::iter::successors(parents[state], |&(parent, _)| parents[parent]);
    let mut prefix = Vec::from_iter(upwards.take(LONGEST_NAME + 1).map(|(_, symbol)| symbol));
    prefix.reverse();
    prefix_name(alphabet, &prefix, state)
}

impl Algorithm for Trie {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let (alphabet, parents) = (self.alphabet().clone(), Arc::new(self.parents.clone()));
        let names = Names::from_fn(move |state| name(&alphabet, &parents, state));
        let moves = self.children.iter().map(|(&(from, symbol), &to)| Transition {
            from,
            label: Some(symbol),
            to,
        });
        Ok(Automaton::new(
            self.alphabet().clone(),
            names,
            vec![ROOT],
            self.accepting.clone(),
            moves,
        )
        .into())
    }

    fn footprint(&self) -> Footprint {
        Footprint { states: self.parents.len(), bytes: 32 * self.parents.len(), work: 0 }
    }
}

impl Machine for Trie {
    fn alphabet(&self) -> &Alphabet {
        self.words.alphabet()
    }

    fn state_count(&self) -> usize {
        self.parents.len()
    }

    fn name(&self, state: StateId) -> String {
        name(self.alphabet(), &self.parents, state)
    }

    fn is_start(&self, state: StateId) -> bool {
        state == ROOT
    }

    fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state]
    }

    fn cell(&self, state: StateId, label: Label) -> Option<Vec<StateId>> {
        Some(Vec::from_iter(self.children.get(&(state, label?)).copied()))
    }
}
