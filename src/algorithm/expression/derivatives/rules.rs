//! The rules of differentiation, and the normal form that makes similar expressions equal.

use crate::algorithm::prelude::Footprint;
use crate::model::{Expr, LimitError, Shape, limits};

/// The work that one operand of a new node counts as, and a node itself in operands.
const OPERAND_WORK: usize = 10;
const NODE: usize = 12;

/// Takes derivatives, and counts what that costs.
#[derive(Clone, Default)]
pub(super) struct Deriver {
    /// The operands of all the nodes made, and the count at which the current expression is refused.
    operands: usize,
    most: usize,
}

impl Deriver {
    pub(super) fn footprint(&self) -> Footprint {
        // Most nodes are dropped at once, so this is well above what is held.
        Footprint { states: 0, bytes: 4 * self.operands, work: OPERAND_WORK * self.operands }
    }

    pub(super) fn normal_form(&mut self, expr: &Expr) -> Result<Expr, LimitError> {
        self.fold(expr, |deriver, node, parts| match node.shape() {
            Shape::Union(_) => deriver.union(parts),
            Shape::Concat(_) => deriver.concat(&parts),
            Shape::Star(_) => Ok(match Expr::concat(parts) {
                body if body.is_empty_set() || body.is_epsilon() => Expr::epsilon(),
                body if body.starred().is_some() => body,
                body => body.star(),
            }),
            _ => Ok(node.clone()),
        })
    }

    /// The derivative of an expression in normal form, in normal form.
    pub(super) fn derivative(&mut self, expr: &Expr, by: &str) -> Result<Expr, LimitError> {
        self.fold(expr, |deriver, node, derivatives| match node.shape() {
            Shape::Symbol(symbol) if **symbol == *by => Ok(Expr::epsilon()),
            Shape::Empty | Shape::Epsilon | Shape::Symbol(_) => Ok(Expr::empty()),
            Shape::Union(_) => deriver.union(derivatives),
            Shape::Star(_) => deriver.concat(&[Expr::concat(derivatives), node.clone()]),
            Shape::Concat(factors) => {
                let mut ways = Vec::new();
                for (at, derivative) in
                    derivatives.into_iter().enumerate().take(leading(factors).len())
                {
                    if !derivative.is_empty_set() {
                        ways.push(deriver.concat(&[&[derivative], &factors[at + 1..]].concat())?);
                    }
                }
                deriver.union(ways)
            }
        })
    }

    fn fold(
        &mut self,
        expr: &Expr,
        rule: impl Fn(&mut Self, &Expr, Vec<Expr>) -> Result<Expr, LimitError>,
    ) -> Result<Expr, LimitError> {
        self.most = self.operands + NODE * limits::EXPRESSION_SIZE;
        expr.fold(|node, parts| {
            self.operands += parts.len();
            rule(self, node, parts)
        })
    }

    fn union(&mut self, parts: Vec<Expr>) -> Result<Expr, LimitError> {
        let mut set: Vec<&Expr> =
            parts.iter().flat_map(Expr::alternatives).filter(|part| !part.is_empty_set()).collect();
        set.sort_by(|a, b| a.order(b));
        set.dedup();
        self.made(Expr::union(set.into_iter().cloned()))
    }

    fn concat(&mut self, parts: &[Expr]) -> Result<Expr, LimitError> {
        if parts.iter().any(Expr::is_empty_set) {
            return Ok(Expr::empty());
        }
        self.made(Expr::concat(parts.iter().filter(|part| !part.is_epsilon()).cloned()))
    }

    fn made(&mut self, node: Expr) -> Result<Expr, LimitError> {
        self.operands += NODE + node.children().len();
        if self.operands > self.most {
            return Err(LimitError::ExpressionSize);
        }
        node.check().map(|()| node)
    }
}

/// The factors that can read the first symbol: all up to the first that cannot be skipped.
pub(super) fn leading(factors: &[Expr]) -> &[Expr] {
    let skippable = factors.iter().take_while(|factor| factor.is_nullable()).count();
    &factors[..factors.len().min(skippable + 1)]
}
