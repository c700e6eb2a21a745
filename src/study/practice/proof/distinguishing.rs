//! A proof by a distinguishing set: a prefix for each n, and a suffix that separates any two.

mod explain;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::objection::{Advice, Counterexample, Objection};
use super::{FEWEST_TRIED, TRIED};
use crate::study::practice::budget::{Budget, SearchError};
use crate::study::practice::form::{Template, Unwritable};
use crate::study::practice::oracle::{Oracle, Spelling};
use crate::study::practice::prefixes::{TableError, are_separable};

const INDEX_NAMES: [&[&str]; 6] = [&["n"], &["i"], &["m"], &["k"], &["j"], &["p"]];
/// The smaller number comes first.
const PAIR_NAMES: [&[&str]; 2] = [&["i", "j"], &["m", "n"]];
/// The most prefixes, which are tried where the language has large numbers.
const MOST_PREFIXES: usize = 250;
/// A failure up to this i may be the fault of its smallness alone.
const SMALL: usize = 1;
/// So many failing pairs are searched for one that no suffix separates.
const MOST_SEARCHED: usize = 6;

#[derive(Clone, Default)]
pub(super) struct Distinguishing {
    family: Option<Arc<Family>>,
    suffix: Option<Arc<Suffix>>,
}

struct Family {
    template: Template,
    /// Each number that is tried, with its prefix.
    prefixes: Vec<(usize, Spelling)>,
}

struct Suffix {
    template: Template,
    /// The numbers of which every pair was checked.
    checked: Vec<usize>,
    /// Whether it ever took the earlier prefix of a pair into the language, and ever the later.
    completes: [bool; 2],
}

/// A pair of prefixes, and why the suffix fails on it.
struct Failure<'a> {
    pair: [&'a (usize, Spelling); 2],
    counterexample: Counterexample,
}

impl Distinguishing {
    pub(super) fn choose(
        &mut self,
        typed: &str,
        oracle: &Oracle,
        budget: &mut Budget<'_>,
    ) -> Result<(), Objection> {
        match &self.family {
            None => self.family = Some(Arc::new(Family::new(typed, oracle, budget)?)),
            Some(family) => self.suffix = Some(Arc::new(family.separate(typed, oracle, budget)?)),
        }
        Ok(())
    }
}

impl Family {
    /// Checks that the prefixes are different words.
    fn new(typed: &str, oracle: &Oracle, budget: &mut Budget<'_>) -> Result<Self, Objection> {
        let template = Template::parse(typed, &INDEX_NAMES, 0, oracle.alphabet())?;
        let wanted = oracle.scale().max(template.scale()).clamp(TRIED, MOST_PREFIXES) + 1;
        let (mut prefixes, mut numbers) = (Vec::new(), FxHashMap::default());
        for n in template.admitted(0, wanted, budget)? {
            let word = match template.instance(&[n], budget)? {
                Ok(instance) => oracle.spelling(&instance.word).unwrap_or_default(),
                Err(Unwritable::TooLong) => break,
                Err(Unwritable::Exponent) => {
                    let at = template.values_text(&[n]);
                    return Err(Counterexample::NoWord { at }.with(Advice::None));
                }
            };
            if let Some(earlier) = numbers.insert(word.clone(), n) {
                let at = [earlier, n].map(|n| template.values_text(&[n])).join(" and ");
                let word = oracle.show(&word);
                return Err(Counterexample::SamePrefix { at, word }.with(Advice::None));
            }
            prefixes.push((n, word));
        }
        if prefixes.len() < FEWEST_TRIED {
            Err(Objection::TooLong)
        } else {
            Ok(Self { template, prefixes })
        }
    }

    /// Checks that a suffix takes exactly one prefix of each pair into the language.
    fn separate(
        &self,
        typed: &str,
        oracle: &Oracle,
        budget: &mut Budget<'_>,
    ) -> Result<Suffix, Objection> {
        let template = Template::parse(typed, &PAIR_NAMES, 0, oracle.alphabet())?;
        let (mut checked, mut completes, mut failures) = (Vec::new(), [false; 2], Vec::new());
        'prefixes: for (index, later) in self.prefixes.iter().enumerate() {
            for pair in self.prefixes[..index].iter().map(|earlier| [earlier, later]) {
                let numbers = pair.map(|(n, _)| *n);
                let at = || template.values_text(&numbers);
                let suffix = match template.instance(&numbers, budget)? {
                    _ if budget.is_running_low() => break 'prefixes,
                    Err(Unwritable::TooLong) => break 'prefixes,
                    Err(Unwritable::Exponent) => {
                        let counterexample = Counterexample::NoWord { at: at() };
                        failures.push(Failure { pair, counterexample });
                        continue;
                    }
                    Ok(instance) => oracle.spelling(&instance.word).unwrap_or_default(),
                };
                let words = pair.map(|(_, prefix)| [&prefix[..], &suffix].concat());
                let are_in = oracle.contains(&words[0], budget)?;
                completes[usize::from(!are_in)] = true;
                if are_in == oracle.contains(&words[1], budget)? {
                    let counterexample = Counterexample::Alike {
                        at: at(),
                        prefixes: pair.map(|(_, prefix)| oracle.show(prefix)),
                        suffix: oracle.show(&suffix),
                        words: words.map(|word| oracle.show(&word)),
                        are_in,
                    };
                    failures.push(Failure { pair, counterexample });
                }
            }
            checked.push(later.0);
            if checked.len() > TRIED && !failures.is_empty() {
                break;
            }
        }
        if !failures.is_empty() {
            return Err(self.objection(failures, checked.len(), oracle, &mut budget.renewed())?);
        }
        if checked.len() < FEWEST_TRIED {
            Err(Objection::TooLong)
        } else {
            Ok(Suffix { template, checked, completes })
        }
    }

    /// The most telling of some failures: if there is one, a pair that no suffix separates.
    fn objection(
        &self,
        mut failures: Vec<Failure<'_>>,
        tried: usize,
        oracle: &Oracle,
        budget: &mut Budget<'_>,
    ) -> Result<Objection, SearchError> {
        let Some(first) = failures.iter().position(|failure| failure.pair[0].0 > SMALL) else {
            let least = failures.iter().map(|failure| failure.pair[0].0 + 1).max().unwrap_or(0);
            let name = self.template.names().concat();
            let advice = Advice::AssumeLarger { choice: "prefix", name, least };
            // A longer look could show the same failure at every larger number.
            let is_isolated = tried > TRIED / 2 && oracle.scale() <= TRIED;
            let advice = if is_isolated { advice } else { Advice::None };
            return Ok(failures.swap_remove(0).counterexample.with(advice));
        };
        let mut advice = Advice::None;
        for index in
            (first..failures.len()).filter(|&at| failures[at].pair[0].0 > SMALL).take(MOST_SEARCHED)
        {
            match are_separable(failures[index].pair.map(|(_, prefix)| prefix), oracle, budget) {
                Ok(true) => advice = Advice::OtherSuffix,
                Ok(false) => {
                    return Ok(failures[index].counterexample.clone().with(Advice::OtherPrefixes));
                }
                Err(TableError::SearchError(halt @ SearchError::Algorithm(_))) => return Err(halt),
                Err(_) => break,
            }
        }
        Ok(failures.swap_remove(first).counterexample.with(advice))
    }
}
