//! The force menu. Each choice is only a way of writing the system's `f` line, so links and files
//! need nothing more.

mod curve;
pub(crate) mod knob;
pub(crate) mod line;
mod shape;

pub use curve::Knot;
pub use line::{Force, Sine};
pub use shape::Shape;
