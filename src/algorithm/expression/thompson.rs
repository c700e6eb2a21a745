//! Thompson's construction: an ε-NFA for an expression, by recursion on its syntax tree.
//!
//! Every subexpression gets a fragment with one entry and one exit, which only ε-moves connect to
//! the rest. The recursion is kept on an explicit stack so that it can stop after each step.

use crate::algorithm::prelude::*;
use crate::model::{Expr, Notation, Regex, Shape, Sketch};
use crate::scene::tree;

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "thompson",
    title: "Thompson's construction",
    topic: Topic::Expressions,
    aliases: &["regex to NFA", "expression to automaton", "McNaughton–Yamada–Thompson"],
    purpose: "Turns an expression into an ε-NFA, one operator at a time.",
    cost: "Linear: at most two states for each symbol and operator.",
    parameters: &[],
    methods: &[Method::only(&[Need::Regex], |input| {
        start(Thompson::new(&input.regex(0)?, input.options.notation))
    })],
};

#[derive(Clone)]
struct Thompson {
    root: Expr,
    notation: Notation,
    nfa: Sketch,
    /// The operators that are begun and not finished, outermost first.
    open: Vec<Operator>,
    /// The next node to visit. Nodes are numbered in preorder.
    upcoming: usize,
    fragments: Vec<Option<Fragment>>,
}

#[derive(Clone, Copy)]
struct Fragment {
    entry: StateId,
    exit: StateId,
}

#[derive(Clone)]
struct Operator {
    node: usize,
    expr: Expr,
    /// The new entry of a union or a star.
    entry: Option<StateId>,
    /// The fragments of the operands so far.
    parts: Vec<Fragment>,
    /// How many of the parts of a concatenation are linked to the one before.
    links: usize,
}

#[derive(Clone, Copy)]
enum Step {
    Atom { node: usize, made: Fragment },
    Open { node: usize, entry: StateId },
    Link { node: usize, from: StateId, to: StateId },
    Close { node: usize, made: Fragment },
}

impl Iterator for Thompson {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        loop {
            let expr = match self.open.last() {
                None if self.upcoming > 0 => return None,
                None => self.root.clone(),
                Some(top) if top.entry.is_none() && top.links + 1 < top.parts.len() => {
                    return self.link();
                }
                Some(top) => match top.expr.children().get(top.parts.len()) {
                    Some(operand) => operand.clone(),
                    None => return self.close(),
                },
            };
            let node = self.upcoming;
            self.upcoming += 1;
            let entry = match expr.shape() {
                Shape::Empty | Shape::Epsilon | Shape::Symbol(_) => {
                    return Some(self.atom(node, &expr));
                }
                Shape::Union(_) | Shape::Star(_) => Some(self.add_state()),
                Shape::Concat(_) => None,
            };
            self.open.push(Operator { node, expr, entry, parts: Vec::new(), links: 0 });
            if let Some(entry) = entry {
                return Some(Step::Open { node, entry });
            }
        }
    }
}

impl Thompson {
    fn new(regex: &Regex, notation: Notation) -> Self {
        let (root, nfa) = (regex.expr().clone(), Sketch::new(regex.alphabet().clone()));
        Self {
            fragments: vec![None; root.size()],
            root,
            notation,
            nfa,
            open: Vec::new(),
            upcoming: 0,
        }
    }

    /// The first state made is the entry of the whole expression.
    fn add_state(&mut self) -> StateId {
        let state = self.nfa.add_numbered();
        self.nfa.set_start(state, state.index() == 0);
        state
    }

    fn atom(&mut self, node: usize, expr: &Expr) -> Step {
        let made = Fragment { entry: self.add_state(), exit: self.add_state() };
        match expr.shape() {
            Shape::Symbol(symbol) => {
                self.nfa.add_move(made.entry, self.nfa.alphabet().id(symbol), made.exit)
            }
            Shape::Epsilon => self.nfa.add_move(made.entry, None, made.exit),
            _ => {}
        }
        self.finish(node, made);
        Step::Atom { node, made }
    }

    /// Joins the last two parts of a concatenation, which is finished if there are no more.
    fn link(&mut self) -> Option<Step> {
        let top = self.open.last_mut()?;
        top.links += 1;
        let (node, first, before, last) =
            (top.node, top.parts[0], top.parts[top.links - 1], top.parts[top.links]);
        if top.parts.len() == top.expr.children().len() {
            self.open.pop();
            self.finish(node, Fragment { entry: first.entry, exit: last.exit });
        }
        self.leave(before, last.entry);
        Some(Step::Link { node, from: before.exit, to: last.entry })
    }

