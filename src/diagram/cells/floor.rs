//! From sites on the lattice to boxes in cells, with streets between them for the arrows.

use std::collections::BTreeMap;

use super::geometry::Rect;
use crate::diagram::lattice::Placement;
use crate::diagram::outline::Outline;
use crate::model::StateId;

/// The widest label that is written inside the line of a loop, not beyond it.
pub(super) const LOOP_LABEL: i32 = 3;

/// Where the states are.
#[derive(Default)]
pub(in crate::diagram) struct Floor {
    pub(super) boxes: BTreeMap<StateId, Rect>,
    /// The cells that arrows may use.
    pub(super) area: Rect,
}

impl Floor {
    /// Boxes that suit each of these steps. More `slack` makes wider streets and more ports.
    pub(in crate::diagram) fn new(placement: &Placement, steps: &[Outline], slack: i32) -> Self {
        let sites = &placement.sites;
        let columns = sites.values().map(|site| site.0 as usize + 1).max().unwrap_or(0);
        let (mut widths, mut streets) = (vec![0; columns], vec![4 + 2 * slack; columns]);
        let (mut avenue, mut margin) = (3 + slack, 4 + 2 * slack);
        for step in steps {
            for (&state, &(column, _)) in
                sites.iter().filter(|(id, _)| step.states.contains_key(id))
            {
                let width = &mut widths[column as usize];
                *width = box_width(step, state, slack).max(*width);
            }
            for ((from, to), &label) in &step.arrows {
                let Some((a, b)) = sites.get(from).zip(sites.get(to)) else { continue };
                margin = margin.max(label / 2 + 3);
                let street = &mut streets[a.0.min(b.0) as usize];
                if (a.0 - b.0).abs() == 1 {
                    *street = (label + if a.1 == b.1 { 3 } else { 0 }).max(*street);
                } else if from == to && label > LOOP_LABEL {
                    avenue = avenue.max(4);
                    *street = (label - 4).max(*street);
                }
            }
        }
        let (mut lefts, mut x) = (Vec::new(), margin);
        for (width, street) in widths.iter().zip(streets) {
            lefts.push(x);
            x += width + street + i32::from(columns <= 6);
        }
        let place = |(&state, &(column, row)): (&StateId, &(i32, i32))| {
            let (left, top) = (lefts[column as usize], margin + row * (3 + avenue));
            (state, Rect { left, top, right: left + widths[column as usize] - 1, bottom: top + 2 })
        };
        let boxes: BTreeMap<_, _> = sites.iter().map(place).collect();
        let area = Rect::around(boxes.values().copied()).unwrap_or_default();
        Self { boxes, area: area.grown(margin, 4 + slack) }
    }
}

/// Wide enough for the name, the loop, and a port for each arrow.
fn box_width(step: &Outline, state: StateId, slack: i32) -> i32 {
    let name = step.states.get(&state).map_or(0, |name| name + 4);
    let own_loop = step.arrows.get(&(state, state)).map_or(0, |&label| label.min(LOOP_LABEL) + 2);
    let arrows = step.neighbours(state).count() as i32;
    let ports = arrows + arrows * slack.min(6) / 3 + own_loop;
    name.max(own_loop + 2).max(ports / 2 + 2)
}
