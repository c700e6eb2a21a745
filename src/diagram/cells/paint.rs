//! From boxes and routes to styled lines, in time proportional to the cells.
//!
//! Whatever a colour says, a shape says too: lit arrows and states are drawn in heavy lines, marks
//! flank a lit name, and a state's block is written on its corner.

use super::boxes::Boxes;
use super::geometry::{Cell, Heading, Rect};
use super::route::{Route, Routing};
use crate::diagram::Figure;
use crate::diagram::lettering::Lettering;
use crate::model::{BlockId, StateId, text};
use crate::scene::{Line, Node, Span, Target, Tone};

/// A finished diagram.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Drawing {
    /// One for each row, without trailing spaces.
    pub(crate) lines: Vec<Line>,
    pub(crate) width: usize,
    pub(crate) height: usize,
    /// The caption of an excerpt, and what the aliases stand for.
    pub(crate) key: Vec<Line>,
    /// The column and row to keep in view.
    pub(crate) focus: Option<(usize, usize)>,
    /// Whether its states are one row high, and so have no room for marks.
    pub(crate) is_flat: bool,
    centres: Vec<(StateId, (usize, usize))>,
}

impl Drawing {
    /// The column and row of the middle of a state.
    pub(crate) fn centre_of(&self, state: StateId) -> Option<(usize, usize)> {
        self.centres.iter().find(|(id, _)| *id == state).map(|&(_, centre)| centre)
    }
}

/// The glyphs of one kind of line.
struct Glyphs {
    level: char,
    upright: char,
    /// Clockwise from the top left.
    corners: [char; 4],
    /// Where a light arrow leaves a box, and a heavy one, by [`Heading`].
    tees: [[char; 4]; 2],
}

const LIGHT: Glyphs = Glyphs {
    level: '─',
    upright: '│',
    corners: ['╭', '╮', '╯', '╰'],
    tees: [['├', '┬', '┤', '┴'], ['┝', '┰', '┥', '┸']],
};
const HEAVY: Glyphs = Glyphs {
    level: '━',
    upright: '┃',
    corners: ['┏', '┓', '┛', '┗'],
    tees: [['┠', '┯', '┨', '┷'], ['┣', '┳', '┫', '┻']],
};
const DOUBLE: Glyphs = Glyphs {
    level: '═',
    upright: '║',
    corners: ['╔', '╗', '╝', '╚'],
    tees: [['╟', '╤', '╢', '╧']; 2],
};
const HEADS: [char; 4] = ['▶', '▼', '◀', '▲'];

impl Glyphs {
    fn of_line(tone: Tone) -> &'static Self {
        if tone.is_lit() { &HEAVY } else { &LIGHT }
    }

    fn of_box(node: &Node) -> &'static Self {
        if node.is_accepting { &DOUBLE } else { Self::of_line(node.tone) }
    }

    fn glyph(&self, enter: Heading, leave: Heading) -> char {
        use Heading::{East, North, South, West};
        match (enter, leave) {
            (North, East) | (West, South) => self.corners[0],
            (East, South) | (North, West) => self.corners[1],
            (South, West) | (East, North) => self.corners[2],
            (West, North) | (South, East) => self.corners[3],
            (East | West, _) => self.level,
            (North | South, _) => self.upright,
        }
    }
}

