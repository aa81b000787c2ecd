//! The constitutive set, read from a configuration to its force and from a force to its equilibria.

use super::kinks::Balance;
use super::stability::Candidate;
use crate::confined::{Loaded, Surface};
use crate::error::{Error, Refusal, check};
use crate::roots::Region;
use crate::space::{Covector, Point};
use crate::system::System;

/// What a step along constraints costs besides its formulas, in operations.
const CONSTRAINED_COST: usize = 500;

/// A configuration that a force holds still.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Equilibrium {
    /// The configuration.
    pub q: Point,
    /// Whether U − ⟨f, q⟩ has a minimum there, at time 0, among the places that constraints allow.
    pub is_stable: bool,
}

impl System {
    /// The force f = ∂U/∂q that holds the system at `q`, so that (q, f) is in the constitutive set.
    ///
    /// Time is taken as 0. With t in L the force is d/dt ∂L/∂q̇ − ∂L/∂q at rest, so it includes
    /// the inertial force of a moving frame, and a total derivative in L does not change it.
    ///
    /// Fails where a constraint acts, since many forces hold `q` there.
    /// [`System::holding_forces`] gives them all.
    pub fn holding_force(&self, q: &Point) -> Result<Covector, Error> {
        let forces = self.holding_forces(q)?;
        if !(forces.lines.is_empty() && forces.half_lines.is_empty()) {
            return Err(Refusal::ManyHoldingForces.into());
        }
        Ok(forces.unaided)
    }

    /// Every q within `bounds` with (q, f) in the constitutive set.
    ///
    /// `bounds` are low and high for each coordinate. One coordinate is scanned. Several are
    /// searched by Newton's method from many starts, which can miss a solution, and finds none
    /// against a wall that slants or curves.
    /// Fails if the solutions are not isolated, as for a free particle under no force.
    ///
    /// Under constraints, q keeps them and they take up f − ∂U/∂q, a one-sided one only in its own
    /// direction. It fails if one of them moves.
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
        let n = self.dimension();
        check("f", f, n)?;
        let region = Region::new(bounds, n)?;
        if self.is_constrained() {
            return self.constrained_equilibria(f, &region);
        }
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

    fn constrained_equilibria(
        &self,
        f: &[f64],
        region: &Region,
    ) -> Result<Vec<Equilibrium>, Error> {
        if self.is_carried() {
            return Err(Refusal::MovingConstraint.into());
        }
        let lengths: Vec<f64> = (0..f.len()).map(|i| region.span(i)).collect();
        let surface = Surface::new(self, &lengths);
        let loaded = Loaded { surface, f };
        let equilibrium = |q: Vec<f64>| Equilibrium {
            is_stable: loaded.is_minimum(&q),
            q: Point::new(q),
        };
        let found = loaded.equilibria(region, CONSTRAINED_COST + self.size())?;
        Ok(found.into_iter().map(equilibrium).collect())
    }
}
