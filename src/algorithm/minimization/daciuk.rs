//! From a list of words straight to its minimal DFA, after Daciuk, Mihov, Watson and Watson.
//!
//! The words are added in sorted order, so only the path of the latest word can still change. A
//! state that leaves the path is finished. If the register has a state with the same acceptance and
//! the same moves, the two are equivalent and the registered one takes its place; otherwise it joins
//! the register. So the prefix tree is never built: there is only the result, and one path.

mod explain;
mod prefixes;

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::given::DeadState;
use crate::algorithm::Naming;
use crate::algorithm::prelude::*;
use crate::algorithm::words::trie;
use crate::model::{Move, Rows, Words};

pub(super) const ENTRY: Entry = Entry {
    name: "daciuk",
    title: "minimal DFA of a word list",
    topic: Topic::Minimization,
    aliases: &["incremental construction", "DAWG", "DAFSA", "acyclic", "lexicon"],
    purpose: "Turns a list of words into its minimal DFA, without a dead state, by merging equivalent states as the words are added. Any other small finite language is listed first.",
    cost: "Sorting the list, and then one look-up for each symbol at most.",
    parameters: trie::ENTRY.parameters,
    methods: &[Method::only(&[Need::Any], |input| {
        start(Daciuk::new(trie::listed(input, input.options.n)?, input, DeadState::LeftOut)?)
    })],
};

/// As a method of `minimize`, whose result is complete unless a partial one is asked for.
pub(super) const METHOD: Method = Method::only(&[Need::Any], |input| {
    let words = trie::listed(input, None).map_err(|error| match error {
        AlgorithmError::Needs(_) => AlgorithmError::BadOption {
            option: "--method",
            problem: "daciuk needs a list of words or a small finite language".to_owned(),
        },
        other => other,
    })?;
    start(Daciuk::new(words, input, DeadState::asked(input))?)
});

const ROOT: StateId = StateId::new(0);

#[derive(Clone)]
struct Daciuk {
    words: Words,
    naming: Option<Naming>,
    dead_state: DeadState,
    /// The positions of the words in the list, in sorted order, and how many have been added.
    order: Arc<Vec<u32>>,
    added: usize,
    states: Vec<State>,
    /// The states along the latest word, from the root, each with where its moves begin in `open`.
    path: Vec<(StateId, usize)>,
    open: Vec<Move>,
    register: Register,
    progress: Progress,
}

#[derive(Clone, Copy)]
struct State {
    /// The prefix that it was made for: the rank of a word in sorted order, and a length.
    rank: u32,
    length: u32,
    is_accepting: bool,
    /// Its row of the register, once it has left the path.
    row: Option<u32>,
}

/// The finished states. No two are equivalent.
#[derive(Clone, Default)]
struct Register {
    moves: Rows<Move>,
    index: HashTable<StateId>,
}

#[derive(Clone)]
enum Progress {
    Fresh,
    BetweenWords,
    /// The next word shares this many symbols with the path.
    Adding(usize),
    Named(Automaton),
    Completed(Result<Automaton, LimitError>),
}

#[derive(Clone, Copy)]
enum Step {
    Sort,
    /// Found how many symbols the next word shares with the path.
    Compare(usize),
    Register(StateId),
    /// Took a state away, with the id that it had, and led the move into it to its registered twin.
    Replace {
        id: StateId,
        removed: State,
        twin: StateId,
    },
    /// Added this many states for the rest of the word, and made its last state accepting.
    Append {
        new: usize,
        is_repeat: bool,
    },
    Name,
    Complete,
}

impl Iterator for Daciuk {
    type Item = Step;

    #[inline]
    fn next(&mut self) -> Option<Step> {
        let has_word = self.added < self.order.len();
        match self.progress {
            Progress::Fresh => Some(self.sort()),
            Progress::BetweenWords if has_word => Some(self.compare()),
            Progress::Adding(shared) if self.path.len() > shared + 1 => self.replace_or_register(),
            Progress::Adding(shared) => Some(self.append(shared)),
            Progress::BetweenWords if self.path.len() > 1 => self.replace_or_register(),
            Progress::BetweenWords => {
                self.progress = Progress::Named(self.named());
                Some(Step::Name)
            }
            Progress::Named(_) | Progress::Completed(_) => self.complete(),
        }
    }
}

impl Daciuk {
    fn new(words: Words, input: &Input<'_>, dead_state: DeadState) -> Result<Self, LimitError> {
        // One step adds a whole word.
        let longest = words.spellings().iter().map(<[_]>::len).max().unwrap_or(0);
        input.options.limits.check(longest, 0, 0)?;
        Ok(Self {
            words,
            naming: input.options.names,
            dead_state,
            order: Arc::default(),
            added: 0,
            states: vec![State { rank: 0, length: 0, is_accepting: false, row: None }],
            path: vec![(ROOT, 0)],
            open: Vec::new(),
            register: Register::default(),
            progress: Progress::Fresh,
        })
    }

    fn sort(&mut self) -> Step {
        let words = self.words.spellings();
        let mut order = Vec::from_iter(0..words.len() as u32);
        order.sort_by_key(|&position| &words[position as usize]);
        (self.order, self.progress) = (order.into(), Progress::BetweenWords);
        Step::Sort
    }

    /// The word that has this many before it in sorted order.
    #[inline]
    fn word(&self, rank: usize) -> &[SymbolId] {
        self.order.get(rank).map_or(&[], |&position| &self.words.spellings()[position as usize])
    }

