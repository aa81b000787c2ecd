//! Where a system would come to rest.

use crate::query::{Query, Work};
use actio_mechanics::sensitivity::nudged;
use actio_mechanics::{Freedom, System};
use serde::{Deserialize, Serialize};

/// A time of no special kind, at which the rest must still hold.
const LATER: f64 = 0.618;
/// The share of its length that a coordinate is moved by, to feel the force that brings it back.
const ASIDE: f64 = 0.013;
/// A force below this share of the one felt there is rounding.
const FAINT: f64 = 1e-6;
/// Lengths are worth evening out if that makes one of them so many times as long.
const UNEVEN: f64 = 4.0;

/// The equilibrium that the start creeps to with no external force, if anything holds it there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Resting {
    /// A typical change of each coordinate.
    pub lengths: Vec<f64>,
}

impl Resting {
    /// The force on coordinate `i`, a little to either side of `q`.
    fn force_beside(&self, system: &System, t: f64, q: &[f64], i: usize) -> f64 {
        let force = |side: f64| {
            let beside = nudged(q, i, side * ASIDE * self.lengths[i]);
            system.landscape(t, &beside).force()[i].abs()
        };
        force(-1.0).max(force(1.0))
    }

    /// Where the start creeps to at time 0. Coordinates that feel no force stay as they are.
    pub(crate) fn bottom(&self, system: &System) -> Option<Vec<f64>> {
        let start = &system.initial().q;
        if system.is_constrained() {
            let is_felt = |i: usize| self.force_beside(system, 0.0, start, i) > 0.0;
            let has_forces = (0..start.len()).any(is_felt);
            return has_forces.then(|| system.constrained_rest(&self.lengths))?;
        }
        let freedom = |(coordinate, &length): (usize, &f64)| Freedom { coordinate, length };
        let mut free: Vec<Freedom> = self.lengths.iter().enumerate().map(freedom).collect();
        free.retain(|one| self.force_beside(system, 0.0, start, one.coordinate) > 0.0);
        if free.is_empty() {
            return None;
        }
        let creep = |free: &[Freedom]| system.creep_along(start, &vec![0.0; start.len()], free);
        creep(&free).or_else(|| creep(&evened(system, &free)?))
    }

    fn holds_later(&self, system: &System, rest: &[f64]) -> bool {
        let [now, later] = [0.0, LATER].map(|t| system.landscape(t, rest));
        let changes = |i: usize| {
            let change = (later.force()[i] - now.force()[i]).abs();
            change > FAINT * self.force_beside(system, LATER, rest, i)
        };
        !(0..rest.len()).any(changes)
    }
}

/// The same coordinates, with lengths over which each stores the same energy at the start. `None`
/// if they have about those already.
///
/// A coordinate that the motion has hardly reached has a far shorter length than its neighbours.
/// A creep can then neither take it far, nor tell its stiffness from a flat direction.
fn evened(system: &System, free: &[Freedom]) -> Option<Vec<Freedom>> {
    let here = system.landscape(0.0, &system.initial().q);
    let n = system.dimension();
    let energy =
        |one: &Freedom| here.stiffness()[one.coordinate * (n + 1)].abs() * one.length.powi(2);
    let most = free.iter().map(energy).fold(0.0, f64::max);
    let mut evened = free.to_vec();
    let mut is_uneven = false;
    for one in &mut evened {
        let factor = (most / energy(one)).sqrt();
        if factor.is_finite() {
            one.length *= factor;
            is_uneven |= factor > UNEVEN;
        }
    }
    is_uneven.then_some(evened)
}

impl Query for Resting {
    type Answer = Option<Vec<f64>>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        let bottom = self.bottom(system);
        Work::Done(bottom.filter(|rest| self.holds_later(system, rest)))
    }

    fn is_answered_by(&self, _: &Self) -> bool {
        true
    }
}
