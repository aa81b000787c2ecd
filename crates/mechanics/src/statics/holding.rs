//! All the forces that hold one configuration.

use crate::constraint::{Constraint, ConstraintKind};
use crate::error::{Error, Refusal, check};
use crate::space::{Covector, Point};
use crate::system::System;

/// The forces f with (q, f) in the constitutive set, at one q.
///
/// They are `unaided`, plus any multiples of the `lines`, plus any multiples of the `half_lines`
/// that are not negative. Without constraints there is only `unaided`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HoldingForces {
    /// ∂U/∂q, which leaves the constraints nothing to do.
    pub unaided: Covector,
    /// For each equation that acts, the gradient of its gap. It does no work in an allowed step.
    pub lines: Vec<Covector>,
    /// For each closed contact, a force that presses straight into it.
    pub half_lines: Vec<Covector>,
}

impl System {
    /// Every force that holds the system at `q`, at time 0.
    ///
    /// Fails if `q` breaks a constraint, or if a constraint moves.
    ///
    /// ```
    /// # use actio_mechanics::*;
    /// let ball = System::parse("L = y'^2/2 - 10 y; constraint y >= 0")?;
    /// // On the floor, any upward force up to the weight leaves it still.
    /// let forces = ball.holding_forces(&Point::new([0.0]))?;
    /// assert_eq!(forces.unaided, Covector::new([10.0]));
    /// assert_eq!(forces.half_lines, [Covector::new([-1.0])]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn holding_forces(&self, q: &Point) -> Result<HoldingForces, Error> {
        check("q", q, self.dimension())?;
        let landscape = self.landscape(0.0, q);
        if !landscape.force().iter().all(|f| f.is_finite()) {
            return Err(Refusal::UndefinedPotential.into());
        }
        let mut forces = HoldingForces {
            unaided: Covector::new(landscape.force()),
            lines: Vec::new(),
            half_lines: Vec::new(),
        };
        if self.is_constrained() {
            self.add_constraint_forces(q, &mut forces)?;
        }
        Ok(forces)
    }

    fn add_constraint_forces(&self, q: &Point, forces: &mut HoldingForces) -> Result<(), Error> {
        if self.is_carried() {
            return Err(Refusal::MovingConstraint.into());
        }
        let gaps = self.gaps(0.0, q, &vec![0.0; q.len()]);
        for (gap, constraint) in gaps.iter().zip(self.constraints()) {
            let Constraint {
                kind, sense, tie, ..
            } = *constraint;
            let normal = Covector::new(&gap.normal[..]);
            match kind {
                ConstraintKind::Velocity if tie.is_some_and(|j| !gaps[j].is_closed()) => {}
                ConstraintKind::Velocity => forces.lines.push(normal),
                ConstraintKind::Position if gap.is_closed() => forces.lines.push(normal),
                ConstraintKind::OneSided if gap.is_closed() => {
                    forces.half_lines.push(&normal * -sense);
                }
                ConstraintKind::OneSided if sense * gap.value > 0.0 => {}
                _ => {
                    return Err(Refusal::ForbiddenPlace {
                        line: constraint.line,
                    }
                    .into());
                }
            }
        }
        Ok(())
    }
}
