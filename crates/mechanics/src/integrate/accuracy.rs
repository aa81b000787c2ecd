//! How accurate steps are to be. Every test is relative, since SI values run from 10⁻²⁷ to 10²⁴.

use crate::taylor::HIGHEST_ORDER;

/// Errors below this are always allowed, as numbers near underflow have too few digits to judge.
pub(super) const FAINTEST: f64 = 1e-290;
/// How many tolerances a defect may be. The error of the step is some twenty times less.
pub(super) const LEEWAY: f64 = 1e3;
const LOWEST_ORDER: usize = 6;

/// The order of the series, and the error allowed in one step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Accuracy {
    pub(super) order: usize,
    /// The share allowed to the last two terms. The error, which is the next term, is tens of
    /// times less.
    pub(super) tolerance: f64,
}

impl Accuracy {
    /// About one part in 10¹⁴ of the velocity.
    pub const FULL: Self = Self {
        order: HIGHEST_ORDER,
        tolerance: 1e-13,
    };
    /// For pictures made of many motions.
    pub const PLOT: Self = Self {
        order: 12,
        tolerance: 1e-9,
    };
    /// As accurate as `PLOT`, in steps twice as long, which is quicker over many turns.
    pub const ORBIT: Self = Self {
        order: HIGHEST_ORDER,
        ..Self::PLOT
    };

    /// With the order that reaches `tolerance` most cheaply. Half the logarithm would do if a step
    /// cost only its recurrences, but compiled they are about half of it.
    pub(super) fn within(tolerance: f64) -> Self {
        let order = (4.0 - 0.5 * libm::log(tolerance)) as usize;
        Self {
            order: order.clamp(LOWEST_ORDER, HIGHEST_ORDER),
            tolerance,
        }
    }
}
