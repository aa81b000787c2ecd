//! How far a Taylor series can be trusted. Lengths are in τ, so 1 is a step of one unit.

use super::accuracy::{Accuracy, FAINTEST};
use super::expansion::Expansion;
use super::polynomial::{Side, first_exit, value};
use crate::taylor::{LEAST_SHARE, is_nascent};
use std::ops::{Range, RangeInclusive};

/// The most that a step may exceed its unit by.
pub(super) const GROWTH: f64 = 8.0;
/// An estimate of the step stands if it is within these multiples of the one before.
const SETTLED: Range<f64> = 0.6..1.7;
const MAX_ESTIMATES: usize = 12;

/// An exponential whose argument is nearer to zero than this shows in its own series.
const VISIBLE_EXPONENT: f64 = 12.0;
/// In one step, an argument that is farther off must come no nearer to zero than the least of its
/// distance less this stride, this share of its distance, and this floor.
const EXPONENT_STRIDE: f64 = 6.0;
const EXPONENT_SHARE: f64 = 0.75;
const EXPONENT_FLOOR: f64 = 200.0;

/// The base of a high power is looked at in so many places along a step.
const PEAK_SAMPLES: usize = 64;
/// A step goes this share of the way to where a root vanishes, since it has no series there.
const TOWARDS_ROOT: f64 = 0.9;

/// The longest step over which the series holds, or `None` if it is not finite.
pub(super) fn trusted_step(expansion: &Expansion, accuracy: Accuracy) -> Option<f64> {
    // What is allowed depends weakly on the step itself, so a step far from its unit is refined.
    let mut h = 1.0;
    for _ in 0..MAX_ESTIMATES {
        let guess = h;
        h = estimate(expansion, accuracy, guess)?;
        if SETTLED.contains(&(h / guess)) || h == 0.0 {
            break;
        }
    }
    for &slot in &expansion.equations.tape.hazards.exponents {
        h = approach_gradually(&expansion.series()[slot][..accuracy.order], h);
    }
    for peak in &expansion.equations.tape.hazards.peaks {
        let base = &expansion.series()[peak.base][..accuracy.order];
        h = stop_before_peak(base, expansion.series()[peak.exponent][0], h);
    }
    Some(h)
}

/// A high power may rise from nothing and fall back within a step. So this shortens `h` to the
/// flank of the first such peak of its `base`, where the check of the step must see it.
fn stop_before_peak(base: &[f64], exponent: f64, h: f64) -> f64 {
    let grown_by = |e_folds: f64| libm::exp(e_folds / exponent);
    let visible = base[0].abs() * grown_by(VISIBLE_EXPONENT);
    let reach = base.iter().rev().fold(0.0, |sum, c| sum * h + c.abs());
    if exponent <= 1.0 || reach <= visible {
        return h;
    }
    let height = |sample: usize| value(base, h * sample as f64 / PEAK_SAMPLES as f64).abs();
    let is_peak = |&sample: &usize| height(sample) > visible.max(height(sample + 1));
    let peak = (1..PEAK_SAMPLES).find(is_peak).unwrap_or(PEAK_SAMPLES);
    // Not the top itself, where the force of a barrier is zero again.
    let flank = visible.max(height(peak) * grown_by(-1.0));
    let h = first_exit(base, Side::Below, flank, h).unwrap_or(h);
    first_exit(base, Side::Above, -flank, h).unwrap_or(h)
}

/// Shortens `h` to before a root reaches zero, beyond which its series would have the wrong sign.
pub(super) fn before_roots_vanish(expansion: &Expansion, order: usize, mut h: f64) -> f64 {
    for &root in &expansion.equations.tape.hazards.roots {
        let series = &expansion.series()[root][..order];
        h = first_exit(series, Side::Above, 0.0, h).map_or(h, |zero| TOWARDS_ROOT * zero);
    }
    h
}

/// Whether the series says nothing about its own error, so that only its defect can tell.
pub(super) fn hides_its_error(expansion: &Expansion, order: usize) -> bool {
    let vanish = |orders: RangeInclusive<usize>| {
        let mut velocities = expansion.series().velocities().iter();
        velocities.all(|series| series[orders.clone()].iter().all(|&c| c == 0.0))
    };
    expansion.equations.is_steep() || vanish(order - 1..=order) || vanish(0..=order / 2)
}

