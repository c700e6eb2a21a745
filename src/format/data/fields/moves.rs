//! The many shapes of a transition function, each taken apart into triples.

use rustc_hash::FxHashSet;

use super::Reader;
use crate::format::data::machine;
use crate::format::data::value::{Entry, Kind, Value};
use crate::format::{Diagnostic, Fault, label};

const SHAPE: &str =
    "write a move as [\"q0\", \"a\", \"q1\"], or a state's moves as \"q0\": {\"a\": \"q1\"}";
/// What may stand between the parts of a move that is written as one string, the likeliest first.
const SEPARATORS: [&str; 10] = [",", ";", "|", ":", " ", "/", "-", "_", "+", "."];
const ARROWS: [&str; 6] = ["-->", "->", "=>", "→", "=", ">"];

impl<'a> Reader<'a> {
    pub(super) fn gather_moves(&mut self, table: &'a Value<'a>) -> Result<(), Diagnostic> {
        match &table.kind {
            Kind::Map(entries) => {
                self.check_keys(entries.iter());
                entries.iter().try_for_each(|(key, value)| self.gather_entry(key, value))
            }
            Kind::List(rows) | Kind::Tuple(rows) if self.is_matrix(rows, table)? => {
                rows.iter().enumerate().try_for_each(|(index, row)| {
                    self.gather_row(&Value::of_text(self.nth_state(index), row.span.clone()), row)
                })
            }
            Kind::List(items) | Kind::Tuple(items) => {
                items.iter().try_for_each(|item| self.gather_item(item))
            }
            Kind::Null => Ok(()),
            Kind::Text(_) | Kind::Computed => Err(self.misshapen(table)),
        }
    }

    pub(super) fn gather_epsilon_moves(&mut self, table: &'a Value<'a>) -> Result<(), Diagnostic> {
        let entries = table.entries().unwrap_or_default().iter().map(|(from, to)| (from, to));
        let mut pairs: Vec<_> = entries.collect();
        for item in table.items().unwrap_or_default() {
            pairs.push(match (item.items(), item.get("from").zip(item.get("to"))) {
                (Some([from, to]), _) | (_, Some((from, to))) => (from, to),
                _ => {
                    let hint = "write it as [\"q0\", \"q1\"]";
                    return Err(self.error("this is not an ε-move", item, hint));
                }
            });
        }
        pairs.into_iter().try_for_each(|(from, to)| {
            self.push_named([from, &Value::of_text("", from.span.clone()), to])
        })
    }

    fn misshapen(&self, value: &Value<'_>) -> Diagnostic {
        self.error("this is not a move in any shape that nerode knows", value, SHAPE)
    }

    pub(super) fn push_named(&mut self, triple: [&Value<'a>; 3]) -> Result<(), Diagnostic> {
        self.declarations.spend(triple.map(Value::size).iter().sum())?;
        self.named.push(triple.map(Value::clone));
        Ok(())
    }

    pub(super) fn push_placed(&mut self, triple: [&Value<'a>; 3]) -> Result<(), Diagnostic> {
        self.push_named(triple)?;
        self.placed.extend(self.named.pop());
        Ok(())
    }

    /// A program would keep only the last of two equal keys, but their author meant both.
    fn check_keys(&mut self, entries: impl Iterator<Item = &'a Entry<'a>>) {
        let mut seen = FxHashSet::default();
        if let Some(key) = entries.map(|(key, _)| key).find(|key| !seen.insert(key.name())) {
            let fault = Fault::Repeated { what: "key", name: key.name().into() };
            let hint = "all of its moves are read here, but other programs keep only the last";
            self.declarations.warn(fault, key.span.clone(), hint);
        }
    }

    /// Whether the rows are the states in order, each with a target for each symbol in order.
    fn is_matrix(&self, rows: &[Value<'a>], table: &Value<'a>) -> Result<bool, Diagnostic> {
        let is_row = |row: &Value<'a>| matches!(&row.kind, Kind::List(cells) if cells.len() == self.alphabet.len());
        let is_each_state = self.listed.is_empty() || rows.len() == self.declarations.names().len();
        let is_symbols = |row: &Value<'a>| {
            row.entries().is_some_and(|cells| {
                !cells.is_empty() && cells.iter().all(|(key, _)| key.name().chars().count() < 2)
            })
        };
        let starts_with_pair = |row: &Value<'a>| {
            let first = row.parts().next().and_then(Value::items);
            matches!(first, Some([_, symbol]) if symbol.is_empty() || self.symbols.contains(&*symbol.name()))
        };
        if !is_each_state || rows.iter().all(starts_with_pair) {
            return Ok(false);
        }
        if self.alphabet.len() != 3 || !rows.iter().all(is_row) {
            return Ok(
                rows.iter().all(is_row) || rows.iter().all(|row| is_symbols(row) || row.is_empty())
            );
        }
        let is_state = |cell: &Value<'a>| {
            let is_index = cell.name().parse().is_ok_and(|index: usize| index < rows.len());
            cell.is_empty()
                || self.listed.contains_key(&*cell.name())
                || self.listed.is_empty() && is_index
        };
        let is_symbol = |row: &Value<'a>| self.symbols.contains(&*row.each()[1].name());
        let cells = rows.iter().flat_map(Value::each);
        match (cells.flat_map(Value::each).all(is_state), rows.iter().all(is_symbol)) {
            (true, true) if !self.listed.is_empty() || rows.len() <= 3 => {
                let cause =
                    "these may be moves, or rows with a target for each of the three symbols";
                Err(self.error(cause, table, "name the parts, as in \"0\": {\"a\": \"1\"}"))
            }
            (is_states, is_symbols) => Ok(is_states && !is_symbols),
        }
    }

