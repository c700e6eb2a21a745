//! From DOT's statements to a drawing, by Graphviz's rules: a default holds to the end of its
//! braces, and only for the nodes and edges that are first named after it.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes::Attributes;
use super::lexer::{Kind, Lexer, Token};
use crate::format::picture::drawing::{DEPTH, Drawing, Heads, Node, NodeId};
use crate::format::{Diagnostic, Fault, PictureFault};
use crate::model::text::clip;

/// Whether the text begins as a graph does.
pub(in crate::format::picture) fn recognise(text: &str) -> bool {
    let mut lexer = Lexer::new(text, 0..text.len());
    let head: Vec<Token<'_>> = (0..5).map_while(|_| lexer.next().ok()).collect();
    let is_strict = head.first().is_some_and(|first| first.is_keyword("strict"));
    let [keyword, rest @ ..] = &head[usize::from(is_strict)..] else { return false };
    match &rest[usize::from(rest.first().is_some_and(Token::is_id))..] {
        // `graph{2}` is an expression.
        [open, first, ..] if open.kind == Kind::Sign('{') && keyword.is_keyword("graph") => {
            first.span.start > open.span.end || !first.text.starts_with(|c: char| c.is_numeric())
        }
        [open, ..] if open.kind == Kind::Sign('{') => keyword.is_keyword("digraph"),
        _ => keyword.is_keyword("digraph") && text[keyword.span.end..].starts_with(' '),
    }
}

pub(in crate::format::picture) fn read(drawing: &mut Drawing<'_>) -> Result<(), Diagnostic> {
    let mut lexer = Lexer::new(drawing.text, drawing.span.clone());
    let next = lexer.next()?;
    let (ids, nodes) = (FxHashMap::default(), Vec::new());
    let mut parser = Parser { lexer, next, drawing, ids, nodes, strict_edges: None };
    parser.graph()?;
    for (node, (id, attributes)) in parser.drawing.nodes.iter_mut().zip(&parser.nodes) {
        node.text = attributes.node_text(id);
        node.border = attributes.border();
        node.marks = attributes.node_marks();
        node.is_emphasised = attributes.is_bold;
    }
    Ok(())
}

#[derive(Clone, Default)]
struct Defaults<'a> {
    node: Attributes<'a>,
    edge: Attributes<'a>,
}

struct Parser<'a, 'd> {
    lexer: Lexer<'a>,
    next: Token<'a>,
    drawing: &'d mut Drawing<'a>,
    ids: FxHashMap<Cow<'a, str>, NodeId>,
    /// Each node's first mention, and all that has been said about it.
    nodes: Vec<(Token<'a>, Attributes<'a>)>,
    /// The edges so far, if the graph is strict.
    strict_edges: Option<FxHashSet<(NodeId, NodeId)>>,
}

