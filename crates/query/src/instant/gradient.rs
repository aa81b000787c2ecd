//! The slope of H from its values alone, each found by inverting the Legendre map.

use crate::query::{Query, Work};
use actio_mechanics::sensitivity::{Difference, jacobian};
use actio_mechanics::{Sample, System};
use glam::DVec2;
use serde::{Deserialize, Serialize};

/// As a share of the scales. The error goes as its square, and rounding as its inverse.
const NUDGE: f64 = 1e-5;

/// ∂H/∂q and ∂H/∂p for one coordinate.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HamiltonianGradient {
    /// Where it is taken.
    pub at: Sample,
    /// The coordinate.
    pub coordinate: usize,
    /// A typical change of its position and of its momentum.
    pub scales: DVec2,
}

impl Query for HamiltonianGradient {
    /// `None` if there is no Hamiltonian there.
    type Answer = Option<DVec2>;
    // A figure follows the time more closely than a report does.
    const KEPT: usize = 2;

    fn start(&self, system: &System) -> Work<Option<DVec2>> {
        let i = self.coordinate;
        let at = &self.at;
        let hamiltonian = |point: &[f64]| {
            let mut inverse = system.inverse(at.t, &at.q);
            inverse.move_to(i, point[0]);
            let mut p = at.p.to_vec();
            p[i] = point[1];
            Some(vec![inverse.solve(&p, &mut at.v.to_vec())?])
        };
        let nudge = |axis: usize| NUDGE * self.scales[axis];
        let slopes = jacobian(hamiltonian, &[at.q[i], at.p[i]], nudge, Difference::Central);
        Work::Done(slopes.map(|slopes| DVec2::from_slice(&slopes)))
    }
}
