//! Choosing the energy that all orbits of a section share, by moving the system's start.

use super::surface::surface;
use crate::blank::settled;
use crate::refusal::Refusal;
use crate::stage::Stage;
use actio_formula::number::round;
use actio_mechanics::analysis::Cut;
use actio_mechanics::{Point, State, System, Vector, bisect};
use actio_query::{Pending, along};
use actio_scene::{Scene, setting};

/// The significant digits of the start. Its energy then has those that are shown.
const START_DIGITS: usize = 11;
const ENERGY_DIGITS: usize = 8;
/// An energy below this share of its terms is the rounding of the start.
const ROUNDING: f64 = 1e-8;
/// The search for a speed multiplies it by this, so many times. That spans the sizes of SI units.
const STRIDE: f64 = 1e3;
const STRIDES: i32 = 15;

/// The energy of a system's start, or NaN where it has none.
pub fn initial_energy(system: &System) -> f64 {
    match system.at(system.initial()) {
        Ok(start) if start.energy.abs() < ROUNDING * start.lagrangian.abs() => 0.0,
        Ok(start) => round(start.energy, ENERGY_DIGITS),
        Err(_) => f64::NAN,
    }
}

/// The well of the potential that a section's orbits move in.
#[derive(Clone, Debug, PartialEq)]
pub struct Well {
    /// Its bottom, or the start if it has none.
    bottom: Vec<f64>,
    /// The coordinate that crosses the surface.
    across: usize,
    /// The energy at rest there.
    pub least_energy: f64,
}

impl Well {
    /// `None` unless the section is one at a fixed energy.
    pub fn of(stage: &Stage) -> Result<Option<Self>, Pending> {
        let cut = settled(surface(stage))?.map(|surface| surface.cut);
        let Ok(Cut::Level { coordinate, .. }) = cut else {
            return Ok(None);
        };
        let bottom = stage.rest()?;
        let bottom = bottom.unwrap_or_else(|| stage.system().initial().q.to_vec());
        let least_energy = stage.system().potential(0.0, &bottom);
        Ok(least_energy.is_finite().then_some(Self {
            bottom,
            across: coordinate,
            least_energy,
        }))
    }

    /// The scene with a start of this `energy`. Orbits that were launched at another go.
    pub fn with_energy(&self, scene: &Scene, energy: f64) -> Result<Scene, Refusal> {
        let start = self
            .start(&scene.system, energy)
            .ok_or(Refusal::NoSuchEnergy)?;
        let rounded = |list: &[f64]| Vec::from_iter(list.iter().map(|&x| round(x, START_DIGITS)));
        let started = scene.with_start(&rounded(&start.q), &rounded(&start.v))?;
        Ok(started.without(setting::ORBITS))
    }

    /// The present start with another speed. If even rest there is too much, it is at rest
    /// nearer the bottom.
    fn start(&self, system: &System, energy: f64) -> Option<State> {
        let State { q, v, .. } = system.initial();
        // The bottom may have been found before the last move of a slider.
        if q.len() != self.bottom.len() || energy < self.least_energy {
            return None;
        }
        if system.potential(0.0, q) >= energy {
            return reaching(system, energy, 1.0, &|share| self.towards(q, share));
        }
        let is_at_rest = v.iter().all(|&rate| rate == 0.0);
        let push = Vector::new(along(q.len(), self.across, 1.0));
        let direction = if is_at_rest { &push } else { v };
        let moving = |factor: f64| State {
            t: 0.0,
            q: q.clone(),
            v: direction * factor,
        };
        let mut factors = (-STRIDES..=STRIDES).map(|power| STRIDE.powi(power));
        let enough = factors.find(|&factor| !is_below(system, &moving(factor), energy))?;
        reaching(system, energy, enough, &moving)
    }

    /// At rest, so much of the way from the bottom to `q`.
    fn towards(&self, q: &[f64], share: f64) -> State {
        let between = |(low, high): (&f64, &f64)| low + share * (high - low);
        State {
            t: 0.0,
            q: Point::new(Vec::from_iter(self.bottom.iter().zip(q).map(between))),
            v: Vector::zeros(q.len()),
        }
    }
}

/// By the nearest state that keeps the constraints. A state beyond a limit on the speed is below
/// no energy.
fn is_below(system: &System, state: &State, energy: f64) -> bool {
    let kept = system.nearest_state(state);
    kept.and_then(|state| system.at(&state))
        .is_ok_and(|now| now.energy < energy)
}

/// The state with this `energy` in a `family` whose energy passes it between 0 and `end`.
fn reaching(
    system: &System,
    energy: f64,
    end: f64,
    family: &dyn Fn(f64) -> State,
) -> Option<State> {
    let (_, found) = bisect(0.0, end, &mut |s| is_below(system, &family(s), energy));
    let state = system.nearest_state(&family(found)).ok();
    state.filter(|state| system.at(state).is_ok())
}
