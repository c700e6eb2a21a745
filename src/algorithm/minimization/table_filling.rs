//! Table filling: mark every pair of states that some word separates, shortest words first.
//!
//! Round k marks the pairs that move on some symbol to a pair of round k − 1. They are found
//! backwards from those, so the whole takes O(k·n²) and not a pass over the triangle for each
//! round. A mark keeps the least such symbol, and following the marks spells the shortlex-least
//! separating word. With the states of two DFAs in one triangle, it decides their equivalence.

mod explain;

use super::given::Given;
use super::merge::Merge;
use crate::algorithm::Operand;
use crate::algorithm::prelude::*;
use crate::model::BlockId;

pub(super) const ENTRY: Entry = Entry {
    name: "table-filling",
    title: "table filling",
    topic: Topic::Minimization,
    aliases: &["distinguishable pairs", "marking algorithm", "triangle", "Myhill–Nerode table"],
    purpose: "Minimizes a DFA by marking each pair of states with the shortest word that tells them apart, and merging the pairs left unmarked.",
    cost: "O(k·n²) time and n²/2 cells, for n states and k symbols.",
    parameters: &[],
    methods: &[Method::only(&[Need::CompleteDfa], |input| {
        start(TableFilling::new(Given::of(input)?, None, input.options.limits)?)
    })],
};

/// The method of `equiv`.
pub(in crate::algorithm) const OVER_BOTH: Method = Method::only(&[Need::CompleteDfa; 2], |input| {
    let (both, second_start) = side_by_side(&input.dfa(0)?, &input.dfa(1)?)?;
    start(TableFilling::new(both.into(), Some(second_start), input.options.limits)?)
});

/// Two different states, the earlier first.
type Pair = [StateId; 2];

#[derive(Clone)]
struct TableFilling {
    dfa: Given,
    reversed: Automaton,
    /// Where the second automaton starts, when two are compared.
    second_start: Option<StateId>,
    /// The states of the triangle, in order.
    states: Arc<[StateId]>,
    cells: Vec<Cell>,
    round: u32,
    /// The pairs of this round, and how many of them have been dealt with.
    due: Arc<[Pair]>,
    done: usize,
    progress: Progress,
}

#[derive(Clone, Copy, PartialEq)]
enum Cell {
    /// One of its states is unreachable.
    Dropped,
    Unmarked,
    /// It is in `due`.
    Due,
    /// Its word is as long as the number of the round, and begins with this symbol.
    Marked {
        round: u32,
        symbol: Label,
    },
}

#[derive(Clone)]
enum Progress {
    Fresh,
    Trimmed,
    Marking,
    /// The last pass, over the pairs that are still unmarked.
    Confirming,
    Merging(Merge, Arc<[Option<BlockId>]>),
}

#[derive(Clone, Copy)]
enum Step {
    DropUnreachable,
    MarkAccepting,
    Mark(Pair, SymbolId),
    Confirm(Pair),
    Merge(StateId),
}

impl Iterator for TableFilling {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.starts().is_some_and(|starts| self.is_marked(starts)) {
            return None;
        }
        let pair = self.due.get(self.done).copied();
        match (&mut self.progress, pair) {
            (Progress::Fresh, _) => return Some(self.drop_unreachable()),
            (Progress::Trimmed, _) => return Some(self.mark_accepting()),
            (Progress::Marking, Some(pair)) => return self.mark(pair),
            (Progress::Marking, None) => self.begin_round(),
            (Progress::Confirming, Some(pair)) => {
                self.done += 1;
                return Some(Step::Confirm(pair));
            }
            (Progress::Confirming, None) if self.second_start.is_some() => return None,
            (Progress::Confirming, None) => self.begin_merging(),
            (Progress::Merging(merge, _), _) => return merge.next().map(Step::Merge),
        }
        self.next()
    }
}

impl TableFilling {
    fn new(dfa: Given, second_start: Option<StateId>, limits: Limits) -> Result<Self, LimitError> {
        check_size(dfa.state_count())?;
        let pairs = dfa.state_count() * dfa.state_count().saturating_sub(1) / 2;
        limits.check(0, 0, 4 * pairs * dfa.alphabet().len())?;
        Ok(Self {
            reversed: dfa.to_automaton().reversed(),
            second_start,
            states: dfa.states().collect(),
            cells: vec![Cell::Unmarked; pairs],
            round: 0,
            due: Arc::default(),
            done: 0,
            progress: if second_start.is_some() { Progress::Trimmed } else { Progress::Fresh },
            dfa,
        })
    }

    fn drop_unreachable(&mut self) -> Step {
        let is_reachable = self.dfa.reachable();
        for pair in self.pairs(|[p, q]| !is_reachable[p] || !is_reachable[q]).iter() {
            self.cells[place(*pair)] = Cell::Dropped;
        }
        self.states = self.dfa.states().filter(|&state| is_reachable[state]).collect();
        self.progress = Progress::Trimmed;
        Step::DropUnreachable
    }

    fn mark_accepting(&mut self) -> Step {
        self.due = self.pairs(|[p, q]| self.dfa.is_accepting(p) != self.dfa.is_accepting(q));
        for &pair in self.due.iter() {
            self.cells[place(pair)] = Cell::Marked { round: 0, symbol: None };
        }
        (self.done, self.progress) = (self.due.len(), Progress::Marking);
        Step::MarkAccepting
    }