    /// Wires a union or a star round its parts.
    fn close(&mut self) -> Option<Step> {
        let Operator { node, expr, entry, parts, .. } = self.open.pop()?;
        let made = Fragment { entry: entry?, exit: self.add_state() };
        for &part in &parts {
            self.nfa.add_move(made.entry, None, part.entry);
            self.leave(part, made.exit);
        }
        if let (Shape::Star(_), &[body]) = (expr.shape(), &parts[..]) {
            self.nfa.add_move(body.exit, None, body.entry);
            self.nfa.add_move(made.entry, None, made.exit);
        }
        self.finish(node, made);
        Some(Step::Close { node, made })
    }

    /// Leads on from a fragment, whose exit is then no longer the end of anything.
    fn leave(&mut self, part: Fragment, to: StateId) {
        self.nfa.set_accepting(part.exit, false);
        self.nfa.add_move(part.exit, None, to);
    }

    fn finish(&mut self, node: usize, made: Fragment) {
        self.nfa.set_accepting(made.exit, true);
        self.fragments[node] = Some(made);
        if let Some(parent) = self.open.last_mut() {
            parent.parts.push(made);
        }
    }
}

impl Algorithm for Thompson {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        Ok(self.nfa.to_automaton().into())
    }

    fn footprint(&self) -> Footprint {
        Footprint {
            states: self.nfa.state_count(),
            bytes: self.nfa.bytes() + 8 * self.fragments.len(),
            work: 0,
        }
    }
}

