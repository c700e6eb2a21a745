//! Writing a table, aligned or as CSV. Any name that could be misread goes in double quotes, which
//! also keeps a spreadsheet from taking a cell for a formula.

use std::io::{self, Write};

use super::cell::{self, Marks};
use crate::format::ron::Quoted;
use crate::format::{Format, WriteError};
use crate::model::{Automaton, Label, LimitError, Machine, StateId, limits, text};

/// No column is padded beyond this, so one long name does not widen a million rows.
const WIDEST: usize = 60;

struct Table<'a> {
    automaton: &'a Automaton,
    names: Vec<String>,
    labels: Vec<Label>,
}

/// Whether a name is a word that means nothing special anywhere in a table.
fn is_word(name: &str) -> bool {
    name.starts_with(char::is_alphanumeric)
        && name.chars().all(|c| c.is_alphanumeric() || "_'′.".contains(c))
        && !cell::is_empty_set(name)
}

/// Whether a name is one that a construction gives, such as `{q0,q1}`, `(p,q)` or `∅`.
fn is_tuple(name: &str) -> bool {
    let inside = [('{', '}'), ('(', ')'), ('[', ']')]
        .map(|(open, close)| name.strip_prefix(open)?.strip_suffix(close));
    let is_member = |member: &str| is_word(member) || member == "∅";
    name == "∅"
        || !cell::unmarked(name).0.any()
            && inside.into_iter().flatten().any(|inside| inside.split(',').all(is_member))
}

impl<'a> Table<'a> {
    fn new(automaton: &'a Automaton, format: Format) -> Result<Self, WriteError> {
        if automaton.state_count() == 0 {
            return Err(WriteError::Inexpressible {
                format,
                what: "an automaton with no states".to_owned(),
            });
        }
        // With no symbols, an empty ε column keeps it a table.
        let labels =
            Some(automaton.labels()).filter(|labels| !labels.is_empty()).unwrap_or(vec![None]);
        if automaton.state_count().saturating_mul(labels.len()) > limits::FILE_BYTES {
            return Err(LimitError::FileSize.into());
        }
        let mut names = automaton.names().unique(automaton.state_count());
        // Where cells hold sets, `{p,q}` must be the set.
        let is_bare =
            |name: &str| is_word(name) || automaton.kind().is_deterministic() && is_tuple(name);
        for name in names.iter_mut().filter(|name| !is_bare(name)) {
            *name = Quoted(&name).to_string();
        }
        Ok(Self { automaton, names, labels })
    }

    fn header(&self, corner: &str) -> Vec<String> {
        let heading = |label: &Label| match label.map(|id| &**self.automaton.alphabet().symbol(id))
        {
            None => "ε".to_owned(),
            Some(symbol)
                if is_word(symbol)
                    && !cell::is_epsilon(symbol)
                    && Marks::headed(symbol).is_none() =>
            {
                symbol.to_owned()
            }
            Some(symbol) => Quoted(symbol).to_string(),
        };
        std::iter::once(corner.to_owned()).chain(self.labels.iter().map(heading)).collect()
    }

    /// A state's cells, after one for its marks and name. `blank` is for no move.
    fn row(&self, state: StateId, first: String, blank: &str) -> Vec<String> {
        let cell = |&label: &Label| {
            let targets: Vec<&str> =
                self.automaton.targets(state, label).map(|to| &*self.names[to]).collect();
            match targets[..] {
                [] => blank.to_owned(),
                [only] if self.automaton.kind().is_deterministic() => only.to_owned(),
                _ => format!("{{{}}}", targets.join(",")),
            }
        };
        std::iter::once(first).chain(self.labels.iter().map(cell)).collect()
    }

    fn marks(&self, state: StateId) -> String {
        let start = self.automaton.is_start(state).then_some('→');
        start.into_iter().chain(self.automaton.is_accepting(state).then_some('*')).collect()
    }
}

pub(in crate::format) fn write_aligned(
    automaton: &Automaton,
    out: &mut impl Write,
) -> Result<(), WriteError> {
    let table = Table::new(automaton, Format::Table)?;
    let row =
        |state| table.row(state, format!("{:>2} {}", table.marks(state), table.names[state]), "-");
    let lines = || std::iter::once(table.header("   δ")).chain(automaton.states().map(row));
    let mut widths = vec![0; table.labels.len() + 1];
    for line in lines() {
        for (width, cell) in widths.iter_mut().zip(&line) {
            *width = text::width(cell).clamp(*width, WIDEST);
        }
    }
    for line in lines() {
        let mut padding = 0;
        for (width, cell) in widths.iter().zip(&line) {
            write!(out, "{:padding$}{cell}", "")?;
            padding = width.saturating_sub(text::width(cell)) + 3;
        }
        writeln!(out)?;
    }
    Ok(())
}

pub(in crate::format) fn write_csv(
    automaton: &Automaton,
    out: &mut impl Write,
) -> Result<(), WriteError> {
    let (table, mut out) = (Table::new(automaton, Format::Csv)?, csv::Writer::from_writer(out));
    let row = |state| table.row(state, table.marks(state) + &table.names[state], "");
    for record in std::iter::once(table.header("state")).chain(automaton.states().map(row)) {
        // The error is unwrapped so that a closed pipe is still seen to be one.
        out.write_record(record).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        })?;
    }
    Ok(out.flush()?)
}
