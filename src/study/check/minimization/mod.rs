//! Marking a minimization: its rounds or its triangle of pairs, and the minimal DFA.

mod conclusions;
mod partitions;
mod quotient;
mod rounds;
mod separation;
mod triangle;

use self::separation::Separation;
use super::names::{StateNames, is_dead};
use super::transitions::{self, Transitions};
use super::{CheckError, Marker, Report, check_size, construction};
use crate::format::work::{Place, Statement};
use crate::model::{Automaton, LimitError, StateId, SymbolId, limits};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Method {
    /// Each round splits every block that it can.
    Rounds,
    /// Blocks are split in any order.
    Splits,
    Pairs,
    /// Rounds if the work numbers them so, and otherwise splits.
    Any,
}

impl Method {
    pub(super) fn named(name: &str) -> Self {
        match name {
            "hopcroft" => Self::Splits,
            "table-filling" => Self::Pairs,
            "moore" => Self::Rounds,
            _ => Self::Any,
        }
    }
}

/// The DFA that is to be minimized.
pub(super) struct Given {
    /// It is complete.
    pub(super) dfa: Automaton,
    /// The state that was added for the missing moves.
    dead: Option<StateId>,
    is_reachable: Vec<bool>,
    names: StateNames,
    /// The DFA before any state was added.
    original: Automaton,
}

impl Given {
    pub(super) fn new(original: &Automaton, dfa: Automaton) -> Result<Self, LimitError> {
        check_size(limits::CUBIC_STATES, &dfa)?;
        let dead = dfa.states().nth(original.state_count());
        let (is_reachable, names) = (dfa.reachable(), StateNames::of(&dfa));
        Ok(Self { dfa, dead, is_reachable, names, original: original.clone() })
    }

    fn next(&self, from: StateId, symbol: SymbolId) -> StateId {
        self.dfa.targets(from, Some(symbol)).next().unwrap_or(from)
    }

    fn name(&self, state: StateId) -> String {
        self.dfa.name(state)
    }

    /// The states that words lead to.
    pub(super) fn reachable(&self) -> impl Iterator<Item = StateId> + '_ {
        self.dfa.states().filter(|&state| self.is_reachable[state])
    }

    /// The states that the work must deal with. It may add the others.
    fn required(&self) -> impl Iterator<Item = StateId> + '_ {
        self.reachable().filter(|&state| Some(state) != self.dead)
    }

    fn state(&self, name: &str) -> Option<StateId> {
        let is_name =
            !name.is_empty() && !name.contains(['-', '·', '_']) && !name.eq_ignore_ascii_case("x");
        self.names.state(name).or(self.dead.filter(|_| is_name && is_dead(name)))
    }

    /// The states that a block's text names.
    fn block(&self, text: &str) -> Option<Vec<StateId>> {
        let members =
            || crate::format::work::members(text).into_iter().map(|it| self.state(it)).collect();
        self.names.set(text).filter(|states| !states.is_empty()).or_else(members)
    }
}

pub(super) fn mark(
    given: &Given,
    method: Method,
    marker: &Marker<'_>,
) -> Result<Report, CheckError> {
    let (work, separation) = (marker.work, Separation::of(given, marker)?);
    let mut triangles = work.triangles(&|name| given.state(name).is_some(), given.dfa.alphabet());
    let found = work.transition_tables(given.dfa.alphabet());
    // Some rows of a half-filled table may look like a triangle.
    triangles.retain(|triangle| {
        let mut around = found.iter().filter(|table| table.place.covers(triangle.place));
        !around.any(|table| table.content.is_ok() && !triangle.place.covers(table.place))
    });
    let tables = Vec::from_iter(found.iter().map(|it| it.place));
    let all = Vec::from_iter(triangles.iter().map(|it| it.place).chain(tables.iter().copied()));
    let written = partitions::written(given, &all, marker)?;
    let in_rounds = || {
        marker.note_read(written.places.iter().copied());
        let last = written.rounds.last().and_then(|round| round.line.place);
        rounds::mark(given, &separation, &written.rounds, method, marker)
            .map(|report| (report, last))
    };
    let working = match triangles.pop() {
        Some(found) if method == Method::Pairs || written.rounds.len() < 2 => {
            marker.note_read([found.place]);
            Some((triangle::mark(given, &separation, &found.content?, marker)?, Some(found.place)))
        }
        _ if !written.pairs.is_empty() => {
            marker.note_read(written.pairs.iter().filter_map(|cell| cell.mark.place));
            let last = written.pairs.iter().filter_map(|cell| cell.mark.place).max();
            Some((triangle::mark(given, &separation, &written.pairs, marker)?, last))
        }
        _ => (!written.rounds.is_empty()).then(in_rounds).transpose()?,
    };
    let statements = work.statements();
    let result = || transitions::written(&[&given.original, &given.dfa], &statements, marker);
    let quotient = quotient::Quotient::new(given, &separation);
    let concluded = |end: Option<Place>| {
        let is_apart = |place| !all.iter().any(|table| table.covers(place));
        let mut lines = if work.is_data() { Vec::new() } else { work.lines() };
        marker.spend(lines.len() * all.len())?;
        lines.retain(|line| {
            line.place.is_some_and(is_apart) && (end.is_none() || is_after(line.place, end))
        });
        conclusions::mark(given, &separation, &lines, marker)
    };
    let Some((mut report, end)) = working else {
        let mark = |found: &[Transitions]| {
            construction::mark(&[&quotient], &found[found.len().saturating_sub(1)..], marker)
        };
        return match (result(), concluded(None)?) {
            (Ok(found), Some(report))
                if found.last().is_some_and(|it| it.repeats(&given.original)) =>
            {
                Ok(report)
            }
            (Ok(found), report) => Ok(report.unwrap_or_default().and(mark(&found)?)),
            (Err(_), Some(report)) if tables.is_empty() => Ok(report),
            (Err(error), _) => Err(nothing_to_mark(error, !tables.is_empty(), marker)),
        };
    };
    if report.is_right() {
        report = report.and(concluded(end)?.unwrap_or_default());
    }
    // A table before the working, or one that merges nothing, is the given DFA.
    let is_result = |table: &Transitions| {
        is_after(table.place, end) && !table.repeats(&given.original) && !table.repeats(&given.dfa)
    };
    let is_move =
        |it: &Statement| matches!(it, Statement::Move { to, .. } if is_after(to.place, end));
    let has_table = tables.iter().any(|&table| is_after(Some(table), end));
    // Equations below the working are a DFA only if they give marks too. Otherwise they are reasons.
    let is_marked = |table: &Transitions| has_table || table.rows.iter().any(|row| row.is_start);
    let result = (has_table || statements.iter().any(is_move)).then(result).transpose()?;
    let result = result.and_then(|mut tables| tables.pop()).filter(is_result).filter(is_marked);
    Ok(match result {
        Some(table) if report.is_right() => {
            report.and(construction::mark(&[&quotient], &[table], marker)?)
        }
        Some(_) => {
            report.noting("The minimal DFA rests on this, so it is not marked yet.".to_owned())
        }
        None => report,
    })
}

fn is_after(place: Option<Place>, other: Option<Place>) -> bool {
    place.zip(other).is_some_and(|(place, other)| place > other && !other.covers(place))
}

fn nothing_to_mark(error: CheckError, has_table: bool, marker: &Marker<'_>) -> CheckError {
    if has_table || !matches!(&error, CheckError::Unreadable(found) if found.position().is_none()) {
        return error;
    }
    let cause = "there are no rounds, no triangle of pairs and no DFA here to mark";
    marker.unreadable(cause, None, "write each round on a line, with each block in braces")
}
