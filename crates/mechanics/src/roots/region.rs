//! A box to search in, whose sides also give each coordinate its scale.

use crate::error::{Error, Refusal};
use crate::matrix::largest;

/// A point this many spans outside the box is on its edge, but for rounding.
const EDGE: f64 = 1e-12;
/// Enough rounds for the ratio of the sequence to settle.
const ROUNDS: usize = 30;

/// A finite, nonempty range for each coordinate.
pub(crate) struct Region {
    bounds: Vec<[f64; 2]>,
    /// For each coordinate, the number of [points](Self::point) in which they cross the box once.
    periods: Vec<f64>,
}

impl Region {
    /// Fails unless `bounds` are `n` such ranges, each [low, high].
    pub fn new(bounds: &[[f64; 2]], n: usize) -> Result<Self, Error> {
        let is_range = |[low, high]: &[f64; 2]| low < high && (high - low).is_finite();
        if bounds.len() != n || !bounds.iter().all(is_range) {
            return Err(Refusal::Bounds { dimension: n }.into());
        }
        Ok(Self {
            bounds: bounds.to_vec(),
            periods: periods(n),
        })
    }

    /// The range of each coordinate.
    pub fn bounds(&self) -> &[[f64; 2]] {
        &self.bounds
    }

    /// The length of one side.
    pub fn span(&self, i: usize) -> f64 {
        let [low, high] = self.bounds[i];
        high - low
    }

    /// Whether `x` is inside or on the edge.
    pub fn contains(&self, x: &[f64]) -> bool {
        self.holds(x, EDGE)
    }

    /// Whether `x` is inside, once each side is moved out by `margin` of its span.
    pub fn holds(&self, x: &[f64], margin: f64) -> bool {
        x.iter().zip(&self.bounds).all(|(x, [low, high])| {
            let slack = margin * (high - low);
            (low - slack..=high + slack).contains(x)
        })
    }

    /// The largest component, in spans.
    pub fn length(&self, vector: &[f64]) -> f64 {
        largest((0..vector.len()).map(|i| vector[i] / self.span(i)))
    }

    /// The largest difference, in spans.
    pub fn distance(&self, a: &[f64], b: &[f64]) -> f64 {
        largest((0..a.len()).map(|i| (a[i] - b[i]) / self.span(i)))
    }

    /// Points that fill the box evenly however many are taken, the centre first.
    pub fn point(&self, index: usize) -> Vec<f64> {
        let along = |([low, high], period): (&[f64; 2], &f64)| {
            let turns = 0.5 + index as f64 / period;
            low + (high - low) * turns.fract()
        };
        self.bounds.iter().zip(&self.periods).map(along).collect()
    }
}

/// Those of Roberts's additive sequence: the powers of the root of xⁿ⁺¹ = 1 + x.
fn periods(n: usize) -> Vec<f64> {
    let exponent = 1.0 / (n + 1) as f64;
    let ratio = (0..ROUNDS).fold(2.0, |x, _| libm::pow(1.0 + x, exponent));
    let powers = 1..=n;
    powers.map(|power| libm::pow(ratio, power as f64)).collect()
}
