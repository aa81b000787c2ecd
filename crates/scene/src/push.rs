//! Setting a system at rest in motion, at a speed that suits its own scales.

use crate::controls::start_range;
use crate::edit::EditError;
use crate::scene::Scene;
use actio_formula::number::round;
use actio_mechanics::{Instant, System};

/// A response is near enough to linear if half the cause gives half of it, within this share.
const LINEAR: f64 = 0.25;
/// Each trial is so many times smaller than the last.
const SHRINKING: f64 = 3.0;
/// Enough to come down from a metre to far below a nucleus.
const TRIALS: usize = 50;
/// The time in which a body that nothing pulls back goes its distance.
const COASTING: f64 = 4.0;

/// The scene with an initial velocity for the coordinate that it shows. If that would only coast,
/// as a cart does, the first that would swing gets it.
pub fn push(scene: &Scene) -> Result<Scene, EditError> {
    let system = &scene.system;
    let trial = |coordinate| Trial { system, coordinate };
    let order = [scene.slice()].into_iter().chain(0..system.dimension());
    let swinging = order.map(trial).find(Trial::feels_a_force);
    let chosen = swinging.unwrap_or(trial(scene.slice()));
    let mut start = system.initial().clone();
    start.v[chosen.coordinate] = round(chosen.speed(), 2);
    scene.with_start(&start.q, &start.v)
}

/// Tries one coordinate of a system near its start.
struct Trial<'a> {
    system: &'a System,
    coordinate: usize,
}

impl Trial<'_> {
    /// Whether a force acts along it once it is displaced.
    fn feels_a_force(&self) -> bool {
        let displaced = self.at(self.room(), 0.0);
        displaced.is_none_or(|there| there.r[self.coordinate] != 0.0)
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
        let mut state = self.system.initial().clone();
        state.q[self.coordinate] += shift;
        state.v[self.coordinate] += speed;
        self.system.at(&state).ok()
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
