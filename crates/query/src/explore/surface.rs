//! The surface that a section cuts: stroboscopic for a driven system, and at fixed energy for a
//! free one.

use super::scatter::wrapped;
use crate::extent::Extent;
use crate::plane::{Lift, PhaseSlice};
use crate::query::{Query, Work};
use actio_formula::number::round;
use actio_mechanics::analysis::Cut;
use actio_mechanics::{Sample, State, System, bisect};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;

/// How nearly a start must have the energy, as a share of its terms.
const ENERGY_TOLERANCE: f64 = 1e-13;
/// The first stride of the search for a momentum, as a share of the largest that there is.
const FIRST_STRIDE: f64 = 1e-3;
/// Stands in for the largest momentum where all are zero. The stride doubles up from it.
const LEAST_MOMENTUM: f64 = 1e-30;
const MOST_ROUNDS: usize = 200;
/// The search for a speed multiplies it by this, so many times either way, to span SI sizes.
const SPEED_STRIDE: f64 = 1e3;
const SPEED_STRIDES: i32 = 10;

/// Which surface suits a system.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cutting {
    /// The coordinate that the section shows.
    pub coordinate: usize,
    /// The positions of interest, for each coordinate.
    pub ranges: Vec<Extent>,
    /// Whether each coordinate is an angle.
    pub angles: Vec<bool>,
    /// The bottom of the well that the system starts in, if it has one.
    pub bottom: Option<Vec<f64>>,
}

/// The system depends on time, and no period was found in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct NotPeriodic;

/// A surface in phase space, with the plane of one coordinate and its momentum as its chart.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Surface {
    /// The coordinate of the chart.
    pub coordinate: usize,
    /// Whether that is an angle, which is shown within ±π.
    pub is_angle: bool,
    /// When an orbit is on the surface.
    pub cut: Cut,
    /// That of the initial state, which all orbits share if the cut is a level.
    pub energy: f64,
}

impl Query for Cutting {
    type Answer = Result<Surface, NotPeriodic>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        let start = system.at(system.initial());
        Work::Done(self.cut(system).map(|cut| Surface {
            coordinate: self.coordinate,
            is_angle: self.angles[self.coordinate],
            cut,
            energy: start.map_or(f64::NAN, |start| start.energy),
        }))
    }
}

impl Cutting {
    fn cut(&self, system: &System) -> Result<Cut, NotPeriodic> {
        if let Some(omega) = system.drive_frequency() {
            Ok(Cut::Strobe(TAU / omega))
        } else if system.depends_on_time() {
            Err(NotPeriodic)
        } else if let Some(coordinate) = self.across(system) {
            Ok(Cut::Level {
                coordinate,
                level: self.level(system, coordinate),
                is_angle: self.angles[coordinate],
            })
        } else {
            Ok(Cut::Peak(self.coordinate))
        }
    }

    /// The next coordinate that can move apart from the one that is shown, if there is one.
    fn across(&self, system: &System) -> Option<usize> {
        system.free_coordinates(self.coordinate).get(1).copied()
    }

    /// Through the bottom of the potential, which every orbit passes.
    fn level(&self, system: &System, coordinate: usize) -> f64 {
        let start = &system.initial().q;
        let lowest = match &self.bottom {
            Some(q) => self.ranges[coordinate].snap(q[coordinate]),
            None => start[coordinate],
        };
        if !self.angles[coordinate] {
            return lowest;
        }
        let is_cyclic = system.landscape(0.0, start).force()[coordinate] == 0.0;
        if is_cyclic {
            0.0
        } else {
            round(wrapped(lowest), 2)
        }
    }
}

impl Surface {
    /// Whether it is a level of a coordinate, at one energy.
    pub fn is_level(&self) -> bool {
        matches!(self.cut, Cut::Level { .. })
    }

    /// A crossing as a point of the chart.
    pub(super) fn point(&self, sample: &Sample) -> DVec2 {
        let q = sample.q[self.coordinate];
        let position = if self.is_angle { wrapped(q) } else { q };
        dvec2(position, sample.p[self.coordinate])
    }

    /// The state at a point of the chart, or `None` if no orbit passes there.
    pub fn state(&self, system: &System, point: DVec2) -> Option<State> {
        let Cut::Level {
            coordinate: across,
            level,
            ..
        } = self.cut
        else {
            return PhaseSlice::new(system, self.coordinate).state(0.0, point);
        };
        if system.is_constrained() {
            let lift = Lift::new(system, 0.0, &[(self.coordinate, point.x), (across, level)])?;
            return self.lifted(system, lift, point.y, across);
        }
        let mut state = system.initial().clone();
        state.q[self.coordinate] = point.x;
        state.q[across] = level;
        let mut p = system.fibre(0.0, &state.q, &state.v).momentum().to_vec();
        p[self.coordinate] = point.y;
        self.with_energy(system, state, p, across)
    }

    /// Under constraints: finds the velocity `across` the level that gives the energy.
    fn lifted(
        &self,
        system: &System,
        mut lift: Lift,
        momentum: f64,
        across: usize,
    ) -> Option<State> {
        let mut rising = |velocity: f64| {
            lift.set_velocity(across, velocity);
            lift.with_momentum(self.coordinate, momentum)
        };
        let is_below = |state: State| {
            let fibre = system.fibre(0.0, &state.q, &state.v);
            let pairs = fibre.momentum().iter().zip(&*state.v);
            pairs.map(|(p, v)| p * v).sum::<f64>() - fibre.lagrangian() < self.energy
        };
        let mut falls_short = |velocity: f64| rising(velocity).is_some_and(is_below);
        if !falls_short(0.0) {
            return None;
        }
        let mut speeds = (-SPEED_STRIDES..=SPEED_STRIDES).map(|power| SPEED_STRIDE.powi(power));
        let enough = speeds.find(|&speed| !falls_short(speed))?;
        let (_, velocity) = bisect(0.0, enough, &mut falls_short);
        rising(velocity)
    }

    /// Finds the momentum `across` the level that gives the energy, with that coordinate rising.
    /// H is convex in it, so the search strides up past it, and Newton's method comes back from
    /// above.
    fn with_energy(
        &self,
        system: &System,
        mut state: State,
        mut p: Vec<f64>,
        across: usize,
    ) -> Option<State> {
        let mut legendre = system.inverse(0.0, &state.q);
        let largest = p.iter().fold(LEAST_MOMENTUM, |most, p| most.max(p.abs()));
        let mut stride = FIRST_STRIDE * largest;
        let mut is_above = false;
        for _ in 0..MOST_ROUNDS {
            let excess = legendre.solve(&p, &mut state.v)? - self.energy;
            let rate = state.v[across];
            let slack = ENERGY_TOLERANCE * (self.energy.abs() + (p[across] * rate).abs());
            if is_above && (rate <= 0.0 || excess <= slack) {
                return (rate > 0.0).then_some(state);
            }
            is_above |= excess > 0.0 && rate > 0.0;
            stride *= 2.0;
            p[across] += if is_above { -excess / rate } else { stride };
        }
        None
    }
}
