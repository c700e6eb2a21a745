//! Where each part of the player goes. Drawing, the keys and the mouse all ask here.

use ratatui::layout::{Constraint, Layout, Margin, Rect};

use super::Player;
use crate::algorithm::{self, Topic};
use crate::model::text;
use crate::scene::sheet::Size;
use crate::scene::{Content, Line, Panel, Side};
use crate::tui::app::App;
use crate::tui::arrange::{Wish, arrange};
use crate::tui::canvas::{FRAME, cells, wrapped};

/// Below this height the panels come before the tape, unless the algorithm is about its word.
const SHORT: u16 = 18;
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
    /// Whether a pane that must be shown is not shown whole.
    is_cramped: bool,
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
        let tape = tape_claim(player, panels.iter().any(is_tape), body.height);
        let regions = Self::with_tape(player, panels, body, tape != Claim::None);
        if tape == Claim::IfRoom && regions.is_cramped {
            return Self::with_tape(player, panels, body, false);
        }
        regions
    }

    fn with_tape(player: &Player, panels: &[Panel<'_>], body: Rect, has_tape: bool) -> Self {
        let size =
            |panel: &Panel<'_>| player.outline.size(&panel.title, panel.content.natural_size());
        let tape_rows = match panels.iter().find(|panel| is_tape(panel)) {
            _ if !has_tape => 0,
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
        let places =
            match player.focus.as_ref().filter(|pane| player.is_zoomed && panes.contains(pane)) {
                Some(zoomed) => panes.iter().map(|pane| (pane == zoomed).then_some(room)).collect(),
                None => arrange(room, &wishes),
            };
        Self {
            is_cramped: wishes
                .iter()
                .zip(&places)
                .any(|(wish, place)| wish.is_cut_by(place.unwrap_or_default())),
            panes: panes
                .into_iter()
                .zip(places)
                .filter_map(|(pane, place)| Some((pane, place?)))
                .collect(),
            tape,
            sentence: sentence.inner(margin),
            timeline: timeline.inner(margin),
        }
    }

    pub(super) fn place(&self, wanted: &Pane) -> Option<Rect> {
        self.panes.iter().find(|(pane, _)| pane == wanted).map(|&(_, place)| place)
    }
}

/// What claim the tape has on rows.
#[derive(Clone, Copy, PartialEq)]
enum Claim {
    None,
    /// Only if no panel is cut for it.
    IfRoom,
    Always,
}

/// An empty tape keeps its rows if the stage will use them, so that the panels above hold still.
fn tape_claim(player: &Player, step_has_one: bool, height: u16) -> Claim {
    let run = player.run();
    let is_the_subject = step_has_one && !run.options().words.is_empty();
    let is_asked_for = player.trace.is_some()
        || player.cursor.as_ref().is_some_and(|cursor| !cursor.answer.traces.is_empty());
    // A DFA opens with its table, its partition and its tape together.
    let is_opening = run.stage().topic() == Topic::Minimization
        && run
            .operands()
            .iter()
            .any(|dfa| ["minimize", algorithm::opening(dfa).name()].contains(&run.stage().name()));
    if player.is_zoomed {
        Claim::None
    } else if is_the_subject || is_asked_for && height >= SHORT {
        Claim::Always
    } else if player.diagrams.wanted.is_some() && height < ROOMY {
        Claim::None
    } else if height >= SHORT && (step_has_one || is_opening) {
        Claim::Always
    } else if step_has_one || height >= ROOMY || height >= SHORT && player.outline.has_tape {
        Claim::IfRoom
    } else {
        Claim::None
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
        let wish = Wish::text(size(panel), &panel.title);
        let is_result =
            matches!(&panel.content, Content::Automaton(view) if view.side == Side::Result);
        wishes.push(yielding(
            Pane::Panel(panel.title.clone()),
            if is_result { wish.foremost() } else { wish },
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