fn crossing(a: char, b: char) -> Option<char> {
    match (a.min(b), a.max(b)) {
        ('─', '│') => Some('┼'),
        ('─', '┃') => Some('╂'),
        ('━', '│') => Some('┿'),
        ('━', '┃') => Some('╋'),
        _ => None,
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Style {
    tone: Tone,
    block: Option<BlockId>,
    target: Option<Target>,
}

#[derive(Clone, Copy, PartialEq)]
enum Content<'a> {
    Blank,
    Glyph(char),
    Text(&'a str),
    /// Part of the text that starts further left.
    Covered,
}

/// Paints one figure.
pub(in crate::diagram) struct Painter<'a> {
    figure: &'a Figure,
    lettering: &'a Lettering,
    boxes: &'a Boxes,
    frame: Rect,
    canvas: Vec<(Content<'a>, Style)>,
}

impl<'a> Painter<'a> {
    pub(in crate::diagram) fn new(
        figure: &'a Figure,
        lettering: &'a Lettering,
        boxes: &'a Boxes,
        frame: Rect,
    ) -> Self {
        let canvas =
            vec![(Content::Blank, Style::default()); (frame.width() * frame.height()) as usize];
        Self { figure, lettering, boxes, frame, canvas }
    }

    pub(in crate::diagram) fn paint(mut self, routing: &Routing) -> Drawing {
        let (figure, boxes, lettering) = (self.figure, self.boxes, self.lettering);
        let nodes = figure.nodes.iter().zip(&lettering.names);
        let shown: Vec<_> = nodes
            .filter_map(|((id, node), name)| Some((*id, node, name, *boxes.rects.get(id)?)))
            .collect();
        for &(id, node, name, rect) in &shown {
            match rect.is_flat() {
                true => self.bracketed(rect, node, name, self.style(id)),
                false => self.boxed(rect, node, name, self.style(id)),
            }
        }
        let mut key = self.key();
        for ((from, edge), label) in figure.edges.iter().zip(&lettering.labels) {
            match routing.routes.get(&(*from, edge.to)) {
                Some(route) => self.arrow(route, *from, label, edge.tone),
                None => {
                    let name = |id| shown.iter().find(|b| b.0 == id).map_or("", |b| b.2.as_str());
                    let arrow = format!("also {} ─{label}─▶ {}", name(*from), name(edge.to));
                    key.push(Span::new(arrow, edge.tone).into());
                }
            }
        }
        for &(id, node, _, rect) in shown.iter().filter(|(.., rect)| !rect.is_flat()) {
            self.block_name(rect, node.block_name.as_deref().unwrap_or_default(), self.style(id));
        }
        for &(_, node, _, rect) in shown.iter().filter(|(_, node, ..)| node.is_start) {
            self.start_arrow(rect, Tone::Muted.when(node.tone == Tone::Muted));
        }
        let within = |(x, y): Cell| ((x - self.frame.left) as usize, (y - self.frame.top) as usize);
        let (width, height) = (self.frame.width() as usize, self.frame.height() as usize);
        let mut drawing = Drawing {
            lines: self.canvas.chunks(width).map(line).collect(),
            width,
            height,
            key,
            focus: None,
            is_flat: shown.iter().any(|(.., rect)| rect.is_flat()),
            centres: shown.iter().map(|&(id, _, _, rect)| (id, within(rect.centre()))).collect(),
        };
        let lit = shown.iter().find(|(_, node, ..)| node.tone.is_lit()).map(|&(id, ..)| id);
        drawing.focus = figure.focus.into_iter().chain(lit).find_map(|id| drawing.centre_of(id));
        drawing
    }

    fn style(&self, id: StateId) -> Style {
        let target =
            (Some(id) != self.figure.elsewhere).then_some(Target::State(self.figure.side, id));
        let style = |node: &Node| Style { tone: node.tone, block: node.block, target };
        self.figure.nodes.get(&id).map(style).unwrap_or_default()
    }

    fn key(&self) -> Vec<Line> {
        let caption = self.figure.caption.iter().map(|caption| Span::muted(caption).into());
        let aliases = self.lettering.key.iter().map(|alias| {
            let style = alias.state.map(|id| self.style(id)).unwrap_or_default();
            Line::from(span(alias.short.clone(), style))
                + Span::muted(" = ")
                + span(alias.full.clone(), style)
        });
        caption.chain(aliases).collect()
    }

    fn at(&self, cell: Cell) -> Option<(Content<'a>, Style)> {
        self.frame.index(cell).map(|index| self.canvas[index])
    }

    fn put(&mut self, cell: Cell, content: Content<'a>, style: Style) {
        if let Some(index) = self.frame.index(cell) {
            self.canvas[index] = (content, style);
        }
    }

    fn draw(&mut self, cell: Cell, glyph: char, style: Style) {
        self.put(cell, Content::Glyph(glyph), style);
    }

    /// Writes in the middle of a strip, and returns the cells taken.
    fn write(&mut self, room: Rect, words: &'a str, style: Style) -> Rect {
        let width = text::width(words) as i32;
        let first = (room.left + (room.width() - 1) / 2 - (width - 1) / 2, room.top);
        let taken = Rect::strip(first, width);
        taken.cells().for_each(|cell| self.put(cell, Content::Covered, style));
        self.put(first, Content::Text(words), style);
        taken
    }

    fn bracketed(&mut self, rect: Rect, node: &Node, name: &'a str, style: Style) {
        rect.cells().for_each(|cell| self.draw(cell, ' ', style));
        for depth in 0..=i32::from(node.is_accepting) {
            self.draw((rect.left + depth, rect.top), '(', style);
            self.draw((rect.right - depth, rect.top), ')', style);
        }
        self.write(rect, name, style);
    }

    fn boxed(&mut self, rect: Rect, node: &Node, name: &'a str, style: Style) {
        let (glyphs, Rect { left, top, right, bottom }) = (Glyphs::of_box(node), rect);
        rect.cells().for_each(|cell| self.draw(cell, ' ', style));
        for (port, out) in rect.ports() {
            self.draw(port, if out.is_level() { glyphs.upright } else { glyphs.level }, style);
        }
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
        for (corner, glyph) in corners.into_iter().zip(glyphs.corners) {
            self.draw(corner, glyph, style);
        }
        let name = self.write(rect.grown(-2, -1), name, style);
        let [before, after] = match node.tone {
            Tone::Active => ['▸', '◂'],
            Tone::New => ['+', ' '],
            Tone::Good => [' ', '✓'],
            Tone::Bad => [' ', '✗'],
            Tone::Plain | Tone::Muted | Tone::Heading => [' ', ' '],
        };
        self.draw((name.left - 1, name.top), before, style);
        self.draw((name.right + 1, name.top), after, style);
    }

    /// On the first corner where it covers no tee. If every corner has one, the colour must do.
    fn block_name(&mut self, rect: Rect, name: &str, style: Style) {
        let width = name.chars().count() as i32;
        let lefts = [rect.left, rect.right + 1 - width];
        let corners = [rect.top, rect.bottom].into_iter().flat_map(|y| lefts.map(|x| (x, y)));
        let is_tee = |cell| match self.at(cell) {
            Some((Content::Glyph(glyph), _)) => {
                [LIGHT, HEAVY, DOUBLE].iter().any(|it| it.tees.as_flattened().contains(&glyph))
            }
            _ => false,
        };
        let mut strips = corners.map(|corner| Rect::strip(corner, width));
        let free = strips.find(|strip| width < rect.width() && !strip.cells().any(is_tee));
        for (cell, letter) in free.into_iter().flat_map(Rect::cells).zip(name.chars()) {
            self.draw(cell, letter, style);
        }
    }

    fn arrow(&mut self, route: &Route, from: StateId, label: &'a str, tone: Tone) {
        let (glyphs, style, head) =
            (Glyphs::of_line(tone), Style { tone, ..Style::default() }, route.head());
        for (cell, enter, leave) in route.headings() {
            let glyph =
                if Some(cell) == head { HEADS[leave as usize] } else { glyphs.glyph(enter, leave) };
            match self.at(cell) {
                Some((Content::Glyph(under), old)) => {
                    let style = if old.tone.is_lit() { old } else { style };
                    self.draw(cell, crossing(under, glyph).unwrap_or(glyph), style);
                }
                _ => self.draw(cell, glyph, style),
            }
        }
        self.write(route.label, label, style);
        let source = self.boxes.rects.get(&from).filter(|rect| !rect.is_flat());
        let is_port = |cell| source.is_some_and(|rect| rect.has_port(cell));
        if let ([port, next, ..], Some(node)) = (&route.cells[..], self.figure.nodes.get(&from))
            && is_port(*port)
        {
            let tees = Glyphs::of_box(node).tees[usize::from(tone.is_lit())];
            self.draw(*port, tees[Heading::between(*port, *next) as usize], self.style(from));
        }
    }

    /// An arrow from nowhere. The left is kept free for it, unless the state is a start only for a while.
    fn start_arrow(&mut self, rect: Rect, tone: Tone) {
        let style = Style { tone, ..Style::default() };
        let is_blank = |cell| matches!(self.at(cell), Some((Content::Blank, _)));
        let has_room =
            |&(port, out): &(Cell, Heading)| (1..=2).all(|n| is_blank(out.step(port, n)));
        match rect.ports().find(has_room) {
            Some((port, out)) => {
                self.draw(out.step(port, 1), HEADS[out.turned(2) as usize], style);
                self.draw(out.step(port, 2), LIGHT.glyph(out, out), style);
            }
            None if rect.is_flat() => self.draw((rect.left, rect.top), '→', style),
            None => self.draw((rect.left + 1, rect.centre().1), '→', style),
        }
    }
}

fn span(text: String, Style { tone, block, target }: Style) -> Span {
    Span { text, tone, block, target }
}

fn line(row: &[(Content<'_>, Style)]) -> Line {
    let end =
        row.iter().rposition(|(content, _)| *content != Content::Blank).map_or(0, |last| last + 1);
    let runs = row[..end].chunk_by(|a, b| a.1 == b.1).map(|run| {
        let mut text = String::with_capacity(3 * run.len());
        for (content, _) in run {
            match *content {
                Content::Blank => text.push(' '),
                Content::Glyph(glyph) => text.push(glyph),
                Content::Text(words) => text.push_str(words),
                Content::Covered => {}
            }
        }
        span(text, run[0].1)
    });
    runs.collect()
}
