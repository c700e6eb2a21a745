//! Plain functions over the algorithms, for code that wants an answer and no steps.

mod patterns;

use num_bigint::BigUint;

pub(crate) use super::conversion::has_wide_classes;
use super::decision::finite::CycleSearch;
use super::decision::{compare, empty};
use super::repair::{self, Repair};
use super::stepper::Algorithm;
use super::task::{self, apply_watched};
use super::words::enumerate::{Enumeration, Wanted};
use super::{AlgorithmError, Entry, Need, Options, Outcome, Verdict, Watch, minimization};
use crate::model::{Automaton, Grammar, Language, Limits, Regex, StateId, SymbolId, Word};

/// The limits that a query keeps to, and who may stop it.
#[derive(Clone, Copy)]
pub(crate) struct Engine<'a> {
    pub(crate) limits: Limits,
    pub(crate) watch: &'a Watch,
}

impl Engine<'static> {
    /// An engine that nobody stops.
    pub(crate) fn new(limits: Limits) -> Self {
        static UNWATCHED: std::sync::LazyLock<Watch> = std::sync::LazyLock::new(Watch::default);
        Self { limits, watch: &UNWATCHED }
    }
}

impl Engine<'_> {
    pub(crate) fn apply(
        self,
        entry: &'static Entry,
        operands: Vec<Language>,
        options: Options,
    ) -> Result<Outcome, AlgorithmError> {
        apply_watched(entry, operands, Options { limits: self.limits, ..options }, self.watch)
    }

    fn convert(self, language: &Language, need: Need) -> Result<Language, AlgorithmError> {
        let options = Options { limits: self.limits, ..Options::default() };
        task::convert(language, need, &options, self.watch)
    }

    /// The automaton of any language. An automaton comes back as it is.
    pub(crate) fn automaton(self, language: &Language) -> Result<Automaton, AlgorithmError> {
        self.automaton_by(language, false)
    }

    /// The same by the quickest conversion, for when nobody looks at the states.
    pub(crate) fn recognizer(self, language: &Language) -> Result<Automaton, AlgorithmError> {
        self.automaton_by(language, true)
    }

    /// The same as the interface shows it: by classes if they are wide.
    pub(crate) fn shown_automaton(self, language: &Language) -> Result<Automaton, AlgorithmError> {
        self.automaton_by(language, has_wide_classes(language))
    }

    fn automaton_by(
        self,
        language: &Language,
        by_classes: bool,
    ) -> Result<Automaton, AlgorithmError> {
        let options = Options { by_classes, limits: self.limits, ..Options::default() };
        match task::convert(language, Need::Automaton, &options, self.watch)? {
            Language::Automaton(automaton) => Ok(automaton),
            _ => Err(AlgorithmError::Needs(Need::Automaton.noun())),
        }
    }

    pub(crate) fn regex(self, language: &Language) -> Result<Regex, AlgorithmError> {
        match self.convert(language, Need::Regex)? {
            Language::Regex(regex) => Ok(regex),
            _ => Err(AlgorithmError::Needs(Need::Regex.noun())),
        }
    }

    pub(crate) fn grammar(self, language: &Language) -> Result<Grammar, AlgorithmError> {
        match self.convert(language, Need::Grammar)? {
            Language::Grammar(grammar) => Ok(grammar),
            _ => Err(AlgorithmError::Needs(Need::Grammar.noun())),
        }
    }

    /// The complete minimal DFA.
    pub(crate) fn minimal(self, language: &Language) -> Result<Automaton, AlgorithmError> {
        self.minimized(language, Options::default())
    }

    /// The minimal DFA without its dead state, which may have far fewer moves.
    pub(crate) fn minimal_partial(self, language: &Language) -> Result<Automaton, AlgorithmError> {
        self.minimized(language, Options { partial: true, ..Options::default() })
    }

    fn minimized(self, language: &Language, options: Options) -> Result<Automaton, AlgorithmError> {
        match self.apply(&minimization::MINIMIZE, vec![language.clone()], options)? {
            Outcome::Language(Language::Automaton(dfa)) => Ok(dfa),
            _ => Err(AlgorithmError::Needs(Need::Automaton.noun())),
        }
    }

    /// Whether two languages are equal, with the word that [`Self::answer`] gives if they are not.
    pub(crate) fn equivalent(
        self,
        first: &Language,
        second: &Language,
    ) -> Result<Verdict, AlgorithmError> {
        self.decide(&compare::EQUIV, vec![first.clone(), second.clone()])
    }

    pub(crate) fn decide(
        self,
        entry: &'static Entry,
        operands: Vec<Language>,
    ) -> Result<Verdict, AlgorithmError> {
        self.answer(entry, operands, Options::default())?.into_verdict()
    }

    /// The fewest edits that give a DFA the language of a target.
    pub(crate) fn repair(
        self,
        dfa: &Automaton,
        target: &Language,
    ) -> Result<Repair, AlgorithmError> {
        let operands = vec![Language::Automaton(dfa.clone()), target.clone()];
        match self.apply(&repair::ENTRY, operands, Options::default())? {
            Outcome::Repair(repair) => Ok(repair),
            _ => Err(AlgorithmError::Needs("an algorithm that repairs")),
        }
    }

    /// Whether no word is accepted.
    pub(crate) fn is_empty(self, language: &Language) -> Result<bool, AlgorithmError> {
        Ok(self.decide(&empty::ENTRY, vec![language.clone()])?.holds)
    }

    /// Whether only finitely many words are accepted.
    pub(crate) fn is_finite(self, language: &Language) -> Result<bool, AlgorithmError> {
        let search = CycleSearch::new(self.recognizer(language)?);
        Ok(search.drained(self.limits, self.watch)?.is_finite())
    }

    /// The number of accepted words of each length from 0 to `longest`. It visits only the states,
    /// or sets of states, that words this short reach.
    pub(crate) fn counts(
        self,
        language: &Language,
        longest: usize,
    ) -> Result<Vec<BigUint>, AlgorithmError> {
        let enumeration = self.enumerate(language, Wanted::Counts(longest))?;
        Ok((0..=longest).map(|length| enumeration.of_length(length)).collect())
    }

    /// The first `n` accepted words in shortlex order, or all of them if there are fewer.
    pub(crate) fn first_words(
        self,
        language: &Language,
        n: usize,
    ) -> Result<Vec<Word>, AlgorithmError> {
        Ok(self.enumerate(language, Wanted::Words(n))?.words().collect())
    }

    fn enumerate(self, language: &Language, wanted: Wanted) -> Result<Enumeration, AlgorithmError> {
        Enumeration::new(self.recognizer(language)?, wanted, self.limits)
            .drained(self.limits, self.watch)
    }

    /// The shortlex-least word that is accepted from just one of two states.
    pub(crate) fn separating_word(
        self,
        automaton: &Automaton,
        p: StateId,
        q: StateId,
    ) -> Result<Option<Vec<SymbolId>>, AlgorithmError> {
        compare::separating_word(automaton, [p, q], self.limits, self.watch)
    }
}
