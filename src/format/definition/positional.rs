//! Lines with no labels around a list of moves. Each is known by what it holds: all the states, all
//! the symbols, a count, and then the start and the accepting states in the order of the 5-tuple.

use rustc_hash::FxHashSet;

use super::gather::Definition;
use super::key::Key;
use super::order::{self, Known};
use super::token::{self, name};
use crate::format::heading::Field;
use crate::format::{Diagnostic, Fault, label};

/// The most lines before the moves that may look like moves.
const LOOKALIKES: usize = 6;

type Names = FxHashSet<String>;

impl<'a> Definition<'a> {
    /// Gives the unlabelled lines their labels. Returns the line of the start state, if it might as
    /// well be that of the accepting state.
    pub(super) fn label_by_position(&mut self, text: &str) -> Result<Option<&'a str>, Diagnostic> {
        let is_list = |row: &(Vec<String>, &str)| row.0.len() != 3 || row.1.starts_with('{');
        let Some(first) = self.rows.iter().find(|row| is_list(row)).map(|row| row.1) else {
            return Ok(None);
        };
        // A long row after the short lists is a move with several symbols or targets.
        let last_short = self.rows.iter().take(12).rposition(|row| row.0.len() < 3).unwrap_or(0);
        let in_triples = self.rows[last_short..]
            .iter()
            .filter(|row| !is_list(row))
            .flat_map(|row| [&row.0[0], &row.0[2]]);
        let alone = self.rows.iter().filter(|row| row.0.len() == 1).map(|row| &row.0[0]);
        let states: FxHashSet<&String> = in_triples.chain(alone).collect();
        let is_long = |(at, row): (usize, &(Vec<String>, &str))| {
            at > last_short
                && row.0.len() > 3
                && states.contains(&row.0[0])
                && !states.contains(&row.0[1])
        };
        let long: Vec<bool> = self.rows.iter().enumerate().map(is_long).collect();
        for skipped in 0..=LOOKALIKES.min(self.rows.len()) {
            // Beside moves with signs of their own, every row is a list.
            let is_move = |at: usize| {
                self.moves.is_empty() && at >= skipped && (long[at] || !is_list(&self.rows[at]))
            };
            let (moves, lists): (Vec<usize>, Vec<usize>) =
                (0..self.rows.len()).partition(|&at| is_move(at));
            let Some((fields, is_sure)) = self.fields_of(&lists, &moves) else { continue };
            let start = fields
                .iter()
                .find(|found| found.0 == Field::Start)
                .map(|found| self.rows[found.1].1);
            for (field, at) in fields {
                let (members, line) = &self.rows[at];
                self.values.push((Key::Field(field), format!("{{{}}}", members.join(",")), line));
            }
            self.rows = moves.into_iter().map(|at| std::mem::take(&mut self.rows[at])).collect();
            return Ok(start.filter(|_| !is_sure));
        }
        let cause =
            "this is a list of moves, but its other lines have no labels to say what they are";
        let hint = "keep the moves, and above them write two lines such as `start: q0` and `accept: q1, q2`";
        Err(Diagnostic::at_part(Fault::syntax(cause), text, first).with_hint(hint))
    }

    /// The field of each list, if all are accounted for, and whether the start is beyond doubt.
    fn fields_of(&self, lists: &[usize], moves: &[usize]) -> Option<(Vec<(Field, usize)>, bool)> {
        let rows: Vec<&[String]> =
            moves.iter().map(|&at| &self.rows[at].0[..]).filter(|row| row.len() == 3).collect();
        let (order, is_doubtful) = order::infer(&rows, &Known::default());
        let written =
            self.moves.iter().map(|(found, _)| [&*found.from, &found.label, &found.targets]);
        let long = moves.iter().map(|&at| &self.rows[at].0).filter(|row| row.len() > 3);
        let long = long.map(|row| [&*row[0], &row[1], &row[row.len() - 1]]);
        let triples: Vec<[&str; 3]> =
            rows.iter().map(|row| order::arranged(row, order)).chain(written).chain(long).collect();
        let column =
            |at: usize| triples.iter().flat_map(move |triple| token::members(triple[at])).map(name);
        let (sources, states): (Names, Names) =
            (column(0).collect(), column(0).chain(column(2)).collect());
        let symbols: Names = column(1).filter(|symbol| !label::is_epsilon(symbol)).collect();
        if is_doubtful || triples.is_empty() || lists.len() > 12 || !states.is_disjoint(&symbols) {
            return None;
        }
        let (mut fields, mut marked) = (Vec::new(), Vec::new());
        for &at in lists {
            let members: Names = self.rows[at].0.iter().map(|member| name(member)).collect();
            let lacks = |field| fields.iter().all(|&(known, _)| known != field);
            let only = self.rows[at].0.first().filter(|_| members.len() == 1);
            let is_spelt =
                only.is_some_and(|only| symbols.iter().all(|symbol| only.contains(symbol)));
            // A line of counts may begin with the kind of automaton.
            let mut counts = self.rows[at].0.iter().skip(usize::from(only.is_none()));
            let is_count =
                counts.all(|count| count.parse::<usize>().is_ok() && !states.contains(count));
            if members.is_superset(&states) && lacks(Field::States) && lists.len() > 2 {
                fields.push((Field::States, at));
            } else if members.is_disjoint(&states)
                && 2 * members.intersection(&symbols).count() > symbols.len()
            {
                fields.push((Field::Alphabet, at));
            } else if members.is_subset(&states) {
                marked.push((at, members));
            } else if !is_count && !is_spelt {
                return None;
            }
        }
        let [first, second] = &marked[..] else { return None };
        let could_start = |members: &Names| members.len() == 1 && members.is_subset(&sources);
        let (start, accepting) =
            [(first, second), (second, first)].into_iter().find(|pair| could_start(&pair.0.1))?;
        // A number that names a state may be a count as well, unless the line of states came before.
        let counts = [states.len(), symbols.len(), triples.len(), accepting.1.len()];
        let may_count = |members: &Names| {
            members.len() == 1 && counts.iter().any(|count| members.contains(&count.to_string()))
        };
        let is_numbered = states.iter().any(|state| state.parse::<usize>().is_ok())
            && fields.iter().all(|&(field, _)| field != Field::States);
        if is_numbered && (may_count(&start.1) || may_count(&accepting.1)) {
            return None;
        }
        let is_in_order = fields.len() == 2 && start.0 < accepting.0;
        fields.extend([(Field::Start, start.0), (Field::Accepting, accepting.0)]);
        let is_sure = is_in_order || !could_start(&accepting.1) || start.1 == accepting.1;
        Some((fields, is_sure && !is_numbered))
    }
}
