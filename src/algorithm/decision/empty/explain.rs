//! The words and pictures of the search for an accepted word.

use super::Emptiness;
use crate::algorithm::prelude::*;
use crate::algorithm::search::WordId;

impl Explain for Emptiness {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "mark the start states with ε",
            "for each mark w and symbol a",
            "  mark new targets on a with wa",
            "  if one accepts: not empty",
            "otherwise the language is empty",
        ]
    }

    fn phase(&self, _: &WordId) -> Phase {
        Phase::named("search")
    }

    fn narrate(&self, at: At<'_, WordId>) -> Narration {
        match (at, self.witness()) {
            (At::Start, _) => Narration::aside(
                "The language has a word exactly when some path leads from the start to an accepting state. Mark each state with the first word that reaches it.",
            ),
            (At::After(&word), _) => {
                let (names, spelt) = (self.names(word), self.quote(word));
                let (line, marked) = match self.reach.parent(word) {
                    None => {
                        let them = agree(self.reach.states(word).len(), "it", "them");
                        (0, format!("The empty word reaches {names}, so mark {them} with ε."))
                    }
                    Some((prefix, symbol)) => {
                        let (from, read) = (
                            self.names(prefix),
                            self.automaton.alphabet().quote_label(Some(symbol)),
                        );
                        let moved = format!("From {from}, reading {read} leads on to {names}");
                        (2, format!("{moved}, which no earlier word reaches. The mark is {spelt}."))
                    }
                };
                match self.accepting.map(|state| self.automaton.name(state)) {
                    Some(name) => Narration::at(
                        3,
                        format!("{marked} The search stops, because {name} accepts."),
                    ),
                    None => Narration::at(line, marked),
                }
            }
            (At::End, Some(word)) => Narration::at(
                3,
                format!(
                    "The language is not empty: {} is accepted. Words were tried in shortlex order, so no earlier word is accepted.",
                    self.automaton.alphabet().quote_word(&word)
                ),
            ),
            (At::End, None) => Narration::at(
                4,
                format!(
                    "The search has marked {}, and can reach no other. No marked state accepts, so the language is empty.",
                    count(self.reach.found().len(), "state")
                ),
            ),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, WordId>) -> Vec<Panel<'a>> {
        let word = at.step().copied();
        let parent = word.and_then(|word| self.reach.parent(word));
        let has_mark =
            move |state, mark: Option<WordId>| mark.is_some() && self.reach.word_of(state) == mark;
        let prefix = parent.map(|(prefix, _)| prefix);
        let column = parent.map(|(_, symbol)| Some(symbol));
        let view = AutomatonView::new(Side::First, &self.automaton)
            .states(move |q| {
                Tone::New.when(has_mark(q, word)).or(Tone::Active.when(has_mark(q, prefix)))
            })
            .moves(move |t| {
                let is_followed = has_mark(t.from, prefix) && Some(t.label) == column
                    || has_mark(t.from, word) && t.label.is_none();
                Tone::Active.when(is_followed && has_mark(t.to, word))
            })
            .note("mark", |q| match self.reach.word_of(q) {
                Some(mark) => self.spell(mark).into(),
                None => Span::muted("·").into(),
            })
            .focus(
                self.accepting.or(word.and_then(|word| self.reach.states(word).first().copied())),
            );
        let run = self.witness().map(|word| {
            Trace::of(&self.automaton, "witness", self.automaton.alphabet().word(&word))
        });
        let tape = run.map(|run| Panel::new("tape", Tape::of([run])));
        std::iter::once(Panel::new("transitions", view)).chain(tape).collect()
    }

    fn describe(&self, target: Target) -> Option<String> {
        let Target::State(_, state) = target else { return None };
        let name = self.automaton.name(state);
        Some(match self.reach.word_of(state) {
            Some(word) => format!("The search marked {name} with {}.", self.quote(word)),
            None => format!("The search has not marked {name}."),
        })
    }

    fn fills(&self, &word: &WordId, target: Target) -> bool {
        matches!(target, Target::State(_, state) if self.reach.word_of(state) == Some(word))
    }

    fn question(&self, &word: &WordId) -> Option<Question> {
        let spelt = self.quote(word);
        let candidates =
            state_candidates(&self.automaton, |state, name| match self.reach.word_of(state) {
                Some(mark) => (
                    mark == word,
                    format!("{} is the first word to reach {name}", self.quote(mark)),
                ),
                None => (false, format!("{spelt} does not lead to {name}")),
            })?;
        let prompt = format!("Which unmarked states does {spelt} reach?");
        let hint = "Follow the word from the start, and then any ε-moves.";
        Some(Question::new("reached-states", prompt, hint, Answer::Set(candidates)))
    }
}

impl Emptiness {
    fn spell(&self, word: WordId) -> String {
        self.automaton.alphabet().spell(&self.reach.symbols(word))
    }

    fn quote(&self, word: WordId) -> String {
        self.automaton.alphabet().quote(&self.spell(word))
    }

    fn names(&self, word: WordId) -> String {
        and(self.reach.states(word).iter().map(|&state| self.automaton.name(state)))
    }
}
