//! JFLAP's XML: automata, expressions and grammars from versions 4 to 8, and automata out.
//!
//! A file means here what it means in JFLAP, even where that is unlikely to be what its author
//! meant, so that a grade agrees with what the student saw. Such places get a warning.

mod automaton;
mod expression;
mod grammar;
mod label;
#[cfg(test)]
mod tests;
mod write;

use roxmltree::{Error, Node, ParsingOptions};

pub(super) use write::write;

use super::diagnostic::{Hint, offset};
use super::{Diagnostic, Fault, Format, ReadOptions, Reading};
use crate::model::text::clip;
use crate::model::{Language, LimitError, limits};

/// The most XML nodes that fit in the memory limit.
const NODES: u32 = (limits::MEMORY / 64) as u32;

/// Types that are only a wrapper round another, in version 8.
const WRAPPERS: [&str; 2] = ["editor_panel", "transition_graph"];

type Element<'a> = Node<'a, 'a>;

/// A file being read.
struct Reader<'a> {
    text: &'a str,
    split_commas: bool,
    warnings: Vec<Diagnostic>,
    problem: Option<Diagnostic>,
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Reading, Diagnostic> {
    // XML allows nothing before its declaration, but a pasted file often has a blank line there.
    let xml = text.trim_start();
    // The parser limits its nodes, but first reserves room for every `<` and `=`.
    if memchr::memchr2_iter(b'<', b'=', xml.as_bytes()).nth(NODES as usize).is_some() {
        return Err(LimitError::Memory(limits::MEMORY).into());
    }
    let strict = ParsingOptions { allow_dtd: false, nodes_limit: NODES, ..Default::default() };
    let tree = roxmltree::Document::parse_with_options(xml, strict)
        .map_err(|error| not_xml(&error, text))?;
    let split_commas = options.split_commas;
    let mut reader = Reader { text, split_commas, warnings: Vec::new(), problem: None };
    let (kind, structure) = reader.structure(tree.root_element())?;
    let language = match kind.trim() {
        "fa" | "fsa" => reader.automaton(structure)?,
        "re" | "regex" => Language::Regex(reader.expression(structure)?),
        "grammar" => Language::Grammar(reader.grammar(structure)?),
        other => {
            let place = child(structure, "type").unwrap_or(structure);
            return Err(reader.at(Fault::Unsupported(describe(other)), place));
        }
    };
    let Reader { warnings, problem, .. } = reader;
    Ok(Reading { warnings, problem, ..Reading::new(language, Format::Jff) })
}

fn not_xml(error: &Error, text: &str) -> Diagnostic {
    let xml = text.trim_start();
    let (cause, hint, at) = match error {
        Error::NodesLimitReached => return LimitError::Memory(limits::MEMORY).into(),
        Error::DtdDetected => (
            "a DOCTYPE is refused, since its entities could grow past any limit".to_owned(),
            "remove it: JFLAP's files have none",
            xml.find("<!DOCTYPE").unwrap_or(0),
        ),
        Error::UnexpectedEndOfStream | Error::UnclosedRootNode => (
            "this is not well-formed XML: it ends too soon".to_owned(),
            "the file may have been cut short; save it from JFLAP again",
            xml.trim_end().len(),
        ),
        _ => {
            let (message, place) = (error.to_string(), error.pos());
            let cause = message.replace(&format!(" at {place}"), "");
            let at = offset(xml, place.row as usize, place.col as usize);
            (format!("this is not well-formed XML: {cause}"), "save it from JFLAP again", at)
        }
    };
    let at = at + text.len() - xml.len();
    Diagnostic::at(Fault::Syntax(cause), text, at..at + 1).with_hint(hint)
}

/// What a type that we do not read is.
fn describe(kind: &str) -> String {
    let machine = match kind {
        "pda" => "pushdown automaton",
        "turing" | "turingbb" | "tm" | "multi_tape_tm" | "block_tm" => "Turing machine",
        "mealy" => "Mealy machine",
        "moore" => "Moore machine",
        "lsystem" => "L-system",
        _ => "structure",
    };
    format!("a JFLAP {machine} (type `{}`)", clip(kind, 40))
}

impl Reader<'_> {
    /// The type of the file, and the element that holds its parts.
    fn structure<'a>(&self, root: Element<'a>) -> Result<(String, Element<'a>), Diagnostic> {
        if let Some(kind) = child(root, "type").filter(|_| !root.has_attribute("type")) {
            return Ok((content(kind), root));
        }
        let typed = root.descendants().filter(|node| node.has_tag_name("structure"));
        let mut typed = typed.filter_map(|node| Some((node.attribute("type")?, node)));
        let found = typed.find(|(kind, _)| !WRAPPERS.contains(kind));
        found.map(|(kind, node)| (kind.to_owned(), node)).ok_or_else(|| {
            let cause = "this is XML, but not JFLAP's: it has no <structure> with a type";
            self.at(Fault::syntax(cause), root)
        })
    }

    fn at(&self, fault: Fault, element: Element<'_>) -> Diagnostic {
        place(self.text, fault, element)
    }

    fn warn(&mut self, fault: Fault, element: Element<'_>, hint: impl Hint) {
        let text = self.text;
        Reading::warn(&mut self.warnings, fault, |fault| {
            place(text, fault, element).with_hint(hint)
        });
    }
}

fn place(text: &str, fault: Fault, element: Element<'_>) -> Diagnostic {
    let (skipped, span) = (text.len() - text.trim_start().len(), element.range());
    Diagnostic::at(fault, text, skipped + span.start..skipped + span.end)
}

fn children<'a>(parent: Element<'a>, name: &'static str) -> impl Iterator<Item = Element<'a>> {
    parent.children().filter(move |node| node.has_tag_name(name))
}

fn child<'a>(parent: Element<'a>, name: &'static str) -> Option<Element<'a>> {
    children(parent, name).next()
}

/// The part of a version 8 structure that has this type.
fn part<'a>(parent: Element<'a>, kind: &str) -> Option<Element<'a>> {
    children(parent, "structure").find(|node| node.attribute("type") == Some(kind))
}

/// The text directly inside an element. It is not trimmed: a space is a symbol.
fn content(element: Element<'_>) -> String {
    element.children().filter(Node::is_text).filter_map(|node| node.text()).collect()
}
