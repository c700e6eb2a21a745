//! Panels and languages as figures: tables, lines and diagrams that own their text.
//!
//! Figures are made inside [`Paper::write`](paper::Paper::write), so that nothing in them is cut
//! short as it is on a screen.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::ops::Range;

use super::grid::Grid;
use super::page::{Diagram, Page};
use super::tape;
use super::wrap::{WIDTH, wrap};
use crate::algorithm::Outcome;
use crate::diagram;
use crate::model::text::{count, printable, thousands};
use crate::model::{Language, Notation, StateId, paper};
use crate::scene::sheet::window;
use crate::scene::{AutomatonView, Content, Graph, Line, List, Panel, Side, Span, Table, Tone};

/// The cells of one line or table cell that are printed when a solution has no room left.
const LEAST_LINE: usize = 2_000;
/// With fewer symbols than this, each has a column of its own, as it would by hand.
const FEWEST_SHARING: usize = 10;
/// The most states and arrows of an automaton that is also drawn.
const DRAWN: (usize, usize) = (48, 96);

/// How much of a large table or list is printed.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    rows: usize,
    columns: usize,
    cells: usize,
}

impl Extent {
    /// For work in progress, which is printed many times.
    pub(super) const UNFINISHED: Self = Self { rows: 130, columns: 40, cells: 130 * 40 };
    /// For an input, a result and the end of a stage.
    pub(super) const FINISHED: Self = Self { rows: 2_000, columns: 200, cells: 40_000 };
}

pub(super) struct Figure {
    /// That of its panel, if it has one.
    pub(super) key: &'static str,
    caption: String,
    body: Body,
    /// The same in circles and arrows, with a hash of what they show apart from highlights.
    diagram: Option<(Diagram, u64)>,
    /// Whether the table is only for when the diagram does not fit.
    pub(super) prefers_diagram: bool,
    /// What was left out.
    cut: Option<String>,
}

enum Body {
    Table(Grid),
    Lines(Vec<Line>),
    Formula(String),
}

impl Figure {
    /// The panel's picture, unless it is still empty.
    pub(super) fn of_panel(panel: &Panel<'_>, extent: Extent) -> Option<Self> {
        let caption = panel.title.as_str();
        let figure = match &panel.content {
            Content::Automaton(view) => Self::of_automaton(caption, view, extent),
            Content::Table(table) => Self::of_table(caption, table, extent),
            Content::List(list) => Self::of_list(caption, list, extent),
            Content::Graph(graph) => Self::of_graph(caption, graph, extent),
            Content::Tape(words) => {
                Self::new(caption, Body::Lines(tape::lines(&panel.content, &words.tracks)))
            }
        };
        let is_blank = |span: &Span| span.tone == Tone::Muted || span.text.trim().is_empty();
        let is_empty = match &figure.body {
            Body::Table(grid) if grid.rows.len() < 2 || grid.rows[0].is_empty() => true,
            // `·` holds the place of a cell that is not worked out yet.
            Body::Table(grid) => {
                let cells = grid.rows[1..].iter().flat_map(|row| &row[1..]);
                let mut texts =
                    cells.map(Line::to_string).filter(|text| !text.is_empty()).peekable();
                matches!(panel.content, Content::Table(_))
                    && texts.peek().is_some()
                    && texts.all(|text| text == "·")
            }
            // One muted line only holds a panel's place on the screen: "no blocks yet".
            Body::Lines(lines) if lines.len() == 1 => lines[0].spans.iter().all(is_blank),
            Body::Lines(lines) => lines.iter().all(|line| line.width() == 0),
            Body::Formula(_) => false,
        };
        let diagram = panel.content.with_graph(|graph| drawn(graph, false)).flatten();
        (!is_empty).then_some(Self { key: panel.key, diagram, ..figure })
    }

    pub(super) fn of_language(role: &str, language: &Language, notation: Notation) -> Self {
        let (kind, size, extent) = (language.kind(), language.size(), Extent::FINISHED);
        let caption = format!("{role}{kind}, {size}, Σ = {}", language.alphabet());
        match language {
            Language::Automaton(automaton) => {
                let view = AutomatonView::new(Side::First, automaton).in_notation(notation);
                let diagram = drawn(&view.graph(), true);
                Self { diagram, ..Self::of_automaton(&caption, &view, extent) }
            }
            Language::Regex(regex) => match regex.pattern().and_then(|_| regex.to_pattern()) {
                Some(pattern) => Self::of_texts(&caption, &[pattern]),
                None => Self::new(
                    &caption,
                    Body::Formula(notation.print_up_to(regex.expr(), paper::LONGEST)),
                ),
            },
            Language::Grammar(grammar) => {
                let caption = format!("{caption}, start symbol {}", grammar.start_text());
                Self::of_texts(&caption, &grammar.rules())
            }
            Language::Words(words) => {
                let spellings = words.spellings();
                let word = |row: usize| words.alphabet().word(&spellings[row]).to_string().into();
                Self::of_list(&caption, &List::new(spellings.len(), word), extent)
            }
        }
    }

