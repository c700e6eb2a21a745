//! The words and pictures of removing ε-moves.

use super::*;
use crate::algorithm::nondeterminism::wording;

impl Explain for Removal {
    fn pseudocode(&self) -> &'static [&'static str] {
        macro_rules! pseudocode {
            ($cell:literal) => {
                &[
                    "for each state q",
                    "  C ← the ε-closure of q",
                    "  q accepts if a member of C does",
                    "  for each symbol a",
                    $cell,
                    "drop the ε-moves",
                ]
            };
        }
        match self.closing {
            Closing::Before => pseudocode!("    δ(q, a) ← C's targets on a"),
            Closing::BothSides => pseudocode!("    δ(q, a) ← closure of C's targets"),
            Closing::After => &[
                "start in the closure of the start",
                "for each state q",
                "  q accepts only if it did before",
                "  for each symbol a",
                "    δ(q, a) ← closure of q's targets",
                "drop the ε-moves",
            ],
        }
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::CloseStart => Phase::named("start-states"),
            Step::Close(state) | Step::Fill(state, _) => Phase::numbered("row", state.index() + 1),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        match at {
            At::Start if !self.nfa.has_epsilon_moves() => Narration::aside(
                "There are no ε-moves, so each closure is a single state and every row will stay as it is.",
            ),
            At::Start if self.closing == Closing::After => Narration::aside(
                "Let each move also enter every state that ε-moves could then reach. Then the ε-moves are not needed.",
            ),
            At::After(Step::CloseStart) => Narration::at(
                0,
                format!(
                    "Before any symbol is read, the automaton may be anywhere in {}, the ε-closure of its start. {}.",
                    self.nfa.set_name(&self.starts),
                    agree(
                        self.starts.len(),
                        "So the start stays as it is",
                        "So each member is a start state"
                    ),
                ),
            ),
            At::Start => Narration::aside(
                "Whatever a state could do after some ε-moves, let it do directly. Then the ε-moves are not needed.",
            ),
            At::After(&Step::Close(state)) => {
                let is_changed = self.is_accepting(state) != self.nfa.is_accepting(state);
                Narration::at(1 + usize::from(is_changed), self.closing(state))
            }
            At::After(&Step::Fill(state, symbol)) => {
                Narration::at(4, self.derivation(state, symbol))
            }
            At::End => Narration::at(
                5,
                format!(
                    "Every state now does by itself what ε-moves did for it, so none is left. The NFA has the same {}, now with {}, and the same language.",
                    count(self.state_count(), "state"),
                    count(self.moves.len(), "move")
                ),
            ),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (row, column) = match at.step() {
            Some(&Step::Close(state)) => (Some(state), Some(None)),
            Some(&Step::Fill(state, symbol)) => (Some(state), Some(Some(symbol))),
            Some(Step::CloseStart) | None => (None, None),
        };
        let movers = row.map_or(Vec::new(), |row| self.movers(&row).to_vec());
        let before = AutomatonView::new(Side::First, &self.nfa).reading(movers, column).focus(row);
        let after = AutomatonView::new(Side::Result, self)
            .states(move |state| Tone::Active.when(Some(state) == row))
            .moves(move |t| Tone::New.when((Some(t.from), Some(t.label)) == (row, column)))
            .focus(row)
            .focus_column(column);
        vec![
            Panel::new("nfa", before).titled("ε-NFA"),
            Panel::new("result", after).titled("Without ε-moves"),
        ]
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::State(Side::Result, state) => {
                (state.index() < self.accepting.len()).then(|| self.closing(state))
            }
            Target::Move(Side::Result, state, Some(symbol)) => {
                self.cell(state, Some(symbol)).map(|_| self.derivation(state, symbol))
            }
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match *step {
            Step::CloseStart => {
                matches!(target, Target::State(Side::Result, q) if self.is_start(q))
            }
            Step::Close(state) => target == Target::State(Side::Result, state),
            Step::Fill(state, symbol) => target == Target::Move(Side::Result, state, Some(symbol)),
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let (state, symbol) = match *step {
            Step::CloseStart => return None,
            Step::Close(state) => return wording::closure_question(&self.nfa, state),
            Step::Fill(state, symbol) => (state, symbol),
        };
        if self.closing != Closing::Before {
            return Some(Question::new(
                "direct-move",
                format!(
                    "Without ε-moves, where does {} go on {}?",
                    self.name(state),
                    self.alphabet().quote_label(Some(symbol))
                ),
                match self.closing {
                    Closing::After => {
                        "Take its own targets on that symbol, then follow any ε-moves."
                    }
                    _ => {
                        "Gather the targets of every state in its closure, then follow any ε-moves."
                    }
                },
                wording::reached_answer(&self.nfa, Some((self.movers(&state), symbol)))?,
            ));
        }
        let (read, closure) =
            (self.alphabet().quote_label(Some(symbol)), self.nfa.set_name(&self.closure));
        let candidate = |to| {
            let source = self
                .closure
                .iter()
                .find(|&&q| self.nfa.targets(q, Some(symbol)).any(|target| target == to));
            let mover = source.map_or(format!("no state of {closure}"), |&q| self.name(q));
            Candidate {
                name: self.name(to),
                belongs: source.is_some(),
                reason: format!("{mover} moves to {} on {read}", self.name(to)),
            }
        };
        (self.state_count() <= Question::MOST_CANDIDATES).then(|| {
            Question::new("direct-move", 
                format!("Without ε-moves, where does {} go on {read}?", self.name(state)),
                "Gather the targets of every state in its closure. Follow no ε-move after the symbol.",
                Answer::Set(self.nfa.states().map(candidate).collect()),
            )
        })
    }
}

impl Removal {
    fn closing(&self, state: StateId) -> String {
        let (name, closure) = (self.name(state), self.nfa.epsilon_closure(&[state]));
        let acceptance = match closure.iter().find(|&&member| self.nfa.is_accepting(member)) {
            _ if self.nfa.is_accepting(state) => format!("{name} accepts, as it did before."),
            Some(_) if self.closing == Closing::After => format!(
                "{name} still does not accept, since whatever enters it also enters the rest of its closure."
            ),
            Some(&member) => format!(
                "It holds the accepting state {}, so {name} becomes accepting.",
                self.name(member)
            ),
            None => format!("No member accepts, so {name} does not."),
        };
        format!("The ε-closure of {name} is {}. {acceptance}", self.nfa.set_name(&closure))
    }

    fn derivation(&self, state: StateId, symbol: SymbolId) -> String {
        let (name, read) = (self.name(state), self.alphabet().quote_label(Some(symbol)));
        let movers = match self.closing {
            Closing::After => vec![state],
            _ => self.nfa.epsilon_closure(&[state]),
        };
        let moved = self.nfa.moved(&movers, symbol);
        let (entered, targets) = (moved.len(), self.closed(moved));
        let (subject, place) = match self.closing {
            Closing::After => (format!("{name} has no move"), "In the ε-NFA".to_owned()),
            _ => (
                format!("No state in the closure of {name} has a move"),
                format!("In the closure of {name}"),
            ),
        };
        if targets.is_empty() {
            return format!("{subject} on {read}, so {name} gets none.");
        }
        let onward = match self.closing {
            Closing::Before => "",
            _ if targets.len() > entered => ", and ε-moves lead on from there",
            _ => ", and ε-moves then add no state",
        };
        format!(
            "{place}, {read} takes {}{onward}. So {name} on {read} goes to {}.",
            wording::each_move(&self.nfa, &movers, symbol),
            and(targets.iter().map(|&to| self.name(to)))
        )
    }
}
