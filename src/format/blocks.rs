//! The languages inside a Markdown or LaTeX document: code blocks, pictures, tables, definitions
//! and rules. The lines around a table or a list of moves may complete it.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

use super::definition::{self, Definition, Gatherer};
use super::diagnostic::span_of;
use super::heading::Field;
use super::markup;
use super::readers::read_part;
use super::{
    Diagnostic, Fault, Format, PictureFault, ReadOptions, Reading, choice, detect, plain, table,
};
use crate::model::{Language, LimitError};

/// Nobody writes a longer document than this, and parsing one would take many times its size.
const MOST_BYTES: usize = 4 << 20;

/// Each piece is tried at a cost that grows with the document, so later ones count as prose.
const MOST_PIECES: usize = 500;

/// The LaTeX environments whose content is shown as it is.
const VERBATIM: [&str; 4] = ["verbatim", "Verbatim", "lstlisting", "minted"];

/// One language in a document.
pub(super) enum Block<'a> {
    /// A stretch of the document that is whole in itself.
    Whole(Format, &'a str),
    /// A table or a list of moves, with what is said around it.
    Defined(Box<Definition<'a>>),
}

/// A stretch of the document that is not prose.
enum Piece {
    /// Code, with the language that it claims to be in.
    Code(String),
    Picture,
    Table,
    /// A comment, or a table of something else.
    Hidden,
}

/// Whether a text has Markdown's code fences or titles.
pub(super) fn is_markdown(text: &str) -> bool {
    text.lines()
        .any(|line| ["```", "~~~", "## "].iter().any(|sign| line.trim_start().starts_with(sign)))
}

/// The blocks of a text, in order. There are none unless it is a document. `whole` is the format
/// that all of it seems to be in.
pub(super) fn find(text: &str, whole: Option<Format>) -> Result<Vec<Block<'_>>, LimitError> {
    let is_sure = matches!(whole, Some(Format::Ron | Format::Json | Format::Att | Format::Svg))
        || whole == Some(Format::Jff) && text.contains("<structure");
    if is_sure || text.len() > MOST_BYTES {
        return Ok(Vec::new());
    }
    let pieces = pieces(text, whole);
    let is_titled = || is_markdown(text) || text.contains("\\documentclass");
    if pieces.is_empty()
        && !(matches!(whole, None | Some(Format::Tuple | Format::Grammar)) && is_titled()
            || text.contains("> [!"))
    {
        return Ok(Vec::new());
    }
    let (mut gatherer, mut blocks, mut guesses) = (Gatherer::default(), Vec::new(), Vec::new());
    let mut read = 0;
    for (span, piece) in
        pieces.into_iter().take(MOST_PIECES).chain([(text.len()..text.len(), Piece::Hidden)])
    {
        // A table inside a code block or a picture belongs to it.
        let Some(prose) = text.get(read..span.start) else { continue };
        gatherer.lines(prose)?;
        blocks.extend(grammars(prose, whole == Some(Format::Grammar)));
        let content = &text[span.clone()];
        read = span.end;
        let (format, language) = match &piece {
            Piece::Code(language) => {
                (detect::format(content, Format::named(language)).ok(), &**language)
            }
            Piece::Picture => (detect::format(content, None).ok(), ""),
            Piece::Table => (Some(Format::Table), ""),
            Piece::Hidden => (None, ""),
        };
        match format {
            Some(Format::Table | Format::Csv) => match table::recognise(content) {
                Some(marks) if marks.start || is_transitions(text, content) => {
                    gatherer.table(content, marks)
                }
                _ if lists_parts(content) => gatherer.lines(content)?,
                _ => {}
            },
            Some(Format::Regex) if language.starts_with("re") => {
                blocks.push(Block::Whole(Format::Regex, content))
            }
            Some(Format::Regex | Format::Words | Format::Tuple) | None if is_plain(&piece) => {
                gatherer.lines(content)?;
                let guess = format.filter(|&format| format != Format::Tuple);
                guesses.extend(guess.map(|format| Block::Whole(format, content)));
            }
            Some(Format::Regex | Format::Words | Format::Tuple) | None => {}
            Some(format) if is_language(format, text, content) => {
                blocks.push(Block::Whole(format, content))
            }
            Some(_) => {}
        }
    }
    let defined =
        gatherer.finish().into_iter().filter(|found| found.table.is_some() || found.has_moves());
    blocks.extend(defined.map(|found| Block::Defined(Box::new(found))));
    blocks.sort_by_key(|block| block.first_line().as_ptr());
    // Any line of code could be an expression, so it is taken for one only if there is nothing else.
    Ok(if blocks.is_empty() { guesses } else { blocks })
}

/// The title of a table, if that and lines of its definition are all that stand above it.
fn title(above: &str) -> Option<String> {
    let mut lines = plain::content(above).filter(|line| !definition::is_beside_table(line));
    let only = lines.next().filter(|line| lines.next().is_none() && !line.contains(['\\', ':']));
    only.map(|line| line.trim().to_owned())
}

