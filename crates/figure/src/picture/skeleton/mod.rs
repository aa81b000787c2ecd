//! The bodies of a system without `draw` lines, as far as its text proves them.
//!
//! Names such as `X1` and `Y1` suggest `points`. Those that make up the kinetic energy are bodies
//! (`masses`). Distances that never change are `rods`, and the weight says which way is up
//! (`bearings`). All this is tried in a few states of no special kind (`trials`), once for a text.

mod bearings;
mod masses;
mod points;
mod rods;
mod structure;
mod trials;

pub(super) use structure::{Part, Skeleton};
