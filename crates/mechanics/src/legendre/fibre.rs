//! L as a function of the velocity alone.

use crate::matrix::inverse;
use crate::system::System;
use actio_formula::tape::Tape;

/// L along the velocities at one state, to second order.
#[derive(Clone, Debug, PartialEq)]
pub struct Fibre {
    /// L, then p, then the mass matrix.
    values: Vec<f64>,
    n: usize,
}

impl Fibre {
    /// Room for a system of `n` coordinates.
    pub(super) fn zero(n: usize) -> Self {
        let values = vec![0.0; 1 + n + n * n];
        Self { values, n }
    }

    /// Takes the outputs of `tape`, which are L, p and the mass matrix. It allocates nothing.
    pub(super) fn evaluate(&mut self, tape: &Tape, inputs: &[f64]) {
        tape.run_into(inputs, &mut self.values);
    }

    /// L(q, v).
    pub fn lagrangian(&self) -> f64 {
        self.values[0]
    }

    /// λ(q, v) = ∂L/∂v. Its formula may have a value where L has none.
    pub fn momentum(&self) -> &[f64] {
        &self.values[1..=self.n]
    }

    /// ∂²L/∂v², row by row.
    pub fn mass(&self) -> &[f64] {
        &self.values[1 + self.n..]
    }

    /// Whether the mass matrix has no inverse.
    #[doc(hidden)]
    pub fn is_singular(&self) -> bool {
        inverse(self.mass(), self.n).is_none()
    }
}

impl System {
    /// L and its derivatives by the velocities, in this state.
    #[doc(hidden)]
    pub fn fibre(&self, t: f64, q: &[f64], v: &[f64]) -> Fibre {
        let mut fibre = Fibre::zero(self.dimension());
        fibre.evaluate(self.model.fibre(), &self.lent_inputs(t, q, v));
        fibre
    }

    /// The fibre where coordinate `i` has this velocity and the others are at rest.
    pub(super) fn fibre_on_axis(&self, t: f64, q: &[f64], i: usize, velocity: f64) -> Fibre {
        let mut v = vec![0.0; q.len()];
        v[i] = velocity;
        self.fibre(t, q, &v)
    }
}
