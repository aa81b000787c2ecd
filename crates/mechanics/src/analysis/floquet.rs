//! Modes about an equilibrium whose equations repeat in time, by Floquet's theory.
//!
//! One period maps displacements and momenta linearly. Each eigenvalue of that map is e^(λT), which
//! fixes a frequency only up to harmonics of the drive. The strongest in the motion is given.

use super::drive::common_frequency;
use super::eigenmodes::{DETUNING, eigenvalues, null_vector};
use super::linearised::Linearised;
use super::mode::{Character, Mode};
use crate::error::Refusal;
use crate::matrix::{dot, from_fn, inverse, largest, magnitude, product};
use crate::system::System;
use actio_formula::Sort;
use nalgebra::Complex;
use std::f64::consts::TAU;

/// The steps of a period are a multiple of this, so that round fractions of it end a step.
const STEPS: usize = 480;
/// The most radians of the fastest motion in one step.
const LONGEST_STEP: f64 = 0.1;
/// The most steps, and the most operations in all of them.
const MAX_STEPS: usize = 20_000;
const MAX_WORK: usize = 60_000_000;
/// The products of matrices in one step.
const PRODUCTS: usize = 14;
/// The terms of the exponential of a step, which take it down to rounding.
const TERMS: u32 = 9;
/// Gauss's two points lie this share of a step from its middle: √3/6.
const GAUSS: f64 = 0.288_675_134_594_812_9;
/// The period starts this share of itself after 0, so that both ends are past any jump there.
const DELAY: f64 = 1e-11;
/// The motion is sampled once in so many steps, which is at least once in a radian.
const SAMPLING: usize = 10;
/// The times in a period at which the fastest rate is sought.
const RATE_PROBES: u32 = 13;
/// Rounding splits a double eigenvalue by its root, so an exponent λT below this is zero.
const ZERO_EXPONENT: f64 = 1e-6;
/// Beside a mode that grows by more than this in a period, rounding swamps the others.
const MOST_GROWTH: f64 = 1e8;

/// The modes about `q`.
pub(super) fn modes(system: &System, q: &[f64]) -> Result<Vec<Mode>, Refusal<'static>> {
    let period = period(system, q).ok_or(Refusal::AperiodicModes)?;
    let flow = Flow::new(system, q, period).ok_or(Refusal::NoModes)?;
    let steps = flow.steps().ok_or(Refusal::FloquetWork)?;
    let maps = flow.maps(steps).ok_or(Refusal::NoModes)?;
    let whole = &maps[maps.len() - 1];
    let growth = magnitude(whole);
    if !growth.is_finite() || (q.len() > 1 && growth > MOST_GROWTH) {
        return Err(Refusal::FloquetWork);
    }
    let multipliers = multipliers(whole, q.len()).ok_or(Refusal::Eigenvalues)?;
    let mode = |(seed, &multiplier)| flow.mode(&maps, multiplier, seed);
    let modes: Option<Vec<Mode>> = multipliers.iter().enumerate().map(mode).collect();
    modes.ok_or(Refusal::Eigenvalues)
}

/// A period of the equations about `q`: that of one piece of L, or else of all together.
fn period(system: &System, q: &[f64]) -> Option<f64> {
    let pieces = system.own_frequencies();
    let candidates = common_frequency(&pieces).into_iter().chain(pieces);
    let times = system.telling_times();
    candidates.map(|frequency| TAU / frequency).find(|&period| {
        let at = |t: f64| Linearised::at(system, t, q);
        let phases = times.iter().map(|t| t % period);
        let mut clear_of_jumps = phases.filter(|&t| t > ZERO_EXPONENT * period);
        clear_of_jumps.all(|t| at(t).is_like(&at(t + period)))
    })
}

/// One of each pair μ, 1/μ of the eigenvalues of a map of `n` degrees of freedom.
fn multipliers(map: &[f64], n: usize) -> Option<Vec<Complex<f64>>> {
    let scale = magnitude(map);
    let scaled = eigenvalues(2 * n, |i, j| map[i * 2 * n + j] / scale)?;
    let mut chosen = Vec::new();
    let mut marginal = Vec::new();
    for value in scaled.into_iter().map(|value| value * scale) {
        let size = value.re.hypot(value.im);
        let growth = libm::log(size);
        if value.im.abs() > ZERO_EXPONENT * size {
            chosen.extend((value.im > 0.0).then_some(value));
        } else if growth > ZERO_EXPONENT {
            chosen.push(Complex::new(value.re, 0.0));
        } else if growth >= -ZERO_EXPONENT {
            marginal.push(value.re.signum());
        }
    }
    chosen.order_by(|a, b| b.norm_sqr().total_cmp(&a.norm_sqr()));
    marginal.order_by(f64::total_cmp);
    let one_of_each_pair = marginal.iter().step_by(2);
    chosen.extend(one_of_each_pair.map(|&sign| Complex::new(sign, 0.0)));
    chosen.get(..n).map(<[_]>::to_vec)
}

