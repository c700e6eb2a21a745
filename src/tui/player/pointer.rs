//! What the mouse does in the player.

use ratatui::layout::{Position, Rect};

use super::draw::{timeline_parts, timeline_span};
use super::inspect::{self, Spot};
use super::layout::{Pane, Regions};
use super::{Player, commands, go};
use crate::scene::sheet::Viewport;
use crate::timeline::Goal;
use crate::tui::app::App;
use crate::tui::canvas::{inside, size_of};
use crate::tui::diagram::target_in;

fn pane_at(app: &App, at: Position) -> Option<(Pane, Rect)> {
    Regions::now(app)?.panes.into_iter().find(|(_, place)| place.contains(at))
}

fn focus(app: &mut App, pane: Pane) {
    if let Some(player) = app.player_mut().filter(|player| player.focus.as_ref() != Some(&pane)) {
        (player.focus, player.scroll, player.cursor) = (Some(pane), None, None);
    }
}

pub(in crate::tui) fn wheel(app: &mut App, at: Position, rows: isize) {
    if let Some((pane, _)) = pane_at(app, at) {
        focus(app, pane);
        commands::scroll(app, rows, 0);
    }
}

/// Inspects what is under the pointer, or else focuses the pane, or else seeks.
pub(in crate::tui) fn click(app: &mut App, at: Position) {
    let Some((pane, place)) = pane_at(app, at) else { return drag(app, at) };
    match app.player().and_then(|player| spot_at(player, &pane, place, at)) {
        Some(spot) => inspect::place(app, pane, spot),
        None => focus(app, pane),
    }
}

pub(in crate::tui) fn drag(app: &mut App, at: Position) {
    let Some((player, bar)) = app.player().zip(Regions::now(app).map(|regions| regions.timeline))
    else {
        return;
    };
    let span = usize::from(timeline_parts(player, bar).1).saturating_sub(1);
    if bar.contains(at) && span > 0 {
        go(
            app,
            Goal::Step(
                (usize::from(at.x - bar.x).min(span) * timeline_span(player) + span / 2) / span,
            ),
        );
    }
}

fn spot_at(player: &Player, pane: &Pane, place: Rect, at: Position) -> Option<Spot> {
    if let Pane::Diagram(title) = pane {
        let (window, drawing) = player.window(title, place)?;
        return window.target_at(drawing, at).map(|target| (0, 0, target));
    }
    let inner = inside(place);
    player.with_content(&player.run().panels(), pane, |content| {
        let sheet = content.sheet(Viewport { size: size_of(inner), focus: player.viewpoint(pane) });
        let target = target_in(
            sheet.lines.get(usize::from(at.y.checked_sub(inner.y)?))?,
            at.x.checked_sub(inner.x)?.into(),
        )?;
        sheet.rows.rev().find_map(|row| {
            content
                .targets(row)
                .into_iter()
                .find(|spot| spot.1 == target)
                .map(|(column, _)| (row, column, target))
        })
    })?
}
