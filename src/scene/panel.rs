//! Panels, and the two general kinds of content: tables and lists.

use super::sheet::{Size, Viewport};
use super::{AutomatonView, Edge, Graph, Line, Node, Tape, Target, Tone};
use crate::model::{StateId, text};

/// One picture of a scene. It has rows of text, or a graph, or both if it shows an automaton.
pub struct Panel<'a> {
    pub(crate) key: &'static str,
    pub(crate) title: String,
    pub(crate) content: Content<'a>,
    /// Whether it gives way when room is short.
    pub(crate) is_optional: bool,
}

pub(crate) enum Content<'a> {
    /// Shown as a transition table, a state diagram, or both.
    Automaton(AutomatonView<'a>),
    /// Shown only as a diagram, for graphs whose edges carry more than symbols.
    Graph(Graph<'a>),
    Table(Table<'a>),
    List(List<'a>),
    Tape(Tape<'a>),
}

impl<'a> Panel<'a> {
    /// A panel whose title is its key in words: `Minimal DFA` for `minimal-dfa`.
    pub(crate) fn new(key: &'static str, content: impl Into<Content<'a>>) -> Self {
        let title =
            text::capitalized(&key.replace('-', " ").replace("dfa", "DFA").replace("nfa", "NFA"));
        Self { key, title, content: content.into(), is_optional: false }
    }

    pub(crate) fn titled(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    pub(crate) fn optional(self) -> Self {
        Self { is_optional: true, ..self }
    }

    /// What it is known by from step to step, such as `worklist`. Unlike its title, this is never
    /// reworded. No two panels of a scene share one.
    pub fn key(&self) -> &'static str {
        self.key
    }

    /// Its heading.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// How many rows of text it has, a table's header aside.
    pub fn rows(&self) -> usize {
        self.content.rows()
    }

    /// As much of its text as fits in this many terminal cells. That is the part around `row`, or
    /// else the part that the step works on.
    pub fn lines(&self, width: u16, height: u16, row: Option<usize>) -> Vec<Line> {
        let size = Size { width: width.into(), height: height.into() };
        let focus = row.map(|row| (row.min(self.rows().saturating_sub(1)), 0));
        self.content.sheet(Viewport { size, focus }).lines
    }

    /// What can be inspected in a row, from left to right.
    pub fn targets(&self, row: usize) -> Vec<Target> {
        self.content.targets(row).into_iter().map(|(_, target)| target).collect()
    }

    /// Each node, with the edges that leave it, if the panel can be drawn as a diagram.
    pub fn graph(&self) -> Option<Vec<(StateId, Node, Vec<Edge>)>> {
        self.content.with_graph(|graph| {
            graph.nodes().map(|(id, node)| (id, node, (graph.edges)(id))).collect()
        })
    }
}

impl std::fmt::Debug for Panel<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Panel").field("key", &self.key).finish_non_exhaustive()
    }
}

/// A tone, unless it marks the action of the step.
pub(super) fn unlit(tone: Tone) -> Tone {
    tone.when(!tone.is_lit())
}

impl Content<'_> {
    /// The content as circles and arrows, if it is such a thing.
    pub(crate) fn with_graph<T>(&self, use_graph: impl FnOnce(&Graph<'_>) -> T) -> Option<T> {
        match self {
            Self::Automaton(view) => Some(use_graph(&view.graph())),
            Self::Graph(graph) => Some(use_graph(graph)),
            Self::Table(_) | Self::List(_) | Self::Tape(_) => None,
        }
    }

    /// The same without the marks of the step, for somebody who is thinking about the next one.
    pub(crate) fn unmarked(self) -> Self {
        let plain = |mut line: Line| {
            line.spans.iter_mut().for_each(|span| span.tone = unlit(span.tone));
            line
        };
        match self {
            Self::Automaton(view) => view.unmarked().into(),
            Self::Graph(graph) => {
                let (node, edges) = (graph.node, graph.edges);
                let node = move |id| node(id).map(|node| Node { tone: unlit(node.tone), ..node });
                let edge = |edge: Edge| Edge { tone: unlit(edge.tone), ..edge };
                let edges = move |id| edges(id).into_iter().map(edge).collect();
                Graph { node: Box::new(node), edges: Box::new(edges), ..graph }.into()
            }
            Self::Table(table) => {
                let (header, cell) = (table.header, table.cell);
                let header = Box::new(move |column| plain(header(column)));
                let cell = Box::new(move |row, column| plain(cell(row, column)));
                Table { header, cell, ..table }.into()
            }
            Self::List(list) => {
                let line = list.line;
                List { line: Box::new(move |row| plain(line(row))), ..list }.into()
            }
            Self::Tape(tape) => tape.into(),
        }
    }
}

/// Cells in aligned columns. The header and the first column stay put while the rest scrolls.
pub(crate) struct Table<'a> {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    pub(crate) header: Box<dyn Fn(usize) -> Line + 'a>,
    /// The cell at a row and a column.
    pub(crate) cell: Box<dyn Fn(usize, usize) -> Line + 'a>,
    /// The row and column to keep in view.
    pub(crate) focus: Option<(usize, usize)>,
}

impl<'a> Table<'a> {
    /// A table with one column for each heading.
    pub(crate) fn new<H: Into<Line>>(
        headings: impl IntoIterator<Item = H>,
        rows: usize,
        cell: impl Fn(usize, usize) -> Line + 'a,
    ) -> Self {
        let headings: Vec<Line> = headings.into_iter().map(Into::into).collect();
        Self::grid(rows, headings.len(), move |column| headings[column].clone(), cell)
    }

    /// A table that may have too many columns to list their headings.
    pub(crate) fn grid(
        rows: usize,
        columns: usize,
        header: impl Fn(usize) -> Line + 'a,
        cell: impl Fn(usize, usize) -> Line + 'a,
    ) -> Self {
        Self { rows, columns, header: Box::new(header), cell: Box::new(cell), focus: None }
    }

    pub(crate) fn focus(self, cell: impl Into<Option<(usize, usize)>>) -> Self {
        Self { focus: cell.into(), ..self }
    }
}

/// Lines one below another: equations, worklists, derivations, trees.
pub(crate) struct List<'a> {
    pub(crate) len: usize,
    pub(crate) line: Box<dyn Fn(usize) -> Line + 'a>,
    /// The line to keep in view.
    pub(crate) focus: Option<usize>,
    /// Whether a long line continues below, as opposed to being cut.
    pub(crate) wraps: bool,
    /// Whether its alignment, and its lines with nothing to inspect, may go when room is short.
    pub(crate) condenses: bool,
}

impl<'a> List<'a> {
    pub(crate) fn new(len: usize, line: impl Fn(usize) -> Line + 'a) -> Self {
        Self { len, line: Box::new(line), focus: None, wraps: true, condenses: false }
    }

    /// A list of a few lines that are already built.
    pub(crate) fn of(lines: Vec<Line>) -> Self {
        Self::new(lines.len(), move |index| lines[index].clone())
    }

    pub(crate) fn focus(self, line: impl Into<Option<usize>>) -> Self {
        Self { focus: line.into(), ..self }
    }

    pub(crate) fn condensable(self) -> Self {
        Self { condenses: true, ..self }
    }

    pub(crate) fn unwrapped(self) -> Self {
        Self { wraps: false, ..self }
    }
}

macro_rules! content_from {
    ($($variant:ident($kind:ident)),*) => {$(
        impl<'a> From<$kind<'a>> for Content<'a> {
            fn from(content: $kind<'a>) -> Self {
                Self::$variant(content)
            }
        }
    )*};
}
content_from!(Automaton(AutomatonView), Graph(Graph), Table(Table), List(List), Tape(Tape));
