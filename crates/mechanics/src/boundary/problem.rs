//! A boundary value problem, and the forms of its answer.

use crate::space::{Covector, Point, Vector};
use crate::system::State;

/// Which motions to look for.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct BoundaryProblem {
    /// The earlier time.
    pub t0: f64,
    /// The later time.
    pub t1: f64,
    /// The configuration at `t0`.
    pub q0: Point,
    /// The configuration at `t1`.
    pub q1: Point,
    /// Each initial velocity lies within ± this.
    pub speed: f64,
}

impl BoundaryProblem {
    /// The time from one end to the other.
    pub(super) fn duration(&self) -> f64 {
        self.t1 - self.t0
    }

    /// The state at the first end with velocity `v`.
    pub(super) fn start(&self, v: &[f64]) -> State {
        State {
            t: self.t0,
            q: self.q0.clone(),
            v: Vector::new(v),
        }
    }
}

/// How many motions there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Multiplicity {
    /// None was found.
    None,
    /// Each is alone in its neighbourhood.
    Isolated,
    /// A continuum, as when the ends are conjugate. The solutions listed are samples of it.
    Family,
}

impl Multiplicity {
    /// Its name in `window.actio`, which is stable.
    #[doc(hidden)]
    pub fn word(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Isolated => "isolated",
            Self::Family => "family",
        }
    }
}

/// A motion that joins the two points.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Extremal {
    /// The velocity at `t0`.
    pub v0: Vector,
    /// The momentum at `t0`.
    pub p0: Covector,
    /// The momentum at `t1`.
    pub p1: Covector,
    /// W = ∫ L.
    pub action: f64,
    /// The times conjugate to `t0` before `t1`, each as often as its multiplicity. Their number is
    /// the index. A reflection is not one of them.
    pub conjugate_times: Vec<f64>,
}

/// The result of [`System::boundary_values`](crate::System::boundary_values).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BoundaryValues {
    /// None, isolated or a family.
    pub kind: Multiplicity,
    /// In order of initial velocity.
    pub solutions: Vec<Extremal>,
    /// Whether the search left some initial velocities undecided, at its limit on work or on
    /// precision.
    pub is_cut_short: bool,
}