    pub(super) fn of_outcome(outcome: &Outcome, notation: Notation) -> Self {
        match outcome {
            Outcome::Language(language) => Self::of_language("", language, notation),
            Outcome::Verdict(verdict) => Self::of_texts("", std::slice::from_ref(&verdict.text)),
            Outcome::Report(lines) => Self::of_texts("", lines),
            Outcome::Repair(repair) => {
                Self::of_language("", &Language::Automaton(repair.dfa.clone()), notation)
            }
        }
    }

    fn new(caption: &str, body: Body) -> Self {
        let caption = printable(caption).into_owned();
        Self { key: "", caption, body, diagram: None, prefers_diagram: false, cut: None }
    }

    fn of_texts(caption: &str, texts: &[String]) -> Self {
        let list = List::new(texts.len(), |row| texts[row].as_str().into());
        Self::of_list(caption, &list, Extent::FINISHED)
    }

    fn of_list(caption: &str, list: &List<'_>, extent: Extent) -> Self {
        let rows = window(list.len, extent.rows, list.focus.unwrap_or(0));
        let lines = rows.clone().map(&list.line);
        let lines = lines.flat_map(|line| wrap(bounded(line), WIDTH, 3)).collect();
        Self { cut: part("lines", &rows, list.len), ..Self::new(caption, Body::Lines(lines)) }
    }

    /// A wide table has one column for all the symbols that behave alike.
    fn of_automaton(caption: &str, view: &AutomatonView<'_>, extent: Extent) -> Self {
        let is_wide = view.machine.alphabet().len() >= FEWEST_SHARING;
        let is_short = view.machine.state_count() <= extent.rows;
        let shared =
            || view.lasting_columns().or_else(|| is_short.then(|| view.shared_columns())?);
        Self::of_table(caption, &view.table_in(is_wide.then(shared).flatten().as_ref()), extent)
    }

    fn of_table(caption: &str, table: &Table<'_>, extent: Extent) -> Self {
        let columns = 0..table.columns.min(extent.columns);
        let room = extent.rows.min(extent.cells / columns.len().max(1));
        let rows = window(table.rows, room, table.focus.map_or(0, |(row, _)| row));
        let row = |cell: &dyn Fn(usize) -> Line| columns.clone().map(cell).map(bounded).collect();
        let mut grid = Grid { rows: vec![row(&table.header)] };
        grid.rows.extend(rows.clone().map(|index| row(&|column| (table.cell)(index, column))));
        let cuts = [part("rows", &rows, table.rows), part("columns", &columns, table.columns)];
        let cut = cuts.into_iter().flatten().reduce(|rows, columns| format!("{rows} {columns}"));
        Self { cut, ..Self::new(caption, Body::Table(grid)) }
    }

    /// A graph as a table with one row for each edge.
    fn of_graph(caption: &str, graph: &Graph<'_>, extent: Extent) -> Self {
        let mut rows = vec![["from", "to", "label"].map(Line::from).to_vec()];
        let mut nodes = graph.nodes();
        while rows.len() <= extent.rows
            && let Some((id, node)) = nodes.next()
        {
            let start = if node.is_start { "→" } else { " " };
            let accepting = if node.is_accepting { "*" } else { " " };
            let mut from =
                Line::from(format!("{start}{accepting}")) + Span::new(node.name, node.tone);
            let edges = (graph.edges)(id);
            if edges.is_empty() {
                rows.push(vec![from.clone(), Span::muted("-").into(), Line::default()]);
            }
            for edge in edges {
                let to = (graph.node)(edge.to).map(|node| node.name).unwrap_or_default();
                let label = Span::new(edge.labels.join(", "), edge.tone);
                rows.push([std::mem::take(&mut from), to.into(), label.into()].map(bounded).into());
            }
        }
        let hidden = nodes.count();
        let cut = (hidden > 0).then(|| format!("This leaves out {}.", count(hidden, "state")));
        Self { prefers_diagram: true, cut, ..Self::new(caption, Body::Table(Grid { rows })) }
    }

