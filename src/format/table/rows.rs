//! The states of a table, and which of them a cell names.

use rustc_hash::FxHashMap;

use super::cell;
use crate::format::declarations::Declarations;
use crate::format::fault::suggestion;
use crate::format::marks::{self, Marks};
use crate::format::{Diagnostic, Fault, label, markup};
use crate::model::StateId;

/// No longer name than this is tried as several run together.
const LONGEST_RUN: usize = 64;

pub(super) struct Rows<'a> {
    pub(super) declarations: Declarations<'a>,
    /// The other ways of naming rows whose names are not in quotes: `q0` for `q_0`, `A` for
    /// `A (dead)`, and a set with its members sorted.
    aliases: FxHashMap<String, StateId>,
    /// Whether each state's name was in quotes. Otherwise `{p,q}` or `∅` in a cell is that row.
    is_quoted: Vec<bool>,
    /// The rows by their letters and digits alone, once a cell names a state that has no row.
    lookalikes: Option<FxHashMap<String, StateId>>,
}

/// The spelling that all the ways of writing a name share.
fn normalized(name: &str) -> String {
    if !name.contains(['{', '[', ',', '∅']) {
        return markup::name(name);
    }
    let members = cell::members(name).filter(|member| !marks::is_empty_set(member));
    let mut members: Vec<String> = members.map(markup::name).collect();
    members.sort_unstable();
    format!("{{{}}}", members.join(","))
}

/// A name's letters and digits, in lower case.
fn skeleton(name: &str) -> String {
    name.chars()
        .filter(|&c| c.is_alphanumeric() || c == '\'')
        .flat_map(char::to_lowercase)
        .collect()
}

impl<'a> Rows<'a> {
    pub(super) fn new(declarations: Declarations<'a>) -> Self {
        let (aliases, is_quoted, lookalikes) = Default::default();
        Self { declarations, aliases, is_quoted, lookalikes }
    }

    /// Adds the state that a cell names, with its marks. `source` is the cell's place.
    pub(super) fn add(&mut self, text: &str, source: &str) -> Result<StateId, Diagnostic> {
        let (marks, written) = marks::unmarked(text);
        let name = label::name(written);
        if self.declarations.find(&name).is_some() {
            let fault = Fault::Repeated { what: "row", name: name.into_owned() };
            return Err(self.declarations.at_part(fault, source));
        }
        let state = self.declarations.list_state(&name)?;
        self.is_quoted.push(name != written);
        let head = cell::explained(written).map(marks::unmarked);
        let is_plain = written.bytes().all(|byte| byte.is_ascii_alphanumeric());
        if name == written && !is_plain {
            for alias in head.iter().map(|head| head.1).chain([written]).map(normalized) {
                self.declarations.spend(64 + alias.len())?;
                self.aliases.entry(alias).or_insert(state);
            }
        }
        self.declarations.mark(state, marks.and(head.map_or_else(Marks::default, |head| head.0)));
        Ok(state)
    }

    /// The row that the whole of a text names, if it is not in quotes.
    pub(super) fn find(&self, text: &str) -> Option<StateId> {
        let is_bare = |state: &StateId| self.is_quoted.get(state.index()) == Some(&false);
        let named = |name: &str| self.declarations.find(name).filter(is_bare);
        let alike = |name: &str| {
            let name = normalized(name);
            self.aliases.get(&name).copied().or_else(|| named(&name))
        };
        let bare = || marks::unmarked(text).1;
        named(text)
            .or_else(|| named(bare()))
            .or_else(|| alike(bare()))
            .or_else(|| alike(cell::explained(bare())?))
    }

    fn is_row(&self, member: &str) -> bool {
        self.find(member).or_else(|| self.declarations.find(&label::name(member))).is_some()
    }

    /// Whether a cell names some row.
    pub(super) fn is_named_in(&self, cell: &str) -> bool {
        let names_one = |member| self.is_row(member) || self.run_together(member).is_some();
        self.is_row(cell) || !self.is_prose(cell) && cell::members(cell).any(names_one)
    }

