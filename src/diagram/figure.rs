//! An owned copy of a graph, or of the part of it around the action.
//!
//! A figure is taken at every step, so it looks at a bounded number of states however many there
//! are. A graph only tells the edges that leave a state; those that enter the focus are looked for
//! among nearby ids, where constructions put related states.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Alphabet, StateId, text};
use crate::scene::{Content, Edge, Graph, Node, Side, Tone};

/// A graph with more states or more arrows than these is shown in part.
const WHOLE_STATES: usize = 40;
const WHOLE_ARROWS: usize = 160;
/// The most states of an excerpt, and the most arrows between them.
const EXCERPT_STATES: usize = 12;
const EXCERPT_ARROWS: usize = 30;
/// How many ids are read to count the states and to find a start.
const SCANNED: usize = 512;
/// How many ids on each side of the focus are asked whether they lead into the excerpt.
const NEARBY: usize = 24;

/// What one step's diagram shows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Figure {
    pub(super) side: Side,
    pub(super) nodes: BTreeMap<StateId, Node>,
    /// Each edge with its source. Both of its ends are among the nodes.
    pub(super) edges: Vec<(StateId, Edge)>,
    pub(super) alphabet: Alphabet,
    pub(super) focus: Option<StateId>,
    /// The node that stands for all the states outside an excerpt.
    pub(super) elsewhere: Option<StateId>,
    pub(super) caption: Option<String>,
    /// The column and the half row of each state, where a syntax tree says where it belongs.
    pub(super) nesting: Vec<(i32, i32)>,
}

impl Figure {
    /// The figure of a panel's content, if that can be drawn.
    pub(crate) fn of_content(content: &Content<'_>) -> Option<Self> {
        let mut figure = content.with_graph(Self::of)?;
        if let (Content::Automaton(view), false) = (content, figure.is_excerpt()) {
            figure.nesting = view.nesting();
        }
        Some(figure)
    }

    /// The whole graph if it is small, and otherwise the neighbourhood of its focus or its start.
    pub(crate) fn of(graph: &Graph<'_>) -> Self {
        let whole = (graph.ids <= SCANNED).then(|| Self::whole(graph, WHOLE_STATES, WHOLE_ARROWS));
        whole.flatten().unwrap_or_else(|| Self::excerpt(graph))
    }

    /// The whole graph, unless it has more states or arrows than these.
    pub(crate) fn whole(graph: &Graph<'_>, states: usize, arrows: usize) -> Option<Self> {
        let nodes: BTreeMap<_, _> = graph.nodes().take(states + 1).collect();
        if nodes.len() > states {
            return None;
        }
        let leaving = |&from| (graph.edges)(from).into_iter().map(move |edge| (from, edge));
        let edges = nodes.keys().flat_map(leaving).filter(|(_, edge)| nodes.contains_key(&edge.to));
        let edges: Vec<_> = edges.take(arrows + 1).collect();
        (edges.len() <= arrows).then(|| Self::new(graph, nodes, edges))
    }

    fn new(graph: &Graph<'_>, nodes: BTreeMap<StateId, Node>, edges: Vec<(StateId, Edge)>) -> Self {
        let (side, alphabet, focus) = (graph.side, graph.alphabet.clone(), graph.focus);
        Self {
            side,
            nodes,
            edges,
            alphabet,
            focus,
            elsewhere: None,
            caption: None,
            nesting: Vec::new(),
        }
    }

    /// Its states and its arrows. Of the steps of a stage, the largest gives the others their places.
    pub(crate) fn size(&self) -> (usize, usize) {
        (self.nodes.len(), self.edges.len())
    }

    /// The source and the target of each arrow.
    pub(super) fn ends(&self) -> impl Iterator<Item = (StateId, StateId)> {
        self.edges.iter().map(|(from, edge)| (*from, edge.to))
    }

    /// Whether some states are left out.
    pub(crate) fn is_excerpt(&self) -> bool {
        self.caption.is_some()
    }

    /// The number of states shown.
    pub(crate) fn node_count(&self) -> usize {
        self.nodes.len() - usize::from(self.elsewhere.is_some())
    }

