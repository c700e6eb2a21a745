//! One line of a system: an equation, or a list of states or symbols.

use crate::format::heading::Field;
use crate::format::marks::{self, Marks};
use crate::format::{markup, scan};

/// The most bytes in the name of an unknown.
pub(super) const LONGEST_NAME: usize = 32;

pub(super) enum Line<'a> {
    Equation(Equation<'a>),
    /// The start states, the accepting states or the alphabet.
    Field(Field, String),
    /// What only opens or closes a display in LaTeX.
    Layout,
}

pub(super) struct Equation<'a> {
    pub(super) name: String,
    pub(super) marks: Marks,
    pub(super) right: String,
    pub(super) line: &'a str,
}

impl<'a> Line<'a> {
    pub(super) fn of(line: &'a str) -> Option<Self> {
        let bare = line.trim();
        let is_environment = |command| {
            let name = bare.strip_prefix(command).and_then(|rest: &str| rest.strip_suffix('}'));
            name.is_some_and(|name| name.chars().all(|c| c.is_ascii_alphabetic() || c == '*'))
        };
        if ["$$", "\\[", "\\]"].contains(&bare)
            || ["\\begin{", "\\end{"].into_iter().any(is_environment)
        {
            return Some(Self::Layout);
        }
        let tidy = tidied(line);
        let (left, right) = tidy.split_once([':', '='])?;
        let is_equals = tidy[left.len()..].starts_with('=');
        let (left, right) = (left.trim_matches([' ', '\t', '&']), right.trim());
        // `F = aF + b` is an equation, and `F = {q1}` is not.
        let is_listing = !is_equals || right.starts_with('{') || left.chars().count() > 2;
        let field = Field::named(left).filter(|_| is_listing);
        if let Some(field @ (Field::Start | Field::Accepting | Field::Alphabet)) = field
            && !(is_equals && right.contains(['+', '|', '∪']))
        {
            return Some(Self::Field(field, right.to_owned()));
        }
        let (marks, name) = marks::unmarked(left);
        let is_name = name.starts_with(char::is_alphabetic)
            && name.len() <= LONGEST_NAME
            && name.chars().all(scan::is_in_name);
        let right = without_number(right.trim_end_matches([',', ';', '.']));
        let is_sum =
            !right.is_empty() && !right.contains([',', '=', '>']) && !right.starts_with('{');
        let equation = Equation { name: name.to_owned(), marks, right: right.to_owned(), line };
        (is_equals && is_name && is_sum).then_some(Self::Equation(equation))
    }
}

/// Whether a line is words, and not an equation with a slip in it.
pub(super) fn is_title(line: &str) -> bool {
    let is_word = |word: &str| word.len() > 3 && word.chars().all(char::is_alphabetic);
    !line.contains(['=', '+', '|', '*']) && line.split([' ', ':']).any(is_word)
}

/// The line without markup, and with subscripts on the line: `q_{1}` and `q₁` give `q1`.
fn tidied(line: &str) -> String {
    let (plain, mut tidy) = (markup::formula(line), String::new());
    let mut rest = plain.chars().peekable();
    let is_subscript = |c: &char| ('₀'..='₉').contains(c);
    while let Some(c) = rest.next() {
        if is_subscript(&c) {
            tidy.extend(char::from_digit(u32::from(c) - u32::from('₀'), 10));
            // The symbol 0 may follow q₁.
            tidy.extend(rest.peek().filter(|next| next.is_ascii_digit()).map(|_| ' '));
        } else if c != '_' || !tidy.ends_with(char::is_alphabetic) {
            tidy.push(c);
        }
    }
    tidy
}

/// A right side without a number that is set apart at its end: `… (1)`, or `--- (ii)`.
fn without_number(right: &str) -> &str {
    let Some((before, number)) = right.strip_suffix(')').and_then(|rest| rest.rsplit_once('('))
    else {
        return right;
    };
    let is_number = number.chars().all(|c| c.is_ascii_digit() || "ivx".contains(c));
    let sum = before.trim_end_matches([' ', '\t', '.', '…', '-', '–', '—']);
    let is_apart = before.len() > sum.len() + 1 || before.ends_with('\t');
    if is_number && is_apart && !number.is_empty() && !sum.ends_with(['+', '|', '∪']) {
        sum
    } else {
        right
    }
}