    /// `"p": …`, `("p", "a"): …` or `"p,a": …`.
    pub(super) fn gather_entry(
        &mut self,
        key: &'a Value<'a>,
        value: &'a Value<'a>,
    ) -> Result<(), Diagnostic> {
        let is_row = self.listed.contains_key(&*key.name())
            || value.entries().is_some() && self.target_in(value)?.is_none();
        let pieces = match key.items() {
            _ if is_row => Vec::new(),
            Some(items) => items.to_vec(),
            None if value.parts().any(Value::is_collection) && !key.name().contains(',') => {
                Vec::new()
            }
            None => self.split(key, 2),
        };
        match &pieces[..] {
            [from, symbol] => {
                let to = self.target_in(value)?.unwrap_or(value);
                self.push_placed([from, symbol, to])
            }
            [_, _, _] => Err(self.refuse(machine::PUSHDOWN, key)),
            // `"p->q": {…}` is no row, and nothing says which of its values is the symbol.
            _ if key.name().contains("->") && !self.listed.contains_key(&*key.name()) => {
                Err(self.misshapen(key))
            }
            _ => self.gather_row(key, value),
        }
    }

    /// The moves of one state.
    pub(super) fn gather_row(
        &mut self,
        from: &Value<'a>,
        row: &'a Value<'a>,
    ) -> Result<(), Diagnostic> {
        if let Some(cells) = row.entries() {
            return self.gather_cells(from, cells.iter().collect());
        }
        let is_pair = |cell: &Value<'a>| match cell.items() {
            Some([first, second]) => [first, second].iter().any(|it| {
                self.symbols.contains(&*it.name()) || self.alphabet.is_empty() || it.is_empty()
            }),
            _ => cell.entries().is_some(),
        };
        let cells = row.items().unwrap_or_default();
        if !cells.is_empty() && cells.len() == self.alphabet.len() && !cells.iter().any(is_pair) {
            return cells.iter().enumerate().try_for_each(|(index, to)| {
                let symbol = Value::of_text(self.alphabet[index].clone(), to.span.clone());
                self.push_named([from, &symbol, to])
            });
        }
        for cell in row.each().iter().filter(|cell| !cell.is_empty()) {
            match (&self.pieces(cell, 2)[..], cell.entries()) {
                (_, Some(entries)) => self.gather_object(Some(from), cell, entries)?,
                ([symbol, to], _) => self.push_placed([from, symbol, to])?,
                ([_, _, extras @ ..], _) => {
                    return Err(self.refuse(machine::of_extras(extras), cell));
                }
                _ if self.alphabet.is_empty() => {
                    let hint =
                        "list the symbols in their order, as in \"alphabet\": [\"a\", \"b\"]";
                    let cause = "nothing says which symbol leads to this state";
                    return Err(self.error(cause, cell, hint));
                }
                _ => return Err(self.misshapen(cell)),
            }
        }
        Ok(())
    }

    /// The entries of a row: mostly `"a": "q"`, but a mark may stand among them.
    pub(super) fn gather_cells(
        &mut self,
        from: &Value<'a>,
        cells: Vec<&'a Entry<'a>>,
    ) -> Result<(), Diagnostic> {
        self.check_keys(cells.iter().copied());
        for cell @ (symbol, to) in cells {
            if self.mark_by_flag(from, cell, false)? {
                continue;
            }
            if to.is_collection()
                && ["on", "transitions"].contains(&&*symbol.name())
                && to.parts().any(|it| it.text().is_none() || to.entries().is_some())
            {
                self.gather_row(from, to)?;
                continue;
            }
            let objects =
                if to.each().iter().any(|it| it.entries().is_some()) { to.each() } else { &[] };
            for object in objects.iter().filter(|object| !object.is_empty()) {
                let target = self
                    .target_in(object)?
                    .ok_or_else(|| self.refuse(machine::PUSHDOWN, object))?;
                self.push_placed([from, symbol, target])?;
            }
            if objects.is_empty() {
                self.push_placed([from, symbol, to])?;
            }
        }
        Ok(())
    }

    /// One item of a list of moves.
    fn gather_item(&mut self, item: &'a Value<'a>) -> Result<(), Diagnostic> {
        if let Some(entries) = item.entries() {
            return self.gather_object(None, item, entries);
        }
        if let Some([key, value]) =
            item.items().filter(|pair| pair.iter().any(Value::is_collection))
        {
            return self.gather_entry(key, value);
        }
        match &self.pieces(item, 3)[..] {
            [from, symbol, to] => self.push_placed([from, symbol, to]),
            [_, _, _, extras @ ..] => Err(self.refuse(machine::of_extras(extras), item)),
            _ => Err(self.misshapen(item)),
        }
    }

    /// The items of a list, or the pieces of a string.
    fn pieces(&self, value: &Value<'a>, count: usize) -> Vec<Value<'a>> {
        value.items().map_or_else(|| self.split(value, count), <[_]>::to_vec)
    }

    /// The state and the symbol of `"p,,"` or `"p| "`, where the symbol is itself a separator.
    fn ending_in_sign<'t>(&self, key: &'t str) -> Option<[&'t str; 2]> {
        let (rest, symbol) = key.split_at_checked(key.len().checked_sub(1)?)?;
        let is_symbol =
            SEPARATORS.contains(&symbol) && (symbol != " " || self.symbols.contains(symbol));
        let state = SEPARATORS.iter().find_map(|sign| rest.trim_end().strip_suffix(sign))?;
        Some([state, symbol]).filter(|_| is_symbol && !state.is_empty() && !state.contains(','))
    }

    /// The pieces of `"p,a"` or `"δ(p, a) -> q"`, if it can be cut into at least this many.
    fn split(&self, value: &Value<'a>, count: usize) -> Vec<Value<'a>> {
        let text = value.text().unwrap_or_default();
        if let Some(pair) = self.ending_in_sign(text).filter(|_| count == 2) {
            return pair.map(|piece| Value::of_text(piece.to_owned(), value.span.clone())).into();
        }
        let flat = text.trim().starts_with("((").then(|| text.replace(['(', ')'], ""));
        let text = flat.as_deref().unwrap_or(text).trim();
        let colon = || {
            text.rsplit_once(':').filter(|(left, to)| {
                count == 3 && left.matches(',').count() == 1 && !to.contains(',')
            })
        };
        let arrow = ARROWS
            .iter()
            .find_map(|arrow| text.rsplit_once(arrow))
            .or_else(colon)
            .filter(|(_, to)| !to.is_empty() && !text.ends_with(",>"));
        let arrow = arrow.filter(|(left, _)| count == 3 || !left.ends_with(','));
        let (left, right) =
            arrow.map_or((text, None), |(left, right)| (left.trim(), Some(right.trim())));
        let inside = left
            .trim_start_matches('δ')
            .strip_prefix(['(', '['])
            .and_then(|rest| rest.strip_suffix([')', ']']));
        let (left, wanted) = (inside.unwrap_or(left), count - usize::from(right.is_some()));
        let mut pieces = vec![left];
        if wanted > 1 {
            // A listed state may have a separator in its name, and a symbol may be one.
            let after_state = SEPARATORS.iter().flat_map(|sign| left.rmatch_indices(sign).take(4));
            let mut cuts = after_state.map(|(at, _)| (&left[..at], &left[at + 1..]));
            let cut = cuts.find(|(state, symbol)| {
                wanted == 2
                    && self.listed.contains_key(state.trim())
                    && self.symbols.contains(symbol.trim())
            });
            let separator = SEPARATORS.iter().find(|sign| left.contains(*sign));
            pieces = match (cut, separator) {
                (Some((state, symbol)), _) => vec![state, symbol],
                (_, Some(&" ")) => left.split_whitespace().take(8).collect(),
                (_, Some(&sign @ ("_" | "-" | "."))) if wanted == 2 => {
                    left.rsplit_once(sign).map_or(pieces, |(a, b)| vec![a, b])
                }
                (_, Some(sign)) => left.splitn(8, sign).collect(),
                _ => pieces,
            };
        }
        // The dashes of `p --a--> q` belong to the arrow.
        if let (Some(_), [_, symbol]) = (right, &mut pieces[..]) {
            *symbol =
                Some(symbol.trim_start_matches('-')).filter(|it| !it.is_empty()).unwrap_or(symbol);
        }
        let piece = |piece: &str| {
            let piece = piece.trim();
            let unquoted = label::unquoted(piece).unwrap_or(piece.into());
            Value::of_text(unquoted.into_owned(), value.span.clone())
        };
        pieces.into_iter().chain(right).map(piece).collect()
    }
}
