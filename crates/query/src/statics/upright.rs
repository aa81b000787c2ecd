//! Where a constitutive set runs straight up, so that a whole range of forces holds one position.

use crate::extent::Extent;
use actio_mechanics::Wall;
use actio_mechanics::crossing::bisect;
use glam::DVec2;
use serde::{Deserialize, Serialize};

/// The shares of a cell at which the force is read beside a corner.
const BESIDE: [f64; 2] = [1e-5, 1e-8];
/// At a pole it grows by more than this between them: by 1000 for a logarithm, but 32 for √|x|.
const POLE_GROWTH: f64 = 500.0;
/// At a kink it does not shrink by this, as it does across a narrow well.
const SHRINKING: f64 = 0.5;

/// A wall, a cusp or a kink of the potential.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Upright {
    pub position: f64,
    /// The forces that hold the system there.
    pub forces: Extent,
    pub is_stable: bool,
}

impl Upright {
    /// A wall holds any force that presses on it. `force` is the holding force by position.
    pub fn of_wall(wall: Wall, force: &dyn Fn(f64) -> f64) -> Self {
        let own = force(wall.foot);
        let forces = if wall.side > 0.0 {
            Extent::new(own.next_up(), f64::INFINITY)
        } else {
            Extent::new(f64::NEG_INFINITY, own.next_down())
        };
        Self {
            position: wall.foot,
            forces,
            is_stable: true,
        }
    }

    /// The corner at which the force leaps from one point to the next, unless that is a pole.
    pub fn between(before: DVec2, after: DVec2, force: &dyn Fn(f64) -> f64) -> Option<Self> {
        let (level, rise) = (before.y.midpoint(after.y), after.y - before.y);
        let (position, _) = bisect(before.x, after.x, &mut |x| (force(x) - level) / rise < 0.0);
        let sides = |share: f64| {
            [-share, share].map(|share| force(position + share * (after.x - before.x)))
        };
        let [near, nearer] = BESIDE.map(|share| Extent::of(sides(share)));
        let growth = nearer.span() / near.span();
        (SHRINKING..POLE_GROWTH).contains(&growth).then_some(Self {
            position,
            forces: nearer,
            is_stable: rise > 0.0,
        })
    }
}
