//! Where each part of the player goes. Drawing, the keys and the mouse all ask here.

use ratatui::layout::{Constraint, Layout, Margin, Rect};

use super::Player;
use crate::algorithm::Topic;
use crate::model::text;
use crate::scene::sheet::Size;
use crate::scene::{Content, Line, Panel};
use crate::tui::app::App;
use crate::tui::arrange::{Wish, arrange};
use crate::tui::canvas::{FRAME, cells, wrapped};

/// Below this height only a tape that the step has something on is shown.
const SHORT: u16 = 16;
/// From this height on, the tape is shown even while it is empty.
const ROOMY: u16 = 32;

/// A framed part of the screen that can have the focus.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Pane {
    /// The panel of the scene with this title.
    Panel(String),
    /// The diagram of the panel with this title.
    Diagram(String),
    Pseudocode,
    Steps,
}

pub(super) struct Regions {
    pub(super) panes: Vec<(Pane, Rect)>,
    pub(super) tape: Rect,
    pub(super) sentence: Rect,
    pub(super) timeline: Rect,
}

pub(super) fn is_tape(panel: &Panel<'_>) -> bool {
    matches!(panel.content, Content::Tape(_))
}

impl Regions {
    /// The regions of the player that is on the screen.
    pub(super) fn now(app: &App) -> Option<Self> {
        let player = app.player()?;
        Some(Self::new(player, &player.run().panels(), crate::tui::draw::body(app, app.area)?))
    }

    pub(super) fn new(player: &Player, panels: &[Panel<'_>], body: Rect) -> Self {
        let size =
            |panel: &Panel<'_>| player.outline.size(&panel.title, panel.content.natural_size());
        let tape = panels.iter().find(|panel| is_tape(panel));
        let tape_rows = match tape {
            _ if !shows_tape(player, tape.is_some(), body.height) => 0,
            Some(tape) => cells(size(tape).height.max(2) + FRAME.height).min(body.height * 2 / 5),
            None => 4,
        };
        let margin = Margin::new(1, 0);
        let said =
            wrapped(player.sentences().into_iter().map(Line::from), body.inner(margin).width).len();
        let usual = if body.width < 130 && body.height >= SHORT { 3 } else { 2 };
        let sentence_rows = cells(said).max(usual).min(body.height / 3);
        let rows = [
            Constraint::Fill(1),
            Constraint::Length(tape_rows),
            Constraint::Length(sentence_rows),
            Constraint::Length(1),
        ];
        let [room, tape, sentence, timeline] = Layout::vertical(rows).areas(body);

        let (panes, wishes): (Vec<Pane>, Vec<Wish>) =
            wishes(player, panels, size).into_iter().unzip();
        let panes =
            match player.focus.as_ref().filter(|pane| player.is_zoomed && panes.contains(pane)) {
                Some(zoomed) => vec![(zoomed.clone(), room)],
                None => panes
                    .into_iter()
                    .zip(arrange(room, &wishes))
                    .filter_map(|(pane, place)| Some((pane, place?)))
                    .collect(),
            };
        Self { panes, tape, sentence: sentence.inner(margin), timeline: timeline.inner(margin) }
    }

    pub(super) fn place(&self, wanted: &Pane) -> Option<Rect> {
        self.panes.iter().find(|(pane, _)| pane == wanted).map(|&(_, place)| place)
    }
}

/// Where rows are scarce the tape keeps them only if it will be used, and then for the whole stage,
/// so that the panels above it hold still.
fn shows_tape(player: &Player, step_has_one: bool, height: u16) -> bool {
    let is_about_a_word = !player.run().options().words.is_empty();
    let is_wanted = player.cursor.is_some() || player.trace.is_some();
    if player.is_zoomed {
        false
    } else if height >= ROOMY {
        true
    } else if height < SHORT {
        step_has_one
    } else if player.diagrams.wanted.is_some() {
        is_wanted || step_has_one && is_about_a_word
    } else {
        let separates_states = player.run().stage().topic() == Topic::Minimization;
        is_wanted || step_has_one || player.outline.has_tape || separates_states
    }
}

/// Every pane that this step has, whether or not there is room for it.
pub(super) fn all_panes(player: &Player) -> Vec<Pane> {
    wishes(player, &player.run().panels(), |_| Size::default())
        .into_iter()
        .map(|(pane, _)| pane)
        .collect()
}

fn wishes(
    player: &Player,
    panels: &[Panel<'_>],
    size: impl Fn(&Panel<'_>) -> Size,
) -> Vec<(Pane, Wish)> {
    let forced = player.diagrams.forced();
    // The focused pane stays, so that Tab reaches the ones that had no room.
    let yielding = |pane: Pane, wish: Wish, weight: Option<f32>| {
        let weight = weight.filter(|_| player.focus.as_ref() != Some(&pane));
        (pane, weight.map_or(wish, |weight| wish.optional(weight)))
    };
    let mut wishes = Vec::new();
    for panel in
        panels.iter().filter(|panel| !is_tape(panel) && !matches!(panel.content, Content::Graph(_)))
    {
        let weight = if panel.is_optional { Some(0.7) } else { forced.map(|_| 1.5) };
        wishes.push(yielding(
            Pane::Panel(panel.title.clone()),
            Wish::text(size(panel), &panel.title),
            weight,
        ));
    }
    let pseudocode = player.run().pseudocode();
    let width = pseudocode.iter().map(|line| text::width(line) + 2).max().unwrap_or(0);
    wishes.push(yielding(
        Pane::Pseudocode,
        Wish::text(Size { width, height: pseudocode.len() }, "Algorithm"),
        Some(1.0),
    ));
    if !player.outline.sentences.is_empty() {
        wishes.push(yielding(
            Pane::Steps,
            Wish::text(Size { width: 56, height: 10 }, "Steps"),
            Some(0.25),
        ));
    }
    let others = player
        .diagrams
        .current
        .iter()
        .filter(|diagram| forced.is_none_or(|forced| forced.title != diagram.title));
    let mut diagrams: Vec<_> = forced.into_iter().chain(others).collect();
    diagrams.sort_by_key(|diagram| player.focus != Some(Pane::Diagram(diagram.title.clone())));
    for (rank, diagram) in diagrams.into_iter().enumerate() {
        let is_forced = rank == 0 && forced.is_some();
        let Some(size) = diagram.size().or(is_forced.then_some(Size { width: 60, height: 12 }))
        else {
            continue;
        };
        let weight = if rank > 0 || diagram.is_excerpt() { 0.5 } else { 1.6 };
        wishes.push(yielding(
            Pane::Diagram(diagram.title.clone()),
            Wish::diagram(size, &diagram.title),
            (!is_forced).then_some(weight),
        ));
    }
    wishes
}
