//! The fields of an `Automaton`. Lists of states and symbols are optional, but binding if given.

use rustc_hash::FxHashSet;

use super::version::is_newer_sign;
use super::{Reader, listed, unescape};
use crate::format::fault::suggestion;
use crate::format::reading::{TRANSITIONS, check_memory};
use crate::format::{Diagnostic, Fault, Reading, TopLevel};
use crate::model::expression::signs::{Sign, names_empty_word};
use crate::model::{Alphabet, Automaton, AutomatonBuilder, LimitError, StateId, limits};

/// Roughly the bytes that the builder holds for the name of a state or a symbol.
const NAME_BYTES: usize = 96;

impl Reader<'_> {
    pub(super) fn automaton(&mut self) -> Result<Automaton, Diagnostic> {
        let (record, mut builder) = (self.record, AutomatonBuilder::default());
        for symbol in self.alphabet.iter().flat_map(Alphabet::symbols) {
            builder.symbol(symbol);
        }
        check_memory(listed(&record.states).len() * NAME_BYTES)?;
        for (index, name) in listed(&record.states).iter().enumerate() {
            if builder.state(name).index() != index {
                let fault = Fault::Repeated { what: "state", name: name.to_string() };
                return Err(self.top_level().at(fault, "states", &[index]));
            }
        }
        self.add_transitions(&mut builder)?;
        let with_moves = builder.names().len();
        for (index, name) in listed(&record.start).iter().enumerate() {
            let state = self.state(&mut builder, name, "start", &[index])?;
            builder.start(state);
            self.check_isolated(&builder, (state, with_moves), "start", index);
        }
        for (index, name) in listed(&record.accept).iter().enumerate() {
            let state = self.state(&mut builder, name, "accept", &[index])?;
            builder.accept(state);
            self.check_isolated(&builder, (state, with_moves), "accept", index);
        }
        if record.accept.is_none() {
            Reading::warn(&mut self.warnings, Fault::NoAccepting, Diagnostic::from);
        }
        Ok(if record.states.is_some() { builder.build() } else { builder.build_sorted() })
    }

    fn add_transitions(&mut self, builder: &mut AutomatonBuilder) -> Result<(), Diagnostic> {
        let arrows = self.record.transitions.as_deref().unwrap_or_default();
        let sizes =
            arrows.iter().map(|arrow| arrow.symbols.len().saturating_mul(arrow.targets.len()));
        if sizes.fold(0, usize::saturating_add) > TRANSITIONS {
            return Err(LimitError::Memory(limits::MEMORY).into());
        }
        let (mut targets, mut symbols) = (Vec::new(), FxHashSet::default());
        for (row, arrow) in arrows.iter().enumerate() {
            let from = self.state(builder, &arrow.from, "transitions", &[row, 0])?;
            targets.clear();
            for (index, name) in arrow.targets.iter().enumerate() {
                targets.push(self.state(builder, name, "transitions", &[row, 2, index])?);
            }
            for (index, written) in arrow.symbols.iter().enumerate() {
                let symbol = self.symbol(written, &[row, 1, index])?;
                if self.alphabet.is_none() && symbols.insert(symbol) {
                    check_memory(symbols.len() * 4 * NAME_BYTES)?;
                }
                builder.symbol(symbol);
                for &to in &targets {
                    builder.transition(from, symbol, to);
                }
            }
        }
        Ok(())
    }

    fn state(
        &self,
        builder: &mut AutomatonBuilder,
        name: &str,
        field: &str,
        path: &[usize],
    ) -> Result<StateId, Diagnostic> {
        if self.record.states.is_none() {
            check_memory(builder.names().len() * NAME_BYTES)?;
            return Ok(builder.state(name));
        }
        builder.find(name).ok_or_else(|| {
            let hint = suggestion(name, builder.names()).unwrap_or("add it to `states`".to_owned());
            let fault = Fault::Unknown { what: "state", name: name.to_owned() };
            self.top_level().at(fault, field, path).with_hint(hint)
        })
    }

    /// With no list of states, a misspelling in `start` or `accept` makes a new state with no moves.
    fn check_isolated(
        &mut self,
        builder: &AutomatonBuilder,
        (state, with_moves): (StateId, usize),
        field: &str,
        index: usize,
    ) {
        if with_moves > 0 && state.index() >= with_moves {
            let (name, text) = (&builder.names()[state], self.text);
            Reading::warn(&mut self.warnings, Fault::Isolated(name.clone()), |fault| {
                let hint = suggestion(name, &builder.names()[..with_moves]);
                TopLevel::of(text).at(fault, field, &[index]).with_hint(hint)
            });
        }
    }

    /// The symbol that a transition reads: the empty string for ε.
    fn symbol<'s>(&mut self, written: &'s str, path: &[usize]) -> Result<&'s str, Diagnostic> {
        let (symbol, text) = (unescape(written, self.format), self.text);
        let place = |fault| TopLevel::of(text).at(fault, "transitions", path);
        if self.alphabet.as_ref().is_some_and(|alphabet| alphabet.id(symbol).is_some()) {
            return Ok(symbol);
        }
        if self.alphabet.is_none() && is_newer_sign(written) {
            self.warn_of_version(written, place);
        }
        let edition = self.edition.unwrap_or_default();
        match &self.alphabet {
            _ if written.is_empty() || Sign::EmptyWord.is_in(written, edition) => Ok(""),
            Some(alphabet) => {
                let near = alphabet
                    .symbols()
                    .iter()
                    .filter(|known| known.len() > 1 || known.eq_ignore_ascii_case(symbol));
                let hint = suggestion(symbol, near).unwrap_or("add it to `alphabet`".to_owned());
                Err(place(Fault::Unknown { what: "symbol", name: symbol.to_owned() })
                    .with_hint(hint))
            }
            None => {
                let hint = match symbol {
                    _ if names_empty_word(symbol) => "write \"\" or \"ε\" for the empty word",
                    _ if symbol.len() > 2 && symbol.contains(',') => {
                        "for a choice of symbols write a list: [\"a\", \"b\"]"
                    }
                    _ if symbol.starts_with(|c: char| c.is_alphanumeric() || c == '(')
                        && symbol.len() > 1
                        && symbol.contains(['*', '|', '∪']) =>
                    {
                        "for a generalized NFA, write a text file with lines such as `start: s`, `accept: f` and `s -> f: ab*`"
                    }
                    _ => return Ok(symbol),
                };
                let fault = Fault::OrdinarySymbol(symbol.to_owned());
                Reading::warn(&mut self.warnings, fault, |fault| place(fault).with_hint(hint));
                Ok(symbol)
            }
        }
    }
}
