//! The geometry behind SVG and TikZ, checked without the raster that chose it.

use super::{figure, machine};
use crate::diagram::Curves;
use crate::diagram::curves::{Arrow, Point};
use crate::testing::{automaton, re, textbook};

fn covers(arrow: &Arrow, point: Point, margin: Point) -> bool {
    let (offset, reach) = (point - arrow.label_centre, arrow.label_half() + margin);
    offset.x.abs() < reach.x && offset.y.abs() < reach.y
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
                for circle in circles.values() {
                    let offset = point - circle.centre;
                    assert!(offset.x.hypot(offset.y) > circle.radius - 0.5, "{automaton:?}");
                }
            }
            let overlaps = |other| covers(other, arrow.label_centre, arrow.label_half());
            assert!(!arrows[..index].iter().any(overlaps), "{automaton:?}");
        }
    }
}
