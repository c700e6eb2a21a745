//! Panels and languages as figures: tables and lines that own their text and are cut to a size
//! that somebody might read.

use std::io;
use std::ops::Range;

use super::page::{GAP, Page, WIDTH};
use crate::algorithm::Outcome;
use crate::diagram;
use crate::model::text::{clip, count, printable, thousands};
use crate::model::{Language, Notation, StateId};
use crate::scene::sheet::{Size, Viewport, window, wrap};
use crate::scene::{AutomatonView, Content, Graph, Line, List, Panel, Side, Span, Table, Tone};

/// The most rows of a figure that are printed.
const ROWS: usize = 130;
/// The most columns of a table that are printed.
const COLUMNS: usize = 40;
/// The most cells of one line or table cell that are printed.
const LONGEST_LINE: usize = 2_000;
/// The most bytes of an expression that are printed.
const LONGEST_FORMULA: usize = 20_000;
/// The most states and arrows of an automaton that is also drawn.
const DRAWN: (usize, usize) = (10, 24);
/// A column is not squeezed below this to make room for others.
const NARROWEST: usize = 30;

pub(super) struct Figure {
    caption: String,
    body: Body,
    diagram: Option<Diagram>,
    /// What was left out.
    cut: Option<String>,
}

/// The same thing as a table shows, in circles and arrows.
enum Diagram {
    BesideTable(diagram::Figure),
    /// The table is only for when the diagram does not fit.
    InsteadOfTable(diagram::Figure),
}

enum Body {
    Table(Grid),
    Lines(Vec<Line>),
    Formula(String),
}

/// A table's cells. The first row is the header, and every row is as long as that one.
pub(super) struct Grid {
    pub(super) rows: Vec<Vec<Line>>,
}

/// Some columns of a table that fit the page side by side.
pub(super) struct Band {
    pub(super) widths: Vec<usize>,
    /// The header, then each row, as one or more lines of cells.
    pub(super) rows: Vec<Vec<Vec<Line>>>,
}

impl Figure {
    /// The panel's picture, unless it is still empty.
    pub(super) fn of_panel(panel: &Panel<'_>) -> Option<Self> {
        let caption = panel.title.as_str();
        let figure = match &panel.content {
            Content::Automaton(view) => Self::of_table(caption, &view.table()),
            Content::Table(table) => Self::of_table(caption, table),
            Content::List(list) => Self::of_list(caption, list),
            Content::Graph(graph) => Self::of_graph(caption, graph),
            Content::Tape(_) => {
                let viewport = Viewport { size: Size { width: WIDTH, height: ROWS }, focus: None };
                Self::new(caption, Body::Lines(panel.content.sheet(viewport).lines))
            }
        };
        let is_empty = match &figure.body {
            Body::Table(grid) => grid.rows.len() < 2 || grid.rows[0].is_empty(),
            Body::Lines(lines) => lines.iter().all(|line| line.width() == 0),
            Body::Formula(_) => false,
        };
        (!is_empty).then_some(figure)
    }

    pub(super) fn of_language(role: &str, language: &Language, notation: Notation) -> Self {
        let (kind, size) = (language.kind(), language.size());
        let caption = format!("{role}{kind}, {size}, Σ = {}", language.alphabet());
        match language {
            Language::Automaton(automaton) => {
                let view = AutomatonView::new(Side::First, automaton);
                let diagram = drawn(&view.graph()).map(Diagram::BesideTable);
                Self { diagram, ..Self::of_table(&caption, &view.table()) }
            }
            Language::Regex(regex) => {
                let formula = notation.print_up_to(regex.expr(), LONGEST_FORMULA);
                let cut = (formula.len() > LONGEST_FORMULA)
                    .then(|| "Only the start of this expression is shown.".to_owned());
                Self { cut, ..Self::new(&caption, Body::Formula(formula)) }
            }
            Language::Grammar(grammar) => {
                let caption = format!("{caption}, start symbol {}", grammar.start_text());
                Self::of_texts(&caption, &grammar.rules())
            }
            Language::Words(words) => {
                let spellings = words.spellings();
                let word = |row: usize| words.alphabet().word(&spellings[row]).to_string().into();
                Self::of_list(&caption, &List::new(spellings.len(), word))
            }
        }
    }

    pub(super) fn of_outcome(outcome: &Outcome, notation: Notation) -> Self {
        match outcome {
            Outcome::Language(language) => Self::of_language("", language, notation),
            Outcome::Verdict(verdict) => Self::of_texts("", std::slice::from_ref(&verdict.text)),
            Outcome::Report(lines) => Self::of_texts("", lines),
        }
    }

    fn new(caption: &str, body: Body) -> Self {
        Self { caption: printable(caption).into_owned(), body, diagram: None, cut: None }
    }

    fn of_texts(caption: &str, texts: &[String]) -> Self {
        Self::of_list(caption, &List::new(texts.len(), |row| texts[row].as_str().into()))
    }

    fn of_list(caption: &str, list: &List<'_>) -> Self {
        let rows = window(list.len, ROWS, list.focus.unwrap_or(0));
        let lines = rows.clone().map(&list.line);
        let lines = lines.flat_map(|line| wrap(line.clipped(LONGEST_LINE), WIDTH, 3)).collect();
        Self { cut: part("lines", &rows, list.len), ..Self::new(caption, Body::Lines(lines)) }
    }

