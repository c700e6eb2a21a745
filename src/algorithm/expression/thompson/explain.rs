//! The words and pictures of Thompson's construction.

use super::{Joint, Repeat, Step, Thompson};
use crate::algorithm::prelude::*;
use crate::scene::tree;

impl Explain for Thompson {
    fn pseudocode(&self) -> &'static [&'static str] {
        &self.form.pseudocode
    }

    fn phase(&self, _: &Step) -> Phase {
        // Each operand of the outermost operator is a phase.
        self.open.first().map_or(Phase::named("whole-expression"), |root| {
            let is_deeper = self.open.len() > 1;
            Phase::numbered("part", (root.built + usize::from(is_deeper)).max(1))
        })
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let step = match at {
            At::After(step) => *step,
            At::Start => return Narration::aside(self.aim()),
            At::End => return Narration::aside(self.conclusion()),
        };
        let expr = self.subject(step);
        let shown = self.notation.print_up_to(&expr, 40);
        match (step, expr.op()) {
            (Step::Atom { made, .. }, op) => {
                Narration::at(1, self.atom_sentence(op, &shown, made.entry, made.exit))
            }
            (Step::Open { entry, .. }, op) => Narration::at(3, self.opening(op, &shown, entry)),
            (Step::Link { to, .. }, _) => Narration::at(2, self.linking(&shown, to)),
            (Step::Close { made, .. }, Op::Star(body)) => {
                Narration::at(5, self.repeating(&shown, body, made.entry, made.exit))
            }
            (Step::Close { made, .. }, Op::Concat(_)) => Narration::at(
                2,
                format!(
                    "To finish {shown}, ε-moves lead from {} into its first part, and from its last part to the new exit {}.",
                    self.nfa.name(made.entry),
                    self.nfa.name(made.exit),
                ),
            ),
            (Step::Close { made, .. }, _) => {
                Narration::at(4, self.choosing(&shown, made.entry, made.exit))
            }
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let step = at.step().copied();
        let node = step.map(Step::node);
        let syntax = tree::syntax(&self.root, self.notation, move |number, _| {
            let ends = self.fragments[number].map(|made| {
                let exits = match self.exits_of(number)[..] {
                    [only] => self.nfa.name(only),
                    ref exits => text::set(exits.iter().map(|&exit| self.nfa.name(exit))),
                };
                format!("{}→{exits}", self.nfa.name(made.entry))
            });
            let waiting = Tone::Muted.when(number >= self.upcoming && step.is_some());
            (Tone::Active.when(Some(number) == node).or(waiting), ends.unwrap_or_default().into())
        });
        let nfa = AutomatonView::new(Side::Result, &self.nfa)
            .nested(&self.root, |state| self.makers[state])
            .states(move |state| {
                Tone::New.when(step.is_some_and(|step| self.makes_state(step, state)))
            })
            .moves(move |t| Tone::New.when(step.is_some() && self.added.contains(&t)))
            .focus(step.map(|step| match step {
                Step::Atom { made, .. } | Step::Close { made, .. } => made.exit,
                Step::Open { entry: state, .. } | Step::Link { to: state, .. } => state,
            }));
        vec![Panel::new("syntax-tree", syntax.focus(node)), Panel::new("nfa", nfa).titled("ε-NFA")]
    }

    fn describe(&self, target: Target) -> Option<String> {
        let show = |node| self.notation.show(tree::node(&self.root, node));
        match target {
            Target::Item(node) => Some(match (self.fragments[node], &self.exits_of(node)[..]) {
                (None, _) => format!("The fragment for {} is not finished yet.", show(node)),
                (_, []) => format!("{} has no words, and its fragment has no exit.", show(node)),
                (Some(made), exits) => format!(
                    "The words of {} are those that lead from {} to {}{}, within its fragment.",
                    show(node),
                    self.nfa.name(made.entry),
                    agree(exits.len(), "", "one of "),
                    self.list(exits),
                ),
            }),
            Target::State(_, state) => {
                let &(node, is_exit) = self.makers.get(state.index())?;
                let end = if is_exit { "an exit" } else { "an entry" };
                Some(format!("{} was made as {end} for {}.", self.nfa.name(state), show(node)))
            }
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match target {
            Target::Item(node) => step.node() == node,
            Target::State(_, state) => self.makes_state(*step, state),
            Target::Move(_, from, label) => {
                self.added.iter().any(|t| (t.from, t.label) == (from, label))
            }
            _ => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let shown = self.notation.print_up_to(&self.subject(*step), 40);
        let added = self.added.len();
        match *step {
            Step::Atom { made, .. }
                if made.entry.index() == 0 || step.node() + 1 == self.root.size() =>
            {
                Some(Question::new(
                    "atom-moves",
                    format!("How many moves does the fragment for {shown} have?"),
                    "Its paths from entry to exit must spell exactly its words.",
                    Answer::Number(added.to_string()),
                ))
            }
            Step::Close { .. } => Some(Question::new(
                "closing-moves",
                format!("How many ε-moves does finishing {shown} add?"),
                match self.form.has_one_exit {
                    true => {
                        "Each part must be entered and left. A star must also repeat, and be skipped."
                    }
                    false => {
                        "Each part must be entered. A star must also repeat from each accepting state."
                    }
                },
                Answer::Number(added.to_string()),
            )),
            Step::Link { from, to, .. } if added > 0 => Some(Question::new(
                "fragment-link",
                format!(
                    "In {shown}, to which state does a new ε-move from {} now lead?",
                    self.nfa.name(from)
                ),
                "The exit of one part is joined to the entry of the next.",
                states_answer(&self.nfa, |state| {
                    is(state == to, "the entry of the part that comes next")
                })?,
            )),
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
}

impl Thompson {
    /// Whether a step, just taken, made this state or made it the entry of the next part.
    fn makes_state(&self, step: Step, state: StateId) -> bool {
        state.index() >= self.older_states
            || matches!(step, Step::Link { from, to, .. } if from == to && to == state)
    }

    /// The subexpression that a step is about: a node, or the first few of its operands.
    fn subject(&self, step: Step) -> Expr {
        let node = tree::node(&self.root, step.node());
        match step {
            Step::Open { operands, .. } | Step::Close { operands, .. }
                if operands < node.children().len() =>
            {
                node.with_children(node.children()[..operands].iter().cloned())
            }
            _ => node.clone(),
        }
    }

    /// The states in which a node's words end, once it is built.
    fn exits_of(&self, node: usize) -> Vec<StateId> {
        match self.exits.get(&node) {
            Some(exits) => exits.to_vec(),
            None => self.fragments[node].map(|made| made.exit).into_iter().collect(),
        }
    }

    fn list(&self, states: &[StateId]) -> String {
        and(states.iter().map(|&state| self.nfa.name(state)))
    }

    fn aim(&self) -> String {
        let root = self.notation.print_up_to(&self.root, 60);
        let ends = match self.form.has_one_exit {
            true => "one entry and one exit",
            false => "one start and any number of accepting states",
        };
        if self.root.children().is_empty() {
            return format!(
                "{root} has no operator, so it needs just one small automaton, with {ends}."
            );
        }
        let shared = if self.form.joint == Joint::Shared { "shared states and " } else { "" };
        format!(
            "Each part of {root} gets a small automaton with {ends}; {shared}ε-moves join them up."
        )
    }

    fn conclusion(&self) -> String {
        let accepting = match &self.exits_of(0)[..] {
            [] => "with no accepting state".to_owned(),
            &[only] if self.form.has_one_exit => {
                format!("accepting only at the last exit, {}", self.nfa.name(only))
            }
            exits => format!("accepting at {}", self.list(exits)),
        };
        format!(
            "The whole tree is built: {}, entered at {} and {accepting}.",
            count(self.nfa.state_count(), "state"),
            self.nfa.name(StateId::new(0)),
        )
    }

    fn atom_sentence(&self, op: &Op, shown: &str, entry: StateId, exit: StateId) -> String {
        let (is_one_state, entry, exit) =
            (entry == exit, self.nfa.name(entry), self.nfa.name(exit));
        match op {
            Op::Empty if is_one_state => {
                format!("∅ has no words, so it is one state, {entry}, which does not accept.")
            }
            Op::Empty => {
                format!(
                    "∅ has no words, so nothing leads from its entry {entry} to its exit {exit}."
                )
            }
            Op::Epsilon if is_one_state => {
                format!(
                    "{shown} reads nothing, so it is one state, {entry}, which accepts at once."
                )
            }
            Op::Epsilon => {
                format!("{shown} reads nothing, so an ε-move leads from {entry} to {exit}.")
            }
            _ => format!("The symbol {shown} is one move, from {entry} to {exit}."),
        }
    }

    fn opening(&self, op: &Op, shown: &str, entry: StateId) -> String {
        let (kind, reason) = match op {
            Op::Star(_) if !self.form.has_one_exit => {
                ("star", "which can accept the empty word, as no move will lead back to it")
            }
            Op::Star(_) if self.form.repeat == Repeat::Whole => {
                ("star", "at which each round begins")
            }
            Op::Star(_) => {
                ("star", "outside the loop, so that looping back never offers the bypass")
            }
            Op::Concat(_) => ("concatenation", "which will lead into its first part"),
            _ => ("union", "from which to choose an alternative"),
        };
        let name = self.nfa.name(entry);
        match entry.index() < self.older_states {
            true => format!("{shown} is a {kind}. Its entry is the shared state {name}, {reason}."),
            false => format!("{shown} is a {kind}. It gets an entry of its own, {name}, {reason}."),
        }
    }

    fn linking(&self, shown: &str, to: StateId) -> String {
        let exits = Vec::from_iter(self.added.iter().filter(|t| t.to == to).map(|t| t.from));
        let (from, to) = (self.list(&exits), self.nfa.name(to));
        let joint = match exits.len() {
            _ if self.form.joint == Joint::Shared => {
                format!("so the exit {to} stops accepting and is also the entry of the next part")
            }
            0 => format!("but the earlier one has no accepting state, so nothing leads on to {to}"),
            1 => format!("so an ε-move leads from the exit {from} to the next entry {to}"),
            _ => format!("so {from} stop accepting, and lead by ε to the next entry {to}"),
        };
        format!("In {shown} one part follows another, {joint}.")
    }

    fn choosing(&self, shown: &str, entry: StateId, exit: StateId) -> String {
        let leaving = match self.form.has_one_exit {
            true => format!(", and from each to the new exit {}", self.nfa.name(exit)),
            false => ". Each keeps the accepting states that it has".to_owned(),
        };
        format!(
            "Any alternative of {shown} will do, so ε-moves lead from {} into each{leaving}.",
            self.nfa.name(entry)
        )
    }

    fn repeating(&self, shown: &str, body: &Expr, entry: StateId, exit: StateId) -> String {
        let body = self.notation.print_up_to(body, 30);
        let (entry, exit) = (self.nfa.name(entry), self.nfa.name(exit));
        if self.form.has_one_exit {
            let back = match self.form.repeat {
                Repeat::Body => "back round".to_owned(),
                Repeat::Whole => format!("from {exit} back to {entry}"),
            };
            return format!(
                "For {shown}, ε-moves lead from {entry} into {body} and on to the new exit {exit}, {back} to repeat it, and from {entry} straight to {exit} to skip it."
            );
        }
        // The first move enters the body, and the others lead back to the same state.
        let back = match &self.added[..] {
            [into, back @ ..] if !back.is_empty() => format!(
                "To repeat it, {} {} back to {} by ε",
                and(back.iter().map(|t| self.nfa.name(t.from))),
                agree(back.len(), "leads", "lead"),
                self.nfa.name(into.to),
            ),
            _ => "That has no accepting state from which to repeat it".to_owned(),
        };
        format!("For {shown}, {entry} accepts the empty word and leads by ε into {body}. {back}.")
    }
}
