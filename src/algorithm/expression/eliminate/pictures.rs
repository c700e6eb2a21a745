//! The panels of state elimination: the edges, the path in hand, and the diagram.

use super::{Elimination, Form, Stage, Step};
use crate::algorithm::prelude::*;
use crate::scene::{Edge, Graph, Node};

/// The most bytes of a label in the diagram. The table has more of it.
const ON_ARROW: usize = 24;

impl Elimination {
    /// Whether a node is on the board: the new ends are not, before their steps.
    fn shows(&self, node: StateId) -> bool {
        match node.index().checked_sub(self.gnfa.source.index()) {
            Some(end) => self.has_ends.get(end) == Some(&true),
            None => self.gnfa.has(node),
        }
    }

    pub(super) fn makes_edge(&self, step: &Step, from: StateId, to: StateId) -> bool {
        match *step {
            Step::AddSource => from == self.gnfa.source,
            Step::AddSink => to == self.gnfa.sink,
            Step::Shorten { .. } => [from, to] == self.gnfa.ends,
            Step::Bypass { path, .. } => (from, to) == (path[0], path[2]),
            _ => false,
        }
    }

    fn edge_tone(&self, step: Option<&Step>, from: StateId, to: StateId) -> Tone {
        match step {
            Some(step) if self.makes_edge(step, from, to) => Tone::New,
            Some(&Step::Choose { state, .. }) => Tone::Active.when(from == state || to == state),
            Some(&Step::Bypass { path: [p, q, r], .. }) => {
                Tone::Active.when([(p, q), (q, q), (q, r)].contains(&(from, to)))
            }
            Some(Step::Formula { .. }) => Tone::Active,
            _ => Tone::Plain,
        }
    }

    /// The state on its way out.
    fn leaving(&self) -> Option<StateId> {
        match self.stage {
            Stage::Bypass { via, .. } => Some(via),
            _ => None,
        }
    }

    pub(super) fn edge_table<'a>(&'a self, step: Option<&'a Step>) -> Table<'a> {
        let is_complete = self.is_complete();
        let heads = |from| match is_complete {
            true => Vec::from_iter(self.nodes()),
            false => self.gnfa.edges(from).map(|(to, _)| to).filter(|&to| self.shows(to)).collect(),
        };
        let edges: Vec<_> = self
            .nodes()
            .flat_map(|from| heads(from).into_iter().map(move |to| (from, to)))
            .map(|(from, to)| (from, to, self.gnfa.label(from, to)))
            .collect();
        let toned =
            |tone| edges.iter().position(|&(from, to, _)| self.edge_tone(step, from, to) == tone);
        let focus = toned(Tone::New).or_else(|| toned(Tone::Active)).map(|row| (row, 2));
        Table::new(["from", "to", "label"], edges.len(), move |row, column| {
            let (from, to, label) = edges[row];
            let tone = self.edge_tone(step, from, to);
            let cell = Target::Cell(from.index(), to.index());
            Line::from(match ([from, to].get(column), label) {
                (Some(&node), _) => {
                    Span::new(self.name(node), tone).about(Target::State(Side::Result, node))
                }
                (None, Some(label)) => Span::new(self.notation.show(label), tone).about(cell),
                (None, None) => Span::new("∅", tone.or(Tone::Muted)).about(cell),
            })
        })
        .focus(focus)
    }

    pub(super) fn graph<'a>(&'a self, step: Option<&'a Step>) -> Graph<'a> {
        let (source, sink) = (self.gnfa.source, self.gnfa.sink);
        let node = move |node| {
            let is_end = |end, is_old_end: &dyn Fn() -> bool| {
                if self.shows(end) { node == end } else { node < source && is_old_end() }
            };
            let is_new = node >= source
                && step.is_some_and(|step| self.fills(step, Target::State(Side::Result, node)));
            self.shows(node).then(|| Node {
                name: self.name(node),
                is_start: is_end(source, &|| self.automaton.is_start(node)),
                is_accepting: match self.shared {
                    Some(_) => node == self.gnfa.ends[1],
                    None => is_end(sink, &|| self.automaton.is_accepting(node)),
                },
                tone: Tone::Active.when(self.leaving() == Some(node)).or(Tone::New.when(is_new)),
                ..Node::default()
            })
        };
        let edges = move |from| {
            let edge = |(to, label)| Edge {
                to,
                labels: vec![self.notation.print_up_to(label, ON_ARROW)],
                tone: self.edge_tone(step, from, to),
            };
            self.gnfa.edges(from).filter(|&(to, _)| self.shows(to)).map(edge).collect()
        };
        Graph {
            alphabet: Alphabet::default(),
            side: Side::Result,
            ids: sink.index() + 1,
            node: Box::new(node),
            edges: Box::new(edges),
            focus: self.leaving(),
        }
    }

    /// The parts of the path in hand, and the label before and after.
    pub(super) fn working(&self, at: At<'_, Step>) -> Vec<Line> {
        let row = |heading: &str, label: Option<&Expr>, tone| {
            let none = if self.form == Form::Linz { "∅" } else { "none" };
            let label =
                label.map_or(Span::muted(none), |label| Span::new(self.notation.show(label), tone));
            Span::muted(format!("{heading:<8}")) + label
        };
        let route = |path: &[StateId]| {
            Line::from(text::join(path.iter().map(|&node| self.name(node)), " → "))
        };
        match at {
            At::After(&Step::Bypass { path: [from, via, to], ref before }) => {
                let edge = |heading, [tail, head]: [StateId; 2], label, tone| {
                    row(heading, label, tone)
                        + Span::muted(format!("  (on {})", route(&[tail, head])))
                };
                vec![
                    edge("in", [from, via], self.gnfa.label(from, via), Tone::Active),
                    edge("loop", [via, via], self.gnfa.label(via, via), Tone::Active),
                    edge("out", [via, to], self.gnfa.label(via, to), Tone::Active),
                    edge("before", [from, to], before.as_ref(), Tone::Plain),
                    edge("after", [from, to], self.gnfa.label(from, to), Tone::New),
                ]
            }
            At::After(&Step::Choose { state, .. }) => self
                .gnfa
                .paths(state)
                .take(Question::MOST_CANDIDATES)
                .map(|path| route(&path))
                .collect(),
            At::After(Step::Shorten { before, substitution }) => vec![
                row("before", Some(before), Tone::Plain),
                row("part", Some(&substitution.part), Tone::Active),
                row("becomes", Some(&substitution.substitute), Tone::Active),
                row("after", Some(&substitution.whole), Tone::New),
            ],
            At::After(Step::Formula { reading }) => {
                let (formula, labels) = self.formula_parts();
                let labels =
                    labels.iter().map(|(name, label)| row(name, Some(label), Tone::Active));
                let reading = row("gives", Some(reading), Tone::New);
                [Line::from(formula)].into_iter().chain(labels).chain([reading]).collect()
            }
            At::After(Step::Sum) => {
                let each = self.finals.iter().zip(&self.readings);
                let each = each.map(|(&state, reading)| {
                    row(&format!("{} ", self.name(state)), Some(reading), Tone::Active)
                });
                each.chain([row("sum", Some(&self.sum), Tone::New)]).collect()
            }
            At::End if self.form.has_formula() => vec![row("result", Some(&self.sum), Tone::Good)],
            At::End => {
                vec![route(&self.gnfa.ends), row("result", Some(&self.gnfa.result()), Tone::Good)]
            }
            _ => vec![Span::muted("no path in hand").into()],
        }
    }
}
