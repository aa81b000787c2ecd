//! The path that the user shapes: a true motion, bent along one coordinate by a spline.

use crate::displacement::Displacement;
use crate::extent::{Extent, spread};
use crate::motion::stretch::{cuts, is_jump, steps};
use crate::query::{Query, Work};
use actio_formula::number::round;
use actio_mechanics::integrate::{Step, step_at};
use actio_mechanics::{Covector, Distribution, Error, Jet, Path, Point, State, System, Vector};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The points that a path is bent by, its two ends included.
pub const CONTROL_POINTS: usize = 7;
/// A parabola, in ninths: the bend of a path that the user has not touched. The spline follows it
/// exactly, so its needed force has no ripple.
const ARCH: [f64; CONTROL_POINTS] = [0.0, 5.0, 8.0, 9.0, 8.0, 5.0, 0.0];
/// The shares of a plain bend that are tried, until one stays where L is defined.
const SHRINKAGES: [f64; 7] = [1.0, 0.3, 0.1, 0.03, 0.01, 0.003, 0.001];
/// The pieces that the interval is cut into for that trial.
const TRIAL_PIECES: usize = 20;

/// A path that is bent away from a true motion.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bending {
    /// The coordinate that is bent.
    pub coordinate: usize,
    /// t₀ and t₁.
    pub interval: [f64; 2],
    /// A state of the true motion, at any time.
    pub reference: State,
    /// How far each control point is from it. Without them, the path is an arch.
    pub offsets: Option<[f64; CONTROL_POINTS]>,
    /// How far the coordinate ranges in the system's own motion.
    pub length: f64,
}

/// A path over an interval.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Course {
    /// The coordinate that is bent.
    pub coordinate: usize,
    /// t₀ and t₁.
    pub interval: [f64; 2],
    /// The true motion, or why there is none over the interval. The path is then bent from rest.
    pub motion: Result<Vec<Step>, Error>,
    /// How far each control point is from that motion.
    pub offsets: [f64; CONTROL_POINTS],
    /// How far a path can be bent for the change to be plain, and L still defined.
    pub room: f64,
    /// The initial configuration.
    rest: Vec<f64>,
    /// From that motion to the path.
    pub(super) bend: Displacement,
}

/// The two forces at one time of a path, which are equal on a true motion.
pub struct Forces {
    /// φ, which makes the path a motion.
    pub needed: Covector,
    /// The system's own force, or NaN where it is undefined.
    pub applied: Covector,
}

impl Query for Bending {
    /// It fails if the interval is empty.
    type Answer = Result<Arc<Course>, Error>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        Work::Done(self.course(system).map(Arc::new))
    }
}

impl Bending {
    fn motion(&self, system: &System) -> Result<Vec<Step>, Error> {
        let [t0, t1] = self.interval;
        let approach = steps(system, &self.reference, t0)?;
        let start = approach[approach.len() - 1].state(t0);
        steps(system, &start, t1)
    }

    fn course(&self, system: &System) -> Result<Course, Error> {
        let bend = |offsets: &[f64]| {
            Displacement::new(system.dimension(), self.coordinate, self.interval, offsets)
        };
        let offsets = [0.0; CONTROL_POINTS];
        let straight = Course {
            coordinate: self.coordinate,
            interval: self.interval,
            bend: bend(&offsets)?,
            motion: self.motion(system),
            offsets,
            room: 0.0,
            rest: system.initial().q.to_vec(),
        };
        let room = straight.find_room(system, self.length);
        let arch = ARCH.map(|ninths| round(ninths * round(room / 9.0, 2), 4));
        let offsets = self.offsets.unwrap_or(arch);
        Ok(Course {
            bend: bend(&offsets)?,
            offsets,
            room,
            ..straight
        })
    }
}

impl Path for Course {
    fn jet(&self, t: f64) -> Jet {
        Jet::written_by(self, t)
    }

    fn write_jet(&self, t: f64, jet: &mut Jet) {
        self.write_straight(t, jet);
        self.bend.add_to(jet, t);
    }
}

