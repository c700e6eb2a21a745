//! The identities of regular expressions, as rules that shorten.
//!
//! Every rule removes letters, or keeps them and removes nodes, so rewriting ends. The identities
//! that do neither, which shift a star along a concatenation, are used only when a rule that
//! shortens can follow at once. `simplify` shows the rules one at a time; the conversions build
//! their expressions through [`Algebra`], which applies them all.

mod boolean;
mod concatenation;
mod identity;
mod inclusion;
mod star;
mod union;

pub(super) use identity::Identity;

use crate::algorithm::Options;
use crate::model::{Expr, Notation, Op, reduced, text};

/// Rules that try every pair of operands, or every shift, leave wider nodes alone.
const WIDEST: usize = 24;
/// How far below a new node the consequences of a rule are followed.
const DEEPEST: usize = 32;
/// The work that looking at one operand counts as.
const OPERAND_WORK: usize = 40;
/// The work after which a new node is left as it stands.
const MOST_WORK: usize = 4_000_000;

/// One use of an identity on the operands of one node.
#[derive(Clone)]
pub(super) struct Rewrite {
    pub(super) identity: Identity,
    /// The positions of the operands that it replaces, in order. None, for the whole node.
    pub(super) operands: Vec<usize>,
    pub(super) replacement: Expr,
}

impl Rewrite {
    pub(super) fn new(
        identity: Identity,
        operands: impl IntoIterator<Item = usize>,
        replacement: Expr,
    ) -> Self {
        let mut operands: Vec<usize> = operands.into_iter().collect();
        operands.sort_unstable();
        Self { identity, operands, replacement }
    }

    /// The part of the node that is replaced.
    pub(super) fn matched(&self, node: &Expr) -> Expr {
        if self.operands.is_empty() {
            return node.clone();
        }
        node.with_children(self.operands.iter().map(|&at| node.children()[at].clone()))
    }

    pub(super) fn applied_to(&self, node: &Expr) -> Expr {
        let Some(&first) = self.operands.first() else { return self.replacement.clone() };
        node.with_children(node.children().iter().enumerate().filter_map(|(at, operand)| {
            match self.operands.binary_search(&at) {
                Ok(_) => (at == first).then(|| self.replacement.clone()),
                Err(_) => Some(operand.clone()),
            }
        }))
    }
}

/// A rewrite that shortens a node, after the shift that makes it possible, if it needs one.
pub(super) struct Shortening {
    pub(super) shift: Option<Rewrite>,
    pub(super) rewrite: Rewrite,
}

/// How much is done to an expression as it is built.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Simplifying {
    #[default]
    Fully,
    /// Only ∅ and ε are left out, where they change nothing.
    Trivially,
    Never,
}

/// Builds simplified expressions from simplified operands, and counts the work.
#[derive(Clone, Default)]
pub(super) struct Algebra {
    work: usize,
    /// How many more levels of new parts are simplified at once. At 0 a rule is a single step.
    levels: usize,
    deadline: usize,
    simplifying: Simplifying,
    /// The identities used since [`Self::forget`], each once.
    used: Vec<Identity>,
}

impl Algebra {
    pub(super) fn new(simplifying: Simplifying) -> Self {
        Self { simplifying, ..Self::default() }
    }

    pub(super) fn as_asked(options: &Options) -> Self {
        Self::new(if options.no_simplify { Simplifying::Trivially } else { Simplifying::Fully })
    }

    pub(super) fn simplifying(&self) -> Simplifying {
        self.simplifying
    }

    /// Records that an identity was used.
    pub(super) fn note(&mut self, identity: Identity) {
        if !self.used.contains(&identity) {
            self.used.push(identity);
        }
    }

    /// Begins a new record of identities.
    pub(super) fn forget(&mut self) {
        self.used.clear();
    }

    /// The identities on record, if there are any. Each comes with its equation.
    pub(super) fn identities(&self, notation: Notation) -> Option<String> {
        let named = |used: &Identity| format!("{} ({})", used.name(), used.equation(notation));
        (!self.used.is_empty()).then(|| text::and(self.used.iter().map(named)))
    }

    pub(super) fn work(&self) -> usize {
        self.work
    }

    /// Counts the handling of this many operands.
    pub(super) fn spend(&mut self, operands: usize) {
        self.work += OPERAND_WORK * operands;
    }

    pub(super) fn union(&mut self, alternatives: impl IntoIterator<Item = Expr>) -> Expr {
        let mut given = Vec::from_iter(alternatives);
        if self.simplifying == Simplifying::Never {
            return Expr::union(given);
        }
        if given.len() > 1 && given.iter().any(Expr::is_empty_set) {
            self.note(Identity::EmptyAlternative);
            given.retain(|part| !part.is_empty_set());
        }
        if self.simplifying == Simplifying::Trivially {
            return self.finish(Expr::union(given));
        }
        let union = reduced::union(&given);
        if union.alternatives().len() < given.iter().map(|part| part.alternatives().len()).sum() {
            self.note(Identity::Idempotence);
        }
        self.finish(union)
    }

    pub(super) fn concat(&mut self, factors: impl IntoIterator<Item = Expr>) -> Expr {
        let given = Vec::from_iter(factors);
        if self.simplifying == Simplifying::Never {
            return Expr::concat(given);
        }
        if given.len() > 1 && given.iter().any(Expr::is_empty_set) {
            self.note(Identity::Annihilator);
        } else if given.len() > 1 && given.iter().any(Expr::is_epsilon) {
            self.note(Identity::EpsilonFactor);
        }
        self.finish(reduced::concat(&given))
    }