/// The step that keeps the last terms within the tolerance of the sizes over a step of `guess`.
#[inline(always)]
fn estimate(expansion: &Expansion, accuracy: Accuracy, guess: f64) -> Option<f64> {
    let Accuracy { order, tolerance } = accuracy;
    let equations = &expansion.equations;
    let all = expansion.series();
    let mut margins = Margins::of_velocities(expansion, accuracy, guess)?;

    let guards = equations.guards.iter().map(|guard| &all[guard.series]);
    for series in guards
        .chain(all.stuck_branches())
        .chain(expansion.open_gaps())
    {
        let series = &series[..order];
        if !margins.allow(series, tolerance * size(series, guess)) {
            return None;
        }
    }
    // These need only converge, and may overflow where they contribute nothing.
    for &slot in &equations.tape.hazards.nonlinear {
        let series = &all[slot];
        let size = series[0].abs() + series[1].abs() * guess + series[2].abs() * guess * guess;
        margins.allow(&series[..order], tolerance.sqrt() * size);
    }
    Some(margins.longest_step(order))
}

/// The largest of the terms in the lower half of a series at τ = `h`.
#[inline(always)]
fn size(series: &[f64], h: f64) -> f64 {
    let mut most = 0.0;
    let mut power = 1.0;
    for c in &series[..=series.len() / 2] {
        most = larger(c.abs() * power, most);
        power *= h;
    }
    most
}

/// `b` if either is NaN. Unlike `f64::max`, this is a single comparison on every target.
#[inline(always)]
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The smallest ratio of the size allowed to each of the last two coefficients. Two are needed, as
/// a series may be even or odd.
struct Margins {
    next_to_last: f64,
    last: f64,
}

impl Margins {
    #[inline(always)]
    fn of_velocities(expansion: &Expansion, accuracy: Accuracy, h: f64) -> Option<Self> {
        let velocities = expansion.series().velocities();
        let Accuracy { order, tolerance } = accuracy;
        let mut fastest = 0.0;
        if expansion.equations.excuses_nascent() {
            for series in velocities {
                fastest = larger(size(&series[..=order], h), fastest);
            }
        }
        let least = LEAST_SHARE * fastest;
        let mut margins = Self {
            next_to_last: f64::INFINITY,
            last: f64::INFINITY,
        };
        for series in velocities {
            let own = size(&series[..=order], h);
            let has_barely_begun = own < least && is_nascent(own, |k| series[k]);
            let size = if has_barely_begun { least } else { own };
            // Velocities have one power of τ more than the other series.
            let allowed = tolerance / h * size;
            if !margins.allow(&series[..=order], allowed) {
                return None;
            }
        }
        Some(margins)
    }

    /// Takes account of a series, and says whether it is finite, which its last coefficients show.
    #[inline(always)]
    fn allow(&mut self, series: &[f64], allowed: f64) -> bool {
        let &[.., next_to_last, last] = series else {
            return false;
        };
        let narrow = |margin: &mut f64, coefficient: f64| {
            if allowed > 0.0 && allowed + FAINTEST < *margin * coefficient.abs() {
                *margin = (allowed + FAINTEST) / coefficient.abs();
            }
        };
        narrow(&mut self.next_to_last, next_to_last);
        narrow(&mut self.last, last);
        (next_to_last + last + allowed).is_finite()
    }

    fn longest_step(&self, order: usize) -> f64 {
        let by_next_to_last = libm::log(self.next_to_last) / (order - 2) as f64;
        let by_last = libm::log(self.last) / (order - 1) as f64;
        libm::exp(by_next_to_last.min(by_last)).min(GROWTH)
    }
}

/// Far out, an exponential's series is too small to warn of the pulse ahead. So this shortens `h`
/// until the exponential's `argument` nears zero only gradually.
fn approach_gradually(argument: &[f64], h: f64) -> f64 {
    let distance = argument[0].abs();
    if distance < VISIBLE_EXPONENT {
        return h;
    }
    let side = if argument[0] > 0.0 {
        Side::Above
    } else {
        Side::Below
    };
    let nearest = (distance - EXPONENT_STRIDE)
        .min(EXPONENT_SHARE * distance)
        .min(EXPONENT_FLOOR);
    first_exit(argument, side, side.sign() * nearest, h).unwrap_or(h)
}
