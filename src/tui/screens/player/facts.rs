//! The document at rest: its first words, its tests, and what can be done with it next.

use super::Player;
use crate::algorithm::{self, Matcher};
use crate::model::text::count;
use crate::model::{Kind, Language};
use crate::tui::analysis::findings::test_words;
use crate::tui::prelude::*;

/// A larger automaton is not minimized only to say whether it was minimal.
const MOST_STATES_MINIMIZED: usize = 2_000;

/// The algorithms that usually follow minimizing, each with what it gives.
const AFTER_MINIMIZING: [(&str, &str); 4] = [
    ("eliminate", "Find a regular expression"),
    ("to-grammar", "Find a grammar"),
    ("complement", "Take the complement"),
    ("enumerate", "List and count its words"),
];

/// What there is to say of the document before any step.
#[derive(Default)]
pub struct Facts {
    /// Its first words, and how its tests fare.
    pub lines: Vec<Line>,
    pub is_minimal: bool,
}

/// Works out the facts of the current document.
pub fn find(cx: &Context) -> Option<Effect> {
    let document = cx.document()?.document().clone();
    Some(Effect::job(Lane::Analysis, move |watch| {
        let (language, engine) = (&document.language, preview::glance(watch));
        let mut lines = vec![preview::first_words(language, engine)];
        let tests = Vec::from_iter(test_words(&document.tests));
        if let Some(Ok(automaton)) = (!tests.is_empty()).then(|| engine.recognizer(language)) {
            let mut matcher = Matcher::new(automaton);
            let fails = |test: &&(bool, &String)| matcher.accepts(test.1).ok() != Some(test.0);
            let all = count(tests.len(), "test");
            lines.push(Line::from(match tests.iter().filter(fails).count() {
                0 => Span::new(format!("✓ {all} passed"), Tone::Good),
                failed => Span::new(format!("✗ {failed} of {all} failed"), Tone::Bad),
            }));
        }
        let is_minimal = matches!(language, Language::Automaton(dfa)
            if dfa.kind() == Kind::Dfa
                && dfa.state_count() <= MOST_STATES_MINIMIZED
                && engine.minimal(language).is_ok_and(|it| it.state_count() == dfa.state_count()));
        lines.extend(is_minimal.then(|| Span::new("✓ minimal", Tone::Good).into()));
        PlayerAction::Found { lines, is_minimal }
    }))
}

impl Player {
    /// The facts, and the keys that matter most now.
    pub fn facts_and_keys(&self, cx: &Context) -> Vec<Line> {
        let (mut lines, is_minimal) = (self.facts.lines.clone(), self.is_known_minimal(cx));
        let keys = match is_minimal {
            true => [("continue", "choose what to do with it"), ("next", "see why, step by step")],
            false => [("next", "take the next step"), ("continue", "skip to the result")],
        };
        let others = [("word", "try a word"), ("algorithms", "pick another algorithm")];
        let line = |(command, words): (&str, &str)| {
            Span::new(cx.key(command), Tone::Heading) + format!(" {words}")
        };
        lines.extend(keys.into_iter().chain(others).map(line));
        lines
    }
}

/// What can be done with a minimal DFA.
pub fn offer_next(cx: &Context) -> Effect {
    let algorithms = AFTER_MINIMIZING.into_iter().filter_map(|(name, label)| {
        let begin =
            DocumentAction::Begin(algorithm::find(name).ok()?, Some(cx.options.clone().into()));
        Some(Item::new(label, name, begin))
    });
    let commands = [
        ("save", "Save it"),
        ("export", "Export it, for instance as a picture"),
        ("compare-with", "Compare it with another language"),
        ("word", "Try a word"),
        ("algorithms", "Pick another algorithm"),
    ];
    let commands = commands.into_iter().filter_map(|(name, label)| {
        let command = TABLE.iter().find(|command| command.name == name)?;
        Some(Item::new(label, cx.key(name), command.action.clone()))
    });
    Picker::new("This DFA is minimal. What next?", algorithms.chain(commands)).into()
}
