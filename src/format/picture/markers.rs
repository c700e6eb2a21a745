//! Tells states from the nodes that only hold the tail of a start arrow or the tip of an exit arrow.

use super::drawing::{Arrow, Border, Drawing, Node};
use crate::format::marks::Marks;
use crate::format::{PictureFault, markup};

/// What a node is to the automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    State,
    /// Its arrows point at start states.
    Entry,
    /// The arrows that end here come from accepting states.
    Exit,
    /// A caption, or something that cannot be seen.
    Decoration,
}

/// The arrows at one node.
#[derive(Clone, Copy, Default)]
pub(super) struct Degree {
    pub(super) is_entered: bool,
    pub(super) is_left: bool,
    /// Whether one of them has a label, other than a word such as `start` beside a marker.
    pub(super) reads: bool,
}

pub(super) fn degrees(drawing: &Drawing<'_>) -> Vec<Degree> {
    let said: Vec<Marks> = drawing.labels.iter().map(|text| Marks::named(&text.markup)).collect();
    let mut degrees = vec![Degree::default(); drawing.nodes.len()];
    for &Arrow { from, to, label, .. } in &drawing.arrows {
        let is_drawn = |node: &Node| matches!(node.border, Border::State | Border::Drawn);
        let reads = |node: &Node, says: fn(Marks) -> bool| {
            label.is_some_and(|label| !says(said[label]) || is_drawn(node) && !is_blank(node))
        };
        degrees[from].is_left = true;
        degrees[from].reads |= reads(&drawing.nodes[from], |marks| marks.start);
        degrees[to].is_entered = true;
        degrees[to].reads |= reads(&drawing.nodes[to], |marks| marks.accepting);
    }
    degrees
}

/// The part that each node plays. The states that markers point at are given their marks.
pub(super) fn parts(drawing: &mut Drawing<'_>, degrees: &[Degree]) -> Vec<Part> {
    let mut parts: Vec<Part> = drawing.nodes.iter().zip(degrees).map(part).collect();
    // What a start arrow points at is a state, whatever it is called.
    for arrow in &drawing.arrows {
        if parts[arrow.from] == Part::Entry && drawing.nodes[arrow.to].border != Border::Nothing {
            parts[arrow.to] = Part::State;
        }
    }
    question_notes(drawing, &parts);
    for arrow in &drawing.arrows {
        drawing.nodes[arrow.to].marks.start |= parts[arrow.from] == Part::Entry;
        drawing.nodes[arrow.from].marks.accepting |= parts[arrow.to] == Part::Exit;
    }
    let is_caption = |(node, part): &(&Node, &Part)| {
        **part == Part::Decoration && !is_blank(node) && !said(node).any()
    };
    if let Some((caption, _)) = drawing.nodes.iter().zip(&parts).find(is_caption) {
        drawing.warn(PictureFault::LeftOut("text"), caption.span.clone());
    }
    parts
}

/// A note that points at a state looks like a start arrow. It is suspected where it would add to
/// states that are marked in another way.
fn question_notes(drawing: &mut Drawing<'_>, parts: &[Part]) {
    let nodes = &drawing.nodes;
    let states = nodes.iter().zip(parts).filter(|(_, part)| **part == Part::State);
    let marked: Marks = states.map(|(node, _)| node.marks).collect();
    let entries = parts.iter().filter(|part| **part == Part::Entry).count();
    let suspect = drawing.arrows.iter().find_map(|arrow| {
        let (from, to) = (&nodes[arrow.from], &nodes[arrow.to]);
        let role = if parts[arrow.from] == Part::Entry && !to.marks.start {
            let is_note = || entries > 1 && !is_blank(from) && !said(from).start;
            (marked.start || is_note()).then_some("a start state")
        } else if parts[arrow.to] == Part::Exit && !from.marks.accepting {
            let is_plain = to.border == Border::Terminal || said(to).accepting;
            (marked.accepting && !is_plain).then_some("an accepting state")
        } else {
            None
        };
        Some((role?, arrow.span.clone()))
    });
    if let Some((role, span)) = suspect {
        drawing.warn(PictureFault::MarkingArrow(role), span);
    }
}

fn part((node, degree): (&Node, &Degree)) -> Part {
    if node.border == Border::State || degree.reads {
        return Part::State;
    }
    let is_drawn = node.border == Border::Drawn;
    match (degree.is_entered, degree.is_left) {
        (false, false) if !is_drawn && !node.marks.any() => Part::Decoration,
        (false, true) if !is_drawn || is_blank(node) || said(node).start => Part::Entry,
        (true, false) if is_blank(node) || said(node).accepting => Part::Exit,
        _ => Part::State,
    }
}

fn is_blank(node: &Node) -> bool {
    let shown = || markup::plain(&node.text.markup);
    node.border == Border::Terminal || matches!(shown().trim_matches(['$', ' ']), "" | "→" | "•")
}

/// What the node's text or name says that it is.
fn said(node: &Node) -> Marks {
    Marks::named(&node.text.markup).and(Marks::named(&node.id))
}
