//! The text of one cell: names, sets and remarks.

use super::split::{self, Delimiter};
use crate::format::scan;

/// The members of `{p, q}`, `[p q]` or `p,q`.
pub(super) fn members(cell: &str) -> impl Iterator<Item = &str> {
    let inside = scan::bracketed(cell).filter(|inside| split::is_balanced(inside)).unwrap_or(cell);
    split::pieces(inside, Delimiter::Members).into_iter().filter(|member| !member.is_empty())
}

/// The name in `q3 (dead)` or `A = {p, q}`, which go on to explain it.
pub(super) fn explained(cell: &str) -> Option<&str> {
    let (name, rest) = cell.split_at(cell.find([' ', '=', ':'])?);
    let remark = scan::between(rest.trim_start(), '(', ')');
    let is_remark = remark.is_some_and(|remark| remark.chars().count() > 2);
    let is_defined = rest.trim_start().starts_with(['=', ':', '{', '—']);
    (name.starts_with(char::is_alphanumeric) && (is_remark || is_defined)).then_some(name)
}

/// What a cell in a column such as `Final?` says.
pub(in crate::format) fn yes_or_no(cell: &str) -> Option<bool> {
    let words = [
        (true, "yes y true t 1 x * ✓ ✔ ✅ ✔️ → -> ja oui sí si sim sì tak да accept final"),
        (false, "no n false f 0 - – — ✗ ✘ ❌ nein non não nie нет reject"),
    ];
    let cell = cell.to_lowercase();
    let found = words.iter().find(|(_, words)| words.split(' ').any(|word| word == cell));
    found.map(|&(answer, _)| answer).or(cell.is_empty().then_some(false))
}
