//! Routes all the arrows of one step: loops first, then short arrows before long ones.

use std::collections::{BTreeMap, BTreeSet};

use super::boxes::{Boxes, LOOP_LABEL};
use super::geometry::{Cell, Heading, Rect};
use super::grid::{Grid, Occupant};
use super::search;
use crate::diagram::dimensions::{Dimensions, Ends};
use crate::model::StateId;

/// How far along a long arrow its label goes. Near the source is where a reader looks for it.
const LABEL_AT: usize = 9;

/// With more arrows than this finding no way, the boxes are too close.
const MOST_MISSING: usize = 3;

/// With more arrows than this, good routes will do instead of the best.
const MOST_EXACT: usize = 48;

/// About what two bends cost.
const BRANCH_AT_SIDE: u32 = 16;

/// The cells of one arrow.
#[derive(Clone)]
pub(super) struct Route {
    /// From the border of the source to the border of the target.
    pub(super) cells: Vec<Cell>,
    pub(super) label: Rect,
    cost: u32,
}

impl Route {
    /// Each cell between the two borders, with the headings into it and out of it.
    pub(super) fn headings(&self) -> impl Iterator<Item = (Cell, Heading, Heading)> {
        let turn = |w: &[Cell]| (w[1], Heading::between(w[0], w[1]), Heading::between(w[1], w[2]));
        self.cells.windows(3).map(turn)
    }

    /// The cell of the arrowhead.
    pub(super) fn head(&self) -> Option<Cell> {
        self.cells.iter().rev().nth(1).copied()
    }

    /// The label, and a space on each side unless the line itself runs there.
    fn clearing(&self) -> Rect {
        let before = (self.label.left - 1, self.label.top);
        self.label.grown(i32::from(!self.cells.contains(&before)), 0)
    }

    fn fits(&self, grid: &Grid) -> bool {
        let head = self.head();
        grid.is_free(self.clearing())
            && self.headings().all(|(cell, enter, leave)| {
                match enter == leave && Some(cell) != head {
                    true => grid.lets_through(cell, enter),
                    false => grid.at(cell) == Occupant::Free,
                }
            })
    }

    fn occupy(&self, grid: &mut Grid) {
        for (cell, enter, leave) in self.headings() {
            let is_crossable = enter == leave && grid.at(cell) == Occupant::Free;
            grid.set(cell, if is_crossable { Occupant::line(enter) } else { Occupant::Solid });
        }
        let ends = self.head().into_iter().chain(self.cells.get(1).copied());
        ends.chain(self.clearing().cells()).for_each(|cell| grid.set(cell, Occupant::Solid));
    }
}

/// The routes of one step.
#[derive(Clone, Default)]
pub(in crate::diagram) struct Routing {
    pub(super) routes: BTreeMap<Ends, Route>,
    /// The arrows for which no way was found.
    pub(in crate::diagram) missing: Vec<Ends>,
}

impl Routing {
    /// Routes a step, keeping what it can of the step before so that arrows do not jump.
    pub(in crate::diagram) fn new(boxes: &Boxes, step: &Dimensions, before: &Self) -> Self {
        let router = Router::new(boxes, step);
        let mut order: Vec<Ends> = step.arrows.keys().copied().collect();
        order.sort_by_key(|&ends| router.priority(ends));
        let first = router.route_all(&order, before);
        // The few arrows that were walled in get to go first.
        let is_hopeless = before.routes.is_empty() && first.missing.len() > MOST_MISSING;
        if first.missing.is_empty() || is_hopeless {
            return first;
        }
        order.sort_by_key(|ends| (ends.0 != ends.1, !first.missing.contains(ends)));
        let second = router.route_all(&order, &Self::default());
        if second.missing.len() < first.missing.len() { second } else { first }
    }

