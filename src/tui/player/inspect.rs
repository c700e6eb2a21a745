//! Inspect: a cursor over whatever the panels show, and the answer to "why?" about it.

use super::layout::{Pane, Regions, all_panes};
use super::{Player, go};
use crate::model::StateId;
use crate::scene::{Content, Inspection, Line, Side, Target};
use crate::timeline::Goal;
use crate::tui::app::App;
use crate::tui::command::Command;
use crate::tui::job::Lane;

/// How many rows with nothing to inspect the cursor passes over.
const MOST_SKIPPED: usize = 64;

pub(in crate::tui) const COMMANDS: &[Command] = &[
    Command::new("cursor-left", "Left h", "move the cursor left", |app| travel(app, 0, -1))
        .hint("move"),
    Command::new("cursor-up", "Up k", "move it up", |app| travel(app, -1, 0)).hint("move"),
    Command::new("cursor-down", "Down j", "move it down", |app| travel(app, 1, 0)).hint("move"),
    Command::new("cursor-right", "Right l", "move it right", |app| travel(app, 0, 1)).hint("move"),
    Command::new("cursor-page-up", "PageUp", "move it up a page", |app| travel(app, -10, 0)),
    Command::new("cursor-page-down", "PageDown", "move it down a page", |app| travel(app, 10, 0)),
    Command::new("compare", "Space m", "mark this state, to compare it with the next ones", mark)
        .hint("compare")
        .when(|app| cursor(app).is_some_and(|cursor| cursor.state().is_some())),
    Command::new("to-its-step", "Enter", "jump to the step that filled this in", jump)
        .hint("go to its step"),
    Command::new("cursor-panel", "Tab", "move the cursor to the next panel", |app| {
        change_pane(app, 1)
    })
    .hint("panel"),
    Command::new("cursor-panel-back", "Shift-Tab", "move it to the previous panel", |app| {
        change_pane(app, -1)
    }),
    Command::new("leave-inspect", "Esc i", "stop inspecting", leave).hint("leave"),
];

pub(in crate::tui) struct Cursor {
    pub(super) pane: Pane,
    /// Its place in the pane's content; in a diagram, these mean nothing.
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) target: Target,
    /// A state to compare others with.
    pub(super) marked: Option<Target>,
    pub(super) answer: Inspection,
}

impl Cursor {
    pub(super) fn state(&self) -> Option<(Side, StateId)> {
        if let Target::State(side, state) = self.target { Some((side, state)) } else { None }
    }

    /// What is asked about: two states if one is marked, and else what the cursor is on.
    fn subject(&self) -> Target {
        match (self.marked, self.target) {
            (Some(Target::State(side, p)), Target::State(same, q)) if side == same && p != q => {
                Target::Pair(side, p, q)
            }
            _ => self.target,
        }
    }
}

/// A row, a column, and what is there.
pub(super) type Spot = (usize, usize, Target);

fn cursor(app: &App) -> Option<&Cursor> {
    app.player()?.cursor.as_ref()
}

/// Puts the cursor somewhere and asks why.
pub(super) fn place(app: &mut App, pane: Pane, (row, column, target): Spot) {
    let Some(player) = app.player_mut() else { return };
    let marked = player.cursor.as_ref().and_then(|cursor| cursor.marked);
    let answer = Inspection { sentences: vec!["…".to_owned()], traces: Vec::new() };
    let cursor = Cursor { pane: pane.clone(), row, column, target, marked, answer };
    let (subject, timeline) = (cursor.subject(), player.timeline.clone());
    (player.cursor, player.focus, player.scroll, player.beat) =
        (Some(cursor), Some(pane), None, None);
    app.spawn(Lane::Inspection, move |watch| timeline.run().inspect(subject, watch), move |app, mut answer| {
        if marked == Some(target) {
            answer.sentences = vec!["Marked. Now move to another state, to see the shortest word that separates the two.".to_owned()];
        }
        if let Some(cursor) = app.player_mut().and_then(|player| player.cursor.as_mut()) {
            cursor.answer = answer;
        }
    });
}

pub(super) fn begin(app: &mut App) {
    let Some((player, regions)) = app.player().zip(Regions::now(app)) else { return };
    let panes = player.focus.iter().cloned().chain(regions.panes.into_iter().map(|(pane, _)| pane));
    let found = panes.filter_map(|pane| Some((entry(player, &pane)?, pane))).next();
    match found {
        Some((spot, pane)) => place(app, pane, spot),
        None => app.say("There is nothing to inspect yet."),
    }
}

fn leave(app: &mut App) {
    app.jobs.abandon(Lane::Inspection);
    if let Some(player) = app.player_mut() {
        player.cursor = None;
        player.focus =
            player.focus.take().filter(|_| player.is_zoomed || player.diagrams.wanted.is_some());
    }
}