/// Hamilton's equations about an equilibrium, in units that make masses and rates about one.
struct Flow<'a> {
    system: &'a System,
    q: &'a [f64],
    period: f64,
    /// The root of each coordinate's mass.
    weights: Vec<f64>,
    /// The fastest rate, which is the unit of frequency.
    rate: f64,
}

impl<'a> Flow<'a> {
    fn new(system: &'a System, q: &'a [f64], period: f64) -> Option<Self> {
        let n = q.len();
        let mass = Linearised::at(system, 0.0, q).mass;
        let weight = |mass: &f64| if *mass == 0.0 { 1.0 } else { mass.abs().sqrt() };
        let mut flow = Self {
            system,
            q,
            period,
            weights: mass.iter().step_by(n + 1).map(weight).collect(),
            rate: 1.0,
        };
        let mut rate = largest(system.own_frequencies());
        for probe in 0..RATE_PROBES {
            let matrix = flow.matrix(period * f64::from(probe) / f64::from(RATE_PROBES))?;
            let block = |row: usize| magnitude(&from_fn(n, |i, j| matrix[(row + i) * 2 * n + j]));
            rate = rate.max(block(0)).max(block(n).sqrt());
        }
        flow.rate = rate;
        Some(flow)
    }

    /// `None` if there would be too many.
    fn steps(&self) -> Option<usize> {
        let rounds = (self.rate * self.period / LONGEST_STEP / STEPS as f64).ceil();
        let steps = (rounds as usize).max(1).saturating_mul(STEPS);
        let formulas = self.system.landscape_cost() + self.system.size();
        let cost = PRODUCTS * (2 * self.q.len()).pow(3) + 2 * formulas;
        (steps <= MAX_STEPS.min(MAX_WORK / cost)).then_some(steps)
    }

    /// A matrix of second derivatives of L in the weighted coordinates, in units of `unit`.
    fn weighted(&self, matrix: &[f64], unit: f64) -> Vec<f64> {
        let n = self.q.len();
        from_fn(n, |i, j| {
            matrix[i * n + j] / (self.weights[i] * self.weights[j] * unit)
        })
    }

    /// The matrix of ẋ = M⁻¹(p − S x) and ṗ = Sᵀẋ + (Ṡ − K) x. `None` if M is singular.
    fn matrix(&self, t: f64) -> Option<Vec<f64>> {
        let n = self.q.len();
        let now = Linearised::at(self.system, t, self.q);
        let inverse = inverse(&self.weighted(&now.mass, 1.0), n)?;
        let slopes = self.weighted(&now.slopes, self.rate);
        let pull = from_fn(n, |i, j| {
            now.slope_rates[i * n + j] - now.stiffness[i * n + j]
        });
        let pull = self.weighted(&pull, self.rate * self.rate);
        let drift = product(&inverse, &slopes, n);
        let lost = product(&from_fn(n, |i, j| slopes[j * n + i]), &drift, n);
        let matrix = from_fn(2 * n, |i, j| {
            let at = i % n * n + j % n;
            match (i < n, j < n) {
                (true, true) => -drift[at],
                (true, false) => inverse[at],
                (false, true) => pull[at] - lost[at],
                (false, false) => drift[j % n * n + i % n],
            }
        });
        magnitude(&matrix).is_finite().then_some(matrix)
    }

    /// The map of one step, by Magnus's series to fourth order, which keeps it symplectic.
    fn step(&self, middle: f64, length: f64) -> Option<Vec<f64>> {
        let size = 2 * self.q.len();
        let early = self.matrix(middle - GAUSS * length)?;
        let late = self.matrix(middle + GAUSS * length)?;
        let [forward, backward] = [product(&late, &early, size), product(&early, &late, size)];
        let h = length * self.rate;
        let exponent = from_fn(size, |i, j| {
            let at = i * size + j;
            0.5 * h * (early[at] + late[at] + GAUSS * h * (forward[at] - backward[at]))
        });
        let mut map = identity(size);
        for term in (1..=TERMS).rev() {
            let rest = product(&exponent, &map, size);
            map = from_fn(size, |i, j| {
                f64::from(i == j) + rest[i * size + j] / f64::from(term)
            });
        }
        Some(map)
    }

