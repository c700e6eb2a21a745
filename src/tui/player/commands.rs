//! The commands of the player.

use std::time::Instant;

use super::layout::{Pane, Regions, all_panes};
use super::{BEATS, Player, go, go_then, inspect, log, start};
use crate::algorithm::Outcome;
use crate::model::Document;
use crate::scene::sheet::Viewport;
use crate::scene::{Line, Span, Tone};
use crate::timeline::Goal;
use crate::tui::app::App;
use crate::tui::canvas::{inside, size_of};
use crate::tui::command::Command;
use crate::tui::flow::{self, export};
use crate::tui::overlay::{Item, Notice, Picker};
use crate::workspace::{Activity, OpenDocument, Position};

const END: Goal = Goal::Step(usize::MAX);
const PAGE: isize = 10;

pub(in crate::tui) const COMMANDS: &[Command] = &[
    Command::new("back", "Left h", "go back one step", |app| step(app, -1)).hint("step"),
    Command::new("next", "Right l Space", "take the next step", |app| step(app, 1)).hint("step"),
    Command::new(
        "choose",
        "x",
        "choose how the algorithm goes on, such as the next state to remove",
        choose_fork,
    )
    .hint("choose")
    .when(|app| app.player().is_some_and(|player| !player.run().forks().is_empty())),
    Command::new("continue", "c", "continue with the result, in the next algorithm", carry)
        .hint("continue")
        .when(may_carry),
    Command::new("inspect", "i", "inspect: move a cursor and ask why", inspect::begin)
        .hint("inspect"),
    Command::new("previous-phase", "[", "go to the previous phase", |app| {
        go(app, Goal::PreviousPhase)
    })
    .minor("phase"),
    Command::new("next-phase", "]", "go to the next phase", |app| go(app, Goal::NextPhase))
        .minor("phase"),
    Command::new("first", "g Home", "go to the first step", |app| go(app, Goal::Step(0))),
    Command::new("last", "G End", "go to the last step", |app| go(app, END)),
    Command::new("play", "p", "play or pause", play).minor("play"),
    Command::new("faster", "+", "play faster", |app| change_speed(app, 1)),
    Command::new("slower", "-", "play slower", |app| change_speed(app, -1)),
    Command::new("steps", "s", "list the steps and jump to one", log::show),
    Command::new("go-to", "#", "go to a step by its number", log::ask_number),
    Command::new(
        "diagram",
        "d",
        "show the state diagram, the next diagram, or the tables again",
        cycle_diagrams,
    )
    .hint("diagram")
    .when(|app| app.player().is_some_and(|player| !player.diagrams.current.is_empty())),
    Command::new("focus", "Tab", "focus the next panel, even one that had no room", |app| {
        cycle_focus(app, 1)
    }),
    Command::new("focus-back", "Shift-Tab", "focus the previous panel", |app| cycle_focus(app, -1)),
    Command::new("zoom", "z", "zoom the focused panel to the full screen, or back", zoom),
    Command::new("unfocus", "Esc", "stop playing, and leave the zoom and the focus", unfocus),
    Command::new("scroll-up", "Up k", "scroll the focused panel up", |app| scroll(app, -1, 0)),
    Command::new("scroll-down", "Down j", "scroll it down", |app| scroll(app, 1, 0)),
    Command::new("page-up", "PageUp", "scroll it up a page", |app| scroll(app, -PAGE, 0)),
    Command::new("page-down", "PageDown", "scroll it down a page", |app| scroll(app, PAGE, 0)),
    Command::new("pan-left", "Shift-Left <", "pan it to the left", |app| scroll(app, 0, -1)),
    Command::new("pan-right", "Shift-Right >", "pan it to the right", |app| scroll(app, 0, 1)),
    Command::new("about", "A", "say what this algorithm is for and what it costs", about),
    Command::new("export-step", "", "export this step as text, Markdown or LaTeX", export::step),
    Command::new("export-solution", "", "export the whole worked solution", export::solution),
];

fn with_player(app: &mut App, change: impl FnOnce(&mut Player)) {
    app.player_mut().map(change);
}

fn step(app: &mut App, by: isize) {
    let Some(player) = app.player_mut() else { return };
    player.beat = None;
    match (player.run().outcome(), player.run().index()) {
        (Some(Ok(Outcome::Language(_))), _) if by > 0 => {
            app.say(format!(
                "That was the last step. Press {} to continue with the result.",
                app.keymap.key_of("continue")
            ));
        }
        (Some(_), _) if by > 0 => app.say("That was the last step."),
        (_, index) => go(app, Goal::Step(index.saturating_add_signed(by))),
    }
}

fn play(app: &mut App) {
    let Some(player) = app.player_mut() else { return };
    player.beat = player.beat.is_none().then(Instant::now);
    if player.run().outcome().is_some() {
        go(app, Goal::Step(0));
    }
}

fn change_speed(app: &mut App, by: isize) {
    let Some(player) = app.player_mut() else { return };
    player.speed = player.speed.saturating_add_signed(by).min(BEATS.len() - 1);
    player.beat = player.beat.map(|beat| beat.min(Instant::now() + player.beat_length()));
    let seconds = player.beat_length().as_secs_f32();
    app.say(format!("Autoplay takes a step every {seconds} s."));
}

fn may_carry(app: &App) -> bool {
    app.player().is_some_and(|player| {
        matches!(player.run().outcome(), None | Some(Ok(Outcome::Language(_))))
    })
}

