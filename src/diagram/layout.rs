//! The boxes of one placement, and the arrows of every step routed between them.

use super::cells::{Boxes, Form, Rect, Routing, Spacing};
use super::dimensions::Dimensions;
use super::lattice::{self, Placement};

/// Ever more room to try. An arrow that finds no way even in the last is listed in the key.
const SLACKS: [i32; 8] = [0, 1, 2, 4, 6, 9, 13, 18];
/// The panel that a diagram should fit if it can.
const PANEL: (i32, i32) = (78, 18);
/// The most arrows that are laid a second time.
const POLISHED: usize = 80;

#[derive(Default)]
pub(super) struct Layout {
    pub(super) boxes: Boxes,
    /// One for each step.
    pub(super) routings: Vec<Routing>,
    pub(super) frame: Rect,
}

impl Layout {
    /// The tidiest layout of the steps, among the placements proposed for these dimensions.
    pub(super) fn best(dimensions: &Dimensions, steps: &[Dimensions], form: Form) -> Self {
        let mut proposals = lattice::proposals(dimensions);
        if steps.len() > 40 {
            // So many steps can only be routed once.
            let alone = std::slice::from_ref(dimensions);
            proposals.sort_by_cached_key(|placement| {
                Self::roomy(placement, alone, form).flaws(placement)
            });
            proposals.truncate(1);
        }
        let layouts =
            proposals.iter().map(|placement| (Self::roomy(placement, steps, form), placement));
        let best = layouts.min_by_key(|(layout, placement)| layout.flaws(placement));
        best.map(|(layout, _)| layout).unwrap_or_default()
    }

    /// The tightest layout in which every arrow finds a way.
    pub(super) fn roomy(placement: &Placement, steps: &[Dimensions], form: Form) -> Self {
        let density =
            |step: &Dimensions| step.arrows.len().pow(2) / (120 * step.states.len().max(1));
        let hopeless = steps.iter().map(density).max().unwrap_or(0).min(3);
        let attempt = |slack| {
            let boxes = Boxes::new(placement, steps, Spacing::new(form, slack));
            Self::routed(boxes, steps, SLACKS.last() == Some(&slack))
        };
        SLACKS.into_iter().skip(hopeless).find_map(attempt).unwrap_or_default()
    }

    /// Routes the steps in order on these boxes. Each arrow must find a way, unless it `may_miss`.
    pub(super) fn routed(boxes: Boxes, steps: &[Dimensions], may_miss: bool) -> Option<Self> {
        let (mut layout, none) = (Self { boxes, ..Self::default() }, Routing::default());
        for step in steps {
            let routing =
                Routing::new(&layout.boxes, step, layout.routings.last().unwrap_or(&none));
            if !may_miss && !routing.missing.is_empty() {
                return None;
            }
            layout.routings.push(routing);
        }
        layout.measure();
        Some(layout)
    }

    pub(super) fn polish(&mut self, step: &Dimensions) {
        if step.arrows.len() <= POLISHED {
            self.routings.iter_mut().for_each(|routing| routing.polish(&self.boxes, step));
            self.measure();
        }
    }

    fn measure(&mut self) {
        let extents = self.routings.iter().filter_map(|routing| routing.extent(&self.boxes));
        self.frame = Rect::around(extents).unwrap_or_default();
    }

    /// What the length, the bends and the crossings of the arrows cost, and the order of the states.
    pub(super) fn untidiness(&self, placement: &Placement) -> i32 {
        let lines = self.routings.iter().map(Routing::cost).sum::<i32>();
        lines / self.routings.len().max(1) as i32 + 5 * placement.disorder
    }

    /// The arrows that are missing, then everything else that makes it hard to read.
    fn flaws(&self, placement: &Placement) -> (usize, i32) {
        let missing = self.routings.iter().map(|routing| routing.missing.len()).sum();
        let (width, height) = (self.frame.width(), self.frame.height());
        let overflow = 4 * (width - PANEL.0).max(0) + 25 * (height - PANEL.1).max(0);
        let panning = if overflow > 0 { 100 + overflow } else { 0 };
        (missing, self.untidiness(placement) + 14 * height + panning)
    }
}
