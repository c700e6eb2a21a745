//! Points and Bézier curves, in pixels. The y axis points down and angles run anticlockwise.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f32,
    pub(crate) y: f32,
}

impl Point {
    pub(crate) fn new(x: f32, y: f32) -> Self {
        Self { x, y }
    }

    /// One pixel in this direction.
    pub(super) fn towards(degrees: f32) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        Self::new(cos, -sin)
    }

    pub(crate) fn min(self, other: Self) -> Self {
        Self::new(self.x.min(other.x), self.y.min(other.y))
    }

    pub(crate) fn max(self, other: Self) -> Self {
        Self::new(self.x.max(other.x), self.y.max(other.y))
    }

    /// The top left and bottom right corners of the least box round these.
    pub(super) fn bounds(points: impl Iterator<Item = Self>) -> (Self, Self) {
        let boxes = points.map(|point| (point, point));
        boxes.reduce(|(low, high), (p, _)| (low.min(p), high.max(p))).unwrap_or_default()
    }

    pub(super) fn degrees(self) -> f32 {
        (-self.y).atan2(self.x).to_degrees()
    }

    pub(super) fn length(self) -> f32 {
        self.x.hypot(self.y)
    }

    pub(crate) fn unit(self) -> Self {
        self * self.length().max(f32::EPSILON).recip()
    }

    /// A quarter turn to the left.
    pub(crate) fn left(self) -> Self {
        Self::new(self.y, -self.x)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f32> for Point {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// A cubic curve: its start, two control points and its end.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bezier(pub(crate) [Point; 4]);

impl Bezier {
    /// The point at a time from 0 to 1.
    pub(super) fn at(&self, t: f32) -> Point {
        let ([a, b, c, d], s) = (self.0, 1.0 - t);
        let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
        let mix = |a, b, c, d| weights[0] * a + weights[1] * b + weights[2] * c + weights[3] * d;
        Point::new(mix(a.x, b.x, c.x, d.x), mix(a.y, b.y, c.y, d.y))
    }

    pub(super) fn direction(&self, t: f32) -> Point {
        (self.at(t + 0.01) - self.at(t - 0.01)).unit()
    }

    /// Points along it, no more than about so far apart.
    pub(crate) fn points(self, spacing: f32) -> impl Iterator<Item = Point> {
        let length: f32 = self.0.windows(2).map(|leg| (leg[1] - leg[0]).length()).sum();
        let count = (length / spacing).ceil().max(1.0);
        (0..=count as usize).map(move |index| self.at(index as f32 / count))
    }
}
