//! Constraints, apart from any motion.
//!
//! | Module | Holds |
//! | --- | --- |
//! | `kind` | What a `constraint` line says |
//! | `gap` | Its value and its gradient in a state |
//! | `linear` | Linear constraints: which are independent, and the least change that keeps them |
//! | `nearest` | The nearest state that keeps them all |

mod gap;
mod kind;
pub(crate) mod linear;
mod nearest;

pub use gap::Gap;
pub(crate) use gap::Gauge;
pub use kind::{Constraint, ConstraintKind};
pub(crate) use nearest::{Search, Wish};