    #[inline]
    fn compare(&mut self) -> Step {
        let previous = self.added.checked_sub(1).map_or(&[][..], |rank| self.word(rank));
        let shared = prefixes::common_length(previous, self.word(self.added));
        self.progress = Progress::Adding(shared);
        Step::Compare(shared)
    }

    /// Finishes the last state of the path. All its moves lead to registered states.
    #[inline]
    fn replace_or_register(&mut self) -> Option<Step> {
        let (state, first) = self.path.pop()?;
        let (states, Register { moves, index }) = (&self.states, &mut self.register);
        let signature = (states[state].is_accepting, &self.open[first..]);
        let registered = |&other: &StateId| {
            let State { is_accepting, row, .. } = states[other];
            (is_accepting, row.map_or(&[][..], |row| &moves[row as usize]))
        };
        let hash = FxBuildHasher.hash_one(signature);
        if let Some(&twin) = index.find(hash, |other| registered(other) == signature) {
            // All that was made after it has been replaced too, so it is the newest state.
            let removed = self.states.pop()?;
            self.open.truncate(first);
            self.open.last_mut()?.1 = twin;
            return Some(Step::Replace { id: state, removed, twin });
        }
        index.insert_unique(hash, state, |other| FxBuildHasher.hash_one(registered(other)));
        self.states[state].row = Some(moves.len() as u32);
        moves.push_row(self.open.drain(first..));
        Some(Step::Register(state))
    }

    /// Spells the rest of the word from the end of the path.
    #[inline]
    fn append(&mut self, shared: usize) -> Step {
        let word = &self.words.spellings()[self.order[self.added] as usize];
        for (length, &symbol) in (1..).zip(word).skip(shared) {
            let state = StateId::new(self.states.len());
            let rank = self.added as u32;
            self.states.push(State { rank, length, is_accepting: false, row: None });
            self.open.push((Some(symbol), state));
            self.path.push((state, self.open.len()));
        }
        let (last, _) = self.path[word.len()];
        let is_repeat = std::mem::replace(&mut self.states[last].is_accepting, true);
        (self.added, self.progress) = (self.added + 1, Progress::BetweenWords);
        Step::Append { new: word.len() - shared, is_repeat }
    }

    fn complete(&mut self) -> Option<Step> {
        let Progress::Named(minimal) = &self.progress else { return None };
        if !self.dead_state.is_kept() || minimal.kind() == Kind::Dfa {
            return None;
        }
        let completed = self.dead_state.complete(minimal.clone(), self.dead());
        let step = completed.is_ok().then_some(Step::Complete);
        self.progress = Progress::Completed(completed);
        step
    }

    /// The dead state of the complete DFA. With no words, the root is dead itself.
    fn dead(&self) -> StateId {
        if self.order.is_empty() { ROOT } else { StateId::new(self.states.len()) }
    }

    #[inline]
    fn moves(&self, state: StateId) -> &[Move] {
        let State { row, length, .. } = self.states[state];
        let Some(row) = row else {
            let end = self.path.get(length as usize + 1).map_or(self.open.len(), |next| next.1);
            return &self.open[self.path[length as usize].1..end];
        };
        &self.register.moves[row as usize]
    }
}

impl Algorithm for Daciuk {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        Ok(match &self.progress {
            Progress::Named(minimal) => minimal.clone().into(),
            Progress::Completed(completed) => completed.clone()?.into(),
            _ => self.snapshot().into(),
        })
    }

    #[inline]
    fn footprint(&self) -> Footprint {
        let states = self.states.len();
        let path = size_of_val(&self.path[..]) + size_of_val(&self.open[..]);
        let bytes = (size_of::<State>() + 8) * states + path + self.register.moves.bytes();
        Footprint { states, bytes, work: 0 }
    }
}

impl Machine for Daciuk {
    fn alphabet(&self) -> &Alphabet {
        self.words.alphabet()
    }

    fn state_count(&self) -> usize {
        self.states.len()
    }

    fn name(&self, state: StateId) -> String {
        trie::prefix_name(self.alphabet(), self.prefix(self.states[state]), state)
    }

    fn is_start(&self, state: StateId) -> bool {
        state == ROOT
    }

    fn is_accepting(&self, state: StateId) -> bool {
        self.states[state].is_accepting
    }

    fn cell(&self, state: StateId, label: Label) -> Option<Vec<StateId>> {
        Some(Vec::from_iter(prefixes::target(self.moves(state), label)))
    }

    fn redirects_moves(&self) -> bool {
        true
    }

    fn snapshot(&self) -> Automaton {
        let states = StateId::all(self.states.len());
        self.to_automaton(&Vec::from_iter(states), |state| state, Names::numbered("q"))
    }
}

impl Daciuk {
    fn prefix(&self, state: State) -> &[SymbolId] {
        &self.word(state.rank as usize)[..state.length as usize]
    }

    /// The automaton with its states in this order. `place` gives each its position there.
    fn to_automaton(
        &self,
        order: &[StateId],
        place: impl Fn(StateId) -> StateId,
        names: Names,
    ) -> Automaton {
        let count = self.register.moves.items().len() + self.open.len();
        let mut moves = Rows::with_capacity(order.len(), count);
        for &state in order {
            moves.push_row(self.moves(state).iter().map(|&(label, to)| (label, place(to))));
        }
        let accepting = order.iter().map(|&state| self.is_accepting(state)).collect();
        Automaton::from_rows(self.alphabet().clone(), names, vec![ROOT], accepting, moves)
    }
}
