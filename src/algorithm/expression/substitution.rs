//! Substitutions that depend on a part's surroundings, and so follow from no identity on the part.
//!
//! An expression read off a DFA spells each word in just one way, and often at length, as in
//! (aa)*(ε|a) for a*. Here each part is tried without, or as "anything over its
//! symbols", and the change is kept if the whole still has the same words.

use super::algebra::Algebra;
use super::position_sets::bits::Positions;
use crate::model::{Expr, Op};

/// Longer expressions are left alone: the search is cubic, and nobody would read the result.
const MOST_LETTERS: usize = 64;
const MOST_NODES: usize = 200;

/// A part, what may stand in its place, and the expression that this makes.
#[derive(Clone, Debug)]
pub struct Substitution {
    pub(super) part: Expr,
    pub(super) substitute: Expr,
    pub(super) whole: Expr,
}

/// The change of one part that shortens an expression most and keeps its language.
pub(super) fn best(expr: &Expr, algebra: &mut Algebra) -> Option<Substitution> {
    if expr.letters() > MOST_LETTERS || expr.size() > MOST_NODES {
        return None;
    }
    let alphabet = expr.alphabet();
    let language = Positions::of(expr, &alphabet)?;
    let mut changes = changes(expr, &Expr::epsilon());
    algebra.spend(changes.len() * expr.size());
    changes.sort_by_key(|change| length(&change.whole));
    let found = changes.into_iter().find(|change| {
        Positions::of(&change.whole, &alphabet)
            .is_some_and(|changed| changed.agrees_with(&language))
    })?;
    let whole = found.whole.map(|node, parts| algebra.build(node.with_children(parts)));
    Some(Substitution { whole, ..found })
}

/// The expression after every substitution.
pub(super) fn shortened(mut expr: Expr, algebra: &mut Algebra) -> Expr {
    while let Some(substitution) = best(&expr, algebra) {
        expr = substitution.whole;
    }
    expr
}

pub(super) fn length(expr: &Expr) -> (usize, usize) {
    (expr.letters(), expr.size())
}

/// Every way to put something shorter in place of a subexpression, or of a run of factors.
/// `nothing` is what leaving this node out amounts to where it stands: ∅ or ε.
fn changes(node: &Expr, nothing: &Expr) -> Vec<Substitution> {
    let operands = node.children();
    let mut changes: Vec<Substitution> = substitutions(node, nothing).collect();
    let nothing = if node.alternatives().len() > 1 { Expr::empty() } else { Expr::epsilon() };
    for start in 0..operands.len() {
        let mut add = |end: usize, inner: Substitution| {
            let whole =
                node.with_children([&operands[..start], &[inner.whole], &operands[end..]].concat());
            changes.push(Substitution { whole, ..inner });
        };
        self::changes(&operands[start], &nothing)
            .into_iter()
            .for_each(|inner| add(start + 1, inner));
        for end in (start + 2..=operands.len()).filter(|_| matches!(node.op(), Op::Concat(_))) {
            // A run of plain symbols is seldom worth trying, and a long word has very many.
            let run = &operands[start..end];
            if run.len() < operands.len() && run.iter().any(|factor| !factor.children().is_empty())
            {
                substitutions(&Expr::concat(run.iter().cloned()), &nothing)
                    .for_each(|inner| add(end, inner));
            }
        }
    }
    changes
}

fn substitutions(part: &Expr, nothing: &Expr) -> impl Iterator<Item = Substitution> {
    let anything = (part.size() > 3).then(|| Expr::all_words(&part.alphabet()));
    let substitutes = [nothing.clone()].into_iter().chain(anything);
    substitutes.filter(|substitute| length(substitute) < length(part)).map(|substitute| {
        Substitution { part: part.clone(), whole: substitute.clone(), substitute }
    })
}
