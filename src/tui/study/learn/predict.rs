//! Predict mode: each step that is worth it is asked about before it is shown.

use ratatui::layout::{Constraint, Layout, Rect};

use super::CONTEXT;
use super::attempt::{Attempt, Ending};
use super::page::Text;
use crate::algorithm::Watch;
use crate::scene::Line;
use crate::study::learn::next_question;
use crate::timeline::{Goal, Timeline};
use crate::tui::app::App;
use crate::tui::canvas::Canvas;
use crate::tui::command::Context;
use crate::tui::job::Lane;
use crate::tui::player;
use crate::tui::study::Companion;

#[derive(Default)]
pub(super) struct Prediction {
    pub(super) attempt: Option<Attempt>,
    /// The timeline as the box expects it. Any other move makes the question stale.
    anchor: Option<Timeline>,
    /// What the box says when there is no question.
    remark: String,
    endings: Vec<Ending>,
    /// The walkthrough or exercise that was going on, and goes on afterwards.
    interrupted: Option<Box<dyn Companion>>,
}

impl Prediction {
    pub(super) fn interrupts_something(&self) -> bool {
        self.interrupted.is_some()
    }

    pub(super) fn text(&self) -> Text<'_> {
        let prose = self.attempt.is_none().then(|| Line::from(self.remark.as_str()));
        Text {
            prose: prose.into_iter().collect(),
            attempt: self.attempt.as_ref(),
            ..Text::default()
        }
    }

    /// `3 of 5 right, 1 with help`.
    fn score(&self) -> String {
        let so_many = |wanted| self.endings.iter().filter(|&&ending| ending == wanted).count();
        let (unaided, helped) = (so_many(Ending::Unaided), so_many(Ending::Helped));
        let help = if helped > 0 { format!(", {helped} with help") } else { String::new() };
        format!("{} of {} right{help}", unaided + helped, self.endings.len())
    }

    /// The place of the player, and that of the question.
    fn places(&self, body: Rect) -> [Rect; 2] {
        let height = self.text().height(body, usize::from(body.height / 2));
        Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(body)
    }
}

impl Companion for Prediction {
    fn context(&self) -> Context {
        CONTEXT
    }

    fn title(&self) -> String {
        "Predict".to_owned()
    }

    fn room_left(&self, body: Rect) -> Option<Rect> {
        Some(self.places(body)[0])
    }

    fn draw(&self, app: &App, canvas: &mut Canvas<'_>, body: Rect) {
        self.text().draw(app, canvas, self.places(body)[1], "Predict", &self.score());
    }
}

pub(super) fn toggle(app: &mut App) {
    if let Some(prediction) = app.companion_mut::<Prediction>() {
        let score = (!prediction.endings.is_empty()).then(|| prediction.score());
        app.companion = prediction.interrupted.take();
        return score.into_iter().for_each(|score| app.say(format!("You got {score}.")));
    }
    let interrupted = app.companion.take();
    app.companion = Some(Box::new(Prediction { interrupted, ..Prediction::default() }));
    app.player_mut().map(player::Player::pause);
    ask(app);
}

/// Moves to just before the next step that is worth predicting, and asks about it.
pub(super) fn ask(app: &mut App) {
    let Some(timeline) = app.player().map(|player| player.timeline.clone()) else { return };
    let work = move |watch: &Watch| {
        let found = next_question(timeline.run(), watch);
        watch.allows(timeline.run().index()).then_some(found)
    };
    app.spawn(Lane::Foreground("Looking ahead"), work, |app, found| match found {
        Some(Some((step, quiz))) => player::go_then(app, Goal::Step(step - 1), move |app| {
            let has_arrived = app.player().is_some_and(|player| player.run().index() + 1 == step);
            anchor(app, |prediction| prediction.attempt = has_arrived.then(|| Attempt::new(quiz)));
        }),
        Some(None) => finish(app),
        None => {}
    });
}

/// Shows the result, unless nothing was asked: then the learner has still to see the steps.
fn finish(app: &mut App) {
    let Some(prediction) = app.companion::<Prediction>() else { return };
    let [first, leave] = ["first", "study-leave"].map(|name| app.keymap.key_of(name));
    if prediction.anchor.is_none() {
        let is_at_start = app.player().is_some_and(|player| player.run().index() == 0);
        toggle(app);
        return app.say(match is_at_start {
            true => "On this input, no step is worth predicting.".to_owned(),
            false => format!("No step is left to predict. Press {first} to go to the first step."),
        });
    }
    let score = prediction.score();
    let remark =
        format!("No step is left to predict: {score}. {first} starts again; {leave} leaves.");
    player::go_then(app, Goal::Step(usize::MAX), move |app| {
        anchor(app, |prediction| (prediction.attempt, prediction.remark) = (None, remark));
    });
}

/// Changes the box, and ties it to the step that is showing.
fn anchor(app: &mut App, change: impl FnOnce(&mut Prediction)) {
    let timeline = app.player().map(|player| player.timeline.clone());
    if let Some(prediction) = app.companion_mut::<Prediction>() {
        prediction.anchor = timeline;
        change(prediction);
    }
}

/// Takes the step that was asked about, and goes on with `then`.
fn take_step(app: &mut App, then: fn(&mut App)) {
    let Some(next) = app.player().map(|player| player.run().index() + 1) else { return };
    player::go_then(app, Goal::Step(next), then);
}

pub(super) fn settle(app: &mut App, ending: Ending) {
    if let Some(prediction) = app.companion_mut::<Prediction>() {
        prediction.endings.push(ending);
        take_step(app, |app| anchor(app, |_| {}));
    }
}

pub(super) fn skip(app: &mut App) {
    take_step(app, ask);
}

/// Drops a question whose step has gone, and ends with the player.
pub(super) fn refresh(app: &mut App) {
    let Some(prediction) = app.companion::<Prediction>() else { return };
    let Some(player) = app.player() else { return toggle(app) };
    // The anchor shares its run with the player until the player moves.
    if !prediction.anchor.as_ref().is_some_and(|anchor| std::ptr::eq(anchor.run(), player.run())) {
        let remark = format!("{} asks about the next step.", app.keymap.key_of("predict-next"));
        anchor(app, |prediction| (prediction.attempt, prediction.remark) = (None, remark));
    }
}
