//! Jumping to a step, from a list of them or by its number.

use super::go;
use crate::algorithm::Watch;
use crate::model::text::clip;
use crate::scene::Span;
use crate::timeline::Goal;
use crate::tui::app::App;
use crate::tui::job::Lane;
use crate::tui::overlay::{Item, Picker, Prompt};

/// How many steps on each side of the current one are listed.
const REACH: usize = 250;

pub(super) fn show(app: &mut App) {
    let Some(mut timeline) = app.player().map(|player| player.timeline.clone()) else { return };
    let now = timeline.run().index();
    let work = move |watch: &Watch| {
        timeline.go(Goal::Step(now.saturating_sub(REACH)), watch);
        let (mut run, mut steps) = (timeline.run().clone(), Vec::new());
        loop {
            steps.push((
                run.index(),
                format!("{} · {}", run.stage().name(), run.phase()),
                run.text(),
            ));
            if run.index() >= now + REACH || !watch.allows(run.index()) || !run.advance() {
                return steps;
            }
        }
    };
    app.spawn(Lane::Foreground("Listing the steps"), work, move |app, steps| {
        let selected = steps.iter().position(|&(index, ..)| index == now).unwrap_or(0);
        let item = |(index, phase, text): (usize, String, String)| {
            Item::new(index.to_string(), clip(&text, 200), move |app| go(app, Goal::Step(index)))
                .group(phase)
        };
        app.show(
            Picker::new("Steps", steps.into_iter().map(item).collect())
                .selecting(selected)
                .otherwise(go_to_number),
        );
    });
}

pub(super) fn ask_number(app: &mut App) {
    app.show(
        Prompt::new("Go to step", "go", go_to_number).help(Span::muted("The first step is 0.")),
    );
}

fn go_to_number(app: &mut App, typed: &str) {
    match typed.trim().replace([',', '_'], "").parse() {
        Ok(step) => go(app, Goal::Step(step)),
        Err(_) => app.warn(format!("{} is not a step number.", clip(typed, 30))),
    }
}
