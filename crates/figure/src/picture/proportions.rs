//! The shape of panel that suits a system's drawing.

use super::drawing::{Source, outline};
use crate::canvas::Window;
use actio_mechanics::System;
use actio_mechanics::text::ShapeKind;
use actio_query::Extent;
use actio_scene::controls::start_range;
use glam::DVec3;

/// A drawing that is this many times as wide as it is high is a band.
const BAND: f64 = 2.6;
/// The steps in which the coordinates are taken through their ranges.
const STEPS: u32 = 8;

/// The answer of [`is_flat`], as the system keeps it.
#[derive(Clone, Copy)]
struct Flatness(bool);

/// Whether the drawing is a wide band, as that of a mass on a spring is. It is judged once for a
/// text, so that no slider changes the layout.
pub fn is_flat(system: &System) -> bool {
    system.of_formulas(|| Flatness(is_band(system))).0
}

fn is_band(system: &System) -> bool {
    match Source::of(system) {
        Some(Source::Text) => is_drawn_flat(system),
        Some(Source::Skeleton(skeleton)) => skeleton.only_axis() == Some(DVec3::X),
        _ => false,
    }
}

fn is_drawn_flat(system: &System) -> bool {
    let picture = system.picture();
    // A trail says that the motion roams the plane.
    let roams = (picture.shapes.iter()).any(|shape| shape.kind == ShapeKind::Trail);
    if picture.is_solid || roams {
        return false;
    }
    let start = system.initial();
    let range = |i: usize| match start_range(system, i, 0) {
        Some(bounds) => Extent::new(bounds.low, bounds.high),
        None => Extent::within(start.q[i]).sound(),
    };
    let mut points = Vec::new();
    for step in 0..=STEPS {
        let share = f64::from(step) / f64::from(STEPS);
        let q: Vec<f64> = (0..start.q.len()).map(|i| range(i).at(share)).collect();
        points.extend(outline(&picture.shapes, &system.drawn(0.0, &q, &start.v)));
    }
    let Window { x, y } = Window::around(points.iter().map(|point| point.truncate()));
    x.span() > BAND * y.span()
}
