//! The span of some normals, of which any may be redundant.

use crate::matrix::dot;

/// A normal is redundant if less than this share of it is outside the span of those before.
const REDUNDANT: f64 = 1e-7;

/// The Euclidean length.
pub(super) fn norm(vector: &[f64]) -> f64 {
    dot(vector, vector).sqrt()
}

/// Adds `amount` times `vector` to `sum`.
pub(super) fn add(sum: &mut [f64], amount: f64, vector: &[f64]) {
    for (total, part) in sum.iter_mut().zip(vector) {
        *total += amount * part;
    }
}

/// `factor` times `vector`.
pub(super) fn times(factor: f64, vector: &[f64]) -> Vec<f64> {
    vector.iter().map(|part| factor * part).collect()
}

/// The unit vector of one among `n` coordinates.
pub(super) fn axis(coordinate: usize, n: usize) -> Vec<f64> {
    (0..n).map(|i| f64::from(i == coordinate)).collect()
}

/// Independent normals.
#[derive(Clone, Default)]
pub(super) struct Span {
    /// An orthonormal basis.
    units: Vec<Vec<f64>>,
    /// For each constraint that was taken in, the shortest step that widens its gap by one and
    /// leaves the others alone.
    pub openings: Vec<(usize, Vec<f64>)>,
}

impl Span {
    /// The part of `vector` that is perpendicular to the span.
    pub fn outside(&self, vector: &[f64]) -> Vec<f64> {
        let mut rest = vector.to_vec();
        // Twice, as the rounding of the first pass leaves a part inside.
        for unit in self.units.iter().chain(&self.units) {
            let inside = dot(&rest, unit);
            add(&mut rest, -inside, unit);
        }
        rest
    }

    /// Takes in the normal of a `constraint`, or of a held coordinate. False if it is redundant.
    pub fn take(&mut self, normal: &[f64], constraint: Option<usize>) -> bool {
        let rest = self.outside(normal);
        let length = norm(&rest);
        let is_new = length > REDUNDANT * norm(normal);
        if is_new {
            let unit = times(1.0 / length, &rest);
            for (_, opening) in &mut self.openings {
                let widening = dot(normal, opening);
                add(opening, -widening / length, &unit);
            }
            if let Some(constraint) = constraint {
                self.openings.push((constraint, times(1.0 / length, &unit)));
            }
            self.units.push(unit);
        }
        is_new
    }

    /// An orthonormal basis of the steps that are perpendicular to the span, in `n` coordinates.
    pub fn tangents(&self, n: usize) -> Vec<Vec<f64>> {
        let mut whole = Self {
            units: self.units.clone(),
            openings: Vec::new(),
        };
        for coordinate in 0..n {
            let rest = whole.outside(&axis(coordinate, n));
            // While a direction is missing, some axis has a square of at least 1/n along it.
            if dot(&rest, &rest) > 0.5 / n as f64 {
                whole.take(&rest, None);
            }
        }
        whole.units.split_off(self.units.len())
    }
}
