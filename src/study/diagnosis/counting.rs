//! Mistakes in counting: "at least" for "exactly", and its relatives.
//!
//! Words are sorted into those that both languages have, the extra ones and the missing ones. A
//! mistake shows in how often some symbol or pair of symbols can occur in the words of each sort.

use rustc_hash::FxHashMap;

use super::Target;
use crate::algorithm::AlgorithmError;
use crate::model::text::count;
use crate::model::{Alphabet, Automaton, Dfa, Language, SymbolId};
use crate::study::queries::minimal_dfa;

/// Nobody counts in a larger DFA, or over more symbols.
const MOST_STATES: usize = 60;
const MOST_SYMBOLS: usize = 10;
const MOST_SYMBOLS_IN_PAIRS: usize = 3;

/// A set of counts. Bit n stands for n, and the last bit for all greater counts too.
type Counts = u64;
const MANY: Counts = 1 << (Counts::BITS - 1);

/// What is counted.
#[derive(Clone, Copy)]
enum Pattern {
    Symbol(SymbolId),
    /// Only where the length of a word is all that matters.
    AnySymbol,
    Pair(SymbolId, SymbolId),
}

pub(super) fn miscount(
    mine: &Automaton,
    target: &Target<'_>,
) -> Result<Option<String>, AlgorithmError> {
    let alphabet = target.dfa.alphabet();
    if target.dfa.state_count() > MOST_STATES || alphabet.len() > MOST_SYMBOLS {
        return Ok(None);
    }
    let (_, mine) = minimal_dfa(&Language::Automaton(mine.clone()), target.engine)?;
    if mine.state_count() > MOST_STATES {
        return Ok(None);
    }
    let firsts = alphabet.ids().filter(|_| alphabet.len() <= MOST_SYMBOLS_IN_PAIRS);
    let pairs = firsts.flat_map(|a| alphabet.ids().map(move |b| Pattern::Pair(a, b)));
    let is_blind = |class| target.dfa.row(class).windows(2).all(|pair| pair[0] == pair[1]);
    let length = target.dfa.states().all(is_blind).then_some(Pattern::AnySymbol);
    let mut patterns = alphabet.ids().map(Pattern::Symbol).chain(length).chain(pairs);
    Ok(patterns
        .find_map(|pattern| in_words(counts(&mine, &target.dfa, pattern), pattern, alphabet)))
}

/// How often a pattern can occur in the shared words, the extra words and the missing words.
fn counts(mine: &Dfa, right: &Dfa, pattern: Pattern) -> [Counts; 3] {
    // A state of each DFA, and whether the last symbol may begin the pair.
    let start = (mine.start(), right.start(), false);
    let (mut reached, mut changed) = (FxHashMap::from_iter([(start, 1)]), vec![start]);
    while let Some(from @ (p, q, has_begun)) = changed.pop() {
        let before: Counts = reached[&from];
        for symbol in right.alphabet().ids() {
            let (occurs, begins) = match pattern {
                Pattern::Symbol(own) => (symbol == own, false),
                Pattern::AnySymbol => (true, false),
                Pattern::Pair(first, second) => (has_begun && symbol == second, symbol == first),
            };
            let after = if occurs { before << 1 | before & MANY } else { before };
            let to = (mine.next(p, symbol), right.next(q, symbol), begins);
            let known = reached.entry(to).or_insert(0);
            if after & !*known != 0 {
                *known |= after;
                changed.push(to);
            }
        }
    }
    [(true, true), (true, false), (false, true)].map(|sort| {
        let is_of_sort = |p, q| (mine.is_accepting(p), right.is_accepting(q)) == sort;
        reached
            .iter()
            .filter(|&(&(p, q, _), _)| is_of_sort(p, q))
            .fold(0, |all, (_, own)| all | own)
    })
}

fn in_words(
    [shared, extra, missing]: [Counts; 3],
    pattern: Pattern,
    alphabet: &Alphabet,
) -> Option<String> {
    let wrong = (extra == 0 || missing == 0).then_some(extra | missing)?;
    // Either the shared words or the wrong ones all have one count, and the others lie to one side.
    let (single, others) = if shared.is_power_of_two() { (shared, wrong) } else { (wrong, shared) };
    let number =
        (single.is_power_of_two() && single != MANY).then(|| single.trailing_zeros() as usize)?;
    let is_above = others == !(single | (single - 1));
    // Many a word lacks a pair for reasons that have nothing to do with counting.
    let is_below = others == single - 1 && !matches!(pattern, Pattern::Pair(..));
    if !is_above && !is_below {
        return None;
    }
    let (weak, strict) =
        if is_above { ("at least", "more than") } else { ("at most", "fewer than") };
    let (small, large) = if single == shared { ("exactly", weak) } else { (strict, weak) };
    let (yours, right) = if extra == 0 { (small, large) } else { (large, small) };
    let amount = match pattern {
        Pattern::AnySymbol => count(number, "symbol"),
        Pattern::Symbol(a) => {
            format!("{} of {}", count(number, "occurrence"), alphabet.quote_word(&[a]))
        }
        Pattern::Pair(a, b) => {
            format!("{} of {}", count(number, "occurrence"), alphabet.quote_word(&[a, b]))
        }
    };
    (number > 0).then(|| format!(
        "Yours has “{yours}” for “{right}”. Its words have {yours} {amount}, and the right words have {right} {number}."
    ))
}