    /// The map that adds S x at time `t` to the momenta, times `sign`.
    fn shear(&self, t: f64, sign: f64) -> Vec<f64> {
        let n = self.q.len();
        let slopes = self.weighted(&Linearised::at(self.system, t, self.q).slopes, self.rate);
        from_fn(2 * n, |i, j| match (i < n, j < n) {
            (false, true) => sign * slopes[(i - n) * n + j],
            _ => f64::from(i == j),
        })
    }

    /// The maps from the start to evenly spaced times, the whole period included.
    ///
    /// The last is between values of x and M ẋ, which a total derivative in L does not change.
    fn maps(&self, steps: usize) -> Option<Vec<Vec<f64>>> {
        let size = 2 * self.q.len();
        let start = DELAY * self.period;
        let length = self.period / steps as f64;
        let mut map = self.shear(start, 1.0);
        let mut maps = Vec::new();
        for k in 0..steps {
            if k.is_multiple_of(SAMPLING) {
                maps.push(map.clone());
            }
            let middle = start + (k as f64 + 0.5) * length;
            map = product(&self.step(middle, length)?, &map, size);
        }
        maps.push(product(&self.shear(start + self.period, -1.0), &map, size));
        Some(maps)
    }

    /// The strongest harmonic of the motion that one period multiplies by `multiplier`.
    fn mode(&self, maps: &[Vec<f64>], multiplier: Complex<f64>, seed: usize) -> Option<Mode> {
        let n = self.q.len();
        let (whole, within) = maps.split_last()?;
        let start = eigenvector(whole, 2 * n, multiplier, seed)?;
        let (real, imaginary) = start.split_at(2 * n);
        let growth = libm::log(multiplier.re.hypot(multiplier.im));
        let growth = if growth.abs() > ZERO_EXPONENT {
            growth
        } else {
            0.0
        };
        let displacements = |map: &Vec<f64>| {
            let row = |row: &[f64]| Complex::new(dot(row, real), dot(row, imaginary));
            map.chunks(2 * n).take(n).map(row).collect()
        };
        let motion: Vec<Vec<Complex<f64>>> = within.iter().map(displacements).collect();

        let turn = libm::atan2(multiplier.im, multiplier.re);
        let highest = (within.len() / 2) as i32;
        let turns = (-highest..highest).map(|k| turn + TAU * f64::from(k));
        let harmonics = turns.map(|turn| (turn, harmonic(&motion, growth, turn)));
        let strength = |shape: &[Complex<f64>]| shape.iter().map(Complex::norm_sqr).sum::<f64>();
        let (turn, shape) = harmonics.max_by(|a, b| strength(&a.1).total_cmp(&strength(&b.1)))?;
        let parts = shape.iter().zip(&self.weights);
        let mut mode = Mode {
            frequency: turn.abs() / self.period,
            growth: growth / self.period,
            cosine: parts.clone().map(|(x, weight)| x.re / weight).collect(),
            sine: parts
                .map(|(x, weight)| -turn.signum() * x.im / weight)
                .collect(),
            character: Character::Floquet,
        };
        if !mode.has_rate() {
            mode.character = Character::Undecided;
        }
        Some(mode.normalised())
    }
}

fn identity(size: usize) -> Vec<f64> {
    from_fn(size, |i, j| f64::from(i == j))
}

/// The real and then the imaginary parts of the eigenvector of `map` for `value`.
fn eigenvector(map: &[f64], size: usize, value: Complex<f64>, seed: usize) -> Option<Vec<f64>> {
    let scale = value.re.hypot(value.im);
    let shifted = from_fn(2 * size, |i, j| {
        let diagonal = f64::from(i % size == j % size);
        match (i < size, j < size) {
            (true, false) => diagonal * value.im / scale,
            (false, true) => -diagonal * value.im / scale,
            _ => {
                let entry = map[i % size * size + j % size] - diagonal * value.re;
                entry / scale - diagonal * DETUNING
            }
        }
    });
    null_vector(&shifted, size, seed)
}

/// The part of a motion, sampled over a period, that grows and turns by so much in that period.
fn harmonic(motion: &[Vec<Complex<f64>>], growth: f64, turn: f64) -> Vec<Complex<f64>> {
    let count = motion.len() as f64;
    let (sin, cos) = libm::sincos(turn / count);
    let back = Complex::new(cos, -sin) * libm::exp(-growth / count);
    let mut factor = Complex::new(1.0, 0.0);
    let mut sums = vec![Complex::new(0.0, 0.0); motion[0].len()];
    for sample in motion {
        for (sum, x) in sums.iter_mut().zip(sample) {
            *sum += x * factor;
        }
        factor *= back;
    }
    sums
}
