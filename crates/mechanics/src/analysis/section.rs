//! Poincaré sections: where a motion crosses a surface, located on its step polynomials.

use crate::crossing::{Reading, zero_between};
use crate::error::Error;
use crate::integrate::{Accuracy, Integrator, Sample, Step};
use crate::system::{State, System};
use std::f64::consts::TAU;

/// Each step is looked at in so many parts, as it may cross a surface and come back.
const PARTS: usize = 6;
/// The most crossings that are taken from one part.
const MOST_CROSSINGS: f64 = 1e3;

/// The surface of a section.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Cut {
    /// Once in each period.
    Strobe(f64),
    /// Where a coordinate rises through a level.
    Level {
        /// Which one.
        coordinate: usize,
        /// Its value on the surface.
        level: f64,
        /// Whether every turn of the level counts.
        is_angle: bool,
    },
    /// Where a coordinate has a maximum.
    Peak(usize),
}

impl Cut {
    /// Whether the surface comes again and again, one turn or period apart.
    fn repeats(self) -> bool {
        matches!(self, Self::Strobe(_) | Self::Level { is_angle: true, .. })
    }

    /// It rises through zero at a crossing, or through each whole number if the surface repeats.
    fn height(self, step: &Step, t: f64) -> f64 {
        match self {
            Self::Strobe(period) => t / period,
            Self::Level {
                coordinate,
                level,
                is_angle,
            } => {
                let (position, _) = step.coordinate(coordinate, t);
                (position - level) / if is_angle { TAU } else { 1.0 }
            }
            Self::Peak(coordinate) => {
                let (_, velocity) = step.coordinate(coordinate, t);
                -velocity
            }
        }
    }

    /// A whole number that goes up by one at each crossing.
    fn count(self, step: &Step, t: f64) -> f64 {
        let height = self.height(step, t);
        if self.repeats() {
            height.floor()
        } else {
            f64::from(height >= 0.0)
        }
    }

    /// The time within an `interval` at which the count rises above `passed`.
    fn time(self, step: &Step, interval: [f64; 2], passed: f64) -> f64 {
        if let Self::Strobe(period) = self {
            return (passed + 1.0) * period;
        }
        let surface = if self.repeats() { passed + 1.0 } else { 0.0 };
        let above = |t: f64| self.height(step, t) - surface;
        zero_between(interval.map(|t| Reading { x: t, y: above(t) }), &above)
    }
}

/// One motion's points in a section, found in slices.
pub struct Orbit {
    system: System,
    integrator: Integrator,
    cut: Cut,
    /// The crossings so far.
    pub points: Vec<Sample>,
    /// Crossings still to be passed over, while a transient dies away.
    pub skipped: usize,
    /// Whether the motion has ended, so that there will be no more.
    pub has_ended: bool,
}

impl Orbit {
    /// It has no points yet, and fails as [`Integrator::new`] does.
    pub fn new(
        system: &System,
        start: &State,
        cut: Cut,
        accuracy: Accuracy,
    ) -> Result<Self, Error> {
        Ok(Self {
            system: system.clone(),
            integrator: Integrator::new(system, start, true, accuracy)?,
            cut,
            points: Vec::new(),
            skipped: 0,
            has_ended: false,
        })
    }

    /// The work so far, in convolutions.
    pub fn work(&self) -> usize {
        self.integrator.work()
    }

    /// Goes on until there are `wanted` points, or for so much `work`.
    pub fn extend(&mut self, wanted: usize, work: usize) {
        let limit = self.work() + work;
        while self.points.len() < wanted && self.work() < limit && !self.has_ended {
            self.advance(wanted);
        }
    }

    /// Takes one step, and keeps its crossings until there are `wanted` points.
    pub(super) fn advance(&mut self, wanted: usize) {
        match self.integrator.advance() {
            Ok(_) => self.cut_last_step(wanted),
            Err(_) => self.has_ended = true,
        }
    }

    /// The positions and then the velocities that it has reached.
    pub(super) fn state(&self) -> &[f64] {
        self.integrator.state()
    }

    fn cut_last_step(&mut self, wanted: usize) {
        let step = self.integrator.last_step();
        let time = |part: usize| step.start + (step.end - step.start) * part as f64 / PARTS as f64;
        let mut before = self.cut.count(step, time(0));
        for part in 0..PARTS {
            let interval = [time(part), time(part + 1)];
            let after = self.cut.count(step, interval[1]);
            for k in 0..(after - before).min(MOST_CROSSINGS) as usize {
                if self.skipped > 0 {
                    self.skipped -= 1;
                } else if self.points.len() < wanted {
                    let t = self.cut.time(step, interval, before + k as f64);
                    self.points.push(step.sample(&self.system, t));
                }
            }
            before = after;
        }
    }
}
