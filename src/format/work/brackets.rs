//! Sets, pairs and blocks as people write them: something in brackets.

use std::ops::Range;

use crate::format::scan::{self, is_name};

const OPENING: [char; 4] = ['{', '[', '(', '⟨'];
const CLOSING: [char; 4] = ['}', ']', ')', '⟩'];

/// A pair of brackets that stands inside no other, with what it holds.
pub(crate) struct Group<'a> {
    /// With its brackets.
    pub(crate) text: &'a str,
    pub(crate) inside: &'a str,
    pub(crate) span: Range<usize>,
}

pub(crate) fn groups(text: &str) -> Vec<Group<'_>> {
    let (mut found, mut depth, mut opened) = (Vec::new(), 0_usize, 0..0);
    for (at, c) in text.char_indices() {
        let end = at + c.len_utf8();
        if OPENING.contains(&c) {
            opened = if depth == 0 { at..end } else { opened };
            depth += 1;
        } else if CLOSING.contains(&c) && depth > 0 {
            depth -= 1;
            let span = opened.start..end;
            let group = || Group { text: &text[span.clone()], inside: &text[opened.end..at], span };
            found.extend((depth == 0).then(group));
        }
    }
    found
}

/// The trimmed pieces between the separators that stand outside all brackets. `separator` gives
/// the length of the one that a text begins with.
pub(super) fn split(text: &str, separator: impl Fn(&str) -> Option<usize>) -> Vec<&str> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for (at, c) in text.char_indices() {
        depth = (depth + usize::from(OPENING.contains(&c)))
            .saturating_sub(usize::from(CLOSING.contains(&c)));
        if let Some(length) = (depth == 0 && at >= start).then(|| separator(&text[at..])).flatten()
        {
            pieces.push(text[start..at].trim());
            start = at + length;
        }
    }
    pieces.push(text[start..].trim());
    pieces
}

/// The length of the one of these signs that a text begins with.
pub(super) fn any_of(signs: &[&str]) -> impl Fn(&str) -> Option<usize> {
    |text| signs.iter().find(|sign| text.starts_with(**sign)).map(|sign| sign.len())
}

/// The members of `{p, q}`, `[p q]`, `<p,q>` or `p,q`.
pub(crate) fn members(text: &str) -> Vec<&str> {
    let inside = match &groups(text)[..] {
        [only] if only.text == text => only.inside,
        _ => scan::between(text, '<', '>').unwrap_or(text),
    };
    let mut members = split(inside, any_of(&[",", ";", " ", "\t", "∪", "×"]));
    members.retain(|member| !member.is_empty());
    members
}

/// The two parts of `A = {p,q}`, `{p,q} (A)`, `A: ∅` and the like. Of several sets, the last is
/// what the others came to.
pub(crate) fn name_and_set(text: &str) -> Option<(&str, &str)> {
    let is_link = |c: char| c.is_whitespace() || "=:-–—→>≡/,\"".contains(c);
    let mut sets = Vec::from_iter(groups(text).into_iter().map(|group| group.span));
    if let Some(at) = text.find('∅').filter(|&at| sets.iter().all(|set| !set.contains(&at))) {
        sets.push(at..at + '∅'.len_utf8());
        sets.sort_by_key(|set| set.start);
    }
    let (first, last) = (sets.first()?.clone(), sets.last()?.clone());
    let before = text[..first.start].trim_matches(is_link);
    let after = text[last.end..].trim_matches(is_link);
    let (first, last) = (&text[first], &text[last]);
    let remark = scan::between(last, '(', ')');
    match (before, after, remark) {
        ("", "", Some(name)) if sets.len() == 2 && is_name(name) => Some((name, first)),
        ("", "", _) if sets.len() > 1 && text.contains(['=', '→']) => Some(("", last)),
        // The set is a subscript.
        (name, "", _) if name.ends_with('_') => Some(("", last)),
        (name, "", Some(set)) if is_name(name) && set.starts_with(['{', '[', '∅']) => {
            Some((name, set))
        }
        (name, "", _) | ("", name, _) if is_name(name) => Some((name, last)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_may_stand_on_either_side_of_its_set() {
        for text in ["A = {p,q}", "A{p,q}", "{p,q} - A", "{p,q} (A)", "A ({p,q})", "A: {p,q}"] {
            assert_eq!(name_and_set(text), Some(("A", "{p,q}")), "{text}");
        }
        assert_eq!(name_and_set("∅ - D"), Some(("D", "∅")));
        assert_eq!(name_and_set("{p} ∪ {q} = {p,q}"), Some(("", "{p,q}")));
        assert_eq!(["{p,q}", "A", "∅", "(p,∅)", "{p} ∪ {q}"].map(name_and_set), [None; 5]);
    }
}
