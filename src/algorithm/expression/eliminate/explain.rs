//! The words of state elimination.

use super::{Elimination, Form, Reason, Stage, Step};
use crate::algorithm::Fork;
use crate::algorithm::expression::fresh_name;
use crate::algorithm::expression::substitution::Substitution;
use crate::algorithm::prelude::*;

impl Explain for Elimination {
    fn pseudocode(&self) -> &'static [&'static str] {
        self.form.pseudocode()
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::AddSource | Step::AddSink | Step::Keep => Phase::named("new-ends"),
            Step::Focus { .. } => Phase::named("accepting-state").titled("one accepting state"),
            Step::Formula { .. } | Step::Sum => Phase::named("formula"),
            Step::Shorten { .. } => Phase::named("shortening"),
            Step::Drop { .. } => Phase::named("useless-states"),
            _ => Phase::numbered("removal", self.order.taken().len()),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let step = match at {
            At::After(step) => step,
            At::Start => {
                return Narration::aside(
                    "Let edges carry whole expressions. Then a state can be taken out, once each path through it is written on a direct edge.",
                );
            }
            At::End => return Narration::at(self.pseudocode().len() - 1, self.conclusion()),
        };
        match *step {
            Step::AddSource => Narration::at(0, self.source_sentence()),
            Step::AddSink => Narration::at(0, self.sink_sentence()),
            Step::Keep => Narration::at(0, self.keeping()),
            Step::Focus { state } => Narration::at(1, self.focusing(state)),
            Step::Formula { ref reading } => Narration::at(6, self.reading(reading)),
            Step::Sum => Narration::at(7, self.adding_up()),
            Step::Drop { state, reason } => Narration::at(
                5,
                format!(
                    "{} goes with nothing in its place: {}, so no accepted word passes through it.",
                    self.name(state),
                    reason.clause(),
                ),
            ),
            Step::Choose { state, reason } => Narration::at(2, self.choosing(state, reason)),
            Step::Bypass { path, ref before } => {
                Narration::at(4, self.bypassing(path, before.as_ref()))
            }
            Step::Shorten { ref before, ref substitution } => {
                Narration::at(6, self.shortening(before, substitution))
            }
            Step::Remove { state } => Narration::at(5, self.removing(state)),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let step = at.step();
        let mut panels = vec![
            Panel::new("edges", self.edge_table(step)),
            Panel::new("path", List::of(self.working(at))),
            Panel::new("generalized-nfa", self.graph(step)),
        ];
        panels.extend(self.form.has_formula().then(|| Panel::new("formulas", self.formulas())));
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        Some(match target {
            Target::State(_, node) if node == self.gnfa.source => {
                format!("{} is the new start state. No edge enters it.", self.name(node))
            }
            Target::State(_, node) if node == self.gnfa.sink => {
                format!("{} is the new accepting state. No edge leaves it.", self.name(node))
            }
            Target::State(_, state) if self.gnfa.has(state) && !self.gnfa.is_removable(state) => {
                let role = if state == self.gnfa.ends[0] { "is the start" } else { "accepts" };
                format!("{} {role}, so it stays while other states go.", self.name(state))
            }
            Target::State(_, state) if self.gnfa.has(state) => {
                let ((ins, outs), (now, after)) =
                    (self.gnfa.degree(state), self.gnfa.letters_at(state));
                format!(
                    "Removing {} would replace its edges, of {}, by {} of {} before simplifying.",
                    self.name(state),
                    count(now, "letter"),
                    count(ins * outs, "path"),
                    count(after, "letter"),
                )
            }
            Target::State(_, state) => format!("{} has been removed.", self.name(state)),
            Target::Cell(from, to) => {
                let (from, to) = (StateId::new(from), StateId::new(to));
                let removed = || self.automaton.states().filter(|&state| !self.gnfa.has(state));
                let is_whole = removed().next().is_none();
                let through = match self.stage {
                    Stage::Bypass { .. } if is_whole => {
                        "directly, or by a path replaced so far".to_owned()
                    }
                    _ if is_whole => "directly".to_owned(),
                    _ => {
                        format!("directly or by way of removed states ({})", self.names(removed()))
                    }
                };
                format!(
                    "{} spells the words that lead from {} to {} {through}.",
                    self.notation.show(&self.gnfa.words(from, to)),
                    self.name(from),
                    self.name(to),
                )
            }
            _ => return None,
        })
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match (step, target) {
            (_, Target::Cell(from, to)) => {
                self.makes_edge(step, StateId::new(from), StateId::new(to))
            }
            (Step::AddSource, Target::State(_, node)) => node == self.gnfa.source,
            (Step::AddSink, Target::State(_, node)) => node == self.gnfa.sink,
            (&(Step::Choose { state, .. } | Step::Drop { state, .. }), Target::State(_, node)) => {
                node == state
            }
            _ => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        if let Step::Formula { reading } = step {
            let [first, last] = self.gnfa.ends.map(|end| self.name(end));
            return Some(Question::new(
                "two-states",
                format!("Which expression has the words that lead from {first} to {last}?"),
                format!("Put the labels that are left into {}.", self.formula_parts().0),
                Answer::Expression(reading.clone()),
            ));
        }
        let &Step::Bypass { path: [from, via, to], .. } = step else { return None };
        Some(Question::new(
            "new-label",
            format!(
                "What is the label from {} to {}, once it includes the path through {}?",
                self.name(from),
                self.name(to),
                self.name(via),
            ),
            "Take the edge in, the loop any number of times, and the edge out. Keep any old label as an alternative.",
            Answer::Expression(self.gnfa.label(from, to)?.clone()),
        ))
    }

    fn forks(&self) -> Vec<Fork> {
        match self.stage {
            Stage::Choose if self.shared.is_none() => self.order.forks(&self.automaton, &self.gnfa),
            _ => Vec::new(),
        }
    }
}

impl Elimination {
    pub(super) fn name(&self, node: StateId) -> String {
        let fresh = |wanted| fresh_name(&self.automaton, wanted);
        let [source, sink] = match self.form {
            Form::Sipser => ["q_start", "q_accept"],
            Form::Linz => ["start", "qf"],
            _ => ["start", "end"],
        };
        match node {
            _ if node == self.gnfa.source => fresh(source),
            _ if node == self.gnfa.sink => fresh(sink),
            _ => self.automaton.name(node),
        }
    }

    pub(super) fn names(&self, nodes: impl Iterator<Item = StateId>) -> String {
        and(nodes.map(|node| self.name(node)))
    }

    pub(super) fn brief(&self, expr: &Expr) -> String {
        self.notation.brief(expr)
    }

    /// What the latest step made of an expression and why, as the end of a sentence.
    pub(super) fn simplification(&self, plain: &Expr, simple: &Expr) -> String {
        let shown = self.brief(simple);
        match self.algebra.identities(self.notation) {
            _ if plain == simple => String::new(),
            Some(identities) => format!(", which simplifies to {shown}, using {identities}"),
            None => format!(", or {shown} with the alternatives in another order"),
        }
    }

    fn choosing(&self, state: StateId, reason: Reason) -> String {
        let task = if self.is_complete() {
            let others = self.nodes().count() - 1;
            let (edges, others) = (count(others * others, "edge"), count(others, "state"));
            format!("Each of the {edges} among the other {others} must take in the path through it")
        } else {
            let (ins, outs) = self.gnfa.degree(state);
            let (ins, paths) = (count(ins, "edge"), count(ins * outs, "path"));
            format!("With {ins} in and {outs} out, it has {paths} to replace")
        };
        format!("Remove {}: {}. {task}.", self.name(state), reason.clause())
    }

    fn removing(&self, state: StateId) -> String {
        let name = self.name(state);
        let reason = format!("Every path through {name} now has a way round it");
        let left = match (self.gnfa.has_new_ends(), self.gnfa.state_count()) {
            (true, 0) => return format!("{reason}, so {name}, the last old state, goes too."),
            (true, old) => count(old, "old state"),
            (false, _) => count(self.nodes().count(), "state"),
        };
        format!("{reason}, so {name} and its edges go. That leaves {left}.")
    }

    fn bypassing(&self, [from, via, to]: [StateId; 3], before: Option<&Expr>) -> String {
        let label = |from, to| self.gnfa.label(from, to).cloned();
        let after = self.gnfa.words(from, to);
        let (p, q, r) = (self.name(from), self.name(via), self.name(to));
        let edge = if from == to { format!("loop on {p}") } else { format!("edge {p} → {r}") };
        if label(from, via).and(label(via, to)).is_none() {
            let (tail, head) = if label(from, via).is_none() { (&p, &q) } else { (&q, &r) };
            return format!(
                "The edge {tail} → {head} is ∅, so the path {p} → {q} → {r} reads no word. The {edge} stays {}.",
                self.brief(&after)
            );
        }
        let parts = [label(from, via), label(via, via).map(Expr::star), label(via, to)];
        let path = Expr::concat(parts.into_iter().flatten().filter(|part| !part.is_epsilon()));
        let mut alternatives = Vec::from_iter(before.cloned().into_iter().chain([path.clone()]));
        if self.gnfa.puts_path_first {
            alternatives.reverse();
        }
        let plain = Expr::union(alternatives);
        let looping =
            label(via, via).map_or(String::new(), |_| format!(", looping on {q} at will,"));
        let change = match before {
            Some(before) => format!(
                "The {edge} had {}, so it becomes {}",
                self.brief(before),
                self.brief(&plain)
            ),
            None if self.form == Form::Linz => format!("The {edge} had ∅, so that is its label"),
            None => format!("There was no {edge}, so that is its label"),
        };
        format!(
            "The path {p} → {q} → {r}{looping} reads {}. {change}{}.",
            self.brief(&path),
            self.simplification(&plain, &after),
        )
    }

    fn shortening(&self, before: &Expr, substitution: &Substitution) -> String {
        let Substitution { part, substitute, whole } = substitution;
        let (shown, other) = (self.brief(part), self.brief(substitute));
        if part == before {
            return format!(
                "The label {shown} spells every word over its symbols, so it is just {other}."
            );
        }
        let change = match substitute.starred() {
            Some(_) => format!("widening {shown} to {other} lets no new word in"),
            None => format!("leaving out {shown} neither loses a word nor gains one"),
        };
        format!(
            "The label is right, but can be shorter. Comparing the two shows that {change}, which gives {}.",
            self.brief(whole)
        )
    }
}
