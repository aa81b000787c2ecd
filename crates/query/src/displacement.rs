//! Displacements of a path along one coordinate, and how closely the integrals over them are taken.

use actio_mechanics::{Error, Jet, Path, SmoothSpline};
use serde::{Deserialize, Serialize};

/// The relative error of the integrals that are shown: well below their five digits.
pub(crate) const INTEGRAL_TOLERANCE: f64 = 1e-9;
/// How often an integral over one short path may halve a piece.
pub(crate) const HALVINGS: usize = 150;

/// `dimension` components, of which only that of `coordinate` is not zero.
pub fn along(dimension: usize, coordinate: usize, value: f64) -> Vec<f64> {
    let mut components = vec![0.0; dimension];
    components[coordinate] = value;
    components
}

/// δξ, where it moves one coordinate only.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Displacement {
    spline: SmoothSpline,
    coordinate: usize,
    dimension: usize,
}

impl Displacement {
    /// Through `values` at even times. It fails if the interval is empty.
    pub fn new(
        dimension: usize,
        coordinate: usize,
        interval: [f64; 2],
        values: &[f64],
    ) -> Result<Self, Error> {
        Ok(Self {
            spline: SmoothSpline::new(interval, values)?,
            coordinate,
            dimension,
        })
    }

    /// The same unit shift at all times, for which the principle is the balance of momentum.
    pub(crate) fn uniform(dimension: usize, coordinate: usize) -> Result<Self, Error> {
        Self::new(dimension, coordinate, [0.0, 1.0], &[1.0; 3])
    }

    /// Its one component.
    pub fn value(&self, t: f64) -> f64 {
        let [value, ..] = self.spline.at(t);
        value
    }

    /// The rate of its one component.
    pub fn rate(&self, t: f64) -> f64 {
        let [_, rate, _] = self.spline.at(t);
        rate
    }

    /// Moves the `jet` of a path at `t` by this.
    pub(crate) fn add_to(&self, jet: &mut Jet, t: f64) {
        let [value, rate, acceleration] = self.spline.at(t);
        jet.value[self.coordinate] += value;
        jet.rate[self.coordinate] += rate;
        jet.acceleration[self.coordinate] += acceleration;
    }
}

impl Path for Displacement {
    fn jet(&self, t: f64) -> Jet {
        Jet::written_by(self, t)
    }

    fn write_jet(&self, t: f64, jet: &mut Jet) {
        jet.reset(self.dimension);
        self.add_to(jet, t);
    }
}
