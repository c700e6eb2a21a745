//! The text on states and arrows. What is too long to draw gets an alias and a line in the key.

use std::collections::{BTreeMap, BTreeSet};

use super::Figure;
use crate::model::{Alphabet, StateId, brackets, text};

/// The widest label that is ever written on its arrow.
pub(super) const LABEL_CELLS: usize = 14;

/// The symbols of an arrow as one label: `a,b`, `[0-9]` or `[^@]`.
pub(crate) fn merged(symbols: &[String], alphabet: &Alphabet) -> String {
    let (class, others) = brackets::gather(symbols.iter().map(String::as_str), alphabet);
    let shown = |symbol| match legible(symbol) {
        symbol if symbols.len() > 1 && symbol.contains([',', '…']) => format!("'{symbol}'"),
        symbol => symbol,
    };
    Vec::from_iter(class.into_iter().chain(others.into_iter().map(shown))).join(",")
}

/// Text that can be seen, and that does not fuse with what is drawn before it.
pub(crate) fn legible(name: &str) -> String {
    let name = text::printable(name);
    match name.chars().next() {
        None => "''".to_owned(),
        Some(_) if name.trim().is_empty() => "␣".repeat(name.chars().count()),
        Some(first) if text::width(first.encode_utf8(&mut [0; 4])) == 0 => format!("◌{name}"),
        Some(_) => name.into_owned(),
    }
}

/// Whether the text has characters that would pass for lines or arrowheads.
fn looks_drawn(text: &str) -> bool {
    text.contains(|c| matches!(c, '─'..='╿' | '▲' | '▶' | '▼' | '◀'))
}

/// What gets an alias, all through a run.
pub(super) struct Aliases {
    states: BTreeMap<StateId, String>,
    /// The widest label that is written on its arrow.
    label_cells: usize,
}

impl Aliases {
    /// Letters for the states whose names are long or shared.
    pub(super) fn new(figures: &[Figure], label_cells: usize) -> Self {
        let nodes = figures.iter().flat_map(|figure| &figure.nodes);
        let names: BTreeSet<(StateId, &str)> = nodes.map(|(&id, node)| (id, &*node.name)).collect();
        let most = figures.iter().map(Figure::node_count).max().unwrap_or(0);
        let room = if most <= 5 { 12 } else { 8 };
        let is_long = |name: &str| text::width(&legible(name)) > room;
        // Letters for some subsets and not for others would look like a difference in kind.
        let has_long_set = names.iter().any(|(_, name)| name.starts_with('{') && is_long(name));
        let unfit = names.iter().filter(|(_, name)| {
            is_long(name) || looks_drawn(name) || (has_long_set && name.starts_with('{'))
        });
        let mut aliased: BTreeSet<StateId> = unfit.map(|&(id, _)| id).collect();
        for figure in figures {
            let mut owners = BTreeMap::new();
            for (&id, node) in &figure.nodes {
                aliased.extend(owners.insert(&node.name, id).into_iter().flat_map(|old| [old, id]));
            }
        }
        let is_free = |letter: &String| names.iter().all(|(_, name)| name != letter);
        let states = aliased.into_iter().zip((0..).map(text::letters).filter(is_free)).collect();
        Self { states, label_cells }
    }

    /// Those of a figure that is drawn by itself.
    pub(super) fn of(figure: &Figure) -> Self {
        Self::new(std::slice::from_ref(figure), LABEL_CELLS)
    }
}

/// The text of one figure.
pub(super) struct Lettering {
    /// In the order of the figure's nodes.
    pub(super) names: Vec<String>,
    /// In the order of the figure's edges.
    pub(super) labels: Vec<String>,
    pub(super) key: Vec<Alias>,
}

/// One line of the key.
pub(super) struct Alias {
    pub(super) short: String,
    pub(super) full: String,
    pub(super) state: Option<StateId>,
}

impl Lettering {
    pub(super) fn new(figure: &Figure, aliases: &Aliases) -> Self {
        let mut lettering = Self { names: Vec::new(), labels: Vec::new(), key: Vec::new() };
        for (&id, node) in &figure.nodes {
            let (full, alias) = (legible(&node.name), aliases.states.get(&id).cloned());
            lettering.names.push(alias.clone().unwrap_or_else(|| full.clone()));
            lettering.key.extend(alias.map(|short| Alias { short, full, state: Some(id) }));
        }
        for (_, edge) in &figure.edges {
            let label =
                lettering.shortened(merged(&edge.labels, &figure.alphabet), aliases.label_cells);
            lettering.labels.push(label);
        }
        lettering
    }

    fn shortened(&mut self, full: String, room: usize) -> String {
        if (1..=room).contains(&text::width(&full)) && !looks_drawn(&full) {
            return full;
        }
        let labels = || self.key.iter().filter(|alias| alias.state.is_none());
        if let Some(known) = labels().find(|alias| alias.full == full) {
            return known.short.clone();
        }
        let short = format!("⟨{}⟩", labels().count() + 1);
        self.key.push(Alias { short: short.clone(), full, state: None });
        short
    }
}
