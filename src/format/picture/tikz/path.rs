//! One path: its points, the lines and edges between them, and the nodes along it.

use std::ops::Range;

use super::canvas::{Canvas, Circle, Line, Point, Position};
use super::style::{Look, Styles};
use super::tokens::{self, Cursor, Token};
use crate::format::fault::suggestion;
use crate::format::picture::drawing::{Border, Drawing, Heads, Node, Text};
use crate::format::picture::subscripted;
use crate::format::{Diagnostic, Fault, PictureFault, tex};

/// What the statements so far have drawn and defined.
pub(super) struct Reader<'t, 'a, 'd> {
    pub(super) drawing: &'d mut Drawing<'a>,
    pub(super) canvas: Canvas,
    pub(super) styles: Styles<'t, 'a>,
    /// The heads that lines have unless they say otherwise.
    pub(super) heads: Option<Heads>,
    /// The heads and the number of styles outside each open scope.
    pub(super) scopes: Vec<(Option<Heads>, usize)>,
}

/// Reads the operations of a path. `command` is `node`, `draw`, `path` or the like.
pub(super) fn read<'t, 'a>(
    reader: &mut Reader<'t, 'a, '_>,
    command: &str,
    operations: &'t [Token<'a>],
) -> Result<(), Diagnostic> {
    let mut look = reader.styles.look("every path");
    look.is_drawn = look.is_drawn.or(command.contains("draw").then_some(true));
    let mut path = Path {
        reader,
        rest: Cursor(operations),
        look,
        current: Point::Elsewhere,
        last: Last::Point,
        lines: Vec::new(),
        edges: Vec::new(),
        corners: Vec::new(),
        span: tokens::span(operations),
    };
    match command {
        "node" => path.node()?,
        "coordinate" => path.coordinate()?,
        _ => {}
    }
    while let Some(next) = path.rest.peek() {
        path.span = next.span();
        path.operation(next)?;
    }
    path.finish(command == "fill")
}

/// What was read last, and so what a node that comes next belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    Point,
    Line,
    Edge,
}

struct Path<'t, 'a, 'd, 'r> {
    reader: &'r mut Reader<'t, 'a, 'd>,
    rest: Cursor<'t, 'a>,
    look: Look<'t, 'a>,
    current: Point,
    last: Last,
    /// Lines are drawn only if the path is. Edges are drawn by themselves.
    lines: Vec<Line>,
    edges: Vec<Line>,
    /// The points that lines have led to.
    corners: Vec<Point>,
    /// The operation that is being read.
    span: Range<usize>,
}

/// A node as it is written.
struct Written<'t, 'a> {
    name: String,
    place: Option<Point>,
    look: Look<'t, 'a>,
    text: &'t [Token<'a>],
}

impl<'t, 'a> Path<'t, 'a, '_, '_> {
    fn error(&self, fault: impl Into<Fault>) -> Diagnostic {
        self.reader.drawing.error(fault, self.span.clone())
    }

    fn expected(&mut self, what: &str) -> Diagnostic {
        self.span = self.rest.peek().map_or(self.span.clone(), |token| token.span());
        self.error(Fault::Syntax(format!("{what} should be here")))
    }

