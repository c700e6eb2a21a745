//! Flowcharts: chains of nodes and links, in which a double circle accepts.

use super::chart::Chart;
use super::skip_comments;
use crate::format::picture::drawing::{Border, Heads, NodeId};
use crate::format::{Diagnostic, PictureFault};

/// The brackets round a node's text, the longer before the shorter.
const SHAPES: [(&str, &str); 10] = [
    ("(((", ")))"),
    ("((", "))"),
    ("([", "])"),
    ("[[", "]]"),
    ("[(", ")]"),
    ("{{", "}}"),
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    (">", "]"),
];
/// How far the end of a statement about looks is searched for.
const STYLING_BYTES: usize = 1 << 12;

pub(super) fn read<'a>(chart: &mut Chart<'a, '_>, body: &'a str) -> Result<(), Diagnostic> {
    let mut parser = Parser { chart, rest: body };
    let mut subgraphs = Vec::new();
    loop {
        parser.rest = skip_comments(parser.rest);
        if parser.rest.is_empty() {
            break;
        }
        let head = &parser.rest[..parser.rest.floor_char_boundary(STYLING_BYTES)];
        let line = head.split(['\n', ';']).next().unwrap_or(head);
        if parser.eat(";") {
            continue;
        } else if let Some(title) = line.strip_prefix("subgraph ") {
            parser.chart.drawing.spend(size_of::<&str>())?;
            subgraphs.push(name(title.trim_start()));
        } else if line.starts_with("accDescr") && line.contains('{') {
            parser.until("}", line)?;
            continue;
        } else if line.trim_end() != "end" && !parser.chart.styling(line)? {
            parser.chain()?;
            continue;
        }
        parser.rest = &parser.rest[line.len()..];
    }
    if let Some(linked) = subgraphs.into_iter().find(|id| chart.find(id).is_some()) {
        let fault = PictureFault::NotRead("an arrow to or from a whole subgraph".to_owned());
        return Err(chart.drawing.error(fault, chart.span(linked)));
    }
    Ok(())
}

struct Parser<'a, 'd, 'c> {
    chart: &'c mut Chart<'a, 'd>,
    rest: &'a str,
}

struct Link<'a> {
    /// An invisible link has none.
    heads: Option<Heads>,
    label: Option<&'a str>,
}

