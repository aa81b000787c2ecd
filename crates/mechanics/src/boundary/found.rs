//! What a search has found, and what it could not decide.

use super::conjugate::{Foci, ends_at_focus};
use super::fields::Fields;
use super::nature::{Forcing, Nature, samples};
use super::problem::Extremal;
use super::shooter::Shooter;
use crate::integrate::Step;
use crate::matrix::{largest, largest_gap};
use crate::path::Path;
use crate::quadrature::rough_rule;
use crate::system::System;
use actio_formula::Sort;

/// With several coordinates, initial velocities within this share of the speed are one solution.
const SAME: f64 = 1e-7;
/// The same for a solution at a conjugate point, where the miss is very flat.
const SAME_AT_FOCUS: f64 = 5e-3;
/// With one, motions are compared at so many times, since unstable ones can start alike.
const COMPARISONS: usize = 13;
/// They are the same if they differ by this share of how far they go.
const SAME_MOTION: f64 = 1e-6;
/// Error decides the course of motions within this share of the speed from an erratic one.
const ERRATIC: f64 = 1e-9;
const MOST_SOLUTIONS: usize = 500;
const MOST_SAMPLES_OF_FAMILY: usize = 9;
/// A conjugate time within this share of the interval from its end is the end, and does not count.
const AT_END: f64 = 1e-7;
/// The same for a family, whose end is always conjugate. Finite differences may put that early.
const AT_END_OF_FAMILY: f64 = 1e-3;
/// The work of integrating L over one step, in convolutions.
const ACTION_COST: usize = 100;

/// A solution with its motion.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Found {
    /// Its momenta, action and conjugate points.
    pub extremal: Extremal,
    /// Its steps from one end to the other.
    pub motion: Vec<Step>,
    /// How the action behaves round it.
    pub nature: Nature,
    /// The force that acts on it.
    pub forcing: Forcing,
    /// Initial velocities within this distance of its own are the same solution.
    radius: f64,
}

/// Why there may be solutions that a search has not found.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Doubt {
    /// It reached a limit on work.
    Work,
    /// Many motions arrive within rounding of each other.
    Merged,
    /// Neighbouring motions part too fast to follow.
    Unstable,
}

/// The results so far.
#[derive(Default)]
pub(super) struct Finds {
    /// In order of initial velocity.
    pub found: Vec<Found>,
    pub is_family: bool,
    pub doubts: Vec<Doubt>,
    /// One that matters only as long as nothing is found.
    pub doubt_of_none: Option<Doubt>,
    /// Initial velocities near which the error of the motions decides where they go.
    erratic: Vec<f64>,
}

impl Finds {
    /// Notes that there may be more solutions than are found.
    pub fn doubt(&mut self, doubt: Doubt) {
        if !self.doubts.contains(&doubt) {
            self.doubts.push(doubt);
        }
    }

    /// Notes that finding no solution would show nothing.
    pub fn doubt_if_none(&mut self, doubt: Doubt) {
        self.doubt_of_none.get_or_insert(doubt);
    }

    /// Whether there are as many as are kept.
    pub fn is_full(&self) -> bool {
        let most = if self.is_family {
            MOST_SAMPLES_OF_FAMILY
        } else {
            MOST_SOLUTIONS
        };
        self.found.len() >= most
    }

    /// Whether a known solution has this initial velocity.
    pub fn has_velocity(&self, v: &[f64]) -> bool {
        let is_it = |known: &Found| largest_gap(&known.extremal.v0, v) < known.radius;
        self.found.iter().any(is_it)
    }

    /// Adds a motion that joins the ends.
    pub fn add(&mut self, shooter: &mut Shooter, motion: Vec<Step>) {
        if self.is_full() || shooter.is_exhausted() {
            return self.doubt(Doubt::Work);
        }
        let is_it = |known: &Found| {
            let v0 = motion.jet(shooter.problem.t0).rate;
            largest_gap(&known.extremal.v0, &v0) < known.radius
                && are_same(&known.motion, &motion, shooter)
        };
        if self.found.iter().any(is_it) {
            return;
        }
        let stops = [shooter.problem.t1];
        let fields = Fields::along(shooter, &motion, &stops);
        self.add_with(shooter, motion, &fields, 0.0);
    }