    fn operation(&mut self, next: Token<'a>) -> Result<(), Diagnostic> {
        if let Some(options) = self.rest.group('[', ']') {
            self.reader.styles.apply(options, &mut self.look);
        } else if next.is('(') || next.is('+') {
            (self.current, self.last) = (self.point()?, Last::Point);
        } else if self.rest.eat("node") {
            self.node()?;
        } else if self.rest.eat("coordinate") {
            self.coordinate()?;
        } else if self.rest.eat("edge") {
            let look = self.reader.styles.look("every edge");
            let edge = self.connection(look)?;
            self.edges.push(edge);
            self.last = Last::Edge;
        } else if ["--", "-|", "|-", "to"].iter().any(|operation| self.rest.eat(operation)) {
            let line = self.connection(Look::default())?;
            self.extend(line);
        } else if self.rest.eat("..") {
            while self.rest.eat("controls") || self.rest.eat("and") {
                self.point()?;
            }
            self.rest.eat("..");
            let line = self.connection(Look::default())?;
            self.extend(line);
        } else if self.rest.eat("arc") {
            let end = self.arc().unwrap_or(Point::Elsewhere);
            self.extend(self.line(end, None, Vec::new()));
        } else if self.rest.eat("circle") || self.rest.eat("ellipse") {
            self.circle();
        } else if !["rectangle", "grid", ","].iter().any(|operation| self.rest.eat(operation)) {
            let word = tokens::spelt(&self.rest.0[..self.rest.0.len().min(40)]);
            let word = word.split([' ', '\n', '[', '(']).next().unwrap_or_default();
            let error = self.error(PictureFault::NotRead(format!("`{word}` in a path")));
            let is_statement = matches!(word, r"\node" | r"\path" | r"\draw");
            return Err(error.with_hint(is_statement.then(|| "put `;` before it".to_owned())));
        }
        Ok(())
    }

    fn line(&self, to: Point, heads: Option<Heads>, labels: Vec<Text>) -> Line {
        Line { ends: [self.current, to], heads, labels, next_text: None, span: self.span.clone() }
    }

    /// The options, labels and target that follow `edge`, `to` or `--`.
    fn connection(&mut self, mut look: Look<'t, 'a>) -> Result<Line, Diagnostic> {
        let mut labels = Vec::new();
        loop {
            if let Some(options) = self.rest.group('[', ']') {
                self.reader.styles.apply(options, &mut look);
            } else if self.rest.eat("node") {
                let node = self.written()?;
                labels.extend(node.look.labels.into_iter().chain([node.text]).map(text));
            } else if self.rest.eat("coordinate") {
                self.coordinate()?;
            } else {
                break;
            }
        }
        labels.extend(look.labels.into_iter().map(text));
        let mut to = if self.rest.eat("cycle") { Point::Elsewhere } else { self.point()? };
        if look.is_loop {
            if to.node().is_some_and(|to| Some(to) != self.current.node()) {
                self.reader.drawing.warn(PictureFault::LoopElsewhere, self.span.clone());
            }
            to = self.current;
        }
        let is_unseen = look.is_drawn == Some(false) && labels.is_empty();
        Ok(Line {
            ends: if is_unseen { [Point::Elsewhere; 2] } else { [self.current, to] },
            ..self.line(to, look.heads, labels)
        })
    }

    /// Adds a line, which goes on from the last one unless that ended at a node.
    fn extend(&mut self, line: Line) {
        let [from, to] = line.ends;
        match self.lines.last_mut().filter(|_| self.last == Last::Line && from.node().is_none()) {
            Some(last) => {
                (last.ends[1], last.heads) = (to, line.heads.or(last.heads));
                last.labels.extend(line.labels);
            }
            None => self.lines.push(line),
        }
        self.corners.push(to);
        (self.current, self.last) = (to, Last::Line);
    }

    fn point(&mut self) -> Result<Point, Diagnostic> {
        let is_relative = self.rest.eat("++") || self.rest.eat("+");
        let Some(inside) = self.rest.group('(', ')') else {
            return Err(self.expected("a node's name in round brackets"));
        };
        let mut inside = Cursor(inside);
        let is_shifted = inside.group('[', ']').is_some();
        let written = tokens::words(inside.0);
        if is_relative {
            return Ok(match (self.current, position(&written)) {
                (Point::At(from), Some(by)) => Point::At(Position(from.0 + by.0, from.1 + by.1)),
                _ => Point::Elsewhere,
            });
        }
        let names = &self.reader.canvas.names;
        let anchored = || names.get(written.rsplit_once('.')?.0.trim_end());
        match names.get(&written).or_else(anchored) {
            Some(&Point::Node(node)) if is_shifted => Ok(Point::Near(node)),
            Some(&point) => Ok(point),
            None if written.is_empty() => Ok(self.current),
            None if written.contains([',', ':', '$', '|']) || written.starts_with("current ") => {
                Ok(position(&written).map_or(Point::Elsewhere, Point::At))
            }
            None => {
                let mut known: Vec<&String> = names.keys().collect();
                known.sort_unstable();
                let hint = suggestion(&written, known);
                self.span = tokens::span(inside.0);
                Err(self.error(Fault::Unknown { what: "node", name: written }).with_hint(hint))
            }
        }
    }