    pub(super) fn star(&mut self, body: Expr) -> Expr {
        let identity = match (body.op(), self.simplifying) {
            (_, Simplifying::Never) => return body.star(),
            (Op::Empty | Op::Epsilon, _) => Identity::TrivialStar,
            (Op::Star(_), Simplifying::Fully) => Identity::DoubleStar,
            _ => return self.finish(body.star()),
        };
        self.note(identity);
        self.finish(reduced::star(&body))
    }

    fn finish(&mut self, node: Expr) -> Expr {
        if self.simplifying == Simplifying::Fully {
            return self.build(node);
        }
        self.spend(4 + node.children().len());
        node
    }

    /// A node over simplified operands, simplified.
    pub(super) fn build(&mut self, node: Expr) -> Expr {
        (self.levels, self.deadline) = (DEEPEST, self.work + MOST_WORK);
        let built = self.part(node);
        self.levels = 0;
        built
    }

    /// A node that a rule has made, simplified in turn unless the rule is a single step.
    fn part(&mut self, mut node: Expr) -> Expr {
        let Some(below) = self.levels.checked_sub(1) else { return node };
        self.levels = below;
        while self.work < self.deadline {
            let recorded = self.used.len();
            let Some(Shortening { shift, rewrite }) = self.shortening(&node) else {
                // What was tried on the way has come to nothing.
                self.used.truncate(recorded);
                break;
            };
            for step in shift.iter().chain([&rewrite]) {
                node = step.applied_to(&node);
                self.note(step.identity);
            }
        }
        self.levels += 1;
        sorted(node)
    }

    /// A way to shorten the outermost operator of a node.
    pub(super) fn shortening(&mut self, node: &Expr) -> Option<Shortening> {
        if let Some(rewrite) = self.rule(node) {
            return Some(Shortening { shift: None, rewrite });
        }
        shifts(node).into_iter().find_map(|shift| {
            let rewrite = self.rule(&shift.applied_to(node))?;
            Some(Shortening { shift: Some(shift), rewrite })
        })
    }

    fn rule(&mut self, node: &Expr) -> Option<Rewrite> {
        self.spend(4 + node.children().len());
        match node.op() {
            Op::Empty | Op::Epsilon | Op::Symbol(_) => None,
            Op::Union(alternatives) => self.union_rule(alternatives),
            Op::Concat(factors) => self.concatenation_rule(factors),
            Op::Star(body) => self.star_rule(body),
            Op::Intersection(operands) => self.intersection_rule(operands),
            Op::Complement(body, alphabet) => self.complement_rule(body, alphabet),
        }
    }
}

/// Every way to move one star in a concatenation, or in one alternative of a union.
fn shifts(node: &Expr) -> Vec<Rewrite> {
    match node.op() {
        Op::Concat(factors) => concatenation::shifts(factors),
        Op::Union(alternatives) if alternatives.len() <= WIDEST => {
            let mut lifted = Vec::new();
            for (at, part) in alternatives.iter().enumerate() {
                for shift in concatenation::shifts(part.factors()) {
                    lifted.push(Rewrite::new(shift.identity, [at], shift.applied_to(part)));
                }
            }
            lifted
        }
        _ => Vec::new(),
    }
}

/// A union with its alternatives in order, so that equal unions look alike to the rules.
fn sorted(node: Expr) -> Expr {
    if node.alternatives().is_sorted_by(|a, b| a.order(b).is_le()) {
        return node;
    }
    let mut alternatives = node.alternatives().to_vec();
    alternatives.sort_by(Expr::order);
    Expr::union(alternatives)
}

fn concat(factors: &[Expr]) -> Expr {
    Expr::concat(factors.iter().cloned())
}

/// The R of RR* or R*R, with the identity that folds that form together with ε.
fn repeated(expr: &Expr) -> Option<(&Expr, Identity)> {
    [
        (expr.factors().split_last(), Identity::UnrollLeft),
        (expr.factors().split_first(), Identity::UnrollRight),
    ]
    .into_iter()
    .find_map(|(split, identity)| {
        let (star, rest) = split?;
        star.starred().filter(|body| body.factors() == rest).map(|body| (body, identity))
    })
}

/// One end of a concatenation, for the rules that come in mirrored pairs.
#[derive(Clone, Copy, PartialEq)]
enum End {
    Left,
    Right,
}

impl End {
    const BOTH: [Self; 2] = [Self::Left, Self::Right];

    /// The factor that has `skipped` others between it and this end.
    fn factor(self, expr: &Expr, skipped: usize) -> Option<&Expr> {
        let factors = expr.factors();
        match self {
            Self::Left => factors.get(skipped),
            Self::Right => factors.get(factors.len().checked_sub(skipped + 1)?),
        }
    }

    /// The `count` factors at this end, and the others.
    fn split(self, expr: &Expr, count: usize) -> (&[Expr], &[Expr]) {
        let factors = expr.factors();
        match self {
            Self::Left => factors.split_at(count),
            Self::Right => {
                let (rest, end) = factors.split_at(factors.len() - count);
                (end, rest)
            }
        }
    }

    fn join(self, end: Expr, rest: Expr) -> Expr {
        Expr::concat(if self == Self::Left { [end, rest] } else { [rest, end] })
    }
}