    /// The same, with its `fields` and the `error` that rounding leaves in its initial velocity.
    ///
    /// It is left out if the work does not suffice for its index.
    pub fn add_with(
        &mut self,
        shooter: &mut Shooter,
        motion: Vec<Step>,
        fields: &Fields,
        error: f64,
    ) {
        let foci = Foci::of(shooter, fields);
        if shooter.is_exhausted() {
            return;
        }
        shooter.work += ACTION_COST * motion.len();
        self.found
            .extend(Found::new(shooter, motion, fields, foci, error));
        self.found
            .order_by(|a, b| a.extremal.v0[0].total_cmp(&b.extremal.v0[0]));
    }

    /// Notes that error decides the course of the motions that start with about this velocity.
    pub fn distrust(&mut self, velocity: f64) {
        self.doubt(Doubt::Unstable);
        self.erratic.push(velocity);
    }

    /// Takes out what later finds have shown to be error.
    ///
    /// An erratic motion that lingers only once, and so has no conjugate point, is still sound.
    pub fn revise(&mut self, shooter: &Shooter) {
        let reach = ERRATIC * shooter.problem.speed;
        self.found.retain(|Found { extremal, .. }| {
            let is_near = |velocity: &f64| (velocity - extremal.v0[0]).abs() < reach;
            extremal.conjugate_times.is_empty() || !self.erratic.iter().any(is_near)
        });
        if self.is_family {
            let end = shooter.problem.t1 - AT_END_OF_FAMILY * shooter.problem.duration();
            for found in &mut self.found {
                found.extremal.conjugate_times.retain(|&time| time < end);
            }
        }
    }
}

impl Found {
    fn new(
        shooter: &Shooter,
        motion: Vec<Step>,
        fields: &Fields,
        mut foci: Foci,
        error: f64,
    ) -> Option<Self> {
        let Shooter {
            system, problem, ..
        } = shooter;
        let margin = AT_END.max(fields.scales.nudge.powi(2)) * problem.duration();
        foci.times.retain(|&time| time < problem.t1 - margin);
        let ends_at_focus = fields.is_whole && ends_at_focus(fields, margin);
        let samples = samples(&motion);
        let forcing = Forcing::of(system, &samples, &fields.scales);
        let nature = if fields.is_whole && forcing != Forcing::Responsive {
            Nature::of(system, &samples, &foci, ends_at_focus)
        } else {
            Nature::Unknown
        };
        let first = motion.first()?.sample(system, problem.t0);
        let extremal = Extremal {
            v0: first.v,
            p0: first.p,
            p1: motion.last()?.sample(system, problem.t1).p,
            action: motion.iter().map(|step| action(system, step)).sum(),
            conjugate_times: foci.times,
        };
        let same = if ends_at_focus { SAME_AT_FOCUS } else { SAME };
        Some(Self {
            extremal,
            motion,
            nature,
            forcing,
            radius: error.max(same * problem.speed),
        })
    }
}

/// Whether two motions of the only coordinate are one.
fn are_same(one: &dyn Path, other: &dyn Path, shooter: &Shooter) -> bool {
    let problem = &shooter.problem;
    let time = |k: usize| problem.t0 + problem.duration() * k as f64 / COMPARISONS as f64;
    let times = (1..COMPARISONS).map(time);
    let gap = largest(
        times
            .clone()
            .map(|t| one.jet(t).value[0] - other.jet(t).value[0]),
    );
    let travel = largest(times.map(|t| one.jet(t).value[0] - problem.q0[0]));
    gap <= SAME_MOTION * travel
}

/// ∫ L over a step. L is smooth within one, so the rule needs no check.
fn action(system: &System, step: &Step) -> f64 {
    let term = |(t, weight): (f64, f64)| {
        let state = step.state(t);
        weight * system.lagrangian(t, &state.q, &state.v)
    };
    let nodes = rough_rule([step.start, step.end]);
    nodes.into_iter().map(term).sum()
}
