//! Poincaré sections: where many orbits cross a surface.

use super::pace::SLICE;
use super::parts::{gathered, is_dealt};
use super::scatter::scattered;
use super::surface::Surface;
use crate::extent::Extent;
use crate::query::{Ignored, Job, Part, Query, Work};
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

impl Crossings {
    fn merged(parts: &[&Self]) -> Self {
        let hands: Vec<_> = parts.iter().map(|part| &part.orbits[..]).collect();
        Self {
            orbits: gathered(&hands, 1),
            is_complete: parts.iter().all(|part| part.is_complete),
        }
    }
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
    const HEAD_START: usize = 8;
    const MOST_PARTS: usize = 8;

    fn start(&self, system: &System) -> Work<Crossings> {
        self.start_part(system, Part::WHOLE)
    }

    fn start_part(&self, system: &System, part: Part) -> Work<Crossings> {
        let usual = if self.surface.is_level() { 36 } else { 20 };
        let most = usual.min(1 + CROWD_SIZE / system.size());
        let (crowd, own) = (self.clone(), system.clone());
        let starts = (1..TRIED_STARTS)
            .map(scattered)
            .map(move |share| dvec2(crowd.positions.at(share.x), crowd.momenta.at(share.y)))
            .filter_map(move |point| crowd.surface.state(&own, point))
            .take(most);
        Work::by(Orbiting::new(system, self.surface, starts, part, 500))
    }

    fn merge(&self, parts: &[&Crossings]) -> Crossings {
        Crossings::merged(parts)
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
    const MOST_PARTS: usize = 8;

    fn start(&self, system: &System) -> Work<Crossings> {
        self.start_part(system, Part::WHOLE)
    }

    fn start_part(&self, system: &System, part: Part) -> Work<Crossings> {
        let state = |&point: &DVec2| self.surface.state(system, point);
        let mut starts = vec![system.initial().clone()];
        starts.extend(self.points.iter().filter_map(state));
        let starts = starts.into_iter();
        Work::by(Orbiting::new(system, self.surface, starts, part, 2000))
    }

    fn merge(&self, parts: &[&Crossings]) -> Crossings {
        Crossings::merged(parts)
    }

    fn is_answered_by(&self, earlier: &Self) -> bool {
        self.surface.coordinate == earlier.surface.coordinate && self.points == earlier.points
    }
}

/// Orbits that grow in turn. Each start is found only in its first turn, as a drag has time for few.
struct Orbiting {
    system: System,
    surface: Surface,
    /// Those of all parts that are still to come. `None` after the last.
    starts: Option<Box<dyn Iterator<Item = State>>>,
    /// How many have come.
    dealt: usize,
    part: Part,
    orbits: Vec<Orbit>,
    /// Crossings for each.
    wanted: usize,
    turn: usize,
}

impl Orbiting {
    fn new(
        system: &System,
        surface: Surface,
        starts: impl Iterator<Item = State> + 'static,
        part: Part,
        wanted: usize,
    ) -> Self {
        Self {
            system: system.clone(),
            surface,
            starts: Some(Box::new(starts)),
            dealt: 0,
            part,
            orbits: Vec::new(),
            wanted,
            turn: 0,
        }
    }

    /// Begins the part's next orbit, if it has one more, and gives its number.
    fn begin_next(&mut self) -> Option<usize> {
        for start in self.starts.as_mut()? {
            let cut = self.surface.cut;
            let Ok(orbit) = Orbit::new(&self.system, &start, cut, Accuracy::ORBIT) else {
                continue;
            };
            self.dealt += 1;
            if is_dealt(self.dealt - 1, self.part) {
                self.orbits.push(orbit);
                return Some(self.orbits.len() - 1);
            }
        }
        self.starts = None;
        None
    }

    /// The number of the next orbit that is unfinished.
    fn next_open(&mut self) -> Option<usize> {
        let is_open = |&at: &usize| self.remaining(&self.orbits[at]) > 0.0;
        let open: Vec<usize> = (0..self.orbits.len()).filter(is_open).collect();
        self.turn += 1;
        Some(open[self.turn.checked_rem(open.len())?])
    }

    /// The share of an orbit's crossings or of its work that is left, whichever is less.
    fn remaining(&self, orbit: &Orbit) -> f64 {
        if orbit.has_ended {
            return 0.0;
        }
        let shares = self.dealt.max(FEWEST_SHARES);
        let found = orbit.points.len() as f64 / self.wanted as f64;
        let spent = (orbit.work() * shares) as f64 / ALLOWANCE as f64;
        (1.0 - found.max(spent)).max(0.0)
    }
}

impl Job for Orbiting {
    type Answer = Crossings;

    fn work(&mut self) {
        if let Some(next) = self.begin_next().or_else(|| self.next_open()) {
            let orbit = &mut self.orbits[next];
            orbit.extend(self.wanted.min(orbit.points.len() + TURN), SLICE);
        }
    }

    fn progress(&self) -> f64 {
        if self.starts.is_some() {
            return 0.0;
        }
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
