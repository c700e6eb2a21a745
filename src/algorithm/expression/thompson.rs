//! Thompson's construction: an ε-NFA for an expression, by recursion on its syntax tree.
//!
//! Every subexpression gets a fragment with one entry and one exit, which only ε-moves connect to
//! the rest. The recursion is kept on an explicit stack so that it can stop after each step.
//!
//! Books differ in how the fragments are joined: see [`Book`](crate::algorithm::Book).

mod explain;
mod form;

use self::form::{Form, Joint, Repeat};
use crate::algorithm::prelude::*;
use crate::algorithm::{Naming, Options, naming};
use crate::model::MutableAutomaton;

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "thompson",
    title: "Thompson's construction",
    topic: Topic::Expressions,
    aliases: &["regex to NFA", "expression to automaton", "McNaughton–Yamada–Thompson"],
    purpose: "Turns an expression into an ε-NFA, one operator at a time.",
    cost: "Linear: at most two states for each symbol and operator.",
    parameters: &[],
    methods: &[Method::only(&[Need::PlainRegex], |input| {
        start(Thompson::new(&input.regex(0)?)?.with_options(input.options))
    })],
};

/// Thompson's construction, one node of the syntax tree at a time.
#[derive(Clone)]
pub struct Thompson {
    root: Expr,
    notation: Notation,
    form: &'static Form,
    naming: Option<Naming>,
    nfa: MutableAutomaton,
    /// The operators that are begun and not finished, outermost first.
    open: Vec<Operator>,
    /// The next node to visit. Nodes are numbered in preorder.
    upcoming: usize,
    fragments: Vec<Option<Fragment>>,
    /// The accepting states of each node's fragment, in a form that has not just one.
    exits: FxHashMap<usize, Arc<[StateId]>>,
    /// For each state, the node that made it, and whether as an exit.
    makers: Vec<(usize, bool)>,
    /// The exit that the next fragment takes as its entry.
    shared: Option<StateId>,
    /// The number of states before the latest step, and the moves that it added.
    older_states: usize,
    added: Vec<Transition>,
    exit_count: usize,
}

/// The part of the ε-NFA that stands for a subexpression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fragment {
    /// The state at which it is entered.
    pub entry: StateId,
    /// The state at which it is left.
    pub exit: StateId,
}

/// A fragment with the states that accept in it.
#[derive(Clone)]
struct Part {
    entry: StateId,
    exits: Vec<StateId>,
}

impl Part {
    fn ends(&self) -> Fragment {
        Fragment { entry: self.entry, exit: self.exits.last().copied().unwrap_or(self.entry) }
    }
}

#[derive(Clone)]
struct Operator {
    node: usize,
    expr: Expr,
    /// How many new entries it has yet to make. Read as nested pairs, a|b|c needs two.
    unopened: usize,
    /// The new entries that are not wired up yet, outermost first.
    entries: Vec<StateId>,
    /// The fragments of its operands that are not wired up yet.
    parts: Vec<Part>,
    /// How many operands are built, and how many are linked to the next.
    built: usize,
    links: usize,
}

/// What one step did. Nodes of the syntax tree are numbered in preorder, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Built the fragment of a symbol, ε or ∅.
    #[non_exhaustive]
    Atom {
        /// The leaf.
        node: usize,
        /// Its fragment.
        made: Fragment,
    },
    /// Began a union or a star.
    #[non_exhaustive]
    Open {
        /// The operator.
        node: usize,
        /// Its new entry state.
        entry: StateId,
        /// How many of its operands, from the first, this is the entry of.
        operands: usize,
    },
    /// Joined two parts of a concatenation.
    #[non_exhaustive]
    Link {
        /// The operator.
        node: usize,
        /// The exit of the earlier part.
        from: StateId,
        /// The entry of the later part.
        to: StateId,
    },
    /// Finished a union or a star.
    #[non_exhaustive]
    Close {
        /// The operator.
        node: usize,
        /// Its fragment.
        made: Fragment,
        /// How many of its operands, from the first, the fragment has.
        operands: usize,
    },
}

