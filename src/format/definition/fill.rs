//! From the statements of a definition to declarations.

use rustc_hash::FxHashSet;

use super::gather::Definition;
use super::machine;
use super::moves::Move;
use super::sets;
use super::token::{self, name};
use super::values::{Value, assume_start, list_symbols};
use crate::format::declarations::{Declarations, Spelling};
use crate::format::heading::Field;
use crate::format::marks::{self, Marks};
use crate::format::{Diagnostic, Fault, Format, Reading};
use crate::model::StateId;

impl<'a> Definition<'a> {
    /// Reads the definition. Unless `is_whole_file`, the lines around it are a document's prose.
    pub(in crate::format) fn read(
        mut self,
        text: &'a str,
        is_whole_file: bool,
    ) -> Result<Reading, Diagnostic> {
        let mut declarations = Declarations::new(text, Format::Tuple);
        declarations.spend(self.bytes)?;
        if self.gives(Field::Accepting) {
            self.take_rules();
        }
        let is_marked = |row: &(Vec<String>, &str)| marks::unmarked(&row.0[0]).0.start;
        if self.values.is_empty()
            && self.tuple.is_none()
            && !self.rows.iter().any(is_marked)
            && is_whole_file
            && let Some(line) = self.label_by_position(text)?
        {
            let fault = Fault::read_as(line, "the start state");
            let hint = "to be sure, begin the two lines with `start:` and `accept:`";
            declarations.warn_at_part(fault, line, hint);
        }
        let mut reader =
            Reader { declarations, sources: FxHashSet::default(), quoted: FxHashSet::default() };
        let (mut moves, all) = (self.all_moves(&mut reader.declarations), self.states());
        for (found, _) in &mut moves {
            found.targets =
                sets::listed(&found.targets, &all).unwrap_or(std::mem::take(&mut found.targets));
        }
        reader.sources = moves.iter().map(|(found, _)| name(&found.from)).collect();
        let quoted = moves.iter().filter(|(found, _)| found.from.starts_with('"'));
        reader.quoted = quoted.map(|(found, _)| name(&found.from)).collect();
        let targets = moves.iter().flat_map(|(found, _)| reader.targets(&found.targets)).map(name);
        let mut states: FxHashSet<String> = targets.collect();
        states.extend(reader.sources.iter().cloned());
        if moves.is_empty() {
            states.extend(self.known().states);
        }
        let fields = self.fields(|name| states.contains(name));
        if let Some((machine, line)) =
            machine::other(&fields, &moves, &reader.sources, |written| reader.targets(written))
        {
            return Err(Diagnostic::at_part(Fault::unsupported(machine), text, line));
        }
        reader.declare(&fields, &states)?;
        for (found, line) in &moves {
            reader.add(found, line)?;
        }
        assume_start(&mut reader.declarations, &self);
        reader.warn_of_unread(&self, &states, is_whole_file);
        let mut declarations = reader.declarations;
        let example = declarations.names().first().map_or("q0", |first| first).to_owned();
        declarations.start_hint = Some(format!("add a line such as `start: {example}`"));
        declarations.accept_hint = Some(format!("add a line such as `accept: {example}`"));
        Ok(Reading { has_comments: !self.prose.is_empty(), ..declarations.finish()? })
    }
}

struct Reader<'a> {
    declarations: Declarations<'a>,
    /// The states that have moves. A target that looks like a set may be one of them.
    sources: FxHashSet<String>,
    /// Those of them whose names are in quotes, and so are no sets.
    quoted: FxHashSet<String>,
}

impl<'a> Reader<'a> {
    fn targets<'t>(&self, written: &'t str) -> Vec<&'t str> {
        if self.sources.contains(&name(written)) && !self.quoted.contains(&name(written)) {
            return vec![written];
        }
        let mut members = token::members(written);
        members.retain(|member| {
            !marks::is_empty_set(member)
                || self.sources.contains(*member) && !self.quoted.contains(*member)
        });
        members
    }

    fn state(&mut self, written: &str, line: &str) -> Result<StateId, Diagnostic> {
        let state = self.declarations.state(&name(written), self.declarations.span(line))?;
        self.declarations.mark(state, marks::unmarked(written).0);
        Ok(state)
    }

    fn declare(
        &mut self,
        fields: &[Value<'_>],
        states: &FxHashSet<String>,
    ) -> Result<(), Diagnostic> {
        let of = |wanted: Field| fields.iter().filter(move |value| value.0 == wanted);
        let members = |wanted| of(wanted).flat_map(|value| token::members(&value.1));
        let listed: Vec<&str> = members(Field::States).collect();
        // `States: 3` is a count, and `q0, …, q5` leaves some out.
        let is_count =
            matches!(listed[..], [only] if only.parse::<usize>().is_ok() && states.len() > 1);
        if !is_count && !listed.iter().any(|member| member.contains("..") || member.contains('…'))
        {
            for written in listed {
                let state = self.declarations.list_state(&name(written))?;
                self.declarations.mark(state, marks::unmarked(written).0);
            }
        }
        of(Field::Alphabet).try_for_each(|value| list_symbols(&mut self.declarations, &value.1))?;
        for (field, value, line) in fields {
            let Some(marks) = Marks::of(*field) else { continue };
            if marks.accepting {
                self.declarations.list_accepting();
            }
            let is_all = value == "Q" && !states.contains("Q");
            let named = if is_all { members(Field::States).collect() } else { self.targets(value) };
            for written in named {
                let state = self.state(written, line)?;
                self.declarations.mark(state, marks);
            }
        }
        Ok(())
    }

    fn add(&mut self, found: &Move, line: &str) -> Result<(), Diagnostic> {
        let (from, place) = (self.state(&found.from, line)?, self.declarations.span(line));
        for written in self.targets(&found.targets) {
            let to = self.state(written, line)?;
            self.declarations.arrow((from, to), &found.label, Spelling::Free, place.clone())?;
        }
        Ok(())
    }

    /// A line that is not understood but names a state may have been meant as a part of the automaton.
    fn warn_of_unread(
        &mut self,
        definition: &Definition<'_>,
        states: &FxHashSet<String>,
        is_whole_file: bool,
    ) {
        let is_suspect = |line: &&&str| {
            let clean = token::cleaned(line);
            let words: Vec<&str> = clean
                .split(|c: char| !c.is_alphanumeric() && c != '_')
                .filter(|word| !word.is_empty())
                .collect();
            let named = words.iter().filter(|word| states.contains(&name(word))).count();
            let has = |wanted: &[&str]| {
                words
                    .iter()
                    .any(|word| wanted.iter().any(|part| word.to_lowercase().starts_with(part)))
            };
            // A rule for the moves that are not listed changes nothing only if they reject.
            let is_default = has(&["other", "remaining", "missing", "undefined", "unspecified"])
                && has(&["transition", "move", "input", "symbol"])
                && has(&["go", "lead", "stay", "loop", "return"])
                && !has(&["dead", "trap", "sink", "reject", "error"]);
            is_default
                || match is_whole_file {
                    true => named > 0 && words.len() <= 8 + named,
                    false => named > 1 && words.len() <= 3 + named,
                }
        };
        let rules = definition.rules.iter().map(|rule| &rule.1);
        if let Some(line) = definition.prose.iter().chain(rules).find(is_suspect) {
            let hint =
                "write a move as `p a q` or `δ(p, a) = q`, and marks as `start: p` or `accept: q`";
            self.declarations.warn_at_part(Fault::Unread, line, hint);
        }
    }
}
