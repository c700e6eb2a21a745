//! Finiteness: a language is infinite exactly when a useful state lies on a cycle that reads.
//!
//! One depth-first search looks at each move once. A cycle of ε-moves adds no words, but a longer
//! cycle may run through it, so its states are kept together as one group and the search goes on.
//! This is the path-based search for strongly connected components, stopped at the first component
//! that holds a symbol.

mod explain;
mod lengths;

use crate::algorithm::prelude::*;
use crate::algorithm::search::{self, ShortlexBfs};

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "finite",
    title: "finiteness",
    topic: Topic::Decisions,
    aliases: &["infinite", "is finite", "cycle", "acyclic"],
    purpose: "Decides whether a language has only finitely many words, and otherwise finds a cycle that gives infinitely many.",
    cost: "Three searches: O(n + m) for n states and m transitions. Trying the lengths takes O(n·m).",
    parameters: &[],
    methods: &[
        Method::only(&[Need::Automaton], |input| start(CycleSearch::new(input.automaton(0)?)))
            .called("cycle", "search for a useful cycle that reads a symbol"),
        Method::only(&[Need::Automaton], |input| start(lengths::Lengths::new(input.automaton(0)?)))
            .called("lengths", "look for an accepted word of length n to 2n − 1"),
    ],
};

/// Finding the shortest witness is quadratic. Past this much work, the best so far is given.
const LASSO_WORK: usize = 4_000_000;

#[derive(Clone)]
pub(in crate::algorithm) struct CycleSearch {
    automaton: Automaton,
    is_useful: Option<Arc<Vec<bool>>>,
    marks: Vec<Mark>,
    /// How many start states have been tried.
    started: usize,
    /// The path from a start state, and how many moves of each state on it have been tried.
    path: Vec<(StateId, usize)>,
    /// The states entered and not yet finished. Each of them can get back to the path.
    open: Vec<StateId>,
    /// Where in `open` each group begins, and the move by which it was entered.
    groups: Vec<(u32, Option<Transition>)>,
    /// A move that reads a symbol and lies on a cycle.
    on_cycle: Option<Transition>,
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Unseen,
    /// At this place in `open`.
    Open(u32),
    Finished,
}

#[derive(Clone, Copy)]
pub(in crate::algorithm) enum Step {
    FindUseful,
    Begin(StateId),
    Enter(Transition),
    /// A move into a finished state.
    Skip(Transition),
    /// A move into an open state.
    CloseCycle(Transition),
    Leave(StateId),
}

impl Iterator for CycleSearch {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let Some(is_useful) = &self.is_useful else {
            self.is_useful = Some(Arc::new(self.automaton.useful()));
            return Some(Step::FindUseful);
        };
        if self.on_cycle.is_some() {
            return None;
        }
        let Some((from, tried)) = self.path.last_mut() else {
            let mut starts =
                self.automaton.starts()[self.started..].iter().inspect(|_| self.started += 1);
            let &state = starts.find(|&&q| is_useful[q] && self.marks[q] == Mark::Unseen)?;
            self.enter(state, None);
            return Some(Step::Begin(state));
        };
        let from = *from;
        let mut moves = self.automaton.moves(from)[*tried..].iter().inspect(|_| *tried += 1);
        let Some(&(label, to)) = moves.find(|&&(_, to)| is_useful[to]) else {
            self.leave(from);
            return Some(Step::Leave(from));
        };
        let arrow = Transition { from, label, to };
        Some(match self.marks[to] {
            Mark::Unseen => {
                self.enter(to, Some(arrow));
                Step::Enter(arrow)
            }
            Mark::Open(place) => {
                self.close_cycle(arrow, place);
                Step::CloseCycle(arrow)
            }
            Mark::Finished => Step::Skip(arrow),
        })
    }
}

impl CycleSearch {
    pub(in crate::algorithm) fn new(automaton: Automaton) -> Self {
        let (marks, (path, open, groups)) =
            (vec![Mark::Unseen; automaton.state_count()], Default::default());
        Self { automaton, is_useful: None, marks, started: 0, path, open, groups, on_cycle: None }
    }

    fn enter(&mut self, state: StateId, by: Option<Transition>) {
        let place = self.open.len() as u32;
        self.marks[state] = Mark::Open(place);
        self.groups.push((place, by));
        self.open.push(state);
        self.path.push((state, 0));
    }

    /// The groups after that of the arrow's target are on one cycle with it, and so join it.
    fn close_cycle(&mut self, arrow: Transition, place: u32) {
        let joined = std::iter::from_fn(|| self.groups.pop_if(|&mut (first, _)| first > place)?.1);
        self.on_cycle = std::iter::once(arrow).chain(joined).filter(|t| t.label.is_some()).last();
    }

