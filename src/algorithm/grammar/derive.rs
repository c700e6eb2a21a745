//! Deriving a word: apply a production that fits it, and back up from a dead end.
//!
//! A form that fits the word is a variable and a count of terminals written, so there are few of
//! them. None is tried twice, which ends cycles of unit productions and keeps the search polynomial.

mod explain;

use super::listing::{Listing, by_head};
use crate::algorithm::prelude::*;
use crate::model::{Linearity, Rows, VariableId};

pub(super) const ENTRY: Entry = Entry {
    name: "derive",
    title: "deriving a word",
    topic: Topic::Grammars,
    aliases: &["derivation", "parse", "sentential forms"],
    purpose: "Finds a derivation of a word, beside the path that it takes through the grammar's automaton, or shows why there is none.",
    cost: "Each production is tried at most once at each position of the word.",
    parameters: &[Parameter::Word("Word to derive")],
    methods: &[Method::only(&[Need::Grammar], |input| start(Derivation::new(input)?))],
};

#[derive(Clone)]
struct Derivation {
    grammar: Grammar,
    /// The numbers of each variable's productions.
    alternatives: Arc<Rows<usize>>,
    /// Only for the picture. Its first states are the variables.
    automaton: Automaton,
    notation: Notation,
    word: Arc<Word>,
    /// The derivation so far.
    links: Vec<Link>,
    seen: FxHashSet<Form>,
    /// The first form that wrote as much of the word as any.
    furthest: Form,
    work: usize,
}

/// A sentential form whose terminals are the word's first so many, or its last if left-linear.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Form {
    written: usize,
    variable: Option<VariableId>,
}

#[derive(Clone, Copy)]
struct Link {
    form: Form,
    /// The production that gave it.
    by: Option<usize>,
    /// How many productions of its variable have been considered.
    considered: usize,
}

#[derive(Clone, Copy)]
enum Step {
    Begin,
    Apply { from: Form, production: usize },
    BackUp { from: Form },
}

impl Iterator for Derivation {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.seen.is_empty() {
            self.enter(self.furthest, None);
            return Some(Step::Begin);
        }
        let from = self.links.last()?.form;
        let variable = from.variable?;
        while let Some(production) = self.next_production(variable) {
            if let Some(form) = self.rewrite(from, production).filter(|f| !self.seen.contains(f)) {
                self.enter(form, Some(production));
                return Some(Step::Apply { from, production });
            }
        }
        self.links.pop();
        Some(Step::BackUp { from })
    }
}

impl Derivation {
    fn new(input: &Input<'_>) -> Result<Self, AlgorithmError> {
        let grammar = input.grammar(0)?;
        Ok(Self {
            alternatives: by_head(grammar.variables().len(), grammar.productions()),
            automaton: input.automaton(0)?,
            notation: input.options.notation,
            word: Arc::new(input.word(grammar.alphabet())?),
            links: Vec::new(),
            seen: FxHashSet::default(),
            furthest: Form { written: 0, variable: Some(grammar.start()) },
            work: 0,
            grammar,
        })
    }

    fn enter(&mut self, form: Form, by: Option<usize>) {
        self.links.push(Link { form, by, considered: 0 });
        self.seen.insert(form);
        if form.written > self.furthest.written {
            self.furthest = form;
        }
    }

    /// The next production of the latest form's variable.
    fn next_production(&mut self, variable: VariableId) -> Option<usize> {
        let link = self.links.last_mut()?;
        let number = *self.alternatives[variable.index()].get(link.considered)?;
        link.considered += 1;
        self.work += 4 + self.grammar.productions()[number].terminals.len();
        Some(number)
    }

    /// The form that a production gives, if that still fits the word.
    fn rewrite(&self, form: Form, number: usize) -> Option<Form> {
        let (production, (_, rest)) = (&self.grammar.productions()[number], self.split(form));
        let left_over = match self.grammar.linearity() {
            Linearity::Right => rest.strip_prefix(&production.terminals[..])?,
            Linearity::Left => rest.strip_suffix(&production.terminals[..])?,
        };
        let written = form.written + production.terminals.len();
        (production.variable.is_some() || left_over.is_empty())
            .then_some(Form { written, variable: production.variable })
    }

    /// The part of the word that a form has written, and the part that it has not.
    fn split(&self, form: Form) -> (&[Symbol], &[Symbol]) {
        let word = self.word.symbols();
        match self.grammar.linearity() {
            Linearity::Right => word.split_at(form.written),
            Linearity::Left => {
                let (rest, written) = word.split_at(word.len() - form.written);
                (written, rest)
            }
        }
    }

    fn listing(&self) -> Listing<'_> {
        Listing::of(&self.grammar, self.notation)
    }
}

impl Algorithm for Derivation {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        /// The forms that a verdict writes out at each end of a very long derivation.
        const FORMS_SHOWN: usize = 500;
        let text = match self.links[..] {
            [] => format!("{} has no derivation: {}", self.word, self.obstacle(str::to_owned)),
            _ => self.chain(FORMS_SHOWN),
        };
        Ok(Verdict::new(!self.links.is_empty(), text).into())
    }

    fn footprint(&self) -> Footprint {
        let bytes = size_of_val(&self.links[..]) + self.seen.capacity() * size_of::<Form>();
        Footprint { states: self.seen.len(), bytes, work: self.work }
    }
}
