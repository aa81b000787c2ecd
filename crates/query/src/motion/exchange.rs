//! The energy that constraints give to a motion or take from it.

use actio_mechanics::{Sample, System};
use serde::{Deserialize, Serialize};

/// What the constraints have added to E, from the start of a window to each of its samples. A list
/// is empty if they add nothing in that way.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Exchange {
    /// The jumps at impacts.
    pub impacts: Vec<f64>,
    /// The work of constraints that move.
    pub work: Vec<f64>,
}

/// Whether any constraint may do work between impacts: a wall that moves, or a floor that turns.
pub(super) fn may_work(system: &System) -> bool {
    let mut constraints = 0..system.constraints().len();
    constraints.any(|constraint| system.gap_has_offset(constraint))
}

/// The power of the constraints' forces.
pub(super) fn power(sample: &Sample) -> f64 {
    sample.reaction.pair(&sample.v)
}
