//! The panels of the Action view (§3).

mod body;
mod boundary;
mod course;
mod ends;
mod fan;
mod gap;
mod path;
mod relax;
mod variation;

pub(crate) use body::body_on_path;
pub(crate) use boundary::{boundary_miss, boundary_report};
pub use ends::search_speed;
pub(crate) use fan::boundary_fan;
pub(crate) use path::{needed_force, path, path_report};
pub use relax::{Relaxing, relax};
pub(crate) use variation::{action_curve, displacement, variation_report, varied_path};
