//! Syntax trees that share their subtrees.
//!
//! An expression made from an automaton of n states can have 4ⁿ letters but few distinct parts.
//! Each node therefore caches its measures, and nothing here writes a tree out.

mod compare;
mod derivative;
pub(crate) mod reduced;
mod shape;

use std::convert::Infallible;
use std::hash::{Hash, Hasher};
use std::iter::repeat_n;
use std::mem::{replace, take};
use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

use crate::model::{Alphabet, LimitError, Symbol, limits};
pub(crate) use derivative::Deriver;
pub use shape::Shape;

/// A regular expression. Cloning shares it.
#[derive(Clone)]
pub struct Expr(Arc<Node>);

/// The outermost operator of an expression: those of [`Shape`], and two that it cannot show.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Empty,
    Epsilon,
    Symbol(Symbol),
    Union(Vec<Expr>),
    Concat(Vec<Expr>),
    Star(Expr),
    /// Two or more operands, none of them an intersection.
    Intersection(Vec<Expr>),
    /// The words over the alphabet that the operand lacks. The node keeps that alphabet, so an
    /// expression has the same words wherever it is put.
    Complement(Expr, Alphabet),
}

struct Node {
    op: Op,
    /// What [`Expr::shape`] gives, once it has been asked.
    shape: OnceLock<Box<Shape>>,
    hash: u64,
    size: usize,
    letters: usize,
    depth: usize,
    nullable: bool,
    extended: bool,
    /// For each full run of [`STRIDE`] children, the total size up to its end.
    milestones: Box<[usize]>,
}

/// A deep tree is taken apart in a loop, because dropping it by recursion could overflow the stack.
impl Drop for Node {
    fn drop(&mut self) {
        const SHALLOW: usize = 64;
        let detach = |node: &mut Self, children: &mut Vec<Expr>| {
            if node.depth > SHALLOW {
                children.extend_from_slice(node.op.children());
                (node.op, node.shape) = (Op::Empty, OnceLock::new());
            }
        };
        let mut children = Vec::new();
        detach(self, &mut children);
        while let Some(child) = children.pop() {
            if let Some(mut node) = Arc::into_inner(child.0) {
                detach(&mut node, &mut children);
            }
        }
    }
}

/// No search for a node passes more children than this one by one.
const STRIDE: usize = 32;

impl Op {
    fn children(&self) -> &[Expr] {
        match self {
            Self::Empty | Self::Epsilon | Self::Symbol(_) => &[],
            Self::Union(parts) | Self::Concat(parts) | Self::Intersection(parts) => parts,
            Self::Star(body) | Self::Complement(body, _) => std::slice::from_ref(body),
        }
    }
}

impl Expr {
    fn new(op: Op) -> Self {
        let children = op.children();
        let total = |measure: fn(&Self) -> usize| {
            children.iter().map(measure).fold(0, usize::saturating_add)
        };
        let mut hasher = FxHasher::default();
        op.hash(&mut hasher);
        let milestones = children.chunks_exact(STRIDE).scan(0, |passed, run| {
            *passed = run.iter().map(Self::size).fold(*passed, usize::saturating_add);
            Some(*passed)
        });
        Self(Arc::new(Node {
            milestones: milestones.collect(),
            hash: hasher.finish(),
            size: total(Self::size).saturating_add(1),
            letters: if matches!(op, Op::Symbol(_)) { 1 } else { total(Self::letters) },
            depth: 1 + children.iter().map(Self::depth).max().unwrap_or(0),
            nullable: match &op {
                Op::Empty | Op::Symbol(_) => false,
                Op::Epsilon | Op::Star(_) => true,
                Op::Union(parts) => parts.iter().any(Self::is_nullable),
                Op::Concat(parts) | Op::Intersection(parts) => parts.iter().all(Self::is_nullable),
                Op::Complement(body, _) => !body.is_nullable(),
            },
            extended: matches!(op, Op::Intersection(_) | Op::Complement(..))
                || children.iter().any(Self::is_extended),
            shape: OnceLock::new(),
            op,
        }))
    }

    /// ∅.
    pub fn empty() -> Self {
        Self::new(Op::Empty)
    }

    /// ε.
    pub fn epsilon() -> Self {
        Self::new(Op::Epsilon)
    }

    /// One symbol. The empty string gives ε.
    pub fn symbol(symbol: impl Into<Symbol>) -> Self {
        let symbol = symbol.into();
        Self::new(if symbol.is_empty() { Op::Epsilon } else { Op::Symbol(symbol) })
    }

