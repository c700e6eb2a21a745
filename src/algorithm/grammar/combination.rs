//! The frame of the closure rules on productions: union, concatenation and star.
//!
//! Each copies its operands' productions into one grammar. They differ in how a derivation begins,
//! and in what follows a production that would end it. The variables are first made distinct, and
//! a left-linear operand beside a right-linear one is turned round, since a mixture is not regular.

mod explain;

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::listing::PRODUCTION_BYTES;
use crate::algorithm::prelude::*;
use crate::model::{Grammar, Language, Linearity, Notation, Production, VariableId};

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
struct Source {
    operand: usize,
    number: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    Rename(usize),
    Open,
    Carry(usize),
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
        let (source, mut production) = self.next_production()?;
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
        let grammars: Vec<Grammar> =
            (0..input.operands.len()).map(|i| input.grammar(i)).collect::<Result<_, _>>()?;
        let has_side = |side| grammars.iter().any(|grammar| side_of(grammar) == Some(side));
        let linearity = match has_side(Linearity::Left) && !has_side(Linearity::Right) {
            true => Linearity::Left,
            false => Linearity::Right,
        };
        let mut variables: Vec<String> = Vec::new();
        let mut operands = Vec::new();
        for grammar in &grammars {
            operands.push(Operand {
                grammar: grammar.clone(),
                offset: variables.len(),
                turned_start: None,
            });
            variables.extend_from_slice(grammar.variables());
        }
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
        if matches!(plan.start, Start::New(_)) {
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
        })
    }

    fn open(&mut self) {
        let (head, bodies) = match self.plan.start.clone() {
            Start::Old(variable) => (variable, Vec::new()),
            Start::New(bodies) => (VariableId::new(self.variables.len() - 1), bodies),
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

    fn add(&mut self, production: Production, source: Option<Source>) {
        self.terminals += production.terminals.len();
        self.productions.push(production);
        self.sources.push(source);
    }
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
    }
}
