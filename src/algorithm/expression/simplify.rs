//! Simplification: shorten an expression, one named identity at a time.
//!
//! The outermost, leftmost part that a rule fits is rewritten first, as a person would spot it.
//! Every rule removes letters, or keeps them and removes nodes, and a step that only rearranges is
//! followed at once by one that shortens. So it ends, though not always at the shortest expression.

mod explain;

use std::collections::VecDeque;

use super::algebra::{Algebra, Identity, Rewrite, Shortening};
use crate::algorithm::prelude::*;

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "simplify",
    title: "simplification",
    topic: Topic::Expressions,
    aliases: &["identities", "rewrite", "shorten", "algebra"],
    purpose: "Shortens an expression with the algebraic identities, one at a time.",
    cost: "Polynomial, since no step lengthens it. The result need not be the shortest there is.",
    parameters: &[],
    methods: &[Method::only(&[Need::Regex], |input| {
        start(Simplify::new(input.regex(0)?, input.options.notation))
    })],
};

/// How many of the latest steps are kept to be shown.
const REMEMBERED: usize = 64;

#[derive(Clone)]
struct Simplify {
    original: Regex,
    notation: Notation,
    expr: Expr,
    /// The expression before the latest step, or the result once there is none.
    shown: Expr,
    algebra: Algebra,
    /// Subexpressions in which no rule fits anywhere.
    settled: FxHashSet<Expr>,
    /// The rewrites that remain to be made at one node, and the way down to it.
    planned: VecDeque<Rewrite>,
    path: Vec<usize>,
    /// The latest steps, each with the expression that it made.
    history: VecDeque<(Identity, Expr)>,
    steps: usize,
    shortenings: usize,
}

#[derive(Clone)]
struct Step {
    /// The whole expression before the step, and the way down to the node that is rewritten.
    before: Expr,
    path: Vec<usize>,
    rewrite: Rewrite,
}

impl Iterator for Simplify {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        self.shown = self.expr.clone();
        if self.planned.is_empty() {
            let (node, shortening) = self.find()?;
            self.plan(node, shortening);
        }
        let step = Step {
            before: self.expr.clone(),
            path: self.path.clone(),
            rewrite: self.planned.pop_front()?,
        };
        self.expr = self.rewritten(&step);
        self.steps += 1;
        self.history.push_back((step.rewrite.identity, self.expr.clone()));
        self.history.drain(..self.history.len().saturating_sub(REMEMBERED));
        Some(step)
    }
}

impl Simplify {
    fn new(original: Regex, notation: Notation) -> Self {
        let (algebra, settled, planned, path, history) = Default::default();
        let expr = original.expr().clone();
        Self {
            original,
            notation,
            shown: expr.clone(),
            expr,
            algebra,
            settled,
            planned,
            path,
            history,
            steps: 0,
            shortenings: 0,
        }
    }

    /// The first node in preorder that can be shortened. It leaves the way there in `path`.
    fn find(&mut self) -> Option<(Expr, Shortening)> {
        let (mut node, mut above, mut from) = (&self.expr, Vec::new(), 0);
        self.path.clear();
        loop {
            if from == 0
                && let Some(shortening) = self.algebra.shortening(node)
            {
                return Some((node.clone(), shortening));
            }
            let is_open =
                |child: &Expr| !child.children().is_empty() && !self.settled.contains(child);
            if let Some(skipped) = node.children()[from..].iter().position(is_open) {
                self.path.push(from + skipped);
                above.push(node);
                (node, from) = (&node.children()[from + skipped], 0);
            } else {
                self.settled.insert(node.clone());
                (node, from) = (above.pop()?, self.path.pop()? + 1);
            }
        }
    }

    /// Queues a shortening, after the steps that bring its operands into position.
    fn plan(&mut self, mut node: Expr, Shortening { shift, mut rewrite }: Shortening) {
        self.shortenings += 1;
        if let Some(shift) = shift {
            node = shift.applied_to(&node);
            self.planned.push_back(shift);
        }
        if let (Op::Union(parts), &[first, .., last]) = (node.op(), &rewrite.operands[..])
            && last - first >= rewrite.operands.len()
        {
            let mut moved: Vec<usize> = (first..=last).collect();
            moved.sort_by_key(|at| rewrite.operands.binary_search(at).is_err());
            let together = Expr::union(moved.into_iter().map(|at| parts[at].clone()));
            self.planned.push_back(Rewrite::new(Identity::Commutativity, first..=last, together));
            rewrite.operands = (first..first + rewrite.operands.len()).collect();
        }
        self.planned.push_back(rewrite);
    }

    /// The whole expression after a step: the nodes above the rewritten one are made afresh.
    fn rewritten(&mut self, step: &Step) -> Expr {
        let mut above: Vec<&Expr> = step.descent().collect();
        let rewritten = step.rewrite.applied_to(above.pop().unwrap_or(&step.before));
        above.into_iter().zip(&step.path).rfold(rewritten, |child, (parent, &at)| {
            self.algebra.spend(parent.children().len());
            let mut children = parent.children().to_vec();
            children[at] = child;
            parent.with_children(children)
        })
    }
}

impl Step {
    /// The nodes from the root down to the rewritten one.
    fn descent(&self) -> impl Iterator<Item = &Expr> {
        let mut turns = self.path.iter();
        std::iter::successors(Some(&self.before), move |node| node.children().get(*turns.next()?))
    }
}

impl Algorithm for Simplify {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        super::outcome(self.expr.clone(), self.original.alphabet(), &None)
    }

    fn footprint(&self) -> Footprint {
        let bytes = 16 * self.settled.len() + 8 * self.history.len() * self.expr.children().len();
        Footprint { states: 0, bytes, work: self.algebra.work() }
    }
}
