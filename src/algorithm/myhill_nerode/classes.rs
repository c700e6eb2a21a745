//! The Myhill–Nerode classes: two prefixes are equivalent if the same suffixes complete them.
//!
//! Words are sorted into buckets in shortlex order, so the first in each is its shortest member.
//! Only those are made longer, since equivalent words stay equivalent after one more symbol. A word
//! is tried against the suffixes known so far. At most one class agrees with it on them all, and a
//! search of the DFA then proves the two equivalent or supplies a suffix that separates them. That
//! is at most one search for each state, and O(n²) cells.
//!
//! The mirror image is the same procedure reading from right to left. So that it can be, every word
//! here is kept in reading order, and a suffix or prefix is called a test.

mod explain;
mod wording;

use std::collections::VecDeque;
use std::sync::OnceLock;

use super::{asked_words, flipped, separator};
use crate::algorithm::nondeterminism::LazyDfa;
use crate::algorithm::prelude::*;
use crate::algorithm::{Naming, naming, search};

pub(super) const PREFIXES: Entry = Entry {
    name: "classes",
    title: "Myhill–Nerode classes",
    topic: Topic::MyhillNerode,
    aliases: &["Nerode congruence", "prefix classes", "equivalence classes", "standard DFA"],
    purpose: "Sorts all prefixes into classes by what may follow them, which gives the standard DFA. Given two words, it tells whether they are equivalent.",
    cost: "At most one search for each of n states, and a table of n² cells.",
    parameters: &[
        Parameter::OptionalWord("A prefix to find the class of"),
        Parameter::OptionalWord("A second prefix to compare it with"),
    ],
    methods: &[Method::only(&[Need::CompleteDfa], |input| start(Classes::new(input, false)?))],
};

pub(super) const SUFFIXES: Entry = Entry {
    name: "suffix-classes",
    title: "classes of suffixes",
    topic: Topic::MyhillNerode,
    aliases: &["left congruence", "átomaton"],
    purpose: "Sorts all suffixes into classes by what may come before them. The result is the smallest automaton that is deterministic from right to left.",
    cost: "Up to 2ⁿ classes for a DFA of n states, with one search for each.",
    parameters: &[
        Parameter::OptionalWord("A suffix to find the class of"),
        Parameter::OptionalWord("A second suffix to compare it with"),
    ],
    methods: &[Method::only(&[Need::CompleteDfa], |input| start(Classes::new(input, true)?))],
};

/// A class is a state of the standard DFA. This one is the class of ε.
const FIRST: StateId = StateId::new(0);

/// The shortest member of a class, with one more symbol.
type Extension = (StateId, SymbolId);

#[derive(Clone)]
struct Classes {
    dfa: Automaton,
    is_mirrored: bool,
    naming: Option<Naming>,
    /// The DFA, or that of its reversal.
    reader: LazyDfa,
    classes: Vec<Class>,
    tests: Vec<Arc<[SymbolId]>>,
    /// How many classes there were when the newest test was added.
    classes_at_last_test: usize,
    /// The class of each of the reader's states, where it is known.
    class_of: Vec<Option<StateId>>,
    /// The class of each extension, row by row.
    table: Vec<Option<StateId>>,
    /// The words of the current length that are still to be sorted.
    queue: VecDeque<Extension>,
    extended: usize,
    /// The user's words, the classes of those placed so far, and what separates two of them.
    asked: Arc<[Vec<SymbolId>]>,
    placed: Vec<StateId>,
    separator: Option<Option<Vec<SymbolId>>>,
    limits: Limits,
    spent: Footprint,
    refusal: Option<AlgorithmError>,
}

#[derive(Clone)]
struct Class {
    /// How its shortest member came about.
    parent: Option<Extension>,
    length: usize,
    /// Where that word leads the reader.
    state: StateId,
    /// Whether each test completes it.
    row: Vec<bool>,
    /// The first words that complete it, which are found only if somebody looks.
    sample: Arc<OnceLock<String>>,
}

