//! JSON as people write it: with comments, trailing commas, single quotes and bare keys.

use std::ops::Range;

use jsonc_parser::ast;
use jsonc_parser::common::Ranged;
use jsonc_parser::tokens::Token;
use jsonc_parser::{CollectOptions, ParseOptions, Scanner, ScannerOptions};

use super::value::{Budget, Kind, Value};
use crate::format::{Diagnostic, Fault};

/// The tokens of a text, up to its end or its first mistake.
pub(in crate::format) fn tokens(text: &str) -> impl Iterator<Item = (Token<'_>, Range<usize>)> {
    let mut scanner = Scanner::new(text, &ScannerOptions::default());
    std::iter::from_fn(move || {
        let token = scanner.scan().ok()??;
        Some((token, scanner.token_start()..scanner.token_end()))
    })
}

pub(in crate::format) fn is_comment(token: &Token<'_>) -> bool {
    matches!(token, Token::CommentLine(_) | Token::CommentBlock(_))
}

/// Whether a text starts an object with a quoted key, or a list of such objects.
pub(super) fn opens_object(text: &str) -> bool {
    let start = Vec::from_iter(tokens(text).map(|it| it.0).filter(|it| !is_comment(it)).take(4));
    let start = start.strip_prefix(&[Token::OpenBracket]).unwrap_or(&start);
    matches!(start, [Token::OpenBrace, Token::String(_), Token::Colon, ..])
}

pub(super) fn parse(text: &str) -> Result<Value<'_>, Diagnostic> {
    check_size(text)?;
    // A missing comma may be a missing quote, so it is not guessed at.
    let options = ParseOptions { allow_missing_commas: false, ..ParseOptions::default() };
    let parsed = jsonc_parser::parse_to_ast(text, &CollectOptions::default(), &options);
    let parsed = parsed.map_err(|error| {
        let cause = error.kind().to_string().to_lowercase();
        mistake(&cause, text, error.range().start)
    })?;
    Ok(convert(parsed.value.ok_or(Fault::Empty)?))
}

/// The parser builds a whole tree and recurses, so both are bounded before it starts.
fn check_size(text: &str) -> Result<(), Diagnostic> {
    let (mut budget, mut depth) = (Budget::new(text), 0_usize);
    for (token, span) in tokens(text) {
        match token {
            Token::OpenBrace | Token::OpenBracket => depth += 1,
            Token::CloseBrace | Token::CloseBracket => depth = depth.saturating_sub(1),
            _ => {}
        }
        budget.enter(depth, &span)?;
        budget.spend(span.len())?;
    }
    Ok(())
}

fn convert(value: ast::Value<'_>) -> Value<'_> {
    let span = value.start()..value.end();
    match value {
        ast::Value::StringLit(string) => Value::of_text(string.value, span),
        ast::Value::NumberLit(number) => Value::of_text(number.value, span),
        ast::Value::BooleanLit(flag) => Value::of_text(flag.value.to_string(), span),
        ast::Value::NullKeyword(_) => Value { kind: Kind::Null, span },
        ast::Value::Array(array) => {
            Value::of_list(array.elements.into_iter().map(convert).collect(), span)
        }
        ast::Value::Object(object) => {
            let entries = object.properties.into_iter().map(|property| {
                let span = property.name.start()..property.name.end();
                let key = match property.name {
                    ast::ObjectPropName::String(string) => string.value,
                    ast::ObjectPropName::Word(word) => word.value.into(),
                };
                (Value::of_text(key, span), convert(property.value))
            });
            Value::of_map(entries.collect(), span)
        }
    }
}

/// A JSON parser's complaint about a byte. A curly quote there explains it better.
pub(in crate::format) fn mistake(cause: &str, text: &str, at: usize) -> Diagnostic {
    let at = text.floor_char_boundary(at);
    let is_curly = text[at..].starts_with(['“', '”', '„']);
    let fault = if is_curly { Fault::CurlyQuote } else { Fault::syntax(cause) };
    Diagnostic::at_character(fault, text, at)
}
