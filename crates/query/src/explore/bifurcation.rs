//! Where a motion comes round to in the long run, against a parameter.

use super::pace::SLICE;
use super::surface::Surface;
use crate::extent::Extent;
use crate::query::{Ignored, Job, Query, Work};
use actio_mechanics::System;
use actio_mechanics::analysis::{Cut, Orbit};
use actio_mechanics::integrate::Accuracy;
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;

/// A power of two.
const COLUMNS: u32 = 512;
/// Crossings that are passed over while the start wears off.
const TRANSIENT: usize = 120;
/// Crossings that are shown in a column.
const SHOWN: usize = 64;
/// For one column, in convolutions.
const ALLOWANCE: usize = 70_000;

/// The crossings of the system's own orbit, for each value of a parameter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bifurcation {
    /// What the orbit crosses.
    pub surface: Surface,
    /// The number of the parameter. Its present value does not matter.
    pub parameter: usize,
    /// The values to try.
    pub range: Extent,
}

impl Bifurcation {
    /// The crossings that are left out of each column. Without a force, no start wears off.
    pub fn skipped(system: &System) -> usize {
        if system.is_forced() { TRANSIENT } else { 0 }
    }
}

/// A bifurcation diagram. Its first few columns already span the range.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Diagram {
    /// The parameter and the position, at each crossing so far.
    pub points: Vec<DVec2>,
    /// Whether no more will come.
    pub is_complete: bool,
}

impl Query for Bifurcation {
    type Answer = Diagram;

    fn start(&self, system: &System) -> Work<Diagram> {
        Work::by(Sweeping {
            query: self.clone(),
            system: system.clone(),
            column: None,
            done: 0,
            points: Vec::new(),
        })
    }

    fn is_answered_by(&self, earlier: &Self) -> bool {
        self.surface.coordinate == earlier.surface.coordinate
            && self.parameter == earlier.parameter
            && self.range == earlier.range
    }

    fn ignored(&self) -> Ignored {
        Ignored::Parameter(self.parameter)
    }
}

struct Column {
    value: f64,
    orbit: Orbit,
}

struct Sweeping {
    query: Bifurcation,
    system: System,
    /// The one that is being computed.
    column: Option<Column>,
    done: u32,
    points: Vec<DVec2>,
}

impl Sweeping {
    /// `None` if the motion cannot start at its value.
    fn next_column(&self) -> Option<Column> {
        // With the bits of its number reversed, each column halves one of the widest gaps.
        let place = self.done.reverse_bits() >> (u32::BITS - COLUMNS.ilog2());
        let share = (f64::from(place) + 0.5) / f64::from(COLUMNS);
        let value = self.query.range.at(share);
        let system = self.system.varied(self.query.parameter, value);
        let cut = match system.drive_frequency() {
            Some(omega) => Cut::Strobe(TAU / omega),
            None => self.query.surface.cut,
        };
        let mut orbit = Orbit::new(&system, system.initial(), cut, Accuracy::PLOT).ok()?;
        orbit.skipped = Bifurcation::skipped(&system);
        Some(Column { value, orbit })
    }
}

impl Job for Sweeping {
    type Answer = Diagram;

    fn work(&mut self) {
        let Some(Column { value, orbit }) = &mut self.column else {
            self.column = self.next_column();
            if self.column.is_none() {
                self.done += 1;
            }
            return;
        };
        orbit.extend(SHOWN, SLICE);
        if orbit.points.len() >= SHOWN || orbit.has_ended || orbit.work() > ALLOWANCE {
            let point = |sample| dvec2(*value, self.query.surface.point(sample).x);
            self.points.extend(orbit.points.iter().map(point));
            self.column = None;
            self.done += 1;
        }
    }

    fn progress(&self) -> f64 {
        f64::from(self.done) / f64::from(COLUMNS)
    }

    fn answer(&self) -> Diagram {
        Diagram {
            points: self.points.clone(),
            is_complete: self.is_done(),
        }
    }
}
