//! Writing an automaton so that JFLAP 7 and JFLAP 8 both open it: whole-number ids, a place for
//! every state, one initial state, one character a transition, and no padding inside elements.

use std::f64::consts::TAU;
use std::io::{self, Write};

use crate::format::decode::is_fragile;
use crate::format::{Format, WriteError};
use crate::model::{Automaton, StateId, text};

/// The distance between neighbouring states, in pixels.
const GAP: f64 = 130.0;
/// The most states that are set in a ring, where no arrow runs through a third state.
const RING: usize = 16;

pub(in crate::format) fn write(
    automaton: &Automaton,
    out: &mut impl Write,
) -> Result<(), WriteError> {
    for symbol in automaton.alphabet().symbols() {
        if symbol.chars().nth(1).is_some() {
            return Err(WriteError::symbol(Format::Jff, symbol, "is longer than one character"));
        }
        if &**symbol == "[" {
            return Err(WriteError::symbol(Format::Jff, symbol, "crashes JFLAP 7.1's simulator"));
        }
        if !symbol.chars().all(is_xml) {
            return Err(WriteError::symbol(Format::Jff, symbol, "is not allowed in XML"));
        }
    }
    writeln!(out, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>")?;
    writeln!(out, "<structure>\n\t<type>fa</type>\n\t<automaton>")?;
    write_parts(automaton, out)?;
    Ok(writeln!(out, "\t</automaton>\n</structure>")?)
}

fn write_parts(automaton: &Automaton, out: &mut impl Write) -> io::Result<()> {
    let (names, starts) = (automaton.names().unique(automaton.state_count()), automaton.starts());
    // Several start states are reached by ε from a new one.
    let entry = (starts.len() > 1).then_some(names.len());
    let count = names.len() + entry.iter().len();
    let positions = positions(automaton, count);
    let mut state = |id: usize, name: &str, is_initial: bool, is_final: bool| {
        let (x, y) = positions[id];
        writeln!(out, "\t\t<state id=\"{id}\" name=\"{}\">", escaped(name))?;
        writeln!(out, "\t\t\t<x>{x:.1}</x>\n\t\t\t<y>{y:.1}</y>")?;
        let initial = if is_initial { "\t\t\t<initial/>\n" } else { "" };
        let accepting = if is_final { "\t\t\t<final/>\n" } else { "" };
        writeln!(out, "{initial}{accepting}\t\t</state>")
    };
    for id in automaton.states() {
        state(id.index(), &names[id], starts == [id], automaton.is_accepting(id))?;
    }
    if let Some(entry) = entry {
        let name = text::fresh("start", |name| names.iter().any(|taken| taken == name));
        state(entry, &name, true, false)?;
    }
    let entering = entry.iter().flat_map(|&entry| starts.iter().map(move |&to| (entry, None, to)));
    let own = automaton.transitions().map(|arrow| (arrow.from.index(), arrow.label, arrow.to));
    for (from, label, to) in own.chain(entering) {
        let to = to.index();
        writeln!(out, "\t\t<transition>\n\t\t\t<from>{from}</from>\n\t\t\t<to>{to}</to>")?;
        match label {
            Some(id) => {
                writeln!(out, "\t\t\t<read>{}</read>", escaped(automaton.alphabet().symbol(id)))?
            }
            None => writeln!(out, "\t\t\t<read/>")?,
        }
        writeln!(out, "\t\t</transition>")?;
    }
    Ok(())
}

/// The places that the states had in the file that they came from. New states go in a row below.
fn positions(automaton: &Automaton, count: usize) -> Vec<(f64, f64)> {
    let given = || StateId::all(count).map(|state| automaton.names().position(state));
    let Some(lowest) = given().flatten().map(|(_, y)| y).reduce(f64::max) else {
        return (0..count).map(|index| position(index, count)).collect();
    };
    let mut below = (1..).map(|column| (GAP * f64::from(column), lowest + GAP));
    given().filter_map(|place| place.or_else(|| below.next())).collect()
}

/// A few states go clockwise round a ring from its left; more fill a square.
fn position(index: usize, count: usize) -> (f64, f64) {
    if count > RING {
        let side = count.isqrt() + 1;
        return (GAP * (1 + index % side) as f64, GAP * (1 + index / side) as f64);
    }
    let (radius, angle) =
        ((GAP * count as f64 / TAU).max(GAP * 0.7), TAU * index as f64 / count as f64);
    (GAP * 0.7 + radius * (1.0 - angle.cos()), GAP * 0.7 + radius * (1.0 - angle.sin()))
}

/// Whether XML 1.0 has any way of writing this character.
fn is_xml(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

fn escaped(raw: &str) -> String {
    let mut safe = String::with_capacity(raw.len());
    for c in raw.chars() {
        match c {
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '&' => safe.push_str("&amp;"),
            '"' => safe.push_str("&quot;"),
            _ if !is_xml(c) => safe.extend(c.escape_default()),
            _ if is_fragile(c) => safe += &format!("&#{};", u32::from(c)),
            _ => safe.push(c),
        }
    }
    safe
}
