//! The slope of the potential from its values alone, apart from the derivative that draws the set.

use super::load::Load;
use crate::extent::Extent;
use crate::query::{Query, Work};
use actio_mechanics::System;
use actio_mechanics::sensitivity::{Difference, partial};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// As a share of the range. The error goes as its fourth power, and rounding as its inverse.
const NUDGE: f64 = 1e-4;
/// A force holds the system if it does so within this share of the range, or of itself.
const HOLDING: f64 = 1e-7;
/// The differences are off by more than this share only if they span a kink or a pole.
const TRUSTED: f64 = 1e-5;

/// The slope of the potential at a position.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Slope {
    /// To the left and to the right. It is from differences of U, where they can be trusted.
    pub sides: [f64; 2],
    /// The forces that hold the system there.
    pub holding: Extent,
    /// Whether those are a whole range, because the slope jumps.
    pub is_kinked: bool,
}

/// ∂U/∂q along the chosen coordinate of a load.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PotentialSlope {
    /// It holds the other coordinates.
    pub load: Arc<Load>,
    /// Where the slope is taken.
    pub position: f64,
}

impl Query for PotentialSlope {
    /// `None` where U or its slope is undefined.
    type Answer = Option<Slope>;

    fn start(&self, system: &System) -> Work<Option<Slope>> {
        let potential = |q: &[f64]| Some(vec![self.load.potential_at(system, q[0])]);
        let slope = |nudge: f64| {
            let slopes = partial(potential, &[self.position], 0, nudge, Difference::Central);
            slopes.map_or(f64::NAN, |slopes| slopes[0])
        };
        let span = self.load.chosen().range.span();
        // Richardson's extrapolation.
        let estimate = (4.0 * slope(NUDGE * span) - slope(2.0 * NUDGE * span)) / 3.0;

        let force = |share: f64| self.load.force_at(system, self.position + share * span);
        let within = |share: f64| Extent::of([-share, 0.0, share].map(force));
        let near = within(HOLDING);
        let slack = HOLDING * near.magnitude();
        let exact = force(0.0);
        let is_trusted = (estimate - exact).abs() <= TRUSTED * exact.abs();
        let smooth = if is_trusted { estimate } else { exact };
        let is_kinked = near.span() > slack && near.span() > 0.5 * within(NUDGE).span();
        let height = self.load.potential_at(system, self.position);
        Work::Done(
            (height.is_finite() && (exact.is_finite() || is_kinked)).then_some(Slope {
                sides: if is_kinked {
                    [-HOLDING, HOLDING].map(force)
                } else {
                    [smooth; 2]
                },
                holding: Extent::new(near.low - slack, near.high + slack),
                is_kinked,
            }),
        )
    }
}
