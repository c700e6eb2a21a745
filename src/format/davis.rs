//! The older `.dfa` and `.nfa` files of the automaton simulator of UC Davis. Its newer ones are YAML.
//!
//! Five fields, each `name = value`, with `delta` last. A move is `p,a -> q;` or `p,a -> {q,r};`,
//! and `p, -> q;` is an ε-move. A symbol is any one character but a brace or a comma.

use super::declarations::{Declarations, Spelling};
use super::heading::TURING;
use super::marks::{ACCEPTING, Marks, START};
use super::{Diagnostic, Fault, Format, Reading};

/// The fields, in the order that the simulator asks for. The rest are a Turing machine's.
const FIELDS: [&str; 8] = [
    "states",
    "input_alphabet",
    "start_state",
    "accept_states",
    "delta",
    "tape_alphabet_extra",
    "accept_state",
    "reject_state",
];

/// The lines, without their comments.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let code = text.lines().map(|line| line.split_once("//").map_or(line, |(code, _)| code));
    code.map(str::trim).filter(|line| !line.is_empty())
}

/// The field that a line begins, and the start of its value.
fn field(line: &str) -> Option<(&str, &str)> {
    let (name, value) = line.split_once(['=', ':'])?;
    Some((name.trim(), value.trim())).filter(|(name, _)| FIELDS.contains(name))
}

pub(super) fn recognises(text: &str) -> bool {
    let mut lines = lines(text).peekable();
    lines.peek().and_then(|line| field(line)).is_some_and(|(_, value)| !value.contains(['[', '"']))
        && lines.any(|line| field(line).is_some_and(|(name, _)| name == "input_alphabet"))
        && lines
            .skip_while(|line| !line.starts_with("delta"))
            .take(3)
            .any(|line| line.contains("->") && line.contains(';'))
}

pub(super) fn read(text: &str) -> Result<Reading, Diagnostic> {
    let mut declarations = Declarations::new(text, Format::Davis);
    let mut current = "";
    for line in lines(text) {
        let value;
        (current, value) = field(line).unwrap_or((current, line));
        let mut names = members(value);
        match current {
            "states" => names.try_for_each(|name| declarations.list_state(name).map(drop))?,
            "input_alphabet" => names.try_for_each(|symbol| declarations.list_symbol(symbol))?,
            "start_state" => mark(value, START, &mut declarations)?,
            "accept_states" => {
                declarations.list_accepting();
                mark(value, ACCEPTING, &mut declarations)?;
            }
            "delta" => add_moves(value, &mut declarations)?,
            "" => return Err(declarations.at_part(Fault::Missing("states = {…}"), line)),
            _ => return Err(declarations.at_part(Fault::unsupported(TURING), line)),
        }
    }
    declarations.start_hint = Some("add a line such as start_state = q0".to_owned());
    declarations.accept_hint = Some("add a line such as accept_states = {q1}".to_owned());
    declarations.finish()
}

/// The names in a set, or in the part of one that is on a line.
fn members(set: &str) -> impl Iterator<Item = &str> {
    set.split([',', '{', '}']).map(str::trim).filter(|name| !name.is_empty())
}

fn mark(set: &str, marks: Marks, declarations: &mut Declarations<'_>) -> Result<(), Diagnostic> {
    for name in members(set) {
        let state = declarations.state(name, declarations.span(name))?;
        declarations.mark(state, marks);
    }
    Ok(())
}

fn add_moves(mut line: &str, declarations: &mut Declarations<'_>) -> Result<(), Diagnostic> {
    while !line.is_empty() {
        // The symbol may be a semicolon, or a part of the arrow.
        let parts = line
            .split_once(',')
            .and_then(|(from, rest)| Some((from.trim(), rest.split_once("->")?)));
        let is_whole = |(from, (_, rest)): &(&str, (&str, &str))| {
            !from.is_empty() && members(rest).next().is_some() || rest.contains('}')
        };
        let Some((from, (symbol, rest))) = parts.filter(is_whole) else {
            let fault = Fault::syntax("this is not a move");
            let hint = "write p,a -> q; or, for an ε-move, p, -> q;";
            return Err(declarations.at_part(fault, line).with_hint(hint));
        };
        let (targets, after) = rest.split_once(';').unwrap_or((rest, ""));
        if targets.contains("->") {
            return Err(declarations.at_part(Fault::Missing(";"), targets));
        }
        let (from, symbol) = (declarations.state(from, declarations.span(from))?, symbol.trim());
        for name in members(targets) {
            let to = declarations.state(name, declarations.span(name))?;
            declarations.arrow((from, to), symbol, Spelling::Symbol, declarations.span(symbol))?;
        }
        line = after.trim();
    }
    Ok(())
}
