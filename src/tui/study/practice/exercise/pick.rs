//! The lists of written and generated exercises.

use std::collections::BTreeSet;

use super::{begin_generated, begin_written};
use crate::algorithm::Watch;
use crate::scene::{Line, Span};
use crate::study::practice::exercise::{self, Difficulty, Exercise, Recipe, Topic, solved};
use crate::tui::app::App;
use crate::tui::overlay::{Feedback, Item, Picker, Prompt};
use crate::tui::preview::glance;
use crate::tui::study::practice::described;

fn solved_ids(app: &mut App) -> BTreeSet<String> {
    let listed = app.home.as_ref().map_or(Ok(BTreeSet::new()), solved::list);
    listed.unwrap_or_else(|failure| {
        app.fail(
            "Solved exercises",
            format!("The record cannot be read, so it is left as it is.\n{failure}"),
        );
        BTreeSet::new()
    })
}

pub(in crate::tui::study::practice) fn pick(app: &mut App) {
    pick_from(app, None);
}

/// Opens the list at this exercise, or else at the first that is not solved.
pub(super) fn pick_from(app: &mut App, current: Option<&str>) {
    let (solved, all, notation) = (solved_ids(app), exercise::written(), app.options.notation);
    let is_solved = |exercise: &Exercise| solved.contains(&exercise.id);
    let (mut items, mut selected) = (Vec::new(), None);
    for topic in Topic::ALL {
        for exercise in all.iter().filter(|exercise| exercise.topic == topic) {
            if current == Some(&exercise.id) || selected.is_none() && !is_solved(exercise) {
                selected = Some(items.len());
            }
            let label =
                format!("{} {}", if is_solved(exercise) { "✓" } else { " " }, exercise.title);
            let preview = move |_: &Watch| {
                let given = exercise.given().map(|given| super::draw::listing(given, notation));
                Feedback {
                    pictures: given.into_iter().collect(),
                    ..described(&exercise.title, [exercise.statement()])
                }
            };
            let item = Item::new(label, exercise.difficulty.name(), move |app| {
                begin_written(app, exercise)
            });
            items.push(
                item.group(topic.name()).keywords(&[&exercise.id, topic.name()]).preview(preview),
            );
        }
        let more = Item::new("  more…", "", move |app| {
            pick_generated(app, topic as usize * Difficulty::ALL.len())
        });
        items.push(
            more.group(topic.name())
                .preview(|_| described("Generated exercises", ["As many more as you like."])),
        );
    }
    let title = format!(
        "Exercises: {} of {} solved",
        all.iter().filter(|exercise| is_solved(exercise)).count(),
        all.len()
    );
    app.show(Picker::new(title, items).selecting(selected.unwrap_or(0)));
}

pub(in crate::tui::study::practice) fn pick_generated(app: &mut App, selected: usize) {
    let solved = solved_ids(app);
    let item = |topic: Topic, difficulty: Difficulty| {
        let mut recipe = Recipe { topic, difficulty, seed: 1 };
        while solved.contains(&recipe.id()) {
            recipe.seed += 1;
        }
        let (label, next) =
            (format!("{}, {}", topic.name(), difficulty.name()), format!("number {}", recipe.seed));
        let heading = format!("{label}, {next}");
        Item::new(label, next, move |app| ask_seed(app, recipe, &recipe.seed.to_string()))
            .preview(move |watch| described(&heading, [statement(recipe, watch)]))
    };
    let items = Topic::ALL
        .into_iter()
        .flat_map(|topic| Difficulty::ALL.map(|difficulty| item(topic, difficulty)))
        .collect();
    app.show(Picker::new("Generated exercises", items).selecting(selected));
}

fn statement(recipe: Recipe, watch: &Watch) -> Line {
    recipe.exercise(glance(watch)).map(|exercise| exercise.statement()).unwrap_or_default().into()
}

fn ask_seed(app: &mut App, recipe: Recipe, typed: &str) {
    let with_seed = move |typed: &str| typed.trim().parse().map(|seed| Recipe { seed, ..recipe });
    let submit = move |app: &mut App, typed: &str| match with_seed(typed) {
        Ok(recipe) => begin_generated(app, recipe),
        Err(_) => ask_seed(app, recipe, typed),
    };
    let prompt = Prompt::new(
        format!("{}, {}: which number?", recipe.topic.name(), recipe.difficulty.name()),
        "begin",
        submit,
    )
    .help(Span::muted("The same number gives the same exercise on any computer."))
    .suggesting(typed)
    .live(move |typed, watch| match with_seed(typed) {
        Ok(recipe) => Feedback::saying([statement(recipe, watch)]),
        Err(_) => Feedback::error(format!("Type a whole number from 0 to {}.", u32::MAX)),
    });
    app.show(prompt);
}
