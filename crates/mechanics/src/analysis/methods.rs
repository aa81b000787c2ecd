//! Fixed-step integrators, to compare with the Taylor method.

use crate::matrix::{largest, magnitude, solve};
use crate::sensitivity::{Difference, jacobian};
use crate::space::{Covector, Vector};
use crate::system::{State, System};

const MAX_NEWTON_STEPS: usize = 40;
/// A Jacobian serves for so many steps of Newton's method.
const STEPS_PER_JACOBIAN: usize = 5;
/// The share of the speed for a forward difference, near the square root of rounding.
const NUDGE: f64 = 1e-7;
/// Gives the nudge a size when the system is at rest.
const LEAST_SPEED: f64 = 1e-200;
/// Corrections go down to this share of the speed, which is rounding, or the area would show the
/// solver's error rather than the method's.
const ROUNDING: f64 = 1e-15;
/// Below this share, a correction that has stopped shrinking is rounding too.
const STALLED: f64 = 1e-11;

/// A way to take a step of a given length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Explicit, of first order.
    Euler,
    /// The classical method of fourth order.
    RungeKutta,
    /// The principle of §3 over one step, with the action and the force integral taken by the
    /// midpoint rule. It is of second order.
    Variational,
}

impl Method {
    /// The state after a step of `h`. `None` where the step leaves L's domain, or its equation has
    /// no solution nearby.
    pub fn step(self, system: &System, from: &State, h: f64) -> Option<State> {
        let first = Rate::at(system, from)?;
        match self {
            Self::Euler => Some(first.carry(from, h)),
            Self::RungeKutta => runge_kutta(system, from, h, first),
            Self::Variational => {
                let guess = &from.v + &(&first.acceleration * (0.5 * h));
                variational(system, from, h, guess)
            }
        }
    }
}

/// The rate at which a state changes.
struct Rate {
    velocity: Vector,
    acceleration: Vector,
}

impl Rate {
    fn at(system: &System, state: &State) -> Option<Self> {
        Some(Self {
            velocity: state.v.clone(),
            acceleration: system.at(state).ok()?.acceleration?,
        })
    }

    /// A state after changing at this rate for a `duration`.
    fn carry(&self, state: &State, duration: f64) -> State {
        State {
            t: state.t + duration,
            q: &state.q + &(&self.velocity * duration),
            v: &state.v + &(&self.acceleration * duration),
        }
    }
}

fn runge_kutta(system: &System, from: &State, h: f64, first: Rate) -> Option<State> {
    const WEIGHTS: [f64; 4] = [1.0 / 6.0, 1.0 / 3.0, 1.0 / 3.0, 1.0 / 6.0];
    let second = Rate::at(system, &first.carry(from, 0.5 * h))?;
    let third = Rate::at(system, &second.carry(from, 0.5 * h))?;
    let fourth = Rate::at(system, &third.carry(from, h))?;
    let mut state = from.clone();
    for (rate, weight) in [first, second, third, fourth].iter().zip(WEIGHTS) {
        state = rate.carry(&state, weight * h);
    }
    Some(state)
}

/// The momenta at the ends of a straight step.
struct Chord {
    p0: Covector,
    p1: Covector,
}

impl Chord {
    /// Varying each end gives p₀ = ∂L/∂v − h(r + f)/2 and p₁ = ∂L/∂v + h(r + f)/2, at the midpoint.
    fn new(system: &System, from: &State, h: f64, v: Vector) -> Option<Self> {
        let middle = State {
            t: from.t + 0.5 * h,
            q: &from.q + &(&v * (0.5 * h)),
            v,
        };
        let instant = system.covectors(&middle)?;
        let kick = &(&instant.r + &instant.f) * (0.5 * h);
        Some(Self {
            p0: &instant.p - &kick,
            p1: &instant.p + &kick,
        })
    }
}

/// Finds the chord that starts with the momentum of `from`, by Newton's method from a velocity `v`.
fn variational(system: &System, from: &State, h: f64, mut v: Vector) -> Option<State> {
    let start = system.covectors(from)?.p;
    let chord = |v: &[f64]| Chord::new(system, from, h, Vector::from_slice(v));
    let miss_of = |chord: &Chord| (&chord.p0 - &start).to_vec();
    let mut slopes = Vec::new();
    let mut last_size = f64::INFINITY;
    for round in 0..MAX_NEWTON_STEPS {
        let tried = chord(&v)?;
        let miss = miss_of(&tried);
        let speed = largest(v.iter().chain(from.v.iter()).copied()).max(LEAST_SPEED);
        if round.is_multiple_of(STEPS_PER_JACOBIAN) {
            let miss_at = |v: &[f64]| Some(miss_of(&chord(v)?));
            slopes = jacobian(miss_at, &v, |_| NUDGE * speed, Difference::Forward(&miss))?;
        }
        let correction = if magnitude(&miss) == 0.0 {
            miss
        } else {
            solve(&slopes, &miss)?
        };
        let size = magnitude(&correction);
        if size <= ROUNDING * speed || (size <= STALLED * speed && size >= last_size) {
            let t = from.t + h;
            let q = &from.q + &(&v * h);
            system.inverse(t, &q).solve(&tried.p1, &mut v)?;
            return Some(State { t, q, v });
        }
        v = &v - &Vector::new(correction);
        last_size = size;
    }
    None
}