#[derive(Clone, Copy)]
enum Step {
    Begin,
    /// The newest test was added, to tell this word from a class that it had agreed with.
    Separate(Extension, StateId),
    Found(Extension, StateId),
    Join(Extension, StateId),
    /// One of the user's words.
    Place(usize),
    Compare,
}

impl Iterator for Classes {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.classes.is_empty() {
            self.reader.begin();
            let row = self.row(LazyDfa::START);
            self.add_class(None, LazyDfa::START, row);
            return Some(Step::Begin);
        }
        if self.queue.is_empty() {
            self.queue_next_length();
        }
        let step = match self.queue.front() {
            Some(&word) => self.sort(word).map(Some),
            None => self.answer(),
        };
        step.map_err(|refusal| self.refusal = Some(refusal)).ok()?
    }
}

impl Classes {
    fn new(input: &Input<'_>, is_mirrored: bool) -> Result<Self, AlgorithmError> {
        let dfa = input.automaton(0)?;
        Ok(Self {
            asked: asked_words(input, dfa.alphabet(), is_mirrored)?,
            reader: LazyDfa::new(if is_mirrored { dfa.reversed() } else { dfa.clone() }),
            dfa,
            is_mirrored,
            naming: input.options.names.filter(|&naming| naming != Naming::Short),
            classes: Vec::new(),
            tests: vec![Arc::default()],
            classes_at_last_test: 0,
            class_of: Vec::new(),
            table: Vec::new(),
            queue: VecDeque::new(),
            extended: 0,
            placed: Vec::new(),
            separator: None,
            limits: input.options.limits,
            spent: Footprint::default(),
            refusal: None,
        })
    }

    /// Queues the extensions of the newest classes, in the dictionary order of the words as written.
    fn queue_next_length(&mut self) {
        for class in (self.extended..self.classes.len()).map(StateId::new) {
            self.queue.extend(self.dfa.alphabet().ids().map(|symbol| (class, symbol)));
        }
        if self.is_mirrored {
            self.queue.make_contiguous().sort_by_key(|&(_, symbol)| symbol);
        }
        self.extended = self.classes.len();
    }

    fn sort(&mut self, word @ (from, symbol): Extension) -> Result<Step, AlgorithmError> {
        let state = self.reader.follow(self.classes[from].state, symbol);
        if let Some(&Some(class)) = self.class_of.get(state.index()) {
            return Ok(Step::Join(word, self.assign(word, state, class)));
        }
        let row = self.row(state);
        self.spent.work += self.classes.len() * (4 + row.len() / 64);
        let Some(twin) = self.classes.iter().position(|class| class.row == row).map(StateId::new)
        else {
            let class = self.add_class(Some(word), state, row);
            return Ok(Step::Found(word, self.assign(word, state, class)));
        };
        Ok(match self.separate(state, self.classes[twin].state)? {
            None => Step::Join(word, self.assign(word, state, twin)),
            Some(test) => {
                self.add_test(test);
                Step::Separate(word, twin)
            }
        })
    }

    fn row(&mut self, state: StateId) -> Vec<bool> {
        self.spent.work += self.tests.iter().map(|test| 2 + test.len()).sum::<usize>();
        self.tests.iter().map(|test| passes(&mut self.reader, state, test)).collect()
    }

    fn add_test(&mut self, test: Vec<SymbolId>) {
        for class in &mut self.classes {
            class.row.push(passes(&mut self.reader, class.state, &test));
        }
        self.spent.work += self.classes.len() * (2 + test.len());
        self.spent.bytes += self.classes.len() + 4 * test.len();
        self.tests.push(test.into());
        self.classes_at_last_test = self.classes.len();
    }

    fn add_class(&mut self, parent: Option<Extension>, state: StateId, row: Vec<bool>) -> StateId {
        let (class, symbols) = (StateId::new(self.classes.len()), self.dfa.alphabet().len());
        self.spent.bytes += 128 + row.len() + 12 * symbols;
        let length = parent.map_or(0, |(shorter, _)| self.classes[shorter].length + 1);
        self.classes.push(Class { parent, length, state, row, sample: Arc::default() });
        self.table.resize(self.table.len() + symbols, None);
        self.remember(state, class);
        class
    }

