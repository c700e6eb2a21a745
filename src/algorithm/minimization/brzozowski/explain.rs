//! The words and pictures of Brzozowski's minimization.

use super::*;

impl Explain for Brzozowski {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "reverse the automaton",
            "determinize it",
            "reverse that DFA",
            "determinize it: it is minimal",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        let pass = 1 + usize::from(self.is_second_pass());
        match step {
            Step::Reverse => Phase::numbered("reversal", pass),
            Step::Determinize(_) => Phase::numbered("subsets", pass),
            Step::Rename => Phase::numbered("subsets", 1),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let first_line = 2 * usize::from(self.is_second_pass());
        match (at, &self.subset) {
            (At::After(Step::Rename), _) => {
                let renamed = |q| format!("{} for {}", self.forwards.name(q), self.meaning(q));
                let names = and(self.forwards.states().map(renamed));
                let text = format!(
                    "This DFA reads the words backwards, and each of its states is reachable. Give the states short names: {names}."
                );
                Narration::at(1, text)
            }
            (At::Start, _) | (_, None) => Narration::aside(
                "Reverse the automaton and determinize it, then do both again. The language comes back as it was, and the DFA comes out minimal.",
            ),
            (At::After(Step::Reverse), Some(subset)) => {
                let starts = match subset.dfa().nfa().starts() {
                    [] => "No state accepted, so the automaton now has no start state".to_owned(),
                    starts => format!(
                        "The automaton now starts in {}, where it used to accept",
                        self.forwards.set_name(starts)
                    ),
                };
                let direction = if self.is_second_pass() { "forwards again" } else { "backwards" };
                Narration::at(
                    first_line,
                    format!(
                        "Turn every arrow round. {starts}. It accepts in {}, where it used to start, and it reads words {direction}.",
                        self.forwards.set_name(self.forwards.starts())
                    ),
                )
            }
            (At::After(Step::Determinize(step)), Some(subset)) => {
                Narration::at(first_line + 1, subset.narrate(At::After(step)).text)
            }
            (At::End, Some(subset)) if subset.dfa().state_count() == 1 => {
                Narration::at(3, "This DFA has 1 state. No DFA has fewer, so it is minimal.")
            }
            (At::End, Some(subset)) => Narration::at(
                3,
                format!(
                    "This DFA of {} is minimal. Any two of its subsets differ in some state of the first DFA. A word that leads to that state, read backwards, is accepted from just one of the two.",
                    count(subset.dfa().state_count(), "state")
                ),
            ),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let mut forwards = AutomatonView::new(Side::Second, &self.forwards);
        if self.is_second_pass() {
            forwards = forwards.note("stands for", |state| self.meaning(state).into());
        }
        let forwards = Panel::new("to-reverse", forwards);
        match (at, &self.subset) {
            (At::After(Step::Determinize(step)), Some(subset)) => {
                retitled(subset.panels(At::After(step)))
            }
            (At::End, Some(subset)) => {
                // The worklist, which is the optional one, is empty by now.
                let panels = retitled(subset.panels(At::End));
                panels.into_iter().filter(|panel| !panel.is_optional).collect()
            }
            (_, Some(subset)) => {
                let reversed =
                    AutomatonView::new(Side::First, subset.dfa().nfa()).moves(|_| Tone::New);
                vec![forwards, Panel::new("reversed", reversed)]
            }
            (_, None) => vec![forwards],
        }
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::Move(Side::First, state, _) => Some(format!(
                "These are the moves that led into {}, turned round.",
                self.forwards.name(state)
            )),
            _ => self.subset.as_ref()?.describe(target),
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match (step, &self.subset) {
            (Step::Determinize(step), Some(subset)) => subset.fills(step, target),
            (Step::Reverse, _) => {
                matches!(target, Target::State(Side::First, _) | Target::Move(Side::First, ..))
            }
            _ => matches!(target, Target::State(Side::Second, _) | Target::Move(Side::Second, ..)),
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let judge = |state| is(self.forwards.is_accepting(state), "accepting");
        match step {
            Step::Reverse => Some(Question::new(
                "reversed-starts",
                "In which states does the reversed automaton start?",
                "A path read backwards begins where it used to end.",
                states_answer(&self.forwards, judge)?,
            )),
            Step::Determinize(step) => self.subset.as_ref()?.question(step),
            Step::Rename => None,
        }
    }
}

impl Brzozowski {
    /// The subset that a short name stands for.
    fn meaning(&self, state: StateId) -> String {
        let Some(names) = &self.first_names else { return String::new() };
        names.long(state).unwrap_or_else(|| names.of(state))
    }
}

/// The panels of the subset construction, whose NFA is here the reversal.
fn retitled(mut panels: Vec<Panel<'_>>) -> Vec<Panel<'_>> {
    if let Some(nfa) = panels.first_mut() {
        (nfa.key, nfa.title) = ("reversed", "Reversed".to_owned());
    }
    panels
}
