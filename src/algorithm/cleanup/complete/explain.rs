//! The words and pictures of completing a DFA.

use super::*;

impl Explain for Completion {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "if a move is missing",
            "  add a dead state that loops",
            "for each state",
            "  send its missing moves there",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::named(match step {
            Step::AddDead => "dead-state",
            Step::Fill(_) => "missing-moves",
        })
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let dead = &self.dead_name;
        match at {
            At::Start => Narration::aside(
                "A complete DFA has a move for every state and symbol. Look for the cells that are empty.",
            ),
            At::After(Step::AddDead) => {
                let gap = self.partial.states().find(|&q| self.missing(q).next().is_some());
                Narration::at(
                    1,
                    format!(
                        "The DFA is not complete: {}. Add the state {dead}. It does not accept, and every symbol leads from it back to itself.",
                        gap.map(|state| self.gaps(state)).unwrap_or_default(),
                    ),
                )
            }
            At::After(&Step::Fill(state)) => Narration::at(
                3,
                format!(
                    "{}. A word that needs a missing move is rejected, so sending it to {dead} changes no answer.",
                    self.gaps(state)
                ),
            ),
            At::End if self.partial.kind() == Kind::Dfa => {
                Narration::at(0, "No move is missing, so the DFA is complete as it is.")
            }
            At::End => Narration::aside(format!(
                "Every cell is filled. The language is the same, since no word that enters {dead} is accepted."
            )),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (row, tone) = match at.step() {
            Some(Step::AddDead) => (self.dead, Tone::New),
            Some(&Step::Fill(state)) => (Some(state), Tone::Active),
            None => (None, Tone::Plain),
        };
        let view = AutomatonView::new(Side::Result, self)
            .states(move |state| tone.when(Some(state) == row))
            .moves(move |t| Tone::New.when(Some(t.from) == row && Some(t.to) == self.dead))
            .focus(row);
        vec![Panel::new("transitions", view)]
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::State(_, state) if Some(state) == self.dead => Some(format!(
                "{} is where a word goes if the partial DFA has no move for it.",
                self.dead_name
            )),
            Target::Move(_, state, _) if Some(state) == self.dead => {
                Some(format!("No word may leave {}, so every symbol loops.", self.dead_name))
            }
            Target::Move(_, state, label)
                if self.dead.is_some() && self.target(state, label) == self.dead =>
            {
                Some("The partial DFA had no such move.".to_owned())
            }
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match (*step, target) {
            (Step::AddDead, Target::State(_, state) | Target::Move(_, state, _)) => {
                Some(state) == self.dead
            }
            (Step::Fill(row), Target::Move(_, state, label)) => {
                row == state && self.target(state, label) == self.dead
            }
            _ => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let (&Step::Fill(state), alphabet) = (step, self.partial.alphabet()) else { return None };
        let name = self.partial.name(state);
        let candidate = |symbol| {
            let read = alphabet.quote_label(Some(symbol));
            let target = self.partial.targets(state, Some(symbol)).next();
            let reason = match target {
                Some(to) => format!("{name} already moves to {} on {read}", self.name(to)),
                None => format!("{name} has no move on {read}"),
            };
            let name = alphabet.label(Some(symbol)).to_owned();
            Candidate { name, belongs: target.is_none(), reason }
        };
        let prompt = format!("On which symbols will {name} move to {}?", self.dead_name);
        let hint = "Look for the empty cells in its row.";
        (alphabet.len() <= Question::MOST_CANDIDATES).then(|| {
            let answer = Answer::Set(alphabet.ids().map(candidate).collect());
            Question::new("missing-moves", prompt, hint, answer)
        })
    }
}

impl Completion {
    /// `p has no move on a or b`.
    fn gaps(&self, state: StateId) -> String {
        let symbols = self.missing(state).map(|symbol| self.alphabet().quote_label(Some(symbol)));
        format!("{} has no move on {}", self.partial.name(state), text::or(symbols))
    }
}
