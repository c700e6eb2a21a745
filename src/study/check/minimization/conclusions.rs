//! Marking what a learner concludes: `A ≡ E`, `Unmarked pairs: (A,E)` or `Classes: {A,E} {C}`.

use petgraph::unionfind::UnionFind;

use super::Given;
use super::separation::{Pair, Separation};
use crate::format::work::{Cell, groups};
use crate::model::StateId;
use crate::model::text::count;
use crate::study::check::{CheckError, Marker, Mistake, Report};

/// Parts of the words with which a line says that states are equivalent.
const CLAIMS: [&str; 8] =
    ["class", "equivalen", "merg", "unmarked", "indisting", "combin", "minimal", "states"];
/// Parts of the words with which it says that it lists all of them.
const LISTS: [&str; 4] = ["classes", "pairs", "states", "unmarked"];
/// Parts of the words of a line that has sets or pairs for some other reason.
const OTHERS: [&str; 16] = [
    "not ",
    "non",
    "inequiv",
    " disting",
    " marked",
    "move",
    "goes",
    "δ",
    "σ",
    "alphabet",
    "accept",
    "final state",
    "start",
    "initial",
    "reach",
    "split",
];
const SIGNS: [&str; 7] = ["≡", "\\equiv", "\\sim", "∼", "~", "≈", " is equivalent to "];

/// Some states that a line says are equivalent.
struct Claim<'a> {
    states: Vec<StateId>,
    line: &'a Cell,
    is_in_list: bool,
}

/// Marks the conclusions among some lines. With none, nothing is marked.
pub(super) fn mark(
    given: &Given,
    separation: &Separation<'_>,
    lines: &[Cell],
    marker: &Marker<'_>,
) -> Result<Option<Report>, CheckError> {
    marker.spend(lines.iter().map(|line| 64 * line.text.len()).sum())?;
    let claims = Vec::from_iter(lines.iter().flat_map(|line| claims(given, line)));
    let (mut mistakes, mut merged) = (Vec::new(), UnionFind::new(given.dfa.state_count()));
    let mistake = |pair: Pair, line: &Cell, message: String, expected: &str| {
        let witness = separation.word(pair).map(|word| given.dfa.alphabet().word(&word));
        let mistake = Mistake::in_cell("the conclusion", line, expected, separation.why(pair));
        Mistake { witness, message, ..mistake }
    };
    for Claim { states, line, .. } in &claims {
        marker.note_read(line.place);
        let mut pairs = states.iter().map(|&other| [states[0], other]);
        pairs.clone().for_each(|[p, q]| _ = merged.union(p.index(), q.index()));
        if let Some(pair) = pairs.find(|&pair| separation.length(pair).is_some()) {
            let message =
                format!("The conclusion merges {}, but they are not equivalent.", given.both(pair));
            mistakes.push(mistake(pair, line, message, "two classes"));
        }
    }
    let is_missed = |&[p, q]: &Pair| {
        [p, q].iter().all(|&state| given.is_reachable[state] && Some(state) != given.dead)
            && separation.length([p, q]).is_none()
            && !merged.equiv(p.index(), q.index())
    };
    let list = claims.iter().rfind(|claim| claim.is_in_list).filter(|_| mistakes.is_empty());
    if let Some((list, pair)) = list.zip(given.pairs().find(is_missed)) {
        let message =
            format!("The conclusion does not merge {}, but they are equivalent.", given.both(pair));
        mistakes.push(mistake(pair, list.line, message, "one class"));
    }
    Ok((!claims.is_empty()).then(|| Report::new(mistakes, count(claims.len(), "conclusion"))))
}

fn claims<'a>(given: &Given, line: &'a Cell) -> Vec<Claim<'a>> {
    let reasons = [" because ", " since "].iter().filter_map(|word| line.text.find(word));
    let text = &line.text[..reasons.min().unwrap_or(line.text.len())];
    let lower = format!(" {}", text.to_lowercase());
    let has = |parts: &[&str]| parts.iter().any(|part| lower.contains(part));
    let signed = with_signs(given, text);
    if !signed.is_empty() || has(&OTHERS) {
        let claim = |states| Claim { states, line, is_in_list: false };
        return signed.into_iter().map(claim).collect();
    }
    let mut found = groups(text);
    if let [only] = &found[..]
        && only.inside.trim_start().starts_with(['{', '(', '['])
        && !groups(only.inside).iter().all(|inner| given.names.exactly(inner.text).is_some())
    {
        found = groups(only.inside);
    }
    let is_bare =
        found.first().is_some_and(|first| first.span.start == 0 && first.text.starts_with('{'));
    let blocks = Vec::from_iter(found.iter().filter_map(|group| given.block(group.text)));
    // One set of all the states only lists them.
    let is_all = matches!(&blocks[..], [only] if only.len() >= given.required().count());
    let is_in_list = has(&LISTS) && (blocks.len() > 1 || text.contains(':'));
    let claim = |states| Claim { states, line, is_in_list };
    blocks.into_iter().filter(|_| (has(&CLAIMS) || is_bare) && !is_all).map(claim).collect()
}

/// The pairs in `So A ≡ E, B ≡ H`.
fn with_signs(given: &Given, text: &str) -> Vec<Vec<StateId>> {
    let is_gap = |c: char| c.is_whitespace() || ",;.:".contains(c);
    let pair = |(at, sign): (usize, &str)| {
        let left = text[..at].trim_end().rsplit(is_gap).next()?;
        let right = text[at + sign.len()..].trim_start().split(is_gap).next()?;
        Some(vec![given.names.exactly(left)?, given.names.exactly(right)?])
    };
    SIGNS.iter().flat_map(|sign| text.match_indices(sign)).filter_map(pair).collect()
}