    fn excerpt(graph: &Graph<'_>) -> Self {
        let centre = centre(graph);
        let chosen = centre.map(|centre| neighbourhood(graph, centre)).unwrap_or_default();
        let mut nodes: BTreeMap<_, _> =
            present(graph, chosen.iter().map(|id| id.index())).collect();
        let around = centre.and_then(|centre| nodes.get(&centre));
        let around = around.map(|node| format!(", around {}", text::clip(&node.name, 24)));
        let caption = format!("{} of {}{}", nodes.len(), total(graph), around.unwrap_or_default());

        let outside = StateId::new(graph.ids);
        let mut edges = Vec::new();
        for &from in nodes.keys() {
            let (inner, outer): (Vec<_>, Vec<_>) =
                (graph.edges)(from).into_iter().partition(|edge| nodes.contains_key(&edge.to));
            edges.extend(inner.into_iter().chain(bundle(outer, outside)).map(|edge| (from, edge)));
        }
        let elsewhere = edges.iter().any(|(_, edge)| edge.to == outside).then_some(outside);
        let others = Node { name: "…".to_owned(), tone: Tone::Muted, ..Node::default() };
        nodes.extend(elsewhere.map(|id| (id, others)));
        Self { focus: centre, elsewhere, caption: Some(caption), ..Self::new(graph, nodes, edges) }
    }
}

fn present(
    graph: &Graph<'_>,
    indices: impl Iterator<Item = usize>,
) -> impl Iterator<Item = (StateId, Node)> {
    indices.map(StateId::new).filter_map(|id| Some((id, (graph.node)(id)?)))
}

/// The focus, or else a start state, or else any state.
fn centre(graph: &Graph<'_>) -> Option<StateId> {
    let head = graph.ids.min(SCANNED);
    let ends = || present(graph, (0..head).chain((graph.ids - head).max(head)..graph.ids));
    let focus = graph.focus.filter(|&id| id.index() < graph.ids && (graph.node)(id).is_some());
    focus.or_else(|| Some(ends().find(|(_, node)| node.is_start).or_else(|| ends().next())?.0))
}

/// The number of states in words. Past the scan it is only a bound, if states have been removed.
fn total(graph: &Graph<'_>) -> String {
    let scanned = graph.ids.min(SCANNED);
    let absent = scanned - present(graph, 0..scanned).count();
    let bound = if absent > 0 && scanned < graph.ids { "at most " } else { "" };
    format!("{bound}{}", text::count(graph.ids - absent, "state"))
}

/// Breadth-first search along and against the arrows, the step's own arrows first.
fn neighbourhood(graph: &Graph<'_>, centre: StateId) -> Vec<StateId> {
    let nearby = centre.index().saturating_sub(NEARBY)..graph.ids.min(centre.index() + NEARBY);
    let mut known: BTreeMap<StateId, Vec<Edge>> =
        present(graph, nearby).map(|(id, _)| (id, (graph.edges)(id))).collect();
    let (mut chosen, mut explored, mut arrows) = (vec![centre], 0, 0);
    while let Some(&state) = chosen.get(explored) {
        explored += 1;
        let mut neighbours = Vec::new();
        for (&from, edges) in &known {
            let touching = edges.iter().filter(|edge| from == state || edge.to == state);
            neighbours.extend(touching.map(|edge| {
                (!edge.tone.is_lit(), from != state, if from == state { edge.to } else { from })
            }));
        }
        neighbours.sort_unstable();
        for (_, _, next) in neighbours {
            if chosen.contains(&next) {
                continue;
            }
            let leaving = known.entry(next).or_insert_with(|| (graph.edges)(next));
            arrows += leaving.iter().filter(|edge| chosen.contains(&edge.to)).count();
            let entering = chosen.iter().filter_map(|id| known.get(id)).flatten();
            arrows += entering.filter(|edge| edge.to == next).count();
            if chosen.len() == EXCERPT_STATES || arrows > EXCERPT_ARROWS {
                return chosen;
            }
            chosen.push(next);
        }
    }
    chosen
}

/// One edge for all of these.
fn bundle(edges: Vec<Edge>, to: StateId) -> Option<Edge> {
    let lit = edges.iter().map(|edge| edge.tone).find(|tone| tone.is_lit());
    let labels: BTreeSet<String> = edges.into_iter().flat_map(|edge| edge.labels).collect();
    let tone = lit.unwrap_or(Tone::Muted);
    (!labels.is_empty()).then(|| Edge { to, labels: labels.into_iter().collect(), tone })
}
