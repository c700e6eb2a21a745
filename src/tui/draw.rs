//! The whole screen: header, body, footer, and whatever lies over them. Drawing changes nothing.

use std::time::Duration;

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect};

use super::app::{App, Screen};
use super::canvas::{Canvas, cells};
use super::theme::Emphasis;
use super::{command, editor, overlay, player, start, study};
use crate::model::text::{self, thousands};
use crate::scene::{Line, Span, Tone};

/// Work that ends sooner than this is not worth a progress line.
const NOTICEABLE: Duration = Duration::from_millis(60);

/// The header, the body and the footer.
pub(super) fn regions(area: Rect) -> [Rect; 3] {
    Layout::vertical([Constraint::Length(1), Constraint::Fill(1), Constraint::Length(1)])
        .areas(area)
}

/// The room that the start screen, the player or the editor has.
pub(super) fn body(app: &App, area: Rect) -> Option<Rect> {
    let [_, body, _] = regions(area);
    app.companion.as_ref().map_or(Some(body), |companion| companion.room_left(body))
}

pub(super) fn screen(app: &App, frame: &mut Frame<'_>) {
    let area = frame.area();
    let [top, middle, bottom] = regions(area);
    let mut canvas = Canvas {
        buffer: frame.buffer_mut(),
        theme: app.theme,
        emphasis: Emphasis::Filled,
        selected: [None; 2],
        caret: None,
    };
    header(app, &mut canvas, top.inner(Margin::new(1, 0)));
    match (&app.screen, body(app, area)) {
        (_, None) => {}
        (Screen::Start(state), Some(body)) => start::draw(app, state, &mut canvas, body),
        (Screen::Player(state), Some(body)) => player::draw(app, state, &mut canvas, body),
        (Screen::Editor(state), Some(body)) => editor::draw(app, state, &mut canvas, body),
    }
    (canvas.emphasis, canvas.selected) = (Emphasis::Filled, [None; 2]);
    if let Some(companion) = &app.companion {
        companion.draw(app, &mut canvas, middle);
    }
    if let Some(front) = &app.overlay {
        canvas.caret = None;
        overlay::draw(front, &mut canvas, middle);
    }
    footer(
        app,
        &mut canvas,
        Rect { x: bottom.x + 1, width: bottom.width.saturating_sub(1), ..bottom },
    );
    let caret = canvas.caret;
    app.theme.finish(frame.buffer_mut());
    if let Some(caret) = caret {
        frame.set_cursor_position(caret);
    }
}

fn header(app: &App, canvas: &mut Canvas<'_>, area: Rect) {
    let rest = canvas.text(area, "nerode  ", canvas.theme.accent());
    let companion = app.companion.as_ref().map(|companion| companion.title());
    let doing = match &app.screen {
        Screen::Player(player) if body(app, app.area).is_some() => player.title(),
        Screen::Editor(_) if body(app, app.area).is_some() => "editing".to_owned(),
        _ => {
            canvas.line(
                rest,
                &companion
                    .map_or(Span::muted("regular languages, one step at a time"), |title| {
                        Span::new(title, Tone::Heading)
                    })
                    .into(),
            );
            return;
        }
    };
    let mut crumbs: Vec<String> = app
        .workspace
        .breadcrumb()
        .iter()
        .map(|open| {
            format!(
                "{}{}",
                text::clip(&open.label, 28),
                if open.is_unsaved() { " (unsaved)" } else { "" }
            )
        })
        .collect();
    let trail = |crumbs: &[String]| {
        crumbs
            .iter()
            .fold(Line::default(), |line, crumb| line + crumb.as_str() + Span::muted(" ▸ "))
            + Span::new(&doing, Tone::Heading)
    };
    while trail(&crumbs).width() > rest.width.into() && crumbs.len() > 2 {
        crumbs.splice(..2, ["…".to_owned()]);
    }
    let rest = canvas.line(rest, &trail(&crumbs));
    let Some(language) = app.workspace.current().map(|open| open.language()) else { return };
    let facts = [language.kind(), language.size(), format!("Σ = {}", language.alphabet())];
    let mut summaries =
        (1..=facts.len()).rev().map(|kept| Line::from(Span::muted(facts[..kept].join(" · "))));
    if let Some(summary) = summaries.find(|summary| cells(summary.width() + 2) <= rest.width) {
        canvas.right(rest, &summary);
    }
}

fn footer(app: &App, canvas: &mut Canvas<'_>, area: Rect) {
    if let Some((doing, _, watch)) =
        app.jobs.foreground().filter(|&(_, waited, _)| waited > NOTICEABLE)
    {
        let reached = if watch.steps() > 0 {
            format!(" step {}", thousands(watch.steps()))
        } else {
            String::new()
        };
        let rest =
            canvas.line(area, &Span::new(format!("{doing}…{reached}   "), Tone::Heading).into());
        return hints(canvas, rest, vec![("Esc".to_owned(), "stop")], 0);
    }
    if let Some(message) = &app.message {
        canvas.line(area, message);
        return;
    }
    if let Some(fixed) =
        app.overlay.as_ref().map(overlay::hints).or_else(|| editor::typing_hints(app))
    {
        return hints(
            canvas,
            area,
            fixed.iter().map(|&(key, hint)| (key.to_owned(), hint)).collect(),
            0,
        );
    }
    hints(canvas, area, live_hints(app), 2);
}

/// The keys worth naming now, with their words: the main ones first, help and quit last.
pub(super) fn live_hints(app: &App) -> Vec<(String, &'static str)> {
    let mut shown: Vec<(String, &str)> = Vec::new();
    let mut commands: Vec<_> = command::live(app).map(|(_, command)| command).collect();
    commands.sort_by_key(|command| command.is_minor);
    for command in commands {
        // A key that another command has taken is no hint.
        let is_own = |key: &&_| {
            !editor::types(app, **key)
                && !study::learn::types(app, **key)
                && app.keymap.command(app, **key).is_some_and(|taker| taker.name == command.name)
        };
        let Some((hint, key)) = command
            .hint
            .and_then(|hint| Some((hint, app.keymap.keys(command).iter().find(is_own)?)))
        else {
            continue;
        };
        match shown.last_mut() {
            Some((keys, last)) if *last == hint => {
                *keys += &format!("{}{key}", if key.to_string().is_ascii() { " " } else { "" })
            }
            _ => shown.push((key.to_string(), hint)),
        }
    }
    shown.sort_by_key(|&(_, hint)| ["help", "quit"].iter().position(|&last| last == hint));
    shown
}

/// Writes keys and their meanings. When room is short the later ones go, but for the last few.
fn hints(canvas: &mut Canvas<'_>, mut area: Rect, mut hints: Vec<(String, &str)>, pinned: usize) {
    let width = |hints: &[(String, &str)]| {
        hints.iter().map(|(key, hint)| text::width(key) + text::width(hint) + 3).sum::<usize>()
    };
    while width(&hints) > usize::from(area.width) + 2 && hints.len() > pinned + 1 {
        hints.remove(hints.len() - pinned - 1);
    }
    for (key, hint) in hints {
        area = canvas.text(area, &key, canvas.theme.accent());
        area = canvas.text(area, &format!(" {hint}  "), ratatui::style::Style::new());
    }
}
