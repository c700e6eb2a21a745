//! From an automaton to a regular grammar: a variable for each state, a production for each move.
//!
//! In the right-linear form a variable derives the words accepted from its state. In the
//! left-linear form it derives the words that lead to its state.

mod explain;

use super::listing::{Listing, PRODUCTION_BYTES};
use crate::algorithm::prelude::*;
use crate::model::grammar::is_bare;
use crate::model::{Linearity, Production, VariableId};

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "to-grammar",
    title: "automaton to grammar",
    topic: Topic::Grammars,
    aliases: &["NFA to grammar", "DFA to grammar", "regular grammar"],
    purpose: "Writes an automaton as a regular grammar whose derivations are its accepting runs.",
    cost: "Linear: a variable for each state and a production for each move.",
    parameters: &[],
    methods: &[
        Method::only(&[Need::Automaton], |input| start(ToGrammar::new(input, Linearity::Right)?))
            .called("right-linear", "productions such as A → aB"),
        Method::only(&[Need::Automaton], |input| start(ToGrammar::new(input, Linearity::Left)?))
            .called("left-linear", "productions such as B → Aa"),
    ],
};

#[derive(Clone)]
struct ToGrammar {
    automaton: Automaton,
    linearity: Linearity,
    notation: Notation,
    /// The states at which derivations begin: the start states, or the accepting ones.
    roots: Arc<[StateId]>,
    /// The variable of each state, then a new start variable unless there is just one root.
    variables: Arc<[String]>,
    is_named: bool,
    productions: Vec<Production>,
    /// Where each production came from.
    origins: Vec<Origin>,
    /// The row under way, and how many of its productions are written.
    row: usize,
    column: usize,
}

#[derive(Clone, Copy)]
enum Origin {
    Root(StateId),
    Move(Transition),
    Stop(StateId),
}

#[derive(Clone, Copy)]
enum Step {
    Name,
    Write(usize),
}

impl Iterator for ToGrammar {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if !std::mem::replace(&mut self.is_named, true) {
            return Some(Step::Name);
        }
        let origin = match self.roots.get(self.productions.len()) {
            Some(&root) if self.has_new_start() => Origin::Root(root),
            _ => self.next_in_table()?,
        };
        self.productions.push(self.production(origin));
        self.origins.push(origin);
        Some(Step::Write(self.productions.len() - 1))
    }
}

impl ToGrammar {
    fn new(input: &Input<'_>, linearity: Linearity) -> Result<Self, AlgorithmError> {
        let automaton = input.automaton(0)?;
        let roots: Arc<[StateId]> = match linearity {
            Linearity::Right => automaton.starts().into(),
            Linearity::Left => automaton.accepting_states().collect(),
        };
        Ok(Self {
            variables: variable_names(&automaton, &roots).into(),
            automaton,
            linearity,
            notation: input.options.notation,
            roots,
            is_named: false,
            productions: Vec::new(),
            origins: Vec::new(),
            row: 0,
            column: 0,
        })
    }

    /// Row by row: each move of a state, then its ε-production if it has one.
    fn next_in_table(&mut self) -> Option<Origin> {
        while self.row < self.automaton.state_count() {
            let from = StateId::new(self.row);
            if let Some(&(label, to)) = self.automaton.moves(from).get(self.column) {
                self.column += 1;
                return Some(Origin::Move(Transition { from, label, to }));
            }
            (self.row, self.column) = (self.row + 1, 0);
            let may_stop = match self.linearity {
                Linearity::Right => self.automaton.is_accepting(from),
                Linearity::Left => self.automaton.is_start(from),
            };
            if may_stop {
                return Some(Origin::Stop(from));
            }
        }
        None
    }

    fn production(&self, origin: Origin) -> Production {
        let (head, label, next) = match (origin, self.linearity) {
            (Origin::Root(root), _) => (self.start(), None, Some(root)),
            (Origin::Stop(state), _) => (variable_of(state), None, None),
            (Origin::Move(t), Linearity::Right) => (variable_of(t.from), t.label, Some(t.to)),
            (Origin::Move(t), Linearity::Left) => (variable_of(t.to), t.label, Some(t.from)),
        };
        let terminals =
            Vec::from_iter(label.map(|id| self.automaton.alphabet().symbol(id).clone()));
        Production { head, terminals, variable: next.map(variable_of) }
    }

    fn has_new_start(&self) -> bool {
        self.roots.len() != 1
    }

    fn start(&self) -> VariableId {
        match self.roots[..] {
            [root] => variable_of(root),
            _ => VariableId::new(self.automaton.state_count()),
        }
    }
}

fn variable_of(state: StateId) -> VariableId {
    VariableId::new(state.index())
}

/// The states' own names with a capital, if those make good variables; or else S, A, B and so on.
fn variable_names(automaton: &Automaton, roots: &[StateId]) -> Vec<String> {
    let mut names: Vec<String> =
        automaton.states().map(|state| automaton.name(state).to_ascii_uppercase()).collect();
    let mut seen = FxHashSet::default();
    if !names.iter().all(|name| is_bare(name) && seen.insert(name)) {
        let letters = ('A'..='Z').filter(|&letter| letter != 'S').map(String::from);
        let mut others: Box<dyn Iterator<Item = String>> = match names.len() {
            ..=25 => Box::new(letters),
            _ => Box::new((1usize..).map(|number| format!("A{number}"))),
        };
        let name = |state| if roots == [state] { Some("S".to_owned()) } else { others.next() };
        names = automaton.states().filter_map(name).collect();
    }
    if roots.len() != 1 {
        names.push(text::fresh("S", |wanted| names.iter().any(|name| name == wanted)));
    }
    names
}

impl Algorithm for ToGrammar {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let (variables, productions) = (self.variables.to_vec(), self.productions.clone());
        let alphabet = self.automaton.alphabet();
        let grammar = Grammar::new(variables, self.start(), productions, self.linearity, alphabet);
        Ok(Outcome::Language(Language::Grammar(grammar)))
    }

    fn footprint(&self) -> Footprint {
        let bytes = self.productions.len() * (PRODUCTION_BYTES + size_of::<Origin>());
        Footprint { bytes, ..Footprint::default() }
    }
}
