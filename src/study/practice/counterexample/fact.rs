//! What must hold of a counterexample, and the sentence that says how it was checked.

use serde::Deserialize;

use super::term::{Membership, Named, Term};
use super::{Objection, alphabet};
use crate::algorithm::Operand;
use crate::algorithm::queries::Engine;
use crate::model::text::{clip, superscript, thousands};
use crate::model::{Language, Word};
use crate::study::practice::budget::{Budget, SearchError};
use crate::study::practice::oracle;
use crate::study::queries::sort_shortlex;

/// Every word of up to this many symbols is tried.
const SHORT: usize = 10;
const SHORT_WORDS: usize = (2 << SHORT) - 1;
/// Longer words are taken from each language: so many of about each of these lengths.
const LONGER: usize = 40;
const LENGTHS: [usize; 3] = [SHORT + 1, 25, 50];
const LONGEST: usize = 160;

#[derive(Debug, Deserialize)]
pub(super) enum Fact {
    Subset(Term, Term),
    Equal(Term, Term),
    Different(Term, Term),
    /// This one and those below are only about regular languages.
    NotEmpty(Term),
    Infinite(Term),
    Finite(Term),
    /// The first has more Myhill–Nerode classes.
    MoreClasses(Term, Term),
    /// The automaton has a move for every state and symbol.
    Total(Term),
}

/// What a search for a word that breaks an inclusion or an equation has found.
enum Found {
    /// A word, the side that has it and the side that does not.
    Word(String, Term, Term),
    /// There is no such word.
    Nothing,
    /// There is none among the short words and this many longer ones.
    NothingSoFar(usize),
}

impl Fact {
    fn names(&self) -> Vec<&Term> {
        match self {
            Self::Subset(one, other)
            | Self::Equal(one, other)
            | Self::Different(one, other)
            | Self::MoreClasses(one, other) => [one.names(), other.names()].concat(),
            Self::NotEmpty(one) | Self::Infinite(one) | Self::Finite(one) | Self::Total(one) => {
                one.names()
            }
        }
    }

    /// Whether it speaks only of these languages.
    pub(super) fn is_about(&self, given: &[Named]) -> bool {
        self.names().iter().all(|&name| given.iter().any(|named| named.name == *name))
    }

    pub(super) fn check(
        &self,
        given: &[Named],
        budget: &mut Budget<'_>,
    ) -> Result<String, Objection> {
        let engine = budget.engine();
        let (holds, sentence) = match self {
            Self::Subset(one, other) => {
                let common = Term::Intersection(one.clone().into(), other.clone().into());
                match self.compare([one, &common], given, budget)? {
                    Found::Word(word, ..) => {
                        (false, format!("{word} is in {one} but not in {other}."))
                    }
                    found => (true, found.told(&format!("{one} ⊆ {other}"))),
                }
            }
            Self::Equal(one, other) | Self::Different(one, other) => {
                let found = self.compare([one, other], given, budget)?;
                let holds = matches!(found, Found::Word(..)) == matches!(self, Self::Different(..));
                (holds, found.told(&format!("{one} = {other}")))
            }
            Self::NotEmpty(one) => match &engine.first_words(&one.language(given, engine)?, 1)?[..]
            {
                [] => (false, format!("{one} is empty, and it must not be.")),
                [word, ..] => {
                    (true, format!("{one} has the word {}.", clip(&word.to_string(), 40)))
                }
            },
            Self::Infinite(one) | Self::Finite(one) => {
                let is_finite = engine.is_finite(&one.language(given, engine)?)?;
                let size = if is_finite { "finite" } else { "infinite" };
                (is_finite == matches!(self, Self::Finite(_)), format!("{one} is {size}."))
            }
            Self::MoreClasses(one, other) => {
                let [first, second] = [one, other].map(|term| {
                    engine.minimal(&term.language(given, engine)?).map(|dfa| dfa.state_count())
                });
                let (first, second) = (first?, second?);
                let sentence = format!(
                    "The minimal DFAs of {one} and {other} have {first} and {second} states."
                );
                (first > second, sentence)
            }
            Self::Total(one) => match missing_move(&one.language(given, engine)?, engine)? {
                Some(missing) => (false, missing),
                None => (true, format!("{one} has a move in every cell.")),
            },
        };
        let sentence = match sentence.strip_prefix("the ") {
            Some(rest) => format!("The {rest}"),
            None => sentence,
        };
        if holds { Ok(sentence) } else { Err(Objection::Wrong(sentence)) }
    }