    /// Backs out of a state. If it is the first of its group, the whole group is finished.
    fn leave(&mut self, state: StateId) {
        self.path.pop();
        if let Some((first, _)) =
            self.groups.pop_if(|(first, _)| self.marks[state] == Mark::Open(*first))
        {
            self.open.drain(first as usize..).for_each(|state| self.marks[state] = Mark::Finished);
        }
    }

    pub(in crate::algorithm) fn is_finite(&self) -> bool {
        self.on_cycle.is_none()
    }

    /// The word that the cycle just closed reads, from the open state `target` round to it again.
    /// If that state is off the path, ε-moves lead from it to the path state that precedes it.
    fn cycle_word(&self, target: StateId) -> Vec<SymbolId> {
        let place = |state| if let Mark::Open(place) = self.marks[state] { place } else { 0 };
        let entry = self.path.iter().rposition(|&(state, _)| place(state) <= place(target));
        let cycle = self.path[entry.unwrap_or(0)..].iter();
        cycle.filter_map(|&(state, tried)| self.automaton.moves(state)[..tried].last()?.0).collect()
    }

    /// The shortest accepted word whose run goes round a cycle: the state at which it does, and the
    /// words to that state, round to it again, and on to acceptance.
    fn lasso(&self) -> Option<(StateId, [Vec<SymbolId>; 3])> {
        let (automaton, known) = (&self.automaton, self.on_cycle?.from);
        let [before, after] =
            [automaton.clone(), automaton.reversed()].map(|way| ShortlexBfs::new(way).distances());
        let mut pivots: Vec<_> =
            automaton.states().filter_map(|q| Some((before[q]? + after[q]?, q))).collect();
        pivots.sort_unstable();
        let tries = LASSO_WORK / (automaton.transition_count() * automaton.alphabet().len()).max(1);
        let length = |parts: &[Vec<SymbolId>; 3]| parts.iter().map(Vec::len).sum::<usize>();
        let mut best = (known, self.lasso_at(known)?);
        for (around, pivot) in pivots.into_iter().take(tries) {
            if around >= length(&best.1) {
                break;
            }
            let order = |parts: &[_; 3]| (length(parts), parts.concat());
            let better = self.lasso_at(pivot).filter(|parts| order(parts) < order(&best.1));
            best = better.map_or(best, |parts| (pivot, parts));
        }
        Some(best)
    }

    fn lasso_at(&self, pivot: StateId) -> Option<[Vec<SymbolId>; 3]> {
        let automaton = &self.automaton;
        let here = automaton.epsilon_closure(&[pivot]);
        let rounds = automaton.alphabet().ids().filter_map(|symbol| {
            let moved = Some(automaton.moved(&here, symbol)).filter(|to| !to.is_empty())?;
            let back = search::shortest_word(&automaton.started_at(moved), |q| q == pivot)?;
            Some([vec![symbol], back].concat())
        });
        let y = rounds.min_by_key(Vec::len)?;
        let x = search::shortest_word(automaton, |q| q == pivot)?;
        let from_pivot = automaton.started_at(vec![pivot]);
        Some([x, y, search::shortest_word(&from_pivot, |q| automaton.is_accepting(q))?])
    }
}

impl Algorithm for CycleSearch {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let Some((_, parts)) = self.lasso() else { return Ok(Verdict::new(true, "finite").into()) };
        let alphabet = self.automaton.alphabet();
        let [x, y, z] = parts.each_ref().map(|part| alphabet.word(part));
        let text =
            format!("infinite: xyⁱz is accepted for every i, where x = {x}, y = {y} and z = {z}");
        Ok(Verdict::new(false, text).witnessed_by(alphabet.word(&parts.concat())).into())
    }

    fn footprint(&self) -> Footprint {
        Footprint { bytes: 8 * self.marks.len() + 36 * self.open.len(), ..Footprint::default() }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::generate;

    proptest! {
        #![proptest_config(generate::seeded(500))]

        #[test]
        fn the_word_of_a_cycle_leads_round_it(automaton in generate::automaton(6)) {
            let mut search = CycleSearch::new(automaton.clone());
            while let Some(step) = search.next() {
                let Step::CloseCycle(Transition { to, .. }) = step else { continue };
                let word = search.cycle_word(to);
                prop_assert_eq!(word.is_empty(), search.is_finite());
                prop_assert!(automaton.after(&[to], &word).contains(&to));
            }
        }
    }
}
