//! The points of curved shapes.

use actio_query::spread;
use glam::{DVec2, DVec3};
use std::f64::consts::{PI, TAU};

const COIL_TURNS: f64 = 8.5;
const COIL_POINTS: usize = 170;

/// `count` + 1 points round a circle, given as its centre, its radius and perhaps its axis.
pub(super) fn rim(numbers: &[f64], count: usize) -> impl Iterator<Item = DVec3> + use<> {
    let centre = DVec3::from_slice(numbers);
    let radius = numbers[3];
    let axis = numbers.get(4..7).map_or(DVec3::Z, DVec3::from_slice);
    let (across, up) = axis.normalize_or(DVec3::Z).any_orthonormal_pair();
    let point = move |angle: f64| centre + radius * (across * angle.cos() + up * angle.sin());
    spread(0.0, TAU, count).map(point)
}

/// A helix seen a little from the side, with straight ends.
pub(crate) fn coil(from: DVec2, to: DVec2, radius: f64) -> impl Iterator<Item = DVec2> {
    let length = from.distance(to);
    let along = (to - from).normalize_or(DVec2::X);
    let lead = (0.12 * length).min(2.0 * radius);
    let lean = (0.026 * length).min(0.9 * radius);
    let turn = move |share: f64| {
        let angle = share * COIL_TURNS * TAU;
        let axis = lead + lean + share * (length - 2.0 * (lead + lean));
        from + along * (axis + lean * (angle + PI).cos()) + along.perp() * radius * angle.sin()
    };
    let turns = spread(0.0, 1.0, COIL_POINTS).map(turn);
    [from].into_iter().chain(turns).chain([to])
}

/// A box with rounded corners, from its centre and half of its size.
pub(super) fn rounded_box(centre: DVec2, half: DVec2) -> impl Iterator<Item = DVec2> {
    let radius = (0.22 * half.min_element()).min(6.0);
    let direction = |quarters: f64| DVec2::from_angle(quarters * PI / 2.0);
    let corner = move |quarter: f64| {
        let hub = centre + (half - radius) * direction(quarter + 0.5).signum();
        spread(0.0, 1.0, 5).map(move |share| hub + radius * direction(quarter + share))
    };
    [0.0, 1.0, 2.0, 3.0].into_iter().flat_map(corner)
}
