//! A smooth curve through given values.

use crate::error::{Error, Refusal};
use crate::matrix::solve;
use std::ops::RangeInclusive;

/// A parabola needs three values, and the dense solver takes the cube of their number.
const KNOTS: RangeInclusive<usize> = 3..=100;

/// A cubic spline through evenly spaced values, with a continuous second derivative.
///
/// Its end pieces are parabolas.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Spline {
    interval: [f64; 2],
    values: Vec<f64>,
    /// The second derivative at each knot, with the distance between knots as the unit of time.
    bends: Vec<f64>,
}

impl Spline {
    /// Through 3 to 100 finite `values`, the first and last at the ends of `interval`.
    pub fn new(interval: [f64; 2], values: &[f64]) -> Result<Self, Error> {
        let [start, end] = interval;
        let is_valid = KNOTS.contains(&values.len()) && start < end;
        if !is_valid {
            return Err(Refusal::SplineArguments.into());
        }
        Ok(Self {
            interval,
            values: values.to_vec(),
            bends: bends(values).ok_or(Refusal::SplineArguments)?,
        })
    }

    /// The value and its first two derivatives.
    pub fn at(&self, t: f64) -> [f64; 3] {
        let [start, end] = self.interval;
        let pieces = self.values.len() - 1;
        let pitch = (end - start) / pieces as f64;
        let place = (t - start) / pitch;
        let k = (place as usize).min(pieces - 1);

        // The weights of the knot before and the knot after.
        let b = place - k as f64;
        let a = 1.0 - b;
        let [y0, y1] = [self.values[k], self.values[k + 1]];
        let [m0, m1] = [self.bends[k], self.bends[k + 1]];
        let value = a * y0 + b * y1 + ((a * a * a - a) * m0 + (b * b * b - b) * m1) / 6.0;
        let slope = y1 - y0 + ((3.0 * b * b - 1.0) * m1 - (3.0 * a * a - 1.0) * m0) / 6.0;
        let bend = a * m0 + b * m1;
        [value, slope / pitch, bend / (pitch * pitch)]
    }
}

/// The bends that make the slope continuous, where each end bends as its neighbour does.
fn bends(values: &[f64]) -> Option<Vec<f64>> {
    let n = values.len();
    let mut matrix = vec![0.0; n * n];
    let mut right = vec![0.0; n];
    matrix[..2].copy_from_slice(&[1.0, -1.0]);
    for i in 1..n - 1 {
        matrix[i * n + i - 1..][..3].copy_from_slice(&[1.0, 4.0, 1.0]);
        right[i] = 6.0 * (values[i - 1] - 2.0 * values[i] + values[i + 1]);
    }
    matrix[n * n - 2..].copy_from_slice(&[-1.0, 1.0]);
    solve(&matrix, &right)
}
