//! The response of the linearised equations: an outline at once, and the rest a little at a time.

use crate::extent::Extent;
use actio_mechanics::System;
use actio_mechanics::analysis::Harmonic;
use serde::{Deserialize, Serialize};

/// Between neighbours in an outline, the response changes by no more than this share of itself, or
/// so many radians. Its chords are then within about a hundredth of the curve.
const SMOOTH: f64 = 0.15;
/// Nor are they farther apart than this share of the range.
const WIDEST_GAP: f64 = 0.07;

/// The response at one frequency.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stop {
    /// The value of the parameter.
    pub value: f64,
    /// `None` if the motion did not become steady.
    pub harmonic: Option<Harmonic>,
}

impl Stop {
    fn is_like(self, other: Self) -> bool {
        let (Some(a), Some(b)) = (self.harmonic, other.harmonic) else {
            return self.harmonic == other.harmonic;
        };
        let rise = (a.amplitude - b.amplitude).abs();
        rise <= SMOOTH * a.amplitude && (a.lag - b.lag).abs() <= SMOOTH
    }
}

/// What is linearised, and about where.
pub(super) struct Linearisation {
    pub system: System,
    /// The number of the parameter that sets the frequency.
    pub parameter: usize,
    /// The coordinate that is measured.
    pub coordinate: usize,
    /// A typical displacement of it.
    pub length: f64,
    /// The configuration at rest.
    pub rest: Vec<f64>,
}

/// The linear response over a range of the parameter.
pub(super) struct LinearCurve {
    about: Linearisation,
    /// Those so far, ascending.
    pub stops: Vec<Stop>,
    /// The evenly spaced values that the outline left out.
    missing: Vec<f64>,
}

impl LinearCurve {
    /// The outline of a curve that will have so many even `cells`.
    pub fn outline(about: Linearisation, range: Extent, cells: usize) -> Self {
        let values: Vec<f64> = range.spread(cells).collect();
        let mut curve = Self {
            about,
            stops: Vec::new(),
            missing: Vec::new(),
        };
        let ends = [curve.add(values[0]), curve.add(values[cells])];
        curve.bridge(ends, &values[1..cells], WIDEST_GAP * range.span());
        curve
    }

    /// Adds the stop at `value`, and gives it.
    pub fn add(&mut self, value: f64) -> Stop {
        let about = &self.about;
        let system = about.system.varied(about.parameter, value);
        let harmonic = system.linear_response(&about.rest, about.coordinate, about.length);
        let stop = Stop { value, harmonic };
        let at = self.stops.partition_point(|known| known.value < value);
        self.stops.insert(at, stop);
        stop
    }

    /// Adds up to so many of the missing stops.
    pub fn fill_in(&mut self, count: usize) {
        let left = self.missing.len().saturating_sub(count);
        for value in self.missing.split_off(left) {
            self.add(value);
        }
    }

    /// Halves the gap between two stops, by the values `between` them, until a chord will do.
    fn bridge(&mut self, [low, high]: [Stop; 2], between: &[f64], widest: f64) {
        if between.is_empty() || (high.value - low.value <= widest && low.is_like(high)) {
            self.missing.extend_from_slice(between);
            return;
        }
        let half = between.len() / 2;
        let middle = self.add(between[half]);
        self.bridge([low, middle], &between[..half], widest);
        self.bridge([middle, high], &between[half + 1..], widest);
    }
}
