//! The panels that are made of many motions: those of Flow, Sections, Response and Modes.

mod bifurcation;
mod blob;
mod dots;
mod drive;
mod energy;
mod menu;
mod modes;
mod neighbours;
mod parameter;
mod portrait;
mod response;
mod section;
mod shapes;
mod spectrum;
mod surface;

pub(crate) use bifurcation::bifurcation;
pub use bifurcation::sweep_menu;
pub use blob::DAB;
pub(crate) use blob::blob;
pub use drive::gentle_drive;
pub use energy::{Well, initial_energy};
pub use menu::{Menu, MenuItem};
pub use modes::equilibrium_menu;
pub(crate) use modes::frequencies;
pub(crate) use neighbours::{area, twin};
pub(crate) use response::{amplitude, lag};
pub(crate) use section::section;
pub(crate) use shapes::shapes;
pub(crate) use spectrum::spectrum;
pub(crate) use surface::section_report;
