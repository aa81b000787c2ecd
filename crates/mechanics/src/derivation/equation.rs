//! One line of a derivation.

use crate::constraint::Constraint;
use actio_formula::Expr;

/// What an equation is about. A derivation lists its equations in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Topic {
    /// L, tidied.
    Lagrangian,
    /// A constraint, as it was typed.
    Constraint,
    /// Its gap C, the left side less the right, written out.
    Gap,
    /// The external force f.
    Force,
    /// p = ∂L/∂q̇.
    Momenta,
    /// d/dt ∂L/∂q̇ − ∂L/∂q = f, with the force of any constraints added to f.
    EulerLagrange,
    /// A gap, differentiated in time until it holds the accelerations.
    Differentiated,
    /// A multiplier λ, solved for.
    Multiplier,
    /// The equations, solved for q̈, where that is short.
    Acceleration,
    /// ṗ − f = ∂L/∂q.
    FirstOrder,
    /// E = ⟨p, q̇⟩ − L.
    Energy,
    /// The entries of M, where H is written with its inverse.
    MassMatrix,
    /// H, where it has a closed form.
    Hamiltonian,
    /// q̇ = ∂H/∂p.
    HamiltonVelocity,
    /// ṗ − f = −∂H/∂q.
    HamiltonMomentum,
    /// L with the force that depends only on t moved into it, and its Euler-Lagrange equations.
    ForceInside,
    /// Names for large pieces of the other formulas.
    Part,
}

/// How one side of an equation compares with the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Relation {
    /// =.
    Equal,
    /// ≥.
    AtLeast,
    /// ≤.
    AtMost,
}

impl Relation {
    /// That of a constraint's two sides, which is also that of its gap to zero.
    pub fn of(constraint: &Constraint) -> Self {
        match constraint.sense {
            sense if sense > 0.0 => Self::AtLeast,
            sense if sense < 0.0 => Self::AtMost,
            _ => Self::Equal,
        }
    }

    /// Its sign.
    pub fn sign(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::AtLeast => "≥",
            Self::AtMost => "≤",
        }
    }
}

/// `before` = … = `formula` = `after`, in which the last sign is the `relation`.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Equation {
    /// What it is about.
    pub topic: Topic,
    /// The coordinate that it belongs to, if there is one such equation for each.
    pub coordinate: Option<usize>,
    /// The constraint that it belongs to, likewise.
    pub constraint: Option<usize>,
    /// Names for the formula, such as p and ∂L/∂q̇.
    pub before: Vec<Expr>,
    /// What was derived.
    pub formula: Expr,
    /// What the formula equals along a motion, such as f.
    pub after: Option<Expr>,
    /// How its last two sides compare.
    pub relation: Relation,
}

impl Equation {
    /// One that belongs to no coordinate or constraint, and has nothing after its formula.
    pub(super) fn new(topic: Topic, before: Vec<Expr>, formula: Expr) -> Self {
        Self {
            topic,
            coordinate: None,
            constraint: None,
            before,
            formula,
            after: None,
            relation: Relation::Equal,
        }
    }

    /// Everything that it compares, from left to right.
    pub fn sides(&self) -> impl Iterator<Item = &Expr> {
        self.before.iter().chain([&self.formula]).chain(&self.after)
    }
}
