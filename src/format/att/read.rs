//! Reading AT&T text, in one pass over the bytes and one over the arcs.

use rustc_hash::FxHashMap;

use super::scan::{COLUMNS, Plain, plain_line, split_line};
use super::{BLANKS, EPSILON, WILDCARDS};
use crate::format::diagnostic::span_of;
use crate::format::reading::TRANSITIONS;
use crate::format::scan::line_after;
use crate::format::{Diagnostic, Fault, Format, Reading, plain};
use crate::model::text::{clip, thousands};
use crate::model::{
    Alphabet, Automaton, Label, Language, LimitError, Move, Names, Rows, StateId, SymbolId, limits,
};

/// The largest state number, which is OpenFst's too.
const LARGEST: usize = i32::MAX as usize;

/// The most distinct labels that fit in the memory limit.
const LABELS: usize = limits::MEMORY / 256;

/// The most endings of lines that are remembered.
const ENDINGS: usize = 1 << 16;

/// Until the end, a state's id is its number in the file, and a symbol's id is its order of arrival.
#[derive(Default)]
struct Reader<'a> {
    text: &'a str,
    start: Option<StateId>,
    /// The arcs. If they come state by state, their moves are never copied.
    sources: Vec<StateId>,
    moves: Vec<Move>,
    finals: Vec<StateId>,
    /// States that have a line only to say that they do not accept.
    idle: Vec<StateId>,
    symbols: Vec<&'a str>,
    labels: FxHashMap<&'a [u8], Label>,
    /// The label that each ending of a plain line has been found to mean.
    endings: FxHashMap<u128, Label>,
    has_comments: bool,
    /// Whether a fourth column has only zeros, once a line has asked.
    has_zero_weights: Option<bool>,
}

pub(in crate::format) fn read(text: &str) -> Result<Reading, Diagnostic> {
    let lines = line_after(text);
    let arcs = lines.min(text.len() / "0 0 a\n".len()).min(TRANSITIONS + 1);
    let (sources, moves) = (Vec::with_capacity(arcs), Vec::with_capacity(arcs));
    let mut reader = Reader { text, sources, moves, ..Reader::default() };
    let mut rest = text.as_bytes();
    while !rest.is_empty() {
        rest = match reader.familiar_line(rest) {
            Some(after) => after,
            None => reader.other_line(rest)?,
        };
        if reader.moves.len() + reader.finals.len() + reader.idle.len() > TRANSITIONS {
            return Err(LimitError::Memory(limits::MEMORY).into());
        }
    }
    let has_comments = reader.has_comments;
    let hint = "that is how OpenFst and foma write the empty language, so it is read as such";
    let empty = || Diagnostic::from(Fault::Empty).with_hint(hint).into_warning();
    let warnings =
        reader.start.is_none().then(empty).into_iter().chain(reader.zero_label()).collect();
    let reading = Reading::new(Language::Automaton(reader.finish()), Format::Att);
    Ok(Reading { has_comments, warnings, ..reading })
}

