//! What a picture's commands have drawn, and how the parts that only touch belong together.
//!
//! With the `automata` library an edge names its states. Drawing programs, such as the Finite State
//! Machine Designer, export bare circles, lines, arrowheads and texts instead.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::format::picture::drawing::{Border, Drawing, Heads, Node, NodeId, Text};
use crate::format::{Diagnostic, PictureFault};

/// How far from a circle a line may end and still touch it, as a part of the radius.
const TOUCH: f64 = 0.15;
/// The most bare circles. Each end of a line is compared with all of them.
const CIRCLES: usize = 1_000;

/// A position, in centimetres.
#[derive(Clone, Copy, Debug)]
pub(super) struct Position(pub(super) f64, pub(super) f64);

impl Position {
    fn distance(self, other: Self) -> f64 {
        (self.0 - other.0).hypot(self.1 - other.1)
    }

    /// The same for positions that are written alike.
    fn rounded(self) -> (i64, i64) {
        ((self.0 * 50.0).round() as i64, (self.1 * 50.0).round() as i64)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Point {
    Node(NodeId),
    /// A node's place, shifted a little.
    Near(NodeId),
    At(Position),
    /// A place that would have to be calculated.
    Elsewhere,
}

impl Point {
    pub(super) fn node(self) -> Option<NodeId> {
        match self {
            Self::Node(node) | Self::Near(node) => Some(node),
            Self::At(_) | Self::Elsewhere => None,
        }
    }
}

pub(super) struct Line {
    pub(super) ends: [Point; 2],
    pub(super) heads: Option<Heads>,
    pub(super) labels: Vec<Text>,
    /// A text that was drawn by itself straight after the line.
    pub(super) next_text: Option<NodeId>,
    pub(super) span: Range<usize>,
}

pub(super) struct Circle {
    pub(super) centre: Point,
    pub(super) radius: f64,
    pub(super) span: Range<usize>,
}

#[derive(Default)]
pub(super) struct Canvas {
    /// What each name of a node or a coordinate stands for.
    pub(super) names: FxHashMap<String, Point>,
    pub(super) lines: Vec<Line>,
    pub(super) circles: Vec<Circle>,
    positions: FxHashMap<NodeId, Position>,
    occupants: FxHashMap<(i64, i64), NodeId>,
}

impl Canvas {
    pub(super) fn place(&mut self, node: NodeId, position: Position) {
        self.positions.insert(node, position);
        self.occupants.entry(position.rounded()).or_insert(node);
    }

    /// The node that has its centre at this point.
    pub(super) fn occupant(&self, point: Point) -> Option<NodeId> {
        match point {
            Point::Node(node) => Some(node),
            Point::At(position) => self.occupants.get(&position.rounded()).copied(),
            Point::Near(_) | Point::Elsewhere => None,
        }
    }

    /// Gives the last line a head at the end that is nearer to the tip of a filled triangle.
    pub(super) fn add_head(&mut self, tip: Position) {
        if let Some(Line { ends: [Point::At(from), Point::At(to)], heads, .. }) =
            self.lines.last_mut()
        {
            let is_back = tip.distance(*from) < tip.distance(*to);
            *heads = match (*heads, is_back) {
                (Some(Heads::Forward), true) | (Some(Heads::Backward), false) => Some(Heads::Both),
                _ => Some(Heads::new(is_back, !is_back)),
            };
        }
    }

    /// Turns the circles into states and the lines into arrows.
    pub(super) fn finish(mut self, drawing: &mut Drawing<'_>) -> Result<(), Diagnostic> {
        let rims = self.rims(drawing)?;
        let touched = |point| {
            let Point::At(position) = point else { return point.node() };
            let gaps = rims.iter().map(|&(node, centre, radius)| {
                let distance = position.distance(centre);
                (node, (distance - radius).abs().min(distance) / radius)
            });
            let nearest = gaps.filter(|&(_, gap)| gap <= TOUCH).min_by(|a, b| a.1.total_cmp(&b.1));
            nearest.map(|(node, _)| node)
        };
        for mut line in self.lines {
            let mut ends = line.ends.map(touched);
            if let Some(text) =
                line.next_text.filter(|_| line.labels.is_empty() && !ends.contains(&None))
                && drawing.nodes[text].border == Border::None
            {
                line.labels.push(std::mem::take(&mut drawing.nodes[text].text));
            }
            // A short line from beside a state to that state is no loop.
            if ends[0] == ends[1]
                && line.labels.is_empty()
                && let Some(free) = line.ends.iter().position(|end| matches!(end, Point::Near(_)))
            {
                ends[free] = None;
            }
            add_arrow(line, ends, drawing)?;
        }
        Ok(())
    }

    /// Makes a state of each circle, or an accepting state of two. Gives their centres and radii.
    fn rims(
        &mut self,
        drawing: &mut Drawing<'_>,
    ) -> Result<Vec<(NodeId, Position, f64)>, Diagnostic> {
        if let Some(circle) = self.circles.get(CIRCLES) {
            return Err(drawing.error(PictureFault::TooLong, circle.span.clone()));
        }
        let mut rims = Vec::new();
        for Circle { centre, radius, span } in std::mem::take(&mut self.circles) {
            let id = match (self.occupant(centre), centre) {
                (Some(node), _) => node,
                (None, Point::At(position)) => {
                    let node = Node { border: Border::None, ..Node::new("", span) };
                    drawing.add_node(node).inspect(|&node| self.place(node, position))?
                }
                (None, _) => {
                    drawing.warn(PictureFault::LeftOut("circle"), span);
                    continue;
                }
            };
            let node = &mut drawing.nodes[id];
            node.marks.accepting |= node.border != Border::None;
            node.border = Border::State;
            rims.extend(self.positions.get(&id).map(|&centre| (id, centre, radius)));
        }
        Ok(rims)
    }
}

fn add_arrow(
    line: Line,
    ends: [Option<NodeId>; 2],
    drawing: &mut Drawing<'_>,
) -> Result<(), Diagnostic> {
    let Line { mut labels, span, .. } = line;
    labels.retain(|label| !label.markup.trim().is_empty());
    if ends == [None, None] && labels.is_empty() {
        drawing.warn(PictureFault::LeftOut("line"), span);
        return Ok(());
    }
    // A picture that is cut from its document often lacks the `->` of the preamble.
    let is_named = line.ends.iter().any(|end| end.node().is_some());
    let heads = line.heads.unwrap_or(if is_named { Heads::Forward } else { Heads::None });
    let mut end = |node: Option<NodeId>| {
        let free = Node { border: Border::Nothing, ..Node::new("", span.clone()) };
        node.map_or_else(|| drawing.add_node(free), Ok)
    };
    let ends = [end(ends[0])?, end(ends[1])?];
    if labels.is_empty() {
        return drawing.add_arrow(ends, heads, None, span);
    }
    labels.into_iter().try_for_each(|label| {
        let label = drawing.add_label(Some(label))?;
        drawing.add_arrow(ends, heads, label, span.clone())
    })
}
