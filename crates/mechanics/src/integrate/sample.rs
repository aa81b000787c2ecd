//! What is known of a motion at one time.

use crate::space::{Covector, Point, Vector};
use crate::system::State;

/// A point of the phase-space trajectory (ξ, φ, π) of §4, with the velocity.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Sample {
    /// The time.
    pub t: f64,
    /// The configuration.
    pub q: Point,
    /// The velocity.
    pub v: Vector,
    /// The momentum.
    pub p: Covector,
    /// The external force. Where dry friction holds, this includes the force that it takes to hold.
    pub f: Covector,
    /// The total force of the constraints, which is zero without any.
    pub reaction: Covector,
    /// One for each constraint, whose force is this times the gradient of its gap. It is zero for a
    /// contact that is open, and for a constraint that follows from others.
    pub multipliers: Vec<f64>,
    /// E = ⟨p, q̇⟩ − L.
    pub energy: f64,
}

impl Sample {
    /// The time, configuration and velocity.
    pub fn state(&self) -> State {
        State {
            t: self.t,
            q: self.q.clone(),
            v: self.v.clone(),
        }
    }
}
