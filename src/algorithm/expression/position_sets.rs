//! Nullable, firstpos, lastpos and followpos: what `followpos` and `glushkov` both begin with.
//!
//! A position is one occurrence of a symbol in the expression. One pass up the syntax tree finds
//! the positions that can begin and end each node. A second finds those that can follow each
//! position, which only a concatenation or a star decides. For n positions that is O(n²) pairs.
//!
//! By classes, a whole class of symbols is one position, and a copy in a count is followed only by the
//! next copy: a word that skips one can as well use it, and skip the last.

pub(super) mod bits;
mod cost;
mod explain;
mod sets;
mod tree;

use crate::algorithm::prelude::*;
use crate::model::Copies;
pub(in crate::algorithm) use cost::{has_few_moves, has_wide_classes};
use sets::{Set, Sets};
use tree::{Kind, NodeId, ROOT, Tree};

/// Positions count from 1, and each is the state with its number in the position automaton.
pub(super) type Position = StateId;

#[derive(Clone)]
pub(super) struct PositionSets {
    regex: Regex,
    notation: Notation,
    tree: Arc<Tree>,
    is_numbered: bool,
    /// The sets of each node that the first pass has reached.
    sets: Vec<Option<Sets>>,
    /// followpos of each position, in order.
    follow: Vec<Vec<Position>>,
    /// How many nodes each pass has visited.
    computed: usize,
    linked: usize,
    limits: Limits,
    spent: Footprint,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    Number,
    /// Found nullable, firstpos and lastpos of a node.
    Compute(NodeId),
    /// Added to followpos what a concatenation, a star or a count allows.
    Link(NodeId),
}

impl Iterator for PositionSets {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if !std::mem::replace(&mut self.is_numbered, true) {
            return Some(Step::Number);
        }
        if let Some(&node) = self.tree.postorder.get(self.computed) {
            self.sets[node] = Some(self.compute(node));
            self.computed += 1;
            return Some(Step::Compute(node));
        }
        while let Some(&node) = self.tree.postorder.get(self.linked) {
            self.linked += 1;
            let links = self.links(node);
            if !links.is_empty() {
                links.iter().for_each(|[from, to]| self.add_followers(from, to));
                return Some(Step::Link(node));
            }
        }
        None
    }
}

impl PositionSets {
    /// The computation for the expression as it is.
    pub(super) fn new(input: &Input<'_>, by_classes: bool) -> Result<Self, AlgorithmError> {
        let regex = input.regex(0)?;
        Ok(Self::of(Tree::new(regex.expr(), regex.alphabet(), by_classes), regex, input))
    }

    /// The computation for the expression followed by `#`, which is then its last position.
    pub(super) fn with_end_marker(input: &Input<'_>) -> Result<Self, AlgorithmError> {
        let regex = input.regex(0)?;
        let marker = text::fresh("#", |sign| regex.alphabet().id(sign).is_some());
        let marked = Expr::concat([regex.expr().clone(), Expr::symbol(marker)]);
        Ok(Self::of(Tree::new(&marked, regex.alphabet(), false), regex, input))
    }

    fn of(tree: Tree, regex: Regex, input: &Input<'_>) -> Self {
        let (sets, follow) = (vec![None; tree.len()], vec![Vec::new(); tree.position_count() + 1]);
        let bytes = size_of_val(&sets[..]) + size_of_val(&follow[..]);
        Self {
            regex,
            notation: input.options.notation,
            tree: Arc::new(tree),
            is_numbered: false,
            sets,
            follow,
            computed: 0,
            linked: 0,
            limits: input.options.limits,
            spent: Footprint { bytes, ..Footprint::default() },
        }
    }

    fn compute(&mut self, node: NodeId) -> Sets {
        let operands = Vec::from_iter(self.tree.children(node).map(|child| self.sets_of(child)));
        let sets = Sets::of(self.tree.kind(node), &operands, |position| Arc::from([position]));
        let own = [&sets.first, &sets.last].into_iter().filter(|set| Arc::strong_count(set) == 1);
        self.spent.bytes += own.map(|set| size_of_val(&set[..])).sum::<usize>();
        sets
    }

    /// The positions that a node lets be followed, each time with those that it lets follow them.
    fn links(&self, node: NodeId) -> Vec<[Arc<[Position]>; 2]> {
        let link = |(before, after)| [self.sets_of(before).last, self.sets_of(after).first];
        self.tree.neighbours(node).map(link).collect()
    }

    fn add_followers(&mut self, from: &[Position], to: &[Position]) {
        let symbols: usize = to.iter().map(|&position| self.symbols(position).len().max(1)).sum();
        for &position in from {
            // One node can link every pair of positions. Past a limit, the run ends with this step.
            if self.limits.check(0, self.spent.bytes, self.spent.work).is_err() {
                return;
            }
            let followers = &mut self.follow[position];
            let before = followers.len();
            followers.extend(to);
            followers.sort();
            followers.dedup();
            // Each pair becomes a transition for each symbol as well.
            self.spent.bytes += 16 * (followers.len() - before) * symbols / to.len().max(1);
            self.spent.work += before + to.len();
        }
    }

    fn sets_of(&self, node: NodeId) -> Sets {
        self.sets[node].clone().unwrap_or_default()
    }

    /// The sets of the whole expression, which are empty until they are found.
    pub(super) fn root(&self) -> Sets {
        self.sets_of(ROOT)
    }

    pub(super) fn followpos(&self, position: Position) -> &[Position] {
        &self.follow[position]
    }

    pub(super) fn position_count(&self) -> usize {
        self.tree.position_count()
    }

    pub(super) fn positions(&self) -> impl Iterator<Item = Position> + use<> {
        (1..=self.position_count()).map(Position::new)
    }

    /// The symbols at a position, in order. The end marker has none.
    pub(super) fn symbols(&self, position: Position) -> &[SymbolId] {
        self.tree.symbols(position)
    }

    pub(super) fn copies(&self) -> Option<Copies> {
        self.tree.copies()
    }

    /// What each position is called, such as `a₁`, without the sets being kept.
    pub(super) fn marker(&self) -> impl Fn(Position) -> String + Clone + use<> {
        let tree = self.tree.clone();
        move |position| tree.marked(position)
    }

    pub(super) fn alphabet(&self) -> &Alphabet {
        self.regex.alphabet()
    }

    pub(super) fn footprint(&self) -> Footprint {
        self.spent
    }
}
