//! The pumping lemma at work: a word as long as the DFA has states must visit one of them twice.
//!
//! The run is followed to the first state that repeats. The word splits into x before the first
//! visit, y between the two, and z after. As y leads back to where it began, xyⁱz ends in the same
//! state for every i. It takes one run; choosing a word where none is given takes O(k·n²).

mod explain;

use crate::algorithm::prelude::*;

pub(super) const ENTRY: Entry = Entry {
    name: "pump",
    title: "pumping lemma",
    topic: Topic::MyhillNerode,
    aliases: &["pumping", "pigeonhole", "xyz", "loop"],
    purpose: "Finds the first repeated state on a word's path, splits the word into x, y and z there, and shows that y can be left out or repeated.",
    cost: "One run of the word. Choosing a word takes O(k·n²) for n states and k symbols.",
    parameters: &[
        Parameter::OptionalWord(
            "Which word? Leave it out for the shortest accepted one that is long enough",
        ),
        Parameter::Number("Besides 0, 1 and 2, how many times should y be repeated?", 3),
    ],
    methods: &[Method::only(&[Need::Deterministic], |input| start(Pumping::new(input)?))],
};

/// A pumped word with more symbols than this is written with an exponent.
const LONGEST_WRITTEN: usize = 10_000;

#[derive(Clone)]
struct Pumping {
    dfa: Automaton,
    /// `None` until one is chosen, and for good if no accepted word is long enough.
    word: Option<Arc<[SymbolId]>>,
    must_choose: bool,
    /// The current state, unless the run has died, and how many symbols led to it.
    state: Option<StateId>,
    read: usize,
    /// The states up to the first repeat, and the place of each among them.
    path: Vec<StateId>,
    visits: FxHashMap<StateId, usize>,
    /// Where y begins and ends.
    repeat: Option<(usize, usize)>,
    exponents: Vec<usize>,
    /// The state in which xyⁱz ends, for each exponent so far.
    ends: Vec<Option<StateId>>,
}

#[derive(Clone, Copy)]
enum Step {
    Choose,
    Read {
        from: StateId,
        symbol: SymbolId,
    },
    /// Reads z in one go.
    Finish,
    Pump(usize),
}

impl Iterator for Pumping {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if std::mem::take(&mut self.must_choose) {
            self.word = shortest_long_word(&self.dfa).map(Arc::from);
            return Some(Step::Choose);
        }
        let Some([x, y, z]) = self.parts() else { return self.read_symbol() };
        let looping = self.after(self.path.first().copied(), x);
        if self.read < x.len() + y.len() + z.len() {
            (self.state, self.read) = (self.after(looping, z), self.read + z.len());
            return Some(Step::Finish);
        }
        let &i = self.exponents.get(self.ends.len())?;
        // One turn of the loop ends where it began, so any further turn does too.
        self.ends.push(self.after(if i == 0 { looping } else { self.after(looping, y) }, z));
        Some(Step::Pump(i))
    }
}

impl Pumping {
    fn new(input: &Input<'_>) -> Result<Self, AlgorithmError> {
        let (mut dfa, mut word) = (input.automaton(0)?, None);
        if let Some(typed) =
            input.options.words.first().map(|typed| Word::parse(typed, dfa.alphabet()))
        {
            // No state has a move on a foreign symbol, so the run dies there.
            dfa = dfa.over(&Alphabet::new(typed.symbols()));
            word = typed.ids(dfa.alphabet()).ok().map(Arc::from);
        } else {
            check_size(&dfa, input.options.limits)?;
        }
        if input.number() > limits::REPETITIONS {
            return Err(LimitError::Repetitions.into());
        }
        let start = *dfa.starts().first().ok_or(AlgorithmError::NoStart)?;
        Ok(Self {
            dfa,
            must_choose: word.is_none(),
            word,
            state: Some(start),
            read: 0,
            path: vec![start],
            visits: FxHashMap::from_iter([(start, 0)]),
            repeat: None,
            exponents: (0..=2).chain(Some(input.number()).filter(|&i| i > 2)).collect(),
            ends: Vec::new(),
        })
    }

    fn read_symbol(&mut self) -> Option<Step> {
        let (from, symbol) = (self.state?, *self.word.as_ref()?.get(self.read)?);
        (self.state, self.read) = (self.after(Some(from), &[symbol]), self.read + 1);
        if let Some(state) = self.state {
            self.path.push(state);
            self.repeat = self.visits.insert(state, self.read).map(|first| (first, self.read));
        }
        Some(Step::Read { from, symbol })
    }

