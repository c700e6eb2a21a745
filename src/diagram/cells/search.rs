//! The cheapest way from one box to another: A* over (cell, heading, whether the label is placed).
//!
//! Making the label part of the search means that a route without room for it is never chosen.
//! Bends, crossings and lines that hug others cost extra. A search is O(cells · log cells).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::geometry::{Cell, Heading, Rect};
use super::grid::{Grid, Occupant};

/// A cell is about twice as high as it is wide.
const ACROSS: u32 = 2;
const DOWN: u32 = 4;
const BEND: u32 = 8;
const CROSSING: u32 = 26;
const HUGGING: u32 = 4;

/// About to enter this cell.
#[derive(Clone, Copy)]
struct SearchNode {
    cell: Cell,
    heading: Heading,
    is_labelled: bool,
}

/// A state at one end of an arrow.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub(super) rect: Rect,
    /// What it costs to attach at its left or its right.
    pub(super) side_cost: u32,
}

struct Search<'a> {
    grid: &'a Grid,
    target: End,
    label: i32,
    /// What the distance left is multiplied by. Above 1 the search is quicker but not exact.
    heuristic_weight: u32,
    /// For each node the least cost so far, and the node before it.
    costs: Vec<u32>,
    previous: Vec<u32>,
    is_closed: Vec<bool>,
    open: BinaryHeap<Reverse<u64>>,
}

/// The cells from the source's border to the target's, and their cost.
pub(super) fn cheapest(
    grid: &Grid,
    source: End,
    target: End,
    label: i32,
    heuristic_weight: u32,
) -> Option<(Vec<Cell>, u32)> {
    let nodes = 8 * (grid.area.width() * grid.area.height()) as usize;
    let (costs, previous) = (vec![0; nodes], vec![0; nodes]);
    let (is_closed, open) = (vec![false; nodes], BinaryHeap::new());
    let mut search =
        Search { grid, target, label, heuristic_weight, costs, previous, is_closed, open };
    for (port, heading) in source.rect.ports() {
        let cell = heading.step(port, 1);
        if grid.at(cell) == Occupant::Free {
            let first = SearchNode { cell, heading, is_labelled: false };
            search.reach(first, 1 + off_centre(source, port, heading), None);
        }
    }
    search.run()
}

/// Arrows look best near the middle of a side.
fn off_centre(End { rect, side_cost }: End, (x, _): Cell, heading: Heading) -> u32 {
    if heading.is_level() { side_cost } else { (2 * x - rect.left - rect.right).unsigned_abs() / 2 }
}

/// The cells that a label takes when it lies across an upright line.
pub(super) fn across((x, y): Cell, label: i32) -> Rect {
    Rect::strip((x - (label - 1) / 2, y), label)
}

impl Search<'_> {
    fn run(mut self) -> Option<(Vec<Cell>, u32)> {
        while let Some(Reverse(entry)) = self.open.pop() {
            let index = entry as u32 as usize;
            let (node, cost) = (self.node(index), self.costs[index]);
            if std::mem::replace(&mut self.is_closed[index], true) {
                continue;
            }
            if self.target.rect.contains(node.cell) {
                return Some((self.path(index), cost));
            }
            self.expand(node, cost, index);
        }
        None
    }

    fn expand(&mut self, node: SearchNode, cost: u32, index: usize) {
        let SearchNode { cell, heading, is_labelled } = node;
        let (grid, from) = (self.grid, Some(index));
        let is_free = grid.at(cell) == Occupant::Free;
        let cost = cost + self.move_cost(cell, heading) + if is_free { 0 } else { CROSSING };
        let ahead = heading.step(cell, 1);
        if self.target.rect.contains(ahead) {
            if is_free && is_labelled && self.target.rect.has_port(ahead) {
                let cost = cost + off_centre(self.target, ahead, heading);
                self.reach(SearchNode { cell: ahead, ..node }, cost, from);
            }
            return;
        }
        for quarters in if is_free { &[0, 1, 3][..] } else { &[0] } {
            let heading = heading.turned(*quarters);
            let cost = cost + if *quarters == 0 { 0 } else { BEND };
            let next = heading.step(cell, 1);
            if grid.lets_through(next, heading) {
                self.reach(SearchNode { cell: next, heading, is_labelled }, cost, from);
            }
            if !is_labelled && let Some((beyond, move_cost)) = self.past_label(next, heading) {
                let labelled = SearchNode { cell: beyond, heading, is_labelled: true };
                self.reach(labelled, cost + move_cost, from);
            }
        }
    }

    /// The cell after a label that starts at this one, if there is room, and the cost of the way.
    fn past_label(&self, first: Cell, heading: Heading) -> Option<(Cell, u32)> {
        let length = if heading.is_level() { self.label } else { 1 };
        let mut move_cost = 0;
        for steps in 0..length {
            let cell = heading.step(first, steps);
            if self.grid.at(cell) != Occupant::Free {
                return None;
            }
            move_cost += self.move_cost(cell, heading);
        }
        let beyond = heading.step(first, length);
        let has_room =
            heading.is_level() || self.grid.is_free(across(first, self.label).grown(1, 0));
        (has_room && self.grid.lets_through(beyond, heading)).then_some((beyond, move_cost))
    }

    fn move_cost(&self, cell @ (x, y): Cell, heading: Heading) -> u32 {
        let crowding_cost = self.grid.crowding_cost(cell);
        if heading.is_level() {
            return ACROSS + crowding_cost;
        }
        let hugs = [x - 1, x + 1]
            .iter()
            .any(|&x| matches!(self.grid.at((x, y)), Occupant::Upright | Occupant::Solid));
        DOWN + crowding_cost + if hugs { HUGGING } else { 0 }
    }

    fn estimate(&self, (x, y): Cell) -> u32 {
        let Rect { left, top, right, bottom } = self.target.rect;
        let (dx, dy) = ((left - x).max(x - right).max(0), (top - y).max(y - bottom).max(0));
        self.heuristic_weight * (ACROSS * dx as u32 + DOWN * dy as u32)
    }

    /// Notes a way to a node. Costs start at 1, so that 0 can stand for "not reached".
    fn reach(&mut self, node: SearchNode, cost: u32, from: Option<usize>) {
        let Some(cell) = self.grid.area.index(node.cell) else { return };
        let index = cell * 8 + node.heading as usize * 2 + usize::from(node.is_labelled);
        if self.costs[index] == 0 || (cost < self.costs[index] && !self.is_closed[index]) {
            (self.costs[index], self.previous[index]) = (cost, from.unwrap_or(index) as u32);
            let bound = u64::from(cost + self.estimate(node.cell));
            self.open.push(Reverse(bound << 32 | index as u64));
        }
    }

    fn node(&self, index: usize) -> SearchNode {
        let (area, cell) = (self.grid.area, (index / 8) as i32);
        let cell = (area.left + cell % area.width(), area.top + cell / area.width());
        SearchNode { cell, heading: Heading::ALL[index / 2 % 4], is_labelled: index % 2 == 1 }
    }

    fn path(&self, mut index: usize) -> Vec<Cell> {
        let mut cells = Vec::new();
        loop {
            let SearchNode { mut cell, heading, .. } = self.node(index);
            let before = self.previous[index] as usize;
            if before == index {
                cells.extend([cell, heading.step(cell, -1)]);
                cells.reverse();
                return cells;
            }
            while cell != self.node(before).cell {
                cells.push(cell);
                cell = heading.step(cell, -1);
            }
            index = before;
        }
    }
}
