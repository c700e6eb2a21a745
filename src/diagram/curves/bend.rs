//! Bending arrows until they keep clear of things.
//!
//! Each arrow in turn takes the bend and the label position that collide least with the rest, for
//! a few rounds. The bends are those of TikZ, so one layout serves both it and SVG.

use std::collections::{BTreeMap, BTreeSet};

use super::raster::Raster;
use super::{Arrow, Bezier, Circle, Curvature, Curves, Point, half_size};
use crate::diagram::Figure;
use crate::diagram::lettering::Lettering;
use crate::model::StateId;
use crate::scene::Tone;

const ROUNDS: usize = 2;
/// TikZ puts the control points of a bend at this fraction of the distance between its ends.
const LOOSENESS: f32 = 0.3915;
const BENDS: [i16; 13] = [0, 15, -15, 25, -25, 35, -35, 45, -45, 60, -60, 75, -75];
/// The directions of a loop, best first.
const LOOPS: [i16; 8] = [90, 270, 0, 180, 45, 135, 315, 225];
/// Where along an arrow its label may go, in percent, best first.
const POSITIONS: [u8; 7] = [50, 40, 60, 30, 70, 20, 80];

impl Curves {
    pub(super) fn bend_arrows(&mut self, figure: &Figure, lettering: &Lettering) {
        let mut raster = Raster::new(self.bounds());
        self.circles.values().for_each(|circle| raster.add_state(circle));
        let mut edges: Vec<_> = figure.edges.iter().zip(&lettering.labels).collect();
        // Short arrows have the least choice and loops the most.
        let centre =
            |state: &StateId| self.circles.get(state).map(|c| c.centre).unwrap_or_default();
        edges.sort_by_key(|((from, edge), _)| {
            (*from == edge.to, (centre(from) - centre(&edge.to)).length() as i32)
        });
        let joined = BTreeSet::from_iter(figure.ends());
        let (mut arrows, mut total) = (BTreeMap::new(), 0);
        for _ in 0..ROUNDS {
            total = 0;
            for &((from, edge), label) in &edges {
                let ends = (*from, edge.to);
                if let Some(old) = arrows.remove(&ends) {
                    raster.mark(&old, -1);
                }
                let has_twin = joined.contains(&(edge.to, *from));
                if let Some((cost, arrow)) = self.best_arrow(&raster, ends, label, has_twin) {
                    total += cost;
                    raster.mark(&arrow, 1);
                    arrows.insert(ends, Arrow { tone: edge.tone, ..arrow });
                }
            }
        }
        self.arrows = arrows.into_values().collect();
        self.collisions = total;
    }

    fn best_arrow(
        &self,
        raster: &Raster,
        (from, to): (StateId, StateId),
        label: &str,
        has_twin: bool,
    ) -> Option<(i32, Arrow)> {
        let (source, target) = self.circles.get(&from).zip(self.circles.get(&to))?;
        let mut best: Option<(i32, Arrow)> = None;
        for (curvature, penalty) in curvatures(from == to, has_twin) {
            let is_beaten = |cost| best.as_ref().is_some_and(|(least, _)| *least <= cost);
            let curve = curve(source, target, curvature);
            let penalty = penalty + (curve.0[3] - curve.0[0]).length() as i32 / 14;
            if is_beaten(penalty) {
                continue;
            }
            let line_cost = penalty + raster.line_cost(curve);
            if is_beaten(line_cost) {
                continue;
            }
            let (label_cost, label_centre, position, is_label_on_left) =
                place_label(raster, curve, curvature, label)?;
            if !is_beaten(line_cost + label_cost) {
                let label = label.to_owned();
                let arrow = Arrow {
                    from,
                    to,
                    curvature,
                    curve,
                    label,
                    label_centre,
                    position,
                    is_label_on_left,
                    tone: Tone::Plain,
                };
                best = Some((line_cost + label_cost, arrow));
            }
        }
        best
    }
}

/// The curvatures that an arrow may take, each with how much worse it looks than the best.
fn curvatures(is_loop: bool, has_twin: bool) -> Vec<(Curvature, i32)> {
    if is_loop {
        let ranked = LOOPS.into_iter().zip(0..);
        return ranked.map(|(way, rank)| (Curvature::Loop(way), 5 * rank)).collect();
    }
    // Opposite arrows both bend to their left, and so make a lens.
    let penalty = |bend: i16| match (has_twin, i32::from(bend)) {
        (true, bend @ ..=0) => 40 - bend,
        (true, bend) => (bend - 20).abs() / 2,
        (false, bend) => bend.abs() / 2 + 8 * bend.abs().min(1),
    };
    BENDS.into_iter().map(|bend| (Curvature::Bend(bend), penalty(bend))).collect()
}

fn curve(source: &Circle, target: &Circle, curvature: Curvature) -> Bezier {
    let straight = (target.centre - source.centre).degrees();
    let (out, back) = match curvature {
        Curvature::Bend(bend) => (straight + f32::from(bend), straight + 180.0 - f32::from(bend)),
        Curvature::Loop(way) => (f32::from(way) + 22.0, f32::from(way) - 22.0),
    };
    let (start, end) = (source.rim(out), target.rim(back));
    let reach = match curvature {
        Curvature::Bend(_) => LOOSENESS * (end - start).length(),
        Curvature::Loop(_) => 24.0 + source.radius,
    };
    Bezier([start, start + Point::towards(out) * reach, end + Point::towards(back) * reach, end])
}

/// The cost, the centre, the position and the side of the best place for a label.
fn place_label(
    raster: &Raster,
    curve: Bezier,
    curvature: Curvature,
    label: &str,
) -> Option<(i32, Point, u8, bool)> {
    let half = half_size(label);
    let place = |position: u8, is_left: bool| {
        let t = f32::from(position) / 100.0;
        let away = curve.direction(t).left() * if is_left { 1.0 } else { -1.0 };
        let centre = curve.at(t) + away * (away.x.abs() * half.x + away.y.abs() * half.y + 4.0);
        let is_outside = match curvature {
            Curvature::Bend(0) => away.y < -0.01 || (away.y < 0.01 && away.x > 0.0),
            Curvature::Bend(bend) => (bend > 0) == is_left,
            Curvature::Loop(_) => true,
        };
        let penalty = i32::from(position.abs_diff(50)) / 3 + if is_outside { 0 } else { 6 };
        (penalty + raster.label_cost(centre, half), centre, position, is_left)
    };
    if let Curvature::Loop(_) = curvature {
        return Some(place(50, true));
    }
    let places =
        POSITIONS.into_iter().flat_map(|position| [true, false].map(|side| place(position, side)));
    places.min_by_key(|&(cost, ..)| cost)
}
