//! L and H along one coordinate, each with its own other variables held.

use crate::extent::Extent;
use crate::query::{Query, Work};
use actio_mechanics::{Sample, System};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};

/// Enough for a smooth curve across a panel.
const PIECES: usize = 64;

/// The graphs of both through one moment of a motion.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Profiles {
    /// The moment.
    pub through: Sample,
    /// The coordinate that changes.
    pub coordinate: usize,
    /// Its values.
    pub over: Extent,
}

/// Two graphs against one coordinate. They are NaN where they are undefined.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Profile {
    /// L, with the velocities held.
    pub lagrangian: Vec<DVec2>,
    /// H, with the momenta held.
    pub hamiltonian: Vec<DVec2>,
}

impl Query for Profiles {
    type Answer = Profile;
    // The one that the axes are fitted to, and the present one of two panels that may be zoomed apart.
    const KEPT: usize = 3;

    fn start(&self, system: &System) -> Work<Profile> {
        let at = &self.through;
        let mut q = at.q.to_vec();
        let mut inverse = system.inverse(at.t, &at.q);
        let both = |position: f64| {
            q[self.coordinate] = position;
            inverse.move_to(self.coordinate, position);
            let energy = inverse.solve(&at.p, &mut at.v.to_vec());
            (
                dvec2(position, system.lagrangian(at.t, &q, &at.v)),
                dvec2(position, energy.unwrap_or(f64::NAN)),
            )
        };
        let positions = self.over.spread(system.affordable(PIECES));
        let (lagrangian, hamiltonian) = positions.map(both).unzip();
        Work::Done(Profile {
            lagrangian,
            hamiltonian,
        })
    }
}
