//! The constitutive set, read from a configuration to its force and from a force to its equilibria.

use super::kinks::Balance;
use super::stability::Candidate;
use crate::error::{Error, Refusal, check};
use crate::roots::Region;
use crate::space::{Covector, Point};
use crate::system::System;

/// A configuration that a force holds still.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Equilibrium {
    /// The configuration.
    pub q: Point,
    /// Whether U − ⟨f, q⟩ has a minimum there, at time 0.
    pub is_stable: bool,
}

impl System {
    /// The force f = ∂U/∂q that holds the system at `q`, so that (q, f) is in the constitutive set.
    ///
    /// Time is taken as 0. With t in L the force is d/dt ∂L/∂q̇ − ∂L/∂q at rest, so it includes
    /// the inertial force of a moving frame, and a total derivative in L does not change it.
    pub fn holding_force(&self, q: &Point) -> Result<Covector, Error> {
        self.require_free("The holding force")?;
        check("q", q, self.dimension())?;
        let landscape = self.landscape(0.0, q);
        if !landscape.force().iter().all(|f| f.is_finite()) {
            return Err(Refusal::UndefinedPotential.into());
        }
        Ok(Covector::new(landscape.force()))
    }

    /// Every q within `bounds` with (q, f) in the constitutive set.
    ///
    /// `bounds` are low and high for each coordinate. One coordinate is scanned. Several are
    /// searched by Newton's method from many starts, which can miss a solution, and finds none
    /// against a wall that slants or curves.
    /// Fails if the solutions are not isolated, as for a free particle under no force.
    ///
    /// ```
    /// # use actio_mechanics::*;
    /// let double_well = System::parse("L = x'^2/2 + x^2/2 - x^4/4")?;
    /// let found = double_well.equilibria(&Covector::new([0.0]), &[[-2.0, 2.0]])?;
    /// let are_stable: Vec<bool> = found.iter().map(|one| one.is_stable).collect();
    /// assert_eq!(are_stable, [true, false, true]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn equilibria(&self, f: &Covector, bounds: &[[f64; 2]]) -> Result<Vec<Equilibrium>, Error> {
        self.require_free("The search for equilibria")?;
        let n = self.dimension();
        check("f", f, n)?;
        let region = Region::new(bounds, n)?;
        let balance = Balance {
            system: self,
            t: 0.0,
            f,
            pins: &vec![None; n],
        };
        let found = balance.solutions(&region, self.model.fibre().operations());
        let found = found.ok_or(Refusal::EquilibriaNotIsolated)?;
        let equilibrium = |q: &Vec<f64>| {
            let candidate = Candidate {
                system: self,
                q,
                f,
                region: &region,
            };
            Equilibrium {
                q: Point::new(q.clone()),
                is_stable: candidate.is_minimum(&found),
            }
        };
        Ok(found.iter().map(equilibrium).collect())
    }
}
