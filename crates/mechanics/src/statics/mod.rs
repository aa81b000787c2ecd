//! §2: the constitutive set S = {(q, f) : f = ∂U/∂q}, with U(q) = −L(q, 0).
//!
//! Where the momentum at rest changes with time, that rate is part of f.
//! `landscape` evaluates U and f, `creep` follows them downhill, `stability` tells minima from
//! other stationary points, and `equilibria` finds all of them by `search`, also on `kinks` and
//! against `walls`. `terms` notices what the rounding of U hides. Under constraints,
//! `holding` gives the many forces of one q, and the searches are those of `confined`.

mod creep;
mod equilibria;
mod holding;
mod kinks;
mod landscape;
mod search;
mod stability;
mod terms;
mod walls;

pub use creep::Freedom;
pub use equilibria::Equilibrium;
pub use holding::HoldingForces;
pub(crate) use kinks::Balance;
pub use landscape::Landscape;
pub use stability::Relief;
pub use walls::{Line, Wall};
