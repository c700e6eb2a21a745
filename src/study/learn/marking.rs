//! Marking each kind of answer that needs no engine: sets, choices, partitions, words and numbers.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::fmt::Display;

use num_bigint::BigUint;

use super::names::{self, only, squeezed};
use crate::model::text::{self, and, clip};
use crate::model::{Alphabet, Word};
use crate::scene::{Candidate, Group};
use crate::workspace::edit::split_names;

/// How many of the faults in one answer are explained.
const MOST_FAULTS: usize = 2;
/// The ways of typing ε on a keyboard that has none.
pub(super) const EMPTY_WORD: [&str; 6] = ["()", "''", "\"\"", "eps", "epsilon", "lambda"];
/// How to write a word.
pub(super) const A_WORD: &str = "type a word, or () for ε";
/// A choice that is wider than this, or is a sentence, is called by its number.
const WIDEST_NAME: usize = 24;
const NO_SPLIT: [&str; 5] = ["no", "none", "no split", "same", "it does not"];

/// `Ok` holds what is wrong, if anything is. `Err` says why the answer cannot be read.
pub(super) type Marking = Result<Option<String>, String>;

pub(super) fn stopped(clause: &str) -> String {
    format!("{clause}{}", if clause.ends_with(['.', '?']) { "" } else { "." })
}

pub(super) fn belonging(candidates: &[Candidate]) -> impl Iterator<Item = &Candidate> {
    candidates.iter().filter(|candidate| candidate.belongs)
}

pub(super) fn unchecked(error: impl Display) -> String {
    format!("It cannot be checked: {error}.")
}

/// Whether they are yes and no, or true and false.
pub(super) fn is_yes_or_no(candidates: &[Candidate]) -> bool {
    let [yes, no] = candidates else { return false };
    matches!((&*yes.name, &*no.name), ("yes", "no") | ("true", "false"))
}

/// Whether choices can be picked by number, which they cannot if a number is a name.
pub(super) fn has_numbers(candidates: &[Candidate]) -> bool {
    candidates.iter().all(|candidate| candidate.name.parse::<usize>().is_err())
}

/// The first few faults, and how many more there are.
fn summary(faults: Vec<String>) -> Option<String> {
    let (told, untold) = faults.split_at(faults.len().min(MOST_FAULTS));
    let are = text::agree(untold.len(), "is", "are");
    let more = match untold.len() {
        0 => String::new(),
        more => format!(" There {are} {}.", text::count(more, "other mistake")),
    };
    (!told.is_empty()).then(|| told.join(" ") + &more)
}

pub(super) fn mark_set(typed: &str, candidates: &[Candidate]) -> Marking {
    let known: Vec<&str> = candidates.iter().map(|candidate| candidate.name.as_str()).collect();
    // On its own, `{}` is no states at all, even if one of them is called ∅.
    let groups = if typed == "{}" { Vec::new() } else { names::groups(typed, &known)? };
    let given: BTreeSet<&str> = groups.into_iter().flatten().collect();
    // Two states may share a name, and then the name stands for the one that belongs.
    let wanted: BTreeSet<&str> = belonging(candidates).map(|member| member.name.as_str()).collect();
    let fault = |Candidate { name, belongs, reason }: &Candidate| {
        let what = match (given.contains(name.as_str()), wanted.contains(name.as_str())) {
            (false, _) if *belongs => "is missing",
            (true, false) => "does not belong",
            _ => return None,
        };
        Some(stopped(&format!("{name} {what}: {reason}")))
    };
    Ok(summary(candidates.iter().filter_map(fault).collect()))
}

pub(super) fn mark_choice(typed: &str, candidates: &[Candidate]) -> Marking {
    let known: Vec<&str> = candidates.iter().map(|candidate| candidate.name.as_str()).collect();
    let by_number = || {
        let number = typed.trim_end_matches(')').parse::<usize>().ok();
        known.get(number.filter(|_| has_numbers(candidates))?.checked_sub(1)?).copied()
    };
    let by_name = || match names::groups(typed, &known).ok()?.concat()[..] {
        [name] => Some(name),
        _ => None,
    };
    let (offered, spelling) = (known.iter().copied(), squeezed(typed));
    let by_beginning =
        || only(offered.clone().filter(|name| squeezed(name).starts_with(&spelling)));
    let exact = offered.clone().find(|&name| name == typed);
    let respelt = || only(offered.clone().filter(|name| squeezed(name) == spelling));
    let name = exact.or_else(by_number).or_else(respelt).or_else(by_name).or_else(by_beginning);
    let name = name.ok_or_else(|| format!("Type one of: {}.", clip(&known.join(", "), 100)))?;
    let mut named = candidates.iter().filter(|candidate| candidate.name == name);
    if named.clone().any(|candidate| candidate.belongs) {
        return Ok(None);
    }
    let place = known.iter().position(|&other| other == name).unwrap_or(0);
    let heading = match name {
        _ if is_yes_or_no(candidates) => format!("The answer is {}", known[1 - place]),
        _ if (text::width(name) > WIDEST_NAME || name.ends_with('.'))
            && has_numbers(candidates) =>
        {
            format!("Number {} is wrong", place + 1)
        }
        _ => format!("{name} is wrong"),
    };
    Ok(named.next().map(|Candidate { reason, .. }| {
        let joint = if reason.ends_with('.') { '.' } else { ':' };
        stopped(&format!("{heading}{joint} {reason}"))
    }))
}

