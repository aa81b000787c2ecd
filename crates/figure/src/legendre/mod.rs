//! The panels of the Legendre view (§8). All are drawn at the initial configuration, along one velocity.
//!
//! The other velocities are zero, so that ⟨p, v⟩ has one term and the tangent's intercept is exactly −H.

mod graphs;
mod transform;
mod verdict;

pub use graphs::{critical_set, family, hamiltonian, image, tangent};
pub use verdict::verdict;
