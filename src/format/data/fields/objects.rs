//! Moves that are maps, with a key for each part.

use super::Reader;
use crate::format::Diagnostic;
use crate::format::data::machine;
use crate::format::data::parts::is_about_epsilon;
use crate::format::data::value::{Entry, Value};
use crate::format::heading::Column;

/// The keys of a move that only say how it is drawn or stored.
const INCIDENTAL: [&str; 8] = ["id", "key", "x", "y", "type", "color", "comment", "description"];
/// The keys that hold the symbol only if no other does.
const SECONDARY: [&str; 3] = ["label", "action", "condition"];
/// The keys that, beside a symbol, say when or how often a move is taken.
const CONDITIONS: [&str; 6] = ["guard", "cond", "condition", "when", "weight", "probability"];

/// The entries of a move, by what their keys mean.
#[derive(Default)]
struct Sorted<'a> {
    sources: Vec<&'a Entry<'a>>,
    symbols: Vec<&'a Entry<'a>>,
    targets: Vec<&'a Entry<'a>>,
    /// Those that say yes or no.
    flags: Vec<&'a Entry<'a>>,
    others: Vec<&'a Entry<'a>>,
}

impl<'a> Reader<'a> {
    /// `{"from": "p", "on": "a", "to": "q"}`, or a state with its row. `owner` is the state that it
    /// is listed under.
    pub(super) fn gather_object(
        &mut self,
        owner: Option<&Value<'a>>,
        object: &'a Value<'a>,
        entries: &'a [Entry<'a>],
    ) -> Result<(), Diagnostic> {
        self.refuse_details(entries)?;
        let Sorted { mut sources, symbols, mut targets, flags, others } = self.sort(entries);
        // Under a state, `state` is the one that the move leads to.
        if owner.is_some() && targets.is_empty() {
            std::mem::swap(&mut sources, &mut targets);
        }
        let from = match sources[..] {
            [] => owner,
            [(_, only)] => Some(only),
            _ => None,
        };
        let is_symbol = |value: &Value<'_>| {
            value.entries().is_none() && !(value.is_collection() && value.is_empty())
        };
        let is_cell = |(key, value): &&Entry<'a>| {
            self.symbols.contains(&*key.name())
                || key.name().chars().count() < 2
                || value.is_collection()
        };
        let epsilon =
            flags.iter().find(|(key, it)| is_about_epsilon(&key.name()) && it.flag() == Some(true));
        match (from, &symbols[..], &targets[..], &others[..]) {
            (Some(from), _, [(_, to)], _) if let Some((key, _)) = epsilon => {
                self.push_named([from, &Value::of_text("", key.span.clone()), to])
            }
            (Some(from), [(_, symbol)], [(_, to)], _) if is_symbol(symbol) => {
                self.note_conditions(entries, symbol);
                self.push_named([from, symbol, to])
            }
            // A key that is not known may be the symbol's, if the values bear that out.
            (Some(from), [], [(_, to)], [(_, symbol)]) if is_symbol(symbol) => {
                self.push_placed([from, symbol, to])
            }
            (Some(from), _, [], _) if sources.is_empty() => {
                self.gather_cells(from, entries.iter().collect())
            }
            (Some(from), [], [], _) if entries.len() > 1 && others.iter().all(is_cell) => {
                self.gather_cells(from, [others, flags].concat())
            }
            _ if let ([(key, value)], None) = (entries, from) => self.gather_entry(key, value),
            _ if let ([(_, first), (_, second), (_, third)], None) = (entries, owner)
                && sources.len() + symbols.len() + targets.len() + others.len() == 3
                && entries.iter().all(|(_, value)| is_symbol(value)) =>
            {
                self.push_placed([first, second, third])
            }
            _ => {
                let cause = "this move does not say plainly what it leaves, reads and enters";
                let hint = r#"write {"from": "q0", "symbol": "a", "to": "q1"}, with "" for ε"#;
                Err(self.error(cause, object, hint))
            }
        }
    }

    fn sort(&mut self, entries: &'a [Entry<'a>]) -> Sorted<'a> {
        let mut sorted = Sorted::default();
        for entry @ (key, value) in entries {
            let key = key.text().unwrap_or_default();
            let group = match *self.columns.entry(key).or_insert_with(|| Column::named(key)) {
                _ if value.is_boolean() && !self.listed.contains_key(&*value.name()) => {
                    &mut sorted.flags
                }
                _ if self.symbols.contains(key) => &mut sorted.others,
                Some(Column::From) => &mut sorted.sources,
                Some(Column::Symbol) => &mut sorted.symbols,
                Some(Column::To) => &mut sorted.targets,
                None if INCIDENTAL.contains(&key)
                    && (key.len() > 1 || value.name().parse::<f64>().is_ok()) =>
                {
                    continue;
                }
                None => &mut sorted.others,
            };
            group.push(entry);
        }
        // `source_name` beside `source` repeats it.
        for ends in [&mut sorted.sources, &mut sorted.targets] {
            let is_id = |(key, _): &&Entry<'a>| !key.name().to_lowercase().contains("name");
            if ends.iter().any(is_id) {
                ends.retain(is_id);
            }
        }
        let is_primary = |(key, _): &&Entry<'a>| !SECONDARY.contains(&&*key.name());
        if sorted.symbols.iter().any(is_primary) {
            sorted.symbols.retain(is_primary);
        }
        sorted
    }

    fn note_conditions(&mut self, entries: &[Entry<'a>], symbol: &Value<'a>) {
        let is_condition = |(key, value): &&Entry<'a>| {
            CONDITIONS.contains(&&*key.name()) && !value.is_empty() && value.span != symbol.span
        };
        if let Some((key, _)) = entries.iter().find(is_condition) {
            let cause =
                "a finite automaton's moves have no conditions or weights, so this is left out";
            self.warn(cause, key, None);
        }
    }

    /// The state in `{"to": "q"}`.
    pub(super) fn target_in(
        &mut self,
        object: &'a Value<'a>,
    ) -> Result<Option<&'a Value<'a>>, Diagnostic> {
        let entries = object.entries().unwrap_or_default();
        let is_target = |key: &str| {
            ["to", "target", "state"].contains(&key) || key.to_lowercase().starts_with("next")
        };
        let is_target =
            |(key, _): &&Entry<'a>| is_target(&key.name()) && !self.symbols.contains(&*key.name());
        let Some((_, target)) = entries.iter().find(is_target) else { return Ok(None) };
        self.refuse_details(entries)?;
        Ok(Some(target))
    }

    fn refuse_details(&self, entries: &[Entry<'a>]) -> Result<(), Diagnostic> {
        let machines = entries
            .iter()
            .filter_map(|(key, value)| Some((machine::of_detail(key.text()?, value)?, key)));
        // A Turing machine may call what it writes its output.
        match machines.min_by_key(|&(machine, _)| machine == machine::WITH_OUTPUT) {
            Some((machine, key)) => Err(self.refuse(machine, key)),
            None => Ok(()),
        }
    }
}
