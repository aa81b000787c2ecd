//! A driven motion, followed period by period until it repeats.

use super::response::{Harmonic, drive, first_harmonic};
use crate::integrate::{Accuracy, Integrator};
use crate::matrix::{largest, magnitude, product, solve};
use crate::sensitivity::{Difference, jacobian};
use crate::space::{Point, Vector};
use crate::system::{State, System};
use std::f64::consts::TAU;

/// The work allowed for reaching one more time in a period, in convolutions.
const ALLOWANCE: usize = 20_000;
/// A motion is steady if it comes back to within this share of its size. That is strict, as a
/// transient of nearly the drive's frequency also comes back nearly.
const STEADY: f64 = 2e-5;
/// Periods after which a motion that is still settling is helped along by Newton's method.
const PATIENCE: usize = 40;

/// Systems with more coordinates get no such help.
const MOST_COORDINATES: usize = 4;
const MAX_NEWTON_STEPS: usize = 6;
/// The work allowed for each period that it tries.
const NEWTON_ALLOWANCE: usize = 2_000;
/// The share of the motion's size for a forward difference: about the root of a period's error.
const NUDGE: f64 = 1e-6;
/// It stops once the state comes back to within this share of the size, far inside `STEADY`.
const REPEATS: f64 = 1e-9;
/// The state attracts if disturbances fall to `FADED` in two to the power `SQUARINGS` periods.
const SQUARINGS: usize = 14;
const FADED: f64 = 0.1;

/// A driven motion on its way to a steady state.
pub struct Settling {
    system: System,
    integrator: Integrator,
    period: f64,
    /// How many periods have passed.
    pub periods: usize,
    /// The state at the last whole period, with its time set back to zero.
    pub state: State,
    /// Whether the last period ended as it began.
    pub is_steady: bool,
    /// The work done apart from `integrator`.
    spent: usize,
}

impl Settling {
    /// `start` is at time zero. `None` if it is malformed, or the system has no periodic drive.
    pub fn new(system: &System, start: &State) -> Option<Self> {
        Some(Self {
            system: system.clone(),
            integrator: Integrator::new(system, start, true, Accuracy::ORBIT).ok()?,
            period: TAU / system.drive_frequency()?,
            periods: 0,
            state: start.clone(),
            is_steady: false,
            spent: 0,
        })
    }

    /// The work so far, in convolutions.
    pub fn work(&self) -> usize {
        self.integrator.work() + self.spent
    }

    /// Goes through one more period. `None` if the motion ends.
    pub fn advance(&mut self) -> Option<()> {
        let quarter = self.reach(0.25)?;
        let half = self.reach(0.5)?;
        let whole = self.reach(1.0)?;
        let size = self.gap(&half, &whole).max(self.gap(&quarter, &whole));
        self.is_steady = self.gap(&whole, &self.state) <= STEADY * size;
        self.state = State { t: 0.0, ..whole };
        self.periods += 1;
        if !self.is_steady
            && self.periods == PATIENCE
            && let Some(state) = self.attractor(size)
        {
            self.restart_from(state)?;
        }
        Some(())
    }

    /// The response of coordinate `i` over one more period. The drive's phase is taken at `rest`.
    pub fn harmonic(&mut self, i: usize, rest: &[f64]) -> Option<Harmonic> {
        let response = first_harmonic(|share| Some(vec![self.reach(share)?.q[i]]))?[0];
        self.periods += 1;
        response.against(&drive(&self.system, rest, self.period)?)
    }

    /// The state at a `share` of the present period.
    fn reach(&mut self, share: f64) -> Option<State> {
        let t = (self.periods as f64 + share) * self.period;
        let allowance = self.integrator.work() + ALLOWANCE;
        let step = self.integrator.reach_within(t, allowance).ok()?;
        Some(step.state(t))
    }

    /// The distance between two states, with velocities as lengths.
    fn gap(&self, a: &State, b: &State) -> f64 {
        let dq = &a.q - &b.q;
        let dv = &a.v - &b.v;
        let lengths = dv.iter().map(|v| v * self.period / TAU);
        largest(dq.iter().copied().chain(lengths))
    }

    fn restart_from(&mut self, state: State) -> Option<()> {
        let start = State {
            t: self.periods as f64 * self.period,
            ..state.clone()
        };
        self.spent = self.work();
        self.integrator = Integrator::new(&self.system, &start, true, Accuracy::ORBIT).ok()?;
        self.state = state;
        Some(())
    }

    /// Under light damping the wait is long, so this finds the state that repeats, if it attracts.
    fn attractor(&mut self, size: f64) -> Option<State> {
        if self.system.dimension() > MOST_COORDINATES {
            return None;
        }
        let mut map = PeriodMap {
            system: &self.system,
            period: self.period,
            work: 0,
        };
        let found = map.attracting_point(&self.state, size);
        self.spent += map.work;
        found
    }
}

/// Takes a state to the one a period later. Its points hold the velocities as lengths, so that one
/// nudge suits all components.
struct PeriodMap<'a> {
    system: &'a System,
    period: f64,
    work: usize,
}

impl PeriodMap<'_> {
    fn frequency(&self) -> f64 {
        TAU / self.period
    }

    fn point(&self, state: &State) -> Vec<f64> {
        let lengths = state.v.iter().map(|v| v / self.frequency());
        state.q.iter().copied().chain(lengths).collect()
    }

    fn state(&self, point: &[f64]) -> State {
        let (q, lengths) = point.split_at(self.system.dimension());
        State {
            t: 0.0,
            q: Point::new(q),
            v: &Vector::new(lengths) * self.frequency(),
        }
    }

    fn image(&mut self, point: &[f64]) -> Option<Vec<f64>> {
        let start = self.state(point);
        let mut integrator = Integrator::new(self.system, &start, true, Accuracy::FULL).ok()?;
        let reached = integrator.reach_within(self.period, NEWTON_ALLOWANCE);
        let end = reached.map(|step| step.state(self.period));
        self.work += integrator.work();
        Some(self.point(&end.ok()?))
    }

    /// By Newton's method from `guess`, for a motion of about this `size`.
    fn attracting_point(&mut self, guess: &State, size: f64) -> Option<State> {
        let mut point = self.point(guess);
        let width = point.len();
        for _ in 0..MAX_NEWTON_STEPS {
            let image = self.image(&point)?;
            let forward = Difference::Forward(&image);
            let mut slopes = jacobian(|x| self.image(x), &point, |_| NUDGE * size, forward)?;
            let miss: Vec<f64> = image
                .iter()
                .zip(&point)
                .map(|(to, from)| to - from)
                .collect();
            if magnitude(&miss) <= REPEATS * size {
                return contracts(slopes, width).then(|| self.state(&point));
            }
            for i in 0..width {
                slopes[i * width + i] -= 1.0;
            }
            for (x, step) in point.iter_mut().zip(solve(&slopes, &miss)?) {
                *x -= step;
            }
        }
        None
    }
}

/// Whether high powers of a matrix are small.
fn contracts(mut matrix: Vec<f64>, n: usize) -> bool {
    for _ in 0..SQUARINGS {
        matrix = product(&matrix, &matrix, n);
    }
    magnitude(&matrix) < FADED
}
