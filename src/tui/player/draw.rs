//! Painting the player: its panes, the tape, the sentence and the timeline.

use ratatui::layout::Rect;

use super::layout::{Pane, Regions, is_tape};
use super::{BEATS, Player};
use crate::scene::{Content, Line, List, Panel, Span, Tape, Tone};
use crate::tui::app::App;
use crate::tui::canvas::Canvas;
use crate::tui::diagram::Window;
use crate::tui::theme::Emphasis;

pub(in crate::tui) fn draw(app: &App, player: &Player, canvas: &mut Canvas<'_>, body: Rect) {
    let panels = player.run().panels();
    let regions = Regions::new(player, &panels, body);
    if let Some(cursor) = &player.cursor {
        (canvas.selected, canvas.emphasis) =
            ([Some(cursor.target), cursor.marked], Emphasis::Inked);
    }
    for (pane, place) in &regions.panes {
        draw_pane(player, &panels, pane, canvas, *place);
    }
    draw_tape(app, player, &panels, canvas, regions.tape);
    let tone = Tone::Bad.when(matches!(player.run().outcome(), Some(Err(_))));
    canvas.prose(
        regions.sentence,
        player.sentences().into_iter().map(|sentence| Span::new(sentence, tone).into()),
    );
    draw_timeline(player, canvas, regions.timeline);
}

impl Player {
    /// What there is to say now: about the step, or about what is being inspected.
    pub(super) fn sentences(&self) -> Vec<String> {
        vec![self.cursor.as_ref().map_or_else(
            || self.narration.text.clone(),
            |cursor| cursor.answer.sentences.join(" "),
        )]
    }

    /// What a pane shows, unless it is a diagram.
    pub(super) fn with_content<T>(
        &self,
        panels: &[Panel<'_>],
        pane: &Pane,
        use_content: impl FnOnce(&Content<'_>) -> T,
    ) -> Option<T> {
        match pane {
            Pane::Panel(title) => panels
                .iter()
                .find(|panel| panel.title == *title)
                .map(|panel| use_content(&panel.content)),
            Pane::Pseudocode => Some(use_content(&self.pseudocode().into())),
            Pane::Steps => Some(use_content(&self.steps_so_far().into())),
            Pane::Diagram(_) => None,
        }
    }

    fn pseudocode(&self) -> List<'_> {
        let (lines, current) = (self.run().pseudocode(), self.narration.line);
        let line = move |index: usize| match Some(index) == current {
            true => Line::from(Span::new(format!("▶ {}", lines[index]), Tone::Heading)),
            false => Line::from(Span::muted(format!("  {}", lines[index]))),
        };
        List::new(lines.len(), line).focus(current).unwrapped()
    }

    /// Only the steps that have been taken, so that the log gives nothing away.
    fn steps_so_far(&self) -> List<'_> {
        let (first, now) = (self.run().stage_start(), self.run().index());
        let line = move |index: usize| {
            let tone = if first + index == now { Tone::Plain } else { Tone::Muted };
            Line::from(Span::new(format!("{:>2} ", first + index), tone.or(Tone::Heading)))
                + Span::new(&self.outline.sentences[index], tone)
        };
        List::new(self.outline.sentences.len().min(now - first + 1), line).focus(now - first)
    }

    /// The place in a pane that the user has moved to, as opposed to where the step has its eye.
    pub(super) fn viewpoint(&self, pane: &Pane) -> Option<(usize, usize)> {
        let inspected = self
            .cursor
            .as_ref()
            .filter(|cursor| cursor.pane == *pane)
            .map(|cursor| (cursor.row, cursor.column));
        inspected.or(self.scroll.filter(|_| self.focus.as_ref() == Some(pane)))
    }

    pub(super) fn window(
        &self,
        title: &str,
        place: Rect,
    ) -> Option<(Window, &crate::diagram::Drawing)> {
        let drawing = self.diagrams.get(title)?.drawing.as_ref()?;
        let is_focused = self.focus == Some(Pane::Diagram(title.to_owned()));
        let origin = self.scroll.filter(|_| is_focused).map(|(row, column)| (column, row));
        let inspected = self
            .cursor
            .as_ref()
            .filter(|_| is_focused)
            .and_then(|cursor| drawing.centre_of(cursor.state()?.1));
        Some((Window::new(place, drawing, origin, inspected), drawing))
    }
}

