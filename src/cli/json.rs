//! The JSON that commands answer in.
//!
//! `serde_json` has no numbers beyond 128 bits, which counts of words soon pass. So it writes
//! only the strings here.

use std::fmt::{self, Display, Write};

use crate::algorithm::Verdict;
use crate::model::Word;
use crate::model::text::is_control;

pub(super) enum Json {
    /// `null`, a truth value or a number of any size.
    Literal(String),
    Text(String),
    List(Vec<Json>),
    Object(Vec<(&'static str, Json)>),
}

impl Json {
    pub(super) fn literal(value: impl Display) -> Self {
        Self::Literal(value.to_string())
    }

    pub(super) fn text(text: impl Display) -> Self {
        Self::Text(text.to_string())
    }

    pub(super) fn texts(texts: impl IntoIterator<Item: Display>) -> Self {
        Self::List(texts.into_iter().map(Self::text).collect())
    }

    /// A word as the list of its symbols.
    pub(super) fn word(word: &Word) -> Self {
        Self::texts(word.symbols())
    }

    /// The word that settles a verdict, and which of two languages accepts it.
    pub(super) fn evidence(verdict: &Verdict) -> [(&'static str, Self); 2] {
        [
            ("witness", Self::or_null(verdict.witness.as_ref().map(Self::word))),
            ("accepted_by", Self::or_null(verdict.accepted_by.map(|side| Self::text(side.name())))),
        ]
    }

    pub(super) fn or_null(value: Option<Self>) -> Self {
        value.unwrap_or_else(|| Self::literal("null"))
    }
}

impl Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |index| if index == 0 { "" } else { ", " };
        match self {
            Self::Literal(literal) => f.write_str(literal),
            Self::Text(text) => {
                // JSON allows some characters raw that a terminal would obey.
                serde_json::Value::from(text.as_str()).to_string().chars().try_for_each(|c| {
                    if is_control(c) {
                        write!(f, "\\u{:04x}", u32::from(c))
                    } else {
                        f.write_char(c)
                    }
                })
            }
            Self::List(items) => {
                f.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    write!(f, "{}{item}", comma(index))?;
                }
                f.write_char(']')
            }
            Self::Object(fields) => {
                f.write_char('{')?;
                for (index, (key, value)) in fields.iter().enumerate() {
                    write!(f, "{}\"{key}\": {value}", comma(index))?;
                }
                f.write_char('}')
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_read_back_exactly_and_hold_no_control_character() {
        let text = "\"\\\n\x1b\x7f\u{9b}\u{202e}ε";
        let json = Json::Object(vec![("a", Json::texts([text])), ("b", Json::or_null(None))]);
        assert!(!json.to_string().contains(is_control));
        let read: serde_json::Value = serde_json::from_str(&json.to_string()).unwrap();
        assert_eq!(read, serde_json::json!({ "a": [text], "b": null }));
    }
}
