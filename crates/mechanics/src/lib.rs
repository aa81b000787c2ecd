//! Analytical mechanics in an affine space, after De Nicola and Tulczyjew, for any Lagrangian that
//! you can type.
//!
//! ```
//! use actio_mechanics::System;
//!
//! let system = System::parse("L = 1/2 m x'^2 - 1/2 k x^2; m = 1; k = 4; x(0) = 1")?;
//! let later = &system.trajectory(&[3.0])?[0];
//! assert!((later.q[0] - f64::cos(6.0)).abs() < 1e-13);
//! # Ok::<(), actio_mechanics::Error>(())
//! ```
//!
//! External forces stay outside the Lagrangian, and a system's coordinates are an affine chart on
//! its configuration space. What is documented here is stable. Hidden items serve the Actio page
//! and may change.
#![warn(missing_docs)]

// Imports run one way. A `model` is built from the `text`, a `system` gives it numbers, and each
// idea of the paper is a module that adds its own methods to `System`.

mod action;
#[doc(hidden)]
pub mod analysis;
mod boundary;
mod confined;
mod constrained;
mod constraint;
#[doc(hidden)]
pub mod crossing;
#[doc(hidden)]
pub mod derivation;
mod derivatives;
mod distribution;
mod energy;
mod error;
mod frame;
mod gap_usage;
mod impulse;
mod infinitesimal;
mod inputs;
#[doc(hidden)]
pub mod integrate;
mod legendre;
mod matrix;
mod model;
mod path;
mod quadrature;
mod roots;
#[doc(hidden)]
pub mod sensitivity;
mod smooth_spline;
mod space;
mod spline;
#[cfg(feature = "serde")]
mod square;
mod start;
mod statics;
mod system;
mod taylor;
#[doc(hidden)]
pub mod text;
mod usage;

pub use action::Pairing;
pub use boundary::{BoundaryProblem, BoundaryValues, Extremal, Multiplicity};
pub use constraint::{Constraint, ConstraintKind};
pub use distribution::Distribution;
pub use error::{Ending, Error, TextError};
pub use frame::Frame;
pub use infinitesimal::Instant;
pub use integrate::{Event, EventKind, Sample};
pub use legendre::{CriticalPoint, Regularity, Verdict};
pub use path::{FormulaPath, Jet, Path};
pub use space::{Covector, Metric, Point, Vector};
pub use spline::Spline;
pub use statics::{Equilibrium, HoldingForces};
pub use system::{Parameter, State, System};
pub use text::Plotted;

#[doc(hidden)]
pub use {
    boundary::{BoundarySearch, Doubt, Forcing, Found, Nature},
    confined::{Latitude, Leeway, VirtualStep},
    constraint::Gap,
    crossing::bisect,
    infinitesimal::Covectors,
    legendre::Inverse,
    quadrature::rough_rule,
    smooth_spline::SmoothSpline,
    statics::{Freedom, Landscape, Line, Relief, Wall},
};
