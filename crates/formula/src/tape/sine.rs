//! The sines and cosines of a block, by arithmetic alone.
//!
//! Those of `wide` need conversions to integers that WebAssembly lacks, and are no quicker there
//! than one lane at a time.

use super::angle::nearest_whole;
use super::lane::{Lane, Lanes};
use std::f64::consts::FRAC_2_PI;

/// A right angle as a sum of three. The first two have 33 bits, so that their multiples are exact
/// up to `WIDEST_ANGLE`.
const RIGHT_ANGLE: [f64; 3] = [
    1.570_796_326_734_125_6,
    6.077_100_506_303_966e-11,
    2.022_266_248_795_950_6e-21,
];
const WIDEST_ANGLE: f64 = 1e6;

/// The coefficients of r² and r³, r⁴ and r⁵, and so on in the series of the cosine and the sine.
/// Within 45°, the next are below a fiftieth of a rounding.
const TERMS: [[f64; 2]; 8] = {
    let mut terms = [[0.0; 2]; 8];
    let mut last = 1.0;
    let mut k = 0;
    while k < terms.len() {
        let even = -last / (2 * k + 2) as f64;
        last = even / (2 * k + 3) as f64;
        terms[k] = [even, last];
        k += 1;
    }
    terms
};

/// The sine and the cosine. Those of a block may differ from a lone number's in the last bit.
#[inline(always)]
pub(super) fn sin_cos<T: Lane>(angle: T) -> (T, T) {
    if T::WIDTH > 1 && (T::splat(WIDEST_ANGLE) - angle.abs()).is_positive() {
        return by_series(angle);
    }
    let mut cosines = [0.0; Lanes::WIDTH];
    let sine = T::from_fn(|i| {
        let (sin, cos) = libm::sincos(angle.lane(i));
        cosines[i] = cos;
        sin
    });
    (sine, T::from_fn(|i| cosines[i]))
}

#[inline(always)]
fn by_series<T: Lane>(angle: T) -> (T, T) {
    let quarters = nearest_whole(angle * T::splat(FRAC_2_PI));
    let [head, middle, tail] = RIGHT_ANGLE;
    let rest = angle - quarters * T::splat(head);
    let rest = rest - quarters * T::splat(middle) - quarters * T::splat(tail);

    let square = rest * rest;
    let mut even = T::splat(0.0);
    let mut odd = T::splat(0.0);
    for &[of_cosine, of_sine] in TERMS.iter().rev() {
        even = (even + T::splat(of_cosine)) * square;
        odd = (odd + T::splat(of_sine)) * square;
    }
    let (sin, cos) = (rest + rest * odd, T::splat(1.0) + even);

    // From −2 to 2, so that the cosine and the sine of so many right angles are 0 or ±1.
    let turned = quarters - T::splat(4.0) * nearest_whole(quarters * T::splat(0.25));
    let along = T::splat(1.0) - turned.abs();
    let across = turned * (T::splat(1.0) + along);
    (sin * along + cos * across, cos * along - sin * across)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_has_the_sines_and_cosines_of_its_lanes_at_every_size() {
        for exponent in -40..80 {
            let angles = Lanes::from_fn(|lane| (lane as f64 - 3.3) * 1.7_f64.powi(exponent));
            let (sines, cosines) = sin_cos(angles);
            for lane in 0..Lanes::WIDTH {
                let (sin, cos) = angles.lane(lane).sin_cos();
                assert!((sines.lane(lane) / sin - 1.0).abs() <= 2.0 * f64::EPSILON);
                assert!((cosines.lane(lane) / cos - 1.0).abs() <= 2.0 * f64::EPSILON);
            }
        }
        assert!(sin_cos(Lanes::splat(f64::INFINITY)).0.lane(0).is_nan());
    }
}
