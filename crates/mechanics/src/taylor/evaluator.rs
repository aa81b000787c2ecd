//! The interface between the arithmetic of a Taylor step and whatever takes the steps.

use super::coefficients::Coefficients;
use super::equations::Equations;
use crate::error::Ending;
use actio_formula::tape::{Lane, Reading};
use std::ops::RangeInclusive;
use std::rc::Rc;

/// The highest order that an evaluator must reach.
pub(crate) const HIGHEST_ORDER: usize = 20;

/// Where an expansion that chose its own order stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Truncation {
    pub order: usize,
    /// The velocities' coefficients of that order, weighted and summed, in the worst lane.
    /// It is not finite if the series is not.
    pub last: f64,
    /// The same for the order before. Two are needed, as a series may be even or odd.
    pub next_to_last: f64,
    /// Whether some velocity is next to nothing, so that its weight may not be its own.
    pub has_faint: bool,
}

impl Truncation {
    /// The relative size of the last two terms at τ = 1.
    pub fn remainder(self) -> f64 {
        self.next_to_last + self.last
    }
}

/// Finds the Taylor series of motions, one in each lane. They share time, parameters and branches.
///
/// Each call does all of its work at once, so that an implementation may be one compiled function.
/// A `state` is the positions and then the velocities.
pub(crate) trait Evaluator {
    /// One number for each motion.
    type Number: Lane;

    /// It must be configured before any other use.
    fn new(equations: Rc<Equations>) -> Self;

    /// Takes the parameters and branches from `inputs`, which are all those of the equations.
    /// The branches of the `stuck` switches become unknowns. A block takes no ceiling.
    fn configure(&mut self, inputs: &[f64], stuck: &[usize], reading: Reading);

    /// From now on, takes these constants off the drive of the coordinates.
    fn discount(&mut self, residues: &[Self::Number]);

    /// Finds order zero of every series but the unknowns.
    fn evaluate(&mut self, time: f64, state: &[Self::Number]);

    /// Finds order zero of every series. The unknowns may come out infinite or NaN.
    ///
    /// It fails if the mass matrix has no inverse. A block also fails unless the matrix is positive
    /// definite in every lane.
    fn accelerate(&mut self, time: f64, state: &[Self::Number]) -> Result<(), Ending>;

    /// After `accelerate`, finds the series in τ = (t − t₀)/`unit`, to an `order` from 1 to
    /// [`HIGHEST_ORDER`]. It may be called again with another unit.
    fn expand(&mut self, unit: f64, order: usize);

    /// As `expand`, but it stops at the first of the `orders` whose remainder is within `tolerance`
    /// or is NaN, or else at the last. Those below 5 are passed over, so the last must not be.
    fn expand_within(
        &mut self,
        unit: f64,
        orders: RangeInclusive<usize>,
        tolerance: f64,
    ) -> Truncation;

    /// What the calls above have found.
    fn coefficients(&self) -> &Coefficients<Self::Number>;

    /// ln |det M| from the last inversion. If that failed, it covers the pivots that were found.
    fn log_determinant(&self) -> Self::Number;
}
