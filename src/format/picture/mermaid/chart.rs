//! What flowcharts and state diagrams share: nodes by name, classes, styles and text.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::write::quoted;
use crate::format::diagnostic::span_of;
use crate::format::marks::Marks;
use crate::format::picture::drawing::{Border, Drawing, Node, NodeId, Text};
use crate::format::{Diagnostic, Fault, scan};

/// A border of this many pixels stands out.
const THICK: f32 = 3.0;

pub(super) struct Chart<'a, 'd> {
    pub(super) drawing: &'d mut Drawing<'a>,
    ids: FxHashMap<&'a str, NodeId>,
    classes: FxHashMap<&'a str, Style>,
    /// The names of nodes, each with a class. Either may be defined further down.
    members: Vec<(&'a str, &'a str)>,
    styles: Vec<(&'a str, Style)>,
}

#[derive(Clone, Copy, Default)]
struct Style {
    has_no_border: bool,
    is_thick: bool,
}

impl Style {
    fn parse(css: &str) -> Self {
        let mut style = Self::default();
        for (key, value) in css.split([',', ';']).filter_map(|rule| rule.split_once(':')) {
            match (key.trim(), value.trim().trim_end_matches("px")) {
                ("display" | "stroke", "none" | "transparent" | "#0000" | "#00000000")
                | ("visibility", "hidden")
                | ("opacity" | "stroke-width" | "stroke-opacity", "0") => {
                    style.has_no_border = true;
                }
                ("stroke-width", width) => {
                    style.is_thick = width.parse().is_ok_and(|width: f32| width >= THICK);
                }
                _ => {}
            }
        }
        style
    }

    fn apply(self, node: &mut Node) {
        node.is_emphasised |= self.is_thick;
        if self.has_no_border {
            node.border = Border::None;
        }
    }
}

impl<'a, 'd> Chart<'a, 'd> {
    pub(super) fn new(drawing: &'d mut Drawing<'a>) -> Self {
        let (ids, classes) = Default::default();
        Self { drawing, ids, classes, members: Vec::new(), styles: Vec::new() }
    }

    pub(super) fn span(&self, part: &str) -> Range<usize> {
        span_of(self.drawing.text, part)
    }

    pub(super) fn syntax_error(&self, message: &str, part: &str) -> Diagnostic {
        self.drawing.error(Fault::syntax(message), self.span(part))
    }

    pub(super) fn find(&self, id: &str) -> Option<NodeId> {
        self.ids.get(id).copied()
    }

    /// The node with this name, which is added if there is none.
    pub(super) fn node(&mut self, id: &'a str) -> Result<NodeId, Diagnostic> {
        if let Some(node) = self.find(id) {
            return Ok(node);
        }
        let node = Node { text: self.text(id), ..Node::new(id, self.span(id)) };
        let node = self.drawing.add_node(node)?;
        self.ids.insert(id, node);
        Ok(node)
    }

    pub(super) fn set_text(&mut self, node: NodeId, written: &str) -> Result<(), Diagnostic> {
        self.drawing.spend(2 * written.len())?;
        self.drawing.nodes[node].text = self.text(written);
        Ok(())
    }

    /// A name or a label, with or without quotes round it.
    pub(super) fn text(&self, written: &str) -> Text {
        let written = written.trim();
        let bare =
            scan::between(written, '"', '"').filter(|bare| !bare.contains('"')).unwrap_or(written);
        let character = |code: &str| Some(char::from_u32(code.parse().ok()?)?.to_string());
        let literal = Some(replace_codes(bare, character)).filter(|text| quoted(text) == written);
        let entity = |code: &str| match code.parse::<u32>() {
            Ok(_) => Some(format!("&#{code};")),
            Err(_) => Some(format!("&{code};")),
        };
        let text = scan::between(bare, '`', '`').unwrap_or(bare);
        let markup = replace_codes(text, entity).replace("&&#", "&#");
        Text { markup: markup.replace("\\n", "\n"), literal, span: self.span(written) }
    }

    pub(super) fn add_to_class(&mut self, id: &'a str, class: &'a str) -> Result<(), Diagnostic> {
        self.members.push((id, class));
        self.drawing.spend(size_of::<(&str, &str)>())
    }

    /// Takes in a statement about looks, and says whether it was one.
    pub(super) fn styling(&mut self, statement: &'a str) -> Result<bool, Diagnostic> {
        let statement = statement.trim().trim_end_matches(';');
        let Some((keyword, rest)) = statement.split_once([' ', '\t', ':']) else {
            return Ok(false);
        };
        let rest = rest.trim();
        // A node may be called `title` or `class`.
        if rest.starts_with(['-', '=', '&', '(', '[']) {
            return Ok(false);
        }
        let (names, css) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
        let style = Style::parse(css);
        match keyword {
            "classDef" | "style" => {
                for name in names.split(',') {
                    self.drawing.spend(2 * size_of::<(&str, Style)>())?;
                    if keyword == "style" {
                        self.styles.push((name, style));
                    } else {
                        self.classes.insert(name, style);
                    }
                }
            }
            "class" => {
                let (ids, class) = rest.rsplit_once(char::is_whitespace).unwrap_or(("", rest));
                ids.split(',').try_for_each(|id| self.add_to_class(id.trim(), class))?;
            }
            "direction" | "linkStyle" | "click" | "title" | "accTitle" | "accDescr" => {}
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Applies the classes and the styles.
    pub(super) fn finish(self) -> Result<(), Diagnostic> {
        for (id, class) in &self.members {
            let marks = Marks::named(class);
            match self.find(id) {
                Some(node) => {
                    let node = &mut self.drawing.nodes[node];
                    node.marks |= marks;
                    self.classes.get(class).copied().unwrap_or_default().apply(node);
                }
                None if marks.any() && !id.is_empty() => {
                    let fault = Fault::Unknown { what: "state", name: (*id).to_owned() };
                    return Err(self.drawing.error(fault, self.span(id)));
                }
                None => {}
            }
        }
        for (id, style) in &self.styles {
            if let Some(node) = self.find(id) {
                style.apply(&mut self.drawing.nodes[node]);
            }
        }
        Ok(())
    }
}

/// Replaces Mermaid's codes for characters, such as `#35;` and `#epsilon;`.
fn replace_codes(text: &str, meaning: impl Fn(&str) -> Option<String>) -> String {
    let mut pieces = text.split('#');
    let mut replaced = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_code = |code: &str| !code.is_empty() && code.chars().all(char::is_alphanumeric);
        let found = piece.split_once(';').filter(|(code, _)| is_code(code));
        match found.and_then(|(code, rest)| Some((meaning(code)?, rest))) {
            Some((meant, rest)) => replaced.extend([&*meant, rest]),
            None => replaced.extend(["#", piece]),
        }
    }
    replaced
}
