//! What a picture shows, whatever language it is written in: nodes, and arrows between them.
//!
//! Not every node is a state, nor every arrow a move. [`meaning`](super::meaning) tells them apart.

use rustc_hash::FxHashMap;

use crate::format::declarations::Span;
use crate::format::marks::Marks;
use crate::format::reading::check_memory;
use crate::format::{Diagnostic, Fault, Format, PictureFault};
use crate::model::define_id;
pub(super) use crate::model::limits::PICTURE_NESTING as DEPTH;

define_id!(
    /// A node of one drawing.
    pub(super) NodeId
);
define_id!(
    /// A distinct label of one drawing.
    pub(super) LabelId
);

/// The text on a node or an arrow.
#[derive(Clone, Debug, Default)]
pub(super) struct Text {
    /// With its LaTeX, HTML or Markdown.
    pub(super) markup: String,
    /// The text that our own writer would have written in just this way, if there is one.
    pub(super) literal: Option<String>,
    pub(super) span: Span,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Border {
    /// The picture calls it a state.
    State,
    #[default]
    Drawn,
    /// Only its text is shown.
    None,
    /// A dot or an invisible node, whose text is not shown.
    Terminal,
    /// The loose end of a line.
    Nothing,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Node {
    /// What the file calls it. It may be empty.
    pub(super) id: String,
    pub(super) text: Text,
    pub(super) border: Border,
    pub(super) marks: Marks,
    /// Whether its border is bold.
    pub(super) is_emphasised: bool,
    /// Whether it is a circle, in a language whose nodes are boxes by default.
    pub(super) is_round: bool,
    pub(super) has_output: bool,
    pub(super) span: Span,
}

impl Node {
    pub(super) fn new(id: &str, span: Span) -> Self {
        Self { id: id.to_owned(), span, ..Self::default() }
    }
}

/// Which ends of a line have an arrowhead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Heads {
    None,
    Forward,
    Backward,
    Both,
}

impl Heads {
    pub(super) fn new(at_start: bool, at_end: bool) -> Self {
        match (at_start, at_end) {
            (false, false) => Self::None,
            (false, true) => Self::Forward,
            (true, false) => Self::Backward,
            (true, true) => Self::Both,
        }
    }
}

pub(super) struct Arrow {
    pub(super) from: NodeId,
    pub(super) to: NodeId,
    pub(super) label: Option<LabelId>,
    pub(super) has_head: bool,
    pub(super) span: Span,
}

pub(super) struct Drawing<'a> {
    /// The whole file, which places count in.
    pub(super) text: &'a str,
    /// Where the picture is.
    pub(super) span: Span,
    pub(super) format: Format,
    /// Whether our own writer began it.
    pub(super) is_ours: bool,
    /// Whether it is a Mermaid flowchart, which marks states in other ways than a state diagram.
    pub(super) is_flowchart: bool,
    pub(super) nodes: Vec<Node>,
    pub(super) arrows: Vec<Arrow>,
    pub(super) labels: Vec<Text>,
    label_ids: FxHashMap<String, LabelId>,
    pub(super) warnings: Vec<Diagnostic>,
    bytes: usize,
}

impl<'a> Drawing<'a> {
    pub(super) fn new(text: &'a str, span: Span, format: Format, is_ours: bool) -> Self {
        let (is_flowchart, nodes, arrows, labels, label_ids, warnings, bytes) = Default::default();
        Self {
            text,
            span,
            format,
            is_ours,
            is_flowchart,
            nodes,
            arrows,
            labels,
            label_ids,
            warnings,
            bytes,
        }
    }

    pub(super) fn error(&self, fault: impl Into<Fault>, span: Span) -> Diagnostic {
        Diagnostic::at(fault.into(), self.text, span)
    }

    /// Adds a warning, unless there is one of its kind already.
    pub(super) fn warn(&mut self, fault: PictureFault, span: Span) {
        let is_alike = |known: &Diagnostic| match (known.fault(), &fault) {
            (Fault::Drawing(known), PictureFault::LeftOut(_)) => *known == fault,
            (Fault::Drawing(known), _) => {
                std::mem::discriminant(known) == std::mem::discriminant(&fault)
            }
            _ => false,
        };
        if !self.warnings.iter().any(is_alike) {
            self.warnings.push(self.error(fault, span).into_warning());
        }
    }

    /// Refuses to hold this much more, if that would pass the memory limit.
    pub(super) fn check_room(&self, bytes: usize) -> Result<(), Diagnostic> {
        Ok(check_memory(self.bytes.saturating_add(bytes))?)
    }

    /// Counts memory against the limit.
    pub(super) fn spend(&mut self, bytes: usize) -> Result<(), Diagnostic> {
        self.check_room(bytes).inspect(|()| self.bytes += bytes)
    }

    pub(super) fn add_node(&mut self, node: Node) -> Result<NodeId, Diagnostic> {
        self.spend(2 * size_of::<Node>() + node.id.len() + 2 * node.text.markup.len())?;
        self.nodes.push(node);
        Ok(NodeId::new(self.nodes.len() - 1))
    }

    /// The id of a label. A blank one is no label.
    pub(super) fn add_label(&mut self, label: Option<Text>) -> Result<Option<LabelId>, Diagnostic> {
        let Some(label) = label.filter(|it| !it.markup.trim().is_empty()) else { return Ok(None) };
        if let Some(&known) = self.label_ids.get(&label.markup) {
            return Ok(Some(known));
        }
        self.spend(3 * (size_of::<Text>() + label.markup.len()))?;
        let id = LabelId::new(self.labels.len());
        self.label_ids.insert(label.markup.clone(), id);
        self.labels.push(label);
        Ok(Some(id))
    }

    pub(super) fn add_arrow(
        &mut self,
        [start, end]: [NodeId; 2],
        heads: Heads,
        label: Option<LabelId>,
        span: Span,
    ) -> Result<(), Diagnostic> {
        let has_head = heads != Heads::None || start == end;
        let forward = (heads != Heads::Backward).then_some((start, end));
        let backward = matches!(heads, Heads::Backward | Heads::Both).then_some((end, start));
        for (from, to) in forward.into_iter().chain(backward) {
            self.spend(2 * size_of::<Arrow>())?;
            self.arrows.push(Arrow { from, to, label, has_head, span: span.clone() });
        }
        Ok(())
    }
}
