//! Variables and terminals as they are written in rules. They read back alike in every edition.

use crate::model::Symbol;
use crate::model::expression::signs::{Command, Sign, names_empty_word, push_escaped, push_symbol};

/// No bare variable is looked for beyond this many bytes.
pub(super) const LONGEST_NAME: usize = 64;

/// Whether a character may follow the capital letter of a bare variable: `A1`, `S'`.
pub(super) fn is_suffix(c: char) -> bool {
    c.is_ascii_digit() || "'′_₀₁₂₃₄₅₆₇₈₉".contains(c)
}

/// Whether a name can be written without brackets, provided that it stands on a left side.
pub(crate) fn is_bare(name: &str) -> bool {
    name.len() <= LONGEST_NAME
        && name.starts_with(|c: char| c.is_ascii_uppercase())
        && name.chars().skip(1).all(is_suffix)
}

pub(crate) fn write_variable(name: &str) -> String {
    if is_bare(name) { name.to_owned() } else { bracket(name) }
}

/// Terminals in a row. Spaces keep them apart where they would spell `eps` or `\Lambda`.
pub(super) fn write_terminals(symbols: &[Symbol]) -> String {
    let written = || symbols.iter().map(|symbol| write_terminal(symbol));
    let joined: String = written().collect();
    if names_empty_word(&joined) || Command::occurs_in(&joined) {
        return written().collect::<Vec<_>>().join(" ");
    }
    joined
}

pub(super) fn bracket(name: &str) -> String {
    let mut written = "<".to_owned();
    push_escaped(&mut written, name, |c| c == '>');
    written + ">"
}

pub(crate) fn write_terminal(symbol: &str) -> String {
    let is_special = |c: char| c.is_uppercase() || "<\"'".contains(c) || Sign::of(c).is_some();
    let mut written = String::new();
    push_symbol(&mut written, symbol, is_special);
    written
}
