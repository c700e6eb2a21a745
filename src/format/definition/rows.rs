//! Rows of bare words: which are moves, and which give a value, as `start p` does.

use rustc_hash::{FxHashMap, FxHashSet};

use super::gather::Definition;
use super::key::Key;
use super::moves::Move;
use super::order::{self, Known};
use super::token::{self, name};
use crate::format::Fault;
use crate::format::declarations::Declarations;
use crate::format::heading::Field;

impl<'a> Definition<'a> {
    /// `start p` and `final q r` are values, unless a state is called `start` or `final`.
    pub(super) fn take_keyword_rows(&mut self) {
        let keyword = |fields: &[String]| {
            (1..fields.len().min(4)).rev().find_map(|length| {
                let is_word =
                    |word: &String| word.starts_with(char::is_alphabetic) && word.len() > 2;
                let head = Some(&fields[..length]).filter(|head| head.iter().all(is_word))?;
                Some((Field::in_words(&head.join(" "))?, length))
            })
        };
        if !self.rows.iter().any(|row| keyword(&row.0).is_some()) {
            return;
        }
        // How often each name occurs, and whether it ever does but at the start of a row.
        let mut names = FxHashMap::<String, (usize, bool)>::default();
        let in_rows = self
            .rows
            .iter()
            .flat_map(|row| row.0.iter().enumerate().map(|(at, field)| (&**field, at > 0)));
        let in_moves =
            self.moves.iter().flat_map(|(found, _)| [&found.from, &found.label, &found.targets]);
        let listed = in_moves
            .chain(self.values.iter().map(|value| &value.1))
            .flat_map(|list| token::members(list));
        for (name, is_inside) in in_rows.chain(listed.map(|name| (name, true))) {
            let known = names.entry(name.to_owned()).or_default();
            *known = (known.0 + 1, known.1 || is_inside);
        }
        for (fields, line) in std::mem::take(&mut self.rows) {
            let is_used = |name: &String| names[name].0 > 1 || name.parse::<usize>().is_ok();
            let is_state = fields.len() == 3 && names[&fields[0]].1;
            // `State 0 1` heads a table, but `states p q` lists what is used below.
            let is_header =
                fields[0].eq_ignore_ascii_case("state") || fields[0].eq_ignore_ascii_case("input");
            match keyword(&fields)
                .filter(|&(_, length)| !is_state && fields[length..].iter().any(is_used))
            {
                Some((Field::Transitions, length)) => {
                    self.rows.push((fields[length..].to_vec(), line))
                }
                Some((field, length)) if !is_header => {
                    self.values.push((Key::Field(field), fields[length..].join(","), line));
                }
                _ => self.rows.push((fields, line)),
            }
        }
    }

    /// Beside accepting states, `p -> a q` and `p -> aq` are moves.
    pub(super) fn take_rules(&mut self) {
        let heads = self.rules.iter().map(|rule| name(&rule.0[0]));
        let Known { states, marked, .. } = self.known();
        let states: FxHashSet<String> = heads.chain(states).chain(marked).collect();
        for (mut fields, line) in std::mem::take(&mut self.rules) {
            if let [_, body] = &mut fields[..] {
                let mut cuts = body.char_indices().map(|(at, _)| at).take(32);
                let cut = cuts.find(|&at| states.contains(&name(&body[at..])));
                let target = cut.filter(|&at| at > 0).map(|at| body.split_off(at));
                fields.extend(target);
            }
            if fields.len() == 3 { self.rows.push((fields, line)) } else { self.prose.push(line) }
        }
    }

    /// The names that the labelled lines give.
    pub(super) fn known(&self) -> Known {
        let mut known = Known::default();
        for (key, value, _) in &self.values {
            let names = match key.field() {
                Some(Field::States) if value.parse::<usize>().is_err() || self.values.len() > 8 => {
                    &mut known.states
                }
                Some(Field::Alphabet) => &mut known.symbols,
                Some(Field::Start | Field::Accepting) => &mut known.marked,
                _ => continue,
            };
            names.extend(token::members(value).into_iter().map(name));
        }
        known
    }

    /// The moves with signs, and those that rows of bare fields give.
    pub(super) fn all_moves(
        &mut self,
        declarations: &mut Declarations<'_>,
    ) -> Vec<(Move, &'a str)> {
        let (mut known, mut moves) = (self.known(), std::mem::take(&mut self.moves));
        // `δ(q, σ) = p` only explains the notation.
        let is_scheme = |found: &Move| {
            let is_foreign = |names: &FxHashSet<String>, written: &str| {
                !names.is_empty() && !names.contains(&name(written))
            };
            is_foreign(&known.states, &found.from)
                && is_foreign(&known.states, &found.targets)
                && is_foreign(&known.symbols, &found.label)
                && !found.function.is_empty()
        };
        self.prose
            .extend(moves.extract_if(.., |(found, _)| is_scheme(found)).map(|(_, line)| line));
        let rows = std::mem::take(&mut self.rows);
        known
            .marked
            .extend(moves.iter().filter(|_| !rows.is_empty()).map(|(found, _)| name(&found.from)));
        let sources: FxHashSet<String> =
            rows.iter().filter(|row| row.0.len() == 3).map(|row| name(&row.0[0])).collect();
        let is_state = |field: &String| {
            let name = name(field);
            sources.contains(&name) || known.states.contains(&name) || known.marked.contains(&name)
        };
        // Among moves with signs, or in prose, three words are a move only if two of them are states.
        let is_loose = !moves.is_empty() || self.prose.len() > rows.len();
        let mut mentions = FxHashMap::<&String, usize>::default();
        for field in rows.iter().flat_map(|row| &row.0) {
            *mentions.entry(field).or_default() += 1;
        }
        let is_move = |fields: &[String]| {
            let is_given = |field: &&String| {
                known.states.contains(&name(field)) || known.marked.contains(&name(field))
            };
            let is_lone = fields.iter().all(|field| mentions[field] == 1 && !is_given(&field));
            match fields.len() {
                0..3 => false,
                3 if is_loose => fields.iter().filter(is_given).count() > 1,
                3 => !is_lone,
                _ => {
                    is_state(&fields[0])
                        && fields.iter().skip(1).any(is_state)
                        && fields.iter().all(|field| is_state(field) || field.chars().count() < 4)
                }
            }
        };
        let (rows, others): (Vec<_>, Vec<_>) = rows.iter().partition(|row| is_move(&row.0));
        self.prose.extend(others.iter().map(|row| row.1));

        let triples: Vec<&[String]> =
            rows.iter().map(|row| &row.0[..]).filter(|row| row.len() == 3).collect();
        let (order, is_doubtful) =
            self.order.map_or_else(|| order::infer(&triples, &known), |order| (order, false));
        for (fields, line) in rows {
            let [from, read, to] = match order::arranged(fields, order) {
                triple if fields.len() == 3 => triple.map(str::to_owned),
                // `p a b q` has several symbols, and `p a q r` several targets.
                [.., to] if to == fields[2] => {
                    let first = (2..fields.len()).find(|&at| is_state(&fields[at])).unwrap_or(2);
                    [fields[0].clone(), fields[1..first].join(","), fields[first..].join(",")]
                }
                _ => [fields[0].clone(), fields[2..].join(","), fields[1].clone()],
            };
            if is_doubtful && moves.is_empty() {
                let fault = Fault::read_as(line, &format!("a move from {from} on {read} to {to}"));
                let hint = "name the columns in a line above the moves, such as `from to symbol`";
                declarations.warn_at_part(fault, line, hint);
            }
            moves.push((Move::new(&from, &read, &to), line));
        }
        moves
    }
}
