//! The steady response to a periodic drive, and its linear approximation.

use crate::matrix::solve;
use crate::sensitivity::{Difference, jacobian};
use crate::space::{Point, Vector};
use crate::system::{State, System};
use std::f64::consts::{FRAC_PI_2, TAU};

/// Samples to a period, for its first harmonic.
const SAMPLES: usize = 24;
/// The share of a typical size for a central difference, near the cube root of rounding.
const NUDGE: f64 = 1e-6;
/// The shares of a period at which the linearised equations are taken, to be averaged.
const PHASES: [f64; 2] = [0.25, 0.75];

/// The part a cos(ωt − lag) of a motion, with the lag counted from the drive's own.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Harmonic {
    /// a.
    pub amplitude: f64,
    /// From −π/2 to 3π/2.
    pub lag: f64,
}

/// cos · cos ωt + sin · sin ωt.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Phasor {
    cos: f64,
    sin: f64,
}

impl Phasor {
    fn amplitude(self) -> f64 {
        self.cos.hypot(self.sin)
    }

    fn phase(self) -> f64 {
        libm::atan2(self.sin, self.cos)
    }

    /// As a response to the strongest component of the `drive`. `None` if it has no components.
    pub fn against(self, drive: &[Phasor]) -> Option<Harmonic> {
        let by_amplitude = |a: &&Phasor, b: &&Phasor| a.amplitude().total_cmp(&b.amplitude());
        let lag = self.phase() - drive.iter().max_by(by_amplitude)?.phase();
        Some(Harmonic {
            amplitude: self.amplitude(),
            lag: (lag + FRAC_PI_2).rem_euclid(TAU) - FRAC_PI_2,
        })
    }
}

/// The first harmonic of each component of a function of the share of a period.
///
/// The function is called in order of time. The samples are between the round shares, at which a
/// square wave jumps.
pub(super) fn first_harmonic(
    mut function: impl FnMut(f64) -> Option<Vec<f64>>,
) -> Option<Vec<Phasor>> {
    let mut sums = Vec::new();
    for k in 0..SAMPLES {
        let share = (k as f64 + 0.5) / SAMPLES as f64;
        let (sin, cos) = libm::sincos(TAU * share);
        let values = function(share)?;
        sums.resize(values.len(), Phasor::default());
        for (sum, value) in sums.iter_mut().zip(values) {
            sum.cos += 2.0 * value * cos / SAMPLES as f64;
            sum.sin += 2.0 * value * sin / SAMPLES as f64;
        }
    }
    Some(sums)
}

/// The first harmonic of the acceleration at rest at `q`.
pub(super) fn drive(system: &System, q: &[f64], period: f64) -> Option<Vec<Phasor>> {
    let rest = at_rest(q);
    first_harmonic(|share| acceleration(system, share * period, &rest))
}

/// The positions and then the velocities.
fn at_rest(q: &[f64]) -> Vec<f64> {
    [q, &vec![0.0; q.len()]].concat()
}

fn acceleration(system: &System, t: f64, state: &[f64]) -> Option<Vec<f64>> {
    let (q, v) = state.split_at(system.dimension());
    let state = State {
        t,
        q: Point::new(q),
        v: Vector::new(v),
    };
    Some(system.at(&state).ok()?.acceleration?.to_vec())
}

/// With x = c cos ωt + s sin ωt in ẍ = A x + B ẋ + drive, the matrix that takes c and s to the
/// drive's cosines and sines. A and B are averaged over the period.
fn impedance(system: &System, q: &[f64], omega: f64, length: f64) -> Option<Vec<f64>> {
    let n = q.len();
    let width = 2 * n;
    let nudge = |component: usize| NUDGE * length * if component < n { 1.0 } else { omega };
    let mut matrix = vec![0.0; width * width];
    for phase in PHASES {
        let push = |state: &[f64]| acceleration(system, phase * (TAU / omega), state);
        let slopes = jacobian(push, &at_rest(q), nudge, Difference::Central)?;
        for (i, row) in slopes.chunks(width).enumerate() {
            for j in 0..n {
                let by_position = row[j] / PHASES.len() as f64;
                let by_velocity = row[n + j] / PHASES.len() as f64;
                matrix[i * width + j] -= by_position;
                matrix[(n + i) * width + n + j] -= by_position;
                matrix[i * width + n + j] -= omega * by_velocity;
                matrix[(n + i) * width + j] += omega * by_velocity;
            }
        }
    }
    for k in 0..width {
        matrix[k * width + k] -= omega * omega;
    }
    Some(matrix)
}

#[doc(hidden)]
impl System {
    /// The response of coordinate `i`, with the equations linearised about rest at `q`.
    ///
    /// `length` is a typical displacement. `None` without a periodic drive, or at an undamped
    /// resonance.
    pub fn linear_response(&self, q: &[f64], i: usize, length: f64) -> Option<Harmonic> {
        let omega = self.drive_frequency()?;
        let matrix = impedance(self, q, omega, length)?;
        let drive = drive(self, q, TAU / omega)?;
        let cosines = drive.iter().map(|phasor| phasor.cos);
        let sines = drive.iter().map(|phasor| phasor.sin);
        let right: Vec<f64> = cosines.chain(sines).collect();
        let solution = solve(&matrix, &right)?;
        let response = Phasor {
            cos: solution[i],
            sin: solution[q.len() + i],
        };
        response.against(&drive)
    }
}
