//! Which place of a triple holds the symbol. The state always comes before its target.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::{Reader, Triple};
use crate::format::data::value::Value;

type Names<'a> = FxHashSet<Cow<'a, str>>;

/// The places of the state, the symbol and the target. The first order is the textbook's.
const ORDERS: [[usize; 3]; 3] = [[0, 1, 2], [0, 2, 1], [1, 0, 2]];

impl<'a> Reader<'a> {
    /// Puts the moves that have only places in the first order that fits the rest of the file.
    pub(super) fn settle_order(&mut self, marked: &Names<'_>) {
        let placed = std::mem::take(&mut self.placed);
        let names = [0, 1, 2].map(|place| {
            let cells = placed.iter().map(|triple| &triple[place]);
            cells.flat_map(|cell| cell.each().iter().chain([cell])).map(Value::name).collect()
        });
        let fitting: Vec<_> =
            ORDERS.into_iter().filter(|&order| self.fits(order, &names, marked)).collect();
        let order = fitting.first().copied().unwrap_or(ORDERS[0]);
        if let [first, second, ..] = fitting[..]
            && !is_deterministic(&placed, first)
            && is_deterministic(&placed, second)
        {
            let cause =
                "states and symbols look alike here, so each move is read as state, symbol, target";
            let hint = "if the order is another, write {\"from\": …, \"symbol\": …, \"to\": …}";
            self.warn(cause, &placed[0][1], hint);
        }
        self.named
            .extend(placed.into_iter().map(|triple| order.map(|place| triple[place].clone())));
    }

    fn fits(
        &self,
        [from, symbol, to]: [usize; 3],
        names: &[Names<'_>; 3],
        marked: &Names<'_>,
    ) -> bool {
        let is_listed = |name: &Cow<'_, str>| self.listed.contains_key(&**name);
        let is_state = |name: &Cow<'_, str>| is_listed(name) || marked.contains(name);
        let is_symbol = |name: &Cow<'_, str>| self.symbols.contains(&**name);
        let is_elsewhere =
            |name: &Cow<'_, str>| names[from].contains(name) || names[to].contains(name);
        let is_only_symbol =
            |name: &Cow<'_, str>| is_symbol(name) && !is_state(name) && !self.listed.is_empty();
        let is_only_state = |name: &Cow<'_, str>| {
            is_state(name) && !is_symbol(name) && (!self.symbols.is_empty() || !is_elsewhere(name))
        };
        names[from].iter().any(is_state)
            && names[to].iter().any(|name| is_state(name) || names[from].contains(name))
            && !names[from].iter().chain(&names[to]).any(is_only_symbol)
            && !names[symbol].iter().any(is_only_state)
    }
}

fn is_deterministic(triples: &[Triple<'_>], [from, symbol, _]: [usize; 3]) -> bool {
    let mut seen = FxHashSet::default();
    triples.iter().all(|triple| seen.insert((triple[from].name(), triple[symbol].name())))
}
