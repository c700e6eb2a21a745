//! The minimum pumping length, in Sipser's sense: the least p for which every accepted word of p or
//! more symbols is xyz with y not empty, |xy| ≤ p, and xyⁱz accepted for every i.
//!
//! Say that a prefix u *fails* if some accepted word that begins with u has no such split within u.
//! Then p is a pumping length exactly when no prefix of length p fails. The prefixes of a failing
//! prefix fail too, so a depth-first search finds the longest, and the answer is one more.
//!
//! A prefix that repeats a state cannot fail, so the search follows only paths without a repeat.
//! There can be exponentially many, so it skips those that are too short to matter.

mod explain;
mod minimal;
mod splits;

use crate::algorithm::prelude::*;
use crate::algorithm::search::spell_back;
use crate::model::define_id;
use minimal::Minimal;
use splits::{Budget, Splits};

pub(super) const ENTRY: Entry = Entry {
    name: "pumping-length",
    title: "minimum pumping length",
    topic: Topic::MyhillNerode,
    aliases: &["pumping constant", "minimal pumping length"],
    purpose: "Finds the least p for which the pumping lemma holds, and a word that cannot be pumped with one less.",
    cost: "A search of the minimal DFA's paths that repeat no state, of which there can be exponentially many.",
    parameters: &[],
    methods: &[Method::only(&[Need::CompleteDfa], |input| {
        let minimal = Minimal::new(input.dfa(0)?, input.options.names);
        start(PumpingLength::new(minimal, input.options.limits))
    })],
};

define_id! {
    /// A prefix that has been tried.
    PrefixId
}

#[derive(Clone)]
struct PumpingLength {
    minimal: Arc<Minimal>,
    has_begun: bool,
    /// Each prefix as a shorter one and a symbol.
    prefixes: Vec<Option<(PrefixId, SymbolId)>>,
    /// The failing prefix that is being made longer, after all of its own prefixes.
    path: Vec<Visit>,
    /// Where each state is on the path.
    place: Vec<Option<usize>>,
    /// The prefix tried last, and the first of the longest failing prefixes so far.
    latest: Option<Trial>,
    longest: Option<Trial>,
    budget: Budget,
    refusal: Option<LimitError>,
}

#[derive(Clone)]
struct Visit {
    prefix: PrefixId,
    state: StateId,
    splits: Splits,
    /// No path that begins with this prefix is longer than this without a repeat.
    bound: usize,
    /// How many symbols have been tried after it.
    tried: usize,
}

#[derive(Clone)]
enum Step {
    Begin,
    Try(Trial),
}

#[derive(Clone)]
struct Trial {
    prefix: PrefixId,
    length: usize,
    finding: Finding,
}

#[derive(Clone)]
enum Finding {
    /// It ends in the state that it was in after this many symbols.
    Repeats(usize),
    /// No prefix that begins with it can be a failing one that is longer than the longest.
    TooShort,
    /// Every accepted word that begins with it can be pumped within it.
    Pumps,
    /// It fails, and a word that shows it goes on like this.
    Fails(Arc<[SymbolId]>),
}

impl Iterator for PumpingLength {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if !std::mem::replace(&mut self.has_begun, true) {
            return Some(Step::Begin);
        }
        let (symbol, state) = self.next_move()?;
        let prefix = PrefixId::new(self.prefixes.len());
        self.prefixes.push(self.path.last().map(|visit| visit.prefix).zip(symbol));
        let length = self.path.len();
        let finding = self.examine(prefix, symbol, state);
        let finding = finding.map_err(|refusal| self.refusal = Some(refusal)).ok()?;
        let trial = Trial { prefix, length, finding };
        if matches!(trial.finding, Finding::Fails(_)) && length == self.length() {
            self.longest = Some(trial.clone());
        }
        self.latest = Some(trial.clone());
        Some(Step::Try(trial))
    }
}

impl PumpingLength {
    fn new(minimal: Minimal, limits: Limits) -> Self {
        Self {
            place: vec![None; minimal.dfa.state_count()],
            minimal: Arc::new(minimal),
            has_begun: false,
            prefixes: Vec::new(),
            path: Vec::new(),
            latest: None,
            longest: None,
            budget: Budget::new(limits),
            refusal: None,
        }
    }

