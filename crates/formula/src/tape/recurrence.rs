//! The recurrences of automatic differentiation (Jorba and Zou, Exp. Math. 14, 2005).
//!
//! Each gives coefficient `k` ≥ 1 of a result w from its lower ones, and from those of the operands
//! up to `k`.

use super::lane::Lane;
use super::slot::{MAX_ORDER, Series};

/// The reciprocal of anything smaller is too large to square, so its series may overflow.
pub(super) const VANISHING: f64 = 1e-150;

/// Whole exponents up to this are multiplied out when a parameter gives them.
const LARGEST_MULTIPLIED: f64 = 16.0;

/// Σ a\[j\] b\[k − j\] for j in `from..=to`. It needs `to` ≤ `k` < 20.
#[inline(always)]
pub fn convolve<T: Lane>(a: &Series<T>, b: &Series<T>, k: usize, from: usize, to: usize) -> T {
    // Adding to −0 changes nothing, so the compiler drops the first additions.
    let mut sum = T::splat(-0.0);
    if T::WIDTH > 1 {
        // Blocks are quicker in a loop: written out, they overflow the registers.
        let falling = b[k - to..k - from + 1].iter().rev();
        for (&x, &y) in a[from..to + 1].iter().zip(falling) {
            sum = sum + x * y;
        }
        return sum;
    }
    // Two running sums, taken in turn, keep the processor's adders busy.
    let mut other = T::splat(-0.0);
    // Written out, so that constant bounds leave no loop even in a build for size.
    macro_rules! terms {
        ($($j:literal)*) => {$(
            if from <= $j && $j <= to && $j < k {
                (sum, other) = (other, sum + a[$j] * b[k - $j]);
            }
        )*};
    }
    terms!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18);
    // The newest coefficients come last, so that the rest need not wait for them.
    if from == 0 {
        sum = sum + a[0] * b[k];
    }
    if to == k && k > 0 {
        other = other + a[k] * b[0];
    }
    sum + other
}

/// Of w = u², whose terms come in equal pairs.
#[inline(always)]
pub(super) fn square<T: Lane>(u: &Series<T>, k: usize) -> T {
    let half = convolve(u, u, k, 0, (k - 1) / 2);
    if k.is_multiple_of(2) {
        half + half + u[k / 2] * u[k / 2]
    } else {
        half + half
    }
}

/// Of the w with w′ = slope · u′.
#[inline(never)]
pub(super) fn chain<T: Lane>(u: &Series<T>, slope: &Series<T>, k: usize) -> T {
    let mut sum = T::splat(0.0);
    for j in 1..k + 1 {
        sum = sum + T::splat(j as f64) * u[j] * slope[k - j];
    }
    sum * T::splat(1.0 / k as f64)
}

/// Of a quotient w, where `above` is coefficient `k` of the dividend.
#[inline(never)]
pub(super) fn quotient<T: Lane>(above: T, below: &Series<T>, w: &Series<T>, k: usize) -> T {
    let mut rest = above;
    for j in 1..k + 1 {
        rest = rest - below[j] * w[k - j];
    }
    zero_in_tail(rest / below[0], w[0])
}

/// Of w = u^`exponent`.
#[inline(never)]
pub(super) fn raised<T: Lane>(u: &Series<T>, w: &Series<T>, exponent: f64, k: usize) -> T {
    if is_multiplied_out(exponent) {
        // The general recurrence divides by u, which may pass through zero.
        return multiplied_out(u, exponent as usize, k);
    }
    let mut sum = T::splat(0.0);
    for j in 0..k {
        let weight = exponent * (k - j) as f64 - j as f64;
        sum = sum + T::splat(weight) * u[k - j] * w[j];
    }
    let coefficient = sum / (T::splat(k as f64) * u[0]);
    if exponent < 0.0 {
        return zero_in_tail(coefficient, w[0]);
    }
    T::from_fn(|i| {
        let is_base_zero = u[..=k].iter().all(|c| c.lane(i) == 0.0);
        if is_base_zero {
            0.0
        } else {
            coefficient.lane(i)
        }
    })
}

/// Whether a power is found as a product.
#[inline(always)]
pub(super) fn is_multiplied_out(exponent: f64) -> bool {
    (0.0..=LARGEST_MULTIPLIED).contains(&exponent) && exponent.fract() == 0.0
}

#[inline(always)]
fn multiplied_out<T: Lane>(u: &Series<T>, exponent: usize, k: usize) -> T {
    let mut product = [T::splat(0.0); MAX_ORDER + 1];
    product[0] = T::splat(1.0);
    for _ in 0..exponent {
        for j in (0..=k).rev() {
            product[j] = (0..=j).fold(T::splat(0.0), |sum, i| sum + product[i] * u[j - i]);
        }
    }
    product[k]
}

/// Far out in the tail of 1/cosh or a logistic curve, the divisor overflows while the quotient,
/// whose order zero is `value`, is simply zero.
#[inline(always)]
fn zero_in_tail<T: Lane>(coefficient: T, value: T) -> T {
    T::from_fn(|i| {
        let coefficient = coefficient.lane(i);
        let is_in_tail = !coefficient.is_finite() && value.lane(i).abs() <= VANISHING;
        if is_in_tail { 0.0 } else { coefficient }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn series(first: &[f64]) -> Series<f64> {
        std::array::from_fn(|k| first.get(k).copied().unwrap_or(0.0))
    }

    /// Orders 0 to 4 of the series that starts at `value` and obeys `recurrence`.
    fn solve(value: f64, recurrence: impl Fn(&Series<f64>, usize) -> f64) -> Vec<f64> {
        let mut w = series(&[value]);
        for k in 1..5 {
            w[k] = recurrence(&w, k);
        }
        w[..5].to_vec()
    }

    #[test]
    fn the_square_of_the_geometric_series_counts_upwards() {
        let ones = [1.0; MAX_ORDER + 1];
        for k in 1..20 {
            assert_eq!(convolve(&ones, &ones, k, 0, k), (k + 1) as f64);
            assert_eq!(square(&ones, k), (k + 1) as f64);
        }
    }

    #[test]
    fn quotients_roots_and_exponentials_have_their_known_series() {
        let u = series(&[1.0, 1.0]);
        let reciprocal = solve(1.0, |w, k| quotient(0.0, &u, w, k));
        assert_eq!(reciprocal, [1.0, -1.0, 1.0, -1.0, 1.0]);
        let root = solve(1.0, |w, k| raised(&u, w, 0.5, k));
        assert_eq!(root, [1.0, 0.5, -0.125, 0.0625, -0.0390625]);
        let exponential = solve(1.0, |w, k| chain(&u, w, k));
        assert_eq!(exponential, [1.0, 1.0, 0.5, 1.0 / 6.0, 1.0 / 24.0]);
    }

    #[test]
    fn a_whole_power_passes_through_zero() {
        let u = series(&[0.0, 2.0]);
        let cube = solve(0.0, |w, k| raised(&u, w, 3.0, k));
        assert_eq!(cube, [0.0, 0.0, 0.0, 8.0, 0.0]);
    }

    #[test]
    fn a_divisor_that_overflows_leaves_zero() {
        let below = [f64::INFINITY; MAX_ORDER + 1];
        assert_eq!(solve(0.0, |w, k| quotient(0.0, &below, w, k)), [0.0; 5]);
    }
}
