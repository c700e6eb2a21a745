//! For each pair of states, the shortest word that tells them apart.

use super::Given;
use crate::algorithm::AlgorithmError;
use crate::model::{StateId, SymbolId};
use crate::study::check::Marker;

/// Two states, in either order.
pub(super) type Pair = [StateId; 2];

pub(super) struct Separation<'a> {
    given: &'a Given,
    /// By [`Given::index`], the length of that word.
    lengths: Vec<Option<usize>>,
}

impl Given {
    /// The position of a pair in a triangle that has its diagonal.
    pub(super) fn index(&self, [p, q]: Pair) -> usize {
        let (low, high) = (p.min(q).index(), p.max(q).index());
        high * (high + 1) / 2 + low
    }

    /// Every pair, by its index.
    pub(super) fn pairs(&self) -> impl Iterator<Item = Pair> + '_ {
        self.dfa.states().flat_map(|q| self.dfa.states().take(q.index() + 1).map(move |p| [p, q]))
    }

    /// Where each symbol takes a pair.
    pub(super) fn successors(&self, pair: Pair) -> impl Iterator<Item = (SymbolId, Pair)> + '_ {
        self.dfa.alphabet().ids().map(move |symbol| (symbol, pair.map(|it| self.next(it, symbol))))
    }

    /// Where a word takes a pair.
    pub(super) fn after(&self, pair: Pair, word: &[SymbolId]) -> Pair {
        pair.map(|state| word.iter().fold(state, |state, &symbol| self.next(state, symbol)))
    }

    /// Whether just one of two states accepts.
    pub(super) fn differ(&self, [p, q]: Pair) -> bool {
        self.dfa.is_accepting(p) != self.dfa.is_accepting(q)
    }

    /// `p and q`.
    pub(super) fn both(&self, [p, q]: Pair) -> String {
        format!("{} and {}", self.name(p), self.name(q))
    }

    /// `p accepts and q does not`.
    pub(super) fn disagreement(&self, [p, q]: Pair) -> String {
        let [yes, no] = if self.dfa.is_accepting(p) { [p, q] } else { [q, p] };
        format!("{} accepts and {} does not", self.name(yes), self.name(no))
    }

    /// `both accept`, or `neither accepts`.
    pub(super) fn agreement(&self, [p, _]: Pair) -> &'static str {
        if self.dfa.is_accepting(p) { "both accept" } else { "neither accepts" }
    }

    /// `on a to p and q, and on b both to r`.
    pub(super) fn moves_of(&self, pair: Pair) -> String {
        let moves = self.successors(pair).take(4).map(|(symbol, [p, q])| {
            let read = self.dfa.alphabet().quote_label(Some(symbol));
            let to = if p == q {
                format!("both to {}", self.name(p))
            } else {
                format!("to {}", self.both([p, q]))
            };
            format!("on {read} {to}")
        });
        let more = (self.dfa.alphabet().len() > 4).then(|| "so on".to_owned());
        crate::model::text::join(moves.chain(more), ", and ")
    }
}

impl<'a> Separation<'a> {
    pub(super) fn of(given: &'a Given, marker: &Marker<'_>) -> Result<Self, AlgorithmError> {
        let mut lengths = Vec::from_iter(given.pairs().map(|pair| given.differ(pair).then_some(0)));
        for round in 0.. {
            marker.spend(4 * lengths.len() * given.dfa.alphabet().len())?;
            let is_due = |&pair: &Pair| {
                lengths[given.index(pair)].is_none()
                    && given.successors(pair).any(|(_, to)| lengths[given.index(to)] == Some(round))
            };
            let due = Vec::from_iter(given.pairs().filter(is_due));
            if due.is_empty() {
                break;
            }
            due.into_iter().for_each(|pair| lengths[given.index(pair)] = Some(round + 1));
        }
        Ok(Self { given, lengths })
    }

    pub(super) fn length(&self, pair: Pair) -> Option<usize> {
        self.lengths[self.given.index(pair)]
    }

    /// The first such word in shortlex order.
    pub(super) fn word(&self, mut pair: Pair) -> Option<Vec<SymbolId>> {
        let mut word = Vec::new();
        for length in (0..self.length(pair)?).rev() {
            let (symbol, to) =
                self.given.successors(pair).find(|&(_, to)| self.length(to) == Some(length))?;
            word.push(symbol);
            pair = to;
        }
        Some(word)
    }

    /// A sentence on whether two states are equivalent, with its evidence.
    pub(super) fn why(&self, pair: Pair) -> String {
        let given = self.given;
        match self.word(pair) {
            None => format!("No word tells {} apart.", given.both(pair)),
            Some(word) if word.is_empty() => format!("{}.", given.disagreement(pair)),
            Some(word) => {
                let end = given.after(pair, &word);
                let (word, both) = (given.dfa.alphabet().quote_word(&word), given.both(pair));
                let (ends, disagreement) = (given.both(end), given.disagreement(end));
                format!("The word {word} takes {both} to {ends}, and {disagreement}.")
            }
        }
    }
}
