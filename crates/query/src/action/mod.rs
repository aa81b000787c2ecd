//! §3: any path as a motion, its variations, and the motions between two ends.

mod boundary;
mod comparison;
mod course;
mod fan;
mod integrals;
mod relax;

pub use boundary::{Extremals, Findings};
pub use comparison::{Compared, Comparison};
pub use course::{Bending, CONTROL_POINTS, Course, Forces};
pub use fan::{Fan, Rays};
pub use integrals::{Action, Actions, Variation, Varied};
pub use relax::{Relax, RelaxError, Relaxation};
