//! The search for a layout that a panel of a given size holds.
//!
//! Boxes are tried first, then states that are one row high. A placement is annealed on a lattice
//! no larger than the panel, and its arrows are confined to the panel, so whatever is found fits.

use std::cell::LazyCell;

use super::Figure;
use super::cells::{Boxes, Form, Spacing};
use super::dimensions::Dimensions;
use super::lattice::{self, Placement, Site};
use super::layout::Layout;
use super::lettering::{Aliases, Lettering};
use crate::model::text;
use crate::scene::sheet::Size;

/// Columns and rows of cells.
type Room = (i32, i32);

/// About how many arrows are routed in search of one layout, and in search of a better one.
const EFFORT: usize = 2_400;
const EXTRA_EFFORT: usize = 150;
/// What a short straight arrow costs, and one with a bend or two.
const PLAIN: i32 = 25;
const TIDY: i32 = 45;
const MOST_SEEDS: u64 = 16;
/// The cells between two entries of a key that share a row.
pub(crate) const KEY_GAP: usize = 3;

/// What there is to lay out.
pub(super) struct Problem {
    pub(super) aliases: Aliases,
    /// What the states are placed by.
    pub(super) placed: Dimensions,
    /// What is routed, one after another.
    pub(super) steps: Vec<Dimensions>,
    /// Whether one routing serves all the figures.
    pub(super) is_fixed: bool,
    nesting: Vec<Site>,
}

impl Problem {
    /// Labels that are wider than `label_cells` go to the key.
    pub(super) fn new(figures: &[Figure], label_cells: usize) -> Self {
        let aliases = Aliases::new(figures, label_cells);
        let dimensions = |figure| Dimensions::new(figure, &Lettering::new(figure, &aliases));
        let mut steps: Vec<Dimensions> = figures.iter().map(dimensions).collect();
        steps.dedup();
        let union = Dimensions::union(&steps);
        let nesting = figures.last().map(|last| last.nesting.clone()).unwrap_or_default();
        let most = steps.iter().map(|step| step.arrows.len()).max().unwrap_or(0);
        if union.arrows.len() <= most + most / 8 {
            let steps = vec![union.clone()];
            return Self { aliases, placed: union, steps, is_fixed: true, nesting };
        }
        // The arrows that appear once every state is there are short-lived, and do not place states.
        let is_complete = |step: &&Dimensions| {
            step.states.len() == union.states.len() && step.arrows.len() + 1 >= step.states.len()
        };
        let placed = steps.iter().find(is_complete).unwrap_or(&union).clone();
        Self { aliases, placed, steps, is_fixed: false, nesting }
    }

    pub(super) fn fitted(&self, room: Room) -> Option<Layout> {
        let forms = [Form::Boxed, Form::Bracketed];
        let nested = |form, columns| {
            let placement = lattice::nested(&self.placed, &self.nesting, columns);
            Some(self.spread(&placement, room, self.confined(&placement, form, room)?))
        };
        let by_tree = (!self.nesting.is_empty()).then(|| {
            let whole = forms.into_iter().find_map(|form| nested(form, i32::MAX));
            let columns = self.lattice(Form::Bracketed, room).0;
            let mut folds = (3..=columns + 1).rev().take(4);
            whole.or_else(|| folds.find_map(|columns| nested(Form::Bracketed, columns)))
        });
        by_tree.flatten().or_else(|| self.tidiest(room))
    }

    /// Boxes, unless they leave so little room that the arrows are much more tangled for it.
    fn tidiest(&self, room: Room) -> Option<Layout> {
        let proposals = LazyCell::new(|| lattice::proposals(&self.placed));
        let annealed =
            |form| self.holds_states(form, room).then(|| self.annealed(&proposals, form, room))?;
        let boxed = annealed(Form::Boxed);
        let is_tidy = |(flaws, _): &(i32, Layout)| *flaws <= TIDY * self.placed.arrows.len() as i32;
        let bracketed = (!boxed.as_ref().is_some_and(is_tidy)).then(|| annealed(Form::Bracketed));
        let penalized = bracketed.flatten().map(|(flaws, layout)| (flaws * 5 / 4, layout));
        let best = boxed.into_iter().chain(penalized).min_by_key(|(flaws, _)| *flaws);
        best.map(|(_, layout)| layout)
    }

