//! The steady response to a periodic drive, its linear approximation, and spectra.

use crate::integrate::{Accuracy, Integrator};
use crate::matrix::{largest, solve};
use crate::{Point, State, System, Vector};
use std::f64::consts::TAU;

/// Samples to a period, for its first harmonic.
const SAMPLES: usize = 24;

/// The part a cos(ωt − lag) of a motion, with the lag counted from the drive's own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Harmonic {
    pub amplitude: f64,
    /// From −π/2 to 3π/2.
    pub lag: f64,
}

/// The cosine and sine coefficients of a function of the share of a period, for each component.
fn first_harmonic(f: &mut dyn FnMut(f64) -> Option<Vec<f64>>) -> Option<Vec<[f64; 2]>> {
    let mut sums = Vec::new();
    for share in (1..=SAMPLES).map(|k| k as f64 / SAMPLES as f64) {
        let ((sin, cos), values) = (libm::sincos(TAU * share), f(share)?);
        sums.resize(values.len(), [0.0; 2]);
        sums.iter_mut().zip(values).for_each(|(sum, x)| {
            *sum = [sum[0] + 2.0 * x * cos / SAMPLES as f64, sum[1] + 2.0 * x * sin / SAMPLES as f64]
        });
    }
    Some(sums)
}

#[doc(hidden)]
impl System {
    fn acceleration_at(&self, t: f64, state: &[f64]) -> Option<Vec<f64>> {
        let (q, v) = state.split_at(self.dimension());
        Some(self.at(&State { t, q: Point::new(q), v: Vector::new(v) }).ok()?.acceleration?.to_vec())
    }

    /// The first harmonic of the acceleration at rest at `q`.
    fn push(&self, q: &[f64], period: f64) -> Option<Vec<[f64; 2]>> {
        first_harmonic(&mut |share| self.acceleration_at(share * period, &[q, &vec![0.0; q.len()]].concat()))
    }

    fn harmonic(&self, [cos, sin]: [f64; 2], q: &[f64], period: f64) -> Option<Harmonic> {
        let strongest =
            self.push(q, period)?.into_iter().max_by(|a, b| a[0].hypot(a[1]).total_cmp(&b[0].hypot(b[1])))?;
        let lag = libm::atan2(sin, cos) - libm::atan2(strongest[1], strongest[0]);
        Some(Harmonic { amplitude: cos.hypot(sin), lag: (lag + 0.25 * TAU).rem_euclid(TAU) - 0.25 * TAU })
    }

    /// The response of coordinate `i` with the equations linearised about rest at `q`. `length` is a typical displacement.
    pub fn linear_response(&self, q: &[f64], i: usize, length: f64) -> Option<Harmonic> {
        let (n, omega) = (q.len(), self.drive_frequency()?);
        let (rest, period) = ([q, &vec![0.0; n]].concat(), TAU / omega);
        // x = c cos ωt + s sin ωt in ẍ = A x + B ẋ + push, with A and B averaged over the period.
        let mut matrix = vec![0.0; 4 * n * n];
        for (slot, t) in (0..2 * n).flat_map(|slot| [0.25, 0.75].map(|share| (slot, share * period))) {
            let (j, nudge) = (slot % n, 1e-6 * length * if slot < n { 1.0 } else { omega });
            let [ahead, behind] = [nudge, -nudge].map(|by| {
                self.acceleration_at(
                    t,
                    &(0..2 * n).map(|k| rest[k] + if k == slot { by } else { 0.0 }).collect::<Vec<_>>(),
                )
            });
            for (row, slope) in ahead?.iter().zip(behind?).map(|(a, b)| 0.25 * (a - b) / nudge).enumerate() {
                let places = if slot < n {
                    [(row, j, -1.0), (n + row, n + j, -1.0)]
                } else {
                    [(row, n + j, -omega), (n + row, j, omega)]
                };
                places.into_iter().for_each(|(row, column, factor)| matrix[row * 2 * n + column] += factor * slope);
            }
        }
        (0..2 * n).for_each(|k| matrix[k * 2 * n + k] -= omega * omega);
        let push = self.push(q, period)?;
        let solution = solve(&matrix, &(0..2 * n).map(|k| push[k % n][k / n]).collect::<Vec<_>>())?;
        self.harmonic([solution[i], solution[n + i]], q, period)
    }
}

/// A driven motion, followed period by period until it repeats.
pub struct Settling {
    system: System,
    integrator: Integrator,
    period: f64,
    pub periods: usize,
    /// The state at the last whole period, with its time set back to zero.
    pub state: State,
    pub is_steady: bool,
}

impl Settling {
    pub fn new(system: &System, start: &State) -> Option<Self> {
        let integrator = Integrator::new(system, start, true, Accuracy::PLOT).ok()?;
        Some(Self {
            system: system.clone(),
            integrator,
            period: TAU / system.drive_frequency()?,
            periods: 0,
            state: start.clone(),
            is_steady: false,
        })
    }

    pub fn work(&self) -> usize {
        self.integrator.work()
    }

    fn at(&mut self, share: f64) -> Option<State> {
        let t = (self.periods as f64 + share) * self.period;
        Some(self.integrator.reach_within(t, self.integrator.work() + 20_000).ok()?.state(t))
    }

    /// One more period. `None` if the motion ends.
    pub fn advance(&mut self) -> Option<()> {
        let (quarter, half, whole) = (self.at(0.25)?, self.at(0.5)?, self.at(1.0)?);
        let gap = |a: &State, b: &State| {
            largest((&a.q - &b.q).iter().copied().chain((&a.v - &b.v).iter().map(|v| v * self.period / TAU)))
        };
        // A transient of nearly the drive's frequency also comes back nearly, so the test is strict.
        self.is_steady = gap(&whole, &self.state) <= 2e-5 * gap(&half, &whole).max(gap(&quarter, &whole));
        (self.state, self.periods) = (State { t: 0.0, ..whole }, self.periods + 1);
        Some(())
    }

    /// Over one more period. `rest` is where the drive's phase is taken.
    pub fn harmonic(&mut self, i: usize, rest: &[f64]) -> Option<Harmonic> {
        let own = first_harmonic(&mut |share| Some(vec![self.at(share)?.q[i]]))?[0];
        self.periods += 1;
        self.system.harmonic(own, rest, self.period)
    }
}

/// The amplitude at one angular frequency in evenly spaced values, through a Hann window. A steady drift is left out.
pub fn spectrum(values: &[f64], spacing: f64, omega: f64) -> f64 {
    let (count, mean) = (values.len() as f64, values.iter().sum::<f64>() / values.len() as f64);
    let drift = (values.last().unwrap_or(&0.0) - values.first().unwrap_or(&0.0)) / count;
    let turned = |(sin, cos): (f64, f64), by: (f64, f64)| (sin * by.1 + cos * by.0, cos * by.1 - sin * by.0);
    let (turn, taper) = (libm::sincos(omega * spacing), libm::sincos(TAU / count));
    let (mut wave, mut window, mut sum) = ((0.0, 1.0), (0.0, 1.0), (0.0, 0.0));
    for (k, value) in values.iter().enumerate() {
        let weighted = (value - mean - drift * (k as f64 - 0.5 * count)) * (1.0 - window.1);
        (sum, wave, window) =
            ((sum.0 + weighted * wave.0, sum.1 + weighted * wave.1), turned(wave, turn), turned(window, taper));
    }
    2.0 * f64::hypot(sum.0, sum.1) / count
}
