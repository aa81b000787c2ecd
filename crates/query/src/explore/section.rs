//! Poincaré sections: where many orbits cross a surface.

use super::pace::SLICE;
use super::scatter::scattered;
use super::surface::Surface;
use crate::extent::Extent;
use crate::query::{Ignored, Job, Query, Work};
use actio_formula::number::round;
use actio_mechanics::analysis::Orbit;
use actio_mechanics::integrate::Accuracy;
use actio_mechanics::{State, System};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};

/// The work for all the orbits of one query, in convolutions: a few seconds, in slices.
const ALLOWANCE: usize = 16_000_000;
/// It is shared among at least this many, so that a lone orbit does not take it all.
const FEWEST_SHARES: usize = 8;
/// The most crossings that one orbit gains in its turn.
const TURN: usize = 80;
/// Points of the chart that are tried as starts for a crowd.
const TRIED_STARTS: usize = 400;
/// Orbits times the size of the system.
const CROWD_SIZE: usize = 200_000;

/// The points at which some orbits cross a surface.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Crossings {
    /// Those so far, for each orbit that could start.
    pub orbits: Vec<Vec<DVec2>>,
    /// Whether no more will come.
    pub is_complete: bool,
}

/// Orbits from starts scattered over the surface. They outlive a change of start at one energy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Crowd {
    /// What they cross.
    pub surface: Surface,
    /// The positions to start from.
    pub positions: Extent,
    /// The momenta to start with.
    pub momenta: Extent,
}

impl Crowd {
    /// To fewer digits than a launched orbit keeps it to.
    fn energy(&self) -> Option<f64> {
        let surface = &self.surface;
        surface.is_level().then(|| round(surface.energy, 5))
    }
}

impl Query for Crowd {
    type Answer = Crossings;

    fn start(&self, system: &System) -> Work<Crossings> {
        let usual = if self.surface.is_level() { 36 } else { 20 };
        let starts = (1..TRIED_STARTS)
            .map(scattered)
            .map(|share| dvec2(self.positions.at(share.x), self.momenta.at(share.y)))
            .filter_map(|point| self.surface.state(system, point))
            .take(usual.min(1 + CROWD_SIZE / system.size()));
        Work::by(Orbiting::new(system, self.surface, starts, 500))
    }

    fn is_answered_by(&self, earlier: &Self) -> bool {
        self.surface.coordinate == earlier.surface.coordinate
            && self.surface.cut == earlier.surface.cut
            && self.energy() == earlier.energy()
    }

    fn ignored(&self) -> Ignored {
        Ignored::Start
    }
}

/// The system's own orbit, and then those that the user has launched.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Launched {
    /// What they cross.
    pub surface: Surface,
    /// The points of the chart that they were launched from.
    pub points: Vec<DVec2>,
}

impl Query for Launched {
    type Answer = Crossings;

    fn start(&self, system: &System) -> Work<Crossings> {
        let state = |&point: &DVec2| self.surface.state(system, point);
        let own = std::iter::once(system.initial().clone());
        let starts = own.chain(self.points.iter().filter_map(state));
        Work::by(Orbiting::new(system, self.surface, starts, 2000))
    }

    fn is_answered_by(&self, earlier: &Self) -> bool {
        self.surface.coordinate == earlier.surface.coordinate && self.points == earlier.points
    }
}

/// Orbits that grow in turn.
struct Orbiting {
    surface: Surface,
    orbits: Vec<Orbit>,
    /// Crossings for each.
    wanted: usize,
    turn: usize,
}

impl Orbiting {
    fn new(
        system: &System,
        surface: Surface,
        starts: impl Iterator<Item = State>,
        wanted: usize,
    ) -> Self {
        let orbit = |start| Orbit::new(system, &start, surface.cut, Accuracy::ORBIT).ok();
        Self {
            surface,
            orbits: starts.filter_map(orbit).collect(),
            wanted,
            turn: 0,
        }
    }

    /// The share of an orbit's crossings or of its work that is left, whichever is less.
    fn remaining(&self, orbit: &Orbit) -> f64 {
        if orbit.has_ended {
            return 0.0;
        }
        let shares = self.orbits.len().max(FEWEST_SHARES);
        let found = orbit.points.len() as f64 / self.wanted as f64;
        let spent = (orbit.work() * shares) as f64 / ALLOWANCE as f64;
        (1.0 - found.max(spent)).max(0.0)
    }
}

impl Job for Orbiting {
    type Answer = Crossings;

    fn work(&mut self) {
        let is_open = |&at: &usize| self.remaining(&self.orbits[at]) > 0.0;
        let open: Vec<usize> = (0..self.orbits.len()).filter(is_open).collect();
        self.turn += 1;
        if let Some(next) = self.turn.checked_rem(open.len()) {
            let orbit = &mut self.orbits[open[next]];
            orbit.extend(self.wanted.min(orbit.points.len() + TURN), SLICE);
        }
    }

    fn progress(&self) -> f64 {
        let remaining: f64 = self.orbits.iter().map(|orbit| self.remaining(orbit)).sum();
        1.0 - remaining / self.orbits.len().max(1) as f64
    }

    fn answer(&self) -> Crossings {
        let point = |sample| self.surface.point(sample);
        let orbits = self.orbits.iter();
        Crossings {
            orbits: orbits
                .map(|orbit| orbit.points.iter().map(point).collect())
                .collect(),
            is_complete: self.is_done(),
        }
    }
}
