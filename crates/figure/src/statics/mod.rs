//! The panels of the Statics view (§2).

mod affine;
mod branch;
mod example;
mod in_frame;
mod load;
mod planes;
mod space;
mod stack;
mod thrown;
mod virtual_work;

pub(crate) use affine::affine_space;
pub(crate) use branch::{holding_report, loaded_picture, potential, set};
pub use example::{
    AffineTab, grid_angle, grid_spacing, with_grid_angle, with_grid_spacing, with_uneven_spring,
};
pub(crate) use in_frame::{affine_components, affine_frame};
pub use planes::has_planes;
pub(crate) use planes::{configuration_plane, force_plane};
pub(crate) use thrown::{invariants, thrown_in_frame, thrown_in_space};
pub(crate) use virtual_work::{probe_potential, probe_report, probe_set};
