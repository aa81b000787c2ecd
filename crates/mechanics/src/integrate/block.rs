//! A block of smooth motions that share their steps, one in each lane.
//!
//! It raises the order only until a step is accurate, so the short steps of an animation are cheap.
//! It has no events and no bridges, and gives up wherever it would need them.

use super::accuracy::{Accuracy, FAINTEST, LEEWAY};
use super::polynomial::{Side, first_exit, value};
use super::residue::residues;
use super::strain::{STRAINED, magnification};
use crate::taylor::{Equations, Evaluator, Interpreter, Truncation};
use actio_formula::tape::{Lane, Lanes, Reading, Series};
use std::rc::Rc;

/// The motions in a block.
pub const BLOCK: usize = Lanes::WIDTH;

/// More series than this would take over 30 MB.
const MOST_SERIES: usize = 20_000;
/// The work of a step apart from its series, in convolutions.
const OVERHEAD: usize = 4;
/// The square of the order at which a step counts as the `cost` of the equations.
const STANDARD_ORDER_SQUARED: usize = 130;

/// The units for which a series is trusted if it met the tolerance below the highest order.
const TRUSTED_IF_SHORT: f64 = 1.3;
/// A series that is trusted for fewer units is found again, as its weights are for a whole unit
/// and would be too lax.
const LEAST_TRUSTED: f64 = 0.3;
/// The next unit is this multiple of what was trusted, up to `MOST_GROWTH` of the last. A unit
/// that is too long is only used in part, but one that is too short wastes what was trusted.
const OPTIMISM: f64 = 1.25;
const MOST_GROWTH: f64 = 4.0;

/// The base of a root may touch zero in a step if it falls to this share of itself.
const NEAR_KINK: f64 = 0.01;
/// Or if its terms add up to this multiple of it, as its series may then not hold.
const RUNAWAY: f64 = 10.0;

/// The block needs more care than shared steps can give. Its states are then meaningless.
#[derive(Clone, Copy, Debug)]
pub(super) struct GaveUp;

/// The states of a block, and what it takes to step them.
pub(super) struct Block {
    equations: Rc<Equations>,
    evaluator: Interpreter<Lanes>,
    accuracy: Accuracy,
    /// The positions and then the velocities.
    pub state: Vec<Lanes>,
    /// The accelerations at the end of the last step, by its series.
    claimed: Vec<Lanes>,
    /// Whether that step may have misjudged a tiny velocity that starts from rest.
    has_faint: bool,
    /// The length of the next step unless it is cut short.
    pub unit: f64,
}

impl Block {
    /// For the parameters in `inputs`. `None` if the equations have kinks, exponentials or steep
    /// powers, or are too large.
    pub fn new(equations: &Rc<Equations>, inputs: &[f64], accuracy: Accuracy) -> Option<Self> {
        let hazards = &equations.tape.hazards;
        let is_plain =
            equations.branches() == 0 && hazards.exponents.is_empty() && !equations.is_steep();
        if !is_plain || equations.tape.slots > MOST_SERIES {
            return None;
        }
        let mut evaluator = Interpreter::new(equations.clone());
        evaluator.configure(inputs, &[], Reading::ROUND);
        let n = equations.inputs.n;
        Some(Self {
            equations: equations.clone(),
            evaluator,
            accuracy,
            state: vec![Lanes::splat(0.0); 2 * n],
            claimed: vec![Lanes::splat(0.0); n],
            has_faint: false,
            unit: f64::INFINITY,
        })
    }

    /// Carries the states from one time to another. It adds to `work`, by less than `allowance`
    /// if it succeeds.
    #[inline(never)]
    pub fn run(
        &mut self,
        from: f64,
        to: f64,
        work: &mut usize,
        allowance: usize,
    ) -> Result<(), GaveUp> {
        let limit = *work + allowance;
        let mut time = from;
        // The duration of the last step while it awaits its check, or else zero.
        let mut unchecked = 0.0;
        while time != to {
            self.accelerate_and_check(time, unchecked)?;
            let unit = (to - time).clamp(-self.unit, self.unit);
            let Accuracy {
                order: highest,
                tolerance,
            } = self.accuracy;
            // Only a step that is cut short at `to` is likely to do with a lower order.
            let lowest = if unit.abs() < self.unit { 0 } else { highest };
            let end = self
                .evaluator
                .expand_within(unit, lowest..=highest, tolerance);
            *work += OVERHEAD + self.equations.cost * end.order.pow(2) / STANDARD_ORDER_SQUARED;
            let trusted = self.trusted_step(end)?;
            if *work >= limit {
                return Err(GaveUp);
            }
            if trusted < LEAST_TRUSTED {
                self.unit = unit.abs() * trusted;
                unchecked = 0.0;
                continue;
            }
            let tau = trusted.min(1.0);
            self.move_along(end.order, tau)?;
            unchecked = unit * tau;
            self.has_faint = end.has_faint && !self.equations.excuses_nascent();
            let has_arrived = trusted >= 1.0 && unit == to - time;
            time = if has_arrived { to } else { time + unchecked };
            // An easy step that was cut short at `to` says nothing about how long steps can be.
            if end.order == highest {
                self.unit = unit.abs() * (OPTIMISM * trusted).min(MOST_GROWTH);
            }
        }
        self.accelerate_and_check(time, unchecked)
    }

