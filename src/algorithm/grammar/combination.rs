//! The frame of the closure rules on productions: union, concatenation and star.
//!
//! Each copies its operands' productions into one grammar. They differ in how a derivation begins,
//! and in what follows a production that would end it. The variables are first made distinct, and
//! a left-linear operand beside a right-linear one is turned round, since a mixture is not regular.

mod copying;
mod explain;

use self::copying::Copying;
use super::listing::PRODUCTION_BYTES;
use crate::algorithm::prelude::*;
use crate::model::{Linearity, Production, VariableId};

/// What one closure rule adds to the frame.
pub(super) struct Rule {
    /// The plan, given the operands' start variables and the side of the result.
    pub(super) plan: fn(&[VariableId], Linearity) -> Plan,
    pub(super) pseudocode: &'static [&'static str],
    /// The lines of the pseudocode that choose the start, and that copy a production.
    pub(super) lines: [usize; 2],
    pub(super) aim: &'static str,
    /// Why derivations begin as they do, given the start variable and the productions added for it.
    pub(super) opening: fn(&str, &str) -> String,
    /// What a variable put after the end of a derivation does there, as a predicate.
    pub(super) sequel: &'static str,
    pub(super) conclusion: &'static str,
}

#[derive(Clone)]
pub(super) struct Plan {
    pub(super) start: Start,
    /// For each operand, what a production with no variable goes on with.
    pub(super) endings: [Ending; 2],
}

#[derive(Clone)]
pub(super) enum Start {
    Old(VariableId),
    /// A new variable that derives each of these variables, or ε for `None`.
    New(Vec<Option<VariableId>>),
    /// A new variable that gets the right sides of these. The result has no unit production.
    Copying(Vec<VariableId>),
}

#[derive(Clone, Copy)]
pub(super) enum Ending {
    Stop,
    GoOnWith(VariableId),
    StartAgain,
}

#[derive(Clone)]
pub(super) struct Combination {
    rule: &'static Rule,
    operands: Vec<Operand>,
    linearity: Linearity,
    notation: Notation,
    plan: Plan,
    /// The variables of each operand in turn, then any new ones.
    variables: Arc<Vec<String>>,
    /// The new names for variables of the second operand that the first also has.
    renamings: Arc<[(VariableId, String)]>,
    renamed: usize,
    start: Option<VariableId>,
    productions: Vec<Production>,
    /// Where each production came from; `None` for those of a new start variable.
    sources: Vec<Option<Source>>,
    upcoming: Source,
    terminals: usize,
    copying: Option<Copying>,
}

#[derive(Clone)]
struct Operand {
    grammar: Grammar,
    /// Where its variables begin among all the variables.
    offset: usize,
    /// The start variable that it gains by being turned round, if it is.
    turned_start: Option<VariableId>,
}

/// A production of an operand. One that is turned round has one more at the end: `S → ε`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Source {
    operand: usize,
    number: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    Rename(usize),
    Open,
    Carry(usize),
    /// Left out this unit production of an operand.
    Omit(Source),
    /// Found the variables whose right sides this one will get.
    Gather(VariableId),
    Copy(usize),
}

impl Iterator for Combination {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if let Some((variable, name)) = self.renamings.get(self.renamed) {
            Arc::make_mut(&mut self.variables)[*variable].clone_from(name);
            self.renamed += 1;
            return Some(Step::Rename(self.renamed - 1));
        }
        let Some(start) = self.start else {
            self.open();
            return Some(Step::Open);
        };
        let Some((source, mut production)) = self.next_production() else {
            return self.copy_next();
        };
        if let (Some(copying), Some(body)) = (&mut self.copying, unit_body(&production)) {
            copying.omit(production.head, body);
            return Some(Step::Omit(source));
        }
        production.variable = production.variable.or(match self.plan.endings[source.operand] {
            Ending::Stop => None,
            Ending::GoOnWith(variable) => Some(variable),
            Ending::StartAgain => Some(start),
        });
        self.add(production, Some(source));
        Some(Step::Carry(self.productions.len() - 1))
    }
}

