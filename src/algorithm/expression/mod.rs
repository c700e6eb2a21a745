//! Expressions: to automata, from automata, and their algebra.

mod algebra;
mod arden;
pub(super) mod derivatives;
pub mod eliminate;
mod followpos;
pub(super) mod glushkov;
mod gnfa;
mod k_path;
mod law;
mod order;
pub(super) mod position_sets;
mod rows;
mod simplify;
mod substitution;
#[cfg(test)]
mod tests;
pub mod thompson;

use super::prelude::*;

pub(super) const ENTRIES: &[&Entry] = &[
    &thompson::ENTRY,
    &glushkov::ENTRY,
    &followpos::ENTRY,
    &derivatives::ENTRY,
    &eliminate::ENTRY,
    &k_path::ENTRY,
    &arden::ENTRY,
    &simplify::ENTRY,
    &law::ENTRY,
];

/// The outcome of an algorithm that makes an expression, unless it met a limit on the way.
fn outcome(
    expr: Expr,
    alphabet: &Alphabet,
    refusal: &Option<LimitError>,
) -> Result<Outcome, AlgorithmError> {
    refusal.clone().map_or_else(|| expr.check(), Err)?;
    Ok(Outcome::Language(Language::Regex(Regex::new(expr, alphabet))))
}

/// A result with its length: `(a|b)*a, with 3 letters`.
fn letters(notation: Notation, expr: &Expr) -> String {
    format!("{}, with {}", notation.show(expr), count(expr.letters(), "letter"))
}

/// A name that no state is likely to be mistaken for. Only the states that a person might read
/// through are compared, so that showing a step takes constant time.
fn fresh_name(automaton: &Automaton, wanted: &str) -> String {
    text::fresh(wanted, |name| {
        automaton.states().take(200).any(|state| automaton.name(state) == name)
    })
}
