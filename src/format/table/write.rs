//! Writing a table, aligned or as CSV. Any name that could be misread goes in double quotes, which
//! also keeps a spreadsheet from taking a cell for a formula.

use std::io::{self, Write};

use rustc_hash::FxHashMap;

use super::{column, header};
use crate::format::label::Item;
use crate::format::marks::{self, Marks};
use crate::format::ron::Quoted;
use crate::format::{Format, WriteError, WriteOptions, markup, scan};
use crate::model::{
    Alphabet, Automaton, Label, LimitError, Machine, Notation, StateId, SymbolClasses, SymbolId,
    brackets, limits, text,
};

/// No column is padded beyond this, so one long name does not widen a million rows.
const WIDEST: usize = 60;

struct Table<'a> {
    automaton: &'a Automaton,
    names: Vec<String>,
    labels: Vec<Label>,
    /// The heading of each column that stands for a class of symbols, by the label that it shows.
    classes: FxHashMap<Label, String>,
    notation: Notation,
}

/// Whether a name is a word that means nothing special anywhere in a table.
fn is_word(name: &str) -> bool {
    name.starts_with(char::is_alphanumeric)
        && name.chars().all(|c| scan::is_in_name(c) || c == '.')
        && !marks::is_empty_set(name)
        && markup::plain(name) == name
}

/// Whether a name is one that a construction gives, such as `{q0,q1}`, `(p,q)` or `∅`.
fn is_tuple(name: &str) -> bool {
    let is_member = |member: &str| is_word(member) || member == "∅";
    name == "∅"
        || !marks::unmarked(name).0.any()
            && scan::bracketed(name).is_some_and(|inside| inside.split(',').all(is_member))
}

impl<'a> Table<'a> {
    fn new(
        automaton: &'a Automaton,
        format: Format,
        notation: Notation,
    ) -> Result<Self, WriteError> {
        if automaton.state_count() == 0 {
            let what = "an automaton with no states".to_owned();
            return Err(WriteError::Inexpressible { format, what });
        }
        // With no symbols, an empty ε column keeps it a table.
        let labels =
            Some(automaton.labels()).filter(|labels| !labels.is_empty()).unwrap_or(vec![None]);
        let mut names = automaton.names().unique(automaton.state_count());
        // Where cells hold sets, `{p,q}` must be the set.
        let is_bare =
            |name: &str| is_word(name) || automaton.kind().is_deterministic() && is_tuple(name);
        for name in names.iter_mut().filter(|name| !is_bare(name)) {
            *name = Quoted(&name).to_string();
        }
        Ok(Self { automaton, names, labels, classes: FxHashMap::default(), notation })
    }

    /// Gives the symbols that behave alike one column, wherever its heading reads back as them.
    fn gather_classes(&mut self) {
        let (alphabet, classes) = (self.automaton.alphabet(), SymbolClasses::of(&[self.automaton]));
        let mut is_hidden = vec![false; alphabet.len()];
        let is_ascii = |id: &SymbolId| alphabet.symbol(*id).is_ascii();
        for &leader in classes.leaders() {
            // A heading can say what it lacks only of ASCII.
            for members in classes.members(leader).chunk_by(|a, b| is_ascii(a) == is_ascii(b)) {
                let symbols =
                    Vec::from_iter(members.iter().map(|&id| alphabet.symbol(id).to_string()));
                let ascii = alphabet.symbols().iter().filter(|symbol| symbol.is_ascii());
                let among =
                    if is_ascii(&members[0]) { Alphabet::new(ascii) } else { alphabet.clone() };
                let ids = Vec::from_iter(symbols.iter().filter_map(|symbol| among.id(symbol)));
                let heading = brackets::label(&ids, &among);
                if brackets::read_heading(&heading) == Some((symbols, None)) {
                    self.classes.insert(Some(members[0]), heading);
                    members[1..].iter().for_each(|&symbol| is_hidden[symbol] = true);
                }
            }
        }
        self.labels.retain(|label| label.is_none_or(|symbol| !is_hidden[symbol]));
    }

