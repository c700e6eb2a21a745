//! Telling the machines that are more than finite automata, so that they are refused by name.

use super::value::Value;
pub(super) use crate::format::heading::PUSHDOWN;
use crate::format::heading::{Field, TURING};

pub(super) const WITH_OUTPUT: &str =
    "a machine with output (a Mealy machine, a Moore machine or a transducer)";
pub(super) const ALTERNATING: &str = "an alternating automaton";

/// The machine that an entry of an automaton's map gives away, and that entry's key.
pub(super) fn of_map<'v, 'a>(map: &'v Value<'a>) -> Option<(&'static str, &'v Value<'a>)> {
    let entries = || map.entries().unwrap_or_default().iter();
    let declared = entries().find_map(|(key, value)| {
        let key_name = key.name().to_lowercase();
        let machine = match &*key_name {
            "λ" | "lambda" | "omega" if value.entries().is_some() => Some(WITH_OUTPUT),
            "kind" | "class" | "machine" | "tipo" | "typ" => named(value.text()?),
            _ => key_name.ends_with("type").then(|| named(value.text()?))?,
        };
        Some((machine?, key))
    });
    declared
        .or_else(|| entries().find_map(|(key, value)| Some((of_field(key.text()?, value)?, key))))
}

/// The machine that has this field. An empty one is left over from a tool that draws all kinds.
pub(super) fn of_field(key: &str, value: &Value<'_>) -> Option<&'static str> {
    match Field::named(key)? {
        // `"output": "result.json"` is a program's setting.
        Field::OUTPUT if !value.is_collection() => None,
        Field::Foreign(machine) if !value.is_empty() => Some(machine),
        _ => None,
    }
}

/// The machine whose moves or states have this entry.
pub(super) fn of_detail(key: &str, value: &Value<'_>) -> Option<&'static str> {
    let key = key.to_lowercase();
    match &*key {
        _ if value.is_empty() => None,
        _ if key.contains("push") || key.starts_with("pop") || key.contains("stack") => {
            Some(PUSHDOWN)
        }
        "move" | "direction" | "dir" | "shift" if is_direction(value) => Some(TURING),
        _ if key.starts_with("write") || key.starts_with("tape") => Some(TURING),
        _ if key.starts_with("output") || key == "out" && !value.is_collection() => {
            Some(WITH_OUTPUT)
        }
        _ => None,
    }
}

/// The machine that has all these in a move, besides a state, a symbol and a target.
pub(super) fn of_extras(extras: &[Value<'_>]) -> &'static str {
    match extras {
        [_, _, ..] if extras.iter().any(is_direction) => TURING,
        [only] if !only.is_collection() => WITH_OUTPUT,
        _ => PUSHDOWN,
    }
}

fn is_direction(value: &Value<'_>) -> bool {
    let directions = ["L", "R", "<", ">", "left", "right"];
    value.text().is_some_and(|text| directions.iter().any(|it| it.eq_ignore_ascii_case(text)))
}

/// The machine with this name: `PDA`, `DTM`, `TuringMachine`.
pub(super) fn named(name: &str) -> Option<&'static str> {
    let name = name.to_lowercase();
    let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
    match &*name {
        "tm" | "dtm" | "ntm" | "mntm" => Some(TURING),
        "pda" | "dpda" | "npda" => Some(PUSHDOWN),
        "fst" | "nft" => Some(WITH_OUTPUT),
        "afw" | "afa" => Some(ALTERNATING),
        "gnfa" => Some("a generalized NFA, with expressions on its arrows"),
        _ if has(&["turing"]) => Some(TURING),
        _ if has(&["pushdown"]) => Some(PUSHDOWN),
        _ if has(&["mealy", "moore", "transdu"]) => Some(WITH_OUTPUT),
        _ if has(&["buchi", "büchi", "buechi"]) => {
            Some("a Büchi automaton, which reads infinite words")
        }
        _ => None,
    }
}
