//! A generalized NFA: at most one edge from each node to each, labelled with an expression.
//!
//! It has the automaton's states under their own ids, then a source that leads to the start states
//! and a sink that the accepting states lead to. Only edges that exist are stored, so a sparse
//! automaton stays cheap. Read by columns or by rows, it is also a system of equations.

use std::collections::{BTreeMap, BTreeSet};

use super::algebra::Algebra;
use crate::model::{Automaton, Expr, Generalized, Label, StateId, Transition};

#[derive(Clone)]
pub(super) struct Gnfa {
    nodes: BTreeMap<StateId, Node>,
    pub(super) source: StateId,
    pub(super) sink: StateId,
    /// The two nodes between which the language is read. They are the source and the sink, unless
    /// states of the automaton serve.
    pub(super) ends: [StateId; 2],
    /// The automaton's states that are not to be removed.
    kept: BTreeSet<StateId>,
    /// Whether a new path is written before the label that its edge had.
    pub(super) puts_path_first: bool,
    edges: usize,
    /// The operands of all labels' outermost operators: the memory that labels do not share.
    operands: usize,
}

#[derive(Clone, Default)]
struct Node {
    targets: BTreeMap<StateId, Expr>,
    sources: BTreeSet<StateId>,
    /// The letters on the edges from other nodes, and on those to other nodes.
    letters_in: usize,
    letters_out: usize,
    /// The deepest nesting that any of its edges has had.
    depth: usize,
}

/// What a label reads, as an expression.
pub(super) fn atom(automaton: &Automaton, label: Label) -> Expr {
    label.map_or_else(Expr::epsilon, |id| Expr::symbol(automaton.alphabet().symbol(id).clone()))
}

impl Gnfa {
    /// The GNFA of an automaton, and an automaton that has its states. If the user wrote edges
    /// with expressions or equations, it has those, and none of the states that spell them out.
    pub(super) fn of(automaton: Automaton) -> (Self, Automaton) {
        match automaton.generalized() {
            Some(given) => Self::given(given, &automaton),
            None => (Self::new(&automaton), automaton),
        }
    }

    fn given(given: &Generalized, automaton: &Automaton) -> (Self, Automaton) {
        let mut gnfa = Self::edgeless(given.states);
        let (source, sink) = (gnfa.source, gnfa.sink);
        let mut parallel = BTreeMap::<_, Vec<Expr>>::new();
        for edge in given.edges.iter().filter(|edge| !edge.label.is_empty_set()) {
            let ends = (edge.from.unwrap_or(source), edge.to.unwrap_or(sink));
            parallel.entry(ends).or_default().push(edge.label.clone());
        }
        for ((from, to), labels) in parallel {
            gnfa.set(from, to, Some(Expr::union(labels)));
        }
        // Its moves only say where there is an edge.
        let inner = |from| gnfa.edges(from).filter(|&(to, _)| to != sink);
        let moves = |from| inner(from).map(move |(to, _)| Transition { from, label: None, to });
        let states = Automaton::new(
            automaton.alphabet().clone(),
            automaton.names().clone(),
            gnfa.targets(source).filter(|&to| to != sink).collect(),
            gnfa.states().map(|state| gnfa.label(state, sink).is_some()).collect(),
            gnfa.states().flat_map(moves),
        );
        (gnfa, states)
    }

    fn edgeless(states: usize) -> Self {
        let (source, sink) = (StateId::new(states), StateId::new(states + 1));
        let nodes = StateId::all(states + 2).map(|id| (id, Node::default())).collect();
        let (ends, kept) = ([source, sink], BTreeSet::new());
        Self { nodes, source, sink, ends, kept, puts_path_first: false, edges: 0, operands: 0 }
    }

    fn new(automaton: &Automaton) -> Self {
        let mut gnfa = Self::edgeless(automaton.state_count());
        let (source, sink) = (gnfa.source, gnfa.sink);
        for from in automaton.states() {
            let mut moves = automaton.moves(from).to_vec();
            moves.sort_by_key(|&(_, to)| to);
            for parallel in moves.chunk_by(|a, b| a.1 == b.1) {
                let labels = parallel.iter().map(|&(label, _)| atom(automaton, label));
                gnfa.set(from, parallel[0].1, Some(Expr::union(labels)));
            }
            if automaton.is_accepting(from) {
                gnfa.set(from, sink, Some(Expr::epsilon()));
            }
        }
        for &start in automaton.starts() {
            gnfa.set(source, start, Some(Expr::epsilon()));
        }
        gnfa
    }

    pub(super) fn has(&self, node: StateId) -> bool {
        self.nodes.contains_key(&node)
    }

    pub(super) fn has_new_ends(&self) -> bool {
        self.ends == [self.source, self.sink]
    }

    /// Whether a node is a state that has yet to be removed.
    pub(super) fn is_removable(&self, node: StateId) -> bool {
        node < self.source && self.has(node) && !self.kept.contains(&node)
    }

    /// From now on, just these of the states that are left will stay.
    pub(super) fn keep(&mut self, nodes: impl IntoIterator<Item = StateId>) {
        self.kept = nodes.into_iter().filter(|&node| node < self.source).collect();
    }

