//! The words and pictures of the subset construction.

use super::*;
use crate::algorithm::nondeterminism::wording;
use crate::model::brackets;

impl Explain for Subset {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "begin with the closure of the start",
            "while a subset S is on the worklist",
            "  for each symbol a",
            "    T ← closure of S's moves on a",
            "    if T is new, put it on the list",
            "S accepts if any member does",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::Begin => Phase::named("first-subset"),
            Step::Fill { from, .. } => Phase::numbered("row", from.index() + 1),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let nfa = self.dfa.nfa();
        match at {
            At::Start => Narration::aside(
                "An NFA can be in several states at once. Each set of states that some word leads to becomes one state of the DFA.",
            ),
            At::After(Step::Begin) => {
                let (starts, closure) =
                    (nfa.set_name(nfa.starts()), self.dfa.members(LazyDfa::START));
                let reason = if closure.len() > nfa.starts().len() {
                    format!(
                        "Before reading anything, ε-moves lead from {starts} to all of {}",
                        nfa.set_name(&closure)
                    )
                } else {
                    format!("Before reading anything, the NFA is in {starts}")
                };
                Narration::at(
                    0,
                    format!(
                        "{reason}, so that is the start state{}.",
                        self.discovery(LazyDfa::START)
                    ),
                )
            }
            At::After(&Step::Fill { from, symbol, to, is_new }) => {
                let derivation = self.derivation(from, symbol);
                match (is_new, self.dfa.spells_names()) {
                    (true, _) => Narration::at(
                        4,
                        format!(
                            "{derivation} It is new, so it joins the worklist{}.",
                            self.discovery(to)
                        ),
                    ),
                    (false, true) => {
                        Narration::at(3, format!("{derivation} It already has a row."))
                    }
                    (false, false) => Narration::at(
                        3,
                        format!("{derivation} It already has a row, {}.", self.dfa.name(to)),
                    ),
                }
            }
            At::End => Narration::at(
                5,
                format!(
                    "The worklist is empty, so the DFA is complete. It has {}, of the 2{} subsets there are; {}.",
                    count(self.dfa.state_count(), "state"),
                    text::superscript(nfa.state_count()),
                    match StateId::all(self.dfa.state_count()).any(|q| self.dfa.is_accepting(q)) {
                        true => "those that hold an accepting state of the NFA accept",
                        false => "none holds an accepting state of the NFA, so none accepts",
                    },
                ),
            ),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (cell, made) = match at.step() {
            Some(&Step::Fill { from, symbol, to, is_new }) => {
                (Some((from, Some(symbol))), is_new.then_some(to))
            }
            Some(Step::Begin) => (None, Some(LazyDfa::START)),
            None => (None, None),
        };
        let (row, column) = cell.unzip();
        let members = row.or(made).map(|state| self.dfa.members(state)).unwrap_or_default();
        let nfa = AutomatonView::new(Side::First, self.dfa.nfa()).reading(members, column);
        let mut dfa = AutomatonView::new(Side::Result, &self.dfa)
            .states(move |state| {
                Tone::New.when(Some(state) == made).or(Tone::Active.when(Some(state) == row))
            })
            .moves(move |t| {
                let target = Target::Move(Side::Result, t.from, t.label);
                Tone::New.when(at.step().is_some_and(|step| self.fills(step, target)))
            })
            .focus(row)
            .focus_column(column);
        if !self.dfa.spells_names() {
            dfa = dfa
                .note("subset", |state| self.dfa.nfa().set_name(&self.dfa.members(state)).into());
        }
        let first_waiting = self.row + usize::from(self.column > 0);
        let worklist =
            List::new(self.dfa.state_count().saturating_sub(first_waiting), move |place| {
                let state = StateId::new(first_waiting + place);
                Span::new(self.dfa.name(state), Tone::New.when(Some(state) == made))
                    .about(Target::State(Side::Result, state))
                    .into()
            });
        vec![
            Panel::new("nfa", nfa),
            Panel::new("dfa", dfa),
            Panel::new("worklist", worklist).optional(),
        ]
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::State(Side::Result, state) => {
                let set = self.dfa.nfa().set_name(&self.dfa.members(state));
                Some(format!(
                    "{} stands for the NFA being in exactly the states {set}.",
                    self.dfa.name(state)
                ))
            }
            Target::Move(Side::Result, from, Some(symbol)) => {
                self.dfa.cell(from, Some(symbol)).map(|_| self.derivation(from, symbol))
            }
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match *step {
            Step::Begin => target == Target::State(Side::Result, LazyDfa::START),
            Step::Fill { from, symbol, to, is_new } => {
                let is_filled = |read| self.filled_with(&symbol).binary_search(&read).is_ok();
                matches!(target, Target::Move(Side::Result, row, Some(read)) if row == from && is_filled(read))
                    || is_new && target == Target::State(Side::Result, to)
            }
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let nfa = self.dfa.nfa();
        Some(match *step {
            Step::Begin => Question::new(
                "start-subset",
                "Which subset is the DFA's start state?",
                "Take the start states, and all that ε-moves reach from them.",
                wording::reached_answer(nfa, None)?,
            ),
            Step::Fill { from, symbol, .. } if self.covering(from, symbol).is_some() => {
                return None;
            }
            Step::Fill { from, symbol, .. } => {
                wording::move_question(nfa, &self.dfa.name(from), &self.dfa.members(from), symbol)?
            }
        })
    }
}

impl Subset {
    /// How a cell was computed.
    fn derivation(&self, from: StateId, symbol: SymbolId) -> String {
        let (nfa, name) = (self.dfa.nfa(), self.dfa.name(from));
        let alike = match self.filled_with(&symbol) {
            [_] => String::new(),
            class => format!(
                "The symbols {} behave alike, so one move serves for all. ",
                text::clip(&brackets::label(class, nfa.alphabet()), 30)
            ),
        };
        let derivation = wording::derivation(nfa, &name, &self.dfa.members(from), symbol);
        format!("{alike}{derivation}{}", self.covering(from, symbol).unwrap_or_default())
    }

    /// Why a cell lacks some of the targets, if it does.
    fn covering(&self, from: StateId, symbol: SymbolId) -> Option<String> {
        let (nfa, copies) = (self.dfa.nfa(), self.dfa.nfa().copies()?);
        let kept = self.dfa.members(self.dfa.cell(from, Some(symbol))?[0]);
        let moved = nfa.moved(&self.dfa.members(from), symbol);
        let &later = moved.iter().find(|state| kept.binary_search(state).is_err())?;
        let &earlier = kept.iter().find(|&&state| copies.covers(state, later))?;
        Some(format!(
            " An earlier copy in a count, such as {}, accepts all that a later one like {} does, so keep only {}.",
            nfa.name(earlier),
            nfa.name(later),
            nfa.set_name(&kept)
        ))
    }

    /// What there is to say about a subset when it is first found.
    fn discovery(&self, state: StateId) -> String {
        let (nfa, members) = (self.dfa.nfa(), self.dfa.members(state));
        let called = if self.dfa.spells_names() {
            String::new()
        } else {
            format!(", as {}", self.dfa.name(state))
        };
        match members.iter().find(|&&member| nfa.is_accepting(member)) {
            Some(&member) => format!("{called}; it accepts because {} does", nfa.name(member)),
            None => called,
        }
    }
}
