//! The equilibria under no force, and the normal modes about one.

use super::scatter::wrapped;
use crate::extent::Extent;
use crate::query::{Query, Work};
use crate::statics::Resting;
use actio_mechanics::analysis::Mode;
use actio_mechanics::{Error, System};
use serde::{Deserialize, Serialize};
use std::f64::consts::PI;

const MOST_RESTS: usize = 16;
/// One turn, moved off ±π so that an equilibrium there is found once.
const TURN: Extent = Extent::new(0.1 - PI, 0.1 + PI);
/// A position within this share of its range of zero is zero.
const ROUNDING: f64 = 1e-12;
/// An angle that passes π by no more than this is π, and is not turned into −π.
const HALF_TURN_SLACK: f64 = 1e-9;
/// A swing is small if the constraints bend it aside by this share of itself, as a pendulum's of 17°.
const BENT: f64 = 0.15;
/// Until it is, it shrinks by this factor, so many times at most.
const SHRINKING: f64 = 0.8;
const MOST_SHRINKINGS: usize = 60;

/// The equilibria near a system's motion, lowest first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rests {
    /// The positions of interest, for each coordinate.
    pub ranges: Vec<Extent>,
    /// Whether each coordinate is an angle, for which a whole turn is searched.
    pub angles: Vec<bool>,
}

impl Rests {
    fn searched(&self, coordinate: usize) -> Extent {
        if self.angles[coordinate] {
            TURN
        } else {
            self.ranges[coordinate].with(0.0).scaled(1.3)
        }
    }

    fn tidied(&self, system: &System, coordinate: usize, position: f64) -> f64 {
        // A constraint, as of a yo-yo, may tell one turn from the next.
        let repeats = self.angles[coordinate] && !system.is_constrained();
        if position.abs() < ROUNDING * self.searched(coordinate).span() {
            0.0
        } else if repeats && position.abs() > PI + HALF_TURN_SLACK {
            wrapped(position)
        } else {
            position
        }
    }
}

impl Query for Rests {
    type Answer = Vec<Vec<f64>>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        let coordinates = 0..system.dimension();
        let bounds: Vec<[f64; 2]> = coordinates
            .clone()
            .map(|i| self.searched(i).ends())
            .collect();
        let mut found = system.resting_points(&bounds);
        if found.is_empty() {
            // The nearest may lie outside the box, or on a line of them that the search misses.
            let lengths = self.ranges.iter().map(|range| range.span()).collect();
            found.extend(Resting { lengths }.answer(system));
        }
        let tidied = |q: &Vec<f64>| {
            coordinates
                .clone()
                .map(|i| self.tidied(system, i, q[i]))
                .collect()
        };
        Work::Done(found.iter().take(MOST_RESTS).map(tidied).collect())
    }

    fn is_answered_by(&self, earlier: &Self) -> bool {
        self.angles == earlier.angles
    }
}

/// The modes about an equilibrium, slowest first, each scaled to a size that is small but plain to
/// see.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NormalModes {
    /// The equilibrium.
    pub rest: Vec<f64>,
    /// A typical displacement of each coordinate.
    pub lengths: Vec<f64>,
}

/// A mode, and how much of it to show.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SizedMode {
    /// Its frequency, growth and shape.
    pub mode: Mode,
    /// The factor that its shape is drawn and started at.
    pub size: f64,
}

impl Query for NormalModes {
    type Answer = Result<Vec<SizedMode>, Error>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        let modes = system.modes(&self.rest, &self.lengths);
        Work::Done(modes.map(|modes| {
            modes
                .into_iter()
                .map(|mode| self.sized(system, mode))
                .collect()
        }))
    }

    fn is_answered_by(&self, earlier: &Self) -> bool {
        self.rest == earlier.rest
    }
}

impl NormalModes {
    fn sized(&self, system: &System, mode: Mode) -> SizedMode {
        let mut size = mode.size(&self.lengths);
        for _ in 0..MOST_SHRINKINGS {
            if !system.is_constrained() || self.is_small(system, &mode, size) {
                break;
            }
            size *= SHRINKING;
        }
        SizedMode { mode, size }
    }

    /// Whether the constraints are nearly straight over a swing of this size.
    fn is_small(&self, system: &System, mode: &Mode, size: f64) -> bool {
        let distance = |a: &[f64], b: &[f64]| {
            Extent::of((0..a.len()).map(|i| (a[i] - b[i]) / self.lengths[i])).magnitude()
        };
        [-size, size].into_iter().all(|amount| {
            let moved = |(q, shape): (&f64, &f64)| q + amount * shape;
            let straight: Vec<f64> = self.rest.iter().zip(&mode.cosine).map(moved).collect();
            let kept = system.kept_as_at(&self.rest, straight.clone(), &self.lengths);
            kept.is_some_and(|q| distance(&q, &straight) <= BENT * distance(&straight, &self.rest))
        })
    }
}
