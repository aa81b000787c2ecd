//! Explicit Euler, RK4 and a variational integrator, against the Taylor method.

use super::stretch::{carried, span_clear_of_jumps};
use crate::query::{Job, Query, Work};
use actio_mechanics::analysis::{Method, Patch};
use actio_mechanics::{State, System};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};

/// The fixed-step methods, in the order of [`Records::by_method`].
pub const METHODS: [Method; 3] = [Method::Euler, Method::RungeKutta, Method::Variational];
/// Steps times coordinates in one slice.
const SLICE: usize = 8;
/// A lag of more than this share of a step is not the rounding of its time.
const LATE: f64 = 1e-9;

/// The motion from the initial state by each method, with a small patch carried along.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Race {
    /// The coordinate that is recorded.
    pub coordinate: usize,
    /// The length of a step.
    pub stride: f64,
    /// How many to take.
    pub steps: usize,
    /// A typical size of each position, and then of each velocity.
    pub scales: Vec<f64>,
}

/// Where one method has got to after one step.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    /// The coordinate and its momentum.
    pub point: DVec2,
    /// E = ⟨p, q̇⟩ − L.
    pub energy: f64,
    /// That of the patch, as a share of what it was at first.
    pub area: f64,
}

/// One record for the start and one for each step. A method that fails has fewer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Records {
    /// By the Taylor method, which the others are measured against.
    pub exact: Vec<Record>,
    /// By each of [`METHODS`].
    pub by_method: [Vec<Record>; 3],
}

struct Entrant {
    /// `None` for the Taylor method.
    method: Option<Method>,
    /// `None` once it has finished or failed.
    patch: Option<Patch>,
    records: Vec<Record>,
}

impl Entrant {
    fn new(method: Option<Method>, race: &Race, system: &System) -> Self {
        let start = system.initial().clone();
        let patch = Patch::new(start, race.coordinate, race.scales.clone()).tilted();
        let mut entrant = Self {
            method,
            patch: Some(patch),
            records: Vec::new(),
        };
        entrant.record(race, system);
        entrant
    }

    /// A method fails at a state that has no energy.
    fn record(&mut self, race: &Race, system: &System) {
        if let Some(patch) = &self.patch
            && let Some(state) = self.on_time(&patch.centre, race, system)
            && let Ok(now) = system.at(&state)
        {
            self.records.push(Record {
                point: dvec2(state.q[race.coordinate], now.p[race.coordinate]),
                energy: now.energy,
                area: patch.area,
            });
        } else {
            self.patch = None;
        }
    }

    /// The time of the next record.
    fn due(&self, race: &Race) -> f64 {
        self.records.len() as f64 * race.stride
    }

    /// The Taylor method's patch waits short of a bounce, so its centre may have to catch up.
    fn on_time(&self, centre: &State, race: &Race, system: &System) -> Option<State> {
        let lag = self.due(race) - centre.t;
        if self.method.is_none() && lag > LATE * race.stride {
            carried(system, centre, lag)
        } else {
            Some(centre.clone())
        }
    }

    fn step(&mut self, race: &Race, system: &System) {
        let Some(mut patch) = self.patch.take() else {
            return;
        };
        let span = match self.method {
            Some(_) => race.stride,
            None => span_clear_of_jumps(system, &patch.centre, self.due(race)),
        };
        let flow = |state: &State| match self.method {
            Some(method) => method.step(system, state, span),
            None => carried(system, state, span),
        };
        if self.records.len() <= race.steps && patch.carry(system, &flow).is_some() {
            self.patch = Some(patch);
            self.record(race, system);
        }
    }
}

struct Racing {
    race: Race,
    system: System,
    exact: Entrant,
    others: [Entrant; 3],
}

impl Query for Race {
    type Answer = Records;

    fn start(&self, system: &System) -> Work<Records> {
        Work::by(Racing {
            race: self.clone(),
            system: system.clone(),
            exact: Entrant::new(None, self, system),
            others: METHODS.map(|method| Entrant::new(Some(method), self, system)),
        })
    }
}

impl Job for Racing {
    type Answer = Records;

    fn work(&mut self) {
        for _ in 0..SLICE / self.system.dimension().min(SLICE) {
            self.exact.step(&self.race, &self.system);
            for entrant in &mut self.others {
                entrant.step(&self.race, &self.system);
            }
        }
    }

    fn progress(&self) -> f64 {
        match self.exact.patch {
            Some(_) => self.exact.records.len() as f64 / (self.race.steps + 2) as f64,
            None => 1.0,
        }
    }

    fn answer(&self) -> Records {
        Records {
            exact: self.exact.records.clone(),
            by_method: self.others.each_ref().map(|other| other.records.clone()),
        }
    }
}
