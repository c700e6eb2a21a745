//! The player: an algorithm on the current document, moved through in both directions.

mod commands;
mod diagrams;
mod draw;
pub(super) mod inspect;
mod layout;
mod log;
mod outline;
pub(super) mod pointer;

use std::sync::Arc;
use std::time::{Duration, Instant};

pub(super) use commands::COMMANDS;
pub(super) use draw::draw;

use self::diagrams::Diagrams;
use self::inspect::Cursor;
use self::layout::Pane;
use self::outline::Outline;
use super::app::{App, Screen};
use super::job::Lane;
use super::preview;
use crate::algorithm::shortcuts::Engine;
use crate::algorithm::{self, AlgorithmError, Options, Run, Watch};
use crate::scene::{Narration, Trace};
use crate::timeline::{Goal, Timeline};
use crate::workspace::{Activity, DocumentId, Position};

/// The time that autoplay gives a step, from slow to fast.
const BEATS: [u64; 7] = [4000, 2500, 1500, 800, 400, 150, 30];
/// The effort spent on finding the end of a run as it opens: a few milliseconds.
const SCOUTING: usize = 200_000;

pub(super) struct Player {
    /// The document that it is of.
    pub(super) document: Option<DocumentId>,
    pub(super) timeline: Timeline,
    narration: Narration,
    outline: Arc<Outline>,
    diagrams: Diagrams,
    pub(super) cursor: Option<Cursor>,
    /// The run of the document's word, for the tape.
    trace: Option<Trace>,
    focus: Option<Pane>,
    /// Where the focused pane has been scrolled or panned to, by row and column.
    scroll: Option<(usize, usize)>,
    is_zoomed: bool,
    /// When autoplay takes its next step.
    beat: Option<Instant>,
    speed: usize,
}

/// A timeline that has been moved, with all that is too slow to work out while drawing.
struct Arrival {
    timeline: Timeline,
    narration: Narration,
    outline: Arc<Outline>,
}

impl Arrival {
    fn at(timeline: Timeline, outline: Option<Arc<Outline>>) -> Self {
        let outline = outline.filter(|outline| outline.stage == timeline.run().stage_number());
        Self {
            narration: timeline.run().narration(),
            outline: outline.unwrap_or_else(|| Arc::new(Outline::of(&timeline))),
            timeline,
        }
    }
}

impl Player {
    pub(super) fn run(&self) -> &Run {
        self.timeline.run()
    }

    pub(super) fn next_beat(&self) -> Option<Instant> {
        self.beat
    }

    /// Whether Esc has nothing to undo here.
    pub(super) fn is_at_rest(&self) -> bool {
        self.beat.is_none() && self.focus.is_none() && self.cursor.is_none()
    }

    pub(super) fn pause(&mut self) {
        self.beat = None;
    }

    /// Shows the diagram that matters most, room or no room.
    pub(super) fn insist_on_diagram(&mut self) {
        self.diagrams.wanted = self.diagrams.current.first().map(|diagram| diagram.title.clone());
    }

    /// The algorithm, after the conversion that is under way if there is one.
    pub(super) fn title(&self) -> String {
        match (self.run().stage(), self.run().entry()) {
            (stage, entry) if stage.name() == entry.name() => entry.title().to_owned(),
            (stage, entry) => format!("{}, for {}", stage.title(), entry.name()),
        }
    }

    fn beat_length(&self) -> Duration {
        Duration::from_millis(BEATS[self.speed])
    }
}

/// Starts an activity on the current document, at its position. With none, it is the document's
/// own, or the algorithm that such a document opens in. If it cannot start, the screen stays.
pub(super) fn start(app: &mut App, activity: Option<Activity>) {
    start_then(app, activity, |_| {});
}

