//! A language that need not be regular, known by a test of membership.

pub(crate) mod built_in;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use thiserror::Error;

use self::built_in::BuiltIn;
use super::budget::{Budget, SearchError};
use super::form::{self, Form, FormError, Outline};
use crate::model::{Alphabet, Dfa, Language, SymbolId, text};
use crate::study::queries::{minimal_dfa, sort_shortlex};

/// How many words of each length are taken from a DFA as a sample.
const SAMPLED: usize = 40;
/// How many of the shortest words a search tries, besides any better guesses.
pub(super) const SHORT_WORDS: usize = 127;
/// How many words are tried for the first words of a language, and how long they are over one symbol.
const FIRST_WORDS: usize = 1_100;
const LONGEST_FIRST_WORD: usize = 70;
/// How many examples are shown. If only a few short ones are found, longer ones are added.
const EXAMPLES: usize = 8;
const FEW_WORDS: usize = 4;

/// A word over the alphabet of an oracle.
pub(crate) type Spelling = Vec<SymbolId>;

#[derive(Clone)]
pub(crate) struct Oracle {
    pub(crate) name: String,
    /// What its words are, or how its text was read, in a sentence.
    pub(crate) definition: String,
    /// See [`Self::with_examples`].
    pub(crate) examples: Option<Examples>,
    alphabet: Alphabet,
    membership: Membership,
    built_in: Option<&'static BuiltIn>,
}

#[derive(Clone)]
pub(crate) struct Examples {
    pub(crate) words: Vec<Spelling>,
    /// Whether the language has no other word before the last of these.
    pub(crate) are_first: bool,
}

#[derive(Clone)]
enum Membership {
    Rule(fn(&str) -> bool),
    Form(Arc<Form>),
    /// The minimal DFA, with which every search is exact.
    Dfa(Dfa),
}

/// Why typed text is not a word over the alphabet.
#[derive(Clone, Debug, PartialEq, Error)]
pub(crate) enum WordError {
    #[error(transparent)]
    Form(#[from] FormError),
    #[error("{0} is not in the alphabet {1}")]
    Foreign(String, String),
}

impl Oracle {
    /// One that has no name or definition yet.
    fn new(alphabet: Alphabet, membership: Membership) -> Self {
        let (name, definition) = (String::new(), String::new());
        Self { name, definition, examples: None, alphabet, membership, built_in: None }
    }

    /// The learner's own language. It is named as it was read, and not as it was typed.
    pub(crate) fn of_form(typed: &str) -> Result<Self, FormError> {
        let form = Form::parse(typed)?;
        let (name, definition) = (form.as_set(), format!("Here {}.", form.legend()));
        let unnamed = Self::new(form.alphabet().clone(), Membership::Form(Arc::new(form)));
        Ok(Self { name, definition, ..unnamed })
    }

    pub(crate) fn of_document(
        label: &str,
        language: &Language,
        budget: &Budget<'_>,
    ) -> Result<Self, SearchError> {
        let (_, dfa) = minimal_dfa(language, budget.engine())?;
        let definition = "In L: the words that this document describes.".to_owned();
        let unnamed = Self::new(dfa.alphabet().clone(), Membership::Dfa(dfa));
        Ok(Self { name: label.to_owned(), definition, ..unnamed })
    }

    /// Whether it was typed with a variable or a count, as `a^n b^n` is.
    pub(crate) fn has_variable(&self) -> bool {
        matches!(&self.membership, Membership::Form(form) if form.has_variable())
    }