impl Iterator for Thompson {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        self.older_states = self.nfa.state_count();
        self.added.clear();
        loop {
            let expr = match self.open.last() {
                None if self.upcoming > 0 => return None,
                None => self.root.clone(),
                Some(top) if top.unopened > 0 => return self.enter(),
                Some(top) if top.links < self.links_due(top) => return self.link(),
                Some(top) if self.is_ready(top) => return self.close(),
                Some(top) => match top.expr.children().get(top.built) {
                    Some(operand) => operand.clone(),
                    None => {
                        self.end_concatenation();
                        continue;
                    }
                },
            };
            let node = self.upcoming;
            self.upcoming += 1;
            let pairs = expr.children().len().saturating_sub(1);
            let unopened = match expr.op() {
                Op::Empty | Op::Epsilon | Op::Symbol(_) => return Some(self.atom(node, &expr)),
                Op::Union(_) if self.form.is_binary => pairs,
                Op::Union(_) | Op::Star(_) => 1,
                Op::Concat(_) if self.form.joint == Joint::Enclosed => pairs,
                Op::Concat(_) => 0,
                // An expression with these is converted before it comes here.
                Op::Intersection(_) | Op::Complement(..) => return None,
            };
            let (entries, parts) = (Vec::new(), Vec::new());
            self.open.push(Operator { node, expr, unopened, entries, parts, built: 0, links: 0 });
        }
    }
}

impl Thompson {
    /// The construction for an expression that is within the limits, and has no ∩ or ¬.
    pub fn new(regex: &Regex) -> Result<Self, AlgorithmError> {
        let root = regex.expr().clone();
        root.check()?;
        if root.is_extended() {
            return Err(AlgorithmError::Needs("an expression without ∩ or ¬"));
        }
        Ok(Self {
            fragments: vec![None; root.size()],
            root,
            notation: Notation::default(),
            form: Form::of(None),
            naming: None,
            nfa: MutableAutomaton::new(regex.alphabet().clone()),
            open: Vec::new(),
            upcoming: 0,
            exits: FxHashMap::default(),
            makers: Vec::new(),
            shared: None,
            older_states: 0,
            added: Vec::new(),
            exit_count: 0,
        })
    }

    fn with_options(self, options: &Options) -> Self {
        let naming = options.names.filter(|&names| names != Naming::Short);
        Self { notation: options.notation, form: Form::of(options.book), naming, ..self }
    }

    /// The transitions that the latest step added.
    pub fn added(&self) -> &[Transition] {
        &self.added
    }

    /// Takes the steps that are left, and gives the ε-NFA. Its states have the ids that the steps gave.
    pub fn finish(mut self) -> Automaton {
        self.by_ref().for_each(drop);
        self.nfa.to_automaton()
    }

    /// The first state made is the entry of the whole expression.
    fn add_state(&mut self, node: usize, is_exit: bool) -> StateId {
        let id = StateId::new(self.nfa.state_count());
        let state = match naming::short(self.naming, id).or_else(|| (self.form.name)(id.index())) {
            Some(name) => self.nfa.add_state(&name),
            None => self.nfa.add_numbered(),
        };
        self.nfa.set_start(state, state.index() == 0);
        self.makers.push((node, is_exit));
        state
    }

    fn add_entry(&mut self, node: usize) -> StateId {
        self.shared.take().unwrap_or_else(|| self.add_state(node, false))
    }

    fn add_move(&mut self, from: StateId, label: Label, to: StateId) {
        self.nfa.add_move(from, label, to);
        self.added.push(Transition { from, label, to });
    }

    fn atom(&mut self, node: usize, expr: &Expr) -> Step {
        let entry = self.add_entry(node);
        let exits = match expr.op() {
            Op::Empty if !self.form.has_one_exit => Vec::new(),
            Op::Epsilon if !self.form.has_one_exit => vec![entry],
            op => {
                let exit = self.add_state(node, true);
                match op {
                    Op::Symbol(symbol) => {
                        self.add_move(entry, self.nfa.alphabet().id(symbol), exit)
                    }
                    Op::Epsilon => self.add_move(entry, None, exit),
                    _ => {}
                }
                vec![exit]
            }
        };
        exits.iter().for_each(|&exit| self.nfa.set_accepting(exit, true));
        Step::Atom { node, made: self.record(node, Part { entry, exits }) }
    }

    /// Makes the next of an operator's new entries.
    fn enter(&mut self) -> Option<Step> {
        let node = self.open.last()?.node;
        let entry = self.add_entry(node);
        let top = self.open.last_mut()?;
        let operands = top.expr.children().len() - top.entries.len();
        top.unopened -= 1;
        top.entries.push(entry);
        Some(Step::Open { node, entry, operands })
    }

    /// How many links a concatenation should have by now. A shared state is settled before the
    /// later part is built, and an ε-move after.
    fn links_due(&self, top: &Operator) -> usize {
        match (top.expr.op(), self.form.joint) {
            (Op::Concat(factors), Joint::Shared) => top.built.min(factors.len() - 1),
            (Op::Concat(_), _) => top.built.saturating_sub(1),
            _ => 0,
        }
    }

