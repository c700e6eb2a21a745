//! A partial choice of a class for each state, and the fewest edits that it can still lead to.
//!
//! Once a state has a class, each of its moves *demands* a class of its target. A demand that is
//! not met costs one edit, and it does not matter yet where that move will be sent: any state of
//! the class will do. That is why the search never has to try targets.

use super::problem::{Class, Classes, Problem};
use crate::algorithm::prelude::*;

#[derive(Clone, Copy)]
pub(super) enum Decision {
    /// The state serves the class.
    Assign(StateId, Class),
    /// It does not.
    Exclude(StateId, Class),
    /// A new state serves the class.
    Add(Class),
}

/// How far the demands and the needed classes are known to be decided.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    demand: usize,
    class: usize,
}

#[derive(Clone, Default)]
struct State {
    class: Option<Class>,
    excluded: Vec<Class>,
    /// Each class that is demanded of it, and by how many moves.
    demands: Vec<(Class, usize)>,
    /// The fewest edits that its acceptance and the moves into it can take.
    cost: usize,
}

#[derive(Clone)]
pub(super) struct Assignment {
    problem: Arc<Problem>,
    states: Vec<State>,
    /// Every demand, oldest first.
    demands: Vec<(StateId, Class)>,
    /// How many states serve each class. One that needs none is counted as served.
    servers: Vec<usize>,
    /// The needed classes with what a new state for each would cost, the cheapest first.
    prices: Arc<[(usize, Class)]>,
    unserved: usize,
    unassigned: usize,
    /// The costs of the states, of the missing moves, and of the new states.
    cost: usize,
    pub(super) work: usize,
}

impl Assignment {
    /// Nothing is decided, and the one demand is that the start state serve the class of ε.
    pub(super) fn new(problem: Arc<Problem>) -> Self {
        let mut servers = vec![1; problem.target.state_count()];
        problem.needed.iter().for_each(|&class| servers[class] = 0);
        let priced = |&class: &Class| (problem.cost_of_new_state(class), class);
        let mut prices = Vec::from_iter(problem.needed.iter().map(priced));
        prices.sort_unstable();
        let (start, first) = (problem.mine.start, problem.target.start());
        let mut assignment = Self {
            states: vec![State::default(); problem.mine.state_count()],
            demands: Vec::new(),
            servers,
            prices: prices.into(),
            unserved: problem.needed.len(),
            unassigned: problem.mine.state_count(),
            cost: 0,
            work: 0,
            problem,
        };
        assignment.demand(start, first);
        assignment
    }

    /// No repair that keeps these decisions has fewer edits. With none left open, it is exact.
    pub(super) fn lower_bound(&mut self) -> usize {
        let lacking = self.unserved.saturating_sub(self.unassigned);
        if lacking == 0 {
            return self.cost;
        }
        self.work += self.prices.len() / 4;
        let unserved = self.prices.iter().filter(|&&(_, class)| self.servers[class] == 0);
        self.cost + unserved.take(lacking).map(|&(price, _)| price).sum::<usize>()
    }

    /// The next thing to decide: a demand that is still open, or else who serves a class.
    pub(super) fn next_decision(&mut self, cursor: &mut Cursor) -> Option<Decision> {
        while let Some(&(state, class)) = self.demands.get(cursor.demand) {
            self.work += 1;
            if self.states[state].is_open_to(class) {
                return Some(Decision::Assign(state, class));
            }
            cursor.demand += 1;
        }
        while self.servers[*self.problem.needed.get(cursor.class)?] > 0 {
            self.work += 1;
            cursor.class += 1;
        }
        let class = self.problem.needed[cursor.class];
        let spare = self.states.iter().position(|state| state.is_open_to(class));
        self.work += spare.unwrap_or(self.states.len()) / 2;
        Some(spare.map_or(Decision::Add(class), |at| Decision::Assign(StateId::new(at), class)))
    }