impl Course {
    fn find_room(&self, system: &System, length: f64) -> f64 {
        let i = self.coordinate;
        let times = self.times(TRIAL_PIECES);
        let own = Extent::of(times.clone().map(|t| self.straight(t).value[i]));
        let mut plain = 0.25 * length;
        if own.is_sound() {
            plain = plain.min(own.span());
        }
        // A bend and a variation together are this much steeper than their height over the
        // interval.
        let steepness = 10.0 / (self.interval[1] - self.interval[0]);
        let is_defined = |t: f64, shift: f64| {
            let mut jet = self.straight(t);
            jet.value[i] += 2.0 * shift;
            jet.rate[i] += steepness * shift;
            system.lagrangian(t, &jet.value, &jet.rate).is_finite()
        };
        let fits = |&size: &f64| {
            times
                .clone()
                .all(|t| is_defined(t, -size) && is_defined(t, size))
        };
        let mut sizes = SHRINKAGES.iter().map(|share| share * plain);
        sizes.find(fits).unwrap_or(0.0)
    }

    /// The path without its bend.
    pub fn straight(&self, t: f64) -> Jet {
        let mut jet = Jet::default();
        self.write_straight(t, &mut jet);
        jet
    }

    fn write_straight(&self, t: f64, jet: &mut Jet) {
        match &self.motion {
            Ok(motion) => motion.write_jet(t, jet),
            Err(_) => {
                jet.reset(self.rest.len());
                jet.value.copy_from_slice(&self.rest);
            }
        }
    }

    /// Whether it has no bend.
    pub fn is_straight(&self) -> bool {
        self.offsets == [0.0; CONTROL_POINTS]
    }

    /// Whether it begins and ends where the true motion does.
    pub fn keeps_ends(&self) -> bool {
        matches!(self.offsets, [0.0, .., 0.0])
    }

    fn steps(&self) -> &[Step] {
        self.motion.as_deref().unwrap_or_default()
    }

    /// The interval, to integrate over.
    pub(super) fn whole(&self) -> Distribution {
        let [t0, t1] = self.interval;
        Distribution::default()
            .interval(t0, t1, 1.0)
            .cut_at(cuts(self.steps()))
    }

    /// Whether it crosses a jump in L, or has the corner of a motion that met one.
    pub(super) fn meets_jump(&self, system: &System) -> bool {
        self.steps().array_windows().any(is_jump) || system.crosses_jump(self, self.interval)
    }

    /// The ends of so many even pieces of the interval.
    pub fn times(&self, pieces: usize) -> impl Iterator<Item = f64> + Clone + use<> {
        spread(self.interval[0], self.interval[1], pieces)
    }

    /// The time of each control point.
    pub fn control_times(&self) -> impl Iterator<Item = f64> + use<> {
        self.times(CONTROL_POINTS - 1)
    }

    /// Enough times for a smooth curve.
    pub fn dense_times(&self) -> impl Iterator<Item = f64> + use<> {
        self.times(6 * self.steps().len().clamp(20, 200))
    }

    /// The bent coordinate of any path, against time over the interval.
    pub fn graph_of(&self, path: &dyn Path) -> Vec<DVec2> {
        let mut jet = Jet::default();
        let point = |t| {
            path.write_jet(t, &mut jet);
            dvec2(t, jet.value[self.coordinate])
        };
        self.dense_times().map(point).collect()
    }

    /// The applied force on the coordinate along the true motion, or 0 if there is none.
    pub(super) fn true_force(&self, system: &System, t: f64) -> f64 {
        step_at(self.steps(), t).map_or(0.0, |step| step.sample(system, t).f[self.coordinate])
    }

    /// p₀ and p₁.
    pub fn end_momenta(&self, system: &System) -> [Covector; 2] {
        self.interval.map(|t| {
            let (_, momentum) = system.response(self, t);
            momentum
        })
    }

    /// The force that the path needs at `t`, and the one that the system applies to it.
    pub fn forces(&self, system: &System, t: f64) -> Forces {
        let jet = self.jet(t);
        let applied = match &self.motion {
            // Only the motion knows what sticking friction does.
            Ok(steps) if self.is_straight() => {
                step_at(steps, t).map(|step| step.sample(system, t).f)
            }
            _ => {
                let q = Point::from_slice(&jet.value);
                let v = Vector::from_slice(&jet.rate);
                system.covectors(&State { t, q, v }).map(|now| now.f)
            }
        };
        let (needed, _) = system.response_to(t, &jet);
        Forces {
            applied: applied.unwrap_or_else(|| &needed * f64::NAN),
            needed,
        }
    }
}
