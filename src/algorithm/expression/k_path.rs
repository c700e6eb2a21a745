//! Kleene's construction: expressions for the paths between every two states, by induction.
//!
//! With the states numbered from 1, Rᵏᵢⱼ spells the paths from i to j that pass through no state
//! above k. It takes n³ steps whatever the automaton, and keeps two tables at a time.

mod explain;

use super::algebra::{Algebra, Identity, Simplifying};
use super::gnfa::atom;
use super::order;
use crate::algorithm::Options;
use crate::algorithm::prelude::*;

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "k-path",
    title: "k-path induction",
    topic: Topic::Expressions,
    aliases: &["Kleene", "McNaughton–Yamada", "transitive closure", "Rij"],
    purpose: "Turns an automaton into an expression, by tables of the paths that may pass through one more state each time.",
    cost: "n³ cells for n states, and the expression can have 4ⁿ letters.",
    parameters: &[Parameter::Order("Which states should be numbered first?")],
    methods: &[Method::only(&[Need::Automaton], |input| {
        start(KPath::new(input.automaton(0)?, input.options)?)
    })],
};

#[derive(Clone)]
struct KPath {
    automaton: Automaton,
    notation: Notation,
    algebra: Algebra,
    /// The states by their numbers.
    order: Arc<[StateId]>,
    k: usize,
    /// Rᵏ⁻¹ and the part of Rᵏ that is filled in, row by row.
    previous: Arc<[Expr]>,
    table: Vec<Expr>,
    /// The pairs of a start state and an accepting state, and how many are in the result.
    wanted: Arc<[(StateId, StateId)]>,
    gathered: usize,
    result: Expr,
    refusal: Option<LimitError>,
}

#[derive(Clone, Copy)]
enum Step {
    Fill { i: StateId, j: StateId },
    Gather { i: StateId, j: StateId },
}

impl Iterator for KPath {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let n = self.automaton.state_count();
        if self.table.len() == n * n {
            if self.k == n {
                return self.gather();
            }
            self.previous = self.table.drain(..).collect();
            self.k += 1;
        }
        let (i, j) = (StateId::new(self.table.len() / n), StateId::new(self.table.len() % n));
        let cell = match self.newest() {
            None => self.direct(i, j),
            Some(k) => {
                let mut algebra = std::mem::take(&mut self.algebra);
                let cell = self.extend([i, k, j], &mut algebra);
                self.algebra = algebra;
                cell
            }
        };
        self.refusal = cell.check().err();
        self.table.push(cell);
        self.refusal.is_none().then_some(Step::Fill { i, j })
    }
}

impl KPath {
    fn new(automaton: Automaton, options: &Options) -> Result<Self, AlgorithmError> {
        if automaton.state_count() > limits::CUBIC_STATES {
            return Err(LimitError::Input {
                algorithm: ENTRY.name,
                limit: limits::CUBIC_STATES,
                states: automaton.state_count(),
                advice: "use eliminate",
            }
            .into());
        }
        let mut order = order::resolve(&automaton, &options.order)?;
        let rest = Vec::from_iter(automaton.states().filter(|state| !order.contains(state)));
        order.extend(rest);
        let accepting = || automaton.accepting_states();
        let wanted =
            automaton.starts().iter().flat_map(|&i| accepting().map(move |j| (i, j))).collect();
        Ok(Self {
            automaton,
            notation: options.notation,
            algebra: Algebra::as_asked(options),
            order: order.into(),
            k: 0,
            previous: Arc::default(),
            table: Vec::new(),
            wanted,
            gathered: 0,
            result: Expr::empty(),
            refusal: None,
        })
    }

    /// State k, which the paths of this table are the first to pass through.
    fn newest(&self) -> Option<StateId> {
        self.k.checked_sub(1).map(|index| self.order[index])
    }

    fn place(&self, i: StateId, j: StateId) -> usize {
        i.index() * self.automaton.state_count() + j.index()
    }

    /// R⁰ᵢⱼ: the moves from i to j, and ε if they are the same state.
    fn direct(&self, i: StateId, j: StateId) -> Expr {
        let moves = self.automaton.moves(i).iter().filter(|&&(_, to)| to == j);
        let mut labels: Vec<Label> = (i == j).then_some(None).into_iter().collect();
        labels.extend(moves.map(|&(label, _)| label));
        labels.dedup();
        Expr::union(labels.into_iter().map(|label| atom(&self.automaton, label)))
    }

    /// The cells ij, ik, kk and kj of Rᵏ⁻¹.
    fn ingredients(&self, i: StateId, k: StateId, j: StateId) -> [&Expr; 4] {
        [(i, j), (i, k), (k, k), (k, j)].map(|(from, to)| &self.previous[self.place(from, to)])
    }

    /// Rᵏᵢⱼ = Rᵢⱼ | Rᵢₖ Rₖₖ* Rₖⱼ.
    fn extend(&self, [i, k, j]: [StateId; 3], algebra: &mut Algebra) -> Expr {
        let cells @ [avoiding, into, _, onward] = self.ingredients(i, k, j);
        if into.is_empty_set() || onward.is_empty_set() {
            return avoiding.clone();
        }
        let [avoiding, into, round, onward] = cells.map(Expr::clone);
        if (i != k && j != k) || algebra.simplifying() != Simplifying::Fully {
            let rounds = algebra.star(round);
            let through = algebra.concat([into, rounds, onward]);
            return algebra.union([avoiding, through]);
        }
        // Rₖₖ has ε, so at an end that is k itself the paths through k include those that avoid it.
        algebra.note(Identity::StarAbsorption);
        algebra.note(Identity::Absorption);
        let rounds = algebra.star(round);
        match (i == k, j == k) {
            (true, true) => rounds,
            (true, false) => algebra.concat([rounds, onward]),
            _ => algebra.concat([into, rounds]),
        }
    }

    fn gather(&mut self) -> Option<Step> {
        let &(i, j) = self.wanted.get(self.gathered)?;
        self.gathered += 1;
        let paths = self.table[self.place(i, j)].clone();
        self.algebra.forget();
        let parts = [self.result.clone(), paths].into_iter().filter(|part| !part.is_empty_set());
        self.result = self.algebra.union(parts);
        self.refusal = self.result.check().err();
        self.refusal.is_none().then_some(Step::Gather { i, j })
    }
}

impl Algorithm for KPath {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        super::outcome(self.result.clone(), self.automaton.alphabet(), &self.refusal)
    }

    fn footprint(&self) -> Footprint {
        let cells = self.previous.len() + self.table.len();
        // Cells share the parts of earlier tables, which stay in memory; making those was work.
        Footprint {
            states: 0,
            bytes: 100 * cells + self.algebra.work() / 4,
            work: self.algebra.work(),
        }
    }
}
