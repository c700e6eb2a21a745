//! Marking ε-closures, on their own or as the first part of other work.

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::{StateNames, is_bracketed, listed};
use super::transitions::Transitions;
use super::{CheckError, Marker, Mistake, Report, root_causes};
use crate::format::work::{Cell, Statement, is_nothing};
use crate::model::text::{agree, count};
use crate::model::{Automaton, StateId};
use crate::study::computation::Computation;

/// What a learner says the closure of some states is.
struct Claim {
    of: Vec<StateId>,
    is: Vec<StateId>,
    cell: Cell,
}

pub(super) struct Closures<'a> {
    nfa: &'a Automaton,
    claims: Vec<Claim>,
    /// The first claim about each single state.
    by_state: FxHashMap<StateId, usize>,
}

pub(super) fn mark(nfa: &Automaton, marker: &Marker<'_>) -> Result<Report, CheckError> {
    let (names, statements) = (StateNames::of(nfa), marker.work.statements());
    let mut cells = equations(&statements);
    let mut tables = marker.work.tables_headed(Statement::names_closure);
    if let Some(found) = tables.pop().filter(|found| found.content.is_ok() || cells.is_empty()) {
        marker.note_read([found.place]);
        let table = found.content?;
        let column =
            table.columns.iter().rposition(|it| Statement::names_closure(&it.heading.text));
        let rows = table.rows.into_iter();
        cells.extend(rows.filter_map(|row| Some((row.name, row.cells.get(column?)?.clone()))));
    }
    if cells.is_empty() {
        cells = bare_lines(&statements, &names, marker);
    }
    // A line such as `E(R) = {q | …}` is a definition, and names no state on either side.
    cells.retain(|(of, is)| names.set(&of.text).or_else(|| names.set(&is.text)).is_some());
    if cells.is_empty() {
        let example = nfa.states().next().map(|first| nfa.name(first)).unwrap_or_default();
        let hint = format!("give each state a line such as E({example}) = {{…}}");
        return Err(marker.unreadable("there are no ε-closures here to mark", None, &hint));
    }
    let claim = |(of, cell): (Cell, Cell)| {
        Ok(Claim { of: names.set_in(&of, marker)?, is: names.set_in(&cell, marker)?, cell })
    };
    let claims = cells.into_iter().map(claim).collect::<Result<_, CheckError>>()?;
    let closures = Closures::new(nfa, claims);
    let missing = Vec::from_iter(nfa.states().filter(|it| !closures.by_state.contains_key(it)));
    let missing = missing.iter().map(|&state| {
        let (name, closure) = (nfa.name(state), nfa.set_name(&nfa.epsilon_closure(&[state])));
        let reason = "Every state has a closure, which holds at least the state itself.".to_owned();
        Mistake::in_cell(&format!("the closure of {name}"), &Cell::default(), &closure, reason)
            .saying(format!("The closure of {name} is missing. It is {closure}."))
    });
    Ok(closures.report(marker)?.and(Report::new(missing.collect(), String::new())))
}

fn equations(statements: &[Statement]) -> Vec<(Cell, Cell)> {
    let equation = |statement: &Statement| match statement {
        Statement::Closure { of, is } => Some((of.clone(), is.clone())),
        _ => None,
    };
    statements.iter().filter_map(equation).collect()
}

/// Lines such as `q0: {q0, q1}`, or a state and a set with nothing to say what that is.
fn bare_lines(
    statements: &[Statement],
    names: &StateNames,
    marker: &Marker<'_>,
) -> Vec<(Cell, Cell)> {
    let named = statements.iter().filter_map(|statement| match statement {
        Statement::Naming { name, value } => Some((name.clone(), value.clone())),
        _ => None,
    });
    let unlinked = marker.work.lines().into_iter().filter_map(|line| {
        let is_gap = |c: char| c.is_whitespace() || "|,;\"".contains(c);
        let (name, set) = line.text.trim_matches(is_gap).split_once(is_gap)?;
        let set = set.trim_matches(is_gap);
        (set.starts_with(['{', '[']) && names.set(set).is_some())
            .then(|| (line.saying(name), line.saying(set)))
    });
    named.chain(unlinked).filter(|(name, _)| names.exactly(&name.text).is_some()).collect()
}

impl<'a> Closures<'a> {
    fn new(nfa: &'a Automaton, claims: Vec<Claim>) -> Self {
        let singles = claims.iter().enumerate().rev().filter(|(_, claim)| claim.of.len() == 1);
        Self { nfa, by_state: singles.map(|(at, claim)| (claim.of[0], at)).collect(), claims }
    }