/// Whether a table gives each part of a 5-tuple beside its name.
fn lists_parts(table: &str) -> bool {
    let names_part = |line: &&str| line.split('|').nth(1).and_then(Field::named).is_some();
    table.lines().filter(names_part).count() > 2
}

/// Gives an automaton with no start the one that the prose above it names last.
fn start_from_prose(reading: &mut Reading, text: &str, above: &str) -> Option<()> {
    let Language::Automaton(automaton) = &mut reading.document.language else { return None };
    let mut gatherer = Gatherer::default();
    gatherer.lines(Some(above).filter(|_| automaton.starts().is_empty())?).ok()?;
    let is_state = |name: &str| automaton.state_named(name).is_some();
    let values = gatherer.finish().into_iter().flat_map(|found| found.fields(is_state));
    let (_, name, line) = values.rev().find(|value| value.0 == Field::Start)?;
    *automaton = automaton.started_at(vec![automaton.state_named(&markup::name(&name))?]);
    let fault = Fault::read_as(&name, "the start state, as this line says");
    reading.warnings.push(Diagnostic::at_part(fault, text, line).into_warning());
    reading.problem = None;
    Some(())
}

/// The text with spaces for the marks of Markdown's quotations, if one has a block in it.
pub(super) fn unquoted(text: &str) -> Cow<'_, str> {
    let has_block =
        |line: &str| ["> ```", "> $$", "> | "].iter().any(|sign| line.starts_with(sign));
    if text.len() > MOST_BYTES || !text.contains('>') || !text.lines().any(has_block) {
        return text.into();
    }
    let lines = text.split_inclusive('\n');
    lines
        .flat_map(|line| line.strip_prefix('>').map_or(["", line], |rest| [" ", rest]))
        .collect::<String>()
        .into()
}

/// Whether code or a picture describes a language, as opposed to a program or a chart.
fn is_language(format: Format, text: &str, content: &str) -> bool {
    let reading = read_part(format, text, content, &ReadOptions::default());
    match reading.as_ref().map_err(Diagnostic::fault) {
        Err(Fault::Drawing(PictureFault::NoAutomaton(_))) => false,
        Err(Fault::Unsupported(_) | Fault::SeveralBlocks(_)) | Ok(_) => true,
        Err(_) => !matches!(format, Format::Python | Format::Json | Format::Yaml | Format::Att),
    }
}

/// Whether a piece may be a part of a definition, as opposed to a program.
fn is_plain(piece: &Piece) -> bool {
    let is_prose = |language: &str| {
        ["", "text", "txt", "plain", "plaintext", "math", "latex", "tex"].contains(&language)
    };
    matches!(piece, Piece::Code(language) if is_prose(language) || Format::named(language).is_some_and(|format| format != Format::Python))
}

/// Whether a table with no start mark has moves in it, as opposed to test results or the meanings
/// of the states. One that is refused as another machine is kept, so that the user is told.
fn is_transitions(text: &str, content: &str) -> bool {
    match table::read_within(text, content, &Definition::default()) {
        Ok(reading) => match reading.document.language {
            Language::Automaton(automaton) => {
                automaton.transitions().any(|arrow| !automaton.moves(arrow.to).is_empty())
            }
            _ => false,
        },
        Err(error) => matches!(error.fault(), Fault::Unsupported(_)),
    }
}

/// The runs of lines in prose that are rules. Prose has arrows too, so unless the whole text seems
/// to be a grammar, they must offer a choice.
fn grammars(prose: &str, is_expected: bool) -> Vec<Block<'_>> {
    let is_rule = |line: &str| plain::is_grammar(&[line]) || line.trim_start().starts_with('|');
    let lines: Vec<&str> = plain::content(prose).collect();
    let runs = lines.chunk_by(|a, b| is_rule(a) && is_rule(b)).filter(|run| plain::is_grammar(run));
    let has_choice =
        |run: &&[&str]| run.iter().any(|line| line.contains('|') || line.contains("\\mid"));
    let runs = runs.filter(|run| is_expected || has_choice(run));
    runs.map(|run| Block::Whole(Format::Grammar, &prose[covered(prose, run)])).collect()
}

/// The bytes of a text from the first of some of its lines through the last.
fn covered(text: &str, lines: &[&str]) -> Range<usize> {
    let span = |line: Option<&&str>| line.map_or(0..0, |line| span_of(text, line));
    span(lines.first()).start..span(lines.last()).end
}

fn pieces(text: &str, whole: Option<Format>) -> Vec<(Range<usize>, Piece)> {
    let mut pieces = markdown(text);
    pieces.extend(environments(text));
    let mut tables = piped_tables(text);
    // In a picture, an HTML table only lays out a label.
    if !matches!(whole, Some(Format::Dot | Format::Mermaid)) {
        tables.extend(table::html_tables(text));
    }
    pieces.extend(tables.into_iter().map(|span| (span, Piece::Table)));
    pieces.sort_by_key(|(span, _)| span.start);
    pieces
}