    /// Finds the accelerations, which must be those that the last step ended with.
    #[inline(never)]
    fn accelerate_and_check(&mut self, time: f64, duration: f64) -> Result<(), GaveUp> {
        if self.evaluator.accelerate(time, &self.state).is_err() {
            return Err(GaveUp);
        }
        if duration == 0.0 {
            // A balance that is kept only to rounding needs a reading of its own.
            let residues = residues(&mut self.evaluator, &self.equations, time, &self.state);
            return residues.map_or(Ok(()), |_| Err(GaveUp));
        }
        if self.is_strained(time) || (self.has_faint && !self.fits_own_sizes(duration.abs())) {
            return Err(GaveUp);
        }
        let series = self.evaluator.coefficients();
        let found = series.accelerations().iter().zip(series.weights());
        for (&claimed, (acceleration, &weight)) in self.claimed.iter().zip(found) {
            let defect = ((claimed - acceleration[0]) * weight).abs().largest();
            let fits = defect * duration.abs() <= LEEWAY * self.accuracy.tolerance;
            if !fits {
                return Err(GaveUp);
            }
        }
        Ok(())
    }

    /// Whether each defect, after a step of this `length`, is small beside its own velocity.
    fn fits_own_sizes(&self, length: f64) -> bool {
        let series = self.evaluator.coefficients();
        let share = Lanes::splat(LEEWAY * self.accuracy.tolerance);
        self.claimed.iter().enumerate().all(|(i, &claimed)| {
            let found = series.accelerations()[i][0];
            let scale = series.velocities()[i][0].abs() * Lanes::splat(1.0 / length) + found.abs();
            (share * scale + Lanes::splat(FAINTEST) - (claimed - found).abs()).is_positive()
        })
    }

    /// Whether some motion is so near a limit on its speed that it needs finer steps of its own.
    #[inline(always)]
    fn is_strained(&mut self, time: f64) -> bool {
        !self.equations.inertia.is_empty()
            && magnification(&mut self.evaluator, &self.equations, time, &self.state) > STRAINED
    }

    /// For how many units a series that ends so can be trusted.
    fn trusted_step(&self, end: Truncation) -> Result<f64, GaveUp> {
        let Accuracy {
            order: highest,
            tolerance,
        } = self.accuracy;
        let log_reach = |term: f64, power: usize| libm::log(tolerance / term) / power as f64;
        let trusted = if end.order < highest {
            TRUSTED_IF_SHORT
        } else {
            libm::exp(
                log_reach(end.next_to_last, end.order - 1).min(log_reach(end.last, end.order)),
            )
        };
        if end.remainder().is_finite() && trusted > 0.0 {
            Ok(trusted)
        } else {
            Err(GaveUp)
        }
    }

    /// Moves the states to `tau` along series of this `order`.
    #[inline(always)]
    fn move_along(&mut self, order: usize, tau: f64) -> Result<(), GaveUp> {
        let series = self.evaluator.coefficients();
        for &root in &self.equations.tape.hazards.roots {
            // A root that would turn negative has passed a kink.
            if !value(&series[root][..order], tau).is_positive() {
                return Err(GaveUp);
            }
        }
        let mut bases = self.equations.tape.hazards.radicands.iter();
        if bases.any(|&base| may_touch_zero(&series[base][..order], tau)) {
            return Err(GaveUp);
        }
        let (positions, velocities) = self.state.split_at_mut(self.claimed.len());
        for (i, claimed) in self.claimed.iter_mut().enumerate() {
            let (q, v, a) = motion_at(
                &series.positions()[i][..order + 2],
                &series.velocities()[i][..order + 1],
                &series.accelerations()[i][..order],
                tau,
            );
            positions[i].set(q);
            velocities[i].set(v);
            claimed.set(a);
        }
        Ok(())
    }
}

/// The [`value`] of a position, a velocity and an acceleration, whose series are each one shorter
/// than the last. In one loop, each sum fills the others' waits.
#[inline(always)]
fn motion_at(q: &[Lanes], v: &[Lanes], a: &[Lanes], tau: f64) -> (Lanes, Lanes, Lanes) {
    let shared = a.len();
    let mut position = value(&q[shared..], tau);
    let mut velocity = value(&v[shared..], tau);
    let mut acceleration = Lanes::splat(0.0);
    let tau = Lanes::splat(tau);
    for k in (0..shared).rev() {
        position = position * tau + q[k];
        velocity = velocity * tau + v[k];
        acceleration = acceleration * tau + a[k];
    }
    (position, velocity, acceleration)
}

/// Whether the `base` of a root may touch zero before `tau` in some lane, which would be a kink.
fn may_touch_zero(base: &[Lanes], tau: f64) -> bool {
    let terms = base[1..].iter().rev();
    let reach = terms.fold(Lanes::splat(0.0), |sum, c| {
        (sum + c.abs()) * Lanes::splat(tau)
    });
    let may_touch = |lane: usize| {
        let own: Series<f64> = std::array::from_fn(|k| base.get(k).map_or(0.0, |c| c.lane(lane)));
        reach.lane(lane) > RUNAWAY * own[0]
            || first_exit(&own[..base.len()], Side::Above, NEAR_KINK * own[0], tau).is_some()
    };
    let least = base[0] * Lanes::splat(1.0 - NEAR_KINK) - reach;
    !least.is_positive() && (0..BLOCK).any(may_touch)
}
