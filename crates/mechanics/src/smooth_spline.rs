//! A curve through given values whose acceleration has no corners.

use crate::error::{Error, Refusal};
use crate::matrix::solve;

/// The weights of a third difference, from the earliest value to the latest.
const THIRD_DIFFERENCE: [f64; 4] = [-1.0, 3.0, -3.0, 1.0];
/// 120 times the integral of the product of two quadratic B-splines, by how far apart they are.
const OVERLAPS: [f64; 3] = [66.0, 26.0, 1.0];

/// The natural quintic spline through evenly spaced values: of all curves through them, that with
/// the least square of the jerk. It has four continuous derivatives, and follows a parabola.
///
/// It is a parabola plus a fifth power that sets in at each knot, which suits a few knots only.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SmoothSpline {
    interval: [f64; 2],
    /// The coefficients of 1, u and u², where u counts knots from the first.
    parabola: [f64; 3],
    /// For each knot k, the coefficient of (u − k)⁵ beyond it.
    onsets: Vec<f64>,
}

impl SmoothSpline {
    /// Through three or more finite `values`, the first and last at the ends of `interval`.
    pub fn new(interval: [f64; 2], values: &[f64]) -> Result<Self, Error> {
        let is_valid = values.len() >= 3 && interval[0] < interval[1];
        let onsets = is_valid.then(|| onsets(values)).flatten();
        let onsets = onsets.ok_or(Refusal::SplineArguments)?;
        // What the fifth powers leave of the first three values.
        let first = values[0];
        let second = values[1] - onsets[0];
        let third = values[2] - 32.0 * onsets[0] - onsets[1];
        let bend = 0.5 * (first - 2.0 * second + third);
        Ok(Self {
            interval,
            parabola: [first, second - first - bend, bend],
            onsets,
        })
    }

    /// The value and its first two derivatives.
    pub fn at(&self, t: f64) -> [f64; 3] {
        let [start, end] = self.interval;
        let pitch = (end - start) / (self.onsets.len() - 1) as f64;
        let place = (t - start) / pitch;
        let [constant, linear, square] = self.parabola;
        let mut value = constant + place * (linear + place * square);
        let mut slope = linear + 2.0 * place * square;
        let mut bend = 2.0 * square;
        for (knot, onset) in self.onsets.iter().enumerate() {
            let past = (place - knot as f64).max(0.0);
            let cubic = onset * past * past * past;
            value += cubic * past * past;
            slope += 5.0 * cubic * past;
            bend += 20.0 * cubic;
        }
        [value, slope / pitch, bend / (pitch * pitch)]
    }
}

/// The jerk is a sum of quadratic B-splines, whose overlaps with it are the third differences of
/// the values. Each of them, integrated three times, is a third difference of fifth powers.
fn onsets(values: &[f64]) -> Option<Vec<f64>> {
    let mut onsets = vec![0.0; values.len()];
    let count = values.len() - 3;
    if count == 0 {
        return Some(onsets);
    }
    let overlap = |at: usize| OVERLAPS.get((at / count).abs_diff(at % count)).copied();
    let matrix: Vec<f64> = (0..count * count)
        .map(|at| overlap(at).unwrap_or(0.0))
        .collect();
    let difference = |four: &[f64]| (four[3] - four[0]) - 3.0 * (four[2] - four[1]);
    let differences: Vec<f64> = values.windows(4).map(difference).collect();
    for (first, size) in solve(&matrix, &differences)?.into_iter().enumerate() {
        for (onset, weight) in onsets[first..].iter_mut().zip(THIRD_DIFFERENCE) {
            *onset -= size * weight;
        }
    }
    Some(onsets)
}