    /// The closures of single states that stand beside a table, or in a column of it.
    pub(super) fn beside(
        nfa: &'a Automaton,
        statements: &[Statement],
        table: Option<&Transitions>,
    ) -> Self {
        let names = StateNames::of(nfa);
        let rows = table.iter().flat_map(|table| &table.rows);
        let in_column = rows.filter_map(|row| Some((row.name.clone(), row.closure.clone()?)));
        let claim = |(of, cell): (Cell, Cell)| {
            let is = names.set(&cell.text).filter(|_| !is_nothing(&cell.text))?;
            // Without brackets, it may be the name of a row.
            let of = if is_bracketed(&of.text) {
                names.set(&of.text)?
            } else {
                vec![names.state(&of.text)?]
            };
            (is_bracketed(&cell.text) || is.len() > 1 || is == of).then_some(Claim { of, is, cell })
        };
        let claims = equations(statements).into_iter().chain(in_column).filter_map(claim);
        Self::new(nfa, claims.collect())
    }

    /// The closure of some states, by the learner's own closures where there are any.
    pub(super) fn of(&self, states: &[StateId]) -> Vec<StateId> {
        if let Some(claim) = self.claims.iter().find(|claim| claim.of == states) {
            return claim.is.clone();
        }
        self.united(states, Vec::new())
    }

    fn united(&self, states: &[StateId], mut all: Vec<StateId>) -> Vec<StateId> {
        for &state in states {
            match self.by_state.get(&state) {
                Some(&claim) => all.extend(&self.claims[claim].is),
                None => all.extend(self.nfa.epsilon_closure(&[state])),
            }
        }
        all.sort_unstable();
        all.dedup();
        all
    }

    pub(super) fn is_empty(&self) -> bool {
        self.claims.is_empty()
    }

    pub(super) fn report(&self, marker: &Marker<'_>) -> Result<Report, CheckError> {
        let (nfa, claims) = (self.nfa, &self.claims);
        let size = nfa.state_count() + nfa.transition_count();
        marker.spend(claims.len().saturating_mul(16 * size))?;
        marker.note_read(claims.iter().filter_map(|claim| claim.cell.place));
        let is_wrong = |&at: &usize| claims[at].is != nfa.epsilon_closure(&claims[at].of);
        // A wrong closure is explained by those that it was put together from.
        let causes = |at: usize| {
            let Claim { of, is, .. } = &claims[at];
            if let Some(first) = claims[..at].iter().position(|it| it.of == *of && it.is == *is) {
                return vec![first];
            }
            let (parts, own) = match of[..] {
                [state] => {
                    (nfa.targets(state, None).filter(|&to| to != state).collect(), of.clone())
                }
                _ => (of.clone(), Vec::new()),
            };
            let parts_claims = parts.iter().filter_map(|part| self.by_state.get(part).copied());
            if self.united(&parts, own) == *is { parts_claims.collect() } else { Vec::new() }
        };
        let wrong = Vec::from_iter((0..claims.len()).filter(is_wrong));
        let mistakes = root_causes(&wrong, causes).into_iter().map(|at| self.mistake(&claims[at]));
        let different = FxHashSet::from_iter(claims.iter().map(|claim| &claim.of)).len();
        let marked = if different == 0 { String::new() } else { count(different, "closure") };
        Ok(Report::new(mistakes.collect(), marked))
    }

    fn mistake(&self, Claim { of, is, cell }: &Claim) -> Mistake {
        let (nfa, closure) = (self.nfa, self.nfa.epsilon_closure(of));
        let name = if let [only] = of[..] { nfa.name(only) } else { nfa.set_name(of) };
        let reason = match closure.iter().find(|state| !is.contains(state)) {
            Some(&state) if of.contains(&state) => {
                let own = nfa.name(state);
                format!("{own} is in its own closure: it is reached with no move at all.")
            }
            Some(&state) => {
                let path = epsilon_path(nfa, of, state);
                format!("{} is missing. It is reached by ε alone: {path}.", nfa.name(state))
            }
            None => {
                let extra = Vec::from_iter(is.iter().copied().filter(|it| !closure.contains(it)));
                let verb = agree(extra.len(), "does", "do");
                let extra = listed(nfa, &extra);
                format!("{extra} {verb} not belong: no path of ε-moves leads there from {name}.")
            }
        };
        Mistake::in_cell(&format!("the closure of {name}"), cell, &nfa.set_name(&closure), reason)
    }
}

/// A shortest path of ε-moves from one of some states to one in their closure: `p → q`.
pub(super) fn epsilon_path(nfa: &Automaton, from: &[StateId], to: StateId) -> String {
    let run = Computation::shortest(nfa, from, &[], |state| state == to);
    run.map(|run| run.path(nfa)).unwrap_or_default()
}
