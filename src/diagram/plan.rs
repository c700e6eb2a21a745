//! One layout for all the steps of a run, so that nothing jumps from step to step.
//!
//! States keep their places throughout. Where the steps only add to a diagram or only take from
//! it, so do the arrows. Where arrows come and go, as in state elimination, each step is routed
//! starting from the one before. All routing happens here, so that drawing is only painting.

use rustc_hash::FxHashMap;

use super::cells::{Form, Painter, Routing};
use super::dimensions::Dimensions;
use super::fit::{self, Problem};
use super::layout::Layout;
use super::lettering::{Aliases, LABEL_CELLS, Lettering};
use super::{Drawing, Figure};
use crate::scene::sheet::Size;

/// The widest labels that are tried on the arrows. Wider ones go to the key.
const LABEL_WIDTHS: [usize; 3] = [LABEL_CELLS, 8, 4];

/// Where everything goes.
pub(crate) struct Plan {
    aliases: Aliases,
    layout: Layout,
    routes: Routes,
}

enum Routes {
    /// One routing serves every figure that these dimensions hold.
    Fixed(Dimensions),
    /// The position of each step's routing.
    PerStep(FxHashMap<Dimensions, usize>),
}

impl Plan {
    /// Lays out the steps of a run, in as much room as they need. This is the slow part.
    pub(crate) fn new(figures: &[Figure]) -> Self {
        let problem = Problem::new(figures, LABEL_CELLS);
        let layout = Layout::best(&problem.placed, &problem.steps, Form::Boxed);
        Self::of(problem, layout)
    }

    /// Lays them out for a panel of this size. If nothing fits, the layout is as small as can be.
    pub(crate) fn fitted(figures: &[Figure], room: Size) -> Self {
        let mut all = Vec::from(LABEL_WIDTHS.map(|cells| Problem::new(figures, cells)));
        all.dedup_by(|a, b| a.steps == b.steps);
        let fitting = all.iter().enumerate().find_map(|(index, problem)| {
            let key_rows = |figure| fit::key_rows(figure, &problem.aliases, room.width);
            let key_rows = figures.iter().map(key_rows).max().unwrap_or(0);
            let room = (room.width as i32, room.height as i32 - key_rows as i32);
            Some((index, problem.fitted(room)?))
        });
        let (index, layout) = fitting.unwrap_or_else(|| (0, all[0].smallest(room.width as i32)));
        Self::of(all.swap_remove(index), layout)
    }

    fn of(problem: Problem, mut layout: Layout) -> Self {
        let routes = if problem.is_fixed {
            layout.polish(&problem.placed);
            Routes::Fixed(problem.placed)
        } else {
            Routes::PerStep(problem.steps.into_iter().zip(0..).collect())
        };
        Self { aliases: problem.aliases, layout, routes }
    }

    /// Whether the figure has its place in this plan.
    pub(crate) fn covers(&self, figure: &Figure) -> bool {
        self.routing(figure, &Lettering::new(figure, &self.aliases)).is_some()
    }

    /// Draws a figure. One that the plan does not cover is laid out afresh, which is slow.
    pub(crate) fn draw(&self, figure: &Figure) -> Drawing {
        let drawing = self.paint(figure);
        drawing
            .or_else(|| Self::new(std::slice::from_ref(figure)).paint(figure))
            .unwrap_or_default()
    }

    fn paint(&self, figure: &Figure) -> Option<Drawing> {
        let lettering = Lettering::new(figure, &self.aliases);
        let routing = self.routing(figure, &lettering)?;
        Some(Painter::new(figure, &lettering, &self.layout.boxes, self.layout.frame).paint(routing))
    }

    fn routing(&self, figure: &Figure, lettering: &Lettering) -> Option<&Routing> {
        let dimensions = Dimensions::new(figure, lettering);
        self.layout.routings.get(match &self.routes {
            Routes::Fixed(union) => union.holds(&dimensions).then_some(0)?,
            Routes::PerStep(positions) => *positions.get(&dimensions)?,
        })
    }
}
