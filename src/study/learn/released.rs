//! Finding a step by words that it no longer says.
//!
//! A version 1 walkthrough may quote part of a step's sentence or question. `released.tsv` has those
//! sentences as version 0.1.0 worded them, and is never edited. Each row is a key, the algorithms
//! that said it, and the sentence with `_` for the names, numbers and expressions in it. The key is
//! that of the phase, or `?` and that of the question.
//!
//! A quotation fits a step if it fits a released sentence with the step's key, and the names in it
//! are among those that the step now gives.

use std::sync::{Arc, LazyLock};

use crate::algorithm::{Run, Watch};

const GAP: &str = "_";

struct Row {
    key: &'static str,
    algorithms: Vec<&'static str>,
    pattern: Vec<&'static str>,
}

static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| {
    let row = |line: &'static str| {
        let mut cells = line.split('\t');
        let (key, mut list) = (cells.next()?, || Some(words(cells.next()?)));
        Some(Row { key, algorithms: list()?, pattern: list()? })
    };
    include_str!("released.tsv").lines().filter_map(row).collect()
});

/// The key of what a step says or asks, and its words today.
pub(super) type Said = Option<(String, String)>;

pub(super) fn sentence(run: &Run) -> Said {
    Some((run.phase().key().to_owned(), run.text()))
}

pub(super) fn question(run: &Run) -> Said {
    run.question().map(|question| (format!("?{}", question.key), question.prompt))
}

/// The first step that says the quotation, or else the first that said it before it was reworded.
pub(super) fn find(
    run: &Run,
    quotation: &str,
    said: impl Fn(&Run) -> Said,
    watch: &Watch,
) -> Option<usize> {
    let step = |run: Arc<Run>| Some((run.index(), run.stage().name(), said(&run)?));
    let steps = || steps(run, watch).filter_map(step);
    if let Some((step, ..)) = steps().find(|(_, _, (_, text))| text.contains(quotation)) {
        return Some(step);
    }
    let (quoted, mut possible) = (sentences(quotation), None);
    for (step, algorithm, (key, text)) in steps() {
        let rows = ROWS.iter().filter(|row| row.key == key && row.algorithms.contains(&algorithm));
        let patterns = Vec::from_iter(rows.map(|row| &row.pattern[..]));
        let (today, names) = (sentences(&text), words(&text));
        let is_among = |patterns: &[&[&str]]| {
            let is_name = |word: &str| word == "and" || names.contains(&word);
            quoted
                .iter()
                .all(|part| patterns.iter().any(|pattern| fits(part, pattern, false, is_name)))
        };
        let is_released = |sentence: &Vec<&str>| {
            let is_name = |word: &str| {
                ["a", "and"].contains(&word) || !patterns.iter().any(|p| p.contains(&word))
            };
            patterns.iter().any(|pattern| fits(sentence, pattern, true, is_name))
        };
        if !is_among(&patterns) || today.iter().all(is_released) {
            continue;
        }
        // A key has several sentences. This step most likely said the ones most like today's.
        let nearest = today
            .iter()
            .filter_map(|new| patterns.iter().copied().max_by_key(|old| likeness(old, new)));
        if is_among(&Vec::from_iter(nearest)) {
            return Some(step);
        }
        possible = possible.or(Some(step));
    }
    possible
}

/// A run at each step from here on, until it ends or is stopped.
pub(super) fn steps<'a>(run: &Run, watch: &'a Watch) -> impl Iterator<Item = Arc<Run>> + use<'a> {
    run.clone().into_iter().take_while(|run| watch.allows(run.index()))
}

fn words(text: &str) -> Vec<&str> {
    let signs = ['.', ',', ';', ':', '?', '“', '”'];
    let words = text.split_whitespace().map(|word| word.trim_matches(signs));
    words.filter(|word| !word.is_empty()).collect()
}

fn sentences(text: &str) -> Vec<Vec<&str>> {
    text.split(". ").map(words).filter(|words| !words.is_empty()).collect()
}

/// How many more of a pattern's words a sentence has than it lacks.
fn likeness(pattern: &[&str], sentence: &[&str]) -> isize {
    let words = pattern.iter().filter(|&&word| word != GAP);
    words.map(|word| if sentence.contains(word) { 2 } else { -1 }).sum()
}

/// Whether these words are the whole of a pattern, or else any part of it. A gap takes one name or more.
fn fits(words: &[&str], pattern: &[&str], is_whole: bool, is_name: impl Fn(&str) -> bool) -> bool {
    // The pattern is run as an NFA, whose states are its positions.
    let mut states = Vec::from_iter(0..if is_whole { 1 } else { pattern.len() });
    for (index, &word) in words.iter().enumerate() {
        let is_part = |whole: &str| {
            index == 0 && whole.ends_with(word)
                || index + 1 == words.len() && whole.starts_with(word)
        };
        let targets = |state: usize| match pattern.get(state) {
            Some(&GAP) if is_name(word) => vec![state, state + 1],
            Some(&expected)
                if expected == word || !is_whole && word.len() > 1 && is_part(expected) =>
            {
                vec![state + 1]
            }
            _ => Vec::new(),
        };
        states = states.into_iter().flat_map(targets).collect();
        states.dedup();
    }
    if is_whole { states.contains(&pattern.len()) } else { !states.is_empty() }
}