impl Combination {
    pub(super) fn start(rule: &'static Rule, input: &Input<'_>) -> Started {
        let (mut operands, mut variables) = (Vec::new(), Vec::<String>::new());
        for index in 0..input.operands.len() {
            let (grammar, offset) = (input.grammar(index)?, variables.len());
            variables.extend_from_slice(grammar.variables());
            operands.push(Operand { grammar, offset, turned_start: None });
        }
        let has_side = |side| operands.iter().any(|it| side_of(&it.grammar) == Some(side));
        let linearity = match has_side(Linearity::Left) && !has_side(Linearity::Right) {
            true => Linearity::Left,
            false => Linearity::Right,
        };
        let mut taken: FxHashSet<String> = FxHashSet::default();
        let clashes: Vec<usize> =
            (0..variables.len()).filter(|&index| !taken.insert(variables[index].clone())).collect();
        let mut fresh = |wanted: &str| {
            let name = text::fresh(wanted, |name| taken.contains(name));
            taken.insert(name.clone());
            name
        };
        let renamings =
            clashes.iter().map(|&i| (VariableId::new(i), fresh(&variables[i]))).collect();
        for operand in &mut operands {
            if side_of(&operand.grammar).is_some_and(|side| side != linearity) {
                operand.turned_start = Some(VariableId::new(variables.len()));
                variables.push(fresh("T"));
            }
        }
        let plan = (rule.plan)(&Vec::from_iter(operands.iter().map(Operand::start)), linearity);
        if !matches!(plan.start, Start::Old(_)) {
            variables.push(fresh("S0"));
        }
        start(Self {
            rule,
            operands,
            linearity,
            notation: input.options.notation,
            plan,
            variables: Arc::new(variables),
            renamings,
            renamed: 0,
            start: None,
            productions: Vec::new(),
            sources: Vec::new(),
            upcoming: Source { operand: 0, number: 0 },
            terminals: 0,
            copying: None,
        })
    }

    fn open(&mut self) {
        let new = VariableId::new(self.variables.len() - 1);
        let (head, bodies) = match self.plan.start.clone() {
            Start::Old(variable) => (variable, Vec::new()),
            Start::New(bodies) => (new, bodies),
            Start::Copying(starts) => {
                let copying = self.copying.insert(Copying::new(self.variables.len()));
                starts.into_iter().for_each(|old| copying.omit(new, old));
                (new, Vec::new())
            }
        };
        self.start = Some(head);
        for variable in bodies {
            self.add(Production { head, terminals: Vec::new(), variable }, None);
        }
    }

    fn next_production(&mut self) -> Option<(Source, Production)> {
        loop {
            let source = self.upcoming;
            if let Some(production) = self.operands.get(source.operand)?.production(source.number) {
                self.upcoming.number += 1;
                return Some((source, production));
            }
            self.upcoming = Source { operand: source.operand + 1, number: 0 };
        }
    }

    fn copy_next(&mut self) -> Option<Step> {
        let copying = self.copying.as_mut()?;
        let Some(production) = copying.next_copy(&self.productions) else {
            return copying.gather_next(&self.productions).map(Step::Gather);
        };
        self.add(production, None);
        Some(Step::Copy(self.productions.len() - 1))
    }

    fn add(&mut self, production: Production, source: Option<Source>) {
        self.terminals += production.terminals.len();
        self.productions.push(production);
        self.sources.push(source);
    }
}

/// B, if this is a unit production A → B.
fn unit_body(production: &Production) -> Option<VariableId> {
    production.variable.filter(|_| production.terminals.is_empty())
}

/// The side of a grammar, unless it has no production that tells the two apart.
fn side_of(grammar: &Grammar) -> Option<Linearity> {
    let tells = |p: &Production| p.variable.is_some() && !p.terminals.is_empty();
    grammar.productions().iter().any(tells).then(|| grammar.linearity())
}

impl Operand {
    fn shifted(&self, variable: VariableId) -> VariableId {
        VariableId::new(self.offset + variable.index())
    }

    fn start(&self) -> VariableId {
        self.turned_start.unwrap_or(self.shifted(self.grammar.start()))
    }

    /// One of its productions, on the side of the result.
    fn production(&self, number: usize) -> Option<Production> {
        let Some(own) = self.grammar.productions().get(number) else {
            let head = self.shifted(self.grammar.start());
            return (self.turned_start.is_some() && number == self.grammar.productions().len())
                .then_some(Production { head, terminals: Vec::new(), variable: None });
        };
        let (head, variable) = (self.shifted(own.head), own.variable.map(|v| self.shifted(v)));
        let terminals = own.terminals.clone();
        Some(match self.turned_start {
            None => Production { head, terminals, variable },
            // A → Bw becomes B → wA, and A → w becomes T → wA.
            Some(start) => {
                Production { head: variable.unwrap_or(start), terminals, variable: Some(head) }
            }
        })
    }
}

impl Algorithm for Combination {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let start = self.start.unwrap_or(VariableId::new(0));
        let (variables, productions) = (self.variables.to_vec(), self.productions.clone());
        let alphabet = self.operands[0].grammar.alphabet();
        let grammar = Grammar::new(variables, start, productions, self.linearity, alphabet);
        Ok(Outcome::Language(Language::Grammar(grammar)))
    }

    fn footprint(&self) -> Footprint {
        let rules = self.productions.len() * (PRODUCTION_BYTES + size_of::<Option<Source>>());
        let bytes = rules + 16 * self.terminals + 32 * self.variables.len();
        Footprint { bytes, ..Footprint::default() }
            + self.copying.as_ref().map(Copying::footprint).unwrap_or_default()
    }
}