/// As [`start`], and goes on with `then` once the player is showing.
pub(super) fn start_then(
    app: &mut App,
    activity: Option<Activity>,
    then: impl FnOnce(&mut App) + 'static,
) {
    let Some(open) = app.workspace.current() else { return };
    let is_new = activity.is_some();
    let opening = || Activity::new(algorithm::opening(open.language()), app.options.clone());
    let activity = activity.or_else(|| open.activity.clone()).unwrap_or_else(opening);
    let operands = std::iter::once(open.language().clone())
        .chain(activity.second.clone().map(|(_, second)| second))
        .collect();
    let options = Options { notation: app.options.notation, ..activity.options.clone() };
    let (entry, position) = (activity.entry, activity.position.clone());
    let work = move |watch: &Watch| -> Result<Arrival, AlgorithmError> {
        let mut timeline = Timeline::new(Run::start(entry, operands, options)?);
        timeline.scout(SCOUTING, watch);
        position.restore(&mut timeline, watch);
        Ok(Arrival::at(timeline, None))
    };
    app.spawn(Lane::Foreground("Starting"), work, move |app, arrival| match arrival {
        Ok(Arrival { timeline, narration, outline }) => {
            super::flow::leave(app);
            let (diagrams, speed) = (Diagrams::default(), 2);
            let player = Player {
                document: app.workspace.current_id(),
                timeline,
                narration,
                outline,
                diagrams,
                cursor: None,
                trace: None,
                focus: None,
                scroll: None,
                is_zoomed: false,
                beat: None,
                speed,
            };
            app.screen = Screen::Player(Box::new(player));
            if let Some(open) = app.workspace.current_mut() {
                open.activity = Some(activity.clone());
            }
            arrived(app);
            trace_word(app);
            then(app);
        }
        Err(refusal) => {
            app.fail(&format!("Cannot start {}", entry.name()), refusal);
            // What is on the screen may be of a version of the document that is gone.
            if !is_new || app.player().is_none() {
                let had_own =
                    app.workspace.current_mut().and_then(|open| open.activity.take()).is_some();
                if had_own || is_new { start(app, None) } else { super::editor::show(app) }
            }
        }
    });
}

pub(super) fn go(app: &mut App, goal: Goal) {
    go_then(app, goal, |_| {});
}

/// Moves the timeline, and goes on with `then` once it has got there.
pub(super) fn go_then(app: &mut App, goal: Goal, then: impl FnOnce(&mut App) + 'static) {
    let Some(player) = app.player() else { return };
    let (mut timeline, outline) = (player.timeline.clone(), player.outline.clone());
    let work =
        move |watch: &Watch| (timeline.go(goal, watch), Arrival::at(timeline, Some(outline)));
    app.spawn(Lane::Foreground("Working"), work, move |app, (was_found, arrival)| {
        let Some(player) = app.player_mut() else { return };
        (player.timeline, player.narration, player.outline) =
            (arrival.timeline, arrival.narration, arrival.outline);
        if !was_found && matches!(goal, Goal::Filling(_)) {
            return app.say("No step so far has filled or changed this.");
        }
        arrived(app);
        then(app);
    });
}

/// Brings everything that depends on the step up to date.
fn arrived(app: &mut App) {
    app.jobs.abandon(Lane::Inspection);
    let Screen::Player(player) = &mut app.screen else { return };
    (player.cursor, player.scroll) = (None, None);
    player.beat = player
        .beat
        .filter(|_| player.run().outcome().is_none())
        .map(|_| Instant::now() + player.beat_length());
    player.diagrams.follow(player.timeline.run());
    if let Some(activity) = app.workspace.current_mut().and_then(|open| open.activity.as_mut()) {
        activity.position = Position::of(player.run());
    }
}

/// Runs the document's word for the tape.
pub(super) fn trace_word(app: &mut App) {
    let Some((language, word)) = app
        .workspace
        .current()
        .and_then(|open| Some((open.language().clone(), open.word.clone()?)))
    else {
        return;
    };
    let limits = app.options.limits;
    let work = move |watch: &Watch| {
        Engine { limits, watch }
            .automaton(&language)
            .map(|automaton| preview::trace(&automaton, &word))
    };
    app.spawn(Lane::Tape, work, |app, trace| {
        app.player_mut().into_iter().for_each(|player| player.trace = trace.clone().ok())
    });
}

/// Takes autoplay's step if it is due, and draws the diagrams that are out of date.
pub(super) fn refresh(app: &mut App) {
    let is_free = app.overlay.is_none() && app.jobs.foreground().is_none();
    let Some(player) = app.player_mut() else { return };
    if is_free && player.beat.is_some_and(|beat| beat <= Instant::now()) {
        let next = player.run().index() + 1;
        player.beat = Some(Instant::now() + player.beat_length());
        go(app, Goal::Step(next));
    }
    diagrams::refresh(app);
}
