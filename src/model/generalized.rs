//! A generalized NFA or a system of equations, as the user wrote it.
//!
//! It travels with an ordinary automaton that has the same language, which is all that most
//! algorithms see. That one has the user's states first, and then those that spell the labels out.

use std::sync::Arc;

use super::text::clip;
use super::{Alphabet, Automaton, AutomatonBuilder, Expr, LimitError, Op, StateId, limits};

/// Roughly what one node of a label takes, as a state with its name and moves.
const NODE_BYTES: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct Generalized {
    pub(crate) states: usize,
    pub(crate) edges: Vec<GeneralizedEdge>,
    /// The form of the equations, if that is how it was written.
    pub(crate) equations: Option<Equations>,
}

/// An edge with an expression that has no ∩ or ¬.
#[derive(Clone, Debug)]
pub(crate) struct GeneralizedEdge {
    /// `None` for an edge that words begin on. With the label ε, that marks a start state.
    pub(crate) from: Option<StateId>,
    pub(crate) label: Expr,
    /// `None` for an edge that words end on.
    pub(crate) to: Option<StateId>,
}

/// What the unknown of a state stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Equations {
    /// The words that lead to it: q1 = q1 a + ε.
    Incoming,
    /// The words accepted from it: X = aY + b.
    Mirrored,
}

impl Generalized {
    /// The states and moves of an automaton, and these edges besides.
    pub(crate) fn extending(automaton: &Automaton, more: Vec<GeneralizedEdge>) -> Self {
        let mark = |from, to| GeneralizedEdge { from, label: Expr::epsilon(), to };
        let starts = automaton.starts().iter().map(|&state| mark(None, Some(state)));
        let accepting = automaton.accepting_states();
        let moves = automaton.transitions().map(|t| GeneralizedEdge {
            from: Some(t.from),
            label: Expr::symbol(t.label.map_or("", |id| &**automaton.alphabet().symbol(id))),
            to: Some(t.to),
        });
        let edges = starts.chain(accepting.map(|state| mark(Some(state), None))).chain(moves);
        Self {
            states: automaton.state_count(),
            edges: edges.chain(more).collect(),
            equations: None,
        }
    }

    /// The automaton that carries this, over its own symbols and those of `more`.
    pub(crate) fn into_automaton(
        self,
        name: impl Fn(StateId) -> String,
        more: &Alphabet,
    ) -> Result<Automaton, LimitError> {
        let nodes = self.edges.iter().map(|edge| edge.label.size()).fold(0, usize::saturating_add);
        if nodes.saturating_mul(NODE_BYTES) > limits::MEMORY {
            return Err(LimitError::Memory(limits::MEMORY));
        }
        let mut builder = AutomatonBuilder::default();
        StateId::all(self.states).for_each(|state| _ = builder.add_state(&name(state)));
        more.symbols().iter().for_each(|symbol| _ = builder.symbol(symbol));
        let (mut source, mut sink) = (None, None);
        for GeneralizedEdge { from, label, to } in &self.edges {
            label.check()?;
            match (*from, *to) {
                (None, Some(to)) if label.is_epsilon() => _ = builder.start(to),
                (Some(from), None) if label.is_epsilon() => _ = builder.accept(from),
                _ => {
                    let mut end = |known: &mut Option<StateId>, name| {
                        *known.get_or_insert_with(|| builder.add_state(name))
                    };
                    let from = from.unwrap_or_else(|| end(&mut source, "start"));
                    let to = to.unwrap_or_else(|| end(&mut sink, "end"));
                    spell_out(&mut builder, from, label, to);
                }
            }
        }
        source.into_iter().for_each(|state| _ = builder.start(state));
        sink.into_iter().for_each(|state| _ = builder.accept(state));
        Ok(builder.build().carrying(Arc::new(self)))
    }
}

/// Adds paths that read exactly the words of an expression. No new move enters `from` or leaves
/// `to`, unless they are the same state, so the other edges at those two are not disturbed.
fn spell_out(builder: &mut AutomatonBuilder, from: StateId, label: &Expr, to: StateId) {
    let stem = clip(&builder.names()[from], 16).into_owned();
    let fresh = |builder: &mut AutomatonBuilder| {
        let name = format!("{stem}.{}", builder.names().len());
        builder.add_state(&name)
    };
    let mut waiting = vec![(from, label, to)];
    while let Some((from, label, to)) = waiting.pop() {
        match label.op() {
            Op::Empty | Op::Intersection(_) | Op::Complement(..) => {}
            Op::Epsilon => _ = builder.transition(from, "", to),
            Op::Symbol(symbol) => _ = builder.transition(from, symbol, to),
            Op::Union(parts) => waiting.extend(parts.iter().rev().map(|part| (from, part, to))),
            Op::Concat(parts) => {
                let mut at = from;
                for (index, part) in parts.iter().enumerate() {
                    let next = if index + 1 == parts.len() { to } else { fresh(builder) };
                    waiting.push((at, part, next));
                    at = next;
                }
            }
            Op::Star(body) => {
                let round = fresh(builder);
                builder.transition(from, "", round).transition(round, "", to);
                waiting.push((round, body, round));
            }
        }
    }
}
