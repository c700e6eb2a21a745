//! An automaton from a map of fields, whoever has named and shaped them.
//!
//! The states and the moves are first gathered as they are written. Only when all are known can it
//! be told which place of a triple holds the symbol, or whether `["p", "q"]` is one state or two.

mod moves;
mod objects;
mod order;
mod states;

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::parts::{Parts, is_table};
use super::value::{Entry, Kind, Value};
use super::{machine, refusal};
use crate::format::declarations::{Declarations, Spelling};
use crate::format::diagnostic::Hint;
use crate::format::heading::Column;
use crate::format::label::{self, Item};
use crate::format::{Diagnostic, Fault, Format, Reading};
use crate::model::StateId;

/// Symbols that some programs list in the alphabet, and yet take for ε.
const DOUBTFUL: [&str; 7] = ["$", "&", "#", "_", "~", "e", "E"];

/// A state, a symbol and a target. Each may be a list.
type Triple<'a> = [Value<'a>; 3];

struct Reader<'a> {
    declarations: Declarations<'a>,
    /// The listed states by their ids and names.
    listed: FxHashMap<String, StateId>,
    /// Every name that is sure to be one state's, listed or not.
    known: FxHashSet<String>,
    /// The listed symbols, in order, and as a set.
    alphabet: Vec<String>,
    symbols: FxHashSet<String>,
    /// What the file writes for ε, if that is no usual sign.
    epsilon: Option<&'a str>,
    /// The moves whose parts are named.
    named: Vec<Triple<'a>>,
    /// The moves whose parts have only places.
    placed: Vec<Triple<'a>>,
    /// The meanings of the keys of moves, which repeat.
    columns: FxHashMap<&'a str, Option<Column>>,
}

pub(super) fn read<'a>(
    map: &'a Value<'a>,
    text: &'a str,
    format: Format,
) -> Result<Reading, Diagnostic> {
    let parts = Parts::of(map);
    let mut reader = Reader {
        declarations: Declarations::new(text, format),
        listed: FxHashMap::default(),
        known: FxHashSet::default(),
        alphabet: Vec::new(),
        symbols: FxHashSet::default(),
        epsilon: parts.epsilon.or(is_noam(&parts).then_some("$")),
        named: Vec::new(),
        placed: Vec::new(),
        columns: FxHashMap::default(),
    };
    reader.check_written(map, &parts)?;
    reader.list_symbols(parts.alphabet)?;
    reader.gather_states(&parts)?;
    parts.transitions.map_or(Ok(()), |table| reader.gather_moves(table))?;
    parts.epsilon_moves.map_or(Ok(()), |table| reader.gather_epsilon_moves(table))?;
    let marked = [parts.start, parts.accepting].into_iter().flatten().flat_map(Value::each);
    reader.settle_order(&marked.map(Value::name).collect());
    reader.learn_names(&parts);
    reader.check_unread(&parts);
    reader.mark_start(parts.start)?;
    reader.add_moves()?;
    reader.mark_accepting(parts.accepting)?;
    let mut declarations = reader.declarations;
    let [start, accept] = examples(declarations.names(), format);
    declarations.start_hint = Some(format!("name one, as in {start}"));
    declarations.accept_hint = Some(format!("list them, as in {accept}"));
    declarations.name = map.text_of("name").or(map.text_of("title")).map(str::to_owned);
    let mut reading = declarations.finish()?;
    reading.document.description = map.text_of("description").map(str::to_owned);
    Ok(reading)
}

/// noam, which writes `$` for ε, is known by the keys of its moves.
fn is_noam(parts: &Parts<'_>) -> bool {
    let first = parts.transitions.and_then(|table| table.items()?.first());
    first.is_some_and(|it| {
        ["fromState", "symbol", "toStates"].iter().all(|key| it.get(key).is_some())
    })
}

