//! Telling a format by its content. Only the head of the text is looked at, whatever its size.

use super::definition::Evidence;
use super::diagnostic::span_of;
use super::top_level::{Token, opening};
use super::{
    Diagnostic, Fault, Format, ReadOptions, att, data, davis, definition, equations, marks, mata,
    noam, picture, plain, record, table, words,
};

/// How many bytes are looked at.
const HEAD: usize = 1 << 16;
/// How many lines are looked at.
const LINES: usize = 64;

/// The format of a text. `suggested`, from the file's extension, settles what content cannot.
pub(super) fn format(text: &str, suggested: Option<Format>) -> Result<Format, Diagnostic> {
    let start =
        plain::content(text).next().map_or(text, |first| &text[span_of(text, first).start..]);
    if is_ron(text) || is_ron(start) {
        return Ok(Format::Ron);
    }
    let head = &start[..start.floor_char_boundary(HEAD)];
    let lines: Vec<&str> = plain::content(head).take(LINES).collect();
    let Some(first) = lines.first().map(|line| line.trim()) else {
        // The tools write the empty language as an empty file.
        return suggested.filter(|&format| format == Format::Att).ok_or(Fault::Empty.into());
    };
    // A rule for a variable such as `<svg>` or `<?>` is no markup.
    if first.starts_with('<') && first.contains("> -> ") && plain::is_grammar(&lines) {
        return Ok(Format::Grammar);
    }
    let with_comments = &text[..text.floor_char_boundary(HEAD)];
    let found = picture::recognise(with_comments).or_else(|| match first.as_bytes() {
        _ if is_svg(first, head) => Some(Format::Svg),
        [b'<', b'?' | b'!', ..] => Some(Format::Jff),
        _ if first.starts_with("<structure") || first.starts_with("<html") => Some(Format::Jff),
        [b'{', rest @ ..] if matches!(rest.trim_ascii(), [] | [b'"' | b'}' | 0xe2, ..]) => {
            Some(Format::Json)
        }
        _ if equations::recognises(&lines) => Some(Format::Equations),
        _ if let Some(format) = other_tool(text).filter(|_| !definition::is_tuple(first)) => {
            Some(format)
        }
        _ if is_att(&lines, suggested) => {
            let is_tools = suggested == Some(Format::Att) || !att::has_preamble(&lines);
            Some(if is_tools { Format::Att } else { Format::Tuple })
        }
        _ if is_definition(with_comments) => Some(Format::Tuple),
        _ if plain::is_grammar(&lines) => Some(Format::Grammar),
        _ if plain::is_displayed_expression(&lines) => Some(Format::Regex),
        _ if lines.get(1).is_some_and(|line| table::is_ruling(line)) => Some(Format::Table),
        _ if lines.len() == 1 => first.contains('\t').then_some(Format::Table),
        _ => table::recognise(head).map(|_| Format::Table),
    });
    // A file that is broken from its first line is best explained by the reader that it was meant for.
    let meant = suggested.filter(|format| match format {
        Format::Ron | Format::Json => first.contains(':') || lines.len() > 1,
        Format::Yaml | Format::Python => lines.len() > 1,
        Format::Jff => first.starts_with('<'),
        Format::Csv => lines.len() > 1 || first.contains([',', ';']),
        Format::Att | Format::Dot | Format::Mermaid => lines.len() > 1,
        _ => matches!(format, Format::Regex | Format::Grammar | Format::Equations),
    });
    let expression = plain::is_expression(&lines).then_some(Format::Regex);
    let words = words::recognises(&lines).then_some(Format::Words);
    found.or(meant).or(expression).or(words).ok_or(Fault::UnknownFormat.into())
}

/// SVG is only written, and is refused by name.
fn is_svg(first: &str, head: &str) -> bool {
    let is_markup = first.starts_with("<svg") || first.starts_with("<?xml");
    is_markup && head.contains("<svg") && !head.contains("<structure")
}

/// The files of other programs, and automata that are written as data.
fn other_tool(text: &str) -> Option<Format> {
    let head = &text[..text.floor_char_boundary(HEAD)];
    if noam::recognises(text) {
        Some(Format::Noam)
    } else if mata::recognises(head) {
        Some(Format::Mata)
    } else if davis::recognises(head) {
        Some(Format::Davis)
    } else {
        data::recognise(text)
    }
}

/// Rows of bare words may be a list of moves or a table, and are left to a table that has no flaw.
fn is_definition(head: &str) -> bool {
    match definition::evidence(head) {
        Evidence::None => false,
        Evidence::Likely => {
            // An unfinished table is better than a list that cannot be read at all.
            let is_unreadable = definition::read(head, &ReadOptions::default()).is_err();
            !table::is_flawless(head, is_unreadable)
        }
        Evidence::Sure => true,
    }
}

fn is_att(lines: &[&str], suggested: Option<Format>) -> bool {
    match lines {
        // `0 1 1` on its own is likelier an expression.
        [only] => {
            att::is_line(only) && (only.trim().contains('\t') || suggested == Some(Format::Att))
        }
        _ => {
            let is_marked = |line: &&str| marks::is_marked(line);
            let fitting = lines.iter().filter(|line| att::is_line(line)).count();
            let has_tabs_or_arcs =
                lines.iter().any(|line| line.trim().contains(char::is_whitespace));
            let is_plain =
                fitting == lines.len() || !lines.iter().any(is_marked) && 2 * fitting > lines.len();
            att::is_line(lines[0])
                && is_plain
                && (has_tabs_or_arcs || suggested == Some(Format::Att))
        }
    }
}

/// Whether the text starts with one of our struct names, or with a bracket and a field.
pub(crate) fn is_ron(text: &str) -> bool {
    let is_field =
        |word: &str| word.len() > 3 && word.bytes().all(|b| b.is_ascii_alphabetic() || b == b'_');
    match opening(text)[..] {
        [(Token::Word, name), (Token::Open, _), ..]
            if record::KINDS.iter().any(|kind| kind.1 == name)
                || matches!(name, "Workspace" | "Walkthrough") =>
        {
            true
        }
        [(Token::Word, _), (_, "("), (Token::Word, field), (Token::Colon, _)]
        | [(_, "("), (Token::Word, field), (Token::Colon, _), ..] => is_field(field),
        _ => false,
    }
}
