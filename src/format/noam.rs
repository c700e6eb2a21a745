//! The text of the noam library, and of the FSM Simulator that is built on it.
//!
//! Five sections, each under a line such as `#states`. A move is `p,q:a,b>r,s`, and `$` is ε.
//! Spaces mean nothing, and `;` parts the names, or the moves of one state, on a line.

use super::declarations::{Declarations, Spelling};
use super::heading::Field;
use super::marks::Marks;
use super::{Diagnostic, Fault, Format, Reading};
use crate::model::StateId;

const EPSILON: &str = "$";

fn section(line: &str) -> Option<Field> {
    Field::in_words(line.strip_prefix('#')?)
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}

fn names(list: &str, separator: char) -> impl Iterator<Item = &str> {
    list.split(separator).map(str::trim).filter(|name| !name.is_empty())
}

/// Other simulators have such sections too, but write their moves in other ways.
pub(super) fn recognises(text: &str) -> bool {
    let mut moves = lines(text).skip_while(|&line| line != "#transitions");
    lines(text).next().is_some_and(|first| !first.starts_with("# ") && section(first).is_some())
        && moves.next().is_some()
        && moves
            .next()
            .is_none_or(|line| line.starts_with('#') || line.contains(':') && line.contains('>'))
}

pub(super) fn read(text: &str) -> Result<Reading, Diagnostic> {
    let mut declarations = Declarations::new(text, Format::Noam);
    let at = |fault, line| Diagnostic::at_part(fault, text, line);
    let mut current = None;
    for line in lines(text) {
        if line.starts_with('#') && line.len() > 1 {
            let hint = "the sections are #states, #initial, #accepting, #alphabet and #transitions";
            let unknown = || at(Fault::syntax("this is no section"), line).with_hint(hint);
            current = Some(section(line).ok_or_else(unknown)?);
            if current == Some(Field::Accepting) {
                declarations.list_accepting();
            }
            continue;
        }
        match current {
            None => {
                let fault = Fault::syntax("this line is in no section");
                return Err(at(fault, line).with_hint("put #states above it"));
            }
            Some(Field::Foreign(machine)) => return Err(at(Fault::unsupported(machine), line)),
            Some(Field::Transitions) => add_moves(line, &mut declarations)?,
            Some(field) => {
                names(line, ';').try_for_each(|name| declare(field, name, &mut declarations))?
            }
        }
    }
    declarations.start_hint =
        Some("add the line #initial, and the state's name under it".to_owned());
    declarations.accept_hint = Some("add the line #accepting, and the states under it".to_owned());
    declarations.finish()
}

fn declare(
    field: Field,
    name: &str,
    declarations: &mut Declarations<'_>,
) -> Result<(), Diagnostic> {
    match field {
        Field::Alphabet if name == EPSILON => {}
        Field::Alphabet => declarations.list_symbol(name)?,
        Field::States => drop(declarations.list_state(name)?),
        _ => {
            for state in states(name, declarations)? {
                declarations.mark(state, Marks::of(field).unwrap_or_default());
            }
        }
    }
    Ok(())
}

/// The subset construction leaves commas in the names of states.
fn states(list: &str, declarations: &mut Declarations<'_>) -> Result<Vec<StateId>, Diagnostic> {
    if let Some(state) = declarations.find(list.trim()) {
        return Ok(vec![state]);
    }
    names(list, ',').map(|name| Ok(declarations.state(name, declarations.span(name))?)).collect()
}

fn add_moves(line: &str, declarations: &mut Declarations<'_>) -> Result<(), Diagnostic> {
    let misshapen = |declarations: &Declarations<'_>| {
        let hint = "write p:a>q, or p:$>q for an ε-move";
        declarations.at_part(Fault::syntax("this is not a move"), line).with_hint(hint)
    };
    let (sources, moves) = line.split_once(':').ok_or_else(|| misshapen(declarations))?;
    let sources = states(sources, declarations)?;
    for part in names(moves, ';') {
        let sides =
            part.rsplit_once('>').filter(|(symbols, _)| names(symbols, ',').next().is_some());
        let (symbols, targets) = sides.ok_or_else(|| misshapen(declarations))?;
        let targets = states(targets, declarations)?;
        for ends in sources.iter().flat_map(|&from| targets.iter().map(move |&to| (from, to))) {
            for symbol in names(symbols, ',') {
                let read = if symbol == EPSILON { "" } else { symbol };
                declarations.arrow(ends, read, Spelling::Symbol, declarations.span(symbol))?;
            }
        }
    }
    Ok(())
}
