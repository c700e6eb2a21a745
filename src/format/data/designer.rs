//! Evan Wallace's Finite State Machine Designer, and its forks.
//!
//! It is a drawing program: a link names its nodes by their places in the list, and its text is
//! whatever was typed, with LaTeX's names for Greek letters and `_0` for a subscript.

use super::value::Value;
use crate::format::declarations::{Declarations, Spelling};
use crate::format::marks::Marks;
use crate::format::{Diagnostic, Fault, Format, Reading, markup};
use crate::model::StateId;

/// How forks mark a start state, in place of a link.
const START_FLAGS: [&str; 4] = ["isInitialState", "isInitial", "isStartState", "isStart"];

pub(super) fn recognises(map: &Value<'_>) -> bool {
    let has = |list, key| map.items_of(list).iter().any(|item| item.get(key).is_some());
    has("links", "nodeA")
        || has("nodes", "isAcceptState") && !has("links", "source") && map.get("links").is_some()
}

pub(super) fn read(map: &Value<'_>, text: &str, format: Format) -> Result<Reading, Diagnostic> {
    let mut declarations = Declarations::new(text, format);
    let mut states = Vec::new();
    for (index, node) in map.items_of("nodes").iter().enumerate() {
        let name = markup::name(node.text_of("text").unwrap_or_default());
        let state =
            declarations.add_state(&if name.is_empty() { format!("q{index}") } else { name })?;
        let start = START_FLAGS.iter().any(|key| node.says_yes(key));
        declarations.mark(state, Marks { start, accepting: node.says_yes("isAcceptState") });
        states.push(state);
    }
    for link in map.items_of("links") {
        let node = |key| {
            node(link, key, &states).map_err(|fault| declarations.at(fault, link.span.clone()))
        };
        let kind = link.text_of("type").unwrap_or_default().to_lowercase();
        if kind.contains("start") || link.get("deltaX").is_some() {
            let state = node("node")?;
            declarations.start(state);
            continue;
        }
        let [from, to] = if link.get("node").is_some() { ["node"; 2] } else { ["nodeA", "nodeB"] };
        let ends = (node(from)?, node(to)?);
        let place = link.get("text").unwrap_or(link).span.clone();
        let label = link.text_of("text").unwrap_or_default();
        declarations.arrow(ends, label, Spelling::Free, place)?;
    }
    declarations.start_hint = Some(
        "in the designer, shift-drag from empty space to the start state; \
         or add {\"type\": \"StartLink\", \"node\": 0} to the links"
            .to_owned(),
    );
    declarations.accept_hint = Some("in the designer, double-click a state".to_owned());
    declarations.finish()
}

fn node(link: &Value<'_>, key: &'static str, states: &[StateId]) -> Result<StateId, Fault> {
    let index = link.text_of(key).ok_or(Fault::Missing(key))?;
    let state = index.parse().ok().and_then(|index: usize| states.get(index));
    state.copied().ok_or_else(|| Fault::DanglingTransition(index.to_owned()))
}
