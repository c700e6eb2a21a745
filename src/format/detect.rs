//! Telling a format by its content. Only the head of the text is looked at, whatever its size.

use super::ron::outline::{Token, significant};
use super::{Diagnostic, Fault, Format, plain, record};

/// How many bytes are looked at.
const HEAD: usize = 1 << 16;

/// The format of a text. `suggested`, from the file's extension, settles what content cannot.
pub(super) fn format(text: &str, suggested: Option<Format>) -> Result<Format, Diagnostic> {
    let text = text.trim_start_matches('\n');
    let head = &text[..text.floor_char_boundary(HEAD)];
    let lines: Vec<&str> = plain::content(head).take(64).collect();
    if is_ron(text) {
        return Ok(Format::Ron);
    }
    let Some(first) = lines.first().map(|line| line.trim()) else {
        return suggested.filter(|&format| format == Format::Att).ok_or(Fault::Empty.into());
    };
    if first.starts_with('{') {
        Ok(Format::Json)
    } else if lines.iter().any(|line| plain::is_rule(line)) {
        Ok(Format::Grammar)
    } else if lines.len() == 1 {
        Ok(Format::Regex)
    } else {
        Err(Fault::UnknownFormat.into())
    }
}

/// Whether the text starts with one of our struct names, or with a bracket and a field.
fn is_ron(text: &str) -> bool {
    let start: Vec<(Token, &str)> =
        significant(text).take(4).map(|(token, span)| (token, &text[span])).collect();
    let is_field =
        |word: &str| word.len() > 3 && word.bytes().all(|b| b.is_ascii_alphabetic() || b == b'_');
    match start[..] {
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
