//! Forward and backward sets.
//!
//! The forward set of a word has the states that the word reaches, and its backward set has those
//! from which it is accepted. So uv is accepted exactly when forward(u) meets backward(v). Two
//! prefixes with the same forward set are therefore equivalent, though the converse can fail.
//!
//! A backward set is a forward set of the reversed automaton, so one procedure finds both. Every
//! word here is kept in the order in which it is read.

mod converse;
mod explain;

use super::{asked_words, flipped, separator};
use crate::algorithm::nondeterminism::LazyDfa;
use crate::algorithm::prelude::*;
use crate::algorithm::{naming, search};
use crate::model::define_id;
use converse::Converse;

pub(super) const FORWARD: Entry = Entry {
    name: "forward",
    title: "forward sets",
    topic: Topic::MyhillNerode,
    aliases: &["forward set", "states reached", "extended transition function"],
    purpose: "Finds the set of states that a word reaches, or every such set. Prefixes with the same forward set are equivalent, but equivalent prefixes may have different ones.",
    cost: "One move of a set for each symbol of a word. Without a word, up to 2ⁿ sets for n states.",
    parameters: &[
        Parameter::OptionalWord("Which word? Leave it out for every forward set"),
        Parameter::OptionalWord("A second word to compare it with"),
    ],
    methods: &[Method::only(&[Need::Automaton], |input| start(StateSets::new(input, false)?))],
};

pub(super) const BACKWARD: Entry = Entry {
    name: "backward",
    title: "backward sets",
    aliases: &["backward set", "backward sets"],
    purpose: "Finds the set of states from which a word is accepted, or every such set. Suffixes with the same backward set are equivalent, but equivalent suffixes may have different ones.",
    parameters: &[
        Parameter::OptionalWord("Which word? Leave it out for every backward set"),
        Parameter::OptionalWord("A second word to compare it with"),
    ],
    methods: &[Method::only(&[Need::Automaton], |input| start(StateSets::new(input, true)?))],
    ..FORWARD
};

define_id! {
    /// A word whose set is known.
    RowId
}

const EMPTY_WORD: RowId = RowId::new(0);

#[derive(Clone)]
struct StateSets {
    automaton: Automaton,
    is_backward: bool,
    /// Its states are the sets. It reads the automaton, or its reversal.
    reader: LazyDfa,
    rows: Vec<Row>,
    /// The first word with each set.
    first_with: Vec<RowId>,
    /// The user's words, the rows of those that are finished, and how far the next one has come.
    asked: Arc<[Vec<SymbolId>]>,
    finished: Vec<RowId>,
    read: RowId,
    /// Once two words are compared, what separates them, if anything does.
    separator: Option<Option<Vec<SymbolId>>>,
    converse: Option<Converse>,
    limits: Limits,
    /// Roughly the size of the list of sets, written out.
    report_bytes: usize,
    refusal: Option<AlgorithmError>,
}

#[derive(Clone, Copy)]
struct Row {
    /// The word less the symbol read last, and that symbol.
    parent: Option<(RowId, SymbolId)>,
    length: usize,
    set: StateId,
}

#[derive(Clone, Copy)]
enum Step {
    /// Found the set of a word.
    Find(RowId),
    Compare,
    /// Looked for equivalent words with different sets.
    Converse,
}

impl Iterator for StateSets {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.rows.is_empty() {
            self.reader.begin();
            return Some(self.add(Row { parent: None, length: 0, set: LazyDfa::START }));
        }
        let parent = if self.asked.is_empty() { self.next_listed() } else { self.next_asked() };
        if let Some((shorter, symbol)) = parent {
            let Row { length, set, .. } = self.rows[shorter];
            let set = self.reader.follow(set, symbol);
            return Some(self.add(Row { parent, length: length + 1, set }));
        }
        if let (&[u, v], None) = (&self.finished[..], &self.separator) {
            let separator = self.separate(self.rows[u].set, self.rows[v].set);
            self.separator = Some(separator.map_err(|refusal| self.refusal = Some(refusal)).ok()?);
            return Some(Step::Compare);
        }
        (self.converse.is_none() && !self.asked_refute_converse()).then(|| {
            self.converse = Some(Converse::of(&self.reader, self.asked.first(), self.limits));
            Step::Converse
        })
    }
}

