//! A proof by closure: operations that keep a language regular lead from L to one that is not.

mod chain;
mod explain;
mod known;
mod operation;

use self::chain::Chain;
use self::operation::Operation;
use super::objection::{Advice, Counterexample, Objection};
use crate::model::Alphabet;
use crate::study::practice::budget::{Budget, SearchError};
use crate::study::practice::form::{FormError, FormFault, LONGEST_TEXT};
use crate::study::practice::oracle::{self, Oracle};
use crate::study::queries::sort_shortlex;

const MOST_OPERATIONS: usize = 8;
/// Two languages are compared on all the words up to the length at which there are about this many.
const SHORT_WORDS: usize = 2_100;
const LONGEST_SHORT_WORD: usize = 70;
/// A comparison that cannot decide every word up to this length is refused.
const LEAST_LENGTH: usize = 2;
const EXAMPLES: usize = 6;

#[derive(Clone, Default)]
pub(super) struct Closure {
    chain: Chain,
    /// The first words of the last language in the chain.
    examples: Vec<String>,
    /// The known language, and how far it was compared with the last one.
    end: Option<(String, Agreement)>,
}

/// The words on which two languages were found to agree.
#[derive(Clone)]
struct Agreement {
    alphabet: Alphabet,
    /// All the words up to this length, and so many others.
    length: usize,
    others: usize,
    longest: usize,
}

/// A word that just one of two languages has, and whether that is the first.
type Difference = (String, bool);

impl Closure {
    pub(super) fn choose(
        &mut self,
        typed: &str,
        oracle: &Oracle,
        budget: &mut Budget<'_>,
    ) -> Result<(), Objection> {
        if typed.chars().nth(LONGEST_TEXT).is_some() {
            return Err(FormError { fault: FormFault::LongText, column: LONGEST_TEXT }.into());
        }
        match Operation::parse(typed, self.chain.alphabet(oracle), budget)? {
            Some(_) if self.chain.len() == MOST_OPERATIONS => {
                Err(Objection::LongChain(MOST_OPERATIONS))
            }
            Some(operation) => Ok(self.apply(operation, oracle, budget)?),
            None => self.end_with(known::read(typed)?, oracle, budget),
        }
    }

    fn apply(
        &mut self,
        operation: Operation,
        oracle: &Oracle,
        budget: &mut Budget<'_>,
    ) -> Result<(), SearchError> {
        self.chain.push(operation, oracle, budget)?;
        let (alphabet, budget) = (self.chain.alphabet(oracle), &mut budget.renewed());
        self.examples.clear();
        for word in short_words(alphabet) {
            if self.examples.len() == EXAMPLES || budget.is_running_low() {
                break;
            }
            let is_member = self.chain.contains(&word, oracle, budget)? == Some(true);
            self.examples.extend(is_member.then(|| shown(&word)));
        }
        Ok(())
    }

    fn end_with(
        &mut self,
        named: Oracle,
        oracle: &Oracle,
        budget: &mut Budget<'_>,
    ) -> Result<(), Objection> {
        // The proof goes on with the known language itself, which the named one only resembles.
        let known = known::like(&named, budget)?;
        let target = known.as_ref().unwrap_or(&named);
        let differs = |(word, is_in_chain): Difference| {
            let (last, other) = (explain::name(self.chain.len()), target.name.clone());
            let (inside, outside) = if is_in_chain { (last, other) } else { (other, last) };
            let advice = if self.chain.erases() { Advice::Erasing } else { Advice::None };
            Counterexample::Differs { word: shown(&word), inside, outside }.with(advice)
        };
        let agreement =
            compare(&self.chain, oracle, target, &mut budget.renewed())?.map_err(differs)?;
        if known.is_none() {
            return Err(Objection::NotKnown(named.name));
        }
        if compare(&Chain::default(), oracle, target, &mut budget.renewed())?.is_ok() {
            return Err(Objection::Circular);
        }
        if agreement.length < LEAST_LENGTH {
            return Err(SearchError::TooMuchWork.into());
        }
        self.end = Some((target.name.clone(), agreement));
        Ok(())
    }
}

/// Compares the end of a chain with a language: on short words, and on long ones that either has.
fn compare(
    chain: &Chain,
    oracle: &Oracle,
    other: &Oracle,
    budget: &mut Budget<'_>,
) -> Result<Result<Agreement, Difference>, SearchError> {
    let alphabet = chain.alphabet(oracle).union(other.alphabet());
    let mut words = short_words(&alphabet);
    let mut length = words.last().map_or(0, |word| word.chars().count());
    let scale = oracle.scale().max(other.scale());
    let mut long =
        [chain::members(other, scale, budget)?, chain.likely_words(oracle, budget)?].concat();
    long.retain(|word| word.chars().count() > length);
    sort_shortlex(&mut long);
    words.extend(long);
    let mut decided = Vec::new();
    for word in words {
        let size = word.chars().count();
        let answer =
            if budget.is_running_low() { None } else { chain.contains(&word, oracle, budget)? };
        match answer {
            Some(is_in) if is_in != other.has(&word, budget)? => {
                return Ok(Err((word, is_in)));
            }
            Some(_) => decided.push(size),
            None => length = length.min(size.saturating_sub(1)),
        }
    }
    let others = decided.iter().filter(|&&size| size > length).count();
    Ok(Ok(Agreement { alphabet, length, others, longest: decided.into_iter().max().unwrap_or(0) }))
}

/// All the words up to some length, in shortlex order.
fn short_words(alphabet: &Alphabet) -> Vec<String> {
    let wanted = if alphabet.len() > 1 { SHORT_WORDS } else { LONGEST_SHORT_WORD + 2 };
    let words = oracle::short_words(alphabet, wanted);
    // The last length may be incomplete.
    let beyond = words.last().map_or(0, Vec::len).max(1);
    let complete = words.iter().filter(|word| word.len() < beyond);
    complete.map(|word| oracle::written(alphabet, word)).collect()
}

fn shown(word: &str) -> String {
    let alphabet = Alphabet::new(word.split_inclusive(|_| true));
    let ids = word.split_inclusive(|_| true).filter_map(|symbol| alphabet.id(symbol));
    oracle::show(&alphabet, &Vec::from_iter(ids))
}
