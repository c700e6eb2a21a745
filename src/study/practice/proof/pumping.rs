//! A proof by pumping: a word in terms of p, and then an i for each case of the split.

mod explain;

use std::sync::Arc;

use super::objection::{Advice, Counterexample, Objection};
use super::{FEWEST_TRIED, TRIED};
use crate::study::practice::budget::{Budget, SearchError};
use crate::study::practice::form::{Copies, Instance, Template, Unwritable};
use crate::study::practice::oracle::{Oracle, Spelling};
use crate::study::practice::pumping::{Split, strategy};

/// The books call the pumping length p, n or m.
const NAMES: [&[&str]; 3] = [&["p"], &["n"], &["m"]];
/// Up to this p every split is tried. Beyond it, those with x = ε or |xy| = p are.
const ALL_SPLITS: usize = 40;
/// If y can touch more blocks than this, one i must serve for all splits.
const MOST_BLOCKS: usize = 3;
/// A failure up to this p may be the fault of its smallness alone.
const SMALL: usize = 3;
/// In words up to this long, so many failing splits are searched for one that no i breaks.
const LONGEST_SEARCHED: usize = 200;
const MOST_SEARCHED: usize = 40;
const LEAST_COPIES_SEARCHED: usize = 128;

#[derive(Clone, Default)]
pub(super) struct Pumping {
    word: Option<Arc<Word>>,
    /// One for each of the first cases.
    pumps: Vec<Pump>,
}

struct Word {
    template: Template,
    trials: Vec<Trial>,
    cases: Vec<Case>,
}

/// The word for one p.
struct Trial {
    p: usize,
    instance: Instance,
    word: Spelling,
}

/// Some of the splits.
#[derive(Clone, Copy, PartialEq)]
enum Case {
    Any,
    /// Those in which y begins in one block of the word, and ends in the same or a later one.
    Blocks(usize, usize),
}

/// The i of a case, and how far it was checked.
#[derive(Clone)]
struct Pump {
    copies: Copies,
    checked: Vec<usize>,
    splits: usize,
}

/// A split that an i does not take out of the language.
struct Failure<'a> {
    trial: &'a Trial,
    split: Split,
    /// With none, i is no whole number from 0.
    copies: Option<usize>,
}

impl Pumping {
    pub(super) fn choose(
        &mut self,
        typed: &str,
        oracle: &Oracle,
        budget: &mut Budget<'_>,
    ) -> Result<(), Objection> {
        match &self.word {
            None => self.word = Some(Arc::new(Word::new(typed, oracle, budget)?)),
            Some(word) => {
                let (case, copies) = (word.cases[self.pumps.len()], word.template.copies(typed)?);
                self.pumps.push(word.pump(case, copies, oracle, budget)?);
            }
        }
        Ok(())
    }
}

impl Word {
    /// Checks that the word is in the language and is long enough, for each p that is tried.
    fn new(typed: &str, oracle: &Oracle, budget: &mut Budget<'_>) -> Result<Self, Objection> {
        let template = Template::parse(typed, &NAMES, 1, oracle.alphabet())?
            .reserve(&["i", "k", "s", "x", "y", "z"])?;
        let cases = match template.blocks_covering_p().unwrap_or(template.block_count()) {
            blocks @ 1..=MOST_BLOCKS => (0..blocks)
                .flat_map(|to| (0..=to).map(move |from| Case::Blocks(from, to)))
                .collect(),
            _ => vec![Case::Any],
        };
        let mut word = Self { template, trials: Vec::new(), cases };
        let (mut failures, mut tried) = (Vec::new(), Vec::new());
        for p in word.template.admitted(0, TRIED, budget)? {
            match word.trial(p, oracle, budget)? {
                Some(Ok(trial)) => word.trials.push(trial),
                Some(Err(counterexample)) => failures.push((p, counterexample)),
                None => break,
            }
            tried.push(p);
        }
        if let Some(&(last, _)) = failures.last() {
            let advice = word.advice_on_small(last, &tried);
            let shown =
                failures.iter().position(|&(p, _)| p >= SMALL).unwrap_or(failures.len() - 1);
            return Err(failures.swap_remove(shown).1.with(advice.unwrap_or(Advice::None)));
        }
        if tried.len() < FEWEST_TRIED {
            return Err(Objection::TooLong);
        }
        word.try_far(oracle, budget)?;
        Ok(word)
    }

    /// Tries a p past the numbers of the language and the word, and one past a word that may not grow.
    fn try_far(&mut self, oracle: &Oracle, budget: &mut Budget<'_>) -> Result<(), Objection> {
        let last = self.trials.last().filter(|_| self.template.blocks_covering_p().is_none());
        let mut far = [oracle.scale(), self.template.scale(), last.map_or(0, |t| t.word.len() + 1)];
        far.sort_unstable();
        for least in far {
            let is_new = |p: &usize| self.trials.iter().all(|trial| trial.p < *p);
            let Some(p) = self.template.admitted(least, 1, budget)?.pop().filter(is_new) else {
                continue;
            };
            match self.trial(p, oracle, budget) {
                Ok(Some(Ok(trial))) => self.trials.push(trial),
                Ok(Some(Err(counterexample))) => return Err(counterexample.with(Advice::None)),
                Ok(None) | Err(SearchError::TooMuchWork | SearchError::Overflow) => break,
                Err(halt) => return Err(halt.into()),
            }
        }
        Ok(())
    }