    /// The end of `arc (from:to:radius)`.
    fn arc(&mut self) -> Option<Point> {
        self.rest.group('[', ']');
        let written = tokens::words(self.rest.group('(', ')')?);
        let numbers: Vec<f64> = written.split(':').map(length).collect::<Option<_>>()?;
        let [from, to, radius] = numbers[..] else { return None };
        let Point::At(start) = self.current else {
            // More than half a circle from the rim of a node comes back to it.
            return ((to - from).abs() > 180.0).then_some(self.current);
        };
        let (from, to) = (from.to_radians(), to.to_radians());
        let (right, up) = (to.cos() - from.cos(), to.sin() - from.sin());
        Some(Point::At(Position(start.0 + radius * right, start.1 + radius * up)))
    }

    fn circle(&mut self) {
        let mut look = Look::default();
        if let Some(options) = self.rest.group('[', ']') {
            self.reader.styles.apply(options, &mut look);
        }
        let radius = look.radius.or_else(|| self.rest.group('(', ')')).map(tokens::words);
        let radius = radius.and_then(|radius| length(radius.split(" and ").next()?));
        let borders = 1 + usize::from(self.look.marks.accepting || look.marks.accepting);
        for _ in (0..borders).filter(|_| self.look.is_drawn == Some(true)) {
            let (centre, span) = (self.current, self.span.clone());
            self.reader.canvas.circles.push(Circle { centre, radius: radius.unwrap_or(0.0), span });
        }
    }

    /// The options, name and place of a node or a coordinate, in any order.
    fn specification(&mut self) -> Result<Written<'t, 'a>, Diagnostic> {
        let look = self.reader.styles.look("every node");
        let mut node = Written { name: String::new(), place: None, look, text: &[] };
        loop {
            if let Some(options) = self.rest.group('[', ']') {
                self.reader.styles.apply(options, &mut node.look);
                let mut named = tokens::split(options, ',').map(Cursor);
                let name = named.find_map(|mut o| (o.eat("name") && o.eat("=")).then_some(o.0));
                node.name = name.map_or(node.name, tokens::words);
            } else if node.name.is_empty()
                && let Some(name) = self.rest.group('(', ')')
            {
                node.name = tokens::words(name);
            } else if self.rest.eat("at") {
                node.place = Some(self.point()?);
            } else {
                return Ok(node);
            }
        }
    }

    fn written(&mut self) -> Result<Written<'t, 'a>, Diagnostic> {
        let node = self.specification()?;
        let text = self.rest.group('{', '}').ok_or_else(|| self.expected("a text in braces"))?;
        Ok(Written { text, ..node })
    }

    fn coordinate(&mut self) -> Result<(), Diagnostic> {
        let Written { name, place, .. } = self.specification()?;
        let point = Some(place.unwrap_or(self.current)).filter(|point| point.node().is_none());
        self.reader.canvas.names.insert(name, point.unwrap_or(Point::Elsewhere));
        Ok(())
    }

