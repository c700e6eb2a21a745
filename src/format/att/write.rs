//! Writing AT&T text in four columns, the only form that both foma and OpenFst read.
//!
//! OpenFst starts at the state on the first line and foma at state 0, so the start is made both.

use std::io::{self, Write};

use super::{BLANKS, EPSILON, WILDCARDS};
use crate::format::decode::is_fragile;
use crate::format::{Format, WriteError};
use crate::model::{Automaton, Label, StateId};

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
    let mut lines = Lines { out, endings };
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

            lines.automaton(
                automaton,
                automaton.states().map(|state| StateId::new(number(state))),
                number,
            )?;
        }
        ref starts => {
            let number = |state: StateId| state.index() + 1;
            for &start in starts {
                lines.arc(b"0", number(start), None)?;
            }
            lines.automaton(automaton, automaton.states(), number)?;
        }
    }
    Ok(())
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
}

impl<W: Write> Lines<'_, W> {
    #[inline]
    fn arc(&mut self, from: &[u8], to: usize, label: Label) -> io::Result<()> {
        self.out.write_all(from)?;
        self.out.write_all(b"\t")?;
        self.out.write_all(itoa::Buffer::new().format(to).as_bytes())?;
        self.out.write_all(self.endings[label.map_or(0, |symbol| symbol.index() + 1)].as_bytes())
    }

    /// The one line for a start state with no moves, from which nothing else is reached: that it
    /// accepts with no weight (a bare `0` could be an expression), or else a loop.
    fn lone_start(&mut self, automaton: &Automaton, start: StateId) -> io::Result<()> {
        if automaton.is_accepting(start) {
            self.out.write_all(b"0\t0\n")
        } else {
            self.arc(b"0", 0, automaton.alphabet().ids().next())
        }
    }

    fn automaton(
        &mut self,
        automaton: &Automaton,
        order: impl Iterator<Item = StateId> + Clone,
        number: impl Fn(StateId) -> usize,
    ) -> io::Result<()> {
        let mut digits = itoa::Buffer::new();
        for state in order.clone() {
            let from = digits.format(number(state)).as_bytes();
            for &(label, to) in automaton.moves(state) {
                self.arc(from, number(to), label)?;
            }
        }

        for state in order.filter(|&state| automaton.is_accepting(state)) {
            self.out.write_all(digits.format(number(state)).as_bytes())?;
            self.out.write_all(b"\n")?;
        }
        Ok(())
    }
}
