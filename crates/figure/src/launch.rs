//! Starting a motion from a point of a plane.

use crate::canvas::{Edit, Outcome};
use crate::refusal::Refusal;
use actio_formula::number::round;
use actio_mechanics::{State, System, Vector};
use actio_query::plane::PhaseSlice;
use actio_scene::{Held, Scene};
use glam::DVec2;

/// Rounded velocities must keep the momentum to this share of itself: less than a pixel.
const MOMENTUM_KEPT: f64 = 1e-3;

/// Starts with `coordinate` at the position and velocity of `point`.
pub(crate) fn with_velocity(scene: &Scene, coordinate: usize, point: DVec2) -> Outcome {
    let mut start = scene.system.initial().clone();
    start.q[coordinate] = point.x;
    start.v[coordinate] = point.y;
    started(scene, coordinate, &start)
}

/// Under constraints, the other coordinates give way to the one whose point is dragged.
fn started(scene: &Scene, coordinate: usize, start: &State) -> Outcome {
    let mut held = Held::none(start.q.len());
    held.q[coordinate] = true;
    held.v[coordinate] = true;
    Ok(Edit::Start(scene.with_held_start(start, &held)?))
}

/// Starts with `coordinate` at the position and momentum of `point`.
/// The other positions and momenta are those that `system`, from before the drag, starts with.
pub(crate) fn with_momentum(
    scene: &Scene,
    system: &System,
    coordinate: usize,
    point: DVec2,
) -> Outcome {
    let slice = PhaseSlice::new(system, coordinate);
    let state = slice.state(0.0, point).ok_or(Refusal::NoVelocity)?;
    let rounded = |digits: usize| -> Vec<f64> {
        let unless_kept = |(&v, &old): (&f64, &f64)| if v == old { v } else { round(v, digits) };
        let pairs = state.v.iter().zip(system.initial().v.iter());
        pairs.map(unless_kept).collect()
    };
    let keeps_momentum = |v: &Vec<f64>| {
        let momentum = system.fibre(0.0, &state.q, v).momentum()[coordinate];
        (momentum - point.y).abs() <= MOMENTUM_KEPT * point.y.abs()
    };
    // Near the speed of light, a momentum needs many digits of its velocity.
    let brief = [4, 7].into_iter().map(rounded).find(keeps_momentum);
    let v = Vector::new(brief.unwrap_or_else(|| rounded(12)));
    started(scene, coordinate, &State { v, ..state })
}
