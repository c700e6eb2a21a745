//! Automata joined end to start by ε-moves: the frame of `concat` and `power`.
//!
//! A part with several start states is entered through one new state, so that the links number
//! f + s, not f·s, for f accepting states and s starts.

use std::collections::VecDeque;
use std::sync::Arc;

use super::construction::{Construction, Draft, construct, is, states_answer};
use super::operand::{self, shifted};
use crate::algorithm::prelude::*;
use crate::model::Sketch;

/// What an operation says about its chain.
pub(super) struct Wording {
    pub(super) aim: String,
    pub(super) conclusion: String,
}

#[derive(Clone)]
pub(super) struct Chain {
    /// The parts are these in turn: two operands, or one over and over.
    operands: Vec<Automaton>,
    length: usize,
    wording: Arc<Wording>,
    /// Where the states of each part so far begin.
    offsets: Vec<usize>,
    /// The state at which the latest part is entered, once it has just one.
    entry: Option<StateId>,
    /// The accepting states of the part before that, not yet linked to it.
    exits: VecDeque<StateId>,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    Nothing,
    Copy,
    AddEntry,
    Link(StateId),
}

impl Chain {
    pub(super) fn start(
        operands: Vec<Automaton>,
        length: usize,
        wording: Wording,
        input: &Input<'_>,
    ) -> Started {
        let rounds = length / operands.len();
        let total = |measure: fn(&Automaton) -> usize| {
            operands.iter().map(measure).sum::<usize>().saturating_mul(rounds)
        };
        let (states, moves) = (total(Automaton::state_count), total(Automaton::transition_count));
        input.options.limits.check(states, Sketch::bytes_for(states, moves), 0)?;
        let alphabet = operands[0].alphabet().clone();
        let (offsets, exits) = (Vec::new(), VecDeque::new());
        construct(
            Self { operands, length, wording: Arc::new(wording), offsets, entry: None, exits },
            &alphabet,
        )
    }

    fn part(&self, number: usize) -> &Automaton {
        &self.operands[number % self.operands.len()]
    }

    /// The copies of the latest part's start states.
    fn starts(&self) -> Vec<StateId> {
        let latest = self.offsets.len() - 1;
        self.part(latest)
            .starts()
            .iter()
            .map(|&state| shifted(state, self.offsets[latest]))
            .collect()
    }

    fn copy_next(&mut self, draft: &mut Draft) {
        let number = self.offsets.len();
        let offset = match &self.operands[..] {
            [only] => operand::copy(draft, only, |name| format!("{name}_{}", number + 1)),
            _ => operand::copy_apart(draft, self.part(number)),
        };
        self.offsets.push(offset);
        let starts = self.starts();
        self.entry = starts.first().copied().filter(|_| starts.len() == 1 || number == 0);
        if let Some(before) = number.checked_sub(1) {
            starts.into_iter().for_each(|state| draft.set_start(state, false));
            let exits = operand::accepting(self.part(before)).into_iter();
            self.exits = exits.map(|state| shifted(state, self.offsets[before])).collect();
        }
    }

    fn add_entry(&mut self, draft: &mut Draft) {
        let entry = match self.operands.len() {
            1 => draft.add_state(&format!("entry{}", self.offsets.len())),
            _ => operand::add_fresh(draft, "entry"),
        };
        self.starts().into_iter().for_each(|state| draft.add_move(entry, None, state));
        self.entry = Some(entry);
    }

    /// The part that a state belongs to, and its original unless it is an added entry.
    fn origin(&self, state: StateId) -> Option<(usize, Option<StateId>)> {
        let part =
            self.offsets.partition_point(|&offset| offset <= state.index()).checked_sub(1)?;
        let index = state.index() - self.offsets[part];
        Some((part, (index < self.part(part).state_count()).then(|| StateId::new(index))))
    }

    fn part_name(&self, number: usize) -> String {
        match (self.operands.len(), number) {
            (1, _) => format!("copy {}", number + 1),
            (_, 0) => "the first automaton".to_owned(),
            _ => "the second automaton".to_owned(),
        }
    }
}

