//! What is wrong with an answer, and where: a ladder of hints, as plain data.
//!
//! The hints go from the counterexample, by any classic mistake and the place of the fault, to the
//! edit. Each claim is checked. One that is too costly to check is left out.

mod automaton;
mod classic;
mod counting;
mod expression;
mod grammar;
mod hint;
mod runs;
#[cfg(test)]
mod tests;

pub(crate) use hint::{Hint, Marks};

use super::judge::{fixed, interpret};
use super::queries::minimal_dfa;
use crate::algorithm::queries::Engine;
use crate::algorithm::{self, AlgorithmError};
use crate::model::{Alphabet, Automaton, Dfa, Language, Limits, SymbolId, Word};

/// The most states that are built for anything beyond the counterexamples and the repair.
const MOST_STATES: usize = 20_000;
/// The most single edits that are tried, and the most states that are built to check one.
const MOST_EDITS_TRIED: usize = 2_000;
const MOST_STATES_FOR_AN_EDIT: usize = 1_000;

#[derive(Clone, Debug)]
pub(crate) struct Diagnosis {
    /// The gentlest first. The first is the counterexample.
    pub(crate) hints: Vec<Hint>,
}

impl Diagnosis {
    /// The whole ladder, a paragraph for each hint.
    pub(crate) fn sentences(&self) -> Vec<String> {
        self.hints.iter().map(|hint| hint.text.clone()).collect()
    }
}

/// The shortlex-least words that an answer gets wrong, one in each direction.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Counterexamples {
    /// Accepted, though it is not in the language.
    pub(crate) extra: Option<Word>,
    /// In the language, but rejected.
    pub(crate) missing: Option<Word>,
}

impl Counterexamples {
    /// Those of an answer that is already [interpreted](interpret).
    pub(crate) fn of(
        reference: &Language,
        answer: &Language,
        engine: Engine<'_>,
    ) -> Result<Self, AlgorithmError> {
        let fixed = fixed(reference, engine)?;
        let outside = |part: &Language, whole: &Language| {
            let verdict =
                engine.decide(algorithm::find("included")?, vec![part.clone(), whole.clone()]);
            verdict.map(|verdict| verdict.witness)
        };
        Ok(Self { extra: outside(answer, &fixed)?, missing: outside(&fixed, answer)? })
    }

    /// `too much`, `too little` or `both too much and too little`, to follow "it accepts".
    pub(crate) fn extent(&self) -> Option<&'static str> {
        match (&self.extra, &self.missing) {
            (Some(_), Some(_)) => Some("both too much and too little"),
            (Some(_), None) => Some("too much"),
            (None, Some(_)) => Some("too little"),
            (None, None) => None,
        }
    }

    /// The shortlex-least first.
    fn in_order(&self, alphabet: &Alphabet) -> Vec<WrongWord> {
        let wrong = |(word, is_missing): (&Option<Word>, bool)| {
            Some(WrongWord { symbols: word.as_ref()?.ids(alphabet).ok()?, is_missing })
        };
        let both = [(&self.extra, false), (&self.missing, true)];
        let mut words = Vec::from_iter(both.into_iter().filter_map(wrong));
        words.sort_by_key(|word| (word.symbols.len(), word.symbols.clone()));
        words
    }
}

#[derive(Clone)]
struct WrongWord {
    symbols: Vec<SymbolId>,
    is_missing: bool,
}

/// Says what is wrong with an answer, unless it has the right language.
pub(crate) fn diagnose(
    reference: &Language,
    answer: &Language,
    engine: Engine<'_>,
) -> Result<Option<Diagnosis>, AlgorithmError> {
    diagnose_as(reference, answer, false, engine)
}

/// As [`diagnose`]. An automaton that is meant as an NFA is treated as one even if it has no choices yet.
pub(crate) fn diagnose_as(
    reference: &Language,
    answer: &Language,
    is_meant_as_nfa: bool,
    engine: Engine<'_>,
) -> Result<Option<Diagnosis>, AlgorithmError> {
    let answer = interpret(answer, reference.alphabet()).0.over(reference.alphabet());
    let found = Counterexamples::of(reference, &answer, engine)?;
    let Some(extent) = found.extent() else { return Ok(None) };
    let (alphabet, words) = (answer.alphabet(), found.in_order(answer.alphabet()));
    let mut hints = Vec::from_iter(hint::counterexamples(&words, extent, alphabet));
    hints.extend(classic::foreign_symbol(&found, reference.alphabet()));

    let fixed = fixed(reference, engine)?.over(alphabet);
    let modest = within(MOST_STATES, engine);
    let target = if_affordable(Target::of(&fixed, modest))?;
    if let Some(target) = target.as_ref().filter(|_| alphabet == reference.alphabet()) {
        hints.extend(if_affordable(classic::hints(&answer, target))?.into_iter().flatten());
    }
    match (&answer, &target) {
        (Language::Automaton(dfa), _) if dfa.kind().is_deterministic() && !is_meant_as_nfa => {
            let repair = if_affordable(engine.repair(dfa, &fixed))?;
            hints.extend(repair.iter().flat_map(automaton::from_repair));
        }
        (_, None) => {}
        (answer, Some(target)) => {
            hints.extend(if_affordable(locate(answer, &words, target))?.into_iter().flatten());
        }
    }
    Ok(Some(Diagnosis { hints }))
}

/// Where each wrong word goes wrong, and then one edit that mends everything, if there is one.
fn locate(answer: &Language, words: &[WrongWord], target: &Target<'_>) -> Hints {
    match answer {
        Language::Automaton(nfa) => automaton::hints(nfa, words, target),
        Language::Regex(regex) => expression::hints(regex, words, target),
        Language::Grammar(grammar) => grammar::hints(grammar, words, target),
        Language::Words(_) => Ok(Vec::new()),
    }
}

type Hints = Result<Vec<Hint>, AlgorithmError>;

fn within(states: usize, engine: Engine<'_>) -> Engine<'_> {
    Engine { limits: Limits::with_max_states(engine.limits.max_states().min(states)), ..engine }
}

/// A refusal only means that there is one hint fewer.
fn if_affordable<T>(found: Result<T, AlgorithmError>) -> Result<Option<T>, AlgorithmError> {
    match found {
        Err(AlgorithmError::Cancelled) => Err(AlgorithmError::Cancelled),
        found => Ok(found.ok()),
    }
}

/// The right language, as a minimal DFA over the answer's alphabet.
struct Target<'a> {
    automaton: Automaton,
    dfa: Dfa,
    engine: Engine<'a>,
}

impl<'a> Target<'a> {
    fn of(language: &Language, engine: Engine<'a>) -> Result<Self, AlgorithmError> {
        let (automaton, dfa) = minimal_dfa(language, engine)?;
        Ok(Self { automaton, dfa, engine })
    }

    /// The hint of the first of these edited answers that is right.
    fn first_right(
        &self,
        candidates: impl Iterator<Item = (Language, Hint)>,
    ) -> Result<Option<Hint>, AlgorithmError> {
        let engine = within(MOST_STATES_FOR_AN_EDIT, self.engine);
        let own = Language::Automaton(self.automaton.clone());
        for (edited, hint) in candidates.take(MOST_EDITS_TRIED) {
            match if_affordable(engine.equivalent(&own, &edited))? {
                Some(verdict) if verdict.holds => return Ok(Some(hint)),
                Some(_) => {}
                // The others would be as costly.
                None => break,
            }
        }
        Ok(None)
    }
}
