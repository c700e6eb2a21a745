//! A fault with its place: the line, a caret and a hint.
//!
//! A diagnostic copies the little of the text that it shows, so it outlives the file and stays
//! short even when the file is one enormous line.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{Fault, scan};
use crate::model::expression::signs::Fix;
use crate::model::text::{clip, printable};
use crate::model::{GrammarError, LimitError, RegexError};

/// How many characters of a long line are shown before the place, in it, and after it.
const CONTEXT: usize = 36;

/// An error or a warning about a file or a typed text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    fault: Fault,
    origin: Option<String>,
    place: Option<Place>,
    hint: Option<String>,
    fix: Option<Fix>,
    is_warning: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    line: usize,
    column: usize,
    /// The line, clipped and printable.
    excerpt: String,
    /// The bytes of the excerpt that are at fault.
    marked: Range<usize>,
}

/// Advice on how to mend a fault: some text, or a suggestion that may not have been found.
pub(crate) trait Hint {
    fn text(&self) -> Option<&str>;
}

impl Hint for &str {
    fn text(&self) -> Option<&str> {
        Some(self)
    }
}

impl Hint for String {
    fn text(&self) -> Option<&str> {
        Some(self)
    }
}

impl Hint for Option<String> {
    fn text(&self) -> Option<&str> {
        self.as_deref()
    }
}

impl Place {
    fn new(text: &str, span: Range<usize>) -> Self {
        let start = text.floor_char_boundary(span.start);
        let (above, rest) = text.split_at(start);
        let before = above.rsplit('\n').next().unwrap_or(above);
        let rest = rest.split('\n').next().unwrap_or(rest);
        let (marked, after) =
            rest.split_at(rest.floor_char_boundary(span.end.saturating_sub(start)));

        let shown = |part: &str| printable(&part.replace('\t', "    ")).into_owned();
        let mut excerpt = match before.char_indices().rev().nth(CONTEXT + CONTEXT / 2) {
            Some((cut, _)) => format!("…{}", shown(&before[cut..])),
            None => shown(before),
        };
        let from = excerpt.len();
        let (marked, is_cut) = shortened(marked);
        excerpt += &shown(marked);
        let marked = from..excerpt.len();
        let (after, is_cut) = if is_cut { ("", true) } else { shortened(after) };
        excerpt += &shown(after);
        excerpt.extend(is_cut.then_some('…'));

        let line = scan::line_after(above);
        Self { line, column: before.chars().count() + 1, excerpt, marked }
    }
}

/// The start of a text, and whether more follows.
fn shortened(text: &str) -> (&str, bool) {
    text.char_indices().nth(CONTEXT).map_or((text, false), |(cut, _)| (&text[..cut], true))
}

/// Where a slice of `text` lies in it.
pub(super) fn span_of(text: &str, part: impl AsRef<[u8]>) -> Range<usize> {
    let part = part.as_ref();
    let start = part.as_ptr().addr().saturating_sub(text.as_ptr().addr()).min(text.len());
    start..start + part.len()
}

/// The byte at a line and a column. Both count from 1, and the column counts characters.
pub(super) fn offset(text: &str, line: usize, column: usize) -> usize {
    let start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    let within = text[start..].char_indices().nth(column.saturating_sub(1));
    within.map_or(text.len(), |(at, _)| start + at)
}

impl Diagnostic {
    /// A fault at these bytes of a text.
    pub(crate) fn at(fault: Fault, text: &str, span: Range<usize>) -> Self {
        let mut diagnostic = Self::from(fault);
        diagnostic.0.place = Some(Place::new(text, span));
        diagnostic
    }

    /// A fault at `part`, which is a slice of `text`.
    pub(super) fn at_part(fault: Fault, text: &str, part: &str) -> Self {
        Self::at(fault, text, span_of(text, part))
    }

    /// A fault at the character that begins at this byte.
    pub(super) fn at_character(fault: Fault, text: &str, at: usize) -> Self {
        Self::at(fault, text, at..text.ceil_char_boundary(at + 1))
    }

    /// A mistake in the expression `text`.
    pub(crate) fn of_regex(error: RegexError, text: &str) -> Self {
        Self::at(Fault::Regex(error.fault), text, error.span)
    }

    /// A mistake in one of these rules, which count as a line each.
    pub(crate) fn of_grammar<S: AsRef<str>>(error: GrammarError, rules: &[S]) -> Self {
        let fault = Fault::Grammar(error.fault);
        let Some(rule) = rules.get(error.rule) else { return fault.into() };
        let mut diagnostic = Self::from(fault);
        let place = Place { line: error.rule + 1, ..Place::new(rule.as_ref(), error.span) };
        diagnostic.0.place = Some(place);
        diagnostic
    }

    /// Names the file or other source that it is about.
    pub fn with_origin(mut self, name: impl Into<String>) -> Self {
        self.0.origin = Some(printable(&name.into()).into_owned());
        self
    }

