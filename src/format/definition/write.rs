//! The formal definition, as the books write it.

use std::io::{self, Write};

use super::token;
use crate::format::heading::Field;
use crate::format::label::{self, Item};
use crate::format::ron::Quoted;
use crate::format::{marks, scan};
use crate::model::{Automaton, Notation, StateId};

/// Whether a name means nothing special anywhere in a definition.
fn is_word(name: &str) -> bool {
    scan::is_name(name)
        && !marks::is_empty_set(name)
        && !["and", "or", "und", "is", "are"].contains(&name)
}

fn state(name: &str, is_deterministic: bool) -> String {
    let has_words = scan::bracketed(name).is_some_and(|inside| inside.split(',').all(is_word));
    // Where targets are sets, `{p,q}` must be the set.
    let is_tuple = is_deterministic && (name == "∅" || has_words);
    let is_bare = (is_word(name) || is_tuple)
        && token::name(name) == name
        && !["Q", "λ", "ω"].contains(&name);
    if is_bare && Field::in_words(name).is_none() {
        name.to_owned()
    } else {
        Quoted(name).to_string()
    }
}

fn symbol(symbol: &str) -> String {
    let is_bare = is_word(symbol) && label::alternatives(symbol) == [Item::Bare(symbol.to_owned())];
    if is_bare { symbol.to_owned() } else { Quoted(symbol).to_string() }
}

fn set<'a>(members: impl Iterator<Item = &'a String>) -> String {
    format!("{{{}}}", Vec::from_iter(members.map(String::as_str)).join(", "))
}

pub(in crate::format) fn write(
    automaton: &Automaton,
    notation: Notation,
    out: &mut impl Write,
) -> io::Result<()> {
    let is_deterministic = automaton.kind().is_deterministic();
    let names = automaton.names().unique(automaton.state_count());
    // A set is known for a state by the moves that leave it.
    let shown =
        |id: StateId| state(&names[id], is_deterministic && !automaton.moves(id).is_empty());
    let names: Vec<String> = automaton.states().map(shown).collect();
    let symbols: Vec<String> = automaton.alphabet().symbols().iter().map(|s| symbol(s)).collect();
    let (letter, start) = match automaton.starts() {
        [start] => ("s", names[*start].clone()),
        starts => ("I", set(starts.iter().map(|&id| &names[id]))),
    };
    writeln!(out, "M = (Q, Σ, δ, {letter}, F)")?;
    writeln!(out, "Q = {}\nΣ = {}\n{letter} = {start}", set(names.iter()), set(symbols.iter()))?;
    let accepting = automaton.accepting_states();
    writeln!(out, "F = {}", set(accepting.map(|id| &names[id])))?;
    if automaton.transition_count() == 0 {
        writeln!(out, "δ = {{}}")?;
    }
    for from in automaton.states() {
        for moves in automaton.moves(from).chunk_by(|a, b| a.0 == b.0) {
            let targets = match moves {
                [(_, to)] if is_deterministic => names[*to].clone(),
                _ => set(moves.iter().map(|&(_, to)| &names[to])),
            };
            let read = moves[0]
                .0
                .map_or(notation.empty_move_sign(automaton.alphabet()), |id| &symbols[id]);
            writeln!(out, "δ({}, {read}) = {targets}", names[from])?;
        }
    }
    Ok(())
}
