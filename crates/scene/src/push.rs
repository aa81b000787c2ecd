//! Setting a system at rest in motion, at a speed that suits its own scales.

use crate::controls::start_range;
use crate::edit::EditError;
use crate::scene::Scene;
use crate::start::Held;
use actio_formula::number::round;
use actio_mechanics::{Instant, State, System};

/// A response is near enough to linear if half the cause gives half of it, within this share.
const LINEAR: f64 = 0.25;
/// Each trial is so many times smaller than the last.
const SHRINKING: f64 = 3.0;
/// Enough to come down from a metre to far below a nucleus.
const TRIALS: usize = 50;
/// The time in which a body that nothing pulls back goes its distance.
const COASTING: f64 = 4.0;
/// A constraint that leaves less of a unit speed than this forbids it.
const KEPT_SPEED: f64 = 0.5;

/// The scene with an initial velocity for the coordinate that it shows. If that would only coast,
/// as a cart does, the first that would swing gets it.
pub fn push(scene: &Scene) -> Result<Scene, EditError> {
    let system = &scene.system;
    let trial = |coordinate| Trial { system, coordinate };
    let order = [scene.slice()].into_iter().chain(0..system.dimension());
    let free = order.map(trial).filter(Trial::is_free);
    let swinging = free.clone().find(Trial::feels_a_force);
    let chosen = swinging
        .or(free.clone().next())
        .unwrap_or(trial(scene.slice()));
    let mut start = system.initial().clone();
    start.v[chosen.coordinate] = round(chosen.speed(), 2).copysign(chosen.way().unwrap_or(1.0));
    scene.with_start(&start.q, &start.v)
}

/// Tries one coordinate of a system near its start.
struct Trial<'a> {
    system: &'a System,
    coordinate: usize,
}

impl Trial<'_> {
    /// The sign of a velocity that the constraints leave it, if they leave it any.
    fn way(&self) -> Option<f64> {
        let is_kept = |&way: &f64| {
            let state = self.state(0.0, way);
            state.is_some_and(|state| state.v[self.coordinate] * way > KEPT_SPEED)
        };
        [1.0, -1.0].into_iter().find(is_kept)
    }

    fn is_free(&self) -> bool {
        !self.system.is_constrained() || self.way().is_some()
    }

    /// Whether a force acts along it once it is displaced.
    fn feels_a_force(&self) -> bool {
        let displaced = self.at(self.room(), 0.0);
        displaced.is_none_or(|there| match there.acceleration {
            Some(pull) if self.system.is_constrained() => pull[self.coordinate] != 0.0,
            _ => there.r[self.coordinate] != 0.0,
        })
    }

    /// That of a swing which stays where the force, and the momentum, are about linear. So it
    /// neither breaks a bond nor passes the speed of light.
    fn speed(&self) -> f64 {
        let room = self.room();
        let pull = |shift| Some(self.at(shift, 0.0)?.acceleration?[self.coordinate]);
        let distance = linear_reach(room, &pull).unwrap_or(room);
        let speed = match pull(distance) {
            Some(pull) if pull.is_normal() => pull.abs().sqrt() * distance.sqrt(),
            _ => distance / COASTING,
        };
        let momentum = |speed| Some(self.at(0.0, speed)?.p[self.coordinate]);
        let speed = linear_reach(speed, &momentum).unwrap_or(speed);
        match start_range(self.system, self.coordinate, 1) {
            Some(slider) if slider.high > 0.0 => speed.min(slider.high),
            _ => speed,
        }
    }

    /// How far the text suggests that the coordinate may go.
    fn room(&self) -> f64 {
        let start = self.system.initial().q[self.coordinate];
        match start_range(self.system, self.coordinate, 0) {
            Some(slider) => slider.span() / 4.0,
            None if start != 0.0 => start.abs() / 3.0,
            None => 1.0,
        }
    }

    fn at(&self, shift: f64, speed: f64) -> Option<Instant> {
        self.system.at(&self.state(shift, speed)?).ok()
    }

    /// The start with these added, as far as the constraints allow.
    fn state(&self, shift: f64, speed: f64) -> Option<State> {
        let mut state = self.system.initial().clone();
        state.q[self.coordinate] += shift;
        state.v[self.coordinate] += speed;
        let mut held = Held::none(state.q.len());
        held.q[self.coordinate] = true;
        held.v[self.coordinate] = true;
        self.system.nearest_keeping(&state, &held.q, &held.v).ok()
    }
}

/// The first of the sizes from `largest` down up to which `response` is about linear, both ways.
fn linear_reach(largest: f64, response: &dyn Fn(f64) -> Option<f64>) -> Option<f64> {
    let at_rest = response(0.0)?;
    let is_linear = |size: f64| match (response(size), response(0.5 * size)) {
        (Some(whole), Some(half)) => {
            let ratio = 2.0 * (half - at_rest) / (whole - at_rest);
            (ratio - 1.0).abs() < LINEAR
        }
        _ => false,
    };
    let sizes = std::iter::successors(Some(largest), |size| Some(size / SHRINKING));
    sizes
        .take(TRIALS)
        .find(|&size| is_linear(size) && is_linear(-size))
}
