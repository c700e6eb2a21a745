//! The left side of `F = {q}` or `Start state: p`.

use super::token::{Kind, Token, spanned};
use crate::format::heading::Field;
use crate::format::markup;

/// What a value is given to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Field(Field),
    /// `K`, `s` or `z0`, whose meaning is in the tuple or in its value.
    Letter(String),
}

impl Key {
    /// The field that it names without the help of a tuple.
    pub(super) fn field(&self) -> Option<Field> {
        match self {
            Self::Field(field) => Some(*field),
            Self::Letter(letter) => Field::named(letter),
        }
    }
}

/// The field that these tokens name. A letter may go with the words: `Start state (q0)`.
pub(super) fn field(line: &str, tokens: &[Token<'_>]) -> Option<Field> {
    // These are a grammar's, unless they are said to be states.
    if spanned(line, tokens).eq_ignore_ascii_case("terminals") {
        return None;
    }
    let named = |tokens| Field::named(spanned(line, tokens).trim_start_matches(['#', '%', '@']));
    match tokens {
        [group] => group.inside().map_or_else(|| named(tokens), Field::named),
        [rest @ .., last] => named(tokens).or_else(|| {
            let is_letter = last.text.chars().count() <= 3 && !last.text.contains(char::is_numeric);
            let is_remark = last.is_tuple() && !last.text.contains(',');
            let explained =
                last.inside().and_then(Field::in_words).filter(|&field| named(rest) == Some(field));
            explained.or((is_remark || is_letter && rest.len() > 1)
                .then(|| Field::in_words(spanned(line, rest)))
                .flatten())
        }),
        [] => None,
    }
}

/// A letter without the prime or the capital that says whose it is: `F'`, `F_D`.
pub(super) fn stem(letter: &str) -> String {
    let is_owner = |suffix: &str| matches!(suffix.as_bytes(), [b'A'..=b'E' | b'G'..=b'R']);
    let bare = letter.rsplit_once('_').filter(|(_, suffix)| is_owner(suffix));
    markup::name(bare.map_or(letter, |(stem, _)| stem).trim_end_matches(['\'', '′']))
}

/// The key that the tokens start with, and the length up to its value.
pub(super) fn key(line: &str, tokens: &[Token<'_>]) -> Option<(Key, usize)> {
    let is_verb =
        |token: &Token<'_>| ["is", "are", "ist", "sind", "est", "es"].contains(&token.text);
    let link = tokens.iter().take(8).position(|token| token.is_link() || is_verb(token))?;
    let (head, sign) = (&tokens[..link], tokens[link]);
    if head.iter().any(|token| token.kind == Kind::Comma) {
        return None;
    }
    let key = match head {
        [letter] if letter.kind == Kind::Word && stem(letter.text).chars().count() <= 3 => {
            let is_equated = sign.kind == Kind::Equals;
            let is_known = sign.kind == Kind::Colon && Field::named(letter.text).is_some();
            (is_equated || is_known).then(|| Key::Letter(stem(letter.text)))?
        }
        // `q_start = p`, and `start -> p` but not `start -> p : a`.
        _ if sign.kind == Kind::Arrow && tokens.len() != link + 2 => return None,
        _ => Key::Field(field(line, head).or_else(|| {
            Field::in_words(spanned(line, head).strip_prefix(['q', 'Q'])?.trim_start_matches('_'))
        })?),
    };
    let has_colon = is_verb(&sign) && tokens.get(link + 1).is_some_and(|t| t.kind == Kind::Colon);
    Some((key, link + 1 + usize::from(has_colon)))
}
