//! Syntax trees that share their subtrees.
//!
//! An expression made from an automaton of n states can have 4ⁿ letters but few distinct parts.
//! Each node therefore caches its measures, and nothing here writes a tree out.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::mem::{replace, take};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

use crate::model::{Alphabet, LimitError, Symbol, limits};

/// A regular expression. Cloning shares it.
#[derive(Clone)]
pub struct Expr(Arc<Node>);

/// The outermost operator of an expression.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// ∅, which has no words.
    Empty,
    /// ε, which has the empty word alone.
    Epsilon,
    /// One symbol.
    Symbol(Symbol),
    /// Two or more alternatives, none of them a union.
    Union(Vec<Expr>),
    /// Two or more factors, none of them a concatenation.
    Concat(Vec<Expr>),
    /// Any number of repetitions.
    Star(Expr),
}

struct Node {
    shape: Shape,
    hash: u64,
    size: usize,
    letters: usize,
    depth: usize,
    nullable: bool,
    /// For each full run of [`STRIDE`] children, the total size up to its end.
    milestones: Box<[usize]>,
}

/// No search for a node passes more children than this one by one.
const STRIDE: usize = 32;

impl Shape {
    fn children(&self) -> &[Expr] {
        match self {
            Self::Empty | Self::Epsilon | Self::Symbol(_) => &[],
            Self::Union(parts) | Self::Concat(parts) => parts,
            Self::Star(body) => std::slice::from_ref(body),
        }
    }
}

impl Expr {
    fn new(shape: Shape) -> Self {
        let children = shape.children();
        let total = |measure: fn(&Self) -> usize| {
            children.iter().map(measure).fold(0, usize::saturating_add)
        };
        let mut hasher = FxHasher::default();
        shape.hash(&mut hasher);
        let milestones = children.chunks_exact(STRIDE).scan(0, |passed, run| {
            *passed = run.iter().map(Self::size).fold(*passed, usize::saturating_add);
            Some(*passed)
        });
        Self(Arc::new(Node {
            milestones: milestones.collect(),
            hash: hasher.finish(),
            size: total(Self::size).saturating_add(1),
            letters: if matches!(shape, Shape::Symbol(_)) { 1 } else { total(Self::letters) },
            depth: 1 + children.iter().map(Self::depth).max().unwrap_or(0),
            nullable: match &shape {
                Shape::Empty | Shape::Symbol(_) => false,
                Shape::Epsilon | Shape::Star(_) => true,
                Shape::Union(parts) => parts.iter().any(Self::is_nullable),
                Shape::Concat(parts) => parts.iter().all(Self::is_nullable),
            },
            shape,
        }))
    }

    /// ∅.
    pub fn empty() -> Self {
        Self::new(Shape::Empty)
    }

    /// ε.
    pub fn epsilon() -> Self {
        Self::new(Shape::Epsilon)
    }

    /// One symbol. The empty string gives ε.
    pub fn symbol(symbol: impl Into<Symbol>) -> Self {
        let symbol = symbol.into();
        Self::new(if symbol.is_empty() { Shape::Epsilon } else { Shape::Symbol(symbol) })
    }

    /// The union of these, or ∅ if there are none. Only associativity is applied.
    pub fn union(alternatives: impl IntoIterator<Item = Self>) -> Self {
        Self::flattened(alternatives, Self::alternatives, Shape::Union, Shape::Empty)
    }

    /// The concatenation of these, or ε if there are none. Only associativity is applied.
    pub fn concat(factors: impl IntoIterator<Item = Self>) -> Self {
        Self::flattened(factors, Self::factors, Shape::Concat, Shape::Epsilon)
    }

    fn flattened(
        operands: impl IntoIterator<Item = Self>,
        parts_of: fn(&Self) -> &[Self],
        operator: fn(Vec<Self>) -> Shape,
        identity: Shape,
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
        Self::new(Shape::Star(self))
    }