impl StateSets {
    fn new(input: &Input<'_>, is_backward: bool) -> Result<Self, AlgorithmError> {
        // The sets are the result, so they must have every state.
        let automaton = input.automaton(0)?.with_copies(None);
        let read = if is_backward { automaton.reversed() } else { automaton.clone() };
        Ok(Self {
            asked: asked_words(input, automaton.alphabet(), is_backward)?,
            reader: LazyDfa::new(read),
            automaton,
            is_backward,
            rows: Vec::new(),
            first_with: Vec::new(),
            finished: Vec::new(),
            read: EMPTY_WORD,
            separator: None,
            converse: None,
            limits: input.options.limits,
            report_bytes: 0,
            refusal: None,
        })
    }

    /// Only the first word with a set is made longer, since the others would repeat its sets.
    fn next_listed(&self) -> Option<(RowId, SymbolId)> {
        let (done, symbols) = (self.rows.len() - 1, self.automaton.alphabet().len());
        let shorter = *self.first_with.get(done.checked_div(symbols)?)?;
        Some((shorter, SymbolId::new(done % symbols)))
    }

    fn next_asked(&mut self) -> Option<(RowId, SymbolId)> {
        loop {
            match self.asked.get(self.finished.len())?.get(self.rows[self.read].length) {
                Some(&symbol) => return Some((self.read, symbol)),
                None => self.finished.push(std::mem::replace(&mut self.read, EMPTY_WORD)),
            }
        }
    }

    fn add(&mut self, row: Row) -> Step {
        self.read = RowId::new(self.rows.len());
        self.rows.push(row);
        if row.set.index() == self.first_with.len() {
            self.first_with.push(self.read);
            if self.asked.is_empty() {
                self.report_bytes += 48 + row.length + 8 * self.reader.members(row.set).len();
            }
        }
        Step::Find(self.read)
    }

    /// The shortest word that is accepted from just one of two sets.
    fn separate(&self, p: StateId, q: StateId) -> Result<Option<Vec<SymbolId>>, AlgorithmError> {
        if p == q {
            return Ok(None);
        }
        separator(self.reader.nfa(), [p, q].map(|set| self.reader.members(set)), self.limits)
    }

    /// Whether the user's two words are equivalent although their sets differ.
    fn asked_refute_converse(&self) -> bool {
        matches!((&self.finished[..], &self.separator),
            (&[u, v], Some(None)) if self.rows[u].set != self.rows[v].set)
    }

    fn word(&self, row: RowId) -> Vec<SymbolId> {
        search::spell_back(row, |row| self.rows[row].parent)
    }

    fn members(&self, row: RowId) -> Vec<StateId> {
        self.reader.members(self.rows[row].set)
    }
}

impl Algorithm for StateSets {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        self.refusal.clone().map_or(Ok(()), Err)?;
        let line = |&row: &RowId| {
            let word = self.automaton.alphabet().word(&flipped(self.word(row), self.is_backward));
            let names = self.members(row).into_iter().map(|state| self.automaton.name(state));
            format!("{}({word}) = {}", self.direction(), naming::whole_set(names))
        };
        let (rows, remark) = match self.finished.len() {
            0 => (&self.first_with, self.counterexample()),
            _ => (&self.finished, self.comparison()),
        };
        Ok(Outcome::Report(rows.iter().map(line).chain(remark).collect()))
    }

    fn footprint(&self) -> Footprint {
        let bytes = size_of_val(&self.rows[..]) + self.report_bytes;
        self.reader.footprint() + Footprint { bytes, ..Footprint::default() }
    }
}
