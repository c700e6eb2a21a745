//! The words and pictures of trimming.

use super::*;

impl Explain for Trim {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "mark the start states reachable",
            "  and all that marked ones lead to",
            "mark those that accept useful",
            "  and all that lead to useful ones",
            "drop every state that is not useful",
        ]
    }

    fn phase(&self, _: &Step) -> Phase {
        Phase::named(if self.giving == Mark::Useful { "backwards" } else { "forwards" })
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let names =
            |states: &[StateId]| and(states.iter().map(|&state| self.automaton.name(state)));
        let are = |states: &[StateId]| agree(states.len(), "is", "are");

        match (at, self.giving == Mark::Useful) {
            (At::Start, _) => Narration::aside(
                "A state is useful if it lies on a path from the start to acceptance. The other states can be dropped.",
            ),
            (At::After(Step::Seed(starts)), false) => Narration::at(
                0,
                format!(
                    "Runs begin in {}, which {} therefore reachable.",
                    names(starts),
                    are(starts)
                ),
            ),
            (At::After(Step::Seed(ends)), true) if ends.is_empty() => {
                Narration::at(2, "No reachable state is accepting, so no state is useful.")
            }
            (At::After(Step::Seed(ends)), true) => Narration::at(
                2,
                format!(
                    "Now search backwards. {} {} reachable and accepting, and so useful.",
                    names(ends),
                    are(ends)
                ),
            ),
            (At::After(Step::Explore { state, found }), backwards) => {
                let (name, others, are) = (self.automaton.name(*state), names(found), are(found));
                let text = match (found.is_empty(), backwards) {
                    (true, false) => format!("No move leads from {name} to an unmarked state."),
                    (true, true) => {
                        format!("Going backwards from {name} finds no new useful state.")
                    }
                    (false, false) => {
                        format!("{name} leads to {others}, which {are} therefore reachable too.")
                    }
                    (false, true) => {
                        format!(
                            "{name} is entered from {others}, which {are} therefore useful too."
                        )
                    }
                };
                Narration::at(if backwards { 3 } else { 1 }, text)
            }
            (At::End, _) => Narration::at(4, self.summary()),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (current, found) = match at.step() {
            Some(Step::Seed(found)) => (None, &found[..]),
            Some(Step::Explore { state, found }) => (Some(*state), &found[..]),
            None => (None, &[][..]),
        };
        let (is_end, backwards) = (at.is_end(), self.giving == Mark::Useful);
        let view = AutomatonView::new(Side::First, &self.automaton)
            .states(move |state| {
                let dropped = Tone::Muted.when(is_end && self.marks[state] != Mark::Useful);
                Tone::Active
                    .when(Some(state) == current)
                    .or(Tone::New.when(found.contains(&state)))
                    .or(dropped)
            })
            .moves(move |t| {
                Tone::Active.when(Some(if backwards { t.to } else { t.from }) == current)
            })
            .note("mark", move |state| {
                Line::from(match self.marks[state] {
                    Mark::Useful => Span::new("useful", Tone::Good),
                    Mark::Reached if is_end => Span::new("dead end", Tone::Bad),
                    Mark::Reached => Span::plain("reachable"),
                    Mark::Unreached if backwards => Span::new("unreachable", Tone::Bad),
                    Mark::Unreached => Span::muted("·"),
                })
            })
            .focus(current.or(found.first().copied()));
        let queue =
            List::new(self.queue.len(), |place| self.automaton.name(self.queue[place]).into());
        vec![Panel::new("transitions", view), Panel::new("queue", queue).optional()]
    }

    fn describe(&self, target: Target) -> Option<String> {
        let Target::State(_, state) = target else { return None };
        let found = match self.marks[state] {
            Mark::Unreached => "Neither search has found",
            Mark::Reached => "Only the forward search has found",
            Mark::Useful => "Both searches have found",
        };
        Some(format!("{found} {}.", self.automaton.name(state)))
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        let (Step::Seed(found) | Step::Explore { found, .. }) = step;
        matches!(target, Target::State(_, state) if found.contains(&state))
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let Step::Explore { state, found } = step else { return None };
        let (name, backwards) = (self.automaton.name(*state), self.giving == Mark::Useful);
        let candidates = state_candidates(&self.automaton, |other, other_name| {
            let belongs = found.contains(&other);
            let (from, to) = if backwards { (other_name, &*name) } else { (&*name, other_name) };
            let reason = match self.arrows().moves(*state).iter().any(|&(_, to)| to == other) {
                false => format!("there is no move from {from} to {to}"),
                true if belongs => format!("there is a move from {from} to {to}"),
                true if self.marks[other] == Mark::Unreached => {
                    format!("{other_name} is unreachable")
                }
                true => format!("{other_name} has that mark already"),
            };
            (belongs, reason)
        })?;
        let (mark, hint) = if backwards {
            ("useful", "Look for moves into it.")
        } else {
            ("reachable", "Look along its row.")
        };
        let prompt = format!("Which states does exploring {name} newly mark as {mark}?");
        Some(Question::new("marked-states", prompt, hint, Answer::Set(candidates)))
    }
}

impl Trim {
    fn summary(&self) -> String {
        if !self.marks.contains(&Mark::Useful) {
            return "The language is empty. Only a start state stays, since an automaton must have one.".to_owned();
        }
        let dropped = |mark, reason| {
            let mut states =
                self.automaton.states().filter(|&state| self.marks[state] == mark).peekable();
            states.peek().is_some().then(|| {
                format!("Drop {}, {reason}. ", and(states.map(|state| self.automaton.name(state))))
            })
        };
        let reasons = [
            dropped(Mark::Unreached, "which no word reaches"),
            dropped(Mark::Reached, "from which no word is accepted"),
        ];
        match reasons.into_iter().flatten().collect::<String>() {
            dropped if dropped.is_empty() => {
                "Every state is useful, so there is nothing to drop.".to_owned()
            }
            dropped => format!(
                "{dropped}That leaves {} and the same language.",
                count(self.kept().len(), "state")
            ),
        }
    }
}
