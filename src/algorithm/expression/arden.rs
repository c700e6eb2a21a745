//! Arden's method: an expression for an automaton, by solving one equation for each state.
//!
//! A state stands for the words that lead to it, and R = Q | RP has the least solution R = QP*. In
//! the mirrored form it stands for the words accepted from it, and R = PR | Q gives R = P*Q. This is
//! Gaussian elimination on the edges of the generalized NFA, and costs what state elimination does.

mod explain;

use super::algebra::Algebra;
use super::gnfa::Gnfa;
use super::order::{self, Order, Reason};
use crate::algorithm::prelude::*;
use crate::model::Equations as Form;

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "arden",
    title: "Arden's equations",
    topic: Topic::Expressions,
    aliases: &[
        "Arden's rule",
        "Arden's lemma",
        "Arden's theorem",
        "state equations",
        "algebraic method",
    ],
    purpose: "Turns an automaton into an expression, by writing an equation for each state and solving them with substitution and Arden's rule.",
    cost: "At most n² substitutions for n states, but the expression can have 4ⁿ letters.",
    parameters: &[Parameter::Order("Which states should be solved for first?")],
    methods: &[
        Method::only(&[Need::Automaton], |input| start(Arden::new(input, Form::Incoming)?))
            .called("incoming", "the words that lead to each state: R = Q + RP gives R = QP*"),
        Method::only(&[Need::Automaton], |input| start(Arden::new(input, Form::Mirrored)?))
            .called("mirrored", "the words accepted from each state: R = PR + Q gives R = P*Q"),
    ],
};

/// The right side of an equation: each variable with its coefficient, and the constant term last.
type Terms = Arc<[(StateId, Expr)]>;

#[derive(Clone)]
struct Arden {
    automaton: Automaton,
    form: Form,
    /// Whether the user wrote expressions on edges, and whether as equations of this very form.
    is_generalized: bool,
    is_given: bool,
    notation: Notation,
    /// The equations that are not solved yet. One end of it is the language, the other the constant.
    system: Gnfa,
    solved: Vec<Option<Terms>>,
    /// How many equations are written down, the language's own being the last.
    written: usize,
    order: Order,
    algebra: Algebra,
    /// The variable in hand, and the equations that still mention it, last first.
    solving: Option<(StateId, Vec<StateId>)>,
    refusal: Option<LimitError>,
}

#[derive(Clone)]
enum Step {
    Write { variable: StateId },
    Drop { variable: StateId, reason: Reason },
    Choose { variable: StateId, reason: Reason },
    Solve { variable: StateId, before: Terms },
    Substitute { variable: StateId, into: StateId, before: Terms },
}

impl Iterator for Arden {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.written <= self.automaton.state_count() {
            self.written += 1;
            return Some(Step::Write { variable: self.variable(self.written - 1) });
        }
        self.algebra.forget();
        let step = match &mut self.solving {
            None => self.choose()?,
            &mut Some((variable, _)) if self.system.label(variable, variable).is_some() => {
                self.solve(variable)
            }
            Some((variable, users)) => {
                let (variable, into) = (*variable, users.pop()?);
                self.substitute(variable, into)
            }
        };
        if let Some((variable, _)) = self.solving.take_if(|(_, users)| users.is_empty()) {
            self.solved[variable] = Some(self.terms(variable));
            self.system.remove(variable);
        }
        self.refusal.is_none().then_some(step)
    }
}

impl Arden {
    fn new(input: &Input<'_>, form: Form) -> Result<Self, AlgorithmError> {
        let automaton = input.automaton(0)?;
        order::check_size(&automaton, input.options.limits)?;
        let given = automaton.generalized().map(|given| given.equations);
        let (system, automaton) = Gnfa::of(automaton);
        Ok(Self {
            order: Order::new(&automaton, &input.options.order)?,
            solved: vec![None; automaton.state_count()],
            automaton,
            form,
            is_generalized: given.is_some(),
            is_given: given == Some(Some(form)),
            notation: input.options.notation,
            system,
            written: 0,
            algebra: Algebra::as_asked(input.options),
            solving: None,
            refusal: None,
        })
    }

