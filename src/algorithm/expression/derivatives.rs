//! Derivatives: an automaton whose states are expressions.
//!
//! The derivative of R by a spells what is left of R's words that begin with a.
//!
//! Brzozowski keeps it as one expression, which gives a DFA. Derivatives are kept in a normal form
//! in which unions are sorted sets, and ∅ and ε are gone where they do nothing. An expression has
//! finitely many derivatives in that form, though maybe 2ⁿ. The rules cover ∩ and ¬ too.
//!
//! Antimirov keeps it as a set of partial derivatives, which gives an NFA of at most n + 1 states.
//! Both sets of rules are those of [`Deriver`].

mod explain;
mod working;

use crate::algorithm::prelude::*;
use crate::algorithm::{Naming, naming};
use crate::model::{Deriver, Rows, reduced};

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "derivatives",
    title: "derivatives of an expression",
    topic: Topic::Expressions,
    aliases: &[
        "regex to DFA",
        "expression to DFA",
        "derivative",
        "Brzozowski's derivatives",
        "Antimirov",
        "partial derivatives",
    ],
    purpose: "Turns an expression straight into an automaton, in which each state is an expression for what may still be read.",
    cost: "One derivative for each state and symbol. For n symbols, the DFA can have exponentially many states, and the NFA at most n + 1.",
    parameters: &[],
    methods: &[
        Method::only(&[Need::Regex], |input| start(Derivatives::new(input, Rules::Brzozowski)?))
            .called("brzozowski", "one derivative for each symbol, which gives a DFA"),
        Method::only(&[Need::PlainRegex], |input| {
            start(Derivatives::new(input, Rules::Antimirov)?)
        })
        .called("antimirov", "a set of partial derivatives, which gives a small NFA"),
    ],
};

#[derive(Clone)]
struct Derivatives {
    regex: Regex,
    notation: Notation,
    naming: Option<Naming>,
    /// The expressions in the order in which they were found, which is also the worklist.
    states: Vec<Expr>,
    numbers: FxHashMap<Expr, StateId>,
    /// δ so far: the targets of each cell, for each state and then each symbol.
    cells: Rows<StateId>,
    rules: Rules,
    deriver: Deriver,
    refusal: Option<LimitError>,
}

#[derive(Clone, Copy, PartialEq)]
enum Rules {
    Brzozowski,
    Antimirov,
}

#[derive(Clone, Copy)]
enum Step {
    Begin,
    /// Filled a cell. The states from `first_new` on were found by it.
    Derive {
        from: StateId,
        symbol: SymbolId,
        first_new: StateId,
    },
}

const START: StateId = StateId::new(0);

impl Iterator for Derivatives {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.states.is_empty() {
            let normal = self.rules.normal_form(&mut self.deriver, self.regex.expr());
            let normal = self.unless_refused(normal)?;
            self.state(normal);
            return Some(Step::Begin);
        }
        let (alphabet, filled) = (self.regex.alphabet(), self.cells.len());
        let from = StateId::new(filled.checked_div(alphabet.len())?);
        let symbol = SymbolId::new(filled % alphabet.len());
        let first_new = StateId::new(self.states.len());
        let expr = self.states.get(from.index())?;
        let derivatives = self.rules.derive(&mut self.deriver, expr, alphabet.symbol(symbol));
        for derivative in self.unless_refused(derivatives)? {
            let to = self.state(derivative);
            self.cells.push(to);
        }
        self.cells.end_row();
        Some(Step::Derive { from, symbol, first_new })
    }
}

impl Rules {
    fn normal_form(self, deriver: &mut Deriver, expr: &Expr) -> Result<Expr, LimitError> {
        match self {
            Self::Brzozowski => deriver.normal_form(expr),
            Self::Antimirov => Ok(expr.map(|node, parts| reduced::rebuild(node, &parts))),
        }
    }

    /// The one derivative, or all the partial ones.
    fn derive(self, deriver: &mut Deriver, expr: &Expr, by: &str) -> Result<Vec<Expr>, LimitError> {
        match self {
            Self::Brzozowski => deriver.derivative(expr, by).map(|only| vec![only]),
            Self::Antimirov => deriver.partial_derivatives(expr, by),
        }
    }
}

impl Derivatives {
    fn new(input: &Input<'_>, rules: Rules) -> Result<Self, AlgorithmError> {
        Ok(Self {
            regex: input.regex(0)?,
            notation: input.options.notation,
            naming: input.options.names.filter(|&naming| naming != Naming::Short),
            states: Vec::new(),
            numbers: FxHashMap::default(),
            cells: Rows::default(),
            rules,
            deriver: Deriver::default(),
            refusal: None,
        })
    }

    fn unless_refused<T>(&mut self, result: Result<T, LimitError>) -> Option<T> {
        result.map_err(|refusal| self.refusal = Some(refusal)).ok()
    }

    /// The state of an expression, which is added if it is new.
    fn state(&mut self, expr: Expr) -> StateId {
        *self.numbers.entry(expr).or_insert_with_key(|expr| {
            self.states.push(expr.clone());
            StateId::new(self.states.len() - 1)
        })
    }

    /// The targets of a cell that is filled, in the order in which the rules gave them.
    fn derived(&self, from: StateId, symbol: SymbolId) -> Option<&[StateId]> {
        self.cells.get(from.index() * self.alphabet().len() + symbol.index())
    }
}

fn state_name(naming: Option<Naming>, notation: Notation, state: StateId, expr: &Expr) -> String {
    match naming {
        Some(Naming::Sets) => notation.print_up_to(expr, usize::MAX),
        _ => naming::short(naming, state).unwrap_or_else(|| format!("q{}", state.index())),
    }
}

impl Machine for Derivatives {
    fn alphabet(&self) -> &Alphabet {
        self.regex.alphabet()
    }

    fn state_count(&self) -> usize {
        self.states.len()
    }

    fn name(&self, state: StateId) -> String {
        state_name(self.naming, self.notation, state, &self.states[state])
    }

    fn is_start(&self, state: StateId) -> bool {
        state == START
    }

    fn is_accepting(&self, state: StateId) -> bool {
        self.states[state].is_nullable()
    }

    fn is_deterministic(&self) -> bool {
        self.rules == Rules::Brzozowski
    }

    fn cell(&self, state: StateId, label: Label) -> Option<Vec<StateId>> {
        let Some(symbol) = label else { return Some(Vec::new()) };
        let mut targets = self.derived(state, symbol)?.to_vec();
        targets.sort_unstable();
        Some(targets)
    }
}

impl Algorithm for Derivatives {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        self.refusal.clone().map_or(Ok(()), Err)?;
        let (states, naming, notation) =
            (Arc::<[Expr]>::from(&self.states[..]), self.naming, self.notation);
        let named = states.clone();
        let names = Names::from_fn(move |state| state_name(naming, notation, state, &named[state]))
            .standing_for(move |state| format!("the expression {}", notation.show(&states[state])));
        Ok(self.snapshot().renamed(names).into())
    }

    fn footprint(&self) -> Footprint {
        let operands = self.deriver.operands();
        // Most nodes are dropped at once, so four bytes an operand is well above what is held.
        Footprint {
            states: self.states.len(),
            bytes: 32 * self.states.len() + self.cells.bytes() + 4 * operands,
            work: 10 * operands,
        }
    }
}
