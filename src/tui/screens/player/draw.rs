//! Painting the player: its panes, the tape, the sentence and the timeline.

use super::Player;
use super::layout::{Pane, Regions, TAPE_LABEL};
use super::steps::INTERVALS;
use crate::diagram::Drawing;
use crate::model::text;
use crate::scene::sheet::Viewport;
use crate::scene::{Content, List, Panel, Tape};
use crate::tui::analysis::stage::is_tape;
use crate::tui::prelude::*;
use crate::tui::widgets::diagram::Window;
use crate::tui::widgets::theme::Emphasis;

/// A frame this wide has room at its foot to say how it is scrolled.
const ROOM_FOR_HINT: u16 = 32;

pub fn draw(player: &Player, canvas: &mut Canvas, cx: &Context) {
    let panels = player.panels();
    let regions = Regions::new(player, &panels, cx);
    if let Some(cursor) = &player.cursor {
        (canvas.selected, canvas.emphasis) =
            ([Some(cursor.target), cursor.marked], Emphasis::Inked);
    }
    for &(pane, place) in &regions.panes {
        draw_pane(player, &panels, pane, canvas, place, cx);
    }
    let has_tape = draw_tape(player, &panels, canvas, regions.tape, cx);
    let line = player.line().filter(|_| regions.place(Pane::Pseudocode).is_none());
    let line = line.map(|line| player.run().pseudocode()[line].trim());
    if let Some(line) = line {
        canvas.line(regions.line, &Span::new(format!("▶ {line}"), Tone::Heading).into());
    }
    let is_refusal = matches!(player.run().outcome(), Some(Err(_)));
    let is_past = player.is_unmarked && player.cursor.is_none();
    let tone = Tone::Bad.when(is_refusal).or(Tone::Muted.when(is_past));
    let sentence = Line::from(Span::new(player.sentence(cx), tone));
    canvas.prose(regions.sentence, [sentence.clone()]);

    let is_at_rest = player.run().index() == 0 && player.cursor.is_none() && !cx.is_studying;
    if is_at_rest && regions.place(Pane::Facts).is_none() {
        let below = row(regions.sentence, wrapped([sentence], regions.sentence.width).len());
        let free = [(regions.line, line.is_none()), (below, true), (regions.tape, !has_tape)];
        if let Some((place, _)) = free.iter().find(|(place, is_free)| *is_free && !place.is_empty())
        {
            let joined = |row: Line, fact: &Line| fact.clone() + "   " + row;
            let facts = player.facts.lines.iter().fold(Line::default(), joined);
            canvas.line(row(*place, 0), &facts.fitted(place.width.into()));
        }
    }
    draw_timeline(player, canvas, regions.timeline);
}

impl Player {
    /// What there is to say now: about the step, or about what is being inspected.
    pub fn sentence(&self, cx: &Context) -> String {
        if self.run().index() == 0 && self.cursor.is_none() && self.is_known_minimal(cx) {
            let (next, carry_on) = (cx.key("next"), cx.key("continue"));
            return format!(
                "This DFA is minimal: no two states can merge. Press {carry_on} to choose what to do with it, or {next} to see why."
            );
        }
        let answer = self.cursor.as_ref().map(|cursor| cursor.answer.sentences.join(" "));
        answer.unwrap_or_else(|| self.now.narration.text.clone())
    }

    /// What a pane shows, unless it is a diagram.
    pub fn with_content<T>(
        &self,
        panels: &[Panel<'_>],
        pane: Pane,
        use_content: impl FnOnce(&Content<'_>) -> T,
    ) -> Option<T> {
        match pane {
            Pane::Panel(key) => {
                Some(use_content(&panels.iter().find(|one| one.key == key)?.content))
            }
            Pane::Pseudocode => Some(use_content(&self.pseudocode().into())),
            Pane::Steps => Some(use_content(&self.steps_so_far().into())),
            Pane::Diagram(_) | Pane::Facts | Pane::About => None,
        }
    }

    /// The line of the pseudocode that is marked.
    fn line(&self) -> Option<usize> {
        self.now.narration.line.filter(|_| !self.is_unmarked)
    }

    fn pseudocode(&self) -> List<'_> {
        let (lines, current) = (self.run().pseudocode(), self.line());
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
            Span::new(format!("{:>2} ", first + index), tone.or(Tone::Heading))
                + Span::new(&self.now.stage.sentences[index], tone)
        };
        List::new(self.now.stage.sentences.len().min(now - first + 1), line).focus(now - first)
    }