    /// Replaces the fault's own hint, if there is a better one.
    pub(crate) fn with_hint(mut self, hint: impl Hint) -> Self {
        if let Some(hint) = hint.text() {
            self.0.hint = Some(printable(hint).into_owned());
        }
        self
    }

    pub(crate) fn with_fix(mut self, fix: Option<Fix>) -> Self {
        self.0.fix = fix;
        self
    }

    /// The other way to read the sign that it warns of. [`Fix::apply`] carries it out.
    pub(crate) fn fix(&self) -> Option<&Fix> {
        self.0.fix.as_ref()
    }

    pub(crate) fn into_warning(mut self) -> Self {
        self.0.is_warning = true;
        self
    }

    /// What is wrong.
    pub fn fault(&self) -> &Fault {
        &self.0.fault
    }

    /// How to mend it.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// The line and the column, from 1. The column counts characters.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.place.as_ref().map(|place| (place.line, place.column))
    }

    /// Its line as it is shown: what is before the place, in it, and after it.
    pub(super) fn excerpt(&self) -> Option<(String, String, String)> {
        let Place { excerpt, marked, .. } = self.0.place.as_ref()?;
        let (before, after) = (&excerpt[..marked.start], &excerpt[marked.end..]);
        Some((before.to_owned(), excerpt[marked.clone()].to_owned(), after.to_owned()))
    }

    /// The cause alone, fit for a terminal.
    pub(crate) fn cause(&self) -> String {
        clip(&printable(&self.0.fault.to_string()), 400).into_owned()
    }

    /// Several lines for a terminal: the cause, the place, the line with a caret, and the hint.
    pub fn render(&self, colour: bool) -> String {
        let Details { origin, place, hint, is_warning, .. } = &*self.0;
        let level = if *is_warning { Level::WARNING } else { Level::ERROR };
        let mut group = Group::with_title(level.primary_title(self.cause()));
        let name = origin.as_deref().unwrap_or("input");
        if let Some(Place { line, excerpt, marked, .. }) = place {
            let snippet = Snippet::source(excerpt).path(name).line_start(*line);
            group = group.element(snippet.annotation(AnnotationKind::Primary.span(marked.clone())));
        } else if origin.is_some() {
            group = group.element(Origin::path(name));
        }
        group = group.elements(hint.iter().map(|hint| Level::HELP.message(hint)));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        let shown = renderer.term_width(usize::from(u16::MAX)).render(&[group]);
        let Some(Place { line, column, excerpt, marked }) = place else { return shown };
        // The renderer counts the column in the excerpt, which may have lost the start of its line.
        let counted = excerpt[..marked.start].chars().count() + 1;
        shown.replacen(&format!("{name}:{line}:{counted}"), &format!("{name}:{line}:{column}"), 1)
    }
}

impl From<Fault> for Diagnostic {
    fn from(fault: Fault) -> Self {
        let hint = fault.hint();
        let details =
            Details { fault, origin: None, place: None, hint: None, fix: None, is_warning: false };
        Self(Box::new(details)).with_hint(hint)
    }
}

impl From<LimitError> for Diagnostic {
    fn from(error: LimitError) -> Self {
        Fault::Limit(error).into()
    }
}

/// One line: the place, then the cause.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.0.origin, self.position()) {
            (Some(origin), Some((line, column))) => write!(f, "{origin}:{line}:{column}: ")?,
            (Some(origin), None) => write!(f, "{origin}: ")?,
            (None, Some((line, column))) => write!(f, "line {line}, column {column}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.cause())
    }
}

impl std::error::Error for Diagnostic {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_caret_stands_under_the_place() {
        let text = "Automaton(\n\tstart: q0,\n)";
        let diagnostic = Diagnostic::at(Fault::Unquoted("q0".into()), text, 19..21);
        let diagnostic = diagnostic.with_origin("a.ron");
        assert_eq!(diagnostic.to_string(), "a.ron:2:9: `q0` needs double quotes around it");
        insta::assert_snapshot!(diagnostic.render(false), @r#"
        error: `q0` needs double quotes around it
         --> a.ron:2:9
          |
        2 |     start: q0,
          |            ^^
          |
          = help: write "q0"
        "#);
    }

    #[test]
    fn a_long_line_is_clipped_and_its_control_characters_are_spelt_out() {
        let text = format!("{0}\x1b[2J{0}", "é".repeat(50_000));
        let fault = Fault::Unquoted("\x1b[2J".into());
        let shown =
            Diagnostic::at(fault, &text, 100_000..100_004).with_origin("\x07").render(false);
        assert!(shown.contains(":1:50001") && shown.contains("é\\u{1b}[2Jé"), "{shown}");
        assert!(shown.len() < 600 && !shown.contains(['\x1b', '\x07']), "{shown}");
    }

    #[test]
    fn any_span_can_be_shown() {
        for text in ["", "é\n", "a\n\n状態"] {
            for (start, end) in (0..12).flat_map(|start| (0..12).map(move |end| (start, end))) {
                let shown = Diagnostic::at(Fault::Empty, text, start..end).render(false);
                assert!(shown.starts_with("error: it is empty"));
            }
        }
    }
}
