//! One line of a derivation.

use actio_formula::Expr;

/// What an equation is about. A derivation lists its equations in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Topic {
    /// L, tidied.
    Lagrangian,
    /// The external force f.
    Force,
    /// p = ∂L/∂q̇.
    Momenta,
    /// d/dt ∂L/∂q̇ − ∂L/∂q = f.
    EulerLagrange,
    /// The same, solved for q̈, where that is short.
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

/// `before` = … = `formula` = `after`.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Equation {
    /// What it is about.
    pub topic: Topic,
    /// The coordinate that it belongs to, if there is one such equation for each.
    pub coordinate: Option<usize>,
    /// Names for the formula, such as p and ∂L/∂q̇.
    pub before: Vec<Expr>,
    /// What was derived.
    pub formula: Expr,
    /// What the formula equals along a motion, such as f.
    pub after: Option<Expr>,
}

impl Equation {
    /// Everything that it sets equal, from left to right.
    pub fn sides(&self) -> impl Iterator<Item = &Expr> {
        self.before.iter().chain([&self.formula]).chain(&self.after)
    }
}
