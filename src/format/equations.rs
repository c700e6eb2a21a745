//! A system of equations, one for each state: `X = aY + b`, or `q1 = q1 0 + ε`.
//!
//! The side on which the unknowns stand tells the two forms apart. A right side is read as an
//! expression in which the unknowns are symbols, and is then multiplied out.

mod line;
mod terms;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashMap;

use self::line::{Equation, Line};
use self::terms::{Term, Unknowns};
use super::fault::suggestion;
use super::heading::Field;
use super::marks::{Marks, START};
use super::{Diagnostic, Fault, Format, Reading, definition, plain};
use crate::model::{
    Alphabet, Equations, Expr, Generalized, GeneralizedEdge, Language, LimitError, StateId, limits,
};

/// The unknown that may stand for the whole language.
const LANGUAGE: &str = "L";
/// Roughly what an equation, or a node of its right side, takes while the file is read.
const PART_BYTES: usize = 512;

/// Whether these first lines are equations, of which some have an unknown on the right.
pub(super) fn recognises(lines: &[&str]) -> bool {
    let (mut equations, mut strays) = (Vec::new(), 0);
    for &line in lines {
        match Line::of(line) {
            Some(Line::Equation(equation)) => equations.push(equation),
            Some(Line::Field(..) | Line::Layout) => {}
            // These belong to a definition or a grammar.
            None if line.contains(['δ', '→', '{']) || line.contains("->") => return false,
            None => strays += 1,
        }
    }
    let unknowns = Unknowns::new(equations.iter().map(|equation| &*equation.name));
    let is_system = equations.iter().any(|equation| unknowns.occur_in(&equation.right));
    // One line such as `x=x` is an expression, unless it is set out as an equation.
    is_system
        && 2 * strays <= equations.len()
        && (lines.len() > 1 || lines[0].contains(" = ") && read(lines[0]).is_ok())
}

pub(super) fn read(text: &str) -> Result<Reading, Diagnostic> {
    let at = |fault, line| Diagnostic::at_part(fault, text, line);
    let mut budget = Budget(limits::MEMORY / PART_BYTES);
    let (mut equations, mut fields) = (Vec::new(), Vec::new());
    let mut title = None;
    for line in plain::content(text) {
        budget.spend(1 + line.len() / 8)?;
        match Line::of(line) {
            Some(Line::Equation(equation)) => equations.push(equation),
            Some(Line::Field(field, value)) => fields.push((field, value, line)),
            Some(Line::Layout) => {}
            None if equations.is_empty() && title.is_none() && line::is_title(line) => {
                title = Some(line.trim().trim_end_matches(':').to_owned());
            }
            None => {
                let fault = Fault::syntax("this line is not an equation");
                let hint = "write one such as `X = aY + b`, or begin a remark with //";
                return Err(at(fault, line).with_hint(hint));
            }
        }
    }
    let unknowns = Unknowns::new(equations.iter().map(|equation| &*equation.name));
    let mut warnings = Vec::new();
    let mut sides = Vec::new();
    for (index, Equation { name, right, line, .. }) in equations.iter().enumerate() {
        if unknowns.id(name) != Some(StateId::new(index)) {
            let fault = Fault::Repeated { what: "equation for", name: name.clone() };
            return Err(at(fault, line));
        }
        sides.push(unknowns.parse(right, text, line, &mut warnings)?);
        budget.spend(sides[index].size())?;
    }
    let gives = |wanted| fields.iter().any(|&(field, ..)| field == wanted);
    let likely = match gives(Field::Accepting) && !gives(Field::Start) {
        true => Equations::Incoming,
        false => Equations::Mirrored,
    };
    let (form, terms) = multiplied_out(&equations, &sides, &unknowns, likely, text, &mut budget)?;
    let mut system = System::new(form, &equations, terms);
    let mut alphabet = Alphabet::default();
    for (field, value, line) in &fields {
        let members = definition::members(value).into_iter().filter(|&member| member != "∅");
        if *field == Field::Alphabet {
            alphabet = alphabet.union(&Alphabet::new(members));
            continue;
        }
        for name in members {
            let unknown = || Fault::Unknown { what: "state", name: name.to_owned() };
            let &state = system.ids.get(name).ok_or_else(|| {
                at(unknown(), line).with_hint(suggestion(name, system.names.iter()))
            })?;
            system.mark(state, Marks::of(*field).unwrap_or_default());
        }
    }
    warnings.extend(system.check_ends(gives(Field::Accepting))?);
    let System { names, edges, .. } = system;
    let generalized = Generalized { states: names.len(), edges, equations: Some(form) };
    let automaton = generalized.into_automaton(|state| names[state].clone(), &alphabet)?;
    let mut reading = Reading::new(Language::Automaton(automaton), Format::Equations);
    reading.document.name = title;
    Ok(Reading { warnings, has_comments: text.lines().any(plain::is_comment), ..reading })
}

