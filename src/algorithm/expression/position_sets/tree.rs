//! The syntax tree with its leaves numbered. As in the books, a concatenation has two operands and
//! groups to the left.
//!
//! A tree by classes has two more kinds of node. The symbols of a union are one leaf, and the same
//! nullable factor several times in a row, as `{0,n}` gives it, is one count.

use super::Position;
use crate::algorithm::prelude::*;
use crate::model::{Copies, brackets, define_id};

define_id! {
    /// A node of the tree, numbered in preorder.
    pub(in crate::algorithm::expression) NodeId
}

pub(super) const ROOT: NodeId = NodeId::new(0);

/// The most levels of branches that are drawn before a node.
const DEEPEST_DRAWN: usize = 16;

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Empty,
    Epsilon,
    Leaf(Position),
    Union,
    Concat,
    Star,
    /// Optional copies of one expression, which are used in order.
    Count,
}

struct Node {
    kind: Kind,
    part: Part,
    parent: Option<NodeId>,
    /// The first node after those below it.
    end: NodeId,
}

/// Some factors of an expression, in a row.
#[derive(Clone)]
struct Part {
    expr: Expr,
    range: Range<usize>,
}

impl Part {
    fn whole(expr: &Expr) -> Self {
        Self { expr: expr.clone(), range: 0..expr.factors().len() }
    }

    fn factors(&self) -> &[Expr] {
        &self.expr.factors()[self.range.clone()]
    }

    fn slice(&self, range: Range<usize>) -> Self {
        match &self.expr.factors()[range.clone()] {
            [only] => Self::whole(only),
            _ => Self { expr: self.expr.clone(), range },
        }
    }
}

pub(super) struct Tree {
    alphabet: Alphabet,
    pub(super) by_classes: bool,
    nodes: Vec<Node>,
    pub(super) postorder: Vec<NodeId>,
    /// The leaf of each position, from 1, and where its symbols are in `symbols`.
    leaves: Vec<(NodeId, Range<usize>)>,
    symbols: Vec<SymbolId>,
    /// The classes that have been met, since a count has the same one many times.
    classes: FxHashMap<Expr, Range<usize>>,
}

enum Visit {
    Enter(Part, Option<NodeId>),
    Leave(NodeId),
}

impl Tree {
    /// The tree of an expression without ∩ or ¬.
    pub(super) fn new(root: &Expr, alphabet: &Alphabet, by_classes: bool) -> Self {
        let (nodes, postorder, leaves, symbols, classes) = Default::default();
        let alphabet = alphabet.clone();
        let mut tree = Self { alphabet, by_classes, nodes, postorder, leaves, symbols, classes };
        let (mut stack, mut unions) =
            (vec![Visit::Enter(Part::whole(root), None)], FxHashMap::default());
        while let Some(visit) = stack.pop() {
            let next = NodeId::new(tree.len());
            match visit {
                Visit::Leave(node) => {
                    tree.nodes[node].end = next;
                    tree.postorder.push(node);
                }
                Visit::Enter(part, parent) => {
                    let (kind, operands) = tree.classify(&part, &mut unions);
                    tree.nodes.push(Node { kind, part, parent, end: next });
                    stack.push(Visit::Leave(next));
                    stack.extend(operands.into_iter().rev().map(|it| Visit::Enter(it, Some(next))));
                }
            }
        }
        tree
    }

    /// The kind and the operands of the next node. `unions` remembers how unions were grouped.
    fn classify(
        &mut self,
        part: &Part,
        unions: &mut FxHashMap<Expr, Vec<Expr>>,
    ) -> (Kind, Vec<Part>) {
        let whole = |operands: &[Expr]| operands.iter().map(Part::whole).collect();
        let Part { expr, range } = part;
        match expr.op() {
            Op::Symbol(_) => (self.add_leaf(expr), Vec::new()),
            Op::Union(alternatives) if self.by_classes => {
                match &unions.entry(expr.clone()).or_insert_with(|| with_class(alternatives))[..] {
                    [_] => (self.add_leaf(expr), Vec::new()),
                    operands => (Kind::Union, whole(operands)),
                }
            }
            Op::Union(alternatives) => (Kind::Union, whole(alternatives)),
            Op::Concat(factors) => {
                let last = &factors[range.end - 1];
                let is_copy =
                    |factor: &&Expr| self.by_classes && is_optional(last) && *factor == last;
                let copies = part.factors().iter().rev().take_while(is_copy).count().max(1);
                match range.end - copies {
                    middle if middle == range.start => (Kind::Count, whole(part.factors())),
                    middle => {
                        let halves = [range.start..middle, middle..range.end];
                        (Kind::Concat, halves.map(|half| part.slice(half)).to_vec())
                    }
                }
            }
            Op::Star(_) => (Kind::Star, whole(expr.children())),
            Op::Epsilon => (Kind::Epsilon, Vec::new()),
            Op::Empty | Op::Intersection(_) | Op::Complement(..) => (Kind::Empty, Vec::new()),
        }
    }