/// The fenced code blocks, and the comments.
fn markdown(text: &str) -> Vec<(Range<usize>, Piece)> {
    if !text.contains("```") && !text.contains("~~~") && !text.contains("<!--") {
        return Vec::new();
    }
    let piece = |(event, span): (Event<'_>, Range<usize>)| match event {
        Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
            let language = info.split(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty());
            let (_, body) = text[span.clone()].split_once('\n')?;
            let body = body.trim_end().trim_end_matches(['`', '~']);
            // LaTeX in a fence has pieces of its own.
            let is_latex = body.contains("\\begin{tikzpicture}")
                || table::ENVIRONMENTS
                    .iter()
                    .any(|name| body.contains(&format!("\\begin{{{name}}}")));
            let language = language.unwrap_or_default().to_lowercase();
            (!is_latex).then(|| (span_of(text, body), Piece::Code(language)))
        }
        Event::Start(Tag::HtmlBlock) if text[span.clone()].starts_with("<!--") => {
            Some((span, Piece::Hidden))
        }
        _ => None,
    };
    Parser::new(text).into_offset_iter().filter_map(piece).collect()
}

/// The pictures, tables and listings of LaTeX.
fn environments(text: &str) -> Vec<(Range<usize>, Piece)> {
    let (mut pieces, mut at) = (Vec::new(), 0);
    while let Some(found) = text[at..].find("\\begin{") {
        let start = at + found;
        at = start + "\\begin{".len();
        let name =
            text[at..text.floor_char_boundary(at + 20)].split('}').next().unwrap_or_default();
        let piece = match name {
            "tikzpicture" => Piece::Picture,
            "comment" => Piece::Hidden,
            _ if table::ENVIRONMENTS.contains(&name) => Piece::Table,
            _ if VERBATIM.contains(&name) => Piece::Code(String::new()),
            _ => continue,
        };
        let before =
            text[text.floor_char_boundary(start.saturating_sub(200))..start].rsplit('\n').next();
        if before.is_some_and(|before| before.trim_start().starts_with('%')) {
            continue;
        }
        let closing = format!("\\end{{{name}}}");
        let end = text[at..].find(&closing).map_or(text.len(), |length| at + length);
        let whole = start..text.len().min(end + closing.len());
        // A table may only be the frame round pictures.
        if matches!(piece, Piece::Table) && text[whole.clone()].contains("\\begin{tikzpicture}") {
            continue;
        }
        let content = text[at..end].find('\n').map_or(end, |line| at + line)..end;
        at = whole.end;
        pieces.push((if matches!(piece, Piece::Code(_)) { content } else { whole }, piece));
    }
    pieces
}

/// Markdown's tables: the lines with bars round a line such as `|---|:-:|`. People's tables often
/// break Markdown's own rules, by a heading too few or a blank line too few.
fn piped_tables(text: &str) -> Vec<Range<usize>> {
    let lines: Vec<&str> = text.lines().collect();
    let runs = lines.chunk_by(|a, b| a.contains('|') == b.contains('|'));
    let tables = runs.filter(|run| run.len() > 1 && run.iter().copied().any(table::is_ruling));
    tables.map(|run| covered(text, run)).collect()
}

impl<'a> Block<'a> {
    pub(super) fn format(&self) -> Format {
        match self {
            Self::Whole(format, _) => *format,
            Self::Defined(definition) if definition.table.is_some() => Format::Table,
            Self::Defined(_) => Format::Tuple,
        }
    }

    fn first_line(&self) -> &'a str {
        match self {
            Self::Whole(_, content) => content.trim_start(),
            Self::Defined(definition) => definition.first_line,
        }
    }

    pub(super) fn summary(&self, text: &str) -> String {
        let what = match self.format() {
            Format::Table => "a table".to_owned(),
            Format::Tuple => "a definition".to_owned(),
            Format::Regex => "an expression".to_owned(),
            Format::Grammar => "a grammar".to_owned(),
            Format::Words => "a list of words".to_owned(),
            format @ (Format::Dot | Format::Tikz | Format::Mermaid) => {
                format!("a {format} picture")
            }
            format => format!("{format} code"),
        };
        choice::summary(&what, text, self.first_line())
    }

    pub(super) fn read(self, text: &'a str, options: &ReadOptions) -> Result<Reading, Diagnostic> {
        let above = &text[..span_of(text, self.first_line()).start];
        let mut reading = match self {
            Self::Whole(format, content) => {
                read_part(format, text, content, &ReadOptions { block: None, ..options.clone() })
            }
            Self::Defined(definition) => match definition.table {
                Some(content) => {
                    table::read_within(text, content, &definition).map(|mut reading| {
                        reading.document.name = reading.document.name.or_else(|| title(above));
                        reading
                    })
                }
                None => definition.read(text, false),
            },
        }?;
        start_from_prose(&mut reading, text, above);
        Ok(Reading { has_comments: true, ..reading })
    }
}