impl<'a> Parser<'a, '_> {
    fn advance(&mut self) -> Result<Token<'a>, Diagnostic> {
        Ok(std::mem::replace(&mut self.next, self.lexer.next()?))
    }

    fn eat(&mut self, sign: char) -> Result<bool, Diagnostic> {
        Ok(self.next.kind == Kind::Sign(sign) && self.advance().map(|_| true)?)
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let message = match self.next.kind {
            Kind::End => format!("the graph ends where {what} should be"),
            _ => format!("{what} should be here, not `{}`", clip(&self.next.text, 40)),
        };
        let needs_quotes = matches!(self.next.kind, Kind::Sign(_));
        let hint = "a name or a label with other signs than letters and digits needs double quotes";
        let error = self.drawing.error(Fault::Syntax(message), self.next.span.clone());
        error.with_hint(needs_quotes.then(|| hint.to_owned()))
    }

    fn id(&mut self, what: &str) -> Result<Token<'a>, Diagnostic> {
        if self.next.is_id() { self.advance() } else { Err(self.expected(what)) }
    }

    fn graph(&mut self) -> Result<(), Diagnostic> {
        if self.next.is_keyword("strict") {
            self.strict_edges = self.advance().map(|_| Some(FxHashSet::default()))?;
        }
        if self.next.is_keyword("graph") {
            let fault = PictureFault::NoAutomaton("it is an undirected graph");
            let error = self.drawing.error(fault, self.next.span.clone());
            return Err(error.with_hint("an automaton is a `digraph`, with `->` edges"));
        }
        if !self.next.is_keyword("digraph") {
            return Err(self.expected("`digraph`"));
        }
        self.advance()?;
        self.block(&Defaults::default(), 0)?;
        self.eat(';')?;
        match self.next.kind {
            Kind::End => Ok(()),
            _ => Err(self.drawing.error(PictureFault::AfterEnd, self.next.span.clone())),
        }
    }

    /// An optional name, and statements in braces. Gives the nodes that they mention.
    fn block(&mut self, outer: &Defaults<'a>, depth: usize) -> Result<Vec<NodeId>, Diagnostic> {
        if depth > DEPTH {
            return Err(self.drawing.error(PictureFault::TooDeep, self.next.span.clone()));
        }
        if self.next.is_id() {
            self.advance()?;
        }
        if !self.eat('{')? {
            return Err(self.expected("`{`"));
        }
        let (mut defaults, mut mentioned) = (outer.clone(), Vec::new());
        while !self.eat('}')? {
            if self.eat(';')? {
                continue;
            }
            if ["node", "edge", "graph"].iter().any(|keyword| self.next.is_keyword(keyword)) {
                let keyword = self.advance()?;
                for (key, value) in self.attribute_lists()? {
                    if keyword.is_keyword("node") {
                        defaults.node.set(&key, value);
                    } else if keyword.is_keyword("edge") {
                        defaults.edge.set(&key, value);
                    }
                }
            } else {
                mentioned.extend(self.statement(&defaults, depth)?);
            }
        }
        mentioned.sort_unstable();
        mentioned.dedup();
        Ok(mentioned)
    }

    /// Nodes, a chain of edges, a subgraph or an attribute of the graph.
    fn statement(
        &mut self,
        defaults: &Defaults<'a>,
        depth: usize,
    ) -> Result<Vec<NodeId>, Diagnostic> {
        let (first, known) = (self.next.span.clone(), self.nodes.len());
        let is_subgraph = self.is_at_subgraph();
        let mut ends = vec![self.end(defaults, depth)?];
        let mut span = first.clone();
        while self.next.kind == Kind::Edge {
            let operator = self.advance()?;
            if operator.text == "--" {
                return Err(self.drawing.error(PictureFault::NoHead, operator.span));
            }
            self.drawing.spend(size_of::<Vec<NodeId>>())?;
            span.end = self.next.span.end;
            ends.push(self.end(defaults, depth)?);
        }
        let list = self.attribute_lists()?;
        match &ends[..] {
            [_] if is_subgraph => {}
            [nodes] => {
                for &node in nodes {
                    self.drawing.spend(list.iter().map(|(_, value)| value.text.len() + 1).sum())?;
                    let attributes = &mut self.nodes[node].1;
                    list.iter().for_each(|(key, value)| attributes.set(key, value.clone()));
                    let is_late = node.index() < known && list.is_empty();
                    if is_late && defaults.node.is_double() && !attributes.is_double() {
                        let id = self.drawing.nodes[node].id.clone();
                        self.drawing.warn(PictureFault::LateDefault(id), first.clone());
                    }
                }
            }
            _ => {
                let mut attributes = defaults.edge.clone();
                list.into_iter().for_each(|(key, value)| attributes.set(&key, value));
                self.edges(&ends, &attributes, span)?;
            }
        }
        Ok(ends.concat())
    }

    fn is_at_subgraph(&self) -> bool {
        self.next.kind == Kind::Sign('{') || self.next.is_keyword("subgraph")
    }

    /// What may stand at one end of an edge: a subgraph, or nodes with commas between them.
    fn end(&mut self, defaults: &Defaults<'a>, depth: usize) -> Result<Vec<NodeId>, Diagnostic> {
        if self.is_at_subgraph() {
            if self.next.is_id() {
                self.advance()?;
            }
            return self.block(defaults, depth + 1);
        }
        let mut nodes = Vec::new();
        loop {
            let id = self.id(if self.next.kind == Kind::End { "`}`" } else { "a name" })?;
            if self.eat('=')? {
                return self.id("a value").map(|_| nodes);
            }
            nodes.push(self.node(id, defaults)?);
            while self.eat(':')? {
                self.id("a port")?;
            }
            if !self.eat(',')? {
                return Ok(nodes);
            }
        }
    }

    fn node(&mut self, id: Token<'a>, defaults: &Defaults<'a>) -> Result<NodeId, Diagnostic> {
        self.drawing.spend(size_of::<NodeId>())?;
        if let Some(&node) = self.ids.get(&id.text) {
            return Ok(node);
        }
        let label = defaults.node.node_text(&id).markup.len();
        self.drawing.spend(size_of::<(Token<'_>, Attributes<'_>)>() + 3 * label)?;
        let node = self.drawing.add_node(Node::new(&id.text, id.span.clone()))?;
        self.ids.insert(id.text.clone(), node);
        self.nodes.push((id, defaults.node.clone()));
        Ok(node)
    }

    fn attribute_lists(&mut self) -> Result<Vec<(Cow<'a, str>, Token<'a>)>, Diagnostic> {
        let mut list = Vec::new();
        while self.eat('[')? {
            while !self.eat(']')? {
                let key = self.id("an attribute or `]`")?;
                if !self.eat('=')? {
                    return Err(self.expected("`=`"));
                }
                list.push((key.text, self.id("a value")?));
                self.drawing.check_room(size_of_val(&list[..]))?;
                let _ = self.eat(',')? || self.eat(';')?;
            }
        }
        Ok(list)
    }

    fn edges(
        &mut self,
        ends: &[Vec<NodeId>],
        attributes: &Attributes<'a>,
        span: Range<usize>,
    ) -> Result<(), Diagnostic> {
        let text = attributes.edge_text();
        self.drawing.spend(text.as_ref().map_or(0, |text| text.markup.len()))?;
        // An invisible edge only steers the layout.
        if attributes.is_invisible {
            return Ok(());
        }
        let label = self.drawing.add_label(text)?;
        let heads = attributes.heads.unwrap_or(Heads::Forward);
        for pair in ends.windows(2) {
            for (&from, &to) in pair[0].iter().flat_map(|a| pair[1].iter().map(move |b| (a, b))) {
                if self.strict_edges.as_mut().is_some_and(|edges| !edges.insert((from, to))) {
                    self.drawing.warn(PictureFault::StrictRepeat, span.clone());
                }
                self.drawing.add_arrow([from, to], heads, label, span.clone())?;
            }
        }
        Ok(())
    }
}
