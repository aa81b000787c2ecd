//! Round angles: the multiples of 15°, which a double can only come near.
//!
//! The sine of the double nearest to π is 10⁻¹⁶, which is enough to topple an upright pendulum.

use super::lane::Lane;
use std::f64::consts::{FRAC_1_SQRT_2, PI};

/// 15° as a sum of two. The first has so few bits that its multiples are exact.
const STEP_HEAD: f64 = 0.261_799_387_750_215_83;
const STEP_TAIL: f64 = 4.893_360_811_982_193e-11;
const STEPS_IN_RIGHT_ANGLE: i32 = 6;
/// The sines of 0°, 15° and so on to 90°.
const SINES: [f64; 7] = [
    0.0,
    0.258_819_045_102_520_74,
    0.5,
    FRAC_1_SQRT_2,
    0.866_025_403_784_438_6,
    0.965_925_826_289_068_3,
    1.0,
];
/// An angle of more radians is too coarse to be taken for a round one.
const LARGEST: f64 = 1e4;
/// Adding this and taking it off again rounds to a whole number.
const ROUNDER: f64 = 1.5 * (1_u64 << 52) as f64;

/// Rounds each lane, which must be below 2⁵¹.
#[inline(always)]
pub(super) fn nearest_whole<T: Lane>(number: T) -> T {
    (number + T::splat(ROUNDER)) - T::splat(ROUNDER)
}

/// The nearest whole number of steps.
#[inline(always)]
fn steps<T: Lane>(angle: T) -> T {
    nearest_whole(angle * T::splat(12.0 / PI))
}

/// Whether some lane is within its own rounding of a round angle other than zero.
#[inline(always)]
pub(super) fn is_any_round<T: Lane>(angle: T) -> bool {
    let steps = steps(angle);
    let gap = (angle - steps * T::splat(STEP_HEAD)) - steps * T::splat(STEP_TAIL);
    (T::splat(f64::EPSILON) * angle.abs() - gap.abs()).largest() > 0.0
}

/// The sine and the cosine, which are those of the round angle if `angle` stands for one.
#[inline(never)]
pub(super) fn round_sin_cos(angle: f64) -> (f64, f64) {
    if !(is_any_round(angle) && angle.abs() < LARGEST) {
        return libm::sincos(angle);
    }
    let steps = steps(angle) as i32;
    (sine_of(steps), sine_of(steps + STEPS_IN_RIGHT_ANGLE))
}

fn sine_of(steps: i32) -> f64 {
    let half_turn = 2 * STEPS_IN_RIGHT_ANGLE;
    let rest = steps.rem_euclid(half_turn);
    let size = SINES[rest.min(half_turn - rest) as usize];
    let is_below = steps.rem_euclid(2 * half_turn) > half_turn;
    if is_below { -size } else { size }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn degrees_are_known_however_they_were_turned_into_radians() {
        for steps in (-96..=96).filter(|&steps| steps != 0).map(f64::from) {
            for angle in [(15.0 * steps).to_radians(), 15.0 * steps * PI / 180.0] {
                let (sin, cos) = round_sin_cos(angle);
                assert!(is_any_round(angle), "{steps}");
                assert!((sin - angle.sin()).hypot(cos - angle.cos()) < 1e-14);
                assert!(!is_any_round(angle * (1.0 + 4.0 * f64::EPSILON)));
            }
        }
        assert_eq!(round_sin_cos(-PI), (0.0, -1.0));
        assert_eq!(round_sin_cos(5.0 * PI / 6.0), (0.5, -0.75_f64.sqrt()));
        assert_eq!(round_sin_cos(1e-300), (1e-300, 1.0));
    }
}
