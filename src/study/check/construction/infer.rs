//! What rows stand for when the learner does not say, as with the bare letters A, B, C.
//!
//! The start row stands for the start, and each cell passes a meaning on to the row that it names.
//! But a wrong cell passes on a wrong meaning, which would make all that follows look wrong. So
//! other meanings are then tried, one row at a time, as long as that leaves fewer mistakes.

use rustc_hash::FxHashSet;

use super::lazy::{LazyConstruction, MeaningId};
use super::resolve::Row;
use crate::algorithm::AlgorithmError;

/// The most cells that the search looks at. Past that, it keeps the best that it has found.
const MOST_CELLS: usize = 2_000_000;

/// The cost of a mistake, and that of a row with no meaning. So a row that nothing leads to takes
/// a meaning that leaves it one mistake, but not two.
const MISTAKE: usize = 2;
const UNEXPLAINED: usize = 3;

/// For each row, what it stands for.
pub(super) type Meanings = Vec<Option<MeaningId>>;

pub(super) fn meanings(
    rows: &[Row],
    dfa: &mut LazyConstruction<'_>,
) -> Result<Meanings, AlgorithmError> {
    let mut fixed: Meanings = rows.iter().map(|row| row.stated).collect();
    let mut best = passed_on(rows, &fixed, dfa)?;
    let (mut least, mut budget) = (cost(rows, &best, dfa)?, MOST_CELLS);
    let cells = rows.len() * (dfa.construction.alphabet().len() + 1);
    let open = Vec::from_iter((0..rows.len()).filter(|&row| rows[row].stated.is_none()));
    if open.is_empty() || least == 0 {
        return Ok(best);
    }
    let reachable = dfa.reached(dfa.start, |_, found| found.len() > 2 * rows.len() + 8)?;
    loop {
        let (mut improvement, taken) = (None, FxHashSet::from_iter(best.iter().flatten().copied()));
        for &row in &open {
            let mut candidates = reachable.clone();
            match best[row] {
                Some(now) => {
                    let near_misses = dfa.construction.near_misses(dfa.meaning(now));
                    candidates.extend(near_misses.into_iter().map(|near| dfa.id(near)));
                }
                None => candidates.retain(|candidate| !taken.contains(candidate)),
            }
            for candidate in candidates.into_iter().take(budget / cells) {
                budget -= cells;
                dfa.marker.spend(16 * cells)?;
                let mut trial = fixed.clone();
                trial[row] = Some(candidate);
                let meanings = passed_on(rows, &trial, dfa)?;
                let found = cost(rows, &meanings, dfa)?;
                if found < least {
                    (least, improvement) = (found, Some((trial, meanings)));
                }
            }
        }
        let Some(better) = improvement else { return Ok(best) };
        (fixed, best) = better;
    }
}

/// The meanings that follow from those that are fixed.
fn passed_on(
    rows: &[Row],
    fixed: &Meanings,
    dfa: &mut LazyConstruction<'_>,
) -> Result<Meanings, AlgorithmError> {
    let mut meanings = fixed.clone();
    let starts = (0..rows.len()).filter(|&row| rows[row].is_start);
    let mut queue = Vec::from_iter(starts.take(1));
    queue.iter().for_each(|&start| _ = meanings[start].get_or_insert(dfa.start));
    let others = (0..rows.len()).filter(|&row| fixed[row].is_some() && queue.first() != Some(&row));
    queue.extend(others.collect::<Vec<_>>());
    let mut taken = FxHashSet::from_iter(meanings.iter().flatten().copied());
    // A meaning that has a row already is passed on last, as its cell is likely the wrong one.
    let (mut doubtful, mut done) = (std::collections::VecDeque::new(), 0);
    loop {
        while let Some(&row) = queue.get(done) {
            done += 1;
            let Some(from) = meanings[row] else { continue };
            for (symbol, target) in dfa.construction.alphabet().ids().zip(&rows[row].targets) {
                let Some(to) = target.row.filter(|&to| meanings[to].is_none()) else { continue };
                let meaning = dfa.next(from, symbol)?;
                if taken.insert(meaning) {
                    meanings[to] = Some(meaning);
                    queue.push(to);
                } else {
                    doubtful.push_back((to, meaning));
                }
            }
        }
        let Some((row, meaning)) = doubtful.pop_front() else { return Ok(meanings) };
        if meanings[row].is_none() {
            meanings[row] = Some(meaning);
            queue.push(row);
        }
    }
}

/// How much is wrong or unexplained, if the rows stand for these.
fn cost(
    rows: &[Row],
    meanings: &Meanings,
    dfa: &mut LazyConstruction<'_>,
) -> Result<usize, AlgorithmError> {
    let (mut mistakes, mut owners) = (0, FxHashSet::default());
    for (row, &meaning) in rows.iter().zip(meanings) {
        let Some(from) = meaning else { continue };
        mistakes += usize::from(!owners.insert(from))
            + usize::from(row.is_start && from != dfa.start)
            + usize::from(row.is_accepting.is_some_and(|marked| marked != dfa.accepts(from)));
        for (symbol, target) in dfa.construction.alphabet().ids().zip(&row.targets) {
            let expected = dfa.next(from, symbol)?;
            let is_right = match target.row {
                Some(to) => meanings[to] == Some(expected),
                None if target.is_nowhere => dfa.rejects_all(expected)?,
                None => target.stated == Some(expected),
            };
            mistakes += usize::from(!is_right);
        }
    }
    Ok(MISTAKE * mistakes + UNEXPLAINED * meanings.iter().filter(|it| it.is_none()).count())
}