    /// For a panel that must be panned.
    pub(super) fn smallest(&self, width: i32) -> Layout {
        if self.nesting.is_empty() {
            return Layout::best(&self.placed, &self.steps, Form::Bracketed);
        }
        let columns = self.lattice(Form::Bracketed, (width, 0)).0;
        let placement = lattice::nested(&self.placed, &self.nesting, columns);
        Layout::roomy(&placement, &self.steps, Form::Bracketed)
    }

    /// The cells from one column of states to the next, and from one row to the next.
    fn pitch(&self, form: Form) -> Room {
        let mean = |sum: i32, count: usize| (sum as f32 / count.max(1) as f32).round() as i32;
        let Dimensions { states, arrows, .. } = &self.placed;
        let text = mean(states.values().sum(), states.len())
            + mean(arrows.values().sum(), arrows.len()).max(1);
        match form {
            Form::Boxed => (text + 8, 6),
            Form::Bracketed => (text + 5, 4),
        }
    }

    /// The most columns and rows of states that leave some room for the arrows around them.
    fn lattice(&self, form: Form, (width, height): Room) -> Site {
        let (across, down) = self.pitch(form);
        ((width + 1) / across, ((height + 1) / down).max(i32::from(height >= down - 3)))
    }

    fn holds_states(&self, form: Form, room: Room) -> bool {
        let (columns, rows) = self.lattice(form, room);
        rows > 0 && columns * rows >= self.placed.states.len() as i32
    }

    /// The tidiest of the placements that annealing finds, after its untidiness.
    fn annealed(&self, proposals: &[Placement], form: Form, room: Room) -> Option<(i32, Layout)> {
        let (count, (columns, rows)) = (self.placed.states.len() as i32, self.lattice(form, room));
        let lattices = (1..=rows).rev().filter(|rows| columns * rows >= count);
        let lattices = Vec::from_iter(lattices.take(2).map(|rows| (columns, rows)));
        let bounded = (0..MOST_SEEDS.min(count as u64 * count as u64 / 3 + 1)).flat_map(|seed| {
            lattices.iter().map(move |&size| lattice::within(&self.placed, size, seed))
        });
        let work = 3 * self.steps.iter().map(|step| step.arrows.len()).sum::<usize>().max(1);
        // Boxes that are hard to route would be a tangle.
        let effort = if form == Form::Boxed { 2 * EXTRA_EFFORT } else { EFFORT };
        let (mut tried, mut spent) = (Vec::new(), 0);
        let mut best: Option<(i32, Placement, (Layout, Spacing))> = None;
        for placement in proposals.iter().cloned().chain(bounded) {
            if tried.contains(&placement) || self.spaced(&placement, form, 0, room).is_none() {
                continue;
            }
            if let Some(found) = self.confined(&placement, form, room) {
                let flaws = found.0.untidiness(&placement) + 14 * found.0.frame.height();
                if best.as_ref().is_none_or(|best| flaws < best.0) {
                    best = Some((flaws, placement.clone(), found));
                }
            }
            tried.push(placement);
            spent += work;
            let is_plain = |(_, placement, (layout, _)): &(_, _, (Layout, _))| {
                layout.untidiness(placement) <= PLAIN * self.placed.arrows.len() as i32
            };
            let limit = if best.is_some() { EXTRA_EFFORT } else { effort };
            if best.as_ref().is_some_and(is_plain) || tried.len() >= 3 && spent > limit {
                break;
            }
        }
        best.map(|(_, placement, found)| {
            (found.0.untidiness(&placement), self.spread(&placement, room, found))
        })
    }

    /// Boxes with as much of this slack as the room allows.
    fn spaced(
        &self,
        placement: &Placement,
        form: Form,
        slack: i32,
        room: Room,
    ) -> Option<(Boxes, Spacing)> {
        let mut spacing = Spacing::new(form, slack);
        loop {
            let mut boxes = Boxes::new(placement, &self.steps, spacing);
            let (width, height) = boxes.span();
            if width + 4 > room.0 && spacing.across > 0 {
                spacing.across -= 1;
            } else if height + 4 > room.1 && spacing.down > 0 {
                spacing.down -= 1;
            } else {
                boxes.confine(room);
                return (width <= room.0 && height <= room.1).then_some((boxes, spacing));
            }
        }
    }

