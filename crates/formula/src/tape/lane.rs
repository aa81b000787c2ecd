//! One number, or a block of them that every operation treats alike.

use std::ops::{Add, Div, Mul, Sub};
use wide::f64x2;

/// A fixed number of `f64`, each with the arithmetic that it would have alone.
pub trait Lane: Copy + Default
where
    Self: Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>,
{
    /// How many numbers it holds.
    const WIDTH: usize;

    /// Fills each lane from its index, in order.
    fn from_fn(f: impl FnMut(usize) -> f64) -> Self;

    /// The number in one lane.
    fn lane(self, index: usize) -> f64;

    /// The magnitude in each lane.
    fn abs(self) -> Self;

    /// The largest lane, or NaN if any is not finite.
    fn largest(self) -> f64;

    /// The same number in every lane.
    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self::from_fn(|_| value)
    }

    /// An assignment. For a block, a plain one compiles to a call of `memory.copy`, which costs
    /// more than the arithmetic.
    #[inline(always)]
    fn set(&mut self, value: Self) {
        *self = value;
    }

    /// Applies `f` to each lane.
    #[inline(always)]
    fn map(self, f: impl Fn(f64) -> f64) -> Self {
        Self::from_fn(|index| f(self.lane(index)))
    }

    /// Whether every lane is finite and above zero.
    #[inline(always)]
    fn is_positive(self) -> bool {
        (Self::splat(0.0) - self).largest() < 0.0
    }

    /// Whether every lane is zero.
    #[inline(always)]
    fn is_zero(self) -> bool {
        (0..Self::WIDTH).all(|index| self.lane(index) == 0.0)
    }
}

impl Lane for f64 {
    const WIDTH: usize = 1;

    #[inline(always)]
    fn from_fn(mut f: impl FnMut(usize) -> f64) -> Self {
        f(0)
    }

    #[inline(always)]
    fn lane(self, _: usize) -> f64 {
        self
    }

    #[inline(always)]
    fn abs(self) -> Self {
        f64::abs(self)
    }

    #[inline(always)]
    fn largest(self) -> f64 {
        if self.is_finite() { self } else { f64::NAN }
    }
}

/// Eight numbers in SIMD registers.
///
/// Every operation is written out and forced inline, which a build for size would not do by itself.
#[derive(Clone, Copy, Debug, Default)]
#[repr(transparent)]
pub struct Lanes([f64x2; 4]);

impl Lane for Lanes {
    const WIDTH: usize = 8;

    #[inline(always)]
    fn from_fn(mut f: impl FnMut(usize) -> f64) -> Self {
        Self([
            f64x2::from_array([f(0), f(1)]),
            f64x2::from_array([f(2), f(3)]),
            f64x2::from_array([f(4), f(5)]),
            f64x2::from_array([f(6), f(7)]),
        ])
    }

    #[inline(always)]
    fn lane(self, index: usize) -> f64 {
        self.0[index / 2].to_array()[index % 2]
    }

    #[inline(always)]
    fn abs(self) -> Self {
        let [a, b, c, d] = self.0;
        Self([a.abs(), b.abs(), c.abs(), d.abs()])
    }

    #[inline(always)]
    fn largest(self) -> f64 {
        let [a, b, c, d] = self.0;
        let [left, right] = a.fast_max(b).fast_max(c.fast_max(d)).to_array();
        let [even, odd] = (a + b + c + d).to_array();
        let zero_or_nan = 0.0 * (even + odd);
        zero_or_nan + if left > right { left } else { right }
    }

    #[inline(always)]
    fn is_positive(self) -> bool {
        let [a, b, c, d] = self.0;
        (positive(a) & positive(b) & positive(c) & positive(d)).all()
    }

    #[inline(always)]
    fn splat(value: f64) -> Self {
        // `f64x2::splat` is a loop through memory in a build for size, which slows a block by half.
        let pair = f64x2::from_array([value, value]);
        Self([pair, pair, pair, pair])
    }

    #[inline(always)]
    fn set(&mut self, value: Self) {
        self.0[0] = value.0[0];
        self.0[1] = value.0[1];
        self.0[2] = value.0[2];
        self.0[3] = value.0[3];
    }
}

/// The mask of the lanes that are finite and above zero.
#[inline(always)]
fn positive(pair: f64x2) -> f64x2 {
    f64x2::ZERO.simd_lt(pair) & pair.simd_lt(f64x2::INFINITY)
}

macro_rules! lane_wise {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let [a, b, c, d] = self.0;
                let [e, f, g, h] = other.0;
                Self([a.$method(e), b.$method(f), c.$method(g), d.$method(h)])
            }
        }
    )*};
}

lane_wise!(Add add, Sub sub, Mul mul, Div div);

#[cfg(test)]
mod tests {
    use super::*;

    /// Ones, but for `odd` in one lane.
    fn block_with<T: Lane>(odd: f64, place: usize) -> T {
        T::from_fn(|index| if index == place { odd } else { 1.0 })
    }

    fn every_lane_counts<T: Lane>() {
        for place in 0..T::WIDTH {
            assert_eq!(block_with::<T>(-3.0, place).abs().largest(), 3.0);
            assert!(block_with::<T>(f64::NEG_INFINITY, place).largest().is_nan());
            assert!(block_with::<T>(0.5, place).is_positive());
            assert!(!block_with::<T>(0.0, place).is_positive());
            assert!(!(block_with::<T>(2.0, place) - T::splat(1.0)).is_zero());
        }
        assert!(T::default().is_zero());
    }

    #[test]
    fn a_reduction_looks_at_every_lane() {
        every_lane_counts::<f64>();
        every_lane_counts::<Lanes>();
    }
}