/// How many more parts may be made before the memory limit is reached.
struct Budget(usize);

impl Budget {
    fn spend(&mut self, parts: usize) -> Result<(), LimitError> {
        self.0 = self.0.checked_sub(parts).ok_or(LimitError::Memory(limits::MEMORY))?;
        Ok(())
    }
}

/// The form that every equation has, and the terms of each. `likely` settles a tie.
fn multiplied_out(
    equations: &[Equation<'_>],
    sides: &[Expr],
    unknowns: &Unknowns,
    likely: Equations,
    text: &str,
    budget: &mut Budget,
) -> Result<(Equations, Vec<Vec<Term>>), Diagnostic> {
    let other =
        if likely == Equations::Incoming { Equations::Mirrored } else { Equations::Incoming };
    let mut possible = vec![(likely, Vec::new()), (other, Vec::new())];
    for (equation, side) in equations.iter().zip(sides) {
        let mut fitting = Vec::new();
        for form in [likely, other] {
            fitting.extend(unknowns.terms(side, form, budget)?.map(|terms| (form, terms)));
        }
        let problem = match fitting.is_empty() {
            true => "every term must have at most one unknown, and all at the same end",
            false => "the unknowns stand at the other end of the terms in the equations above",
        };
        possible.retain_mut(|(form, all)| {
            let found = fitting.iter().position(|(fits, _)| fits == form);
            found.map(|at| all.push(fitting.swap_remove(at).1)).is_some()
        });
        if possible.is_empty() {
            let hint = "write all as `X = aY + b`, or all as `q1 = q2 a + ε`";
            let fault = Fault::syntax(problem);
            return Err(Diagnostic::at_part(fault, text, equation.line).with_hint(hint));
        }
    }
    Ok(possible.swap_remove(0))
}

/// The equations as states and edges.
struct System {
    form: Equations,
    names: Vec<String>,
    ids: FxHashMap<String, StateId>,
    edges: Vec<GeneralizedEdge>,
}

impl System {
    /// An equation for `L`, if no right side has `L`, says which words are wanted. It is no state.
    fn new(form: Equations, equations: &[Equation<'_>], terms: Vec<Vec<Term>>) -> Self {
        let is_used =
            |index| terms.iter().flatten().any(|term| term.0 == Some(StateId::new(index)));
        let language = equations.iter().position(|equation| equation.name == LANGUAGE);
        let language = language.filter(|&index| equations.len() > 1 && !is_used(index));
        let state = |index: usize| match language {
            Some(language) if index == language => None,
            Some(language) if index > language => Some(StateId::new(index - 1)),
            _ => Some(StateId::new(index)),
        };
        let mut system =
            Self { form, names: Vec::new(), ids: FxHashMap::default(), edges: Vec::new() };
        for (index, (equation, terms)) in equations.iter().zip(terms).enumerate() {
            let own = state(index);
            for (unknown, label) in terms {
                let other = unknown.and_then(|unknown| state(unknown.index()));
                let (from, to) =
                    if form == Equations::Incoming { (other, own) } else { (own, other) };
                system.edges.push(GeneralizedEdge { from, label, to });
            }
            let Some(own) = own else { continue };
            system.names.push(equation.name.clone());
            system.ids.insert(equation.name.clone(), own);
            system.mark(own, equation.marks);
        }
        system
    }

    fn mark(&mut self, state: StateId, marks: Marks) {
        let edge = |from, to| GeneralizedEdge { from, label: Expr::epsilon(), to };
        self.edges.extend(marks.start.then(|| edge(None, Some(state))));
        self.edges.extend(marks.accepting.then(|| edge(Some(state), None)));
    }

    /// Sees that words can begin and end. In `X = aY + b`, they begin at the first unknown unless
    /// the file says otherwise.
    fn check_ends(&mut self, lists_accepting: bool) -> Result<Option<Diagnostic>, Diagnostic> {
        let first = self.names.first().ok_or(Fault::Empty)?.clone();
        let has_start = self.edges.iter().any(|edge| edge.from.is_none());
        let has_end = lists_accepting || self.edges.iter().any(|edge| edge.to.is_none());
        let missing = |what: &str, hint: String| {
            let fault = Fault::Syntax(format!("the equations do not say {what}"));
            Err(Diagnostic::from(fault).with_hint(hint))
        };
        match (self.form, has_start, has_end) {
            (Equations::Incoming, false, _) => missing(
                "which state is the start",
                format!("add `+ ε` to its equation, or a line such as `start: {first}`"),
            ),
            (Equations::Incoming, _, false) => {
                missing("which states accept", format!("add a line such as `accept: {first}`"))
            }
            (_, _, has_end) => {
                if !has_start {
                    self.mark(StateId::new(0), START);
                }
                let hint = "add `+ ε` to the equation of each accepting state";
                let warning = Diagnostic::from(Fault::NoAccepting).with_hint(hint).into_warning();
                Ok((!has_end).then_some(warning))
            }
        }
    }
}
