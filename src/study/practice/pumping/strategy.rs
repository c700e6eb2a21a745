//! The program's moves. They are exact where the language has a DFA, and else bounded searches.

use super::{LARGEST_P, Split, SplitResult};
use crate::model::SymbolId;
use crate::study::practice::budget::{Budget, SearchError};
use crate::study::practice::oracle::{Oracle, Spelling};

/// The program's p in successive rounds, unless the language calls for more.
const USUAL_LENGTHS: [usize; 3] = [4, 3, 5];
/// How many words are looked at for one that cannot be pumped, and the largest i tried on each.
const MOST_WORDS: usize = 300;
const QUICK_POWER: usize = 16;
/// The powers that a learner is likely to try.
const LIKELY_POWERS: [usize; 4] = [0, 2, 3, 4];

/// The largest i that is tried. For small p it passes p! + 1, which some proofs need.
pub(super) fn most_power(p: usize) -> usize {
    if p <= 5 { 128 } else { 24 }
}

/// A p that works, if one can be found. The number of states of a DFA always does.
pub(super) fn length(
    oracle: &Oracle,
    round: usize,
    budget: &mut Budget<'_>,
) -> Result<usize, SearchError> {
    let usual = USUAL_LENGTHS[round % USUAL_LENGTHS.len()];
    if let Some(dfa) = oracle.dfa() {
        return Ok(usual.max(dfa.state_count()));
    }
    for p in (usual..=LARGEST_P).filter(|_| !oracle.is_built_in()) {
        let is_beaten = unpumpable(oracle, &long_members(oracle, p, budget)?, p, budget)?.is_some();
        if budget.is_running_low() {
            break;
        }
        if !is_beaten {
            return Ok(p);
        }
    }
    Ok(usual)
}

/// A word of which no split can be pumped, or failing that any word that is long enough.
pub(super) fn word(
    oracle: &Oracle,
    p: usize,
    budget: &mut Budget<'_>,
) -> Result<Option<Spelling>, SearchError> {
    if let Some(witness) = oracle.witness(p) {
        return Ok(Some(witness));
    }
    let members = long_members(oracle, p, budget)?;
    // With a DFA that needs no more than p states, none can be found, and a varied word shows more.
    let runs = |word: &&Spelling| word.chunk_by(|a, b| a == b).count().min(2);
    let varied = || members.iter().take(MOST_WORDS / 10).rev().max_by_key(runs);
    Ok(unpumpable(oracle, &members, p, budget)?.or_else(varied).cloned())
}

/// A split that survives, or else the one that the fewest likely powers break.
pub(super) fn split(
    oracle: &Oracle,
    word: &[SymbolId],
    fates: &[SplitResult],
    budget: &mut Budget<'_>,
) -> Result<Option<Split>, SearchError> {
    let mut ranked = Vec::new();
    for &SplitResult { split, breaking } in fates {
        let mut survived = 0;
        for power in LIKELY_POWERS {
            survived += usize::from(oracle.contains(&split.pumped(word, power), budget)?);
        }
        // Among equals, one with something in each of x and y makes the better picture.
        let looks = (split.start.min(1), split.end - split.start == 2);
        ranked.push(((breaking.is_none(), survived, looks), split));
    }
    Ok(ranked.into_iter().rev().max_by_key(|&(rank, _)| rank).map(|(_, split)| split))
}

pub(super) fn fates(
    oracle: &Oracle,
    word: &[SymbolId],
    p: usize,
    budget: &mut Budget<'_>,
) -> Result<Vec<SplitResult>, SearchError> {
    let fate = |split| {
        Ok(SplitResult { split, breaking: breaking(oracle, word, split, most_power(p), budget)? })
    };
    Split::all(p).map(fate).collect()
}

/// An i for which xyⁱz is not in the language.
pub(in crate::study::practice) fn breaking(
    oracle: &Oracle,
    word: &[SymbolId],
    split: Split,
    most: usize,
    budget: &mut Budget<'_>,
) -> Result<Option<usize>, SearchError> {
    // In a DFA, the states after x, xy, xyy, … repeat once there have been as many as it has.
    let most = oracle.dfa().map_or(most, |dfa| dfa.state_count());
    for power in [2, 0].into_iter().chain(3..=most) {
        if !oracle.contains(&split.pumped(word, power), budget)? {
            return Ok(Some(power));
        }
    }
    Ok(None)
}

fn long_members(
    oracle: &Oracle,
    p: usize,
    budget: &mut Budget<'_>,
) -> Result<Vec<Spelling>, SearchError> {
    let members = oracle.members(p, budget)?.into_iter();
    Ok(members.filter(|word| word.len() >= p).take(MOST_WORDS).collect())
}

fn unpumpable<'a>(
    oracle: &Oracle,
    words: &'a [Spelling],
    p: usize,
    budget: &mut Budget<'_>,
) -> Result<Option<&'a Spelling>, SearchError> {
    'words: for word in words {
        for split in Split::all(p) {
            if budget.is_running_low() {
                return Ok(None);
            }
            if breaking(oracle, word, split, QUICK_POWER, budget)?.is_none() {
                continue 'words;
            }
        }
        return Ok(Some(word));
    }
    Ok(None)
}
