//! Reading typed sets and partitions of known names.
//!
//! A name may itself hold commas, braces or bars, as `{q0,q1}` and `a|b` do, so the longest known
//! name is taken before any sign is read as punctuation.

use crate::model::text::{clip, did_you_mean};
use crate::workspace::edit::split_names;

/// The ways of saying that a set has no members.
const NOTHING: [&str; 7] = ["∅", "φ", "ϕ", "-", "none", "nothing", "empty"];
/// The signs that end one group and begin the next.
const BORDERS: &str = "{}()[]|/;";

fn is_punctuation(c: char) -> bool {
    c == ',' || c.is_whitespace() || BORDERS.contains(c)
}

/// The item, if there is just one.
pub(super) fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

/// Whether this says "no members".
pub(super) fn is_nothing(typed: &str) -> bool {
    typed == "{}" || NOTHING.iter().any(|nothing| nothing.eq_ignore_ascii_case(typed))
}

/// The names in each typed group, or else a sentence about the piece that is no name.
pub(super) fn groups<'a>(typed: &str, known: &[&'a str]) -> Result<Vec<Vec<&'a str>>, String> {
    let (mut rest, mut groups, mut group) = (typed, Vec::new(), Vec::new());
    while let Some(first) = rest.chars().next() {
        let length = if let Some((name, length)) = leading_name(rest, known) {
            group.push(name);
            length
        } else if is_punctuation(first) {
            groups.extend(BORDERS.contains(first).then(|| std::mem::take(&mut group)));
            first.len_utf8()
        } else {
            let piece = rest.split(is_punctuation).next().unwrap_or(rest);
            if !is_nothing(piece) && piece != "and" {
                group.extend(loosely(piece, known).ok_or_else(|| unknown(piece, known))?);
            }
            piece.len()
        };
        rest = &rest[length..];
    }
    groups.push(group);
    groups.retain(|group| !group.is_empty());
    Ok(groups)
}

/// The name that a text begins with, and the bytes that it takes there.
fn leading_name<'a>(text: &str, known: &[&'a str]) -> Option<(&'a str, usize)> {
    let is_whole = |after: &str| after.is_empty() || after.starts_with(is_punctuation);
    let exact = known.iter().filter(|name| !name.is_empty());
    let exact = exact.filter(|name| text.strip_prefix(**name).is_some_and(is_whole));
    exact.map(|&name| (name, name.len())).max_by_key(|&(_, length)| length).or_else(|| {
        let closer = [('{', '}'), ('(', ')'), ('[', ']')].iter().find(|b| text.starts_with(b.0))?.1;
        let bracketed = text.split_inclusive(closer).next()?;
        let name = known.iter().find(|name| is_respelling(bracketed, name))?;
        Some((*name, bracketed.len()))
    })
}

/// `{q1 q0}` is the state that is called `{q0,q1}`, `{}` is `∅`, and `(p, q)` is `(p,q)`.
fn is_respelling(typed: &str, name: &str) -> bool {
    let members = |set| {
        let mut members = split_names(set, &[]);
        members.sort_unstable();
        members
    };
    match typed.starts_with('{') {
        true => (name.starts_with('{') || name == "∅") && members(typed) == members(name),
        false => squeezed(typed) == squeezed(name),
    }
}

/// A name without its spaces and its case, and with the signs that a keyboard lacks put back.
pub(super) fn squeezed(name: &str) -> String {
    name.to_lowercase().replace(' ', "").replace("->", "→").replace("()", "ε")
}

/// A name in the wrong case, or several that were run together, as in `q0q1`.
fn loosely<'a>(piece: &str, known: &[&'a str]) -> Option<Vec<&'a str>> {
    if let Some(&name) = only(known.iter().filter(|name| name.eq_ignore_ascii_case(piece))) {
        return Some(vec![name]);
    }
    let (mut rest, mut names) = (piece, Vec::new());
    while !rest.is_empty() {
        let leading = known.iter().filter(|name| !name.is_empty() && rest.starts_with(**name));
        let name = *leading.max_by_key(|name| name.len())?;
        rest = &rest[name.len()..];
        names.push(name);
    }
    Some(names)
}

fn unknown(piece: &str, known: &[&str]) -> String {
    let advice = match did_you_mean(piece, known) {
        Some(near) if known.len() > 8 => format!("did you mean {near}?"),
        _ => format!("choose from {}.", clip(&known.join(", "), 100)),
    };
    format!("{} is not a name here; {advice}", clip(piece, 30))
}