    fn after(&self, state: Option<StateId>, word: &[SymbolId]) -> Option<StateId> {
        word.iter().try_fold(state?, |state, &symbol| self.dfa.targets(state, Some(symbol)).next())
    }

    /// x, y and z, once a state has repeated.
    fn parts(&self) -> Option<[&[SymbolId]; 3]> {
        let (word, (first, second)) = (self.word.as_ref()?, self.repeat?);
        Some([&word[..first], &word[first..second], &word[second..]])
    }

    fn accepts(&self, end: Option<StateId>) -> bool {
        end.is_some_and(|state| self.dfa.is_accepting(state))
    }

    fn judgement(&self, end: Option<StateId>) -> &'static str {
        if self.accepts(end) { "accepted" } else { "rejected" }
    }

    /// xyⁱz, written out unless that would be very long.
    fn pumped(&self, [x, y, z]: [&[SymbolId]; 3], i: usize) -> String {
        let word = |symbols: &[SymbolId]| self.dfa.alphabet().word(symbols).to_string();
        if i <= 2 || y.len() * i <= LONGEST_WRITTEN {
            return word(&[x, &y.repeat(i), z].concat());
        }
        let [x, z] = [x, z].map(|part| if part.is_empty() { String::new() } else { word(part) });
        format!("{x}({}){}{z}", word(y), text::superscript(i))
    }

    /// Why no state repeated, as a clause.
    fn why_no_loop(&self) -> String {
        let (states, alphabet) = (self.dfa.state_count(), self.dfa.alphabet());
        let Some(word) = &self.word else {
            return format!(
                "the language is finite, and none of its words has {} or more",
                count(states, "symbol")
            );
        };
        let spelt = alphabet.quote_word(word);
        match self.state {
            None => format!(
                "{spelt} is rejected, since its run dies on {} before any state repeats",
                alphabet.quote_label(Some(word[self.read - 1]))
            ),
            end => format!(
                "{spelt} is {} without repeating a state; the lemma promises a loop only from length {states} on, and this has length {}",
                self.judgement(end),
                word.len()
            ),
        }
    }
}

fn check_size(dfa: &Automaton, allowed: Limits) -> Result<(), LimitError> {
    let (states, limit) = (dfa.state_count(), limits::QUADRATIC_STATES);
    if states > limit {
        return Err(LimitError::Input {
            algorithm: "choosing a word to pump",
            limit,
            states,
            advice: flags::or("give one with --word", "give one in Options::words"),
        });
    }
    allowed.check(0, 0, 2 * states * dfa.transition_count())
}

/// The shortlex-least accepted word with at least as many symbols as the DFA has states. If there
/// is one it is shorter than twice that, or a loop could be cut out of it.
fn shortest_long_word(dfa: &Automaton) -> Option<Vec<SymbolId>> {
    let (states, mut state) = (dfa.state_count(), *dfa.starts().first()?);
    // For each length, the states from which some word of just that length is accepted.
    let mut accepts_in = vec![Vec::from_iter(dfa.states().map(|q| dfa.is_accepting(q)))];
    while let Some(shorter) =
        accepts_in.last().filter(|last| accepts_in.len() <= states || !last[state])
    {
        if accepts_in.len() == 2 * states {
            return None;
        }
        accepts_in
            .push(dfa.states().map(|q| dfa.moves(q).iter().any(|&(_, to)| shorter[to])).collect());
    }
    let least_move = |rest: &Vec<bool>| {
        let &(symbol, to) = dfa.moves(state).iter().find(|&&(_, to)| rest[to])?;
        state = to;
        symbol
    };
    accepts_in.iter().rev().skip(1).map(least_move).collect()
}

impl Algorithm for Pumping {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let Some(parts) = self.parts() else {
            return Ok(Outcome::Report(vec![format!("nothing to pump: {}", self.why_no_loop())]));
        };
        let [x, y, z] = parts.map(|part| self.dfa.alphabet().word(part));
        let mut lines = vec![format!("x = {x}, y = {y}, z = {z}")];
        for (&i, &end) in self.exponents.iter().zip(&self.ends) {
            let (exponent, word) = (text::superscript(i), self.pumped(parts, i));
            lines.push(format!("xy{exponent}z = {word} is {}", self.judgement(end)));
        }
        Ok(Outcome::Report(lines))
    }

    fn footprint(&self) -> Footprint {
        Footprint { bytes: 24 * self.path.len(), ..Footprint::default() }
    }
}