    /// The outermost operator.
    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// The operands of the outermost operator.
    pub(crate) fn children(&self) -> &[Self] {
        self.shape().children()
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
        match self.shape() {
            Shape::Union(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// The factors of a concatenation; any other expression is its own only factor.
    pub(crate) fn factors(&self) -> &[Self] {
        match self.shape() {
            Shape::Concat(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// What is repeated, if this is a star.
    pub(crate) fn starred(&self) -> Option<&Self> {
        match self.shape() {
            Shape::Star(body) => Some(body),
            _ => None,
        }
    }

    /// Whether this is ∅ itself, and not merely an expression with no words.
    pub(crate) fn is_empty_set(&self) -> bool {
        matches!(self.shape(), Shape::Empty)
    }

    pub(crate) fn is_epsilon(&self) -> bool {
        matches!(self.shape(), Shape::Epsilon)
    }

    /// The same operator over other operands.
    pub(crate) fn with_children(&self, children: impl IntoIterator<Item = Self>) -> Self {
        match self.shape() {
            Shape::Empty | Shape::Epsilon | Shape::Symbol(_) => self.clone(),
            Shape::Union(_) => Self::union(children),
            Shape::Concat(_) => Self::concat(children),
            Shape::Star(_) => Self::concat(children).star(),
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

    /// A total order in which to list alternatives: shorter first, then by the first difference.
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        fn key(expr: &Expr) -> (usize, usize, u8, &str, usize) {
            let (rank, symbol) = match expr.shape() {
                Shape::Empty => (0, ""),
                Shape::Epsilon => (1, ""),
                Shape::Symbol(symbol) => (2, &**symbol),
                Shape::Concat(_) => (3, ""),
                Shape::Star(_) => (4, ""),
                Shape::Union(_) => (5, ""),
            };
            (expr.letters(), expr.size(), rank, symbol, expr.children().len())
        }
        let (mut left, mut right) = (self, other);
        loop {
            let ordering = key(left).cmp(&key(right));
            let mut pairs = left.children().iter().zip(right.children());
            match ordering.is_eq().then(|| pairs.find(|(a, b)| a != b)).flatten() {
                Some(differing) => (left, right) = differing,
                None => return ordering,
            }
        }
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

    /// The symbols that occur in it.
    pub(crate) fn alphabet(&self) -> Alphabet {
        let (mut seen, mut stack, mut symbols) = (FxHashSet::default(), vec![self], Vec::new());
        while let Some(expr) = stack.pop() {
            if let Shape::Symbol(symbol) = expr.shape() {
                symbols.push(symbol);
            }
            stack.extend(expr.children().iter().filter(|child| seen.insert(Arc::as_ptr(&child.0))));
        }
        Alphabet::new(symbols)
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        /// Up to this size, remembering the pairs already compared costs more than it saves.
        const SMALL: usize = 64;
        if Arc::ptr_eq(&self.0, &other.0) || self.0.hash != other.0.hash {
            return self.0.hash == other.0.hash;
        }
        let (mut compared, mut stack, mut pair) =
            (FxHashSet::default(), Vec::new(), Some((self, other)));
        while let Some((left, right)) = pair {
            if left.0.hash != right.0.hash || left.size() != right.size() {
                return false;
            }
            let addresses = (Arc::as_ptr(&left.0), Arc::as_ptr(&right.0));
            if addresses.0 != addresses.1 && (left.size() <= SMALL || compared.insert(addresses)) {
                let same_operator = match (left.shape(), right.shape()) {
                    (Shape::Symbol(a), Shape::Symbol(b)) => a == b,
                    (a, b) => std::mem::discriminant(a) == std::mem::discriminant(b),
                };
                if !same_operator || left.children().len() != right.children().len() {
                    return false;
                }
                stack.extend(left.children().iter().zip(right.children()));
            }
            pair = stack.pop();
        }
        true
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}
