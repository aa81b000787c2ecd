//! A whole search in one call.

use super::found::Doubt;
use super::problem::{BoundaryProblem, BoundaryValues};
use super::search::BoundarySearch;
use crate::error::{Error, Refusal};
use crate::integrate::MAX_WORK;
use crate::system::System;

impl System {
    /// The motions under the system's force that join two points in a given time.
    ///
    /// With one coordinate, the initial velocities are scanned and refined wherever the miss is not
    /// plainly one-signed. With several, Newton's method runs from up to 150 starts, which can miss
    /// a solution. It fails, rather than say that there is none, if it could not decide.
    /// A system with constraints is refused.
    ///
    /// ```
    /// # use actio_mechanics::*;
    /// let problem = BoundaryProblem {
    ///     t0: 0.0,
    ///     t1: 4.0,
    ///     q0: Point::new([1.0]),
    ///     q1: Point::new([0.5]),
    ///     speed: 10.0,
    /// };
    /// let found = System::parse("L = x'^2/2 - x^2/2")?.boundary_values(&problem)?;
    /// assert!((found.solutions[0].conjugate_times[0] - std::f64::consts::PI).abs() < 1e-8);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn boundary_values(&self, problem: &BoundaryProblem) -> Result<BoundaryValues, Error> {
        let mut search = BoundarySearch::new(self, problem.clone(), MAX_WORK)?;
        while search.progress() < 1.0 {
            search.step();
        }
        let is_half_scanned = self.dimension() == 1 && search.is_spent();
        let doubt = search.doubt();
        if let Some(doubt) = doubt
            && (is_half_scanned || search.found().is_empty())
        {
            return Err(refusal(doubt).into());
        }
        let found = search.found().iter();
        Ok(BoundaryValues {
            kind: search.kind(),
            solutions: found.map(|found| found.extremal.clone()).collect(),
            is_cut_short: doubt.is_some(),
        })
    }
}

fn refusal(doubt: Doubt) -> Refusal<'static> {
    match doubt {
        Doubt::Work => Refusal::SearchWork,
        Doubt::Merged => Refusal::MotionsMerge,
        Doubt::Unstable => Refusal::MotionsPart,
    }
}