    /// The union of these, or ∅ if there are none. Only associativity is applied.
    pub fn union(alternatives: impl IntoIterator<Item = Self>) -> Self {
        Self::flattened(alternatives, Self::alternatives, Op::Union, Op::Empty)
    }

    /// The concatenation of these, or ε if there are none. Only associativity is applied.
    pub fn concat(factors: impl IntoIterator<Item = Self>) -> Self {
        Self::flattened(factors, Self::factors, Op::Concat, Op::Epsilon)
    }

    /// The intersection of these, of which there is at least one. Only associativity is applied.
    pub(crate) fn intersection(operands: impl IntoIterator<Item = Self>) -> Self {
        Self::flattened(operands, Self::conjuncts, Op::Intersection, Op::Empty)
    }

    fn flattened(
        operands: impl IntoIterator<Item = Self>,
        parts_of: fn(&Self) -> &[Self],
        operator: fn(Vec<Self>) -> Op,
        identity: Op,
    ) -> Self {
        let mut parts = Vec::new();
        for operand in operands {
            parts.extend_from_slice(parts_of(&operand));
        }
        match parts.as_slice() {
            [] => Self::new(identity),
            [only] => only.clone(),
            _ => Self::new(operator(parts)),
        }
    }

    /// The star of this.
    pub fn star(self) -> Self {
        Self::new(Op::Star(self))
    }

    /// R{2,4} as RR(R|ε)(R|ε), and R{2,} as RRR*. The copies share their nodes.
    pub(crate) fn repeat(self, least: usize, most: Option<usize>) -> Self {
        let (tail, copies) = match most {
            None => (self.clone().star(), 1),
            Some(most) => (Self::union([self.clone(), Self::epsilon()]), most - least),
        };
        Self::concat(repeat_n(self, least).chain(repeat_n(tail, copies)))
    }

    /// The words over `alphabet`, which has the symbols of this, that this does not have.
    pub(crate) fn complement(self, alphabet: &Alphabet) -> Self {
        Self::new(Op::Complement(self, alphabet.clone()))
    }

