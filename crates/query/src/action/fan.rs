//! The motions that leave the first end of a boundary value problem, and where they focus.

use crate::extent::spread;
use crate::motion::stretch::{STRETCH_WORK, steps_within};
use crate::query::{Query, Work};
use actio_mechanics::integrate::{Accuracy, Step, step_at};
use actio_mechanics::{BoundaryProblem, BoundarySearch, State, System, Vector};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};

/// With more coordinates, looking for conjugate points takes too long for a frame.
const MOST_COORDINATES: usize = 3;
/// The work of looking for them, which follows two neighbours for each coordinate.
const ALLOWANCE: usize = 8 * STRETCH_WORK;

/// Motions from the first end, at a spread of speeds along one coordinate.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fan {
    /// It gives the first end and the speeds.
    pub problem: BoundaryProblem,
    /// The coordinate whose speed varies.
    pub coordinate: usize,
    /// The initial velocity of the motion that the others spread round.
    pub rate: Vec<f64>,
    /// The last time in sight.
    pub until: f64,
}

/// A fan, as points of time and the coordinate.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rays {
    /// Each motion that lasts.
    pub curves: Vec<Vec<DVec2>>,
    /// The conjugate points, those past the second end too, so that it can be dragged on to one.
    pub foci: Vec<DVec2>,
}

impl Query for Fan {
    type Answer = Rays;

    fn start(&self, system: &System) -> Work<Rays> {
        let gaps = if system.is_large() { 4 } else { 14 };
        let ray = |share: f64| self.ray(system, share * self.problem.speed);
        Work::Done(Rays {
            curves: spread(-1.0, 1.0, gaps).filter_map(ray).collect(),
            foci: self.foci(system).unwrap_or_default(),
        })
    }
}

impl Fan {
    fn last_time(&self) -> f64 {
        self.until.max(self.problem.t1)
    }

    fn motion(&self, system: &System, rate: &[f64], accuracy: Accuracy) -> Option<Vec<Step>> {
        let start = State {
            t: self.problem.t0,
            q: self.problem.q0.clone(),
            v: Vector::new(rate),
        };
        steps_within(system, &start, self.last_time(), accuracy).ok()
    }

    fn point(&self, motion: &[Step], t: f64) -> DVec2 {
        let position = |step: &Step| step.state(t).q[self.coordinate];
        dvec2(t, step_at(motion, t).map_or(f64::NAN, position))
    }

    fn ray(&self, system: &System, speed: f64) -> Option<Vec<DVec2>> {
        let mut rate = self.rate.clone();
        rate[self.coordinate] = speed;
        let motion = self.motion(system, &rate, Accuracy::ORBIT)?;
        let times = spread(self.problem.t0, self.until, 90);
        Some(times.map(|t| self.point(&motion, t)).collect())
    }

    fn foci(&self, system: &System) -> Option<Vec<DVec2>> {
        if system.dimension() > MOST_COORDINATES {
            return None;
        }
        let mut search = BoundarySearch::new(system, self.problem.clone(), ALLOWANCE).ok()?;
        let motion = self.motion(system, &self.rate, Accuracy::FULL)?;
        let times = search.conjugate_times(&motion, self.last_time());
        Some(times.iter().map(|&t| self.point(&motion, t)).collect())
    }
}
