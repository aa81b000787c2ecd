//! The frequencies in evenly spaced values, seen through a Hann window.

use actio_formula::tape::{Lane, Lanes};
use std::f64::consts::TAU;

/// The amplitude at each of the `frequencies`, which are in radians from one value to the next.
///
/// The straight line that fits best is taken out first, so that a steady drift is no peak.
pub fn spectrum(values: &[f64], frequencies: &[f64]) -> Vec<f64> {
    let windowed = windowed(values);
    let mut amplitudes = Vec::with_capacity(frequencies.len());
    for block in frequencies.chunks(Lanes::WIDTH) {
        let turn = Lanes::from_fn(|lane| block[lane.min(block.len() - 1)]);
        let (cosines, sines) = fourier_sums(&windowed, turn);
        let size = |lane| f64::hypot(cosines.lane(lane), sines.lane(lane));
        amplitudes.extend((0..block.len()).map(|lane| 2.0 * size(lane) / values.len() as f64));
    }
    amplitudes
}

/// The values less the line that fits best under the window, times the window, whose mean is 1.
fn windowed(values: &[f64]) -> Vec<f64> {
    let count = values.len() as f64;
    let offset = |k: usize| k as f64 - 0.5 * count;
    let weight = |k: usize| 1.0 - libm::cos(TAU * k as f64 / count);
    let weights: Vec<f64> = (0..values.len()).map(weight).collect();
    let mut total = 0.0;
    let mut moment = 0.0;
    let mut spread = 0.0;
    for (k, (value, weight)) in values.iter().zip(&weights).enumerate() {
        total += weight * value;
        moment += weight * offset(k) * value;
        spread += weight * offset(k) * offset(k);
    }
    let mean = total / count;
    let slope = moment / spread;
    let levelled = |k: usize| values[k] - (mean + slope * offset(k));
    let all = 0..values.len();
    all.map(|k| weights[k] * levelled(k)).collect()
}

/// The sums of the values times the cosine and the sine of an angle that grows by `turn`, up to a
/// common phase. Goertzel's recurrence takes one product for each value.
fn fourier_sums(values: &[f64], turn: Lanes) -> (Lanes, Lanes) {
    let cos = turn.map(libm::cos);
    let gain = cos + cos;
    let mut last = Lanes::splat(0.0);
    let mut before = Lanes::splat(0.0);
    for &value in values {
        (last, before) = (Lanes::splat(value) - before + gain * last, last);
    }
    (last - cos * before, turn.map(libm::sin) * before)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_is_left_of_a_straight_line() {
        let values: Vec<f64> = (0..64).map(|k| 5.0 - 0.25 * f64::from(k)).collect();
        assert!(windowed(&values).iter().all(|value| value.abs() < 1e-13));
    }
}