fn draw_pane(
    player: &Player,
    panels: &[Panel<'_>],
    pane: &Pane,
    canvas: &mut Canvas<'_>,
    place: Rect,
) {
    let title = match pane {
        Pane::Panel(title) => title.clone(),
        Pane::Diagram(title) if title == "Transitions" || title == "Diagram" => {
            "Diagram".to_owned()
        }
        Pane::Diagram(title) => format!("Diagram: {title}"),
        Pane::Pseudocode => "Algorithm".to_owned(),
        Pane::Steps => "Steps".to_owned(),
    };
    let inner = canvas.frame(place, &title, player.focus.as_ref() == Some(pane));
    player.with_content(panels, pane, |content| {
        canvas.content(place, content, player.viewpoint(pane))
    });
    match pane {
        Pane::Diagram(title) => match player.window(title, place) {
            Some((window, drawing)) => window.draw(canvas, place, drawing),
            None => _ = canvas.line(inner, &Span::muted("laying it out…").into()),
        },
        Pane::Pseudocode => {
            // Room that is left over goes to the note on what the algorithm is for.
            let below = player.run().pseudocode().len() + 1;
            let entry = player.run().stage();
            let note = crate::tui::canvas::wrapped(
                [entry.purpose, entry.cost].map(|text| Span::muted(text).into()),
                inner.width,
            );
            if below + note.len() <= inner.height.into() {
                canvas.lines(Rect { y: crate::tui::canvas::row(inner, below).y, ..inner }, &note);
            }
        }
        Pane::Panel(_) | Pane::Steps => {}
    }
}

/// The tape shows what is being inspected, or else the step's own word, or else the user's.
fn draw_tape(
    app: &App,
    player: &Player,
    panels: &[Panel<'_>],
    canvas: &mut Canvas<'_>,
    place: Rect,
) {
    let inspected = player
        .cursor
        .as_ref()
        .map(|cursor| &cursor.answer.traces)
        .filter(|traces| !traces.is_empty());
    let own = panels.iter().find(|panel| is_tape(panel)).filter(|_| inspected.is_none());
    let inner = canvas.frame(place, own.map_or("Tape", |panel| &panel.title), false);
    let traces = inspected.cloned().unwrap_or_else(|| player.trace.iter().cloned().collect());
    match own {
        Some(panel) => canvas.content(place, &panel.content, None),
        None if traces.is_empty() => {
            _ = canvas.line(
                inner,
                &Span::muted(format!(
                    "Press {} and type a word to try it.",
                    app.keymap.key_of("word")
                ))
                .into(),
            )
        }
        None => canvas.content(place, &Tape::of(traces).into(), None),
    }
}

/// `step 4/11 · round 1`, and the cells that are left for the bar.
pub(super) fn timeline_parts(player: &Player, place: Rect) -> (String, u16) {
    let total = player.timeline.last().map_or("…".to_owned(), |last| last.to_string());
    let playing = player
        .beat
        .map(|_| format!(" · playing {}/{}", player.speed + 1, BEATS.len()))
        .unwrap_or_default();
    let label =
        format!("  step {}/{total} · {}{playing}", player.run().index(), player.run().phase());
    let bar = place
        .width
        .saturating_sub(crate::tui::canvas::cells(crate::model::text::width(&label).max(36)));
    (label, bar)
}

/// The step at the right end of the bar. While the end is unknown, some of the bar stays ahead.
pub(super) fn timeline_span(player: &Player) -> usize {
    player.timeline.last().unwrap_or(player.timeline.furthest() * 5 / 4).max(1)
}

fn draw_timeline(player: &Player, canvas: &mut Canvas<'_>, place: Rect) {
    let (label, bar) = timeline_parts(player, place);
    let mut rest = place;
    if let Some(span) = usize::from(bar).checked_sub(1) {
        let done = (player.run().index() * span / timeline_span(player)).min(span);
        rest = canvas.text(rest, &format!("{}●", "━".repeat(done)), canvas.theme.accent());
        rest = canvas.text(rest, &"─".repeat(span - done), canvas.theme.muted());
    }
    canvas.line(rest, &label.into());
}
