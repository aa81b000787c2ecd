//! Small oscillations about an equilibrium of L.

use super::block::{Block, Directions};
use super::confined_modes;
use super::flat::Surroundings;
use super::floquet;
use super::linearised::Linearised;
use super::mode::{Character, Mode};
use crate::error::{Error, Refusal};
use crate::matrix::{inverse, magnitude};
use crate::statics::{Line, Relief};
use crate::system::System;
use actio_formula::Sort;

/// At a critical value of a parameter, what is left of a stiffness is rounding. That is so if it
/// is below this share of the stiffness `ASIDE` from the equilibrium.
const LOST_STIFFNESS: f64 = 1e-12;
/// As a share of a typical displacement.
const ASIDE: f64 = 0.05;
/// A mass below this share of its initial value is a zero that rounding has missed, like sin² π.
const LOST_MASS: f64 = 1e-20;

#[doc(hidden)]
impl System {
    /// The n modes about `q`, which must be an equilibrium at all times: the unstable ones, and
    /// then the slowest first. Constraints leave one for each freedom.
    ///
    /// `lengths` are typical displacements. It fails where the mass is singular or undefined,
    /// at a wall, where a kink couples coordinates, and where the equations change without repeating.
    pub fn modes(&self, q: &[f64], lengths: &[f64]) -> Result<Vec<Mode>, Error> {
        let mut modes = if self.is_constrained() {
            confined_modes::modes(self, q, lengths)?
        } else {
            self.free_modes(q, lengths)?
        };
        modes.order_by(|a, b| rank(a).total_cmp(&rank(b)));
        Ok(modes)
    }

    fn free_modes(&self, q: &[f64], lengths: &[f64]) -> Result<Vec<Mode>, Error> {
        let equations = Linearised::at(self, 0.0, q);
        let mass = &equations.mass;
        let are_finite = (magnitude(mass) + magnitude(&equations.slopes)).is_finite();
        if !are_finite || inverse(mass, q.len()).is_none() || has_lost_a_mass(self, mass) {
            return Err(Refusal::NoModes.into());
        }
        let is_walled = |j: usize| {
            let touches = |side| self.touches_wall(Line::new(0.0, q, j), side, lengths[j]);
            touches(-1.0) || touches(1.0)
        };
        if (0..q.len()).any(is_walled) {
            return Err(Refusal::KinkedEquilibrium.into());
        }
        let around = Surroundings {
            system: self,
            q,
            lengths,
            mass,
        };
        Ok(if self.is_steady_about(q) {
            steady_modes(&around, &equations)?
        } else if (0..q.len()).any(|j| around.is_kinked(j)) {
            return Err(Refusal::KinkedEquilibrium.into());
        } else {
            floquet::modes(self, q)?
        })
    }
}

fn rank(mode: &Mode) -> f64 {
    if mode.frequency > 0.0 {
        mode.frequency
    } else {
        -mode.growth
    }
}

fn has_lost_a_mass(system: &System, mass: &[f64]) -> bool {
    let n = system.dimension();
    let initial = system.fibre(0.0, &system.initial().q, &vec![0.0; n]);
    let mut diagonal = mass.iter().zip(initial.mass()).step_by(n + 1);
    diagonal.any(|(&own, initial)| own != 0.0 && own.abs() < LOST_MASS * initial.abs())
}

/// K, with zeros for the entries that are only rounding.
fn stiffness(around: &Surroundings, equations: &Linearised) -> Vec<f64> {
    let moved = |i: usize| around.q[i] + ASIDE * around.lengths[i];
    let moved: Vec<f64> = (0..equations.n).map(moved).collect();
    let aside = around.system.landscape(0.0, &moved);
    let mut stiffness = equations.stiffness.clone();
    for (own, aside) in stiffness.iter_mut().zip(aside.stiffness()) {
        if aside.is_finite() && own.abs() < LOST_STIFFNESS * aside.abs() {
            *own = 0.0;
        }
    }
    stiffness
}

fn steady_modes(
    around: &Surroundings,
    equations: &Linearised,
) -> Result<Vec<Mode>, Refusal<'static>> {
    let matrices = [
        equations.mass.clone(),
        equations.gyroscopic(),
        stiffness(around, equations),
    ];
    let mut found = Directions::default();
    let mut kinked = None;
    for block in Block::all(&matrices, equations.n) {
        if !block.members.iter().any(|&j| around.is_kinked(j)) {
            block.solve(around, &mut found)?;
        } else if block.members.len() == 1 && kinked.is_none() {
            kinked = Some(block.embedded(&[1.0]));
        } else {
            // Two kinked coordinates may share one kink, along which neither feels it.
            return Err(Refusal::KinkedEquilibrium);
        }
    }
    let mut modes = found.modes;
    for shape in around.parted(found.flat).into_iter().chain(kinked) {
        modes.push(around.mode(shape, &found.stiff, false));
    }
    if has_hidden_fall(around, &modes) {
        for mode in modes.iter_mut().filter(|mode| !mode.has_rate()) {
            mode.character = Character::Undecided;
        }
    }
    for shape in found.turned {
        modes.push(around.mode(shape, &found.stiff, true));
    }
    Ok(modes)
}

/// Whether the potential falls between several flat directions, though along none of the modes.
fn has_hidden_fall(around: &Surroundings, modes: &[Mode]) -> bool {
    let Surroundings {
        system, q, lengths, ..
    } = *around;
    let falls =
        |mode: &Mode| mode.growth != 0.0 || matches!(mode.character, Character::Repelled(_));
    let bounds: Vec<[f64; 2]> = lengths.iter().map(|&length| [0.0, length]).collect();
    modes.iter().filter(|mode| !mode.has_rate()).count() > 1
        && modes
            .iter()
            .any(|mode| matches!(mode.character, Character::Anharmonic(_)))
        && !modes.iter().any(falls)
        && !system.has_negative_mass_at(q)
        && system.relief(q, &vec![0.0; q.len()], &bounds) == Some(Relief::Falls)
}
