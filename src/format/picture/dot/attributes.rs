//! The attributes of nodes and edges that say something about an automaton.

use super::lexer::{Kind, Token};
use super::write::quoted;
use crate::format::marks::Marks;
use crate::format::picture::drawing::{Border, Heads, Text};

/// What has been said about a node or an edge. A later value replaces an earlier one.
#[derive(Clone, Debug, Default)]
pub(super) struct Attributes<'a> {
    label: Option<Token<'a>>,
    /// The label that dot2tex prefers.
    tex_label: Option<Token<'a>>,
    /// A label beside a node or at one end of an edge.
    outer_label: Option<Token<'a>>,
    shape: Shape,
    borders: Option<u8>,
    is_colourless: bool,
    is_filled: bool,
    pub(super) is_invisible: bool,
    pub(super) is_bold: bool,
    /// From the attributes that libraries add, such as `is_final=True`.
    marks: Marks,
    pub(super) heads: Option<Heads>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Shape {
    #[default]
    Single,
    Double,
    None,
    Point,
}

impl<'a> Attributes<'a> {
    pub(super) fn set(&mut self, key: &str, value: Token<'a>) {
        let word = value.text.trim().to_ascii_lowercase();
        match key {
            "label" => self.label = Some(value),
            "texlbl" => self.tex_label = Some(value),
            "xlabel" | "taillabel" | "headlabel" => self.outer_label = Some(value),
            "shape" => {
                self.shape = match &*word {
                    "doublecircle" | "doubleoctagon" | "tripleoctagon" => Shape::Double,
                    "none" | "plain" | "plaintext" => Shape::None,
                    "point" => Shape::Point,
                    _ => Shape::Single,
                }
            }
            "peripheries" => self.borders = word.parse().ok(),
            "color" => self.is_colourless = matches!(&*word, "white" | "transparent" | "none"),
            "style" => {
                // dot2tex passes TikZ's styles through.
                for style in word.split(',').map(str::trim) {
                    self.marks |= Marks::named(style);
                    self.marks.accepting |= style == "double";
                }
                self.is_invisible = word.contains("invis");
                self.is_bold = word.contains("bold");
                self.is_filled = word.contains("filled");
            }
            "dir" => {
                self.heads = Some(match &*word {
                    "back" => Heads::Backward,
                    "both" => Heads::Both,
                    "none" => Heads::None,
                    _ => Heads::Forward,
                });
            }
            "root" => self.marks.start = word == "true",
            _ if word == "true" => self.marks |= Marks::named(key),
            _ => {}
        }
    }

    pub(super) fn border(&self) -> Border {
        let is_unseen = self.is_colourless && !self.is_filled;
        if self.is_invisible || self.shape == Shape::Point {
            Border::Terminal
        } else if is_unseen || self.shape == Shape::None || self.borders == Some(0) {
            Border::None
        } else {
            Border::Drawn
        }
    }

    pub(super) fn is_double(&self) -> bool {
        self.borders.map_or(self.shape == Shape::Double, |borders| borders > 1)
    }

    pub(super) fn node_marks(&self) -> Marks {
        let mut marks = self.marks;
        marks.accepting |= self.is_double();
        marks |= self.outer_label.iter().map(|label| Marks::remarked(&label.text)).collect();
        marks
    }

    pub(super) fn node_text(&self, id: &Token<'_>) -> Text {
        text(self.tex_label.as_ref().or(self.label.as_ref()).unwrap_or(id), &id.text)
    }

    pub(super) fn edge_text(&self) -> Option<Text> {
        let mut labels = [&self.tex_label, &self.label, &self.outer_label].into_iter().flatten();
        labels.find(|label| !label.text.trim().is_empty()).map(|label| text(label, ""))
    }
}

/// The text of a label, in which `\N` stands for `name`.
fn text(label: &Token<'_>, name: &str) -> Text {
    let span = label.span.clone();
    if label.kind != Kind::Quoted {
        return Text { markup: label.text.to_string(), literal: None, span };
    }
    let markup = if label.text == r"\N" { name.to_owned() } else { unescaped(&label.text) };
    let literal = markup.replace("&amp;", "&");
    let is_as_written = quoted(&literal) == format!("\"{}\"", label.text);
    Text { markup, literal: is_as_written.then_some(literal), span }
}

fn unescaped(string: &str) -> String {
    /// LaTeX's commands that begin like one of Graphviz's line ends.
    const COMMANDS: [&str; 7] =
        ["lambda", "ldots", "lbrace", "langle", "rbrace", "rangle", "rightarrow"];
    let (mut text, mut rest) = (String::new(), string);
    while let Some((before, after)) = rest.split_once('\\') {
        text.push_str(before);
        let is_command = COMMANDS.iter().any(|command| after.starts_with(command));
        let (meant, length) = match after.as_bytes().first() {
            Some(b'n' | b'l' | b'r') if !is_command => ("\n", 1),
            Some(b'\n') => ("", 1),
            Some(b'"' | b'\\') => (&after[..1], 1),
            _ => ("\\", 0),
        };
        text.push_str(meant);
        rest = &after[length..];
    }
    text + rest
}
