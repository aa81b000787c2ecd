//! The action of a path, and how it changes along a variation.

use super::course::Course;
use crate::displacement::{Displacement, HALVINGS, INTEGRAL_TOLERANCE};
use crate::extent::spread;
use crate::force_size::force_sizes;
use crate::query::{Query, Work};
use actio_mechanics::{Error, Jet, Pairing, Path, System, rough_rule};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Enough for the five digits of a report.
const ACTION_TOLERANCE: f64 = 1e-7;
/// Each kink or jump that a path crosses takes some fifty halvings.
const PATH_HALVINGS: usize = 4 * HALVINGS;
/// W is drawn through so many multiples of the variation on each side of zero.
const MULTIPLES: usize = 12;

/// W = ∫ L along a path, and along the true motion that it is bent from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Action {
    /// The path.
    pub course: Arc<Course>,
}

/// If the ends are the same, `path` + `work` − `motion` is of second order in the bend.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Actions {
    /// That of the path.
    pub path: f64,
    /// That of the true motion, if there is one.
    pub motion: Option<f64>,
    /// ∫⟨φ, δξ⟩, with the force that the true motion feels, and the bend for δξ.
    pub work: f64,
}

impl Query for Action {
    /// It fails if the path leaves the domain of L, or the integral does not settle.
    type Answer = Result<Actions, Error>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        Work::Done(self.actions(system))
    }
}

impl Action {
    fn actions(&self, system: &System) -> Result<Actions, Error> {
        let course = self.course.as_ref();
        let over = course.whole();
        let none = Displacement::new(system.dimension(), 0, course.interval, &[0.0; 3])?;
        let along = |path: &dyn Path| {
            system.pairing_within(path, &none, &over, ACTION_TOLERANCE, PATH_HALVINGS)
        };
        let path = along(course)?.action;
        let motion = course.motion.as_ref().ok();
        let motion = motion.and_then(|steps| along(steps).ok());
        let power = |t| course.true_force(system, t) * course.bend.value(t);
        let is_forced = system.is_forced_on(course.coordinate);
        Ok(Actions {
            path,
            motion: motion.map(|terms| terms.action),
            work: if is_forced {
                over.integrate_from(1, &power)
            } else {
                0.0
            },
        })
    }
}

/// The action along the paths ξ + s δξ.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Variation {
    /// ξ.
    pub course: Arc<Course>,
    /// δξ.
    pub shift: Displacement,
}

/// What a variation does to the action.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Varied {
    /// W, DW and the two terms that make it up, at s = 0.
    pub terms: Pairing,
    /// W against s, from −1 to 1.
    pub actions: Vec<DVec2>,
    /// ∫⟨φ, δξ⟩ for the force that is applied along the path, or 0 if that is undefined.
    pub work: f64,
    /// The size of the forces along the path, on the varied coordinate.
    pub force_size: f64,
    /// Whether the path meets a jump in L, whose share the terms leave out.
    pub meets_jump: bool,
}

impl Query for Variation {
    type Answer = Result<Varied, Error>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        Work::Done(self.varied(system))
    }
}

impl Variation {
    /// W against s, by a rule that is quick, and varies smoothly with the path.
    fn rough_actions(&self, system: &System) -> Vec<DVec2> {
        let i = self.course.coordinate;
        let multiples = spread(-1.0, 1.0, 2 * MULTIPLES);
        let mut actions: Vec<DVec2> = multiples.map(|s| dvec2(s, 0.0)).collect();
        let mut jet = Jet::default();
        for (t, weight) in rough_rule(self.course.interval) {
            self.course.write_jet(t, &mut jet);
            let own = dvec2(jet.value[i], jet.rate[i]);
            let shift = dvec2(self.shift.value(t), self.shift.rate(t));
            for action in &mut actions {
                jet.value[i] = own.x + action.x * shift.x;
                jet.rate[i] = own.y + action.x * shift.y;
                action.y += weight * system.lagrangian(t, &jet.value, &jet.rate);
            }
        }
        actions
    }

    fn applied_work(&self, system: &System) -> f64 {
        let course = self.course.as_ref();
        let i = course.coordinate;
        if !system.is_forced_on(i) {
            return 0.0;
        }
        let power = |t| course.forces(system, t).applied[i] * self.shift.value(t);
        let work = course.whole().integrate_from(1, &power);
        if work.is_finite() { work } else { 0.0 }
    }

    fn varied(&self, system: &System) -> Result<Varied, Error> {
        let course = self.course.as_ref();
        let over = course.whole();
        let terms = system.pairing_within(
            course,
            &self.shift,
            &over,
            INTEGRAL_TOLERANCE,
            PATH_HALVINGS,
        )?;
        let mut actions = self.rough_actions(system);
        // The quick values are moved to pass through the careful one.
        let offset = terms.action - actions[MULTIPLES].y;
        for point in &mut actions {
            point.y += offset;
        }
        Ok(Varied {
            actions,
            work: self.applied_work(system),
            force_size: force_sizes(system, course, course.interval)[course.coordinate],
            meets_jump: course.meets_jump(system),
            terms,
        })
    }
}