    /// Gives the next position to a symbol, or to a union of symbols.
    fn add_leaf(&mut self, class: &Expr) -> Kind {
        let symbols = self.classes.entry(class.clone()).or_insert_with(|| {
            let ids = class.alternatives().iter().filter_map(|member| match member.op() {
                Op::Symbol(symbol) => self.alphabet.id(symbol),
                _ => None,
            });
            let (first, mut ids) = (self.symbols.len(), Vec::from_iter(ids));
            ids.sort_unstable();
            ids.dedup();
            self.symbols.extend(ids);
            first..self.symbols.len()
        });
        self.leaves.push((NodeId::new(self.nodes.len()), symbols.clone()));
        Kind::Leaf(Position::new(self.leaves.len()))
    }

    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn position_count(&self) -> usize {
        self.leaves.len()
    }

    pub(super) fn kind(&self, node: NodeId) -> Kind {
        self.nodes[node].kind
    }

    pub(super) fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let inside = move |child: NodeId| (child < self.nodes[node].end).then_some(child);
        let first = inside(NodeId::new(node.index() + 1));
        std::iter::successors(first, move |&child| inside(self.nodes[child].end))
    }

    /// The pairs of a node's operands in which the second may come straight after the first.
    pub(super) fn neighbours(&self, node: NodeId) -> impl Iterator<Item = (NodeId, NodeId)> {
        let distance = match self.kind(node) {
            Kind::Star => Some(0),
            Kind::Concat | Kind::Count => Some(1),
            Kind::Empty | Kind::Epsilon | Kind::Leaf(_) | Kind::Union => None,
        };
        let pairs = move |distance| self.children(node).zip(self.children(node).skip(distance));
        distance.into_iter().flat_map(pairs)
    }

    /// A node, its parent, and so on up to the root.
    pub(super) fn ancestors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&node| self.nodes[node].parent)
    }

    pub(super) fn leaf(&self, position: Position) -> NodeId {
        self.leaves[position.index() - 1].0
    }

    /// The symbols at a position, in order. The end marker has none.
    pub(super) fn symbols(&self, position: Position) -> &[SymbolId] {
        &self.symbols[self.leaves[position.index() - 1].1.clone()]
    }

    /// `a`, or `[a-z]`.
    pub(super) fn label(&self, position: Position) -> String {
        match (self.symbols(position), self.nodes[self.leaf(position)].part.expr.op()) {
            ([], Op::Symbol(marker)) => marker.to_string(),
            (symbols, _) => brackets::label(symbols, &self.alphabet),
        }
    }

    /// `a₁`, `[a-z]₁` or `(a,b)₁`.
    pub(super) fn marked(&self, position: Position) -> String {
        let (label, number) = (self.label(position), text::subscript(position.index()));
        match self.symbols(position).len() > 1 && !label.ends_with([']', 'Σ']) {
            true => format!("({label}){number}"),
            false => format!("{label}{number}"),
        }
    }

    pub(super) fn expr(&self, node: NodeId) -> Expr {
        Expr::concat(self.nodes[node].part.factors().iter().cloned())
    }

    /// The copies that each position lies in, if there is any count.
    pub(super) fn copies(&self) -> Option<Copies> {
        let first_from = |node| 1 + self.leaves.partition_point(|&(leaf, _)| leaf < node);
        let mut copies = None;
        for node in (0..self.len()).map(NodeId::new) {
            if let Kind::Count = self.kind(node) {
                let positions = first_from(node)..first_from(self.nodes[node].end);
                let copies = copies.get_or_insert_with(|| Copies::new(1 + self.position_count()));
                copies.add(positions, self.nodes[node].part.range.len());
            }
        }
        copies
    }

    /// The lines that lead down to a node when there is one node to a row.
    pub(super) fn branches(&self, node: NodeId) -> String {
        let depth = self.ancestors(node).take(paper::room(DEEPEST_DRAWN) + 1).count();
        let deepest = paper::shown(depth, DEEPEST_DRAWN).max(DEEPEST_DRAWN);
        let branch = |(level, above): (usize, NodeId)| {
            let is_last = self.nodes[self.nodes[above].parent?].end == self.nodes[above].end;
            Some(match (level, is_last) {
                (0, true) => '╰',
                (0, false) => '├',
                _ if level == deepest => '…',
                (_, true) => ' ',
                (_, false) => '│',
            })
        };
        let upwards = self.ancestors(node).take(deepest + 1).enumerate().filter_map(branch);
        Vec::from_iter(upwards).into_iter().rev().collect()
    }
}

fn is_optional(factor: &Expr) -> bool {
    factor.is_nullable() && factor.letters() > 0
}

/// The alternatives of a union, with all its symbols as one of them, in the place of the first.
fn with_class(alternatives: &[Expr]) -> Vec<Expr> {
    let is_symbol = |alternative: &Expr| matches!(alternative.op(), Op::Symbol(_));
    let (symbols, mut others): (Vec<_>, Vec<_>) = alternatives.iter().cloned().partition(is_symbol);
    if let Some(first) = alternatives.iter().position(is_symbol) {
        others.insert(first, Expr::union(symbols));
    }
    others
}
