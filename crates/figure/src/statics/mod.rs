//! The panels of the Statics view (§2).

mod affine;
mod branch;
mod geometry;
mod load;
mod planes;
mod virtual_work;

pub use affine::{affine_components, affine_frame, affine_space};
pub use branch::{loaded_picture, potential, set};
pub use load::has_planes;
pub use planes::{configuration_plane, force_plane};
pub use virtual_work::{probe_potential, probe_report, probe_set};