    /// The tightest layout of a placement within the room.
    fn confined(&self, placement: &Placement, form: Form, room: Room) -> Option<(Layout, Spacing)> {
        let least = i32::from(form == Form::Bracketed && self.nesting.is_empty());
        [least, 2, 4, 0].into_iter().take(3 + least as usize).find_map(|slack| {
            let (boxes, spacing) = self.spaced(placement, form, slack, room)?;
            Some((Layout::routed(boxes, &self.steps, false)?, spacing))
        })
    }

    /// A layout drawn further apart, if there is room to spare.
    fn spread(
        &self,
        placement: &Placement,
        room: Room,
        (tight, spacing): (Layout, Spacing),
    ) -> Layout {
        let gaps = |of: fn(&Site) -> i32| placement.sites.values().map(of).max().unwrap_or(0);
        let rows = (gaps(|site| site.1) as f32 * placement.row_height).ceil() as i32;
        let across = ((room.0 - tight.frame.width() - 4) / gaps(|site| site.0).max(1)).clamp(0, 10);
        let down = ((room.1 - tight.frame.height() - 2) / rows.max(1)).clamp(0, 3);
        let (across, down) = (spacing.across.max(across.min(4 + 3 * down)), spacing.down.max(down));
        let wider = Spacing { across, down, ..spacing };
        let mut boxes = Boxes::new(placement, &self.steps, wider);
        boxes.confine(room);
        let fits = boxes.span().0 <= room.0 && boxes.span().1 <= room.1;
        let wider = (fits && wider != spacing).then(|| Layout::routed(boxes, &self.steps, false));
        wider.flatten().unwrap_or(tight)
    }
}

/// The rows that a key takes, when its entries follow one another in rows of this width.
pub(super) fn key_rows(figure: &Figure, aliases: &Aliases, width: usize) -> usize {
    let (mut rows, mut used) = (0, width);
    for alias in Lettering::new(figure, aliases).key {
        let entry = text::width(&alias.short) + " = ".len() + text::width(&alias.full);
        used += KEY_GAP + entry;
        if used > width {
            (rows, used) = (rows + 1, entry);
        }
    }
    rows
}

/// Some sizes, from flat to tall, in each of which these figures are likely to fit with their states
/// one row high. It lays nothing out, so it is quick.
pub(crate) fn estimates(figures: &[Figure]) -> Vec<Size> {
    let problem = Problem::new(figures, 8);
    let (across, down) = problem.pitch(Form::Bracketed);
    let states = problem.placed.states.len().max(1) as i32;
    let arrows = problem.steps.iter().map(|step| step.arrows.len()).max().unwrap_or(0) as i32;
    // The arrows beyond those of a tree need lanes around and between the states.
    let lanes = (arrows - states + 1).max(0);
    let by_tree = |columns| {
        let placement = lattice::nested(&problem.placed, &problem.nesting, columns);
        let spacing = Spacing::new(Form::Bracketed, 0);
        let (width, height) = Boxes::new(&placement, &problem.steps, spacing).span();
        (width + 2, height + (2 * lanes).min(4))
    };
    let in_rows = |rows: i32| {
        let columns = (states + rows - 1) / rows;
        let around = (2 * lanes).min(4) + (lanes - 2).max(0) / (2 * rows);
        (columns * (across + lanes.min(6) / 2) + lanes.min(6), rows * down - 3 + around)
    };
    let sizes: Vec<Room> = match problem.nesting.is_empty() {
        true => (1..=states.isqrt() + 1).map(in_rows).collect(),
        false => [i32::MAX, 12, 9, 6, 4].map(by_tree).into(),
    };
    let with_key = |(width, height): Room| {
        let rows = |figure| key_rows(figure, &problem.aliases, width as usize);
        let rows = figures.iter().rev().step_by(figures.len() / 8 + 1).map(rows).max();
        Size { width: width as usize, height: height as usize + rows.unwrap_or(0) }
    };
    sizes.into_iter().map(with_key).collect()
}
