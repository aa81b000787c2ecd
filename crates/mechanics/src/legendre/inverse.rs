//! The inverse ρ of the Legendre map, by Newton's method.

use super::fibre::Fibre;
use crate::matrix::{Inverter, dot, largest};
use crate::roots::pin;
use crate::system::System;
use actio_formula::tape::Tape;

const MAX_ROUNDS: usize = 60;
/// How often one step may be halved.
const MAX_HALVINGS: usize = 30;
/// A miss of this share of the momenta is within a few dozen roundings of none.
const CONVERGED: f64 = 1e-14;
/// A step of this share of the velocity moves it by only a few roundings.
const STALLED_STEP: f64 = 1e-15;
/// The miss that is accepted once steps have stalled, as they do early where λ is very steep.
const CONVERGED_IF_STALLED: f64 = 1e-6;
/// Below this share of the momenta rounding may hide a gain, so a step need not show one.
const NOISE: f64 = 1e-12;

/// λ and its inverse ρ at one configuration.
///
/// It allocates nothing per call, as pictures ask for thousands.
#[doc(hidden)]
pub struct Inverse<'a> {
    tape: &'a Tape,
    inputs: Vec<f64>,
    /// At the velocity last asked about.
    fibre: Fibre,
    inverter: Inverter,
    /// The last change of the velocity.
    step: Vec<f64>,
}

impl<'a> Inverse<'a> {
    /// For a `tape` of L, p and the mass matrix in `n` coordinates, at the t and q of `inputs`.
    pub(crate) fn new(tape: &'a Tape, inputs: Vec<f64>, n: usize) -> Self {
        Self {
            tape,
            inputs,
            fibre: Fibre::zero(n),
            inverter: Inverter::default(),
            step: vec![0.0; n],
        }
    }

    /// Changes one coordinate of the configuration.
    pub fn move_to(&mut self, coordinate: usize, value: f64) {
        self.inputs[1 + coordinate] = value;
    }

    /// L and its derivatives at the velocity `v`.
    pub fn fibre(&mut self, v: &[f64]) -> &Fibre {
        let n = v.len();
        self.inputs[1 + n..][..n].copy_from_slice(v);
        self.fibre.evaluate(self.tape, &self.inputs);
        &self.fibre
    }

    /// Moves `v` to ρ(q, p) on the branch that it leads to, and gives H there.
    ///
    /// `None` if it leads to no branch, or H is not finite. Then `v` is where the search ended.
    pub fn solve(&mut self, p: &[f64], v: &mut [f64]) -> Option<f64> {
        let mut miss = self.miss(p, v);
        let scale = largest(p.iter().chain(self.fibre.momentum()).copied());
        for round in 0..MAX_ROUNDS {
            let is_stalled = round > 0 && self.is_stalled(v);
            let allowed = if is_stalled {
                CONVERGED_IF_STALLED
            } else {
                CONVERGED
            };
            if miss <= allowed * scale {
                let energy = dot(p, v) - self.fibre.lagrangian();
                return energy.is_finite().then_some(energy);
            }
            if !self.inverter.invert(self.fibre.mass(), v.len()) {
                return None;
            }
            self.take_step(p, v);
            miss = self.shorten_step(p, v, |new| new < miss || new <= NOISE * scale)?;
        }
        None
    }

    /// One step of Newton's method towards the momenta `p`, in all velocities but that of `held`,
    /// whose momentum is left free. It arrives if λ is affine. It says whether there is a step.
    pub fn step_beside(&mut self, held: usize, p: &[f64], v: &mut [f64]) -> bool {
        let n = v.len();
        let fibre = self.fibre(v);
        let misses = p.iter().zip(fibre.momentum()).map(|(p, got)| p - got);
        let (misses, mass) = pin((misses.collect(), fibre.mass().to_vec()), held, 0.0);
        let is_solved = self.inverter.solve(&mass, &misses, &mut self.step);
        for i in (0..n).filter(|&i| is_solved && i != held) {
            v[i] += self.step[i];
        }
        is_solved
    }

    /// The largest component of p − λ(q, v).
    fn miss(&mut self, p: &[f64], v: &[f64]) -> f64 {
        let pairs = p.iter().zip(self.fibre(v).momentum());
        largest(pairs.map(|(wanted, got)| wanted - got))
    }

    fn is_stalled(&self, v: &[f64]) -> bool {
        largest(self.step.iter().copied()) <= STALLED_STEP * largest(v.iter().copied())
    }

    /// Adds M⁻¹(p − λ) to `v`.
    fn take_step(&mut self, p: &[f64], v: &mut [f64]) {
        for (i, row) in self.inverter.inverse.chunks(v.len()).enumerate() {
            let pairs = p.iter().zip(self.fibre.momentum());
            let misses = pairs.map(|(wanted, got)| wanted - got);
            self.step[i] = row
                .iter()
                .zip(misses)
                .map(|(entry, miss)| entry * miss)
                .sum();
            v[i] += self.step[i];
        }
    }

    /// Takes back half of the last step until the miss is good, and gives that miss.
    fn shorten_step(
        &mut self,
        p: &[f64],
        v: &mut [f64],
        is_good: impl Fn(f64) -> bool,
    ) -> Option<f64> {
        for _ in 0..MAX_HALVINGS {
            let miss = self.miss(p, v);
            if is_good(miss) {
                return Some(miss);
            }
            for (step, v) in self.step.iter_mut().zip(&mut *v) {
                *step *= 0.5;
                *v -= *step;
            }
        }
        None
    }
}

impl System {
    /// The Legendre map and its inverse at this time and configuration.
    #[doc(hidden)]
    pub fn inverse(&self, t: f64, q: &[f64]) -> Inverse<'_> {
        // Each use overwrites the velocities, so any will do.
        let inputs = self.inputs(t, q, q);
        Inverse::new(self.model.fibre(), inputs, self.dimension())
    }
}

#[cfg(test)]
mod tests {
    use crate::system::System;

    #[test]
    fn a_step_past_the_speed_of_light_is_shortened() {
        let particle = System::parse("L = -sqrt(1 - x'^2)").unwrap();
        let mut v = [0.0];
        // The first step of Newton's method is to v = p.
        let energy = particle.inverse(0.0, &[0.0]).solve(&[2.4], &mut v);
        assert!((energy.unwrap() - 2.6).abs() < 1e-13);
        assert!((v[0] - 12.0 / 13.0).abs() < 1e-14);
    }

    #[test]
    fn a_momentum_that_no_velocity_has_gives_nothing() {
        let bounded = System::parse("L = sqrt(1 + x'^2)").unwrap();
        assert_eq!(bounded.inverse(0.0, &[0.0]).solve(&[2.0], &mut [0.0]), None);
    }
}
