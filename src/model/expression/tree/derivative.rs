//! The rules of differentiation, and the normal form that makes similar expressions equal.

use rustc_hash::FxHashSet;

use super::{Expr, Op, reduced};
use crate::model::{LimitError, limits};

/// Takes derivatives, and counts what that costs. Every ¬ must be relative to the whole alphabet,
/// as it is in a [`Regex`](crate::model::Regex).
#[derive(Clone, Default)]
pub(crate) struct Deriver {
    /// The operands of all the nodes made, and the count at which the current expression is refused.
    operands: usize,
    most: usize,
}

impl Deriver {
    /// The number of operands that a node itself counts as.
    pub(super) const NODE: usize = 12;

    /// How many operands it has handled.
    pub(crate) fn operands(&self) -> usize {
        self.operands
    }

    pub(crate) fn normal_form(&mut self, expr: &Expr) -> Result<Expr, LimitError> {
        self.fold(expr, |deriver, node, parts| deriver.normal(reduced::rebuild(node, &parts)))
    }

    /// The derivative of an expression in normal form, in normal form.
    pub(crate) fn derivative(&mut self, expr: &Expr, by: &str) -> Result<Expr, LimitError> {
        self.fold(expr, |deriver, node, derivatives| match node.op() {
            Op::Symbol(symbol) if **symbol == *by => Ok(Expr::epsilon()),
            Op::Empty | Op::Epsilon | Op::Symbol(_) => Ok(Expr::empty()),
            Op::Union(_) | Op::Intersection(_) | Op::Complement(..) => {
                deriver.normal(reduced::rebuild(node, &derivatives))
            }
            Op::Star(_) => deriver.normal(reduced::concat(derivatives.iter().chain([node]))),
            Op::Concat(factors) => {
                let mut ways = Vec::new();
                for (derivative, rest) in derivatives.iter().zip(rests(factors)) {
                    if !derivative.is_empty_set() {
                        let way = [derivative].into_iter().chain(rest);
                        ways.push(deriver.normal(reduced::concat(way))?);
                    }
                }
                deriver.normal(reduced::union(&ways))
            }
        })
    }

    /// Antimirov's partial derivatives, each once, of a reduced expression without ∩ or ¬.
    ///
    /// These are the rules above with a set in the place of a union. What follows a factor is put
    /// after each member of the set, so the members never grow into unions themselves.
    pub(crate) fn partial_derivatives(
        &mut self,
        expr: &Expr,
        by: &str,
    ) -> Result<Vec<Expr>, LimitError> {
        self.fold(expr, |deriver, node, sets: Vec<Vec<Expr>>| {
            let mut found = Vec::new();
            let mut add = |derivatives: &[Expr], rest: &[Expr]| {
                for derivative in derivatives {
                    let whole = reduced::concat([derivative].into_iter().chain(rest));
                    found.push(deriver.counted(whole)?);
                }
                Ok(())
            };
            match node.op() {
                Op::Symbol(symbol) if **symbol == *by => add(&[Expr::epsilon()], &[])?,
                Op::Union(_) => add(&sets.concat(), &[])?,
                Op::Star(_) => add(&sets.concat(), std::slice::from_ref(node))?,
                Op::Concat(factors) => {
                    sets.iter().zip(rests(factors)).try_for_each(|(set, rest)| add(set, rest))?
                }
                _ => {}
            }
            let mut seen = FxHashSet::default();
            found.retain(|derivative| seen.insert(derivative.clone()));
            Ok(found)
        })
    }

    fn fold<T: Clone>(
        &mut self,
        expr: &Expr,
        rule: impl Fn(&mut Self, &Expr, Vec<T>) -> Result<T, LimitError>,
    ) -> Result<T, LimitError> {
        self.most = self.operands + Self::NODE * limits::EXPRESSION_SIZE;
        expr.fold(|node, parts| {
            self.operands += parts.len();
            rule(self, node, parts)
        })
    }

    /// A new node with the operands of | and ∩ in order, and without ¬∅ beside others.
    fn normal(&mut self, mut node: Expr) -> Result<Expr, LimitError> {
        if let Op::Union(parts) | Op::Intersection(parts) = node.op() {
            let (all, mut others): (Vec<_>, Vec<_>) =
                parts.iter().cloned().partition(Expr::is_universal);
            others.sort_by(Expr::order);
            node = match (node.op(), all.first()) {
                (Op::Union(_), Some(all)) => all.clone(),
                _ if others == *parts => node,
                _ => node.with_children(others),
            };
        }
        self.counted(node)
    }

    /// A new node, unless it passes a limit.
    fn counted(&mut self, node: Expr) -> Result<Expr, LimitError> {
        self.operands += Self::NODE + node.children().len();
        if self.operands > self.most {
            return Err(LimitError::ExpressionSize);
        }
        node.check().map(|()| node)
    }
}

/// What follows each factor that can read a first symbol: all up to one that cannot be skipped.
fn rests(factors: &[Expr]) -> impl Iterator<Item = &[Expr]> {
    let skippable = factors.iter().take_while(|factor| factor.is_nullable()).count();
    (1..=factors.len()).take(skippable + 1).map(|read| &factors[read..])
}
