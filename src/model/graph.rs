//! An automaton as a petgraph graph, and the searches that petgraph does for us.

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{self, Bfs, EdgeRef, VisitMap};
use petgraph::{Directed, Direction};

use super::{Automaton, AutomatonBuilder, Label, StateId, Symbol, Transition};

/// The weight of a node in a [`StateGraph`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    /// Its name, which others may share.
    pub name: String,
    /// Whether it is a start state.
    pub is_start: bool,
    /// Whether it is accepting.
    pub is_accepting: bool,
}

/// An automaton as a graph that can be edited. An edge reads a symbol, or `None` for ε.
///
/// `From` converts both ways, and a state and its node have the same index. A graph has no place
/// for a symbol that no edge reads; [`Automaton::over`] puts such symbols back.
pub type StateGraph = DiGraph<State, Option<Symbol>>;

impl From<&Automaton> for StateGraph {
    fn from(automaton: &Automaton) -> Self {
        let mut graph = Self::with_capacity(automaton.state_count(), automaton.transition_count());
        for state in automaton.states() {
            graph.add_node(State {
                name: automaton.name(state),
                is_start: automaton.starts().binary_search(&state).is_ok(),
                is_accepting: automaton.is_accepting(state),
            });
        }
        for Transition { from, label, to } in automaton.transitions() {
            let symbol = label.map(|id| automaton.alphabet().symbol(id).clone());
            graph.add_edge(NodeIndex::new(from.index()), NodeIndex::new(to.index()), symbol);
        }
        graph
    }
}

impl From<&StateGraph> for Automaton {
    fn from(graph: &StateGraph) -> Self {
        let mut builder = AutomatonBuilder::default();
        for node in graph.node_weights() {
            let state = builder.add_state(&node.name);
            if node.is_start {
                builder.start(state);
            }
            if node.is_accepting {
                builder.accept(state);
            }
        }
        for edge in graph.edge_references() {
            let [from, to] = [edge.source(), edge.target()].map(|node| StateId::new(node.index()));
            builder.transition(from, edge.weight().as_deref().unwrap_or(""), to);
        }
        builder.build()
    }
}

/// Marks in `seen` every state that some number of `successors` lead to from `starts`.
pub(super) fn mark_reachable<M: VisitMap<StateId>, I: Iterator<Item = StateId>>(
    starts: &[StateId],
    mut seen: M,
    successors: impl Fn(StateId) -> I,
) -> M {
    let stack = starts.iter().copied().filter(|&state| seen.visit(state)).collect();
    let mut search = Bfs { stack, discovered: seen };
    while search.next(&Implicit(&successors)).is_some() {}
    search.discovered
}

/// A graph that is given by its successor function.
struct Implicit<F>(F);

impl<F> visit::GraphBase for Implicit<F> {
    type NodeId = StateId;
    type EdgeId = ();
}

impl<F: Fn(StateId) -> I, I: Iterator<Item = StateId>> visit::IntoNeighbors for &Implicit<F> {
    type Neighbors = I;
    fn neighbors(self, state: StateId) -> I {
        self.0(state)
    }
}

/// A state past the end is never visited.
impl VisitMap<StateId> for Vec<bool> {
    #[inline]
    fn visit(&mut self, state: StateId) -> bool {
        self.get_mut(state.index()).is_some_and(|seen| !std::mem::replace(seen, true))
    }
    fn is_visited(&self, state: &StateId) -> bool {
        self.get(state.index()) == Some(&true)
    }
    fn unvisit(&mut self, state: StateId) -> bool {
        self.get_mut(state.index()).is_some_and(std::mem::take)
    }
}

type Iter<'a, T> = Box<dyn Iterator<Item = T> + 'a>;

impl EdgeRef for Transition {
    type NodeId = StateId;
    type EdgeId = Self;
    type Weight = Label;
    fn source(&self) -> StateId {
        self.from
    }
    fn target(&self) -> StateId {
        self.to
    }
    fn weight(&self) -> &Label {
        &self.label
    }
    fn id(&self) -> Self {
        *self
    }
}

impl visit::GraphBase for Automaton {
    type NodeId = StateId;
    type EdgeId = Transition;
}

impl visit::GraphProp for Automaton {
    type EdgeType = Directed;
}

impl visit::Data for Automaton {
    type NodeWeight = ();
    type EdgeWeight = Label;
}

impl visit::NodeCount for Automaton {
    fn node_count(&self) -> usize {
        self.state_count()
    }
}

impl visit::EdgeCount for Automaton {
    fn edge_count(&self) -> usize {
        self.transition_count()
    }
}

impl visit::NodeIndexable for Automaton {
    fn node_bound(&self) -> usize {
        self.state_count()
    }
    fn to_index(&self, state: StateId) -> usize {
        state.index()
    }
    fn from_index(&self, index: usize) -> StateId {
        StateId::new(index)
    }
}

impl visit::NodeCompactIndexable for Automaton {}

impl visit::Visitable for Automaton {
    type Map = Vec<bool>;
    fn visit_map(&self) -> Vec<bool> {
        vec![false; self.state_count()]
    }
    fn reset_map(&self, map: &mut Vec<bool>) {
        *map = self.visit_map();
    }
}

impl visit::IntoNodeIdentifiers for &Automaton {
    type NodeIdentifiers = Iter<'static, StateId>;
    fn node_identifiers(self) -> Self::NodeIdentifiers {
        Box::new(self.states())
    }
}

impl visit::IntoNodeReferences for &Automaton {
    type NodeRef = (StateId, ());
    type NodeReferences = Iter<'static, (StateId, ())>;
    fn node_references(self) -> Self::NodeReferences {
        Box::new(self.states().map(|state| (state, ())))
    }
}

impl<'a> visit::IntoEdgeReferences for &'a Automaton {
    type EdgeRef = Transition;
    type EdgeReferences = Iter<'a, Transition>;
    fn edge_references(self) -> Self::EdgeReferences {
        Box::new(self.transitions())
    }
}

impl<'a> visit::IntoEdges for &'a Automaton {
    type Edges = Iter<'a, Transition>;
    fn edges(self, from: StateId) -> Self::Edges {
        Box::new(self.transitions_from(from))
    }
}

impl<'a> visit::IntoNeighbors for &'a Automaton {
    type Neighbors = Iter<'a, StateId>;
    fn neighbors(self, from: StateId) -> Self::Neighbors {
        Box::new(self.transitions_from(from).map(|t| t.to))
    }
}

impl<'a> visit::IntoNeighborsDirected for &'a Automaton {
    type NeighborsDirected = Iter<'a, StateId>;
    fn neighbors_directed(self, state: StateId, direction: Direction) -> Self::NeighborsDirected {
        match direction {
            Direction::Outgoing => visit::IntoNeighbors::neighbors(self, state),
            Direction::Incoming => Box::new(self.transitions_to(state).map(|t| t.from)),
        }
    }
}

impl<'a> visit::IntoEdgesDirected for &'a Automaton {
    type EdgesDirected = Iter<'a, Transition>;

    fn edges_directed(self, state: StateId, direction: Direction) -> Self::EdgesDirected {
        match direction {
            Direction::Outgoing => Box::new(self.transitions_from(state)),
            Direction::Incoming => Box::new(self.transitions_to(state)),
        }
    }
}

impl visit::GetAdjacencyMatrix for Automaton {
    type AdjMatrix = ();

    fn adjacency_matrix(&self) {}

    fn is_adjacent(&self, _: &(), from: StateId, to: StateId) -> bool {
        self.transitions_from(from).any(|t| t.to == to)
    }
}
