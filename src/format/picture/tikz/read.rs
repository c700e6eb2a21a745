//! The statements of a picture. One that is not understood is refused, since it may draw anything.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::expand;
use super::path::{self, Reader};
use super::style::Look;
use super::tokens::{self, Cursor, Kind, Token};
use crate::format::picture::drawing::{Border, DEPTH, Drawing, Text};
use crate::format::{Diagnostic, Fault, PictureFault};

/// Commands that draw nothing, each with its number of arguments in braces.
const HARMLESS: [(usize, &str); 6] = [
    (0, "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge centering par"),
    (0, "sffamily ttfamily rmfamily bfseries itshape boldmath relax noindent pause hfill"),
    (1, "usetikzlibrary color label caption pgfsetstrokecolor pgfsetfillcolor pgfsetlinewidth"),
    (1, "hspace vspace pgfsetlayers pgfdeclarelayer"),
    (2, "colorlet setlength"),
    (3, "definecolor"),
];

/// Whether the text has a picture, or begins with the statements of one.
pub(in crate::format::picture) fn recognise(text: &str) -> bool {
    let first = tokens::lex(text, 0..text.len()).find(|token| !token.is_space());
    match first.map(|token| token.kind) {
        Some(Kind::Command("node" | "tikz" | "tikzset" | "tikzstyle")) if text.contains("};") => {
            true
        }
        Some(Kind::Command(_)) => environment(text, 0..text.len(), "begin").is_some(),
        _ => false,
    }
}

/// Where the first `\begin{tikzpicture}` or `\end{tikzpicture}` outside a comment is.
fn environment(text: &str, span: Range<usize>, command: &str) -> Option<Range<usize>> {
    let end = span.end;
    let mut found = tokens::lex(text, span).filter(|token| token.kind == Kind::Command(command));
    found.find_map(|token| {
        let rest = text[token.span().end..end].trim_start().strip_prefix("{tikzpicture}")?;
        Some(token.at..end - rest.len())
    })
}

pub(in crate::format::picture) fn read(drawing: &mut Drawing<'_>) -> Result<(), Diagnostic> {
    let (text, mut span) = (drawing.text, drawing.span.clone());
    if let Some(begin) = environment(text, span.clone(), "begin") {
        let end = environment(text, begin.end..span.end, "end");
        let missing = || drawing.error(Fault::Missing(r"\end{tikzpicture}"), begin.clone());
        if let Some(second) = environment(text, begin.end..span.end, "begin") {
            return Err(drawing.error(PictureFault::AfterEnd, second));
        }
        span = begin.start..end.ok_or_else(missing)?.end;
    }
    let tokens = expand::expand(drawing, span)?;
    let (canvas, styles) = Default::default();
    let mut reader = Reader { drawing, canvas, styles, heads: None, scopes: Vec::new() };
    let mut rest = Cursor(&tokens);
    while let Some(first) = rest.next() {
        reader.statement(first, &mut rest)?;
        if reader.styles.is_exhausted() {
            return Err(reader.drawing.error(PictureFault::TooLong, first.span()));
        }
    }
    reader.canvas.finish(drawing)?;
    if drawing.is_ours {
        apply_key(drawing);
    }
    Ok(())
}

