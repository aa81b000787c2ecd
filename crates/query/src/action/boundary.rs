//! Two ends and a time: every motion that joins them.

use crate::query::{Job, Query, Work};
use actio_formula::Sort;
use actio_mechanics::{BoundaryProblem, BoundarySearch, Doubt, Error, Found, Multiplicity, System};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};

/// In convolutions: about a second, in slices.
const ALLOWANCE: usize = 4_000_000;
/// A search may do this much work at once, so that a drag has something to show.
const SIMPLE_SEARCH: usize = 30_000;
/// A slice goes on until it has done this much.
const SLICE: usize = 1000;

/// The motions that solve a boundary value problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Extremals {
    /// The ends, and the speeds to try.
    pub problem: BoundaryProblem,
    /// The initial velocity of a motion that joins them, or nearly does.
    pub guess: Vec<f64>,
}

/// What a search has found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    /// Those so far.
    pub solutions: Vec<Found>,
    /// Whether they are isolated.
    pub kind: Multiplicity,
    /// With one coordinate: each initial velocity tried and its miss, by ascending velocity.
    pub shots: Vec<DVec2>,
    /// With several: how many initial velocities Newton's method ran from.
    pub starts: usize,
    /// Why there may be more, if it could not decide everywhere.
    pub doubt: Option<Doubt>,
    /// Whether it is over.
    pub is_complete: bool,
}

struct Searching(BoundarySearch);

impl Query for Extremals {
    type Answer = Result<Findings, Error>;
    // It takes its own.
    const HEAD_START: usize = 0;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        let mut job = match BoundarySearch::new(system, self.problem.clone(), ALLOWANCE) {
            Ok(search) => Searching(search.beginning_with(&self.guess)),
            Err(error) => return Work::Done(Err(error)),
        };
        // A scan is often over by then. Many starts never are, so their first solution will do.
        let is_scan = system.dimension() == 1;
        while !job.is_done()
            && job.0.work() < SIMPLE_SEARCH
            && (is_scan || job.0.found().is_empty())
        {
            job.0.step();
        }
        Work::by(job)
    }
}

impl Job for Searching {
    type Answer = Result<Findings, Error>;

    fn work(&mut self) {
        let until = self.0.work() + SLICE;
        while !self.is_done() && self.0.work() < until {
            self.0.step();
        }
    }

    fn progress(&self) -> f64 {
        self.0.progress()
    }

    fn answer(&self) -> Self::Answer {
        let Self(search) = self;
        let shots = search.shots().iter().map(|shot| dvec2(shot.x, shot.y));
        let mut shots: Vec<DVec2> = shots.collect();
        shots.order_by(|a, b| a.x.total_cmp(&b.x));
        Ok(Findings {
            solutions: search.found().to_vec(),
            kind: search.kind(),
            shots,
            starts: search.starts(),
            doubt: search.doubt(),
            is_complete: self.is_done(),
        })
    }
}
