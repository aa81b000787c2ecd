//! One momentum along its own velocity, from far inside a box of velocities to far beyond it.

use crate::crossing::bisect;
use crate::matrix::largest;
use actio_formula::Sort;

/// Over how many powers of ten on either side of the box λ is followed.
const DECADES: i32 = 12;
const SPEEDS_IN_A_DECADE: i32 = 6;
/// How far inside an edge λ is compared, as shares of the speed there. The gaps differ so much
/// that even a slow divergence shows, and the smaller is still well above rounding.
const GAPS_TO_EDGE: [f64; 2] = [1e-8, 1e-14];
/// Where λ is compared if the domain has no edge, in multiples of the box.
const FAR_SPEEDS: [f64; 2] = [1e6, 1e11];
/// Where λ is compared on the two sides of rest, in multiples of the box.
const SLOW_SPEEDS: [f64; 2] = [1e-9, 1e-14];
/// λ has levelled off if it changes by at most this share of its size between the two.
const LEVEL: f64 = 1e-2;
/// Momenta within this share of their size may differ only by rounding.
const ROUNDING: f64 = 1e-11;

/// A momentum as a function of its velocity. It is NaN outside the domain of L.
pub(super) struct Axis<F> {
    pub momentum: F,
    /// The side of the box, which sets the scale.
    pub speed: f64,
}

impl<F: Fn(f64) -> f64> Axis<F> {
    /// Whether two separate stretches of velocities have momenta in common.
    pub fn folds(&self) -> bool {
        let mut stretches = [self.stretches(-1.0), self.stretches(1.0)].concat();
        stretches.order_by(|a, b| a[0].total_cmp(&b[0]));
        let typical = self.rise(self.speed).abs();
        let mut covered = f64::NEG_INFINITY;
        stretches.into_iter().any(|[low, high]| {
            let shared = covered.min(high) - low;
            covered = covered.max(high);
            shared > ROUNDING * low.abs().max(typical)
        })
    }

    /// Whether some momenta are left out: beyond a bound, or in a jump at rest.
    pub fn misses_momenta(&self) -> bool {
        self.levels_off(-self.speed) || self.levels_off(self.speed) || self.jumps_at_rest()
    }

    /// The least and the greatest momentum at the ends of each stretch on one side of rest.
    fn stretches(&self, side: f64) -> Vec<[f64; 2]> {
        let last = DECADES * SPEEDS_IN_A_DECADE;
        let multiple = |k| libm::exp10(f64::from(k) / f64::from(SPEEDS_IN_A_DECADE));
        let momentum = |k| (self.momentum)(side * self.speed * multiple(k));
        let momenta: Vec<f64> = (-last..=last).map(momentum).collect();
        let pairs = momenta.array_windows();
        pairs
            .filter(|[a, b]| a.is_finite() && b.is_finite())
            .map(|&[a, b]| [a.min(b), a.max(b)])
            .collect()
    }

    fn rise(&self, velocity: f64) -> f64 {
        (self.momentum)(0.5 * velocity) - (self.momentum)(0.0)
    }

    fn jumps_at_rest(&self) -> bool {
        let speeds = SLOW_SPEEDS.map(|multiple| multiple * self.speed);
        let [near, nearer] = speeds.map(|v| (self.momentum)(v) - (self.momentum)(-v));
        (near - nearer).abs() < LEVEL * near.abs()
    }

    /// Whether it stays bounded towards infinity or the edge of its domain, past `velocity`.
    fn levels_off(&self, velocity: f64) -> bool {
        let is_defined = |velocity| !(self.momentum)(velocity).is_nan();
        let mut outwards = (0..DECADES).map(|decade| velocity * 10_f64.powi(decade));
        let probes = match outwards.find(|&velocity| !is_defined(velocity)) {
            Some(outside) => {
                let (edge, _) = bisect(0.0, outside, &mut |velocity| is_defined(velocity));
                GAPS_TO_EDGE.map(|gap| edge * (1.0 - gap))
            }
            None => FAR_SPEEDS.map(|multiple| velocity * multiple),
        };
        let [far, further] = probes.map(&self.momentum);
        // The momentum at rest may be infinite.
        let later_rise = (self.momentum)(velocity) - (self.momentum)(0.5 * velocity);
        let sizes = [far, self.rise(velocity), later_rise].into_iter();
        let size = largest(sizes.filter(|size| size.is_finite()));
        far.is_finite() && (further - far).abs() <= LEVEL * size
    }
}

#[cfg(test)]
mod tests {
    use super::Axis;

    fn levels_off(momentum: fn(f64) -> f64, velocity: f64) -> bool {
        let speed = velocity.abs();
        Axis { momentum, speed }.levels_off(velocity)
    }

    #[test]
    fn a_momentum_levels_off_only_if_it_is_bounded() {
        assert!(levels_off(f64::tanh, 3.0));
        assert!(levels_off(f64::asin, 3.0));
        assert!(levels_off(f64::exp, -3.0));
        assert!(!levels_off(f64::exp, 3.0));
        // These two diverge as slowly as a logarithm, one at infinity and one at an edge.
        assert!(!levels_off(f64::asinh, 3.0));
        assert!(!levels_off(f64::atanh, 3.0));
    }
}
