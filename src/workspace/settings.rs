//! The optional settings file: keys, theme and notation.

use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::stored::VERSION;
use super::{Home, record};
use crate::format::Diagnostic;
use crate::model::Notation;
use crate::model::expression::{EmptyWordSign, UnionSign};

/// What the user prefers.
#[derive(Clone, Debug, Deserialize, PartialEq)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Settings {
    version: u64,
    pub(crate) theme: ThemeName,
    pub(crate) ascii: bool,
    pub(crate) mouse: bool,
    #[serde(deserialize_with = "notation")]
    pub(crate) notation: Notation,
    /// Commands by name, each with the keys that replace its own.
    #[serde(deserialize_with = "pairs")]
    pub(crate) keys: Vec<(String, Vec<String>)>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: VERSION,
            theme: ThemeName::Auto,
            ascii: false,
            mouse: true,
            notation: Notation::default(),
            keys: Vec::new(),
        }
    }
}

/// The colours to draw with.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
pub(crate) enum ThemeName {
    /// Colours that read on any background.
    Auto,
    Dark,
    Light,
    /// No colours.
    Plain,
}

impl Settings {
    /// The user's settings, or the defaults if there is no such file.
    pub(crate) fn load(home: &Home) -> Result<Self, Diagnostic> {
        record::load(&home.settings())
    }
}

fn notation<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Notation, D::Error> {
    #[derive(Deserialize)]
    #[serde(rename = "Notation", deny_unknown_fields)]
    struct Signs {
        union: Option<String>,
        empty_word: Option<String>,
    }
    let refuse = |field, sign, choices| {
        serde::de::Error::custom(format!("{field} cannot be \"{sign}\"; it is one of {choices}"))
    };
    let signs = Signs::deserialize(deserializer)?;
    let union = match signs.union.as_deref() {
        None | Some("|") => UnionSign::Bar,
        Some("+") => UnionSign::Plus,
        Some("∪") => UnionSign::Cup,
        Some(other) => return Err(refuse("union", other, "\"|\", \"+\" and \"∪\"")),
    };
    let empty_word = match signs.empty_word.as_deref() {
        None | Some("ε") => EmptyWordSign::Epsilon,
        Some("λ") => EmptyWordSign::Lambda,
        Some(other) => return Err(refuse("empty_word", other, "\"ε\" and \"λ\"")),
    };
    Ok(Notation { union, empty_word })
}

/// A map as a list, because a map would drop a repeated key without a word.
fn pairs<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Vec<(String, Vec<String>)>, D::Error> {
    struct Pairs;
    impl<'de> Visitor<'de> for Pairs {
        type Value = Vec<(String, Vec<String>)>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a map such as {\"next\": [\"n\"]}")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
            std::iter::from_fn(|| map.next_entry().transpose()).collect()
        }
    }
    deserializer.deserialize_map(Pairs)
}