    /// Whether it was typed with stars and no variable, as `a*b*` is.
    pub(crate) fn is_expression(&self) -> bool {
        matches!(&self.membership, Membership::Form(form) if form.has_star() && !form.has_variable())
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The minimal DFA, if the language is known to be regular.
    pub(crate) fn dfa(&self) -> Option<&Dfa> {
        if let Membership::Dfa(dfa) = &self.membership { Some(dfa) } else { None }
    }

    /// Whether it is regular, and why, as far as that is known.
    pub(crate) fn truth(&self) -> String {
        match (self.built_in, self.dfa()) {
            (known, Some(dfa)) => format!(
                "It is regular. {} Its minimal DFA has {}.",
                known.map_or("So is the language of every document.", |known| known.reason),
                text::count(dfa.state_count(), "state")
            ),
            (Some(known), None) => format!("It is not regular. {}", known.reason),
            (None, None) => "nerode cannot decide that for a language of your own. A bounded search is evidence, not a proof: that takes an argument for every p, or infinitely many prefixes that can be told apart.".to_owned(),
        }
    }

    /// The language as a proof states it.
    pub(super) fn statement(&self) -> String {
        match (&self.membership, self.built_in) {
            (Membership::Form(form), _) => form.as_set(),
            (_, Some(known)) => format!("the set of these words: {}", known.definition),
            (_, None) => format!("the language of {}", self.name),
        }
    }

    /// The sentences that show that every word of an outline is in the language, or that none is,
    /// if counting symbols shows that.
    pub(super) fn argument(&self, word: Option<Outline>, is_member: bool) -> Option<String> {
        let Membership::Form(form) = &self.membership else { return None };
        form.decide(&word?).filter(|(verdict, _)| *verdict == is_member).map(|(_, why)| why)
    }

    /// How far a search must go to get past the numbers in its definition.
    pub(super) fn scale(&self) -> usize {
        match &self.membership {
            Membership::Rule(_) => 0,
            Membership::Form(form) => form.scale(),
            Membership::Dfa(dfa) => dfa.state_count() + 1,
        }
    }

    /// A word in which each character is a symbol, unless one is not in the alphabet.
    pub(super) fn spelling(&self, word: &str) -> Option<Spelling> {
        word.chars().map(|symbol| self.alphabet.id(symbol.encode_utf8(&mut [0; 4]))).collect()
    }

    pub(super) fn written(&self, word: &[SymbolId]) -> String {
        written(&self.alphabet, word)
    }

    pub(crate) fn is_typed(&self) -> bool {
        self.built_in.is_none() && matches!(self.membership, Membership::Form(_))
    }

    pub(super) fn is_built_in(&self) -> bool {
        self.built_in.is_some()
    }

    pub(super) fn contains(
        &self,
        word: &[SymbolId],
        budget: &mut Budget<'_>,
    ) -> Result<bool, SearchError> {
        budget.spend(1 + word.len() / 8)?;
        match &self.membership {
            Membership::Rule(rule) => Ok(rule(&self.written(word))),
            Membership::Form(form) => form.contains(&self.written(word), budget),
            Membership::Dfa(dfa) => Ok(dfa.is_accepting(dfa.after(dfa.start(), word))),
        }
    }

    /// As [`Self::contains`], for a word in which each character is a symbol.
    pub(super) fn has(&self, word: &str, budget: &mut Budget<'_>) -> Result<bool, SearchError> {
        self.spelling(word).map_or(Ok(false), |word| self.contains(&word, budget))
    }

    /// The word of the textbook proof for this `p`, if there is one and it is short enough.
    pub(super) fn witness(&self, p: usize) -> Option<Spelling> {
        self.read(self.built_in?.witness?, Some(p)).ok()
    }

    /// Some words of the language, the likeliest to be of use against `p` first.
    pub(super) fn members(
        &self,
        p: usize,
        budget: &mut Budget<'_>,
    ) -> Result<Vec<Spelling>, SearchError> {
        Ok(match &self.membership {
            Membership::Rule(_) => self.witness(p).into_iter().collect(),
            Membership::Form(form) => {
                form.members(p, budget)?.iter().filter_map(|word| self.spelling(word)).collect()
            }
            Membership::Dfa(dfa) => sample(dfa, p),
        })
    }

    /// The shortest words over the alphabet, in shortlex order: at least `wanted`, if there are so many.
    pub(super) fn short_words(&self, wanted: usize) -> Vec<Spelling> {
        short_words(&self.alphabet, wanted)
    }

    /// A few short words of the language, in shortlex order.
    pub(crate) fn examples(&self, wanted: usize, budget: &mut Budget<'_>) -> Examples {
        let mut words = Vec::new();
        let tried = FIRST_WORDS.min(LONGEST_FIRST_WORD.pow(self.alphabet.len().min(2) as u32));
        for word in self.short_words(tried) {
            // Examples need not be complete, so a search that fails ends them.
            let Ok(is_member) = self.contains(&word, budget) else { break };
            words.extend(is_member.then_some(word));
            if words.len() == wanted {
                break;
            }
        }
        let first = words.len();
        if first < wanted.min(FEW_WORDS) {
            words.extend(self.members(2, budget).unwrap_or_default());
            sort_shortlex(&mut words);
            words.truncate(wanted);
        }
        Examples { are_first: words.len() == first, words }
    }

    /// The same language, with its first words worked out so that a screen can show them.
    pub(crate) fn with_examples(mut self, budget: &Budget<'_>) -> Self {
        if self.examples.is_none() {
            self.examples = Some(self.examples(EXAMPLES, &mut budget.shortened()));
        }
        self
    }

    /// Reads a typed word, such as `aabb` or `a^p b^p`.
    pub(crate) fn read(&self, typed: &str, p: Option<usize>) -> Result<Spelling, WordError> {
        let ids = form::word(typed, p, &self.alphabet)?.ids(&self.alphabet);
        ids.map_err(|foreign| WordError::Foreign(foreign.to_string(), self.alphabet.to_string()))
    }

    /// A word with its long runs as powers: `a⁴bb`. Digits get `0^4 11`, which survives in ASCII.
    pub(crate) fn show(&self, word: &[SymbolId]) -> String {
        show(&self.alphabet, word)
    }
}

/// See [`Oracle::short_words`].
pub(super) fn short_words(alphabet: &Alphabet, wanted: usize) -> Vec<Spelling> {
    let (mut words, mut extended): (Vec<Spelling>, _) = (vec![Vec::new()], 0);
    while let Some(word) = words.get(extended).filter(|_| words.len() < wanted).cloned() {
        words.extend(alphabet.ids().map(|symbol| [&word, &[symbol][..]].concat()));
        extended += 1;
    }
    words
}

/// The symbols of a word, side by side.
pub(super) fn written(alphabet: &Alphabet, word: &[SymbolId]) -> String {
    word.iter().map(|&id| &**alphabet.symbol(id)).collect()
}

/// See [`Oracle::show`].
pub(super) fn show(alphabet: &Alphabet, word: &[SymbolId]) -> String {
    if word.is_empty() || alphabet.is_spaced() {
        return alphabet.spell(word);
    }
    let has_digits = alphabet.symbols().iter().any(|symbol| symbol.contains(char::is_numeric));
    let run = |run: &[SymbolId]| match (alphabet.symbol(run[0]), run.len()) {
        (symbol, length @ ..3) => symbol.repeat(length),
        (symbol, length) if has_digits => format!("{symbol}^{length} "),
        (symbol, length) => format!("{symbol}{}", text::superscript(length)),
    };
    word.chunk_by(|a, b| a == b).map(run).collect::<String>().trim_end().to_owned()
}

/// The first few accepted words of each length from `least` on. If the DFA accepts a word that
/// long, it accepts one that is longer by less than its number of states.
fn sample(dfa: &Dfa, least: usize) -> Vec<Spelling> {
    let longest = least + dfa.state_count();
    // For each k, the states from which some word of exactly k symbols is accepted.
    let mut finishing: Vec<Vec<bool>> =
        vec![dfa.states().map(|state| dfa.is_accepting(state)).collect()];
    for k in 0..longest {
        let leads_on = |state| dfa.row(state).iter().any(|&to| finishing[k][to]);
        finishing.push(dfa.states().map(leads_on).collect());
    }
    let of_length = |length: usize| {
        (0..length).rev().fold(vec![(Vec::new(), dfa.start())], |prefixes, left| {
            let longer = prefixes.iter().flat_map(|(prefix, state): &(Spelling, _)| {
                dfa.alphabet()
                    .ids()
                    .zip(dfa.row(*state))
                    .map(move |(symbol, &to)| (prefix, symbol, to))
            });
            let hopeful = longer.filter(|&(.., to)| finishing[left][to]).take(SAMPLED);
            hopeful.map(|(prefix, symbol, to)| ([prefix, &[symbol][..]].concat(), to)).collect()
        })
    };
    (least.max(1)..=longest).flat_map(of_length).map(|(word, _)| word).collect()
}
