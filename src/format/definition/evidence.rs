//! Whether the lines of a definition really list moves, as opposed to a table's rows or prose.

use rustc_hash::FxHashSet;

use super::gather::Definition;
use super::moves::Move;
use super::token;
use crate::format::heading::{Field, is_corner};
use crate::format::{marks, markup};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) enum Evidence {
    None,
    /// The lines can be read as moves.
    Likely,
    /// Some move is written as `δ(p, a) = q`.
    Sure,
}

impl Definition<'_> {
    pub(super) fn has_function(&self) -> bool {
        self.moves.iter().any(|(found, _)| !found.function.is_empty())
    }

    /// Whether it surely has a list of moves.
    pub(in crate::format) fn has_moves(&self) -> bool {
        if self.is_about_a_grammar() && !self.has_function() {
            return false;
        }
        let is_labelled =
            self.gives(Field::Accepting) || self.gives(Field::States) || self.tuple.is_some();
        let others = self.prose.len() + self.rules.len() + self.rows.len();
        // A table's corner may be `Input →`, and an expression may look like anything.
        let is_table = self.rows.len() > 2 * self.moves.len() && !self.has_function();
        let has_list = match self.moves.len() {
            0 => false,
            _ if is_table => false,
            1 => is_labelled || self.gives(Field::Start) && others == 0,
            count => {
                is_labelled || self.has_function() || 3 * count > others && self.is_connected()
            }
        };
        has_list
            || !self.rules.is_empty() && self.gives(Field::Accepting) && self.table.is_none()
            || self.has_rows_of_moves(is_labelled)
    }

    /// `Terminals` may name accepting states, but not beside `Non-terminals`.
    fn is_about_a_grammar(&self) -> bool {
        let names_a_part = |line: &&str| {
            let line = line.to_lowercase().replace(['-', ' ', '*'], "");
            ["nonterminal", "variables:", "variables=", "productions"]
                .iter()
                .any(|part| line.starts_with(part))
        };
        self.prose.iter().take(64).any(names_a_part)
    }

    /// Whether it has moves, or says that it has none.
    pub(super) fn is_automaton(&self) -> bool {
        let is_bare = self.has_heading && self.prose.is_empty() && self.rows.is_empty();
        self.has_moves() || is_bare && self.gives(Field::Accepting) && self.gives(Field::States)
    }

    /// Whether some move leads to a state that has moves, and none has the spaces of a rule's body.
    fn is_connected(&self) -> bool {
        let sources: FxHashSet<&str> =
            self.moves.iter().map(|(found, _)| marks::unmarked(&found.from).1).collect();
        let leads_on =
            |found: &Move| token::members(&found.targets).iter().any(|to| sources.contains(to));
        let is_spaced = |found: &Move| found.label.replace(", ", ",").contains([' ', '\\']);
        self.moves.iter().any(|found| leads_on(&found.0))
            && !self.moves.iter().any(|found| is_spaced(&found.0))
    }

    /// A table has rows of three fields too, but has one for each state, and names only states.
    fn has_rows_of_moves(&self, is_labelled: bool) -> bool {
        let triples: Vec<&[String]> =
            self.rows.iter().map(|row| &row.0[..]).filter(|row| row.len() == 3).collect();
        let has_corner = self.rows.iter().any(|row| {
            row.0.len() > 1 && is_corner(&row.0[0]) && row.0[0] != "q" && !row.0[0].starts_with("Q")
        });
        if triples.is_empty()
            || has_corner && self.order.is_none()
            || 2 * triples.len() + 6 < self.rows.len()
        {
            return false;
        }
        let name = |field: &str| markup::name(marks::unmarked(field).1);
        // A short first row is a header or a list of symbols, and names no state.
        let body = &self.rows[usize::from(self.rows[0].0.len() < 3)..];
        let sources: FxHashSet<String> = body.iter().map(|row| name(&row.0[0])).collect();
        let firsts: FxHashSet<String> = triples.iter().map(|row| name(&row[0])).collect();
        let names_states = |column: usize| {
            let is_state =
                |member: &str| sources.contains(&name(member)) || marks::is_empty_set(member);
            let mentions = |row: &&[String]| token::members(&row[column]).into_iter().all(is_state);
            triples.iter().filter(|row| mentions(row)).count()
        };
        let has_symbols = names_states(1).min(names_states(2)) == 0;
        let is_connected = names_states(1).max(names_states(2)) > 0;
        let is_repeated = 4 * firsts.len() <= 3 * triples.len();
        let listed = self.values.iter().flat_map(|value| token::members(&value.1));
        let listed: FxHashSet<String> = listed.map(name).collect();
        let is_given =
            |row: &&[String]| row.iter().filter(|field| listed.contains(&name(field))).count() > 1;
        let is_labelled = is_labelled && (is_connected || triples.iter().any(is_given));
        let has_header = self.rows.len() == triples.len() + 1;
        self.order.is_some()
            || is_labelled && (has_symbols || is_repeated || triples.len() == self.rows.len())
            || triples.len() > 1 && is_connected && (is_repeated || has_symbols && !has_header)
    }
}