fn members(group: &Group) -> impl Iterator<Item = &str> {
    group.members.iter().map(String::as_str)
}

pub(super) fn mark_partition(typed: &str, groups: &[Group]) -> Marking {
    let known: Vec<&str> = groups.iter().flat_map(members).collect();
    let is_refusal = NO_SPLIT.contains(&typed.to_lowercase().as_str()) && !known.contains(&typed);
    let given = if is_refusal { vec![known.clone()] } else { names::groups(typed, &known)? };
    let given: BTreeSet<BTreeSet<&str>> = given.into_iter().map(BTreeSet::from_iter).collect();
    if given == groups.iter().map(|group| members(group).collect()).collect() {
        return Ok(None);
    }
    let places = |name: &str| given.iter().filter(|group| group.contains(name)).count();
    let absent: Vec<&&str> = known.iter().filter(|name| places(name) == 0).collect();
    if !absent.is_empty() {
        return Err(format!("Every state needs a group: you left out {}.", and(absent)));
    }
    if let Some(twice) = known.iter().find(|name| places(name) > 1) {
        return Err(format!("{twice} is in two groups; put it in one."));
    }
    let placed = || groups.iter().enumerate().flat_map(|(n, g)| members(g).map(move |q| (q, n)));
    let mut pairs = placed().flat_map(|first| placed().map(move |second| (first, second)));
    Ok(pairs.find_map(|((p, mine), (q, yours))| {
        let (of_p, of_q) = (&groups[mine].reason, &groups[yours].reason);
        match (mine == yours, given.iter().any(|group| group.contains(p) && group.contains(q))) {
            (true, false) => Some(format!("{p} and {q} stay together: each {of_p}.")),
            (false, true) => Some(format!("{p} and {q} must part: {p} {of_p}, but {q} {of_q}.")),
            _ => None,
        }
    }))
}

pub(super) fn word(typed: &str, alphabet: &Alphabet) -> Result<Word, String> {
    let word = Word::parse(typed, alphabet);
    match word.ids(alphabet) {
        Ok(_) => Ok(word),
        Err(_) if EMPTY_WORD.contains(&typed) => Ok(Word::default()),
        Err(foreign) => {
            Err(format!("{} is not in the alphabet {alphabet}. Type () for ε.", clip(&foreign, 30)))
        }
    }
}

pub(super) fn words(typed: &str, alphabet: &Alphabet) -> Result<Vec<Word>, String> {
    let pieces = match alphabet.is_spaced() {
        _ if names::is_nothing(typed) && word(typed, alphabet).is_err() => Vec::new(),
        true => typed.trim_matches(['{', '}']).split(',').map(str::trim).collect(),
        false => split_names(typed, &[]),
    };
    pieces.iter().map(|piece| word(piece, alphabet)).collect()
}

pub(super) fn number(typed: &str) -> Result<BigUint, String> {
    typed.replace([',', ' '], "").parse().map_err(|_| "Type a whole number, in digits.".to_owned())
}

pub(super) fn mark_number(typed: &str, value: &BigUint, too_few: &str, too_many: &str) -> Marking {
    let given = number(typed)?;
    Ok(match given.cmp(value) {
        Ordering::Equal => None,
        Ordering::Less => Some(format!("{given} is too few. {too_few}")),
        Ordering::Greater => Some(format!("{given} is too many. {too_many}")),
    })
}

/// `reason` is told a word and whether it belongs.
pub(super) fn mark_words(
    typed: &str,
    wanted: &[Word],
    alphabet: &Alphabet,
    reason: impl Fn(&Word, bool) -> String,
) -> Marking {
    let given = words(typed, alphabet)?;
    let mut extra: Vec<&Word> = given.iter().filter(|word| !wanted.contains(word)).collect();
    extra.sort_by_key(|word| word.symbols());
    extra.dedup();
    let extra =
        extra.into_iter().map(|word| format!("{word} does not belong: {}.", reason(word, false)));
    let missing = wanted.iter().filter(|word| !given.contains(word));
    let missing = missing.map(|word| format!("{word} is missing: {}.", reason(word, true)));
    Ok(summary(extra.chain(missing).collect()))
}