/// The lines that would name a start state and an accepting one.
fn examples(names: &[String], format: Format) -> [String; 2] {
    let [first, last] = [names.first(), names.last()].map(|name| name.map_or("q0", String::as_str));
    let [first, last] = [first, last].map(|name| crate::model::text::clip(name, 20));
    match format {
        Format::Yaml => [format!("start: {first}"), format!("accept: [{last}]")],
        Format::Python => {
            [format!("start_state = {first:?}"), format!("accept_states = [{last:?}]")]
        }
        _ => [format!("\"start\": {first:?}"), format!("\"accept\": [{last:?}]")],
    }
}

impl<'a> Reader<'a> {
    fn error(&self, cause: &str, value: &Value<'_>, hint: &str) -> Diagnostic {
        self.declarations.at(Fault::syntax(cause), value.span.clone()).with_hint(hint)
    }

    fn warn(&mut self, cause: &str, value: &Value<'_>, hint: impl Hint) {
        self.declarations.warn(Fault::syntax(cause), value.span.clone(), hint);
    }

    fn refuse(&self, machine: &str, value: &Value<'_>) -> Diagnostic {
        refusal(&self.declarations, machine, value)
    }

    /// Refuses another kind of machine, and parts that are not written out.
    fn check_written(&mut self, map: &Value<'a>, parts: &Parts<'a>) -> Result<(), Diagnostic> {
        if let Some((machine, key)) = machine::of_map(map) {
            return Err(self.refuse(machine, key));
        }
        let keys = map.entries().unwrap_or_default().iter().map(|(key, _)| key);
        let moves = parts.transitions.or(parts.states);
        let needed =
            [moves, parts.start, parts.accepting, parts.epsilon_moves].into_iter().flatten();
        let loose = parts.loose_states.iter().map(|(_, state)| state);
        if let Some(computed) = needed.chain(loose).chain(keys).find_map(Value::computed) {
            let cause = "this part of the automaton is known only when the program runs, and nerode never runs it";
            let hint = "write it out in full, or let the program print the automaton as JSON";
            return Err(self.error(cause, computed, hint));
        }
        if let Some(key) = parts.rival {
            let cause = "another field says the same thing differently, so this one is left out";
            self.warn(cause, key, "remove one of them");
        }
        Ok(())
    }

