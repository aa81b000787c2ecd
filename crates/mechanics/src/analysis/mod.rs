//! What many motions say together: areas and sensitivity, sections, response, modes, and other
//! integrators to compare.

mod block;
mod clockwork;
mod confined_modes;
mod drive;
mod eigenmodes;
mod flat;
mod floquet;
mod linearised;
mod linearity;
mod long_run;
mod methods;
mod mode;
mod modes;
mod patch;
mod response;
mod rest;
mod section;
mod settling;
mod spectrum;

pub use long_run::{LongRun, Patience};
pub use methods::Method;
pub use mode::{Character, Mode, Track};
pub use patch::Patch;
pub use response::Harmonic;
pub use section::{Cut, Orbit};
pub use settling::Settling;
pub use spectrum::spectrum;