impl Explain for Thompson {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "build(R):",
            "  a, ε, ∅: an entry and an exit",
            "  RS: build both, link them by ε",
            "  R|S, R*: new entry; build parts",
            "    R|S: fan out and in by ε",
            "    R*: add a loop and a bypass",
        ]
    }

    fn phase(&self, _: &Step) -> Phase {
        // Each operand of the outermost operator is a phase.
        self.open.first().map_or(Phase::named("whole expression"), |root| {
            let is_deeper = self.open.len() > 1;
            Phase::numbered("part", (root.parts.len() + usize::from(is_deeper)).max(1))
        })
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let name = |state| self.nfa.name(state);
        let step = match at {
            At::After(step) => *step,
            At::Start => {
                let root = self.notation.print_up_to(&self.root, 60);
                return Narration::aside(format!(
                    "Each part of {root} gets a small automaton with one entry and one exit; ε-moves join them up."
                ));
            }
            At::End => {
                let states = count(self.nfa.state_count(), "state");
                return Narration::aside(format!(
                    "The whole tree is built: {states}, entered at q0 and accepting only at the last exit."
                ));
            }
        };
        let expr = tree::node(&self.root, step.node());
        let shown = self.notation.print_up_to(expr, 40);
        match (step, expr.shape()) {
            (Step::Atom { made, .. }, shape) => {
                let (entry, exit) = (name(made.entry), name(made.exit));
                Narration::at(
                    1,
                    match shape {
                        Shape::Empty => format!(
                            "∅ has no words, so nothing leads from its entry {entry} to its exit {exit}."
                        ),
                        Shape::Epsilon => format!(
                            "{shown} reads nothing, so an ε-move leads from {entry} to {exit}."
                        ),
                        _ => format!("The symbol {shown} is one move, from {entry} to {exit}."),
                    },
                )
            }
            (Step::Open { entry, .. }, shape) => {
                let (kind, reason) = match shape {
                    Shape::Star(_) => {
                        ("star", "outside the loop, so that looping back never offers the bypass")
                    }
                    _ => ("union", "from which to choose an alternative"),
                };
                Narration::at(
                    3,
                    format!(
                        "{shown} is a {kind}. It gets an entry of its own, {}, {reason}.",
                        name(entry)
                    ),
                )
            }
            (Step::Link { from, to, .. }, _) => Narration::at(
                2,
                format!(
                    "In {shown} one part follows another, so an ε-move leads from the exit {} to the next entry {}.",
                    name(from),
                    name(to),
                ),
            ),
            (Step::Close { made, .. }, Shape::Star(body)) => Narration::at(
                5,
                format!(
                    "For {shown}, ε-moves lead from {0} into {2} and on to the new exit {1}, back round to repeat it, and from {0} straight to {1} to skip it.",
                    name(made.entry),
                    name(made.exit),
                    self.notation.print_up_to(body, 30),
                ),
            ),
            (Step::Close { made, .. }, _) => Narration::at(
                4,
                format!(
                    "Any alternative of {shown} will do, so ε-moves lead from {} into each, and from each to the new exit {}.",
                    name(made.entry),
                    name(made.exit),
                ),
            ),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let step = at.step().copied();
        let node = step.map(Step::node);
        let syntax = tree::syntax(&self.root, self.notation, move |number, _| {
            let ends = self.fragments[number]
                .map(|made| format!("{}→{}", self.nfa.name(made.entry), self.nfa.name(made.exit)));
            let waiting = Tone::Muted.when(number >= self.upcoming && step.is_some());
            (Tone::Active.when(Some(number) == node).or(waiting), ends.unwrap_or_default().into())
        });
        let nfa = AutomatonView::new(Side::Result, &self.nfa)
            .states(move |state| Tone::New.when(step.is_some_and(|step| step.makes_state(state))))
            .moves(move |t| {
                Tone::New.when(step.is_some_and(|step| self.makes_move(step, t.from, t.label)))
            })
            .focus(step.map(|step| match step {
                Step::Atom { made, .. } | Step::Close { made, .. } => made.exit,
                Step::Open { entry: state, .. } | Step::Link { to: state, .. } => state,
            }));
        vec![Panel::new("Syntax tree", syntax.focus(node)), Panel::new("ε-NFA", nfa)]
    }

    fn describe(&self, target: Target) -> Option<String> {
        let show = |node| self.notation.show(tree::node(&self.root, node));
        match target {
            Target::Item(node) => Some(match self.fragments[node] {
                Some(Fragment { entry, exit }) => {
                    format!(
                        "The words of {} are those that lead from {} to {}.",
                        show(node),
                        self.nfa.name(entry),
                        self.nfa.name(exit)
                    )
                }
                None => format!("The fragment for {} is not finished yet.", show(node)),
            }),
            Target::State(_, state) => {
                let owns = |made: &Option<Fragment>| {
                    made.is_some_and(|made| made.entry == state || made.exit == state)
                };
                let waiting = || {
                    self.open
                        .iter()
                        .find(|operator| operator.entry == Some(state))
                        .map(|operator| operator.node)
                };
                let node = self.fragments.iter().rposition(owns).or_else(waiting)?;
                let end = if self.fragments[node].is_some_and(|made| made.exit == state) {
                    "exit"
                } else {
                    "entry"
                };
                Some(format!(
                    "{} is the {end} of the fragment for {}.",
                    self.nfa.name(state),
                    show(node)
                ))
            }
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match target {
            Target::Item(node) => step.node() == node,
            Target::State(_, state) => step.makes_state(state),
            Target::Move(_, from, label) => self.makes_move(*step, from, label),
            _ => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let expr = tree::node(&self.root, step.node());
        let (shown, name) = (self.notation.print_up_to(expr, 40), |state| self.nfa.name(state));
        match *step {
            Step::Atom { made, .. }
                if made.entry.index() == 0 || step.node() + 1 == self.root.size() =>
            {
                Some(Question::new(
                    format!("How many moves does the fragment for {shown} have?"),
                    "Its paths from entry to exit must spell exactly its words.",
                    Answer::Number(self.nfa.moves(made.entry).len().to_string()),
                ))
            }
            Step::Close { .. } => Some(Question::new(
                format!("How many ε-moves does finishing {shown} add?"),
                "Each part must be entered and left. A star must also repeat, and be skipped.",
                Answer::Number((2 * expr.children().len().max(2)).to_string()),
            )),
            Step::Link { from, to, .. } if self.nfa.state_count() <= Question::MOST_CANDIDATES => {
                let candidate = |state| Candidate {
                    name: name(state),
                    belongs: state == to,
                    reason: format!(
                        "{} is {}the entry of the part that comes next",
                        name(state),
                        if state == to { "" } else { "not " }
                    ),
                };
                Some(Question::new(
                    format!(
                        "In {shown}, to which state does an ε-move from {} now lead?",
                        name(from)
                    ),
                    "The exit of one part is joined to the entry of the next.",
                    Answer::Set(StateId::all(self.nfa.state_count()).map(candidate).collect()),
                ))
            }
            _ => None,
        }
    }
}

impl Step {
    fn node(self) -> usize {
        let (Self::Atom { node, .. }
        | Self::Open { node, .. }
        | Self::Link { node, .. }
        | Self::Close { node, .. }) = self;
        node
    }

    fn makes_state(self, state: StateId) -> bool {
        match self {
            Self::Atom { made, .. } => state == made.entry || state == made.exit,
            Self::Open { entry, .. } => state == entry,
            Self::Close { made, .. } => state == made.exit,
            Self::Link { .. } => false,
        }
    }
}

impl Thompson {
    /// Whether a step, just taken, filled this cell.
    fn makes_move(&self, step: Step, state: StateId, label: Label) -> bool {
        let has_move = |wanted: &dyn Fn(StateId) -> bool| {
            state.index() < self.nfa.state_count()
                && self.nfa.moves(state).iter().any(|&(read, to)| read == label && wanted(to))
        };
        match step {
            Step::Atom { made, .. } => has_move(&|to| to == made.exit),
            Step::Link { from, .. } => state == from && label.is_none(),
            Step::Close { made, .. } => has_move(&|to| state == made.entry || to == made.exit),
            Step::Open { .. } => false,
        }
    }
}
