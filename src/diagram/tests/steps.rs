//! Diagrams that change as an algorithm runs.

use std::collections::BTreeMap;

use super::{assert_reads_back, figure, machine};
use crate::algorithm::{self, Options, Run};
use crate::diagram::{Drawing, Figure, Plan};
use crate::model::Language;
use crate::scene::Side;
use crate::testing::{fa, re, textbook};

/// The diagram of the result at each step, checked to be right and to keep its states still.
pub(super) fn drawings(name: &str, operand: Language) -> Vec<Drawing> {
    let mut run =
        Run::start(algorithm::find(name).unwrap(), vec![operand], Options::default()).unwrap();
    let mut figures = Vec::new();
    while run.advance() {
        let panels = run.panels();
        let shown = panels.iter().filter_map(|panel| panel.content.with_graph(Figure::of));
        figures.extend(shown.filter(|figure| figure.side == Side::Result));
    }
    assert!(figures.len() > 3);
    let (plan, mut centres) = (Plan::new(&figures), BTreeMap::new());
    let draw = |figure: &Figure| {
        assert!(plan.covers(figure));
        let drawing = plan.draw(figure);
        let first = plan.draw(&figures[0]);
        assert_eq!((drawing.width, drawing.height), (first.width, first.height));
        assert_reads_back(figure, &drawing);
        for &state in figure.nodes.keys() {
            let centre = drawing.centre_of(state).unwrap();
            assert_eq!(*centres.entry(state).or_insert(centre), centre);
        }
        drawing
    };
    figures.iter().map(draw).collect()
}

#[test]
fn arrows_stay_put_while_a_diagram_grows() {
    let labels = |drawing: &Drawing| -> Vec<(usize, usize)> {
        let rows = drawing.lines.iter().map(|line| line.to_string().chars().collect::<Vec<_>>());
        let row = |(y, row): (usize, Vec<char>)| {
            (0..row.len()).filter(move |&x| "abε".contains(row[x])).map(move |x| (x, y))
        };
        rows.enumerate().flat_map(row).collect()
    };
    for steps in [drawings("thompson", re("(a|b)*a")), drawings("subset", textbook::ends_in_bb())] {
        let last = labels(steps.last().unwrap());
        assert!(steps.iter().flat_map(labels).all(|place| last.contains(&place)));
    }
}

#[test]
fn states_stay_put_while_others_are_eliminated() {
    let drawings = drawings("eliminate", textbook::arden_three());
    let left = super::shown(drawings.last().unwrap());
    assert!(left.contains("start") && !left.contains("q1"), "{left}");
}

#[test]
fn a_figure_outside_the_plan_is_still_drawn_in_full() {
    let [small, large] = ["→p a:q; q", "→p a:q; q b:r; *r"].map(|rows| figure(&machine(fa(rows))));
    let plan = Plan::new(&[small]);
    assert!(!plan.covers(&large));
    assert_reads_back(&large, &plan.draw(&large));
}
