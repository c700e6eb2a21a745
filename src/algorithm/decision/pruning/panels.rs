//! The pictures of a pruned search: its pairs, and the antichain or the rewriting behind a drop.

use std::collections::BTreeMap;

use super::wording::number;
use super::{Check, Fate, PairId, PrunedSearch, Pruning, Step};
use crate::algorithm::decision::{determinized, relation};
use crate::algorithm::prelude::*;

/// The antichain is worked out from the pairs when it is drawn, and so from no more than these.
const PAIRS_IN_ANTICHAIN: usize = 200;

impl PrunedSearch {
    pub(super) fn pictures<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (current, made, column) = match at.step() {
            Some(Step::Begin) => (None, Some(PairId::new(0)), None),
            Some(&(Step::Take { pair, .. } | Step::Retry { from: pair, .. })) => {
                (Some(pair), None, None)
            }
            Some(&Step::Follow { from, symbol, new, .. }) => (Some(from), new, Some(Some(symbol))),
            None => (None, None, None),
        };

        let dropped = match at.step() {
            Some(&Step::Take { pair, check: Check::Follows }) => Some(pair),
            _ => None,
        };
        let states = current.or(made).or(self.bad).map(|pair| self.pairs[pair].states);
        let mut panels = determinized::panels(&self.sets.sides, states, column);
        panels.push(Panel::new("pairs", self.table(current, made, dropped)));
        match self.pruning {
            Pruning::Antichains => panels.push(self.antichain(current)),
            Pruning::Congruence if self.rules.is_some() => {
                panels.push(self.rewriting_panel(dropped))
            }
            Pruning::Congruence => {}
        }
        if let Some(pair) = made.or(self.bad) {
            let (states, word) = (self.pairs[pair].states, self.word_to(pair));
            let end = |side: usize| self.set_name(side, states[side]);
            panels.push(relation::tape(
                &self.alphabet().word(&word),
                end,
                self.sets.accepts(states),
            ));
        }
        panels
    }

    fn table(
        &self,
        current: Option<PairId>,
        made: Option<PairId>,
        dropped: Option<PairId>,
    ) -> Table<'_> {
        let used = dropped.map_or(&[][..], |pair| self.proof(pair));
        let cell = move |row: usize, column: usize| {
            let pair = PairId::new(row);
            let tone = (Tone::Bad.when(Some(pair) == self.bad))
                .or(Tone::New.when(Some(pair) == made))
                .or(Tone::Active.when(Some(pair) == current))
                .or(Tone::Good.when(used.iter().any(|used| used.pair == pair)))
                .or(Tone::Muted.when(self.pairs[pair].fate == Fate::Dropped));
            let text = match column {
                0 => number(pair).to_string(),
                1 => self.alphabet().spell(&self.word_to(pair)),
                2 | 3 => self.half(pair, column - 2),
                _ => self.fate(pair).to_owned(),
            };
            let span = Span::new(text, tone);
            if column == 0 { span.about(Target::Item(row)).into() } else { span.into() }
        };
        let focus = made.or(current).or(self.bad).map(|pair| (pair.index(), 0));
        Table::new(["", "word", "first", "second", ""], self.pairs.len(), cell).focus(focus)
    }

    fn fate(&self, pair: PairId) -> &'static str {
        match self.pairs[pair].fate {
            Fate::Kept => "kept",
            Fate::Dropped => "dropped",
            _ if self.relation.is_refuted_by(self.sets.accepts(self.pairs[pair].states)) => {
                "refutes"
            }
            _ if self.is_waiting(pair) => "queued",
            Fate::Queued => "",
        }
    }

    /// Each state of the first automaton, with the minimal sets of the second that it is paired with.
    fn antichain(&self, current: Option<PairId>) -> Panel<'_> {
        let is_within = |small: &[StateId], large: &[StateId]| {
            small.len() <= large.len() && small.iter().all(|q| large.binary_search(q).is_ok())
        };
        let (mut paired, mut sets) = (BTreeMap::<StateId, Vec<usize>>::new(), Vec::new());
        for pair in self.pairs.iter().take(PAIRS_IN_ANTICHAIN).filter(|p| p.fate != Fate::Dropped) {
            for state in self.sets.members(0, pair.states[0]) {
                paired.entry(state).or_default().push(sets.len());
            }
            sets.push(self.sets.members(1, pair.states[1]));
        }
        let lit = current.map(|pair| self.sets.members(0, self.pairs[pair].states[0]));
        let (rows, lit) = (Vec::from_iter(paired), lit.unwrap_or_default());
        let (len, focus) =
            (rows.len(), rows.iter().position(|(state, _)| Some(state) == lit.first()));
        let line = move |row: usize| {
            let (state, ref paired) = rows[row];
            let mut minimal: Vec<&[StateId]> = Vec::new();
            for set in paired.iter().map(|&index| &sets[index][..]) {
                if !minimal.iter().any(|known| is_within(known, set)) {
                    minimal.retain(|known| !is_within(set, known));
                    minimal.push(set);
                }
            }
            let name =
                Span::new(self.state_name(0, state), Tone::Active.when(lit.contains(&state)));
            let sets = text::join(minimal.iter().map(|set| self.members_name(1, set)), " ");
            Line::from(name.about(Target::State(Side::First, state)))
                + Span::muted(" is paired with ")
                + sets
        };
        let panel = Panel::new("antichain", List::new(len, line).focus(focus));
        match self.pairs.len() > PAIRS_IN_ANTICHAIN {
            true => panel.titled(format!("Antichain of the first {PAIRS_IN_ANTICHAIN} pairs")),
            false => panel,
        }
    }

    /// How the pair that this step drops follows from the others.
    fn rewriting_panel(&self, dropped: Option<PairId>) -> Panel<'_> {
        let line = |(text, pair): (String, Option<PairId>)| match pair {
            Some(pair) => Span::plain(text).about(Target::Item(pair.index())).into(),
            None => Line::from(text),
        };
        let lines = match dropped {
            Some(pair) => self.rewriting(pair).into_iter().map(line).collect(),
            None => vec![Span::muted("No pair is dropped in this step.").into()],
        };
        Panel::new("rewriting", List::of(lines)).optional()
    }
}
