//! Whether a load is stable, judged in all coordinates.

use super::load::Load;
use crate::query::{Query, Work};
use actio_mechanics::{Relief, System};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The force is also watched this share of the ranges aside, as a flat load has no stiffness that
/// could show a change.
const ASIDE: f64 = 0.03;

/// What a small disturbance of a load does, while its forces stay as they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stability {
    /// The system ran away under it.
    Lost,
    /// It was lost as well, but may have passed through a wall that would hold it.
    PastWall,
    /// U − ⟨f, q⟩ has a minimum.
    Stable,
    /// It falls in some direction.
    Unstable,
    /// It is level in some direction, and falls in none.
    Neutral,
    /// It falls, but gyroscopic forces act, which can hold a system all the same.
    Gyroscopic,
    /// The holding force has a curl, so there is no potential to judge by.
    Circulatory,
    /// The force or its stiffness changes with time, so one instant does not tell.
    Changing,
    /// The mass is negative in some direction, where a minimum would repel.
    NegativeMass,
    /// U or its slope is not defined here.
    Undefined,
    /// The stiffness does not tell, and the system is too large to probe.
    Undecided,
    /// The rounding of a stiff direction hides what a soft one does.
    TooSoft,
}

impl Load {
    /// Each coordinate that is not free is under the force that holds it, and may give way too.
    pub fn stability(&self, system: &System) -> Stability {
        let f = self.forces(system);
        if self.is_lost && system.may_have_slanted_walls() {
            Stability::PastWall
        } else if self.is_lost {
            Stability::Lost
        } else if !system.potential(0.0, &self.q).is_finite() || f.iter().any(|f| !f.is_finite()) {
            Stability::Undefined
        } else if system.is_circulatory_at(&self.q) {
            Stability::Circulatory
        } else if self.changes(system) {
            Stability::Changing
        } else if system.has_negative_mass_at(&self.q) {
            Stability::NegativeMass
        } else {
            self.by_relief(system, &f)
        }
    }

    fn by_relief(&self, system: &System, f: &[f64]) -> Stability {
        match system.relief(&self.q, f, &self.bounds) {
            Some(Relief::Rises) => Stability::Stable,
            Some(Relief::Level) => Stability::Neutral,
            Some(Relief::Falls) if system.is_gyroscopic_at(&self.q) => Stability::Gyroscopic,
            Some(Relief::Falls) => Stability::Unstable,
            Some(Relief::Hidden) => Stability::TooSoft,
            None => Stability::Undecided,
        }
    }

    fn changes(&self, system: &System) -> bool {
        let beside = |(i, [low, high]): (usize, &[f64; 2])| {
            self.q[i] + ASIDE * (high - low) / (i + 1) as f64
        };
        let aside: Vec<f64> = self.bounds.iter().enumerate().map(beside).collect();
        let is_steady = |q: &[f64]| system.is_held_steadily_at(q, &self.bounds);
        !(is_steady(&self.q) && is_steady(&aside) && system.is_steady_about(&self.q))
    }
}

/// The stability of a load.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Judging(pub Arc<Load>);

impl Query for Judging {
    type Answer = Stability;

    fn start(&self, system: &System) -> Work<Stability> {
        Work::Done(self.0.stability(system))
    }
}