    /// The automaton's states that are left, kept or not.
    pub(super) fn all_states(&self) -> impl DoubleEndedIterator<Item = StateId> + '_ {
        self.nodes.range(..self.source).map(|(&id, _)| id)
    }

    /// The automaton's states that have yet to be removed.
    pub(super) fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + '_ {
        self.all_states().filter(|state| !self.kept.contains(state))
    }

    pub(super) fn state_count(&self) -> usize {
        self.nodes.len() - 2 - self.kept.len()
    }

    pub(super) fn label(&self, from: StateId, to: StateId) -> Option<&Expr> {
        self.nodes.get(&from)?.targets.get(&to)
    }

    /// The label of an edge, or ∅ if there is no such edge.
    pub(super) fn words(&self, from: StateId, to: StateId) -> Expr {
        self.label(from, to).cloned().unwrap_or_else(Expr::empty)
    }

    /// The label from one end to the other: the whole language, once no state is left.
    pub(super) fn result(&self) -> Expr {
        self.words(self.ends[0], self.ends[1])
    }

    /// The edges that leave a node, its loop included.
    pub(super) fn edges(&self, from: StateId) -> impl Iterator<Item = (StateId, &Expr)> {
        let edges = self.nodes.get(&from).into_iter().flat_map(|node| &node.targets);
        edges.map(|(&to, label)| (to, label))
    }

    /// The other nodes with an edge to this one.
    pub(super) fn sources(&self, to: StateId) -> impl Iterator<Item = StateId> + '_ {
        self.nodes.get(&to).into_iter().flat_map(|node| &node.sources).copied()
    }

    /// The other nodes with an edge from this one.
    pub(super) fn targets(&self, from: StateId) -> impl Iterator<Item = StateId> + '_ {
        self.edges(from).map(|(to, _)| to).filter(move |&to| to != from)
    }

    /// Labels an edge, or deletes it. Returns the label that it had.
    pub(super) fn set(&mut self, from: StateId, to: StateId, label: Option<Expr>) -> Option<Expr> {
        let measures = |label: &Expr| [1, label.children().len(), label.letters(), label.depth()];
        let [edges, operands, letters, depth] = label.as_ref().map_or([0; 4], measures);
        let exists = label.is_some();
        let tail = self.nodes.get_mut(&from)?;
        let old = match label {
            Some(label) => tail.targets.insert(to, label),
            None => tail.targets.remove(&to),
        };
        let [old_edges, old_operands, old_letters, _] = old.as_ref().map_or([0; 4], measures);
        self.edges = self.edges + edges - old_edges;
        self.operands = self.operands + operands - old_operands;
        tail.depth = tail.depth.max(depth);
        if from != to {
            tail.letters_out = tail.letters_out + letters - old_letters;
            let head = self.nodes.get_mut(&to)?;
            head.letters_in = head.letters_in + letters - old_letters;
            head.depth = head.depth.max(depth);
            if exists {
                head.sources.insert(from)
            } else {
                head.sources.remove(&from)
            };
        }
        old
    }

    /// Adds the words of the path through `via` to the direct edge. Returns its old label.
    pub(super) fn bypass(
        &mut self,
        [from, via, to]: [StateId; 3],
        algebra: &mut Algebra,
    ) -> Option<Expr> {
        let repeat = self.label(via, via).map(|body| algebra.star(body.clone()));
        let path = [self.label(from, via).cloned(), repeat, self.label(via, to).cloned()];
        let path = algebra.concat(path.into_iter().flatten().filter(|part| !part.is_epsilon()));
        let label = match self.label(from, to) {
            Some(direct) if self.puts_path_first => algebra.union([path, direct.clone()]),
            Some(direct) => algebra.union([direct.clone(), path]),
            None => path,
        };
        self.set(from, to, Some(label))
    }

    /// Every path of two edges through a state, from and to other nodes.
    pub(super) fn paths(&self, via: StateId) -> impl Iterator<Item = [StateId; 3]> + '_ {
        self.sources(via).flat_map(move |from| self.targets(via).map(move |to| [from, via, to]))
    }

    /// Deletes a state with its edges.
    pub(super) fn remove(&mut self, state: StateId) {
        self.isolate(state);
        self.nodes.remove(&state);
    }

    /// Deletes the edges of a node.
    pub(super) fn isolate(&mut self, state: StateId) {
        let entering = self.sources(state).map(|from| (from, state));
        let edges: Vec<_> = entering.chain(self.edges(state).map(|(to, _)| (state, to))).collect();
        for (from, to) in edges {
            self.set(from, to, None);
        }
    }

    /// How many edges come in from other nodes, and how many go out to them.
    pub(super) fn degree(&self, state: StateId) -> (usize, usize) {
        let loops = usize::from(self.label(state, state).is_some());
        self.nodes
            .get(&state)
            .map_or((0, 0), |node| (node.sources.len(), node.targets.len() - loops))
    }

    /// The letters on a state's own edges, and on the paths that would replace them.
    pub(super) fn letters_at(&self, state: StateId) -> (usize, usize) {
        let Some(node) = self.nodes.get(&state) else { return (0, 0) };
        let (ins, outs) = self.degree(state);
        let looped = self.label(state, state).map_or(0, Expr::letters);
        let copies = [(node.letters_in, outs), (node.letters_out, ins), (looped, ins * outs)];
        let after = copies.map(|(letters, copies)| letters.saturating_mul(copies));
        let now = node.letters_in + node.letters_out + looped;
        (now, after.into_iter().fold(0, usize::saturating_add))
    }

    pub(super) fn depth_at(&self, state: StateId) -> usize {
        self.nodes.get(&state).map_or(0, |node| node.depth)
    }

    /// The letters of all labels, and their nodes.
    pub(super) fn length(&self) -> (usize, usize) {
        let labels = self.nodes.values().flat_map(|node| node.targets.values());
        labels
            .fold((0, 0), |(letters, size), label| (letters + label.letters(), size + label.size()))
    }

    pub(super) fn bytes(&self) -> usize {
        400 * self.nodes.len() + 200 * self.edges + 8 * self.operands
    }
}
