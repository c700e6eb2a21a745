//! Writing AT&T text in four columns, the only form that both foma and OpenFst read.
//!
//! OpenFst starts at the state on the first line and foma at state 0, so the start is made both.

use std::io::{self, Write};

use super::{BLANKS, EPSILON, WILDCARDS};
use crate::format::decode::is_fragile;
use crate::format::{Format, WriteError};
use crate::model::{Automaton, Label, StateId};

/// How many bytes of lines are gathered before they are written.
const CHUNK: usize = 1 << 16;

pub(in crate::format) fn write(
    automaton: &Automaton,
    out: &mut impl Write,
) -> Result<(), WriteError> {
    let symbols = automaton.alphabet().symbols();
    if let Some(symbol) = symbols.iter().find(|symbol| !is_writable(symbol)) {
        return Err(WriteError::symbol(Format::Att, symbol, "would not read back as one label"));
    }
    let names = std::iter::once(EPSILON[0]).chain(symbols.iter().map(|symbol| &**symbol));
    let endings = names.map(|name| format!("\t{name}\t{name}\n")).collect();
    let mut lines = Lines { out, endings, pending: Vec::with_capacity(2 * CHUNK) };
    match *automaton.starts() {
        [] => {
            let what = "an automaton with no start state".to_owned();
            return Err(WriteError::Inexpressible { format: Format::Att, what });
        }
        [start] if automaton.moves(start).is_empty() => lines.lone_start(automaton, start)?,
        [start] => {
            // The start state and state 0 trade numbers.
            let number = |state: StateId| match state.index() {
                0 => start.index(),
                index if index == start.index() => 0,
                index => index,
            };
            let order = automaton.states().map(|state| StateId::new(number(state)));
            lines.automaton(automaton, order, number)?;
        }
        ref starts => {
            let number = |state: StateId| state.index() + 1;
            for &start in starts {
                lines.arc(0, number(start), None)?;
            }
            lines.automaton(automaton, automaton.states(), number)?;
        }
    }
    Ok(lines.out.write_all(&lines.pending)?)
}

fn is_writable(symbol: &str) -> bool {
    let mut reserved = EPSILON.into_iter().chain(WILDCARDS).chain(BLANKS.map(|blank| blank.0));
    !symbol.contains(|c: char| c.is_whitespace() || is_fragile(c))
        && reserved.all(|label| label != symbol)
}

struct Lines<'a, W> {
    out: &'a mut W,
    /// What follows an arc's target: for ε, then for each symbol.
    endings: Vec<String>,
    pending: Vec<u8>,
}

impl<W: Write> Lines<'_, W> {
    #[inline]
    fn arc(&mut self, from: usize, to: usize, label: Label) -> io::Result<()> {
        push_number(&mut self.pending, from);
        self.pending.push(b'\t');
        push_number(&mut self.pending, to);
        let ending = &self.endings[label.map_or(0, |symbol| symbol.index() + 1)];
        self.pending.extend_from_slice(ending.as_bytes());
        self.end_line()
    }

    #[inline]
    fn end_line(&mut self) -> io::Result<()> {
        if self.pending.len() >= CHUNK {
            self.out.write_all(&self.pending)?;
            self.pending.clear();
        }
        Ok(())
    }

    /// The one line for a start state with no moves, from which nothing else is reached: that it
    /// accepts with no weight (a bare `0` could be an expression), or else a loop.
    fn lone_start(&mut self, automaton: &Automaton, start: StateId) -> io::Result<()> {
        if automaton.is_accepting(start) {
            self.out.write_all(b"0\t0\n")
        } else {
            self.arc(0, 0, automaton.alphabet().ids().next())
        }
    }

    fn automaton(
        &mut self,
        automaton: &Automaton,
        order: impl Iterator<Item = StateId> + Clone,
        number: impl Fn(StateId) -> usize,
    ) -> io::Result<()> {
        for state in order.clone() {
            for &(label, to) in automaton.moves(state) {
                self.arc(number(state), number(to), label)?;
            }
        }
        for state in order.filter(|&state| automaton.is_accepting(state)) {
            push_number(&mut self.pending, number(state));
            self.pending.push(b'\n');
            self.end_line()?;
        }
        Ok(())
    }
}

/// Appends a number in decimal. Up to eight digits are worked out at once, each in its own byte.
#[inline]
fn push_number(text: &mut Vec<u8>, number: usize) {
    let number = number as u64;
    if number >= 100_000_000 {
        return text.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
    }
    // The two products with their shifts divide each part by 100, and then by 10.
    let fours = (number / 10_000) | ((number % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    let digits = tens | ((pairs - 10 * tens) << 8);
    let zeros = (digits.trailing_zeros() as usize / 8).min(7);
    let end = text.len() + 8 - zeros;
    text.extend_from_slice(
        &((digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros)).to_le_bytes(),
    );
    text.truncate(end);
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_of_every_length_are_written_in_decimal() {
        for number in (0..10_000).flat_map(|n| [n, n * 10_000, n * 10_001, n * 100_001]) {
            let mut text = b"q".to_vec();
            super::push_number(&mut text, number);
            assert_eq!(text, format!("q{number}").as_bytes());
        }
    }
}