    /// A node outside a connection: a state, a label that follows its line, or a text by itself.
    fn node(&mut self) -> Result<(), Diagnostic> {
        let Written { name, place, look, text: written } = self.written()?;
        let is_state = look.is_state && look.is_drawn != Some(false) || look.marks.any();
        let labelled = match self.last {
            Last::Line => self.lines.last_mut(),
            Last::Edge => self.edges.last_mut().filter(|edge| edge.labels.is_empty()),
            Last::Point => None,
        };
        if let Some(line) = labelled.filter(|_| !is_state) {
            line.labels.push(text(written));
            return Ok(());
        }
        let (point, text) = (place.unwrap_or(self.current), text(written));
        let Reader { drawing, canvas, .. } = &mut *self.reader;
        let is_drawn = look.is_drawn == Some(true) && !look.is_frame;
        if (is_drawn || is_state) && text.markup.trim().is_empty() && name.is_empty() {
            // An empty circle on top of a state is its second border.
            if let Some(state) = canvas.occupant(point) {
                drawing.nodes[state].marks.accepting = true;
                return Ok(());
            }
        }
        let border = match (is_state, is_drawn) {
            (true, _) => Border::State,
            (false, true) => Border::Drawn,
            (false, false) => Border::None,
        };
        if let Some(style) = look.unknown.filter(|_| !name.is_empty()) {
            drawing.warn(PictureFault::UnknownStyle(tokens::words(style)), tokens::span(style));
        }
        let has_output = look.has_output || text.markup.contains(r"\nodepart");
        let span = if written.is_empty() { self.span.clone() } else { text.span.clone() };
        let node = Node { text, border, marks: look.marks, has_output, ..Node::new(&name, span) };
        let node = drawing.add_node(node)?;
        if let Point::At(position) = point {
            canvas.place(node, position);
        }
        if name.is_empty() && border == Border::None {
            // Programs draw a label straight after its line.
            let is_bare = |line: &&mut Line| place.is_none() || line.ends[1].node().is_none();
            if let Some(line) = canvas.lines.last_mut().filter(is_bare)
                && self.rest.peek().is_none()
            {
                line.next_text.get_or_insert(node);
            }
            return Ok(());
        }
        canvas.names.extend((!name.is_empty()).then_some((name, Point::Node(node))));
        if let Some(line) = self.lines.last_mut().filter(|_| self.last == Last::Line) {
            line.ends[1] = Point::Node(node);
        }
        (self.current, self.last) = (Point::Node(node), Last::Point);
        Ok(())
    }

    fn finish(mut self, is_filled: bool) -> Result<(), Diagnostic> {
        let Reader { drawing, canvas, heads, .. } = self.reader;
        if is_filled {
            if let ([Line { ends: [Point::At(tip), _], .. }], 2 | 3) =
                (&self.lines[..], self.corners.len())
            {
                canvas.add_head(*tip);
            }
            return Ok(());
        }
        // A path that asks for arrowheads was meant to be seen, even without `draw`.
        if !self.look.is_drawn.unwrap_or(self.look.heads.is_some()) {
            for line in self.lines.drain(..).filter(|line| !line.labels.is_empty()) {
                drawing.warn(PictureFault::LeftOut("label on a path that is not drawn"), line.span);
            }
        }
        for mut line in self.lines.into_iter().chain(self.edges) {
            line.heads = line.heads.or(self.look.heads).or(*heads);
            drawing.spend(size_of::<Line>())?;
            canvas.lines.push(line);
        }
        Ok(())
    }
}

fn text(written: &[Token<'_>]) -> Text {
    // A tie is a space, and `$ $` is a common way to leave a text blank.
    let is_blank = written.iter().all(|token| token.is('$') || token.is_space());
    let markup = if is_blank { String::new() } else { tokens::spelt(written).replace('~', " ") };
    let numbered = markup.strip_prefix('$').and_then(|name| name.strip_suffix("}$"));
    let numbered = numbered.map(|name| name.replacen("_{", "", 1));
    let literal = numbered.filter(|name| subscripted(name).is_some());
    // Our writer breaks a long line of its key with `\\`.
    let literal = literal.or_else(|| markup.split(r"\\").map(tex::unescape).collect());
    Text { markup, literal, span: tokens::span(written) }
}

/// `1.5, -2cm`.
fn position(written: &str) -> Option<Position> {
    let (x, y) = written.split_once(',')?;
    Some(Position(length(x)?, length(y)?))
}

/// A length in centimetres, or a plain number.
fn length(written: &str) -> Option<f64> {
    const UNITS: [(&str, f64); 6] =
        [("cm", 1.0), ("mm", 0.1), ("pt", 0.03515), ("bp", 0.03528), ("in", 2.54), ("", 1.0)];
    UNITS.iter().find_map(|(unit, size)| {
        Some(written.trim().strip_suffix(unit)?.trim().parse::<f64>().ok()? * size)
    })
}