    /// Looks for a word that is in just one of two languages.
    fn compare(
        &self,
        [one, other]: [&Term; 2],
        given: &[Named],
        budget: &mut Budget<'_>,
    ) -> Result<Found, SearchError> {
        let (names, engine) = (self.names(), budget.engine());
        let involved = Vec::from_iter(given.iter().filter(|named| names.contains(&&named.name)));
        let found = |word: String, is_in_first: bool| {
            let [has, lacks] = if is_in_first { [one, other] } else { [other, one] };
            Found::Word(word, has.clone(), lacks.clone())
        };
        if involved.iter().all(|named| named.regular.is_some()) {
            let first = Language::Automaton(engine.automaton(&one.language(given, engine)?)?);
            let verdict = engine.equivalent(&first, &other.language(given, engine)?)?;
            let is_in_first = verdict.accepted_by == Some(Operand::First);
            let shown = |word: Word| clip(&word.to_string(), 40).into_owned();
            return Ok(verdict.witness.map_or(Found::Nothing, |w| found(shown(w), is_in_first)));
        }
        let (longer, mut membership) = (longer_words(&involved, budget)?, Membership::new(given));
        for word in short_words().iter().chain(&longer) {
            let is_in_first = membership.has(one, word, budget)?;
            if is_in_first != membership.has(other, word, budget)? {
                return Ok(found(in_powers(word), is_in_first));
            }
        }
        Ok(Found::NothingSoFar(longer.len()))
    }
}

impl Found {
    /// What it shows about a relation, such as `L = M`.
    fn told(&self, relation: &str) -> String {
        match self {
            Self::Word(word, has, lacks) => format!("{word} is in {has} but not in {lacks}."),
            Self::Nothing => format!("{relation} holds: that was decided exactly."),
            Self::NothingSoFar(longer) => format!(
                "{relation} holds on all {} words of up to {SHORT} symbols, and on {longer} longer \
                 ones. That is evidence, not a proof.",
                thousands(SHORT_WORDS)
            ),
        }
    }
}

fn missing_move(language: &Language, engine: Engine<'_>) -> Result<Option<String>, SearchError> {
    let automaton = engine.automaton(language)?;
    let symbols = automaton.alphabet();
    let mut cells = automaton.states().flat_map(|q| symbols.ids().map(move |a| (q, a)));
    Ok(cells.find(|&(q, a)| automaton.targets(q, Some(a)).next().is_none()).map(|(q, a)| {
        let (state, symbol) = (automaton.name(q), symbols.symbol(a));
        format!("{state} has no move on {symbol}, and the claim asks for one in every cell.")
    }))
}

/// In shortlex order.
fn short_words() -> Vec<String> {
    let alphabet = alphabet();
    let words = oracle::short_words(&alphabet, SHORT_WORDS);
    words.iter().map(|word| oracle::written(&alphabet, word)).collect()
}

/// Most long words are in none of the languages, so these are taken from the languages themselves.
fn longer_words(involved: &[&Named], budget: &mut Budget<'_>) -> Result<Vec<String>, SearchError> {
    let mut words = Vec::new();
    for Named { oracle, .. } in involved {
        for length in LENGTHS {
            let members = oracle.members(length, budget)?.into_iter();
            let members = members.filter(|word| (SHORT + 1..=LONGEST).contains(&word.len()));
            words.extend(members.take(LONGER).map(|word| oracle.written(&word)));
        }
    }
    sort_shortlex(&mut words);
    Ok(words)
}

/// A long word with its runs as powers, and ε for the empty one.
fn in_powers(word: &str) -> String {
    if word.len() <= SHORT {
        return Word::parse(word, &alphabet()).to_string();
    }
    let run = |run: &[u8]| match (char::from(run[0]), run.len()) {
        (symbol, 1) => symbol.to_string(),
        (symbol, length) => format!("{symbol}{}", superscript(length)),
    };
    word.as_bytes().chunk_by(|a, b| a == b).map(run).collect()
}