impl<'t, 'a> Reader<'t, 'a, '_> {
    fn statement(&mut self, first: Token<'a>, rest: &mut Cursor<'t, 'a>) -> Result<(), Diagnostic> {
        let missing = |drawing: &Drawing<'_>, what: &str| {
            drawing.error(Fault::Syntax(format!("{what} is missing after this")), first.span())
        };
        let argument = |drawing: &Drawing<'_>, rest: &mut Cursor<'t, 'a>| {
            rest.group('{', '}').ok_or_else(|| missing(drawing, "an argument in braces"))
        };
        match first.kind {
            Kind::Command(
                name @ ("node" | "coordinate" | "path" | "draw" | "fill" | "filldraw"),
            ) => {
                let operations = rest.until(';').ok_or_else(|| missing(self.drawing, "`;`"))?;
                path::read(self, name, operations)?;
            }
            Kind::Command("clip" | "useasboundingbox") => {
                rest.until(';').ok_or_else(|| missing(self.drawing, "`;`"))?;
            }
            Kind::Command("tikzset") => self.set(argument(self.drawing, rest)?),
            Kind::Command("tikzstyle") => {
                let name = tokens::words(argument(self.drawing, rest)?);
                let is_appended = rest.eat("+");
                rest.eat("=");
                self.styles.define(&name, rest.group('[', ']').unwrap_or_default(), is_appended);
            }
            Kind::Command("begin") => {
                if tokens::words(argument(self.drawing, rest)?) == "pgfonlayer" {
                    argument(self.drawing, rest)?;
                }
                self.open(first, rest)?;
            }
            Kind::Command("end") => {
                argument(self.drawing, rest)?;
                self.close();
            }
            Kind::Command("tikz") | Kind::Char('{') => self.open(first, rest)?,
            Kind::Char('}') => self.close(),
            // The cells of a matrix hold ordinary statements.
            Kind::Command("matrix") => {
                while rest.group('[', ']').or_else(|| rest.group('(', ')')).is_some() {}
            }
            Kind::Command("\\") => _ = rest.group('[', ']'),
            Kind::Char(';' | '&') | Kind::Command("&") => {}
            Kind::Command(name) if let Some(arguments) = harmless(name) => {
                (0..arguments).try_for_each(|_| argument(self.drawing, rest).map(drop))?;
            }
            Kind::Command(name) => {
                let fault = PictureFault::NotRead(format!("the command `\\{name}`"));
                return Err(self.drawing.error(fault, first.span()));
            }
            Kind::Char(_) => {
                let fault = PictureFault::NotRead(r"text outside a `\node` or a `\path`".into());
                return Err(self.drawing.error(fault, first.span()));
            }
        }
        Ok(())
    }

    /// Takes in options that hold to the end of the scope.
    fn set(&mut self, options: &'t [Token<'a>]) {
        let mut look = Look::default();
        self.styles.apply(options, &mut look);
        self.heads = look.heads.or(self.heads);
    }

    fn open(&mut self, first: Token<'a>, rest: &mut Cursor<'t, 'a>) -> Result<(), Diagnostic> {
        if self.scopes.len() > DEPTH {
            return Err(self.drawing.error(PictureFault::TooDeep, first.span()));
        }
        if self.scopes.is_empty() {
            self.heads = self.styles.look("every picture").heads.or(self.heads);
        }
        self.scopes.push((self.heads, self.styles.len()));
        self.set(rest.group('[', ']').unwrap_or_default());
        Ok(())
    }

    fn close(&mut self) {
        if let Some((heads, styles)) = self.scopes.pop() {
            self.heads = heads;
            self.styles.truncate(styles);
        }
    }
}

fn harmless(command: &str) -> Option<usize> {
    let known = HARMLESS.iter().find(|(_, names)| names.split(' ').any(|name| name == command));
    known.map(|&(arguments, _)| arguments)
}

/// Puts back the names and labels that our writer moved to a key, in lines such as `A = {q0,q1}`.
fn apply_key(drawing: &mut Drawing<'_>) {
    let mut key = FxHashMap::default();
    for node in drawing.nodes.iter_mut().filter(|node| node.border == Border::None) {
        if let Some((short, markup)) = node.text.markup.split_once(" = ") {
            let line = node.text.literal.as_ref().and_then(|line| line.split_once(" = "));
            let (short, literal) = (short.to_owned(), line.map(|(_, full)| full.to_owned()));
            let markup = markup.to_owned();
            let span = std::mem::take(&mut node.text).span;
            key.insert(short, Text { markup, literal, span });
        }
    }
    // The key calls states by letters and labels by numbers in angle brackets.
    let names = drawing.nodes.iter_mut().map(|node| (&mut node.text, false));
    for (text, is_label) in names.chain(drawing.labels.iter_mut().map(|label| (label, true))) {
        if is_label == text.markup.contains(r"\langle")
            && let Some(full) = key.remove(&text.markup)
        {
            *text = full;
        }
    }
}
