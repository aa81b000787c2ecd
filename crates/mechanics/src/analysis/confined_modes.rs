//! Equilibria under no force, and small oscillations about one, along the constraints.

use super::eigenmodes::{general_modes, symmetric_modes};
use super::linearised::Linearised;
use super::mode::{Character, Mode};
use crate::confined::{Loaded, Reduced, Surface};
use crate::error::{Error, Refusal};
use crate::matrix::{from_fn, inverse, largest_gap, magnitude};
use crate::roots::Region;
use crate::system::System;

/// A high cost keeps the search short.
const SEARCH_COST: usize = 20_000;
/// Equilibria within this share of the box are one that was found in two ways.
const SAME: f64 = 1e-3;
/// A matrix that differs from its transpose by this share of itself is symmetric.
const SYMMETRIC: f64 = 1e-9;

/// The equilibria in `region` if they are isolated, and the one that the start creeps to.
pub(super) fn resting_points(system: &System, region: &Region) -> Vec<Vec<f64>> {
    if system.is_carried() {
        return Vec::new();
    }
    let n = system.dimension();
    let lengths: Vec<f64> = (0..n).map(|i| region.span(i)).collect();
    let unloaded = Loaded {
        surface: Surface::new(system, &lengths),
        f: &vec![0.0; n],
    };
    let found = unloaded.equilibria(region, SEARCH_COST + system.size());
    let mut found = found.unwrap_or_default();
    let is_new = |q: &Vec<f64>| found.iter().all(|known| region.distance(known, q) > SAME);
    found.extend(system.constrained_rest(&lengths).filter(is_new));
    found.retain(|q| system.is_held_steadily_at(q, region.bounds()));
    found
}

/// One mode for each freedom that is left at the equilibrium `q`. A pressed contact stays closed.
pub(super) fn modes(system: &System, q: &[f64], lengths: &[f64]) -> Result<Vec<Mode>, Error> {
    if system.is_carried() {
        return Err(Refusal::MovingConstraint.into());
    }
    if !system.is_steady_about(q) {
        return Err(Refusal::ChangingUnderConstraints.into());
    }
    let surface = Surface::new(system, lengths);
    let unloaded = Loaded {
        surface,
        f: &vec![0.0; q.len()],
    };
    let (contacts, here) = unloaded.pressed(q).ok_or(Refusal::KinkedEquilibrium)?;
    if here.tangents.is_empty() {
        return Err(Refusal::NoFreedom.into());
    }
    if unloaded.grazes(q, &here) {
        return Err(Refusal::IdleContact.into());
    }
    if unloaded.is_cornered(q, &contacts, &here) {
        return Err(Refusal::KinkedEquilibrium.into());
    }
    let stiffness = unloaded.true_stiffness(q, &contacts, &here);
    let equations = Linearised::at(system, 0.0, q);
    let mut modes = reduced_modes(&equations, &here, lengths, &stiffness)?;

    let about = |(q, length): (&f64, &f64)| [q - length, q + length];
    let bounds: Vec<[f64; 2]> = q.iter().zip(lengths).map(about).collect();
    let region = Region::new(&bounds, q.len())?;
    let is_turned = magnitude(&here.restricted(&equations.gyroscopic(), lengths)) > 0.0;
    for mode in &mut modes {
        if !mode.has_rate() {
            let way = here.embedded(&mode.cosine);
            let is_free = !is_turned && unloaded.goes_on(q, &contacts, &way, &region);
            mode.character = if is_free {
                Character::Free
            } else {
                Character::Undecided
            };
        }
        mode.cosine = surface.stretched(&here.embedded(&mode.cosine));
        mode.sine = surface.stretched(&here.embedded(&mode.sine));
    }
    Ok(modes.into_iter().map(Mode::normalised).collect())
}

/// The modes in the basis of the tangents.
fn reduced_modes(
    equations: &Linearised,
    here: &Reduced,
    lengths: &[f64],
    stiffness: &[f64],
) -> Result<Vec<Mode>, Refusal<'static>> {
    let count = here.tangents.len();
    let mass = here.restricted(&equations.mass, lengths);
    let gyroscopic = here.restricted(&equations.gyroscopic(), lengths);
    let inverse_mass = inverse(&mass, count).ok_or(Refusal::NoModes)?;
    let transposed = from_fn(count, |i, j| stiffness[j * count + i]);
    if largest_gap(stiffness, &transposed) > SYMMETRIC * magnitude(stiffness) {
        return Err(Refusal::CirculatoryRolling);
    }
    let is_plain = count == 1 || magnitude(&gyroscopic) == 0.0;
    let plain = symmetric_modes(&mass, stiffness, count).filter(|_| is_plain);
    let general = || general_modes(&inverse_mass, &gyroscopic, stiffness, count);
    plain.or_else(general).ok_or(Refusal::Eigenvalues)
}
