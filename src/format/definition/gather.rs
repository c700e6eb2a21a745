//! From lines to definitions. A new one begins where a part is given for the second time.

use super::key::Key;
use super::moves::{self, Move};
use super::statement::{self, Statement};
use super::token;
use crate::format::heading::{Column, Field};
use crate::format::marks::{self, Marks};
use crate::format::reading::check_memory;
use crate::model::LimitError;

/// Roughly what a statement takes, and what each byte of a line may take while it is parsed.
const STATEMENT_BYTES: usize = 320;
const BYTES_PER_BYTE: usize = 128;

/// The statements about one automaton, each with the line that makes it.
#[derive(Default)]
pub(in crate::format) struct Definition<'a> {
    pub(in crate::format) first_line: &'a str,
    /// The table that gives its moves, if one does.
    pub(in crate::format) table: Option<&'a str>,
    pub(super) values: Vec<(Key, String, &'a str)>,
    pub(super) tuple: Option<(Vec<String>, &'a str)>,
    pub(super) moves: Vec<(Move, &'a str)>,
    pub(super) rows: Vec<(Vec<String>, &'a str)>,
    pub(super) rules: Vec<(Vec<String>, &'a str)>,
    pub(super) order: Option<[Column; 3]>,
    /// The lines that are not understood.
    pub(super) prose: Vec<&'a str>,
    /// Whether a line heads the moves.
    pub(super) has_heading: bool,
    /// The marks that its table gives.
    table_marks: Marks,
    pub(super) bytes: usize,
}

#[derive(Default)]
pub(in crate::format) struct Gatherer<'a> {
    done: Vec<Definition<'a>>,
    open: Definition<'a>,
    /// The key that heads the next lines, and whether it has a value yet.
    section: Option<(Key, bool)>,
    /// The state that heads the next moves.
    from: Option<String>,
    /// Whether a line has given a state's moves as pairs: `p: (a, q)`.
    has_pairs: bool,
    bytes: usize,
}

impl<'a> Gatherer<'a> {
    pub(in crate::format) fn lines(&mut self, text: &'a str) -> Result<(), LimitError> {
        text.lines().try_for_each(|line| self.line(line))
    }

    pub(in crate::format) fn line(&mut self, line: &'a str) -> Result<(), LimitError> {
        check_memory(self.bytes + line.len() * BYTES_PER_BYTE)?;
        let (line, clean) = (line.trim(), token::cleaned(line));
        if !clean.contains(|c: char| c.is_alphanumeric() || "∅∑{".contains(c))
            || line.starts_with("```")
        {
            return Ok(());
        }
        let is_comment = line.starts_with(['#', '%']);
        let mut statements = statement::parse(&clean, self.from.is_some() && !is_comment);
        if is_comment {
            // Of a comment or a title, only a heading counts.
            let field = Field::named(&clean)
                .map(|field| Statement::Value(Key::Field(field), String::new()));
            statements.retain(|found| match found {
                Statement::Value(_, value) => value.is_empty(),
                _ => matches!(found, Statement::Order(_)),
            });
            statements.extend(field);
            if statements.is_empty() && line.starts_with('#') && line.contains("## ") {
                self.title();
            }
        }
        if let Some(found) = pairs(&clean).filter(|_| !is_comment) {
            self.settle_pairs(found, &mut statements);
        }
        for statement in statements {
            let bytes = STATEMENT_BYTES + 2 * clean.len().min(1 << 10);
            (self.bytes, self.open.bytes) = (self.bytes + bytes, self.open.bytes + bytes);
            self.statement(statement, line, &clean);
        }
        Ok(())
    }

    /// Settles what a line of pairs says. Alone, `F: (a, q)` may be a value. Once some line can only
    /// give moves, it gives those of a state called `F`, and so do the lines like it above.
    fn settle_pairs(&mut self, found: Vec<Move>, statements: &mut Vec<Statement>) {
        match statements.first() {
            Some(Statement::Move(_)) => {}
            Some(Statement::Value(Key::Letter(_), _)) if !self.has_pairs => return,
            Some(Statement::Value(Key::Letter(_), _) | Statement::Prose) => {
                *statements = found.into_iter().map(Statement::Move).collect();
            }
            _ => return,
        }
        if std::mem::replace(&mut self.has_pairs, true) {
            return;
        }
        for (key, value, line) in std::mem::take(&mut self.open.values) {
            match pairs(&token::cleaned(line)).filter(|_| matches!(key, Key::Letter(_))) {
                Some(found) => self.open.moves.extend(found.into_iter().map(|it| (it, line))),
                None => self.open.values.push((key, value, line)),
            }
        }
    }

    /// A table of moves, which the lines around it complete.
    pub(in crate::format) fn table(&mut self, table: &'a str, marks: Marks) {
        if self.open.table.is_some() || self.open.has_moves() {
            self.close();
        }
        (self.open.table, self.open.table_marks, self.open.first_line) =
            (Some(table), marks, table);
        (self.section, self.from) = (None, None);
    }

    /// A title of a document, which ends a definition that is whole.
    pub(in crate::format) fn title(&mut self) {
        (self.section, self.from) = (None, None);
        if self.open.has_transitions() && self.open.gives(Field::Accepting) {
            self.close();
        }
    }

    pub(in crate::format) fn finish(mut self) -> Vec<Definition<'a>> {
        self.close();
        self.done
    }

    fn close(&mut self) {
        self.open.take_keyword_rows();
        self.done.push(std::mem::take(&mut self.open));
    }

    fn statement(&mut self, statement: Statement, line: &'a str, clean: &str) {
        let section =
            self.section.clone().filter(|(key, _)| key.field() != Some(Field::Transitions));
        match (statement, section) {
            (Statement::Value(key, value), _) if value.is_empty() => {
                self.open.has_heading |= key.field() == Some(Field::Transitions);
                if let Some(Field::Accepting | Field::Foreign(_)) = key.field() {
                    self.open.values.push((key.clone(), value, line));
                }
                (self.section, self.from) = (Some((key, false)), None);
            }
            // Under `Start state`, the line `s = p` says what `s` means.
            (Statement::Value(Key::Letter(_), value), Some((key, false)))
                if key.field() != Some(Field::States) || value.starts_with('{') =>
            {
                self.value(key, value, line);
            }
            (Statement::Value(key, value), _) => self.value(key, value, line),
            (Statement::Tuple(parts), _) => {
                let is_known = self.open.tuple.as_ref().is_some_and(|(known, _)| *known == parts);
                if !is_known && self.open.tuple.is_some() && self.open.has_transitions() {
                    self.close();
                }
                self.open.tuple = Some((parts, line));
            }
            (Statement::Row(fields), Some((key, has_value)))
                if is_member_line(&fields, has_value) =>
            {
                let value = match key.field() == Some(Field::States) {
                    true => flagged(&fields).unwrap_or_else(|| clean.to_owned()),
                    false => clean.to_owned(),
                };
                if has_value {
                    self.open.values.push((key.clone(), value, line));
                } else {
                    self.value(key.clone(), value, line);
                }
                self.section = Some((key, true));
            }
            (Statement::Move(mut found), _) => {
                if found.from.is_empty() {
                    found.from = self.from.clone().unwrap_or_default();
                }
                if self.open.table.is_some() {
                    return;
                }
                self.open.moves.push((found, line));
                self.section = None;
            }
            (Statement::Row(fields), _) => {
                self.open.rows.push((fields, line));
                self.section = None;
            }
            (Statement::Rule(fields), _) => self.open.rules.push((fields, line)),
            (Statement::From(state), _) => (self.section, self.from) = (None, Some(state)),
            (Statement::Order(order), _) => self.open.order = Some(order),
            (Statement::End, _) => (self.section, self.from) = (None, None),
            (Statement::Prose, _) => {
                self.open.prose.push(line);
                self.section = self.section.take().filter(|(_, has_value)| !has_value);
            }
        }
        if self.open.first_line.is_empty() {
            self.open.first_line = line;
        }
    }

    fn value(&mut self, key: Key, value: String, line: &'a str) {
        let field = key.field();
        let is_last = |(known, ..): &(Key, String, &str)| known.field() == field;
        let mut earlier = self.open.values.iter().rev().take(64).filter(|known| is_last(known));
        let is_repeated = earlier.clone().any(|known| !known.1.is_empty());
        let is_same = earlier.any(|known| token::members(&known.1) == token::members(&value));
        // `final: p` and `final: q` on lines that follow each other are one list.
        let goes_on = self.open.values.last().is_some_and(is_last) && field != Some(Field::States);
        let is_new = match field {
            Some(Field::States) => {
                is_repeated || self.open.gives(Field::Accepting) && self.open.table.is_some()
            }
            Some(Field::Start | Field::Accepting | Field::Alphabet) => {
                is_repeated && !is_same && !goes_on
                    || field.is_some_and(|field| self.open.is_marked_for(field))
            }
            _ => false,
        };
        if is_new && self.open.has_transitions() {
            self.close();
        }
        self.open.values.push((key, value, line));
        (self.section, self.from) = (None, None);
    }
}

fn pairs(clean: &str) -> Option<Vec<Move>> {
    clean.split_once(':').filter(|(_, rest)| rest.trim_start().starts_with('('))?;
    moves::adjacent(&token::tokens(clean))
}

/// Whether a line under a heading such as `States` lists members, as opposed to being a move.
fn is_member_line(fields: &[String], has_value: bool) -> bool {
    let is_prose = fields
        .iter()
        .filter(|field| field.len() > 3 && field.chars().all(char::is_lowercase))
        .count()
        > 4;
    !is_prose && (!has_value || fields.len() < 3 || flagged(fields).is_some())
}

/// The state of `q3, S, F`, with marks for its flags.
fn flagged(fields: &[String]) -> Option<String> {
    let (name, flags) = fields.split_first().filter(|(name, _)| name.chars().count() > 1)?;
    let sign = |flag: &String| match (&**flag, Marks::worded(flag)) {
        ("S", _) | (_, Some(marks::START)) => Some('→'),
        ("F", _) | (_, Some(marks::ACCEPTING)) => Some('*'),
        _ => None,
    };
    let signs = flags.iter().map(sign).collect::<Option<String>>()?;
    Some(signs + name)
}

impl Definition<'_> {
    fn has_transitions(&self) -> bool {
        self.table.is_some()
            || !self.moves.is_empty()
            || self.rows.iter().rev().take(8).any(|row| row.0.len() == 3)
    }

    pub(super) fn gives(&self, field: Field) -> bool {
        self.is_marked_for(field) || self.values.iter().any(|(key, ..)| key.field() == Some(field))
    }

    fn is_marked_for(&self, field: Field) -> bool {
        Marks::of(field).is_some_and(|marks| self.table_marks.contains(marks))
    }
}
