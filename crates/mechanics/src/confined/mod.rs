//! Statics under constraints: (q, f) is in the constitutive set if q keeps them, and
//! ⟨f, δq⟩ ≤ DU(q, δq) for every δq that they allow.
//!
//! A `span` of normals parts the allowed steps from the others. A `surface` keeps a configuration on
//! the constraints, and `reduced` has the forces along them. On those stand `creep`, which goes
//! downhill, `search`, which finds all equilibria, and `latitude`, which serves pictures.

mod creep;
mod latitude;
mod reduced;
mod search;
mod span;
mod surface;

pub use latitude::{Latitude, Leeway, VirtualStep};
pub(crate) use reduced::{Loaded, Reduced};
pub(crate) use surface::Surface;
