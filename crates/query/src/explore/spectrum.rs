//! The frequencies in the system's own motion.

use super::pace::SLICE;
use crate::query::{Job, Query, Work};
use actio_mechanics::integrate::{Accuracy, Integrator};
use actio_mechanics::{Error, System, analysis};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};

const SAMPLES: usize = 2048;
const LINES: usize = 600;
const LINES_IN_A_SLICE: usize = 40;
/// The highest frequency, in radians for each sample: a quarter of what sampling could tell.
const HIGHEST: f64 = 0.8;
/// Lines below this one make under three turns in the span, and any drift or decay peaks there.
const FIRST_OSCILLATION: usize = 7;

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

    /// The time that the samples cover.
    pub fn span(&self) -> f64 {
        self.spacing * SAMPLES as f64
    }
}

/// Amplitudes at even frequencies.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lines {
    /// The frequency and the amplitude of each so far, from zero up.
    pub lines: Vec<DVec2>,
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
        let mut triples = self.lines.array_windows().skip(FIRST_OSCILLATION - 1);
        let &[before, top, after] = triples.find(|triple| triple[1].y == height)?;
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

    fn start(&self, system: &System) -> Work<Self::Answer> {
        Work::by(Listening {
            spectrum: self.clone(),
            integrator: Integrator::new(system, system.initial(), true, Accuracy::PLOT),
            state: vec![0.0; 2 * system.dimension()],
            values: Vec::new(),
            lines: Vec::new(),
        })
    }
}

struct Listening {
    spectrum: Spectrum,
    integrator: Result<Integrator, Error>,
    /// Room for the positions and then the velocities.
    state: Vec<f64>,
    values: Vec<f64>,
    lines: Vec<DVec2>,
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

    fn measure_lines(&mut self) {
        if self.lines.is_empty() {
            analysis::level(&mut self.values);
        }
        let spacing = self.spectrum.spacing;
        for line in (self.lines.len()..LINES).take(LINES_IN_A_SLICE) {
            let omega = line as f64 * HIGHEST / (spacing * LINES as f64);
            let amplitude = analysis::spectrum(&self.values, spacing, omega);
            self.lines.push(dvec2(omega, amplitude));
        }
    }
}

impl Job for Listening {
    type Answer = Result<Lines, Error>;

    fn work(&mut self) {
        if self.values.len() == SAMPLES {
            self.measure_lines();
        } else if let Err(ending) = self.take_samples() {
            self.integrator = Err(ending);
        }
    }

    fn progress(&self) -> f64 {
        match self.integrator {
            Ok(_) => (self.values.len() + self.lines.len()) as f64 / (SAMPLES + LINES) as f64,
            Err(_) => 1.0,
        }
    }

    fn answer(&self) -> Self::Answer {
        match &self.integrator {
            Ok(_) => Ok(Lines {
                lines: self.lines.clone(),
            }),
            Err(ending) => Err(ending.clone()),
        }
    }
}