    /// The union of these symbols.
    pub(crate) fn any_of<'a>(symbols: impl IntoIterator<Item = &'a Symbol>) -> Self {
        Self::union(symbols.into_iter().cloned().map(Self::symbol))
    }

    /// Σ*, written out.
    pub(crate) fn all_words(alphabet: &Alphabet) -> Self {
        Self::any_of(alphabet.symbols()).star()
    }

    /// The same words, with every ¬ relative to `alphabet`, which has the symbols of this. A ¬R
    /// from a smaller Σ becomes ¬R∩Σ*.
    pub(crate) fn over(&self, alphabet: &Alphabet) -> Self {
        if !self.is_extended() {
            return self.clone();
        }
        self.map(|node, parts| match node.op() {
            Op::Complement(_, own) if own != alphabet => {
                Self::intersection([Self::concat(parts).complement(alphabet), Self::all_words(own)])
            }
            _ => node.with_children(parts),
        })
    }

    pub(crate) fn op(&self) -> &Op {
        &self.0.op
    }

    /// The operands of the outermost operator.
    pub(crate) fn children(&self) -> &[Self] {
        self.op().children()
    }

    /// With the nodes below this one numbered in preorder from 0: which child holds the node with
    /// this number, and the node's number within that child.
    pub(crate) fn locate(&self, number: usize) -> Option<(usize, usize)> {
        let milestones = &self.0.milestones;
        let runs = milestones.partition_point(|&passed| passed <= number);
        let mut rest = number - milestones[..runs].last().unwrap_or(&0);
        for (index, child) in self.children().iter().enumerate().skip(runs * STRIDE) {
            let Some(after) = rest.checked_sub(child.size()) else { return Some((index, rest)) };
            rest = after;
        }
        None
    }

    /// The alternatives of a union; any other expression is its own only alternative.
    pub(crate) fn alternatives(&self) -> &[Self] {
        match self.op() {
            Op::Union(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// The factors of a concatenation; any other expression is its own only factor.
    pub(crate) fn factors(&self) -> &[Self] {
        match self.op() {
            Op::Concat(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// The operands of an intersection; any other expression is its own only operand.
    pub(crate) fn conjuncts(&self) -> &[Self] {
        match self.op() {
            Op::Intersection(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// What is repeated, if this is a star.
    pub(crate) fn starred(&self) -> Option<&Self> {
        match self.op() {
            Op::Star(body) => Some(body),
            _ => None,
        }
    }

    /// What is left out, if this is a complement.
    pub(crate) fn complemented(&self) -> Option<&Self> {
        match self.op() {
            Op::Complement(body, _) => Some(body),
            _ => None,
        }
    }

    /// Whether this is ∅ itself, and not merely an expression with no words.
    pub(crate) fn is_empty_set(&self) -> bool {
        matches!(self.op(), Op::Empty)
    }

    pub(crate) fn is_epsilon(&self) -> bool {
        matches!(self.op(), Op::Epsilon)
    }

    /// Whether this is ¬∅ itself.
    pub(crate) fn is_universal(&self) -> bool {
        self.complemented().is_some_and(Self::is_empty_set)
    }

    /// Whether ∩ or ¬ occurs in it.
    pub(crate) fn is_extended(&self) -> bool {
        self.0.extended
    }

    pub(crate) fn has_complement(&self) -> bool {
        self.is_extended() && self.distinct_parts().any(|part| part.complemented().is_some())
    }

    /// The same operator over other operands.
    pub(crate) fn with_children(&self, children: impl IntoIterator<Item = Self>) -> Self {
        match self.op() {
            Op::Empty | Op::Epsilon | Op::Symbol(_) => self.clone(),
            Op::Union(_) => Self::union(children),
            Op::Concat(_) => Self::concat(children),
            Op::Star(_) => Self::concat(children).star(),
            Op::Intersection(_) => Self::intersection(children),
            Op::Complement(_, alphabet) => Self::concat(children).complement(alphabet),
        }
    }

    /// Recursion on the tree, without the call stack and with each distinct part visited once.
    /// `value` gets a node and the values of its children.
    pub(crate) fn fold<T: Clone, E>(
        &self,
        mut value: impl FnMut(&Self, Vec<T>) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut known = FxHashMap::<&Self, T>::default();
        let (mut node, mut values, mut above) = (self, Vec::new(), Vec::new());
        loop {
            if let Some(child) = node.children().get(values.len()) {
                match known.get(child) {
                    Some(value) => values.push(value.clone()),
                    None => above.push((replace(&mut node, child), take(&mut values))),
                }
                continue;
            }
            let found = value(node, values)?;
            let Some(parent) = above.pop() else { return Ok(found) };
            known.insert(node, found);
            (node, values) = parent;
        }
    }

    /// Another expression, built from the leaves up by a [`Self::fold`] that cannot fail.
    pub(crate) fn map(&self, mut rule: impl FnMut(&Self, Vec<Self>) -> Self) -> Self {
        let Ok(mapped) = self.fold::<_, Infallible>(|node, parts| Ok(rule(node, parts)));
        mapped
    }

    /// A number that equal expressions share, the same on every run.
    pub(crate) fn fingerprint(&self) -> u64 {
        self.0.hash
    }

    /// Whether its language has the empty word.
    pub fn is_nullable(&self) -> bool {
        self.0.nullable
    }

    /// How many symbols it has when written out.
    pub fn letters(&self) -> usize {
        self.0.letters
    }

    /// How many nodes its tree has when written out.
    pub(crate) fn size(&self) -> usize {
        self.0.size
    }

    pub(crate) fn depth(&self) -> usize {
        self.0.depth
    }

    /// Refuses an expression too deep to recurse on, or too long to write out.
    pub(crate) fn check(&self) -> Result<(), LimitError> {
        if self.depth() > limits::NESTING {
            Err(LimitError::Nesting)
        } else if self.size() > limits::EXPRESSION_SIZE {
            Err(LimitError::ExpressionSize)
        } else {
            Ok(())
        }
    }

    /// The symbols that occur in it, and those that its complements range over.
    pub(crate) fn alphabet(&self) -> Alphabet {
        let mut ranges = Vec::from_iter(self.distinct_parts().filter_map(|part| match part.op() {
            Op::Complement(_, own) => Some(own),
            _ => None,
        }));
        ranges.dedup();
        ranges.into_iter().fold(self.written_symbols(), |all, range| all.union(range))
    }

    /// The symbols that occur in it.
    pub(super) fn written_symbols(&self) -> Alphabet {
        Alphabet::new(self.distinct_parts().filter_map(|part| match part.op() {
            Op::Symbol(symbol) => Some(symbol),
            _ => None,
        }))
    }

    /// Its subexpressions. One that is shared comes once.
    fn distinct_parts(&self) -> impl Iterator<Item = &Self> {
        let (mut seen, mut stack) = (FxHashSet::default(), vec![self]);
        std::iter::from_fn(move || {
            let expr = stack.pop()?;
            stack.extend(expr.children().iter().filter(|child| seen.insert(Arc::as_ptr(&child.0))));
            Some(expr)
        })
    }
}
