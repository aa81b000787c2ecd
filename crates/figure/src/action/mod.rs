//! The panels of the Action view (§3).

mod boundary;
mod course;
mod path;
mod variation;

pub use boundary::{boundary_fan, boundary_miss, boundary_report, search_speed};

pub use course::{Relaxation, relax};
pub use path::{needed_force, path, path_report};
pub use variation::{action_curve, displacement, variation_report, varied_path};
