//! From a point of a coordinate's phase plane to a state that keeps the constraints.
//!
//! The plane shows the coordinate and its own momentum. All that is not fixed follows, and stays as
//! near to the system's start as it can.

use actio_mechanics::{State, System};

/// A value has been kept, or a momentum reached, if it is within this share of its size.
const REACHED: f64 = 1e-10;
/// One round of the secant method does for a quadratic L.
const SECANT_ROUNDS: usize = 12;

/// The states over one configuration.
pub(crate) struct Lift<'a> {
    system: &'a System,
    state: State,
    /// The coordinates whose positions and velocities are chosen.
    is_chosen: Vec<bool>,
}

impl<'a> Lift<'a> {
    /// With each of some coordinates at a position. `None` if the constraints do not allow that.
    pub fn new(system: &'a System, t: f64, positions: &[(usize, f64)]) -> Option<Self> {
        let mut wish = State {
            t,
            ..system.initial().clone()
        };
        let mut is_chosen = vec![false; system.dimension()];
        for &(i, position) in positions {
            wish.q[i] = position;
            is_chosen[i] = true;
        }
        let state = system.nearest_keeping(&wish, &is_chosen, &is_chosen).ok()?;
        let are_kept = positions
            .iter()
            .all(|&(i, position)| is_near(state.q[i], position));
        are_kept.then_some(Self {
            system,
            state,
            is_chosen,
        })
    }

    /// Chooses the velocity of one of those coordinates.
    pub fn set_velocity(&mut self, i: usize, velocity: f64) {
        self.state.v[i] = velocity;
    }

    /// The state in which another of them, `i`, has this `momentum`.
    pub fn with_momentum(&self, i: usize, momentum: f64) -> Option<State> {
        let fibre = |state: &State| self.system.fibre(state.t, &state.q, &state.v);
        let mut wish = self.state.clone();
        let first = fibre(&wish);
        let mut mass = first.mass()[i * (wish.q.len() + 1)];
        let size = momentum.abs() + first.momentum()[i].abs();
        let mut last: Option<(f64, f64)> = None;
        for _ in 0..SECANT_ROUNDS {
            let state = self.keeping(&wish)?;
            let (v, p) = (state.v[i], fibre(&state).momentum()[i]);
            if (p - momentum).abs() <= REACHED * size {
                return Some(state);
            }
            mass = last.map_or(mass, |(last_v, last_p)| (p - last_p) / (v - last_v));
            last = Some((v, p));
            wish.v[i] = v + (momentum - p) / mass;
        }
        None
    }

    /// `wish` on the constraints, if that leaves the chosen velocities as they are.
    fn keeping(&self, wish: &State) -> Option<State> {
        let is_chosen = &self.is_chosen;
        let state = self
            .system
            .nearest_keeping(wish, is_chosen, is_chosen)
            .ok()?;
        let is_kept = |i: usize| !is_chosen[i] || is_near(state.v[i], wish.v[i]);
        (0..is_chosen.len()).all(is_kept).then_some(state)
    }
}

fn is_near(got: f64, wanted: f64) -> bool {
    (got - wanted).abs() <= REACHED * wanted.abs()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_of_the_plane_is_lifted_to_the_half_of_the_ring_that_the_start_is_on() {
        let text = "coordinates x, y; L = x'^2 + y'^2; constraint x^2 + y^2 = 25; y(0) = 5";
        let ring = System::parse(text).unwrap();
        let lift = Lift::new(&ring, 0.0, &[(0, 3.0)]).unwrap();
        let state = lift.with_momentum(0, 8.0).unwrap();
        for (got, want) in state.q.iter().chain(&*state.v).zip([3.0, 4.0, 4.0, -3.0]) {
            assert!((got - want).abs() < 1e-12, "{state:?}");
        }
        assert!(Lift::new(&ring, 0.0, &[(0, 6.0)]).is_none());
    }
}