    /// Whether a cell has several words that name no row.
    pub(super) fn is_prose(&self, cell: &str) -> bool {
        let is_word =
            |member: &&str| member.chars().all(char::is_alphabetic) && !self.is_row(member);
        cell.contains(' ')
            && !cell.starts_with('{')
            && !self.is_row(cell)
            && cell::members(cell).filter(is_word).count() > 1
    }

    /// The states that a cell names. A row's own name comes first, then a set of names.
    pub(super) fn targets(&mut self, text: &str, source: &str) -> Result<Vec<StateId>, Diagnostic> {
        if let Some(state) = self.find(text) {
            self.declarations.mark(state, Marks { start: false, ..marks::unmarked(text).0 });
            return Ok(vec![state]);
        }
        let mut targets = Vec::new();
        let is_choice =
            text.contains('/') && text.split('/').all(|part| self.find(part.trim()).is_some());
        let members: Vec<&str> =
            if is_choice { text.split('/').collect() } else { cell::members(text).collect() };
        for (marks, written) in members.into_iter().map(marks::unmarked) {
            let named = || {
                self.declarations
                    .find(&label::name(written))
                    .filter(|_| !marks::is_empty_set(written))
            };
            let states = match self.find(written).or_else(named) {
                Some(state) => vec![state],
                None if marks::is_empty_set(written) => continue,
                None => self.without_row(&label::name(written), source)?,
            };
            for &state in &states {
                self.declarations.mark(state, Marks { start: false, ..marks });
            }
            targets.extend(states);
        }
        Ok(targets)
    }

    /// The rows in `q0q1`, if there is just one way to part it into different rows.
    fn run_together(&self, name: &str) -> Option<Vec<StateId>> {
        if name.len() > LONGEST_RUN {
            return None;
        }
        // For each place, how many ways lead from there to the end, and the first row of one.
        let mut ways = vec![(0_usize, None); name.len() + 1];
        ways[name.len()].0 = 1;
        for (start, _) in name.char_indices().rev() {
            for end in start + 1..=name.len() {
                let row = name.get(start..end).and_then(|part| self.declarations.find(part));
                if let Some(row) = row.filter(|_| ways[end].0 > 0) {
                    ways[start] = (ways[start].0.saturating_add(ways[end].0), Some((row, end)));
                }
            }
        }
        let rows = std::iter::successors(ways[0].1, |&(_, end)| ways[end].1).map(|(row, _)| row);
        let rows: Vec<StateId> = rows.collect();
        let is_distinct = (1..rows.len()).all(|at| !rows[..at].contains(&rows[at]));
        (ways[0].0 == 1 && rows.len() > 1 && is_distinct).then_some(rows)
    }

    /// Slides leave out the row of a state with no moves, so a new name makes one, unless it is
    /// several names run together, or plainly a slip for a row's.
    fn without_row(&mut self, name: &str, source: &str) -> Result<Vec<StateId>, Diagnostic> {
        if let Some(states) = self.run_together(name) {
            let names = states.iter().map(|&state| &self.declarations.names()[state]);
            let meaning = format!("the set {}", crate::model::text::set(names));
            let hint = "if it is one state, give it a row";
            self.declarations.warn_at_part(Fault::read_as(name, &meaning), source, hint);
            return Ok(states);
        }
        let names = self.declarations.names();
        let lookalikes = self.lookalikes.get_or_insert_with(|| {
            names.iter().map(|name| skeleton(name)).zip(StateId::all(names.len())).collect()
        });
        let near = lookalikes.get(&skeleton(name)).map(|&near| &names[near]);
        if near.is_some() || name.contains(['{', '}', '?']) {
            let fault = Fault::Unknown { what: "row", name: name.to_owned() };
            let hint = match near {
                Some(near) if !near.starts_with('?') => suggestion(near, [near]),
                _ if name.contains(['{', '}']) => Some("check that the braces match".to_owned()),
                _ => Some(
                    "a sign such as → or ∅ has turned into ?; save the file as UTF-8".to_owned(),
                ),
            };
            return Err(self.declarations.at_part(fault, source).with_hint(hint));
        }
        if names.len() == self.is_quoted.len() {
            let hint = suggestion(name, names);
            self.declarations.warn_at_part(Fault::NoRow(name.to_owned()), source, hint);
        }
        Ok(vec![self.declarations.list_state(name)?])
    }
}
