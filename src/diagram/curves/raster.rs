//! A coarse raster of what is on the paper, which makes the cost of a collision a few look-ups.

use super::{Arrow, Bezier, Circle, Point};

/// The side of one square of the raster.
const GRAIN: f32 = 5.0;
/// What it costs a line to pass over a square of another line, of a label and of a state.
const ON_LINE: i32 = 7;
const ON_LABEL: i32 = 40;
const ON_STATE: i32 = 300;
/// What it costs a label to cover a square that is in use.
const COVERING: i32 = 25;

type Square = (i32, i32);

/// How many things of each kind touch a square.
#[derive(Clone, Copy, Default)]
struct Occupancy {
    lines: i16,
    labels: i16,
    states: i16,
}

pub(super) struct Raster {
    /// The top left square, and the squares in a row.
    origin: Square,
    columns: i32,
    marks: Vec<Occupancy>,
}

fn square(point: Point) -> Square {
    ((point.x / GRAIN).round() as i32, (point.y / GRAIN).round() as i32)
}

/// The squares of a box, given its centre and half of its size.
fn squares(centre: Point, half: Point) -> impl Iterator<Item = Square> {
    let ((left, top), (right, bottom)) = (square(centre - half), square(centre + half));
    (top..=bottom).flat_map(move |y| (left..=right).map(move |x| (x, y)))
}

impl Raster {
    /// Blank paper for states between these corners, with a margin for the widest bend.
    pub(super) fn new((low, high): (Point, Point)) -> Self {
        let size = high - low;
        let margin = Point::new(100.0 + size.y * 0.3, 100.0 + size.x * 0.3);
        let (origin, end) = (square(low - margin), square(high + margin));
        let (columns, rows) = (end.0 - origin.0, end.1 - origin.1);
        let marks = vec![Occupancy::default(); columns as usize * rows as usize];
        Self { origin, columns, marks }
    }

    fn index(&self, (x, y): Square) -> Option<usize> {
        let (x, y) = (x - self.origin.0, y - self.origin.1);
        (0 <= x && x < self.columns && 0 <= y)
            .then(|| y as usize * self.columns as usize + x as usize)
    }

    fn change(&mut self, square: Square, change: impl FnOnce(&mut Occupancy)) {
        if let Some(marks) = self.index(square).and_then(|index| self.marks.get_mut(index)) {
            change(marks);
        }
    }

    pub(super) fn add_state(&mut self, circle: &Circle) {
        let reach = circle.radius + 2.0;
        for (x, y) in squares(circle.centre, Point::new(reach, reach)) {
            if (Point::new(x as f32, y as f32) * GRAIN - circle.centre).length() <= reach {
                self.change((x, y), |marks| marks.states += 1);
            }
        }
        for point in circle.start_arrow().into_iter().flat_map(|arrow| arrow.points(GRAIN)) {
            for square in squares(point, Point::new(0.0, GRAIN)) {
                self.change(square, |marks| marks.labels += 1);
            }
        }
    }

    /// Adds an arrow with a `change` of 1, and rubs it out with -1.
    pub(super) fn mark(&mut self, arrow: &Arrow, change: i16) {
        for point in arrow.curve.points(GRAIN) {
            for square in squares(point, Point::new(GRAIN, GRAIN) * 0.8) {
                self.change(square, |marks| marks.lines += change);
            }
        }
        // A head needs as much room as a label.
        let head = squares(arrow.curve.0[3], Point::new(GRAIN, GRAIN) * 0.8);
        for square in squares(arrow.label_centre, arrow.label_half()).chain(head) {
            self.change(square, |marks| marks.labels += change);
        }
    }

    fn at(&self, square: Square) -> Occupancy {
        self.index(square).and_then(|index| self.marks.get(index)).copied().unwrap_or_default()
    }

    pub(super) fn line_cost(&self, curve: Bezier) -> i32 {
        let is_near = |point: Point, end: Point| (point - end).length() < 2.0 * GRAIN;
        let cost = |point| {
            let marks = self.at(square(point));
            let is_end = is_near(point, curve.0[0]) || is_near(point, curve.0[3]);
            // A line that grazes a state seems to touch it.
            let around = [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)].into_iter();
            let mut around = around.map(|(x, y)| square(point + Point::new(x, y) * GRAIN));
            let is_on_state = !is_end && around.any(|square| self.at(square).states > 0);
            ON_LINE * i32::from(marks.lines > 0)
                + ON_LABEL * i32::from(marks.labels > 0)
                + ON_STATE * i32::from(is_on_state)
        };
        curve.points(GRAIN).map(cost).sum()
    }

    /// Covering anything is bad, and so is a line near enough to seem the label's own.
    pub(super) fn label_cost(&self, centre: Point, half: Point) -> i32 {
        let used = |half| {
            let marks = squares(centre, half).map(|square| self.at(square));
            marks.filter(|marks| marks.lines + marks.labels + marks.states > 0).count() as i32
        };
        COVERING * used(half) + used(half + Point::new(GRAIN, GRAIN))
    }
}
