//! The rules for a concatenation, which look at neighbouring factors.

use super::{Algebra, End, Identity, Rewrite, WIDEST, concat};
use crate::model::Expr;

impl Algebra {
    pub(super) fn concatenation_rule(&mut self, factors: &[Expr]) -> Option<Rewrite> {
        if factors.iter().any(Expr::is_empty_set) {
            return Some(Rewrite::new(Identity::Annihilator, [], Expr::empty()));
        }
        factors.windows(2).enumerate().find_map(|(at, pair)| {
            let (identity, replacement) = self.merge(&pair[0], &pair[1])?;
            Some(Rewrite::new(identity, [at, at + 1], replacement))
        })
    }

    /// One factor that does the work of two neighbours.
    fn merge(&mut self, left: &Expr, right: &Expr) -> Option<(Identity, Expr)> {
        if left.is_epsilon() || right.is_epsilon() {
            let kept = if left.is_epsilon() { right } else { left };
            return Some((Identity::EpsilonFactor, kept.clone()));
        }
        if !left.is_nullable() || !right.is_nullable() {
            return None;
        }
        if left == right && left.starred().is_some() {
            return Some((Identity::AdjacentStars, left.clone()));
        }
        let ways = [
            (right, left, End::Right, Identity::DenestLeft),
            (left, right, End::Left, Identity::DenestRight),
        ];
        ways.into_iter().find_map(|(star, other, end, denesting)| {
            let body = star.starred()?;
            if self.includes(star, other) {
                return Some((Identity::StarAbsorption, star.clone()));
            }
            let repeated = other.starred().filter(|_| end.factor(body, 0) == Some(other))?;
            let mixture = self.part(Expr::union([repeated.clone(), concat(end.split(body, 1).1)]));
            Some((denesting, self.part(mixture.star())))
        })
    }
}

/// Every way to move a star past neighbours that spell one end of its body.
pub(super) fn shifts(factors: &[Expr]) -> Vec<Rewrite> {
    let mut shifts = Vec::new();
    for (at, star) in factors.iter().enumerate().filter(|_| factors.len() <= WIDEST) {
        let Some(body) = star.starred().map(Expr::factors) else { continue };
        for moved in 1..=body.len().min(factors.len()) {
            let identity =
                if moved == body.len() { Identity::StarCommutes } else { Identity::Sliding };
            let (q, p) = body.split_at(body.len() - moved);
            if factors[..at].ends_with(p) {
                let shifted = Expr::concat([concat(&[p, q].concat()).star(), concat(p)]);
                shifts.push(Rewrite::new(identity, at - moved..=at, shifted));
            }
            let (p, q) = body.split_at(moved);
            if factors[at + 1..].starts_with(p) {
                let shifted = Expr::concat([concat(p), concat(&[q, p].concat()).star()]);
                shifts.push(Rewrite::new(identity, at..=at + moved, shifted));
            }
        }
    }
    shifts
}
