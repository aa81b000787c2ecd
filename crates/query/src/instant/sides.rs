//! Both sides of the principle over a distribution, for a uniform shift: the balance of momentum.
//!
//! No other displacement says more, since its shape can be taken into the distribution.

use super::opening::Stretch;
use crate::displacement::{Displacement, HALVINGS, INTEGRAL_TOLERANCE};
use crate::motion::stretch::{Kicks, kicks};
use crate::query::{Query, Work};
use actio_mechanics::{Distribution, Error, System};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The terms of the principle for a motion.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TwoSides {
    /// The motion.
    pub stretch: Arc<Stretch>,
    /// How its moments are weighted.
    pub over: Distribution,
    /// Added to the applied force, to break the principle.
    pub false_force: f64,
}

/// For a true motion, `gained` = `own` + `applied` + `reaction`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sides {
    /// ∫ dπ, from the momenta alone.
    pub gained: f64,
    /// ∫ ∂L/∂q with the kicks, which is DW.
    pub own: f64,
    /// ∫ φ, with the applied force and the false one.
    pub applied: f64,
    /// The impulse of the constraints, with their impacts.
    pub reaction: f64,
    /// The jumps of the momentum.
    pub kicks: Kicks,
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
        let shift = Displacement::uniform(system.dimension(), stretch.coordinate)?;
        let steps = &stretch.steps;
        let terms = system.pairing_within(steps, &shift, over, INTEGRAL_TOLERANCE, 3 * HALVINGS)?;
        let force = |t: f64| stretch.force(system, t) + self.false_force;
        let reaction = |t: f64| stretch.reaction(system, t);
        let steady = system.is_constrained().then(|| over.integrate(reaction));
        let kicks = kicks(system, steps, stretch.coordinate);
        let kicks = Kicks::sum(kicks, |t| over.density(t));
        Ok(Sides {
            gained: terms.momentum,
            own: terms.variation + kicks.own,
            reaction: steady.unwrap_or(0.0) + kicks.impacts,
            applied: over.integrate(force),
            kicks,
        })
    }
}