    /// Takes up each arrow in turn and lays it again, now that it can see all the others.
    pub(in crate::diagram) fn polish(&mut self, boxes: &Boxes, step: &Dimensions) {
        let router = Router::new(boxes, step);
        for &ends in step.arrows.keys().filter(|(from, to)| from != to) {
            let mut grid = router.empty.clone();
            let others = self.routes.iter().filter(|(other, _)| **other != ends);
            others.for_each(|(_, route)| route.occupy(&mut grid));
            self.routes.extend(router.route(&grid, ends).map(|route| (ends, route)));
        }
        self.missing.retain(|ends| !self.routes.contains_key(ends));
    }

    pub(in crate::diagram) fn cost(&self) -> i32 {
        self.routes.values().map(|route| route.cost as i32).sum()
    }

    /// The cells that the boxes and the arrows take.
    pub(in crate::diagram) fn extent(&self, boxes: &Boxes) -> Option<Rect> {
        let rects = boxes.rects.values().map(|&rect| Rect { left: rect.left - 2, ..rect });
        let lines = self.routes.values().flat_map(|route| &route.cells);
        let labels = self.routes.values().map(|route| route.label);
        Rect::around(rects.chain(lines.map(|&cell| Rect::strip(cell, 1))).chain(labels))
    }
}

struct Router<'a> {
    boxes: &'a Boxes,
    step: &'a Dimensions,
    /// The grid with only the boxes and the start arrows.
    empty: Grid,
}

impl<'a> Router<'a> {
    fn new(boxes: &'a Boxes, step: &'a Dimensions) -> Self {
        let rects = step.states.keys().filter_map(|state| boxes.rects.get(state).copied());
        let mut empty = Grid::new(boxes.area, &rects.collect::<Vec<_>>());
        for rect in step.starts.iter().filter_map(|state| boxes.rects.get(state)) {
            let arrow = Rect::strip((rect.left - 3, rect.centre().1), 3);
            arrow.cells().for_each(|cell| empty.set(cell, Occupant::Solid));
        }
        Self { boxes, step, empty }
    }

    fn rect(&self, state: StateId) -> Rect {
        self.boxes.rects.get(&state).copied().unwrap_or_default()
    }

    /// Short before long, and of two opposite arrows the forward one gets the straight way.
    fn priority(&self, (from, to): Ends) -> (i32, bool) {
        let (a, b) = (self.rect(from).centre(), self.rect(to).centre());
        ((a.0 - b.0).abs() + 2 * (a.1 - b.1).abs(), b < a)
    }

    fn route_all(&self, order: &[Ends], before: &Routing) -> Routing {
        let (mut grid, mut routing) = (self.empty.clone(), Routing::default());
        for (ends, route) in &before.routes {
            if self.step.arrows.get(ends) == Some(&route.label.width()) && route.fits(&grid) {
                route.occupy(&mut grid);
                routing.routes.insert(*ends, route.clone());
            }
        }
        for &ends in order {
            if routing.routes.contains_key(&ends) {
                continue;
            }
            // A search that fails visits the whole grid, so a lost cause is given up early.
            let is_lost = routing.missing.len() > MOST_MISSING;
            match if is_lost { None } else { self.route(&grid, ends) } {
                Some(route) => {
                    route.occupy(&mut grid);
                    routing.routes.insert(ends, route);
                }
                None => routing.missing.push(ends),
            }
        }
        routing
    }

    fn route(&self, grid: &Grid, ends @ (from, to): Ends) -> Option<Route> {
        let width = *self.step.arrows.get(&ends)?;
        if from == to {
            return self.own_loop(grid, from, width);
        }
        if let Some(route) = self.return_lane(grid, ends, width) {
            return Some(route);
        }
        let heuristic_weight = if self.step.arrows.len() > MOST_EXACT { 2 } else { 1 };
        // Where flat states fork or join, the branches to other rows keep off the sides.
        let end = |state| {
            let (rect, is_fork) = (self.rect(state), self.step.neighbours(state).count() > 2);
            let is_branch = is_fork && rect.is_flat() && self.rect(from).top != self.rect(to).top;
            search::End { rect, side_cost: if is_branch { BRANCH_AT_SIDE } else { 0 } }
        };
        let (cells, cost) = search::cheapest(grid, end(from), end(to), width, heuristic_weight)?;
        let is_simple = cells.iter().collect::<BTreeSet<_>>().len() == cells.len();
        let label = place_label(grid, &cells, width).filter(|_| is_simple)?;
        Some(Route { cells, label, cost })
    }

