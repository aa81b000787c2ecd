//! Whether a path is a true motion.

use super::course::{Course, Forces};
use crate::extent::Extent;
use crate::force_size::force_sizes;
use crate::motion::stretch::steps;
use crate::query::{Query, Work};
use actio_mechanics::{Path, Point, State, System, Vector};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The forces are compared at the ends of so many pieces.
const PIECES: usize = 48;
/// The needed force holds the motion's acceleration, which has two digits fewer than its position.
const SAME_FORCE: f64 = 1e-7;
/// A motion follows the path if it ends within this share of the path's range from it.
const SAME_END: f64 = 1e-5;

/// The force that a path needs, against the one that is applied.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    /// The path.
    pub course: Arc<Course>,
}

/// How the two compare.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Compared {
    /// The largest difference in any component, leaving out error. It is NaN where a force is
    /// undefined.
    pub gap: f64,
    /// Whether the path is a motion under the applied force.
    pub is_true: bool,
    /// Whether it meets a jump in L.
    pub meets_jump: bool,
}

impl Query for Comparison {
    type Answer = Compared;

    fn start(&self, system: &System) -> Work<Compared> {
        let course = &self.course;
        let is_motion = course.is_straight() && course.motion.is_ok();
        let gap = if is_motion { 0.0 } else { self.gap(system) };
        Work::Done(Compared {
            gap,
            is_true: is_motion || (gap == 0.0 && self.is_followed(system)),
            meets_jump: course.meets_jump(system),
        })
    }
}

impl Comparison {
    fn gap(&self, system: &System) -> f64 {
        let course = self.course.as_ref();
        let sizes = force_sizes(system, course, course.interval);
        let mut largest = 0.0;
        for t in course.times(PIECES) {
            let Forces { needed, applied } = course.forces(system, t);
            for (i, size) in sizes.iter().enumerate() {
                let gap = (needed[i] - applied[i]).abs();
                if gap.is_nan() {
                    return gap;
                }
                if gap > SAME_FORCE * size {
                    largest = gap.max(largest);
                }
            }
        }
        largest
    }

    /// Whether the motion that starts along the path ends with it. Samples of the force show
    /// neither a wall nor a brief pulse.
    fn is_followed(&self, system: &System) -> bool {
        let course = &self.course;
        let [t0, t1] = course.interval;
        let jet = course.jet(t0);
        let start = State {
            t: t0,
            q: Point::new(jet.value),
            v: Vector::new(jet.rate),
        };
        let i = course.coordinate;
        let heights = Extent::of(course.times(PIECES).map(|t| course.jet(t).value[i]));
        let allowed = SAME_END * heights.sound().span();
        let miss = |motion: Vec<_>| motion.jet(t1).value[i] - course.jet(t1).value[i];
        steps(system, &start, t1).is_ok_and(|motion| miss(motion).abs() <= allowed)
    }
}
