//! Ranges of values.

use actio_formula::number::round;
use serde::{Deserialize, Serialize};

/// Beyond this size, or below its inverse, squares leave the range of a float.
const LARGEST: f64 = 1e150;
const SMALLEST: f64 = 1e-150;
/// Below this share of a neighbouring size, values are the integrator's error.
const NOISE: f64 = 1e-11;
/// A range narrower than this share of its size is a constant with rounding error.
const NARROWEST: f64 = 1e-9;
/// About as many places as a pointer can tell apart along an axis.
const POINTER_STEPS: f64 = 400.0;

/// `count` + 1 evenly spaced values, both ends included.
pub fn spread(from: f64, to: f64, count: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
    (0..=count).map(move |k| from + (to - from) * k as f64 / count as f64)
}

/// A range of values; empty while `low` > `high`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Extent {
    /// The least value.
    pub low: f64,
    /// The greatest value.
    pub high: f64,
}

impl Extent {
    /// Holds no value.
    pub const EMPTY: Self = Self::new(f64::INFINITY, f64::NEG_INFINITY);

    /// From `low` to `high`, as they are.
    pub const fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

    /// From −`reach` to `reach`.
    pub fn within(reach: f64) -> Self {
        Self::of([-reach, reach])
    }

    /// Of the values that can be drawn. NaN and huge ones are passed over.
    pub fn of(values: impl IntoIterator<Item = f64>) -> Self {
        values.into_iter().fold(Self::EMPTY, Self::with)
    }

    /// As [`Extent::of`], without the outer twelfths if they are the rise to a pole.
    pub fn bulk(values: impl IntoIterator<Item = f64>) -> Self {
        let finite = values.into_iter().filter(|value| value.is_finite());
        let mut sorted: Vec<f64> = finite.collect();
        sorted.sort_unstable_by(f64::total_cmp);
        let trim = sorted.len() / 12;
        let all = Self::of(sorted.iter().copied());
        let bulk = Self::of(sorted[trim..sorted.len() - trim].iter().copied());
        let has_pole = all.span() > 4.0 * bulk.span() && bulk.span() > 0.0;
        if has_pole { bulk } else { all }
    }

    /// Widened to hold `value`, if that can be drawn.
    #[inline(always)]
    pub fn with(self, value: f64) -> Self {
        if value.abs() < LARGEST {
            // In WebAssembly `min` and `max` are calls, and this is done for every sample.
            let low = if self.low <= value { self.low } else { value };
            let high = if self.high >= value { self.high } else { value };
            Self { low, high }
        } else {
            self
        }
    }

    /// Widened to hold `other`.
    pub fn join(self, other: Self) -> Self {
        self.with(other.low).with(other.high)
    }

    /// `[low, high]`.
    pub fn ends(self) -> [f64; 2] {
        [self.low, self.high]
    }

    /// The length, which is negative for an empty range.
    pub fn span(self) -> f64 {
        self.high - self.low
    }

    /// Half way between the ends.
    pub fn middle(self) -> f64 {
        0.5 * (self.low + self.high)
    }

    /// The value at this fraction of the way from `low` to `high`.
    pub fn at(self, fraction: f64) -> f64 {
        self.low + fraction * self.span()
    }

    /// `count` + 1 evenly spaced values, both ends included.
    pub fn spread(self, count: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
        spread(self.low, self.high, count)
    }

    /// Whether `value` is between the ends, or on one.
    pub fn contains(self, value: f64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// The largest absolute value, or 0 if there is none.
    pub fn magnitude(self) -> f64 {
        if self.low <= self.high {
            self.low.abs().max(self.high.abs())
        } else {
            0.0
        }
    }

    /// Zero, if it is only rounding error beside `scale`.
    pub fn beside(self, scale: f64) -> Self {
        if self.magnitude() < NOISE * scale {
            Self::of([0.0])
        } else {
            self
        }
    }

    /// Wide enough to draw, and finite: a constant gets room around it.
    pub fn sound(self) -> Self {
        let size = self.magnitude();
        if !(SMALLEST..LARGEST).contains(&size) {
            Self::new(-1.0, 1.0)
        } else if self.span() < NARROWEST * size {
            Self::new(self.low - 0.5 * size, self.high + 0.5 * size)
        } else {
            self
        }
    }

    /// Whether it can be drawn as it is, unlike a constant.
    pub fn is_sound(self) -> bool {
        self.sound() == self
    }

    /// Stretched about its middle.
    pub fn scaled(self, factor: f64) -> Self {
        Self::new(self.at(0.5 - 0.5 * factor), self.at(0.5 + 0.5 * factor))
    }

    /// With a margin, and moved out to round numbers so that small changes leave the axes alone.
    pub fn padded(self, margin: f64) -> Self {
        let wide = self.sound().scaled(1.0 + 2.0 * margin);
        let step = round(wide.span() / 16.0, 1);
        let low = (wide.low / step).floor() * step;
        let high = (wide.high / step).ceil() * step;
        Self { low, high }
    }

    /// `value` with no more digits than a pointer can choose in this range.
    pub fn snap(self, value: f64) -> f64 {
        let step = 10_f64.powf((self.span() / POINTER_STEPS).log10().floor());
        round((value / step).round() * step, 12)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_that_cannot_be_drawn_are_passed_over() {
        let extent = Extent::of([f64::NAN, 2.0, 1e200, -1.0, f64::NEG_INFINITY]);
        assert_eq!(extent, Extent::new(-1.0, 2.0));
    }

    #[test]
    fn the_bulk_leaves_out_a_pole_but_not_a_slope() {
        let slope = spread(0.0, 1.0, 23);
        assert_eq!(Extent::bulk(slope.clone()), Extent::new(0.0, 1.0));
        assert!(Extent::bulk(slope.chain([1e6])).high <= 1.0);
    }

    #[test]
    fn a_constant_gets_room() {
        assert_eq!(Extent::of([4.0]).sound(), Extent::new(2.0, 6.0));
        assert_eq!(Extent::EMPTY.sound(), Extent::new(-1.0, 1.0));
    }
}