    pub(super) fn make(&mut self, decision: Decision) {
        match decision {
            Decision::Assign(state, class) => {
                self.change(state, |own| own.class = Some(class));
                self.unassigned -= 1;
                self.serve(class);
                for symbol in self.problem.target.alphabet().ids() {
                    let wanted = self.problem.target.next(class, symbol);
                    match self.problem.mine.next(state, symbol) {
                        Some(to) => self.demand(to, wanted),
                        None => self.cost += usize::from(Some(wanted) != self.problem.dead),
                    }
                }
                self.work += self.problem.target.alphabet().len();
            }
            Decision::Exclude(state, class) => self.change(state, |own| own.excluded.push(class)),
            Decision::Add(class) => {
                self.serve(class);
                self.cost += self.problem.cost_of_new_state(class);
                self.work += self.problem.target.alphabet().len();
            }
        }
    }

    /// Takes back the latest decision that still stands.
    pub(super) fn undo(&mut self, decision: Decision) {
        match decision {
            Decision::Assign(state, class) => {
                for symbol in self.problem.target.alphabet().ids() {
                    let wanted = self.problem.target.next(class, symbol);
                    match self.problem.mine.next(state, symbol) {
                        Some(_) => self.withdraw_demand(),
                        None => self.cost -= usize::from(Some(wanted) != self.problem.dead),
                    }
                }
                self.stop_serving(class);
                self.unassigned += 1;
                self.change(state, |own| own.class = None);
            }
            Decision::Exclude(state, _) => self.change(state, |own| _ = own.excluded.pop()),
            Decision::Add(class) => {
                self.cost -= self.problem.cost_of_new_state(class);
                self.stop_serving(class);
            }
        }
    }

    pub(super) fn classes(&self) -> Classes {
        self.states.iter().map(|state| state.class).collect()
    }

    pub(super) fn bytes(&self) -> usize {
        2 * size_of_val(&self.states[..]) + 24 * self.demands.len() + 8 * self.servers.len()
    }

    fn serve(&mut self, class: Class) {
        self.unserved -= usize::from(self.servers[class] == 0);
        self.servers[class] += 1;
    }

    fn stop_serving(&mut self, class: Class) {
        self.servers[class] -= 1;
        self.unserved += usize::from(self.servers[class] == 0);
    }

    fn demand(&mut self, state: StateId, class: Class) {
        self.demands.push((state, class));
        self.change(state, |own| match own.demands.iter_mut().find(|(known, _)| *known == class) {
            Some((_, moves)) => *moves += 1,
            None => own.demands.push((class, 1)),
        });
    }

    fn withdraw_demand(&mut self) {
        let Some((state, class)) = self.demands.pop() else { return };
        self.change(state, |own| {
            own.demands.retain_mut(|(known, moves)| {
                *moves -= usize::from(*known == class);
                *moves > 0
            });
        });
    }

    /// Changes a state, and brings the costs up to date.
    fn change(&mut self, state: StateId, change: impl FnOnce(&mut State)) {
        let (own, problem) = (&mut self.states[state], &*self.problem);
        change(own);
        let accepts = problem.mine.is_accepting(state);
        let cost = own.least_cost(|class| problem.target.is_accepting(class) != accepts);
        self.cost = self.cost + cost - std::mem::replace(&mut own.cost, cost);
        self.work += 1 + own.demands.len() * (1 + own.excluded.len() / 8);
    }
}

impl State {
    fn is_open_to(&self, class: Class) -> bool {
        self.class.is_none() && !self.excluded.contains(&class)
    }

    /// Its unmet demands and its toggle, with the class that it has, or else with the best one left.
    fn least_cost(&self, needs_toggle: impl Fn(Class) -> bool) -> usize {
        let all: usize = self.demands.iter().map(|&(_, moves)| moves).sum();
        let with = |&(class, met): &(Class, usize)| all - met + usize::from(needs_toggle(class));
        match self.class {
            Some(class) => {
                with(self.demands.iter().find(|(known, _)| *known == class).unwrap_or(&(class, 0)))
            }
            None => (self.demands.iter())
                .filter(|(class, _)| !self.excluded.contains(class))
                .map(with)
                .fold(all, usize::min),
        }
    }
}