    /// `None` if the word is too long to write.
    fn trial(
        &self,
        p: usize,
        oracle: &Oracle,
        budget: &mut Budget<'_>,
    ) -> Result<Option<Result<Trial, Counterexample>>, SearchError> {
        let at = self.template.values_text(&[p]);
        let instance = match self.template.instance(&[p], budget)? {
            Ok(instance) => instance,
            Err(Unwritable::TooLong) => return Ok(None),
            Err(Unwritable::Exponent) => return Ok(Some(Err(Counterexample::NoWord { at }))),
        };
        let word = oracle.spelling(&instance.word).unwrap_or_default();
        Ok(Some(match word.len() {
            _ if !oracle.contains(&word, budget)? => {
                Err(Counterexample::Outside { at, word: oracle.show(&word) })
            }
            length if length < p => {
                Err(Counterexample::Short { at, word: oracle.show(&word), length })
            }
            _ => Ok(Trial { p, instance, word }),
        }))
    }

    /// Checks that an i takes each split of a case out of the language.
    fn pump(
        &self,
        case: Case,
        copies: Copies,
        oracle: &Oracle,
        budget: &mut Budget<'_>,
    ) -> Result<Pump, Objection> {
        let mut pump = Pump { copies, checked: Vec::new(), splits: 0 };
        let mut failures = Vec::new();
        'trials: for trial in &self.trials {
            let mut splits = 0;
            for split in trial.splits(case) {
                match pump.copies.value(&trial.instance, split.start, split.end - split.start) {
                    _ if budget.is_running_low() => break 'trials,
                    Err(Unwritable::TooLong) => break 'trials,
                    Ok(copies)
                        if !oracle.contains(&split.pumped(&trial.word, copies), budget)? => {}
                    copies => failures.push(Failure { trial, split, copies: copies.ok() }),
                }
                splits += 1;
            }
            pump.checked.push(trial.p);
            pump.splits += splits;
        }
        match failures.last() {
            Some(last) => {
                let advice = self.advice_on_small(last.trial.p, &pump.checked);
                Err(self.objection(&failures, advice, oracle, &mut budget.renewed())?)
            }
            None if pump.checked.len() < FEWEST_TRIED => Err(Objection::TooLong),
            None => Ok(pump),
        }
    }

    /// If only the first few values of p fail, the proof may assume that p is larger.
    fn advice_on_small(&self, last_failing: usize, tried: &[usize]) -> Option<Advice> {
        let passed = tried.iter().filter(|&&p| p > last_failing).count();
        (last_failing <= SMALL && passed >= FEWEST_TRIED).then(|| Advice::AssumeLarger {
            choice: "word",
            name: self.template.names().concat(),
            least: last_failing + 1,
        })
    }

    /// The most telling of some failures: if there is one, a split that no i breaks.
    fn objection(
        &self,
        failures: &[Failure<'_>],
        advice: Option<Advice>,
        oracle: &Oracle,
        budget: &mut Budget<'_>,
    ) -> Result<Objection, SearchError> {
        let first = failures.iter().position(|failure| failure.trial.p >= SMALL).unwrap_or(0);
        let (failures, mut is_breakable) = (&failures[first..], false);
        let is_searched = |failure: &&Failure<'_>| {
            advice.is_none()
                && failure.copies.is_some()
                && failure.trial.word.len() <= LONGEST_SEARCHED
        };
        for failure in failures.iter().take_while(is_searched).take(MOST_SEARCHED) {
            let (word, split) = (&failure.trial.word, failure.split);
            let most = LEAST_COPIES_SEARCHED.max(word.len() + 1);
            match strategy::breaking(oracle, word, split, most, budget) {
                Ok(None) => {
                    return Ok(self.counterexample(failure, oracle).with(Advice::OtherWord(most)));
                }
                Ok(Some(_)) => is_breakable = true,
                Err(SearchError::TooMuchWork | SearchError::Overflow) => break,
                Err(halt) => return Err(halt),
            }
        }
        let advice =
            advice.unwrap_or(if is_breakable { Advice::OtherCopies } else { Advice::None });
        Ok(self.counterexample(&failures[0], oracle).with(advice))
    }

    fn counterexample(&self, failure: &Failure<'_>, oracle: &Oracle) -> Counterexample {
        let (at, word) = (self.template.values_text(&[failure.trial.p]), &failure.trial.word);
        let [x, y, z] = failure.split.parts(word).map(|part| oracle.show(part));
        let split = format!("x = {x}, y = {y}, z = {z}");
        let Some(copies) = failure.copies else { return Counterexample::NoCopies { at, split } };
        let pumped = oracle.show(&failure.split.pumped(word, copies));
        Counterexample::Stays { at, split, copies, pumped }
    }
}

impl Trial {
    fn splits(&self, case: Case) -> Vec<Split> {
        let p = self.p;
        let mut splits: Vec<Split> = match p {
            ..=ALL_SPLITS => Split::all(p).collect(),
            _ => {
                let first = (1..p).map(|end| Split { start: 0, end });
                first.chain((0..p).map(|start| Split { start, end: p })).collect()
            }
        };
        let block = |position: usize| self.instance.ends.partition_point(|&end| end <= position);
        splits.retain(|y| {
            case == Case::Any || case == Case::Blocks(block(y.start), block(y.end - 1))
        });
        splits
    }
}