    fn header(&self, corner: &str) -> Vec<String> {
        let heading = |label: &Label| match label.map(|id| &**self.automaton.alphabet().symbol(id))
        {
            _ if self.classes.contains_key(label) => self.classes[label].clone(),
            None => self.notation.empty_move_sign(self.automaton.alphabet()).to_owned(),
            Some(symbol)
                if is_word(symbol)
                    && header::symbols(symbol) == [Item::Bare(symbol.to_owned())]
                    && Marks::worded(symbol).is_none()
                    && !column::is_reserved(symbol) =>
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

    /// The column and the length of each cell that has a move. Most cells of a huge table have
    /// none, so this finds its size long before it could be written.
    fn filled(&self, length: fn(&str) -> usize) -> impl Iterator<Item = (Label, usize)> {
        let lengths: Vec<usize> = self.names.iter().map(|name| length(name)).collect();
        let is_set = !self.automaton.kind().is_deterministic();
        let rows = self.automaton.states().map(|state| self.automaton.moves(state));
        rows.flat_map(|moves| moves.chunk_by(|a, b| a.0 == b.0)).map(move |moves| {
            let names: usize = moves.iter().map(|&(_, to)| lengths[to]).sum();
            (moves[0].0, names + if is_set { moves.len() + 1 } else { 0 })
        })
    }

    /// Refuses a table too large for a file, if each line takes `frame` bytes besides its names.
    fn check_size(&self, frame: usize, length: fn(&str) -> usize) -> Result<(), LimitError> {
        let names = self.names.iter().map(|name| length(name));
        let cells = self.filled(length).map(|(_, bytes)| bytes);
        let frames = frame.saturating_mul(self.names.len() + 1);
        match names.chain(cells).fold(frames, usize::saturating_add) {
            0..=limits::FILE_BYTES => Ok(()),
            _ => Err(LimitError::TableSize),
        }
    }

    /// The width of each column when they are aligned.
    fn widths(&self, header: &[String]) -> Vec<usize> {
        let mut widest = FxHashMap::<Label, usize>::default();
        for (label, width) in self.filled(text::width) {
            widest.entry(label).and_modify(|most| *most = width.max(*most)).or_insert(width);
        }
        let first = self.names.iter().map(|name| "→* ".chars().count() + text::width(name)).max();
        let moves = self.labels.iter().map(|label| widest.get(label).copied());
        let columns = std::iter::once(first).chain(moves).zip(header);
        columns
            .map(|(cells, heading)| text::width(heading).max(cells.unwrap_or(1)).min(WIDEST))
            .collect()
    }

    fn marks(&self, state: StateId) -> String {
        let (start, accepting) =
            (self.automaton.is_start(state), self.automaton.is_accepting(state));
        Marks { start, accepting }.signs()
    }
}

pub(in crate::format) fn write_aligned(
    automaton: &Automaton,
    options: &WriteOptions,
    out: &mut impl Write,
) -> Result<(), WriteError> {
    let mut table = Table::new(automaton, Format::Table, options.notation)?;
    if options.programmer {
        table.gather_classes();
    }
    let row =
        |state| table.row(state, format!("{:>2} {}", table.marks(state), table.names[state]), "-");
    let header = table.header("   δ");
    let widths = table.widths(&header);
    // The frame has room for the names, unless they overflow it or take several bytes a cell.
    let overflow = |name: &str| name.len().saturating_sub(text::width(name).min(WIDEST));
    table.check_size(widths.iter().map(|width| width + 3).sum(), overflow)?;
    for line in std::iter::once(header).chain(automaton.states().map(row)) {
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
    notation: Notation,
    out: &mut impl Write,
) -> Result<(), WriteError> {
    let (table, mut out) =
        (Table::new(automaton, Format::Csv, notation)?, csv::Writer::from_writer(out));
    // A comma for each cell, the marks, and the line end. The quotes in a name are doubled.
    table.check_size(table.labels.len() + 5, |name| name.len() + name.matches('"').count())?;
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
