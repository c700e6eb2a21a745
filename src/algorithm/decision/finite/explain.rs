//! The words and pictures of the search for a cycle.

use super::{CycleSearch, Mark, Step};
use crate::algorithm::prelude::*;

impl Explain for CycleSearch {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "keep only the useful states",
            "search depth first from the start",
            "  new target: go on from there",
            "  finished target: skip it",
            "  open target: that is a cycle",
            "    if it reads a symbol: infinite",
            "  no move left: back out",
            "otherwise the language is finite",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::named(if matches!(step, Step::FindUseful) { "useful-states" } else { "search" })
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let name = |state| self.automaton.name(state);
        let (line, text) = match at.step() {
            None if at.is_end() => return self.conclusion(),
            None => {
                return Narration::aside(
                    "An automaton accepts infinitely many words exactly when some path from the start to acceptance can go round a cycle that reads a symbol.",
                );
            }
            Some(Step::FindUseful) => {
                let mut useless =
                    self.automaton.states().filter(|&q| self.is_useless(q)).peekable();
                (0, match useless.peek() {
                    None => "Every state lies on a path from the start to acceptance, so a cycle anywhere would count.".to_owned(),
                    Some(_) => format!("No path from the start to acceptance passes through {}, so a cycle there would add no word.", text::or(useless.map(name))),
                })
            }
            Some(&Step::Begin(state)) => {
                (1, format!("Begin a path at the start state {}.", name(state)))
            }
            Some(&Step::Enter(arrow)) => (
                2,
                format!("{}, which is new, so the path goes on from there.", self.moving(arrow)),
            ),
            Some(&Step::Skip(arrow)) => (
                3,
                format!(
                    "{}, which is finished. No move leads from there back to the path, so this closes no cycle.",
                    self.moving(arrow)
                ),
            ),
            Some(&Step::CloseCycle(arrow)) => {
                let closing =
                    format!("{}, which is still open. That closes a cycle", self.moving(arrow));
                match self.cycle_word(arrow.to)[..] {
                    [] => (4, closing + ", but it has only ε-moves, so it makes no word longer."),
                    ref word => {
                        let (to, word) =
                            (name(arrow.to), self.automaton.alphabet().quote_word(word));
                        (5, format!("{closing}, and going once round it from {to} reads {word}."))
                    }
                }
            }
            Some(&Step::Leave(state)) => {
                let status = match self.marks[state] {
                    Mark::Finished => ", and is on no cycle that reads a symbol. It is finished",
                    _ => ". It stays open, because ε-moves lead from it back to the path",
                };
                (6, format!("{} has no useful move left to try{status}.", name(state)))
            }
        };
        Narration::at(line, text)
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (current, arrow) = match at.step() {
            Some(&(Step::Begin(state) | Step::Leave(state))) => (Some(state), None),
            Some(&(Step::Enter(arrow) | Step::Skip(arrow) | Step::CloseCycle(arrow))) => {
                (Some(arrow.from), Some(arrow))
            }
            Some(Step::FindUseful) | None => (self.on_cycle.map(|arrow| arrow.from), self.on_cycle),
        };
        let view = AutomatonView::new(Side::First, &self.automaton)
            .states(move |q| {
                Tone::Active.when(Some(q) == current).or(Tone::Muted.when(self.is_useless(q)))
            })
            .moves(move |t| Tone::Active.when(Some(t) == arrow))
            .note("mark", |state| {
                Line::from(match self.marks[state] {
                    _ if self.is_useless(state) => Span::muted("useless"),
                    Mark::Unseen => Span::muted("·"),
                    Mark::Open(_) => Span::plain("open"),
                    Mark::Finished => Span::new("finished", Tone::Good),
                })
            })
            .focus(current)
            .focus_column(arrow.map(|arrow| arrow.label));
        let path = List::new(self.path.len(), |depth| {
            let (state, _) = self.path[depth];
            Span::plain(self.automaton.name(state)).about(Target::State(Side::First, state)).into()
        });
        let mut panels = vec![
            Panel::new("transitions", view),
            Panel::new("path", path.focus(self.path.len().checked_sub(1))).optional(),
        ];
        if let Some((_, parts)) = at.is_end().then(|| self.lasso()).flatten() {
            let track = Track::pumped(self.automaton.alphabet(), parts, 1)
                .after(Span::new("accepted", Tone::Good));
            panels.push(Panel::new("tape", Tape { tracks: vec![track] }));
        }
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        let Target::State(_, state) = target else { return None };
        let status = match self.marks[state] {
            _ if self.is_useless(state) => "is useless: no accepted word passes through it",
            Mark::Unseen => "has not been entered",
            Mark::Open(_) => "is open: it is on the path, or can get back to it",
            Mark::Finished => "is finished: only finitely many words are accepted from it",
        };
        Some(format!("{} {status}.", self.automaton.name(state)))
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match *step {
            Step::Begin(state) | Step::Leave(state) | Step::Enter(Transition { to: state, .. }) => {
                target == Target::State(Side::First, state)
            }
            Step::FindUseful => matches!(target, Target::State(_, state) if self.is_useless(state)),
            Step::Skip(_) | Step::CloseCycle(_) => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let (arrow, reason) = match *step {
            Step::Enter(arrow) => (arrow, "its target has not been entered before"),
            Step::Skip(arrow) => (arrow, "its target is finished"),
            Step::CloseCycle(arrow) if self.is_finite() => (arrow, "the cycle has only ε-moves"),
            Step::CloseCycle(arrow) => {
                (arrow, "its target is open, and a symbol is read on the way round")
            }
            Step::FindUseful | Step::Begin(_) | Step::Leave(_) => return None,
        };
        Some(Question::new(
            "closes-cycle",
            format!("{}. Does that close a cycle that reads a symbol?", self.moving(arrow)),
            "Only a move into an open state closes a cycle.",
            Answer::yes_or_no(!self.is_finite(), reason),
        ))
    }
}

impl CycleSearch {
    fn is_useless(&self, state: StateId) -> bool {
        self.is_useful.as_ref().is_some_and(|is_useful| !is_useful[state])
    }

    fn moving(&self, Transition { from, label, to }: Transition) -> String {
        let [from, to] = [from, to].map(|state| self.automaton.name(state));
        format!("On {}, {from} moves to {to}", self.automaton.alphabet().quote_label(label))
    }

    fn conclusion(&self) -> Narration {
        let Some((pivot, parts)) = self.lasso() else {
            return Narration::at(
                7,
                match self.automaton.states().filter(|&q| !self.is_useless(q)).count() {
                    0 => "No state is useful, so the language is empty, and therefore finite."
                        .to_owned(),
                    useful => format!(
                        "No useful cycle reads a symbol, so the language is finite: with {}, no accepted word has more than {}.",
                        count(useful, "useful state"),
                        count(useful - 1, "symbol")
                    ),
                },
            );
        };
        let [x, y, z] = parts.map(|part| self.automaton.alphabet().quote_word(&part));
        Narration::at(
            5,
            format!(
                "The language is infinite. Of the words that go round any cycle, take a short one: x = {x} leads to {0}, y = {y} leads round to {0} again, and z = {z} leads on to acceptance, so xyⁱz is accepted for every i.",
                self.automaton.name(pivot)
            ),
        )
    }
}
