//! Plain functions over the algorithms, for code that wants an answer and no steps.

use super::decision::compare::{self, Comparison, Relation};
use super::run::apply_watched;
use super::stepper::drain;
use super::{
    AlgorithmError, Entry, Need, Options, Outcome, Verdict, Watch, conversion, minimization, search,
};
use crate::model::{Automaton, Grammar, Language, Limits, Regex, StateId, SymbolId, Word, text};
use crate::scene::Trace;

/// The limits that a shortcut keeps to, and who may stop it.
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

    fn transform(
        self,
        entry: &'static Entry,
        language: Language,
    ) -> Result<Language, AlgorithmError> {
        match self.apply(entry, vec![language], Options::default())? {
            Outcome::Language(language) => Ok(language),
            _ => Err(AlgorithmError::Needs("an algorithm that makes a language")),
        }
    }

    fn convert(self, language: &Language, need: Need) -> Result<Language, AlgorithmError> {
        let mut language = language.clone();
        while let Some(entry) = conversion::next(&language, need) {
            language = self.transform(entry, language)?;
        }
        Ok(language)
    }

    /// The automaton of any language. An automaton comes back as it is.
    pub(crate) fn automaton(self, language: &Language) -> Result<Automaton, AlgorithmError> {
        match self.convert(language, Need::Automaton)? {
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
        self.automaton(&self.transform(&minimization::hopcroft::ENTRY, language.clone())?)
    }

    /// Whether two languages are equal, with the shortlex-least word that only one has.
    pub(crate) fn equivalent(
        self,
        first: &Language,
        second: &Language,
    ) -> Result<Verdict, AlgorithmError> {
        match self.apply(
            &compare::EQUIV,
            vec![first.clone(), second.clone()],
            Options::default(),
        )? {
            Outcome::Verdict(verdict) => Ok(verdict),
            _ => Err(AlgorithmError::Needs("an algorithm that decides")),
        }
    }

    /// The shortlex-least word that is accepted from just one of two states.
    pub(crate) fn separating_word(
        self,
        automaton: &Automaton,
        p: StateId,
        q: StateId,
    ) -> Result<Option<Vec<SymbolId>>, AlgorithmError> {
        let (from_p, from_q) = (automaton.started_at(vec![p]), automaton.started_at(vec![q]));
        let mut comparison = Comparison::new(from_p, from_q, Relation::Equal).by_transitivity();
        drain(&mut comparison, self.limits, self.watch)?;
        Ok(comparison.witness())
    }
}

/// The finished run of a word, for the tape.
pub(crate) fn trace(automaton: &Automaton, origin: impl Into<String>, word: Word) -> Trace {
    trace_named(automaton, origin.into(), word, |state| automaton.name(state))
}

pub(super) fn trace_named(
    automaton: &Automaton,
    origin: String,
    word: Word,
    name: impl Fn(StateId) -> String,
) -> Trace {
    let ids = match word.ids(automaton.alphabet()) {
        Ok(ids) => ids,
        Err(foreign) => {
            return Trace {
                origin,
                word,
                end: format!("{foreign} is not in the alphabet"),
                accepted: false,
            };
        }
    };
    let start = search::closure(automaton, automaton.starts());
    let states = ids.iter().fold(start, |states, &symbol| {
        search::closure(automaton, &search::moved(automaton, &states, symbol))
    });
    let end = match states[..] {
        [state] if automaton.kind().is_deterministic() => name(state),
        _ => text::set(states.iter().map(|&state| name(state))),
    };
    Trace { origin, word, end, accepted: states.iter().any(|&state| automaton.is_accepting(state)) }
}
