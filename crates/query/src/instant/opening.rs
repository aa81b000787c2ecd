//! The opening stretch of the motion, which the Instant view is about.

use crate::force_size::force_sizes;
use crate::motion::stretch::{cuts, kicks, steps};
use crate::query::{Query, Work};
use actio_mechanics::integrate::{Step, step_at};
use actio_mechanics::{Distribution, Error, Path, Sample, System};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The motion from the initial state, for a short while.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Opening {
    /// The coordinate that is looked at.
    pub coordinate: usize,
    /// The last time.
    pub end: f64,
}

/// A motion from time 0. Methods that take a system want the one that it was made for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stretch {
    /// The coordinate that is looked at.
    pub coordinate: usize,
    /// The last time.
    pub end: f64,
    /// At least one.
    pub steps: Vec<Step>,
    /// The size of the forces on the coordinate, beside which an error is judged.
    pub force_size: f64,
}

/// What the formulas give for one coordinate, at one time of a stretch.
#[derive(Clone, Copy)]
pub struct Rates {
    /// r = ∂L/∂q.
    pub r: f64,
    /// ṗ, from the motion's own acceleration.
    pub momentum_rate: f64,
}

impl Query for Opening {
    type Answer = Result<Arc<Stretch>, Error>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        let stretch = |steps: Vec<Step>| Stretch {
            coordinate: self.coordinate,
            end: self.end,
            force_size: force_sizes(system, &steps, [0.0, self.end])[self.coordinate],
            steps,
        };
        let steps = steps(system, system.initial(), self.end);
        Work::Done(steps.map(stretch).map(Arc::new))
    }
}

impl Stretch {
    /// The motion at `t`.
    pub fn sample(&self, system: &System, t: f64) -> Sample {
        self.step(t).sample(system, t)
    }

    fn step(&self, t: f64) -> &Step {
        step_at(&self.steps, t).unwrap_or(&self.steps[0])
    }

    /// `over`, made ready for integrals along the motion.
    pub(super) fn cut(&self, over: Distribution) -> Distribution {
        over.cut_at(cuts(&self.steps))
    }

    /// The applied force on the coordinate.
    pub fn force(&self, system: &System, t: f64) -> f64 {
        if system.is_forced_on(self.coordinate) {
            self.sample(system, t).f[self.coordinate]
        } else {
            0.0
        }
    }

    /// The force of the constraints on the coordinate.
    pub fn reaction(&self, system: &System, t: f64) -> f64 {
        if system.is_constrained() {
            self.sample(system, t).reaction[self.coordinate]
        } else {
            0.0
        }
    }

    /// The time and the impulse of each impact on the coordinate.
    pub fn impacts(&self, system: &System) -> Vec<(f64, f64)> {
        let all = kicks(system, &self.steps, self.coordinate);
        let impacts = all.filter(|kick| kick.is_impact && kick.t < self.end);
        impacts.map(|kick| (kick.t, kick.size)).collect()
    }

    /// The coordinate's momentum.
    pub fn momentum(&self, system: &System, t: f64) -> f64 {
        self.sample(system, t).p[self.coordinate]
    }

    /// The coordinate's rates at `t`.
    pub fn rates(&self, system: &System, t: f64) -> Rates {
        let i = self.coordinate;
        let (needed, _) = system.response_to(t, &self.steps.jet(t));
        let now = system.covectors(&self.step(t).state(t));
        let r = now.map_or(f64::NAN, |now| now.r[i]);
        Rates {
            r,
            momentum_rate: needed[i] + r,
        }
    }
}
