//! The diagrams of the current step. They are laid out and drawn off the UI thread, on a plan that
//! is kept for the whole stage, and a key never waits for them.

use std::sync::Arc;

use super::layout::{Pane, Regions};
use crate::algorithm::Run;
use crate::diagram::{Drawing, Figure, Plan};
use crate::scene::sheet::Size;
use crate::scene::{Content, Side};
use crate::tui::app::App;
use crate::tui::diagram::natural_size;
use crate::tui::job::Lane;

/// The room asked for by a part of a large automaton, which changes with every step.
const EXCERPT: Size = Size { width: 76, height: 20 };

#[derive(Default)]
pub(super) struct Diagrams {
    stage: usize,
    /// The one that matters most comes first.
    pub(super) current: Vec<Diagram>,
    /// The title of the one that the user has asked for, room or no room.
    pub(super) wanted: Option<String>,
}

pub(super) struct Diagram {
    /// That of the panel that it draws.
    pub(super) title: String,
    figure: Figure,
    plan: Option<Arc<Plan>>,
    /// It may still be that of an earlier step.
    pub(super) drawing: Option<Drawing>,
    is_drawn: bool,
}

impl Diagram {
    /// The room that it would like, once that is known.
    pub(super) fn size(&self) -> Option<Size> {
        if self.figure.is_excerpt() {
            Some(EXCERPT)
        } else {
            self.drawing.as_ref().map(natural_size)
        }
    }

    pub(super) fn is_excerpt(&self) -> bool {
        self.figure.is_excerpt()
    }
}

impl Diagrams {
    /// Takes the figures of a step, keeping the plans that were made for its stage.
    pub(super) fn follow(&mut self, run: &Run) {
        let mut earlier = std::mem::take(&mut self.current);
        earlier.retain(|_| self.stage == run.stage_number());
        self.stage = run.stage_number();
        let mut panels = run.panels();
        panels.sort_by_key(|panel| match &panel.content {
            Content::Graph(_) => 0,
            Content::Automaton(view) if view.side == Side::Result => 1,
            _ => 2,
        });
        for panel in panels {
            let Some(figure) = panel.content.with_graph(Figure::of) else { continue };
            let known = earlier.extract_if(.., |diagram| diagram.title == panel.title).next();
            self.current.push(match known {
                Some(diagram) => Diagram {
                    is_drawn: diagram.is_drawn && diagram.figure == figure,
                    figure,
                    ..diagram
                },
                None => Diagram {
                    title: panel.title,
                    figure,
                    plan: None,
                    drawing: None,
                    is_drawn: false,
                },
            });
        }
    }

    pub(super) fn get(&self, title: &str) -> Option<&Diagram> {
        self.current.iter().find(|diagram| diagram.title == title)
    }

    /// The one asked for, or the first if this step has none of that title.
    pub(super) fn forced(&self) -> Option<&Diagram> {
        self.get(self.wanted.as_deref()?).or(self.current.first())
    }
}

/// Draws one diagram that is out of date. Layout cannot be interrupted, so only one is under way.
pub(super) fn refresh(app: &mut App) {
    let Some(player) = app
        .player()
        .filter(|_| !app.jobs.is_running(Lane::Diagram) && app.jobs.foreground().is_none())
    else {
        return;
    };
    let is_showing = |title: &str| {
        Regions::now(app)
            .is_some_and(|regions| regions.place(&Pane::Diagram(title.to_owned())).is_some())
    };
    let mut stale = player.diagrams.current.iter().filter(|diagram| !diagram.is_drawn);
    let Some(diagram) = stale.find(|diagram| !diagram.is_excerpt() || is_showing(&diagram.title))
    else {
        return;
    };
    let (title, figure, plan, outline) = (
        diagram.title.clone(),
        diagram.figure.clone(),
        diagram.plan.clone(),
        player.outline.clone(),
    );
    let stage = outline.stage;
    let work = move |_: &_| {
        let plan = plan
            .filter(|plan| {
                !figure.is_excerpt() && !outline.steps.is_empty() && plan.covers(&figure)
            })
            .unwrap_or_else(|| {
                let figures = outline.figures(&title);
                Arc::new(Plan::new(if figures.is_empty() {
                    std::slice::from_ref(&figure)
                } else {
                    &figures
                }))
            });
        (plan.draw(&figure), plan, title, figure)
    };
    app.spawn(Lane::Diagram, work, move |app, (drawing, plan, title, figure)| {
        let diagrams = app
            .player_mut()
            .map(|player| &mut player.diagrams)
            .filter(|diagrams| diagrams.stage == stage);
        if let Some(diagram) = diagrams
            .and_then(|diagrams| diagrams.current.iter_mut().find(|diagram| diagram.title == title))
        {
            (diagram.is_drawn, diagram.plan, diagram.drawing) =
                (diagram.figure == figure, Some(plan), Some(drawing));
        }
    });
}
