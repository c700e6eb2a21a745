//! The lists of written and generated exercises.

use std::collections::BTreeSet;

use crate::algorithm::{Options, Watch};
use crate::model::Language;
use crate::study::practice::exercise::{Difficulty, Recipe, Topic};
use crate::study::syllabus::{self, Question, Work, Written};
use crate::tui::analysis::preview::glance;
use crate::tui::prelude::*;

/// Opens the list at this exercise, or else at the first that is not solved.
pub fn written(solved: &BTreeSet<String>, current: Option<&str>, options: &Options) -> Effect {
    let (all, notation) = (syllabus::written(), options.notation);
    let is_solved = |exercise: &Written| solved.contains(&exercise.id);
    let (mut items, mut selected) = (Vec::new(), None);
    for topic in Topic::ALL {
        for exercise in all.iter().filter(|exercise| exercise.topic == topic) {
            if current == Some(&exercise.id) || selected.is_none() && !is_solved(exercise) {
                selected = Some(items.len());
            }
            let label =
                format!("{} {}", if is_solved(exercise) { "✓" } else { " " }, exercise.title);
            let preview = move |_: &Watch| Feedback {
                pictures: given(exercise).map(|given| preview::listing(given, notation)).collect(),
                ..Feedback::titled(&exercise.title, [exercise.statement.replace('`', "")])
            };
            let begin = StudyAction::Open(Question::Written(exercise));
            let item = Item::new(label, exercise.difficulty.name(), begin)
                .text(exercise.statement.replace('`', ""));
            let keywords = [&exercise.id, topic.name()];
            items.push(item.group(topic.name()).keywords(&keywords).preview(preview));
        }
        if !Topic::GENERATED.contains(&topic) {
            continue;
        }
        let more = FileAction::ListGenerated(topic as usize * Difficulty::ALL.len());
        let note = Feedback::titled("Generated exercises", ["As many more as you like."]);
        items.push(Item::new("  more…", "", more).group(topic.name()).note(note));
    }
    let done = all.iter().filter(|exercise| is_solved(exercise)).count();
    let title = format!("Exercises: {done} of {} solved", all.len());
    Picker::new(title, items).selecting(selected.unwrap_or(0)).into()
}

/// What an exercise shows from the beginning.
fn given(exercise: &Written) -> impl Iterator<Item = &Language> {
    let languages = match &exercise.work {
        Work::Build(exercise) => Vec::from_iter(&exercise.given),
        Work::Answer(sheet) if sheet.shows_given(0) => {
            sheet.given.iter().map(|(_, document)| &document.language).collect()
        }
        Work::Answer(_) | Work::Prove(_) => Vec::new(),
    };
    languages.into_iter()
}

pub fn generated(solved: &BTreeSet<String>, selected: usize) -> Effect {
    let item = |topic: Topic, difficulty: Difficulty| {
        let mut recipe = Recipe { topic, difficulty, seed: 1 };
        while solved.contains(&recipe.id()) {
            recipe.seed += 1;
        }
        let (label, seed) = (format!("{}, {}", topic.name(), difficulty.name()), recipe.seed);
        let heading = format!("{label}, number {seed}");
        Item::new(label, format!("number {seed}"), ask_seed(recipe, &seed.to_string()))
            .preview(move |watch| Feedback::titled(&heading, [statement(recipe, watch)]))
    };
    let items =
        Topic::GENERATED.map(|topic| Difficulty::ALL.map(|difficulty| item(topic, difficulty)));
    Picker::new("Generated exercises", items.into_iter().flatten()).selecting(selected).into()
}

fn statement(recipe: Recipe, watch: &Watch) -> Line {
    recipe.exercise(glance(watch)).map(|exercise| exercise.statement).unwrap_or_default().into()
}

fn ask_seed(recipe: Recipe, typed: &str) -> Effect {
    let with_seed = move |typed: &str| typed.trim().parse().map(|seed| Recipe { seed, ..recipe });
    let submit = move |typed: &str| match with_seed(typed) {
        Ok(recipe) => StudyAction::Open(Question::Generated(recipe)).into(),
        Err(_) => ask_seed(recipe, typed),
    };
    let title = format!("{}, {}: which number?", recipe.topic.name(), recipe.difficulty.name());
    Prompt::new(title, "begin", submit)
        .help(Span::muted("The same number gives the same exercise on any computer."))
        .suggesting(typed)
        .live(move |typed, watch| match with_seed(typed) {
            Ok(recipe) => Feedback::saying([statement(recipe, watch)]),
            Err(_) => Feedback::error(format!("Type a whole number from 0 to {}.", u32::MAX)),
        })
        .into()
}
