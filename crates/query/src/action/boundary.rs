//! Two ends and a time: every motion that joins them.

use crate::query::{Job, Query, Work};
use actio_formula::Sort;
use actio_mechanics::{BoundaryProblem, BoundarySearch, Doubt, Error, Found, Multiplicity, System};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};

/// In convolutions: about a second, in slices.
const ALLOWANCE: usize = 4_000_000;
/// A search within this much work is over at once, so that a drag never shows it half done.
const SIMPLE_SEARCH: usize = 30_000;
/// A slice goes on until it has done this much.
const SLICE: usize = 1000;

/// The motions that solve a boundary value problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Extremals {
    /// The ends, and the speeds to try.
    pub problem: BoundaryProblem,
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

    fn start(&self, system: &System) -> Work<Self::Answer> {
        let mut job = match BoundarySearch::new(system, self.problem.clone(), ALLOWANCE) {
            Ok(search) => Searching(search),
            Err(error) => return Work::Done(Err(error)),
        };
        job.work_for(SIMPLE_SEARCH);
        Work::by(job)
    }
}

impl Searching {
    fn work_for(&mut self, work: usize) {
        let until = self.0.work() + work;
        while !self.is_done() && self.0.work() < until {
            self.0.step();
        }
    }
}

impl Job for Searching {
    type Answer = Result<Findings, Error>;

    fn work(&mut self) {
        self.work_for(SLICE);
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
