//! Diagrams for paper: circles on the lattice, fitted to a page, with curved arrows between them.

mod bend;
mod fit;
mod geometry;
mod raster;
mod series;

use std::collections::BTreeMap;

pub(crate) use fit::Room;
pub(crate) use geometry::{Bezier, Point};
pub(crate) use series::Series;

use super::Figure;
use super::dimensions::Dimensions;
use super::lattice::{self, Placement};
use super::lettering::{Aliases, Lettering};
use crate::model::{StateId, text};
use crate::scene::{Node, Tone};

/// The width of a typical character and the height of a line, in a 16-pixel font.
pub(crate) const LETTER: Point = Point { x: 8.6, y: 16.0 };
pub(crate) const KEY_LINE: f32 = 22.0;
/// About how many arrows are bent in the search for one layout, at most.
const EFFORT: usize = 1_500;
const LEAST_RADIUS: f32 = 22.0;
/// How far apart states may be, each with what it costs for each arrow. The first is only for a
/// diagram that would not fit.
const SPREADS: [(f32, i32); 4] = [(0.82, 4), (1.0, 0), (1.5, 12), (2.2, 28)];
/// What it costs, for each arrow, not to draw an automaton as books do.
const UNFAMILIAR: i32 = 20;

type Circles = BTreeMap<StateId, Circle>;

/// A state.
#[derive(Clone)]
pub(crate) struct Circle {
    pub(crate) centre: Point,
    pub(crate) radius: f32,
    pub(crate) name: String,
    pub(crate) is_start: bool,
    pub(crate) is_accepting: bool,
    pub(crate) tone: Tone,
    /// The name of its block in a partition.
    pub(crate) block: Option<String>,
}

impl Circle {
    fn new(node: &Node, name: &str, centre: Point, radius: f32) -> Self {
        let Node { is_start, is_accepting, tone, .. } = *node;
        let (name, block) = (name.to_owned(), node.block_name.clone());
        Self { centre, radius, name, is_start, is_accepting, tone, block }
    }

    fn rim(&self, degrees: f32) -> Point {
        self.centre + Point::towards(degrees) * self.radius
    }

