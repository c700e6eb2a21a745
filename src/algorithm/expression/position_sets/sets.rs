//! The rule that gives a node its nullable, firstpos and lastpos, however the sets are written.

use std::sync::Arc;

use super::{Kind, Position, Tree};

#[derive(Clone, Copy, Default)]
pub(in crate::algorithm::expression) struct Sets<S = Arc<[Position]>> {
    pub(in crate::algorithm::expression) nullable: bool,
    pub(in crate::algorithm::expression) first: S,
    pub(in crate::algorithm::expression) last: S,
}

/// A way of writing sets of positions.
pub(in crate::algorithm::expression) trait Set:
    Clone + Default
{
    /// The union of sets that have no member in common, from left to right.
    fn union(sets: impl Iterator<Item = Self>) -> Self;
}

/// A sorted list. A node that has the same set as a child shares it.
impl Set for Arc<[Position]> {
    fn union(sets: impl Iterator<Item = Self>) -> Self {
        let mut all = Vec::new();
        sets.for_each(|set| all.extend_from_slice(&set));
        all.into()
    }
}

impl<S: Set> Sets<S> {
    /// The sets of a node, from those of its operands. `only` gives the set of one position.
    pub(super) fn of(kind: Kind, operands: &[Self], only: impl Fn(Position) -> S) -> Self {
        let first = || S::union(operands.iter().map(|sets| sets.first.clone()));
        let last = || S::union(operands.iter().map(|sets| sets.last.clone()));
        match (kind, operands) {
            (Kind::Epsilon, _) => Self { nullable: true, ..Self::default() },
            (Kind::Leaf(position), _) => {
                let only = only(position);
                Self { nullable: false, first: only.clone(), last: only }
            }
            (Kind::Star, [body]) => Self { nullable: true, ..body.clone() },
            (Kind::Concat, [left, right]) => Self {
                nullable: left.nullable && right.nullable,
                first: if left.nullable { first() } else { left.first.clone() },
                last: if right.nullable { last() } else { right.last.clone() },
            },
            (Kind::Count, [copy, ..]) => Self { last: last(), ..copy.clone() },
            // ∅ is a union of nothing.
            _ => Self {
                nullable: operands.iter().any(|sets| sets.nullable),
                first: first(),
                last: last(),
            },
        }
    }

    /// The sets of every node, with no steps.
    pub(super) fn all(tree: &Tree, only: impl Fn(Position) -> S) -> Vec<Self> {
        let (mut all, mut operands) = (vec![Self::default(); tree.len()], Vec::new());
        for &node in &tree.postorder {
            operands.clear();
            operands.extend(tree.children(node).map(|child| all[child].clone()));
            all[node] = Self::of(tree.kind(node), &operands, &only);
        }
        all
    }
}