    fn of_table(caption: &str, table: &Table<'_>) -> Self {
        let rows = window(table.rows, ROWS, table.focus.map_or(0, |(row, _)| row));
        let columns = 0..table.columns.min(COLUMNS);
        let row = |cell: &dyn Fn(usize) -> Line| {
            columns.clone().map(|column| cell(column).clipped(LONGEST_LINE)).collect()
        };
        let mut grid = Grid { rows: vec![row(&table.header)] };
        grid.rows.extend(rows.clone().map(|index| row(&|column| (table.cell)(index, column))));
        let cuts = [part("rows", &rows, table.rows), part("columns", &columns, table.columns)];
        let cut = cuts.into_iter().flatten().reduce(|rows, columns| format!("{rows} {columns}"));
        Self { cut, ..Self::new(caption, Body::Table(grid)) }
    }

    /// A graph as a table with one row for each edge.
    fn of_graph(caption: &str, graph: &Graph<'_>) -> Self {
        let mut rows = vec![["from", "to", "label"].map(Line::from).to_vec()];
        let mut nodes = StateId::all(graph.ids).filter_map(|id| Some((id, (graph.node)(id)?)));
        while rows.len() <= ROWS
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
                let label = Span::new(clip(&edge.labels.join(", "), LONGEST_LINE), edge.tone);
                rows.push(vec![std::mem::take(&mut from), to.into(), label.into()]);
            }
        }
        let hidden = nodes.count();
        let cut = (hidden > 0).then(|| format!("This leaves out {}.", count(hidden, "state")));
        let diagram = drawn(graph).map(Diagram::InsteadOfTable);
        Self { diagram, cut, ..Self::new(caption, Body::Table(Grid { rows })) }
    }

    /// Pseudocode, with one of its lines lit.
    pub(super) fn of_code(code: &[&str], current: Option<usize>) -> Self {
        let line = |(row, line)| Span::new(line, Tone::Active.when(current == Some(row))).into();
        Self::new("Pseudocode", Body::Lines(code.iter().enumerate().map(line).collect()))
    }

    /// What it says, without its caption and highlights: two figures with the same are one picture.
    pub(super) fn wording(&self) -> Vec<String> {
        match &self.body {
            Body::Table(grid) => grid.rows.iter().flatten().map(Line::to_string).collect(),
            Body::Lines(lines) => lines.iter().map(Line::to_string).collect(),
            Body::Formula(formula) => vec![formula.clone()],
        }
    }

    pub(super) fn set(&self, page: &mut dyn Page) -> io::Result<()> {
        if let Some(Diagram::InsteadOfTable(diagram)) = &self.diagram
            && page.diagram(&self.caption, diagram)?
        {
            return Ok(());
        }
        match &self.body {
            Body::Table(grid) => page.table(&self.caption, grid)?,
            Body::Lines(lines) => page.lines(&self.caption, lines)?,
            Body::Formula(formula) => page.formula(&self.caption, formula)?,
        }
        if let Some(Diagram::BesideTable(diagram)) = &self.diagram {
            page.diagram("", diagram)?;
        }
        self.cut.as_ref().map_or(Ok(()), |cut| page.paragraph(cut))
    }
}

fn drawn(graph: &Graph<'_>) -> Option<diagram::Figure> {
    diagram::Figure::whole(graph, DRAWN.0, DRAWN.1)
}

/// The note that only some rows or columns are shown, if so.
fn part(noun: &str, shown: &Range<usize>, all: usize) -> Option<String> {
    let [first, last, total] = [shown.start + 1, shown.end, all].map(thousands);
    (shown.len() < all).then(|| format!("Only {noun} {first} to {last} of {total} are shown."))
}

impl Grid {
    /// The cells that each column fills.
    fn widths(&self) -> Vec<usize> {
        let width = |column: usize| self.rows.iter().map(|row| row[column].width()).max();
        (0..self.rows.first().map_or(0, Vec::len)).filter_map(width).collect()
    }

    /// The table in pieces that fit the page. Each repeats the first column, and long cells wrap.
    pub(super) fn bands(&self) -> Vec<Band> {
        let widths = self.widths();
        let (mut bands, mut columns) = (Vec::new(), vec![0]);
        let needed = |column: &usize| widths[*column].min(NARROWEST) + GAP;
        for column in 1..widths.len() {
            if columns.iter().chain([&column]).map(needed).sum::<usize>() > WIDTH {
                bands.push(self.band(&columns, &widths));
                columns.truncate(1);
            }
            columns.push(column);
        }
        bands.push(self.band(&columns, &widths));
        bands
    }

    fn band(&self, columns: &[usize], widths: &[usize]) -> Band {
        let capped = |cap: usize| columns.iter().map(move |&column| widths[column].min(cap));
        let fits = |&cap: &usize| capped(cap).sum::<usize>() + GAP * columns.len() <= WIDTH;
        let widths: Vec<usize> =
            capped((NARROWEST..WIDTH).rev().find(fits).unwrap_or(NARROWEST)).collect();
        let lines_of = |row: &Vec<Line>| {
            let cells = columns.iter().zip(&widths);
            let cells: Vec<_> =
                cells.map(|(&column, &width)| wrap(row[column].clone(), width, 2)).collect();
            let line = |index| cells.iter().map(move |cell| cell.get(index).cloned());
            (0..cells.iter().map(Vec::len).max().unwrap_or(0))
                .map(|index| line(index).map(Option::unwrap_or_default).collect())
                .collect()
        };
        Band { rows: self.rows.iter().map(lines_of).collect(), widths }
    }
}