    /// In a crowded diagram, an arrow back to the box on the left runs from corner to corner.
    fn return_lane(&self, grid: &Grid, (from, to): Ends, width: i32) -> Option<Route> {
        let (source, target) = (self.rect(from), self.rect(to));
        let is_crowded = self.step.arrows.len() > 2 * self.step.states.len() + 2;
        let is_return = source.top == target.top && self.step.arrows.contains_key(&(to, from));
        if !is_crowded || !is_return || source.is_flat() || source.left < target.right {
            return None;
        }
        let cells: Vec<Cell> =
            (target.right..=source.left).rev().map(|x| (x, source.bottom)).collect();
        let label = place_label(grid, &cells, width)?;
        Some(Route { cost: 2 * cells.len() as u32, cells, label }).filter(|route| route.fits(grid))
    }

    /// A loop above the box or below it, on the side where fewer arrows come.
    fn own_loop(&self, grid: &Grid, state: StateId, label: i32) -> Option<Route> {
        let rect = self.rect(state);
        let pull = |other| (self.rect(other).top - rect.top).signum();
        let prefers_below = self.step.neighbours(state).map(pull).sum::<i32>() < 0;
        let mut sides = [(Heading::North, rect.top), (Heading::South, rect.bottom)];
        sides.rotate_left(usize::from(prefers_below));
        let inner = label.min(LOOP_LABEL);
        let span = (inner + 2 + (rect.width() - inner) % 2).min(rect.width());
        let left = rect.left + (rect.width() - span) / 2;
        let right = left + span - 1;
        let loops = sides.into_iter().map(|(out, border)| {
            let row = |steps| out.step((left, border), steps).1;
            let mut cells = vec![(left, border), (left, row(1))];
            cells.extend((left..=right).map(|x| (x, row(2))));
            cells.extend([(right, row(1)), (right, border)]);
            let label_row = row(if label > LOOP_LABEL { 3 } else { 2 });
            Route { cells, label: search::across(((left + right) / 2, label_row), label), cost: 0 }
        });
        loops.into_iter().find(|route| route.fits(grid))
    }
}

/// The best place for a label on a straight stretch, with some line left on both sides of it.
fn place_label(grid: &Grid, cells: &[Cell], width: i32) -> Option<Rect> {
    let wanted = ((cells.len() - 2) / 2).min(LABEL_AT + width as usize / 2);
    let place = |first: usize| {
        let heading = Heading::between(cells[first - 1], cells[first]);
        let length = if heading.is_level() { width as usize } else { 1 };
        let is_straight = |from: usize, to: usize| {
            let stretch = cells.get(from..=to);
            stretch.is_some_and(|s| s.windows(2).all(|w| Heading::between(w[0], w[1]) == heading))
        };
        if first + length + 1 >= cells.len() || !is_straight(first - 1, first + length) {
            return None;
        }
        let (rect, margin) = match heading.is_level() {
            true => (Rect::strip(cells[first].min(cells[first + length - 1]), width), 0),
            false => (search::across(cells[first], width), 1),
        };
        let clearing = rect.grown(margin, 0);
        let is_alone = cells.iter().filter(|&&cell| clearing.contains(cell)).count() == length;
        let by_bend = !is_straight(first - 2, first + length + 1);
        let crowd =
            rect.grown(1, 1).cells().filter(|&cell| grid.at(cell) != Occupant::Free).count();
        let flaws = (first + (length - 1) / 2).abs_diff(wanted) + 3 * usize::from(by_bend) + crowd;
        (is_alone && grid.is_free(clearing)).then_some((flaws + 3 * margin as usize, rect))
    };
    (2..cells.len()).filter_map(place).min_by_key(|&(flaws, _)| flaws).map(|(_, rect)| rect)
}
