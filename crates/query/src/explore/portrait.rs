//! Fixed points and separatrices, for the system without its drive.

use crate::extent::{Extent, spread};
use crate::plane::PhaseSlice;
use crate::query::{Query, Work};
use crate::statics::{Characteristic, HeldPoint, Rest};
use actio_mechanics::integrate::{Accuracy, Integrator};
use actio_mechanics::{Line, State, System};
use actio_scene::force::Force;
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};
use std::cell::OnceCell;
use std::rc::Rc;

const MOST_POINTS: usize = 9;
/// How far from its saddle a separatrix starts, as a share of the plot: well within a pixel.
const PUSH: f64 = 1e-4;
/// The share of the plot for a forward difference, near the root of rounding.
const NUDGE: f64 = 1e-7;
const BRANCH_STEPS: usize = 70;
/// For one branch, in convolutions.
const BRANCH_WORK: usize = 30_000;

/// The fixed points in a rectangle of the plane of one coordinate and its momentum.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FixedPoints {
    /// The coordinate. The others are held as they start.
    pub coordinate: usize,
    /// Its positions.
    pub x: Extent,
    /// Its momenta.
    pub y: Extent,
}

/// What motions do near a fixed point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FixedKind {
    /// They are drawn back from both sides, and stay near.
    Stable,
    /// They are drawn back, but a force along the velocity makes them grow.
    Source,
    /// They are pushed away, on one side at least.
    Saddle,
}

/// A point at which the coordinate stands still.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FixedPoint {
    /// Its position and momentum.
    pub point: DVec2,
    /// H there.
    pub energy: f64,
    /// What motions do near it.
    pub kind: FixedKind,
    /// For a saddle of a system with one coordinate: the motions that leave it and those that fall
    /// into it, with NaN after each.
    pub separatrices: Option<Vec<DVec2>>,
}

impl Query for FixedPoints {
    /// `None` if the system depends on time even without its drive.
    type Answer = Option<Vec<FixedPoint>>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        let slice = PhaseSlice::new(system, self.coordinate);
        let undriven = self.undriven(system);
        Work::Done(undriven.map(|system| self.find(&system, &slice)))
    }
}

/// For each coordinate, the system without its drive. It is read once, however sliders move.
#[derive(Clone)]
struct Undriven(Rc<[OnceCell<Option<System>>]>);

impl FixedPoints {
    /// The system with whatever depends on time left out of its force, if that can be done.
    fn undriven(&self, system: &System) -> Option<System> {
        if !system.depends_on_time() {
            return Some(system.clone());
        }
        let unread = || Undriven(vec![OnceCell::new(); system.dimension()].into());
        let Undriven(by_coordinate) = system.of_formulas(unread);
        let read = || Force::undriven(system, self.coordinate).filter(|own| !own.depends_on_time());
        let undriven = by_coordinate[self.coordinate].get_or_init(read).as_ref()?;
        Some(undriven.with_numbers_of(system))
    }

    /// The force that the coordinate lacks to stand still at `position`, or NaN.
    fn lack(&self, system: &System, slice: &PhaseSlice, position: f64) -> f64 {
        let i = self.coordinate;
        let now = slice
            .rest(position)
            .and_then(|rest| system.covectors(&rest));
        now.map_or(f64::NAN, |now| -now.r[i] - now.f[i])
    }

    fn find(&self, system: &System, slice: &PhaseSlice) -> Vec<FixedPoint> {
        let lack = |position: f64| self.lack(system, slice, position);
        let nudge = NUDGE * self.x.span();
        let held = |position: f64| {
            let force = lack(position);
            HeldPoint {
                point: dvec2(position, force),
                stiffness: (lack(position + nudge) - force) / nudge,
            }
        };
        let cells = if system.is_large() { 30 } else { 160 };
        let over = self.x.scaled(1.02);
        let line = Line::new(0.0, &system.initial().q, self.coordinate);
        let walls = system.walls(line, over.ends());
        let set = Characteristic::new(over.spread(cells).map(held).collect(), &walls, &lack);
        let fixed_point = |rest: Rest| self.fixed_point(system, slice, rest, set.cell());
        let rests = set.meets(0.0).into_iter();
        rests.filter_map(fixed_point).take(MOST_POINTS).collect()
    }

    /// The one at a rest that was read off points a `cell` apart.
    fn fixed_point(
        &self,
        system: &System,
        slice: &PhaseSlice,
        rest: Rest,
        cell: f64,
    ) -> Option<FixedPoint> {
        let i = self.coordinate;
        let lack = |position: f64| self.lack(system, slice, position);
        let position = rest.pinpointed(cell, &lack);
        let state = slice.rest(position)?;
        let now = system.at(&state).ok()?;
        let mass = system.fibre(0.0, &state.q, &state.v).mass()[i * (system.dimension() + 1)];
        // A negative mass moves against the force.
        let restores = if mass < 0.0 {
            lack(position - cell) > 0.0 && lack(position + cell) < 0.0
        } else {
            rest.is_stable
        };
        let kind = if !restores {
            FixedKind::Saddle
        } else if self.is_excited(system, &state, mass) {
            FixedKind::Source
        } else {
            FixedKind::Stable
        };
        let is_lone_saddle = !restores && system.dimension() == 1;
        Some(FixedPoint {
            point: dvec2(position, now.p[i]),
            energy: now.energy,
            kind,
            separatrices: is_lone_saddle.then(|| self.separatrices(system, &state)),
        })
    }

    /// Whether the external force speeds up a slow motion through `rest`.
    fn is_excited(&self, system: &System, rest: &State, mass: f64) -> bool {
        let force = |side: f64| {
            let mut moving = rest.clone();
            moving.v[self.coordinate] += side * NUDGE * self.y.span() / mass;
            system
                .at(&moving)
                .map_or(f64::NAN, |now| now.f[self.coordinate])
        };
        force(1.0) > force(-1.0)
    }

    fn separatrices(&self, system: &System, saddle: &State) -> Vec<DVec2> {
        let mut points = Vec::new();
        for is_forward in [true, false] {
            for side in [1.0, -1.0] {
                let mut start = saddle.clone();
                start.q[0] += side * PUSH * self.x.span();
                if let Ok(integrator) = Integrator::new(system, &start, is_forward, Accuracy::PLOT)
                {
                    points.extend(self.branch(system, integrator));
                    points.push(DVec2::NAN);
                }
            }
        }
        points
    }

    /// Follows a motion until it is far out of sight, or has had its share of work.
    fn branch(&self, system: &System, mut integrator: Integrator) -> Vec<DVec2> {
        let in_reach = self.y.scaled(3.0);
        let mut points: Vec<DVec2> = Vec::new();
        while points.last().is_none_or(|last| in_reach.contains(last.y))
            && integrator.steps() < BRANCH_STEPS
            && integrator.work() < BRANCH_WORK
            && let Ok(step) = integrator.advance()
        {
            let samples = spread(step.start, step.end, 8).map(|t| step.sample(system, t));
            points.extend(samples.map(|sample| dvec2(sample.q[0], sample.p[0])));
        }
        points
    }
}