    /// Takes a word off the queue and puts it in a class.
    fn assign(&mut self, word: Extension, state: StateId, class: StateId) -> StateId {
        let place = self.place(word);
        self.table[place] = Some(class);
        self.queue.pop_front();
        self.remember(state, class);
        class
    }

    fn remember(&mut self, state: StateId, class: StateId) {
        self.class_of.resize(self.reader.state_count(), None);
        self.class_of[state] = Some(class);
    }

    fn place(&self, (class, symbol): Extension) -> usize {
        class.index() * self.dfa.alphabet().len() + symbol.index()
    }

    /// The test, shortlex-least as written, that just one of two states of the reader passes.
    fn separate(
        &mut self,
        p: StateId,
        q: StateId,
    ) -> Result<Option<Vec<SymbolId>>, AlgorithmError> {
        let [p, q] = [p, q].map(|state| self.reader.members(state));
        self.spent.work += 16 * (self.dfa.state_count() + self.dfa.transition_count());
        if self.is_mirrored {
            // The members are the states from which the suffix is accepted.
            let differs =
                |state| p.binary_search(&state).is_ok() != q.binary_search(&state).is_ok();
            return Ok(
                search::shortest_word(&self.dfa, differs).map(|prefix| flipped(prefix, true))
            );
        }
        separator(&self.dfa, [p, q], self.limits)
    }

    /// Once the classes are known: places the user's words, and compares them if there are two.
    fn answer(&mut self) -> Result<Option<Step>, AlgorithmError> {
        if let Some(word) = self.asked.get(self.placed.len()) {
            let follow = |class, &symbol| self.table[self.place((class, symbol))];
            self.placed.extend(word.iter().try_fold(FIRST, follow));
            return Ok(self.placed.len().checked_sub(1).map(Step::Place));
        }
        let (&[u, v], None) = (&self.placed[..], &self.separator) else { return Ok(None) };
        self.separator = Some(self.separate(self.classes[u].state, self.classes[v].state)?);
        Ok(Some(Step::Compare))
    }
}

fn passes(reader: &mut LazyDfa, state: StateId, test: &[SymbolId]) -> bool {
    let end = test.iter().fold(state, |state, &symbol| reader.follow(state, symbol));
    reader.is_accepting(end)
}

impl Algorithm for Classes {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        self.refusal.clone().map_or(Ok(()), Err)?;
        if let Some(verdict) = self.verdict() {
            return Ok(verdict.into());
        }
        let (alphabet, is_mirrored) = (self.dfa.alphabet().clone(), self.is_mirrored);
        let parents: Vec<_> = self.classes.iter().map(|class| class.parent).collect();
        let names = Names::from_fn(move |class| {
            wording::class_name(&alphabet, class, |class| parents[class], is_mirrored)
        });
        let standard = self.snapshot().renamed(naming::applied(self.naming, "class", names));
        // The one class of ∅ is its own mirror image, and turning it round would leave no start.
        let turns = self.is_mirrored && standard.states().any(|class| standard.is_accepting(class));
        Ok(if turns { standard.reversed() } else { standard }.into())
    }

    fn footprint(&self) -> Footprint {
        self.spent + self.reader.footprint()
    }
}

/// The standard DFA so far. In the mirror image it reads from right to left.
impl Machine for Classes {
    fn alphabet(&self) -> &Alphabet {
        self.dfa.alphabet()
    }

    fn state_count(&self) -> usize {
        self.classes.len()
    }

    fn name(&self, class: StateId) -> String {
        naming::short(self.naming, class).unwrap_or_else(|| {
            let parent = |class: StateId| self.classes[class].parent;
            wording::class_name(self.alphabet(), class, parent, self.is_mirrored)
        })
    }

    fn is_start(&self, class: StateId) -> bool {
        class == FIRST
    }

    fn is_accepting(&self, class: StateId) -> bool {
        self.reader.is_accepting(self.classes[class].state)
    }

    fn cell(&self, class: StateId, label: Label) -> Option<Vec<StateId>> {
        self.table[self.place((class, label?))].map(|to| vec![to])
    }
}