    /// The least p that has not been ruled out. In the end it is the answer.
    fn length(&self) -> usize {
        self.longest.as_ref().map_or(0, |trial| trial.length + 1)
    }

    /// The last symbol of the next prefix that some accepted word begins with, and its state.
    fn next_move(&mut self) -> Option<(Label, StateId)> {
        let Minimal { dfa, dead, .. } = &*self.minimal;
        if self.prefixes.is_empty() {
            return (Some(dfa.start()) != *dead).then_some((None, dfa.start()));
        }
        loop {
            let visit = self.path.last_mut()?;
            let Some(&state) = dfa.row(visit.state).get(visit.tried) else {
                self.place[visit.state] = None;
                self.budget.bytes -= visit.splits.bytes();
                self.path.pop();
                continue;
            };
            (visit.tried, self.budget.work) = (visit.tried + 1, self.budget.work + 1);
            if Some(state) != *dead {
                return Some((Some(SymbolId::new(visit.tried - 1)), state));
            }
        }
    }

    /// Tests a prefix that is one symbol longer than the path, and adds it to the path if it fails.
    fn examine(
        &mut self,
        prefix: PrefixId,
        symbol: Label,
        state: StateId,
    ) -> Result<Finding, LimitError> {
        self.budget.spend(64)?;
        if let Some(earlier) = self.place[state] {
            return Ok(Finding::Repeats(earlier));
        }
        let minimal = &*self.minimal;
        let bound = match self.path.last() {
            Some(last) if minimal.share_component(last.state, state) => last.bound,
            _ => self.path.len() + minimal.longest_path(state),
        };
        if bound < self.length() {
            return Ok(Finding::TooShort);
        }
        let mut splits = Splits::default();
        if let Some((last, symbol)) = self.path.last().zip(symbol) {
            splits = last.splits.after(minimal, symbol, &mut self.budget)?;
            // A word cannot be pumped if only finitely many words are accepted after its xy.
            if minimal.is_infinite(state) {
                let word = spell_back(prefix, |prefix| self.prefixes[prefix]);
                for (x, visit) in self.path.iter().enumerate() {
                    splits.add(minimal, visit.state, &word[x..], state, &mut self.budget)?;
                }
            }
        }
        let Some(ending) = splits.spoiling_ending(minimal, state, &mut self.budget)? else {
            return Ok(Finding::Pumps);
        };
        self.budget.bytes += splits.bytes();
        self.place[state] = Some(self.path.len());
        self.path.push(Visit { prefix, state, splits, bound, tried: 0 });
        Ok(Finding::Fails(ending.into()))
    }

    /// An accepted word that begins with a prefix. If the prefix fails, this word shows it.
    fn example(&self, trial: &Trial) -> Vec<SymbolId> {
        let mut word = spell_back(trial.prefix, |prefix| self.prefixes[prefix]);
        if let Finding::Fails(ending) = &trial.finding {
            word.extend(ending.iter());
        }
        self.minimal.completed(word)
    }
}

impl Algorithm for PumpingLength {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        self.refusal.clone().map_or(Ok(()), Err)?;
        let (length, alphabet) = (self.length(), self.minimal.dfa.alphabet());
        let witness = self.longest.as_ref().map(|trial| alphabet.word(&self.example(trial)));
        let evidence = match &witness {
            Some(word) => {
                format!("{word} is accepted and cannot be pumped with p = {}", length - 1)
            }
            None => "the language has no word to pump".to_owned(),
        };
        let text = format!("the minimum pumping length is {length}: {evidence}");
        Ok(Verdict { length: Some(length), witness, ..Verdict::new(true, text) }.into())
    }

    fn footprint(&self) -> Footprint {
        let held = size_of_val(&self.prefixes[..])
            + size_of_val(&self.path[..])
            + size_of_val(&self.place[..]);
        Footprint { states: 0, bytes: held + self.budget.bytes, work: self.budget.work }
    }
}