impl<'a> Reader<'a> {
    /// Reads the first line if it is plain, and ends as an earlier one did. Gives those that follow.
    #[inline]
    fn familiar_line(&mut self, bytes: &'a [u8]) -> Option<&'a [u8]> {
        let (line, rest) = self.start.and(plain_line(bytes))?;
        match line {
            Plain::State(state) => self.finals.push(StateId::new(state)),
            Plain::Arc { from, to, ending } => {
                self.moves.push((*self.endings.get(&ending)?, StateId::new(to)));
                self.sources.push(StateId::new(from));
            }
        }
        Some(rest)
    }

    /// Reads the first line field by field. Gives those that follow.
    fn other_line(&mut self, bytes: &'a [u8]) -> Result<&'a [u8], Diagnostic> {
        let (mut fields, arcs) = ([&[][..]; COLUMNS], self.moves.len());
        let (count, rest) = split_line(bytes, &mut fields);
        self.line(&fields[..count], &bytes[..bytes.len() - rest.len()])?;
        if let Some(&(label, _)) = self.moves.get(arcs)
            && let Some((Plain::Arc { ending, .. }, _)) = plain_line(bytes)
            && self.endings.len() < ENDINGS
        {
            self.endings.insert(ending, label);
        }
        Ok(rest)
    }

    #[inline]
    fn line(&mut self, fields: &[&'a [u8]], line: &'a [u8]) -> Result<(), Diagnostic> {
        match *fields {
            [] => Ok(()),
            [[b'#' | b'/' | b'`', ..], ..] if plain::is_comment(self.str(line)) => {
                self.has_comments = true;
                Ok(())
            }
            [from, to, input, output] if input == output => self.arc(from, to, input),
            [from, to, symbol] => self.arc(from, to, symbol),
            [state] => {
                let state = self.state(state)?;
                self.finals.push(state);
                Ok(())
            }
            _ => self.unusual_line(fields, line),
        }
    }

    /// A line with a weight, a second label or a space for a label. Only a weight of zero, which
    /// tools write when they mean no weight, is let through.
    #[cold]
    fn unusual_line(&mut self, fields: &[&'a [u8]], line: &'a [u8]) -> Result<(), Diagnostic> {
        let text = self.text;
        let number = |field: &[u8]| text[span_of(text, field)].parse::<f64>().ok();
        match *fields {
            // foma writes the space as itself, between tabs.
            [from, to] if line.strip_suffix(b"\n").unwrap_or(line).ends_with(b"\t \t ") => {
                self.arc(from, to, BLANKS[0].0.as_bytes())
            }
            [state, weight] => match number(weight) {
                Some(0.0) => self.line(&[state], line),
                Some(f64::INFINITY) => self.state(state).map(|state| self.idle.push(state)),
                Some(_) => Err(self.weighted(weight)),
                None => Err(self.misshapen(line)),
            },
            [from, to, input, last] => match number(last) {
                Some(0.0) if last.contains(&b'.') || self.has_zero_weights() => {
                    self.arc(from, to, input)
                }
                Some(_) if last.contains(&b'.') || number(input).is_none() => {
                    Err(self.weighted(last))
                }
                _ => self.pair(from, to, input, last),
            },
            [from, to, input, output, weight] => match number(weight) {
                Some(0.0) => self.pair(from, to, input, output),
                Some(_) => Err(self.weighted(weight)),
                None => Err(self.misshapen(line)),
            },
            _ => Err(self.misshapen(line)),
        }
    }

    /// A fourth column is a weight if it is always zero. Otherwise it is a transducer's output.
    fn has_zero_weights(&mut self) -> bool {
        let is_zero = |line: &str| {
            let fourth = line.split_whitespace().nth(3).filter(|_| !plain::is_comment(line));
            fourth.is_none_or(|field| field.parse() == Ok(0.0))
        };
        *self.has_zero_weights.get_or_insert_with(|| self.text.lines().all(is_zero))
    }

    /// With no table of symbols, `fstprint` writes numbers for labels, and 0 for ε.
    fn zero_label(&self) -> Option<Diagnostic> {
        let is_number = |label: &&[u8]| label.iter().all(u8::is_ascii_digit);
        let (zero, _) = self.labels.get_key_value(&b"0"[..])?;
        let hint = "if this is fstprint's output, 0 is ε: print it with --isymbols, or write <eps>";
        self.labels.keys().all(is_number).then(|| {
            let warning = self.at(Fault::OrdinarySymbol("0".to_owned()), zero);
            warning.with_hint(hint).into_warning()
        })
    }

    /// An arc with two labels, which must mean the same.
    fn pair(
        &mut self,
        from: &[u8],
        to: &[u8],
        input: &'a [u8],
        output: &'a [u8],
    ) -> Result<(), Diagnostic> {
        self.arc(from, to, input)?;
        if self.label(input)? == self.label(output)? {
            return Ok(());
        }
        let (read, written) = (clip(self.str(input), 30), clip(self.str(output), 30));
        let what = format!("a transducer, with an arc that reads `{read}` and writes `{written}`");
        let hint = "keep one side of it first, as fstproject does";
        Err(self.at(Fault::Unsupported(what), output).with_hint(hint))
    }

    #[inline]
    fn arc(&mut self, from: &[u8], to: &[u8], symbol: &'a [u8]) -> Result<(), Diagnostic> {
        let (from, to, label) = (self.state(from)?, self.state(to)?, self.label(symbol)?);
        self.sources.push(from);
        self.moves.push((label, to));
        Ok(())
    }

    #[inline]
    fn state(&mut self, field: &[u8]) -> Result<StateId, Diagnostic> {
        let mut number = 0_u64;
        for &byte in field {
            number = number * 10 + u64::from(byte.wrapping_sub(b'0'));
            if !byte.is_ascii_digit() || number > LARGEST as u64 {
                return Err(self.bad_state(field));
            }
        }
        let state = StateId::new(number as usize);
        self.start.get_or_insert(state);
        Ok(state)
    }

    #[inline]
    fn label(&mut self, field: &'a [u8]) -> Result<Label, Diagnostic> {
        self.labels.get(field).copied().map_or_else(|| self.new_label(field), Ok)
    }

    #[cold]
    fn new_label(&mut self, field: &'a [u8]) -> Result<Label, Diagnostic> {
        let name = str::from_utf8(field).unwrap_or_default();
        if self.labels.len() > LABELS {
            return Err(LimitError::Memory(limits::MEMORY).into());
        }
        if WILDCARDS.contains(&name) {
            let fault = Fault::syntax("this label stands for symbols that the file does not list");
            return Err(self.at(fault, field).with_hint("write an arc for each symbol"));
        }
        let label = (!EPSILON.contains(&name)).then(|| {
            let blank = BLANKS.iter().find(|(spelling, _)| *spelling == name);
            self.symbols.push(blank.map_or(name, |&(_, blank)| blank));
            SymbolId::new(self.symbols.len() - 1)
        });
        self.labels.insert(field, label);
        Ok(label)
    }

    /// A field or a line as text. They are cut at ASCII bytes only.
    fn str(&self, part: &[u8]) -> &'a str {
        self.text.get(span_of(self.text, part)).unwrap_or_default()
    }

    fn at(&self, fault: Fault, part: &[u8]) -> Diagnostic {
        Diagnostic::at(fault, self.text, span_of(self.text, part))
    }

    #[cold]
    fn bad_state(&self, field: &[u8]) -> Diagnostic {
        let cause = format!("a state must be a number from 0 to {}", thousands(LARGEST));
        self.at(Fault::Syntax(cause), field)
    }

    fn weighted(&self, weight: &[u8]) -> Diagnostic {
        let hint = "drop the weights first, as fstmap --map_type=rmweight does";
        self.at(Fault::unsupported("a weighted automaton"), weight).with_hint(hint)
    }

    fn misshapen(&self, line: &[u8]) -> Diagnostic {
        let fault = Fault::syntax("this line is neither an arc nor an accepting state");
        self.at(fault, line).with_hint("an arc is `0 1 a`, and an accepting state is `1`")
    }

    fn finish(mut self) -> Automaton {
        let mut start = self.start.unwrap_or(StateId::new(0));
        let with_lines = self.sources.iter().chain(&self.finals).chain(&self.idle).copied();
        let targets = self.moves.iter().map(|&(_, to)| to);
        let (count, names) = match numbering(with_lines.chain([start]), targets) {
            Numbering::Dense(count) => (count, Names::numbered("")),
            Numbering::Sparse(numbers) => {
                let ends = self.moves.iter_mut().map(|(_, to)| to).chain(&mut self.sources);
                for state in ends.chain(&mut self.finals).chain([&mut start]) {
                    *state = StateId::new(numbers.partition_point(|number| number < state));
                }
                (numbers.len(), Names::numbered("").select(numbers))
            }
        };
        let mut accepting = vec![false; count];
        for state in self.finals {
            accepting[state] = true;
        }
        let alphabet = Alphabet::new(&self.symbols);
        let labels: Vec<Label> = self.symbols.iter().map(|symbol| alphabet.id(symbol)).collect();
        for (label, _) in &mut self.moves {
            *label = label.and_then(|met| labels[met]);
        }
        let moves = Rows::keyed(count, self.sources.iter().map(|from| from.index()), self.moves);
        Automaton::from_rows(alphabet, names, vec![start], accepting, moves.into_sets())
    }
}

/// The state numbers that a file uses.
enum Numbering {
    /// All those below this one.
    Dense(usize),
    /// These, in order.
    Sparse(Vec<StateId>),
}

fn numbering(
    with_lines: impl Iterator<Item = StateId> + Clone,
    targets: impl Iterator<Item = StateId> + Clone,
) -> Numbering {
    let mentioned = with_lines.clone().chain(targets.clone());
    let tally = |(mentions, bound): (usize, usize), state: StateId| {
        (mentions + 1, bound.max(state.index() + 1))
    };
    let (mentions, bound) = mentioned.clone().fold((0, 0), tally);
    // A table by number would be out of all proportion to a file that says `0 2000000000 a`.
    if bound / 4 > mentions {
        let mut numbers: Vec<StateId> = mentioned.collect();
        numbers.sort_unstable();
        numbers.dedup();
        return Numbering::Sparse(numbers);
    }
    let mut is_used = vec![false; bound];
    with_lines.for_each(|state| is_used[state] = true);
    if is_used.contains(&false) {
        targets.for_each(|state| is_used[state] = true);
    }
    if is_used.contains(&false) {
        Numbering::Sparse(StateId::all(bound).filter(|&state| is_used[state]).collect())
    } else {
        Numbering::Dense(bound)
    }
}