    fn choose(&mut self) -> Option<Step> {
        let (variable, reason) = self.order.choose(&self.system, &mut self.algebra)?;
        let reason = match self.system.degree(variable) {
            _ if reason.is_useless() => reason,
            (0, _) => Reason::Unreachable,
            (_, 0) => Reason::Dead,
            _ => reason,
        };
        if reason.is_useless() {
            self.system.remove(variable);
            return Some(Step::Drop { variable, reason });
        }
        let mut users: Vec<StateId> = match self.form {
            Form::Incoming => self.system.targets(variable).collect(),
            Form::Mirrored => self.system.sources(variable).collect(),
        };
        users.reverse();
        self.solving = Some((variable, users));
        Some(Step::Choose { variable, reason })
    }

    /// Arden's rule: the variable's own term goes, and its star joins every other term.
    fn solve(&mut self, variable: StateId) -> Step {
        let before = self.terms(variable);
        let own = self.system.set(variable, variable, None).unwrap_or_else(Expr::empty);
        let repeat = self.algebra.star(own);
        for (other, coefficient) in before.iter().filter(|(other, _)| *other != variable) {
            let factors = self.directed(coefficient.clone(), repeat.clone()).into_iter();
            let product = self.algebra.concat(factors.filter(|factor| !factor.is_epsilon()));
            let [from, to] = self.directed(*other, variable);
            self.system.set(from, to, Some(product));
        }
        self.check(variable);
        Step::Solve { variable, before }
    }

    /// Puts a variable's right side in its place in another equation, and collects like terms.
    fn substitute(&mut self, variable: StateId, into: StateId) -> Step {
        let before = self.terms(into);
        for &(other, _) in self.terms(variable).iter() {
            let [from, to] = self.directed(other, into);
            self.system.bypass([from, variable, to], &mut self.algebra);
        }
        let [from, to] = self.directed(variable, into);
        self.system.set(from, to, None);
        self.check(into);
        Step::Substitute { variable, into, before }
    }

    fn check(&mut self, variable: StateId) {
        let terms = self.terms(variable);
        self.algebra.spend(terms.len());
        self.refusal = terms.iter().find_map(|(_, coefficient)| coefficient.check().err());
    }

    /// Two things in the order of the incoming form, turned round for the mirrored one.
    fn directed<T>(&self, first: T, second: T) -> [T; 2] {
        if self.form == Form::Incoming { [first, second] } else { [second, first] }
    }

    /// The variable whose term is the constant one.
    fn constant(&self) -> StateId {
        self.directed(self.system.source, self.system.sink)[0]
    }

    /// The variable for the language.
    fn language(&self) -> StateId {
        self.directed(self.system.source, self.system.sink)[1]
    }

    /// The variable on the left of an equation.
    fn variable(&self, row: usize) -> StateId {
        if row < self.automaton.state_count() { StateId::new(row) } else { self.language() }
    }

    fn terms(&self, variable: StateId) -> Terms {
        let mut others: Vec<StateId> = match self.form {
            Form::Incoming => self.system.sources(variable).collect(),
            Form::Mirrored => self.system.targets(variable).collect(),
        };
        others.insert(others.partition_point(|&other| other < variable), variable);
        let term = |other| {
            let [from, to] = self.directed(other, variable);
            Some((other, self.system.label(from, to)?.clone()))
        };
        others.into_iter().filter_map(term).collect()
    }
}

impl Algorithm for Arden {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        super::outcome(self.system.result(), self.automaton.alphabet(), &self.refusal)
    }

    fn footprint(&self) -> Footprint {
        // The solved equations stay in memory; making them was work.
        let bytes = self.system.bytes() + self.order.bytes() + self.algebra.work() / 4;
        Footprint { states: 0, bytes, work: self.algebra.work() }
    }
}
