//! Habits from other notations, which a rule would take for terminals.

use super::GrammarFault;
use super::rules::ARROWS;
use crate::model::expression::signs::names_empty_word;

/// What looks unmeant in one alternative that could be read.
pub(super) fn in_alternative(body: &str, ends_rule: bool) -> Option<GrammarFault> {
    if names_empty_word(body) {
        return Some(GrammarFault::SpeltOut(body.to_owned()));
    }
    // `a+b` may well be three terminals, but hardly with spaces round the sign.
    let separators = ARROWS.into_iter().chain(["/", " + ", ", ", "; "]);
    let separator = inner(body, separators).map(|sign| GrammarFault::Separator(sign.trim()));
    separator.or(full_stop(body).filter(|_| ends_rule).map(GrammarFault::Punctuation))
}

/// How to mend a production that is not regular, if a habit may be what makes it so.
pub(super) fn hint(production: &str) -> Option<&'static str> {
    let body = production.split_once(" → ")?.1;
    let separator = || inner(body, ["/", "+", ",", ";", "∪"]).map(GrammarFault::Separator);
    in_alternative(body, true).or_else(separator).map(|slip| slip.hint())
}

/// The first of these signs that has something on both sides, and is not quoted or escaped.
fn inner(body: &str, signs: impl IntoIterator<Item = &'static str>) -> Option<&'static str> {
    let plain = &body[..body.find(['"', '<', '\\']).unwrap_or(body.len())];
    let is_inner = |sign: &&str| {
        plain.match_indices(sign).any(|(at, _)| at > 0 && at + sign.len() < body.len())
    };
    signs.into_iter().find(is_inner)
}

fn full_stop(body: &str) -> Option<char> {
    let before = body.strip_suffix([';', '.', ','])?;
    body.chars().next_back().filter(|_| !before.is_empty() && !before.ends_with('\\'))
}
