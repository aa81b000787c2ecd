//! The energy family and its critical points, which are the branches of the Hamiltonian.

use super::fibre::Fibre;
use crate::error::{Error, Refusal, check};
use crate::matrix::dot;
use crate::roots::{Region, roots};
use crate::space::{Covector, Point, Vector};
use crate::system::System;

/// The cost of an evaluation that a search for a picture claims, so that it scans coarsely.
const PICTURE_COST: usize = 5000;

/// A velocity at which the energy family is stationary, so that p = λ(q, v).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CriticalPoint {
    /// The velocity.
    pub v: Vector,
    /// E(q, p, v): the value of this branch of the Hamiltonian.
    pub hamiltonian: f64,
}

impl System {
    /// The energy family E(q, p, v) = ⟨p, v⟩ − L(q, v) at time 0.
    ///
    /// It exists whether or not a Hamiltonian does. A system with constraints is refused.
    pub fn energy_family(&self, q: &Point, p: &Covector, v: &Vector) -> Result<f64, Error> {
        self.require_free("The Legendre transformation")?;
        check("q", q, self.dimension())?;
        check("p", p, self.dimension())?;
        check("v", v, self.dimension())?;
        Ok(p.pair(v) - self.lagrangian(0.0, q, v))
    }

    /// Every critical point of E(q, p, ·) within `bounds`, found as by [`System::equilibria`].
    /// A system with constraints is refused.
    ///
    /// ```
    /// # use actio_mechanics::*;
    /// let system = System::parse("L = x'^4/4 - x'^2/2")?;
    /// let q = Point::new([0.0]);
    /// let branches = system.critical_points(&q, &Covector::new([0.2]), &[[-3.0, 3.0]])?;
    /// assert_eq!(branches.len(), 3);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn critical_points(
        &self,
        q: &Point,
        p: &Covector,
        bounds: &[[f64; 2]],
    ) -> Result<Vec<CriticalPoint>, Error> {
        self.require_free("The Legendre transformation")?;
        let n = self.dimension();
        check("q", q, n)?;
        check("p", p, n)?;
        let region = Region::new(bounds, n)?;
        let gradient = |v: &[f64]| {
            let fibre = self.fibre(0.0, q, v);
            let values = (0..n).map(|i| excess(&fibre, i, p[i])).collect();
            (values, fibre.mass().to_vec())
        };
        let cost = self.model.fibre().operations();
        let found = roots(&gradient, &region, cost).ok_or(Refusal::CriticalPointsNotIsolated)?;
        let critical_point = |v: Vec<f64>| CriticalPoint {
            hamiltonian: dot(p, &v) - self.lagrangian(0.0, q, &v),
            v: Vector::new(v),
        };
        Ok(found.into_iter().map(critical_point).collect())
    }

    /// The velocities in `range` at which coordinate `i` has momentum `p`, while the others rest.
    ///
    /// `None` if they are not isolated, or `range` is no finite range.
    #[doc(hidden)]
    pub fn critical_velocities(
        &self,
        q: &[f64],
        i: usize,
        p: f64,
        range: [f64; 2],
    ) -> Option<Vec<f64>> {
        let region = Region::new(&[range], 1).ok()?;
        let gradient = |v: &[f64]| {
            let fibre = self.fibre_on_axis(0.0, q, i, v[0]);
            let slope = fibre.mass()[i * q.len() + i];
            (vec![excess(&fibre, i, p)], vec![slope])
        };
        Some(roots(&gradient, &region, PICTURE_COST)?.concat())
    }
}

/// How far the momentum of coordinate `i` is above `p`. NaN where L is not finite.
fn excess(fibre: &Fibre, i: usize, p: f64) -> f64 {
    if fibre.lagrangian().is_finite() {
        fibre.momentum()[i] - p
    } else {
        f64::NAN
    }
}
