//! Fitting a diagram on a page. One that is too wide is folded into rows or turned on its side,
//! and made smaller only as far as that is not enough.

use super::{Circle, Circles, Point};
use crate::diagram::dimensions::Dimensions;

/// About how far loops, labels and the start arrow reach beyond the states, both sides together.
const SURROUND: f32 = 50.0;
/// A diagram that fits at this scale is left in one row.
const COMFORTABLE: f32 = 0.9;
/// What it costs, for each state, not to read from left to right.
const REARRANGING: i32 = 14;
/// What it costs, for each state, to be drawn at half size.
const HALVING: f32 = 500.0;
/// How many columns a fold may move, to where fewer arrows cross it.
const SLACK: usize = 2;
/// How many foldings of one placement are worth drawing arrows for.
const TRIED: usize = 3;

/// The width and height that a diagram may fill, in pixels.
#[derive(Clone, Copy)]
pub(crate) struct Room(pub(crate) Point);

impl Room {
    pub(super) const UNLIMITED: Self = Self(Point { x: f32::INFINITY, y: f32::INFINITY });

    /// The scale at which something of this size fits, which is at most 1.
    pub(crate) fn scale(self, size: Point) -> f32 {
        (self.0.x / size.x.max(1.0)).min(self.0.y / size.y.max(1.0)).min(1.0)
    }

    /// What it costs to shrink so many states to fit.
    pub(super) fn shrinking(self, size: Point, states: usize) -> i32 {
        (HALVING * (self.scale(size).recip() - 1.0).powi(2) * states as f32).min(1e8) as i32
    }

    pub(super) fn is_tight_for(self, circles: &Circles) -> bool {
        self.scale(size(circles)) < COMFORTABLE
    }

    /// The states as they are, and in other arrangements if that is too wide, each with its cost.
    pub(super) fn arrangements(
        self,
        circles: Circles,
        dimensions: &Dimensions,
    ) -> Vec<(i32, Circles)> {
        let mut all = Vec::new();
        if self.is_tight_for(&circles) {
            let columns = Columns::new(&circles, dimensions);
            let rows = 2..=columns.places.len().div_ceil(2);
            let mut folds: Vec<_> =
                rows.flat_map(|rows| [0, SLACK].map(|slack| columns.folds(rows, slack))).collect();
            folds.sort_unstable();
            folds.dedup();
            all.extend(folds.iter().filter(|folds| !folds.is_empty()).map(|folds| {
                // An arrow that crosses a fold is long, and so is likely to run into something.
                let crossing: usize = folds.iter().map(|&fold| columns.crossing[fold]).sum();
                (REARRANGING * (circles.len() + crossing) as i32, columns.folded(&circles, folds))
            }));
            all.push((2 * REARRANGING * circles.len() as i32, turned(&circles)));
            all.sort_by_key(|(cost, circles)| cost + self.shrinking(size(circles), circles.len()));
            all.truncate(TRIED);
        }
        all.insert(0, (0, circles));
        all
    }
}

/// About how large a diagram of these states will be.
pub(super) fn size(circles: &Circles) -> Point {
    let corners = |c: &Circle| [-c.radius, c.radius].map(|d| c.centre + Point::new(d, d));
    let (low, high) = Point::bounds(circles.values().flat_map(corners));
    high - low + Point::new(SURROUND, SURROUND)
}

/// The same, from top to bottom.
fn turned(circles: &Circles) -> Circles {
    let mut turned = circles.clone();
    for circle in turned.values_mut() {
        circle.centre = Point::new(circle.centre.y, circle.centre.x);
    }
    turned
}

struct Columns {
    /// The x of each, from left to right.
    places: Vec<f32>,
    /// How many arrows pass just before each.
    crossing: Vec<usize>,
    /// The room between one folded row and the next.
    gap: f32,
}

impl Columns {
    fn new(circles: &Circles, dimensions: &Dimensions) -> Self {
        let mut places: Vec<f32> = circles.values().map(|circle| circle.centre.x).collect();
        places.sort_by(f32::total_cmp);
        places.dedup();
        let spans = dimensions.arrows.keys().filter_map(|(from, to)| {
            let (a, b) = (circles.get(from)?.centre.x, circles.get(to)?.centre.x);
            Some((a.min(b), a.max(b)))
        });
        let passing = |&x: &f32| spans.clone().filter(move |&(left, right)| left < x && x <= right);
        let crossing = places.iter().map(|x| passing(x).count()).collect();
        let has_loops = dimensions.arrows.keys().any(|(from, to)| from == to);
        Self { places, crossing, gap: if has_loops { 76.0 } else { 52.0 } }
    }

    /// The first column of each row but the first, for about so many rows.
    fn folds(&self, rows: usize, slack: usize) -> Vec<usize> {
        let (count, mut folds) = (self.places.len(), Vec::new());
        let (length, mut first) = (count.div_ceil(rows), 0);
        while first + length < count {
            let even = first + length;
            let near = even.saturating_sub(slack).max(first + 2)..count.min(even + slack + 1);
            let cost = |&fold: &usize| (self.crossing[fold], fold.abs_diff(even));
            first = near.min_by_key(cost).unwrap_or(even);
            folds.push(first);
        }
        folds
    }

    /// Every second row runs from right to left, so that each begins below the end of the last.
    fn folded(&self, circles: &Circles, folds: &[usize]) -> Circles {
        let (mut folded, mut corner, mut direction) = (Circles::new(), Point::default(), 1.0);
        let firsts = std::iter::once(0).chain(folds.iter().copied());
        for (first, end) in firsts.zip(folds.iter().copied().chain([self.places.len()])) {
            let (left, right) = (self.places[first], self.places[end - 1]);
            let row = circles.iter().filter(|(_, c)| (left..=right).contains(&c.centre.x));
            let radius = row.clone().map(|(_, c)| c.radius).fold(0.0, f32::max);
            corner.y += radius;
            let top = row.clone().map(|(_, c)| c.centre.y).fold(f32::INFINITY, f32::min);
            let mut next = corner + Point::new(direction * (right - left), 0.0);
            for (&state, circle) in row {
                let mut circle = circle.clone();
                let Point { x, y } = circle.centre;
                circle.centre = corner + Point::new(direction * (x - left), y - top);
                next.y = next.y.max(circle.centre.y + radius + self.gap);
                folded.insert(state, circle);
            }
            (corner, direction) = (next, -direction);
        }
        folded
    }
}