impl Construction for Chain {
    type Step = Step;

    fn draw(&mut self, draft: &mut Draft) -> Option<Step> {
        if self.length == 0 && draft.state_count() == 0 {
            let only = operand::add_start(draft);
            draft.set_accepting(only, true);
            return Some(Step::Nothing);
        }
        if self.entry.is_none() && !self.offsets.is_empty() {
            self.add_entry(draft);
            return Some(Step::AddEntry);
        }
        if let Some(exit) = self.exits.pop_front() {
            draft.set_accepting(exit, false);
            draft.add_move(exit, None, self.entry?);
            return Some(Step::Link(exit));
        }
        (self.offsets.len() < self.length).then(|| {
            self.copy_next(draft);
            Step::Copy
        })
    }

    fn footprint(&self) -> Footprint {
        Footprint { bytes: 8 * self.offsets.len() + 4 * self.exits.len(), ..Footprint::default() }
    }

    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "for each part, copy its automaton",
            "  unless it is the first",
            "    give it a single entry",
            "    lead there by ε from each",
            "    accepting state before it,",
            "    which then no longer accepts",
        ]
    }

    fn phase(&self, _: &Step) -> Phase {
        Phase::numbered("part", self.offsets.len())
    }

    fn narrate(&self, draft: &Draft, at: At<'_, Step>) -> Narration {
        let latest = self.offsets.len().saturating_sub(1);
        let (part, before) = (self.part_name(latest), self.part_name(latest.saturating_sub(1)));
        let entry = self.entry.map(|entry| draft.name(entry)).unwrap_or_default();
        match at {
            At::Start => Narration::aside(&*self.wording.aim),
            At::After(Step::Nothing) => Narration::aside(
                "No words in a row make the empty word, whatever the language. One accepting state with no moves accepts just that.",
            ),
            At::After(Step::Copy) => {
                let role = match (latest, self.exits.is_empty()) {
                    (0, _) => "Runs begin here, as they did.".to_owned(),
                    (_, true) => {
                        format!("Nothing will lead here, as {before} has no accepting state.")
                    }
                    (_, false) => {
                        format!("Runs do not begin here: they must come through {before}.")
                    }
                };
                Narration::at(0, format!("Draw {part}: {}. {role}", draft.list(draft.changed())))
            }
            At::After(Step::AddEntry) => Narration::at(
                2,
                format!(
                    "There are several starts in {part}, so a new state, {entry}, leads by ε to each of {}.",
                    draft.list(&self.starts())
                ),
            ),
            At::After(&Step::Link(exit)) => Narration::at(
                3,
                format!(
                    "A word of {before} may end in {0}, so an ε-move leads on to {entry}. {0} stops accepting, as a word of {part} must follow.",
                    draft.name(exit)
                ),
            ),
            At::End => Narration::aside(&*self.wording.conclusion),
        }
    }

    fn sources<'a>(&'a self, step: Option<&'a Step>) -> Vec<Panel<'a>> {
        let lit = match step {
            Some(&Step::Link(exit)) => self.origin(exit),
            _ => None,
        };
        operand::both(
            &self.operands,
            lit.and_then(|(part, state)| Some((part % self.operands.len(), state?))),
        )
    }

    fn describe(&self, draft: &Draft, target: Target) -> Option<String> {
        let Target::State(Side::Result, state) = target else { return None };
        let (part, original) = self.origin(state)?;
        let role = original.map_or("the added entry".to_owned(), |state| {
            format!("the state {}", self.part(part).name(state))
        });
        Some(format!("{} is {role} of {}.", draft.name(state), self.part_name(part)))
    }

    fn question(&self, draft: &Draft, step: &Step) -> Option<Question> {
        let &Step::Link(exit) = step else { return None };
        Some(Question::new(
            format!("Where does the new ε-move from {} lead?", draft.name(exit)),
            "One word has ended, and the next must begin.",
            states_answer(&**draft, |state| {
                is(Some(state) == self.entry, "where the next part begins")
            })?,
        ))
    }
}
