//! A model as the integrator needs it: M q̈ = drive, with every kink frozen into a switch.

use crate::constraint::ConstraintKind;
use crate::inputs::Inputs;
use actio_formula::graph::SwitchKind;
use actio_formula::tape::kernel::Deferred;
use actio_formula::tape::{SeriesTape, Slot, Tape};
use std::rc::Rc;

/// One nonzero entry of the matrix that multiplies the unknowns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub row: usize,
    pub column: usize,
    pub series: Slot,
    /// Whether it changes along a step.
    pub varies: bool,
}

/// One nonzero component of a row or column that sticking adds to that matrix.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Component {
    pub coordinate: usize,
    pub series: Slot,
    /// Whether it changes along a step.
    pub varies: bool,
}

/// What keeps a guard at zero when both sides push towards it, as when dry friction sticks.
///
/// The branch s becomes an unknown between −1 and 1, with M q̈ + `push` s = drive and
/// `normal` · q̈ = `demand`. This is Filippov's sliding motion.
pub(crate) struct Sticking {
    /// −∂drive/∂s.
    pub push: Vec<Component>,
    /// ∂slip/∂q̇.
    pub normal: Vec<Component>,
    /// Minus the part of the slip's rate that has no acceleration in it.
    pub demand: Slot,
    /// The guard, or its rate if the guard has no velocity in it.
    pub slip: Slot,
}

/// The quantity whose value decides which branch a switch is on.
pub(crate) struct Guard {
    pub kind: SwitchKind,
    pub series: Slot,
    /// How it can stick at zero, if it can.
    pub sticking: Option<Sticking>,
    /// Whether it can jump when another switch changes branch.
    pub is_nested: bool,
    /// ∂guard/∂t and ∂guard/∂q, if L or p may jump here.
    pub jump: Option<Tape>,
    /// Whether it depends on a velocity.
    pub has_velocity: bool,
}

/// Dry friction along a vector w/|w|. Its branches follow those of the guards.
pub(crate) struct Friction {
    /// The branch that is 0 while the body slides and 1 while it does not. Those of the parts
    /// come next.
    pub hold: usize,
    /// |w|².
    pub square: Slot,
    pub parts: Vec<FrictionPart>,
}

/// One component of w. Its branch is that component of the direction, unless the body slides.
pub(crate) struct FrictionPart {
    /// The factor of its square in |w|².
    pub weight: Slot,
    pub sticking: Sticking,
}

impl Friction {
    /// The branch of each part.
    pub fn branches(&self) -> std::ops::Range<usize> {
        self.hold + 1..self.hold + 1 + self.parts.len()
    }
}

/// A constraint. While it is held it sticks, and its branch is its multiplier. Otherwise that is 0.
pub(crate) struct Restraint {
    pub kind: ConstraintKind,
    /// The sign that its gap and its multiplier keep, or 0 for an equation.
    pub sense: f64,
    /// The contact that it ends with.
    pub tie: Option<usize>,
    pub gap: Slot,
    /// The two formulas whose difference that is.
    pub sides: [Slot; 2],
    /// Newton's coefficient of restitution.
    pub bounce: Slot,
    pub sticking: Sticking,
}

/// The equations of motion. Their inputs are the model's, and then the branches: those of the
/// guards, of the frictions and of the constraints.
pub(crate) struct Equations {
    pub inputs: Inputs,
    /// Gives every series that is named here.
    pub tape: SeriesTape,
    /// The right side, for each coordinate.
    pub drive: Vec<Slot>,
    /// The mass matrix M.
    pub mass: Vec<Entry>,
    /// One for each switch.
    pub guards: Vec<Guard>,
    /// One for each speed that gives dry friction its direction.
    pub frictions: Vec<Friction>,
    /// One for each constraint.
    pub restraints: Vec<Restraint>,
    /// The entries on the diagonal of M that depend on a velocity.
    pub inertia: Vec<Slot>,
    /// Whether so many coordinates drive each other that a motion may take long to reach the last.
    pub has_chain: bool,
    /// L, p and f, and then the total force of the constraints if there are any.
    pub observed: Rc<Tape>,
    /// L, p and M, where L has kinks or there are constraints.
    pub fibre: Option<Tape>,
    /// The work of one step, in convolutions.
    pub cost: usize,
    /// The compiled orders of a single motion.
    pub single_kernel: Deferred,
    /// Those of a block.
    pub block_kernel: Deferred,
}

impl Equations {
    /// How many branches there are.
    pub fn branches(&self) -> usize {
        self.multiplier(self.restraints.len())
    }

    /// The branch of a constraint.
    pub fn multiplier(&self, constraint: usize) -> usize {
        let last = self.frictions.last();
        last.map_or(self.guards.len(), |friction| friction.branches().end) + constraint
    }

    /// Whether a power is so high that its series may vanish to the full order.
    pub fn is_steep(&self) -> bool {
        !self.tape.hazards.peaks.is_empty()
    }

    /// Whether a velocity that has barely begun may be the far end of a chain, and so need not be
    /// right by its own size.
    pub fn excuses_nascent(&self) -> bool {
        self.has_chain && !self.is_steep()
    }

    /// How a branch can stick, if it can.
    pub fn sticking(&self, branch: usize) -> Option<&Sticking> {
        if let Some(guard) = self.guards.get(branch) {
            return guard.sticking.as_ref();
        }
        if let Some(constraint) = branch.checked_sub(self.multiplier(0)) {
            return Some(&self.restraints.get(constraint)?.sticking);
        }
        let friction = self
            .frictions
            .iter()
            .find(|each| each.branches().contains(&branch))?;
        Some(&friction.parts[branch - friction.branches().start].sticking)
    }
}
