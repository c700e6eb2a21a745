//! The diagrams of one document. A state keeps its place from one to the next, so that a reader
//! sees what has changed, and few of them need a layout of their own.

use super::{Circle, Curves, Room, radius_for};
use crate::diagram::lettering::{Aliases, Lettering};
use crate::diagram::{Figure, Glossary};
use crate::scene::Node;

/// How many layouts are remembered.
const KEPT: usize = 12;
/// How many states and arrows may be laid out for single steps, in all.
const EFFORT: usize = 3_000;
/// How much more each arrow may collide before the states are given new places.
const TOLERANCE: i32 = 10;

pub(crate) struct Series {
    room: Room,
    glossary: Glossary,
    /// The latest is last.
    layouts: Vec<(Figure, Curves)>,
    effort: usize,
}

impl Series {
    pub(crate) fn new(room: Room) -> Self {
        Self { room, glossary: Glossary::default(), layouts: Vec::new(), effort: 0 }
    }

    /// Draws something finished, as it was drawn before if it was.
    pub(crate) fn whole(&mut self, figure: &Figure) -> Curves {
        let (figure, key) = self.glossary.shortened(figure);
        defining(key, self.laid_out(&figure))
    }

    fn laid_out(&mut self, figure: &Figure) -> Curves {
        self.repeated(figure).unwrap_or_else(|| {
            let curves = Curves::within(figure, self.room);
            self.effort += figure.nodes.len() + figure.edges.len();
            if self.layouts.len() == KEPT {
                self.layouts.remove(0);
            }
            self.layouts.push((figure.clone(), curves.clone()));
            curves
        })
    }

    /// Draws one step, in the places of a figure that has all of its states. It gives up once many
    /// steps have needed layouts of their own.
    pub(crate) fn part(&mut self, figure: &Figure) -> Option<Curves> {
        let (figure, key) = self.glossary.shortened(figure);
        let figure = &figure;
        let moved = || self.layouts.iter().rev().find_map(|layout| in_places_of(layout, figure));
        let known = self.repeated(figure).or_else(moved);
        let curves = known.or_else(|| (self.effort < EFFORT).then(|| self.laid_out(figure)))?;
        Some(defining(key, curves))
    }

    fn repeated(&self, figure: &Figure) -> Option<Curves> {
        let is_alike = |(known, _): &&(Figure, Curves)| {
            known.nodes.len() == figure.nodes.len() && known.ends().eq(figure.ends())
        };
        self.layouts.iter().rev().filter(is_alike).find_map(|layout| in_places_of(layout, figure))
    }
}

fn defining(names: Vec<String>, mut curves: Curves) -> Curves {
    curves.key.splice(0..0, names);
    curves
}

fn in_places_of((known, layout): &(Figure, Curves), figure: &Figure) -> Option<Curves> {
    let is_known =
        |(id, node): (_, &Node)| known.nodes.get(id).is_some_and(|n| n.name == node.name);
    if !figure.nodes.iter().all(is_known) {
        return None;
    }
    let lettering = Lettering::new(figure, &Aliases::of(known));
    let mut curves = Curves { frame: Some(layout.bounds()), ..Curves::default() };
    for ((id, node), name) in figure.nodes.iter().zip(&lettering.names) {
        let place = layout.circles.get(id).filter(|place| radius_for(name) <= place.radius)?;
        curves.circles.insert(*id, Circle::new(node, name, place.centre, place.radius));
    }
    let arrows = figure.edges.iter().zip(&lettering.labels).map(|((from, edge), label)| {
        let mut arrows = layout.arrows.iter();
        let same = arrows.find(|a| (a.from, a.to, &a.label) == (*from, edge.to, label))?;
        Some(super::Arrow { tone: edge.tone, ..same.clone() })
    });
    if let Some(arrows) = arrows.collect() {
        curves.arrows = arrows;
    } else {
        curves.bend_arrows(figure, &lettering);
        let usual = layout.collisions / layout.arrows.len().max(1) as i32;
        let most = (usual + TOLERANCE) * figure.edges.len() as i32;
        (curves.collisions <= most).then_some(())?;
    }
    Some(curves.with_key(figure, &lettering))
}
