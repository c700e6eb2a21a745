//! From sites on the lattice to boxes in cells, with gaps between them for the arrows.

use std::collections::BTreeMap;

use super::geometry::Rect;
use crate::diagram::dimensions::Dimensions;
use crate::diagram::lattice::Placement;
use crate::model::StateId;

/// The widest label that is written inside the line of a loop, not beyond it.
pub(super) const LOOP_LABEL: i32 = 3;

/// How a state is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::diagram) enum Form {
    /// A box, three rows high.
    #[default]
    Boxed,
    /// `(A)` or `((C))`, one row high.
    Bracketed,
}

/// The room that a layout is given beyond the least.
#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::diagram) struct Spacing {
    pub(in crate::diagram) form: Form,
    /// More of it makes wider states, with more ports.
    pub(in crate::diagram) slack: i32,
    /// The cells that are added between columns, and between rows.
    pub(in crate::diagram) across: i32,
    pub(in crate::diagram) down: i32,
}

impl Spacing {
    pub(in crate::diagram) fn new(form: Form, slack: i32) -> Self {
        Self { form, slack, across: 2 * slack, down: slack }
    }
}

/// Where the states are.
#[derive(Default)]
pub(in crate::diagram) struct Boxes {
    pub(super) rects: BTreeMap<StateId, Rect>,
    /// The cells that arrows may use.
    pub(super) area: Rect,
}

impl Boxes {
    /// Boxes that suit each of these steps.
    pub(in crate::diagram) fn new(
        placement: &Placement,
        steps: &[Dimensions],
        Spacing { form, slack, across, down }: Spacing,
    ) -> Self {
        let (sites, is_boxed) = (&placement.sites, form == Form::Boxed);
        let columns = sites.values().map(|site| site.0 as usize + 1).max().unwrap_or(0);
        let (height, shaft) = if is_boxed { (3, 3) } else { (1, 2) };
        let (mut widths, mut gaps) = (vec![0; columns], vec![shaft + 1 + across; columns]);
        let (mut row_gap, mut margin) = (3 + down, 4 + 2 * slack);
        let mut own_widths = BTreeMap::new();
        for step in steps {
            for (&state, &(column, _)) in
                sites.iter().filter(|(id, _)| step.states.contains_key(id))
            {
                let own = own_widths.entry(state).or_insert(0);
                *own = box_width(step, state, form, slack).max(*own);
                widths[column as usize] = widths[column as usize].max(*own);
            }
            for ((from, to), &label) in &step.arrows {
                let Some((a, b)) = sites.get(from).zip(sites.get(to)) else { continue };
                margin = margin.max(label / 2 + 3);
                let gap = &mut gaps[a.0.min(b.0) as usize];
                if (a.0 - b.0).abs() == 1 {
                    *gap = (label + if a.1 == b.1 { shaft } else { 0 }).max(*gap);
                } else if from == to && label > LOOP_LABEL {
                    row_gap = row_gap.max(4);
                    *gap = (label - 4).max(*gap);
                }
            }
        }
        let (mut lefts, mut x) = (Vec::new(), margin);
        for (width, gap) in widths.iter().zip(gaps) {
            lefts.push(x);
            x += width + gap + i32::from(is_boxed && columns <= 6);
        }
        let pitch = ((height + row_gap) as f32 * placement.row_height).ceil() as i32;
        let place = |(&state, &(column, row)): (&StateId, &(i32, i32))| {
            let full = widths[column as usize];
            let width = own_widths.get(&state).filter(|_| !is_boxed).map_or(full, |&own| own);
            let (left, top) = (lefts[column as usize] + (full - width) / 2, margin + row * pitch);
            (state, Rect { left, top, right: left + width - 1, bottom: top + height - 1 })
        };
        let rects: BTreeMap<_, _> = sites.iter().map(place).collect();
        let area = Rect::around(rects.values().copied()).unwrap_or_default();
        Self { rects, area: area.grown(margin, 4 + slack) }
    }

    /// The columns and rows that the states and the start arrows span.
    pub(in crate::diagram) fn span(&self) -> (i32, i32) {
        (self.hull().width(), self.hull().height())
    }

    fn hull(&self) -> Rect {
        let hull = Rect::around(self.rects.values().copied()).unwrap_or_default();
        Rect { left: hull.left - 2, ..hull }
    }

    /// Keeps the arrows within so many columns and rows, which must hold the states.
    pub(in crate::diagram) fn confine(&mut self, (width, height): (i32, i32)) {
        let hull = self.hull();
        let (across, down) = (width - hull.width(), height - hull.height());
        // A loop needs two rows, so a few rows are worth more on one side than on both.
        let above = if down < 4 { down.min(2) } else { down - down / 2 };
        self.area = Rect {
            left: self.area.left.max(hull.left - across / 2),
            right: self.area.right.min(hull.right + across - across / 2),
            top: self.area.top.max(hull.top - above),
            bottom: self.area.bottom.min(hull.bottom + down - above),
        };
    }
}

/// Wide enough for the name, the loop, and a port for each arrow.
fn box_width(step: &Dimensions, state: StateId, form: Form, slack: i32) -> i32 {
    let name = step.states.get(&state).copied().unwrap_or(0);
    let own_loop = step.arrows.get(&(state, state)).map_or(0, |&label| label.min(LOOP_LABEL) + 2);
    let arrows = step.neighbours(state).count() as i32;
    let ports = arrows + arrows * slack.min(6) / 3 + own_loop;
    match form {
        Form::Boxed => (name + 4).max(own_loop + 2).max(ports / 2 + 2),
        Form::Bracketed => {
            let least = name + if step.accepting.contains(&state) { 4 } else { 2 };
            // The name stays in the middle.
            least + ((own_loop.max(ports / 2) - least).max(0) + 1) / 2 * 2
        }
    }
}