    /// Warns of an entry with no known meaning that seems to hold moves, as it leads to states.
    fn check_unread(&mut self, parts: &Parts<'a>) {
        let is_moves = |(key, value): &&&Entry<'a>| {
            let is_default =
                ["default", "else", "otherwise"].iter().any(|it| key.name().starts_with(it));
            (is_default || is_table(value)) && self.leads_to_state(value)
        };
        if let Some((key, _)) = parts.unread.iter().find(is_moves) {
            let cause = "this names states, but its meaning is not known, so it is left out";
            self.warn(cause, key, "if it holds moves, put them with the others");
        }
    }

    /// Keys and numbers are passed over: they are as likely to be in a list of positions.
    fn leads_to_state(&self, value: &Value<'_>) -> bool {
        match &value.kind {
            Kind::Text(name) => self.known.contains(&**name) && name.parse::<f64>().is_err(),
            Kind::Map(entries) => {
                entries.iter().any(|(key, it)| key.text() != Some("id") && self.leads_to_state(it))
            }
            _ => value.parts().any(|part| self.leads_to_state(part)),
        }
    }

    fn list_symbols(&mut self, alphabet: Option<&Value<'a>>) -> Result<(), Diagnostic> {
        let Some(alphabet) = alphabet.filter(|it| it.computed().is_none()) else { return Ok(()) };
        self.declarations.spend(alphabet.text().map_or(0, str::len).saturating_mul(512))?;
        let written: Vec<String> = match &alphabet.kind {
            Kind::Text(text)
                if text.contains([',', ' ']) || text.len() == 3 && text.find('-') == Some(1) =>
            {
                label::alternatives(text).iter().filter_map(Item::symbol).map(Into::into).collect()
            }
            Kind::Text(text) => text.chars().map(String::from).collect(),
            Kind::Map(entries) => entries.iter().map(|(key, _)| key.name().into()).collect(),
            _ => alphabet.parts().map(|symbol| symbol.name().into()).collect(),
        };
        for symbol in &written {
            if !label::is_epsilon(symbol) && Some(&**symbol) != self.epsilon {
                self.declarations.list_symbol(symbol)?;
            }
        }
        self.symbols = written.iter().cloned().collect();
        self.alphabet = written;
        Ok(())
    }

    fn add_moves(&mut self) -> Result<(), Diagnostic> {
        let moves = std::mem::take(&mut self.named);
        if let Some([from, ..]) = moves.iter().find(|[from, ..]| matches!(from.kind, Kind::Null)) {
            let hint = "name the state that it leaves";
            return Err(self.error("this move leaves no state", from, hint));
        }
        self.refuse_pairs(&moves)?;
        self.doubt_symbols(&moves);
        // The states come in the order of their rows, and only then those that have none.
        let sources: Vec<_> =
            moves.iter().map(|[from, ..]| self.states_in(from)).collect::<Result<_, _>>()?;
        for ([_, symbols, to], sources) in moves.iter().zip(sources) {
            let targets = self.targets(to)?;
            let is_one = self.symbols.contains(&*symbols.name());
            let symbols = if is_one { std::slice::from_ref(symbols) } else { symbols.each() };
            for &from in &sources {
                for &to in &targets {
                    symbols.iter().try_for_each(|symbol| self.add_move((from, to), symbol))?;
                }
            }
        }
        Ok(())
    }

    fn add_move(&mut self, ends: (StateId, StateId), symbol: &Value<'a>) -> Result<(), Diagnostic> {
        let (name, place) = (symbol.name(), symbol.span.clone());
        if symbol.entries().is_some() {
            let hint = "write the symbol alone, as in \"a\"";
            return Err(self.error("this is not a symbol", symbol, hint));
        }
        let (label, spelling) = match &*name {
            name if name.is_empty() || Some(name) == self.epsilon => ("", Spelling::Exact),
            name if name.chars().nth(1).is_none() && name != "Σ" => (name, Spelling::Symbol),
            name => (name, Spelling::Free),
        };
        Ok(self.declarations.arrow(ends, label, spelling, place)?)
    }

    /// In `{"a": ["q1", "0"]}` the second of each pair is an output, if it is never a state.
    fn refuse_pairs(&self, moves: &[Triple<'a>]) -> Result<(), Diagnostic> {
        let is_known = |value: &Value<'_>| self.known.contains(&*value.name());
        let extras = |[_, _, to]: &Triple<'a>| match to.items() {
            Some([first, rest @ ..]) if !is_known(to) && !rest.is_empty() => {
                let extras = if is_known(first) { rest } else { to.items()?.split_last()?.1 };
                (!extras.iter().any(is_known)).then(|| machine::of_extras(extras))
            }
            _ => None,
        };
        let machines: Option<Vec<_>> = moves.iter().map(extras).collect();
        match machines.as_deref() {
            Some([machine, ..]) if moves.len() > 1 || !self.listed.is_empty() => {
                Err(self.refuse(machine, &moves[0][2]))
            }
            _ => Ok(()),
        }
    }

    /// Warns of a listed `$` or `e` that is used as sparingly as ε would be.
    fn doubt_symbols(&mut self, moves: &[Triple<'a>]) {
        let has_epsilon =
            |[_, symbol, _]: &Triple<'a>| symbol.is_empty() || label::is_epsilon(&symbol.name());
        if self.epsilon.is_some() || self.symbols.len() > 4 || moves.iter().any(has_epsilon) {
            return;
        }
        for sign in DOUBTFUL.into_iter().filter(|&sign| self.symbols.contains(sign)) {
            let uses =
                || moves.iter().filter(|[_, symbol, to]| symbol.name() == sign && !to.is_empty());
            let sources: FxHashSet<Cow<'_, str>> = uses().map(|[from, ..]| from.name()).collect();
            if let Some([_, symbol, _]) = uses().next().filter(|_| sources.len() < self.known.len())
            {
                let hint = "if it is the empty word, write ε";
                let fault = Fault::OrdinarySymbol(sign.to_owned());
                self.declarations.warn(fault, symbol.span.clone(), hint);
            }
        }
    }
}