    /// Whether the innermost new entry has all its parts.
    fn is_ready(&self, top: &Operator) -> bool {
        let is_pair = self.form.is_binary && top.parts.len() == 2;
        !top.entries.is_empty() && (is_pair || top.built == top.expr.children().len())
    }

    /// Joins two parts of a concatenation.
    fn link(&mut self) -> Option<Step> {
        let top = self.open.last_mut()?;
        top.links += 1;
        let (node, last) = (top.node, top.parts.last()?.ends());
        if self.form.joint == Joint::Shared {
            self.nfa.set_accepting(last.exit, false);
            self.shared = Some(last.exit);
            return Some(Step::Link { node, from: last.exit, to: last.exit });
        }
        let before = top.parts[top.parts.len() - 2].clone();
        if top.entries.is_empty() && top.built == top.expr.children().len() {
            self.end_concatenation();
        }
        self.leave(&before, last.entry);
        Some(Step::Link { node, from: before.ends().exit, to: last.entry })
    }

    /// A concatenation with no states of its own runs from its first entry to its last exits.
    fn end_concatenation(&mut self) -> Option<Fragment> {
        let Operator { node, mut parts, .. } = self.open.pop()?;
        let (entry, exits) = (parts.first()?.entry, parts.pop()?.exits);
        Some(self.record(node, Part { entry, exits }))
    }

    /// Wires the innermost new entry, and a new exit if the form has one, round its parts.
    fn close(&mut self) -> Option<Step> {
        let top = self.open.last_mut()?;
        let (entry, parts) = (top.entries.pop()?, std::mem::take(&mut top.parts));
        let (node, expr, operands) = (top.node, top.expr.clone(), top.built);
        let exit = self.form.has_one_exit.then(|| self.add_state(node, true));
        let (entered, left) = match expr.op() {
            Op::Concat(_) => parts.split_at(1),
            _ => (&parts[..], &parts[..]),
        };
        entered.iter().for_each(|part| self.add_move(entry, None, part.entry));
        if let Some(exit) = exit {
            left.iter().for_each(|part| self.leave(part, exit));
            self.nfa.set_accepting(exit, true);
        }
        if let (Op::Star(_), [body]) = (expr.op(), &parts[..]) {
            match (self.form.repeat, exit) {
                (Repeat::Whole, Some(exit)) => self.add_move(exit, None, entry),
                _ => body.exits.iter().for_each(|&end| self.add_move(end, None, body.entry)),
            }
            match exit {
                Some(exit) => self.add_move(entry, None, exit),
                None => self.nfa.set_accepting(entry, true),
            }
        }
        let exits = exit.map_or_else(|| kept_exits(&expr, entry, parts), |exit| vec![exit]);
        let part = Part { entry, exits };
        let made = part.ends();
        if operands < expr.children().len() {
            self.open.last_mut()?.parts.push(part);
        } else {
            self.open.pop();
            self.record(node, part);
        }
        Some(Step::Close { node, made, operands })
    }

    /// Leads on from a fragment, whose exits are then no longer the end of anything.
    fn leave(&mut self, part: &Part, to: StateId) {
        for &exit in &part.exits {
            self.nfa.set_accepting(exit, false);
            self.add_move(exit, None, to);
        }
    }

    fn record(&mut self, node: usize, part: Part) -> Fragment {
        let made = part.ends();
        self.fragments[node] = Some(made);
        if !self.form.has_one_exit {
            self.exit_count += part.exits.len();
            self.exits.insert(node, part.exits[..].into());
        }
        if let Some(parent) = self.open.last_mut() {
            parent.parts.push(part);
            parent.built += 1;
        }
        made
    }
}

/// With no new exit, those of the parts go on accepting. So does the entry of a star.
fn kept_exits(expr: &Expr, entry: StateId, parts: Vec<Part>) -> Vec<StateId> {
    let own = expr.starred().map(|_| vec![entry]);
    let mut each = own.into_iter().chain(parts.into_iter().map(|part| part.exits));
    let mut all = each.next().unwrap_or_default();
    all.extend(each.flatten());
    all
}

impl Algorithm for Thompson {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        Ok(self.nfa.to_automaton().into())
    }

    fn footprint(&self) -> Footprint {
        let states = self.nfa.state_count();
        let exits = 48 * self.exits.len() + 4 * self.exit_count;
        let bytes = self.nfa.bytes() + 8 * self.fragments.len() + 16 * states + exits;
        Footprint { states, bytes, work: 0 }
    }
}
