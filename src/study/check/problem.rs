//! What the work is meant to solve: an algorithm with its operands.

use super::minimization::Given;
use super::product::{self, Connective};
use super::{
    CheckError, Marker, Report, chain, check_size, closures, minimization, removal, subset,
};
use crate::algorithm::queries::Engine;
use crate::algorithm::{AlgorithmError, Book, Entry, Naming, Options};
use crate::format::work::Work;
use crate::model::{Alphabet, Automaton, Language, limits};
use crate::study::queries::result_of;

/// The algorithms whose work can be marked.
pub(super) const ALGORITHMS: [&str; 15] = [
    "epsilon-closure",
    "remove-epsilon",
    "subset",
    "powerset",
    "intersection",
    "union",
    "difference",
    "xor",
    "minimize",
    "moore",
    "hopcroft",
    "table-filling",
    "simplify",
    "law",
    "equiv",
];

pub(crate) struct Problem {
    pub(super) kind: Kind,
}

pub(super) enum Kind {
    Closures(Automaton),
    /// With the method, if the work must follow one.
    Removal(Automaton, Option<String>),
    Subset(Automaton, Option<Book>),
    Product(Box<product::Operands>),
    Minimization(Box<Given>, minimization::Method),
    /// The languages that the chain begins from and ends in, as far as they are given.
    Chain(Vec<Language>),
}

/// Brings operands to the form that the work begins from, as `steps` does.
struct Converter<'a> {
    engine: Engine<'a>,
    options: Options,
}

impl Problem {
    /// A chain of expressions needs nothing to begin from.
    pub(crate) fn least_operands(entry: &Entry) -> usize {
        if ["simplify", "law", "equiv"].contains(&entry.name()) { 0 } else { entry.operands() }
    }

    pub(crate) fn new(
        entry: &'static Entry,
        operands: Vec<Language>,
        options: &Options,
        engine: Engine<'_>,
    ) -> Result<Self, CheckError> {
        let (name, takes, given) = (entry.name(), entry.operands(), operands.len());
        let is_chain = Self::least_operands(entry) == 0;
        if !ALGORITHMS.contains(&name) {
            return Err(CheckError::Unmarkable(name));
        } else if given > takes || given < takes && !is_chain {
            return Err(AlgorithmError::Operands { algorithm: name, takes, given }.into());
        }
        let method = options.method.as_deref();
        if method.is_some_and(|method| entry.methods.iter().all(|known| known.name != method)) {
            let problem = format!("{name} has no such method");
            return Err(AlgorithmError::BadOption { option: "--method", problem }.into());
        }
        let alphabet =
            operands.iter().fold(Alphabet::default(), |all, it| all.union(it.alphabet()));
        let operands = Vec::from_iter(operands.iter().map(|operand| operand.over(&alphabet)));
        let names = options.names.map(|it| if it == Naming::Letters { Naming::Short } else { it });
        let options = Options { book: options.book, names, ..Options::default() };
        let to = Converter { engine, options };
        let kind = match (name, &operands[..], Connective::named(name)) {
            _ if is_chain => Kind::Chain(operands),
            (_, [first, second], Some(connective)) => Kind::Product(Box::new(product::Operands {
                connective,
                given: [to.automaton(first)?, to.automaton(second)?],
                dfas: [to.dfa(first)?, to.dfa(second)?],
                options: to.options,
            })),
            ("epsilon-closure", [only], _) => Kind::Closures(to.automaton(only)?),
            ("remove-epsilon", [only], _) => {
                Kind::Removal(to.automaton(only)?, method.map(str::to_owned))
            }
            ("subset" | "powerset", [only], _) => {
                Kind::Subset(to.automaton(only)?, to.options.book)
            }
            (_, [only], _) => {
                let method = minimization::Method::named(method.unwrap_or(name));
                let dfa = to.dfa(only)?;
                let given = Given::new(&dfa, to.applied("complete", dfa.clone())?)?;
                Kind::Minimization(Box::new(given), method)
            }
            _ => return Err(CheckError::Unmarkable(name)),
        };
        Ok(Self { kind })
    }

    pub(crate) fn mark(&self, work: &Work, engine: Engine<'_>) -> Result<Report, CheckError> {
        self.mark_with(&Marker::new(work, engine))
    }

    pub(super) fn mark_with(&self, marker: &Marker<'_>) -> Result<Report, CheckError> {
        let report = match &self.kind {
            Kind::Closures(nfa) => closures::mark(nfa, marker),
            Kind::Removal(nfa, method) => removal::mark(nfa, method.as_deref(), marker),
            Kind::Subset(nfa, book) => subset::mark(nfa, *book, marker),
            Kind::Product(operands) => product::mark(operands, marker),
            Kind::Minimization(given, method) => minimization::mark(given, *method, marker),
            Kind::Chain(ends) => chain::mark(ends, marker),
        }?;
        Ok(report.noting(marker.unread()))
    }

    /// The automata that the work begins from.
    pub(crate) fn automata(&self) -> Vec<&Automaton> {
        match &self.kind {
            Kind::Closures(nfa) | Kind::Removal(nfa, _) | Kind::Subset(nfa, _) => vec![nfa],
            Kind::Product(operands) => operands.dfas.iter().collect(),
            Kind::Minimization(given, _) => vec![&given.dfa],
            Kind::Chain(_) => Vec::new(),
        }
    }
}

impl Converter<'_> {
    fn applied(&self, name: &str, operand: Automaton) -> Result<Automaton, AlgorithmError> {
        result_of(name, vec![Language::Automaton(operand)], self.options.clone(), self.engine)
    }

    fn automaton(&self, language: &Language) -> Result<Automaton, AlgorithmError> {
        let automaton = match language {
            Language::Regex(regex) if !regex.expr().is_extended() => {
                result_of("thompson", vec![language.clone()], self.options.clone(), self.engine)?
            }
            _ => self.engine.automaton(language)?,
        };
        check_size(limits::QUADRATIC_STATES, &automaton)?;
        if automaton.starts().is_empty() { Err(AlgorithmError::NoStart) } else { Ok(automaton) }
    }

    /// A DFA, which may be partial.
    fn dfa(&self, language: &Language) -> Result<Automaton, AlgorithmError> {
        let automaton = self.automaton(language)?;
        if automaton.kind().is_deterministic() {
            return Ok(automaton);
        }
        let dfa = self.applied("subset", automaton)?;
        check_size(limits::QUADRATIC_STATES, &dfa)?;
        Ok(dfa)
    }
}
