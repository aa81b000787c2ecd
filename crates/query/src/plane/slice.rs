//! The plane of one coordinate and its momentum, with the others held at their initial values.

use super::lift::Lift;
use actio_mechanics::{Covector, Inverse, State, System, Vector};
use glam::{DVec2, dvec2};

/// Rounds of the secant method that bring a coordinate to rest.
const SECANT_ROUNDS: usize = 4;

/// Turns points of the plane into states, on the branch of ρ that the motion starts on.
#[derive(Clone)]
pub struct PhaseSlice {
    system: System,
    coordinate: usize,
    /// At the initial state.
    momenta: Covector,
    /// Whether λ is affine in the velocities, so that it has no folds.
    is_affine: bool,
}

/// A momentum of a column that has a velocity.
pub(super) struct Solved<'a> {
    /// Which of the momenta it is.
    pub row: usize,
    /// All the velocities.
    pub v: &'a [f64],
    /// H.
    pub energy: f64,
}

impl PhaseSlice {
    /// The plane of `coordinate`, through the initial state.
    pub fn new(system: &System, coordinate: usize) -> Self {
        let start = system.initial();
        Self {
            system: system.clone(),
            coordinate,
            momenta: Covector::from_slice(system.fibre(0.0, &start.q, &start.v).momentum()),
            is_affine: system.has_affine_momenta(),
        }
    }

    /// The initial state, as a point of the plane.
    pub fn start(&self) -> DVec2 {
        let i = self.coordinate;
        dvec2(self.system.initial().q[i], self.momenta[i])
    }

    /// Where the coordinate's own entry is in the mass matrix.
    fn diagonal(&self) -> usize {
        self.coordinate * (self.momenta.len() + 1)
    }

    /// Solves for each of the ascending `momenta` at the position `q`, outwards from the initial
    /// velocity.
    pub(super) fn column(&self, t: f64, q: f64, momenta: &[f64], mut found: impl FnMut(Solved)) {
        let start = self.system.initial();
        let mut inverse = self.system.inverse(t, &start.q);
        inverse.move_to(self.coordinate, q);
        let fibre = inverse.fibre(&start.v);
        let mass = fibre.mass()[self.diagonal()];
        let split = momenta.partition_point(|&p| p < fibre.momentum()[self.coordinate]);
        let rows = momenta.iter().copied().enumerate();
        self.walk(&mut inverse, mass, rows.clone().skip(split), &mut found);
        self.walk(&mut inverse, mass, rows.take(split).rev(), &mut found);
    }

    /// Follows the branch on which the mass has the sign of `mass`, for as long as it lasts.
    fn walk(
        &self,
        inverse: &mut Inverse,
        mass: f64,
        rows: impl Iterator<Item = (usize, f64)>,
        found: &mut impl FnMut(Solved),
    ) {
        let mut p = self.momenta.clone();
        let mut v = self.system.initial().v.clone();
        let mut last = v.clone();
        for (row, momentum) in rows {
            p[self.coordinate] = momentum;
            let Some(energy) = inverse.solve(&p, &mut v) else {
                return;
            };
            if !self.is_affine {
                // Past a fold, Newton's method lands on another branch, with opposite mass between.
                let middle = &(&last + &v) * 0.5;
                if inverse.fibre(&middle).mass()[self.diagonal()] * mass < 0.0 {
                    return;
                }
                last.copy_from_slice(&v);
            }
            found(Solved { row, v: &v, energy });
        }
    }

    /// The initial configuration with the coordinate at `position`, and the velocities `v`.
    pub(super) fn state_with(&self, t: f64, position: f64, v: &[f64]) -> State {
        let mut q = self.system.initial().q.clone();
        q[self.coordinate] = position;
        let v = Vector::from_slice(v);
        State { t, q, v }
    }

    /// The state at a point of the plane, or `None` if no velocity has its momentum. Under
    /// constraints the other coordinates follow, and need not keep their initial values.
    pub fn state(&self, t: f64, point: DVec2) -> Option<State> {
        if self.system.is_constrained() {
            let lift = Lift::new(&self.system, t, &[(self.coordinate, point.x)])?;
            return lift.with_momentum(self.coordinate, point.y);
        }
        let mut state = None;
        self.column(t, point.x, &[point.y], |solved| {
            state = Some(self.state_with(t, point.x, solved.v));
        });
        state
    }

    /// The state at `position` in which the coordinate stands still.
    pub(crate) fn rest(&self, position: f64) -> Option<State> {
        let i = self.coordinate;
        let mut state = self.state_with(0.0, position, &self.system.initial().v);
        state.v[i] = 0.0;
        if self.system.dimension() == 1 {
            return Some(state);
        }
        if self.is_affine {
            let mut inverse = self.system.inverse(0.0, &state.q);
            if inverse.step_beside(i, &self.momenta, &mut state.v) {
                return Some(state);
            }
        }
        self.rest_by_secants(state)
    }

    /// From a `state` with no velocity in the coordinate, by the secant method in its momentum.
    fn rest_by_secants(&self, mut state: State) -> Option<State> {
        let i = self.coordinate;
        let position = state.q[i];
        let fibre = self.system.fibre(0.0, &state.q, &state.v);
        let mut p = fibre.momentum()[i];
        let mut mass = fibre.mass()[self.diagonal()];
        let mut last: Option<DVec2> = None;
        for _ in 0..SECANT_ROUNDS {
            state = self.state(0.0, dvec2(position, p))?;
            let now = dvec2(state.v[i], p);
            let secant = last.map(|last| (now.y - last.y) / (now.x - last.x));
            mass = secant.filter(|slope| slope.is_finite()).unwrap_or(mass);
            p -= mass * state.v[i];
            last = Some(now);
        }
        Some(state)
    }
}