fn mark(app: &mut App) {
    let Some(cursor) = app.player_mut().and_then(|player| player.cursor.as_mut()) else { return };
    cursor.marked = (cursor.marked != Some(cursor.target)).then_some(cursor.target);
    let (pane, spot) = (cursor.pane.clone(), (cursor.row, cursor.column, cursor.target));
    place(app, pane, spot);
}

fn jump(app: &mut App) {
    if let Some(target) = cursor(app).map(|cursor| cursor.target) {
        go(app, Goal::Filling(target));
    }
}

/// The states of a diagram, each with the middle of its box.
fn states_drawn(player: &Player, title: &str) -> Vec<Spot> {
    let Some(drawing) = player.diagrams.get(title).and_then(|diagram| diagram.drawing.as_ref())
    else {
        return Vec::new();
    };
    let spot = |target| match target {
        Target::State(_, state) => drawing.centre_of(state).map(|(x, y)| (y, x, target)),
        _ => None,
    };
    drawing.lines.iter().flat_map(Line::targets).filter_map(spot).collect()
}

/// Where the cursor comes into a pane: at what the step is about.
fn entry(player: &Player, pane: &Pane) -> Option<Spot> {
    if let Pane::Diagram(title) = pane {
        let (x, y) = player.diagrams.get(title)?.drawing.as_ref()?.focus.unwrap_or_default();
        return states_drawn(player, title)
            .into_iter()
            .min_by_key(|&(row, column, _)| column.abs_diff(x) + 2 * row.abs_diff(y));
    }
    player.with_content(&player.run().panels(), pane, |content| {
        let (row, column) = player.viewpoint(pane).or(content.focus()).unwrap_or_default();
        nearest(content, row, column, 1).or_else(|| nearest(content, row, column, -1))
    })?
}

/// The target nearest to a column, in the first row that has any from `row` on in a direction.
fn nearest(content: &Content<'_>, row: usize, column: usize, direction: isize) -> Option<Spot> {
    let rows = std::iter::successors(Some(row), |row| row.checked_add_signed(direction))
        .take(MOST_SKIPPED);
    rows.filter_map(|row| {
        content
            .targets(row)
            .into_iter()
            .min_by_key(|(at, _)| at.abs_diff(column))
            .map(|(at, target)| (row, at, target))
    })
    .next()
}

fn travel(app: &mut App, down: isize, right: isize) {
    let Some((player, cursor)) = app.player().zip(cursor(app)) else { return };
    let spot = match &cursor.pane {
        Pane::Diagram(title) => {
            neighbour(&states_drawn(player, title), cursor.target, down.signum(), right)
        }
        pane => player
            .with_content(&player.run().panels(), pane, |content| {
                if down != 0 {
                    let row = cursor
                        .row
                        .saturating_add_signed(down)
                        .min(content.rows().saturating_sub(1));
                    return nearest(content, row, cursor.column, down.signum());
                }
                let targets = content.targets(cursor.row);
                let here =
                    targets.iter().position(|&spot| spot == (cursor.column, cursor.target))?;
                targets
                    .get(here.checked_add_signed(right)?)
                    .map(|&(column, target)| (cursor.row, column, target))
            })
            .flatten(),
    };
    match spot {
        Some(spot) => place(app, cursor.pane.clone(), spot),
        None if right != 0 => change_pane(app, right),
        None => {}
    }
}

/// The closest state of a diagram in a direction. A cell is twice as high as it is wide.
fn neighbour(states: &[Spot], from: Target, down: isize, right: isize) -> Option<Spot> {
    let &(y, x, _) = states.iter().find(|&&(.., target)| target == from)?;
    let distance = |&(row, column, _): &Spot| {
        let (dy, dx) =
            (2 * (row.cast_signed() - y.cast_signed()), column.cast_signed() - x.cast_signed());
        let (along, aside) = (dy * down + dx * right, (dy * right + dx * down).abs());
        (along > 0).then_some(along + 2 * aside)
    };
    states
        .iter()
        .filter_map(|spot| Some((distance(spot)?, *spot)))
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, spot)| spot)
}

fn change_pane(app: &mut App, by: isize) {
    let Some((player, cursor)) = app.player().zip(cursor(app)) else { return };
    let shown = Regions::now(app).map(|regions| regions.panes).unwrap_or_default();
    let mut panes = all_panes(player);
    panes.retain(|pane| {
        matches!(pane, Pane::Panel(_)) || shown.iter().any(|(shown, _)| shown == pane)
    });
    panes.sort_by_key(
        |pane| if let Pane::Diagram(title) = pane { Some(title.clone()) } else { None },
    );
    if by < 0 {
        panes.reverse();
    }
    let here = panes.iter().position(|pane| *pane == cursor.pane).unwrap_or(0);
    let found = panes
        .iter()
        .cycle()
        .skip(here + 1)
        .take(panes.len().saturating_sub(1))
        .find_map(|pane| Some((pane.clone(), entry(player, pane)?)));
    if let Some((pane, spot)) = found {
        place(app, pane, spot);
    }
}
