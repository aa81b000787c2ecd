//! From a path to the true motion between the same ends.

use super::course::{CONTROL_POINTS, Course};
use crate::motion::stretch::{STRETCH_WORK, steps};
use crate::query::{Query, Work};
use actio_mechanics::{BoundaryProblem, BoundarySearch, Error, Path, Point, State, System, Vector};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The true motion near a path that joins its ends.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Relax {
    /// The path.
    pub course: Arc<Course>,
    /// How fast that motion may start.
    pub speed: f64,
}

/// The same path, as a bend of that motion which leaves the ends alone.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Relaxation {
    /// The start of the motion, unless it is the one that the path was bent from.
    pub reference: Option<State>,
    /// How far each control point is from it.
    pub offsets: [f64; CONTROL_POINTS],
}

/// Why a path does not relax.
#[derive(Clone, Debug, PartialEq, thiserror::Error, Serialize, Deserialize)]
pub enum RelaxError {
    /// Newton's method found nothing from the path's own start.
    #[error("no true motion near the path joins its ends")]
    NoMotion,
    /// The search could not be set up, or its motion followed.
    #[error(transparent)]
    Engine(#[from] Error),
}

impl Query for Relax {
    type Answer = Result<Relaxation, RelaxError>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        Work::Done(self.relaxation(system))
    }
}

impl Relax {
    fn relaxation(&self, system: &System) -> Result<Relaxation, RelaxError> {
        let course = &self.course;
        if course.motion.is_ok() && course.keeps_ends() {
            return Ok(Relaxation {
                reference: None,
                offsets: course.offsets,
            });
        }
        let start = self.true_start(system)?;
        let motion = steps(system, &start, course.interval[1])?;
        let i = course.coordinate;
        let mut offsets = [0.0; CONTROL_POINTS];
        let times = course.control_times().enumerate();
        for (k, t) in times.take(CONTROL_POINTS - 1).skip(1) {
            offsets[k] = course.jet(t).value[i] - motion.jet(t).value[i];
        }
        Ok(Relaxation {
            reference: Some(start),
            offsets,
        })
    }

    fn true_start(&self, system: &System) -> Result<State, RelaxError> {
        let course = &self.course;
        let [t0, t1] = course.interval;
        let [q0, q1] = course.interval.map(|t| Point::new(course.jet(t).value));
        let problem = BoundaryProblem {
            t0,
            t1,
            q0: q0.clone(),
            q1,
            speed: self.speed,
        };
        let mut search = BoundarySearch::new(system, problem, 8 * STRETCH_WORK)?;
        let guesses = [course.straight(t0).rate, course.jet(t0).rate];
        let found = guesses.into_iter().find_map(|guess| search.refine(guess));
        Ok(State {
            t: t0,
            q: q0,
            v: Vector::new(found.ok_or(RelaxError::NoMotion)?),
        })
    }
}
