//! Copying right sides in place of unit productions.
//!
//! If unit productions lead from A to B, then A gets every right side of B. The new start variable
//! is treated as if it had a unit production to each old one.

use std::collections::VecDeque;

use crate::algorithm::grammar::listing::by_head;
use crate::algorithm::prelude::*;
use crate::model::{Production, Rows, VariableId};

#[derive(Clone, Default)]
pub(super) struct Copying {
    /// For each variable, where its omitted unit productions lead.
    units: Vec<Vec<VariableId>>,
    /// For each variable, the numbers of the productions that were kept. It is made when first needed.
    kept: Arc<Rows<usize>>,
    /// How many variables have had their turn.
    turns: usize,
    /// The variable whose turn it is, and then those that its unit productions lead to.
    reached: Vec<VariableId>,
    /// The productions whose right sides it is still to get.
    due: VecDeque<usize>,
    /// For each copy so far, the production that it was made from.
    originals: Vec<usize>,
    omitted: usize,
    work: usize,
}

impl Copying {
    pub(super) fn new(variables: usize) -> Self {
        Self { units: vec![Vec::new(); variables], ..Self::default() }
    }

    pub(super) fn omit(&mut self, head: VariableId, body: VariableId) {
        self.units[head].push(body);
        self.omitted += 1;
    }

    /// Turns to the next variable that had a unit production. The new start, the last, goes first.
    pub(super) fn gather_next(&mut self, productions: &[Production]) -> Option<VariableId> {
        let variables = self.units.len();
        if self.turns == 0 {
            self.kept = by_head(variables, productions);
        }
        let mut heads = (self.turns..variables)
            .inspect(|_| self.turns += 1)
            .map(|turn| VariableId::new((turn + variables - 1) % variables));
        let head = heads.find(|&head| !self.units[head].is_empty())?;

        let (mut seen, mut explored) = (FxHashSet::from_iter([head]), 0);
        self.reached = vec![head];
        while let Some(&variable) = self.reached.get(explored) {
            self.reached.extend(self.units[variable].iter().filter(|&&next| seen.insert(next)));
            self.work += 16 * (1 + self.units[variable].len() + self.kept[variable.index()].len());
            explored += 1;
        }
        // The head's own right sides come first, so that none is given to it twice.
        let mut bodies = FxHashSet::default();
        let numbers =
            self.reached.iter().flat_map(|&variable| &self.kept[variable.index()]).copied();
        let is_new = |&number: &usize| {
            let production = &productions[number];
            bodies.insert((&production.terminals, production.variable)) && production.head != head
        };
        self.due = numbers.filter(is_new).collect();
        Some(head)
    }

    /// The next production of the variable whose turn it is.
    pub(super) fn next_copy(&mut self, productions: &[Production]) -> Option<Production> {
        let original = self.due.pop_front()?;
        self.originals.push(original);
        Some(Production { head: *self.reached.first()?, ..productions[original].clone() })
    }

    /// The variables whose right sides are being copied.
    pub(super) fn donors(&self) -> &[VariableId] {
        self.reached.get(1..).unwrap_or_default()
    }

    pub(super) fn due(&self) -> usize {
        self.due.len()
    }

    /// What a production was copied from, if it is a copy. The copies are the last of `all`.
    pub(super) fn original(&self, number: usize, all: usize) -> Option<usize> {
        self.originals.get(number.checked_sub(all - self.originals.len())?).copied()
    }

    pub(super) fn footprint(&self) -> Footprint {
        let ids = self.omitted + self.reached.len() + self.due.len() + self.originals.len();
        Footprint { states: 0, bytes: 48 * self.units.len() + 8 * ids, work: self.work }
    }
}
