//! The geometry behind SVG and TikZ, checked without the raster that chose it.

use super::{figure, machine};
use crate::diagram::Curves;
use crate::diagram::curves::{Arrow, Circle, Point, Room, Series};
use crate::testing::{automaton, re, textbook};

fn covers(arrow: &Arrow, point: Point, margin: Point) -> bool {
    let (offset, reach) = (point - arrow.label_centre, arrow.label_half() + margin);
    offset.x.abs() < reach.x && offset.y.abs() < reach.y
}

fn is_outside(circle: &Circle, point: Point) -> bool {
    let offset = point - circle.centre;
    offset.x.hypot(offset.y) > circle.radius - 0.5
}

#[test]
fn labels_and_arrows_keep_clear_of_each_other_and_of_states() {
    let examples = [textbook::six_states(), textbook::arden_three()].map(machine);
    for automaton in examples.into_iter().chain([automaton("thompson", &re("(a|b)*"))]) {
        let figure = figure(&automaton);
        let Curves { circles, arrows, .. } = Curves::new(&figure);
        assert_eq!((circles.len(), arrows.len()), (figure.nodes.len(), figure.edges.len()));
        for (index, arrow) in arrows.iter().enumerate() {
            for point in arrow.curve.points(2.0) {
                assert!(!arrows.iter().any(|other| covers(other, point, Point::default())));
                assert!(circles.values().all(|it| is_outside(it, point)), "{automaton:?}");
            }
            let overlaps = |other| covers(other, arrow.label_centre, arrow.label_half());
            assert!(!arrows[..index].iter().any(overlaps), "{automaton:?}");
        }
    }
}

#[test]
fn a_long_chain_is_folded_into_rows_rather_than_shrunk() {
    let room = Room(Point::new(525.0, 850.0));
    for (name, expression) in
        [("minimize", "(a{14})*"), ("minimize", "(a{40})*"), ("thompson", "(a|b)*abb")]
    {
        let figure = figure(&automaton(name, &re(expression)));
        assert!(room.scale(Curves::new(&figure).size()) < 0.55, "{expression} is long");
        let folded = Curves::within(&figure, room);
        assert!(room.scale(folded.size()) > 0.75, "{expression}: {:?}", folded.size());
        for point in folded.arrows.iter().flat_map(|arrow| arrow.curve.points(2.0)) {
            assert!(folded.circles.values().all(|it| is_outside(it, point)), "{expression}");
        }
    }
}

#[test]
fn a_step_keeps_the_places_of_the_finished_diagram() {
    let whole = figure(&automaton("thompson", &re("(a|b)*")));
    let mut part = whole.clone();
    let (first, _) = part.nodes.pop_first().unwrap();
    part.edges.retain(|(from, edge)| *from != first && edge.to != first);
    let mut series = Series::new(Room(Point::new(750.0, 900.0)));
    let (whole, part) = (series.whole(&whole), series.part(&part).unwrap());
    assert_eq!(part.circles.len() + 1, whole.circles.len());
    assert!(part.circles.iter().all(|(id, circle)| circle.centre == whole.circles[id].centre));
}