    /// The place in a pane that the user has moved to, as opposed to where the step has its eye.
    pub fn viewpoint(&self, pane: Pane) -> Option<(usize, usize)> {
        let cursor = self.cursor.as_ref().filter(|cursor| cursor.pane == pane);
        let inspected = cursor.map(|cursor| (cursor.row, cursor.column));
        inspected.or(self.scroll.filter(|_| self.focus == Some(pane)))
    }

    pub fn window(&self, key: &'static str, place: Rect) -> Option<(Window, &Drawing)> {
        let drawing = self.diagrams.get(key)?.drawing.as_ref()?;
        let is_focused = self.focus == Some(Pane::Diagram(key));
        let origin = self.scroll.filter(|_| is_focused).map(|(row, column)| (column, row));
        let cursor = self.cursor.as_ref().filter(|_| is_focused);
        let inspected = cursor.and_then(|cursor| drawing.centre_of(cursor.state()?.1));
        Some((Window::new(place, drawing, origin, inspected), drawing))
    }
}

fn draw_pane(
    player: &Player,
    panels: &[Panel<'_>],
    pane: Pane,
    canvas: &mut Canvas,
    place: Rect,
    cx: &Context,
) {
    let title = match pane {
        Pane::Diagram("transitions" | "diagram") => "Diagram".to_owned(),
        Pane::Panel(key) | Pane::Diagram(key) => {
            let panel = panels.iter().find(|panel| panel.key == key);
            let kind = if pane == Pane::Diagram(key) { "Diagram: " } else { "" };
            let coming = player.now.stage.panel(key).map_or("", |panel| &panel.title);
            format!("{kind}{}", panel.map_or(coming, |panel| &panel.title))
        }
        Pane::Pseudocode => "Algorithm".to_owned(),
        Pane::Steps => "Steps".to_owned(),
        Pane::Facts if player.run().entry().operands() > 1 => "First language".to_owned(),
        Pane::Facts => "Language".to_owned(),
        Pane::About => "About".to_owned(),
    };
    let inner = canvas.frame(place, &title, player.focus == Some(pane));
    if let (Pane::Panel(key) | Pane::Diagram(key), false) =
        (pane, player.is_filled(pane, panels, cx))
    {
        let first = player.now.stage.panel(key).map(|panel| *panel.steps.start());
        let note = first.filter(|&first| first > player.run().index());
        let note =
            note.map_or("Not used in this step.".to_owned(), |it| format!("Begins at step {it}."));
        return canvas.prose(inner, [Span::muted(note).into()]);
    }
    player.with_content(panels, pane, |content| {
        canvas.content(place, content, player.viewpoint(pane))
    });
    let entry = player.run().stage();
    let about = || [entry.purpose, entry.cost].map(|text| Line::from(Span::muted(text)));
    match pane {
        Pane::Diagram(key) => match player.window(key, place) {
            Some((window, drawing)) => window.draw(canvas, place, drawing),
            None => _ = canvas.line(inner, &Span::muted("laying it out…").into()),
        },
        Pane::Facts => draw_whole(canvas, inner, player.facts_and_keys(cx)),
        Pane::About => draw_whole(canvas, inner, about()),
        // Room that is left over goes to the note on what the algorithm is for.
        Pane::Pseudocode => {
            let [_, rest] = rest_below(inner, cells(player.run().pseudocode().len() + 1));
            draw_whole(canvas, rest, about());
        }
        Pane::Panel(_) if player.focus != Some(pane) && inner.width >= ROOM_FOR_HINT => {
            let viewport = Viewport { size: size_of(inner), focus: None };
            let is_cut =
                |content: &Content<'_>| content.sheet(viewport).rows.len() < content.rows();
            // The other half of the foot says which rows these are.
            let is_short = |content: &Content<'_>| content.rows() < 100 && is_cut(content);
            if player.with_content(panels, pane, is_short) == Some(true) {
                let hint = format!(" {}, {} scrolls ", cx.key("focus"), cx.key("scroll-down"));
                let foot = Rect { y: inner.bottom(), height: 1, ..inner };
                canvas.line(Rect { width: inner.width / 2, ..foot }, &Span::muted(hint).into());
            }
        }
        Pane::Panel(_) | Pane::Steps => {}
    }
    if let Some(awaited) = player.awaited(pane, place) {
        let note = format!("Later here: {}", awaited.title);
        canvas.footnote(
            place,
            if text::width(&note) <= usize::from(inner.width) { &note } else { "" },
        );
    }
}

/// As many of these paragraphs as fit whole.
fn draw_whole(canvas: &mut Canvas, area: Rect, paragraphs: impl IntoIterator<Item = Line>) {
    let mut lines = Vec::new();
    for paragraph in paragraphs {
        let more = wrapped([paragraph], area.width);
        if lines.len() + more.len() > area.height.into() {
            break;
        }
        lines.extend(more);
    }
    canvas.lines(area, &lines);
}

/// The tape shows what is being inspected, or else the step's own word, or else the user's.
/// It says whether there was any.
fn draw_tape(
    player: &Player,
    panels: &[Panel<'_>],
    canvas: &mut Canvas,
    place: Rect,
    cx: &Context,
) -> bool {
    let inspected = player.cursor.as_ref().map(|cursor| &cursor.answer.traces);
    let inspected = inspected.filter(|traces| !traces.is_empty());
    let own = panels.iter().find(|panel| is_tape(panel)).filter(|_| inspected.is_none());
    let traces = inspected.cloned().unwrap_or_else(|| player.trace.iter().cloned().collect());
    let traces = Content::from(Tape::of(traces));
    let content = own.map_or(&traces, |panel| &panel.content);
    let [label, rest] = rest_beside(place, TAPE_LABEL);
    canvas.text(label, "Tape", canvas.theme.accent());
    let one_row = content.in_one_row().filter(|row| row.width() <= rest.width.into());
    let lines = match one_row.filter(|_| content.rows() > rest.height.into()) {
        _ if content.rows() == 0 => {
            vec![Span::muted(format!("Press {} and type a word to try it.", cx.key("word"))).into()]
        }
        Some(row) => vec![row],
        None => content.sheet(Viewport { size: size_of(rest), focus: None }).lines,
    };
    canvas.lines(rest, &lines);
    content.rows() > 0
}

/// `step 4/11 · round 1`, and the cells that are left for the bar.
pub fn timeline_parts(player: &Player, place: Rect) -> (String, u16) {
    let total = player.now.timeline.last().map_or("…".to_owned(), |last| last.to_string());
    let speed = format!(" · playing {}/{}", player.speed + 1, INTERVALS.len());
    let playing = if player.is_playing { &speed } else { "" };
    let label =
        format!("  step {}/{total} · {}{playing}", player.run().index(), player.run().phase());
    let bar = place.width.saturating_sub(cells(text::width(&label).max(36)));
    (label, bar)
}

/// The step at the right end of the bar. While the end is unknown, some of the bar stays ahead.
pub fn timeline_span(player: &Player) -> usize {
    player.now.timeline.last().unwrap_or(player.now.timeline.furthest() * 5 / 4).max(1)
}

fn draw_timeline(player: &Player, canvas: &mut Canvas, place: Rect) {
    let (label, bar) = timeline_parts(player, place);
    let mut rest = place;
    if let Some(span) = usize::from(bar).checked_sub(1) {
        let done = (player.run().index() * span / timeline_span(player)).min(span);
        rest = canvas.text(rest, &format!("{}●", "━".repeat(done)), canvas.theme.accent());
        rest = canvas.text(rest, &"─".repeat(span - done), canvas.theme.muted());
    }
    canvas.line(rest, &label.into());
}
