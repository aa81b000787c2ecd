//! Functions over a plane, and the plane of one coordinate with its momentum or velocity.

mod contour;
mod field;
mod lift;
mod mesh;
mod phase;
mod slice;

pub use contour::{ZERO_SET_SAMPLES, contour, level_sets, zero_set};
pub use field::Field;
pub(crate) use lift::Lift;
pub(crate) use mesh::mesh;
pub use phase::{Lattice, LatticePoint, PhaseField, PhaseFunction};
pub use slice::PhaseSlice;