impl<'a> Parser<'a, '_, '_> {
    fn eat(&mut self, sign: &str) -> bool {
        let rest = self.rest.trim_start_matches([' ', '\t']).strip_prefix(sign);
        rest.inspect(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    /// The text before `close`, which is passed. Text in quotes may hold anything.
    fn until(&mut self, close: &str, open: &str) -> Result<&'a str, Diagnostic> {
        let quoted = self.rest.trim_start().strip_prefix('"').and_then(|rest| rest.split_once('"'));
        let from = quoted.map_or(0, |(_, after)| self.rest.len() - after.len());
        let found = self.rest[from..].find(close).map(|length| from + length);
        // Without this, a bracket that is left open would swallow the lines below it.
        let found =
            found.filter(|&end| close == "}" || !self.rest[from..end].trim().contains('\n'));
        let Some(length) = found else {
            return Err(self.chart.syntax_error(&format!("`{close}` is missing after this"), open));
        };
        Ok(&self.take(length + close.len())[..length])
    }

    /// Nodes with links between them, to the end of the statement.
    fn chain(&mut self) -> Result<(), Diagnostic> {
        let mut sources = self.nodes()?;
        loop {
            let before = self.rest.trim_start();
            let Some(Link { heads, label }) = self.link()? else { break };
            let span = self.chart.span(before[..before.len() - self.rest.len()].trim_end());
            let label = label.map(|label| self.chart.text(label));
            let label = self.chart.drawing.add_label(label)?;
            let targets = self.nodes()?;
            for (&from, heads) in sources.iter().flat_map(|from| Some(from).zip(heads)) {
                for &to in &targets {
                    self.chart.drawing.add_arrow([from, to], heads, label, span.clone())?;
                }
            }
            sources = targets;
        }
        let rest = self.rest.trim_start_matches([' ', '\t']);
        if rest.is_empty() || rest.starts_with(['\n', ';']) || rest.starts_with("%%") {
            return Ok(());
        }
        let error = self.chart.syntax_error("this is not part of a node or a link", rest);
        Err(error.with_hint("a transition is written `q0 -->|a| q1`"))
    }

    /// One node, or several with `&` between them.
    fn nodes(&mut self) -> Result<Vec<NodeId>, Diagnostic> {
        let mut nodes = vec![self.node()?];
        while self.eat("&") {
            self.chart.drawing.spend(size_of::<NodeId>())?;
            nodes.push(self.node()?);
        }
        Ok(nodes)
    }

    fn node(&mut self) -> Result<NodeId, Diagnostic> {
        self.rest = self.rest.trim_start();
        let id = self.take(name(self.rest).len());
        if id.is_empty() {
            return Err(self.chart.syntax_error("the name of a node should be here", self.rest));
        }
        let node = self.chart.node(id)?;
        if self.eat("@{") {
            let fields = self.until("}", id)?;
            self.fields(node, fields)?;
        } else if let Some(&(open, close)) = SHAPES.iter().find(|(open, _)| self.eat(open)) {
            let text = self.until(close, id)?;
            self.chart.set_text(node, text)?;
            self.shape(node, open);
        }
        if self.eat(":::") {
            let class = self.take(name(self.rest).len());
            self.chart.add_to_class(id, class)?;
        }
        Ok(node)
    }

    /// The inside of `@{ shape: circle, label: "q0" }`.
    fn fields(&mut self, node: NodeId, fields: &'a str) -> Result<(), Diagnostic> {
        let mut is_quoted = false;
        let ends_field = |c| {
            is_quoted ^= c == '"';
            !is_quoted && matches!(c, ',' | '\n')
        };
        for (key, value) in fields.split(ends_field).filter_map(|field| field.split_once(':')) {
            match key.trim() {
                "label" => self.chart.set_text(node, value)?,
                "shape" => self.shape(node, value.trim().trim_matches('"')),
                _ => {}
            }
        }
        Ok(())
    }

    fn shape(&mut self, id: NodeId, shape: &str) {
        let node = &mut self.chart.drawing.nodes[id];
        match shape {
            "(((" | "dbl-circ" | "double-circle" | "fr-circ" | "framed-circle" | "stop" => {
                node.marks.accepting = true;
            }
            "sm-circ" | "small-circle" | "start" | "f-circ" | "filled-circle" | "junction" => {
                node.border = Border::Terminal;
            }
            "text" => node.border = Border::None,
            "((" | "circle" | "circ" => node.is_round = true,
            _ => {}
        }
    }

    fn link(&mut self) -> Result<Option<Link<'a>>, Diagnostic> {
        let start = self.rest.trim_start();
        let line = start.strip_prefix('<').unwrap_or(start);
        let has_back_head = line.len() < start.len();
        if !["--", "==", "-.", "~~~"].iter().any(|stroke| line.starts_with(stroke)) {
            return Ok(None);
        }
        let (mut label, opening) = (None, &line[..2]);
        self.rest = line;
        // Two strokes with no head open a link that has its text in the middle.
        if !line[2..].starts_with(['-', '=', '.', '>', '~']) {
            self.rest = &line[2..];
            let close = if opening == "-." { ".-" } else { opening };
            label = Some(self.until(close, opening)?);
        }
        self.rest = self.rest.trim_start_matches(['-', '=', '.', '~']);
        let has_head = self.rest.starts_with('>') && self.eat(">");
        if let Some(text) = self.rest.trim_start().strip_prefix('|') {
            self.rest = text;
            label = Some(self.until("|", opening)?);
        }
        let heads = (opening != "~~").then_some(Heads::new(has_back_head, has_head));
        Ok(Some(Link { heads, label }))
    }
}

/// The name of a node or a class at the start of the text.
fn name(text: &str) -> &str {
    let is_letter = |c: char| !c.is_whitespace() && !"()[]{}<>|&;:@\"%=~-.".contains(c);
    let mut ends = text.char_indices().filter(|&(at, c)| {
        let joins = matches!(c, '-' | '.') && at > 0 && text[at + 1..].starts_with(is_letter);
        !is_letter(c) && !joins
    });
    &text[..ends.next().map_or(text.len(), |(at, _)| at)]
}