    /// The arrow from nowhere, if it is a start state.
    pub(crate) fn start_arrow(&self) -> Option<Bezier> {
        let along = |pixels| self.rim(180.0) - Point::new(pixels, 0.0);
        self.is_start.then(|| Bezier([30.0, 20.0, 10.0, 0.0].map(along)))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Curvature {
    /// So many degrees to the left of straight.
    Bend(i16),
    /// Out and back, clockwise, in this direction.
    Loop(i16),
}

#[derive(Clone)]
pub(crate) struct Arrow {
    pub(crate) from: StateId,
    pub(crate) to: StateId,
    pub(crate) curvature: Curvature,
    pub(crate) curve: Bezier,
    pub(crate) label: String,
    pub(crate) label_centre: Point,
    /// How far along the curve the label is, in percent.
    pub(crate) position: u8,
    pub(crate) is_label_on_left: bool,
    pub(crate) tone: Tone,
}

impl Arrow {
    /// Half of the label's width and height.
    pub(crate) fn label_half(&self) -> Point {
        half_size(&self.label)
    }
}

fn half_size(label: &str) -> Point {
    Point::new(text::width(label) as f32 * LETTER.x, LETTER.y - 2.0) * 0.5
}

fn radius_for(name: &str) -> f32 {
    (half_size(name).x + 9.0).max(LEAST_RADIUS)
}

/// A figure laid out for paper.
#[derive(Clone, Default)]
pub(crate) struct Curves {
    pub(crate) circles: Circles,
    pub(crate) arrows: Vec<Arrow>,
    /// What the aliases stand for, a line each.
    pub(crate) key: Vec<String>,
    /// The corners of the larger diagram that this is a step towards.
    pub(crate) frame: Option<(Point, Point)>,
    /// What the collisions and detours of the arrows cost.
    collisions: i32,
}

impl Curves {
    pub(crate) fn new(figure: &Figure) -> Self {
        Self::within(figure, Room::UNLIMITED)
    }

    /// The layout that is tidiest once it is [scaled](Room::scale) to fit.
    pub(crate) fn within(figure: &Figure, room: Room) -> Self {
        let lettering = Lettering::new(figure, &Aliases::of(figure));
        let dimensions = Dimensions::new(figure, &lettering);
        let (states, arrows) = (dimensions.states.len(), dimensions.arrows.len());
        let mut proposals = lattice::proposals(&dimensions);
        if arrows <= 2 * states {
            proposals.insert(0, lattice::symmetric(&dimensions));
        }
        // Reading from left to right matters most where there are few cycles to draw.
        let order = if 2 * arrows <= 3 * states { 12 } else { 4 };
        // Readers know Thompson's automata by their symmetric shape, which is the first proposal.
        let is_silent = |label: &&String| matches!(label.as_str(), "ε" | "λ");
        let is_thompson =
            arrows <= 2 * states && 2 * lettering.labels.iter().filter(is_silent).count() > arrows;
        let mut candidates = Vec::new();
        for (rank, placement) in proposals.iter().enumerate() {
            let unfamiliar = if is_thompson && rank > 0 { UNFAMILIAR } else { 0 };
            let at = |spread, sizes| {
                circles(figure, &lettering, &dimensions, placement, (spread, sizes))
            };
            let is_tight = room.is_tight_for(&at(1.0, Sizes::Equal));
            let sizes = if is_tight { Sizes::Own } else { Sizes::Equal };
            // Crowded figures are spread out, until the room costs more than the collisions.
            for &(spread, cost) in &SPREADS[usize::from(!is_tight)..] {
                let penalty = order * placement.disorder + (cost + unfamiliar) * arrows as i32;
                let arrangements = room.arrangements(at(spread, sizes), &dimensions).into_iter();
                candidates.extend(arrangements.map(|(cost, circles)| (penalty + cost, circles)));
            }
        }
        let estimate = |(penalty, circles): &(i32, Circles)| {
            penalty + room.shrinking(fit::size(circles), states)
        };
        candidates.sort_by_cached_key(estimate);
        let mut best: Option<(i32, Self)> = None;
        for candidate in candidates.into_iter().take((EFFORT / arrows.max(1)).max(SPREADS.len())) {
            if best.as_ref().is_some_and(|(least, _)| *least <= estimate(&candidate)) {
                break;
            }
            let (penalty, circles) = candidate;
            let mut curves = Self { circles, ..Self::default() };
            curves.bend_arrows(figure, &lettering);
            let flaws = penalty + curves.collisions + room.shrinking(curves.size(), states);
            best = best.filter(|(least, _)| *least <= flaws).or(Some((flaws, curves)));
        }
        best.map(|(_, curves)| curves).unwrap_or_default().with_key(figure, &lettering)
    }

    fn with_key(self, figure: &Figure, lettering: &Lettering) -> Self {
        let key = lettering.key.iter().map(|alias| format!("{} = {}", alias.short, alias.full));
        Self { key: figure.caption.iter().cloned().chain(key).collect(), ..self }
    }

    /// The size without the key. TikZ counts the control points of a curve, so this does too.
    pub(crate) fn size(&self) -> Point {
        let controls = self.arrows.iter().flat_map(|arrow| arrow.curve.0);
        let (low, high) = controls.fold(self.bounds(), |(low, high), p| (low.min(p), high.max(p)));
        high - low
    }

    /// Each line of the key, with the middle of its left end.
    pub(crate) fn key_lines(&self) -> impl Iterator<Item = (Point, &str)> {
        let (low, high) = self.bounds();
        let start = move |row: usize| Point::new(low.x, high.y + KEY_LINE * (row + 1) as f32);
        self.key.iter().enumerate().map(move |(row, line)| (start(row), line.as_str()))
    }

    /// The top left and bottom right corners of everything.
    pub(crate) fn bounds_with_key(&self) -> (Point, Point) {
        let (low, high) = self.bounds();
        let ends = self.key_lines().map(|(start, line)| start + half_size(line) * 2.0);
        (low, ends.fold(high, Point::max))
    }

    /// The same without the key.
    pub(crate) fn bounds(&self) -> (Point, Point) {
        let rims = self.circles.values().flat_map(|c| [0.0, 90.0, 180.0, 270.0].map(|d| c.rim(d)));
        let starts = self.circles.values().filter_map(Circle::start_arrow);
        let lines = self.arrows.iter().map(|arrow| arrow.curve).chain(starts);
        let labels = self
            .arrows
            .iter()
            .flat_map(|a| [-1.0, 1.0].map(|s| a.label_centre + a.label_half() * s));
        Point::bounds(rims.chain(lines.flat_map(|line| line.points(8.0))).chain(labels))
    }
}

/// Whether one long name makes every circle large, which looks better if there is room.
#[derive(Clone, Copy, PartialEq)]
enum Sizes {
    Equal,
    Own,
}

/// The states at their sites, with columns as far apart as the labels between them need.
fn circles(
    figure: &Figure,
    lettering: &Lettering,
    dimensions: &Dimensions,
    placement: &Placement,
    (spread, sizes): (f32, Sizes),
) -> Circles {
    let largest = lettering.names.iter().map(|name| radius_for(name)).fold(LEAST_RADIUS, f32::max);
    let radius = |name: &str| if sizes == Sizes::Equal { largest } else { radius_for(name) };
    let site = |state: &StateId| placement.sites.get(state).copied().unwrap_or_default();
    let mut gaps = vec![52.0_f32; placement.sites.len()];
    for ((from, to), &width) in &dimensions.arrows {
        let (a, b) = (site(from).0, site(to).0);
        if let Some(gap) = gaps.get_mut(a.min(b) as usize).filter(|_| (a - b).abs() <= 1) {
            *gap = gap.max(width as f32 * LETTER.x + if a == b { 0.0 } else { 40.0 });
        }
    }
    let mut radii = vec![LEAST_RADIUS; gaps.len() + 1];
    for (id, name) in figure.nodes.keys().zip(&lettering.names) {
        if let Some(widest) = radii.get_mut(site(id).0 as usize) {
            *widest = widest.max(radius(name));
        }
    }
    let circle = |((id, node), name): ((&StateId, &Node), &String)| {
        let (column, row) = site(id);
        let steps = gaps.iter().zip(radii.windows(2)).take(column as usize);
        let x = steps.map(|(gap, radii)| gap + radii[0] + radii[1]).sum();
        let centre =
            Point::new(x, row as f32 * placement.row_height * (2.0 * largest + 56.0)) * spread;
        (*id, Circle::new(node, name, centre, radius(name)))
    };
    figure.nodes.iter().zip(&lettering.names).map(circle).collect()
}
