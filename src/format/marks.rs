//! The marks that people put on a state's name, and their spellings of "no state".

use std::ops::BitOrAssign;

use super::heading::Field;
use super::markup;
use crate::model::expression::signs::Sign;

pub(super) const START: Marks = Marks { start: true, accepting: false };
pub(super) const ACCEPTING: Marks = Marks { start: false, accepting: true };
pub(super) const BOTH: Marks = Marks { start: true, accepting: true };

/// The marks before a name. A mark that begins another comes after it.
const BEFORE: [(Marks, &[&str]); 3] = [
    (BOTH, &["<->", "↔", "⇄"]),
    (
        START,
        &[
            "→", "-->", "->", "–>", "—>", "=>", ">", "⟶", "⇒", "➔", "➜", "➝", "▶", "►", "↦", "⇝",
            "➡", "⮕", "↣", "\u{f0e0}", "\u{f0ae}",
        ],
    ),
    (ACCEPTING, &["*", "^*", "∗", "⋆", "★", "＊", "⋇", "✱", "⭐", "←", "<-"]),
];

/// The marks of an accepting state after its name.
const AFTER: [&str; 5] = ["^*", "*", "∗", "⋆", "★"];

/// What says that there is no move, besides the signs for ∅.
const NO_MOVE: [&str; 13] =
    ["-", "--", "---", "–", "—", "−", "_", "none", "(none)", "empty", "null", "n/a", "phi"];

/// A longer text is no remark about a state.
const LONGEST_REMARK: usize = 400;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Marks {
    pub(crate) start: bool,
    pub(crate) accepting: bool,
}

impl Marks {
    pub(super) fn any(self) -> bool {
        self.start || self.accepting
    }

    pub(crate) fn and(self, more: Self) -> Self {
        Self { start: self.start || more.start, accepting: self.accepting || more.accepting }
    }

    pub(super) fn contains(self, other: Self) -> bool {
        self.and(other) == self
    }

    /// As they are written before a name.
    pub(super) fn signs(self) -> String {
        self.start.then_some('→').into_iter().chain(self.accepting.then_some('*')).collect()
    }

    /// The marks that a field gives to the states in it.
    pub(super) fn of(field: Field) -> Option<Self> {
        match field {
            Field::Start => Some(START),
            Field::Accepting => Some(ACCEPTING),
            _ => None,
        }
    }

    /// The marks that any phrase of a remark gives: `start, not accepting`, `final (ends in a)`.
    pub(super) fn noted(remark: &str) -> Self {
        let phrases = remark.split([',', ';', ':', '(', ')', '–', '—']);
        phrases.filter_map(Self::worded).collect()
    }

    /// The marks that these words give: `Final?`, `start state`, `initial and accepting`.
    pub(super) fn worded(words: &str) -> Option<Self> {
        phrases(words).map(|phrase| Self::of(Field::in_words(phrase)?)).collect()
    }

    /// As [`Self::worded`], for a name in a picture, which may be numbered: `start0`, `finalState`.
    pub(super) fn named(name: &str) -> Self {
        let marks =
            |part: &str| Self::of(Field::in_words(part.trim_end_matches(char::is_numeric))?);
        phrases(name).map(marks).collect::<Option<Self>>().unwrap_or_default()
    }

    /// What any clause of a remark in a picture says: `Even (accepting)`.
    pub(super) fn remarked(remark: &str) -> Self {
        let remark = remark[..remark.floor_char_boundary(LONGEST_REMARK)].replace(" - ", "\n");
        remark.split(['(', ')', '[', ']', ':', '"', '\n']).map(Self::named).collect()
    }
}

impl BitOrAssign for Marks {
    fn bitor_assign(&mut self, more: Self) {
        *self = self.and(more);
    }
}

impl FromIterator<Self> for Marks {
    fn from_iter<T: IntoIterator<Item = Self>>(all: T) -> Self {
        all.into_iter().fold(Self::default(), Self::and)
    }
}

fn phrases(words: &str) -> impl Iterator<Item = &str> {
    words.split([',', '/', '&', '+']).flat_map(|part| part.split(" and "))
}

/// The marks on a state, and its name without them.
pub(crate) fn unmarked(written: &str) -> (Marks, &str) {
    let (mut marks, mut rest) = (Marks::default(), written.trim());
    let is_bare = |c: char| c.is_ascii_alphanumeric();
    while !(rest.starts_with(is_bare) && rest.ends_with(is_bare))
        && let Some((mark, name)) = outer_mark(rest)
    {
        (marks, rest) = (marks.and(mark), name.trim());
    }
    (marks, rest)
}

/// Whether a line starts with the mark of a start or an accepting state.
pub(super) fn is_marked(line: &str) -> bool {
    let first = line.split_whitespace().next();
    first.is_some_and(|word| unmarked(&markup::plain(word)).0.any())
}

fn outer_mark(text: &str) -> Option<(Marks, &str)> {
    // A spreadsheet needs an apostrophe before a cell that starts with `-`.
    let bare = text.strip_prefix('\'').unwrap_or(text);
    let before = |(mark, signs): &(Marks, &[&str])| {
        signs.iter().find_map(|sign| Some((*mark, bare.strip_prefix(sign)?)))
    };
    let after = || AFTER.iter().find_map(|sign| Some((ACCEPTING, text.strip_suffix(sign)?)));
    let remark_after = || {
        let (name, words) = text.strip_suffix(')')?.rsplit_once('(')?;
        let letter = [("S", START), ("F", ACCEPTING)].into_iter().find(|(s, _)| *s == words);
        let letter = letter.filter(|_| !name.is_empty()).map(|(_, marks)| marks);
        Some((letter.or_else(|| Marks::worded(words))?, name))
    };
    let remark_before = || {
        let (words, name) = text.strip_prefix('(')?.split_once(')')?;
        Some((Marks::worded(words)?, name))
    };
    BEFORE.iter().find_map(before).or_else(remark_after).or_else(remark_before).or_else(after)
}

/// Whether a cell or a target says that there is no move.
pub(super) fn is_empty_set(text: &str) -> bool {
    text.is_empty()
        || Sign::EmptySet.is(text)
        || NO_MOVE.iter().any(|sign| sign.eq_ignore_ascii_case(text))
}