    /// Finds the unmarked pairs that move to a pair of the round just ended.
    fn begin_round(&mut self) {
        let mut due = Vec::new();
        for (&[r, s], symbol) in
            self.due.iter().flat_map(|pair| self.dfa.alphabet().ids().map(move |a| (pair, a)))
        {
            for p in self.reversed.targets(r, Some(symbol)) {
                for pair in self.reversed.targets(s, Some(symbol)).map(|q| [p.min(q), p.max(q)]) {
                    if self.cells[place(pair)] == Cell::Unmarked {
                        self.cells[place(pair)] = Cell::Due;
                        due.push(pair);
                    }
                }
            }
        }
        due.sort_unstable_by_key(|&pair| place(pair));
        (self.round, self.due, self.done) = (self.round + 1, due.into(), 0);
        if self.due.is_empty() {
            (self.due, self.progress) =
                (self.pairs(|pair| !self.is_marked(pair)), Progress::Confirming);
        }
    }

    fn mark(&mut self, pair: Pair) -> Option<Step> {
        let mut symbols = self.dfa.alphabet().ids();
        let symbol = symbols.find(|&symbol| self.was_marked_earlier(self.moved(pair, symbol)))?;
        self.cells[place(pair)] = Cell::Marked { round: self.round, symbol: Some(symbol) };
        self.done += 1;
        Some(Step::Mark(pair, symbol))
    }

    /// A state joins the block of the first state that it was never told apart from.
    fn begin_merging(&mut self) {
        let (mut blocks, mut fresh) = (vec![None; self.dfa.state_count()], (0..).map(BlockId::new));
        for &q in self.states.iter() {
            let first = self.states.iter().find(|&&p| !self.is_marked([p, q]));
            blocks[q] = first.and_then(|&p| blocks[p]).or_else(|| fresh.next());
        }
        self.progress =
            Progress::Merging(Merge::new(&self.dfa, |state| blocks[state]), blocks.into());
    }

    /// The pairs of the triangle that pass a test, row by row.
    fn pairs(&self, test: impl Fn(Pair) -> bool) -> Arc<[Pair]> {
        let rows = self.states.iter().enumerate();
        rows.flat_map(|(row, &q)| self.states[..row].iter().map(move |&p| [p, q]))
            .filter(|&pair| test(pair))
            .collect()
    }

    /// The cell of two states in either order. A state is never told apart from itself.
    fn cell_of(&self, [p, q]: [StateId; 2]) -> Cell {
        if p == q { Cell::Unmarked } else { self.cells[place([p.min(q), p.max(q)])] }
    }

    fn is_marked(&self, states: [StateId; 2]) -> bool {
        matches!(self.cell_of(states), Cell::Marked { .. })
    }

    fn was_marked_earlier(&self, states: [StateId; 2]) -> bool {
        matches!(self.cell_of(states), Cell::Marked { round, .. } if round < self.round)
    }

    fn moved(&self, states: [StateId; 2], symbol: SymbolId) -> [StateId; 2] {
        states.map(|state| self.dfa.next(state, symbol))
    }

    /// The word that a marked pair was marked with.
    fn word(&self, mut states: [StateId; 2]) -> impl Iterator<Item = SymbolId> {
        std::iter::from_fn(move || {
            let Cell::Marked { symbol, .. } = self.cell_of(states) else { return None };
            states = self.moved(states, symbol?);
            symbol
        })
    }

    fn starts(&self) -> Option<Pair> {
        Some([self.dfa.start(), self.second_start?])
    }

    fn merge(&self) -> Option<&Merge> {
        if let Progress::Merging(merge, _) = &self.progress { Some(merge) } else { None }
    }
}

/// Where the cell of a pair is, with the triangle laid out row by row.
fn place([p, q]: Pair) -> usize {
    q.index() * (q.index() - 1) / 2 + p.index()
}

fn check_size(states: usize) -> Result<(), LimitError> {
    let (limit, advice) =
        (limits::QUADRATIC_STATES, "use a method that needs no table of pairs, such as Hopcroft's");
    if states > limit {
        Err(LimitError::Input { algorithm: ENTRY.name, limit, states, advice })
    } else {
        Ok(())
    }
}

/// One DFA with the states of both, and the start of the second. If names clash, the second's all
/// get as many primes as set them apart.
fn side_by_side(first: &Dfa, second: &Dfa) -> Result<(Dfa, StateId), LimitError> {
    check_size(first.state_count() + second.state_count())?;
    let shifted = |state: StateId| StateId::new(first.state_count() + state.index());
    let mut names: Vec<String> = first.states().map(|state| first.name(state)).collect();
    let clashes =
        |primes: &str| second.states().any(|q| names.contains(&(second.name(q) + primes)));
    let primes = text::fresh("", clashes);
    names.extend(second.states().map(|state| second.name(state) + &primes));
    let accepting =
        [first, second].into_iter().flat_map(|dfa| dfa.states().map(|q| dfa.is_accepting(q)));
    let mut table: Vec<StateId> =
        first.states().flat_map(|state| first.row(state)).copied().collect();
    table.extend(second.states().flat_map(|state| second.row(state)).map(|&to| shifted(to)));
    let (alphabet, names) = (first.alphabet().clone(), Names::listed(names));
    let both = Dfa::new(alphabet, names, first.start(), accepting.collect(), table);
    Ok((both, shifted(second.start())))
}

impl Algorithm for TableFilling {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let Some(starts) = self.starts() else {
            return self.merge().map_or_else(|| Ok(self.dfa.to_automaton().into()), Merge::outcome);
        };
        let counterexample = self.is_marked(starts).then(|| {
            let word: Vec<SymbolId> = self.word(starts).collect();
            let is_first = self.dfa.is_accepting(self.dfa.after(starts[0], &word));
            let side = if is_first { Operand::First } else { Operand::Second };
            (self.dfa.alphabet().word(&word), side)
        });
        Ok(Verdict::unless_refuted("equivalent", counterexample).into())
    }

    fn footprint(&self) -> Footprint {
        Footprint { bytes: size_of_val(&self.cells[..]), ..Footprint::default() }
    }
}
