//! SVG in the style of a textbook. Arrowheads are plain paths, since not every viewer has markers.

use std::io::{self, Write};

use super::subscripted;
use crate::diagram::curves::{Bezier, Circle, Curves, Point};

const MARGIN: f32 = 14.0;
const HEAD: f32 = 10.0;
/// From the middle of a line of text down to its baseline.
const BASELINE: f32 = 5.0;
const FONT: &str = "'STIX Two Text', 'Times New Roman', 'Liberation Serif', serif";

pub(super) fn write(curves: &Curves, out: &mut dyn Write) -> io::Result<()> {
    let (low, high) = curves.bounds_with_key();
    let (x, y) = ((low.x - MARGIN).floor(), (low.y - MARGIN).floor());
    let (width, height) = ((high.x + MARGIN - x).ceil(), (high.y + MARGIN - y).ceil());
    let size = format!(r#"width="{width}" height="{height}""#);
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="{x} {y} {width} {height}">"#
    )?;
    writeln!(out, r#"<rect x="{x}" y="{y}" {size} fill="white"/>"#)?;
    writeln!(out, r#"<g fill="none" stroke="black" stroke-width="1.3">"#)?;
    curves.circles.values().try_for_each(|circle| state(circle, out))?;
    curves.arrows.iter().try_for_each(|edge| arrow(edge.curve, out))?;
    writeln!(out, "</g>")?;
    writeln!(
        out,
        r#"<g font-family="{FONT}" font-size="17" text-anchor="middle" xml:space="preserve">"#
    )?;
    for circle in curves.circles.values() {
        words(circle.centre, "", &name(&circle.name), out)?;
    }
    for edge in &curves.arrows {
        words(edge.label_centre, "", &escaped(&edge.label), out)?;
    }
    for (start, line) in curves.key_lines() {
        words(start, r#" text-anchor="start""#, &escaped(line), out)?;
    }
    writeln!(out, "</g>\n</svg>")
}

fn state(circle: &Circle, out: &mut dyn Write) -> io::Result<()> {
    let Circle { centre: Point { x, y }, radius, .. } = *circle;
    for radius in [radius].into_iter().chain(circle.is_accepting.then_some(radius - 4.0)) {
        writeln!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"/>"#)?;
    }
    circle.start_arrow().map_or(Ok(()), |line| arrow(line, out))
}

fn arrow(Bezier([start, first, second, tip]): Bezier, out: &mut dyn Write) -> io::Result<()> {
    let back = (second - tip).unit() * HEAD;
    // The line stops in the notch of the head, or it would blunt the tip.
    let (notch, wing) = (tip + back * 0.75, back.left() * 0.38);
    let [start, first, second, tip, notch, left, right] =
        [start, first, second, tip, notch, tip + back + wing, tip + back - wing]
            .map(|Point { x, y }| format!("{x:.1},{y:.1}"));
    writeln!(out, r#"<path d="M{start} C{first} {second} {notch}"/>"#)?;
    writeln!(out, r#"<polygon points="{tip} {left} {notch} {right}" fill="black" stroke="none"/>"#)
}

fn words(at: Point, attributes: &str, markup: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<text x="{:.1}" y="{:.1}"{attributes}>{markup}</text>"#, at.x, at.y + BASELINE)
}

fn name(name: &str) -> String {
    subscripted(name).map_or_else(
        || escaped(name),
        |(letter, digits)| {
            format!(r#"<tspan font-style="italic" dy="-2">{letter}</tspan><tspan font-size="12" dy="4">{digits}</tspan>"#)
        },
    )
}

/// Control characters are already spelt out, which leaves two that XML forbids.
fn escaped(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    text.replace('\u{fffe}', r"\u{fffe}").replace('\u{ffff}', r"\u{ffff}")
}
