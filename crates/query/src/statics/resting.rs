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
        let freedom = |(coordinate, &length): (usize, &f64)| Freedom { coordinate, length };
        let mut free: Vec<Freedom> = self.lengths.iter().enumerate().map(freedom).collect();
        free.retain(|one| self.force_beside(system, 0.0, start, one.coordinate) > 0.0);
        if free.is_empty() {
            return None;
        }
        system.creep_along(start, &vec![0.0; start.len()], &free)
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
