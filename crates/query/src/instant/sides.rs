//! Both sides of the principle over a distribution.

use super::opening::Stretch;
use crate::displacement::{HALVINGS, INTEGRAL_TOLERANCE};
use crate::motion::stretch::kicks;
use crate::query::{Query, Work};
use actio_mechanics::{Distribution, Error, System};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The terms of the principle for a motion and its sample displacement.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TwoSides {
    /// The motion.
    pub stretch: Arc<Stretch>,
    /// How its moments are weighted.
    pub over: Distribution,
    /// Added to the applied force, to break the principle.
    pub false_force: f64,
}

/// For a true motion, `variation` = `force` + `momentum`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sides {
    /// DW, with the kicks.
    pub variation: f64,
    /// What jumps in L add to DW: the jumps of the momentum, paired with δξ.
    pub kicks: f64,
    /// −∫⟨φ, δξ⟩, with the applied force and the false one.
    pub force: f64,
    /// ∫ d⟨π, δξ⟩.
    pub momentum: f64,
}

impl Query for TwoSides {
    type Answer = Result<Sides, Error>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        Work::Done(self.sides(system))
    }
}

impl TwoSides {
    fn sides(&self, system: &System) -> Result<Sides, Error> {
        let stretch = &self.stretch;
        let over = &stretch.cut(self.over.clone());
        let shift = stretch.sample_displacement(system)?;
        let steps = &stretch.steps;
        let terms = system.pairing_within(steps, &shift, over, INTEGRAL_TOLERANCE, 3 * HALVINGS)?;
        let force = |t: f64| stretch.force(system, t) + self.false_force;
        let paired = |(t, kick): (f64, f64)| over.density(t) * kick * shift.value(t);
        let kicks: f64 = kicks(system, steps, stretch.coordinate).map(paired).sum();
        Ok(Sides {
            variation: terms.variation + kicks,
            kicks,
            force: -over.integrate(|t| force(t) * shift.value(t)),
            momentum: terms.momentum,
        })
    }
}
