//! Operations that keep a language regular.
//!
//! Each operation has a file for its procedure, and one for its explanation. They share `product`
//! for the Boolean operations, `construction` for redrawing an automaton, `recursion` for working
//! up a syntax tree, and `link_automata` and `join_expressions` for concatenating.

mod affix;
mod bfs;
mod complement;
mod concat;
pub(super) mod construction;
#[cfg(test)]
pub(super) mod definitions;
mod difference;
mod homomorphism;
mod intersection;
mod inverse_homomorphism;
mod join_expressions;
mod link_automata;
mod map;
mod operand;
mod pairs;
pub(super) mod postorder;
mod power;
mod prefixes;
mod product;
mod quotient;
mod recursion;
mod reverse;
mod shuffle;
mod star;
mod subsequences;
mod suffixes;
#[cfg(test)]
mod tests;
mod union;
mod xor;

use super::prelude::*;

pub(super) const ENTRIES: &[&Entry] = &[
    &union::ENTRY,
    &intersection::ENTRY,
    &difference::ENTRY,
    &xor::ENTRY,
    &complement::ENTRY,
    &concat::ENTRY,
    &star::ENTRY,
    &power::ENTRY,
    &shuffle::ENTRY,
    &reverse::ENTRY,
    &prefixes::ENTRY,
    &suffixes::ENTRY,
    &subsequences::ENTRY,
    &quotient::ENTRY,
    &homomorphism::ENTRY,
    &inverse_homomorphism::ENTRY,
];

/// An operation that can be carried out on automata and on expressions.
trait Operation {
    const OPERANDS: usize = 1;
    /// Whether it can be carried out on an expression with ∩ or ¬. If not, that is converted first.
    const TAKES_BOOLEAN: bool = true;

    fn on_automata(input: &Input<'_>) -> Started;

    fn on_expressions(input: &Input<'_>) -> Started;

    fn as_given(input: &Input<'_>) -> Started {
        match input.operands.iter().all(|operand| matches!(operand, Language::Regex(_))) {
            true => Self::on_expressions(input),
            false => Self::on_automata(input),
        }
    }
}

/// The methods of an operation. The first keeps an expression an expression.
const fn methods<O: Operation>() -> [Method; 3] {
    const fn first(needs: &'static [Need], count: usize) -> &'static [Need] {
        needs.split_at(count).0
    }
    let (either, expression) = match O::TAKES_BOOLEAN {
        true => (&[Need::AutomatonOrRegex; 2], &[Need::Regex; 2]),
        false => (&[Need::AutomatonOrPlainRegex; 2], &[Need::PlainRegex; 2]),
    };
    [
        Method::only(first(either, O::OPERANDS), O::as_given)
            .called("as-given", "on an expression if that is what is given, or else an automaton"),
        Method::only(first(&[Need::Automaton; 2], O::OPERANDS), O::on_automata)
            .called("automaton", "redraw an automaton"),
        Method::only(first(expression, O::OPERANDS), O::on_expressions)
            .called("expression", "rewrite an expression"),
    ]
}
