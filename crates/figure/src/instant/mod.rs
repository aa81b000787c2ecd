//! The panels of the Instant view (§5 to §7).

mod gain;
mod limit;
mod opening;
mod pairings;
mod parts;
mod planes;
mod sides;
mod slopes;

pub(crate) use gain::momentum_gained;
pub(crate) use limit::{convergence, limit_report, shrinking};
pub(crate) use pairings::pairings_report;
pub(crate) use parts::distribution;
pub use parts::{add_part, is_weighted, remove_part};
pub(crate) use planes::{hamiltonian_stack, lagrangian_stack};
pub(crate) use sides::{integrands, sides_report};
pub(crate) use slopes::{hamiltonian_covector, lagrangian_covector};
