//! The fields of a `Walkthrough(...)` file, as written.

use std::collections::BTreeMap;

use ron::value::RawValue;
use serde::Deserialize;

use super::ask::Ask;
use super::place::Place;

/// The newest version of the format that is understood.
pub(super) const VERSION: u64 = 2;

/// The whole file. `P` is a page: read into its fields, or left as text so that it can be pointed at.
#[derive(Deserialize)]
#[serde(rename = "Walkthrough", deny_unknown_fields)]
pub(super) struct WalkthroughFile<'a, P> {
    pub(super) version: Option<u64>,
    pub(super) title: String,
    #[serde(default)]
    pub(super) summary: String,
    /// Each is a source in quotes, or a whole document.
    #[serde(default, borrow)]
    pub(super) documents: BTreeMap<String, &'a RawValue>,
    pub(super) pages: Vec<P>,
}

#[derive(Default, Deserialize)]
#[serde(rename = "Page", deny_unknown_fields)]
pub(super) struct PageFields {
    pub(super) title: String,
    #[serde(default)]
    pub(super) text: String,

    pub(super) show: Option<String>,
    pub(super) second: Option<String>,
    #[serde(default)]
    pub(super) tape: Vec<String>,
    #[serde(default)]
    pub(super) diagram: bool,
    pub(super) keys: Option<Keys>,

    pub(super) algorithm: Option<String>,
    pub(super) method: Option<String>,
    pub(super) word: Option<String>,
    pub(super) map: Option<String>,
    pub(super) n: Option<usize>,
    #[serde(default)]
    pub(super) order: Vec<String>,
    pub(super) at: Option<Place>,

    pub(super) ask: Option<Ask>,
    pub(super) about: Option<About>,
    pub(super) prompt: Option<String>,
    pub(super) hint: Option<String>,
    #[serde(default)]
    pub(super) mistakes: Vec<(String, String)>,
    /// Said once the question is settled.
    #[serde(default)]
    pub(super) then: String,
}

/// What a page hands the keys to.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
pub(crate) enum Keys {
    Player,
    Editor,
}

/// The language that a question is about, when it is not the one on show.
#[derive(Clone, Deserialize)]
pub(super) enum About {
    /// One that the learner does not see.
    Hidden(String),
    /// What this algorithm makes of the documents on show.
    Result(String),
}
