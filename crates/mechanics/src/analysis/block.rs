//! The linear modes of each set of coupled coordinates.
//!
//! The sets are solved apart, so that a fast one cannot hide a slow one.

use super::eigenmodes::{general_modes, symmetric_modes};
use super::flat::Surroundings;
use super::mode::{Character, Mode};
use crate::error::Refusal;
use crate::matrix::{dot, from_fn, inverse, is_singular, magnitude};
use actio_formula::Sort;

/// The directions about an equilibrium, sorted by what is known of them.
#[derive(Default)]
pub(super) struct Directions {
    /// The modes that the linear equations settle.
    pub modes: Vec<Mode>,
    /// Those in which the potential curves.
    pub stiff: Vec<Vec<f64>>,
    /// Those in which it does not, and no gyroscopic force acts.
    pub flat: Vec<Vec<f64>>,
    /// Those in which it does not, but one acts.
    pub turned: Vec<Vec<f64>>,
}

/// The sets of coordinates that the matrices join.
fn coupled_sets(matrices: &[Vec<f64>], n: usize) -> Vec<Vec<usize>> {
    let mut sets: Vec<Vec<usize>> = Vec::new();
    for i in 0..n {
        let joins = |&j: &usize| matrices.iter().any(|matrix| matrix[i * n + j] != 0.0);
        let (joined, apart): (Vec<_>, _) = sets.into_iter().partition(|set| set.iter().any(joins));
        let mut set = [joined.concat(), vec![i]].concat();
        set.order_by(Ord::cmp);
        sets = apart;
        sets.push(set);
    }
    sets
}

/// M, G and K between some of the `n` coordinates.
pub(super) struct Block {
    pub members: Vec<usize>,
    n: usize,
    mass: Vec<f64>,
    gyroscopic: Vec<f64>,
    stiffness: Vec<f64>,
}

impl Block {
    /// Those into which M, G and K fall.
    pub fn all(matrices: &[Vec<f64>; 3], n: usize) -> Vec<Self> {
        let sets = coupled_sets(matrices, n).into_iter();
        sets.map(|members| Self::new(members, matrices, n))
            .collect()
    }

    fn new(members: Vec<usize>, matrices: &[Vec<f64>; 3], n: usize) -> Self {
        let [mass, gyroscopic, stiffness] = matrices
            .each_ref()
            .map(|matrix| from_fn(members.len(), |i, j| matrix[members[i] * n + members[j]]));
        Self {
            members,
            n,
            mass,
            gyroscopic,
            stiffness,
        }
    }

    /// Components of the members, among zeros for the other coordinates.
    pub fn embedded(&self, components: &[f64]) -> Vec<f64> {
        let mut all = vec![0.0; self.n];
        for (&member, &component) in self.members.iter().zip(components) {
            all[member] = component;
        }
        all
    }

    /// Adds its modes and directions to `found`.
    pub fn solve(
        mut self,
        around: &Surroundings,
        found: &mut Directions,
    ) -> Result<(), Refusal<'static>> {
        let size = self.members.len();
        if !magnitude(&self.stiffness).is_finite() {
            return Err(Refusal::KinkedEquilibrium);
        }
        let is_singular = is_singular(&self.stiffness, size);
        let statical = symmetric_modes(&self.mass, &self.stiffness, size);
        let is_plain = statical.is_some() && magnitude(&self.gyroscopic) == 0.0;
        let shape = |mode: &Mode| self.embedded(&mode.cosine);
        let is_flat =
            |mode: &Mode| (is_singular && !mode.has_rate()) || around.is_flat(&shape(mode));
        let (flat, stiff): (Vec<_>, Vec<_>) = statical.into_iter().flatten().partition(is_flat);
        found.stiff.extend(stiff.iter().map(shape));
        let mut modes = if is_plain {
            found.flat.extend(flat.iter().map(shape));
            stiff
        } else {
            let turning = self.turning_modes(&flat, found);
            turning.ok_or(Refusal::Eigenvalues)?
        };
        if flat.is_empty() {
            self.resolve_slow(&mut modes);
        }
        for mut mode in modes {
            mode.cosine = self.embedded(&mode.cosine);
            mode.sine = self.embedded(&mode.sine);
            if !mode.has_rate() {
                // With stiffness in all directions, no rate is truly zero.
                mode.character = if is_singular {
                    Character::Undecided
                } else {
                    Character::TooSlow
                };
            }
            found.modes.push(mode);
        }
        Ok(())
    }

    /// The modes for any M and G, but for those along `flat` directions, which go to `found`.
    fn turning_modes(&mut self, flat: &[Mode], found: &mut Directions) -> Option<Vec<Mode>> {
        let size = self.members.len();
        if flat.len() == size {
            self.stiffness.fill(0.0);
        }
        let inverse_mass = inverse(&self.mass, size)?;
        let mut modes = general_modes(&inverse_mass, &self.gyroscopic, &self.stiffness, size)?;
        for shape in flat.iter().map(|mode| &mode.cosine) {
            let Some(zero) = modes.iter().position(|mode| !mode.has_rate()) else {
                break;
            };
            modes.remove(zero);
            let mut rows = self.gyroscopic.chunks(size);
            if rows.any(|row| dot(row, shape) != 0.0) {
                found.turned.push(self.embedded(shape));
            } else {
                found.flat.push(self.embedded(shape));
            }
        }
        Some(modes)
    }

    /// Finds the modes that were too slow to tell from zero. With M and K exchanged, each rate λ
    /// becomes 1/λ, and they are the fastest.
    fn resolve_slow(&self, modes: &mut [Mode]) {
        let size = self.members.len();
        if modes.iter().all(Mode::has_rate) {
            return;
        }
        let exchanged = inverse(&self.stiffness, size)
            .and_then(|compliance| general_modes(&compliance, &self.gyroscopic, &self.mass, size));
        let mut exchanged = exchanged.unwrap_or_default();
        let square = |mode: &Mode| mode.growth.powi(2) + mode.frequency.powi(2);
        exchanged.retain(Mode::has_rate);
        exchanged.order_by(|a, b| square(b).total_cmp(&square(a)));
        let unresolved = modes.iter_mut().filter(|mode| !mode.has_rate());
        for (slow, fast) in unresolved.zip(exchanged) {
            *slow = Mode {
                frequency: fast.frequency / square(&fast),
                growth: fast.growth / square(&fast),
                sine: fast.sine.iter().map(|part| -part).collect(),
                ..fast
            };
        }
    }
}
