//! Languages made from the learner's, such as L ∪ M: as automata where all are regular, and word by
//! word where they are not.

use std::fmt;

use rustc_hash::FxHashMap;
use serde::Deserialize;

use super::alphabet;
use crate::algorithm::queries::Engine;
use crate::algorithm::{AlgorithmError, Options};
use crate::model::Language;
use crate::study::practice::budget::{Budget, SearchError};
use crate::study::practice::oracle::Oracle;
use crate::study::queries::{result_of, swapped};

#[derive(Clone, Debug, Deserialize, PartialEq)]
pub(super) enum Term {
    L,
    M,
    N,
    R,
    Union(Box<Term>, Box<Term>),
    Intersection(Box<Term>, Box<Term>),
    Concat(Box<Term>, Box<Term>),
    Star(Box<Term>),
    Reverse(Box<Term>),
    Complement(Box<Term>),
    /// An automaton with its accepting and rejecting states exchanged.
    Swapped(Box<Term>),
}

/// A language that the learner has given.
pub(super) struct Named {
    pub(super) name: Term,
    pub(super) oracle: Oracle,
    /// Its expression or automaton, over {a, b}.
    pub(super) regular: Option<Language>,
}

const NOT_REGULAR: AlgorithmError = AlgorithmError::Needs("a regular language");

impl Term {
    fn operands(&self) -> Vec<&Self> {
        match self {
            Self::L | Self::M | Self::N | Self::R => Vec::new(),
            Self::Union(one, other) | Self::Intersection(one, other) | Self::Concat(one, other) => {
                vec![one, other]
            }
            Self::Star(one) | Self::Reverse(one) | Self::Complement(one) | Self::Swapped(one) => {
                vec![one]
            }
        }
    }

    /// The names that occur in it.
    pub(super) fn names(&self) -> Vec<&Self> {
        match self.operands() {
            operands if operands.is_empty() => vec![self],
            operands => operands.into_iter().flat_map(Self::names).collect(),
        }
    }

    /// Its language, if all that it names are regular.
    pub(super) fn language(
        &self,
        given: &[Named],
        engine: Engine<'_>,
    ) -> Result<Language, AlgorithmError> {
        let operation = match self {
            Self::L | Self::M | Self::N | Self::R => {
                let named = given.iter().find(|named| named.name == *self);
                return named.and_then(|named| named.regular.clone()).ok_or(NOT_REGULAR);
            }
            Self::Swapped(one) => {
                let automaton = engine.automaton(&one.language(given, engine)?)?;
                return Ok(Language::Automaton(swapped(&automaton)));
            }
            Self::Union(..) => "union",
            Self::Intersection(..) => "intersection",
            Self::Concat(..) => "concat",
            Self::Star(_) => "star",
            Self::Reverse(_) => "reverse",
            Self::Complement(_) => "complement",
        };
        let operands = self.operands().into_iter().map(|operand| operand.language(given, engine));
        let operands = operands.collect::<Result<_, _>>()?;
        let result = result_of(operation, operands, Options::default(), engine)?;
        Ok(Language::Automaton(result.over(&alphabet())))
    }
}

/// Tests words against terms. A star asks about each piece of a word, so answers are kept.
pub(super) struct Membership<'a> {
    given: &'a [Named],
    known: Vec<FxHashMap<String, bool>>,
}

impl<'a> Membership<'a> {
    pub(super) fn new(given: &'a [Named]) -> Self {
        Self { given, known: vec![FxHashMap::default(); given.len()] }
    }

    /// `word` is of a's and b's.
    pub(super) fn has(
        &mut self,
        term: &Term,
        word: &str,
        budget: &mut Budget<'_>,
    ) -> Result<bool, SearchError> {
        budget.spend(1)?;
        Ok(match term {
            Term::L | Term::M | Term::N | Term::R => self.is_in_named(term, word, budget)?,
            Term::Union(one, other) => {
                self.has(one, word, budget)? || self.has(other, word, budget)?
            }
            Term::Intersection(one, other) => {
                self.has(one, word, budget)? && self.has(other, word, budget)?
            }
            Term::Complement(one) => !self.has(one, word, budget)?,
            Term::Reverse(one) => self.has(one, &String::from_iter(word.chars().rev()), budget)?,
            Term::Concat(one, other) => {
                for cut in 0..=word.len() {
                    if self.has(one, &word[..cut], budget)?
                        && self.has(other, &word[cut..], budget)?
                    {
                        return Ok(true);
                    }
                }
                false
            }
            Term::Star(one) => {
                // The lengths of the prefixes that can be cut into words of the operand.
                let mut cuts = vec![0];
                for end in 1..=word.len() {
                    for index in (0..cuts.len()).rev() {
                        if self.has(one, &word[cuts[index]..end], budget)? {
                            cuts.push(end);
                            break;
                        }
                    }
                }
                cuts.last() == Some(&word.len())
            }
            Term::Swapped(_) => return Err(NOT_REGULAR.into()),
        })
    }

    fn is_in_named(
        &mut self,
        name: &Term,
        word: &str,
        budget: &mut Budget<'_>,
    ) -> Result<bool, SearchError> {
        let index = self.given.iter().position(|named| named.name == *name).ok_or(NOT_REGULAR)?;
        if let Some(&known) = self.known[index].get(word) {
            return Ok(known);
        }
        let is_in = self.given[index].oracle.has(word, budget)?;
        self.known[index].insert(word.to_owned(), is_in);
        Ok(is_in)
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let grouped = |term: &Self| match term {
            Self::Union(..) | Self::Intersection(..) | Self::Concat(..) => format!("({term})"),
            _ => term.to_string(),
        };
        match self {
            Self::L | Self::M | Self::N | Self::R => write!(f, "{self:?}"),
            Self::Union(one, other) => write!(f, "{one} ∪ {other}"),
            Self::Intersection(one, other) => write!(f, "{one} ∩ {other}"),
            Self::Concat(one, other) => write!(f, "{}{}", grouped(one), grouped(other)),
            Self::Star(one) => write!(f, "{}*", grouped(one)),
            Self::Reverse(one) => write!(f, "{}ᴿ", grouped(one)),
            Self::Complement(one) => write!(f, "the complement of {}", grouped(one)),
            Self::Swapped(one) => write!(f, "the language of the swapped {one}"),
        }
    }
}