/// Finishes the algorithm, and opens its result as a document of its own.
fn carry(app: &mut App) {
    go_then(app, END, |app| {
        let Some(run) = app.player().map(Player::run) else { return };
        let (language, entry) = match run.outcome() {
            Some(Ok(Outcome::Language(language))) => (language.clone(), run.entry()),
            Some(Ok(_)) => return app.say(
                "The result is an answer, not a language, so there is nothing to continue with.",
            ),
            Some(Err(_)) | None => return,
        };
        let parent = app.workspace.current_id();
        let known = app.workspace.iter().find(|(_, open)| {
            open.parent == parent && open.version() == 0 && *open.language() == language
        });
        if let Some((id, _)) = known {
            return flow::documents::switch_to(app, id);
        }
        let label = match entry.topic() {
            crate::algorithm::Topic::Minimization => format!("minimal {}", language.kind()),
            crate::algorithm::Topic::Closure => entry.name().to_owned(),
            _ => language.kind(),
        };
        let mut result = OpenDocument::new(label, Document::from(language));
        (result.parent, result.word) =
            (parent, app.workspace.current().and_then(|open| open.word.clone()));
        app.workspace.open(result);
        flow::enter(app);
    });
}

fn choose_fork(app: &mut App) {
    let Some((player, activity)) =
        app.player().zip(app.workspace.current().and_then(|open| open.activity.as_ref()))
    else {
        return;
    };
    let items = player.run().forks().into_iter().map(|fork| {
        let mut activity =
            Activity { position: Position::step(player.run().index() + 1), ..activity.clone() };
        activity.options.order = fork.order;
        Item::new(fork.label, "", move |app| start(app, Some(activity.clone())))
    });
    app.show(Picker::new("Which next?", items.collect()));
}

fn about(app: &mut App) {
    let Some(entry) = app.player().map(|player| player.run().stage()) else { return };
    let mut lines = flow::setup::describe(entry);
    lines.extend([Line::default(), Span::new("Pseudocode", Tone::Heading).into()]);
    lines.extend(
        app.player()
            .into_iter()
            .flat_map(|player| player.run().pseudocode())
            .map(|&line| Line::from(line)),
    );
    app.show(Notice::new(entry.name(), lines));
}

fn cycle_diagrams(app: &mut App) {
    with_player(app, |player| {
        let diagrams = &mut player.diagrams;
        let shown = diagrams.forced().and_then(|forced| {
            diagrams.current.iter().position(|diagram| diagram.title == forced.title)
        });
        diagrams.wanted = diagrams
            .current
            .get(shown.map_or(0, |shown| shown + 1))
            .map(|diagram| diagram.title.clone());
        player.focus = diagrams.wanted.clone().map(Pane::Diagram);
        (player.scroll, player.cursor, player.is_zoomed) =
            (None, None, player.is_zoomed && player.focus.is_some());
    });
}

fn cycle_focus(app: &mut App, by: isize) {
    with_player(app, |player| {
        let mut panes = all_panes(player);
        // The order of the diagrams depends on the focus, and this one must not.
        panes.retain(|pane| !matches!(pane, Pane::Diagram(_)));
        panes.extend(
            player.diagrams.current.iter().map(|diagram| Pane::Diagram(diagram.title.clone())),
        );
        let now = panes.iter().position(|pane| Some(pane) == player.focus.as_ref());
        let next = now
            .map_or(by.min(0), |now| now.cast_signed() + by)
            .rem_euclid(panes.len().max(1).cast_signed());
        (player.focus, player.scroll) = (panes.get(next.cast_unsigned()).cloned(), None);
    });
}

/// The focused pane; if none is, the first takes the focus.
fn focused(player: &mut Player) -> Option<Pane> {
    let panes = all_panes(player);
    player.focus =
        player.focus.take().filter(|pane| panes.contains(pane)).or(panes.into_iter().next());
    player.focus.clone()
}

fn zoom(app: &mut App) {
    with_player(app, |player| {
        player.is_zoomed = focused(player).is_some() && !player.is_zoomed;
        player.scroll = None;
    });
}

fn unfocus(app: &mut App) {
    with_player(app, |player| {
        (player.beat, player.focus, player.scroll, player.is_zoomed, player.diagrams.wanted) =
            (None, None, None, false, None);
    });
}

pub(super) fn scroll(app: &mut App, rows: isize, columns: isize) {
    let Some(pane) = app.player_mut().and_then(focused) else { return };
    let Some((player, place)) =
        app.player().zip(Regions::now(app).and_then(|regions| regions.place(&pane)))
    else {
        return;
    };
    let scroll = match &pane {
        Pane::Diagram(title) => player.window(title, place).map(|(window, _)| {
            let (x, y) = window.origin;
            (
                y.saturating_add_signed(2 * rows).min(window.slack.1),
                x.saturating_add_signed(8 * columns).min(window.slack.0),
            )
        }),
        _ => player.with_content(&player.run().panels(), &pane, |content| {
            let sheet = |focus| {
                content.sheet(Viewport { size: size_of(inside(place)), focus: Some(focus) })
            };
            let from = player.scroll.or(content.focus()).unwrap_or_default();
            let last_row = content.rows().saturating_sub(1);
            let moved = |times: isize| {
                (
                    from.0.saturating_add_signed(rows + rows.signum() * times).min(last_row),
                    from.1.saturating_add_signed(columns * (times + 1)),
                )
            };
            // A panel keeps a point in view, so move that point until the view follows.
            let before = sheet(from);
            (0..=place.height.max(place.width / 4) as isize)
                .map(moved)
                .find(|&focus| sheet(focus) != before)
                .unwrap_or(from)
        }),
    };
    with_player(app, |player| player.scroll = scroll);
}