    /// Pseudocode, with one of its lines lit.
    pub(super) fn of_code(code: &[&str], current: Option<usize>) -> Self {
        let line = |(row, line)| Span::new(line, Tone::Active.when(current == Some(row))).into();
        Self::new("Pseudocode", Body::Lines(code.iter().enumerate().map(line).collect()))
    }

    /// What it says, without its caption and highlights: two figures with the same are one picture.
    pub(super) fn wording(&self) -> Vec<String> {
        let words = |line: &Line| line.to_string().trim_end_matches([' ', '◀']).to_owned();
        match &self.body {
            Body::Table(grid) => grid.rows.iter().flatten().map(words).collect(),
            Body::Lines(lines) => lines.iter().map(words).collect(),
            Body::Formula(formula) => vec![formula.clone()],
        }
    }

    /// The same for its diagram, if it has one.
    pub(super) fn shape(&self) -> Option<u64> {
        self.diagram.as_ref().map(|&(_, shape)| shape)
    }

    /// Says that an automaton will grow no more. A graph that is taken apart is never finished.
    pub(super) fn finish(&mut self) {
        if let Some((diagram, _)) = &mut self.diagram {
            diagram.is_whole = !self.prefers_diagram;
        }
    }

    /// The same figure with no step's highlights, for where no step is told.
    pub(super) fn unlit(mut self) -> Self {
        let lines: Vec<&mut Line> = match &mut self.body {
            Body::Table(grid) => grid.rows.iter_mut().flatten().collect(),
            Body::Lines(lines) => lines.iter_mut().collect(),
            Body::Formula(_) => Vec::new(),
        };
        for line in lines {
            line.spans.retain(|span| span.text.trim() != "◀");
            let lit = line.spans.iter_mut().filter(|span| span.tone.is_lit());
            lit.for_each(|span| span.tone = Tone::Plain);
        }
        self
    }

    /// Sets its table and its diagram, or only the one that it prefers.
    pub(super) fn set(&self, page: &mut dyn Page) -> io::Result<()> {
        if self.prefers_diagram {
            return if self.draw(page, true)? { Ok(()) } else { self.write(page) };
        }
        self.write(page)?;
        // Where figures flow side by side, a diagram may not be next to its table.
        let is_captioned = page.series().is_some();
        self.draw(page, is_captioned).map(drop)
    }

    /// Sets its table or its lines.
    pub(super) fn write(&self, page: &mut dyn Page) -> io::Result<()> {
        match &self.body {
            Body::Table(grid) => page.table(&self.caption, grid)?,
            Body::Lines(lines) => page.lines(&self.caption, lines)?,
            Body::Formula(formula) => page.formula(&self.caption, formula)?,
        }
        self.cut.as_ref().map_or(Ok(()), |cut| page.paragraph(cut))
    }

    /// Sets its diagram, and says whether it has one that fits.
    pub(super) fn draw(&self, page: &mut dyn Page, is_captioned: bool) -> io::Result<bool> {
        let Some((diagram, _)) = &self.diagram else { return Ok(false) };
        page.diagram(if is_captioned { &self.caption } else { "" }, diagram)
    }
}

/// A line of any length that a user's names can give it, within the room of paper.
fn bounded(line: Line) -> Line {
    let cells = paper::shown(line.width(), LEAST_LINE);
    line.clipped(cells)
}

/// The whole graph, if it is small enough to draw.
pub(super) fn small(graph: &Graph<'_>) -> Option<diagram::Figure> {
    diagram::Figure::whole(graph, DRAWN.0, DRAWN.1).filter(|figure| figure.node_count() > 0)
}

fn drawn(graph: &Graph<'_>, is_whole: bool) -> Option<(Diagram, u64)> {
    let (figure, mut shape) = (small(graph)?, DefaultHasher::new());
    for (id, node) in graph.nodes() {
        let edges = (graph.edges)(id).into_iter().map(|edge| (edge.to, edge.labels));
        let edges: Vec<(StateId, _)> = edges.collect();
        (node.name, node.is_start, node.is_accepting, edges).hash(&mut shape);
    }
    Some((Diagram { figure, is_whole }, shape.finish()))
}

/// The note that only some rows or columns are shown, if so.
fn part(noun: &str, shown: &Range<usize>, all: usize) -> Option<String> {
    let [first, last, total] = [shown.start + 1, shown.end, all].map(thousands);
    (shown.len() < all).then(|| format!("Only {noun} {first} to {last} of {total} are shown."))
}
