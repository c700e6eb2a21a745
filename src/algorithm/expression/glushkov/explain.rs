//! The words and pictures of Glushkov's construction.

use super::{Glushkov, PositionSets, START, Step};
use crate::algorithm::prelude::*;

impl Explain for Glushkov {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "number the symbols",
            PositionSets::PSEUDOCODE[0],
            PositionSets::PSEUDOCODE[1],
            PositionSets::PSEUDOCODE[2],
            PositionSets::PSEUDOCODE[3],
            "make a state for each position",
            "the start moves to firstpos",
            "a position moves to its followpos",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        match *step {
            Step::Sets(step) => PositionSets::phase(step),
            Step::States => Phase::named("states"),
            Step::Moves(_) => Phase::named("moves"),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => Narration::aside(format!(
                "Find which symbols of {} can begin a word, end it, and follow each other. The NFA then only remembers which of them it read last.",
                self.sets.given()
            )),
            At::After(&Step::Sets(step)) => self.sets.narrate(step),
            At::After(Step::States) => Narration::at(5, self.making_states()),
            At::After(&Step::Moves(from)) => {
                Narration::at(6 + usize::from(from != START), self.making_moves(from))
            }
            At::End => Narration::aside(format!(
                "The NFA has {}, one more than the expression has positions, and {}. It needs no ε-move, since a move reads the symbol of the position that it enters.",
                count(self.states, "state"),
                count(self.snapshot().transition_count(), "move")
            )),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (own, row) = match at.step() {
            Some(&Step::Sets(step)) => (Some(step), None),
            Some(&Step::Moves(from)) => (None, Some(from)),
            Some(Step::States) | None => (None, None),
        };
        let made = Tone::New.when(matches!(at.step(), Some(Step::States)));
        let nfa = AutomatonView::new(Side::Result, self)
            .states(move |state| made.or(Tone::Active.when(Some(state) == row)))
            .moves(move |t| Tone::New.when(Some(t.from) == row))
            .focus(row);
        let lit = Vec::from_iter(row.filter(|&state| state != START));
        vec![self.sets.panel(own, lit), Panel::new("nfa", nfa)]
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::State(_, START) => {
                Some(format!("In {}, nothing is read yet.", self.name(START)))
            }
            Target::State(_, position) => Some(format!(
                "In {}, the last symbol read was {}.",
                self.name(position),
                self.sets.marked(position)
            )),
            Target::Move(_, from, _) => (from.index() < self.rows).then(|| self.making_moves(from)),
            _ => self.sets.describe(target),
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match (*step, target) {
            (Step::Sets(step), _) => self.sets.fills(step, target),
            (Step::States, Target::State(..)) => true,
            (Step::Moves(row), Target::Move(_, from, _)) => row == from,
            _ => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        match *step {
            Step::Sets(step) => self.sets.question(step),
            Step::States => {
                let last = self.sets.root().last;
                Some(Question::new(
                    "accepting-positions",
                    "The states of which positions will accept?",
                    "The NFA accepts where a word of the whole expression can end.",
                    self.sets.answer(|position| {
                        let (belongs, verdict) =
                            is(last.contains(&position), "in the root's lastpos");
                        (belongs, format!("it {verdict}"))
                    })?,
                ))
            }
            Step::Moves(from) => {
                let next = self.successors(from);
                let what = format!("the state of a position in {}", self.source(from));
                Some(Question::new(
                    "targets",
                    format!("Which states does {} move to, on any symbol?", self.name(from)),
                    "The start looks at firstpos of the root, and a position at its followpos.",
                    states_answer(self, |state| is(next.contains(&state), &what))?,
                ))
            }
        }
    }
}

impl Glushkov {
    /// The set that gives a state its moves.
    fn source(&self, state: StateId) -> String {
        match state {
            START => "firstpos of the root".to_owned(),
            position => format!("followpos({})", position.index()),
        }
    }

    fn making_states(&self) -> String {
        let (root, start) = (self.sets.root(), self.name(START));
        let states = match self.sets.position_count() {
            0 => format!("With no positions, the start {start} is the only state."),
            _ => format!("Make the start {start}, and a state for each position."),
        };
        let ends = match &root.last[..] {
            [] => String::new(),
            last => format!(
                " The root's lastpos is {}, so {} {}.",
                PositionSets::set(last),
                and(last.iter().map(|&position| self.name(position))),
                agree(last.len(), "accepts", "accept")
            ),
        };
        let (not, verb) = if root.nullable { ("", "accepts") } else { ("not ", "does not accept") };
        format!("{states}{ends} The root is {not}nullable, so {start} {verb}.")
    }

    fn making_moves(&self, from: StateId) -> String {
        let (name, source, next) = (self.name(from), self.source(from), self.successors(from));
        if next.is_empty() {
            return format!("Since {source} is empty, {name} has no moves.");
        }
        let enter = |&to: &StateId| format!("to {} on {}", self.name(to), self.sets.reads(to));
        format!(
            "Since {source} is {}, {name} moves {}.",
            text::set(next.iter().map(|&position| self.sets.marked(position))),
            and(next.iter().map(enter))
        )
    }
}
