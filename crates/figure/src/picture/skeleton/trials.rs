//! States and parameters of no special kind. What holds in all of them holds by the formulas.

use actio_mechanics::System;
use actio_query::Extent;

/// So many states are tried, to find enough in which L has a value.
const TRIED: usize = 40;
const FEWEST: usize = 6;
const MOST: usize = 10;
const PARAMETERS: Extent = Extent::new(1.1, 1.9);
/// Less than any parameter, so that √(l² − x²) is real.
const POSITIONS: Extent = Extent::new(-1.0, 1.0);
/// Values of about 1 that differ by less than this differ by rounding.
pub(super) const ROUNDING: f64 = 1e-9;

/// A time and a configuration.
pub(super) struct Trial {
    pub t: f64,
    pub q: Vec<f64>,
}

/// A system with other numbers, so that no two masses are equal by chance and no length is zero.
pub(super) struct Trials {
    pub system: System,
    pub states: Vec<Trial>,
}

/// Numbers from 0 to 1, with no simple relation between them.
fn scattered(index: usize) -> f64 {
    (1e3 * (index as f64 + 0.3).sqrt()).fract()
}

impl Trials {
    /// `None` if L has a value in too few states.
    pub fn of(system: &System) -> Option<Self> {
        let n = system.dimension();
        let count = system.parameters().len();
        let values: Vec<f64> = (0..count).map(|k| PARAMETERS.at(scattered(k))).collect();
        let system = system.clone().with_values(&values);
        let trial = |k: usize| {
            let first = count + k * (n + 1);
            let position = |i: usize| POSITIONS.at(scattered(first + i));
            Trial {
                t: scattered(first),
                q: (1..=n).map(position).collect(),
            }
        };
        let has_value = |trial: &Trial| system.potential(trial.t, &trial.q).is_finite();
        let states: Vec<Trial> = (0..TRIED).map(trial).filter(has_value).take(MOST).collect();
        (states.len() >= FEWEST).then_some(Self { system, states })
    }

    /// The value of `measure` in each state.
    pub fn values(&self, measure: &dyn Fn(f64, &[f64]) -> f64) -> Vec<f64> {
        let states = self.states.iter();
        states.map(|trial| measure(trial.t, &trial.q)).collect()
    }

    /// The value of `measure`, if it is the same in every state.
    pub fn constant(&self, measure: &dyn Fn(f64, &[f64]) -> f64) -> Option<f64> {
        constant(&self.values(measure))
    }
}

/// The one value that all of these have, but for rounding.
pub(super) fn constant(values: &[f64]) -> Option<f64> {
    let first = *values.first()?;
    let agrees = |value: &f64| (value - first).abs() <= ROUNDING * first.abs();
    values.iter().all(agrees).then_some(first)
}
