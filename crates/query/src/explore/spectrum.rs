//! The frequencies in the system's own motion.

use super::pace::SLICE;
use crate::query::{Job, Query, Work};
use actio_mechanics::integrate::{Accuracy, Integrator};
use actio_mechanics::{Error, System, analysis};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;

const SAMPLES: usize = 2048;
/// Fewer would smear each peak over a tenth of the frequencies.
const FEWEST_SAMPLES: usize = 320;
/// The work that is done at once, in convolutions, so that a drag has a spectrum to show. It is
/// enough for all the samples of a double pendulum.
const AT_ONCE: usize = 60_000;
const LINES: usize = 600;
/// The highest frequency, in radians for each sample: a quarter of what sampling could tell.
const HIGHEST: f64 = 0.8;
/// Any drift or decay peaks at fewer turns in the span than this.
const FEWEST_TURNS: f64 = 3.0;

/// The spectrum of one coordinate, from time 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Spectrum {
    /// The coordinate.
    pub coordinate: usize,
    /// Whether it is an angle that grows without end, whose velocity is then taken instead.
    pub is_turning: bool,
    /// The time between samples.
    pub spacing: f64,
}

impl Spectrum {
    /// The highest angular frequency that is measured.
    pub fn highest(&self) -> f64 {
        HIGHEST / self.spacing
    }
}

/// Amplitudes at even frequencies.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lines {
    /// The frequency and the amplitude of each, from zero up. There are none while the span is short.
    pub lines: Vec<DVec2>,
    /// The time that has been listened to. Peaks narrow as it grows.
    pub span: f64,
    /// Whether it will grow no more.
    pub is_complete: bool,
}

impl Lines {
    /// The greatest amplitude, if there are lines yet.
    pub fn height(&self) -> Option<f64> {
        self.lines.iter().map(|line| line.y).reduce(f64::max)
    }

    /// The top of the parabola through the highest line and its neighbours.
    ///
    /// `None` if that line is at either end, where it is no frequency of the motion.
    pub fn peak(&self) -> Option<DVec2> {
        let height = self.height()?;
        let is_peak = |line: DVec2| line.y == height && line.x * self.span >= FEWEST_TURNS * TAU;
        let mut triples = self.lines.array_windows();
        let &[before, top, after] = triples.find(|triple| is_peak(triple[1]))?;
        let shift = 0.5 * (after.y - before.y) / (2.0 * top.y - before.y - after.y);
        if shift.abs() <= 0.5 {
            Some(top.with_x(top.x + shift * (after.x - top.x)))
        } else {
            Some(top)
        }
    }
}

impl Query for Spectrum {
    /// It fails if the motion ends.
    type Answer = Result<Lines, Error>;
    // It takes its own, as one sample can outlast many slices.
    const HEAD_START: usize = 0;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        let mut job = Listening {
            spectrum: self.clone(),
            integrator: Integrator::new(system, system.initial(), true, Accuracy::ORBIT),
            state: vec![0.0; 2 * system.dimension()],
            values: Vec::new(),
        };
        while !job.is_done()
            && job
                .integrator
                .as_ref()
                .is_ok_and(|own| own.work() < AT_ONCE)
        {
            job.work();
        }
        Work::by(job)
    }
}

struct Listening {
    spectrum: Spectrum,
    integrator: Result<Integrator, Error>,
    /// Room for the positions and then the velocities.
    state: Vec<f64>,
    values: Vec<f64>,
}

impl Listening {
    fn take_samples(&mut self) -> Result<(), Error> {
        let integrator = self.integrator.as_mut().map_err(|error| error.clone())?;
        let limit = integrator.work() + SLICE;
        while self.values.len() < SAMPLES && integrator.work() < limit {
            let t = self.values.len() as f64 * self.spectrum.spacing;
            let step = integrator.reach_within(t, limit + 20 * SLICE)?;
            step.fill(t, &mut self.state);
            let (q, v) = self.state.split_at(self.state.len() / 2);
            let measured = if self.spectrum.is_turning { v } else { q };
            self.values.push(measured[self.spectrum.coordinate]);
        }
        Ok(())
    }

    fn lines(&self) -> Vec<DVec2> {
        if self.values.len() < FEWEST_SAMPLES {
            return Vec::new();
        }
        let turn = |line: usize| HIGHEST * line as f64 / LINES as f64;
        let turns: Vec<f64> = (0..LINES).map(turn).collect();
        let amplitudes = analysis::spectrum(&self.values, &turns);
        let line = |(turn, amplitude): (f64, f64)| dvec2(turn / self.spectrum.spacing, amplitude);
        turns.into_iter().zip(amplitudes).map(line).collect()
    }
}

impl Job for Listening {
    type Answer = Result<Lines, Error>;

    fn work(&mut self) {
        if let Err(ending) = self.take_samples() {
            self.integrator = Err(ending);
        }
    }

    fn progress(&self) -> f64 {
        match self.integrator {
            Ok(_) => self.values.len() as f64 / SAMPLES as f64,
            Err(_) => 1.0,
        }
    }

    fn answer(&self) -> Self::Answer {
        match &self.integrator {
            Ok(_) => Ok(Lines {
                lines: self.lines(),
                span: self.spectrum.spacing * self.values.len() as f64,
                is_complete: self.is_done(),
            }),
            Err(ending) => Err(ending.clone()),
        }
    }
}
