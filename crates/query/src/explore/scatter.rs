//! Where the starts of many motions are put.

use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};
use std::f64::consts::{PI, TAU};

/// The inverses of the plastic number and of its square, whose multiples spread most evenly.
const EVEN_STEP: DVec2 = dvec2(0.754_877_666_246_692_7, 0.569_840_290_998_053_2);

/// An angle brought within ±π.
pub fn wrapped(angle: f64) -> f64 {
    (angle + PI).rem_euclid(TAU) - PI
}

/// Points that fill the unit square evenly, however many are taken.
pub(super) fn scattered(index: usize) -> DVec2 {
    (0.5 + EVEN_STEP * index as f64).fract()
}

/// A region of the plane of a coordinate and its momentum, painted in dabs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Blob {
    /// The coordinate.
    pub coordinate: usize,
    /// The centre of each dab. There is at least one.
    pub centres: Vec<DVec2>,
    /// The half-axes of each dab.
    pub radius: DVec2,
}

impl Blob {
    /// A point within it. Any first few points already cover it.
    pub(super) fn point(&self, index: usize) -> DVec2 {
        let dabs = self.centres.len();
        let [area, turn] = scattered(index / dabs).to_array();
        self.centres[index % dabs] + self.radius * area.sqrt() * DVec2::from_angle(TAU * turn)
    }
}
