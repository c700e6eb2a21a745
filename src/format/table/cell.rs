//! The text of one cell: marks, names, sets, and the usual spellings of nothing.

use std::borrow::Cow;

use super::split::{self, Delimiter};
use crate::model::expression::signs::{Sign, names_empty_word};

const START: Marks = Marks { start: true, accepting: false };
pub(super) const ACCEPTING: Marks = Marks { start: false, accepting: true };
const BOTH: Marks = Marks { start: true, accepting: true };

/// A mark that begins another comes after it.
const MARKS: [(Marks, &[&str]); 3] = [
    (BOTH, &["<->", "↔", "⇄"]),
    (
        START,
        &[
            "→", "-->", "->", "–>", "—>", "=>", ">", "⟶", "⇒", "➔", "➜", "➝", "▶", "►", "\u{f0e0}",
            "\u{f0ae}",
        ],
    ),
    (ACCEPTING, &["*", "∗", "⋆", "★", "＊", "←", "<-", "\\*"]),
];

/// Marks in LaTeX and in words. They may stand on either side of the name.
const LONG_MARKS: [(Marks, &[&str]); 2] = [
    (START, &["$\\to$", "$\\rightarrow$", "\\to ", "\\rightarrow", "(start)", "(initial)"]),
    (ACCEPTING, &["(final)", "(accept)", "(accepting)"]),
];

/// What says that there is no move, besides the signs for ∅.
const NO_MOVE: [&str; 15] = [
    "-",
    "--",
    "---",
    "–",
    "—",
    "−",
    "_",
    "none",
    "empty",
    "null",
    "n/a",
    "phi",
    "\\emptyset",
    "\\varnothing",
    "\\phi",
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Marks {
    pub(super) start: bool,
    pub(super) accepting: bool,
}

impl Marks {
    pub(super) fn any(self) -> bool {
        self.start || self.accepting
    }

    pub(super) fn and(self, more: Self) -> Self {
        Self { start: self.start || more.start, accepting: self.accepting || more.accepting }
    }

    /// The marks that a column or a line with this heading gives: `Final?`, `start state`.
    pub(super) fn headed(heading: &str) -> Option<Self> {
        let heading = heading.trim().to_lowercase();
        let heading = heading.trim_end_matches(['?', 's']).trim_end_matches(" state");
        match heading.trim_start_matches("is ") {
            "start" | "starting" | "initial" => Some(START),
            "accept" | "accepting" | "final" => Some(ACCEPTING),
            _ => None,
        }
    }
}

/// The marks on a state, and its name without them.
pub(super) fn unmarked(cell: &str) -> (Marks, &str) {
    let (mut marks, mut rest) = (Marks::default(), undressed(cell));
    let is_bare = |c: char| c.is_ascii_alphanumeric();
    while !(rest.starts_with(is_bare) && rest.ends_with(is_bare)) {
        let before = |(mark, signs): &(Marks, &[&str])| {
            // A spreadsheet needs an apostrophe before a cell that starts with `-`.
            let rest = rest.strip_prefix('\'').unwrap_or(rest);
            signs.iter().find_map(|sign| Some((*mark, rest.strip_prefix(sign)?)))
        };
        let after = |(mark, signs): &(Marks, &[&str])| {
            signs.iter().find_map(|sign| Some((*mark, rest.strip_suffix(sign)?)))
        };
        let starred = (ACCEPTING, &["\\*", "*", "∗"][..]);
        let found = MARKS.iter().chain(&LONG_MARKS).find_map(before);
        let Some((mark, name)) =
            found.or_else(|| LONG_MARKS.iter().chain([&starred]).find_map(after))
        else {
            break;
        };
        (marks, rest) = (marks.and(mark), undressed(name));
    }
    (marks, rest)
}

/// A cell without Markdown's bold, code and mathematics.
pub(super) fn undressed(cell: &str) -> &str {
    let mut cell = cell.trim();
    for dress in ["**", "`", "$"] {
        let inside = cell.strip_prefix(dress).and_then(|rest| rest.strip_suffix(dress));
        let is_one_piece = |inside: &&str| !inside.is_empty() && !inside.contains(dress);
        cell = inside.filter(is_one_piece).map_or(cell, str::trim);
    }
    cell
}

/// Whether a cell says that there is no move.
pub(super) fn is_empty_set(cell: &str) -> bool {
    cell.is_empty()
        || Sign::EmptySet.is(cell)
        || NO_MOVE.iter().any(|sign| sign.eq_ignore_ascii_case(cell))
}

/// Whether a heading is that of the ε column.
pub(super) fn is_epsilon(heading: &str) -> bool {
    Sign::EmptyWord.is(heading) || names_empty_word(heading)
}

/// The members of `{p, q}`, `[p q]` or `p,q`.
pub(super) fn members(cell: &str) -> impl Iterator<Item = &str> {
    let brackets = [("{", "}"), ("\\{", "\\}"), ("[", "]"), ("(", ")")];
    let inside =
        brackets.iter().find_map(|(open, close)| cell.strip_prefix(open)?.strip_suffix(close));
    let inside = inside.filter(|inside| split::is_balanced(inside)).unwrap_or(cell);
    split::pieces(inside, Delimiter::Members).into_iter().filter(|member| !member.is_empty())
}

/// The name inside double quotes, with its backslash escapes undone.
pub(super) fn quoted(cell: &str) -> Option<Cow<'_, str>> {
    let inside = cell.strip_prefix('"')?.strip_suffix('"')?;
    if !inside.contains(['\\', '"']) {
        return Some(inside.into());
    }
    ron::from_str::<String>(cell).ok().map(Cow::Owned)
}

/// The name that a cell gives, quoted or not.
pub(super) fn name(cell: &str) -> Cow<'_, str> {
    quoted(cell).unwrap_or(cell.into())
}
