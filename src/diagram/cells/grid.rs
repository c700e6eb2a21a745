//! What occupies each cell while arrows are being routed.

use super::geometry::{Cell, Heading, Rect};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Occupant {
    Free,
    /// A straight line, which another may cross at right angles.
    Level,
    Upright,
    /// A box, a bend, a crossing, an arrowhead or a label.
    Solid,
}

impl Occupant {
    pub(super) fn line(heading: Heading) -> Self {
        if heading.is_level() { Self::Level } else { Self::Upright }
    }
}

#[derive(Clone)]
pub(super) struct Grid {
    pub(super) area: Rect,
    occupants: Vec<Occupant>,
    /// What a line pays for each cell beyond its length, to keep it off boxes and margins.
    crowding: Vec<u8>,
}

impl Grid {
    pub(super) fn new(area: Rect, boxes: &[Rect]) -> Self {
        let inner = Rect::around(boxes.iter().copied()).unwrap_or(area).grown(0, 2);
        let crowding: Vec<u8> = area.cells().map(|cell| u8::from(!inner.contains(cell))).collect();
        let mut grid = Self { area, occupants: vec![Occupant::Free; crowding.len()], crowding };
        for rect in boxes {
            rect.cells().for_each(|cell| grid.set(cell, Occupant::Solid));
            for index in rect.grown(1, 1).cells().filter_map(|cell| area.index(cell)) {
                grid.crowding[index] = 5;
            }
        }
        grid
    }

    pub(super) fn at(&self, cell: Cell) -> Occupant {
        self.area.index(cell).map_or(Occupant::Solid, |index| self.occupants[index])
    }

    pub(super) fn set(&mut self, cell: Cell, occupant: Occupant) {
        if let Some(index) = self.area.index(cell) {
            self.occupants[index] = occupant;
        }
    }

    pub(super) fn crowding_cost(&self, cell: Cell) -> u32 {
        self.area.index(cell).map_or(0, |index| self.crowding[index].into())
    }

    pub(super) fn is_free(&self, rect: Rect) -> bool {
        (rect.top..=rect.bottom)
            .all(|y| (rect.left..=rect.right).all(|x| self.at((x, y)) == Occupant::Free))
    }

    /// Whether a line may run straight through the cell.
    pub(super) fn lets_through(&self, cell: Cell, heading: Heading) -> bool {
        let occupant = self.at(cell);
        occupant == Occupant::Free || occupant == Occupant::line(heading.turned(1))
    }
}
