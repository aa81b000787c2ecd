//! What a `constraint` line says.

use actio_formula::Expr;
use actio_formula::graph::Node;

/// What a constraint restricts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConstraintKind {
    /// An equation in the positions, and perhaps the time.
    Position,
    /// An equation that is linear in the velocities, as for rolling.
    Velocity,
    /// An inequality in the positions, and perhaps the time, as for a floor or a string.
    OneSided,
}

/// One `constraint` line.
///
/// Its *gap* is its left side less its right. Its force is a multiplier times the gradient of the
/// gap, taken in the velocities if it has any, and else in the positions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Constraint {
    /// What it restricts.
    pub kind: ConstraintKind,
    /// Its line of the text, from 1.
    pub line: usize,
    /// Its comment.
    pub label: Option<String>,
    /// Its two formulas, as they were understood.
    #[doc(hidden)]
    pub sides: [Expr; 2],
    /// The sign that its gap and its multiplier keep, or 0 for an equation.
    #[doc(hidden)]
    pub sense: f64,
    /// The contact that it ends with.
    #[doc(hidden)]
    pub tie: Option<usize>,
    pub(crate) gap: Node,
    /// Those of its sides. Their sizes say what a small gap is.
    pub(crate) terms: [Node; 2],
    /// Newton's coefficient of restitution.
    pub(crate) bounce: Node,
}
